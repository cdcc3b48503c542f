"""The files that go with one piece of advice: all are written, or none."""

import os
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from expert.errors import InputError
from expert.files.decoding import check_name
from expert.files.shop import Shop
from expert.files.writing import atomic_path
from expert.operations.clearances import load_clearances
from expert.reports.gcode.dialects import find_dialect
from expert.reports.gcode.program import check_programmable, program_text
from expert.results.advice import Advice, Problem

DEFAULT_DIALECT = "fanuc"


@dataclass(frozen=True)
class Outputs:
    """The files asked for. `plan` is the rank of the plan that the sheet and the program are for."""

    html: Path | None = None
    gcode: Path | None = None
    trace: Path | None = None
    dialect: str | None = None
    plan: int | None = None

    @property
    def paths(self) -> dict[str, Path]:
        return {key: path for key in ("html", "gcode", "trace") if (path := getattr(self, key))}

    def stops(self, advice: Advice) -> tuple[Problem, ...]:
        """Why the program that is asked for must not be written."""
        plans = (plan for plan in advice.plans if self.gcode and plan.rank == (self.plan or 1))
        return tuple(stop for plan in plans for stop in plan.stops)


def write_outputs(outputs: Outputs, advice: Advice, shop: Shop, job_file: Path | None = None) -> list[str]:
    """Write the files, replacing any of the same name. Return a sentence about each sheet or program."""
    check_request(outputs, job_file)
    texts = _texts(outputs, advice, shop)
    with ExitStack() as files:
        for key, text in texts.items():
            files.enter_context(atomic_path(outputs.paths[key])).write_bytes(text.encode("utf-8", errors="replace"))
    messages = []
    for key, what in (("html", "set-up sheet"), ("gcode", f"{outputs.dialect or DEFAULT_DIALECT} program")):
        if key in texts:
            messages.append(f"Wrote the {what} for plan {outputs.plan or 1} to {outputs.paths[key]}")
        elif path := outputs.paths.get(key):
            stale = f" {path} is an older file, left as it was." if os.path.isfile(path) else ""  # noqa: PTH113
            if stops := outputs.stops(advice):
                messages += [f"This set-up is not safe, so no {what} is written.{stale}"]
                messages += [f"{stop.key}: {stop.text}" for stop in stops]
            else:
                messages.append(f"There is no plan, so no {what} is written.{stale}")
    return messages


def check_request(outputs: Outputs, job_file: Path | None) -> None:
    if outputs.dialect is not None and not outputs.gcode:
        raise InputError("applies only to a program; add --gcode FILE", "dialect")
    if outputs.plan is not None and not (outputs.html or outputs.gcode):
        raise InputError("picks the plan for a sheet or a program; add --html FILE or --gcode FILE", "plan")
    taken = {os.path.realpath(job_file).casefold(): "the job's own file"} if job_file else {}
    for key, path in outputs.paths.items():
        check_name(path)
        if (real := os.path.realpath(path).casefold()) in taken:
            raise InputError(f"this is {taken[real]}; name another", key, str(path))
        taken[real] = f"also the file for --{key}"


def _texts(outputs: Outputs, advice: Advice, shop: Shop) -> dict[str, str]:
    rank = 1 if outputs.plan is None else outputs.plan
    dialect = find_dialect(DEFAULT_DIALECT if outputs.dialect is None else outputs.dialect)
    programmed = outputs.gcode and not outputs.stops(advice)
    if programmed:
        check_programmable(advice.job)
    texts = {}
    if outputs.trace:
        from expert.results.trace import trace_text

        texts["trace"] = trace_text(advice)
    if not advice.plans:
        return texts
    if not 1 <= rank <= len(advice.plans):
        more = "; --top asks for more" * (rank > 0)
        raise InputError(f"expected a plan from 1 to {len(advice.plans)}, got {rank}{more}", "plan")
    plan, clearances = advice.plans[rank - 1], load_clearances(shop).rounded_for(advice.job.units)
    if programmed:
        texts["gcode"] = program_text(advice, plan, dialect, clearances)
    if outputs.html:
        from expert.reports.sheet.page import sheet_html

        texts["html"] = sheet_html(advice, plan, clearances)
    return texts
