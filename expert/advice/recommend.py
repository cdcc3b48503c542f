"""The pipeline: job, material, rules, narrowed catalog, search, advice."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from types import ModuleType
from typing import Any

from expert.advice.comparison import effects
from expert.advice.infeasible import nothing_fits, obstacles, refusals
from expert.advice.plans import ExplainedPlan, build_plan
from expert.advice.set_ups import with_force_bounds
from expert.errors import InputError, quoted
from expert.files.shop import Shop, open_shop
from expert.jobs.resolved import ResolvedJob
from expert.machining.wording import UnitFormatter, listed
from expert.operations.context import PlanningContext
from expert.operations.jobs.job import Job, parse_job
from expert.operations.jobs.resolving import resolve
from expert.operations.knowledge import Knowledge, load_knowledge
from expert.operations.objectives import find_objective
from expert.operations.registry import operation_for
from expert.operations.screening import Screening
from expert.operations.solving import search_space, solve
from expert.operations.stage import Stage
from expert.operations.stops import with_stops
from expert.results.advice import Advice, Lazy, Problem, Tool
from expert.rules.facts import step_facts
from expert.search.run import SEARCHES, SearchResult, search
from expert.search.space import SearchSpace

MOST_PLANS = 50
LARGEST_SEED = 2**32 - 1


@dataclass(frozen=True)
class Options:
    """How a job is searched."""

    top: int = 3
    search: str = "ga"
    seed: int = 0

    def __post_init__(self) -> None:
        for key, least, most in (("top", 1, MOST_PLANS), ("seed", 0, LARGEST_SEED)):
            value = getattr(self, key)
            if isinstance(value, bool) or not hasattr(value, "__index__") or not least <= value <= most:
                raise InputError(f"expected a whole number from {least} to {most}, got {str(value)[:40]}", key)
            object.__setattr__(self, key, int(value))
        if self.search not in SEARCHES:
            raise InputError(f"expected {listed(SEARCHES, 'or')}, got {quoted(self.search)}", "search")


@dataclass(frozen=True)
class PipelineResult:
    """The advice, and the live state behind it, for questions that follow. `space` is None if nothing was searched."""

    advice: Advice
    screening: Screening
    space: SearchSpace[Stage] | None
    plans: list[ExplainedPlan]


def recommend(
    job: Job | Mapping[str, Any],
    top: int = 3,
    search: str = "ga",
    seed: int = 0,
    shop: str | os.PathLike[str] | None = None,
) -> Advice:
    """The best `top` plans for a job, with reasons. Bad input raises `InputError`.

    >>> job = {"material": "42CrMo4", "start_diameter": 50, "final_diameter": 40, "length": 100}
    >>> recommend(job).plans[0].steps[-1].passes[-1].diameter_mm
    40.0
    """
    options = Options(top, search, seed)
    return run_pipeline(parse_job(job), open_shop(shop), options).advice


def run_pipeline(job: Job, shop: Shop, options: Options) -> PipelineResult:
    """Advise on a job."""
    knowledge, resolved = load_knowledge(shop, operation_for(job.feature).name), resolve(job, shop)
    try:
        return plan_job(resolved, knowledge, options)
    except InputError as error:
        raise error.at(resolved.places.get(error.key or "")) from None


def plan_job(
    job: ResolvedJob, knowledge: Knowledge, options: Options, among: Screening | None = None
) -> PipelineResult:
    """Advise on a job whose material and machine are already looked up. `among` replaces the operation's screening."""
    operation = operation_for(job.feature)
    screening = among or operation.tools.screen(job, knowledge)
    context = planning_context(job, knowledge, screening)
    space, found, plans, problems = None, None, [], refusals(context.inferences)
    if not problems and not len(screening.offers):
        problems = [nothing_fits(job, screening)]
    if not problems:
        context_of = partial(planning_context, knowledge=knowledge, screening=screening)
        searched: list[SearchSpace[Stage]] = []
        context = with_force_bounds(context, context_of, partial(_forces_n, options, searched))
        space = search_space(operation.problem.PROBLEM, context)
        if space.feasible:
            found = _search(space, options, searched)
            space, plans = found.space, _plans(found, knowledge.shop)
        else:
            problems = obstacles(space)
    notes = (*job.assumptions, *screening.notes, *_unscoped_rules(context, knowledge), *_speed_notes(plans))
    notes += () if among else tuple(_what_to_buy(job, plans, knowledge, options))
    record = (context, screening, space, found, plans, vars(options), knowledge.hashes)
    return PipelineResult(_advice(job, plans, problems, notes, record, space), screening, space, plans)


