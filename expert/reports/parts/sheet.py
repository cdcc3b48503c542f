"""The sheet of a part: one HTML file, with the tool list, and for each set-up a drawing and a list of steps."""

import cmath
from functools import partial

from expert import __version__
from expert.machining.units import unit_name
from expert.machining.wording import UnitFormatter
from expert.reports import plan_text
from expert.reports.parts import text
from expert.reports.parts.drawing import part_drawing, tool_style
from expert.reports.sheet.page import environment
from expert.reports.sheet.svg import render_svg
from expert.results.advice import Pass
from expert.results.part import Outline, PartAdvice, PartOperation, PartSetup

_MOST_CORNERS = 40


def part_sheet_html(advice: PartAdvice) -> str:
    """A part with no plan gets its drawing and its problems."""
    units = advice.job.units
    page = environment().get_template("part.html")
    return page.render(
        advice=advice,
        job=advice.job,
        units=units,
        part=text,
        text=plan_text,
        drawing=partial(part_drawing, advice),
        tool_style=tool_style,
        passes=_passes,
        corners=partial(_corners, advice),
        say=UnitFormatter(units),
        number=partial(plan_text.cell, units=units),
        unit=partial(unit_name, units=units),
        svg=render_svg,
        version=__version__,
    )


def _passes(operation: PartOperation) -> list[tuple[str, Pass]]:
    return list(zip(operation.remarks, (cut for step in operation.steps for cut in step.passes), strict=True))


def _corners(advice: PartAdvice, setup: PartSetup) -> Outline:
    """The corners of the finished part in a set-up's frame, to dial by hand. The chords of an arc are left out."""
    length_mm, points = -min(z for z, _ in advice.outline), advice.outline
    ring = [(round(-length_mm - z, 4) + 0.0, d) for z, d in reversed(points)] if setup.flipped else list(points)
    beside = zip(ring[-1:] + ring[:-1], ring, ring[1:] + ring[:1], strict=True)
    square = [point for before, point, after in beside if _is_corner(before, point, after) and point[1]]
    return tuple(point for point in square if point[0] > setup.jaws_z_mm)[:_MOST_CORNERS]


def _is_corner(before: tuple[float, float], point: tuple[float, float], after: tuple[float, float]) -> bool:
    first, second = (
        complex(end[0] - start[0], (end[1] - start[1]) / 2) for start, end in ((before, point), (point, after))
    )
    straight = any(not edge.real or not edge.imag for edge in (first, second))
    return straight or not first or abs(cmath.phase(second / first)) > 0.15
