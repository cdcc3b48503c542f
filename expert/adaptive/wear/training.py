"""Select the inputs that follow wear, scale them, and train each kind of estimator, all on the rows given."""

from collections.abc import Callable

import numpy as np
from sklearn.ensemble import ExtraTreesRegressor
from sklearn.linear_model import Ridge

from expert.adaptive.wear.regressors import LEAF, Estimator, Forest, Linear, Perceptron, standardised
from expert.errors import InputError
from expert.machining.arrays import Floats, Ints, Mask
from expert.trials.models.network import train_layers

_MAX_GAPS = 0.1
_PENALTIES = np.logspace(-3, 1, 9)
_INNER_FOLDS = 5
_NEURONS = 10
_TREES = 100
_LEAVES = 256


def train(kind: str, inputs: Floats, wear: Floats, tools: Ints, settings: int, seed: int) -> Estimator:
    """One estimator. The last `settings` columns are the cutting data, which are kept without selection."""
    most, trainer = KINDS[kind]
    signals = inputs.shape[1] - settings
    chosen = ranked(inputs[:, :signals], wear)[:most]
    if not len(chosen):
        raise InputError("no feature varies, or each has gaps in over a tenth of its rows", "inputs")
    columns = np.concatenate([chosen, signals + np.flatnonzero(_usable(inputs[:, signals:]))])
    picked = inputs[:, columns]
    centre, scale = np.nanmean(picked, axis=0), np.nanstd(picked, axis=0)
    regressor = trainer(standardised(picked, centre, scale), wear, tools, seed)
    return Estimator(columns=columns.astype(float), centre=centre, scale=scale, regressor=regressor)


def ranked(inputs: Floats, wear: Floats) -> Ints:
    """The usable columns, the one most correlated with wear first.

    >>> ranked(np.array([[1.0, 9, 5], [3, 8, 5], [2, 7, 5]]), np.array([0.1, 0.2, 0.3])).tolist()
    [1, 0]
    """
    usable = np.flatnonzero(_usable(inputs))
    picked = inputs[:, usable]
    scores = np.abs((wear - wear.mean()) @ standardised(picked, np.nanmean(picked, axis=0), np.nanstd(picked, axis=0)))
    return usable[np.argsort(-scores, kind="stable")]


def _usable(inputs: Floats) -> Mask:
    low, high = np.fmin.reduce(inputs), np.fmax.reduce(inputs)
    return np.asarray((np.isnan(inputs).mean(axis=0) <= _MAX_GAPS) & (high - low > 1e-9 * np.abs(high) + 1e-30))


def _network(inputs: Floats, wear: Floats, tools: Ints, seed: int) -> Perceptron:
    """Train the network of Pourmostaghimi and Zadshakoyan 2020, by L-BFGS in place of Levenberg-Marquardt."""
    hidden, hidden_bias, weights, bias = train_layers(inputs, wear, (_NEURONS,), 0.01 * len(wear), 200, seed)
    return Perceptron(hidden=hidden, hidden_bias=hidden_bias, weights=weights, bias=bias)


def _ridge(inputs: Floats, wear: Floats, tools: Ints, seed: int) -> Linear:
    """Fit ridge regression. Rows of one tool are nearly equal, so the penalty is also chosen on held-out tools."""
    folds = np.unique(tools, return_inverse=True)[1] % _INNER_FOLDS
    errors = np.zeros(len(_PENALTIES))
    for held in (folds == fold for fold in np.unique(folds) if folds.any()):
        copies = np.tile(wear[~held, None], len(_PENALTIES))
        trial = Ridge(alpha=_PENALTIES * len(copies)).fit(inputs[~held], copies)
        errors += np.square(trial.predict(inputs[held]) - wear[held, None]).sum(axis=0)
    ridge = Ridge(alpha=_PENALTIES[errors.argmin()] * len(wear)).fit(inputs, wear)
    return Linear(weights=ridge.coef_, bias=ridge.intercept_)


def _extra_trees(inputs: Floats, wear: Floats, tools: Ints, seed: int) -> Forest:
    forest = ExtraTreesRegressor(_TREES, max_features=1 / 3, max_leaf_nodes=_LEAVES, random_state=seed)
    trees = [estimator.tree_ for estimator in forest.fit(inputs, wear).estimators_]
    sizes = [tree.node_count for tree in trees]
    roots = np.cumsum([0, *sizes[:-1]])

    def joined(name: str) -> Floats:
        return np.concatenate([getattr(tree, name).ravel() for tree in trees])

    leaf, offset = joined("children_left") < 0, np.repeat(roots, sizes)
    return Forest(
        roots=roots,
        column=np.where(leaf, LEAF, joined("feature")),
        value=np.where(leaf, joined("value"), joined("threshold")).round(7),
        below=np.where(leaf, 0, joined("children_left") + offset),
        above=np.where(leaf, 0, joined("children_right") + offset),
    )


KINDS: dict[str, tuple[int, Callable[[Floats, Floats, Ints, int], Linear | Perceptron | Forest]]] = {
    "network": (8, _network),
    "ridge": (32, _ridge),
    "extra-trees": (64, _extra_trees),
}
"""Each kind of estimator: the most inputs that it selects, and its trainer."""
