"""The routes for people. Each hands its query or its form to a worker."""

from importlib.resources import files
from typing import Any, Literal
from urllib.parse import parse_qsl

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse

from expert.errors import InputError
from expert.operations.jobs.keys import JOB_KEYS
from expert.web import job_page, limits, part_page
from expert.web.api import REFUSALS, body_of
from expert.web.fields import Query
from expert.web.guard import read_body
from expert.web.job_form import FOLLOW_UPS
from expert.web.workers import Pool

_JOB_IN_ADDRESS = {
    "parameters": [{"name": key, "in": "query", "schema": {"type": "string"}} for key in (*JOB_KEYS, *FOLLOW_UPS)]
}
_FORM = body_of(
    {"type": "object", "additionalProperties": {"type": "string"}}, None, "application/x-www-form-urlencoded"
)


def page_routes(jobs: Pool, parts: Pool) -> APIRouter:
    refusals: dict[int | str, Any] = {
        code: {"description": why, "content": {"text/html": {}}} for code, why in REFUSALS.items()
    }
    router = APIRouter(tags=["Page"], responses=refusals, default_response_class=HTMLResponse)

    @router.get("/", openapi_extra=_JOB_IN_ADDRESS)
    async def job(request: Request) -> Response:
        """The page of the job that the address holds."""
        return await jobs.run(job_page.job_page, dict(request.query_params))

    @router.get("/sheet", openapi_extra=_JOB_IN_ADDRESS)
    async def sheet(request: Request) -> Response:
        """The job's set-up sheet."""
        return await jobs.run(job_page.job_sheet, dict(request.query_params))

    @router.get("/program", openapi_extra=_JOB_IN_ADDRESS, responses=_gives("text/plain"))
    async def program(request: Request) -> Response:
        """The job's G-code."""
        return await jobs.run(job_page.job_program, dict(request.query_params))

    @router.get("/trace", openapi_extra=_JOB_IN_ADDRESS, responses=_gives("application/json"))
    async def trace(request: Request) -> Response:
        """The job's trace."""
        return await jobs.run(job_page.job_trace, dict(request.query_params))

    @router.post("/observe", openapi_extra=_FORM)
    async def observe(request: Request) -> Response:
        """Record how the job's cut went."""
        return await jobs.run(job_page.observed_page, await _read_form(request))

    @router.get("/part")
    async def part(request: Request) -> Response:
        """The page of the part that the address holds."""
        return await show_part(dict(request.query_params))

    @router.post("/part", openapi_extra=_FORM)
    async def edited_part(request: Request) -> Response:
        """The page of the part in a form, which may be too long for an address."""
        return await show_part(await _read_form(request))

    @router.post("/part/sheet", openapi_extra=_FORM)
    async def part_sheet(request: Request) -> Response:
        """The part's sheet."""
        return await parts.run(part_page.part_sheet, await _read_form(request))

    @router.post("/part/program", openapi_extra=_FORM, responses=_gives("text/plain"))
    async def part_program(request: Request) -> Response:
        """The G-code of one `setup` of the part."""
        return await parts.run(part_page.part_program, await _read_form(request))

    @router.post("/part/trace", openapi_extra=_FORM, responses=_gives("application/json"))
    async def part_trace(request: Request) -> Response:
        """The part's trace."""
        return await parts.run(part_page.part_trace, await _read_form(request))

    async def show_part(query: Query) -> Response:
        return await (parts if part_page.may_be_slow(query) else jobs).run(part_page.part_page, query)

    @router.get("/static/sheet/{name}.css", include_in_schema=False)
    def sheet_css(name: Literal["drawings", "part"]) -> Response:
        """Drawings have the same colours as on the sheet."""
        return Response((files("expert.reports.sheet") / f"templates/{name}.css").read_bytes(), media_type="text/css")

    return router


async def _read_form(request: Request) -> Query:
    body = (await read_body(request)).decode(errors="replace")
    try:
        return dict(parse_qsl(body, keep_blank_values=True, max_num_fields=limits.FORM_FIELDS))
    except ValueError:
        raise InputError(f"the form is above the limit of {limits.FORM_FIELDS:,} fields") from None


def _gives(media_type: str) -> dict[int | str, Any]:
    return {200: {"content": {media_type: {}}}}
