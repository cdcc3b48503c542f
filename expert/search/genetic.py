"""The genetic search, run by pygad with operators that work on a whole generation at once."""

import logging
from dataclasses import dataclass
from typing import Any

import numpy as np
import pygad

from expert.machining.arrays import Floats, Ints
from expert.search.best_candidates import P
from expert.search.chromosome import Chromosomes
from expert.search.space import SearchSpace

POPULATION = 30
GENERATIONS = 6
PARENTS = 8
ELITE = 2
_MUTATION_RATE = 0.2
_MUTATION_SPREAD = 0.25


@dataclass(frozen=True)
class Evolution:
    """The best fitness of each generation, and the tools of the last one's best."""

    best_by_generation: list[float]
    snaps: list[dict[str, Any]]


def evolve(space: SearchSpace[P], seed: int) -> Evolution:
    """Run the search. Every real plan that it meets is kept in the space."""
    chromosomes, random = Chromosomes(space), np.random.default_rng(seed)
    spread = (chromosomes.highest - chromosomes.lowest) * _MUTATION_SPREAD

    def select(fitness: Floats, count: int, run: Any) -> tuple[Floats, Ints]:
        best = np.argsort(-fitness, kind="stable")[:count]
        return run.population[best], best

    def cross(parents: Floats, shape: tuple[int, int], _: Any) -> Floats:
        mothers, fathers = parents[random.integers(len(parents), size=(2, shape[0]))]
        return np.asarray(np.where(random.random(shape) < 0.5, mothers, fathers))

    def mutate(offspring: Floats, _: Any) -> Floats:
        changes = random.standard_normal(offspring.shape) * spread * (random.random(offspring.shape) < _MUTATION_RATE)
        return np.asarray(np.clip(offspring + changes, chromosomes.lowest, chromosomes.highest))

    run = pygad.GA(
        num_generations=GENERATIONS,
        num_parents_mating=PARENTS,
        initial_population=chromosomes.first_population(POPULATION, random),
        fitness_func=lambda _, population, __: chromosomes.fitness(np.asarray(population)).tolist(),
        fitness_batch_size=POPULATION,
        parent_selection_type=select,
        crossover_type=cross,
        mutation_type=mutate,
        keep_elitism=ELITE,
        suppress_warnings=True,
        logger=logging.getLogger(__name__),
    )
    run.run()
    best = run.population[int(np.argmax(run.last_generation_fitness))]
    return Evolution([round(float(fitness), 6) for fitness in run.best_solutions_fitness], chromosomes.describe(best))