def planning_context(job: ResolvedJob, knowledge: Knowledge, screening: Screening) -> PlanningContext:
    """Run the rules on each step of the job."""
    shop = knowledge.shop
    inferences = {step: knowledge.rules.infer(step_facts(job, step, shop)) for step in job.steps(shop)}
    calibrations = tuple(knowledge.calibrations.for_material(job.material))
    objective = find_objective(job.objective, shop)
    return PlanningContext(
        job, screening.offers, inferences, knowledge.networks, knowledge.constants, objective, calibrations
    )


def _search(space: SearchSpace[Stage], options: Options, searched: list[SearchSpace[Stage]]) -> SearchResult[Stage]:
    """Start from the job's last search, if any: under a bound on force, the best plan is often the one that set it."""
    if searched:
        space.start_from(searched[-1])
    found = search(space, options.search, options.seed, options.top)
    searched.append(found.space)
    return found


def _forces_n(options: Options, searched: list[SearchSpace[Stage]], context: PlanningContext) -> dict[str, float]:
    """The highest force in each step of the best plan."""
    space = search_space(operation_for(context.job.feature).problem.PROBLEM, context)
    if not space.feasible:
        return {}
    found = _search(space, replace(options, top=1), searched)
    return {cuts.problem.name: float(cuts.pass_force_n.max()) for _, cuts in solve(found.space, found.choices[0]).steps}


def _plans(found: SearchResult[Stage], shop: Shop) -> list[ExplainedPlan]:
    plans: list[ExplainedPlan] = []
    for rank, choice in enumerate(found.choices, 1):
        built = build_plan(solve(found.space, choice), rank, plans[0].plan if plans else None)
        plans.append(replace(built, plan=with_stops(built.plan, built.steps, shop)))
    return plans


def _advice(
    job: ResolvedJob,
    plans: list[ExplainedPlan],
    problems: list[Problem],
    notes: tuple[str, ...],
    record: tuple[Any, ...],
    space: SearchSpace[Stage] | None,
) -> Advice:
    if job.ra_max and any((one.plan.steps[-1].ra_um or 0) > job.ra_max for one in plans):
        # Only a default can be given up, and the advice must not state a limit that it does not keep.
        job = replace(job, ra_max=None)
    trace = Lazy(lambda: _tracing().trace_json(*record))
    blocked = Lazy(lambda: _tracing().blocked_trace(space))
    charts = Lazy(lambda: tuple(one.charts() for one in plans))
    status = "ok" if plans else "infeasible"
    return Advice(status, tuple(one.plan for one in plans), tuple(problems), notes, job, trace, blocked, charts)


def _unscoped_rules(context: PlanningContext, knowledge: Knowledge) -> list[str]:
    """The shop's rules that would have held, had their file named this feature."""
    found = (knowledge.rules.unscoped_rules_that_hold(inference.facts) for inference in context.inferences.values())
    if not (ids := [*dict.fromkeys(firing.rule_id for firings in found for firing in firings)]):
        return []
    cure = "Add `features:` to a rule file that should hold here."
    return [f"The shop's rules for turning were not applied to {context.job.feature}: {listed(ids)}. {cure}"]


def _tracing() -> ModuleType:
    """Imported only when a trace is read, since building its schema takes time."""
    return import_module("expert.advice.trace")


def _speed_notes(plans: list[ExplainedPlan]) -> list[str]:
    """Where the first plan's speeds come from, if not from the maker's row for this material."""
    steps = plans[0].steps if plans else []
    return [*dict.fromkeys(step.words.converted(note) for step in steps for note in step.speed_answer["notes"])]


def _what_to_buy(job: ResolvedJob, plans: list[ExplainedPlan], knowledge: Knowledge, options: Options) -> list[str]:
    """For a job that names its inserts: what the best of the whole catalog would save."""
    if not job.inserts:
        return []
    free = plan_job(replace(job, inserts=()), knowledge, replace(options, top=1)).advice.plans
    if not free:
        return []
    words, best = UnitFormatter(job.units), free[0]
    names = dict.fromkeys(_as_sold(step.insert, words) for step in best.main_steps)
    to_buy = listed(names)
    opening = f"The best {'inserts' if len(names) > 1 else 'insert'} to buy, {to_buy}, would"
    if not plans:
        return [f"{opening} do the job."]
    saved = plans[0].plan.cost - best.cost
    if saved <= 0.01 * plans[0].plan.cost:
        return [f"Buying would save nothing: with the catalog's best, {to_buy}, a part costs {best.cost:.2f}."]
    in_all = f", {saved * job.quantity:.2f} on {job.quantity} parts" if job.quantity > 1 else ""
    change = effects(best, plans[0].plan, words)
    return [f"{opening} save {saved:.2f} a part{in_all}. {change}"]


def _as_sold(tool: Tool, words: UnitFormatter) -> str:
    """The tool in its maker's current grade. No source lists the code in that grade, so the two are not joined."""
    if not tool.current_grade:
        return words.insert(tool.code, tool.grade or "")
    return f"{words.insert(tool.code, '')} in the current grade {tool.current_grade} (formerly {tool.grade})"
