"""The best candidate met so far for each tool and allowance of a stage."""

from copy import copy
from typing import Generic, Self, TypeVar

import numpy as np

from expert.machining.arrays import Ints
from expert.search.problem import ALLOWANCE, TOOL, Candidates, Evaluation, StageProblem, grid

P = TypeVar("P", bound=StageProblem)
_CANDIDATES_AT_ONCE = 4000


class BestCandidates(Generic[P]):
    """`scores` has a row for each allowance and a column for each tool, 0 where nothing feasible was met."""

    def __init__(self, problem: P) -> None:
        self.problem = problem
        self.scores = np.zeros((problem.counts[0], len(problem)))
        self.times_tried = np.zeros(len(problem), np.intp)
        self._levels = np.zeros((*self.scores.shape, len(problem.counts) - 1), np.intp)

    @property
    def tried(self) -> int:
        return int(self.times_tried.sum())

    def copy(self) -> Self:
        twin = copy(self)
        twin.scores, twin.times_tried, twin._levels = self.scores.copy(), self.times_tried.copy(), self._levels.copy()
        return twin

    def evaluate(self, candidates: Candidates) -> Evaluation:
        """Evaluate the candidates, and keep the best."""
        evaluation = self.problem.evaluate(candidates)
        scores = evaluation.score
        np.add.at(self.times_tried, candidates[TOOL], 1)
        better = np.flatnonzero(scores > self.scores[candidates[ALLOWANCE], candidates[TOOL]])
        # Of several candidates for one cell the last written stays, so the best goes last.
        better = better[np.argsort(scores[better], kind="stable")]
        cells = candidates[ALLOWANCE, better], candidates[TOOL, better]
        self.scores[cells] = scores[better]
        self._levels[cells] = candidates[2:, better].T
        return evaluation

    def evaluate_in_chunks(self, candidates: Candidates) -> None:
        """Evaluate any number of candidates in bounded memory."""
        for start in range(0, candidates.shape[1], _CANDIDATES_AT_ONCE):
            self.evaluate(candidates[:, start : start + _CANDIDATES_AT_ONCE])

    def evaluate_all(self) -> Self:
        """Evaluate every combination of levels, for every tool and allowance."""
        for start in range(0, len(self.problem), 100):
            tools = range(start, min(start + 100, len(self.problem)))
            self.evaluate_in_chunks(grid(tools, *map(range, self.problem.counts)))
        return self

    def best(self, allowance: Ints | int, position: Ints | int) -> Candidates:
        """The best candidate for each pair of allowance and tool."""
        return np.array([position, allowance, *self._levels[allowance, position].T])


def safest_candidates(problem: StageProblem, positions: Ints | None = None) -> Candidates:
    """These tools, or else all, with every allowance and at the levels most likely to keep every limit."""
    tools = range(len(problem)) if positions is None else positions
    return grid(tools, range(problem.counts[0]), *problem.safest_levels())
