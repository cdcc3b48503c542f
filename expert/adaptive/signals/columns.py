"""Read a table's columns of numbers, tools and times, and the sampling rate that its times show."""

import re
from collections.abc import Sequence

import numpy as np

from expert.adaptive.signals.faults import LARGEST_SAMPLE
from expert.errors import InputError
from expert.files.headers import split_unit
from expert.files.tables import Table
from expert.machining.arrays import Floats
from expert.machining.units import unit_size

ONE_TOOL = "1"


def table_numbers(table: Table, names: Sequence[str]) -> Floats:
    """Some columns as [row, column], with NaN for a gap."""
    values = np.array([table.numbers(name) for name in names]).reshape(len(names), len(table.rows)).T
    for row, column in np.argwhere(np.abs(values) > LARGEST_SAMPLE)[:1]:
        raise InputError(f"{values[row, column]:g} is too large to be a reading", names[column], table.place(row))
    return values


def tools_of(table: Table, column: str, required: bool = False) -> tuple[str, ...]:
    """Read each row's tool. If an optional column is absent, all rows belong to one tool."""
    tools = table.texts(column) if required or table.find(column) is not None else [ONE_TOOL] * len(table.rows)
    if not tools:
        raise InputError("the table has no rows", place=table.path)
    if "" in tools:
        raise InputError("is empty; every row must name its tool", column, table.place(tools.index("")))
    return tuple(tools)


def elapsed_of(table: Table, column: str | None, tools: Sequence[str], step: float) -> Floats:
    """Time since each tool's first row: from a column, in minutes if it names its unit, else `step` a row."""
    times = table_numbers(table, [column])[:, 0] * (stated_size(table, column, "time") or 1) if column else None
    elapsed, names = np.zeros(len(tools)), np.array(tools)
    for rows in (np.flatnonzero(names == tool) for tool in dict.fromkeys(tools)):
        if times is None:
            elapsed[rows] = step * np.arange(len(rows))
            continue
        elapsed[rows] = times[rows] - times[rows[0]]
        for row in rows[~(np.diff(elapsed[rows], prepend=0) >= 0)][:1]:
            raise InputError("expected a time no earlier than that of the tool's row before", column, table.place(row))
    return elapsed


def stated_size(table: Table, column: str, kind: str) -> float | None:
    """The metric size of the unit in a column's header, as in `VB (um)` or `time_s`, if it has one of this kind."""
    stem, unit = split_unit(table.names[table.column(column)])
    words = re.split(r"[_ ]+", stem)
    tails = ["/".join(words[start:]) for start in range(1, len(words))]
    return next(filter(None, (unit_size(tail, kind) for tail in [unit, *tails] if tail)), None)


def rate_from_times_hz(times_s: Floats, key: str, place: str) -> float:
    """One over the mean of the usual steps. Times are often rounded, and windows may have pauses between them.

    >>> rate_from_times_hz(np.array([0, 0.5, 1, 9, 9.5]), "time", "")
    2.0
    """
    steps_s = np.diff(times_s)
    rising = steps_s > 0
    if rising.mean() < 0.9:
        raise InputError("expected a time that rises from each sample to the next", key, place)
    usual = rising & (steps_s < 3 * np.median(steps_s[rising]))
    return float(1 / steps_s[usual].mean())
