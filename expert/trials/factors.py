"""The columns that a model was fitted on: their names, their tested range, and their coding as numbers."""

from collections.abc import Mapping, Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import model_validator

from expert.errors import InputError, did_you_mean
from expert.files.headers import fold, split_unit
from expert.machining.arrays import Floats, Ints, Mask
from expert.machining.numerals import parse_number
from expert.trials.options import errors_for
from expert.trials.plain_data import PlainData

FactorValues = Mapping[str, ArrayLike]

_ROUNDING = 1e-9
# Below this share of the tested range's low end a logarithm goes on as a straight line, so that 0 has a value.
_LOG_FLOOR = 0.25


class DataColumn(PlainData):
    """A column of a table: its name as the user gave it, its header and symbol, and its unit."""

    name: str
    aliases: tuple[str, ...] = ()
    unit: str = ""
    log: bool = False

    @property
    def names(self) -> tuple[str, ...]:
        return (self.name, *self.aliases)

    @property
    def label(self) -> str:
        return self.name if self.unit in self.name else f"{self.name} ({self.unit})"

    def has_name(self, name: str) -> bool:
        """Whether this is the column's header or symbol, in any case or spacing, with or without the unit."""
        return fold(split_unit(name)[0]) in {fold(split_unit(known)[0]) for known in self.names}


class Factor(DataColumn):
    """A number tested from `low` to `high`, or a category tested at its `levels`."""

    low: float = 0.0
    high: float = 0.0
    levels: tuple[str, ...] = ()

    @model_validator(mode="after")
    def _check_range(self) -> Self:
        if self.low > self.high or (self.log and self.low <= 0):
            raise ValueError(f"{self.low:g} to {self.high:g} is not a tested range")
        return self

    @property
    def width(self) -> int:
        """How many coded columns it takes."""
        return len(self.levels) or 1

    @property
    def varied(self) -> bool:
        return len(self.levels) > 1 or self.high > self.low

    @property
    def tested(self) -> str:
        """The tested range in words."""
        if self.levels:
            return ", ".join(self.levels)
        return f"{self.low:g} to {self.high:g}" if self.varied else f"{self.low:g}"

    @property
    def scaling(self) -> tuple[float, float]:
        """The middle and half the span of the tested range, in logarithms if the factor is coded in them."""
        low, high = np.log([self.low, self.high]) if self.log else (self.low, self.high)
        return float(low + high) / 2, float(high - low) / 2 or 1.0

    def coded(self, values: NDArray[Any]) -> Floats:
        """[row, width]: -1 to 1 over the tested range, or a column for each level. A new level is their mean."""
        if self.levels:
            matches = self._matches(values)
            return np.where(matches.any(axis=1, keepdims=True), matches - 1 / self.width, 0.0)
        numbers = values.astype(np.float64)
        if self.log:
            floor = self.low * _LOG_FLOOR
            numbers = np.log(np.maximum(numbers, floor)) + np.minimum(numbers / floor - 1, 0)
        middle, half_span = self.scaling
        return ((numbers - middle) / half_span * self.varied)[:, None]

    def outside(self, values: NDArray[Any]) -> Mask:
        """Which values were not tested."""
        if self.levels:
            return np.logical_not(self._matches(values).any(axis=1))
        slack = _ROUNDING * max(abs(self.low), abs(self.high))
        return ~((values >= self.low - slack) & (values <= self.high + slack))

    def beyond(self, value: float | str) -> bool:
        """Whether one value was not tested."""
        return bool(self.outside(np.array([value]))[0])

    def read(self, text: str, key: str) -> float | str:
        """A value as typed under `key`: a number, or a level in the spelling of the trials."""
        if self.levels:
            return next((level for level in self.levels if level_key(level) == level_key(text)), text)
        with errors_for(key, prefix=f"{self.name}: "):
            return parse_number(text)

    def _matches(self, values: NDArray[Any]) -> Mask:
        texts, rows = np.unique(values.astype(str), return_inverse=True)
        levels = [level_key(level) for level in self.levels]
        matches = [[level_key(text) == level for level in levels] for text in texts]
        return np.array(matches, dtype=bool).reshape(len(texts), len(levels))[rows]


def find_factor(factors: Sequence[Factor], name: str, key: str) -> Factor:
    """Find a factor by name. An error names the option or file key `key`."""
    exact = [factor for factor in factors if name in factor.names]
    for factor in exact or [factor for factor in factors if factor.has_name(name)]:
        return factor
    known = list(dict.fromkeys(factor.name for factor in factors))
    hint = did_you_mean(name, known) or f" The factors are: {', '.join(known)}."
    raise InputError(f"{name[:60]!r} is not a factor.{hint}", key)


def level_key(level: str) -> str:
    """A category's level without case or spaces, so that spellings of it compare equal."""
    return "".join(level.casefold().split())


def aligned(factors: Sequence[Factor], settings: FactorValues) -> list[NDArray[Any]]:
    """Each factor's values, broadcast to one shape."""
    return list(np.broadcast_arrays(*(np.asarray(settings[factor.name]) for factor in factors)))


def coded_rows(factors: Sequence[Factor], settings: FactorValues) -> Floats:
    """The settings as a matrix [row, coded column]."""
    columns = zip(factors, aligned(factors, settings), strict=True)
    return np.hstack([factor.coded(values.ravel()) for factor, values in columns])


def factor_index(factors: Sequence[Factor]) -> Ints:
    """For each coded column, the index of its factor."""
    return np.repeat(np.arange(len(factors)), [factor.width for factor in factors])
