"""The tools for one ISO group, as columns that rules and searches work on at once."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from expert.machining.arrays import Columns, Ints


class ToolTable:
    """Read-only columns of one length. A row is one ordering code in one grade.

    Hashed by identity, so that results calculated from it can be cached.

    >>> offers = ToolTable({"code": ["CCMT 06 02 04-PM", "CNMG 12 04 08-PM"], "re_mm": [0.4, 0.8]})
    >>> offers.take(offers["re_mm"] > 0.5).row(0)
    {'code': 'CNMG 12 04 08-PM', 're_mm': 0.8}
    """

    def __init__(self, columns: Mapping[str, ArrayLike]) -> None:
        self._columns = {name: _read_only(values) for name, values in columns.items()}
        lengths = {len(values) for values in self._columns.values()}
        if len(lengths) > 1:
            raise ValueError(f"columns differ in length: {sorted(lengths)}")
        self._length = max(lengths, default=0)
        self._labels: dict[str, tuple[list[str], Ints]] = {}

    @property
    def columns(self) -> Columns:
        """Every column, by name."""
        return MappingProxyType(self._columns)

    def __getitem__(self, name: str) -> NDArray[Any]:
        return self._columns[name]

    def __len__(self) -> int:
        return self._length

    def labels(self, name: str) -> tuple[list[str], Ints]:
        """A text column's distinct values in order, and each row's place among them."""
        if name not in self._labels:
            names, places = np.unique(self._columns[name], return_inverse=True)
            self._labels[name] = names.tolist(), places
        return self._labels[name]

    def grades(self) -> tuple[list[str], Ints]:
        """Like `labels`, for the names under which the speed network knows the grades. Makers may share a name."""
        return self.labels("grade_key" if "grade_key" in self._columns else "grade")

    def take(self, rows: ArrayLike) -> "ToolTable":
        """The rows that a mask or a list of positions picks."""
        picked = np.asarray(rows)
        positions = np.flatnonzero(picked) if picked.dtype == bool else picked.astype(np.intp)
        return ToolTable({name: values[positions] for name, values in self._columns.items()})

    def with_columns(self, **columns: ArrayLike) -> "ToolTable":
        """The same rows, with these columns added or replaced."""
        return ToolTable({**self._columns, **columns})

    def row(self, index: int | np.integer[Any]) -> dict[str, Any]:
        """One row as plain Python values."""
        return {name: values.item(int(index)) for name, values in self._columns.items()}


def _read_only(values: ArrayLike) -> NDArray[Any]:
    view = np.asarray(values).view()
    view.flags.writeable = False
    return view
