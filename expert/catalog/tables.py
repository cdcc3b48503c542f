"""Read a catalog's tables into columns. A shop's rows replace built-in ones."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from expert.catalog.makers import DEFAULT_MAKER, maker_name
from expert.catalog.schema import TABLES, Column, TableSchema
from expert.errors import InputError, quoted
from expert.files.headers import fold, split_unit
from expert.files.records import check_format
from expert.files.shop import BUILT_IN, DATA_FOLDERS, Shop
from expert.files.tables import Table, read_table
from expert.machining.arrays import Columns
from expert.machining.codes import normal_grade

Row = dict[str, Any]
# Long and often repeated, so they are held by reference instead of as fixed-width text.
_PROSE = ("source", "note", "file")
# Added after shops began to keep tables, so a shop's own column may have a similar name.
_LATER = ("life_min", "iso_class", "speeds_of", "current", "offered", "found_in", "quantity")
_BUILT_IN_FOLDERS = tuple(f"{BUILT_IN / folder}{os.sep}" for folder in DATA_FOLDERS)
_KIND_BY_ENDING = {"_mm": "length", "_mm_rev": "feed", "_m_min": "speed"}


class Tables(Mapping[str, Columns]):
    """A shop's tables by name, each read when first asked for."""

    def __init__(self, shop: Shop) -> None:
        self._read = cache(lambda name: read_columns(TABLES[name], shop))

    def __getitem__(self, name: str) -> Columns:
        return self._read(name)

    def __iter__(self) -> Iterator[str]:
        return iter(TABLES)

    def __len__(self) -> int:
        return len(TABLES)


def read_columns(schema: TableSchema, shop: Shop, without: Path | None = None) -> Columns:
    """Read a table's columns, with `file` and `line` for each row. Drop the rows that a later file replaces."""
    # inserts.csv comes before inserts-acme.csv, though a dash sorts before a dot.
    built_in = [_built_in(schema, path) for path in sorted(Shop().files(schema.pattern), key=lambda path: path.stem)]
    paths = sorted(set(shop.own_files(schema.pattern)) - {without}, key=lambda path: (path.stem, path))
    if not paths:
        return stack(built_in) if built_in else columns_of([], schema)
    parts = [*built_in, *(_with_makers(read_file(schema, path), schema, shop) for path in paths)]
    replaced: set[tuple[Any, ...]] = set()
    kept = []
    for part in reversed(parts):
        keys = keys_of(part, schema.key)
        kept.append(take(part, np.array([key not in replaced for key in keys], dtype=bool)))
        replaced.update(keys)
    return stack(kept[::-1])


@cache
def _built_in(schema: TableSchema, path: Path) -> Columns:
    """Read once for all shops. `stack` gives each its own copy."""
    return read_file(schema, path)


def is_built_in(file: str) -> bool:
    """Whether a row's `file` is one of the product's own."""
    return file.startswith(_BUILT_IN_FOLDERS)


def name_holders(grades: Columns) -> dict[str, str]:
    """The maker that a grade's name means when it stands alone: the default maker, else the shop's, else any."""
    rows = keys_of(grades, ("grade", "maker", "file"))
    rows.sort(key=lambda row: (row[1] != DEFAULT_MAKER, is_built_in(row[2])))
    return {name: maker for name, maker, _ in reversed(rows)}


def _with_makers(part: Columns, schema: TableSchema, shop: Shop) -> Columns:
    """Give a shop's rows the catalog's spelling of their maker. Tables of format 1 may name none."""
    if "maker" not in part:
        return part
    spelled = {text: maker_name(text, shop) for text in set(part["maker"].tolist())}
    makers = [spelled[text] for text in part["maker"].tolist()]
    if schema.of_grades and "" in spelled:
        holders = _name_holders(Shop() if schema is TABLES["grades"] else shop)
        makers = [maker or holders.get(name, "") for maker, name in zip(makers, part["grade"].tolist(), strict=True)]
    return {**part, "maker": texts("maker", makers)}


@lru_cache(maxsize=4)
def _name_holders(shop: Shop) -> dict[str, str]:
    return name_holders(read_columns(TABLES["grades"], shop))


def read_file(schema: TableSchema, path: Path) -> Columns:
    """One file of a table. A column that is not required may be left out."""
    table = read_table(path, expect=schema.columns)
    _refuse_misnamed_columns(table, schema)
    formats = table.texts("format")
    for number in set(formats):
        check_format({"format": number or None}, table.place(formats.index(number)))
    columns = {name: _column(table, name, column) for name, column in schema.columns.items()}
    files = np.full(len(formats), table.path, dtype=object)
    return {**columns, "file": files, "line": np.array(table.lines, dtype=int)}


def columns_of(rows: Sequence[Mapping[str, Any]], schema: TableSchema) -> Columns:
    """Rows as the columns of a table; what a row leaves out is empty."""
    columns: dict[str, NDArray[Any]] = {}
    for name, column in {**schema.columns, "file": Column(), "line": Column("number")}.items():
        if column.kind == "number":
            columns[name] = np.array([row.get(name) for row in rows], dtype=float)
        else:
            columns[name] = texts(name, [row.get(name) or "" for row in rows])
    return {**columns, "line": np.nan_to_num(columns["line"]).astype(int)}


