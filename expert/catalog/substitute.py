"""Build a row for an insert that is not in the catalog: its own geometry, with a derived window and speeds."""

from typing import Any

import numpy as np

from expert.catalog.derived_ranges import DerivedRange, tidy_window
from expert.catalog.join_grades import offers_of, suitability
from expert.catalog.loading import Catalog
from expert.catalog.makers import DEFAULT_MAKER
from expert.catalog.properties import with_properties
from expert.catalog.schema import HSS, ISO_BODIES, STABILITIES, SUPERHARD, TABLES, WINDOW
from expert.catalog.tables import Row, columns_of, is_built_in, read_columns, rows_of, take, texts
from expert.catalog.tool_table import ToolTable
from expert.errors import InputError
from expert.machining.codes import InsertCode, parse_code

_FLAT_FORMS = "ANW"
_KIND_NAMES = {"cvd": "carbide", "uncoated": "uncoated carbide", "cbn": "CBN", "pcd": "PCD"}


class NotForThisGroup(Exception):
    """The insert is real, but nothing in the catalog supports using it in this ISO group."""


def substitute_row(code: InsertCode, iso_group: str, catalog: Catalog) -> tuple[ToolTable, str]:
    """Build the row for an owned insert, and a sentence that says where its figures come from."""
    if code.re_mm is None:
        raise InputError("its code gives no nose radius; add it, as in CNMG 12 04 08")
    own = _own_grade(code, catalog)
    grade, kind = _speeds_from(code, own, iso_group, catalog)
    borrowed = catalog.lookups.grade(grade) is not own and grade != HSS
    inserts = _with_properties(code, own, grade, iso_group, catalog)
    insert = rows_of(inserts)[0]
    derived = _as_catalogued(insert, catalog) or catalog.published_ranges.derive(insert)
    known = derived.own or kind in SUPERHARD or _knows_chipbreaker(insert, catalog)
    window = derived.window if known else _reduced(derived.window, catalog)
    if kind in SUPERHARD and (usual := _of_iso_body(insert, iso_group, catalog)) and not derived.own:
        derived, window = usual, usual.window
    origin = derived.origin
    inserts |= {name: np.array([figure]) for name, figure in window.items()}
    inserts |= {"derived": texts("derived", ["window"]), "source": texts("source", [f"derived from {_named(origin)}"])}
    if derived.own and not origin["code"]:
        inserts["duty"] = texts("duty", [origin["duty"]])
    offer = offers_of(inserts, [grade], np.array([borrowed]), iso_group, catalog.lookups)
    if borrowed:
        offer = _limit_toughness(offer, own, catalog)
    return offer, _note(code, grade if borrowed else "", kind, derived, known)


def _own_grade(code: InsertCode, catalog: Catalog) -> Row:
    """What the tables say of the owned grade. Nothing, if the user names another maker or cutting material for it."""
    lookups = catalog.lookups
    known = lookups.grade_of(code.maker, code.grade or "") if code.maker else lookups.grade(code.grade or "")
    return known if code.cutting_material in (None, known.get("cutting_material")) else {}


def _speeds_from(code: InsertCode, own: Row, iso_group: str, catalog: Catalog) -> tuple[str, str]:
    """Choose the key of the grade whose speeds are used. Also return the kind of the owned grade."""
    lookups = catalog.lookups
    if code.cutting_material == "hss":
        return HSS, "hss"
    if own:
        key = lookups.key(own["maker"], own["grade"])
        if iso_group.replace("O", "N") in lookups.grades[key] or iso_group == "O":
            return key, own["cutting_material"]
        # A chart lists fewer groups than a grade serves, so only a whole table of speeds can rule one out.
        whole = own["maker"] == DEFAULT_MAKER or not is_built_in(own["file"])
        if (whole and own["grade"] in catalog.tables["speeds"]["grade"]) or own["speeds_of"]:
            raise NotForThisGroup(f"grade {code.grade} has no speeds for ISO {iso_group}")
        kind = own["cutting_material"]
        kind = {"none": "uncoated", "cvd": "cvd"}.get(own["coating"], kind) if kind == "carbide" else kind
    elif code.cutting_material:
        kind = code.cutting_material
    elif code.grade:
        kind = lookups.kind_of_grade(code.grade)
    else:
        # Only a flat top can be CBN or ceramic; with a chamfer or a tip in its code it is nothing else.
        flat = code.letters[3] in _FLAT_FORMS and not code.chipbreaker
        kind = "cbn" if flat and (iso_group == "H" or len(code.edge or "") > 2) else "carbide"
    grade = lookups.settings.grades[iso_group].get(kind)
    if grade not in catalog.usable_grades(iso_group):
        name = "CVD-coated carbide" if kind == "cvd" else _KIND_NAMES.get(kind, kind)
        is_ = "is" if own or code.cutting_material else "is assumed to be"
        raise NotForThisGroup(f"it {is_} {name}, which has no speeds for ISO {iso_group}")
    return str(grade), kind


