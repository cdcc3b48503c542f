"""An offer for an insert that the catalog does not hold: its own geometry, with a borrowed window and speeds."""

from typing import Any

import numpy as np

from expert.catalog.derived_ranges import DerivedRange, tidy_window
from expert.catalog.join_grades import offers_of, suitability
from expert.catalog.loading import Catalog
from expert.catalog.properties import with_properties
from expert.catalog.schema import STABILITIES, SUPERHARD, TABLES, WINDOW
from expert.catalog.tables import Row, columns_of, rows_of, take, texts
from expert.catalog.tool_table import ToolTable
from expert.errors import InputError
from expert.machining.codes import InsertCode

_FLAT_FORMS = "ANW"
_KIND_NAMES = {"cvd": "carbide", "uncoated": "uncoated carbide", "cbn": "CBN", "pcd": "PCD"}


class NotForThisGroup(Exception):
    """The insert is real, but nothing in the catalog supports using it in this ISO group."""


def stand_in(code: InsertCode, iso_group: str, catalog: Catalog) -> tuple[ToolTable, str]:
    """One row for an owned insert, and the sentence that says what stands in for it."""
    if code.re_mm is None:
        raise InputError("its code gives no nose radius; add it, as in CNMG 12 04 08")
    grade, kind = _speeds_from(code, iso_group, catalog)
    inserts = _with_properties(code, grade, iso_group, catalog)
    insert = rows_of(inserts)[0]
    borrowed = _as_catalogued(insert, catalog) or catalog.siblings.borrow(insert)
    known = insert["breaker_known"] or borrowed.own or kind in SUPERHARD
    window = borrowed.window if known else _reduced(borrowed.window, catalog)
    lender = borrowed.sibling
    inserts |= {name: np.array([figure]) for name, figure in window.items()}
    inserts |= {"derived": texts("derived", ["window"]), "source": texts("source", [f"borrowed from {_named(lender)}"])}
    if borrowed.own and not lender["code"]:
        inserts["duty"] = texts("duty", [lender["duty"]])
    offer = offers_of(inserts, [grade], np.array([grade != code.grade]), iso_group, catalog.lookups)
    if grade != code.grade:
        offer = _no_tougher_than_known(offer, code, catalog)
    return offer, _note(code, grade, kind, borrowed, known)


def _speeds_from(code: InsertCode, iso_group: str, catalog: Catalog) -> tuple[str, str]:
    """The grade whose speeds serve, and the kind of the owned grade."""
    lookups, usable = catalog.lookups, catalog.usable_grades(iso_group)
    known = lookups.grade(code.grade or "")
    if code.grade in usable:
        return known["grade"], known["cutting_material"]
    if known and code.grade in catalog.tables["speeds"]["grade"]:
        raise NotForThisGroup(f"grade {code.grade} has no speeds for ISO {iso_group}")
    if known:
        kind = known["cutting_material"]
        kind = {"none": "uncoated", "cvd": "cvd"}.get(known["coating"], kind) if kind == "carbide" else kind
    elif code.grade:
        kind = lookups.kind_of_grade(code.grade)
    else:
        # Only a flat top can be CBN or ceramic; with a chamfer or a tip in its code it is nothing else.
        flat = code.letters[3] in _FLAT_FORMS and not code.chipbreaker
        kind = "cbn" if flat and (iso_group == "H" or len(code.edge or "") > 2) else "carbide"
    grade = lookups.settings.grades[iso_group].get(kind)
    if grade not in usable:
        name = "CVD-coated carbide" if kind == "cvd" else _KIND_NAMES.get(kind, kind)
        raise NotForThisGroup(f"it is taken as {name}, which has no speeds for ISO {iso_group}")
    return str(grade), kind


def _with_properties(code: InsertCode, grade: str, iso_group: str, catalog: Catalog) -> dict[str, Any]:
    lookups = catalog.lookups
    # Makers give the same letters to different chipbreakers, so an unknown maker's grade makes these unknown too.
    maker = lookups.grade(code.grade).get("maker") if code.grade else catalog.maker_of(code.chipbreaker or "")
    row: Row = {"maker": maker or "unknown", "code": code.iso, "grades": grade, "iso_group": iso_group}
    row["thickness_mm"] = code.thickness_mm or code.ic_mm * lookups.settings.thickness_per_ic
    if lookups.grade(grade)["cutting_material"] in ("cbn", "pcd"):
        row["le_mm"] = min(code.le_mm, lookups.settings.tip_length_mm)
    return with_properties(columns_of([row], TABLES["inserts"]), lookups)


def _as_catalogued(insert: Row, catalog: Catalog) -> DerivedRange | None:
    """The window of the same maker's same code, where the catalog holds it in other grades."""
    held = catalog.insert_columns
    same = (held["code"] == insert["code"]) & (held["maker"] == insert["maker"])
    rows = rows_of(take(held, same & np.isin(held["iso_group"], ["", insert["iso_group"]])))
    if not rows or (rows[-1]["cutting_material"] in SUPERHARD) != (insert["cutting_material"] in SUPERHARD):
        return None
    return DerivedRange({name: rows[-1][name] for name in WINDOW}, rows[-1], own=True)


def _reduced(window: dict[str, float], catalog: Catalog) -> dict[str, float]:
    shares = catalog.lookups.settings.unknown_chipbreaker
    ap, ap_min, ap_max, fn, fn_min, fn_max = (window[name] for name in WINDOW)
    return tidy_window((ap, ap_min, ap_max * shares["ap"]), (fn, fn_min, fn_max * shares["fn"]))


def _no_tougher_than_known(offer: ToolTable, code: InsertCode, catalog: Catalog) -> ToolTable:
    """A slow grade lends its speeds but not its toughness."""
    own = catalog.lookups.grade(code.grade or "").get("stability", "good")
    rank = min(STABILITIES.index(own), STABILITIES.index(offer["stability"][0]))
    low, high = map(float, catalog.lookups.settings.class_ranges[STABILITIES[rank]])
    return offer.with_columns(
        stability=[STABILITIES[rank]],
        toughness=[rank + 1.0],
        grade_low=[low],
        grade_high=[high],
        suitability=[suitability(low, high)],
    )


def _note(code: InsertCode, grade: str, kind: str, borrowed: DerivedRange, known: bool) -> str:
    owned = f"{code.iso} {code.grade or ''}".strip()
    limits = "fitted to its size" if known else "reduced because its chipbreaker is unknown"
    note = f"{owned} is not in the catalog: its depth and feed limits are those of {_named(borrowed.sibling)}, {limits}"
    if known and borrowed.sibling["code"] == code.iso:
        note = f"The catalog holds {code.iso} only in other grades, and its depth and feed limits are kept"
    if grade == code.grade:
        return f"{note}."
    return f"{note}. Its grade is taken as {_KIND_NAMES.get(kind, kind)}, at the speeds of {grade}."


def _named(sibling: Row) -> str:
    breaker = f"{sibling['chipbreaker']} chipbreaker" if sibling["chipbreaker"] else "plain inserts"
    return str(sibling["code"] or f"{sibling['maker']}'s {breaker} in {sibling['grades']}")
