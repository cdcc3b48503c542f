"""The checks that weights must pass before they replace the old ones."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from expert.networks.speed import SpeedNetwork
from expert.networks.weights import Weights

_HARDNESSES_HV = np.geomspace(25, 1000, 10)
_FEEDS_MM_REV = np.geomspace(0.02, 2, 30)
_ROUNDING = 1e-9


@dataclass(frozen=True)
class AcceptanceCheck:
    """A measured share and its limit."""

    name: str
    value: float | None
    limit: float
    at_least: bool = False

    @property
    def passed(self) -> bool:
        return self.value is not None and (self.value >= self.limit if self.at_least else self.value <= self.limit)


def run_checks(weights: Weights, network: SpeedNetwork) -> list[AcceptanceCheck]:
    """Check the accuracy against the limits in knowledge/networks.yaml, and that speed never rises."""
    limits: Mapping[str, float] = network.interpolation.settings["gate"]
    tolerance = limits["speed_fitted_tolerance"]
    fitted = f"Speed: fitted points within {tolerance * 100:g}%"
    speed, feed, grades = weights.speed_accuracy, weights.feed_accuracy, weights.grade_accuracy
    checks = [
        AcceptanceCheck(
            "Speed: mean error on rows held out", speed.mean_error(speed.held_out), limits["speed_held_out_error"]
        ),
        AcceptanceCheck(fitted, speed.fitted_within(tolerance), limits["speed_fitted_share"], at_least=True),
        AcceptanceCheck("Speed: curves that rise with hardness or feed", rising_share(network), 0),
        AcceptanceCheck(
            "Feed: mean error on codes held out", feed.mean_error(feed.held_out), limits["feed_held_out_error"]
        ),
    ]
    if grades:
        error, too_fast = grades.mean_error(grades.held_out), grades.too_fast_share()
        checks.append(AcceptanceCheck("Speed: mean error on grades held out", error, limits["grade_held_out_error"]))
        checks.append(AcceptanceCheck("Speed: their rows a quarter too fast", too_fast, limits["grade_too_fast_share"]))
    return checks


def rising_share(network: SpeedNetwork) -> float:
    """Return the share of speed curves that rise with hardness or feed anywhere, or hold NaN."""
    faults = []
    groups, series_by_code = network.interpolation.groups, network.interpolation.series_by_code
    grades = {(row.grade.name, row.point.iso_group) for row in network.rows}
    for iso_group, series in {
        (groups[code]["iso_group"], series_by_code[code]) for code in series_by_code if code in groups
    }:
        for grade in (name for name, group in grades if group == iso_group):
            if curve := network.curve(grade, iso_group, series):
                speeds = np.log([network.on_curve(curve, grade, hv, _FEEDS_MM_REV) for hv in _HARDNESSES_HV])
                faults.append(not all((np.diff(speeds, axis=axis) <= _ROUNDING).all() for axis in (0, 1)))
    return float(np.mean(faults))
