"""The tools and speeds of an operation other than turning: the tables in `catalogs/<name>/`, with the shop's rows."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from expert.catalog.join_grades import suitability
from expert.catalog.nearest import load_catalog_settings
from expert.catalog.row_checks import Fault
from expert.catalog.schema import COATINGS, CUTTING_MATERIALS, STABILITIES, Column, TableSchema
from expert.catalog.tables import Row, columns_of, place_of, read_columns, rows_of
from expert.catalog.tool_table import ToolTable
from expert.errors import InputError
from expert.files.shop import Shop
from expert.machining.arrays import Columns, Floats, Ints, Mask
from expert.machining.iso_groups import ISO_GROUPS
from expert.materials.lookup import Material
from expert.networks.loading import Networks
from expert.networks.table_speeds import (
    SPEED_COLUMNS,
    SPEED_KEY,
    SpeedLines,
    TableSpeed,
    hss_lines,
    read_speed_lines,
    table_speed,
)
from expert.results.tool_code import ToolCode

TOOL_COLUMNS = {
    "maker": Column(),
    "code": Column(required=True),
    "grade": Column("grade"),
    "speeds": Column(),
    "speed_factor": Column("number"),
    "iso_groups": Column(choices=tuple(dict.fromkeys((*ISO_GROUPS, "O"))), listed=True),
    "cutting_material": Column(choices=tuple(dict.fromkeys((*CUTTING_MATERIALS, "hss")))),
    "coating": Column(choices=COATINGS),
    "stability": Column(choices=STABILITIES),
    "edges": Column("number"),
    "derived": Column(),
    "source": Column(),
}
"""A row is one tool in one grade. It runs at `speed_factor` times the table that `speeds` names, or else its grade's.

It is offered in each of `iso_groups` (all, if empty) in which that table has a speed.
"""
_IF_EMPTY: dict[str, Any] = {
    "cutting_material": "carbide",
    "coating": "pvd",
    "stability": "good",
    "edges": 1.0,
    "speed_factor": 1.0,
}
_FEEDS_MM_REV = np.geomspace(0.01, 2, 48)


@dataclass(frozen=True, eq=False)
class ToolCatalog:
    """An operation's tables: `tools*.csv`, `speeds*.csv` and `others`. Its `tools.py` names it `CATALOG`."""

    name: str
    columns: Mapping[str, Column]
    """The operation's own columns of `tools.csv`."""
    read_code: Callable[[str], ToolCode | None]
    """Explain one of the operation's codes. None for any other text."""
    faults: Callable[[Row], Iterable[Fault]] = lambda _: ()
    """What is wrong in a row of `tools.csv`: the column and the cause."""
    others: Mapping[str, tuple[tuple[str, ...], Mapping[str, Column]]] = field(default_factory=dict)
    """Further tables by the stem of their files, each with its key and columns."""
    key: tuple[str, ...] = ("code", "grade")

    @cached_property
    def schemas(self) -> dict[str, TableSchema]:
        tables = {"tools": (self.key, {**TOOL_COLUMNS, **self.columns}), "speeds": (SPEED_KEY, SPEED_COLUMNS)}
        every = {**tables, **self.others}
        return {stem: TableSchema(f"catalogs/{self.name}/{stem}", *table) for stem, table in every.items()}

    def table(self, stem: str, shop: Shop) -> Columns:
        """One table as written, read once for each shop."""
        return _table(self, stem, shop)

    def tools(self, shop: Shop) -> ToolTable:
        """Every tool, with the columns that all rules may test. A faulty row raises `InputError`."""
        return _tools(self, shop)

    def tool_table(self, rows: Iterable[Mapping[str, Any]], shop: Shop) -> ToolTable:
        """Rows of `tools.csv` that are made in code, such as a series of sizes, with the same columns as `tools`."""
        return _completed(columns_of(list(rows), self.schemas["tools"]), shop)

    def speed_lines(self, shop: Shop) -> SpeedLines:
        return _speed_lines(self, shop)

    def speeds(self, tools: ToolTable, material: Material, networks: Networks) -> "ToolSpeeds":
        """The speed of each of these tools in a material."""
        return _speeds(self, tools, material, networks)


