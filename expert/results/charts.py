"""The curves and limits behind a plan's charts. All are metric."""

from dataclasses import dataclass

Numbers = tuple[float, ...]


@dataclass(frozen=True)
class Window:
    """Limits on feed and depth, at the planned speed.

    `depth_limits_mm` has the deepest cut at each of `feeds_mm_rev`, by its cause: power, torque, bending, edge or rule.
    `feed_limits_mm_rev` has the highest feed, by finish or rule. A limit that does not apply is left out.
    """

    feeds_mm_rev: Numbers
    depth_limits_mm: dict[str, Numbers]
    feed_limits_mm_rev: dict[str, float]
    depth_rule: str | None
    feed_rule: str | None


@dataclass(frozen=True)
class SpeedPoint:
    """The step at one speed. Its time has the returns and its share of an edge change, as its cost does."""

    vc_m_min: float
    time_min: float
    cost: float
    life_min: float


@dataclass(frozen=True)
class SpeedCurves:
    """The same passes and feed at other speeds, slowest first. A limit is None if no point lies beyond it."""

    points: tuple[SpeedPoint, ...]
    planned: SpeedPoint
    built_up_below_m_min: float | None
    short_of_power_above_m_min: float | None
    top_rpm_at_m_min: float | None
    longest_life_min: float


@dataclass(frozen=True)
class StepCharts:
    window: Window
    speeds: SpeedCurves
