"""How far the work and the boring bar bend under the cut, and the force that they can stand."""

from dataclasses import dataclass

import numpy as np

from expert.machining import formulas
from expert.machining.arrays import Floats
from expert.operations.context import PlanningContext


@dataclass(frozen=True)
class Beam:
    """`work` or `bar`. Both arrays are per newton of cutting force or in newtons, one entry for each allowance."""

    name: str
    compliance_mm_per_n: Floats
    most_force_n: Floats


def bar_type(context: PlanningContext, step: str) -> str | None:
    """The kind of boring bar that the rules call for."""
    if not context.job.internal:
        return None
    return str(context.inferences[step].facts.get("bar_type") or "steel")


def beam_of(context: PlanningContext, step: str, after_mm: Floats) -> Beam | None:
    """What bends in this step, if that is known. The work is taken to be as thin all along as the step leaves it."""
    job, bending = context.job, context.constants.bending
    most_mm = bending.most_mm[step]
    least_n = bending.lightest_chip_mm2 * (job.kc or job.material.kc1)
    if job.internal and job.bar_diameter and job.bar_overhang:
        modulus_gpa = bending.bar_modulus_gpa.get(bar_type(context, step) or "", bending.bar_modulus_gpa["steel"])
        diameter_mm = np.full(len(after_mm), job.bar_diameter)
        compliance_mm_per_n = bending.radial_share * formulas.cantilever_mm_per_n(
            job.bar_overhang, diameter_mm, modulus_gpa
        )
        return Beam("bar", compliance_mm_per_n, np.maximum(most_mm / compliance_mm_per_n, least_n))
    if job.internal or not job.stickout:
        return None
    material = job.material
    compliance_mm_per_n = formulas.cantilever_mm_per_n(job.stickout, after_mm, material.modulus_gpa)
    compliance_mm_per_n = compliance_mm_per_n * bending.radial_share / bending.stiffening[job.support]
    stress_mpa = bending.stress_share * (material.tensile_mpa or bending.mpa_per_hv * material.hardness_hv)
    lever_mm = np.maximum(job.stickout * bending.lever_share[job.support], after_mm / 2)
    by_stress_n = formulas.bending_force_n(stress_mpa, lever_mm, after_mm)
    return Beam(
        "work", compliance_mm_per_n, np.minimum(np.maximum(most_mm / compliance_mm_per_n, least_n), by_stress_n)
    )
