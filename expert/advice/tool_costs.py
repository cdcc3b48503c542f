"""What a job would take with each tool, for choosing one set of tools for several jobs."""

import numpy as np

from expert.advice.infeasible import refusals
from expert.advice.recommend import planning_context
from expert.jobs.resolved import ResolvedJob
from expert.machining.arrays import Floats
from expert.operations.knowledge import Knowledge
from expert.operations.registry import operation_for
from expert.operations.screening import Screening
from expert.operations.solving import search_space
from expert.search.best_candidates import safest_candidates
from expert.search.problem import grid


def tool_costs(job: ResolvedJob, knowledge: Knowledge, screening: Screening) -> Floats:
    """A row for each step and a column for each tool offered: the step's reference time over the tool's score.

    The unit is minutes, and a tool without a plan costs infinity. Only a few settings are tried, so it is an estimate.
    """
    context = planning_context(job, knowledge, screening)
    costs_min = np.full((len(context.inferences), len(screening.offers)), np.inf)
    if refusals(context.inferences) or not len(screening.offers):
        return costs_min
    for step_min, stage in zip(
        costs_min, search_space(operation_for(job.feature).problem.PROBLEM, context).stages, strict=True
    ):
        problem = stage.problem
        allowances, _, feeds, _ = problem.counts
        passes, _, lives = problem.typical_levels()
        feed_levels = sorted({*range(feeds - 1, -1, -2), max(feeds - 2, 0), 0})
        stage.evaluate_in_chunks(grid(range(len(problem)), [allowances // 2], passes, feed_levels, lives))
        stage.evaluate_in_chunks(safest_candidates(problem, np.flatnonzero(~stage.scores.any(axis=0))))
        with np.errstate(divide="ignore"):
            step_min[problem.rows] = problem.weight / stage.scores.max(axis=0)
    return costs_min