def texts(name: str, cells: Sequence[str]) -> NDArray[Any]:
    """A column of text."""
    return np.array(cells, dtype=object if name in _PROSE else str)


def rows_of(columns: Columns) -> list[Row]:
    """Each row as plain Python values."""
    lists = [values.tolist() for values in columns.values()]
    return [dict(zip(columns, cells, strict=True)) for cells in zip(*lists, strict=True)]


def keys_of(columns: Columns, names: Iterable[str]) -> list[tuple[Any, ...]]:
    """Return the named cells of each row as comparable keys. An empty number is 0, since NaN equals nothing."""
    picked = (columns[name] for name in names)
    return list(zip(*((np.nan_to_num(one) if one.dtype == float else one).tolist() for one in picked), strict=True))


def take(columns: Columns, rows: NDArray[Any]) -> dict[str, NDArray[Any]]:
    """The rows that a mask or positions pick."""
    return {name: values[rows] for name, values in columns.items()}


def stack(parts: Sequence[Columns]) -> dict[str, NDArray[Any]]:
    """Join tables one under another, keeping the columns of the first."""
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def place_of(columns: Columns, row: int | np.integer[Any]) -> str | None:
    """`file:line` of a row that came from a file."""
    return f"{columns['file'][row]}:{columns['line'][row]}" if columns["file"][row] else None


def _refuse_misnamed_columns(table: Table, schema: TableSchema) -> None:
    """Refuse a header such as `ap_max`: ignoring it would replace its figures by derived ones. Allow other columns."""
    others = [name for name in table.names if name and name != "format" and name not in schema.columns]
    missing = [name for name in schema.columns if others and name not in _PROSE and table.find(name) is None]
    for header in others if missing else ():
        word = fold(split_unit(header)[0])
        if any(word == fold(name) for name in schema.columns):
            continue
        if meant := next((name for name in missing if name not in _LATER and _is_typo_of(word, name)), None):
            raise InputError(f"unknown column. Did you mean {meant}?", header, f"{table.path}:{table.header_line}")


def _is_typo_of(word: str, name: str) -> bool:
    from rapidfuzz.distance import OSA

    unit = next((ending for ending in _KIND_BY_ENDING if name.endswith(ending)), "")
    stem = fold(name.removesuffix(unit))
    with_other_unit = re.fullmatch(rf"{stem}(mm|in|inch|ipr|sfm|mmrev|inrev)?", word)
    return bool(with_other_unit) or (len(word) > 4 and OSA.distance(word, fold(name)) < 2)


def _column(table: Table, name: str, column: Column) -> NDArray[Any]:
    count = len(table.rows)
    if name not in table.names and not column.required and table.find(name) is None:
        return np.full(count, np.nan) if column.kind == "number" else texts(name, [""] * count)
    if column.kind == "number":
        numbers = _numbers(table, name)
        wrong = (numbers < 0) | (~(numbers > 0) & column.required)
        if wrong.any():
            row = int(wrong.argmax())
            raise InputError(f"expected a number above 0, got {table.texts(name)[row]!r}", name, table.place(row))
        return numbers
    cells = table.texts(name)
    if column == Column():
        return texts(name, cells)
    plain = {}
    for cell in dict.fromkeys(cells):
        try:
            plain[cell] = plain_cell(cell, column)
        except InputError as error:
            raise InputError(error.cause, name, table.place(cells.index(cell))) from None
    return texts(name, [plain[cell] for cell in cells])


def _numbers(table: Table, name: str) -> NDArray[Any]:
    if Path(table.path).parent.parent == BUILT_IN:
        # Our own files have decimal points, which spares every start the search for a decimal comma.
        with suppress(ValueError):
            return np.array([cell or "nan" for cell in table.texts(name)], dtype=float)
    return table.numbers(name, next((kind for end, kind in _KIND_BY_ENDING.items() if name.endswith(end)), None))


def plain_cell(cell: str, column: Column) -> str:
    """Convert a cell of text to the catalog's spelling.

    >>> plain_cell("GC4325, gc4335", Column("grade", listed=True))
    '4325 4335'
    """
    words = cell.replace(",", " ").replace(";", " ").split() if column.listed else [cell] * bool(cell)
    if column.required and not words:
        raise InputError("the cell is empty")
    if column.kind == "grade":
        return " ".join(map(normal_grade, words))
    if not column.choices:
        return " ".join(cell.split())
    choices = {choice.casefold(): choice for choice in column.choices}
    if "yes" in choices:
        choices |= {"true": "yes", "1": "yes", "y": "yes", "false": "no", "0": "no", "n": "no"}
    if unknown := [word for word in words if word.casefold() not in choices]:
        raise InputError(f"expected one of {', '.join(column.choices)}, got {quoted(unknown[0])}")
    return " ".join(choices[word.casefold()] for word in words)
