"""The tables in knowledge/materials, extended by a shop's own."""

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from operator import attrgetter
from pathlib import Path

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
    *("acetal", "nylon", "acrylic", "polycarbonate", "polyethylene", "ptfe", "peek", "pvc", "abs", "pet"),
)
_BY_HARDNESS = attrgetter("hardness_hv")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_NAME_PART = re.compile(r"\+?[^\W\d_]+|\d+(?:\.\d+)*|#")


def name_parts(name: str) -> list[str]:
    """Split a name into runs of letters and of digits. Case, spaces and dashes are ignored.

    >>> name_parts("42CrMo4+QT"), name_parts("W.Nr. 1.7225")
    (['42', 'crmo', '4', '+qt'], ['w', 'nr', '1.7225'])
    """
    return _NAME_PART.findall(name.casefold() if name.isascii() else name.casefold().translate(_UMLAUTS))


def name_key(name: str) -> str:
    """Return the key that all spellings of a name share."""
    return "".join(name_parts(name))


@dataclass(frozen=True, slots=True)
class Row:
    """One line of a table. Cells are read when they are needed, so loading stays quick."""

    cells: Mapping[str, str]
    place: str

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    def items(self, column: str) -> list[str]:
        """Split a cell at each `|`."""
        return [item.strip() for item in self[column].split("|") if item.strip()]

    def number(self, column: str, within: tuple[float, float] | None = None) -> float:
        """Read a cell that must hold a number: of 0 or more, unless `within` gives other limits."""
        low, high = within or (0, math.inf)
        with suppress(ValueError):
            if math.isfinite(value := float(self[column].replace(",", "."))) and low <= value <= high:
                return value
        expected = f"from {low:g} to {high:g}" if within else "of 0 or more"
        raise InputError(f"found {self[column]!r}, expected a number {expected}", column, self.place)

    def hardness(self, column: str = "hardness") -> Hardness:
        """Read a cell that must hold a hardness."""
        try:
            return parse_hardness(self[column])
        except InputError as error:
            raise InputError(error.cause, column, self.place) from None

    def one_of(self, column: str, choices: Mapping[str, object] | tuple[str, ...], expected: str) -> str:
        """Read a cell that must be one of the choices."""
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
    like: str = ""  # the listed alloy that lends it its figures


@dataclass(frozen=True)
class AlloyState:
    """An alloy in one condition. `row` is the table row that it comes from."""

    condition: str
    group: Row
    hardness: Hardness
    hardness_hv: float
    row: Row


@dataclass(frozen=True)
class AlloyConditions:
    """The states of one alloy: those `listed` for it, and as `references` every group it can reach, softest first."""

    alloy: Alloy
    family: Row
    listed: list[AlloyState]
    references: list[AlloyState]
    tables: "MaterialTables"


