"""Describe one insert code: its meaning, its catalog entry, and the nearest inserts."""

from typing import Any

import numpy as np

from expert.catalog.equivalents import near_grades
from expert.catalog.loading import Catalog
from expert.catalog.nearest import nearest_rows
from expert.catalog.schema import DIMENSIONS, WINDOW
from expert.catalog.tables import Row
from expert.catalog.tool_table import ToolTable
from expert.machining.codes import InsertCode, parse_code
from expert.machining.codes_tables import FORMS, SHAPES

NEAREST = 5


def explain_insert(text: str, catalog: Catalog) -> dict[str, Any]:
    """Build the advice's `insert` object, with None for what is unknown, and add the nearest catalog entries."""
    code = parse_code(text)
    offers = catalog.all_offers()
    maker = catalog.lookups.grade(code.grade or "").get("maker")
    # Another maker's grade makes it another maker's insert, though the letters are the same.
    own_rows = _rows(offers, code.iso) if maker or not code.grade else []
    held = [
        row
        for row in own_rows
        if maker in (None, row["maker"])
        and code.cutting_material in (None, row["cutting_material"])
        and (code.maker or "").casefold() in row["maker"].casefold()
    ]
    exact = [row for row in held if code.grade in (None, row["grade"])]
    nearest = [
        {
            "code": offers["code"].item(row),
            "distance": round(distance, 2),
            **_availability(_rows(offers, offers["code"][row])),
        }
        for row, distance in nearest_rows(code, offers, catalog.shop, NEAREST + 1)
        if not (held and offers["code"][row] == code.iso)
    ]
    return {
        **_from_code(code),
        **_from_names(code, catalog),
        **(_from_catalog(exact or held, code, bool(exact)) if held else {}),
        **({"cutting_material": code.cutting_material} if code.cutting_material else {}),
        "equivalents": _equivalents(code, (exact or held)[:1], catalog),
        "notes": list(code.notes),
        "named_maker": code.maker,
        "in_catalog": bool(exact),
        **_availability(held),
        "nearest": nearest[:NEAREST],
    }


def _equivalents(code: InsertCode, held: list[Row], catalog: Catalog) -> list[dict[str, Any]]:
    """Other makers' grades, for the first ISO group of this one."""
    grade = catalog.lookups.grade(catalog.lookups.key(code.maker or "", code.grade or ""))
    if not grade:
        return []
    kind = (held[0]["duty"] if held else "medium", code.family, code.chipbreaker or "")
    return [near._asdict() for near in near_grades(catalog, grade["maker"], grade["grade"], grade["iso_group"], *kind)]


def _rows(offers: ToolTable, code: str) -> list[Row]:
    return [offers.row(row) for row in np.flatnonzero(offers["code"] == code)]


def _from_code(code: InsertCode) -> dict[str, Any]:
    return {
        "code": code.iso,
        "ansi_code": code.ansi,
        "grade": code.grade,
        "shape": code.shape,
        "shape_name": SHAPES[code.shape][0],
        "nose_angle_deg": None if code.shape == "R" else code.nose_angle_deg,
        "clearance_deg": code.clearance_deg,
        "family": code.family,
        "tolerance": code.letters[2],
        "ground": code.ground,
        "form": code.letters[3],
        "form_name": FORMS.get(code.letters[3], "the maker's own design"),
        **{name: getattr(code, name) for name in DIMENSIONS},
        "edge": code.edge,
        "chipbreaker": code.chipbreaker,
        **dict.fromkeys(("basis", "derived", "source", *WINDOW)),
    }


def _from_names(code: InsertCode, catalog: Catalog) -> dict[str, Any]:
    grade = catalog.lookups.grade(code.grade or "")
    maker = grade.get("maker") if code.grade else catalog.maker_of(code.chipbreaker or "")
    breaker = catalog.lookups.chipbreakers.get(((maker or "").casefold(), code.chipbreaker or ""), {})
    by_group = catalog.lookups.grades.get(code.grade or "", {})
    return {
        "maker": grade.get("maker"),
        "cutting_material": grade.get("cutting_material"),
        "stability": {group: row["stability"] for group, row in by_group.items()},
        "duty": breaker.get("duty"),
        "chipbreaker_maker": breaker.get("maker"),
        "chipbreaker_groups": breaker.get("iso_groups", "").split(),
        "wiper": breaker["wiper"] == "yes" if breaker else None,
    }


def _from_catalog(rows: list[Row], code: InsertCode, offered: bool) -> dict[str, Any]:
    row = min(rows, key=lambda row: len(row["derived"]))
    derived = [part for part in row["derived"].split() if part != "grade" or (offered and code.grade)]
    known = {name: row[name] for name in ("maker", "duty", "wiper", "source", *DIMENSIONS, *WINDOW)}
    materials = {row["cutting_material"] for row in rows}
    if not code.grade and len(materials) == 1:
        known["cutting_material"] = materials.pop()
    return known | {"basis": "derived" if derived else "published", "derived": " ".join(derived)}


def _availability(rows: list[Row]) -> dict[str, Any]:
    return {
        "grades": sorted({row["grade"] for row in rows if "grade" not in row["derived"]}),
        "derived_grades": sorted({row["grade"] for row in rows if "grade" in row["derived"]}),
        "iso_groups": list(dict.fromkeys(row["iso_group"] for row in rows)),
    }
