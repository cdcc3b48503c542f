"""Whether the last pass holds the tolerance: what moves the diameter, added up as the worst case."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from expert.machining.arrays import Floats
from expert.operations.context import PlanningContext
from expert.operations.turning.deflection import Stiffness


@dataclass(frozen=True)
class SizeErrors:
    """In mm on the diameter, for each candidate. `spring` is the part that is the same all along the cut."""

    bending: Floats
    spring: Floats
    wear: Floats
    rubbing: Floats


class SizeBudget:
    """A tolerance, and the shares of it that the lathe and the heat use whatever the cut."""

    def __init__(self, context: PlanningContext, stiffness: Stiffness, width_mm: float) -> None:
        job, self._size = context.job, context.constants.size
        self.width_mm = width_mm
        self.lathe_mm = self._size.lathe_mm["manual" if job.manual else "cnc"][job.rigidity]
        self.heat_mm = self._size.growth_per_k[job.material.iso_group] * self._size.warming_k * job.final_diameter
        at = np.array([job.final_diameter])
        beam, wall = float(stiffness.beam_mm_per_n(at)[0]), float(stiffness.wall_mm_per_n(at)[0])
        lathe = self._size.lathe_mm_per_kn[job.rigidity] / 1000
        lathe *= self._size.unsteady_times if job.stability == "poor" else 1
        # A bar and a slide give way by the same amount all along the cut, so a measured correction removes most of it.
        self._steady = lathe + beam * job.internal
        self._changing = wall + beam * (not job.internal) + self._size.left_after_measuring * self._steady
        self._lightest_n = stiffness.lightest_n * self._size.lightest_share

    @cached_property
    def cut_mm(self) -> float:
        """What is left for bending and wear. Where the lathe alone uses too much, the cut is still kept light."""
        return max(self.width_mm - self.lathe_mm - self.heat_mm, self._size.least_cut_share * self.width_mm)

    def most_force_n(self, radial_share: float) -> float:
        """The force whose bending uses all that is left."""
        return max(self.cut_mm / (2 * self._changing * radial_share), self._lightest_n)

    def errors(self, radial_n: Floats, edges_used: Floats, ap_mm: Floats) -> SizeErrors:
        """From the last pass's radial force, the share of an edge that it wears, and its depth."""
        rubbing_mm = np.where(ap_mm < self._size.rubbing_below_mm, np.minimum(2 * ap_mm, self._size.rubbing_mm), 0)
        wear_mm = self._size.wear_mm_per_edge * np.minimum(edges_used, 1)
        return SizeErrors(2 * self._changing * radial_n, 2 * self._steady * radial_n, wear_mm, rubbing_mm)

    def total_mm(self, errors: SizeErrors) -> Floats:
        return errors.bending + errors.wear + errors.rubbing + self.lathe_mm + self.heat_mm

    def factor(self, errors: SizeErrors, force_n: Floats) -> Floats:
        """1 where the cut stays within its share. A force too light to cut cleanly gains nothing more."""
        least_bending_mm = errors.bending * np.minimum(self._lightest_n / force_n, 1)
        allowed_mm = np.maximum(self.cut_mm, least_bending_mm + np.minimum(errors.wear, self.cut_mm / 2))
        share = allowed_mm / (errors.bending + errors.wear + errors.rubbing)
        # The step makes any cut that holds the size beat one that nearly does.
        return np.where(share < 1, self._size.score_if_missed * share**2, 1)