@dataclass(frozen=True, eq=False)
class MaterialTables:
    """All material tables. `named` and `words` are keyed by `name_key`; the most likely meaning comes first."""

    scales: HardnessTable
    families: dict[str, Row]
    groups: dict[str, Row]
    conditions: dict[str, Row]
    alloys: list[Alloy]
    named: dict[str, list[Alloy]]
    words: dict[str, Row]
    ambiguous: frozenset[str]

    def family_of(self, alloy: Alloy) -> Row:
        """The family of an alloy: its own where it names one, else that of its usual group."""
        usual = alloy.rows[0]
        return self.families[usual["family"] or self.groups[usual["code"]]["family"]]

    def to_hv(self, hardness: Hardness, family: Row) -> float | None:
        """Convert to Vickers; None if off the scale. If the family has the factors, HB = hb_at_zero + hb_per_mpa Rm."""
        if hardness.scale == "MPa" and family["hb_per_mpa"]:
            return self.scales.to_hv(
                family.number("hb_at_zero_mpa") + family.number("hb_per_mpa") * hardness.value, "HB"
            )
        return self.scales.to_hv(hardness.value, hardness.scale)

    def tensile_mpa(self, hardness_hv: float, family: Row) -> float | None:
        """Estimate tensile strength by the inverse of `to_hv`, or None where hardness does not give it."""
        if not family["hb_per_mpa"]:
            return self.scales.from_hv(hardness_hv, "MPa") if hardness_hv <= self.scales.columns["MPa"][0][-1] else None
        above_zero = self.scales.from_hv(hardness_hv, "HB") - family.number("hb_at_zero_mpa")
        return above_zero / family.number("hb_per_mpa") if above_zero > 0 and family.number("hb_per_mpa") else None

    def conditions_of(self, alloy: Alloy) -> AlloyConditions:
        """Collect an alloy's listed conditions, and the softer and harder groups that those lead to."""
        family = self.family_of(alloy)
        listed = [self._state(row, family) for row in alloy.rows]
        codes = list(dict.fromkeys(state.group["code"] for state in sorted(listed, key=_BY_HARDNESS)))
        waiting = codes.copy()
        while waiting:
            group = self.groups[waiting.pop()]
            found = [code for code in dict.fromkeys((group["softer"], group["harder"])) if code and code not in codes]
            codes += found
            waiting += found
        references = sorted((self._state(self.groups[code], family) for code in codes), key=_BY_HARDNESS)
        return AlloyConditions(alloy, family, listed, references, self)

    def _state(self, row: Row, family: Row) -> AlloyState:
        group = self.groups[row["code"]]
        hardness = (row if row["hardness"] else group).hardness()
        if not (hardness_hv := self.to_hv(hardness, family)):
            raise InputError(f"{hardness} is off its scale", "hardness", row.place)
        return AlloyState(row["condition"], group, hardness, hardness_hv, row)


@lru_cache(maxsize=8)
def load_materials(shop: Shop) -> MaterialTables:
    """Read the tables, once for each shop."""
    if (reading := shop.for_reading("knowledge/materials/*")) != shop:
        return load_materials(reading)
    families = {
        row.one_of("family", FAMILIES, "a family of materials"): row for row in table_rows(shop, "families", "family")
    }
    groups = {row["code"]: row for row in table_rows(shop, "groups", "code", "iso_group", "family", "hardness", "kc1")}
    for group in groups.values():
        group.one_of("iso_group", ISO_GROUPS, "one of P, M, K, N, S, H and O")
        group.one_of("family", families, "a family of materials")
        for column in ("softer", "harder"):
            if group[column]:
                group.one_of(column, groups, "a full group code")
    conditions = {row["condition"]: row for row in table_rows(shop, "conditions", "condition", "words")}
    word_rows = table_rows(shop, "words", "kind", "words")
    words = {
        name_key(word): row
        for row in (*word_rows, *conditions.values())
        for word in (row["condition"], *row.items("words"))
        if word and row["kind"] != "ambiguous"
    }
    ambiguous = frozenset(
        word.casefold() for row in word_rows if row["kind"] == "ambiguous" for word in row.items("words")
    )
    alloys = _alloys(shop, groups, families)
    return MaterialTables(_scales(shop), families, groups, conditions, alloys, _named(alloys, groups), words, ambiguous)


def read_rows(path: Path, *needed: str) -> list[Row]:
    """Read one table of knowledge, which must have the `needed` columns."""
    table = read_table(path, expect=needed)
    headers = ["_".join(header.lower().split()) for header in table.headers]
    for column in needed:
        if column not in headers:
            raise InputError(f"this column is missing; the table needs {', '.join(needed)}", column, table.path)
    rows = [Row(dict(zip(headers, cells, strict=False)), table.place(at)) for at, cells in enumerate(table.rows)]
    for row in rows:
        if row["format"] not in ("", "1"):
            check_format({"format": row["format"]}, row.place)
    return rows


def _tables(shop: Shop, stem: str, *needed: str) -> list[list[Row]]:
    return [read_rows(path, *needed) for path in shop.files(f"knowledge/materials/{stem}*.csv")]


def table_rows(shop: Shop, stem: str, *needed: str) -> list[Row]:
    """Read the rows of the built-in table of this name, then those of the shop's."""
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
    """Read all alloys, those of later files first. A later one replaces one of the same name and keeps its names."""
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
