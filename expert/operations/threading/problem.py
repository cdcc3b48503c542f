"""The search problem of a thread: the tool, the number of passes and one rpm. The feed is the lead."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import cast

import numpy as np

from expert.jobs.resolved import ResolvedJob
from expert.jobs.spindle import Spindle
from expert.machining import formulas
from expert.machining.arrays import Floats, Ints
from expert.operations.catalog_stage import CatalogStage
from expert.operations.context import MOST_PASSES
from expert.operations.cuts import Cuts, CuttingData, Limit
from expert.operations.stage import Genes
from expert.operations.threading.job import ThreadingJob
from expert.operations.threading.passes import Infeeds, Schedule, makers_counts, schedule
from expert.operations.threading.settings import load_settings
from expert.operations.threading.tools import CATALOG, side_cut_mm
from expert.results.advice import Step
from expert.rules.inference import Firing

# Each level multiplies the usual number of passes.
PASS_LEVELS = np.array([1, 1.2, 1.45, 1.8, 2.4, 3.3, 5])
# Under a cap on infeed, the mean is at most this share of it, so that the last passes are still the lighter ones.
_MEAN_SHARE = 0.8
_SMALL_BORE_MM = 12  # takes an insert of size 06 or 08, or a solid tool
_FEED_LIMITS = ("fn_max", "rule_fn_max", "fn_min", "rule_fn_min")
_INFEED_STEP_MM = {"metric": 0.005, "inch": 0.00635}


class ThreadingProblem(CatalogStage):
    DIMENSIONS = ("size", "pitch_min_mm", "pitch_max_mm", "re_mm")
    GEOMETRY = ("profile", "cutting_material")
    VARIANT = ("code", "grade")
    CATALOG = CATALOG

    def set_up(self) -> None:
        context, self.job = self.context, cast(ThreadingJob, self.context.job)
        shop, self.thread = context.networks.shop, self.job.screw
        self.settings, self.facts = load_settings(shop), context.inferences[self.name].facts
        # A shop's test cuts are of turning, and say nothing of a thread's chip.
        self.fixed_fn, self.calibrated = self.thread.lead_mm, []
        if not self.fixed_rpm:
            self.spindle = Spindle(replace(self.job, constant_rpm=True))
        self.pass_levels = 1 if self.fixed_ap else len(PASS_LEVELS)
        self.side_cuts_mm = side_cut_mm(context.offers, self.thread)[self.rows]
        self.usual_count, self.most_count = makers_counts(self.thread, shop)
        self._schedules: dict[tuple[int, int], Schedule] = {}

    def cuts(self, genes: Genes) -> "ThreadingCuts":
        return ThreadingCuts(self, genes)

    def reference_time_min(self) -> float:
        context, job, thread = self.context, self.job, self.thread
        vc_m_min = context.constants.reference.vc_m_min[job.material.iso_group] / 2
        rpm = min(formulas.spindle_rpm(vc_m_min, thread.major_diameter_mm), job.max_rpm)
        rpm = min(rpm, float(self.rule_bound("rule_rpm_max").max(initial=0)) or rpm)
        each_min = (job.length + float(self.run_in_mm(np.array(rpm)))) / (thread.lead_mm * rpm)
        return self.usual_count * thread.starts * (each_min + context.handling_min["pass"])

    def run_in_mm(self, rpm: Floats) -> Floats:
        """The travel before the thread, in which the axis falls into step with the spindle."""
        lead_mm, settling_min = self.thread.lead_mm, self.settings.axis_settles_s / 60 * (not self.job.manual)
        return np.ceil(2 * lead_mm * np.maximum(self.settings.run_in_leads, rpm * settling_min) - 1e-9) / 2

    def catalog_feeds(self) -> Floats:
        return np.full(len(self), self.thread.lead_mm)

    def catalog_speeds(self, position: Ints, fn: Floats) -> Floats:
        return self.tool_speeds.read(self.rows[position], np.full(len(position), self.chip_mm))

    @property
    def chip_mm(self) -> float:
        """The feed at which a speed table is read: an infeed, never the lead."""
        return self.thread.depth_mm / self.usual_count

    def rule_bound(self, name: str) -> Floats:
        """No rule's limit on feed touches a lead."""
        if name.startswith("rule_fn"):
            return np.full(len(self), np.inf if name.endswith("max") else 0.0)
        return super().rule_bound(name)

    def limiting_rule(self, name: str, position: int) -> Firing | None:
        return None if name.startswith("rule_fn") else super().limiting_rule(name, position)

    @cached_property
    def bounds(self) -> dict[str, Floats]:
        free = {name: self.rule_bound(f"rule_{name.removeprefix('rule_')}") for name in _FEED_LIMITS}
        most = np.full(len(self), self.settings.most_infeed_mm)
        return free | {"ap_max": most, "rule_ap_max": self.unless_fixed("rule_ap_max", self.fixed_ap)}

    @cached_property
    def extra_passes(self) -> dict[str, Floats]:
        """The passes that each tool adds to the usual count, by their cause."""
        causes = {
            "small_insert": np.full(len(self), self.job.internal and self.job.least_bore_mm < _SMALL_BORE_MM),
            "partial_profile": self.column("profile") == "partial",
            "difficult_material": np.full(len(self), bool(self.facts.get("more_passes"))),
        }
        return {cause: holds * float(round(self.settings.extra_passes[cause])) for cause, holds in causes.items()}

    @cached_property
    def _least_by_rules_mm(self) -> Floats:
        return self.rule_bound("rule_ap_min")

    def infeed_limits(self, position: int) -> Infeeds:
        step_mm = _INFEED_STEP_MM["metric" if self.context.rounding.ap.fine == 0.01 else "inch"]
        most_mm = min(self.bounds["ap_max"][position], self.bounds["rule_ap_max"][position], self.fixed_ap or np.inf)
        least_mm = max(self.settings.least_infeed_mm, self._least_by_rules_mm[position])
        most_mm = max(math.floor(most_mm / step_mm + 1e-6), 1) * step_mm
        return Infeeds(math.ceil(least_mm / step_mm - 0.2) * step_mm, most_mm, step_mm, self.fixed_ap)

    def pass_count(self, position: int, level: int) -> int:
        """The passes that go deeper. More than the usual count never makes them so light that they only rub."""
        depth_mm, limits = self.thread.depth_mm, self.infeed_limits(position)
        wanted = self.usual_count + sum(extra[position] for extra in self.extra_passes.values())
        usual = max(min(wanted, self.most_count, depth_mm // limits.least_mm), 3)
        fewest = max(usual, math.ceil(depth_mm / (_MEAN_SHARE * limits.most_mm)))
        count = max(fewest, min(round(usual * PASS_LEVELS[level]), depth_mm // self.settings.lightest_infeed_mm))
        return int(min(count, MOST_PASSES))

    def schedule(self, position: int, level: int) -> Schedule:
        if (position, level) not in self._schedules:
            count, limits = self.pass_count(position, level), self.infeed_limits(position)
            found = schedule(self.thread, count, limits, float(self.side_cuts_mm[position]))
            self._schedules[position, level] = found
        return self._schedules[position, level]

    @cached_property
    def compliance_mm_per_n(self) -> float:
        """How far the bar or the work bends for each newton of cutting force. Work is as thin as the root."""
        job, bending = self.job, self.context.constants.bending
        if job.internal:
            modulus_gpa = bending.bar_modulus_gpa[self.bar]
            return bending.radial_share * formulas.cantilever_mm_per_n(*self._beam_mm, modulus_gpa)
        bent = formulas.cantilever_mm_per_n(*self._beam_mm, job.material.modulus_gpa)
        return bending.radial_share * bent / bending.stiffening[job.support]

    @cached_property
    def most_force_n(self) -> float:
        """The force that would bend the work for good, or spring it too far for the thread to keep its size."""
        job, bending, (length_mm, diameter_mm) = self.job, self.context.constants.bending, self._beam_mm
        if job.internal:
            return math.inf
        strength_mpa = job.material.tensile_mpa or bending.mpa_per_hv * job.material.hardness_hv
        lever_mm = max(length_mm * bending.lever_share[job.support], diameter_mm / 2)
        yielding_n = formulas.bending_force_n(self.settings.stress_share * strength_mpa, lever_mm, diameter_mm)
        return min(yielding_n, self.settings.most_spring_mm / self.compliance_mm_per_n)

    @property
    def bar(self) -> str:
        return "carbide" if self.facts.get("carbide_bar") else "steel"

    @property
    def _beam_mm(self) -> tuple[float, float]:
        job = self.job
        if job.internal:
            return job.bar_overhang or job.length, job.bar_diameter or job.start_diameter
        return job.stickout or job.length, job.final_diameter


class ThreadingCuts(Cuts):
    """The starts of a multi-start thread are cut one after the other, each with the same passes."""

    problem: ThreadingProblem

    def __init__(self, problem: ThreadingProblem, genes: Genes) -> None:
        thread, job, count = problem.thread, problem.job, len(genes.position)
        # Candidates that differ only in speed share a schedule.
        pairs, which = np.unique(genes.position * len(PASS_LEVELS) + genes.passes, return_inverse=True)
        self.schedules = [problem.schedule(*divmod(pair, len(PASS_LEVELS))) for pair in pairs.tolist()]
        lengths = np.array([len(one.infeed_mm) for one in self.schedules], dtype=int)
        self.per_start = lengths[which]
        self.levels, lead = genes.passes, np.full(count, thread.lead_mm)
        base_vc = problem.base_speed(genes.position, lead)
        speeds = problem.speeds(genes, base_vc)
        super().__init__(
            problem,
            CuttingData(genes.position, genes.allowance, self.per_start * thread.starts, lead, base_vc, *speeds),
        )
        in_start = (np.arange(len(self.owner)) - self.starts[self.owner]) % self.per_start[self.owner]
        places = (np.cumsum(lengths) - lengths)[which][self.owner] + in_start
        columns = (np.concatenate(column)[places] for column in zip(*self.schedules, strict=True))
        self.pass_ap_mm, depth_mm, _, area_mm2, thickness_mm = columns
        self.pass_diameter_mm = thread.crest_diameter_mm + (2 if thread.internal else -2) * depth_mm
        self.pass_fn, major_mm = lead[self.owner], np.full(len(depth_mm), thread.major_diameter_mm)
        specific = job.kc or formulas.specific_force_n_mm2(thickness_mm, job.material.kc1, job.material.mc)
        force_n = specific * area_mm2
        # Every pass is given the heaviest one's limit on power, so that all keep one rpm.
        self.set_speed(self.max_per_candidate(force_n)[self.owner], major_mm, major_mm)
        self.set_load(force_n, major_mm, self.pass_vc)
        self.pass_power_kw = formulas.power_kw(self.pass_torque_nm, self.pass_rpm)
        self.pass_time_min = (job.length + problem.run_in_mm(self.pass_rpm)) / (self.pass_fn * self.pass_rpm)
        self.add_up_wear()

    @cached_property
    def force_n(self) -> Floats:
        return self.max_per_candidate(self.pass_force_n)

    def own_limits(self) -> dict[str, Limit]:
        deepest_mm, bounds = self.max_per_candidate(self.pass_ap_mm), self.problem.bounds
        limits = {name: Limit(deepest_mm, bounds[name][self.settings.position]) for name in ("ap_max", "rule_ap_max")}
        return limits | {"bending": Limit(self.force_n, self.problem.most_force_n)}

    def own_factors(self) -> dict[str, Floats]:
        """Bending pays for more passes up to the makers' largest count, and beyond it only a hard limit does."""
        problem = self.problem
        stiff = np.minimum(problem.settings.most_bending_mm / (problem.compliance_mm_per_n * self.force_n), 1)
        beyond = np.where(self.levels > 0, np.minimum(problem.most_count / self.per_start, 1), 1)
        # A stiffness that no count can reach lowers every plan alike, and must not push the score to 0.
        return {"bending": np.maximum(stiff, 0.1) ** 2, "light_passes": beyond**2 / PASS_LEVELS[self.levels] ** 0.25}

    @property
    def window_share(self) -> Floats:
        return np.ones(len(self.settings.position))


PROBLEM = ThreadingProblem


def step_alone(job: ResolvedJob, steps: Sequence[Step], index: int) -> ResolvedJob:
    """A thread has one step."""
    return job
