"""Readings with their measured wear, ready to be fitted."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from expert.adaptive.signals.readings import (
    Features,
    Readings,
    elapsed_of,
    signal_features,
    stated_size,
    table_numbers,
    tools_of,
)
from expert.adaptive.signals.recordings import holds_numbers
from expert.adaptive.wear.model import Columns, WearUnit
from expert.errors import InputError
from expert.files.decoding import AnyPath
from expert.files.tables import Table, read_table
from expert.machining.arrays import Floats, Mask
from expert.machining.units import MM_PER_INCH, unit_size

MOST_ROWS = 100_000
_WEAR_UNITS: dict[float, WearUnit] = {1.0: "mm", 0.001: "um", MM_PER_INCH: "in"}
# No edge lasts to this many millimetres, and no microscope is asked for fewer micrometres.
_MOST_MM = 5
_NAMED_LIKE_WEAR = re.compile(r"(?i)(?<![a-z])(?:vb|wear)")


@dataclass(frozen=True)
class Layout:
    """What the user says of a table: the options of `expert wear fit`."""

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
class Labelled:
    """`wear` is in the table's own unit, and NaN where it was not measured."""

    readings: Readings
    wear: Floats
    columns: Columns
    source: str = ""
    notes: tuple[str, ...] = ()

    def take(self, rows: Mask) -> "Labelled":
        return replace(self, readings=self.readings.take(rows), wear=self.wear[rows])


def read_labelled(path: AnyPath, layout: Layout) -> Labelled:
    """A table with a row for each moment of each tool."""
    _check_options(layout)
    table = read_table(path, (layout.wear, layout.tool))
    if len(table.rows) > MOST_ROWS:
        raise InputError(f"the table is above the limit of {MOST_ROWS:,} rows; thin it out", place=table.path)
    tools, wear = tools_of(table, layout.tool), table_numbers(table, [layout.wear])[:, 0]
    for row in np.flatnonzero(wear < 0)[:1]:
        raise InputError(f"expected wear of 0 or more, got {wear[row]:g}", layout.wear, table.place(row))
    named = [layout.wear, layout.tool, *filter(None, [layout.time]), *layout.settings, *layout.inputs]
    taken = [table.column(name) for name in named]
    if repeated := [name for index, name in enumerate(named) if taken[index] in taken[:index]]:
        raise InputError("is named twice; a column can serve in only one way", repeated[0], table.path)
    notes: list[str] = []
    if layout.signals:
        features = signal_features(table, layout.signals, layout.channels, layout.rate_hz)
    else:
        features = _ready_features(table, layout.inputs, taken, notes)
    columns = _columns(table, layout, wear, notes)
    if features.faults:
        row, fault = next(iter(features.faults.items()))
        notes.append(f"{len(features.faults)} windows are left out. The first is at {table.place(row)}: {fault.text}.")
    elapsed = elapsed_of(table, layout.time, tools, columns.time_step)
    readings = Readings(features, table_numbers(table, layout.settings), tools, elapsed)
    return Labelled(readings, wear, columns, Path(table.path).name, tuple(notes))


def _check_options(layout: Layout) -> None:
    if layout.signals and layout.inputs:
        raise InputError("is for ready features; with --signals, choose by --channels", "inputs")
    if not layout.signals and (layout.channels or layout.rate_hz):
        raise InputError("--channels and --rate describe raw signals; name those with --signals", "signals")
    if layout.interval_s is not None and (layout.time or not 0 < layout.interval_s < 1e6):
        raise InputError("expected the seconds between rows, above 0, and no --time beside it", "interval")


def _ready_features(table: Table, inputs: tuple[str, ...], taken: list[int], notes: list[str]) -> Features:
    if inputs:
        return Features(tuple(table.names[table.column(name)] for name in inputs), table_numbers(table, inputs))
    others = [name for column, name in enumerate(table.names) if name and column not in taken]
    # Another measure of the same wear would give a perfect model, and a useless one.
    like_wear = [name for name in others if _NAMED_LIKE_WEAR.search(name)]
    words = [name for name in others if not holds_numbers(table, name)]
    names = tuple(name for name in others if name not in like_wear + words)
    for left_out, why in ((like_wear, "named like wear itself"), (words, "not numbers")):
        if left_out:
            notes.append(f"Left out as {why}: {', '.join(left_out[:10])}.")
    if not names:
        raise InputError("the table has no column of features; for raw windows, give --signals", "inputs", table.path)
    return Features(names, table_numbers(table, names))


def _columns(table: Table, layout: Layout, wear: Floats, notes: list[str]) -> Columns:
    size = unit_size(layout.unit, "length") if layout.unit else stated_size(table, layout.wear, "length")
    if size is None and not layout.unit:
        size = 0.001 if (wear > _MOST_MM).any() else 1.0
        notes.append(f"{layout.wear} names no unit, and is taken as {_WEAR_UNITS[size]}; --unit changes that.")
    if size not in _WEAR_UNITS:
        raise InputError(f"expected wear in mm, um or in, got {layout.unit or layout.wear!r}", "unit")
    in_minutes = layout.interval_s or (layout.time and stated_size(table, layout.time, "time"))
    return Columns(
        wear=layout.wear,
        unit=_WEAR_UNITS[size],
        tool=layout.tool,
        time=layout.time,
        time_unit="min" if in_minutes else layout.time or "rows",
        time_step=layout.interval_s / 60 if layout.interval_s else 1.0,
        settings=tuple(table.names[table.column(name)] for name in layout.settings),
        files=layout.signals if layout.signals and table.find(layout.signals) is not None else None,
    )
