"""The catalog on a terminal: lists, the check, and what an import did."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from rich.console import RenderableType
from rich.table import Table

from expert.catalog.checking import CheckResult
from expert.catalog.importing.plan import ImportPlan
from expert.files.safe_text import printable
from expert.machining.codes import parse_code
from expert.machining.units import unit_name
from expert.reports.insert import DERIVED_MARK, grades_text, span

Rows = Sequence[Mapping[str, Any]]
_NOTHING = "Nothing in the catalog fits these filters."


def inserts_table(rows: Rows, units: str, limit: int) -> list[RenderableType]:
    """At most `limit` rows, one for each code and window."""
    if not rows:
        return [f"{_NOTHING} Grades with no insert yet: --grades."]
    table = _table("Code", "ISO", f"ap {unit_name('length', units)}", f"fn {unit_name('feed', units)}", "Grades")
    for row in rows[:limit]:
        mark = DERIVED_MARK * (row["window_basis"] == "derived")
        table.add_row(
            parse_code(row["code"]).ansi if units == "inch" else row["code"],
            "".join(row["iso_groups"]),
            span(row["ap_min_mm"], row["ap_max_mm"], "length", units) + mark,
            span(row["fn_min_mm_rev"], row["fn_max_mm_rev"], "feed", units) + mark,
            printable(grades_text(row)),
        )
    shown = f"Rows: {len(rows)}."
    if len(rows) > limit:
        shown = f"The first {limit} of {len(rows)} rows; --limit shows more."
    return [table, f"{shown} {DERIVED_MARK} is derived from similar inserts, not published."]


def grades_table(rows: Rows) -> list[RenderableType]:
    if not rows:
        return [_NOTHING]
    table = _table("Grade", "ISO", "Maker", "Material", "Coating", "Stability", "Range", "Speeds")
    for row in rows:
        ranged = row["grade_low"] is not None and row["grade_high"] is not None
        cells = [row[name] for name in ("grade", "iso_group", "maker", "cutting_material", "coating")]
        cells.append(row["stability"] + DERIVED_MARK * (row["basis"] != "published"))
        cells += [f"{row['grade_low']:g}-{row['grade_high']:g}" if ranged else "", "yes" if row["has_speeds"] else "no"]
        table.add_row(*map(printable, cells))
    return [table, f"{DERIVED_MARK} is derived. Where no speeds are published, the network estimates them."]


def owned_table(rows: Rows) -> list[RenderableType]:
    if not rows:
        return ["The shop lists no inserts of its own; add some with `expert catalog import FILE --owned`."]
    table = _table("Code", "Grade", "Kind", "Stock", "Note")
    for row in rows:
        kind = f"{row['maker']} {row['cutting_material']}".strip()
        stock = "" if row["quantity"] is None else f"{row['quantity']:g}"
        table.add_row(*map(printable, (row["code"], row["grade"], kind, stock, row["note"])))
    return [table]


def check_lines(result: CheckResult) -> list[str]:
    """List each fault on its own line, in a form that editors can follow, then the count."""
    counts = ", ".join(f"{count} {name}" for name, count in result.rows.items() if count)
    faults = len(result.findings)
    verdict = "No faults" if not faults else "1 fault" if faults == 1 else f"{faults} faults"
    return [*(printable(str(finding)) for finding in result.findings), f"{verdict} in {counts}."]


def check_dict(result: CheckResult) -> dict[str, Any]:
    return {"ok": not result.findings, "rows": dict(result.rows), "faults": [asdict(one) for one in result.findings]}


def import_lines(plan: ImportPlan, written: Sequence[Path] | None) -> list[str]:
    """What was read, refused and written. `written` is None in a dry run."""
    renamed = [f"{header} as {name}" if header != name else name for name, header in plan.columns.items()]
    lines = [f"Read {', '.join(renamed)}."] * bool(renamed)
    lines += [f"Not read: {', '.join(plan.unused_columns)}. --map FIELD=HEADER reads one."] * bool(plan.unused_columns)
    lines += [*plan.remarks, *(f"Rejected {finding}" for finding in plan.rejected)]
    verb = "Would write" if written is None else "Wrote"
    lines += [f"{verb} {plan.file_of(name)}, rows: {len(columns['line'])}" for name, columns in plan.tables.items()]
    lines.append(f"Rows read: {plan.rows_read}, rejected: {len({finding.place for finding in plan.rejected})}.")
    if not written:
        lines.append("Nothing was written.")
    elif "owned" in plan.tables:
        lines.append("Plan with them by giving a job `inserts: shop`.")
    else:
        lines.append("Next, `expert networks train --shop DIR` trains the networks on these figures.")
    return [printable(line) for line in lines]


def import_dict(plan: ImportPlan, written: Sequence[Path] | None) -> dict[str, Any]:
    return {
        "name": plan.name,
        "dry_run": written is None,
        "rows_read": plan.rows_read,
        "columns": plan.columns,
        "unused_columns": plan.unused_columns,
        "tables": {name: len(columns["line"]) for name, columns in plan.tables.items()},
        "written": [str(path) for path in written or ()],
        "rejected": [asdict(finding) for finding in plan.rejected],
        "remarks": plan.remarks,
    }


def _table(*headers: str) -> Table:
    table = Table(box=None, pad_edge=False, padding=(0, 1, 0, 0) if len(headers) > 5 else (0, 1), header_style="bold")
    for header in headers:
        table.add_column(header, overflow="fold", no_wrap=header == "Code")
    return table
