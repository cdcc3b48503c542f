"""Rows of features in time order, tool by tool: from a table of ready features, or from raw windows."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
from pydantic import Field

from expert.adaptive.signals.bands import MIN_SAMPLES, band_features, band_names
from expert.adaptive.signals.faults import LARGEST_SAMPLE, Fault, window_fault
from expert.adaptive.signals.recordings import MAX_CHANNELS, Recording, read_recording
from expert.errors import InputError
from expert.files.headers import split_unit
from expert.files.tables import Table
from expert.machining.arrays import Floats, Ints, Mask
from expert.machining.units import unit_size
from expert.trials.plain_data import PlainData

ONE_TOOL = "1"


class Sensor(PlainData):
    """The raw signal from which a model's features come."""

    channels: tuple[str, ...] = Field(min_length=1, max_length=MAX_CHANNELS)
    rate_hz: float = Field(gt=0)
    window_samples: int = Field(ge=MIN_SAMPLES)

    @property
    def features(self) -> tuple[str, ...]:
        return band_names(self.channels, self.rate_hz)


@dataclass(frozen=True)
class Features:
    """Signal features. `values` is [row, feature], with NaN for a gap; `faults` lists the rows with a bad window."""

    names: tuple[str, ...]
    values: Floats
    sensor: Sensor | None = None
    faults: dict[int, Fault] = field(default_factory=dict)


@dataclass(frozen=True)
class Readings:
    """Features with the cutting data [row, setting], the tool, and the time since that tool's first row."""

    features: Features
    settings: Floats
    tools: tuple[str, ...]
    elapsed: Floats

    @property
    def tool_numbers(self) -> Ints:
        return np.unique(self.tools, return_inverse=True)[1]

    def take(self, rows: Mask) -> "Readings":
        kept = np.flatnonzero(rows).tolist()
        faults = {new: self.features.faults[old] for new, old in enumerate(kept) if old in self.features.faults}
        features = replace(self.features, values=self.features.values[rows], faults=faults)
        return Readings(features, self.settings[rows], tuple(self.tools[row] for row in kept), self.elapsed[rows])


def window_features(windows: Sequence[Floats], sensor: Sensor) -> Features:
    """The bands of each window [channel, sample]. A faulty window gives a row of gaps."""
    values, faults = np.full((len(windows), len(sensor.features)), np.nan), {}
    for row, window in enumerate(windows):
        if fault := window_fault(window, sensor.channels):
            faults[row] = fault
        else:
            values[row] = band_features(window)
    return Features(sensor.features, values, sensor, faults)


def recording_features(recording: Recording) -> Features:
    """The bands of each window of a recording."""
    sensor = Sensor(channels=recording.channels, rate_hz=recording.rate_hz, window_samples=recording.samples.shape[2])
    return window_features(list(recording.samples), sensor)


def signal_features(table: Table, signals: str, channels: Sequence[str], rate_hz: float | None) -> Features:
    """The bands for each row of a table. `signals` is a file with a window a row, or a column that names files."""
    if not os.path.exists(signals) and table.find(signals) is not None:  # noqa: PTH110
        return _features_of_files(table, signals, channels, rate_hz)
    recording, rows = read_recording(signals, rate_hz).only(channels), len(table.rows)
    windows, _, samples = recording.samples.shape
    if windows == 1 and samples % rows == 0 and samples // rows >= MIN_SAMPLES:
        recording = recording.cut(samples // rows)
    if len(recording.samples) != rows:
        held = f"{windows} windows" if windows > 1 else f"{samples} samples, which do not divide among them"
        raise InputError(f"expected a window for each of the {rows} rows of {table.path}, got {held}", place=signals)
    return recording_features(recording)


def _features_of_files(table: Table, column: str, channels: Sequence[str], rate_hz: float | None) -> Features:
    parts = []
    for row, name in enumerate(table.texts(column)):
        if not name:
            raise InputError("expected the name of a file of signals", column, table.place(row))
        recording = read_recording(Path(table.path).parent / name, rate_hz).only(channels)
        if len(recording.samples) > 1:
            raise InputError(
                f"expected one window in a row's file, got {len(recording.samples)}", place=recording.source
            )
        channels, rate_hz = recording.channels, rate_hz or recording.rate_hz
        parts.append(recording_features(replace(recording, rate_hz=rate_hz)))
    faults = {row: part.faults[0] for row, part in enumerate(parts) if part.faults}
    return replace(parts[0], values=np.vstack([part.values for part in parts]), faults=faults)


def table_numbers(table: Table, names: Sequence[str]) -> Floats:
    """Some columns as [row, column], with NaN for a gap."""
    values = np.array([table.numbers(name) for name in names]).reshape(len(names), len(table.rows)).T
    for row, column in np.argwhere(np.abs(values) > LARGEST_SAMPLE)[:1]:
        raise InputError(f"{values[row, column]:g} is too large to be a reading", names[column], table.place(row))
    return values


def tools_of(table: Table, column: str | None) -> tuple[str, ...]:
    """Read each row's tool. Without a column, all rows belong to one tool."""
    tools = table.texts(column) if column else [ONE_TOOL] * len(table.rows)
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
