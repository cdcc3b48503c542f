"""Ranges to test around a recommended plan, kept within the insert and the lathe."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from expert.errors import InputError
from expert.files.headers import split_unit
from expert.machining.units import from_metric, unit_name
from expert.trials.design.run_sheets import FactorRange
from expert.trials.factors import DataColumn
from expert.trials.quantities import KIND_OF, is_quantity

_DIGITS = 3


@dataclass(frozen=True)
class TestRanges:
    __test__ = False  # tells pytest that this is not a test
    spans: list[FactorRange]
    responses: list[str]
    notes: list[str]

    def with_spans(self, stated: Sequence[FactorRange]) -> list[FactorRange]:
        """The ranges around the plan and the stated ones, which replace those of the same cutting value."""
        columns = [DataColumn(name=span.name) for span in stated]
        replaced = [key for key in ("vc", "fn", "ap") if any(is_quantity(column, key) for column in columns)]
        return [*(span for span in self.spans if split_unit(span.name)[0] not in replaced), *stated]


def around_plan(advice: Mapping[str, Any], share: float, operation: str | None = None) -> TestRanges:
    """Ranges of speed, feed and depth around a step (by default the last) of the best plan in advice as JSON.

    Speed reaches `share` either way, as far as the lathe allows. Feed and depth go twice as far, but only lighter:
    the limits on the plan (torque, bending, a rule) also apply to a test cut.
    """
    job, plan = advice["job"], advice["plans"][0]
    steps = [step for step in plan["steps"] if operation in (None, step["operation"])]
    if not steps:
        known = " and ".join(step["operation"] for step in plan["steps"])
        raise InputError(f"the plan has {known}, not {operation!r}", "step")
    step, insert = steps[-1], steps[-1]["insert"]
    cut = max(step["passes"], key=lambda cut: (cut["ap_mm"], cut["torque_nm"]))
    ap, fn, vc = cut["ap_mm"], cut["fn_mm_rev"], cut["vc_m_min"]
    room = min(job["power"] * job["efficiency"] / cut["power_kw"], step["rpm_limit"] / cut["rpm"], 1 + share)
    ranges = {
        "vc": (vc * (1 - share), vc * max(room, 1)),
        "fn": (max(fn * (1 - 2 * share), min(fn, insert["fn_min_mm_rev"])), fn),
        "ap": (max(ap * (1 - 2 * share), min(ap, insert["ap_min_mm"])), ap),
    }
    units = job.get("units", "metric")
    spans = [_span(key, *ends, units) for key, ends in ranges.items()]
    notes = [
        f"Cut with {insert['code']} {insert['grade']} in {advice['material']['name']}, set up as for the job's "
        f"{step['operation']}.",
        *(f"{span.name} is fixed: the plan is at the insert's minimum." for span in spans if span.levels),
        *plan["warnings"],
    ]
    if job.get("spindle_speeds"):
        notes.append("Take the nearest spindle step below each speed, and write the speed really reached on the sheet.")
    return TestRanges(spans, [_header(key, units) for key in ("force", "ra", "tool_life")], notes)


def _span(key: str, low: float, high: float, units: str) -> FactorRange:
    """Rounded inwards, so that no end passes a limit."""
    low, high = (from_metric(end, KIND_OF[key], units) for end in (low, high))
    scale = 10.0 ** (_DIGITS - 1 - math.floor(math.log10(high)))
    low, high = math.ceil(low * scale - 1e-6) / scale, math.floor(high * scale + 1e-6) / scale
    name = _header(key, units)
    return FactorRange(name, low, high) if low < high else FactorRange(name, levels=(high,))


def _header(key: str, units: str) -> str:
    return f"{key} ({unit_name(KIND_OF[key], units)})"
