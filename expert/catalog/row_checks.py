"""Checks on the figures of one row, shared by `catalog check` and `catalog import`."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any

from expert.catalog.nearest import CatalogSettings
from expert.catalog.schema import WINDOW
from expert.machining.codes import InsertCode
from expert.machining.codes_tables import edge_length_mm
from expert.machining.units import MM_PER_INCH

Fault = tuple[str, str]
"""The column at fault, and what is wrong with it."""

# Makers round an inch size to a tenth of a millimetre, and some grind a nose just under its nominal radius.
_ROUNDING_MM = 0.06
_ROUNDING_SHARE = 0.02
_ANY_NOSE_MM_REV = 0.5
IN_INCHES = "; is it in inches?"


def insert_faults(code: InsertCode, row: Mapping[str, Any], settings: CatalogSettings) -> Iterator[Fault]:
    """Check the dimensions against the code, and the window against both. Skip figures that are NaN or missing."""
    for name in ("ic_mm", "thickness_mm", "re_mm"):
        stated, coded = row.get(name), getattr(code, name)
        if stated is None or stated != stated:
            if coded is None:
                yield name, f"{code.iso} does not give it, and neither does the row"
        elif coded is not None and abs(stated - coded) > _ROUNDING_MM + _ROUNDING_SHARE * coded:
            hint = IN_INCHES if abs(stated * MM_PER_INCH - coded) < 0.1 * coded else ""
            yield name, f"{stated:g} mm does not fit {code.iso}, which means {coded:g} mm{hint}"
    side_mm = edge_length_mm(code.shape, code.ic_mm)
    edge_mm = row["le_mm"] if row.get("le_mm", 0) > 0 else code.le_mm
    if edge_mm > side_mm * (1 + _ROUNDING_SHARE) + _ROUNDING_MM:
        yield "le_mm", f"{edge_mm:g} mm is longer than a side of {code.iso}, {side_mm:.1f} mm"
    for name in WINDOW[:3]:
        if row.get(name, 0) > edge_mm:
            yield name, f"{row[name]:g} mm is deeper than the edge is long, {edge_mm:g} mm"
    most_fn_mm_rev = max(settings.plausible_fn_per_re * (code.re_mm or code.ic_mm), _ANY_NOSE_MM_REV)
    for name in WINDOW[3:]:
        if row.get(name, 0) > most_fn_mm_rev:
            yield name, f"expected at most {most_fn_mm_rev:g} mm/rev for the nose of {code.iso}, got {row[name]:g}"
            break
    yield from window_faults(row, settings)


def window_faults(row: Mapping[str, Any], settings: CatalogSettings) -> Iterator[Fault]:
    """Find least, recommended and most values out of order, and implausible feeds."""
    for recommended, least, most in (WINDOW[:3], WINDOW[3:]):
        given = [(name, row[name]) for name in (least, recommended, most) if row.get(name, -1) >= 0]
        for (lower_name, lower), (upper_name, upper) in pairwise(given):
            if lower > upper:
                yield lower_name, f"{lower:g} is above {upper_name}, {upper:g}; expected least <= recommended <= most"
        yield from ((name, "expected a number above 0, got 0") for name, value in given if not value and name != least)
    name, bounds = ("fn_max_mm_rev",) * 2 if row.get("fn_max_mm_rev", 0) > 0 else ("fn_rec_mm_rev", "fn_mm_rev")
    if row.get(name, 0) > 0:
        yield from _implausible(name, row[name], settings.plausible[bounds], "mm/rev")


def speed_faults(row: Mapping[str, Any], settings: CatalogSettings, cutting_material: str = "") -> Iterator[Fault]:
    """Find a speed outside its own range, and a feed or speed that is implausible for its material and group."""
    yield from _implausible("fn_mm_rev", row["fn_mm_rev"], settings.plausible["fn_mm_rev"], "mm/rev")
    by_group, group = settings.plausible_speeds.get(cutting_material), row.get("iso_group")
    if not by_group or not group:
        yield from _implausible("vc_m_min", row["vc_m_min"], settings.plausible["vc_m_min"], "m/min")
    elif group not in by_group:
        yield "iso_group", f"{cutting_material} does not cut ISO {group}; check the grade's cutting material"
    else:
        unit = f"m/min for {cutting_material} in ISO {group}"
        yield from _implausible("vc_m_min", row["vc_m_min"], by_group[group], unit)
    if row.get("vc_min_m_min", 0) > row["vc_m_min"] or row["vc_m_min"] > row.get("vc_max_m_min", row["vc_m_min"]):
        yield "vc_m_min", f"{row['vc_m_min']:g} is outside its own range; expected least <= recommended <= most"


def chipbreaker_faults(code: InsertCode, grade: str, cutting_material: str) -> Iterator[Fault]:
    """Find a chipbreaker on CBN or ceramic. Only a maker's special tip, marked by a prefix, can have one."""
    if code.chipbreaker and not code.prefix and cutting_material in ("cbn", "ceramic"):
        yield "grades", f"{grade} is {cutting_material}, in which no insert with chipbreaker {code.chipbreaker} comes"


def _implausible(name: str, value: float, bounds: list[float], unit: str) -> Iterator[Fault]:
    low, high = bounds
    if not low <= value <= high:
        hint = IN_INCHES if name.startswith("fn") and value < low else ""
        yield name, f"expected {low:g} to {high:g} {unit}, got {value:g}{hint}"
