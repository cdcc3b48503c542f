"""Train both networks, and measure them on what they never saw."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from expert.files.shop import Shop
from expert.machining.arrays import Floats
from expert.networks import architecture
from expert.networks.acceptance import run_checks
from expert.networks.accuracy import Accuracy
from expert.networks.datasets import FOLDS, FeedLesson, SpeedLesson, TrainingSet
from expert.networks.evaluation import Review
from expert.networks.fitting import Hyperparameters, fit_ensemble, fit_linear
from expert.networks.perceptron import Ensemble
from expert.networks.weights import TrainingData, Weights

SPEED_RECIPE = Hyperparameters(hidden=(24,), weight_decay=0.02, iterations=600, members=2)
FEED_RECIPE = Hyperparameters(hidden=(8,), weight_decay=0.008, iterations=200, members=6)

Progress = Callable[[str, float], None]
"""Told what is being done, and the share of all the work that is finished."""


def train(
    shop: Shop, seed: int = 0, search: architecture.Score | None = None, progress: Progress | None = None
) -> Review:
    """Train on the built-in and the shop's published rows. The same rows and seed give the same weights."""
    data = TrainingData.of(shop)
    speeds, feeds = SpeedLesson.of(data.speeds, data.bridges, seed), FeedLesson.of(data.feeds, seed)
    steps, done = 2 * (FOLDS + 1 + (architecture.GENERATIONS if search else 0)), 0

    def advance(doing: str) -> Callable[[], None]:
        def step() -> None:
            nonlocal done
            done += 1
            if progress:
                progress(doing, done / steps)

        return step

    def speeds_fit(errors: Floats) -> bool:
        limits = data.bridges.settings["gate"]
        return bool((np.abs(errors) <= limits["speed_fitted_tolerance"]).mean() >= limits["speed_fitted_share"])

    speed_recipe, feed_recipe = SPEED_RECIPE, FEED_RECIPE
    if search:
        layers = architecture.search_layers(speeds, speed_recipe, search, seed, speeds_fit, advance("Speed layers"))
        speed_recipe = replace(speed_recipe, hidden=layers)
        layers = architecture.search_layers(feeds, feed_recipe, search, seed, lambda _: True, advance("Feed layers"))
        feed_recipe = replace(feed_recipe, hidden=layers)
    speed, speed_accuracy = _learn(speeds, speed_recipe, seed, bool(search), advance("Speed network"))
    feed, feed_accuracy = _learn(feeds, feed_recipe, seed, bool(search), advance("Feed network"))
    network = speeds.network(speed, np.ones(len(speeds.target), dtype=bool))
    weights = Weights(
        speed=speed,
        speed_rows=frozenset(network.trained),
        speed_accuracy=speed_accuracy,
        feed=feeds.network(feed, np.ones(len(feeds.target), dtype=bool)),
        feed_accuracy=feed_accuracy,
        data_digest=data.digest(),
        seed=seed,
    )
    return Review(weights, run_checks(speed_accuracy, feed_accuracy, network))


def _learn(
    lesson: TrainingSet, recipe: Hyperparameters, seed: int, searched: bool, step: Callable[[], None]
) -> tuple[Ensemble, Accuracy]:
    """Cross-validate, then fit on everything."""
    held_out, alone, linear = np.full((3, len(lesson.target)), np.nan)
    for fold in range(FOLDS):
        asked = lesson.fold == fold
        if asked.any():
            ensemble, (inputs, _) = fit_ensemble(*lesson.part(~asked), recipe, seed), lesson.part(asked)
            held_out[asked] = lesson.answers(ensemble, ~asked, asked)
            alone[asked] = np.exp(ensemble.predict(inputs))
            linear[asked] = np.exp(fit_linear(*lesson.part(~asked)).predict(inputs))
        step()
    alone[np.isnan(held_out)] = linear[np.isnan(held_out)] = np.nan
    everything = np.ones(len(lesson.target), dtype=bool)
    ensemble = fit_ensemble(lesson.inputs, lesson.target, recipe, seed)
    fitted = lesson.answers(ensemble, everything, everything)
    step()
    unsearched = architecture.unsearched(lesson) & searched
    published = np.exp(lesson.target)
    return ensemble, Accuracy(lesson.iso_group, lesson.unit, unsearched, published, fitted, held_out, alone, linear)
