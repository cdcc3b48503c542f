"""One consultation: job, material, rules, narrowed catalog, search, advice."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from expert import __version__
from expert.advice import trace
from expert.advice.plans import ExplainedPlan, build_plan
from expert.catalog.owned import left_out
from expert.errors import InputError, quoted
from expert.files.shop import Shop, open_shop
from expert.jobs.job import Job, parse_job
from expert.jobs.resolved import ResolvedJob, resolve
from expert.machining.wording import UnitFormatter, listed
from expert.operations.context import PlanningContext
from expert.operations.knowledge import Knowledge, load_knowledge
from expert.operations.objectives import find_objective
from expert.operations.turning.comparison import effects
from expert.operations.turning.infeasible import nothing_fits, obstacles, refusals
from expert.operations.turning.tools import Screening, screen
from expert.results.advice import Advice, LazyTrace, Plan
from expert.rules.facts import step_facts, steps_of
from expert.search.run import SEARCHES, SearchResult, search
from expert.search.space import SearchSpace, build_search_space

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
    space: SearchSpace | None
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
    knowledge, resolved = load_knowledge(shop), resolve(job, shop)
    try:
        return plan_job(resolved, knowledge, options)
    except InputError as error:
        raise error.at(resolved.places.get(error.key or "")) from None


def plan_job(job: ResolvedJob, knowledge: Knowledge, options: Options) -> PipelineResult:
    """Advise on a job whose material and machine are already looked up."""
    screening = screen(job, knowledge)
    context = _brief(job, knowledge, screening)
    unused = left_out(job.inserts, job.material.iso_group, knowledge.shop) if job.inserts else ()
    space, outcome, problems = None, None, refusals(context.inferences)
    if not problems and not len(screening.offers):
        problems = [nothing_fits(job, screening, unused)]
    if not problems:
        space = build_search_space(context, shortlist=options.search == "ga")
        if space.feasible:
            outcome = search(space, options.search, options.seed, options.top)
        else:
            problems = obstacles(space)
    explained = _worked_plans(outcome)
    plans = tuple(one.plan for one in explained)
    bridged = dict.fromkeys(
        UnitFormatter(job.units).converted(note)
        for one in explained[:1]
        for step in one.steps
        for note in step.networks["speed"]["notes"]
    )
    notes = (*job.assumptions, *unused, *bridged, *_what_to_buy(job, plans, knowledge, options))
    # What a later question could disturb is recorded now, and the rest when a trace is asked for.
    searched = trace.search_trace(space, outcome) if space and outcome else None
    record = LazyTrace(partial(_record, context, screening, space, explained, options, knowledge.hashes, searched))
    if job.ra_max and any(plan.steps[-1].ra_um > job.ra_max for plan in plans):
        # Only a default can give way, and the advice must not state a limit that it does not keep.
        job = replace(job, ra_max=None)
    advice = Advice("ok" if plans else "infeasible", plans, tuple(problems), notes, job, record)
    return PipelineResult(advice, screening, space, explained)


def _record(
    context: PlanningContext,
    screening: Screening,
    space: SearchSpace | None,
    explained: list[ExplainedPlan],
    options: Options,
    hashes: dict[str, str],
    searched: dict[str, Any] | None,
) -> dict[str, Any]:
    steps = {archive.problem.name: archive.problem for archive in space.archives} if space else {}
    return {
        "version": __version__,
        "options": vars(options),
        "hashes": hashes,
        "job": trace.job_trace(context.job),
        "catalog": trace.screening_trace(screening),
        "rules": [trace.rules_trace(name, found, steps.get(name)) for name, found in context.inferences.items()],
        "search": searched,
        "plans": [trace.plan_trace(one) for one in explained],
    }


def _brief(job: ResolvedJob, knowledge: Knowledge, screening: Screening) -> PlanningContext:
    shop = knowledge.shop
    inferences = {step: knowledge.rules.infer(step_facts(job, step, shop)) for step in steps_of(job, shop)}
    calibrations = tuple(knowledge.calibrations.for_material(job.material))
    objective = find_objective(job.objective, shop)
    return PlanningContext(
        job, screening.offers, inferences, knowledge.networks, knowledge.constants, objective, calibrations
    )


def _worked_plans(outcome: SearchResult | None) -> list[ExplainedPlan]:
    explained: list[ExplainedPlan] = []
    for rank, solved in enumerate(outcome.plans if outcome else [], 1):
        explained.append(build_plan(solved, rank, explained[0].plan if explained else None))
    return explained


def _what_to_buy(job: ResolvedJob, plans: tuple[Plan, ...], knowledge: Knowledge, options: Options) -> list[str]:
    """For a job that names its inserts: what the best of the whole catalog would save."""
    if not job.inserts:
        return []
    free = plan_job(replace(job, inserts=()), knowledge, replace(options, top=1)).advice.plans
    if not free:
        return []
    words, best = UnitFormatter(job.units), free[0]
    to_buy = listed(dict.fromkeys(words.insert(step.insert.code, step.insert.grade) for step in best.steps))
    if not plans:
        return [f"The best insert to buy, {to_buy}, would do the job."]
    saved = plans[0].cost - best.cost
    if saved <= 0.01 * plans[0].cost:
        return [f"Buying would save nothing: the catalog's best, {to_buy}, costs {best.cost:.2f} a part."]
    in_all = f", {saved * job.quantity:.2f} on {job.quantity} parts" if job.quantity > 1 else ""
    return [
        f"The best insert to buy, {to_buy}, would save {saved:.2f} a part{in_all}. {effects(best, plans[0], words)}"
    ]
