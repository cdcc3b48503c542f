"""Put one cut of a part to the pipeline as a job: first for the cost of each tool, then for a plan with one of them."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeVar

import numpy as np

from expert.advice.recommend import Options, plan_job, planning_context
from expert.advice.tool_costs import tool_costs
from expert.catalog.tool_table import ToolTable
from expert.errors import InputError
from expert.jobs.resolved import ResolvedJob
from expert.machining.arrays import Mask
from expert.operations.jobs.entries import Entry
from expert.operations.jobs.job import Job
from expert.operations.jobs.keys import JOB_KEYS, features_using
from expert.operations.jobs.resolving import resolve
from expert.operations.knowledge import Knowledge
from expert.operations.registry import operation_for
from expert.operations.screening import Screen, Screening
from expert.results.advice import Advice, Problem
from expert.rules.apply_effects import apply_effects

T = TypeVar("T")
Keys = Mapping[str, Any]
"""Job keys, with lengths in mm. None takes away a key that the part states."""
_KINDS = {"drilling": "drill"}
# The part's own simulation checks the reach, with the real jaws.
_OWN_STOPS = ("stickout", "bar_overhang")
SLENDER_KEYS = ("support", "STOP-PLUNGE")
"""The problems of work that stands too far out of the chuck."""


class NoPlanError(Exception):
    """This way of making the part fails. Another may not. `in_hole` says that it fails inside the part."""

    def __init__(self, *problems: Problem, in_hole: bool = False) -> None:
        super().__init__(*problems)
        self.problems, self.in_hole = problems, in_hole

    def at(self, place: str, in_hole: bool = False) -> "NoPlanError":
        return NoPlanError(*(Problem(one.key, f"{place}: {one.text}") for one in self.problems), in_hole=in_hole)


@contextmanager
def on_side(side: str) -> Iterator[None]:
    """Note on a failure which side of the part it is on."""
    try:
        yield
    except NoPlanError as error:
        error.in_hole = side == "internal"
        raise


def first_that_works(attempts: Iterable[Callable[[], T]], telling: Sequence[str] = ()) -> T:
    """The result of the first attempt that has a plan.

    If none has, the first error with a `telling` key is raised, or else the first of all.
    """
    errors = []
    for attempt in attempts:
        try:
            return attempt()
        except NoPlanError as error:
            errors.append(error)
    raise next((one for one in errors if one.problems[0].key in telling), errors[0])


class Demand(NamedTuple):
    """What the part's shape asks of a tool. `fault` completes "every tool ..."."""

    fault: str
    met_by: Callable[[ToolTable], Mask]
    cure: str = "Change the drawing there, or add such a tool."


class ToolKey(NamedTuple):
    """What makes two cuts share a station. A bar is one tool only at one diameter and overhang."""

    kind: str
    side: str
    code: str
    grade: str
    maker: str
    holder: str
    bar_diameter_mm: float | None
    bar_overhang_mm: float | None


