"""The stages of a plan together, and how their scores combine."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Generic

import numpy as np

from expert.machining.arrays import Floats, Ints
from expert.search.best_candidates import BestCandidates, P, safest_candidates
from expert.search.problem import SearchSettings, grid

# From a larger catalog, one quick pass picks this many tools for a search to look at closely.
SHORTLIST = 600


class SearchSpace(Generic[P]):
    """One or two stages, each with the best candidates met so far."""

    def __init__(self, stages: list[BestCandidates[P]], settings: SearchSettings) -> None:
        self.stages, self.settings = stages, settings
        self.problems = [stage.problem for stage in stages]
        total = sum(problem.weight for problem in self.problems)
        self.shares = [problem.weight / total for problem in self.problems]
        self.second_tool = settings.second_tool_cost / total

    @property
    def feasible(self) -> bool:
        """Whether some allowance suits every stage."""
        return bool(np.logical_and.reduce([stage.scores.any(axis=1) for stage in self.stages]).any())

    @cached_property
    def same_insert_index(self) -> Ints:
        """For each tool of the first stage, its position in the last, or -1."""
        first, last = self.problems[0].rows, self.problems[-1].rows
        positions = np.full(max(first.max(initial=0), last.max(initial=0)) + 1, -1)
        positions[last] = np.arange(len(last))
        return positions[first]

    def plan_score(self, stage_scores: list[Floats], two_tools: Floats | bool) -> Floats:
        """A harmonic mean, so that the times or costs of the stages add up. 0 where a stage has no score."""
        with np.errstate(divide="ignore"):
            inverse_score = sum(share / scores for share, scores in zip(self.shares, stage_scores, strict=True))
        return np.asarray(1 / (inverse_score + self.second_tool * two_tools))


def build_search_space(relaxed: Iterable[Iterable[P]], settings: SearchSettings, shortlist: bool) -> SearchSpace[P]:
    """Take the strictest problem with a plan from each stage's list. If none has one, the space is not `feasible`."""
    levels = [_probed(problems, shortlist) for problems in relaxed]
    stages = []
    for level in levels:
        for stage in level:
            if stage.scores.any():
                break
        stages.append(stage)
    space = SearchSpace(stages, settings)
    if not all(stage.scores.any() for stage in stages):
        return space
    # Each stage has a plan, but perhaps at no common allowance: the first stage is relaxed first.
    for index, level in enumerate(levels):
        while not space.feasible and (looser := next(level, None)):
            stages[index] = looser
            space = SearchSpace(stages, settings)
    return space


def _probed(problems: Iterable[P], shortlist: bool) -> Iterator[BestCandidates[P]]:
    for problem in problems:
        stage = BestCandidates(_shortlisted(problem) if shortlist and len(problem) > SHORTLIST else problem)
        stage.evaluate_in_chunks(safest_candidates(stage.problem))
        yield stage


def _shortlisted(problem: P) -> P:
    """The best tools at a middle allowance and typical levels, or else at the lowest levels."""
    stage, (allowances, *levels) = BestCandidates(problem), problem.counts
    stage.evaluate_in_chunks(grid(range(len(problem)), [allowances // 2], *problem.typical_levels()))
    unscored = np.flatnonzero(stage.scores[allowances // 2] == 0)
    if len(problem) - len(unscored) < SHORTLIST:
        stage.evaluate_in_chunks(grid(unscored, range(allowances), *([0] for _ in levels)))
    return problem.restricted(np.sort(np.argsort(-stage.scores.max(axis=0), kind="stable")[:SHORTLIST]))
