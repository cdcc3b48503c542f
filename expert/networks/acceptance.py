"""The checks that weights must pass before they replace the old ones."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from expert.networks.accuracy import Accuracy
from expert.networks.speed import SpeedNetwork

_HARDNESSES_HV = np.geomspace(25, 1000, 10)
_FEEDS_MM_REV = np.geomspace(0.02, 2, 30)
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Check:
    """A measured share against its limit."""

    name: str
    value: float | None
    limit: float
    at_least: bool = False

    @property
    def passed(self) -> bool:
        return self.value is not None and (self.value >= self.limit if self.at_least else self.value <= self.limit)


def run_checks(speed: Accuracy, feed: Accuracy, network: SpeedNetwork) -> list[Check]:
    """Accuracy against the limits in knowledge/networks.yaml, and monotonicity."""
    limits: Mapping[str, float] = network.bridges.settings["gate"]
    tolerance = limits["speed_fitted_tolerance"]
    return [
        Check("Speed: mean error on rows held out", speed.mean_error(speed.held_out), limits["speed_held_out_error"]),
        Check(
            f"Speed: fitted points within {tolerance * 100:g}%",
            speed.fitted_within(tolerance),
            limits["speed_fitted_share"],
            at_least=True,
        ),
        Check("Speed: curves that rise with hardness or feed", rising_share(network), 0),
        Check("Feed: mean error on codes held out", feed.mean_error(feed.held_out), limits["feed_held_out_error"]),
    ]


def rising_share(network: SpeedNetwork) -> float:
    """The share of grades and ladders on which speed anywhere rises with hardness or feed, or is no number."""
    faults = []
    groups = network.bridges.groups
    ladders = {
        (groups[code]["iso_group"], ladder) for code, ladder in network.bridges.ladders.items() if code in groups
    }
    for iso_group, ladder in ladders:
        for grade in {row.grade.name for row in network.rows if row.rung.iso_group == iso_group}:
            if steps := network.steps(grade, iso_group, ladder):
                speeds = np.log([network.on_steps(steps, grade, hv, _FEEDS_MM_REV) for hv in _HARDNESSES_HV])
                faults.append(not all((np.diff(speeds, axis=axis) <= _ROUNDING).all() for axis in (0, 1)))
    return float(np.mean(faults))
