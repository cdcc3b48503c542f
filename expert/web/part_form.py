"""The form of a part: its stock, its tables of segments, and the job keys that hold for all of it."""

import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import urlencode

from expert.errors import InputError
from expert.files.records import parse_json
from expert.files.shop import Shop
from expert.machining.units import unit_name
from expert.operations.jobs.keys import JOB_KEYS
from expert.parts.reading import KEYS_OF_ONE_CUT, STOCK_KEYS, Part, parse_part
from expert.parts.shape.outline import MOST_SEGMENTS
from expert.web.fields import Field, Form, Query, parsed_or
from expert.web.replies import error_text

LABELS = {
    "length": "Length",
    "diameter": "Diameter",
    "to_diameter": "To \u00d8",
    "radius": "Radius",
    "chamfer": "Chamfer",
    "end_chamfer": "End chamfer",
    "thread": "Thread",
    "ra_max": "Ra",
    "z": "At Z",
}
_SEGMENT = tuple(key for key in LABELS if key != "z")
COLUMNS = {"outside": _SEGMENT, "inside": _SEGMENT, "surfaces": ("z", "diameter", "thread", "ra_max")}
_STOCK = {"diameter": ("Stock diameter", "chosen"), "length": ("Blank length", "bar"), "bore": ("Tube bore", "solid")}
# A cell is read as the job key of its kind is, and most hold a plain length.
_READ_AS = {"diameter": "final_diameter", "ra_max": "ra_max", "thread": "name"}
_CELL = re.compile(r"(outside|inside|surfaces)-(\d{1,4})-([a-z_]+)")
_PLACE_OF_ERROR = re.compile(r"(outside|inside|surfaces) (\d+)(?:, (\w+))?")
_EDIT = re.compile(r"(add|remove) (outside|inside|surfaces) (\d{1,4})")
_STATIONS = "Stations of the turret"
_FIRST = ("units", "name", "material", "ra_max", "machine", "inserts")
EXAMPLE = {
    **{"name": "Pivot pin", "material": "4140", "stock-diameter": "40"},
    **{"outside-1-length": "20", "outside-1-thread": "M16x2", "outside-1-chamfer": "1.5"},
    **{"outside-2-length": "4", "outside-2-diameter": "13"},
    **{"outside-3-length": "30", "outside-3-diameter": "25 h7", "outside-3-ra_max": "0.8"},
    **{"outside-4-length": "10", "outside-4-diameter": "25", "outside-4-to_diameter": "35"},
    **{"outside-5-length": "15", "outside-5-diameter": "35"},
    **{"inside-1-length": "12", "inside-1-diameter": "8"},
}

Row = dict[str, str]


def is_filled_in(row: Query) -> bool:
    """Whether a row has enough to be drawn."""
    return {"length", "thread"} <= row.keys() or ("diameter" in row and ("length" in row or "z" in row))


