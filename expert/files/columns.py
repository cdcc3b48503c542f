"""The numbers in a column of text, whose cells may carry a unit."""

import re
from collections.abc import Iterable

from expert.errors import InputError
from expert.files.headers import fold
from expert.machining.numerals import decimal_mark, looks_like_date, parse_number, settle_mark
from expert.machining.units import KINDS, bare_number, parse_quantity, split_quantity, unit_name, unit_size

_LABEL = re.compile(r"(?i)^(?:ra|[\u00f8\u2300\u2205]) ?")


def proven_mark(cells: Iterable[str]) -> str | None:
    """Find the decimal mark of some cells, by a vote among those whose mark is certain."""
    numbers = ((split_quantity(_LABEL.sub("", cell)) or ("",))[0] for cell in cells if "," in cell or "." in cell)
    # A material number such as 1.4301 keeps its point in every country.
    marks = [decimal_mark(number) for number in numbers if not re.fullmatch(r"[0-3]\.\d{4}", number)]
    commas, points = marks.count(","), marks.count(".")
    return None if commas == points else "," if commas > points else "."


class ColumnReader:
    """Reads one column's cells. With a `kind` they become metric; without one they stay in the header's unit."""

    def __init__(self, header: str, unit: str, mark: str | None, kind: str | None) -> None:
        self.header, self.unit, self.mark, self.kind = header, unit, mark, kind
        self.size = unit_size(unit, kind) if unit and kind else 1
        if kind and not self.size:
            raise InputError(f"the header's unit {unit!r} does not fit; expected one such as {unit_name(kind)}")

    def number(self, cell: str) -> float:
        """The number in a cell that is not empty."""
        try:
            return parse_number(cell, self.mark) * (self.size or 1)
        except InputError:
            if self.kind and bare_number(cell, self.kind) is None:
                return parse_quantity(settle_mark(cell, self.mark), self.kind)
            parts = None if looks_like_date(cell) else split_quantity(_LABEL.sub("", cell))
            if parts is None or (parts[1] and not self._is_own_unit(parts[1])):
                raise
            return parse_number(parts[0], self.mark) * (self.size or 1)

    def _is_own_unit(self, unit: str) -> bool:
        sizes = [(kind, size) for kind in KINDS if (size := unit_size(unit, kind))]
        if self.unit:
            return fold(unit) == fold(self.unit) or any(unit_size(self.unit, kind) == size for kind, size in sizes)
        if "_" in self.header:
            return f"_{self.header.lower()}".endswith("_" + unit.replace("/", "_").replace("\u03bc", "u"))
        # Under a header that names no unit, the first cell to name a metric one sets it for the column.
        if any(size == 1 for _, size in sizes):
            self.unit = unit
        return bool(self.unit)
