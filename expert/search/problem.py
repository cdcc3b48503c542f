"""All that a search knows of the problem that it solves."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol, Self

import numpy as np
from numpy.typing import NDArray

from expert.machining.arrays import Floats, Ints

Candidates = Ints
"""A column for each candidate. The rows are its tool, its allowance, and then its level of each variable."""
TOOL, ALLOWANCE = 0, 1


class Evaluation(Protocol):
    """The result for each of many candidates."""

    @property
    def violation(self) -> Floats:
        """0 for a candidate that keeps every limit; else how far past its worst limit it is, as a share."""

    @property
    def score(self) -> Floats:
        """Higher is better. 0 for a candidate that breaks a limit."""


class ToolKinds(NamedTuple):
    """A number for each tool, equal where two tools have the same grade, geometry or lesser variant."""

    grade: Ints
    geometry: Ints
    variant: Ints


class StageProblem(Protocol):
    """One stage of a plan. The allowance is the only variable that the stages share."""

    name: str
    rows: Ints
    """Each tool's row in a table that all stages share."""

    @property
    def counts(self) -> tuple[int, ...]:
        """How many allowances there are, and then how many levels each variable has."""

    @property
    def weight(self) -> float:
        """How much this stage counts in a plan's score."""

    @property
    def dimensions(self) -> Mapping[str, Floats]:
        """The sizes that describe each tool, by the name of their column."""

    @property
    def categories(self) -> Mapping[str, Floats]:
        """The text columns that describe each tool, each with a number that puts its values in order."""

    @property
    def kinds(self) -> ToolKinds: ...

    @property
    def promise(self) -> Floats:
        """How likely each tool is to be a good one, as far as is known before any evaluation. Above 0."""

    def __len__(self) -> int: ...

    def column(self, name: str) -> NDArray[Any]: ...

    def labels(self, name: str) -> Ints:
        """A text column as numbers, equal where the text is."""

    def evaluate(self, candidates: Candidates) -> Evaluation: ...

    def restricted(self, positions: Ints) -> Self:
        """The same stage with only these of its tools."""

    def safest_levels(self) -> list[list[int]]:
        """For each variable, the levels most likely to keep every limit."""

    def typical_levels(self) -> list[list[int]]:
        """For each variable, one level that is often near the best."""


@dataclass(frozen=True)
class SearchSettings:
    """What a search is told about the plan as a whole."""

    second_tool_cost: float
    """What a change of tool between stages costs, in the unit of the stages' weights."""
    snap_threshold: float
    snap_weight: float
    variety: Mapping[str, float]
    """A runner-up is chosen as if its score were multiplied by `same_grade` and `same_geometry`."""


def grid(*axes: Ints | list[int] | range) -> Candidates:
    """Every combination of these tools, allowances and levels."""
    places = np.indices([len(axis) for axis in axes]).reshape(len(axes), -1)
    return np.array([np.asarray(axis, np.intp)[place] for axis, place in zip(axes, places, strict=True)])
