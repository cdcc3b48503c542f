"""The head of a table: its row of headers, and any rows of symbols and units beneath."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from expert.errors import InputError, did_you_mean
from expert.files.delimited import NumberedRow
from expert.files.headers import fold, split_unit

MISSING = frozenset({"", "-", "--", "\u2013", "\u2014", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none"})

_NUMERIC = re.compile(r"[-+\u2212]?[.,]?\d[\d.,' ]*(?:[eE][-+]?\d+)?")
_SYMBOL = re.compile(r"(?!.*\d\d)[^\W\d][^\s]{0,11}")
_UNIT_SHAPE = re.compile(r"(?!n/a|.*\d\d)[^\W\d]{1,5}(?:[/^\u00b7*\u00b2\u00b3][\w/^\u00b7*-]{0,8})")
_UNIT = re.compile(
    r"[(\[].*[)\]]|[-%\"\u00b0]|\u00b0[cf]"
    r"|(?:[mcu\u03bc]?m|[u\u03bc]?in|inch|ft|k?n|n[ .\u00b7]?m|lbf|k?w|hp|[mg]pa|m?s|sec|min|h|deg|rpm|rev|1(?=/)|k?hz"
    r"|sfm|ipr|ipm|hb|hrc|hv|k|k?g|m?v|a|pcs)(?:/(?:min|rev|r|u|s|h|mm)\^?[2\u00b2]?)?"
)


@dataclass(frozen=True)
class TableHead:
    """The names of a table's columns. Symbols and units are empty where the table gives none."""

    path: str
    header_line: int
    headers: list[str]
    symbols: list[str]
    units: list[str]

    @cached_property
    def names(self) -> list[str]:
        """A name for each column that no other has: its header, or its symbol where the header repeats."""
        counts = Counter(self.headers)
        names = [
            header if header and counts[header] == 1 else symbol or header
            for header, symbol in zip(self.headers, self.symbols, strict=True)
        ]
        return [
            f"{name} ({unit})" if name and unit and not split_unit(name)[1] else name
            for name, unit in zip(names, self.units, strict=True)
        ]

    def find(self, name: str) -> int | None:
        """The column with this header or symbol, in any case or spacing, with or without its unit."""
        for spell in (str, fold, lambda text: fold(split_unit(text)[0])):
            wanted = spell(name)
            spellings = enumerate(zip(self.names, self.headers, self.symbols, strict=True))
            found = [column for column, texts in spellings if wanted and wanted in map(spell, texts)]
            if len(found) > 1:
                choices = " and ".join(self.names[column] for column in found[:4])
                raise InputError(f"fits more than one column: {choices}", name, f"{self.path}:{self.header_line}")
            if found:
                return found[0]
        return None

    def column(self, name: str) -> int:
        """As `find`, but a column that is not there is an error."""
        column = self.find(name)
        if column is None:
            known = [name for name in self.names if name]
            hint = did_you_mean(name, known) or f" It has: {', '.join(known[:20])}."
            raise InputError(f"the table has no such column.{hint}", name, f"{self.path}:{self.header_line}")
        return column


def expected_headers(cells: list[str], expect: Collection[str]) -> int:
    """How many of the expected headers a row holds."""
    wanted = {fold(split_unit(name)[0]) for name in expect}
    return len(wanted & {fold(split_unit(cell)[0]) for cell in cells if cell}) if wanted else 0


