"""Rows of an xlsx workbook, as the text that a CSV file of it would hold."""

import unicodedata
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from datetime import datetime, time
from itertools import islice, repeat
from typing import Any, BinaryIO, NamedTuple

from expert.errors import InputError
from expert.files import limits
from expert.files.delimited import NumberedRow
from expert.files.workbook_archive import ArchivePart, inspect_archive

_SAMPLE_ROWS = 60


class Sheet(NamedTuple):
    """A sheet that is not empty. `fit` is that of its best row."""

    title: str
    fit: int
    hidden: bool


def workbook_rows(
    stream: BinaryIO, source: str, fit: Callable[[list[str]], int], title: str | None, found: list[Sheet]
) -> Iterator[NumberedRow]:
    """The filled rows of the sheet with this title, or else of the first visible one with the highest `fit`.

    Where it has to choose, it adds the sheets to `found`, the chosen one first.
    """
    from openpyxl import load_workbook

    with _reporting_damage(source), ExitStack() as books:
        parts = inspect_archive(stream, source)

        def sheets(data_only: bool) -> list[Any]:
            with warnings.catch_warnings(action="ignore"):
                book = load_workbook(stream, read_only=True, data_only=data_only, keep_links=False)
            books.enter_context(closing(book))
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # Some programs state a wrong size.
            return list(book.worksheets)

        def sheet_fit(index: int) -> int:
            sample = islice(_filled_rows(values[index], None, ArchivePart(), source), _SAMPLE_ROWS)
            return max((fit(cells) for _, cells in sample), default=-1)

        values = sheets(data_only=True)
        titles = [sheet.title for sheet in values]
        if title is None and len(values) > 1:
            every = (
                Sheet(sheet.title, sheet_fit(at), sheet.sheet_state != "visible") for at, sheet in enumerate(values)
            )
            found += (sheet for sheet in every if sheet.fit >= 0)
            best = max((sheet for sheet in found if not sheet.hidden), key=lambda sheet: sheet.fit, default=None)
            if best is None:
                return
            found.sort(key=lambda sheet: sheet != best)
            title = best.title
        if not values:
            return
        index = titles.index(title) if title else 0
        part = parts.get(values[index]._worksheet_path, ArchivePart())
        yield from _filled_rows(values[index], sheets(False)[index] if part.has_formulas else None, part, source)


@contextmanager
def _reporting_damage(source: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # A damaged workbook fails in zip, XML or openpyxl, with errors of a dozen types.
        cause = f"the workbook is damaged ({type(error).__name__}); open it in a spreadsheet and save it again"
        raise InputError(cause, place=source) from None


def _filled_rows(values: Any, formulas: Any, part: ArchivePart, source: str) -> Iterator[NumberedRow]:
    from openpyxl.utils import column_index_from_string

    merged_from: dict[int, dict[int, int]] = {}
    for (top, letters), end in part.merged.items():
        merged_from.setdefault(top, {})[column_index_from_string(letters) - 1] = end
    carried: dict[int, tuple[int, str]] = {}
    cell_count = 0
    rows = zip(values.iter_rows(), formulas.iter_rows(values_only=True) if formulas else repeat(()), strict=False)
    for number, (row, formula_row) in enumerate(_without_warnings(rows), 1):
        if number > limits.TABLE_ROWS:
            raise InputError(f"the table is above the limit of {limits.TABLE_ROWS:,} rows", place=source)
        if (cell_count := cell_count + len(row)) > limits.TABLE_CELLS:
            raise InputError(f"the table is above the limit of {limits.TABLE_CELLS:,} cells", place=source)
        cells = [_text(cell.value) for cell in row]
        for column, formula in enumerate(formula_row):
            # A formula that no spreadsheet has worked out must not pass for an empty cell.
            if formula is not None and row[column].value is None and row[column].data_type == "n":
                cells[column] = str(getattr(formula, "text", formula))
        if not any(cells):
            continue
        # A cell merged down several rows holds for each of them.
        carried = {column: (end, text) for column, (end, text) in carried.items() if end >= number}
        for column, (_, text) in carried.items():
            cells += [""] * (column + 1 - len(cells))
            cells[column] = text
        merged = merged_from.get(number, {})
        carried |= {column: (end, cells[column]) for column, end in merged.items() if column < len(cells)}
        while not cells[-1]:
            cells.pop()
        yield number, cells


def _without_warnings(rows: Iterator[Any]) -> Iterator[Any]:
    """The rows, without openpyxl's warnings of formatting that it does not keep."""
    while True:
        with warnings.catch_warnings(action="ignore"):
            some = list(islice(rows, 100))
        if not some:
            return
        yield from some


def _text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, float):
        return f"{value:.15g}"  # as many digits as a spreadsheet keeps, without the binary noise after them
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return unicodedata.normalize("NFC", str(value).strip())
