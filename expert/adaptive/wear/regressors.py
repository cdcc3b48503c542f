"""The wear estimators as plain arrays, from which NumPy predicts."""

from functools import cached_property
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from expert.machining.arrays import Floats, Ints
from expert.trials.plain_data import Array, PlainData

LEAF = -1


class Linear(PlainData):
    """A weighted sum."""

    form: Literal["linear"] = "linear"
    weights: Array
    bias: float

    def at(self, inputs: Floats) -> Floats:
        return inputs @ self.weights + self.bias

    def accepts(self, width: int) -> bool:
        return self.weights.shape == (width,)


class Perceptron(PlainData):
    """One hidden layer of tanh neurons."""

    form: Literal["perceptron"] = "perceptron"
    hidden: Array
    hidden_bias: Array
    weights: Array
    bias: float

    def at(self, inputs: Floats) -> Floats:
        return np.asarray(np.tanh(inputs @ self.hidden + self.hidden_bias) @ self.weights + self.bias)

    def accepts(self, width: int) -> bool:
        neurons = self.weights.size
        return self.hidden.shape == (width, neurons) and self.hidden_bias.shape == self.weights.shape == (neurons,)


class Forest(PlainData):
    """The mean of many trees, with all nodes in one list. `value` is a split's threshold or a leaf's prediction."""

    form: Literal["forest"] = "forest"
    roots: Array
    column: Array
    value: Array
    below: Array
    above: Array

    def at(self, inputs: Floats) -> Floats:
        roots, column, below, above = self._links
        nodes, rows = np.tile(roots, (len(inputs), 1)), np.arange(len(inputs))[:, None]
        while (splitting := column[nodes] != LEAF).any():
            lower = inputs[rows, column[nodes]] <= self.value[nodes]
            nodes = np.where(splitting, np.where(lower, below[nodes], above[nodes]), nodes)
        return np.asarray(self.value[nodes].mean(axis=1))

    def accepts(self, width: int) -> bool:
        count = self.value.size
        if {array.shape for array in (self.column, self.value, self.below, self.above)} != {(count,)}:
            return False
        splits = np.flatnonzero(self.column != LEAF)
        # Each child must come after its parent, so that prediction cannot loop forever.
        onward = all(((side[splits] >= splits + 1) & (side[splits] < count)).all() for side in (self.below, self.above))
        return onward and _are_positions(self.roots, count) and _are_positions(self.column + 1, width + 1)

    @cached_property
    def _links(self) -> tuple[Ints, ...]:
        links = (self.roots, self.column, self.below, self.above)
        return tuple(np.clip(array, LEAF, 2**31 - 1).astype(np.intp) for array in links)


class Estimator(PlainData):
    """One regressor with the inputs that it selected, and their scaling."""

    columns: Array
    centre: Array
    scale: Array
    regressor: Annotated[Linear | Perceptron | Forest, Field(discriminator="form")]

    @model_validator(mode="after")
    def _check_shapes(self) -> Self:
        alike = self.columns.shape == self.centre.shape == self.scale.shape == (self.columns.size,)
        if not (alike and (self.scale > 1e-100).all() and self.regressor.accepts(self.columns.size)):
            raise ValueError("the estimator's arrays do not fit each other")
        return self

    def accepts(self, width: int) -> bool:
        """Whether rows of this many inputs hold every one that it reads."""
        return _are_positions(self.columns, width)

    def at(self, inputs: Floats) -> Floats:
        """Wear for each row of all the inputs."""
        return self.regressor.at(standardised(inputs[:, self.columns.astype(np.intp)], self.centre, self.scale))


def standardised(inputs: Floats, centre: Floats, scale: Floats) -> Floats:
    """Scale inputs to standard deviations from their mean. A gap becomes the mean."""
    return np.asarray(np.nan_to_num((inputs - centre) / scale).clip(-1e6, 1e6))


def _are_positions(values: Floats, count: int) -> bool:
    return values.ndim == 1 and values.size > 0 and bool(((values >= 0) & (values < count) & (values % 1 == 0)).all())
