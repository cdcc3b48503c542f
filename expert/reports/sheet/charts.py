"""The sheet's charts, drawn from the curves on the advice."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from expert.jobs.resolved import ResolvedJob
from expert.machining.units import from_metric, to_metric, unit_name
from expert.machining.wording import UnitFormatter, minutes
from expert.results.advice import Step
from expert.results.charts import SpeedCurves, SpeedPoint, Window
from expert.results.drawings import Drawing, Point, Shape, box, circle, group, label, line, polygon

_WIDTH, _HEIGHT, _LEFT, _RIGHT, _TOP, _BOTTOM = 340, 270, 44, 330, 8, 232
_PANEL_HEIGHT, _PANEL_TITLE = 76, 19
_FEW_SPEEDS = 12


class Key(NamedTuple):
    """A line of a chart's legend."""

    css: str
    text: str


class _Limit(NamedTuple):
    """A limit's line, and the area beyond it. A limit that is off the chart has no points."""

    key: Key
    points: list[Point]
    beyond: Shape


@dataclass(frozen=True)
class Chart:
    picture: Drawing
    keys: list[Key]


@dataclass(frozen=True)
class Scale:
    """Maps values from `low` to `high` onto the page, from `start` to `end`."""

    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        return self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start)

    def within(self, value: float) -> float:
        return self(min(max(value, self.low), self.high))


def ticks(low: float, high: float, most: int) -> list[float]:
    """Round values within a range.

    >>> ticks(0, 6.6, 5), ticks(65, 208, 5)
    ([0.0, 2.0, 4.0, 6.0], [100.0, 150.0, 200.0])
    """
    least_step = (high - low) / most
    decade = 10.0 ** math.floor(math.log10(least_step))
    step = next(decade * times for times in (1, 2, 5, 10) if decade * times >= least_step)
    return [round(count * step, 12) for count in range(math.ceil(low / step), math.floor(high / step) + 1)]


def window_chart(job: ResolvedJob, step: Step, window: Window) -> Chart:
    """Depth against feed: where the insert breaks its chip, the limits that cut into that, and the passes."""
    insert = step.insert
    x = Scale(0, 1.25 * insert.fn_max_mm_rev, _LEFT, _RIGHT)
    y = Scale(0, 1.25 * insert.ap_max_mm, _BOTTOM, _TOP)
    corners = (x(insert.fn_min_mm_rev), y(insert.ap_min_mm)), (x(insert.fn_max_mm_rev), y(insert.ap_max_mm))
    limits = [*_depth_limits(job, step, window, x, y), *_feed_limits(job, step, window, x)]
    drawn = [limit for limit in limits if limit.points]
    parts = [box("window", *corners), group("beyond", *(limit.beyond for limit in drawn))]
    parts += [
        *_y_axis(y, "length", job.units, 6),
        *_x_axis(x, "feed", job.units, _TOP, "Feed"),
        box("outline", *corners),
    ]
    parts.append(label("faint", (8, (_TOP + _BOTTOM) / 2), f"Depth of cut, {unit_name('length', job.units)}", True))
    parts += [line(f"limit {limit.key.css}", *limit.points) for limit in drawn]
    chosen = [(x(cut.fn_mm_rev), y(cut.ap_mm)) for cut in step.passes]
    parts += [circle("chosen", point, 4.5) for point in dict.fromkeys(chosen)]
    parts.append(_label_beside(min(chosen, key=lambda point: point[1]), "planned"))
    keys = [Key("window", "The chip breaks" + " (derived window)" * ("window" in insert.derived))]
    keys += [Key("barred", "Past a limit")] * bool(drawn) + [limit.key for limit in limits]
    return Chart(Drawing("The chip-breaking window", _WIDTH, _HEIGHT, parts), keys)


def _depth_limits(job: ResolvedJob, step: Step, window: Window, x: Scale, y: Scale) -> Iterator[_Limit]:
    """The power limit, and each other limit on depth that crosses the window."""
    words = UnitFormatter(job.units)
    names = {
        "power": f"Power, {words(job.power * job.efficiency, 'power')} at the cut",
        "torque": f"Torque, {words(job.max_torque, 'torque')}",
        "bending": f"Bending of the {'bar' if step.bar else 'work'}",
        "edge": "Length of the edge",
        "rule": f"Depth by rule {window.depth_rule}",
    }
    for cause, depths in window.depth_limits_mm.items():
        curve = _clipped(list(zip(window.feeds_mm_rev, depths, strict=True)), x.high, y.high)
        if len(curve) > 1 and (cause == "power" or min(depths) < step.insert.ap_max_mm):
            points = [(x(fn), y(ap)) for fn, ap in curve]
            above = polygon("", (points[0][0], _TOP), *points, (points[-1][0], _TOP))
            yield _Limit(Key(cause, names[cause]), points, above)
        elif cause == "power":
            yield _Limit(Key(cause, f"{names[cause]}: off the chart"), [], group(""))


def _feed_limits(job: ResolvedJob, step: Step, window: Window, x: Scale) -> Iterator[_Limit]:
    names = {"finish": f"Finish, Ra {UnitFormatter(job.units)(job.ra_max or 0, 'roughness')}"}
    names["rule"] = f"Feed by rule {window.feed_rule}"
    for cause, feed in window.feed_limits_mm_rev.items():
        if feed < (x.high if cause == "finish" else step.insert.fn_max_mm_rev):
            key = Key(cause, names[cause] + ": no feed is sure to reach it" * (not feed))
            yield _Limit(key, [(x(feed), _TOP), (x(feed), _BOTTOM)], box("", (x(feed), _TOP), (_RIGHT, _BOTTOM)))
        elif cause == "finish":
            yield _Limit(Key(cause, f"{names[cause]}: off the chart"), [], group(""))


