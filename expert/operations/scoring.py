"""The score of a step. It depends on the job and the plan alone."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from expert.machining.arrays import Floats
from expert.operations.objectives import PRODUCT, SUM

if TYPE_CHECKING:
    from expert.operations.cuts import Cuts
    from expert.operations.stage import Stage

_DIGITS = 9
# So low that an unsteady set-up gets more force than a steady one only where no tool can cut with less.
_LEFT_IF_HEAVIER = 0.1
_FAVOUR_SLOW_CUTS = ("finish", "power", "rpm")


class Scorer:
    """Scores the candidates of one step: a weighted sum or product of ratios, times a few factors."""

    def __init__(self, problem: "Stage") -> None:
        self.problem = problem
        self.reference_min = problem.reference_time_min()
        self.weights = dict(problem.context.objective.weights)
        if not (problem.last and problem.leaves_finish) and "finish" in self.weights:
            # Roughing leaves no finish, so that weight goes to its cost.
            self.weights["cost"] = self.weights.get("cost", 0) + self.weights.pop("finish")
        self.slow_cut_weight = sum(self.weights.get(term, 0) for term in _FAVOUR_SLOW_CUTS)

    def score(self, cuts: "Cuts") -> Floats:
        """0 for a candidate that breaks a limit."""
        ratios = [(self.ratio(term, cuts), weight) for term, weight in self.weights.items()]
        if self.problem.context.objective.combine == PRODUCT:
            score = np.multiply.reduce([ratio**weight for ratio, weight in ratios])
        else:
            score = np.add.reduce([ratio * weight for ratio, weight in ratios])
        for factor in self.factors(cuts).values():
            score = score * factor
        return np.asarray(np.where(cuts.violation > 0, 0, np.maximum(np.round(score, _DIGITS), 10.0**-_DIGITS)))

    def time_min(self, cuts: "Cuts") -> Floats:
        """Cutting, returning for each pass, and this step's share of an edge change."""
        return cuts.cut_time_min + (cuts.handling_min + cuts.edges_used * self.problem.context.handling_min["edge"])

    def cost(self, cuts: "Cuts") -> Floats:
        job = self.problem.context.job
        return self.time_min(cuts) * job.machine_rate / 60 + cuts.edges_used * self._edge_cost[cuts.settings.position]

    def ratio(self, term: str, cuts: "Cuts") -> Floats:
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
            case "finish" if not self.problem.leaves_finish:
                return np.ones(len(cuts.life_min))
            case "finish":
                return (job.ra_max or context.constants.finish.unstated_ra_um) / cuts.ra_um
            case "power":
                return context.power_at_cut_kw / cuts.power_kw
            case "rpm":
                return job.max_rpm / cuts.top_rpm
            case _:
                return self._grade_fit[cuts.settings.position]

    def factors(self, cuts: "Cuts") -> dict[str, Floats]:
        """What the terms together are multiplied by. Each is 1 at best."""
        problem, settings, constants = self.problem, cuts.settings, self.problem.context.constants
        factors = {"rule_fit": self._rule_fit[settings.position], "tie_break": self._tie_break[settings.position]}
        factors["edge_lasts_a_pass"] = np.sqrt(
            np.minimum(cuts.life_min / cuts.max_per_candidate(cuts.pass_time_min), 1)
        )
        if self.slow_cut_weight:
            slowest_min = constants.reference.slowest_times * self.reference_min
            factors["crawling"] = np.minimum(slowest_min / self.time_min(cuts), 1) ** (2 * self.slow_cut_weight)
        if steadier_n := problem.context.steadier_force_n.get(problem.name):
            share = steadier_n / cuts.max_per_candidate(cuts.pass_force_n)
            factors["steadier"] = np.where(share < 1 - 1e-9, _LEFT_IF_HEAVIER * share**2, 1)
        if unsteadier_n := problem.context.unsteadier_force_n.get(problem.name):
            share = cuts.max_per_candidate(cuts.pass_force_n) / unsteadier_n
            factors["too_light"] = np.where(share < 1 - 1e-9, _LEFT_IF_HEAVIER * share**2, 1)
        if problem.learning.chattered:
            factors["chatter"] = np.where(cuts.chatters, _LEFT_IF_HEAVIER, 1)
        factors |= cuts.own_factors()
        if problem.relaxation.below_window:
            share = cuts.window_share
            factors["below_window"] = np.where(share < 1, constants.limits.below_window_score * np.sqrt(share), 1)
        if problem.relaxation.skip_default_ra and problem.ra_max and problem.leaves_finish:
            factors["default_ra"] = np.minimum(problem.ra_max / cuts.promised_ra_um, 1)
        return factors

    @property
    def tool_factor(self) -> Floats:
        """The part of the score that depends on the tool alone."""
        return self._rule_fit * self._tie_break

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
        size_mm = self.problem.dimensions.get("ic_mm", 0)
        return np.asarray(1 / (1 + lost["per_mm_of_ic"] * size_mm + lost["if_derived"] * derived))

    @cached_property
    def _grade_fit(self) -> Floats:
        reference = self.problem.context.constants.reference
        width = self.problem.column("grade_high") - self.problem.column("grade_low")
        return reference.grade_range / np.where(width > 0, width, reference.unknown_grade_range)
