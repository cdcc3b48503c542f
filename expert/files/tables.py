"""The one reader of tables: CSV, TSV, text and xlsx, whole or row by row."""

import math
import os
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import chain, islice, pairwise, repeat

import numpy as np

from expert.errors import InputError, errors_at
from expert.files import limits
from expert.files.columns import ColumnReader, proven_mark
from expert.files.decoding import AnyPath, open_binary
from expert.files.delimited import NumberedRow, delimited_rows
from expert.files.remarks import remark
from expert.files.table_head import MISSING, TableHead, expected_headers, find_head
from expert.files.workbooks import Sheet, workbook_rows
from expert.machining.arrays import Floats
from expert.machining.numerals import settle_mark

_HEAD_ROWS = 60
_MARK_ROWS = 200
_SUMMARY = re.compile(r"(?i)(?:(?:grand |sub)?totals?|sum|summe|gesamt|average|mean|mittelwert) ?:?")
_ONE_GROUP = re.compile(r"[.,]\d{3}(?!\d)")


@dataclass(frozen=True)
class Table(TableHead):
    """A whole table as trimmed text. Every row has one cell for each header."""

    rows: list[list[str]]
    lines: list[int]
    further_sheets: dict[int, str] = field(default_factory=dict, kw_only=True)
    """Lines count on from sheet to sheet. This holds each further sheet's path, by the line before its first."""

    def place(self, row_index: int) -> str:
        """`file:line` of a row."""
        line = self.lines[row_index]
        before = max((start for start in self.further_sheets if start < line), default=0)
        return f"{self.further_sheets.get(before, self.path)}:{line - before}"

    def texts(self, name: str) -> list[str]:
        """The cells of a column."""
        column = self.column(name)
        return [row[column] for row in self.rows]

    def numbers(self, name: str, kind: str | None = None) -> Floats:
        """The numbers of a column, with NaN where a cell is empty or says that it is (`-`, `na`).

        With a `kind` of unit they are made metric from the cell's unit, else from the header's.
        """
        column, cells = self.column(name), self.texts(name)
        numbers = dict.fromkeys(cells, np.nan)
        with errors_at(name, f"{self.path}:{self.header_line}"):
            reader = ColumnReader(self.headers[column], self.units[column], self._mark(cells), kind)
        for cell in numbers:
            if cell.casefold() not in MISSING:
                try:
                    numbers[cell] = reader.number(cell)
                except InputError as error:
                    raise InputError(error.cause, name, self.place(cells.index(cell))) from None
        return np.array([numbers[cell] for cell in cells], dtype=np.float64)

    def _mark(self, cells: list[str]) -> str | None:
        if not _ONE_GROUP.search(" ".join(cells)):
            return None
        return proven_mark(cells[:_MARK_ROWS]) or self._table_mark

    @cached_property
    def _table_mark(self) -> str | None:
        return proven_mark(set(chain.from_iterable(self.rows[:_MARK_ROWS])))


@dataclass(frozen=True)
class Record:
    """One row of a streamed table. A row with a `fault` cannot be trusted, but does not stop the others."""

    line: int
    place: str
    cells: dict[str, str]
    fault: InputError | None = None


@dataclass(frozen=True)
class _Opened:
    """A table whose head is read. `usual_cells` counts the empty ones that some programs add to every row."""

    head: TableHead
    first_rows: list[NumberedRow]
    rows: Iterator[NumberedRow]
    usual_cells: int
    sheets: list[Sheet]

    def overflow(self, line: int, cells: list[str]) -> InputError | None:
        width = len(self.head.headers)
        # An unquoted 50,5 pushes the cells after it to the right, even where only an empty one falls off the end.
        split = len(cells) > self.usual_cells and any(a[-1:].isdigit() and b[:1].isdigit() for a, b in pairwise(cells))
        if not split and not any(cells[width:]):
            return None
        cause = f"the row has {len(cells)} cells under {width} headers; put quotes around a value with a comma"
        return InputError(cause, place=f"{self.head.path}:{line}")


