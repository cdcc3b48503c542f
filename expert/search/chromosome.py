"""The layout of a chromosome, and its fitness once snapped to real tools."""

from typing import Any

import numpy as np

from expert.machining.arrays import Floats, Ints
from expert.search.snapping import Snapper
from expert.search.space import SearchSpace

_ALLOWANCE, _ONE_TOOL = -2, -1


class Chromosomes:
    """Each stage has genes for its tool, then one from 0 to 1 for each variable.

    Two more close the chromosome: the allowance, and whether the first stage's tool also does the last.
    """

    def __init__(self, space: SearchSpace[Any]) -> None:
        self.space = space
        self.snappers = [Snapper(problem) for problem in space.problems]
        self._tool_genes: list[slice] = []
        self._level_genes: list[list[int]] = []
        start = 0
        for snapper, problem in zip(self.snappers, space.problems, strict=True):
            self._tool_genes.append(slice(start, start := start + snapper.points.shape[1]))
            self._level_genes.append([_ALLOWANCE, *range(start, start := start + len(problem.counts) - 1)])
        self.length = start + 2
        self.lowest, self.highest = np.zeros(self.length), np.full(self.length, 1 - 1e-9)
        for genes, snapper in zip(self._tool_genes, self.snappers, strict=True):
            self.lowest[genes], self.highest[genes] = snapper.points.min(axis=0), snapper.points.max(axis=0)

    def first_population(self, size: int, random: np.random.Generator) -> Floats:
        """Real tools that are known to have a plan, at random levels."""
        population = random.random((size, self.length))
        for genes, stage, snapper in zip(self._tool_genes, self.space.stages, self.snappers, strict=True):
            population[:, genes] = snapper.points[random.choice(np.flatnonzero(stage.scores.any(axis=0)), size)]
        return population

    def fitness(self, population: Floats) -> Floats:
        """Positive for a feasible plan and negative for any other, the nearer to feasible the higher."""
        space, threshold, weight = self.space, self.space.settings.snap_threshold, self.space.settings.snap_weight
        positions, distances = self._snapped(population)
        scores, violation = [], np.zeros(len(population))
        for stage, genes, tools in zip(space.stages, self._level_genes, positions, strict=True):
            levels = (population[:, genes] * stage.problem.counts).astype(np.intp).T
            evaluation = stage.evaluate(np.vstack([tools, levels]))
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
        for genes, problem, snapper in zip(self._tool_genes, self.space.problems, self.snappers, strict=True):
            searched = chromosome[genes]
            (position,), (distance,) = snapper.snap(searched[np.newaxis])
            real = {"code": str(problem.column("code")[position]), **snapper.describe(snapper.points[position])}
            pair = {"searched": snapper.describe(searched), "snapped": real, "distance": round(float(distance), 3)}
            described.append({"step": problem.name, **pair})
        return described

    def _snapped(self, population: Floats) -> tuple[list[Ints], list[Floats]]:
        snaps = [one.snap(population[:, genes]) for genes, one in zip(self._tool_genes, self.snappers, strict=True)]
        positions, distances = [snap[0] for snap in snaps], [snap[1] for snap in snaps]
        if len(snaps) > 1:
            same = self.space.same_insert_index[positions[0]]
            shared = (population[:, _ONE_TOOL] > 0.7) & (same >= 0)
            positions[1], distances[1] = np.where(shared, same, positions[1]), np.where(shared, 0, distances[1])
        return positions, distances
