"""Compute a study's responses, objective and limit violations at given settings."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from expert.machining.arrays import Floats
from expert.machining.formulas import spindle_rpm
from expert.trials.models.model import Model
from expert.trials.optimisation.desirability import desirability, overall_desirability, squared_deviation
from expert.trials.optimisation.economics import part_cost, part_time_min, time_to_limit
from expert.trials.optimisation.formula import Formula
from expert.trials.optimisation.study import Study
from expert.trials.optimisation.study_file import DesirabilityGoal
from expert.trials.quantities import metric_size

_TIME_POINTS = 11


class Responses:
    """The responses at a set of points, each computed on first use. `known` values replace them.

    Where a study has a clock, a response that depends on it is read at the end of the tool's life.
    """

    def __init__(
        self, study: Study, values: Mapping[str, Any], shape: tuple[int, ...], known: Mapping[str, float] | None = None
    ) -> None:
        self.study, self.settings, self.shape = study, {**study.fixed, **values}, shape
        self._values = {name: np.full(shape, value) for name, value in (known or {}).items()}

    def __getitem__(self, name: str) -> Floats:
        if name not in self._values:
            with np.errstate(all="ignore"):
                self._values[name] = np.broadcast_to(self._compute(name), self.shape).astype(float)
        return self._values[name]

    def interval(self, name: str) -> tuple[Floats, Floats] | None:
        """The 90% interval of a response that is a fitted model."""
        model = self.study.sources.get(name)
        if not isinstance(model, Model):
            return None
        _, low, high = (end + self._extrapolation(model) for end in model.interval(self.model_settings(model)))
        return np.broadcast_to(low, self.shape), np.broadcast_to(high, self.shape)

    def model_settings(self, model: Model) -> dict[str, Any]:
        return {factor.name: self._setting(factor.name) for factor in model.factors}

    def life_on_clock(self) -> Floats:
        """The tool life in the unit of the study's clock."""
        return np.nan_to_num(self["tool_life"]) / self._clock_unit_min()

    def desirabilities(self) -> dict[str, Floats]:
        goals = self.study.file.desirability or {}
        return {
            name: np.min([desirability(self[name], end, goal.best, goal.weight) for end in _worst_values(goal)], axis=0)
            for name, goal in goals.items()
        }

    def overall_desirability(self) -> Floats:
        importances = [goal.importance for goal in (self.study.file.desirability or {}).values()]
        return overall_desirability(list(self.desirabilities().values()), importances)

    def objective(self) -> Floats:
        """The values to minimise: [point], or for a Pareto front [point, response]."""
        file = self.study.file
        if file.pareto:
            return np.column_stack([self[name] * (-1 if way == "maximize" else 1) for name, way in file.pareto.items()])
        if file.desirability:
            # Where desirability is 0 all over, the distance beyond the worst values still guides the search.
            beyond = [
                np.maximum((end - self[name]) / (goal.best - end), 0)
                for name, goal in file.desirability.items()
                for end in _worst_values(goal)
            ]
            return np.asarray(np.sum(beyond, axis=0) - self.overall_desirability())
        return self[file.minimize] if file.minimize else -self[str(file.maximize)]

    def violations(self) -> dict[str, Floats]:
        """By response: how far it is beyond its limit, as a share of the limit; 0 where it holds."""
        violations = {}
        for name, limit in self.study.file.constraints.items():
            low, high = (self.interval(name) if limit.safe else None) or (self[name], self[name])
            excess = np.zeros(self.shape)
            if limit.at_most is not None:
                excess += np.maximum(high - limit.at_most, 0) / (abs(limit.at_most) or 1)
            if limit.at_least is not None:
                excess += np.maximum(limit.at_least - low, 0) / (abs(limit.at_least) or 1)
            violations[name] = excess
        part = self.study.file.part
        if life := (part.tool_life if part else "tool_life" if self.study.clock else None):
            violations[life] = violations.get(life, 0) + (self[life] <= 0) * 1.0
        return violations

    def violation(self) -> Floats:
        return sum(self.violations().values(), np.zeros(self.shape))

    def _setting(self, name: str) -> Any:
        factor = self.study.factor(name)
        if factor.name in self.settings or factor != self.study.clock:
            return self.settings[factor.name]
        return np.clip(self.life_on_clock(), factor.low, factor.high)

    def _extrapolation(self, model: Model) -> Floats | float:
        """The change in a response along the straight line that extends the tool life beyond the tested times."""
        clock = self.study.clock
        timed = [factor.name for factor in model.factors if self.study.factor(factor.name) == clock]
        if clock is None or clock.name in self.settings or not timed:
            return 0.0
        settings = self.model_settings(model)
        edge = settings[timed[0]]
        beyond = self.life_on_clock() - edge
        tick = np.where(beyond > 0, 1, -1) * (clock.high - clock.low) / (_TIME_POINTS - 1)
        gain = model.predict(settings) - model.predict({**settings, timed[0]: edge - tick})
        return np.asarray(beyond * gain / tick)

    def _compute(self, name: str) -> Floats:
        source = self.study.sources.get(name)
        if source is None:
            return self._tool_life() if name == "tool_life" else self._for_a_part(name)
        if isinstance(source, Model):
            return source.predict(self.model_settings(source)) + self._extrapolation(source)
        if isinstance(source, Formula):
            stated = self.study.sources
            return source.at({used: self[used] if used in stated else self._setting(used) for used in source.names})
        deviation = squared_deviation(self[source.of], source.target, source.scatter)
        return source.rework_cost * deviation / source.tolerance / source.tolerance

    def _tool_life(self) -> Floats:
        clock, life = self.study.clock, self.study.file.tool_life
        assert clock and life
        times = np.linspace(clock.low, clock.high, _TIME_POINTS)
        settings = {name: np.asarray(value)[..., None] for name, value in self.settings.items()}
        along = Responses(self.study, {**settings, clock.name: times}, (*self.shape, len(times)))
        lives = []
        for name, limit in life.limits.items():
            interval = along.interval(name) if life.safe else None
            lives.append(time_to_limit(times, interval[1] if interval else along[name], limit, life.extrapolate))
        return np.asarray(np.min(lives, axis=0) * self._clock_unit_min())

    def _clock_unit_min(self) -> float:
        assert self.study.clock
        return metric_size(self.study.clock, "tool_life")

    def _for_a_part(self, name: str) -> Floats:
        cut, part = self.study.cut, self.study.file.part
        assert cut and part
        vc_m_min, fn_mm_rev = (np.asarray(self.settings[factor]) * size for factor, size in (cut.speed, cut.feed))
        cut_min = cut.length_mm / (fn_mm_rev * spindle_rpm(vc_m_min, cut.diameter_mm))
        life_min, source = self[part.tool_life], self.study.sources.get(part.tool_life)
        if isinstance(source, Model):
            life_min = life_min * metric_size(source.response, "tool_life")
        life_min = np.where((life_min > 0) & (vc_m_min > 0) & (fn_mm_rev > 0), life_min, np.nan)
        time_min = part_time_min(cut_min, life_min, part.tool_change_min)
        if name == "time":
            return time_min
        return part_cost(time_min, cut_min, life_min, part.machine_rate or 0, part.edge_cost or 0)


def _worst_values(goal: DesirabilityGoal) -> tuple[float, ...]:
    return goal.worst if isinstance(goal.worst, tuple) else (goal.worst,)