def read_table(path: AnyPath, expect: Collection[str] = ()) -> Table:
    """A whole table. `expect` names headers that help to tell the header row from a title, and to choose a sheet.

    The rows of other sheets with the same columns are added, and the remaining sheets are named as not read.
    """
    opened = _open(path, expect, streamed=False)
    table, names, joined = _whole(opened), opened.head.names, []
    for sheet, more in _further_tables(path, expect, opened):
        if sorted(more.names) == sorted(names):
            order = [more.names.index(name) for name in names]
            before = max(table.lines, default=table.header_line)
            table.rows.extend([row[column] for column in order] for row in more.rows)
            table.lines.extend(before + line for line in more.lines)
            table.further_sheets[before] = more.path
            joined.append(sheet)
            _check_size(len(table.rows) * len(names), table.path)
    _name_sheets(opened, joined)
    return table


def read_sheets(path: AnyPath, expect: Collection[str], usable: Callable[[Table], bool]) -> list[Table]:
    """The best sheet, and each other visible one that is `usable`, whatever its columns. The rest are named."""
    opened = _open(path, expect, streamed=False)
    tables = {sheet: table for sheet, table in _further_tables(path, expect, opened) if usable(table)}
    _name_sheets(opened, list(tables))
    return [_whole(opened), *tables.values()]


def _further_tables(path: AnyPath, expect: Collection[str], opened: _Opened) -> Iterator[tuple[Sheet, Table]]:
    """The other visible sheets. One that is no table, such as a page of notes, is left out."""
    cells = 0
    for sheet in (sheet for sheet in opened.sheets[1:] if not sheet.hidden):
        try:
            table = _whole(_open(path, expect, streamed=False, title=sheet.title))
        except InputError:
            continue
        _check_size(cells := cells + len(table.rows) * len(table.names), opened.head.path)
        yield sheet, table


def _check_size(cells: int, place: str) -> None:
    if cells > limits.TABLE_CELLS:
        raise InputError(f"the table is above the limit of {limits.TABLE_CELLS:,} cells", place=place)


def _name_sheets(opened: _Opened, also_read: list[Sheet]) -> None:
    def titles(sheets: list[Sheet]) -> str:
        return ", ".join(repr(sheet.title) + " (hidden)" * sheet.hidden for sheet in sheets)

    if len(opened.sheets) > 1:
        unread = [sheet for sheet in opened.sheets[1:] if sheet not in also_read]
        rest = f"; not read: {titles(unread)}" if unread else ""
        remark(opened.head.path, f"sheets read: {titles([opened.sheets[0], *also_read])}{rest}")


def _whole(opened: _Opened) -> Table:
    head, width = opened.head, len(opened.head.headers)
    rows, lines = [], []
    for line, cells in opened.rows:
        if len(cells) != width:
            if fault := opened.overflow(line, cells):
                raise fault
            cells = (cells + [""] * width)[:width]
        rows.append(cells)
        lines.append(line)
        _check_size(len(rows) * width, head.path)
    if rows and _SUMMARY.fullmatch(label := next(filter(None, rows[-1]), "")):
        cause = f"the last row ({label!r}) sums up the others and would be read as data; delete it"
        raise InputError(cause, place=f"{head.path}:{lines[-1]}")
    return Table(head.path, head.header_line, head.headers, head.symbols, head.units, rows, lines)


def stream_table(path: AnyPath, expect: Collection[str] = ()) -> tuple[TableHead, Iterator[Record]]:
    """A table's head, and its rows one at a time, in memory that does not grow with their number."""
    opened = _open(path, expect, streamed=True)
    _name_sheets(opened, [])
    return _streamed(opened, lambda _: False)


