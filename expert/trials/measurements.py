"""Measured cuts, ready to be fitted: from arrays, or from any table of named factors and responses."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from expert.errors import InputError
from expert.files.decoding import AnyPath
from expert.files.table_head import MISSING
from expert.files.tables import Table, read_table
from expert.machining.arrays import Floats, Mask
from expert.trials.factors import DataColumn, Factor, level_key

MAX_FACTORS = 30
MAX_LEVELS = 30
MAX_ROWS = 100_000
LARGEST_READING = 1e15
SMALLEST_READING = 1e-15


@dataclass(frozen=True)
class Measurements:
    """Rows of settings and what was measured at them. Rows of one group stay together in cross-validation."""

    inputs: tuple[DataColumn, ...]
    response: DataColumn
    settings: Mapping[str, NDArray[Any]]
    """By input: numbers, or text for a category."""
    values: Floats
    groups: NDArray[Any] | None = None
    source: str = ""
    notes: tuple[str, ...] = ()

    @classmethod
    def of(
        cls, settings: Mapping[str, ArrayLike], response: str, values: ArrayLike, groups: ArrayLike | None = None
    ) -> "Measurements":
        """From arrays of one length."""
        return cls(
            tuple(DataColumn(name=name) for name in settings),
            DataColumn(name=response),
            {name: np.asarray(column) for name, column in settings.items()},
            np.asarray(values, dtype=float),
            None if groups is None else np.asarray(groups),
        )

    def __len__(self) -> int:
        return len(self.values)

    def take(self, rows: Mask) -> "Measurements":
        return replace(
            self,
            settings={name: column[rows] for name, column in self.settings.items()},
            values=self.values[rows],
            groups=None if self.groups is None else self.groups[rows],
        )

    def factors(self, log: bool) -> tuple[Factor, ...]:
        """The inputs with their tested ranges. With `log`, those that stay above 0 are coded in logarithms."""
        return tuple(_factor(column, self.settings[column.name], log) for column in self.inputs)


def read_measurements(
    path: AnyPath,
    inputs: Sequence[str],
    output: str,
    group: str | None = None,
    categories: Sequence[str] = (),
    where: Mapping[str, str] | None = None,
) -> Measurements:
    """The rows of a table that match `where` and have every value. A column of words is a category."""
    if not 0 < len(inputs) <= MAX_FACTORS:
        raise InputError(f"expected 1 to {MAX_FACTORS} columns, got {len(inputs)}", "inputs")
    table = table_with(path, [*inputs, output])
    _check_roles(table, inputs, output, categories)
    table = _matching(table, where or {})
    as_category = {table.column(name) for name in categories}
    settings = {name: _cells(table, name, table.column(name) in as_category) for name in inputs}
    values = readings(table, output)
    groups = None if group is None else _cells(table, group, category=True)
    complete = ~np.any([_missing(cells) for cells in (values, *settings.values())], axis=0)
    if groups is not None and (ungrouped := _missing(groups) & complete).any():
        raise InputError("the row names no group; fill it in", group, table.place(int(ungrouped.argmax())))
    for name, cells in (*settings.items(), (output, values)):
        if len(cells) and _missing(cells).all():
            raise InputError("this column is empty in every row; fill it in, or leave it out", name, table.path)
    if not 0 < complete.sum() <= MAX_ROWS:
        cause = f"expected 1 to {MAX_ROWS:,} rows with this and every input filled in, found {complete.sum():,}"
        raise InputError(cause, output, table.path)
    gaps = [str(table.lines[row]) for row in np.flatnonzero(~complete)]
    note = f"Rows left out for an empty cell: {len(gaps)} (line {', '.join(gaps[:5])}{', ...' * (len(gaps) > 5)})."
    columns = tuple(_column(table, name) for name in inputs)
    whole = Measurements(columns, _column(table, output), settings, values, groups, Path(path).name)
    return replace(whole.take(complete), notes=(note,) if gaps else ())


def table_with(path: AnyPath, names: Sequence[str]) -> Table:
    """Read a table that should have these columns.

    The names point out the header row only if the plain reading lacks one: they may be symbols from the row beneath.
    """
    for expect in ((), names):
        with suppress(InputError):
            table = read_table(path, expect)
            if all(table.find(name) is not None for name in names):
                return table
    return read_table(path)


def readings(table: Table, name: str) -> Floats:
    """Read a column's numbers, with NaN for a gap. Refuse any too large or too small to compute with."""
    numbers = table.numbers(name)
    if (
        too_extreme := (np.abs(numbers) > LARGEST_READING) | ((np.abs(numbers) < SMALLEST_READING) & (numbers != 0))
    ).any():
        row = int(too_extreme.argmax())
        cause = f"expected 0 or a size of {SMALLEST_READING:g} to {LARGEST_READING:g}, got {numbers[row]:g}"
        raise InputError(cause, name, table.place(row))
    return numbers


