"""The moves that an operation writes for a job of its own, placed on a part."""

import math
from collections.abc import Sequence
from dataclasses import replace

from expert.operations.clearances import Clearances
from expert.operations.registry import operation_for
from expert.parts.paths.moves import Cut
from expert.results.advice import Advice
from expert.results.moves import Dwell, Feed, Move, Rapid, ToolBlock


def own_moves(clearances: Clearances, advices: Sequence[Advice], start_z: float = 0) -> Cut:
    """`start_z` is where the job's Z0 lies on the part."""
    (advice,) = advices
    job, plan = advice.job, advice.plans[0]
    blocks = operation_for(job.feature).toolpath.toolpath(job, plan, clearances).blocks
    if start_z:
        blocks = tuple(_moved_block(block, start_z, job.internal, clearances) for block in blocks)
    return Cut(plan.steps, blocks)


def facing_moves(clearances: Clearances, advices: Sequence[Advice]) -> Cut:
    """A turning holder faces with its back edge, which lags the tip. Each pass runs on until that edge is through."""
    cut = own_moves(clearances, advices)
    step, bore_mm = cut.steps[0], advices[0].job.final_diameter
    slope = math.tan(math.radians(180 - step.entering_angle_deg - step.insert.nose_angle_deg))
    nose_mm, deepest_mm = step.insert.re_mm, max(one.ap_mm for each in cut.steps for one in each.passes)
    through_x_mm = round(bore_mm - 2 * (nose_mm + max(deepest_mm - nose_mm, 0) * slope), 3)

    def run_on(move: Move) -> Move:
        ends_pass = isinstance(move, Feed) and move.x_mm is not None and through_x_mm < move.x_mm <= bore_mm
        return replace(move, x_mm=through_x_mm) if isinstance(move, Feed) and ends_pass else move

    blocks = (
        replace(block, passes=tuple(replace(one, moves=tuple(map(run_on, one.moves))) for one in block.passes))
        for block in cut.blocks
    )
    return Cut(cut.steps, tuple(blocks))


def _moved_block(block: ToolBlock, by_mm: float, internal: bool, clearances: Clearances) -> ToolBlock:
    passes = tuple(replace(one, moves=tuple(_moved(move, by_mm) for move in one.moves)) for one in block.passes)
    approach = tuple(_moved_rapid(move, by_mm) for move in block.approach)
    if not internal:
        return replace(block, passes=passes, approach=approach, withdraw=())
    # A bar must enter and leave by the mouth of the hole.
    outside = Rapid("Z", max(clearances.approach_mm, approach[0].to_mm))
    return replace(block, passes=passes, approach=(outside, *approach[1:], approach[0]), withdraw=(outside,))


def _moved(move: Move, by_mm: float) -> Move:
    if isinstance(move, Rapid):
        return _moved_rapid(move, by_mm)
    return move if isinstance(move, Dwell) or move.z_mm is None else replace(move, z_mm=round(move.z_mm + by_mm, 6))


def _moved_rapid(move: Rapid, by_mm: float) -> Rapid:
    return replace(move, to_mm=round(move.to_mm + by_mm, 6)) if move.axis == "Z" else move