class ToolSpeeds:
    """The speeds of a table's tools in one material. `serves` marks the tools that have one."""

    def __init__(self, tools: ToolTable, material: Material, tables: list[TableSpeed | None]) -> None:
        self._tables, self._labels, self._factors = tables, tools.labels("speeds")[1], tools["speed_factor"]
        unknown = np.full(len(_FEEDS_MM_REV), np.nan)
        self._grid = np.array([table.at(_FEEDS_MM_REV) if table else unknown for table in tables] or [unknown])
        groups = tools["iso_groups"]
        meant = (groups == "") | (np.char.find(groups, material.iso_group) >= 0)
        self.serves: Mask = meant & np.isfinite(self._grid[self._labels, 0])

    def read(self, rows: Ints, fn: Floats) -> Floats:
        """The speed in m/min of each row at its feed."""
        place = np.interp(fn, _FEEDS_MM_REV, np.arange(len(_FEEDS_MM_REV)) * (1 - 1e-12))
        left, labels = place.astype(np.intp), self._labels[rows]
        before = self._grid[labels, left]
        return np.asarray((before + (self._grid[labels, left + 1] - before) * (place - left)) * self._factors[rows])

    def explain(self, row: int, fn: float) -> dict[str, Any]:
        """The `speed` record for `ask_networks`. The row must be one that `serves`."""
        table = self._tables[int(self._labels[row])]
        if table is None:
            raise KeyError(f"row {row} has no speed")
        return table.explain(fn, float(self._factors[row]))


@lru_cache(maxsize=64)
def _table(catalog: ToolCatalog, stem: str, shop: Shop) -> Columns:
    return read_columns(catalog.schemas[stem], shop)


@lru_cache(maxsize=16)
def _tools(catalog: ToolCatalog, shop: Shop) -> ToolTable:
    written = catalog.table("tools", shop)
    for index, row in enumerate(rows_of(written) if shop.folder else ()):
        for column, cause in tool_faults(catalog, row):
            raise InputError(cause, column, place_of(written, index))
    return _completed(written, shop)


def tool_faults(catalog: ToolCatalog, row: Row) -> Iterable[Fault]:
    """The faults of a row of `tools.csv` that would put a wrong number into a plan."""
    if row["edges"] < 1:
        yield "edges", f"expected 1 or more, got {row['edges']:g}"
    if row["speed_factor"] < 0.05 or row["speed_factor"] > 3:
        yield "speed_factor", f"expected 0.05 to 3, got {row['speed_factor']:g}"
    if row.get("fn_min_mm_rev", 0) > row.get("fn_max_mm_rev", np.inf):
        yield "fn_min_mm_rev", f"{row['fn_min_mm_rev']:g} is above fn_max_mm_rev, {row['fn_max_mm_rev']:g}"
    yield from catalog.faults(row)


def _completed(written: Columns, shop: Shop) -> ToolTable:
    columns = dict(written)
    for name, usual in _IF_EMPTY.items():
        empty = np.isnan(columns[name]) if isinstance(usual, float) else columns[name] == ""
        columns[name] = np.where(empty, usual, columns[name])
    ranges = [load_catalog_settings(shop).class_ranges[name] for name in columns["stability"].tolist()]
    low, high = np.array(ranges, dtype=float).reshape(-1, 2).T
    return ToolTable(columns).with_columns(
        speeds=np.where(columns["speeds"] == "", columns["grade"], columns["speeds"]),
        toughness=np.array([STABILITIES.index(name) + 1 for name in columns["stability"].tolist()], dtype=float),
        grade_low=low,
        grade_high=high,
        suitability=np.array([suitability(*ends) for ends in ranges], dtype=float),
        basis=np.where(columns["derived"] == "", "published", "derived"),
    )


@lru_cache(maxsize=16)
def _speed_lines(catalog: ToolCatalog, shop: Shop) -> SpeedLines:
    return hss_lines(shop) | read_speed_lines(catalog.schemas["speeds"], shop)


@lru_cache(maxsize=256)
def _speeds(catalog: ToolCatalog, tools: ToolTable, material: Material, networks: Networks) -> ToolSpeeds:
    return ToolSpeeds(tools, material, [_speed(catalog, one, material, networks) for one in tools.labels("speeds")[0]])


@lru_cache(maxsize=2048)
def _speed(catalog: ToolCatalog, name: str, material: Material, networks: Networks) -> TableSpeed | None:
    return table_speed(name, catalog.speed_lines(networks.shop).get((name, material.iso_group), []), material, networks)