def _check_roles(table: Table, inputs: Sequence[str], output: str, categories: Sequence[str]) -> None:
    used = [table.column(name) for name in (*inputs, output)]
    for position, name in enumerate((*inputs, output)):
        if used[position] in used[:position]:
            raise InputError("this column is named twice among the inputs and the output", name, table.path)
    for name in categories:
        if table.column(name) not in used[:-1]:
            raise InputError("a category must be one of the inputs", name, table.path)


def _matching(table: Table, where: Mapping[str, str]) -> Table:
    for name, wanted in where.items():
        cells = table.texts(name)
        rows = [row for row, cell in enumerate(cells) if _spelling(cell) == _spelling(wanted)]
        if not rows:
            seen = ", ".join(list(dict.fromkeys(cells))[:8])
            raise InputError(f"no row has {wanted!r}. The column holds: {seen}", name, table.path)
        table = replace(table, rows=[table.rows[row] for row in rows], lines=[table.lines[row] for row in rows])
    return table


def _spelling(cell: str) -> str | float:
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return level_key(cell)


def _cells(table: Table, name: str, category: bool) -> NDArray[Any]:
    cells = table.texts(name)
    filled = [cell for cell in cells if cell.casefold() not in MISSING]
    # In a column of mostly numbers, a word is a typing error. Report it, and do not read it as a level.
    if not category and sum(cell.lstrip("+-\u2212.,=")[:1].isdigit() for cell in filled) * 2 >= len(filled):
        try:
            return readings(table, name)
        except InputError as error:
            raise InputError(f"{error.cause} (for names, use --categories)", error.key, error.place) from None
    spellings = {level_key(cell): cell for cell in reversed(cells)}
    return np.array([spellings[level_key(cell)] if is_level(cell) else "" for cell in cells], dtype=str)


def is_level(cell: str) -> bool:
    """Whether a category's cell is filled in. `none` is a valid name for a coolant or a coating."""
    return cell.casefold() == "none" or cell.casefold() not in MISSING


def _missing(cells: NDArray[Any]) -> Mask:
    return np.asarray(cells == "" if cells.dtype.kind == "U" else np.isnan(cells))


def _column(table: Table, name: str) -> DataColumn:
    index = table.column(name)
    header, symbol = table.headers[index], table.symbols[index]
    aliases = [alias for alias in (header, symbol) if alias and alias != name and table.headers.count(alias) < 2]
    return DataColumn(name=name, aliases=tuple(aliases), unit=table.units[index])


def _factor(column: DataColumn, values: NDArray[Any], log: bool) -> Factor:
    names = column.model_dump(exclude={"log"})
    if values.dtype.kind in "fiu":
        return Factor(**names, log=bool(log and values.min() > 0), low=values.min(), high=values.max())
    levels = tuple(np.unique(values.astype(str)).tolist())
    if len(levels) > MAX_LEVELS:
        raise InputError(f"a category may have {MAX_LEVELS} levels, and this has {len(levels)}", column.name)
    return Factor(**names, levels=levels)
