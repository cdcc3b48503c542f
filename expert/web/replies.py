"""Replies: pages from templates, files to download, and refusals."""

import base64
import hashlib
import json
import re
from functools import cache
from pathlib import PurePath
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response

from expert.errors import InputError
from expert.files.safe_text import printable
from expert.machining.units import unit_name
from expert.reports import plan_text
from expert.reports.gcode.dialects import find_dialect
from expert.reports.sheet.svg import render_svg

BAD_INPUT = 422
_LONGEST_FILE_NAME = 40


def page(template: str, status: int = 200, **values: Any) -> Response:
    """A page. Every value is escaped."""
    return HTMLResponse(_environment().get_template(template).render(values), status)


def json_reply(value: object, status: int = 200) -> Response:
    """JSON in ASCII, so that no text of a user's can fail to encode."""
    return Response(json.dumps(value, allow_nan=False), status, media_type="application/json")


def refusal(request: Request, status: int, key: str, text: str) -> Response:
    """One problem: as JSON for a program, and as a page for a person."""
    if request.scope["path"].startswith(("/api/", "/openapi")):
        return json_reply({"problems": [{"key": key, "text": text}]}, status)
    kept = [pair for pair in request.query_params.multi_items() if pair[0] != "token"] if status == 401 else []
    return page("refusal.html", status, code=status, key=key, message=text, kept=kept)


def error_text(error: InputError) -> str:
    """The cause. Of a shop's file with a fault, only the name and the line are shown."""
    return f"{PurePath(error.place).name}: {error.cause}" if error.place else error.cause


def sheet_reply(html: str) -> Response:
    """A set-up sheet, under a content policy that allows only its own style."""
    styles = (hashlib.sha256(css.encode()).digest() for css in re.findall("<style>(.*?)</style>", html, re.DOTALL))
    allowed = " ".join(f"'sha256-{base64.b64encode(digest).decode()}'" for digest in styles)
    policy = f"default-src 'none'; style-src {allowed}; form-action 'none'; base-uri 'none'; frame-ancestors 'none'"
    return HTMLResponse(html, headers={"Content-Security-Policy": policy})


def download(text: str, name: str, ending: str) -> Response:
    """A file to save. Its name keeps only the characters that a lathe's control accepts."""
    stem = re.sub("[^a-z0-9]+", "-", name.lower())[:_LONGEST_FILE_NAME].strip("-") or "job"
    headers = {"Content-Disposition": f'attachment; filename="{stem}{ending}"'}
    media_type = "application/json" if ending.endswith(".json") else "text/plain"
    return Response(text.encode(errors="replace"), headers=headers, media_type=media_type)


def program_download(program: str, name: str, dialect: str, setup: int = 1) -> Response:
    """LinuxCNC lists only files that end in .ngc."""
    ending = ".ngc" if find_dialect(dialect).name == "linuxcnc" else ".nc"
    return download(program, name, f"-{setup}" * (setup > 1) + ending)


def sentence(text: str) -> str:
    """Give a message a capital and a full stop, unless it starts with a key or a file's name.

    >>> sentence("expected a number"), sentence("max_rpm is too low.")
    ('Expected a number.', 'max_rpm is too low.')
    """
    text = text[:1].upper() + text[1:] if re.match(r"[a-z]+[ ,]", text) else text
    return text if text.endswith((".", "?")) else f"{text}."


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("expert.web"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value,
    )
    environment.globals |= {"text": plan_text, "svg": render_svg, "unit_name": unit_name}
    environment.filters["sentence"] = sentence
    return environment
