"""The layout of a chromosome, and its fitness once snapped to real tools."""

from typing import Any

import numpy as np

from expert.machining.arrays import Floats, Ints
from expert.search.selection import leaders
from expert.search.snapping import Snapper
from expert.search.space import SearchSpace

_ALLOWANCE, _ONE_TOOL = 0, 1
# How strongly a draw favours promising tools, and tools that were seldom tried.
_PROMISE_POWER, _TRIED_POWER = 6, 1.5
_AT_TYPICAL_LEVEL = 0.6


class Chromosomes:
    """A chromosome opens with whole numbers: the allowance, whether one tool does all stages, and each stage's levels.

    Each stage's tool follows: the position of the real tool that it comes from, then its sizes and categories.
    """

    def __init__(self, space: SearchSpace[Any]) -> None:
        self.space = space
        self.snappers = [Snapper(problem) for problem in space.problems]
        counts = [space.problems[0].counts[0], len(space.stages)]
        self._level_genes: list[slice] = []
        for problem in space.problems:
            self._level_genes.append(slice(len(counts), len(counts) + len(problem.counts) - 1))
            counts += problem.counts[1:]
        self.counts, self.length = np.array(counts), len(counts)
        self.tool_genes: list[slice] = []
        for snapper in self.snappers:
            self.tool_genes.append(slice(self.length + 1, self.length + 1 + snapper.points.shape[1]))
            self.length = self.tool_genes[-1].stop
        self._promise = [(problem.promise / problem.promise.max()) ** _PROMISE_POWER for problem in space.problems]

    def first_population(self, size: int, random: np.random.Generator) -> Floats:
        """Real tools at typical or random levels."""
        population = np.empty((size, self.length))
        population[:, : len(self.counts)] = random.integers(self.counts, size=(size, len(self.counts)))
        for index, problem in enumerate(self.space.problems):
            self.draw_tools(population, np.arange(size), index, random)
            levels = population[:, self._level_genes[index]]
            np.copyto(levels, np.ravel(problem.typical_levels()), where=random.random(levels.shape) < _AT_TYPICAL_LEVEL)
        return population

    def draw_tools(self, population: Floats, rows: Ints, index: int, random: np.random.Generator) -> None:
        """Give these chromosomes other real tools for a stage: mostly promising ones that were seldom tried."""
        weights = np.cumsum(self._promise[index] / (1 + self.space.stages[index].times_tried) ** _TRIED_POWER)
        # Evenly spaced draws repeat no tool by mere chance.
        draws = (random.permutation(len(rows)) + random.random()) / max(len(rows), 1) * weights[-1]
        self._set_tools(population, rows, index, np.searchsorted(weights, draws))

    def fittest(self, count: int) -> Floats:
        """The chromosomes of the best plans met so far, the best first. They differ in tool or allowance."""
        allowances, positions = leaders(self.space, count)
        fittest = np.empty((len(allowances), self.length))
        fittest[:, _ALLOWANCE] = allowances
        fittest[:, _ONE_TOOL] = (len(positions) > 1) & (self.space.same_insert_index[positions[0]] == positions[-1])
        for index, stage in enumerate(self.space.stages):
            self._set_tools(fittest, slice(None), index, positions[index])
            fittest[:, self._level_genes[index]] = stage.best(allowances, positions[index])[2:].T
        return fittest

    def fitness(self, population: Floats) -> Floats:
        """Positive for a feasible plan and negative for any other, the nearer to feasible the higher."""
        space, threshold, weight = self.space, self.space.settings.snap_threshold, self.space.settings.snap_weight
        positions, distances = self._snapped(population)
        scores, violation = [], np.zeros(len(population))
        for stage, genes, tools in zip(space.stages, self._level_genes, positions, strict=True):
            candidates = np.vstack([tools, population[:, _ALLOWANCE], population[:, genes].T]).astype(np.intp)
            evaluation = stage.evaluate(candidates)
            scores.append(evaluation.score)
            violation += evaluation.violation
        distance = np.maximum.reduce(distances)
        violation += np.maximum(distance - threshold - 1e-6, 0)
        two_tools = (space.same_insert_index[positions[0]] != positions[-1]).astype(float)
        closeness = (threshold + 1e-9) / (threshold + 1e-9 + distance)
        steering = (1 + weight * closeness) / (1 + weight)
        return np.where(violation > 0, -violation, space.plan_score(scores, two_tools) * steering)

    def describe(self, chromosome: Floats) -> list[dict[str, Any]]:
        """For each stage, the searched tool beside the real one that it snaps to."""
        described = []
        for index, (problem, snapper) in enumerate(zip(self.space.problems, self.snappers, strict=True)):
            (position,), (distance,) = self._snap(chromosome[np.newaxis], index)
            real = {"code": str(problem.column("code")[position]), **snapper.describe(snapper.points[position])}
            searched = snapper.describe(chromosome[self.tool_genes[index]])
            pair = {"searched": searched, "snapped": real, "distance": round(float(distance), 3)}
            described.append({"step": problem.name, **pair})
        return described

    def _set_tools(self, population: Floats, rows: Ints | slice, index: int, positions: Ints) -> None:
        genes = self.tool_genes[index]
        population[rows, genes.start - 1], population[rows, genes] = positions, self.snappers[index].points[positions]

    def _snap(self, population: Floats, index: int) -> tuple[Ints, Floats]:
        """A tool that neither crossover nor mutation has changed is still the real one that it came from."""
        genes, snapper = self.tool_genes[index], self.snappers[index]
        positions, distances = population[:, genes.start - 1].astype(np.intp), np.zeros(len(population))
        changed = (population[:, genes] != snapper.points[positions]).any(axis=1)
        positions[changed], distances[changed] = snapper.snap(population[changed, genes])
        return positions, distances

    def _snapped(self, population: Floats) -> tuple[list[Ints], list[Floats]]:
        snaps = [self._snap(population, index) for index in range(len(self.snappers))]
        positions, distances = [snap[0] for snap in snaps], [snap[1] for snap in snaps]
        if len(snaps) > 1:
            same = self.space.same_insert_index[positions[0]]
            shared = (population[:, _ONE_TOOL] > 0) & (same >= 0)
            positions[1], distances[1] = np.where(shared, same, positions[1]), np.where(shared, 0, distances[1])
        return positions, distances
