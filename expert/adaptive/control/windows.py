"""Read the input of each decision: a line of JSON, or a piece of a recording or a table."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

import numpy as np

from expert.adaptive.signals.columns import elapsed_of, stated_size, table_numbers, tools_of
from expert.adaptive.signals.faults import Fault
from expert.adaptive.signals.readings import window_features
from expert.adaptive.signals.recordings import same_rate
from expert.adaptive.wear.model import WearModel
from expert.adaptive.wear.tracking import is_recording, read_windows, ready_features
from expert.errors import InputError, did_you_mean, quoted
from expert.files.decoding import AnyPath
from expert.files.records import check_format, parse_json
from expert.files.tables import Table, read_table
from expert.machining.arrays import Floats
from expert.trials.plain_data import LARGEST_NUMBER

_KEYS = ("format", "time_s", "timestamp", "new_edge", "signals", "rate_hz", "features", "wear_mm", "note")


@dataclass(frozen=True)
class SignalWindow:
    """One input. `features` are in the wear model's order; `extras` holds any settings that came with them.

    `time_s` is the sender's clock of cutting, and `taken` the POSIX time at which the signal was sampled.
    """

    features: Floats | None = None
    extras: Mapping[str, float] = field(default_factory=dict)
    wear_mm: float | None = None
    time_s: float | None = None
    taken: float | None = None
    new_edge: bool = False
    fault: Fault | None = None


def parse_window(line: str, place: str, model: WearModel | None) -> SignalWindow:
    """Parse one line. A bad line gives a fault and does not raise, because the lathe is still cutting."""
    clock: dict[str, Any] = {}
    try:
        record = parse_json(line, place)
        if not isinstance(record, dict):
            raise InputError("expected a JSON object")
        check_format({"format": 1} | record, place)
        if not isinstance(new_edge := record.get("new_edge", False), bool):
            raise InputError("expected true or false", "new_edge")
        time_s, taken = _number(record, "time_s"), _posix_time(record.get("timestamp"))
        clock = {"new_edge": new_edge, "time_s": time_s, "taken": taken}
        for key in (key for key in record if key not in _KEYS):
            raise InputError(f"is not a known key.{did_you_mean(key, _KEYS)}".rstrip("."), key[:60])
        return SignalWindow(**clock, **_signal(record, model))
    except InputError as error:
        return SignalWindow(**clock, fault=Fault("missing", str(error.at(place))))


def _signal(record: dict[str, Any], model: WearModel | None) -> dict[str, Any]:
    if (wear_mm := _number(record, "wear_mm")) is not None:
        return {"wear_mm": wear_mm}
    if model is None:
        raise InputError("expected wear_mm, as there is no wear model to read signals with")
    given = record.get("features", {})
    if not isinstance(given, dict):
        raise InputError("expected a number under each name", "features")
    extras = {name: value for name in given if (value := _number(given, name)) is not None}
    if model.sensor is None:
        return {"extras": extras, "features": np.array([extras.get(name, np.nan) for name in model.features])}
    rate_hz = _number(record, "rate_hz")
    if rate_hz is not None and not same_rate(rate_hz, model.sensor.rate_hz):
        raise InputError(f"expected the model's {model.sensor.rate_hz:g} Hz, got {rate_hz:g}", "rate_hz")
    features = window_features([_samples(record.get("signals"), model.sensor.channels)], model.sensor)
    return {"extras": extras, "features": features.values[0], "fault": features.faults.get(0)}


def _samples(signals: object, channels: tuple[str, ...]) -> Floats:
    if isinstance(signals, list) and len(channels) == 1:
        signals = {channels[0]: signals}
    lists = [signals.get(name) for name in channels] if isinstance(signals, dict) else [None]
    numbers = [samples for samples in lists if isinstance(samples, list) and all(map(_is_number, samples))]
    if len(numbers) < len(channels) or len({len(samples) for samples in numbers}) > 1 or not numbers[0]:
        raise InputError(f"expected a list of numbers, all of one length, for {', '.join(channels)}", "signals")
    return np.array(numbers, dtype=float)


def _is_number(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) < LARGEST_NUMBER


def _number(record: dict[str, Any], key: str) -> float | None:
    if (value := record.get(key)) is not None and not _is_number(value):
        raise InputError(f"expected a number, got {quoted(value)}", key[:60])
    return None if value is None else float(value)


def _posix_time(text: Any) -> float | None:
    try:
        return None if text is None else datetime.fromisoformat(text).timestamp()
    except (TypeError, ValueError, OverflowError, OSError):
        raise InputError(f"expected a time such as 2026-01-31T08:00:00Z, got {quoted(text)}", "timestamp") from None


def file_windows(path: AnyPath, model: WearModel | None) -> Iterator[SignalWindow]:
    """Yield a recording's windows, or a table's rows of features or of `wear_mm`."""
    table = None if is_recording(path) else read_table(path)
    if table and model is None:
        wear = table_numbers(table, ["wear_mm"])[:, 0].tolist()
        for wear_mm, clock in zip(wear, _clocks(table, "tool", None), strict=True):
            fault = Fault("missing", "the wear is empty") if math.isnan(wear_mm) else None
            yield SignalWindow(wear_mm=wear_mm, fault=fault, **clock)
    elif model is None:
        raise InputError("raw signals need a wear model; name one with --wear-model", place=str(path))
    elif table is None or model.sensor:
        features = read_windows(model, path)
        yield from (SignalWindow(values, fault=features.faults.get(row)) for row, values in enumerate(features.values))
    else:
        columns = model.columns
        names = [name for name in (*columns.settings, columns.time) if name and table.find(name) is not None]
        extras, clocks = table_numbers(table, names).tolist(), _clocks(table, columns.tool, columns.time)
        for values, row, clock in zip(ready_features(model, table).values, extras, clocks, strict=True):
            yield SignalWindow(values, dict(zip(names, row, strict=True)), **clock)


def _clocks(table: Table, tool_column: str, time_column: str | None) -> list[dict[str, Any]]:
    """Each row's `new_edge`, and its `time_s` if the table has a time column with a unit."""
    tools = tools_of(table, tool_column)
    clocks: list[dict[str, Any]] = [{"new_edge": row > 0 and tool != tools[row - 1]} for row, tool in enumerate(tools)]
    for column in filter(None, [time_column, "time_s", "time_min"]):
        if table.find(column) is not None and stated_size(table, column, "time"):
            times_s = 60 * elapsed_of(table, column, tools, 0)
            return [clock | {"time_s": time_s} for clock, time_s in zip(clocks, times_s, strict=True)]
    return clocks
