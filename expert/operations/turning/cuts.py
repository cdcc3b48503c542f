"""The passes of many turning candidates at once: their depths, forces, times and finish."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from expert.machining import formulas
from expert.machining.arrays import Floats
from expert.operations.cuts import TOLERANCE, Cuts, Limit
from expert.operations.turning.passes import TurningData

if TYPE_CHECKING:
    from expert.operations.turning.problem import TurningProblem


class TurningCuts(Cuts):
    problem: "TurningProblem"
    settings: TurningData

    def __init__(self, problem: "TurningProblem", settings: TurningData) -> None:
        super().__init__(problem, settings)
        self._lay_out_passes()
        chip_diameter_mm = self.pass_diameter_mm - problem.direction * self.pass_ap_mm
        self.set_speed(settings.force_per_mm[self.owner] * self.pass_ap_mm, chip_diameter_mm, self.pass_diameter_mm)
        self.pass_time_min = self._times_min()
        self.add_up_wear()
        self._find_finish()

    def own_limits(self) -> dict[str, Limit]:
        bounds, position = self.problem.bounds, self.settings.position
        deepest_mm = self.max_per_candidate(self.pass_ap_mm)
        most = {name: Limit(deepest_mm, bounds[name][position]) for name in ("ap_max", "edge", "rule_ap_max")}
        least = {name: Limit(self.shallowest_mm, bounds[name][position], True) for name in ("ap_min", "rule_ap_min")}
        return most | least

    def own_factors(self) -> dict[str, Floats]:
        problem, allowance, factors = self.problem, self.settings.allowance, {}
        if problem.beam:
            force_n = self.max_per_candidate(self.pass_force_n)
            factors["bending"] = np.minimum(problem.most_force_n[allowance] / force_n, 1) ** 2
        if not problem.first:
            lost_per_mm = problem.context.constants.score_lost_per_mm_of_allowance
            factors["allowance"] = 1 / (1 + lost_per_mm * problem.stocks_mm[allowance])
        return factors

    @cached_property
    def shallowest_mm(self) -> Floats:
        return self.min_per_candidate(self.pass_ap_mm)

    @property
    def window_share(self) -> Floats:
        least_mm = self.problem.column("ap_min_mm")[self.settings.position] * (1 - TOLERANCE)
        return np.asarray(self.shallowest_mm / np.maximum(self.shallowest_mm, least_mm) * super().window_share)

    def _lay_out_passes(self) -> None:
        problem, settings, owner = self.problem, self.settings, self.owner
        number = np.arange(1, len(owner) + 1) - self.starts[owner]
        deeper, ap_step, ap = settings.deeper[owner], settings.ap_step[owner], settings.ap[owner]
        self.pass_ap_mm = ap + (number <= deeper) * ap_step
        taken_mm = number * ap + np.minimum(number, deeper) * ap_step
        rest_mm = problem.stocks_mm[settings.allowance] - taken_mm[self.lasts]
        self.pass_ap_mm[self.lasts] += rest_mm
        taken_mm[self.lasts] += rest_mm
        self.pass_diameter_mm = problem.diameters_mm[0][settings.allowance][owner] + 2 * problem.direction * taken_mm
        self.pass_fn = settings.fn[owner]

    def _times_min(self) -> Floats:
        job = self.problem.context.job
        if self.problem.direction:
            return formulas.turning_time_min(job.length, self.pass_fn, self.pass_rpm)
        top_rpm = self.pass_rpm if self.problem.spindle.constant else self.rpm_limit[self.owner]
        return formulas.facing_time_min(job.start_diameter, job.final_diameter, self.pass_fn, self.pass_rpm, top_rpm)

    def _find_finish(self) -> None:
        problem, lasts, edge = self.problem, self.lasts, self.problem.context.built_up_edge
        marks_um = formulas.ideal_ra_um(self.settings.fn, problem.wiping_radius_mm[self.settings.position])
        floor_um = formulas.floor_ra_um(self.pass_vc[lasts], edge.clean_um, edge.bue_ra_um, edge.bue_speed_m_min)
        self.ra_um = np.hypot(marks_um, floor_um)
        # A promise allows for the worst case, in which feed marks and tearing simply add.
        self.promised_ra_um = (marks_um + floor_um) * problem.context.constants.finish.margin
        if problem.calibrated:
            safe_um = self.measured("ra_um", self.promised_ra_um[self.owner], self.pass_vc, safe=True)[lasts]
            self.ra_um = self.measured("ra_um", self.ra_um[self.owner], self.pass_vc)[lasts]
            # No model may promise less than the marks that the feed itself leaves.
            self.promised_ra_um = np.maximum(np.maximum(safe_um, self.ra_um), marks_um)
