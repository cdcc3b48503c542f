"""The cut under control, and every limit on its speed and feed."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from expert.adaptive.control.settings import ControlSettings
from expert.adaptive.process.model import Process
from expert.jobs.resolved import ResolvedJob
from expert.machining.arrays import Floats
from expert.machining.formulas import power_kw, specific_force_n_mm2, spindle_rpm, torque_nm

Mode = Literal["feed", "desirability"]
MODES: tuple[Mode, ...] = ("feed", "desirability")
MAX_STEPS = 2000  # of one edge, in a plan or a simulation


class SpeedFeed(NamedTuple):
    vc_m_min: float
    fn_mm_rev: float


@dataclass(frozen=True)
class Cut:
    """One pass, repeated on part after part. `low` and `high` bound the window; `planned` is what the program says.

    Without `ra_margin`, the margin is the top of the Ra model's 90% interval. `ahead_min` is the time to the next
    decision, where that is less than a step.
    """

    job: ResolvedJob
    ap_mm: float
    process: Process
    settings: ControlSettings
    mode: Mode
    low: SpeedFeed
    high: SpeedFeed
    planned: SpeedFeed | None
    ra_max_um: float
    ra_target_um: float = 0.0
    ra_margin: float | None = None
    ahead_min: float | None = None

    @property
    def substeps(self) -> int:
        """The decisions in each step of a schedule or a simulation."""
        return self.settings.decisions_per_interval if self.mode == "feed" else 1

    @property
    def part_volume_cm3(self) -> float:
        """The volume removed from one part, at the final diameter, as for the removal rate."""
        return np.pi * self.job.final_diameter * self.ap_mm * self.job.length / 1000

    def removal_cm3_min(self, vc_m_min: ArrayLike, fn_mm_rev: ArrayLike) -> Floats:
        return np.asarray(np.multiply(vc_m_min, fn_mm_rev) * self.ap_mm)

    def step_min(self, vc_m_min: ArrayLike, fn_mm_rev: ArrayLike) -> Floats:
        """The time of one step: the interval, or a whole pass."""
        pass_min = self.part_volume_cm3 / self.removal_cm3_min(vc_m_min, fn_mm_rev)
        return np.full(pass_min.shape, self.settings.interval) if self.mode == "feed" else pass_min

    def wear_after_mm(
        self, vc_m_min: ArrayLike, fn_mm_rev: ArrayLike, minutes: ArrayLike, wear_mm: ArrayLike, factor: float = 1
    ) -> Floats:
        """Predict the wear of an edge that wears `factor` times as fast as the formula says.

        The formula gives a whole step's mean rate from the wear at its start. A shorter time takes the rate of the
        step centred on it, so that many short steps add up to about one whole step.
        """
        growth, step_min = self.process.growth, np.maximum(self.step_min(vc_m_min, fn_mm_rev), minutes)
        share, wear_mm = minutes / step_min, np.asarray(wear_mm, dtype=float)
        gained_mm = growth.ahead_mm(vc_m_min, fn_mm_rev, factor * step_min, wear_mm) - wear_mm
        if (share < 1).any():
            start_mm = wear_mm - gained_mm * (1 - share) / 2
            gained_mm = growth.ahead_mm(vc_m_min, fn_mm_rev, factor * step_min, start_mm) - start_mm
        return np.asarray(wear_mm + share * gained_mm)

    def ahead(
        self, vc_m_min: ArrayLike, fn_mm_rev: ArrayLike, wear_mm: ArrayLike, share: ArrayLike = 1
    ) -> tuple[Floats, Floats, Floats]:
        """Predict wear, Ra, and Ra with its margin, at the next decision or a `share` of the way to it."""
        minutes = np.multiply(share, self.ahead_min or self.step_min(vc_m_min, fn_mm_rev))
        next_mm = self.wear_after_mm(vc_m_min, fn_mm_rev, minutes, wear_mm)
        ra_um, high_um = self.process.ra_um(vc_m_min, fn_mm_rev, next_mm)
        return next_mm, ra_um, high_um if self.ra_margin is None else ra_um * (1 + self.ra_margin)

    def machine_load(self, vc_m_min: ArrayLike, fn_mm_rev: ArrayLike) -> Floats:
        """The larger of the shares of the machine's power and torque that the cut takes."""
        job, feed = self.job, np.asarray(fn_mm_rev, dtype=float)
        kc = job.kc or specific_force_n_mm2(feed, job.material.kc1, job.material.mc)
        chip_diameter_mm = job.final_diameter + (-self.ap_mm if job.internal else self.ap_mm)
        torque = torque_nm(kc * self.ap_mm * feed, chip_diameter_mm)
        power = power_kw(torque, spindle_rpm(np.asarray(vc_m_min, dtype=float), job.final_diameter))
        return np.asarray(np.maximum(power / (job.power * job.efficiency), torque / job.max_torque))

    def violation(self, vc_m_min: ArrayLike, fn_mm_rev: ArrayLike, next_mm: Floats, high_um: Floats) -> Floats:
        """Sum the relative excess over the Ra, wear and machine limits; 0 if all are met."""
        shares = (high_um / self.ra_max_um, next_mm / self.settings.wear_limit, self.machine_load(vc_m_min, fn_mm_rev))
        return np.asarray(sum(np.maximum(share - 1, 0) for share in shares))
