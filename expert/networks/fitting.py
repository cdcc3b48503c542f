"""Fit an ensemble with scikit-learn. Only training imports this module."""

import warnings
from dataclasses import dataclass

import numpy as np

from expert.machining.arrays import Floats
from expert.networks.perceptron import Encoder, Ensemble, Inputs, Layer

_STORED_DECIMALS = 4
_WIDE = 200


@dataclass(frozen=True)
class Hyperparameters:
    """How an ensemble is built."""

    hidden: tuple[int, ...]
    weight_decay: float
    iterations: int
    members: int


def fit_ensemble(inputs: Inputs, target: Floats, parameters: Hyperparameters, seed: int) -> Ensemble:
    """Fit perceptrons from different starting weights. Round the weights here, so that the stored ones are tested."""
    from scipy.sparse import csr_matrix
    from sklearn.exceptions import ConvergenceWarning
    from sklearn.neural_network import MLPRegressor
    from threadpoolctl import threadpool_limits

    encoder, offset = Encoder.of(inputs), round(float(target.mean()), _STORED_DECIMALS)
    encoded, centred = encoder.encode(inputs).astype(np.float32), (target - offset).astype(np.float32)
    # Nearly all of a wide matrix of categories is zero, and skipping that makes training several times as fast.
    matrix = csr_matrix(encoded) if encoder.width > _WIDE else encoded
    members: list[list[Layer]] = []
    # More threads only slow matrices this small, and would make the weights depend on the number of cores.
    with warnings.catch_warnings(), threadpool_limits(1):
        warnings.simplefilter("ignore", ConvergenceWarning)
        for member_seed in np.random.SeedSequence(seed).generate_state(parameters.members):
            fitted = MLPRegressor(
                hidden_layer_sizes=parameters.hidden,
                activation="tanh",
                solver="lbfgs",
                alpha=parameters.weight_decay,
                max_iter=parameters.iterations,
                tol=1e-7,
                random_state=int(member_seed),
            ).fit(matrix, centred)
            members.append([(_rounded(w), _rounded(b)) for w, b in zip(fitted.coefs_, fitted.intercepts_, strict=True)])
    return Ensemble(encoder, members, offset)


def fit_linear(inputs: Inputs, target: Floats, shrinkage: float = 1e-3) -> Ensemble:
    """Fit the baseline: least squares on the same inputs."""
    from sklearn.linear_model import Ridge

    encoder = Encoder.of(inputs)
    fitted = Ridge(alpha=shrinkage).fit(encoder.encode(inputs), target)
    return Ensemble(encoder, [[(fitted.coef_[:, None], np.zeros(1))]], float(fitted.intercept_))


def _rounded(values: Floats) -> Floats:
    return np.asarray(np.round(values.astype(np.float64), _STORED_DECIMALS), dtype=np.float64)
