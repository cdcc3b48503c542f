"""Train the networks, and measure their errors on held-out data."""

from collections.abc import Callable
from dataclasses import replace
from itertools import count

import numpy as np

from expert.catalog.tables import take
from expert.files.shop import Shop
from expert.machining.arrays import Floats
from expert.networks import architecture
from expert.networks.acceptance import run_checks
from expert.networks.accuracy import Accuracy
from expert.networks.datasets import FOLDS, FeedTrainingSet, GradeTrainingSet, SpeedTrainingSet, TrainingSet
from expert.networks.evaluation import NetworkEvaluation
from expert.networks.fitting import Hyperparameters, fit_ensemble, fit_linear
from expert.networks.perceptron import Ensemble
from expert.networks.weights import TrainingData, Weights

SPEED_PARAMETERS = Hyperparameters(hidden=(24,), weight_decay=0.02, iterations=600, members=2)
GENERAL_PARAMETERS = Hyperparameters(hidden=(10,), weight_decay=2.0, iterations=150, members=3)
FEED_PARAMETERS = Hyperparameters(hidden=(8,), weight_decay=0.008, iterations=200, members=6)

Progress = Callable[[str, float], None]
"""Called with the current task, and the share of all the work that is finished."""


def train(
    shop: Shop, seed: int = 0, search: architecture.LayerScore | None = None, progress: Progress | None = None
) -> NetworkEvaluation:
    """Train on the built-in and the shop's published rows. The same rows and seed give the same weights."""
    data = TrainingData.of(shop)
    speeds, feeds = SpeedTrainingSet.of(data.speeds, data.interpolation, seed), FeedTrainingSet.of(data.feeds, seed)
    grades = GradeTrainingSet.of(data.speeds, data.interpolation, seed)
    steps, done = 3 * (FOLDS + 1) + 2 * (architecture.GENERATIONS if search else 0), count(1)

    def advance(doing: str) -> Callable[[], None]:
        return lambda: progress(doing, next(done) / steps) if progress else None

    def speeds_fit(errors: Floats) -> bool:
        limits = data.interpolation.settings["gate"]
        return bool((np.abs(errors) <= limits["speed_fitted_tolerance"]).mean() >= limits["speed_fitted_share"])

    speed_model, feed_model = SPEED_PARAMETERS, FEED_PARAMETERS
    if search:
        layers = architecture.search_layers(speeds, speed_model, search, seed, speeds_fit, advance("Speed layers"))
        speed_model = replace(speed_model, hidden=layers)
        layers = architecture.search_layers(feeds, feed_model, search, seed, lambda _: True, advance("Feed layers"))
        feed_model = replace(feed_model, hidden=layers)
    speed, speed_accuracy = _validate_and_fit(speeds, speed_model, seed, bool(search), advance("Speed network"))
    feed, feed_accuracy = _validate_and_fit(feeds, feed_model, seed, bool(search), advance("Feed network"))
    general, grade_accuracy = _validate_and_fit(grades, GENERAL_PARAMETERS, seed, False, advance("General network"))
    network = speeds.network(speed, np.ones(len(speeds.target), dtype=bool))
    weights = Weights(
        speed=speed,
        speed_rows=frozenset(network.trained),
        speed_accuracy=speed_accuracy,
        feed=feeds.network(feed, np.ones(len(feeds.target), dtype=bool)),
        feed_accuracy=feed_accuracy,
        data_digest=data.digest(),
        seed=seed,
        general=general,
        grade_accuracy=grade_accuracy,
    )
    return NetworkEvaluation(weights, run_checks(weights, network))


def _validate_and_fit(
    dataset: TrainingSet, parameters: Hyperparameters, seed: int, searched: bool, step: Callable[[], None]
) -> tuple[Ensemble, Accuracy]:
    """Cross-validate, then fit on everything."""
    held_out, alone, linear = np.full((3, len(dataset.target)), np.nan)
    for fold in range(FOLDS):
        in_test = dataset.fold == fold
        if in_test.any():
            learnt, inputs = dataset.part(~in_test), take(dataset.inputs, in_test)
            ensemble = fit_ensemble(*learnt, parameters, seed)
            held_out[in_test] = dataset.answers(ensemble, ~in_test, in_test)
            alone[in_test] = np.exp(ensemble.predict(inputs))
            linear[in_test] = np.exp(fit_linear(*learnt).predict(inputs))
        step()
    alone[np.isnan(held_out)] = linear[np.isnan(held_out)] = np.nan
    everything = np.ones(len(dataset.target), dtype=bool)
    ensemble = fit_ensemble(*dataset.part(everything), parameters, seed)
    fitted = dataset.fitted(ensemble)
    step()
    unsearched = architecture.unsearched(dataset) & searched
    published = np.exp(dataset.target)
    return ensemble, Accuracy(dataset.iso_group, dataset.unit, unsearched, published, fitted, held_out, alone, linear)
