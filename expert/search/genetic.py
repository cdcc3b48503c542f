"""The genetic search for tools, allowance and levels."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from expert.machining.arrays import Floats
from expert.search.best_candidates import P
from expert.search.chromosome import Chromosomes
from expert.search.generations import run_generations
from expert.search.space import SearchSpace

GENERATIONS = 4
# Each of these counts of tools that a search exceeds adds half as many generations again.
_MANY_TOOLS = (300, 5000)
PARENTS = 20
# The population grows with the number of tools, between these two sizes.
POPULATION = (360, 2400)
_CHROMOSOMES_PER_TOOL = 1
# Parents are drawn by rank, the better ones more often.
_RANK_POWER = 1.5
# The chance that a level comes from the father, moves by one step, or is drawn anew.
_LEVEL_CROSS, _LEVEL_STEP, _LEVEL_RESET = 0.3, 0.25, 0.12
# The shares of children whose tool mixes both parents', changes some genes, or is another real one.
_TOOL_CROSS, _TOOL_MUTATE, _NEW_TOOL = 0.15, 0.15, 0.5
_TOOL_GENE_RATE = 0.3


@dataclass(frozen=True)
class Evolution:
    """The best fitness of each generation, and the tools of the last one's best."""

    best_by_generation: list[float]
    snaps: list[dict[str, Any]]


def evolve(space: SearchSpace[P], seed: int) -> Evolution:
    """Run the search. Every real plan that it meets is kept in the space."""
    chromosomes, random = Chromosomes(space), np.random.default_rng(seed)
    tool_count = max(map(len, space.problems))
    size = int(np.clip(_CHROMOSOMES_PER_TOOL * tool_count, *POPULATION))
    counts, levels = chromosomes.counts, slice(len(chromosomes.counts))

    def cross(parents: Floats, count: int) -> Floats:
        mothers, fathers = parents[(random.random((2, count)) ** _RANK_POWER * len(parents)).astype(np.intp)]
        np.copyto(mothers[:, levels], fathers[:, levels], where=random.random((count, len(counts))) < _LEVEL_CROSS)
        mixed = slice(round(count * _TOOL_CROSS))
        for genes in chromosomes.tool_genes:
            tools = mothers[mixed, genes]
            np.copyto(tools, fathers[mixed, genes], where=random.random(tools.shape) < 0.5)
        return np.asarray(mothers)

    def mutate(children: Floats) -> Floats:
        count = len(children)
        chance, draw = random.random((2, count, len(counts)))
        stepped = np.clip(children[:, levels] + np.sign(draw - 0.5) * (chance < _LEVEL_STEP), 0, counts - 1)
        children[:, levels] = np.where(chance > 1 - _LEVEL_RESET, np.floor(draw * counts), stepped)
        moved = slice(round(count * _TOOL_CROSS), round(count * (_TOOL_CROSS + _TOOL_MUTATE)))
        for index, genes in enumerate(chromosomes.tool_genes):
            tools = children[moved, genes]
            tools += random.standard_normal(tools.shape) * (random.random(tools.shape) < _TOOL_GENE_RATE)
            chromosomes.draw_tools(children, np.arange(round(count * (1 - _NEW_TOOL)), count), index, random)
        return children

    best, progress = run_generations(
        chromosomes.first_population(size, random),
        GENERATIONS * (2 + sum(tool_count > many for many in _MANY_TOOLS)) // 2,
        fitness=chromosomes.fitness,
        select=lambda *_: chromosomes.fittest(PARENTS),
        cross=cross,
        mutate=mutate,
    )
    return Evolution([round(fitness, 6) for fitness in progress], chromosomes.describe(best))
