"""Choose the next speed and feed from the filtered wear, and fall back on a signal fault."""

from collections import deque
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from expert.adaptive.control.cut import MAX_STEPS, Cut, SpeedFeed
from expert.adaptive.control.modes import best_setting
from expert.adaptive.control.wear_filter import Reading, WearFilter
from expert.adaptive.signals.faults import Fault
from expert.machining.arrays import Floats
from expert.machining.formulas import spindle_rpm

Action = Literal["cut", "fall_back", "change_edge"]
# A setting this near a limit counts as limited by it.
_NEAR = 0.995
# The next window is expected within the longest of this many recent gaps.
_GAPS = 3
# A measured wear beyond this many times the limit means a wrong unit or a faulty sensor.
_MAX_WEAR_RATIO = 10


@dataclass(frozen=True)
class Decision:
    """The setting to cut at, with the wear now and what is expected at the next decision.

    With `change_edge`, the edge may cut for `change_within_min` more at this setting.
    """

    action: Action
    setting: SpeedFeed
    planned: SpeedFeed
    rpm: float
    wear_mm: float
    next_wear_mm: float
    ra_um: float
    ra_high_um: float
    fault: Fault | None
    reason: str
    change_within_min: float

    def to_dict(self) -> dict[str, Any]:
        """Return the log entry. The overrides are relative to the planned setting."""
        return {
            "action": self.action,
            "fn_mm_rev": round(self.setting.fn_mm_rev, 6),
            "vc_m_min": round(self.setting.vc_m_min, 2),
            "rpm": round(self.rpm, 1),
            "feed_override_pct": round(100 * self.setting.fn_mm_rev / self.planned.fn_mm_rev, 1),
            "speed_override_pct": round(100 * self.setting.vc_m_min / self.planned.vc_m_min, 1),
            "wear_mm": round(self.wear_mm, 4),
            "next_wear_mm": round(self.next_wear_mm, 4),
            "ra_um": round(self.ra_um, 3),
            "ra_high_um": round(self.ra_high_um, 3),
            "fault": self.fault and self.fault.kind,
            "reason": self.reason,
            "change_within_s": round(60 * self.change_within_min, 2) if self.action == "change_edge" else None,
        }


