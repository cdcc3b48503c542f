"""The stages of a plan together, and how their scores combine."""

from collections.abc import Iterable
from functools import cached_property
from typing import Generic

import numpy as np

from expert.machining.arrays import Floats, Ints
from expert.search.best_candidates import BestCandidates, P, safest_candidates
from expert.search.problem import TOOL, SearchSettings

# A plan is looked for among this many of the most promising tools, before all are tried.
_FIRST_PROBED = 12
_CARRIED_OVER = 200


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

    def start_from(self, like: "SearchSpace[P]") -> None:
        """Evaluate here the best candidates of a like problem, which has the same table of tools."""
        for stage, other in zip(self.stages, like.stages, strict=False):
            if (stage.problem.name, stage.problem.counts) != (other.problem.name, other.problem.counts):
                continue
            _, here, there = np.intersect1d(stage.problem.rows, other.problem.rows, True, return_indices=True)
            allowances, columns = np.nonzero(scores := other.scores[:, there])
            best = np.argsort(-scores[allowances, columns], kind="stable")[:_CARRIED_OVER]
            candidates = other.best(allowances[best], there[columns[best]])
            candidates[TOOL] = here[columns[best]]
            stage.evaluate_in_chunks(candidates)

    def plan_score(self, stage_scores: list[Floats], two_tools: Floats | bool) -> Floats:
        """A harmonic mean, so that the times or costs of the stages add up. 0 where a stage has no score."""
        with np.errstate(divide="ignore"):
            inverse_score = sum(share / scores for share, scores in zip(self.shares, stage_scores, strict=True))
        return np.asarray(1 / (inverse_score + self.second_tool * two_tools))


def build_search_space(relaxed: Iterable[Iterable[P]], settings: SearchSettings) -> SearchSpace[P]:
    """Take the strictest problem with a plan from each stage's list. If none has one, the space is not `feasible`."""
    levels = [map(_probed, problems) for problems in relaxed]
    stages = []
    for level in levels:
        for stage in level:
            if stage.scores.any():
                break
        stages.append(stage)
    space = SearchSpace(stages, settings)
    if space.feasible or not all(stage.scores.any() for stage in stages):
        return space
    # Each stage has a plan, but so far at no common allowance. Try the other tools, then relax the stages in order.
    for stage in stages:
        _probe_the_rest(stage)
    for index, level in enumerate(levels):
        while not space.feasible and (looser := next(level, None)):
            stages[index] = _probe_the_rest(looser)
            space = SearchSpace(stages, settings)
    return space


def _probed(problem: P) -> BestCandidates[P]:
    """Find out whether any tool keeps every limit. Only a problem that is hard to satisfy has every tool tried."""
    stage = BestCandidates(problem)
    stage.evaluate_in_chunks(safest_candidates(problem, np.argsort(-problem.promise, kind="stable")[:_FIRST_PROBED]))
    return stage if stage.scores.any() else _probe_the_rest(stage)


def _probe_the_rest(stage: BestCandidates[P]) -> BestCandidates[P]:
    stage.evaluate_in_chunks(safest_candidates(stage.problem, np.flatnonzero(stage.times_tried == 0)))
    return stage
