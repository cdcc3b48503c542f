"""The moves of drilling: on the axis, at one rpm, with each peck written out. Z0 is the faced end."""

import math
from collections.abc import Iterator

from expert.errors import InputError
from expert.jobs.resolved import ResolvedJob
from expert.machining.wording import UnitFormatter
from expert.operations.clearances import Clearances
from expert.operations.drilling.formulas import peck_depths_mm
from expert.operations.drilling.steps import DrillPass
from expert.operations.tool_blocks import tool_blocks
from expert.results.advice import Plan
from expert.results.moves import Feed, Move, PassMoves, Rapid, Toolpath


def check_programmable(job: ResolvedJob) -> None:
    """Refuse a job for which no safe program can be written."""
    if job.support == "tailstock":
        cause = "the drill needs the place of the tailstock centre, so no program is written; expected chuck or steady"
        raise InputError(cause, "support", job.places.get("support"))


def setup_checks(job: ResolvedJob, plan: Plan, clearances: Clearances) -> list[str]:
    """What the job does not say, and the operator must see to."""
    words, last = UnitFormatter(job.units), plan.steps[-1]
    tip = words.about(last.passes[0].tip_depth_mm, "length", 4)
    out = words(math.ceil(last.passes[0].tip_depth_mm + clearances.jaw_gap_mm), "length")
    top = words(max(cut.rpm for step in plan.steps for cut in step.passes), "rpm")
    return [
        "The end must be faced flat, and each drill must lie on the axis of the spindle.",
        f"The tip goes {tip} deep. Set the drill at least {out} out, and check that it clears any stop in the chuck.",
        f"The outside of the work is not known. It must be safe at {top}, and gripped so that it cannot slide back.",
    ]


def toolpath(job: ResolvedJob, plan: Plan, clearances: Clearances) -> Toolpath:
    """The moves of a plan whose job has passed `check_programmable`."""
    words = UnitFormatter(job.units)
    clear = Rapid("Z", max(clearances.approach_mm, clearances.skin_approach_mm * job.skin))
    passes = []
    for number, step in enumerate(plan.steps, 1):
        cut = step.passes[0]
        pecks = f", pecks of {words(cut.peck_mm, 'length')}" if cut.peck_mm else ""
        moves = tuple(_moves(cut, clear, clearances.lift_mm))
        passes.append(PassMoves(number, f"{words(cut.depth_mm, 'length')} deep{pecks}", cut.rpm, moves))
    hole = (
        f"A hole of {words(job.start_diameter, 'length')} to the full depth." if job.start_diameter else "Solid work."
    )
    return Toolpath(
        blocks=tool_blocks(job, plan, passes, (clear, Rapid("X", 0))),
        park_x_mm=job.nominal_diameter + 2 * clearances.park_radial_mm,
        # The drills differ in length, and the turret must swing the longest past the work.
        park_z_mm=clear.to_mm + clearances.park_axial_mm + max(step.insert.max_depth_mm for step in plan.steps),
        assumptions=(hole,),
        notes=("Each drill is touched off at its tip.",),
    )


def _moves(cut: DrillPass, clear: Rapid, gap_mm: float) -> Iterator[Move]:
    """The drill leaves the hole after each peck, and comes back to just short of the bottom."""
    reached_mm = 0.0
    for depth_mm in peck_depths_mm(cut.tip_depth_mm, cut.peck_mm):
        if reached_mm:
            yield Rapid("Z", gap_mm - reached_mm)
        yield Feed(cut.fn_mm_rev, z_mm=-depth_mm)
        yield clear
        reached_mm = depth_mm
