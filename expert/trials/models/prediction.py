"""A model's predictions for the rows of a table."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from expert.errors import InputError
from expert.files.decoding import AnyPath
from expert.files.headers import fold
from expert.files.tables import Table
from expert.machining.arrays import Floats
from expert.machining.units import KINDS, unit_size
from expert.trials.factors import Factor
from expert.trials.measurements import is_level, readings, table_with
from expert.trials.models.model import Model


@dataclass(frozen=True)
class PredictedRows:
    """One entry for each row. `outside` names the factors that lie beyond their tested range."""

    model: Model
    settings: dict[str, NDArray[Any]]
    values: Floats
    lows: Floats
    highs: Floats
    outside: list[list[str]]

    def to_list(self) -> list[dict[str, Any]]:
        rows = zip(self.values.tolist(), self.lows.tolist(), self.highs.tolist(), self.outside, strict=True)
        return [
            {"value": value, "low": low, "high": high, "outside": outside, "unfit": self.model.unfit}
            for value, low, high, outside in rows
        ]


def predict_table(model: Model, path: AnyPath) -> PredictedRows:
    """Predict each row. A column in another unit than the model's is converted."""
    table = table_with(path, [factor.name for factor in model.factors])
    if not table.rows:
        raise InputError("the table has no rows under its header", place=table.path)
    settings = {factor.name: _values(table, factor) for factor in model.factors}
    beyond = {factor.name: factor.outside(settings[factor.name]) for factor in model.factors}
    outside = [[name for name, rows in beyond.items() if rows[row]] for row in range(len(table.rows))]
    return PredictedRows(model, settings, *model.interval(settings), outside)


def _values(table: Table, factor: Factor) -> NDArray[Any]:
    # A header that repeats in this table may still be told apart by its symbol.
    name = next((name for name in factor.names if name in table.names or name in table.symbols), None)
    name = name or next((name for name in factor.names if table.find(name) is not None), factor.name)
    if factor.levels:
        values: NDArray[Any] = np.array(table.texts(name))
        missing = np.array([not is_level(cell) for cell in values])
    else:
        values = readings(table, name) * _conversion(table, name, factor)
        missing = np.isnan(values)
    if missing.any():
        raise InputError(f"is empty; the model was tested at {factor.tested}", name, table.place(int(missing.argmax())))
    return values


def _conversion(table: Table, name: str, factor: Factor) -> float:
    unit = table.units[table.column(name)]
    if not unit or not factor.unit or fold(unit) == fold(factor.unit):
        return 1.0
    for kind in KINDS:
        if (given := unit_size(unit, kind)) and (wanted := unit_size(factor.unit, kind)):
            return given / wanted
    raise InputError(f"is in {unit}, but the model was fitted in {factor.unit}", name, table.path)
