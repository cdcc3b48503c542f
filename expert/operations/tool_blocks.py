"""Group the passes of a plan into tool blocks, each with its station, spindle setting and operator prompts."""

import math
from collections.abc import Sequence
from dataclasses import replace

from expert.jobs.resolved import ResolvedJob
from expert.machining import formulas
from expert.machining.units import from_metric, show, to_metric
from expert.results.advice import Pass, Plan, Step
from expert.results.moves import PassMoves, Rapid, SpindleSetting, ToolBlock

# S is a whole number. Where that would change a pass's rpm by more than this share, the rpm is written in its place.
_SPEED_TOLERANCE = 0.01


def all_passes(plan: Plan) -> list[tuple[Step, Pass]]:
    """Every pass of the plan in order, with its step."""
    return [(step, cut) for step in plan.steps for cut in step.passes]


def tool_number(plan: Plan, step: Step) -> int:
    """The step's turret station. Steps with the same insert and holder share one."""
    tools = list(dict.fromkeys((other.insert, other.holder) for other in plan.steps))
    return tools.index((step.insert, step.holder)) + 1


def tool_blocks(
    job: ResolvedJob,
    plan: Plan,
    passes: Sequence[PassMoves],
    approach: tuple[Rapid, ...],
    withdraw: tuple[Rapid, ...] = (),
    feeds_in_x: bool = False,
) -> tuple[ToolBlock, ...]:
    """Start a block at each step, at each change of gear, and before a pass that the edge would not last.

    `passes` has one entry for each pass of the plan. Where the tool `feeds_in_x`, no one rpm can replace a constant
    surface speed.
    """
    blocks: list[ToolBlock] = []
    last_step, last_rpm, worn = None, None, 0.0
    for (step, cut), moves in zip(all_passes(plan), passes, strict=True):
        station, prompts = tool_number(plan, step), []
        wear = cut.time_min / (step.tool_life_min or math.inf)
        if blocks and blocks[-1].station != station:
            worn = 0
        if worn and worn + wear > 1:
            prompts.append("Index the insert. This edge would not last the next pass.")
            worn = 0
        if job.spindle_speeds and cut.rpm != last_rpm:
            prompts.append(f"Set the spindle to {show(cut.rpm, 'rpm')}.")
        if prompts or step is not last_step:
            spindle = _spindle_setting(step, job.units, feeds_in_x)
            blocks.append(ToolBlock(step.title, station, spindle, step.coolant, approach, (), withdraw, (*prompts,)))
        if blocks[-1].spindle.vc_m_min and has_own_speed(step, cut):
            moves = replace(moves, vc_m_min=_whole_speed(cut.vc_m_min, job.units))
        blocks[-1] = replace(blocks[-1], passes=(*blocks[-1].passes, moves))
        last_step, last_rpm, worn = step, cut.rpm, worn + wear
    return tuple(blocks)


def has_own_speed(step: Step, cut: Pass) -> bool:
    """Whether a pass runs at another surface speed than its step's, and not because of the limit on rpm."""
    free = not step.constant_rpm and cut.rpm < step.rpm_limit - 1
    return free and abs(cut.vc_m_min - step.set_vc_m_min) > 2 * _SPEED_TOLERANCE * step.set_vc_m_min + 0.1


def _whole_speed(vc_m_min: float, units: str) -> float:
    return to_metric(float(max(math.floor(from_metric(vc_m_min, "speed", units) + 0.05), 1)), "speed", units)


def _spindle_setting(step: Step, units: str, feeds_in_x: bool) -> SpindleSetting:
    cap_rpm = max(math.floor(step.rpm_limit), 1)
    if step.constant_rpm:
        return SpindleSetting(cap_rpm)
    vc_m_min = _whole_speed(step.set_vc_m_min, units)
    shares = (min(formulas.spindle_rpm(vc_m_min, cut.diameter_mm), cap_rpm) / cut.rpm for cut in step.passes)
    close_enough = feeds_in_x or all(abs(share - 1) <= _SPEED_TOLERANCE for share in shares)
    return SpindleSetting(cap_rpm, vc_m_min if close_enough else None)
