"""Run a search, and work out its chosen plans in full."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from expert.operations.scoring import Scorer
from expert.operations.turning.cuts import Cuts
from expert.operations.turning.passes import Genes
from expert.operations.turning.problem import TurningProblem
from expert.search.best_candidates import BestCandidates
from expert.search.genetic import Evolution, evolve
from expert.search.refinement import refine
from expert.search.selection import Choice, alternatives, best_choice
from expert.search.space import SearchSpace

SEARCHES = ("ga", "exhaustive")
# Refining for this many plans whatever is asked keeps the first plan the same for any smaller `top`.
_LEAST_REFINED = 3


@dataclass(frozen=True)
class SolvedStep:
    """One candidate: `genes` and `cuts` have a single entry."""

    problem: TurningProblem
    scorer: Scorer
    genes: Genes
    cuts: Cuts

    @property
    def position(self) -> int:
        return int(self.genes.position[0])

    @property
    def row(self) -> int:
        """Its row in the brief's offers."""
        return int(self.problem.rows[self.position])

    @property
    def fn(self) -> float:
        return float(self.cuts.settings.fn[0])

    @property
    def stock_mm(self) -> float:
        return float(self.problem.stocks_mm[self.genes.allowance[0]])

    def of_insert(self, column: str) -> Any:
        return self.problem.context.offers[column].item(self.row)


@dataclass(frozen=True)
class SolvedPlan:
    score: float
    steps: tuple[SolvedStep, ...]

    @property
    def two_tools(self) -> bool:
        return self.steps[0].row != self.steps[-1].row


@dataclass(frozen=True)
class SearchResult:
    """The plans, best first. `evolution` is None after an exhaustive search."""

    plans: list[SolvedPlan]
    evolution: Evolution | None


def search(space: SearchSpace, method: str, seed: int, top: int) -> SearchResult:
    """Search a feasible space."""
    evolution = None
    if method == "exhaustive":
        for archive in space.archives:
            archive.evaluate_all(np.arange(len(archive.problem)))
    else:
        evolution = evolve(space, seed)
        refine(space, max(top, _LEAST_REFINED))
    return SearchResult([solve(space, choice) for choice in alternatives(space, top)], evolution)


def solve(space: SearchSpace, choice: Choice) -> SolvedPlan:
    """The plan in the job's units.

    Inserts are chosen and scored on metric values, so that both systems give the same ones. An inch job then gets
    the best values that are round in inches, and keeps the metric ones only if none keeps every limit.
    """
    score = choice.score
    if space.context.job.units != "metric":
        context = space.context.in_job_units()
        pairs = zip(space.archives, choice.positions, strict=True)
        rounded = SearchSpace(
            [BestCandidates(archive.problem.restricted(np.array([position]), context)) for archive, position in pairs]
        )
        for archive in rounded.archives:
            archive.evaluate_all(np.array([0]))
        if in_inches := best_choice(rounded):
            space, choice = rounded, in_inches
    steps = []
    for archive, position in zip(space.archives, choice.positions, strict=True):
        genes = archive.best_genes(choice.allowance, position)
        steps.append(SolvedStep(archive.problem, archive.scorer, genes, archive.cuts(genes)))
    return SolvedPlan(score, tuple(steps))
