"""How far the work, its wall and the boring bar bend under the cut, and the force that the set-up can stand."""

import math
from functools import cached_property

import numpy as np

from expert.machining import formulas
from expert.machining.arrays import Floats
from expert.operations.context import PlanningContext
from expert.operations.turning import formulas as turning


def bar_type(context: PlanningContext, step: str) -> str | None:
    """The kind of boring bar that the rules call for."""
    if not context.job.internal:
        return None
    return str(context.inferences[step].facts.get("bar_type") or "steel")


class Stiffness:
    """What bends in one step. Each method takes the diameter that a pass leaves, and the work is that thin all along.

    A compliance is in mm for each newton of radial force.
    """

    def __init__(self, context: PlanningContext, step: str, along_axis: bool) -> None:
        self._context, self._step = context, step
        job, self._bending = context.job, context.constants.bending
        self._job = job
        self._wall_mm = job.wall if along_axis else None
        self.beam = "bar" if job.internal else "work" if job.stickout else None
        self.bends = bool(self.beam or self._wall_mm)
        self.varies = along_axis and bool(self.beam == "work" or self._wall_mm)
        """Whether each pass leaves the work weaker."""
        self.lightest_n = self._bending.lightest_chip_mm2 * (job.kc or context.constants.cutting_kc1(job.material))
        hard = job.material.iso_group == "H"
        self.deep_share = self._bending.radial_share * (self._bending.radial_times_when_hard if hard else 1)

    def radial_share(self, ap_mm: Floats, re_mm: Floats) -> Floats:
        return turning.radial_share(ap_mm, re_mm, self.deep_share, self._bending.most_radial_share)

    def beam_mm_per_n(self, diameter_mm: Floats) -> Floats:
        job, bending = self._job, self._bending
        if job.internal and job.bar_diameter and job.bar_overhang:
            moduli = bending.bar_modulus_gpa
            modulus_gpa = moduli.get(bar_type(self._context, self._step) or "", moduli["steel"])
            bar = formulas.cantilever_mm_per_n(job.bar_overhang, job.bar_diameter, modulus_gpa)
            return np.full(len(diameter_mm), bar)
        if job.internal or not job.stickout:
            return np.zeros(len(diameter_mm))
        solid = formulas.cantilever_mm_per_n(job.stickout, diameter_mm, job.material.modulus_gpa)
        return solid / (bending.stiffening[job.support] * self._section_share(diameter_mm))

    def wall_mm_per_n(self, diameter_mm: Floats) -> Floats:
        job = self._job
        if not self._wall_mm:
            return np.zeros(len(diameter_mm))
        wall_mm = self._wall_mm + np.abs(diameter_mm - job.final_diameter) / 2
        radius_mm = (job.final_diameter + (self._wall_mm if job.internal else -self._wall_mm)) / 2
        return turning.wall_mm_per_n(wall_mm, radius_mm, job.stickout or job.length, job.material.modulus_gpa)

    def weakest(self, diameter_mm: float) -> str:
        """`work`, `bar` or `wall`."""
        at = np.array([diameter_mm])
        wall_first = self.wall_mm_per_n(at)[0] / self._bending.wall_share > self.beam_mm_per_n(at)[0]
        return "wall" if wall_first else self.beam or "work"

    def most_force_n(self, diameter_mm: Floats, radial_share: Floats | None = None) -> Floats:
        """The cutting force that bends the work, its wall or the bar as far as is allowed."""
        job, bending = self._job, self._bending
        if not self.bends:
            return np.full(len(diameter_mm), np.inf)
        compliance = self.beam_mm_per_n(diameter_mm)
        if self._wall_mm:
            compliance = compliance + self.wall_mm_per_n(diameter_mm) / bending.wall_share
        share = self.deep_share if radial_share is None else radial_share
        most_n = np.maximum(bending.most_mm[self._step] / (compliance * share), self.lightest_n)
        if self.beam != "work" or not job.stickout:
            return most_n
        lever_mm = np.maximum(job.stickout * bending.lever_share[job.support], diameter_mm / 2)
        by_stress_n = formulas.bending_force_n(bending.stress_share * self._tensile_mpa, lever_mm, diameter_mm)
        return np.minimum(most_n, by_stress_n * self._section_share(diameter_mm))

    @cached_property
    def grip_force_n(self) -> float:
        """The cutting force that the jaws hold with a margin; infinite unless the job states its grip."""
        job, jaws = self._job, self._context.constants.jaws
        if not job.grip:
            return math.inf
        jaw_n = min(jaws.n_per_mm * job.grip * min(self._tensile_mpa / jaws.full_force_mpa, 1), jaws.most_n)
        if job.wall:
            diameter_mm = max(job.start_diameter, job.final_diameter)
            jaw_n *= min(max(job.wall / diameter_mm / jaws.solid_wall_share, jaws.least_wall_share), 1)
        outer_mm = job.final_diameter + 2 * (job.wall or 0) if job.internal else job.start_diameter
        most_n = turning.slipping_force_n(jaw_n, jaws.friction)
        if job.support == "chuck":
            lever_mm = max(job.stickout or job.length, outer_mm / 2)
            most_n = min(most_n, turning.tilting_force_n(jaw_n, jaws.friction, job.grip, outer_mm, lever_mm))
        return most_n / jaws.safety

    @property
    def _tensile_mpa(self) -> float:
        return self._job.material.tensile_mpa or self._bending.mpa_per_hv * self._job.material.hardness_hv

    def _section_share(self, diameter_mm: Floats) -> Floats | float:
        if not self._wall_mm:
            return 1.0
        return turning.tube_share_of_stiffness(diameter_mm, self._job.final_diameter - 2 * self._wall_mm)