@dataclass(frozen=True)
class Offer:
    """A job, and for each tool that can do it the cost in minutes and its row in `tools`."""

    job: ResolvedJob
    tools: ToolTable
    costs_min: dict[ToolKey, float]
    rows: dict[ToolKey, int]
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class JobPlanner:
    """Plans jobs that share a part's material, machine and other keys."""

    entries: Mapping[str, Entry]
    knowledge: Knowledge
    seed: int
    most_rpm: float = math.inf

    @property
    def options(self) -> Options:
        return Options(top=1, seed=self.seed)

    def spinning(self, keys: Keys) -> "JobPlanner":
        """The planner with the rules' limit on rpm for the whole work, of which one small cut knows nothing."""
        job = replace(self, most_rpm=math.inf).job(keys)
        screening = operation_for(job.feature).tools.screen(job, self.knowledge)
        inferences = planning_context(job, self.knowledge, screening).inferences.values()
        bounds = (apply_effects(one, screening.offers, True).bound("rpm", "at_most") for one in inferences)
        return replace(self, most_rpm=min(float(bound.min(initial=math.inf)) for bound in bounds))

    def job(self, keys: Keys) -> ResolvedJob:
        entries = {key: entry for key, entry in self.entries.items() if key not in keys}
        entries |= {key: Entry(_with_unit(key, value)) for key, value in keys.items() if value is not None}
        used = {key: entry for key, entry in entries.items() if keys["feature"] in features_using(key)}
        try:
            job = resolve(Job.from_entries(used), self.knowledge.shop)
        except InputError as error:
            if error.key in keys:
                raise NoPlanError(Problem(error.key or "", f"{error.key}: {error.cause}.")) from None
            raise
        if self.most_rpm >= job.max_rpm:
            return job
        steps = tuple(rpm for rpm in job.spindle_speeds if rpm <= self.most_rpm) or job.spindle_speeds[:1]
        return replace(job, max_rpm=max(steps or (math.floor(self.most_rpm), job.min_rpm)), spindle_speeds=steps)

    def offer(self, keys: Keys, demands: Sequence[Demand] = (), held_as: Keys | None = None) -> Offer:
        """The tools for a job. With `held_as`, they are those of that other job, in its holders."""
        job, warnings = self.job(keys), list[str]()
        holding = self.job(held_as) if held_as else job
        if holding.inserts and not len(self.owned(holding)):
            job, holding = replace(job, inserts=()), replace(holding, inserts=())
            warnings.append(f"You named no tool for {job.feature}, so this one is from the catalog.")
        failed = []
        for changes, warning in _wider_choices(job):
            wider, screening = replace(job, **changes), self._screened(replace(holding, **changes), demands)
            costs_min = tool_costs(wider, self.knowledge, screening).sum(axis=0)
            if np.isfinite(costs_min).any():
                rows = dict(zip(_tool_keys(holding, screening.offers), range(len(costs_min)), strict=True))
                by_tool = {key: float(costs_min[row]) for key, row in rows.items() if np.isfinite(costs_min[row])}
                return Offer(wider, screening.offers, by_tool, rows, (*warnings, *warning))
            failed.append((wider, screening))
        advice = plan_job(failed[-1][0], self.knowledge, self.options, failed[-1][1]).advice
        problems = advice.problems or [Problem("inserts", "No one tool can take all of this cut.")]
        noun = {"turning": "insert", "drill": "drill"}.get(tool_kind(job), "tool")
        raise NoPlanError(*(replace(one, text=one.text.replace("Every insert", f"Every {noun}")) for one in problems))

    def owned(self, job: ResolvedJob) -> ToolTable:
        """The user's tools of the job's kind, whether or not they fit."""
        return operation_for(job.feature).tools.screen(job, self.knowledge).everything

    def plan(self, offer: Offer, tool: ToolKey | None = None) -> Advice:
        """The job's best plan with this tool, or with any of those offered."""
        only = [] if tool is None else [Screen("inserts", "", np.arange(len(offer.tools)) == offer.rows[tool])]
        advice = plan_job(offer.job, self.knowledge, self.options, Screening(offer.tools, only)).advice
        if not advice.plans:
            raise NoPlanError(*advice.problems)
        plan = advice.plans[0]
        if stops := [stop for stop in plan.stops if stop.key not in _OWN_STOPS]:
            raise NoPlanError(*stops)
        warnings = (text for text in plan.warnings if all(text != stop.text for stop in plan.stops))
        return replace(advice, plans=(replace(plan, stops=(), warnings=(*offer.warnings, *warnings)),))

    def _screened(self, job: ResolvedJob, demands: Sequence[Demand]) -> Screening:
        found = operation_for(job.feature).tools.screen(job, self.knowledge)
        added = (Screen("shape", one.fault, one.met_by(found.everything), _always(one.cure)) for one in demands)
        return replace(found, screens=[*found.screens, *added])


def tool_kind(job: ResolvedJob) -> str:
    name = operation_for(job.feature).name
    return _KINDS.get(name, name)


def tool_side(job: ResolvedJob) -> str:
    return "internal" if job.internal else "external"


def _wider_choices(job: ResolvedJob) -> Iterator[tuple[dict[str, Any], tuple[str, ...]]]:
    """The job as stated, then with more makers. A choice that was meant for the turning tools goes last."""
    yield {}, ()
    if not job.inserts and not job.makers and tool_kind(job) == "turning":
        yield {"makers": ("all",)}, ()
    if (job.makers or job.cutting_material) and tool_kind(job) != "turning":
        warning = f"No tool of the makers or the cutting material that you named suits this {job.feature}."
        yield {"makers": (), "cutting_material": ()}, (warning,)


def _tool_keys(job: ResolvedJob, tools: ToolTable) -> Iterator[ToolKey]:
    names = ("code", "grade", "maker", "holder")
    columns = (tools[name].tolist() if name in tools.columns else [""] * len(tools) for name in names)
    kind, side = tool_kind(job), tool_side(job)
    bar = (job.bar_diameter, job.bar_overhang) if job.internal else (None, None)
    return (
        ToolKey(kind, side, code, grade, maker, holder, *bar)
        for code, grade, maker, holder in zip(*columns, strict=True)
    )


def _with_unit(key: str, value: Any) -> Any:
    """The part may be in inches, so a number needs its unit."""
    unit = {"length": "mm", "roughness": "um", "angle": "deg"}.get(JOB_KEYS[key].kind or "")
    return f"{round(float(value), 6):f} {unit}" if unit and not isinstance(value, str) else value


def _always(cure: str) -> Callable[[ToolTable], str]:
    return lambda _: cure
