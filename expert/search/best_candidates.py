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
        self.tried = 0
        self._levels = np.zeros((*self.scores.shape, len(problem.counts) - 1), np.intp)

    def copy(self) -> Self:
        twin = copy(self)
        twin.scores, twin._levels = self.scores.copy(), self._levels.copy()
        return twin

    def evaluate(self, candidates: Candidates) -> Evaluation:
        """Evaluate the candidates, and keep the best."""
        evaluation = self.problem.evaluate(candidates)
        scores = evaluation.score
        self.tried += len(scores)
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

    def evaluate_all(self, positions: Ints | None = None, allowances: Ints | None = None) -> Self:
        """Evaluate every combination of levels, for these tools and allowances or else for all."""
        positions = np.arange(len(self.problem)) if positions is None else positions
        every_allowance, *levels = map(range, self.problem.counts)
        for start in range(0, len(positions), 100):
            tools = positions[start : start + 100]
            self.evaluate_in_chunks(grid(tools, every_allowance if allowances is None else allowances, *levels))
        return self

    def best(self, allowance: int, position: int) -> Ints:
        """The best candidate for this allowance and tool."""
        return np.array([position, allowance, *self._levels[allowance, position]])


def safest_candidates(problem: StageProblem) -> Candidates:
    """Every tool and allowance, at the levels most likely to keep every limit."""
    return grid(range(len(problem)), range(problem.counts[0]), *problem.safest_levels())
