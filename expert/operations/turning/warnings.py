"""What a machinist must be warned of before running a turning plan."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from expert.machining import formulas
from expert.machining.wording import UnitFormatter, listed
from expert.operations.explanation.warnings import AMPLE_SPEED, tears

if TYPE_CHECKING:
    from expert.operations.turning.explain import TurningStep

# How far off is worth a warning: bending over its limit, and a given kc.
_OVER, _KC_OFF = 1.25, 1.6


def step_warnings(explained: "TurningStep") -> Iterator[str]:
    for check in (_on_window, _on_finish, _on_facing, _on_bending):
        yield from check(explained, explained.words)


def _on_window(explained: "TurningStep", words: UnitFormatter) -> Iterator[str]:
    step, insert = explained.step, explained.step.insert
    if not step.below_window:
        return
    shallowest = min(cut.ap_mm for cut in step.passes)
    sides = (
        ("depth", shallowest, insert.ap_min_mm, "length"),
        ("feed", step.passes[0].fn_mm_rev, insert.fn_min_mm_rev, "feed"),
    )
    under = [
        f"{name} {words(value, kind)} against {words(least, kind)}"
        for name, value, least, kind in sides
        if value < least
    ]
    yield (
        f"This cut lies below the insert's window ({listed(under or ['just'])}), so the chip may not break. "
        "Clear it with a hook, with the spindle stopped."
    )


def _on_finish(explained: "TurningStep", words: UnitFormatter) -> Iterator[str]:
    problem = explained.problem
    if problem.ra_max and explained.cuts.promised_ra_um[0] > problem.ra_max * 1.001:
        usual = words(problem.ra_max, "roughness")
        cuts = explained.cuts
        likely, worst = (words.about(float(ra[0]), "roughness") for ra in (cuts.ra_um, cuts.promised_ra_um))
        yield f"The usual Ra of {usual} cannot be promised here. Expect about {likely}, and at worst {worst}."


def _on_facing(explained: "TurningStep", words: UnitFormatter) -> Iterator[str]:
    step, context = explained.step, explained.problem.context
    if step.speed_lost_inside_mm is None or not explained.problem.last:
        return
    job, floor = context.job, min(context.built_up_edge.bue_speed_m_min, step.passes[-1].vc_m_min)
    top_rpm = step.passes[-1].rpm if step.constant_rpm else step.rpm_limit
    rpm, torn_mm = words(top_rpm, "rpm"), formulas.diameter_at_speed_mm(floor, top_rpm)
    if step.speed_lost_inside_mm < job.start_diameter * 0.99:
        capped = words.about(step.speed_lost_inside_mm, "length", 3)
        text = f"Inside a diameter of {capped} the spindle stays at {rpm}, and"
    else:
        text = f"At a steady {rpm}"
    text += " the cutting speed falls toward the centre."
    if torn_mm > job.final_diameter and tears(explained):
        inside = words.about(torn_mm, "length", 3)
        text += f" Inside {inside} it is below {words(floor, 'speed')}, too low for a good finish."
        if step.constant_rpm and top_rpm < context.spindle.highest_rpm / AMPLE_SPEED:
            text += " Change up part-way if the chuck allows."
    yield text


def _on_bending(explained: "TurningStep", words: UnitFormatter) -> Iterator[str]:
    deflection_mm = explained.step.deflection_mm
    most_mm = explained.problem.context.constants.bending.most_mm[explained.problem.name]
    overloaded = (
        explained.cuts.pass_force_n.max() > _OVER * explained.problem.most_force_n[explained.genes.allowance[0]]
    )
    if explained.problem.beam and deflection_mm and (overloaded or deflection_mm > _OVER * most_mm):
        beam = explained.problem.beam.name
        cure = "Shorten the bar or use a thicker one." if beam == "bar" else "Shorten the stickout or support the work."
        yield f"The {beam} bends about {words.about(deflection_mm, 'length')} here: expect taper and chatter. {cure}"


def kc_warning(explained: "TurningStep", words: UnitFormatter) -> Iterator[str]:
    job = explained.problem.context.job
    chip_mm = explained.fn * float(explained.problem.sine[explained.position])
    usual = formulas.specific_force_n_mm2(chip_mm, job.material.kc1, job.material.mc)
    if job.kc and not 1 / _KC_OFF < job.kc / usual < _KC_OFF:
        yield (
            f"The given kc of {words(job.kc, 'pressure')} is far from the {words(round(usual, -1), 'pressure')} "
            f"usual for {job.material.name} here. Force and power may be {usual / job.kc:.1f} times those shown."
        )
