"""What a machinist must be warned of before running a turning plan."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from expert.machining import formulas
from expert.machining.wording import UnitFormatter, listed
from expert.operations.explanation.warnings import AMPLE_SPEED, floor_speed_m_min, tears
from expert.operations.turning.size_advice import SizeAdvice
from expert.results.advice import Step

if TYPE_CHECKING:
    from expert.operations.turning.explain import TurningStep

# How far off is worth a warning: bending over its limit, and a given kc.
_OVER, _KC_OFF = 1.25, 1.6
# Every solid face is duller within this share of its diameter, so that needs no warning.
_SMALL_CENTRE = 0.1


def step_warnings(explained: "TurningStep") -> Iterator[str]:
    for check in (_on_window, _on_finish, _on_facing, _on_bending, _on_skin, _on_wall):
        yield from check(explained, explained.words)
    if explained.problem.size:
        yield from SizeAdvice(explained).warnings()


def _on_window(explained: "TurningStep", words: UnitFormatter) -> Iterator[str]:
    step, insert = explained.step, explained.step.insert
    if not step.below_window:
        return
    shallowest = min(cut.ap_mm for cut in step.passes)
    sides = (
        ("depth", shallowest, insert.ap_min_mm, "length"),
        ("feed", min(cut.fn_mm_rev for cut in step.passes), insert.fn_min_mm_rev, "feed"),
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
        yield (
            f"The usual Ra of {usual} cannot be promised here. Expect about {likely}, and at worst {worst}. "
            "Polish it if the finish matters."
        )


def facing_notes(explained: "TurningStep") -> Iterator[str]:
    """A speed that falls towards the centre asks for nothing, unless it spoils the finish."""
    if (falling := _falling_speed(explained, explained.words)) and not any(_on_facing(explained, explained.words)):
        yield falling


def _falling_speed(explained: "TurningStep", words: UnitFormatter) -> str | None:
    step = explained.step
    if step.speed_lost_inside_mm is None or not explained.problem.last:
        return None
    rpm = words(_top_rpm(step), "rpm")
    if step.speed_lost_inside_mm >= explained.context.job.start_diameter * 0.99:
        return f"At a steady {rpm} the cutting speed falls toward the centre."
    capped = words.about(step.speed_lost_inside_mm, "length", 3)
    return f"Inside a diameter of {capped} the spindle stays at {rpm}, and the cutting speed falls toward the centre."


def _top_rpm(step: Step) -> float:
    return step.passes[-1].rpm if step.constant_rpm else step.rpm_limit


def _on_facing(explained: "TurningStep", words: UnitFormatter) -> Iterator[str]:
    step, context = explained.step, explained.context
    if not (falling := _falling_speed(explained, words)) or not tears(explained):
        return
    floor = min(floor_speed_m_min(explained), step.passes[-1].vc_m_min)
    torn_mm = formulas.diameter_at_speed_mm(floor, _top_rpm(step))
    if torn_mm > max(context.job.final_diameter, _SMALL_CENTRE * context.job.start_diameter):
        can_change_up = step.constant_rpm and _top_rpm(step) < context.spindle.highest_rpm / AMPLE_SPEED
        cure = "Change up part-way if the chuck allows." if can_change_up else "Polish it there if it matters."
        inside = words.about(torn_mm, "length", 3)
        yield f"{falling} Inside {inside} it is below {words(floor, 'speed')}, too low for a good finish. {cure}"


def _on_bending(explained: "TurningStep", words: UnitFormatter) -> Iterator[str]:
    problem, cuts, deflection_mm = explained.problem, explained.cuts, explained.step.deflection_mm
    overloaded = (cuts.pass_force_n > _OVER * problem.stiffness.most_force_n(cuts.pass_diameter_mm)).any()
    if deflection_mm and (
        overloaded or deflection_mm > _OVER * problem.context.constants.bending.most_mm[problem.name]
    ):
        bends = f"The {explained.weakest} bends about {words.about(deflection_mm, 'length')} here"
        yield f"{bends}: expect taper and chatter. {explained.stiffer_set_up()}"


def _on_skin(explained: "TurningStep", words: UnitFormatter) -> Iterator[str]:
    """A rule warns where the whole stock is thinner than the skin."""
    problem, first_mm = explained.problem, explained.step.passes[0].ap_mm
    if problem.skin_mm and first_mm < problem.context.constants.skin["least_mm"] - 0.02 <= problem.job.stock - 0.02:
        yield (
            f"The first pass of {words(first_mm, 'length')} may not get under the skin. "
            "Chamfer the entry, and keep a used edge for that pass."
        )


def _on_wall(explained: "TurningStep", words: UnitFormatter) -> Iterator[str]:
    problem = explained.problem
    if problem.last and problem.direction and problem.context.inferences[problem.name].facts.get("thin_wall"):
        cure = "Take one or two spring passes at the last setting" if explained.may_rub else "Keep the edge sharp"
        order = " Bore before the outside is turned, while the wall is still thick." * problem.job.internal
        yield f"The thin wall springs away from the tool. {cure}, and measure with the jaws eased.{order}"


def kc_warning(explained: "TurningStep", words: UnitFormatter) -> Iterator[str]:
    job = explained.problem.context.job
    chip_mm = explained.fn * float(explained.problem.sine[explained.position])
    usual = formulas.specific_force_n_mm2(chip_mm, explained.problem.kc1, job.material.mc)
    if job.kc and not 1 / _KC_OFF < job.kc / usual < _KC_OFF:
        yield (
            f"The given kc of {words(job.kc, 'pressure')} is far from the {words(round(usual, -1), 'pressure')} "
            f"usual for {job.material.name} here. Force and power may be {usual / job.kc:.1f} times those shown. "
            "Check kc, or leave it out."
        )
