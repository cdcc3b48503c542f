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
_JUDGING_FOLDS = (3, 4)
FIRST_LAYERS = (4, 6, 8, 12, 15, 20, 24, 32, 40)
SECOND_LAYERS = (0, 4, 5, 7, 10)
POPULATION = 6
GENERATIONS = 3


class Score(StrEnum):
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
    """Equations 3-3 to 3-7 with k = 1. Higher is better; it rewards a mean error near zero, lucky or not."""
    both = (training, test)
    distance = float(np.linalg.norm(np.subtract(training, test)))
    mean = max(abs(errors.mean) for errors in both)
    spread = max(errors.most - errors.least for errors in both)
    skew = max(abs(errors.rmse - errors.mad) for errors in both)
    return 1 / max(distance * mean * spread * skew, 1e-30)


def unsearched(lesson: TrainingSet) -> Mask:
    """The points kept from the search, for the final error."""
    return np.isin(lesson.fold, UNSEARCHED_FOLDS)


def search_layers(
    lesson: TrainingSet,
    recipe: Hyperparameters,
    score: Score,
    seed: int,
    fits_closely: Callable[[Floats], bool],
    after_generation: Callable[[], None],
) -> tuple[int, ...]:
    """The best hidden layers. Any whose training errors pass `fits_closely` beats any whose errors do not."""
    import pygad

    judging = np.isin(lesson.fold, _JUDGING_FOLDS)
    learning = ~judging & ~unsearched(lesson)
    scores: dict[tuple[int, ...], float] = {}

    def judge(hidden: tuple[int, ...]) -> float:
        quick = replace(recipe, hidden=hidden, members=max(1, recipe.members // 3))
        ensemble = fit_ensemble(*lesson.part(learning), quick, seed)
        answers, published = np.exp(ensemble.predict(lesson.inputs)), np.exp(lesson.target)
        errors = answers - published
        if score is Score.DENSITY:
            merit = density_score(ErrorDensity.of(errors[learning]), ErrorDensity.of(errors[judging]))
        else:
            merit = 1 / max(float(np.abs(errors / published)[judging].mean()), 1e-9)
        return merit if fits_closely((errors / published)[learning]) else -1 / merit

    def fitness(_search: Any, genes: Floats, _position: int) -> float:
        hidden = tuple(int(size) for size in genes if size)
        if hidden not in scores:
            scores[hidden] = judge(hidden)
        return scores[hidden]

    rng = np.random.default_rng(seed)
    usual = [*recipe.hidden, 0][:2]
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
