"""The one reader of tables: CSV, TSV, text and xlsx, whole or row by row."""

import math
import os
import re
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain, islice, pairwise, repeat

import numpy as np

from expert.errors import InputError, errors_at
from expert.files import limits
from expert.files.columns import ColumnReader, proven_mark
from expert.files.decoding import AnyPath, open_binary
from expert.files.delimited import NumberedRow, delimited_rows
from expert.files.table_head import MISSING, TableHead, expected_headers, find_head
from expert.files.workbooks import workbook_rows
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

    def place(self, row_index: int) -> str:
        """`file:line` of a row."""
        return f"{self.path}:{self.lines[row_index]}"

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

    def overflow(self, line: int, cells: list[str]) -> InputError | None:
        width = len(self.head.headers)
        # An unquoted 50,5 pushes the cells after it to the right, even where only an empty one falls off the end.
        split = len(cells) > self.usual_cells and any(a[-1:].isdigit() and b[:1].isdigit() for a, b in pairwise(cells))
        if not split and not any(cells[width:]):
            return None
        cause = f"the row has {len(cells)} cells under {width} headers; put quotes around a value with a comma"
        return InputError(cause, place=f"{self.head.path}:{line}")


def read_table(path: AnyPath, expect: Collection[str] = ()) -> Table:
    """A whole table. `expect` names headers that help to tell the header row from a title, and to choose a sheet."""
    opened = _open(path, expect, streamed=False)
    head, width = opened.head, len(opened.head.headers)
    rows, lines = [], []
    for line, cells in opened.rows:
        if len(cells) != width:
            if fault := opened.overflow(line, cells):
                raise fault
            cells = (cells + [""] * width)[:width]
        rows.append(cells)
        lines.append(line)
        if len(rows) * width > limits.TABLE_CELLS:
            raise InputError(f"the table is above the limit of {limits.TABLE_CELLS:,} cells", place=head.path)
    if rows and _SUMMARY.fullmatch(label := next(filter(None, rows[-1]), "")):
        cause = f"the last row ({label!r}) sums up the others and would be read as data; delete it"
        raise InputError(cause, place=f"{head.path}:{lines[-1]}")
    return Table(head.path, head.header_line, head.headers, head.symbols, head.units, rows, lines)


def stream_table(path: AnyPath, expect: Collection[str] = ()) -> tuple[TableHead, Iterator[Record]]:
    """A table's head, and its rows one at a time, in memory that does not grow with their number."""
    opened = _open(path, expect, streamed=True)
    mark = proven_mark({cell for _, cells in opened.first_rows for cell in cells})
    return opened.head, (_streamed_record(opened, mark, line, cells) for line, cells in opened.rows)


def _streamed_record(opened: _Opened, mark: str | None, line: int, cells: list[str]) -> Record:
    place, padded = f"{opened.head.path}:{line}", chain(cells, repeat(""))
    record = {name: cell for name, cell in zip(opened.head.names, padded, strict=False) if name}
    fault = opened.overflow(line, cells)
    for name, cell in record.items():
        try:
            record[name] = settle_mark(cell, mark)
        except InputError as error:
            fault = fault or InputError(error.cause, name, place)
    return Record(line, place, record, fault)


def _open(path: AnyPath, expect: Collection[str], streamed: bool) -> _Opened:
    rows = _filled_rows(path, expect, streamed)
    sample = list(islice(rows, _HEAD_ROWS))
    # A streamed row with words for numbers is a fault to report, so it must not pass for a row of symbols.
    head, skipped = find_head(sample, os.fspath(path), expect, with_symbols=not (streamed and expect))
    lengths = Counter(len(cells) for line, cells in sample if line >= head.header_line)
    header_cells = next(len(cells) for line, cells in sample if line == head.header_line)
    usual_cells = max(header_cells, len(head.headers), lengths.most_common(1)[0][0])
    return _Opened(head, sample[skipped:], chain(sample[skipped:], rows), usual_cells)


def _filled_rows(path: AnyPath, expect: Collection[str], streamed: bool) -> Iterator[NumberedRow]:
    source = os.fspath(path)
    with open_binary(path, limits.STREAMED_TABLE_BYTES if streamed else limits.TABLE_BYTES) as stream:
        zipped = stream.read(4) == b"PK\x03\x04"
        stream.seek(0)
        if zipped:
            rows = workbook_rows(stream, source, partial(expected_headers, expect=expect))
        else:
            rows = delimited_rows(stream, source, math.inf if streamed else limits.TABLE_CELLS)
        for line, cells in rows:
            if len(cells) > limits.TABLE_COLUMNS and any(cells[limits.TABLE_COLUMNS :]):
                cause = f"the row is above the limit of {limits.TABLE_COLUMNS:,} columns"
                raise InputError(cause, place=f"{source}:{line}")
            if any(cells) and (any(cells[1:]) or not cells[0].startswith("# ")):
                yield line, cells[: limits.TABLE_COLUMNS]