def _with_properties(code: InsertCode, own: Row, grade: str, iso_group: str, catalog: Catalog) -> dict[str, Any]:
    lookups, speeds = catalog.lookups, catalog.lookups.grade(grade)
    # Makers give the same letters to different chipbreakers, so an unknown maker's grade makes these unknown too.
    maker = code.maker or (own.get("maker") if code.grade else catalog.maker_of(code.chipbreaker or ""))
    row: Row = {"maker": maker or "unknown", "code": code.iso, "grades": speeds.get("grade"), "iso_group": iso_group}
    row["thickness_mm"] = code.thickness_mm or code.ic_mm * lookups.settings.thickness_per_ic
    if speeds.get("cutting_material") in ("cbn", "pcd"):
        row["le_mm"] = min(code.le_mm, lookups.settings.tip_length_mm)
    inserts = with_properties(columns_of([row], TABLES["inserts"]), lookups)
    return inserts | {"sharp": inserts["sharp"] | (grade == HSS)}


def _knows_chipbreaker(insert: Row, catalog: Catalog) -> bool:
    """Whether a derived window can be trusted. Of most makers' chipbreakers, only the name and the duty are known."""
    row = catalog.lookups.chipbreaker(insert["maker"], insert["chipbreaker"])
    return bool(row["known"] and (row["maker"] == DEFAULT_MAKER or not is_built_in(row["file"])))


def _of_iso_body(insert: Row, iso_group: str, catalog: Catalog) -> DerivedRange | None:
    """The window of the usual ceramic or PCD insert with the nearest nose, kept within this one's edge."""
    if insert["cutting_material"] == "cbn":
        return None
    bodies = [
        body
        for body in rows_of(read_columns(ISO_BODIES, catalog.shop))
        if insert["cutting_material"] in body["cutting_materials"].split() and iso_group in body["iso_groups"].split()
    ]
    if not bodies:
        return None
    body = min(bodies, key=lambda body: abs((parse_code(body["code"]).re_mm or 0) - insert["re_mm"]))
    settings = catalog.lookups.settings
    ap, ap_min, ap_max, fn, fn_min, fn_max = (body[name] for name in WINDOW)
    ap_max = min(ap_max, settings.edge_share.get(insert["shape"], 0.2) * insert["le_mm"])
    fn_max = min(fn_max, settings.fn_per_re * max(insert["re_mm"], settings.least_nose_mm))
    return DerivedRange(tidy_window((ap, ap_min, ap_max), (fn, fn_min, fn_max)), body | {"chipbreaker": ""}, False)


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


def _limit_toughness(offer: ToolTable, own: Row, catalog: Catalog) -> ToolTable:
    """Limit toughness to that of the owned grade, since the substitute grade may be tougher."""
    rank = min(STABILITIES.index(own.get("stability", "good")), STABILITIES.index(offer["stability"][0]))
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
    if known and derived.own and derived.origin["code"] == code.iso:
        note = f"{owned} gets the depth and feed limits that the catalog gives for {code.iso}"
        note = note if code.grade else f"{code.iso} gets the catalog's depth and feed limits"
    if not grade:
        return f"{note}."
    name = _KIND_NAMES.get(kind, kind)
    if code.cutting_material:
        return f"{note}. It is {name}, so it gets the speeds of {grade}."
    return f"{note}. Its grade is assumed to be {name}, with the speeds of {grade}."


def _named(origin: Row) -> str:
    breaker = f"{origin['chipbreaker']} chipbreaker" if origin["chipbreaker"] else "plain inserts"
    return str(origin["code"] or f"{origin['maker']}'s {breaker} in {origin['grades']}")
