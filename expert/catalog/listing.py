"""The catalog's inserts and grades as tables to browse."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import pandas as pd

from expert.catalog.iso_bodies import offers_with_bodies
from expert.catalog.loading import Catalog
from expert.catalog.schema import CUTTING_MATERIALS, DIMENSIONS, DUTIES, INSERT_FAMILIES, TABLES, WINDOW, Column
from expert.catalog.tables import keys_of, plain_cell, rows_of
from expert.errors import InputError, errors_at
from expert.machining.codes import parse_code
from expert.machining.codes_tables import SHAPES
from expert.machining.iso_groups import ISO_GROUPS

_CHOICES = {
    "iso_group": Column(choices=ISO_GROUPS),
    "shape": Column(choices=tuple(SHAPES)),
    "family": Column(choices=INSERT_FAMILIES),
    "duty": Column(choices=DUTIES),
    "cutting_material": Column(choices=CUTTING_MATERIALS),
    "basis": Column(choices=("published", "derived")),
    "grade": Column("grade"),
}
_OF_A_CODE = ["code", "maker", "cutting_material", "chipbreaker", "duty", "wiper", *DIMENSIONS, *WINDOW, "source"]


@dataclass(frozen=True)
class Filters:
    """What a listed row must have. `code` may be a part of one, and `maker` a part of a name."""

    code: str | None = None
    iso_group: str | None = None
    shape: str | None = None
    family: str | None = None
    duty: str | None = None
    cutting_material: str | None = None
    basis: str | None = None
    grade: str | None = None
    chipbreaker: str | None = None
    maker: str | None = None
    re_mm: float | None = None


def list_inserts(catalog: Catalog, filters: Filters) -> list[dict[str, Any]]:
    """List what can be recommended: a row for each code and window, with its grades and their ISO groups.

    ISO bodies, which are no maker's ordering codes, are listed only for a named maker, grade or cutting material.
    """
    named = filters.maker or filters.grade or filters.cutting_material
    parts = {
        group: offers_with_bodies(catalog, group, True) if named else catalog.offers(group) for group in ISO_GROUPS
    }
    frames = [pd.DataFrame(dict(part.columns)).assign(iso_group=group) for group, part in parts.items()]
    offers = _filtered(pd.concat(frames), filters)
    rows: dict[tuple[Any, ...], dict[str, Any]] = {}
    for *cells, grade, group, derived in offers[[*_OF_A_CODE, "grade", "iso_group", "derived"]].to_numpy().tolist():
        row = rows.setdefault(tuple(cells), dict(zip(_OF_A_CODE, cells, strict=True)))
        row["window_basis"] = "derived" if "window" in derived else "published"
        for name in ("grades", "derived_grades", "iso_groups"):
            row.setdefault(name, [])
        for name, value in (("derived_grades" if "grade" in derived else "grades", grade), ("iso_groups", group)):
            if value not in row[name]:
                row[name].append(value)
    return sorted(rows.values(), key=lambda row: row["code"])


def list_grades(catalog: Catalog, filters: Filters) -> list[dict[str, Any]]:
    """A row for each grade in each ISO group, which says whether speeds are published for it there."""
    published = set(keys_of(catalog.tables["speeds"], ("maker", "grade", "iso_group")))
    columns = {name: catalog.tables["grades"][name] for name in TABLES["grades"].columns}
    grades = _filtered(pd.DataFrame(columns), filters).astype(object)
    return [
        {str(name): None if pd.isna(cell) else cell for name, cell in row.items()}
        | {"has_speeds": (row["maker"], row["speeds_of"] or row["grade"], row["iso_group"]) in published}
        for row in grades.to_dict("records")
    ]


def list_owned(catalog: Catalog) -> list[dict[str, Any]]:
    """List the inserts that `inserts: shop` means."""
    return [
        {name: row[name] for name in ("code", "grade", "note", "maker", "cutting_material")}
        | {"quantity": None if pd.isna(row["quantity"]) else row["quantity"]}
        for row in rows_of(catalog.tables["owned"])
    ]


def _filtered(frame: pd.DataFrame, filters: Filters) -> pd.DataFrame:
    for name, wanted in vars(filters).items():
        if wanted is None:
            continue
        if name not in frame:
            raise InputError("grades cannot be filtered by this; leave it out", name)
        frame = frame[_matches(name, frame[name], wanted)]
    return frame


def _matches(name: str, cells: "pd.Series[Any]", wanted: Any) -> "pd.Series[bool]":
    if name == "re_mm":
        return (cells - float(wanted)).abs() < 0.03
    if name in _CHOICES:
        with errors_at(name):
            return cells == plain_cell(wanted, _CHOICES[name])
    if name == "chipbreaker":
        return cells == str(wanted).strip("- ").upper()
    if name == "code":
        with suppress(InputError):
            wanted = parse_code(wanted).iso
    return cells.str.replace(" ", "").str.casefold().str.contains(wanted.replace(" ", "").casefold(), regex=False)
