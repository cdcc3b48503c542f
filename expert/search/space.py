"""The steps of a job together: how much must give way before each has a plan, and how their scores combine."""

from collections.abc import Iterator
from functools import cache, cached_property

import numpy as np

from expert.machining.arrays import Floats, Ints
from expert.operations.context import PlanningContext
from expert.operations.turning.passes import grid
from expert.operations.turning.problem import Relaxation, TurningProblem
from expert.rules.apply_effects import apply_effects
from expert.search.best_candidates import BestCandidates

# From a larger catalog, one quick pass picks this many inserts for a search to look at closely.
SHORTLIST = 600


class SearchSpace:
    """One archive for each step, at the least leniency that gives the job a plan."""

    def __init__(self, archives: list[BestCandidates]) -> None:
        self.archives = archives
        self.context = archives[0].problem.context
        total_min = sum(archive.scorer.reference_min for archive in archives)
        self.shares = [archive.scorer.reference_min / total_min for archive in archives]
        weights = self.context.objective.weights
        paid_by_the_minute = weights.get("time", 0) + weights.get("cost", 0)
        self.second_tool = paid_by_the_minute * self.context.handling_min["tool"] / total_min

    @property
    def feasible(self) -> bool:
        """Whether some allowance suits every step."""
        return bool(np.logical_and.reduce([archive.scores.any(axis=1) for archive in self.archives]).any())

    @cached_property
    def same_insert_index(self) -> Ints:
        """For each insert of the first step, its position in the last, or -1."""
        positions = np.full(len(self.context.offers), -1)
        positions[self.archives[-1].problem.rows] = np.arange(len(self.archives[-1].problem))
        return positions[self.archives[0].problem.rows]

    def plan_score(self, step_scores: list[Floats], two_tools: Floats | bool) -> Floats:
        """A harmonic mean, so that the times or costs of the steps add up. 0 where a step has no score."""
        with np.errstate(divide="ignore"):
            inverse_score = sum(share / scores for share, scores in zip(self.shares, step_scores, strict=True))
        return np.asarray(1 / (inverse_score + self.second_tool * two_tools))


def build_search_space(context: PlanningContext, shortlist: bool) -> SearchSpace:
    """Loosen each step only as far as it must. If even that gives no plan, the space is not `feasible`."""
    levels = [_relaxation_levels(context, name, shortlist) for name in context.inferences]
    archives = []
    for level in levels:
        for archive in level:
            if archive.scores.any():
                break
        archives.append(archive)
    space = SearchSpace(archives)
    if not all(archive.scores.any() for archive in archives):
        return space
    # Each step has a plan, but perhaps at no common allowance: roughing gives way first.
    for index, level in enumerate(levels):
        while not space.feasible and (looser := next(level, None)):
            archives[index] = looser
            space = SearchSpace(archives)
    return space


def _relaxation_levels(context: PlanningContext, name: str, shortlist: bool) -> Iterator[BestCandidates]:
    last = name == list(context.inferences)[-1]
    finishes = (False, True) if last and context.job.ra_max and not context.ra_stated else (False,)
    rungs = [Relaxation()]
    rungs += [Relaxation(True, torn) for torn in finishes]
    if context.job.inserts:
        # Another insert from the same drawer is better than a cut below the window.
        rungs += [Relaxation(True, finishes[-1], waive=True)]
    rungs += [Relaxation(True, torn, True) for torn in finishes]
    rungs += [Relaxation(True, finishes[-1], True, True)]
    narrowed = cache(lambda waive: apply_effects(context.inferences[name], context.offers, waive))
    for relaxation in rungs:
        archive = BestCandidates(TurningProblem(context, name, narrowed(relaxation.waive), relaxation))
        if shortlist and len(archive.problem) > SHORTLIST:
            archive = _shortlisted(archive)
        archive.evaluate_in_chunks(archive.lightest_cuts())
        yield archive


def _shortlisted(archive: BestCandidates) -> BestCandidates:
    """The best inserts at a middling allowance, at a high feed or else at the lowest."""
    allowances, _, feeds, lives = archive.counts
    middle = [allowances // 2]
    archive.evaluate_in_chunks(grid(range(len(archive.problem)), middle, [0], [max(feeds - 2, 0)], [lives // 3]))
    unscored = np.flatnonzero(archive.scores[middle[0]] == 0)
    if len(archive.problem) - len(unscored) < SHORTLIST:
        archive.evaluate_in_chunks(grid(unscored, range(allowances), [0], [0], [0]))
    best = np.argsort(-archive.scores.max(axis=0), kind="stable")[:SHORTLIST]
    return BestCandidates(archive.problem.restricted(np.sort(best)))
