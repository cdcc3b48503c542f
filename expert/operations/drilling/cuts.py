"""The holes of many drilling candidates at once: their loads and times."""

from typing import TYPE_CHECKING

from expert.machining.arrays import Floats
from expert.operations.cuts import Cuts, CuttingData, Limit

if TYPE_CHECKING:
    from expert.operations.drilling.problem import DrillingProblem


class DrillingCuts(Cuts):
    """Each candidate has one pass."""

    problem: "DrillingProblem"

    def __init__(self, problem: "DrillingProblem", settings: CuttingData) -> None:
        super().__init__(problem, settings)
        position, hole_mm = settings.position, problem.hole_mm[settings.position]
        self.pass_diameter_mm, self.pass_fn = problem.diameter_mm[position], settings.fn
        self.pass_ap_mm = (self.pass_diameter_mm - hole_mm) / 2
        force_n, self.thrust_n = problem.loads_n(position, settings.fn)
        self.set_speed(force_n, (self.pass_diameter_mm + hole_mm) / 2, self.pass_diameter_mm)
        self.thrust_n = self.thrust_n * (self.pass_force_n / force_n).clip(1)
        self.pass_time_min = problem.tip_depth_mm[position] / (settings.fn * self.pass_rpm)
        self.add_up_wear()

    def own_limits(self) -> dict[str, Limit]:
        job, before = self.problem.job, self.problem.violation_before[self.settings.position]
        limits = {"max_thrust": Limit(self.thrust_n, job.max_thrust)}
        if job.tailstock_torque_nm:
            limits["tailstock_torque"] = Limit(self.pass_torque_nm, job.tailstock_torque_nm)
        if before.any():
            limits["pilot"] = Limit(1 + before, 1)
        return limits

    def own_factors(self) -> dict[str, Floats]:
        return {"unfinished_hole": self.problem.finished_share[self.settings.position]}

    @property
    def handling_min(self) -> Floats:
        return super().handling_min + self.problem.extra_time_min[self.settings.position]
