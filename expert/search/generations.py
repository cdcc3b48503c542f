"""Run pygad with operators that work on a whole generation at once."""

import logging
from collections.abc import Callable
from typing import Any

import numpy as np
import pygad

from expert.machining.arrays import Floats


class _BatchGA(pygad.GA):  # type: ignore[misc]
    """pygad draws each gene and checks each fitness in Python, which takes far longer than the search itself."""

    def initialize_population(self, *_: Any, **__: Any) -> None:
        self.pop_size = (self.sol_per_pop, self.num_genes)
        self.population = self.initial_population = np.zeros(self.pop_size)

    def cal_pop_fitness(self) -> Floats:
        return np.asarray(self.fitness_func(self, self.population, None))

    def best_solution(self, pop_fitness: Floats) -> tuple[Floats, float, int]:
        best = int(pop_fitness.argmax())
        return self.population[best], float(pop_fitness[best]), best


def run_generations(
    population: Floats,
    generations: int,
    *,
    fitness: Callable[[Floats], Floats],
    select: Callable[[Floats, Floats], Floats],
    cross: Callable[[Floats, int], Floats],
    mutate: Callable[[Floats], Floats],
) -> tuple[Floats, list[float]]:
    """Return the last generation's best chromosome, and the best fitness of each generation.

    `select` picks the parents from a population and its fitness. The first parent lives on unchanged.
    """
    parents = population

    def pick(scores: Floats, count: int, run: Any) -> tuple[Floats, Any]:
        nonlocal parents
        parents = select(run.population, scores)
        return parents[:count], np.arange(count)

    run = _BatchGA(
        num_generations=generations,
        num_parents_mating=1,
        sol_per_pop=len(population),
        num_genes=population.shape[1],
        gene_type=np.float64,
        fitness_func=lambda _, chromosomes, __: fitness(chromosomes),
        parent_selection_type=pick,
        crossover_type=lambda _, shape, __: cross(parents, shape[0]),
        mutation_type=lambda children, _: mutate(children),
        keep_elitism=0,
        keep_parents=-1,
        suppress_warnings=True,
        logger=logging.getLogger(__name__),
    )
    run.population = population.copy()
    run.run()
    return run.best_solution(run.last_generation_fitness)[0], [float(best) for best in run.best_solutions_fitness]
