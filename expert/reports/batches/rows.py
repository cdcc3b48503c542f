"""The results of a batch as JSON Lines, or as a table with a row for each job and its first plan."""

import csv
import io
import json
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from expert.batch.job import Result
from expert.batch.running import Layout
from expert.batch.summary import job_and_plan, problem_text
from expert.errors import InputError
from expert.files.safe_text import printable, spreadsheet_safe
from expert.machining.units import from_metric
from expert.machining.wording import UnitFormatter, significant

SUFFIXES = (".jsonl", ".csv", ".xlsx")
Cell = str | float | None

_ENDINGS = {
    "metric": {"length": "mm", "feed": "mm_rev", "speed": "m_min", "power": "kw", "roughness": "um"},
    "inch": {"length": "in", "feed": "in_rev", "speed": "sfm", "power": "hp", "roughness": "uin"},
}
_LEADING = ("number", "name", "status", "material", "quantity", "cut_time_min", "cost")
_TRAILING = (
    "problems",
    "warnings",
    "notes",
    "place",
    "trace",
    "format",
    "feature",
    "maker",
    "finish_maker",
    "tools",
    "cycle_time_min",
)
_STEP_PREFIXES = ("", "finish_")


def check_suffix(out: Path) -> str:
    """Return the suffix of a results file, or refuse an unknown one."""
    if out.suffix.lower() not in SUFFIXES:
        raise InputError(f"expected a name that ends in .jsonl, .csv or .xlsx, got {out.name[-60:]!r}", "out")
    return out.suffix.lower()


def layout_for(out: Path, units: str, own_columns: Sequence[str] = ()) -> Layout:
    """Choose how to write the results. JSON is always metric, and a table is in `units`. Own columns come last."""
    suffix = check_suffix(out)
    if suffix == ".jsonl":
        return Layout(b"", _json_line)
    names = headers(units)
    names += [f"input_{name}" if name.casefold() in names else printable(name) for name in own_columns]

    def row(result: Result) -> list[Cell]:
        return [
            *cells(result, units),
            *(printable(result.get("columns", {}).get(name, "")) or None for name in own_columns),
        ]

    if suffix == ".csv":
        # Without the byte-order mark, Excel reads the file in the local code page.
        return Layout("\ufeff".encode() + _csv_line(names), lambda result: _csv_line(row(result)))
    from expert.reports.batches.workbook import write_workbook

    assemble = partial(write_workbook, units=units)
    return Layout(_json_line(names), lambda result: _json_line(row(result)), assemble)


def headers(units: str) -> list[str]:
    """The columns. Those of a job's second step start with finish_."""
    end = _ENDINGS[units]
    step = ["operation", "insert", "grade", "basis", "holder", "passes", f"ap_{end['length']}", f"fn_{end['feed']}"]
    step += [f"vc_{end['speed']}", "rpm", f"power_{end['power']}", f"ra_{end['roughness']}", "tool_life_min"]
    step += ["coolant", "edges"]
    return [*_LEADING, *(prefix + name for prefix in _STEP_PREFIXES for name in step), *_TRAILING]


def cells(result: Result, units: str) -> list[Cell]:
    """One job's row."""
    job, plan = job_and_plan(result)
    quantity = job.get("quantity", 0)
    row = [result["number"], result["name"], result["status"], job.get("material"), quantity or None]
    row += [plan.get("cut_time_min"), plan.get("cost")]
    steps = [] if result.get("kind") == "part" else _main_steps(plan["steps"])
    for step in steps:
        row += _step_cells(step, quantity, units)
    row += [None] * (len(headers(units)) - len(row) - len(_TRAILING))
    warnings = [*(f"Do not run this plan: {stop['text']}" for stop in plan.get("stops", ())), *plan["warnings"]]
    row += [problem_text(result), " ".join(warnings), " ".join([*result["notes"], *plan.get("notes", ())])]
    row += [result["place"], result["trace"], result["format"], job.get("feature")]
    row += [*(step["insert"]["maker"] for step in steps), None, None][: len(_STEP_PREFIXES)]
    row += ["; ".join(_tool_text(step, units) for step in plan["steps"]), result.get("cycle_time_min")]
    return [(printable(cell).replace("\n", " ") or None) if isinstance(cell, str) else cell for cell in row]


def _main_steps(steps: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Keep the last step of each operation. Those before it only open the way, as a pilot drill does."""
    return list({step["operation"]: step for step in steps}.values())[-len(_STEP_PREFIXES) :]


def _named(insert: dict[str, Any], units: str) -> tuple[str, str | None]:
    """A tool's code and grade. One that the shop owns is written as it was typed."""
    code = (insert.get("ansi_code") or insert["code"]) if units == "inch" else insert["code"]
    return (insert["owned_as"], None) if insert["owned_as"] else (code, insert["grade"])


def _tool_text(step: dict[str, Any], units: str) -> str:
    """A step's tool, and how its first pass runs."""
    cut, words = step["passes"][0], UnitFormatter(units)
    pecks = f", pecks of {words(cut['peck_mm'], 'length')}" if cut.get("peck_mm") else ""
    tool = " ".join(filter(None, _named(step["insert"], units)))
    return f"{tool} at {words(cut['rpm'], 'rpm')} and {words(cut['fn_mm_rev'], 'feed')}{pecks}"


def _step_cells(step: dict[str, Any], quantity: int, units: str) -> list[Cell]:
    """Depth and power are the largest of any pass. Speed and rpm are those of the first."""

    def shown(value: float | None, kind: str) -> float | None:
        return None if value is None else significant(from_metric(value, kind, units))

    insert, passes = step["insert"], step["passes"]
    return [
        step["operation"],
        *_named(insert, units),
        insert["basis"],
        f"{step['holder']}, {step['bar']} bar" if step.get("bar") else step["holder"],
        len(passes),
        shown(max(cut["ap_mm"] for cut in passes), "length"),
        shown(passes[0]["fn_mm_rev"], "feed"),
        round(from_metric(passes[0]["vc_m_min"], "speed", units), 1),
        passes[0]["rpm"],
        shown(max(cut["power_kw"] for cut in passes), "power"),
        shown(step["ra_um"], "roughness"),
        step["tool_life_min"],
        "yes" if step["coolant"] else "no",
        significant(step["edges_per_part"] * quantity),
    ]


def _json_line(value: object) -> bytes:
    return json.dumps(value, allow_nan=False).encode() + b"\n"


def _csv_line(row: Iterable[Cell]) -> bytes:
    line = io.StringIO()
    writer = csv.writer(line, lineterminator="\n")
    writer.writerow(spreadsheet_safe(cell) if isinstance(cell, str) else cell for cell in row)
    return line.getvalue().encode(errors="replace")