def speed_chart(job: ResolvedJob, curves: SpeedCurves) -> Chart:
    """Time, cost and tool life, one over another, against cutting speed."""
    words, planned = UnitFormatter(job.units), curves.planned
    slowest, fastest = curves.points[0].vc_m_min, curves.points[-1].vc_m_min
    x = Scale(min(0.96 * slowest, 0.8 * planned.vc_m_min), max(1.03 * fastest, 1.2 * planned.vc_m_min), _LEFT, _RIGHT)
    zones, keys = _speed_zones(curves, x, words)
    panels: list[tuple[str, Callable[[SpeedPoint], float], str]] = [
        ("Time per part, min", lambda point: point.time_min, words(planned.time_min, "time")),
        ("Cost per part", lambda point: point.cost, f"{planned.cost:.2f}"),
        ("Tool life, min", lambda point: point.life_min, minutes(planned.life_min)),
    ]
    parts = list(_x_axis(x, "speed", job.units, _BOTTOM, "Cutting speed"))
    for place, (title, value_of, planned_text) in enumerate(panels):
        bottom = _BOTTOM - (len(panels) - 1 - place) * _PANEL_HEIGHT
        top = bottom - _PANEL_HEIGHT + _PANEL_TITLE
        y = Scale(0, 1.12 * max(map(value_of, curves.points)) or 1, bottom, top)
        points = [(x(point.vc_m_min), y(value_of(point))) for point in curves.points]
        parts += [box(css, (x.within(low), top), (x.within(high), bottom)) for css, low, high in zones]
        parts += [*_y_axis(y, "time", "metric", 3), label("start strong", (_LEFT, top - 7), title)]
        parts += [label("end planned", (_RIGHT, top - 7), f"planned: {planned_text}"), line("curve", *points)]
        parts += [circle("speed", point, 2) for point in points if len(points) <= _FEW_SPEEDS]
        at = (x(planned.vc_m_min), y(value_of(planned)))
        parts += [line("drop", at, (at[0], bottom)), circle("chosen", at, 4)]
    if any(point.life_min >= 0.999 * curves.longest_life_min for point in curves.points):
        keys.append(Key("plain", f"Tool life is taken as at most {minutes(curves.longest_life_min)}"))
    return Chart(Drawing("Time, cost and tool life against speed", _WIDTH, _HEIGHT, parts), keys)


def _speed_zones(
    curves: SpeedCurves, x: Scale, words: UnitFormatter
) -> tuple[list[tuple[str, float, float]], list[Key]]:
    zones, keys = [], []
    if slow := curves.built_up_below_m_min:
        zones.append(("zone torn", x.low, slow))
        keys.append(Key("zone torn", f"Built-up edge below {words(slow, 'speed')}"))
    if fast := curves.short_of_power_above_m_min:
        zones.append(("zone weak", fast, x.high))
        keys.append(Key("zone weak", f"Not enough power above {words(fast, 'speed')}"))
    if top := curves.top_rpm_at_m_min:
        zones.append(("zone capped", top, x.high))
        keys.append(Key("zone capped", f"Top rpm reached at {words(top, 'speed')}"))
    return zones, keys


def _clipped(curve: list[Point], most_x: float, most_y: float) -> list[Point]:
    """The part of a falling curve that lies on the chart, from where it comes in at the top."""
    kept = [(x, y) for x, y in curve if y <= most_y]
    if kept and len(kept) < len(curve):
        (x0, y0), (x1, y1) = curve[len(curve) - len(kept) - 1], kept[0]
        kept.insert(0, (x0 + (x1 - x0) * (y0 - most_y) / (y0 - y1), most_y))
    elif kept:
        kept.insert(0, (0, kept[0][1]))
    return [(x, y) for x, y in kept if x <= most_x * (1 + 1e-9)]


def _label_beside(point: Point, text: str) -> Shape:
    roomy = point[0] > _LEFT + 60
    return label(f"planned halo {'end' if roomy else 'start'}", (point[0] + (-9 if roomy else 9), point[1]), text)


def _tick_labels(scale: Scale, kind: str, units: str, most: int) -> Iterator[tuple[float, str]]:
    for value in ticks(from_metric(scale.low, kind, units), from_metric(scale.high, kind, units), most):
        yield scale(to_metric(value, kind, units)), f"{value:g}"


def _y_axis(y: Scale, kind: str, units: str, most: int) -> Iterator[Shape]:
    for at, text in _tick_labels(y, kind, units, most):
        yield line("base" if text == "0" else "grid", (_LEFT, at), (_RIGHT, at))
        yield label("end faint", (_LEFT - 5, at), text)


def _x_axis(x: Scale, kind: str, units: str, top: float, title: str) -> Iterator[Shape]:
    for at, text in _tick_labels(x, kind, units, 7):
        yield line("grid", (at, top), (at, _BOTTOM + 4))
        yield label("faint", (at, _BOTTOM + 12), text)
    yield label("faint", ((_LEFT + _RIGHT) / 2, _BOTTOM + 29), f"{title}, {unit_name(kind, units)}")
