"""Readings with their measured wear, ready to be fitted."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from expert.adaptive.signals.columns import elapsed_of, stated_size, table_numbers, tools_of
from expert.adaptive.signals.readings import Features, Readings, signal_features
from expert.adaptive.signals.recordings import is_numeric
from expert.adaptive.wear.model import WearColumns, WearUnit
from expert.errors import InputError
from expert.files.decoding import AnyPath
from expert.files.tables import Table, read_table
from expert.machining.arrays import Floats
from expert.machining.units import MM_PER_INCH, unit_size

MAX_ROWS = 100_000
_WEAR_UNITS: dict[float, WearUnit] = {1.0: "mm", 0.001: "um", MM_PER_INCH: "in"}
# Wear above this cannot be in millimetres, so it is taken as micrometres.
_MAX_MM = 5
_NAMED_LIKE_WEAR = re.compile(r"(?i)(?<![a-z])(?:vb|wear)")


@dataclass(frozen=True)
class TableOptions:
    """The options of `expert wear fit` that describe the table."""

    wear: str
    tool: str
    time: str | None = None
    interval_s: float | None = None
    settings: tuple[str, ...] = ()
    inputs: tuple[str, ...] = ()
    signals: str | None = None
    channels: tuple[str, ...] = ()
    rate_hz: float | None = None
    unit: str | None = None


@dataclass(frozen=True)
class WearData:
    """Readings with measured wear. `wear` is in the table's own unit, and NaN where it was not measured."""

    readings: Readings
    wear: Floats
    columns: WearColumns
    source: str = ""
    notes: tuple[str, ...] = ()


def read_wear_data(path: AnyPath, options: TableOptions) -> WearData:
    """Read a table that has a row for each reading of each tool."""
    _check_options(options)
    table = read_table(path, (options.wear, options.tool))
    if len(table.rows) > MAX_ROWS:
        raise InputError(f"the table is above the limit of {MAX_ROWS:,} rows; remove some rows", place=table.path)
    tools, wear = tools_of(table, options.tool, required=bool(options.tool)), table_numbers(table, [options.wear])[:, 0]
    for row in np.flatnonzero(wear < 0)[:1]:
        raise InputError(f"expected wear of 0 or more, got {wear[row]:g}", options.wear, table.place(row))
    named = [options.wear, options.tool, *filter(None, [options.time]), *options.settings, *options.inputs]
    taken = [table.column(name) for name in named]
    if repeated := [name for index, name in enumerate(named) if taken[index] in taken[:index]]:
        raise InputError("is named twice; give each column only one role", repeated[0], table.path)
    notes: list[str] = []
    if options.signals:
        features = signal_features(table, options.signals, options.channels, options.rate_hz)
    else:
        features = _ready_features(table, options.inputs, taken, notes)
    columns = _columns(table, options, wear, notes)
    if features.faults:
        row, fault = next(iter(features.faults.items()))
        notes.append(f"{len(features.faults)} windows are left out. The first is at {table.place(row)}: {fault.text}.")
    elapsed = elapsed_of(table, options.time, tools, columns.time_step)
    readings = Readings(features, table_numbers(table, options.settings), tools, elapsed)
    return WearData(readings, wear, columns, Path(table.path).name, tuple(notes))


def _check_options(options: TableOptions) -> None:
    if options.signals and options.inputs:
        raise InputError("is for ready features; with --signals, choose by --channels", "inputs")
    if not options.signals and (options.channels or options.rate_hz):
        raise InputError("--channels and --rate describe raw signals; name those with --signals", "signals")
    if options.interval_s is not None and (options.time or not 0 < options.interval_s < 1e6):
        raise InputError("expected the seconds between rows, above 0, and not together with --time", "interval")


def _ready_features(table: Table, inputs: tuple[str, ...], taken: list[int], notes: list[str]) -> Features:
    if inputs:
        return Features(tuple(table.names[table.column(name)] for name in inputs), table_numbers(table, inputs))
    others = [name for column, name in enumerate(table.names) if name and column not in taken]
    # Another measure of the same wear would give a perfect model, and a useless one.
    like_wear = [name for name in others if _NAMED_LIKE_WEAR.search(name)]
    words = [name for name in others if not is_numeric(table, name)]
    names = tuple(name for name in others if name not in like_wear + words)
    for left_out, why in ((like_wear, "named like wear itself"), (words, "not numbers")):
        if left_out:
            notes.append(f"Columns left out as {why}: {', '.join(left_out[:10])}.")
    if not names:
        raise InputError("the table has no column of features; for raw windows, give --signals", "inputs", table.path)
    return Features(names, table_numbers(table, names))


def _columns(table: Table, options: TableOptions, wear: Floats, notes: list[str]) -> WearColumns:
    size = unit_size(options.unit, "length") if options.unit else stated_size(table, options.wear, "length")
    if size is None and not options.unit:
        size = 0.001 if (wear > _MAX_MM).any() else 1.0
        notes.append(f"{options.wear} names no unit, and is taken as {_WEAR_UNITS[size]}; --unit changes that.")
    if size not in _WEAR_UNITS:
        raise InputError(f"expected wear in mm, um or in, got {options.unit or options.wear!r}", "unit")
    in_minutes = options.interval_s or (options.time and stated_size(table, options.time, "time"))
    return WearColumns(
        wear=options.wear,
        unit=_WEAR_UNITS[size],
        tool=options.tool,
        time=options.time,
        time_unit="min" if in_minutes else options.time or "rows",
        time_step=options.interval_s / 60 if options.interval_s else 1.0,
        settings=tuple(table.names[table.column(name)] for name in options.settings),
        files=options.signals if options.signals and table.find(options.signals) is not None else None,
    )
