"""The application: its routes, its workers, and the reply to each kind of error."""

import mimetypes
import os
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.staticfiles import StaticFiles

from expert import __version__
from expert.errors import InputError
from expert.web import job_page, limits
from expert.web.access import Access
from expert.web.api import api_routes
from expert.web.guard import HEADERS, Guard
from expert.web.pages import page_routes
from expert.web.replies import BAD_INPUT, error_text, refusal
from expert.web.workers import BusyError, Pool

_MOST_JOB_WORKERS, _PART_WORKERS, _PART_NICENESS = 4, 2, 5


def create_app(shop_folder: Path | None, access: Access) -> FastAPI:
    """The shop is fixed here: no request can name another."""
    job_workers = max(2, min(os.cpu_count() or 1, _MOST_JOB_WORKERS))
    jobs = Pool(shop_folder, job_page.warm_up, job_workers, limits.JOB_SECONDS, limits.JOBS_AT_ONCE)
    parts = Pool(
        shop_folder, job_page.warm_up, _PART_WORKERS, limits.PART_SECONDS, limits.PARTS_AT_ONCE, _PART_NICENESS
    )

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        jobs.start()
        yield
        jobs.stop()
        parts.stop()

    # FastAPI's own pages of documentation would fetch their scripts from outside.
    app = FastAPI(title="insert-expert", version=__version__, docs_url=None, redoc_url=None, lifespan=lifespan)
    app.include_router(api_routes(jobs, parts))
    app.include_router(page_routes(jobs, parts))
    # Windows may have .js down as plain text, which a browser will not run.
    mimetypes.add_type("text/javascript", ".js")
    app.mount("/static", StaticFiles(packages=[("expert.web", "static")]))
    app.add_middleware(Guard, access=access)
    for kind in (InputError, RequestValidationError, BusyError, HTTPException, Exception):
        app.add_exception_handler(kind, _reply_to)
    return app


async def _reply_to(request: Request, error: Exception) -> Response:
    match error:
        case InputError():
            return refusal(request, BAD_INPUT, error.key or "body", error_text(error))
        case RequestValidationError():
            first = error.errors()[0]
            return refusal(request, BAD_INPUT, str(first["loc"][-1]), first["msg"])
        case BusyError():
            reply = refusal(request, 429, "server", "the server is busy; try again in a moment")
            reply.headers["Retry-After"] = "1"
        case HTTPException():
            reply = refusal(request, error.status_code, "body" if error.status_code == 413 else "request", error.detail)
            reply.headers.update(error.headers or {})
        case _:
            reply = refusal(request, 500, "server", "this is a fault in insert-expert; the server has printed it")
            # This reply is sent from outside the guard.
            reply.headers.update(HEADERS)
    return reply
