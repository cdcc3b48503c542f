"""Round cutting data to values that a person would type, in metric or inch."""

from dataclasses import dataclass

import numpy as np

from expert.machining.arrays import Floats
from expert.machining.units import to_metric

SLACK = 1e-7


@dataclass(frozen=True)
class RoundingSteps:
    """Fine steps below `threshold`, coarse ones from there up. A coarse step is a whole number of fine ones."""

    fine: float
    coarse: float
    threshold: float

    def step(self, values: Floats) -> Floats:
        return np.where(values < self.threshold - SLACK, self.fine, self.coarse)

    def down(self, values: Floats) -> Floats:
        """Round down to a step, but never to 0."""
        step = self.step(values)
        return np.maximum(np.floor(values / step + SLACK), 1) * step

    def up(self, values: Floats) -> Floats:
        step = self.step(values)
        return np.ceil(values / step - SLACK) * step

    def nearest(self, values: Floats) -> Floats:
        return self.down(values + self.step(values) / 2)


@dataclass(frozen=True)
class Rounding:
    ap: RoundingSteps
    fn: RoundingSteps
    vc: RoundingSteps


def _inch(kind: str, fine: float, coarse: float, threshold: float) -> RoundingSteps:
    return RoundingSteps(*(to_metric(value, kind, "inch") for value in (fine, coarse, threshold)))


ROUNDINGS = {
    "metric": Rounding(RoundingSteps(0.01, 0.05, 0.5), RoundingSteps(0.005, 0.01, 0.1), RoundingSteps(1, 5, 50)),
    "inch": Rounding(
        _inch("length", 0.001, 0.005, 0.1), _inch("feed", 0.0001, 0.0005, 0.008), _inch("speed", 5, 10, 200)
    ),
}
DIAL_RPM = RoundingSteps(1, 10, 200)
