"""Read raw signals from a table, a NumPy archive or a LabVIEW file, and split them into windows."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from expert.adaptive.signals.bands import MIN_SAMPLES
from expert.adaptive.signals.columns import rate_from_times_hz
from expert.adaptive.signals.labview import read_labview
from expert.adaptive.signals.npz import read_npz
from expert.errors import InputError
from expert.files.decoding import AnyPath
from expert.files.headers import fold, split_unit
from expert.files.remarks import remark
from expert.files.table_head import MISSING
from expert.files.tables import Table, read_table
from expert.machining.arrays import Floats

MAX_CHANNELS = 64
_SECONDS_IN = {"": 1.0, "s": 1.0, "sec": 1.0, "seconds": 1.0, "ms": 1e-3, "us": 1e-6, "\u03bcs": 1e-6, "min": 60.0}
_CLOCKS = ("t", "time", "xvalue")
_RATE_TOLERANCE = 0.01


@dataclass(frozen=True)
class Recording:
    """Raw signals. `samples` is [window, channel, sample]; a continuous recording is one long window."""

    samples: Floats
    channels: tuple[str, ...]
    rate_hz: float
    source: str

    def only(self, channels: Sequence[str]) -> "Recording":
        """The named channels in that order, or all if none is named."""
        positions = [self._position(name) for name in channels]
        names = tuple(self.channels[position] for position in positions)
        return replace(self, samples=self.samples[:, positions], channels=names) if names else self

    def cut(self, length: int) -> "Recording":
        """Split a continuous recording into windows of this many samples, and drop the remainder."""
        windows, channels, samples = self.samples.shape
        if windows > 1 or samples <= length:
            return self
        kept = self.samples[0, :, : samples // length * length]
        return replace(self, samples=kept.reshape(channels, -1, length).swapaxes(0, 1))

    def _position(self, name: str) -> int:
        for spell in (str, lambda text: fold(split_unit(text)[0])):
            if spell(name) in (known := [spell(channel) for channel in self.channels]):
                return known.index(spell(name))
        cause = f"there is no channel {name[:60]!r}; the channels are {', '.join(self.channels)}"
        raise InputError(cause, "channels", self.source)


def read_recording(path: AnyPath, rate_hz: float | None = None) -> Recording:
    """Read a file of signals. `rate_hz` is the default sampling rate, and must agree with any in the file."""
    source = os.fspath(path)
    reader = {".npz": read_npz, ".lvm": read_labview}.get(Path(source).suffix.lower(), _read_columns)
    samples, channels, stated_hz = reader(path)
    if not 0 < len(channels) <= MAX_CHANNELS or len(set(channels)) < len(channels):
        cause = f"expected 1 to {MAX_CHANNELS} channels, each with a name of its own; got {len(channels)}"
        raise InputError(cause, place=source)
    if not len(samples) or samples.shape[2] < MIN_SAMPLES:
        raise InputError(f"expected windows of at least {MIN_SAMPLES} samples, got {samples.shape[2]}", place=source)
    rate = rate_hz if stated_hz is None else stated_hz
    if rate is None:
        raise InputError("the file states no sampling rate; add a time column, or give --rate", "rate", source)
    if not 0 < rate < 1e12:
        raise InputError(f"expected a sampling rate above 0 Hz, got {rate:g}", "rate", source)
    if rate_hz and not same_rate(rate, rate_hz):
        raise InputError(f"the file is sampled at {rate:g} Hz, where {rate_hz:g} Hz is expected", "rate", source)
    return Recording(samples, channels, float(f"{rate:.6g}"), source)


def same_rate(one_hz: float, other_hz: float) -> bool:
    """Whether two sampling rates give the same bands."""
    return abs(one_hz - other_hz) <= _RATE_TOLERANCE * other_hz


def is_numeric(table: Table, column: str) -> bool:
    """Whether most filled cells of a column look like numbers."""
    filled = [cell for cell in table.texts(column) if cell.casefold() not in MISSING]
    return sum(not cell[0].isalpha() for cell in filled) > len(filled) / 2


def _read_columns(path: AnyPath) -> tuple[Floats, tuple[str, ...], float | None]:
    table = read_table(path)
    clocks = {name: seconds for name in table.names if (seconds := _seconds_in(name))}
    channels = tuple(name for name in table.names if name and name not in clocks and is_numeric(table, name))
    if others := [name for name in table.names if name and name not in clocks and name not in channels]:
        remark(table.path, f"columns without numbers are not read: {', '.join(others)}")
    samples = np.array([table.numbers(name) for name in channels]).reshape(1, len(channels), len(table.rows))
    if not clocks or len(table.rows) < 2:
        return samples, channels, None
    clock, seconds = next(iter(clocks.items()))
    return samples, channels, rate_from_times_hz(table.numbers(clock) * seconds, clock, table.place(1))


def _seconds_in(header: str) -> float | None:
    """The size of a time column's unit, or None for any other column."""
    stem, unit = split_unit(header)
    if fold(stem) not in _CLOCKS:
        stem, _, suffix = stem.replace(" ", "_").rpartition("_")
        unit = unit or suffix
    return _SECONDS_IN.get(fold(unit)) if fold(stem) in _CLOCKS else None
