"""The page of a part, and the files that follow from it. Each function runs in a worker."""

import json
from functools import lru_cache
from urllib.parse import urlencode

from starlette.responses import Response

from expert.errors import InputError, quoted
from expert.files.shop import Shop
from expert.parts.planning import run_part
from expert.parts.reading import parse_part
from expert.reports.gcode.dialects import DIALECTS
from expert.reports.outputs import DEFAULT_DIALECT
from expert.reports.parts import text
from expert.reports.parts.drawing import part_drawing, tool_style
from expert.reports.parts.program import part_programs
from expert.reports.parts.sheet import part_sheet_html
from expert.results.checksum import file_text
from expert.results.part import PartAdvice
from expert.web import limits
from expert.web.fields import Query
from expert.web.part_form import COLUMNS, EXAMPLE, LABELS, PartForm
from expert.web.part_outline import outline_drawing
from expert.web.readout import operation_table
from expert.web.replies import BAD_INPUT, download, page, program_download, sheet_reply


def may_be_slow(query: Query) -> bool:
    """The outline of a table of segments is quick to draw. A plan, or a drawing's outline, may not be."""
    return query.get("show") == "plan" or "contour" in query


def part_page(shop: Shop, query: Query) -> Response:
    """The form and the outline, and the plan if it is asked for."""
    form, advice = PartForm(shop, query), None
    part = form.read(unfinished=True)
    if query.get("show") == "plan" and not form.errors:
        advice = _planned(form)
    return page(
        "part.html",
        BAD_INPUT if form.errors else 200,
        form=form,
        outline=part and outline_drawing(part, form.tables, form.units),
        headings={name: [LABELS[key] for key in keys] for name, keys in COLUMNS.items()},
        example=f"/part?{urlencode(EXAMPLE)}",
        upload_megabytes=limits.UPLOAD_BYTES // limits.MEGABYTE,
        advice=advice,
        part=text,
        part_drawing=part_drawing,
        tool_style=tool_style,
        passes_of=operation_table,
        dialects=DIALECTS,
    )


def part_sheet(shop: Shop, query: Query) -> Response:
    return sheet_reply(part_sheet_html(_advice(shop, query)))


def part_program(shop: Shop, query: Query) -> Response:
    advice, dialect = _advice(shop, query), query.get("dialect") or DEFAULT_DIALECT
    programs = {str(number): program for number, program in enumerate(part_programs(advice, dialect), 1)}
    if (setup := query.get("setup") or "1") not in programs:
        raise InputError(f"expected a set-up from 1 to {len(programs)}, got {quoted(setup)}", "setup")
    return program_download(programs[setup], text.title(advice), dialect, int(setup))


def part_trace(shop: Shop, query: Query) -> Response:
    advice = _advice(shop, query)
    return download(file_text(advice.trace()), text.title(advice), ".json")


def _advice(shop: Shop, query: Query) -> PartAdvice:
    form = PartForm(shop, query)
    if advice := None if form.errors else _planned(form):
        return advice
    raise form.first_error()


def _planned(form: PartForm) -> PartAdvice | None:
    """The advice, or None with the errors on the form."""
    try:
        part = form.read()
        return _plan_once(json.dumps(part.given), form.shop) if part else None
    except InputError as error:
        form.reject(error)
        return None


@lru_cache(maxsize=4)
def _plan_once(given: str, shop: Shop) -> PartAdvice:
    """A part takes seconds, and its sheet and programs are asked for straight after its page."""
    return run_part(parse_part(json.loads(given)), shop).advice
