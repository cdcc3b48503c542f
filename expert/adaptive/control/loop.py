"""The control loop, for a real or simulated lathe: read a window, estimate the wear, decide."""

import time
from dataclasses import dataclass

import numpy as np

from expert.adaptive.control.controller import Controller, Decision
from expert.adaptive.control.cut import Cut, SpeedFeed
from expert.adaptive.control.wear_filter import Reading
from expert.adaptive.control.windows import SignalWindow
from expert.adaptive.signals.faults import Fault
from expert.adaptive.wear.model import LEAST_ERROR_MM, SensorResponse, WearModel
from expert.adaptive.wear.tracking import History
from expert.errors import InputError
from expert.machining.arrays import Floats
from expert.machining.formulas import cutting_speed_m_min
from expert.trials.factors import DataColumn
from expert.trials.quantities import is_quantity, metric_size


@dataclass(frozen=True)
class MachineState:
    """The state that the machine reports. None is unknown."""

    rpm: float | None = None
    fn_mm_rev: float | None = None
    feed_override_pct: float | None = None
    speed_override_pct: float | None = None
    fault: Fault | None = None

    @property
    def cutting(self) -> bool:
        return self.fault is None or self.fault.kind != "not_cutting"


class Loop:
    """The control loop over successive edges. `cutting_min` is the time that the present edge has cut."""

    def __init__(self, cut: Cut, planned: SpeedFeed, model: WearModel | None, seed: int = 0) -> None:
        if model and model.unfit:
            raise InputError(
                "it is no better than the mean on tools left out, so it cannot control a cut", "wear_model"
            )
        self.cut, self._planned, self._model, self._seed = cut, planned, model, seed
        self.edge = 0
        self._start_edge()

    def _start_edge(self) -> None:
        self.edge += 1
        self.cutting_min = 0.0
        self._controller = Controller(self.cut, self._planned, self._seed)
        self._history = History(self._model.smoothing_rows if self._model else 1)
        self._started = False
        self._assumed_min = 0.0  # cut since the sender's clock was last read
        self._last_time_s: float | None = None
        self._last_features: Floats | None = None
        self._first_time: float | None = None

    def decide(self, window: SignalWindow, actual: MachineState | None = None) -> Decision:
        if window.new_edge and self._started:
            self._start_edge()
        actual = actual or MachineState()
        fault = self._machine_fault(actual) or window.fault or self._staleness(window)
        step_min = self._advance(window.time_s, actual)
        signal = fault or self._signal(window, actual)
        self._last_features = window.features
        return self._controller.decide(signal, step_min, actual.fn_mm_rev)

    def decide_on_timeout(self, waited_s: float, actual: MachineState | None = None) -> Decision:
        """Decide when no window has come. Assume that the machine was cutting, unless it reports otherwise."""
        actual = actual or MachineState()
        step_min = waited_s / 60 if self._started and actual.cutting else 0.0
        self._assumed_min += step_min
        self.cutting_min += step_min
        fault = Fault("stale", f"no window has come in the last {waited_s:g} s")
        return self._controller.decide(fault, step_min, actual.fn_mm_rev)

    def _advance(self, time_s: float | None, actual: MachineState) -> float:
        """Add and return the time cut since the last decision: by the sender's clock, or else one step."""
        step_min = float(self.cut.step_min(*self._controller.setting))
        if time_s is not None and (self._last_time_s is None or time_s > self._last_time_s):
            if self._last_time_s is not None:
                step_min = max((time_s - self._last_time_s) / 60 - self._assumed_min, 0)
            self._assumed_min = 0.0
        else:
            self._assumed_min += step_min
        if time_s is not None:
            # A clock that was set back is stale once, and then counts on from there.
            self._last_time_s = time_s
        step_min *= self._started and actual.cutting
        self._started, self.cutting_min = True, self.cutting_min + step_min
        return step_min

    def _staleness(self, window: SignalWindow) -> Fault | None:
        if window.time_s is not None and self._last_time_s is not None and window.time_s <= self._last_time_s:
            return Fault("stale", f"its time, {window.time_s:g} s, is no later than the last")
        if window.taken is not None and abs(age_s := time.time() - window.taken) > 60 * self.cut.settings.stale_after:
            side = "old" if age_s > 0 else "ahead of this clock"
            return Fault("stale", f"its timestamp is {abs(age_s):.0f} s {side}")
        now, last = window.features, self._last_features
        if now is None or last is None or not np.isfinite(now).any():
            return None
        return Fault("stale", "the window repeats the last one") if np.array_equal(now, last, equal_nan=True) else None

    def _machine_fault(self, actual: MachineState) -> Fault | None:
        if actual.fault or actual.rpm is None:
            return actual.fault
        asked, tolerance = self._controller.setting, self.cut.settings.speed_tolerance
        vc_m_min = cutting_speed_m_min(actual.rpm, self.cut.job.final_diameter)
        if all(abs(vc_m_min / setting.vc_m_min - 1) > tolerance for setting in (asked, self._planned)):
            return Fault("machine", f"the spindle gives {vc_m_min:.0f} m/min, not {asked.vc_m_min:.0f}")
        if actual.fn_mm_rev and actual.fn_mm_rev > self.cut.high.fn_mm_rev * (1 + tolerance):
            return Fault("machine", f"the machine feeds {actual.fn_mm_rev:.3g} mm/rev, above the window")
        return None

    def _signal(self, window: SignalWindow, actual: MachineState) -> float | Reading | Fault:
        if window.wear_mm is not None:
            return window.wear_mm
        if self._model is None or window.features is None:
            return Fault("missing", "the window holds no signal")
        columns = self._model.columns
        settings = np.array([self._setting(name, window, actual) for name in columns.settings])
        if fault := self._model.fault(window.features, settings):
            return fault
        elapsed = self.cutting_min
        if columns.time and columns.time_unit != "min":
            if not np.isfinite(count := window.extras.get(columns.time, np.nan)):
                return Fault("missing", f"{columns.time} is missing")
            self._first_time = count if self._first_time is None else self._first_time
            elapsed = max(count - self._first_time, 0)
        value_mm = self._model.raw_wear(self._history.add(window.features), settings, elapsed) * columns.unit_mm
        # A model stored without its response is taken at its word, within its held-out error.
        error_mm = max(self._model.held_out.rmse * columns.unit_mm, LEAST_ERROR_MM)
        response = self._model.response or SensorResponse(window_error_mm=error_mm)
        return Reading(value_mm - response.drift_mm * elapsed, response)

    def _setting(self, name: str, window: SignalWindow, actual: MachineState) -> float:
        """Get a setting for the wear model: from the window, else from the machine, else the value asked for."""
        if name in window.extras:
            return window.extras[name]
        asked, column = self._controller.setting, DataColumn(name=name)
        vc_m_min = cutting_speed_m_min(actual.rpm, self.cut.job.final_diameter) if actual.rpm else asked.vc_m_min
        known = {"vc": vc_m_min, "fn": actual.fn_mm_rev or asked.fn_mm_rev, "ap": self.cut.ap_mm}
        for quantity in (quantity for quantity in known if is_quantity(column, quantity)):
            return known[quantity] / metric_size(column, quantity, self.cut.job.units)
        return np.nan
