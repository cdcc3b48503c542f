"""Follow each tool's wear, row by row, so that no estimate can use a later row."""

from collections import deque
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np

from expert.adaptive.signals.columns import ONE_TOOL, elapsed_of, stated_size, table_numbers, tools_of
from expert.adaptive.signals.faults import Fault
from expert.adaptive.signals.readings import Features, Readings, recording_features, signal_features
from expert.adaptive.signals.recordings import read_recording
from expert.adaptive.wear.model import WearModel
from expert.errors import InputError
from expert.files.decoding import AnyPath
from expert.files.tables import Table, read_table
from expert.machining.arrays import Floats

# The weight of the average wear rate, as a share of a life. The tool's own rate gains weight as it cuts.
_PRIOR_SHARE = 0.25


@dataclass(frozen=True)
class Estimate:
    """Wear with its 90% interval, in `unit`. `life_used` is wear over its limit."""

    tool: str
    value: float
    low: float
    high: float
    unit: str
    life_used: float
    time_left: float
    time_unit: str
    fault: Fault | None

    def to_dict(self) -> dict[str, Any]:
        return {key: round(value, 6) if isinstance(value, float) else value for key, value in asdict(self).items()}


class History:
    """Each feature's recent level, and its change since the edge was new.

    >>> history = History(rows=1)
    >>> history.add(np.array([5.0])).tolist(), history.add(np.array([7.0])).tolist()
    ([5.0, 0.0], [7.0, 2.0])
    """

    def __init__(self, rows: int) -> None:
        self._rows = rows
        self._recent: deque[Floats] = deque(maxlen=rows)
        self._when_new: Floats = np.array(np.nan)

    def add(self, features: Floats) -> Floats:
        """Return the levels, then the changes. A gap takes the feature's last value, or stays NaN if there is none."""
        still_new = len(self._recent) < self._rows
        self._recent.append(np.where(np.isnan(features), self._recent[-1], features) if self._recent else features)
        level = np.median(self._recent, axis=0)
        self._when_new = np.where(still_new | np.isnan(self._when_new), level, self._when_new)
        return np.concatenate([level, level - self._when_new])


class RunningMax:
    """The maximum so far of a running mean of the raw estimates, so that wear never falls.

    >>> running_max = RunningMax(rows=1)
    >>> [running_max.add(raw) for raw in (0.1, 0.3, 0.2)]
    [0.1, 0.3, 0.3]
    """

    def __init__(self, rows: int) -> None:
        self._share = 2 / (rows + 1)
        self._mean: float | None = None
        self._most = 0.0

    def add(self, raw: float, trusted: bool = True) -> float:
        """The wear now. An estimate that is not `trusted` counts for its own row only."""
        mean = raw if self._mean is None else self._share * raw + (1 - self._share) * self._mean
        wear = max(self._most, mean)
        if trusted:
            self._mean, self._most = mean, wear
        return wear


class Tracker:
    """The wear estimates of one edge, from new."""

    def __init__(self, model: WearModel, tool: str = ONE_TOOL) -> None:
        self._model, self._tool = model, tool
        self._history, self._running_max = History(model.smoothing_rows), RunningMax(model.smoothing_rows)
        self._first_wear: float | None = None

    def add(self, features: Floats, settings: Floats, elapsed: float, fault: Fault | None = None) -> Estimate:
        """Estimate the wear at the next row. A row with a fault sets no lower bound for later rows."""
        model, columns = self._model, self._model.columns
        fault = fault or model.fault(features, settings)
        wear = self._running_max.add(model.raw_wear(self._history.add(features), settings, elapsed), fault is None)
        if self._first_wear is None and fault is None:
            self._first_wear = wear
        gained = 0.0 if self._first_wear is None else wear - self._first_wear
        prior_wear = _PRIOR_SHARE * model.limit
        rate = (prior_wear + gained) / (prior_wear / model.usual_rate + elapsed)
        reach = model.relative_half_width * (model.usual_wear + wear)
        return Estimate(
            tool=self._tool,
            value=wear,
            low=max(wear - reach, 0.0),
            high=wear + reach,
            unit=columns.unit,
            life_used=min(wear / model.limit, 1.0),
            time_left=float(max(model.limit - wear, 0) / rate),
            time_unit=columns.time_unit,
            fault=fault,
        )


def estimate(model: WearModel, readings: Readings) -> list[Estimate]:
    """An estimate for each row, from that row and the same tool's rows before it."""
    trackers = {tool: Tracker(model, tool) for tool in set(readings.tools)}
    rows = enumerate(zip(readings.tools, readings.features.values, readings.settings, readings.elapsed, strict=True))
    faults = readings.features.faults
    return [trackers[tool].add(values, settings, time, faults.get(row)) for row, (tool, values, settings, time) in rows]


def read_readings(model: WearModel, path: AnyPath, signals: str | None = None) -> Readings:
    """Read a model's inputs from a table like its training table, or from one tool's raw recording."""
    columns = model.columns
    table = None if is_recording(path) else read_table(path)
    if table and not signals and columns.files and table.find(columns.files) is not None:
        signals = columns.files
    if table is None or (model.sensor and not signals):
        return _from_recording(model, path, table)
    tools = tools_of(table, columns.tool)
    if model.sensor and signals:
        features = signal_features(table, signals, model.sensor.channels, model.sensor.rate_hz)
    elif signals:
        raise InputError("this model was fitted on ready features, not on raw signals", "signals")
    else:
        features = ready_features(model, table)
    if columns.time and bool(stated_size(table, columns.time, "time")) != (columns.time_unit == "min"):
        raise InputError("expected the header that the model was fitted on, unit and all", columns.time, table.path)
    elapsed = elapsed_of(table, columns.time, tools, columns.time_step)
    return Readings(features, table_numbers(table, columns.settings), tools, elapsed)


def is_recording(path: AnyPath) -> bool:
    """Whether a file is of a kind that holds only raw signals."""
    return Path(path).suffix.lower() in (".npz", ".lvm")


def ready_features(model: WearModel, table: Table) -> Features:
    """A table's features in the model's order. It need hold only those that the model selected."""
    values = np.full((len(table.rows), len(model.features)), np.nan)
    values[:, model.selected] = table_numbers(table, [model.features[column] for column in model.selected])
    return Features(model.features, values)


def read_windows(model: WearModel, path: AnyPath) -> Features:
    """The bands of a recording, cut into windows as long as those that the model was fitted on."""
    if (sensor := model.sensor) is None:
        raise InputError("this model was fitted on ready features, not on raw signals", place=str(path))
    return recording_features(read_recording(path, sensor.rate_hz).only(sensor.channels).cut(sensor.window_samples))


def _from_recording(model: WearModel, path: AnyPath, table: Table | None) -> Readings:
    columns = model.columns
    if table and model.sensor and table.find(model.sensor.channels[0]) is None:
        cause = f"the model reads raw {model.sensor.channels[0]}, which is not in this table; name the file that has it"
        raise InputError(cause, "signals", table.path)
    features = read_windows(model, path)
    if needed := [*columns.settings, *filter(None, [columns.time])]:
        cause = f"the model also needs {', '.join(needed)}: give a table of them, and this file as --signals"
        raise InputError(cause, place=str(path))
    rows = len(features.values)
    elapsed = np.arange(rows, dtype=np.float64) * columns.time_step
    return Readings(features, np.empty((rows, 0)), (ONE_TOOL,) * rows, elapsed)
