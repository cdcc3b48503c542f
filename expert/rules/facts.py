"""The facts that the rules are told about one step of a job."""

import math
from typing import Any

from expert.files.shop import Shop
from expert.jobs.keys import in_key_order
from expert.jobs.resolved import ResolvedJob
from expert.machining.formulas import cutting_speed_m_min
from expert.rules.values import DIGITS
from expert.rules.vocabulary import FACTS

STEPS_FILE = "knowledge/steps.yaml"
# Roots of the beam equation: clamped at one end; pinned at both; pinned at both and in the middle.
_FIRST_MODE = {"chuck": 1.875, "tailstock": math.pi, "steady": 2 * math.pi}


def step_facts(job: ResolvedJob, step: str, shop: Shop | None = None) -> dict[str, Any]:
    """Compute the common facts and the operation's own for one step: metric, JSON-able, and None where unknown."""
    material = job.material
    largest_diameter = max(job.start_diameter, job.final_diameter)
    computed = {
        "step": step,
        "first_step": step == job.steps(shop or Shop())[0],
        "whip_rpm": _whip_rpm(job),
        "material": material.name,
        "alloy": material.alloy,
        "support_given": "support" in job.given,
        "iso_group": material.iso_group,
        "material_code": material.code,
        "material_family": material.family,
        "hardness": material.hardness_hb,
        "hardness_hb": material.hardness_hb,
        "hardness_hrc": material.hardness_hrc,
        "hardness_hv": material.hardness_hv,
        "tensile_mpa": material.tensile_mpa,
        "largest_diameter": largest_diameter,
        "start_slenderness": job.stickout / job.start_diameter if job.stickout and job.start_diameter else None,
        "bore_depth_ratio": job.length / job.final_diameter if job.internal else None,
        "bar_share": job.bar_diameter / job.start_diameter if job.bar_diameter and job.start_diameter else None,
        "swing_share": largest_diameter / job.swing if job.swing else None,
        "top_speed": cutting_speed_m_min(job.max_rpm, largest_diameter),
        "spindle_speeds": ", ".join(f"{rpm:g}" for rpm in job.spindle_speeds) or None,
        "objective": job.objective if isinstance(job.objective, str) else "weights",
        "inserts": ", ".join(job.inserts) or None,
    }
    names = in_key_order(FACTS, {**job.own_keys(), **job.computed_facts})
    facts = {name: computed[name] if name in computed else getattr(job, name) for name in names}
    # Without rounding, a job typed in inches could fall on the other side of a threshold.
    return {name: round(value, DIGITS) if isinstance(value, float) else value for name, value in facts.items()}


def _whip_rpm(job: ResolvedJob) -> float | None:
    """The first bending speed of a uniform round beam (Euler-Bernoulli), to the nearest 10 rpm."""
    if not job.stickout or not job.slenderness:
        return None
    sound_m_s = math.sqrt(job.material.modulus_gpa * 1e9 / job.material.density_kg_m3)
    gyration_over_length = 1 / (4 * job.slenderness)
    radians_s = _FIRST_MODE[job.support] ** 2 * sound_m_s * gyration_over_length / (job.stickout / 1000)
    return max(round(radians_s * 30 / math.pi, -1), 10.0)
