"""The score of a step, and of a plan. It depends on the job and the plan alone."""

import math
from functools import cached_property

import numpy as np

from expert.machining import formulas
from expert.machining.arrays import Floats
from expert.operations.context import PlanningContext
from expert.operations.objectives import PRODUCT, SUM
from expert.operations.turning.cuts import Cuts
from expert.operations.turning.problem import TurningProblem

_DIGITS = 9
_FAVOUR_SLOW_CUTS = ("finish", "power", "rpm")


def reference_time_min(context: PlanningContext, problem: str) -> float:
    """The time of a plain cut on this machine, against which time and cost are scored."""
    job, reference, material = context.job, context.constants.reference, context.job.material
    fn = reference.fn_mm_rev[problem]
    only_finishes = problem != next(iter(context.inferences))
    stock_mm = min(job.stock, reference.ap_mm[problem]) if only_finishes else job.stock
    passes = math.ceil(stock_mm / reference.ap_mm[problem] - 1e-6)
    force_n = (job.kc or formulas.specific_force_n_mm2(fn, material.kc1, material.mc)) * fn * stock_mm / passes
    diameter_mm = (job.start_diameter + job.final_diameter) / 2
    by_power = context.power_at_cut_kw / formulas.power_kw(formulas.torque_nm(force_n, diameter_mm), 1.0)
    rpm = min(formulas.spindle_rpm(reference.vc_m_min[material.iso_group], diameter_mm), job.max_rpm, by_power)
    path_mm = (job.start_diameter - job.final_diameter) / 2 if job.feature == "facing" else job.length
    return passes * (formulas.turning_time_min(path_mm, fn, rpm) + context.handling_min["pass"])


class Scorer:
    """Scores the candidates of one step: a weighted sum or product of ratios, times a few factors."""

    def __init__(self, problem: TurningProblem) -> None:
        self.problem = problem
        self.reference_min = reference_time_min(problem.context, problem.name)
        self.weights = dict(problem.context.objective.weights)
        if not problem.last and "finish" in self.weights:
            # Roughing leaves no finish, so that weight goes to its cost.
            self.weights["cost"] = self.weights.get("cost", 0) + self.weights.pop("finish")
        self.slow_cut_weight = sum(self.weights.get(term, 0) for term in _FAVOUR_SLOW_CUTS)

    def score(self, cuts: Cuts) -> Floats:
        """0 for a candidate that breaks a limit."""
        ratios = [(self.ratio(term, cuts), weight) for term, weight in self.weights.items()]
        if self.problem.context.objective.combine == PRODUCT:
            score = np.multiply.reduce([ratio**weight for ratio, weight in ratios])
        else:
            score = np.add.reduce([ratio * weight for ratio, weight in ratios])
        for factor in self.factors(cuts).values():
            score = score * factor
        return np.asarray(np.where(cuts.violation > 0, 0, np.maximum(np.round(score, _DIGITS), 10.0**-_DIGITS)))

    def time_min(self, cuts: Cuts) -> Floats:
        """Cutting, returning for each pass, and this step's share of an edge change."""
        handling = self.problem.context.handling_min
        idle_min: Floats = cuts.settings.passes * handling["pass"] + cuts.edges_used * handling["edge"]
        return cuts.cut_time_min + idle_min

    def cost(self, cuts: Cuts) -> Floats:
        job = self.problem.context.job
        return self.time_min(cuts) * job.machine_rate / 60 + cuts.edges_used * self._edge_cost[cuts.settings.position]

    def ratio(self, term: str, cuts: Cuts) -> Floats:
        """One term of the score. Higher is better."""
        context, job = self.problem.context, self.problem.context.job
        base_life_min = context.constants.life.base_min
        match term:
            case "time" if context.objective.combine == SUM:
                return (job.tool_life or base_life_min) / cuts.cut_time_min
            case "time":
                return self.reference_min / self.time_min(cuts)
            case "cost":
                reference = self.reference_min * (job.machine_rate / 60 + job.edge_cost / base_life_min)
                return (reference + 1e-9) / (self.cost(cuts) + 1e-9)
            case "tool_life":
                return np.sqrt(cuts.life_min / base_life_min)
            case "finish":
                return (job.ra_max or context.constants.finish.unstated_ra_um) / cuts.ra_um
            case "power":
                return context.power_at_cut_kw / cuts.power_kw
            case "rpm":
                return job.max_rpm / cuts.top_rpm
            case _:
                return self._grade_fit[cuts.settings.position]

    def factors(self, cuts: Cuts) -> dict[str, Floats]:
        """What the terms together are multiplied by. Each is 1 at best."""
        problem, settings, constants = self.problem, cuts.settings, self.problem.context.constants
        factors = {"rule_fit": self._rule_fit[settings.position], "tie_break": self._tie_break[settings.position]}
        factors["edge_lasts_a_pass"] = np.sqrt(
            np.minimum(cuts.life_min / cuts.max_per_candidate(cuts.pass_time_min), 1)
        )
        if self.slow_cut_weight:
            slowest_min = constants.reference.slowest_times * self.reference_min
            factors["crawling"] = np.minimum(slowest_min / self.time_min(cuts), 1) ** (2 * self.slow_cut_weight)
        if problem.beam:
            factors["bending"] = (
                np.minimum(problem.most_force_n[settings.allowance] / cuts.max_per_candidate(cuts.pass_force_n), 1) ** 2
            )
        if not problem.first:
            factors["allowance"] = 1 / (
                1 + constants.score_lost_per_mm_of_allowance * problem.stocks_mm[settings.allowance]
            )
        if problem.relaxation.below_window:
            share = cuts.window_share
            factors["below_window"] = np.where(share < 1, constants.limits.below_window_score * np.sqrt(share), 1)
        if problem.relaxation.torn and problem.ra_max:
            factors["default_ra"] = np.minimum(problem.ra_max / cuts.promised_ra_um, 1)
        return factors

    @cached_property
    def _edge_cost(self) -> Floats:
        job, prices = self.problem.context.job, self.problem.context.constants.edge_prices
        usual = prices["cbn" if job.material.iso_group == "H" else "carbide"]
        return job.edge_cost * self.problem.by_cutting_material(prices) / usual

    @cached_property
    def _rule_fit(self) -> Floats:
        return self.problem.preference**self.problem.context.objective.rule_weight

    @cached_property
    def _tie_break(self) -> Floats:
        lost = self.problem.context.constants.score_lost
        derived = self.problem.column("basis") == "derived"
        return np.asarray(1 / (1 + lost["per_mm_of_ic"] * self.problem.column("ic_mm") + lost["if_derived"] * derived))

    @cached_property
    def _grade_fit(self) -> Floats:
        reference = self.problem.context.constants.reference
        width = self.problem.column("grade_high") - self.problem.column("grade_low")
        return reference.grade_range / np.where(width > 0, width, reference.unknown_grade_range)
