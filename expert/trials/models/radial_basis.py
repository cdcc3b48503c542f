"""A radial-basis network trained on the middle of an interval regression, its spread found by golden section.

Source: Basak, Dixit and Davim 2007, section 2.
"""

import math
from collections.abc import Callable

import numpy as np

from expert.machining.arrays import Floats
from expert.trials.models.interval_regression import Band, every_combination, fit_band
from expert.trials.models.regressors import RadialBasis, squared_distances
from expert.trials.models.sample import MethodNotApplicable, Sample

MAX_NEURONS = 32
_GRID_LEVELS = 5
_TEST_POINTS = 316
_MAX_GRID_POINTS = 500
_MAX_CANDIDATES = 160
_MAX_SETTINGS = 1000
_WIDTHS = (0.3, 5.0)  # in coded units, where a factor's tested range is 2 wide
_WIDTH_TOLERANCE = 0.02
_WIDEST_RATIO = 1e-3
_GOLDEN = (math.sqrt(5) - 1) / 2


def fit_radial_basis(sample: Sample, seed: int) -> RadialBasis:
    """The network of up to 32 neurons that follows the band best, both on its grid and between the points of it."""
    trainer = _Trainer(fit_band(sample.at_most(_MAX_SETTINGS, seed)), np.random.default_rng(seed))
    return trainer.train(golden_section(lambda width: trainer.train(width)[0], *_WIDTHS, _WIDTH_TOLERANCE))[1]


def golden_section(cost: Callable[[float], float], low: float, high: float, tolerance: float) -> float:
    """Minimise a cost that has one minimum. Unlike SciPy's search, it never evaluates outside the bounds.

    >>> round(golden_section(lambda x: (x - 2) ** 2, 0, 5, 1e-4), 3)
    2.0
    """
    left, right = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
    left_cost, right_cost = cost(left), cost(right)
    while high - low > tolerance:
        if left_cost < right_cost:
            high, right, right_cost = right, left, left_cost
            left = high - _GOLDEN * (high - low)
            left_cost = cost(left)
        else:
            low, left, left_cost = left, right, right_cost
            right = low + _GOLDEN * (high - low)
            right_cost = cost(right)
    return left if left_cost < right_cost else right


class _Trainer:
    """Rows are the training grid, then the test points. Errors are relative where the band stays clear of 0."""

    def __init__(self, band: Band, random: np.random.Generator) -> None:
        grid = _grid(band, random)
        points = np.vstack([grid, _scattered(band, _TEST_POINTS, random)])
        self.trained = len(grid)
        self.middles, self.half_widths = band.at(points)
        relative = self.middles.min() > _WIDEST_RATIO * self.middles.max() > 0
        self.sizes = self.middles if relative else np.full(len(points), self.middles.std() or 1.0)
        self.candidates = random.permutation(grid)[:_MAX_CANDIDATES]
        self.distances = squared_distances(points, self.candidates)

    def train(self, width: float) -> tuple[float, RadialBasis]:
        """The penalised error of the best number of neurons at this width, and that network."""
        neurons = np.column_stack([np.ones(len(self.sizes)), np.exp(-self.distances / width**2)]) / self.sizes[:, None]
        wanted = self.middles / self.sizes
        order = _most_useful(neurons[: self.trained], wanted[: self.trained])
        if len(order) < 2:
            raise MethodNotApplicable("its readings differ too much in size")
        orthogonal, triangle = np.linalg.qr(neurons[: self.trained, order])
        # Column k holds the least-squares weights of the first k neurons.
        weights = np.cumsum(np.linalg.inv(triangle) * (orthogonal.T @ wanted[: self.trained]), axis=1)
        residuals = np.abs(neurons[:, order] @ weights - wanted[:, None])
        # The paper adds 10 for each point off the band, which no network avoids where two replicates agree.
        off_band = np.maximum(residuals - (self.half_widths / self.sizes)[:, None], 0)
        errors = np.maximum(_rms(residuals[: self.trained]), _rms(residuals[self.trained :])) + _rms(off_band)
        count = 1 + int(np.argmin(errors[1:]))
        centres = self.candidates[np.array(order[1 : count + 1]) - 1]
        kept = weights[: count + 1, count]
        return float(errors[count]), RadialBasis(centres=centres, weights=kept[1:], bias=kept[0], width=width)


def _most_useful(neurons: Floats, wanted: Floats) -> list[int]:
    """The bias, then one at a time the neuron that removes most of the error left (orthogonal least squares)."""
    order = [0]
    negligible = 1e-12 * (neurons**2).sum(axis=0) + 1e-300
    for _ in range(MAX_NEURONS):
        last = neurons[:, order[-1]] / np.linalg.norm(neurons[:, order[-1]])
        neurons = neurons - np.outer(last, last @ neurons)
        lengths = np.einsum("ij,ij->j", neurons, neurons)
        gains = np.where(lengths > negligible, (wanted @ neurons) ** 2 / np.maximum(lengths, negligible), -1)
        if gains.max() < 0:
            break
        order.append(int(gains.argmax()))
    return order


def _grid(band: Band, random: np.random.Generator) -> Floats:
    axes = [
        np.unique(np.linspace(axis[0], axis[-1], _GRID_LEVELS if len(band.knots) > 1 else 25), axis=0)
        if axis.shape[1] == 1
        else axis
        for axis in band.knots
    ]
    if math.prod(map(len, axes)) <= _MAX_GRID_POINTS:
        return every_combination(axes)
    return np.hstack([random.choice(axis, _MAX_GRID_POINTS) for axis in axes])


def _scattered(band: Band, count: int, random: np.random.Generator) -> Floats:
    columns = [
        random.uniform(axis[0], axis[-1], (count, 1)) if axis.shape[1] == 1 else random.choice(axis, count)
        for axis in band.knots
    ]
    return np.hstack(columns)


def _rms(values: Floats) -> Floats:
    return np.asarray(np.sqrt(np.mean(values**2, axis=0)))
