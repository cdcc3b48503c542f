"""Fuse the wear formula with a sensor's readings, by an extended Kalman filter."""

from typing import NamedTuple

import numpy as np

from expert.adaptive.control.cut import Cut, SpeedFeed
from expert.adaptive.wear.model import SensorResponse

_OUTLIER_DEVIATIONS = 3
_MIN_SLOPE = 0.2  # of the sensor's curve: where it flattens, a higher reading must still mean more wear
_MAX_LOG_FACTOR = 2
_DIFFERENCE_MM = 0.005  # for the formula's slope in wear


class Reading(NamedTuple):
    """A wear model's answer for one window, in mm, and how such answers follow the true wear."""

    value_mm: float
    response: SensorResponse


class WearFilter:
    """The state of one edge: its wear, the logarithm of its wear rate over the formula's, and the sensor's offset."""

    def __init__(self, cut: Cut) -> None:
        self._cut, self._state = cut, np.zeros(3)
        self._covariance = np.diag([0, cut.settings.edge_scatter**2, 1])  # the offset is in units of `edge_error_mm`
        self._last_outlier = 0.0

    @property
    def wear_mm(self) -> float:
        return float(self._state[0])

    def predict(self, setting: SpeedFeed, cutting_min: float) -> None:
        """Advance the wear by the formula, and widen its uncertainty."""
        if cutting_min <= 0:
            return
        cut, factor = self._cut, np.exp(np.clip(self._state[1], -_MAX_LOG_FACTOR, _MAX_LOG_FACTOR))
        starts_mm = self.wear_mm + np.array([0, _DIFFERENCE_MM])
        next_mm, shifted_mm = cut.wear_after_mm(*setting, cutting_min, starts_mm, factor)
        gained_mm, jacobian = next_mm - self.wear_mm, np.eye(3)
        jacobian[0, :2] = np.clip((shifted_mm - next_mm) / _DIFFERENCE_MM, 0, 2), gained_mm
        self._state[0], self._covariance = next_mm, jacobian @ self._covariance @ jacobian.T
        # The scatter is stated for a whole step, and its variance grows in proportion to time.
        steps = min(cutting_min / float(cut.step_min(*setting)), 1)
        self._covariance[0, 0] += (cut.settings.step_scatter * gained_mm) ** 2 / steps

    def measure(self, wear_mm: float) -> None:
        """Take a measured wear as exact."""
        self._state[0] = wear_mm
        self._covariance[0] = self._covariance[:, 0] = 0

    def correct(self, reading: Reading) -> None:
        """Move towards a reading. One outlier is capped; two in a row on one side are a jump, such as a chip."""
        response, curve = reading.response, np.polynomial.Polynomial(reading.response.curve)
        slopes = np.array([max(curve.deriv()(self.wear_mm), _MIN_SLOPE), 0, response.edge_error_mm])
        error_mm = reading.value_mm - curve(self.wear_mm) - response.edge_error_mm * self._state[2]
        most_mm = _OUTLIER_DEVIATIONS * np.sqrt(slopes @ self._covariance @ slopes + response.window_error_mm**2)
        outlier = float(np.sign(error_mm)) if abs(error_mm) > most_mm else 0.0
        if outlier and outlier == self._last_outlier:
            self._covariance[0, 0] += (error_mm / slopes[0]) ** 2
        else:
            error_mm = np.clip(error_mm, -most_mm, most_mm)
        shared, self._last_outlier = self._covariance @ slopes, outlier
        gain = shared / (slopes @ shared + response.window_error_mm**2)
        self._state, self._covariance = self._state + gain * error_mm, self._covariance - np.outer(gain, shared)
        self._state[0] = max(self._state[0], 0)
