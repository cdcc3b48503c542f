"""The results of a batch as a workbook, written row by row: a sheet of jobs and a sheet of inserts to buy."""

import json
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from expert.batch.summary import Summary
from expert.files.safe_text import printable
from expert.files.writing import atomic_path
from expert.reports.batches.summary import NEED_HEADERS, need_cells

_ROWS_PER_SHEET = 1_048_575
_LONGEST_CELL = 32_000
_WIDTHS = {"name": 26, "material": 16, "insert": 22, "problems": 70, "warnings": 70, "notes": 70, "place": 24}
_WIDTHS |= {"trace": 30}
_NUMBER_FORMATS = {"cost": "0.00", "cut_time_min": "0.00", "power_kw": "0.00", "power_hp": "0.00"}
_FILLS = {"infeasible": PatternFill("solid", fgColor="FFF2CC"), "invalid": PatternFill("solid", fgColor="F8CBAD")}
_HEAD_FILL = PatternFill("solid", fgColor="D9E1F2")


def write_workbook(rows: Path, summary: Summary, out: Path, units: str) -> None:
    """`rows` holds one JSON list a line, the headers first."""
    book = Workbook(write_only=True)
    try:
        with atomic_path(out) as temporary:
            _fill(book, rows, summary, units)
            book.save(temporary)
    finally:
        # After a full disk, a sheet that is left open would print a traceback when it is collected.
        for sheet in book.worksheets:
            with suppress(Exception):
                sheet.close()


def _fill(book: Workbook, rows: Path, summary: Summary, units: str) -> None:
    with rows.open("rb") as lines:
        headers = json.loads(next(lines))
        kinds, status = [header.removeprefix("finish_") for header in headers], headers.index("status")
        for index, line in enumerate(lines):
            page, place = divmod(index, _ROWS_PER_SHEET)
            if not place:
                title = f"Jobs {page + 1}" if page else "Jobs"
                sheet = _sheet(book, title, headers, min(summary.jobs - index, _ROWS_PER_SHEET))
            row = json.loads(line)
            _append(sheet, row, kinds, _FILLS.get(row[status]))
    needs = summary.needs
    sheet = _sheet(book, "Inserts", [header.lower() for header in NEED_HEADERS], len(needs))
    for need in needs:
        _append(sheet, need_cells(need, units), NEED_HEADERS, None)


def _sheet(book: Workbook, title: str, headers: Sequence[str], rows: int) -> Any:
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "C2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(headers))}{rows + 1}"
    cells = [_cell(sheet, header) for header in headers]
    for column, (header, cell) in enumerate(zip(headers, cells, strict=True), 1):
        width = _WIDTHS.get(header.removeprefix("finish_"), max(len(header) + 4, 11))
        sheet.column_dimensions[get_column_letter(column)].width = width
        cell.font, cell.fill, cell.alignment = Font(bold=True), _HEAD_FILL, Alignment(horizontal="left")
    sheet.append(cells)
    return sheet


def _append(sheet: Any, row: Iterable[Any], kinds: Sequence[str], fill: PatternFill | None) -> None:
    cells = []
    for value, kind in zip(row, kinds, strict=True):
        cell = _cell(sheet, value)
        if kind in _NUMBER_FORMATS:
            cell.number_format = _NUMBER_FORMATS[kind]
        if fill:
            cell.fill = fill
        cells.append(cell)
    sheet.append(cells)


def _cell(sheet: Any, value: str | float | None) -> Any:
    cell = WriteOnlyCell(sheet, None if isinstance(value, str) else value)
    if isinstance(value, str):
        # XML does not allow these two characters.
        cell.value = re.sub("[\ufffe\uffff]", " ", printable(value))[:_LONGEST_CELL]
        # A text cell is never run as a formula, and the hidden quote keeps it text when it is edited.
        cell.data_type = "s"
        if value.lstrip().startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True
    return cell
