"""The tables in knowledge/materials, with a shop's own laid over them."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from expert.errors import InputError, did_you_mean
from expert.files.records import check_format
from expert.files.shop import Shop
from expert.files.tables import read_table
from expert.machining.iso_groups import ISO_GROUPS
from expert.materials.hardness import Hardness, HardnessTable, parse_hardness

FAMILIES = (
    *("low-carbon-steel", "free-cutting-steel", "carbon-steel", "alloy-steel", "tool-steel", "manganese-steel"),
    *("ferritic-stainless", "ph-stainless", "austenitic-stainless", "duplex-stainless"),
    *("grey-iron", "ductile-iron", "malleable-iron"),
    *("aluminium", "high-silicon-aluminium", "magnesium", "zinc", "brass", "bronze", "copper"),
    *("titanium", "iron-superalloy", "nickel-superalloy", "cobalt-superalloy", "refractory-metal"),
    *("hardened-steel", "chilled-iron"),
)
_ATOM = re.compile(r"\+?[^\W\d_]+|\d+(?:\.\d+)*")


def atoms(name: str) -> list[str]:
    """The runs of letters and of digits in a name: what is left when case, spaces and dashes do not count.

    >>> atoms("42CrMo4+QT"), atoms("W.Nr. 1.7225")
    (['42', 'crmo', '4', '+qt'], ['w', 'nr', '1.7225'])
    """
    return _ATOM.findall(name.casefold())


def name_key(name: str) -> str:
    """What all spellings of a name have in common."""
    return "".join(atoms(name))


@dataclass(frozen=True, slots=True)
class Row:
    """One line of a table. Cells are read when they are needed, so loading stays quick."""

    cells: Mapping[str, str]
    place: str

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    def items(self, column: str) -> list[str]:
        """A cell that lists several things, parted by bars."""
        return [item.strip() for item in self[column].split("|") if item.strip()]

    def number(self, column: str) -> float:
        """A cell that must hold a number that is not negative."""
        try:
            value = float(self[column].replace(",", "."))
        except ValueError:
            value = math.nan
        if not 0 <= value < math.inf:
            raise InputError(f"found {self[column]!r}, expected a number of 0 or more", column, self.place)
        return value

    def hardness(self, column: str = "hardness") -> Hardness:
        """A cell that must hold a hardness."""
        try:
            return parse_hardness(self[column])
        except InputError as error:
            raise InputError(error.cause, column, self.place) from None

    def one_of(self, column: str, choices: Mapping[str, object] | tuple[str, ...], expected: str) -> str:
        """A cell that must name one of the choices."""
        if self[column] not in choices:
            hint = did_you_mean(self[column], choices)
            raise InputError(f"found {self[column]!r}, expected {expected}.{hint}", column, self.place)
        return self[column]


@dataclass(eq=False)
class Alloy:
    """An alloy or a group code. Each row is one condition of it, and the first is the one assumed."""

    name: str
    rows: list[Row]
    other_names: list[str] = field(default_factory=list)
    is_group: bool = False


@dataclass(frozen=True, eq=False)
class MaterialTables:
    """Everything known of materials. `named` and `words` are keyed by `name_key`, the likeliest meaning first."""

    scales: HardnessTable
    families: dict[str, Row]
    groups: dict[str, Row]
    conditions: dict[str, Row]
    alloys: list[Alloy]
    named: dict[str, list[Alloy]]
    words: dict[str, Row]

    def family_of(self, alloy: Alloy) -> Row:
        """The family of an alloy: its own where it names one, else that of its usual group."""
        usual = alloy.rows[0]
        return self.families[usual["family"] or self.groups[usual["code"]]["family"]]


@lru_cache(maxsize=8)
def load_materials(shop: Shop) -> MaterialTables:
    """Read the tables, once for each shop."""
    families = {
        row.one_of("family", FAMILIES, "a family of materials"): row for row in _rows(shop, "families", "family")
    }
    groups = {row["code"]: row for row in _rows(shop, "groups", "code", "iso_group", "family", "hardness", "kc1")}
    for group in groups.values():
        group.one_of("iso_group", ISO_GROUPS, "one of P, M, K, N, S and H")
        group.one_of("family", families, "a family of materials")
        for column in ("softer", "harder"):
            if group[column]:
                group.one_of(column, groups, "a full group code")
    conditions = {row["condition"]: row for row in _rows(shop, "conditions", "condition", "words")}
    words = {
        name_key(word): row
        for row in (*_rows(shop, "words", "kind", "words"), *conditions.values())
        for word in (row["condition"], *row.items("words"))
        if word
    }
    alloys = _alloys(shop, groups, families)
    return MaterialTables(_scales(shop), families, groups, conditions, alloys, _named(alloys, groups), words)


def _tables(shop: Shop, stem: str, *needed: str) -> Iterator[list[Row]]:
    for path in shop.files(f"knowledge/materials/{stem}*.csv"):
        table = read_table(path, expect=needed)
        for column in needed:
            if table.find(column) is None:
                raise InputError(f"this column is missing; the table needs {', '.join(needed)}", column, str(path))
        headers = ["_".join(header.lower().split()) for header in table.headers]
        rows = [Row(dict(zip(headers, cells, strict=False)), table.place(at)) for at, cells in enumerate(table.rows)]
        for row in rows:
            if row["format"] not in ("", "1"):
                check_format({"format": row["format"]}, row.place)
        yield rows


def _rows(shop: Shop, stem: str, *needed: str) -> list[Row]:
    return [row for rows in _tables(shop, stem, *needed) for row in rows]


def _scales(shop: Shop) -> HardnessTable:
    *_, rows = _tables(shop, "hardness", "hv", "hb", "hrb", "hrc", "mpa")
    columns = {}
    for scale in ("HB", "HRB", "HRC", "MPa"):
        points = [(row.number("hv"), row.number(scale.lower())) for row in rows if row[scale.lower()]]
        hv, values = [point[0] for point in points], [point[1] for point in points]
        if len(points) < 2 or any(column != sorted(set(column)) or not column[0] for column in (hv, values)):
            place = rows[0].place if rows else str(shop.files("knowledge/materials/hardness*.csv")[-1])
            raise InputError("expected at least two positive values, rising with hv", scale.lower(), place)
        columns[scale] = (hv, values)
    return HardnessTable(columns)


def _alloys(shop: Shop, groups: dict[str, Row], families: dict[str, Row]) -> list[Alloy]:
    """All alloys, those of later files first. One with an earlier alloy's name replaces it and keeps its names."""
    known: dict[str, Alloy] = {}
    for rows in _tables(shop, "alloys", "name", "code"):
        in_file: dict[str, Alloy] = {}
        for row in rows:
            key = name_key(row["name"])
            if not key:
                raise InputError(f"found {row['name']!r}, expected the alloy's name", "name", row.place)
            row.one_of("code", groups, "a full group code such as P2.5.Z.HT")
            if row["family"]:
                row.one_of("family", families, "a family of materials")
            if key not in in_file:
                in_file[key] = Alloy(row["name"], [], known.pop(key).other_names if key in known else [])
            in_file[key].rows.append(row)
            if row["published_names"] or row["other_names"]:
                in_file[key].other_names += row.items("published_names") + row.items("other_names")
        known = in_file | known
    return list(known.values())


def _named(alloys: list[Alloy], groups: dict[str, Row]) -> dict[str, list[Alloy]]:
    named: dict[str, list[Alloy]] = {}
    for alloy in alloys:
        for key in {name_key(name) for name in (alloy.name, *alloy.other_names)}:
            named.setdefault(key, []).append(alloy)
    # A short code means the group that claims it in `first_for`; else an alloy of that name; else the first group.
    claimed = {short: group for group in groups.values() for short in group.items("first_for")}
    unclaimed: dict[str, Row] = {}
    for code, group in groups.items():
        parts = code.split(".")
        for count in range(1, len(parts) + 1):
            unclaimed.setdefault(".".join(parts[:count]), group)
    for short, group in (unclaimed | claimed).items():
        meanings = named.setdefault(name_key(short), [])
        meanings.insert(0 if short in claimed else len(meanings), Alloy(short, [group], is_group=True))
    return named
