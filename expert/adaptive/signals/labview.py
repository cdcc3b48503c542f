"""LabVIEW measurement files (.lvm): a header, then one or more segments of columns."""

import math
import os
import re

import numpy as np

from expert.adaptive.signals.columns import rate_from_times_hz
from expert.errors import InputError, quoted
from expert.files import limits
from expert.files.decoding import AnyPath, read_text
from expert.files.remarks import remark
from expert.machining.arrays import Floats

_NOT_CHANNELS = ("X_Value", "Comment", "")


def read_labview(path: AnyPath) -> tuple[Floats, tuple[str, ...], float | None]:
    """Samples [1, channel, sample] with the segments joined, the channels' names, and the sampling rate."""
    source = os.fspath(path)
    text = read_text(path, limits.TABLE_BYTES)
    if not text.startswith("LabVIEW Measurement"):
        raise InputError("expected a first line that says LabVIEW Measurement", place=f"{source}:1")
    separator = "," if re.search(r"(?m)^Separator.Comma", text[:2000]) else "\t"
    columns: dict[int, str] = {}
    rows: list[list[float]] = []
    times_s: list[float] = []
    steps_s: set[float] = set()
    in_header = True
    for number, line in enumerate(text.split("\n"), 1):
        cells, place = [cell.strip() for cell in line.split(separator)], f"{source}:{number}"
        if cells[0] == "Delta_X":
            steps_s |= {_number(cell, "Delta_X", place) for cell in cells[1:] if cell}
        elif cells[0] == "X_Value":
            named = {column: name for column, name in enumerate(cells) if name not in _NOT_CHANNELS}
            if columns and named != columns:
                raise InputError("this segment has other channels than the first; save them apart", place=place)
            columns, in_header = named, False
        elif cells[0] in ("Channels", "Notes", "Test_Name", "***Start_Special***"):
            in_header = True
        elif cells[0] == "***End_Special***":
            in_header = not columns
        elif any(cells) and not in_header:
            cells += [""] * (max(columns, default=0) + 1 - len(cells))
            rows.append([_number(cells[column], name, place) for column, name in columns.items()])
            times_s.append(_number(cells[0], "X_Value", place))
            if len(rows) * len(columns) > limits.TABLE_CELLS:
                raise InputError(f"the file is above the limit of {limits.TABLE_CELLS:,} samples", place=source)
    if not rows or not columns:
        raise InputError("expected a line that starts with X_Value, and samples under it", place=source)
    samples = np.array(rows).T
    filled = ~np.isnan(samples).all(axis=1)
    if empty := [name for name, kept in zip(columns.values(), filled, strict=True) if not kept]:
        remark(source, f"empty channels are skipped: {', '.join(empty)}")
    channels = tuple(name for name, kept in zip(columns.values(), filled, strict=True) if kept)
    return samples[filled][None], channels, _rate_hz(np.array(times_s), steps_s, source)


def _rate_hz(times_s: Floats, steps_s: set[float], source: str) -> float | None:
    """The times win over Delta_X. LabVIEW writes a step of 1 where it was not told the rate."""
    steps_s = steps_s - {1.0}
    # Times that are rounded more coarsely than the step do not rise, and leave only Delta_X.
    if len(times_s) > 1 and (np.diff(times_s) > 0).mean() >= 0.9:
        rate_hz = rate_from_times_hz(times_s, "X_Value", source)
        if rate_hz != 1:
            # Where they agree, Delta_X has more digits.
            if agreeing := [step for step in steps_s if abs(step * rate_hz - 1) < 0.01]:
                return 1 / agreeing[0]
            remark(source, f"the times under X_Value give {rate_hz:g} Hz, and Delta_X is not used")
            return rate_hz
    if len(steps_s) > 1 or not all(step > 0 for step in steps_s):
        raise InputError("expected one time step, above 0, for every channel", "Delta_X", source)
    return 1 / steps_s.pop() if steps_s else None


def _number(cell: str, key: str, place: str) -> float:
    try:
        return float(cell.replace(",", ".")) if cell else math.nan
    except ValueError:
        raise InputError(f"expected a number, got {quoted(cell)}", key, place) from None
