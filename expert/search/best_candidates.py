"""The best candidate met so far for each insert and allowance of a step."""

import numpy as np

from expert.machining.arrays import Floats, Ints
from expert.operations.scoring import Scorer
from expert.operations.turning.cuts import Cuts
from expert.operations.turning.passes import Genes, decode, grid, level_counts
from expert.operations.turning.problem import TurningProblem

_CANDIDATES_AT_ONCE = 4000


class BestCandidates:
    """`scores` has a row for each allowance and a column for each insert, 0 where nothing feasible was met."""

    def __init__(self, problem: TurningProblem) -> None:
        self.problem = problem
        self.scorer = Scorer(problem)
        self.counts = level_counts(problem)
        self.scores = np.zeros((self.counts[0], len(problem)))
        self.tried = 0
        self._levels = np.zeros((self.counts[0], len(problem), 3), np.intp)

    def cuts(self, genes: Genes) -> Cuts:
        return Cuts(self.problem, decode(self.problem, genes))

    def evaluate(self, genes: Genes) -> tuple[Floats, Floats]:
        """Score the candidates and keep the best. Gives each one's score, and its excess over its worst limit."""
        cuts = self.cuts(genes)
        scores = self.scorer.score(cuts)
        self.tried += len(scores)
        better = np.flatnonzero(scores > self.scores[genes.allowance, genes.position])
        # Of several candidates for one cell the last written stays, so the best goes last.
        better = better[np.argsort(scores[better], kind="stable")]
        cells = genes.allowance[better], genes.position[better]
        self.scores[cells] = scores[better]
        self._levels[cells] = np.column_stack([levels[better] for levels in genes[2:]])
        return scores, cuts.violation

    def evaluate_in_chunks(self, genes: Genes) -> None:
        """Attempt any number of candidates in bounded memory."""
        for start in range(0, len(genes.position), _CANDIDATES_AT_ONCE):
            self.evaluate(Genes(*(part[start : start + _CANDIDATES_AT_ONCE] for part in genes)))

    def evaluate_all(self, positions: Ints, allowances: Ints | None = None) -> None:
        """Attempt every choice of passes, feed and speed for these inserts."""
        allowances = np.arange(self.counts[0]) if allowances is None else allowances
        for start in range(0, len(positions), 100):
            self.evaluate_in_chunks(
                grid(positions[start : start + 100], allowances, *(range(count) for count in self.counts[1:]))
            )

    def lightest_cuts(self, allowances: Ints | None = None) -> Genes:
        """The candidates most likely to be feasible: the lowest feed, at both ends of passes and of speed."""
        _, passes, _, lives = self.counts
        allowances = np.arange(self.counts[0]) if allowances is None else allowances
        ends = [0] if not self.problem.calibrated else list(range(lives))
        return grid(range(len(self.problem)), allowances, sorted({0, passes - 1}), [0], ends)

    def best_genes(self, allowance: int, position: int) -> Genes:
        return Genes(*(np.array([value]) for value in (position, allowance, *self._levels[allowance, position])))
