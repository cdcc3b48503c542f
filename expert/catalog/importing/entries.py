"""One row of a supplier's table, read into metric figures and the catalog's own words."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any

from expert.catalog.importing.cells import WORDED, CellValues, holds, read_figures, read_groups, read_stock, read_word
from expert.catalog.importing.headers import KINDS, POINTS, SourceColumn
from expert.catalog.schema import WINDOW
from expert.errors import InputError, errors_at, quoted
from expert.files.columns import proven_mark
from expert.files.safe_text import printable
from expert.files.table_head import MISSING
from expert.files.tables import Table
from expert.machining.codes import InsertCode, edge_with_hand, normal_grade, parse_code
from expert.machining.numerals import parse_number
from expert.machining.units import MM_PER_INCH

_DIMENSIONS = {"ic": "ic_mm", "le": "le_mm", "thickness": "thickness_mm", "re": "re_mm"}
_NO_CHIPBREAKER = re.compile(r"(?i)none|standard|std\.?|flat|without.*|no .*")
_SAMPLE_ROWS = 200
_MOST_NOTES = 20


@dataclass(slots=True)
class Entry:
    """One row of a supplier's table. `figures` uses the catalog's column names; `speeds` has a row for each feed."""

    place: str
    code: InsertCode | None
    grades: tuple[str, ...]
    chipbreakers: tuple[str, ...]
    groups: tuple[str, ...]
    words: dict[str, str]
    figures: dict[str, float] = field(default_factory=dict)
    speeds: list[dict[str, float]] = field(default_factory=list)


class EntryReader:
    """Reads the rows of one table. Each different cell of a column is read only once."""

    def __init__(
        self, table: Table, sources: Mapping[str, SourceColumn], constants: Mapping[str, str], units: str | None
    ) -> None:
        self.table, self._sources, self._constants = table, sources, constants
        self._notes: dict[str, str] = {}
        self._read: dict[tuple[str, str], Any] = {}
        columns = {name: [row[source.column] for row in table.rows[:_SAMPLE_ROWS]] for name, source in sources.items()}
        numbers = {name: re.findall(r"[\d.,]*\d", " ".join(cells)) for name, cells in columns.items() if name in KINDS}
        table_mark = proven_mark(chain.from_iterable(numbers.values()))
        self._marks = {name: proven_mark(column) or table_mark for name, column in numbers.items()}
        self.units = units or "metric"
        if units is None and self._sizes_are_inches():
            self.units = "inch"
            self._read.clear()

    def entry(self, index: int) -> Entry:
        """The row at this position. An error names the column at fault."""
        row = self.table.rows[index]
        values = {name: self._value(name, text) for name, text in self._constants.items()}
        for name, source in self._sources.items():
            if (value := self._value(name, row[source.column])) is not None:
                values[name] = value
        code, breakers = values.pop("code", None), values.pop("chipbreaker", ())
        grades: tuple[str, ...] = values.pop("grade", ()) or ((code.grade,) if code and code.grade else ())
        if len(grades) == 1 and holds("cutting_material", [grades[0]]) and not re.search(r"\d", grades[0]):
            values.setdefault("cutting_material", read_word(grades[0], "cutting_material"))
            grades = (code.grade,) if code and code.grade else ()
        if code and code.grade and code.grade not in grades:
            raise InputError(f"the code ends in grade {code.grade}, but the row says {grades[0]}", self.header("code"))
        if code:
            if len(breakers) == 1 and not code.chipbreaker:
                code = replace(code, chipbreaker=breakers[0] or None)
            code = self._with_words(code, values)
            breakers = (code.chipbreaker or "",)
            if values.get("clearance", code.clearance_deg) != code.clearance_deg:
                cause = f"{values['clearance']:g} degrees does not fit {code.iso}, which means {code.clearance_deg:g}"
                raise InputError(cause, self.header("clearance"))
        words = {name: value for name, value in values.items() if isinstance(value, str)}
        entry = Entry(self.table.place(index), code, grades, breakers or ("",), values.get("iso_group", ()), words)
        self._fill_figures(entry, values)
        return entry

    def _with_words(self, code: InsertCode, values: dict[str, Any]) -> InsertCode:
        """Give the code the row's hand, and the row what the words beside the code say."""
        if code.maker:
            values.setdefault("maker", code.maker)
        if code.cutting_material not in (None, stated := values.setdefault("cutting_material", code.cutting_material)):
            raise InputError(f"the code says {code.cutting_material}, but the row says {stated}", self.header("code"))
        with errors_at(self.header("hand")):
            return replace(code, edge=edge_with_hand(code.edge, values.get("hand", "").strip("N")))

    def code_notes(self) -> list[str]:
        """Say how the mistyped codes so far were read, and which words beside them were not used."""
        notes = [f"{cell}: {note}" for cell, note in self._notes.items()]
        more = len(notes) - _MOST_NOTES
        return notes[:_MOST_NOTES] + [f"{more} more codes have such a note; `expert insert CODE` shows it."] * (
            more > 0
        )

    def header(self, name: str) -> str:
        """Return the table's header for a field or a catalog column."""
        stem = re.sub(r"(_rec)?_(mm_rev|mm|m_min)$", "", name).removesuffix("s")
        source = self._sources.get(name) or self._sources.get(stem) or self._sources.get(stem[:2])
        return source.header if source else name

    def _value(self, name: str, cell: str) -> Any:
        if name == "code" and cell:
            return self._parsed(name, cell)
        if (name, cell) not in self._read:
            empty = cell.casefold() in MISSING and (cell.casefold() != "none" or name not in ("coating", "quantity"))
            self._read[name, cell] = None if empty else self._parsed(name, cell)
        return self._read[name, cell]

    def _parsed(self, name: str, cell: str) -> Any:
        try:
            if name == "code":
                if (code := parse_code(cell)).notes:
                    self._notes[cell] = " ".join(code.notes)
                return code
            if name in KINDS:
                unit = self._sources[name].unit if name in self._sources else ""
                return read_figures(cell, KINDS[name], unit, self.units, self._marks.get(name))
            if name in ("clearance", "edges"):
                return parse_number(re.sub(r"(?i) ?(\u00b0|deg\w*)$", "", cell))
            if name == "stability":
                return self._stability(cell)
            if name == "family" and not re.match("(?i)pos|neg", cell):
                return None  # Makers also call a product line a family.
            if name in WORDED:
                return read_word(cell, name)
            return _LISTS[name](cell) if name in _LISTS else printable(" ".join(cell.split()))
        except InputError as error:
            raise InputError(error.cause, self.header(name)) from None

    def _stability(self, cell: str) -> str:
        """On a maker's scale of good, average and difficult conditions, good is our excellent."""
        source = self._sources.get("stability")
        others = {row[source.column].casefold() for row in self.table.rows} if source else set()
        on_makers_scale = cell.casefold() == "good" and others & {"average", "difficult"}
        return "excellent" if on_makers_scale else read_word(cell, "stability")

    def _fill_figures(self, entry: Entry, values: dict[str, Any]) -> None:
        for name, column in _DIMENSIONS.items():
            if name in values:
                entry.figures[column] = self._single(name, values)
        entry.figures |= {name: values[name] for name in ("edges", "quantity") if name in values}
        ap, fn, vc = (self._range(name, values) for name in ("ap", "fn", "vc"))
        entry.figures |= {name: figure for name, figure in zip(WINDOW, (*ap, *fn), strict=True) if figure is not None}
        for point in POINTS:
            if f"vc{point}" in values:
                feed = self._single(f"fn{point}", values) if f"fn{point}" in values else self._no_feed(f"vc{point}")
                entry.speeds.append({"fn_mm_rev": feed, "vc_m_min": self._single(f"vc{point}", values)})
        if any(figure is not None for figure in vc):
            entry.speeds += _speed_points(vc, fn) or [{"fn_mm_rev": self._no_feed("vc")}]

    def _no_feed(self, name: str) -> float:
        raise InputError("a speed needs its feed; the row gives none", self.header(name))

    def _single(self, name: str, values: dict[str, Any]) -> float:
        if values[name].first is not None:
            raise InputError("expected one value, not a range", self.header(name))
        return float(values[name].recommended)

    def _range(self, name: str, values: dict[str, Any]) -> CellValues:
        recommended, first, last = values.get(name) or CellValues(None)
        least, most = f"{name}_min", f"{name}_max"
        return CellValues(
            recommended,
            self._single(least, values) if least in values else first,
            self._single(most, values) if most in values else last,
        )

    def _sizes_are_inches(self) -> bool:
        """Whether bare dimensions are mostly a 25th of what their codes mean."""
        votes = 0
        for index in range(min(len(self.table.rows), _SAMPLE_ROWS)):
            try:
                entry = self.entry(index)
            except InputError:
                continue
            for name in ("ic_mm", "thickness_mm", "re_mm"):
                if (coded := getattr(entry.code, name, None)) and name in entry.figures:
                    votes += 1 if abs(entry.figures[name] * MM_PER_INCH / coded - 1) < 0.1 else -1
        return votes > 0


