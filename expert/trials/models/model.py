"""A fitted model: versioned plain data that predicts, with a 90% interval, by NumPy alone."""

from collections.abc import Callable
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from expert.errors import InputError
from expert.machining.arrays import Floats, Mask
from expert.trials.factors import DataColumn, Factor, FactorValues, aligned, coded_rows
from expert.trials.models.regressors import AnyRegressor
from expert.trials.plain_data import LARGEST_NUMBER, PlainData
from expert.trials.stored_model import StoredModel

_ROWS_AT_ONCE = 256


class Errors(PlainData):
    """Mean absolute and root-mean-square error, in the response's unit and, if it is never 0, in per cent."""

    mae: float
    rmse: float
    mape_pct: float | None
    rms_pct: float | None

    @classmethod
    def between(cls, predicted: Floats, measured: Floats) -> Self:
        miss = np.abs(predicted - measured)
        share = 100 * miss / measured if (measured > 0).all() else None
        return cls(
            mae=miss.mean(),
            rmse=np.sqrt(np.mean(miss**2)),
            mape_pct=None if share is None else share.mean(),
            rms_pct=None if share is None else np.sqrt(np.mean(share**2)),
        )


class Model(StoredModel):
    """One response as a function of its factors. `coverage` is the share of held-out rows inside their interval."""

    kind: Literal["trials-model"] = "trials-model"
    method: str
    unfit: bool = Field(strict=True)
    response: DataColumn
    factors: tuple[Factor, ...] = Field(min_length=1)
    rows: int
    held_out: Errors
    in_sample: Errors
    coverage: float = Field(ge=0, le=1)
    half_width: float = Field(ge=0)
    never_negative: bool = False
    surface: AnyRegressor

    @model_validator(mode="after")
    def _check_shapes(self) -> Self:
        if len({factor.name for factor in self.factors}) < len(self.factors):
            raise ValueError("two factors have one name")
        self.surface.check(sum(factor.width for factor in self.factors))
        return self

    def predict(self, settings: FactorValues) -> Floats:
        """The response at each setting. Values are broadcast, so a fixed factor may be a single one."""
        return self._unscaled(self._evaluate(self.surface.at, settings))

    def interval(self, settings: FactorValues) -> tuple[Floats, Floats, Floats]:
        """The response, and the bounds between which 90% of new readings should fall."""
        middle = self._evaluate(self.surface.at, settings)
        reach = self.half_width * self._evaluate(self.surface.spread, settings)
        return self._unscaled(middle), self._unscaled(middle - reach), self._unscaled(middle + reach)

    def outside(self, settings: FactorValues) -> Mask:
        """Find the settings that have a factor outside its tested range."""
        columns = aligned(self.factors, settings)
        beyond = [factor.outside(values.ravel()) for factor, values in zip(self.factors, columns, strict=True)]
        return np.asarray(np.any(beyond, axis=0)).reshape(columns[0].shape)

    def _evaluate(self, function: Callable[[Floats], Floats], settings: FactorValues) -> Floats:
        with np.errstate(all="ignore"):
            coded = coded_rows(self.factors, settings)
            parts = [function(coded[row : row + _ROWS_AT_ONCE]) for row in range(0, len(coded) or 1, _ROWS_AT_ONCE)]
        values = np.concatenate(parts)
        if not (np.abs(values) <= LARGEST_NUMBER)[np.isfinite(coded).all(axis=1)].all():
            raise InputError("the model gives no number here: a value is far out of range, or the model is damaged")
        return values.reshape(aligned(self.factors, settings)[0].shape)

    def _unscaled(self, values: Floats) -> Floats:
        return np.maximum(unscaled(values, self.response.log), 0 if self.never_negative else -np.inf)


def unscaled(values: Floats, log: bool) -> Floats:
    """Values on the fitted scale, back in the response's own unit."""
    return np.exp(np.minimum(values, np.log(LARGEST_NUMBER))) if log else values
