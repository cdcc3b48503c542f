"""An ensemble of multilayer perceptrons as plain arrays, and the encoding of its inputs."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import count as count_up
from typing import Any

import numpy as np
from numpy.typing import NDArray

from expert.machining.arrays import Floats

Inputs = Mapping[str, NDArray[Any]]
"""Columns of one length: text for a category, floats for a number."""
Layer = tuple[Floats, Floats]

_LARGEST_WEIGHT = 1e4


@dataclass(frozen=True)
class Encoder:
    """Turns named inputs into a matrix: a column for each value of a category, and a scaled one for each number."""

    categories: Mapping[str, list[str]]
    ranges: Mapping[str, tuple[float, float]]

    @classmethod
    def of(cls, inputs: Inputs) -> "Encoder":
        """Build the encoder for these inputs."""
        texts = {name for name, values in inputs.items() if values.dtype.kind == "U"}
        return cls(
            {name: sorted(set(values.tolist())) for name, values in inputs.items() if name in texts},
            {name: (float(values.min()), float(values.max())) for name, values in inputs.items() if name not in texts},
        )

    @property
    def width(self) -> int:
        return sum(map(len, self.categories.values())) + len(self.ranges)

    def encode(self, inputs: Inputs) -> Floats:
        """Clip each number to its trained range and scale it to -1..1. An unseen category is all zeros.

        >>> Encoder({"duty": ["medium", "roughing"]}, {"re": (0.4, 1.2)}).encode(
        ...     {"duty": np.array(["roughing", "other"]), "re": np.array([0.4, 9.0])}).round(6).tolist()
        [[0.0, 1.0, -1.0], [0.0, 0.0, 1.0]]
        """
        count = len(inputs[next(iter(self.ranges))])
        # The last column takes the unseen categories, and is cut off.
        matrix = np.zeros((count, self.width + 1))
        for name, columns in self._columns.items():
            matrix[np.arange(count), [columns.get(value, -1) for value in inputs[name].tolist()]] = 1
        for column, (name, (low, high)) in enumerate(self.ranges.items(), self.width - len(self.ranges)):
            matrix[:, column] = (2 * np.clip(inputs[name], low, high) - low - high) / (high - low or 1)
        return matrix[:, :-1]

    @cached_property
    def _columns(self) -> dict[str, dict[str, int]]:
        numbers = count_up()
        return {name: {value: next(numbers) for value in values} for name, values in self.categories.items()}


@dataclass(frozen=True, eq=False)
class Ensemble:
    """Perceptrons with tanh units and one linear output. The prediction is their mean plus `offset`."""

    encoder: Encoder
    members: list[list[Layer]]
    offset: float

    @property
    def hidden(self) -> tuple[int, ...]:
        """The sizes of the hidden layers."""
        return tuple(len(biases) for _, biases in self.members[0][:-1])

    def predict(self, inputs: Inputs) -> Floats:
        """Predict one value for each row of the inputs."""
        encoded = self.encoder.encode(inputs)
        total = np.zeros(len(encoded))
        for *hidden, (out_weights, out_bias) in self.members:
            signal = encoded
            for weights, biases in hidden:
                signal = np.tanh(signal @ weights + biases)
            total += (signal @ out_weights + out_bias)[:, 0]
        return total / len(self.members) + self.offset

    def to_record(self) -> dict[str, Any]:
        """Plain lists and numbers, for JSON."""
        return {
            "categories": dict(self.encoder.categories),
            "ranges": {name: list(ends) for name, ends in self.encoder.ranges.items()},
            "offset": self.offset,
            "members": [
                [{"weights": weights.tolist(), "biases": biases.tolist()} for weights, biases in layers]
                for layers in self.members
            ],
        }

    @classmethod
    def from_record(cls, record: Mapping[str, Any], example: Inputs) -> "Ensemble":
        """The ensemble stored in a record. Raises ValueError unless it takes inputs like `example`."""
        encoder = Encoder(
            {name: [str(value) for value in values] for name, values in record["categories"].items()},
            {name: (_number(low), _number(high)) for name, (low, high) in record["ranges"].items()},
        )
        texts = {name for name, values in example.items() if values.dtype.kind == "U"}
        if set(encoder.categories) - texts or set(encoder.ranges) - (set(example) - texts):
            raise ValueError("its inputs are not the ones that this version gives")
        if not encoder.ranges:
            raise ValueError("it has no inputs")
        members = [[(_array(one["weights"]), _array(one["biases"])) for one in layers] for layers in record["members"]]
        if not members or not all(_fit_together(layers, encoder.width) for layers in members):
            raise ValueError("its layers do not fit together")
        return cls(encoder, members, _number(record["offset"]))


def _fit_together(layers: list[Layer], width: int) -> bool:
    for weights, biases in layers:
        if biases.ndim != 1 or weights.shape != (width, len(biases)):
            return False
        width = len(biases)
    return bool(layers) and width == 1


def _array(values: Any) -> Floats:
    array = np.array(values, dtype=np.float64)
    if not (np.abs(array) < _LARGEST_WEIGHT).all():
        raise ValueError("a weight is missing or far too large")
    return array


def _number(value: Any) -> float:
    return float(_array(float(value)))
