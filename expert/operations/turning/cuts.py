"""The passes of many turning candidates at once: their depths, forces, times and finish."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from expert.machining import formulas
from expert.machining.arrays import Floats
from expert.operations.cuts import TOLERANCE, Cuts, Limit
from expert.operations.turning.passes import TurningData
from expert.operations.turning.size import SizeErrors

if TYPE_CHECKING:
    from expert.operations.turning.problem import TurningProblem


class TurningCuts(Cuts):
    problem: "TurningProblem"
    settings: TurningData

    def __init__(self, problem: "TurningProblem", settings: TurningData) -> None:
        super().__init__(problem, settings)
        self._lay_out_passes()
        chip_diameter_mm = self.pass_diameter_mm - problem.direction * self.pass_ap_mm
        self.set_speed(self._ease_feeds(), chip_diameter_mm, self.pass_diameter_mm)
        self.pass_time_min = self._times_min()
        self.add_up_wear()
        self._find_finish()

    def own_limits(self) -> dict[str, Limit]:
        bounds, position = self.problem.bounds, self.settings.position
        deepest_mm = self.max_per_candidate(self.pass_ap_mm)
        most = {name: Limit(deepest_mm, bounds[name][position]) for name in ("ap_max", "edge", "rule_ap_max")}
        least = {name: Limit(self.shallowest_mm, bounds[name][position], True) for name in ("ap_min", "rule_ap_min")}
        if self.problem.job.grip:
            most["grip"] = Limit(self.max_per_candidate(self.pass_force_n), self.problem.stiffness.grip_force_n)
        return most | least

    def own_factors(self) -> dict[str, Floats]:
        problem, allowance, factors = self.problem, self.settings.allowance, {}
        if problem.stiffness.bends or not problem.first:
            factors["bending"] = 1 / np.maximum(self.overload, 1) ** 2
        if problem.size:
            factors["size"] = problem.size.factor(self.size_errors, self.pass_force_n[self.lasts])
        if problem.skin_mm:
            under = self.pass_ap_mm[self.starts] / min(problem.skin_mm, problem.job.stock)
            factors["skin"] = np.minimum(under, 1) ** 2
        if not problem.first:
            lost_per_mm = problem.context.constants.score_lost_per_mm_of_allowance
            factors["allowance"] = 1 / (1 + lost_per_mm * problem.stocks_mm[allowance])
        return factors

    @cached_property
    def overload(self) -> Floats:
        """The force of the worst pass over what it should be."""
        return self.max_per_candidate(self.pass_force_n / self.pass_most_force_n)

    @cached_property
    def size_errors(self) -> SizeErrors:
        """Only where the step has a tolerance to hold."""
        assert self.problem.size is not None
        lasts = self.lasts
        radial_n = self.pass_force_n[lasts] * self.pass_radial_share[lasts]
        return self.problem.size.errors(radial_n, self.pass_time_min[lasts] / self.life_min, self.pass_ap_mm[lasts])

    @cached_property
    def shallowest_mm(self) -> Floats:
        return self.min_per_candidate(self.pass_ap_mm)

    @property
    def window_share(self) -> Floats:
        least_mm = self.problem.column("ap_min_mm")[self.settings.position] * (1 - TOLERANCE)
        # Thin stock may force a shallow cut, but that is no reason to leave the window of feed too.
        return np.asarray(self.shallowest_mm / np.maximum(self.shallowest_mm, least_mm) * super().window_share ** 3)

    def _lay_out_passes(self) -> None:
        problem, settings, owner = self.problem, self.settings, self.owner
        self.pass_ap_mm = settings.pass_ap_mm
        before_mm, after_mm = (diameters[settings.allowance] for diameters in problem.diameters_mm)
        # Whole nanometres add up exactly, so a candidate does not depend on those evaluated beside it.
        ap_nm = np.rint(self.pass_ap_mm * 1e6).astype(np.int64)
        taken_nm = np.cumsum(ap_nm)
        taken_nm -= (taken_nm - ap_nm)[self.starts][owner]
        self.pass_diameter_mm = before_mm[owner] + 2e-6 * problem.direction * taken_nm
        self.pass_diameter_mm[self.lasts] = after_mm
        self.pass_fn = settings.fn[owner]
        self.pass_radial_share = problem.stiffness.radial_share(
            self.pass_ap_mm, problem.nose_mm[settings.position][owner]
        )
        self.pass_most_force_n = problem.most_force_n(self.pass_diameter_mm, self.pass_radial_share)

    def _ease_feeds(self) -> Floats:
        """Lower the feed of each later pass that would bend thinner work too far, and return every pass's force."""
        problem, settings, owner = self.problem, self.settings, self.owner
        force_n = settings.force_per_mm[owner] * self.pass_ap_mm
        if not problem.stiffness.varies or problem.fixed_fn:
            return force_n
        too_heavy = force_n > self.pass_most_force_n
        too_heavy[self.starts] = False
        if len(eased := np.flatnonzero(too_heavy)):
            position, job = settings.position[owner[eased]], problem.job
            share = (self.pass_most_force_n[eased] / force_n[eased]) ** (1 if job.kc else 1 / (1 - job.material.mc))
            fn = np.maximum(
                problem.context.rounding.fn.down(self.pass_fn[eased] * share), problem.feed_range[0][position]
            )
            self.pass_fn[eased] = np.minimum(fn, self.pass_fn[eased])
            force_n[eased] = problem.force_per_mm(position, self.pass_fn[eased]) * self.pass_ap_mm[eased]
        return force_n

    def _times_min(self) -> Floats:
        job = self.problem.context.job
        if self.problem.direction:
            return formulas.turning_time_min(job.length, self.pass_fn, self.pass_rpm)
        top_rpm = self.pass_rpm if self.problem.spindle.constant else self.rpm_limit[self.owner]
        return formulas.facing_time_min(job.start_diameter, job.final_diameter, self.pass_fn, self.pass_rpm, top_rpm)

    def _find_finish(self) -> None:
        problem, lasts, edge = self.problem, self.lasts, self.problem.context.built_up_edge
        marks_um = formulas.ideal_ra_um(self.pass_fn[lasts], problem.wiping_radius_mm[self.settings.position])
        floor_um = formulas.floor_ra_um(
            self.pass_vc[lasts], edge.clean_um, edge.bue_ra_um, problem.clean_above_m_min[self.settings.position]
        )
        # A promise allows for the worst case, in which feed marks and tearing simply add.
        promised_um = (marks_um + floor_um) * problem.context.constants.finish.margin
        self.set_finish(np.hypot(marks_um, floor_um), promised_um, marks_um)
