"""The set-up sheet: one HTML file that needs nothing else. The first page is all that the operator needs."""

import math
from functools import cache, partial
from typing import Any, NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from expert import __version__
from expert.files.safe_text import printable
from expert.jobs.resolved import ResolvedJob
from expert.machining.units import unit_name
from expert.machining.wording import UnitFormatter
from expert.operations.clearances import Clearances
from expert.operations.registry import operation_for
from expert.operations.tool_blocks import all_passes, tool_number
from expert.reports import plan_text
from expert.reports.sheet.charts import speed_chart, window_chart
from expert.reports.sheet.svg import render_svg
from expert.results.advice import Advice, Pass, Plan, Step, Tool

# The first page has room for this many lines of passes and warnings together, on A4 or Letter.
_LINES, _FEWEST_ROWS, _LETTERS_A_LINE = 17, 7, 110
_STOP_BOX_LINES, _TOOL_BOX_LINES, _TOOLS_BESIDE_DRAWING = 3, 6, 2


class Row(NamedTuple):
    """A pass in the table."""

    number: int
    step: Step
    cut: Pass


def sheet_html(advice: Advice, plan: Plan, clearances: Clearances) -> str:
    """The sheet for one plan of the advice."""
    job, operation = advice.job, operation_for(advice.job.feature)
    rows = [Row(number, step, cut) for number, (step, cut) in enumerate(all_passes(plan), 1)]
    to_check = [*operation.toolpath.setup_checks(job, plan, clearances)]
    stops, warnings = [stop.text for stop in plan.stops], plan_text.other_warnings(plan)
    room = _LINES - _line_count([*to_check, *stops]) - _STOP_BOX_LINES * bool(stops)
    room -= _TOOL_BOX_LINES * max(len(plan.steps) - _TOOLS_BESIDE_DRAWING, 0)
    first_warnings = _warnings_that_fit(warnings, room - min(len(rows), _FEWEST_ROWS))
    charts = zip(plan.steps, advice.charts[plan.rank - 1], strict=True)
    page = environment().get_template("sheet.html")
    return page.render(
        advice=advice,
        job=job,
        plan=plan,
        title=job.name or f"{job.material.name}, {job.feature}",
        facts=_facts(job),
        drawing=operation.drawing,
        columns=operation.drawing.pass_columns(job, plan),
        rows=rows,
        first_rows=_shortened(rows, room - _line_count(first_warnings)),
        warnings=warnings,
        first_warnings=first_warnings,
        to_check=to_check,
        with_equivalents=_with_equivalents(plan),
        charts=[(step, window_chart(job, step, of.window), speed_chart(job, of.speeds)) for step, of in charts if of],
        **_template_helpers(job, plan),
    )


@cache
def environment() -> Environment:
    return Environment(
        loader=PackageLoader("expert.reports.sheet"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        finalize=lambda value: printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value,
    )


def _template_helpers(job: ResolvedJob, plan: Plan) -> dict[str, Any]:
    return {
        "say": UnitFormatter(job.units),
        "number": partial(plan_text.cell, units=job.units),
        "unit": partial(unit_name, units=job.units),
        "tool_number": partial(tool_number, plan),
        "ranged": partial(plan_text.estimated_range, units=job.units),
        "text": plan_text,
        "svg": render_svg,
        "version": __version__,
    }


def _facts(job: ResolvedJob) -> list[tuple[str, str, list[str]]]:
    """The job's facts. Each has a heading, a line in bold and some details."""
    words, material = UnitFormatter(job.units), job.material
    size = operation_for(job.feature).drawing.job_size(job)
    cut = [*size.details, *plan_text.demands(job)]
    set_up = [f"{job.stability} stability", f"{job.cut.replace('-', ' ')} cut", *["skin"] * job.skin]
    set_up += [f"{words(job.stickout, 'length')} out"] if job.stickout and "stickout" in job.given else []
    set_up += [f"{name} {words(mm, 'length')}" for name, mm in (("grip", job.grip), ("wall", job.wall)) if mm]
    return [
        ("Material", material.name, [material.code, plan_text.hardness(material)]),
        (job.feature.capitalize(), size.headline, cut),
        ("Set-up", "Chuck" if job.support == "chuck" else f"Chuck and {job.support}", set_up),
        ("Lathe", job.machine, [words(job.power, "power"), words(job.max_rpm, "rpm")]),
    ]


def _with_equivalents(plan: Plan) -> list[Tool]:
    """The plan's tools that have equivalents. Tools with the same ones appear once."""
    return [*{step.insert.equivalents: step.insert for step in plan.steps if step.insert.equivalents}.values()]


def _line_count(texts: list[str]) -> int:
    return sum(math.ceil(len(text) / _LETTERS_A_LINE) for text in texts)


def _warnings_that_fit(warnings: list[str], room: int) -> list[str]:
    return [text for count, text in enumerate(warnings, 1) if _line_count(warnings[:count]) <= room]


def _shortened(rows: list[Row], room: int) -> list[Row | None]:
    """The first passes and the last three, with None for those between, if all will not fit."""
    room = max(room, _FEWEST_ROWS)
    return [*rows] if len(rows) <= room else [*rows[: room - 4], None, *rows[-3:]]
