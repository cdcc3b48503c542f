"""A multilayer network with two hidden layers of 15, as in Kulkarni (2012)."""

import warnings

from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPRegressor

from expert.trials.models.regressors import Network
from expert.trials.models.sample import Sample

_HIDDEN = (15, 15)
_WEIGHT_DECAY = 0.1
_STEPS = 150
_MAX_SETTINGS = 3000


def fit_network(sample: Sample, seed: int) -> Network:
    """Train with weight decay, which keeps some 300 weights smooth on a few dozen cuts."""
    sample = sample.at_most(_MAX_SETTINGS, seed)
    mean, deviation = float(sample.means.mean()), float(sample.means.std()) or 1.0
    network = MLPRegressor(
        hidden_layer_sizes=_HIDDEN,
        activation="tanh",
        solver="lbfgs",
        alpha=_WEIGHT_DECAY,
        max_iter=_STEPS,
        random_state=seed,
    )
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)
        network.fit(sample.coded, (sample.means - mean) / deviation)
    weights, biases = network.coefs_, network.intercepts_
    return Network(
        first=weights[0],
        first_bias=biases[0],
        second=weights[1],
        second_bias=biases[1],
        output=weights[2][:, 0] * deviation,
        output_bias=biases[2][0] * deviation + mean,
    )
