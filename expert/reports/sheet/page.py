"""The set-up sheet: one HTML file that needs nothing else. Its first page is all that the lathe needs."""

import math
from functools import cache, partial
from typing import Any, NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from expert import __version__
from expert.files.safe_text import printable
from expert.jobs.resolved import ResolvedJob
from expert.machining.codes_tables import SHAPES
from expert.machining.units import show_number, unit_name
from expert.machining.wording import UnitFormatter, minutes, significant
from expert.operations.turning.toolpath import Clearances, ends_at_shoulder, faces_left_mm
from expert.reports import plan_text
from expert.reports.gcode.header import checks, tool_number
from expert.reports.sheet.charts import speed_chart, window_chart
from expert.reports.sheet.insert import insert_drawing, magnification
from expert.reports.sheet.part import part_drawing
from expert.results.advice import Advice, Pass, Plan, Step

# The first page has room for this many lines of passes and warnings together, on A4 or Letter.
_LINES, _FEWEST_ROWS, _LETTERS_A_LINE = 17, 7, 110


class Row(NamedTuple):
    """A pass in the table. `size_mm` is the diameter that it leaves, or in facing its Z."""

    number: int
    step: Step
    cut: Pass
    size_mm: float


def sheet_html(advice: Advice, plan: Plan, clearances: Clearances) -> str:
    """The sheet for one plan of an advice that has its charts."""
    job, times = advice.job, magnification(plan.steps)
    rows = _rows(job, plan)
    to_check = [*checks(job, plan, clearances)] if job.feature != "profiling" else []
    room = _LINES - _lines(to_check)
    first_warnings = _fitting([*plan.warnings], room - min(len(rows), _FEWEST_ROWS))
    charts = zip(plan.steps, advice.charts[plan.rank - 1], strict=True)
    page = _environment().get_template("sheet.html")
    return page.render(
        advice=advice,
        job=job,
        plan=plan,
        title=job.name or f"{job.material.name}, {job.feature}",
        facts=_facts(job),
        part=part_drawing(job, plan),
        times=times,
        insert_drawing=lambda step: insert_drawing(step, times, job.units),
        rows=rows,
        first_rows=_shortened(rows, room - _lines(first_warnings)),
        first_warnings=first_warnings,
        to_check=to_check,
        charts=[(step, window_chart(job, step, of.window), speed_chart(job, of.speeds)) for step, of in charts],
        derived=plan_text.derived_notes(advice),
        **_phrasing(job, plan),
    )


@cache
def _environment() -> Environment:
    return Environment(
        loader=PackageLoader("expert.reports.sheet"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        finalize=lambda value: printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value,
    )


def _phrasing(job: ResolvedJob, plan: Plan) -> dict[str, Any]:
    return {
        "say": UnitFormatter(job.units),
        "number": partial(show_number, units=job.units),
        "unit": partial(unit_name, units=job.units),
        "tool_number": partial(tool_number, plan),
        "significant": significant,
        "minutes": minutes,
        "text": plan_text,
        "shapes": SHAPES,
        "version": __version__,
    }


def _facts(job: ResolvedJob) -> list[tuple[str, str, list[str]]]:
    """Each is a heading, a line in bold and some details."""
    words, material = UnitFormatter(job.units), job.material
    sizes = f"\u00d8{show_number(job.start_diameter, 'length', job.units)} to {words(job.final_diameter, 'length')}"
    length = f"{words(job.length, 'length')} {'off the face' if job.feature == 'facing' else 'long'}"
    cut = [length, *["to a shoulder"] * ends_at_shoulder(job)]
    cut += [f"Ra {words(job.ra_max, 'roughness')}"] if job.ra_max else []
    set_up = [f"{job.stability} stability", f"{job.cut.replace('-', ' ')} cut", *["skin"] * job.skin]
    set_up += [f"{words(job.stickout, 'length')} out"] if job.stickout and "stickout" in job.given else []
    return [
        ("Material", material.name, [material.code, plan_text.hardness(material)]),
        (job.feature.capitalize(), sizes, cut),
        ("Set-up", "Chuck" if job.support == "chuck" else f"Chuck and {job.support}", set_up),
        ("Lathe", job.machine, [words(job.power, "power"), words(job.max_rpm, "rpm")]),
    ]


def _rows(job: ResolvedJob, plan: Plan) -> list[Row]:
    cuts = [(step, cut) for step in plan.steps for cut in step.passes]
    sizes = faces_left_mm(job, plan) if job.feature == "facing" else [cut.diameter_mm for _, cut in cuts]
    return [Row(index + 1, *cuts[index], size_mm) for index, size_mm in enumerate(sizes)]


def _lines(texts: list[str]) -> int:
    return sum(math.ceil(len(text) / _LETTERS_A_LINE) for text in texts)


def _fitting(warnings: list[str], room: int) -> list[str]:
    return [text for count, text in enumerate(warnings, 1) if _lines(warnings[:count]) <= room]


def _shortened(rows: list[Row], room: int) -> list[Row | None]:
    """The first passes and the last three, with None for those between, if all will not fit."""
    room = max(room, _FEWEST_ROWS)
    return [*rows] if len(rows) <= room else [*rows[: room - 4], None, *rows[-3:]]
