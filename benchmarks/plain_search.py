"""The genetic search done the plain way, as the baseline of benchmarks/speed.py."""

import logging
from typing import Any

import numpy as np
import pygad
from sklearn.neural_network import MLPRegressor

from expert.machining.arrays import Floats
from expert.operations.stage import Stage
from expert.search.best_candidates import BestCandidates
from expert.search.chromosome import Chromosomes
from expert.search.selection import best_choice
from expert.search.space import SearchSpace


def plain_search(solved: SearchSpace[Stage], population: int, generations: int) -> float:
    """The best score met with pygad's own operators, one candidate at a time.

    Each candidate pays for one scikit-learn call, to a single member of the feed ensemble. The score itself comes from
    the product's tables, so that both searches climb the same hill.
    """
    space = SearchSpace([BestCandidates(problem) for problem in solved.problems], solved.settings)
    first_population = Chromosomes(solved).first_population(population, np.random.default_rng(0))
    chromosomes, network = (
        Chromosomes(space),
        _as_scikit_learn(space.problems[0].context.networks.feed.ensemble.members[0]),
    )
    features = np.zeros((1, network.n_features_in_))

    def fitness(_: Any, chromosome: Floats, __: int) -> float:
        network.predict(features)
        return float(chromosomes.fitness(np.clip(chromosome, chromosomes.lowest, chromosomes.highest)[np.newaxis])[0])

    pygad.GA(
        num_generations=generations,
        num_parents_mating=population // 3,
        initial_population=first_population,
        fitness_func=fitness,
        random_seed=0,
        suppress_warnings=True,
        logger=logging.getLogger(__name__),
    ).run()
    best = best_choice(space)
    return best.score if best else 0


def _as_scikit_learn(layers: list[tuple[Floats, Floats]]) -> Any:
    network = MLPRegressor(activation="tanh")
    network.coefs_ = [weights.reshape(len(weights), -1) for weights, _ in layers]
    network.intercepts_ = [np.ravel(biases) for _, biases in layers]
    network.n_layers_, network.n_features_in_, network.out_activation_ = len(layers) + 1, len(layers[0][0]), "identity"
    return network
