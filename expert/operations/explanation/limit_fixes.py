"""A limit that blocks a job, in words, with the smallest change that removes it."""

import math

import numpy as np

from expert.machining import formulas
from expert.machining.units import from_metric, to_metric
from expert.machining.wording import UnitFormatter, listed
from expert.operations.context import MOST_PASSES
from expert.operations.cuts import Cuts
from expert.results.advice import Problem

DEPTH_LIMITS = ("ap_max", "edge", "rule_ap_max")
FEED_LIMITS = ("fn_max", "rule_fn_max")


class BrokenLimit:
    """The limit `name`, as one candidate among `cuts` breaks it. An operation extends it for its own limits."""

    def __init__(self, name: str, cuts: Cuts, index: int) -> None:
        problem, limit = cuts.problem, cuts.limits[name]
        self._name, self._cuts, self._index = name, cuts, index
        self._context, self._job = problem.context, problem.context.job
        self._words = UnitFormatter(self._job.units)
        self._value = float(limit.value[index])
        self._bound = float(np.broadcast_to(limit.bound, limit.value.shape)[index])
        self._fixed = [key for key in ("ap", "fn", "vc", "rpm") if problem.first and getattr(self._job, key)]
        self._or_free = f", or free {listed(self._fixed, 'or')}" if self._fixed else ""
        position = int(cuts.settings.position[index])
        firing = problem.limiting_rule(name, position)
        self._because = f" {firing.text} ({firing.rule_id})" if firing else ""

    def problem(self) -> Problem:
        name = self._name
        if self._cuts.settings.passes[self._index] >= MOST_PASSES and name in (*DEPTH_LIMITS, "power", "max_torque"):
            cure = f"Take less stock{self._or_free}, or use a stronger lathe."
            key = "ap" if "ap" in self._fixed else "final_diameter"
            return Problem(key, f"The job needs more than the limit of {MOST_PASSES} passes. {cure}")
        if name == "power":
            return self._too_heavy("power", "a motor of", self._value / self._job.efficiency)
        if name == "max_torque":
            return self._too_heavy("torque", "a lathe or gear with", self._value)
        if name == "ra_max":
            return self._too_rough()
        if name in DEPTH_LIMITS:
            return self._too_much("ap", "a depth", "length")
        if name in FEED_LIMITS:
            return self._too_much("fn", "a feed", "feed")
        if name in ("speed", "rule_rpm_max"):
            return self._too_fast()
        if name == "tool_life":
            cure = f"Lower tool_life to {self._rounded(self._value, 'time', up=False)}."
            return Problem(name, f"By the shop's test cuts no edge lasts {self._bound:g} min. {cure}")
        return Problem("inserts", f"The cut would lie below the least that this insert allows.{self._because}")

    def _too_heavy(self, kind: str, what: str, needed: float) -> Problem:
        cut = f"With {listed(self._fixed)} held, the lightest cut" if self._fixed else "Even the lightest cut"
        needs = f"needs {self._words(self._value, kind)} and the spindle gives {self._words(self._bound, kind)}"
        cure = f"Use {what} {self._rounded(needed, kind, up=True)} or more{self._or_free}."
        return Problem(self._name, f"{cut} {needs}. {cure}")

    def _too_rough(self) -> Problem:
        slow = (
            self._cuts.max_per_candidate(self._cuts.pass_vc)[self._index]
            < 1.5 * self._context.built_up_edge.bue_speed_m_min
        )
        other = ", or run faster: at this speed the surface tears" if slow else ", or grind or polish it"
        cure = f"Raise ra_max to {self._rounded(self._value, 'roughness', up=True)}{self._or_free or other}."
        return Problem("ra_max", f"Ra {self._words(self._bound, 'roughness')} cannot be promised here. {cure}")

    def _too_much(self, key: str, what: str, kind: str) -> Problem:
        most = self._rounded(self._bound, kind, up=False)
        cure = f"Lower {key} to {most}." if key in self._fixed else "Name another insert, or change that rule."
        asked = f"{what} of {self._words(self._value, kind)}"
        return Problem(key, f"No insert that suits the job takes {asked}.{self._because} {cure}")

    def _too_fast(self) -> Problem:
        lowest_rpm, cuts = self._context.spindle.lowest_rpm, self._cuts
        # A plunge is fastest where it starts, not at the diameter that it leaves.
        vc_at_one_rpm = float(cuts.max_per_candidate(cuts.pass_vc / cuts.pass_rpm)[self._index])
        diameter_mm = formulas.diameter_at_speed_mm(vc_at_one_rpm, 1)
        speed = self._words(formulas.cutting_speed_m_min(lowest_rpm, diameter_mm), "speed")
        fact = f"The spindle's lowest speed, {self._words(lowest_rpm, 'rpm')}, gives {speed}"
        if "vc" in self._fixed:
            return Problem("vc", f"{fact}. Raise vc to {self._rounded(self._value, 'speed', up=True)}.")
        rpm = self._bound if self._name == "rule_rpm_max" else formulas.spindle_rpm(self._bound, diameter_mm)
        cure = f"Use a lathe that turns at {self._rounded(rpm, 'rpm', up=False)} or slower."
        key = "spindle_speeds" if self._job.spindle_speeds else "machine"
        return Problem(key, f"{fact}, which is too fast.{self._because} {cure}")

    def _rounded(self, amount: float, kind: str, up: bool) -> str:
        """To two digits as shown, on the side that cures."""
        shown = from_metric(amount, kind, self._job.units)
        step = 10.0 ** (math.floor(math.log10(shown)) - 1)
        steps = math.ceil(shown / step - 1e-9) if up else math.floor(shown / step + 1e-9)
        return self._words(to_metric(steps * step, kind, self._job.units), kind)
