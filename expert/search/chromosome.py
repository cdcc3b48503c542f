"""The layout of a chromosome, and its fitness once snapped to real inserts."""

from typing import Any

import numpy as np

from expert.machining.arrays import Floats, Ints
from expert.operations.turning.passes import Genes
from expert.search.snapping import INSERT_GENES, Snapper
from expert.search.space import SearchSpace

_STEP_GENES = INSERT_GENES + 3
_ALLOWANCE, _ONE_INSERT = -2, -1


class Chromosomes:
    """Each step has genes for its insert, then for passes, feed and speed from 0 to 1.

    Two more close the chromosome: the allowance, and whether the roughing insert also finishes.
    """

    def __init__(self, space: SearchSpace) -> None:
        self.space = space
        self.snappers = [Snapper(archive.problem) for archive in space.archives]
        self.length = _STEP_GENES * len(self.snappers) + 2
        self.lowest, self.highest = np.zeros(self.length), np.full(self.length, 1 - 1e-9)
        for index, snapper in enumerate(self.snappers):
            self.lowest[self._insert(index)] = snapper.points.min(axis=0)
            self.highest[self._insert(index)] = snapper.points.max(axis=0)

    def first_population(self, size: int, random: np.random.Generator) -> Floats:
        """Real inserts that are known to have a plan, at random settings."""
        population = random.random((size, self.length))
        for index, (archive, snapper) in enumerate(zip(self.space.archives, self.snappers, strict=True)):
            population[:, self._insert(index)] = snapper.points[
                random.choice(np.flatnonzero(archive.scores.any(axis=0)), size)
            ]
        return population

    def fitness(self, population: Floats) -> Floats:
        """Positive for a feasible plan and negative for any other, the nearer to feasible the higher."""
        space, threshold = self.space, self.space.context.job.snap_threshold
        positions, distances = self._snapped(population)
        scores, violation = [], np.zeros(len(population))
        for index, archive in enumerate(space.archives):
            genes = self._genes(index, population, positions[index])
            step_scores, step_excess = archive.evaluate(genes)
            scores.append(step_scores)
            violation += step_excess
        distance = np.maximum.reduce(distances)
        violation += np.maximum(distance - threshold - 1e-6, 0)
        two_tools = (space.same_insert_index[positions[0]] != positions[-1]).astype(float)
        closeness = (threshold + 1e-9) / (threshold + 1e-9 + distance)
        steering = (1 + space.context.objective.snap * closeness) / (1 + space.context.objective.snap)
        return np.where(violation > 0, -violation, space.plan_score(scores, two_tools) * steering)

    def describe(self, chromosome: Floats) -> list[dict[str, Any]]:
        """For each step, the searched insert beside the real one that it snaps to."""
        described = []
        for index, (archive, snapper) in enumerate(zip(self.space.archives, self.snappers, strict=True)):
            searched = chromosome[self._insert(index)]
            (position,), (distance,) = snapper.snap(searched[np.newaxis])
            real = {"code": str(archive.problem.column("code")[position]), **snapper.describe(snapper.points[position])}
            pair = {"searched": snapper.describe(searched), "snapped": real, "distance": round(float(distance), 3)}
            described.append({"step": archive.problem.name, **pair})
        return described

    def _insert(self, index: int) -> slice:
        return slice(index * _STEP_GENES, index * _STEP_GENES + INSERT_GENES)

    def _snapped(self, population: Floats) -> tuple[list[Ints], list[Floats]]:
        snaps = [snapper.snap(population[:, self._insert(index)]) for index, snapper in enumerate(self.snappers)]
        positions, distances = [snap[0] for snap in snaps], [snap[1] for snap in snaps]
        if len(snaps) > 1:
            same_insert_index = self.space.same_insert_index[positions[0]]
            shared = (population[:, _ONE_INSERT] > 0.7) & (same_insert_index >= 0)
            positions[1], distances[1] = (
                np.where(shared, same_insert_index, positions[1]),
                np.where(shared, 0, distances[1]),
            )
        return positions, distances

    def _genes(self, index: int, population: Floats, positions: Ints) -> Genes:
        start = self._insert(index).stop
        shares = population[:, [_ALLOWANCE, start, start + 1, start + 2]]
        return Genes(positions, *(shares * self.space.archives[index].counts).astype(np.intp).T)
