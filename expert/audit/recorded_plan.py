"""Check a recorded plan itself against today's rules and limits, whatever would be advised today."""

from collections.abc import Iterator, Mapping
from dataclasses import astuple, dataclass, fields, replace
from typing import Any

import numpy as np
from pydantic import ConfigDict, NonNegativeFloat, PositiveFloat, TypeAdapter, ValidationError, with_config
from typing_extensions import TypedDict

from expert.advice.infeasible import refusals
from expert.advice.recommend import Options, PipelineResult, plan_job, planning_context
from expert.audit.labels import limit_words
from expert.machining.arrays import Ints
from expert.machining.wording import UnitFormatter, significant
from expert.operations.context import PlanningContext
from expert.operations.jobs.job import parse_job
from expert.operations.jobs.resolving import resolve
from expert.operations.knowledge import Knowledge
from expert.operations.recorded_cuts import recorded_limits
from expert.operations.registry import operation_for
from expert.operations.screening import Screening
from expert.operations.stage import Relaxation
from expert.results.advice import Pass
from expert.results.trace import RELAXATIONS, Bound
from expert.results.trace_files import PartTraceFile, TraceFile
from expert.rules.apply_effects import apply_effects

# Recorded values are rounded, so a plan at a limit may seem a little past it.
_ROUNDING = 0.01


@dataclass(frozen=True)
class Break:
    """One thing that a recorded plan breaks. `cause` is a rule's id, the name of a limit, or a job key."""

    step: str | None
    cause: str
    text: str


class _Tool(TypedDict):
    code: str
    grade: str | None
    maker: str | None
    owned_as: str | None


@with_config(ConfigDict(allow_inf_nan=False))
class _Pass(TypedDict):
    diameter_mm: float
    ap_mm: NonNegativeFloat
    fn_mm_rev: PositiveFloat
    vc_m_min: PositiveFloat
    rpm: PositiveFloat
    force_n: NonNegativeFloat
    torque_nm: NonNegativeFloat
    power_kw: float
    time_min: float


class _Step(TypedDict):
    operation: str
    insert: _Tool
    passes: list[_Pass]


def part_breaks(file: PartTraceFile, knowledge: Knowledge) -> tuple[Break, ...] | None:
    """What the recorded cuts of a part break. None where one of them cannot be checked."""
    found: list[Break] = []
    for number in range(1, len(file.trace.jobs) + 1):
        cut = file.cut(number)
        job = resolve(parse_job(cut.trace.job.given), knowledge.shop)
        # A part may take any maker's tool, or one that the user does not own, and has its own checks of fit and reach.
        owned = any(step.insert.owned_as for plan in cut.trace.advice.plans for step in plan.steps)
        job = job if owned else replace(job, inserts=(), makers=("all",))
        if (breaks := plan_breaks(cut, plan_job(job, knowledge, Options(top=1)), knowledge)) is None:
            return None
        own = (one for one in breaks if one.step or one.cause not in ("stickout", "bar_overhang"))
        found += (replace(one, step=f"cut {number}, {one.step or job.feature}") for one in own)
    return tuple(found) if file.trace.jobs else None


def plan_breaks(file: TraceFile, now: PipelineResult, knowledge: Knowledge) -> tuple[Break, ...] | None:
    """What the first recorded plan breaks in the job as it is read `now`. None where it cannot be checked.

    What a step gave up when it was planned, the plan said then, so that is no break.
    """
    if not file.trace.advice.plans:
        return None
    recorded, gave_way = (
        file.record["advice"]["plans"][0]["steps"],
        {one.step: one.gave_way for one in file.trace.rules},
    )
    # A job that names no maker may use any maker's tool, though today's advice would start with one.
    job = now.advice.job if now.advice.job.makers else replace(now.advice.job, makers=("all",))
    screening = operation_for(job.feature).tools.screen(job, knowledge)
    context = planning_context(job, knowledge, screening).in_job_units()
    names = list(context.inferences)
    try:
        # A centre drill or a pilot comes before the job's own steps.
        steps = TypeAdapter(list[_Step]).validate_python(recorded[-len(names) :])
    except ValidationError:
        return None
    if [step["operation"] for step in steps] != names:
        return None
    stops = (stop for plan in now.advice.plans[:1] for stop in plan.stops)
    found = [Break(None, problem.key, problem.text) for problem in (*refusals(context.inferences), *stops)]
    today = (
        {stage.name: astuple(stage.relaxation) for stage in now.space.problems}
        if now.advice.plans and now.space
        else {}
    )
    for name, step in zip(names, steps, strict=True):
        needed = zip(RELAXATIONS, today.get(name, [False] * len(fields(Relaxation))), strict=True)
        relaxation = Relaxation(*(still or word in gave_way.get(name, ()) for word, still in needed))
        found += _step_breaks(step, context, screening, relaxation)
    return tuple(found)


def _step_breaks(
    step: _Step, context: PlanningContext, screening: Screening, relaxation: Relaxation
) -> Iterator[Break]:
    name, tool, words = step["operation"], step["insert"], UnitFormatter(context.job.units)
    tool_name = tool["owned_as"] or words.insert(tool["code"], tool["grade"] or "")
    if not len(rows := _rows_of(tool, screening.offers.columns)):
        places = _rows_of(tool, screening.everything.columns)
        if not len(places):
            yield Break(name, "catalog", f"The catalog no longer offers {tool_name} for this job.")
        faults = (screen for screen in screening.screens if len(places) and not screen.passed[places[0]])
        yield from (Break(name, screen.key, f"{tool_name} {screen.fault}.") for screen in faults)
        return
    narrowing = apply_effects(context.inferences[name], context.offers, relaxation.skip_insist)
    if not len(kept := np.flatnonzero(np.isin(narrowing.kept, rows))):
        for firing in narrowing.removed_by(int(rows[0])):
            yield Break(name, firing.rule_id, f"Rule {firing.rule_id} now removes {tool_name}. {firing.text}")
        return
    stage = operation_for(context.job.feature).problem.PROBLEM(context, name, narrowing, relaxation, kept[:1])
    for limit_name, limit in recorded_limits(stage, [Pass(**cut) for cut in step["passes"]]).items():
        if limit.usage[0] > 1 + _ROUNDING:
            rule = stage.limiting_rule(limit_name, 0)
            broken = Bound(
                limit=limit_name,
                side="at_least" if limit.at_least else "at_most",
                value=significant(limit.value[0]),
                bound=significant(float(limit.bound)),
                rule=rule.rule_id if rule else None,
            )
            what, value, allowed, setter = limit_words(broken, words)
            text = f"The {what} is {value}, and {setter} {'needs' if limit.at_least else 'allows'} {allowed}."
            yield Break(name, broken.rule or limit_name, f"{text} {rule.text}" if rule else text)


def _rows_of(tool: _Tool, columns: Mapping[str, Any]) -> Ints:
    if not len(columns.get("code", ())):
        return np.zeros(0, int)
    if tool["owned_as"] and "owned_as" in columns:
        # An owned tool may run on another grade's speeds than it did, so its grade decides only between equals.
        same = columns["owned_as"] == tool["owned_as"]
        for column in ("code", "grade"):
            narrower = same & (columns[column] == tool.get(column))
            same = narrower if narrower.any() else same
        return np.flatnonzero(same)
    same = (columns["code"] == tool["code"]) & (columns["grade"] == (tool["grade"] or ""))
    return np.flatnonzero(same & (columns["maker"] == tool["maker"]) if tool["maker"] else same)
