"""Rows of features in time order, tool by tool: from a table of ready features, or from raw windows."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
from pydantic import Field

from expert.adaptive.signals.bands import MIN_SAMPLES, band_names, band_rms
from expert.adaptive.signals.faults import Fault, window_fault
from expert.adaptive.signals.recordings import MAX_CHANNELS, Recording, read_recording
from expert.errors import InputError
from expert.files.tables import Table
from expert.machining.arrays import Floats, Ints
from expert.trials.plain_data import PlainData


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


def window_features(windows: Sequence[Floats], sensor: Sensor) -> Features:
    """The logarithm of each band's RMS, for each window [channel, sample]. A faulty window gives a row of gaps."""
    values, faults = np.full((len(windows), len(sensor.features)), np.nan), {}
    for row, window in enumerate(windows):
        if fault := window_fault(window, sensor.channels):
            faults[row] = fault
        else:
            values[row] = np.log(np.maximum(band_rms(window), 1e-12)).ravel()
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
        held = f"{windows} windows" if windows > 1 else f"{samples} samples, which cannot be divided evenly among them"
        raise InputError(f"expected a window for each of the {rows} rows of {table.path}, got {held}", place=signals)
    return recording_features(recording)


def _features_of_files(table: Table, column: str, channels: Sequence[str], rate_hz: float | None) -> Features:
    parts = []
    for row, name in enumerate(table.texts(column)):
        if not name:
            raise InputError("expected the name of a file of signals", column, table.place(row))
        recording = read_recording(Path(table.path).parent / name, rate_hz).only(channels)
        if len(recording.samples) > 1:
            cause = f"expected one window in a row's file, got {len(recording.samples)}"
            raise InputError(cause, place=recording.source)
        channels, rate_hz = recording.channels, rate_hz or recording.rate_hz
        parts.append(recording_features(replace(recording, rate_hz=rate_hz)))
    faults = {row: part.faults[0] for row, part in enumerate(parts) if part.faults}
    return replace(parts[0], values=np.vstack([part.values for part in parts]), faults=faults)
