"""The moves of parting and grooving. The programmed point is the tool's corner nearer the chuck."""

import math
from collections.abc import Iterator
from itertools import accumulate
from typing import cast

from expert.errors import InputError
from expert.jobs.resolved import ResolvedJob
from expert.machining.wording import UnitFormatter
from expert.operations.clearances import Clearances
from expert.operations.grooving.job import PlungeJob
from expert.operations.grooving.results import Plunge
from expert.operations.tool_blocks import tool_blocks
from expert.results.advice import Plan, Step
from expert.results.moves import Dwell, Feed, Move, PassMoves, Rapid, Toolpath


def check_programmable(job: ResolvedJob) -> None:
    """Refuse what a rule also refuses, in case a shop has switched that rule off."""
    job = cast(PlungeJob, job)
    if job.support == "tailstock" and (job.parts_off or job.internal):
        what = "parting off against" if job.parts_off else "an internal groove behind"
        cause = f"no program is written for {what} a tailstock; expected chuck or steady"
        raise InputError(cause, "support", job.places.get("support"))


def plunge_z_mm(job: PlungeJob, step: Step) -> list[float]:
    """The Z of each pass. A groove is widened towards the chuck."""
    if job.parts_off:
        return [round(-job.length - step.insert.width_mm, 6)] * len(step.passes)
    taken_mm = list(accumulate(cut.ap_mm for cut in step.passes))
    return [round(taken_mm[-1] - so_far - job.length, 5) for so_far in taken_mm]


def setup_checks(job: ResolvedJob, plan: Plan, clearances: Clearances) -> list[str]:
    """What could be in the tool's way, and how to set the tool."""
    job, step, words = cast(PlungeJob, job), plan.steps[0], UnitFormatter(job.units)
    width, reach = words(step.insert.width_mm, "length"), words(job.stock + clearances.lift_mm * 2, "length")
    checks = [f"Measure the tool: it is taken as {width} wide. Touch off its corner nearer the chuck."]
    if "length" not in job.given:
        what = "the piece is {} long" if job.parts_off else "the far wall of the groove is {} from the end face"
        checks.append(f"No length is given, so {what.format(words(job.length, 'length'))}. Give length to change that.")
    if job.internal:
        checks.append(f"The bar and its tip must pass through the {words(job.start_diameter, 'length')} bore.")
        checks.append(f"The bore must be deeper than {words(job.length, 'length')}, with room for the bar's head.")
    else:
        needed = words(clearances.jaw_gap_mm - plunge_z_mm(job, step)[-1], "length")
        checks.append(f"The work must stand at least {needed} out of the jaws, and more if the holder is wider.")
        checks.append(f"Set the tool square to the axis, and no farther out than it needs: about {reach}.")
    if job.support != "chuck":
        checks.append(f"The holder and slide must clear the {job.support}.")
    return checks


def toolpath(job: ResolvedJob, plan: Plan, clearances: Clearances) -> Toolpath:
    """The moves of a plan whose job has passed `check_programmable`."""
    job, step, words = cast(PlungeJob, job), plan.steps[0], UnitFormatter(job.units)
    approach_mm = max(clearances.approach_mm, clearances.skin_approach_mm * job.skin)
    lift_mm = min(clearances.lift_mm, job.settings.bore["lift_share"] * job.start_diameter)
    entry = Rapid("X", job.start_diameter + 2 * (-lift_mm if job.internal else approach_mm))
    places_mm, passes = plunge_z_mm(job, step), []
    for number, (cut, z_mm) in enumerate(zip(step.passes, places_mm, strict=True), 1):
        if job.parts_off:
            moves = tuple(_feeds(job, cut, _past_mm(job, step) * (number == len(places_mm))))
        else:
            # The floor is round only after one more turn of the work.
            dwell = Dwell(math.ceil(6000 * job.settings.plunge["dwell_turns"] / cut.rpm) / 100)
            moves = (Rapid("Z", z_mm), *_feeds(job, cut, 0), dwell, entry)
        remark = f"{words(cut.ap_mm, 'length')} wide, to {words(cut.diameter_mm, 'length')}"
        passes.append(PassMoves(number, remark, cut.rpm, moves))
    clear = Rapid("Z", approach_mm)
    approach = (clear if job.internal else Rapid("Z", places_mm[0]), entry)
    withdraw = (clear,) if job.internal else (entry,) * job.parts_off
    bound = "at least" if job.internal else "at most"
    return Toolpath(
        blocks=tool_blocks(job, plan, passes, approach, withdraw, feeds_in_x=True),
        park_x_mm=max(job.start_diameter, job.final_diameter) + 2 * clearances.park_radial_mm,
        park_z_mm=approach_mm + clearances.park_axial_mm if job.support == "chuck" or job.internal else None,
        assumptions=(f"A start diameter of {bound} {words(job.start_diameter, 'length')}.",),
    )


def _past_mm(job: PlungeJob, step: Step) -> float:
    """How far the blade runs past the centre or into the bore, so that its corner and its slanted edge cut through."""
    tool = step.insert
    slant_mm = tool.width_mm * math.tan(math.radians(tool.front_angle_deg))
    return round(float(tool.re_mm + slant_mm + job.settings.centre["into_bore_mm"] * job.tube), 3)


def _feeds(job: PlungeJob, cut: Plunge, past_mm: float) -> Iterator[Move]:
    """Feed to the pass's diameter, backing off after each peck."""
    sign, depth_mm = (1 if job.internal else -1), abs(cut.diameter_mm - cut.from_diameter_mm) / 2
    if cut.peck_mm:
        back_mm = min(job.settings.plunge["peck_back_mm"], cut.peck_mm)
        for count in range(1, math.ceil(depth_mm / cut.peck_mm - 0.25)):
            x_mm = cut.from_diameter_mm + 2 * sign * count * cut.peck_mm
            yield from (Feed(cut.fn_mm_rev, x_mm=x_mm), Rapid("X", x_mm - 2 * sign * back_mm))
    yield Feed(cut.fn_mm_rev, x_mm=cut.diameter_mm - 2 * past_mm)