def _speed_points(vc: CellValues, fn: CellValues) -> list[dict[str, float]]:
    """Pair speeds with feeds. A falling range gives the speeds at the least and most feed, as Sandvik prints it."""
    feed = next((figure for figure in fn if figure is not None), None)
    if feed is None:
        return []
    if vc.first and vc.last and vc.first > vc.last:
        pairs = [pair for pair in zip(fn, vc, strict=True) if None not in pair]
        if pairs:
            return [{"fn_mm_rev": feed or 0, "vc_m_min": speed or 0} for feed, speed in pairs]
        vc = CellValues(vc.recommended, vc.last, vc.first)
    ends = {name: end for name, end in (("vc_min_m_min", vc.first), ("vc_max_m_min", vc.last)) if end is not None}
    speed = next(figure for figure in vc if figure is not None)
    return [{"fn_mm_rev": feed, "vc_m_min": speed, **ends}]


def _names(cell: str, what: str, longest: int) -> list[str]:
    names = [name.strip("- ").upper() for name in re.split(r"[,;/|]", cell) if name.strip("- ")]
    if wrong := [name for name in names if not re.fullmatch(rf"[A-Z0-9][A-Z0-9 .+-]{{0,{longest - 1}}}", name)]:
        raise InputError(
            f"expected the name of a {what}, of up to {longest} letters and digits, got {quoted(wrong[0])}"
        )
    return names


def _grades(cell: str) -> tuple[str, ...]:
    # A space separates two grades (4325 4335), but not a grade from its prefix (GC 4325).
    separated = re.sub(r"(\d\w*) +(?=\w*\d)", r"\1,", re.sub(r"^(\d+)\.0$", r"\1", cell))
    return tuple(dict.fromkeys(map(normal_grade, _names(separated, "grade", 16))))


def _chipbreakers(cell: str) -> tuple[str, ...]:
    if _NO_CHIPBREAKER.fullmatch(cell):
        return ("",)
    return tuple(re.sub(r"\W", "", name) for name in _names(cell, "chipbreaker", 6))


_LISTS = {"grade": _grades, "chipbreaker": _chipbreakers, "iso_group": read_groups, "quantity": read_stock}
