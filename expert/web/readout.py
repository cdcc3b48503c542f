"""What to set for each step of a plan, in the few numbers that the page shows large."""

from collections.abc import Sequence
from typing import NamedTuple

from expert.machining.units import show, unit_name
from expert.operations.tool_blocks import has_own_speed
from expert.reports.plan_text import cell
from expert.results.advice import Step
from expert.results.drawings import Column
from expert.results.part import PartOperation

_SIZES_SHOWN = 2


class Dial(NamedTuple):
    """A setting for the first pass. `note` gives the last pass's, where that differs."""

    label: str
    value: str
    unit: str
    note: str


def dials(steps: Sequence[Step], columns: Sequence[Column], units: str) -> list[list[Dial]]:
    """For each step: spindle, feed, and the first sizes of its pass table. `columns` have a value for every pass."""
    found, first = [], 0
    for step in steps:
        own = slice(first, first := first + len(step.passes))
        spindle = _dial(Column("Spindle", "rpm", [cut.rpm for cut in step.passes]), units)
        if not step.constant_rpm:
            vc_m_min = step.passes[0].vc_m_min if has_own_speed(step, step.passes[0]) else step.set_vc_m_min
            spindle = spindle._replace(note=f"set {show(vc_m_min, 'speed', units)}")
        feed = Column("Feed", "feed", [cut.fn_mm_rev for cut in step.passes])
        sizes = (column._replace(values=column.values[own]) for column in reversed(columns[:_SIZES_SHOWN]))
        found.append([spindle, *(_dial(column, units) for column in (feed, *sizes))])
    return found


def pass_table(steps: Sequence[Step], columns: Sequence[Column]) -> list[Column]:
    """A row for each pass: its step, the operation's own `columns`, and the cutting data."""
    cuts = [cut for step in steps for cut in step.passes]
    titles = (f" {step.title}" * (len(steps) > 1) for step in steps for _ in step.passes)
    return [
        Column("Pass", "", [f"{number}{title}" for number, title in enumerate(titles, 1)]),
        *columns,
        Column("Feed", "feed", [cut.fn_mm_rev for cut in cuts]),
        Column("Spindle", "rpm", [cut.rpm for cut in cuts]),
        Column("Speed", "speed", [cut.vc_m_min for cut in cuts]),
        Column("Power", "power", [cut.power_kw for cut in cuts]),
    ]


def operation_table(operation: PartOperation) -> list[Column]:
    """The passes of one operation of a part."""
    depths = Column("Depth", "length", [cut.ap_mm for step in operation.steps for cut in step.passes])
    return [Column("Pass", "", operation.remarks), *pass_table(operation.steps, [depths])[1:-1]]


def _dial(column: Column, units: str) -> Dial:
    first, last = (cell(column.values[place], column.kind, units) for place in (0, -1))
    unit = unit_name(column.kind, units) if column.kind else ""
    return Dial(column.heading, first, unit, f"last pass {last}" * (last != first))