def stream_sheets(
    path: AnyPath, expect: Collection[str], least_fit: int, as_typed: Callable[[str], bool] = lambda _: False
) -> Iterator[tuple[TableHead, Iterator[Record]]]:
    """Stream a table, and each further sheet that has `least_fit` of the expected headers, or as many as the best.

    The numbers in a column whose header is `as_typed` are left as they are.
    """
    opened = _open(path, expect, streamed=True)
    least_fit = max(min([least_fit, *(sheet.fit for sheet in opened.sheets[:1])]), 1)
    further = [sheet for sheet in opened.sheets[1:] if sheet.fit >= least_fit and not sheet.hidden]
    _name_sheets(opened, further)
    yield _streamed(opened, as_typed)
    for sheet in further:
        yield _streamed(_open(path, expect, streamed=True, title=sheet.title), as_typed)


def _streamed(opened: _Opened, as_typed: Callable[[str], bool]) -> tuple[TableHead, Iterator[Record]]:
    names = opened.head.names
    typed = {name for name in names if name and as_typed(name)}
    sample = (pair for _, cells in opened.first_rows for pair in zip(names, cells, strict=False))
    mark = proven_mark({cell for name, cell in sample if name not in typed})
    return opened.head, (_streamed_record(opened, mark, typed, line, cells) for line, cells in opened.rows)


def _streamed_record(opened: _Opened, mark: str | None, typed: set[str], line: int, cells: list[str]) -> Record:
    place, padded = f"{opened.head.path}:{line}", chain(cells, repeat(""))
    record = {name: cell for name, cell in zip(opened.head.names, padded, strict=False) if name}
    for column, (name, cell) in enumerate(zip(opened.head.names, cells, strict=False), 1):
        if cell and not name:
            remark(opened.head.path, f"column {column} has no header, and is not read")
    fault = opened.overflow(line, cells)
    for name, cell in record.items():
        try:
            record[name] = cell if name in typed else settle_mark(cell, mark)
        except InputError as error:
            fault = fault or InputError(error.cause, name, place)
    return Record(line, place, record, fault)


def _open(path: AnyPath, expect: Collection[str], streamed: bool, title: str | None = None) -> _Opened:
    sheets: list[Sheet] = []
    rows = _filled_rows(path, expect, streamed, title, sheets)
    source = os.fspath(path) + (f"[{title}]" if title else "")
    sample = list(islice(rows, _HEAD_ROWS))
    # A streamed row with words for numbers is a fault to report, so it must not pass for a row of symbols.
    head, skipped = find_head(sample, source, expect, with_symbols=not (streamed and expect))
    lengths = Counter(len(cells) for line, cells in sample if line >= head.header_line)
    header_cells = next(len(cells) for line, cells in sample if line == head.header_line)
    usual_cells = max(header_cells, len(head.headers), lengths.most_common(1)[0][0])
    return _Opened(head, sample[skipped:], chain(sample[skipped:], rows), usual_cells, sheets)


def _filled_rows(
    path: AnyPath, expect: Collection[str], streamed: bool, title: str | None, sheets: list[Sheet]
) -> Iterator[NumberedRow]:
    source = os.fspath(path)
    with open_binary(path, limits.STREAMED_TABLE_BYTES if streamed else limits.TABLE_BYTES) as stream:
        zipped = stream.read(4) == b"PK\x03\x04"
        stream.seek(0)
        if zipped:
            rows = workbook_rows(stream, source, partial(expected_headers, expect=expect), title, sheets)
        else:
            rows = delimited_rows(stream, source, math.inf if streamed else limits.TABLE_CELLS)
        for line, cells in rows:
            if len(cells) > limits.TABLE_COLUMNS and any(cells[limits.TABLE_COLUMNS :]):
                cause = f"the row is above the limit of {limits.TABLE_COLUMNS:,} columns"
                raise InputError(cause, place=f"{source}:{line}")
            if any(cells) and (any(cells[1:]) or not cells[0].startswith("# ")):
                yield line, cells[: limits.TABLE_COLUMNS]
