"""Build a row for an insert that is not in the catalog: its own geometry, with a derived window and speeds."""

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


def substitute_row(code: InsertCode, iso_group: str, catalog: Catalog) -> tuple[ToolTable, str]:
    """Build the row for an owned insert, and a sentence that says where its figures come from."""
    if code.re_mm is None:
        raise InputError("its code gives no nose radius; add it, as in CNMG 12 04 08")
    grade, kind = _speeds_from(code, iso_group, catalog)
    inserts = _with_properties(code, grade, iso_group, catalog)
    insert = rows_of(inserts)[0]
    derived = _as_catalogued(insert, catalog) or catalog.published_ranges.derive(insert)
    known = insert["breaker_known"] or derived.own or kind in SUPERHARD
    window = derived.window if known else _reduced(derived.window, catalog)
    origin = derived.origin
    inserts |= {name: np.array([figure]) for name, figure in window.items()}
    inserts |= {"derived": texts("derived", ["window"]), "source": texts("source", [f"derived from {_named(origin)}"])}
    if derived.own and not origin["code"]:
        inserts["duty"] = texts("duty", [origin["duty"]])
    offer = offers_of(inserts, [grade], np.array([grade != code.grade]), iso_group, catalog.lookups)
    if grade != code.grade:
        offer = _limit_toughness(offer, code, catalog)
    return offer, _note(code, grade, kind, derived, known)


def _speeds_from(code: InsertCode, iso_group: str, catalog: Catalog) -> tuple[str, str]:
    """Choose the grade whose speeds are used. Also return the kind of the owned grade."""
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
        raise NotForThisGroup(f"it is assumed to be {name}, which has no speeds for ISO {iso_group}")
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


def _limit_toughness(offer: ToolTable, code: InsertCode, catalog: Catalog) -> ToolTable:
    """Limit toughness to that of the owned grade, since the substitute grade may be tougher."""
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


def _note(code: InsertCode, grade: str, kind: str, derived: DerivedRange, known: bool) -> str:
    owned = f"{code.iso} {code.grade or ''}".strip()
    limits = "scaled to its size" if known else "reduced because its chipbreaker is unknown"
    note = f"{owned} is not in the catalog: its depth and feed limits are those of {_named(derived.origin)}, {limits}"
    if known and derived.origin["code"] == code.iso:
        note = f"The catalog holds {code.iso} only in other grades, and its depth and feed limits are kept"
    if grade == code.grade:
        return f"{note}."
    return f"{note}. Its grade is assumed to be {_KIND_NAMES.get(kind, kind)}, with the speeds of {grade}."


def _named(origin: Row) -> str:
    breaker = f"{origin['chipbreaker']} chipbreaker" if origin["chipbreaker"] else "plain inserts"
    return str(origin["code"] or f"{origin['maker']}'s {breaker} in {origin['grades']}")
