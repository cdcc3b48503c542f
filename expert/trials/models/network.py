"""Train multilayer networks of tanh neurons."""

import warnings
from typing import Any

from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPRegressor

from expert.machining.arrays import Floats
from expert.trials.models.regressors import Network
from expert.trials.models.sample import Sample

_MAX_SETTINGS = 3000


def fit_network(sample: Sample, seed: int) -> Network:
    """Fit two hidden layers of 15, as in Kulkarni 2012. Weight decay keeps them smooth on a few dozen cuts."""
    sample = sample.at_most(_MAX_SETTINGS, seed)
    layers = train_layers(sample.coded, sample.means, hidden=(15, 15), decay=0.1, steps=150, seed=seed)
    names = ("first", "first_bias", "second", "second_bias", "output", "output_bias")
    return Network(**dict(zip(names, layers, strict=True)))


def train_layers(x: Floats, y: Floats, hidden: tuple[int, ...], decay: float, steps: int, seed: int) -> list[Any]:
    """Train by L-BFGS, and return each layer's weights and then its bias. The last layer predicts in y's unit."""
    mean, deviation = float(y.mean()), float(y.std()) or 1.0
    network = MLPRegressor(activation="tanh", solver="lbfgs", alpha=decay, max_iter=steps, random_state=seed)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)
        network.set_params(hidden_layer_sizes=hidden).fit(x, (y - mean) / deviation)
    *layers, (weights, bias) = zip(network.coefs_, network.intercepts_, strict=True)
    return [*(array for layer in layers for array in layer), weights[:, 0] * deviation, bias[0] * deviation + mean]