class PartForm(Form):
    """`tables` has the rows as typed. With a `contour` from a drawing, its one table is of surfaces."""

    def __init__(self, shop: Shop, query: Query) -> None:
        super().__init__(shop, query, (key for key in JOB_KEYS if key not in KEYS_OF_ONE_CUT))
        self.contour = query.get("contour", "") * (query.get("edit") != "segments")
        self.contour_units = parsed_or({"units": query.get("contour_units", "")}, "units", "metric")
        self.drawing_notes = query.get("drawing_notes", "")
        self.stations = query.get("stations", "").strip()
        self.stock = {key: self._typed(key, query.get(f"stock-{key}", "")) for key in STOCK_KEYS}
        self.tables = {
            name: self._rows(name, query) for name in (["surfaces"] if self.contour else ["outside", "inside"])
        }
        self.focus = self._edit(query.get("edit", ""))
        if not self.contour and not self.tables["outside"]:
            self.tables["outside"].append({})

    def read(self, unfinished: bool = False) -> Part | None:
        """The part, or None with an error beside its field. `unfinished` leaves out rows that are still being typed."""
        numbers = {
            name: [number for number, row in enumerate(rows, 1) if (is_filled_in(row) if unfinished else row)]
            for name, rows in self.tables.items()
        }
        if unfinished and not self.contour and not numbers["outside"]:
            return None
        try:
            return parse_part(self._document(numbers, with_job_keys=not unfinished))
        except InputError as error:
            if found := _PLACE_OF_ERROR.fullmatch(error.key or ""):
                name, cell = found[1], found[3] if found[3] in COLUMNS[found[1]] else "diameter"
                error = InputError(error.cause, f"{name}-{numbers[name][int(found[2]) - 1]}-{cell}")
            self.reject(error)
            return None

    def reject(self, error: InputError) -> None:
        self.errors.setdefault((error.key or "").replace("stock, ", "stock-"), error_text(error))

    def cells(self, name: str) -> Iterator[list[Field]]:
        """The fields of each row of a table."""
        for number, row in enumerate(self.tables[name], 1):
            keys = {column: f"{name}-{number}-{column}" for column in COLUMNS[name]}
            yield [Field(key, LABELS[one], row.get(one, ""), self.errors.get(key, "")) for one, key in keys.items()]

    @property
    def stock_fields(self) -> list[Field]:
        unit = unit_name("length", self.units)
        return [
            Field(f"stock-{key}", label, self.stock[key], self.errors.get(f"stock-{key}", ""), "", unit, usual)
            for key, (label, usual) in _STOCK.items()
        ]

    @property
    def other_fields(self) -> dict[str, list[Field]]:
        groups = self.more(_FIRST)
        groups["Lathe"].append(Field("stations", _STATIONS, self.stations, self.errors.get("stations", "")))
        return groups

    @property
    def labels(self) -> dict[str, str]:
        cells = {
            cell.key: f"{name.capitalize()} {number}, {cell.label.lower()}"
            for name in self.tables
            for number, row in enumerate(self.cells(name), 1)
            for cell in row
        }
        own = {field.key: field.label for field in self.stock_fields} | {"stations": _STATIONS}
        return super().labels | own | cells

    @property
    def stated(self) -> dict[str, str]:
        """Everything that was typed, by the name of its field."""
        cells = {cell.key: cell.value for name in self.tables for row in self.cells(name) for cell in row}
        drawn = {"contour": self.contour, "contour_units": self.contour_units} if self.contour else {}
        stock = {f"stock-{key}": value for key, value in self.stock.items()}
        every = self.values | stock | {"stations": self.stations} | cells | drawn
        return {key: value for key, value in every.items() if value and (key, value) != ("units", "metric")}

    def address(self, **asked: str) -> str:
        """The address that holds this part."""
        return f"/part?{urlencode(self.stated | asked)}".removesuffix("?")

    def _typed(self, column: str, value: str) -> str:
        return self.same_size(_READ_AS.get(column, "length"), value) if value.strip() else ""

    def _rows(self, name: str, query: Query) -> list[Row]:
        rows: dict[int, Row] = {}
        for field_name, value in query.items():
            if (cell := _CELL.fullmatch(field_name)) and cell[1] == name and cell[3] in COLUMNS[name]:
                row = rows.setdefault(int(cell[2]), {})
                row |= {cell[3]: self._typed(cell[3], value)} if value.strip() else {}
        if len(rows) > MOST_SEGMENTS:
            raise InputError(f"{len(rows):,} rows are above the limit of {MOST_SEGMENTS}", name)
        return [rows[number] for number in sorted(rows)]

    def _edit(self, command: str) -> str:
        """Add a row below a row, or remove one. Name the control that should then have the focus."""
        if not (found := _EDIT.fullmatch(command)) or found[2] not in self.tables:
            return ""
        name, rows = found[2], self.tables[found[2]]
        number = min(int(found[3]), len(rows))
        if found[1] == "add" and len(rows) < MOST_SEGMENTS:
            rows.insert(number, {})
            return f"{name}-{number + 1}-{COLUMNS[name][0]}"
        if found[1] == "remove" and number:
            del rows[number - 1]
        return f"add-{name}"

    def _document(self, numbers: dict[str, list[int]], with_job_keys: bool) -> dict[str, Any]:
        document: dict[str, Any] = {
            "units": self.units,
            "stock": {key: size for key, size in self.stock.items() if size},
        }
        document |= self.values | {"stations": self.stations or None} if with_job_keys else {}
        document |= {name: [self.tables[name][number - 1] for number in kept] for name, kept in numbers.items()}
        return document | ({"contour": self._contour()} if self.contour else {})

    def _contour(self) -> object:
        """Each size gets its unit, since the form's units may have changed since the drawing was read."""
        points, unit = parse_json(self.contour, "contour"), unit_name("length", self.contour_units)
        if not isinstance(points, list) or not all(isinstance(point, list) for point in points):
            return points
        return [[f"{size} {unit}" for size in point] for point in points]
