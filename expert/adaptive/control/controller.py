"""Choose the next speed and feed from the present wear, or from a signal fault."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from expert.adaptive.control.cut import Cut, SpeedFeed
from expert.adaptive.control.modes import highest_feed, most_desirable
from expert.adaptive.signals.faults import Fault
from expert.machining.arrays import Floats
from expert.machining.formulas import spindle_rpm

Action = Literal["cut", "fall_back", "change_edge"]
# A setting this near a limit counts as limited by it.
_NEAR = 0.995


@dataclass(frozen=True)
class Decision:
    """The setting to cut at, with the wear now and what is expected at the next decision."""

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
        }


class Controller:
    """The controller of one cutting edge, from new. `setting` is the last one that it asked for."""

    def __init__(self, cut: Cut, planned: SpeedFeed, seed: int = 0) -> None:
        self.cut, self.planned, self.setting, self._seed = cut, planned, planned, seed
        self.wear_mm = 0.0
        self._signalled_mm = 0.0
        self._worn_out: str | None = None

    def decide(self, signal: float | Fault, cutting_min: float, actual_fn_mm_rev: float | None = None) -> Decision:
        """Decide from `signal`: the wear in mm, or a fault. `cutting_min` is the time cut since the last decision."""
        # Where the operator has turned the feed down, any rise starts from there.
        now = self.setting._replace(fn_mm_rev=min(self.setting.fn_mm_rev, actual_fn_mm_rev or np.inf))
        safe = SpeedFeed(min(now.vc_m_min, self.planned.vc_m_min), min(now.fn_mm_rev, self.planned.fn_mm_rev))
        if not isinstance(signal, Fault) and not 0 <= signal < np.inf:
            signal = Fault("out_of_range", f"the wear reads {signal:g} mm")
        fault = signal if isinstance(signal, Fault) else None
        if isinstance(signal, Fault):
            self.wear_mm = float(self.cut.process.growth.ahead_mm(*self.setting, cutting_min, self.wear_mm))
            action, setting, reason = self._fall_back(signal, safe)
        else:
            self.wear_mm = self._signalled_mm = max(signal, self._signalled_mm)
            action, setting, reason = self._follow(now, safe, cutting_min)
        if self._worn_out:
            action, setting, reason = "change_edge", safe, self._worn_out
        self.setting = setting
        next_mm, ra_um, high_um = map(float, self.cut.ahead(*setting, self.wear_mm))
        rpm = spindle_rpm(setting.vc_m_min, self.cut.job.final_diameter)
        return Decision(action, setting, self.planned, rpm, self.wear_mm, next_mm, ra_um, high_um, fault, reason)

    def _follow(self, now: SpeedFeed, safe: SpeedFeed, cutting_min: float) -> tuple[Action, SpeedFeed, str]:
        if self._worn_out:
            return "change_edge", safe, self._worn_out
        cut, search = self.cut, highest_feed if self.cut.mode == "feed" else most_desirable
        low, high = cut.low, cut.high
        if cut.mode == "feed":
            low, high = (end._replace(vc_m_min=self.planned.vc_m_min) for end in (low, high))
        # A window that comes early gets only its share of one step's change.
        change = cut.settings.max_change * min(cutting_min / float(cut.step_min(*now)), 1)
        near_low, near_high = (
            SpeedFeed(*np.clip(np.multiply(now, 1 + way * change), low, high).tolist()) for way in (-1, 1)
        )
        found = search(cut, self.wear_mm, near_low, near_high, self._seed)
        if found.feasible:
            setting = SpeedFeed(*found.point.tolist())
            limit = self._active_limit(setting) if cut.mode == "feed" else f"Best desirability, {-found.objective:.2f}."
            return "cut", setting, limit
        # A sharp fall marks the work less than a rough finish does. A sharp rise is never allowed.
        found = search(cut, self.wear_mm, low, near_high, self._seed)
        if found.feasible:
            return "cut", SpeedFeed(*found.point.tolist()), "A sharp fall: no gradual change keeps within the limits."
        self._worn_out = self._why_worn_out(SpeedFeed(*found.point.tolist()))
        return "change_edge", safe, self._worn_out

    def _fall_back(self, fault: Fault, safe: SpeedFeed) -> tuple[Action, SpeedFeed, str]:
        """Cut safely on predicted wear. A valid signal may later cancel a tool change that is asked for here."""
        slowest = safe._replace(fn_mm_rev=min(safe.fn_mm_rev, self.cut.low.fn_mm_rev))
        found = highest_feed(self.cut, self.wear_mm, slowest, safe, self._seed)
        setting, warning = SpeedFeed(*found.point.tolist()), f"Signal not trusted: {fault.text}."
        if not found.feasible:
            return "change_edge", setting, f"{warning} Predicted from the cutting time: {self._why_worn_out(setting)}"
        level = "at" if setting.fn_mm_rev == self.planned.fn_mm_rev else "below"
        return "fall_back", setting, f"{warning} Cutting {level} the planned feed."

    def _why_worn_out(self, best: SpeedFeed) -> str:
        limit_mm = self.cut.settings.wear_limit
        next_mm, _, high_um = self.cut.ahead(*best, self.wear_mm)
        if self.wear_mm >= limit_mm:
            return f"Change the edge: wear has reached its limit of {limit_mm:g} mm."
        if next_mm > limit_mm:
            return f"Change the edge: wear would pass its limit of {limit_mm:g} mm in the next step."
        return f"Change the edge: no setting holds Ra {self.cut.ra_max_um:g} um; with margin the best is {high_um:.2f}."

    def _active_limit(self, setting: SpeedFeed) -> str:
        cut = self.cut
        next_mm, _, high_um = cut.ahead(*setting, self.wear_mm)
        shares: dict[str, float | Floats] = {
            "The feed is at the top of its window.": setting.fn_mm_rev / cut.high.fn_mm_rev,
            f"The highest feed that holds Ra {cut.ra_max_um:g} um with margin.": high_um / cut.ra_max_um,
            "The highest feed within the machine's power and torque.": cut.machine_load(*setting),
            "The highest feed that keeps within the wear limit.": next_mm / cut.settings.wear_limit,
        }
        reached = (reason for reason, share in shares.items() if share >= _NEAR)
        return next(reached, "The finish has room; the feed may rise only gradually.")
