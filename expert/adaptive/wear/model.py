"""A fitted wear estimator, as versioned plain data."""

import json
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from expert.adaptive.signals.bands import BANDS
from expert.adaptive.signals.faults import Fault
from expert.adaptive.signals.readings import Sensor
from expert.adaptive.wear.regressors import Estimator
from expert.errors import InputError
from expert.files.decoding import AnyPath
from expert.files.writing import write_text
from expert.machining.arrays import Floats
from expert.machining.units import unit_size
from expert.trials.plain_data import LARGEST_NUMBER, Array, PlainData
from expert.trials.stored_model import StoredModel

WearUnit = Literal["mm", "um", "in"]

# A new tool differs somewhat from every tool seen. It may exceed their range by this share of its width.
_RANGE_SLACK = 0.5
LEAST_ERROR_MM = 0.001
_Bounded = Annotated[float, Field(gt=-1e9, lt=1e9)]


class WearColumns(PlainData):
    """The table that a model was fitted on. With no `time` column, a row lasts `time_step`."""

    wear: str
    unit: WearUnit
    tool: str
    time: str | None = None
    time_unit: str = "rows"
    time_step: float = Field(default=1.0, gt=0, lt=1e6)
    settings: tuple[str, ...] = ()
    files: str | None = None

    @property
    def unit_mm(self) -> float:
        return unit_size(self.unit, "length") or 1.0


class WearScore(PlainData):
    """Errors on tools left out, in the unit of the wear, and the share of their rows inside the interval."""

    mae: float
    rmse: float
    coverage: float = Field(ge=0, le=1)


class SensorResponse(PlainData):
    """How single answers followed the true wear on tools left out, as `curve`, a polynomial in mm, plus a drift.

    `drift_mm` is for each unit of time. One error stays with an edge; the other is new in each window.
    """

    curve: tuple[_Bounded, _Bounded, _Bounded] = (0, 1, 0)
    drift_mm: _Bounded = 0
    edge_error_mm: _Bounded = 0
    window_error_mm: float = Field(ge=LEAST_ERROR_MM)


class WearModel(StoredModel):
    """A wear model. Its inputs are each feature's level and change, the settings, any time, and any band's share.

    `low` and `high` are the ranges seen of the features and then the settings.
    """

    kind: Literal["wear-model"] = "wear-model"
    method: str
    unfit: bool = Field(strict=True)
    columns: WearColumns
    sensor: Sensor | None = None
    features: tuple[str, ...] = Field(min_length=1)
    low: Array
    high: Array
    smoothing_rows: int = Field(ge=1, le=1000)
    limit: float = Field(gt=1e-9, lt=1e9)
    usual_wear: float = Field(ge=0, lt=1e15)
    usual_rate: float = Field(gt=1e-30, lt=1e30)
    relative_half_width: float = Field(ge=0, lt=1e30)
    held_out: WearScore
    response: SensorResponse | None = None
    members: tuple[Estimator, ...] = Field(min_length=1, max_length=10)

    @model_validator(mode="after")
    def _check_shapes(self) -> Self:
        features, settings = len(self.features), len(self.columns.settings)
        width = 2 * features + settings + bool(self.columns.time) + features * bool(self.sensor)
        if not (self.low.shape == self.high.shape == (features + settings,)):
            raise ValueError("low and high must have a number for each feature and setting")
        if not all(member.accepts(width) for member in self.members):
            raise ValueError("an estimator reads an input that the model does not have")
        if self.sensor and self.sensor.features != self.features:
            raise ValueError("the features are not the bands of the sensor")
        return self

    @property
    def selected(self) -> list[int]:
        """The features that any member reads, those that follow wear best first."""
        count, others = len(self.features), len(self.columns.settings) + bool(self.columns.time)
        feature_of = [*range(count), *range(count), *[None] * others, *range(count)]
        read = (feature_of[int(column)] for member in self.members for column in member.columns)
        return list(dict.fromkeys(feature for feature in read if feature is not None))

    def save(self, path: AnyPath) -> None:
        """Write one key a line. Indented JSON would make a forest several times larger."""
        compact = {key: json.dumps(value, separators=(",", ":")) for key, value in self.to_dict().items()}
        write_text(path, "{\n" + ",\n".join(f'"{key}": {text}' for key, text in compact.items()) + "\n}\n")

    def raw_wear(self, history: Floats, settings: Floats, elapsed: float) -> float:
        """The members' mean answer for one row."""
        inputs = input_row(history, settings, elapsed if self.columns.time else None, bool(self.sensor))[None]
        with np.errstate(all="ignore"):
            wear = float(np.mean([member.at(inputs) for member in self.members]))
        if not abs(wear) < LARGEST_NUMBER:
            raise InputError("the wear model gives no number here, so it is damaged; fit it again")
        return wear

    def fault(self, features: Floats, settings: Floats) -> Fault | None:
        """Check one row for a gap, or for a value far outside the training range."""
        values, names = np.concatenate([features, settings]), self.features + self.columns.settings
        read = np.array([*self.selected, *range(len(features), len(values))], dtype=np.intp)
        for column in read[np.isnan(values[read])][:1]:
            return Fault("missing", f"{names[column]} is missing")
        # A value that never varied may differ by 5%.
        slack = _RANGE_SLACK * np.where(self.high > self.low, self.high - self.low, np.abs(self.high) / 10)
        for column in read[((values < self.low - slack) | (values > self.high + slack))[read]][:1]:
            side = "above" if values[column] > self.high[column] else "below"
            return Fault("out_of_range", f"{names[column]} is far {side} all that the wear model has seen")
        return None


def input_row(history: Floats, settings: Floats, elapsed: float | None, bands: bool) -> Floats:
    """Join one row's inputs. A band's share is its logarithm less its channel's mean, so that any gain drops out."""
    levels = history[: len(history) // 2 * bands].reshape(-1, BANDS)
    shares = levels - levels.mean(axis=1, keepdims=True)
    return np.concatenate([history, settings, [] if elapsed is None else [elapsed], shares.ravel()])
