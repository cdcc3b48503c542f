"""The genetic search over one and two hidden layers (Solarte Pardo 2018, section 3.2)."""

from collections.abc import Callable
from dataclasses import replace
from enum import StrEnum
from typing import Any, NamedTuple

import numpy as np

from expert.machining.arrays import Floats, Mask
from expert.networks.datasets import TrainingSet
from expert.networks.fitting import Hyperparameters, fit_ensemble

UNSEARCHED_FOLDS = (0, 1, 2)
_VALIDATION_FOLDS = (3, 4)
FIRST_LAYERS = (4, 6, 8, 12, 15, 20, 24, 32, 40)
SECOND_LAYERS = (0, 4, 5, 7, 10)
POPULATION = 6
GENERATIONS = 3


class LayerScore(StrEnum):
    HELD_OUT = "held-out"
    DENSITY = "density"


class ErrorDensity(NamedTuple):
    """The properties by which the thesis compares two error distributions (its table 3-1)."""

    mse: float
    rmse: float
    mad: float
    most: float
    least: float
    mean: float
    deviation: float

    @classmethod
    def of(cls, errors: Floats) -> "ErrorDensity":
        # 1.4826 makes the median absolute deviation of a normal distribution equal its standard deviation.
        mad = 1.4826 * np.median(np.abs(errors - np.median(errors)))
        mse = np.mean(errors**2)
        return cls(*map(float, (mse, mse**0.5, mad, errors.max(), errors.min(), errors.mean(), errors.std())))


def density_score(training: ErrorDensity, test: ErrorDensity) -> float:
    """Score = 1 / (distance between the two densities x largest |mean| x largest range x largest |RMSE - MAD|).

    Higher is better. It rewards a mean error near zero, even by chance, so it only ranks networks on the same data.
    Source: Solarte Pardo (2018), equations 3-3 to 3-7 with k = 1.
    """
    both = (training, test)
    distance = float(np.linalg.norm(np.subtract(training, test)))
    mean = max(abs(errors.mean) for errors in both)
    spread = max(errors.most - errors.least for errors in both)
    skew = max(abs(errors.rmse - errors.mad) for errors in both)
    return 1 / max(distance * mean * spread * skew, 1e-30)


def unsearched(dataset: TrainingSet) -> Mask:
    """Mark the points that the search never sees. They give the final error."""
    return np.isin(dataset.fold, UNSEARCHED_FOLDS)


def search_layers(
    dataset: TrainingSet,
    parameters: Hyperparameters,
    score: LayerScore,
    seed: int,
    fits_closely: Callable[[Floats], bool],
    after_generation: Callable[[], None],
) -> tuple[int, ...]:
    """Find the best hidden layers. Those whose training errors pass `fits_closely` beat all others."""
    import pygad

    validation = np.isin(dataset.fold, _VALIDATION_FOLDS)
    learning = ~validation & ~unsearched(dataset)
    scores: dict[tuple[int, ...], float] = {}

    def score_layers(hidden: tuple[int, ...]) -> float:
        quick = replace(parameters, hidden=hidden, members=max(1, parameters.members // 3))
        ensemble = fit_ensemble(*dataset.part(learning), quick, seed)
        answers, published = np.exp(ensemble.predict(dataset.inputs)), np.exp(dataset.target)
        errors = answers - published
        if score is LayerScore.DENSITY:
            quality = density_score(ErrorDensity.of(errors[learning]), ErrorDensity.of(errors[validation]))
        else:
            quality = 1 / max(float(np.abs(errors / published)[validation].mean()), 1e-9)
        return quality if fits_closely((errors / published)[learning]) else -1 / quality

    def fitness(_search: Any, genes: Floats, _position: int) -> float:
        hidden = tuple(int(size) for size in genes if size)
        if hidden not in scores:
            scores[hidden] = score_layers(hidden)
        return scores[hidden]

    rng = np.random.default_rng(seed)
    usual = [*parameters.hidden, 0][:2]
    drawn = [[int(rng.choice(FIRST_LAYERS)), int(rng.choice(SECOND_LAYERS))] for _ in range(POPULATION - 1)]
    pygad.GA(
        initial_population=[usual, *drawn],
        gene_space=[list(FIRST_LAYERS), list(SECOND_LAYERS)],
        gene_type=int,
        fitness_func=fitness,
        num_generations=GENERATIONS,
        num_parents_mating=POPULATION // 2,
        crossover_type="uniform",
        mutation_num_genes=1,
        on_generation=lambda _search: after_generation(),
        random_seed=seed,
        suppress_warnings=True,
    ).run()
    return max(scores, key=scores.__getitem__)