class Controller:
    """The controller of one cutting edge, from new. `setting` is the last one that it asked for."""

    def __init__(self, cut: Cut, planned: SpeedFeed, seed: int = 0) -> None:
        self.cut, self.planned, self.setting, self._seed = cut, planned, planned, seed
        self._filter, self._gaps_min = WearFilter(cut), deque([cut.settings.interval], _GAPS)
        self._before_fault: SpeedFeed | None = None
        self._worn_out: str | None = None

    def decide(
        self, signal: float | Reading | Fault | None, cutting_min: float, actual_fn_mm_rev: float | None = None
    ) -> Decision:
        """Decide after `cutting_min` more of cutting, from a measured wear in mm, a reading, a fault or no sensor."""
        self._filter.predict(self.setting, cutting_min)
        if self.cut.mode == "feed" and cutting_min > 0:
            self._gaps_min.append(min(cutting_min, self.cut.settings.interval))
            self.cut = replace(self.cut, ahead_min=max(self._gaps_min))
        # Where the operator has turned the feed down, any rise starts from there.
        now = self.setting._replace(fn_mm_rev=min(self.setting.fn_mm_rev, actual_fn_mm_rev or np.inf))
        safe = SpeedFeed(min(now.vc_m_min, self.planned.vc_m_min), min(now.fn_mm_rev, self.planned.fn_mm_rev))
        if isinstance(signal, Reading):
            self._filter.correct(signal)
        elif isinstance(signal, float | int) and 0 <= signal <= _MAX_WEAR_RATIO * self.cut.settings.wear_limit:
            self._filter.measure(signal)
        elif isinstance(signal, float | int):
            signal = Fault("out_of_range", f"the wear reads {signal:g} mm")
        fault = signal if isinstance(signal, Fault) else None
        if was_due := self._worn_out:
            decided: tuple[Action, SpeedFeed, str] = "change_edge", safe, was_due
        else:
            decided = self._fall_back(fault, safe) if fault else self._follow(now, safe, cutting_min)
        self._before_fault = (self._before_fault or now) if fault else None
        action, setting, reason = decided
        self.setting, wear_mm = setting, self._filter.wear_mm
        next_mm, ra_um, high_um = map(float, self.cut.ahead(*setting, wear_mm))
        rpm = spindle_rpm(setting.vc_m_min, self.cut.job.final_diameter)
        left_min = self._time_left_min() if self._worn_out and not was_due else 0.0
        return Decision(action, setting, self.planned, rpm, wear_mm, next_mm, ra_um, high_um, fault, reason, left_min)

    def _time_left_min(self) -> float:
        """The part of the next step that keeps within every limit. A pass is never cut in part."""
        shares = np.linspace(0, 1, 21)
        next_mm, _, high_um = self.cut.ahead(*self.setting, self._filter.wear_mm, shares)
        within = np.logical_and.accumulate(self.cut.violation(*self.setting, next_mm, high_um) == 0)
        return float(shares[within].max(initial=0)) * (self.cut.ahead_min or 0)

    def _follow(self, now: SpeedFeed, safe: SpeedFeed, cutting_min: float) -> tuple[Action, SpeedFeed, str]:
        cut, low, high = self.cut, self.cut.low, self.cut.high
        if cut.mode == "feed":
            low, high = (end._replace(vc_m_min=self.planned.vc_m_min) for end in (low, high))
        # A window that comes early gets only its share of one step's change.
        change = cut.settings.max_change * min(cutting_min / float(cut.step_min(*now)), 1)
        # But a whole step's change may return to the setting that a fault interrupted.
        back = np.minimum(self._before_fault or now, np.multiply(now, 1 + cut.settings.max_change))
        ends = np.multiply(now, 1 - change), np.maximum(np.multiply(now, 1 + change), back)
        near_low, near_high = (SpeedFeed(*np.clip(end, low, high).tolist()) for end in ends)
        found = best_setting(cut.mode, cut, self._filter.wear_mm, near_low, near_high, self._seed)
        if found.feasible:
            setting = SpeedFeed(*found.point.tolist())
            limit = self._active_limit(setting) if cut.mode == "feed" else f"Best desirability, {-found.objective:.2f}."
            return "cut", setting, limit
        # A sharp fall marks the work less than a rough finish does. A sharp rise is never allowed.
        found = best_setting(cut.mode, cut, self._filter.wear_mm, low, near_high, self._seed)
        if found.feasible:
            return "cut", SpeedFeed(*found.point.tolist()), "A sharp fall: no gradual change keeps within the limits."
        self._worn_out = self._why_worn_out(SpeedFeed(*found.point.tolist()))
        return "change_edge", safe, self._worn_out

    def _fall_back(self, fault: Fault, safe: SpeedFeed) -> tuple[Action, SpeedFeed, str]:
        """Cut safely on predicted wear. A valid signal may later cancel a tool change that is asked for here."""
        slowest = safe._replace(fn_mm_rev=min(safe.fn_mm_rev, self.cut.low.fn_mm_rev))
        found = best_setting("feed", self.cut, self._filter.wear_mm, slowest, safe, self._seed)
        setting, warning = SpeedFeed(*found.point.tolist()), f"Signal not trusted: {fault.text}."
        if not found.feasible:
            return "change_edge", setting, f"{warning} Predicted from the cutting time: {self._why_worn_out(setting)}"
        level = "at" if setting.fn_mm_rev == self.planned.fn_mm_rev else "below"
        return "fall_back", setting, f"{warning} Cutting {level} the planned feed."

    def _why_worn_out(self, best: SpeedFeed) -> str:
        limit_mm = self.cut.settings.wear_limit
        next_mm, _, high_um = self.cut.ahead(*best, self._filter.wear_mm)
        if self._filter.wear_mm >= limit_mm:
            return f"Change the edge: wear has reached its limit of {limit_mm:g} mm."
        if next_mm > limit_mm:
            return f"Change the edge: wear would pass its limit of {limit_mm:g} mm in the next step."
        return f"Change the edge: no setting holds Ra {self.cut.ra_max_um:g} um; with margin the best is {high_um:.2f}."

    def _active_limit(self, setting: SpeedFeed) -> str:
        cut = self.cut
        next_mm, _, high_um = cut.ahead(*setting, self._filter.wear_mm)
        shares: dict[str, float | Floats] = {
            "The feed is at the top of its window.": setting.fn_mm_rev / cut.high.fn_mm_rev,
            f"The highest feed that holds Ra {cut.ra_max_um:g} um with margin.": high_um / cut.ra_max_um,
            "The highest feed within the machine's power and torque.": cut.machine_load(*setting),
            "The highest feed that keeps within the wear limit.": next_mm / cut.settings.wear_limit,
        }
        reached = (reason for reason, share in shares.items() if share >= _NEAR)
        return next(reached, "The finish has room; the feed may rise only gradually.")


def feed_schedule(cut: Cut, planned: SpeedFeed, seed: int = 0) -> list[tuple[float, Decision]]:
    """The decisions through one edge's life by the wear formula alone, each after the minutes that it lasts."""
    controller, minutes = Controller(cut, planned, seed), 0.0
    steps: list[tuple[float, Decision]] = []
    while (made := controller.decide(None, minutes)).action == "cut" and len(steps) < MAX_STEPS * cut.substeps:
        steps.append((minutes := float(cut.step_min(*made.setting)) / cut.substeps, made))
    return [*steps, (made.change_within_min, made)] if made.change_within_min else steps
