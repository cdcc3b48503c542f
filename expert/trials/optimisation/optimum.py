"""The result of optimising a study, as plain data."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np

from expert.errors import InputError
from expert.machining.arrays import Floats
from expert.machining.numerals import parse_number
from expert.trials.models.model import Model
from expert.trials.optimisation.responses import Responses
from expert.trials.optimisation.study import Study, Value
from expert.trials.options import errors_for


@dataclass(frozen=True)
class Point:
    """Settings and what they give. A response that has no value there is None."""

    label: str
    settings: dict[str, Value]
    responses: dict[str, float | None]
    intervals: dict[str, tuple[float, float]]
    desirability: float | None
    desirabilities: dict[str, float | None]
    broken: list[str]
    """The responses that are beyond their limits."""
    outside: list[str]
    """The factors that are beyond a model's tested range."""


@dataclass(frozen=True)
class GridCheck:
    """The solver against a dense grid: `lead_pct` is how much better than the grid's best it did."""

    points: int
    lead_pct: float | None
    agrees: bool


@dataclass(frozen=True)
class Optimum:
    """`points` is the best point, one for each value of a sweep, or the Pareto front."""

    name: str
    goal: str
    solver: str
    status: str
    points: list[Point]
    checks: list[GridCheck]
    compared: list[Point]
    units: dict[str, str]
    objectives: list[str] = field(default_factory=list)
    """Of a Pareto front."""
    swept: str | None = None

    def to_dict(self) -> dict[str, Any]:
        return {"format": 1, **asdict(self)}


def describe(
    study: Study, settings: Mapping[str, Value], label: str = "", measured: Mapping[str, float] | None = None
) -> Point:
    """Evaluate the responses, intervals and limits at one setting of the free factors."""
    at = Responses(study, settings, (1,), measured)
    predicted = [name for name in study.sources if name not in (measured or {})]
    intervals = {name: (float(ends[0][0]), float(ends[1][0])) for name in predicted if (ends := at.interval(name))}
    outside = [
        study.factor(factor.name).name
        for model in study.sources.values()
        if isinstance(model, Model)
        for factor, value in zip(model.factors, at.model_settings(model).values(), strict=True)
        if factor.outside(np.ravel(value))[0]
    ]
    if (clock := study.clock) and (life := at.life_on_clock()[0]) > 0 and clock.beyond(float(life)):
        outside.append(clock.name)
    return Point(
        label=label,
        settings={factor.name: at.settings[factor.name] for factor in study.factors if factor != study.clock},
        responses={name: _finite(at[name]) for name in study.responses},
        intervals=intervals,
        desirability=_finite(at.overall_desirability()) if study.file.desirability else None,
        desirabilities={name: _finite(values) for name, values in at.desirabilities().items()},
        broken=[name for name, excess in at.violations().items() if excess[0] != 0],
        outside=list(dict.fromkeys(outside)),
    )


def compared_points(study: Study) -> list[Point]:
    """The settings that a study lists beside its optimum, with any responses that were measured there."""
    points = []
    for label, values in study.file.compare.items():
        held, measured = study, {}
        with errors_for(f"compare.{label}"):
            for name, text in values.items():
                if name in study.responses:
                    measured[name] = parse_number(text)
                else:
                    held = held.with_value(name, text)
        if missing := [factor.name for factor in held.free if factor.varied]:
            raise InputError(f"give a value for {' and '.join(missing)}", f"compare.{label}")
        only_values = {factor.name: factor.levels[0] if factor.levels else factor.low for factor in held.free}
        points.append(describe(held, dict(only_values), label, measured))
    return points


def _finite(values: Floats) -> float | None:
    return float(values[0]) if np.isfinite(values[0]) else None
