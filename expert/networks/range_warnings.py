"""Warnings and notes on a prediction that is interpolated or outside the trained range."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from expert.machining.arrays import Floats
from expert.materials.lookup import Material
from expert.networks.hardness_series import HardnessSeries
from expert.networks.speed_grid import SAME_HARDNESS, SpeedByHardness

RANGED = {"re_mm": "nose radius", "ic_mm": "inscribed circle", "ap_mm": "depth of cut"}
Spans = Mapping[str, tuple[float, float]]

# A feed this near the published ones gets a note, not a warning. Below them the speed is on the safe side.
_NEAR_FEEDS = (0.4, 1.25)


class Remark(NamedTuple):
    text: str
    is_warning: bool


def sorted_remarks(remarks: list[Remark]) -> dict[str, list[str]]:
    return {
        "flags": [remark.text for remark in remarks if remark.is_warning],
        "notes": [remark.text for remark in remarks if not remark.is_warning],
    }


def material_remarks(
    grade: str, material: Material, series: HardnessSeries, curve: SpeedByHardness
) -> Iterator[Remark]:
    """Report a speed that is taken from another material, grade or hardness."""
    used = curve.around(material.hardness_hv)
    rows = " and ".join(str(curve.points[position]) for position in used)
    origins = {curve.origins[position] for position in used}
    if not curve.serves:
        yield Remark(f"The maker does not list grade {grade} for {series.name}, so it is never advised there.", True)
    if curve.points[0].code not in series.codes:
        share = "that" if series.factor == 1 else f"{series.factor:.0%} of that"
        text = f"No speed is published for {material.description} ({material.code}): this is {share} for {rows}"
        yield Remark(f"{text}, corrected for hardness. Try it on one part first.", True)
    elif all(point.code != material.code for point in curve.points):
        text = f"No speed is published for {material.code}: it is taken from {rows}"
        yield Remark(f"{text}, corrected for hardness.", False)
    if "gap" in origins:
        gaps = " or ".join(str(curve.points[position]) for position in used if curve.origins[position] == "gap")
        yield Remark(f"Grade {grade} has no published speed for {gaps}; it is estimated from other grades.", False)
    if "general" in origins:
        text = f"No speed is published for grade {grade}. This one is estimated from its kind, coating and ISO class"
        yield Remark(f"{text}, on the cautious side. Check it against the box.", True)
    law = curve.law
    beyond = material.hardness_hv / np.clip(material.hardness_hv, curve.points_hv[0], curve.points_hv[-1])
    if not law.least - SAME_HARDNESS <= beyond**-law.exponent <= law.most + SAME_HARDNESS:
        side = "harder" if beyond > 1 else "softer"
        text = f"The work is {side} than the trained range of speeds, which ends at {rows}"
        yield Remark(f"{text}. Try the speed on one part first.", True)


def feed_remarks(grade: str, published: Floats, fn_mm_rev: float, table_fn_mm_rev: float) -> list[Remark]:
    """Report a feed outside those published for the grade."""
    low, high = float(published[0]), float(published[-1])
    if low - 1e-9 <= table_fn_mm_rev <= high + 1e-9:
        return []
    done = f"the speed for {low:g} mm/rev is kept" if table_fn_mm_rev < low else "the speed is extrapolated"
    feed = f"A feed of {fn_mm_rev:.3g} mm/rev"
    if table_fn_mm_rev != fn_mm_rev:
        feed += f", which gives the same chip as {table_fn_mm_rev:.2g} mm/rev at the table's entering angle,"
    text = f"{feed} is outside the trained range of grade {grade} ({_span(low, high)} mm/rev), so {done}."
    return [Remark(text, not _NEAR_FEEDS[0] * low <= table_fn_mm_rev <= _NEAR_FEEDS[1] * high)]


def insert_remarks(
    insert: Mapping[str, Any], own: Spans | None, of_all: Collection[Spans], depth_given: bool
) -> list[Remark]:
    """Report an insert outside its geometry's trained range. Outside that of all geometries, it is a warning."""
    if own is None:
        return [
            Remark(
                f"The feed network was trained on no insert like {insert['code']}, so the feed is the catalog's.", False
            )
        ]
    remarks = []
    for name, (low, high) in own.items():
        if not _inside(insert[name], low, high):
            usual = _inside(insert[name], min(one[name][0] for one in of_all), max(one[name][1] for one in of_all))
            text = (
                f"The {RANGED[name]} of {insert[name]:g} mm is outside the trained range of feeds "
                f"for inserts like {insert['code']} ({_span(low, high)} mm)."
            )
            remarks.append(Remark(text, depth_given if name == "ap_mm" else not usual))
    return remarks


def _inside(value: float, low: float, high: float) -> bool:
    return 0.98 * low <= value <= 1.02 * high


def _span(low: float, high: float) -> str:
    return f"{low:g}" if low == high else f"{low:g}-{high:g}"