def find_head(
    sample: list[NumberedRow], source: str, expect: Collection[str], with_symbols: bool = True
) -> tuple[TableHead, int]:
    """The head among a table's first filled rows, and how many of those rows come before the data."""
    if not sample:
        raise InputError("the table is empty", place=source)
    # LabVIEW ends each block of settings with this mark.
    start = max((at + 1 for at, (_, cells) in enumerate(sample[:-1]) if cells[0] == "***End_of_Header***"), default=0)
    start += _header_index([cells for _, cells in sample[start:]], expect)
    line, headers = sample[start]
    below = [cells for _, cells in sample[start + 1 :]]
    symbols: list[str] = []
    units: list[str] = []
    while below:
        # A header that is merged down over the row of units shows in both rows.
        own = ["" if cell in headers[column : column + 1] else cell for column, cell in enumerate(below[0])]
        if not units and (_is_unit_row(own) or (symbols and _is_unit_row_under_symbols(own, below[1:]))):
            units = [cell.strip("()[] ") if cell.strip("()[] ") != "-" else "" for cell in own]
            below.pop(0)
        elif with_symbols and not symbols and _is_symbol_row(below[0], below[1:]):
            symbols = below.pop(0)
        else:
            break
    width = max(_width(headers), _width(symbols))
    headers, symbols, units = ((cells + [""] * width)[:width] for cells in (headers, symbols, units))
    headers = [" ".join(header.split()) for header in headers]
    units = [unit or split_unit(header)[1] for header, unit in zip(headers, units, strict=True)]
    head = TableHead(source, line, headers, symbols, units)
    seen = set()
    for name in filter(None, head.names):
        if name in seen:
            raise InputError("two columns have this header; rename or delete one", name, f"{source}:{line}")
        seen.add(name)
    return head, len(sample) - len(below)


def _width(cells: list[str]) -> int:
    return max((column + 1 for column, cell in enumerate(cells) if cell), default=0)


def _header_index(rows: list[list[str]], expect: Collection[str]) -> int:
    if expect:
        hits = []
        for cells in rows:
            hits.append(expected_headers(cells, expect))
            if hits[-1] == len(expect) or (hits[-1] > 1 and hits[-1] * 2 > sum(map(bool, cells)) > 2):
                break
        if max(hits) >= min(2, len(expect)):
            return hits.index(max(hits))
    filled = [sum(map(bool, cells)) for cells in rows]
    usual = sorted(filled)[len(filled) * 3 // 4]
    for index, cells in enumerate(rows):
        if filled[index] * 2 > usual and not cells[0].startswith("# "):
            return index
    return 0


def _is_unit_row(cells: list[str]) -> bool:
    """Whether the cells are units: all known ones, or half known and the others shaped like one (kgf/mm^2)."""
    units = [cell.casefold() for cell in cells if cell]
    known = [unit for unit in units if _UNIT.fullmatch(unit)]
    if not any(len(unit) > 1 or unit in ("n", "-") for unit in known):
        return False
    shaped = all(unit in known or _UNIT_SHAPE.fullmatch(unit) for unit in units)
    return len(known) == len(units) or (shaped and 2 * sum(len(unit) > 1 for unit in known) >= len(set(units)))


def _is_unit_row_under_symbols(cells: list[str], below: list[list[str]]) -> bool:
    """Under names and symbols, a third row without numbers can only be the units, whatever they are."""
    filled = [cell for cell in cells if cell.casefold() not in MISSING]
    return bool(filled and below) and not any(map(_NUMERIC.fullmatch, cells)) and _over_numbers(cells, below) > 0


def _over_numbers(cells: list[str], below: list[list[str]]) -> int:
    """Count the filled cells that stand above a column of numbers."""
    data = [row for row in below[:10] if not _is_unit_row(row) and any(map(_NUMERIC.fullmatch, row))]
    count = 0
    for column, cell in enumerate(cells):
        values = [row[column] for row in data if column < len(row) and row[column].casefold() not in MISSING]
        count += cell.casefold() not in MISSING and bool(values) and all(map(_NUMERIC.fullmatch, values))
    return count


def _is_symbol_row(cells: list[str], below: list[list[str]]) -> bool:
    """Whether the row holds short words, all different, above columns of numbers."""
    symbols = [cell for cell in cells if cell.casefold() not in MISSING]
    if len(set(symbols)) < len(symbols) or not all(map(_SYMBOL.fullmatch, symbols)):
        return False
    over_numbers = _over_numbers(cells, below)
    return over_numbers >= 2 and over_numbers * 2 >= len(symbols)
