"""Between the operations and the search: the problems that it is given, and the plans that it returns."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from expert.networks.speed_table import mixes_makers
from expert.operations.context import PlanningContext
from expert.operations.cuts import Cuts
from expert.operations.stage import Genes, Relaxation, Stage
from expert.rules.apply_effects import apply_effects
from expert.search.best_candidates import BestCandidates
from expert.search.problem import SearchSettings
from expert.search.selection import Choice, best_choice
from expert.search.space import SearchSpace, build_search_space

_MOST_CHANGE_IN_INCHES = 0.08


@dataclass(frozen=True)
class SolvedPlan:
    """The genes and the cuts of each step hold one candidate."""

    score: float
    steps: tuple[tuple[Genes, Cuts], ...]


def search_space(problem: type[Stage], context: PlanningContext) -> SearchSpace[Stage]:
    """The job's steps, each relaxed only as far as it must be to have a plan."""
    weights = context.objective.weights
    second_tool_min = (weights.get("time", 0) + weights.get("cost", 0)) * context.handling_min["tool"]
    snap, variety = context.objective.snap, context.constants.variety
    settings = SearchSettings(second_tool_min, context.job.snap_threshold, snap, variety)
    return build_search_space((_relaxed(problem, context, name) for name in context.inferences), settings)


def solve(space: SearchSpace[Stage], choice: Choice) -> SolvedPlan:
    """The plan in the job's units.

    Tools are chosen and scored on metric values, so that both systems give the same ones. An inch job then gets
    the best values that are round in inches, unless they break a limit or change the time in cut too much.
    Tools of several makers are ranked on levelled speeds, and then planned on their maker's own.
    """
    steps, context = _steps(space, choice), space.problems[0].context
    if mixes_makers(context.offers):
        steps = _planned_again(space, choice, replace(context, levelled=False)) or steps
    if context.job.units != "metric" and (inch_steps := _planned_again(space, choice, context.in_job_units())):
        metric_min, inch_min = (sum(cuts.cut_time_min[0] for _, cuts in one) for one in (steps, inch_steps))
        steps = inch_steps if abs(inch_min / metric_min - 1) <= _MOST_CHANGE_IN_INCHES else steps
    return SolvedPlan(choice.score, steps)


def _planned_again(
    space: SearchSpace[Stage], choice: Choice, context: PlanningContext
) -> tuple[tuple[Genes, Cuts], ...]:
    """The best steps for the same tools in another context. Empty if none keeps every limit."""
    pairs = zip(space.problems, choice.positions, strict=True)
    stages = [BestCandidates(problem.restricted(np.array([at]), context)).evaluate_all() for problem, at in pairs]
    best = best_choice(narrow := SearchSpace(stages, space.settings))
    return _steps(narrow, best) if best else ()


def _steps(space: SearchSpace[Stage], choice: Choice) -> tuple[tuple[Genes, Cuts], ...]:
    steps = []
    for stage, position in zip(space.stages, choice.positions, strict=True):
        genes = Genes(*stage.best(choice.allowance, position)[:, np.newaxis])
        steps.append((genes, stage.problem.cuts(genes)))
    return tuple(steps)


def _relaxed(problem: type[Stage], context: PlanningContext, name: str) -> Iterator[Stage]:
    """The step as stated, then with more and more given up."""
    default_ra = name == list(context.inferences)[-1] and bool(context.job.ra_max) and not context.ra_stated
    finishes = sorted({False, default_ra})
    levels = [Relaxation(), *(Relaxation(True, skip) for skip in finishes)]
    if context.job.inserts:
        # Another of the user's inserts is better than a cut below the window.
        levels += [Relaxation(True, default_ra, skip_insist=True)]
    levels += [*(Relaxation(True, skip, True) for skip in finishes), Relaxation(True, default_ra, True, True)]
    narrowed = cache(lambda skip_insist: apply_effects(context.inferences[name], context.offers, skip_insist))
    return (problem(context, name, narrowed(level.skip_insist), level) for level in levels)
