"""Fitted regressors as plain arrays. They predict with NumPy, on coded factors and the fitted scale."""

from functools import cached_property
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from expert.machining.arrays import Floats
from expert.trials.plain_data import Array, PlainData

MAX_CENTRES = 1000
MAX_TERMS = 400
# Noise is not followed further than this beyond the tested range, which is -1 to 1.
_NOISE_REACH = 1.0


class Regressor(PlainData):
    """Each array is annotated with its axes: `d` is the coded columns, and other letters must agree among arrays."""

    def at(self, coded: Floats) -> Floats:
        raise NotImplementedError

    def spread(self, coded: Floats) -> Floats:
        """The relative uncertainty of each prediction. An interval's width is proportional to it."""
        return np.ones(len(coded))

    def check(self, columns: int) -> None:
        """Raise ValueError unless the arrays fit each other and this many coded columns."""
        sizes = {"d": columns}
        notes = ((name, note) for name, field in type(self).model_fields.items() for note in field.metadata)
        for name, axes in (pair for pair in notes if isinstance(pair[1], str)):
            shape = getattr(self, name).shape
            fits = len(shape) == len(axes) and 0 < min(shape) <= max(shape) <= MAX_CENTRES
            if not fits or any(sizes.setdefault(axis, size) != size for axis, size in zip(axes, shape, strict=True)):
                raise ValueError(f"the shape of {name}, {shape}, does not fit the rest of the model")


class Polynomial(Regressor):
    """Each term is the product of two columns; column 0 is the constant 1 and the coded ones follow."""

    form: Literal["polynomial"] = "polynomial"
    first: Annotated[Array, "t"]
    second: Annotated[Array, "t"]
    coefficients: Annotated[Array, "t"]
    leverage: Annotated[Array, "tt"]

    def at(self, coded: Floats) -> Floats:
        return products(coded, self.first, self.second) @ self.coefficients

    def spread(self, coded: Floats) -> Floats:
        terms = products(coded, self.first, self.second)
        return np.asarray(np.sqrt(1 + np.abs(((terms @ self.leverage) * terms).sum(axis=1))))

    def check(self, columns: int) -> None:
        super().check(columns)
        if not np.isin([self.first, self.second], np.arange(columns + 1)).all():
            raise ValueError("a term names a column that the model does not have")


class Network(Regressor):
    """Two hidden layers of tanh neurons."""

    form: Literal["network"] = "network"
    first: Annotated[Array, "da"]
    first_bias: Annotated[Array, "a"]
    second: Annotated[Array, "ab"]
    second_bias: Annotated[Array, "b"]
    output: Annotated[Array, "b"]
    output_bias: float

    def at(self, coded: Floats) -> Floats:
        hidden = np.tanh(np.tanh(coded @ self.first + self.first_bias) @ self.second + self.second_bias)
        return np.asarray(hidden @ self.output + self.output_bias)


class RadialBasis(Regressor):
    """bias + the sum of weight * exp(-(distance to a centre / width)^2)."""

    form: Literal["radial-basis"] = "radial-basis"
    centres: Annotated[Array, "nd"]
    weights: Annotated[Array, "n"]
    bias: float
    width: float = Field(gt=1e-6, lt=1e6)

    def at(self, coded: Floats) -> Floats:
        return np.exp(-squared_distances(coded, self.centres) / self.width**2) @ self.weights + self.bias


class GaussianProcess(Regressor):
    """A linear trend and a sum of Matern kernels, each with its own rate along each column."""

    form: Literal["gaussian-process"] = "gaussian-process"
    centres: Annotated[Array, "nd"]
    weights: Annotated[Array, "n"]
    centre_noise: Annotated[Array, "n"]
    variances: Annotated[Array, "k"]
    rates: Annotated[Array, "kd"]
    trend_variance: float = Field(ge=0)
    noise: float = Field(gt=0)
    noise_slopes: Annotated[Array, "d"]
    mean: float

    def at(self, coded: Floats) -> Floats:
        return self._covariance(coded) @ self.weights + self.mean

    def spread(self, coded: Floats) -> Floats:
        prior = self.variances.sum() + self.trend_variance * (1 + (coded**2).sum(axis=1))
        explained = ((self._covariance(coded) @ self._whitener) ** 2).sum(axis=1)
        noise = self.noise * np.exp(np.clip(coded, -_NOISE_REACH, _NOISE_REACH) @ self.noise_slopes)
        return np.asarray(np.sqrt(np.maximum(prior - explained, 0) + noise))

    def check(self, columns: int) -> None:
        super().check(columns)
        if min(self.centre_noise.min(), self.variances.min(), self.rates.min()) < 0:
            raise ValueError("a variance or a rate is below 0")

    @cached_property
    def _whitener(self) -> Floats:
        values, vectors = np.linalg.eigh(np.nan_to_num(self._covariance(self.centres)) + np.diag(self.centre_noise))
        return np.asarray(vectors / np.sqrt(np.maximum(values, 1e-12 * self.noise)))

    def _covariance(self, coded: Floats) -> Floats:
        total = self.trend_variance * (1 + coded @ self.centres.T)
        for variance, stretch in zip(self.variances, np.sqrt(self.rates), strict=True):
            distance = np.sqrt(squared_distances(coded * stretch, self.centres * stretch))
            total += variance * (1 + distance) * np.exp(-distance)
        return total


AnyRegressor = Annotated[Polynomial | Network | RadialBasis | GaussianProcess, Field(discriminator="form")]


def products(coded: Floats, first: Floats, second: Floats) -> Floats:
    """The terms of a polynomial, [row, term]."""
    columns = np.hstack([np.ones((len(coded), 1)), coded])
    return np.asarray(columns[:, first.astype(int)] * columns[:, second.astype(int)])


def squared_distances(rows: Floats, centres: Floats) -> Floats:
    """Squared Euclidean distances, as [row, centre].

    >>> squared_distances(np.array([[0.0, 0]]), np.array([[3.0, 4]])).tolist()
    [[25.0]]
    """
    return np.asarray(np.maximum((rows**2).sum(axis=1)[:, None] + (centres**2).sum(axis=1) - 2 * rows @ centres.T, 0))
