"""Join inserts to their grades, to make the tool table of one ISO group."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from expert.catalog.properties import Lookups
from expert.catalog.schema import DIMENSIONS, HSS, STABILITIES, SUPERHARD, WINDOW
from expert.catalog.tables import Row, is_built_in, keys_of, texts
from expert.catalog.tool_table import ToolTable
from expert.machining.arrays import Columns, Ints, Mask

# The hard, wear-resistant end of the ISO 513 scale lies below this.
HARD_END_OF_RANGE = 25
_OF_THE_INSERT = (
    *("code", "maker", "source", "shape", "nose_angle_deg", "clearance_deg", "family", *DIMENSIONS),
    *("wiper", "sharp", "edges", "chipbreaker", "duty", "breaker_group", *WINDOW),
)
_OF_THE_GRADE = {"cutting_material": str, "coating": str, "stability": str} | dict.fromkeys(
    ("toughness", "grade_low", "grade_high", "suitability"), float
)


def in_grades(inserts: Columns, usable: set[str], iso_group: str, lookups: Lookups) -> tuple[Ints, list[str], Mask]:
    """Return each offer's row, the key of its grade, and whether it is only assumed to be sold in that grade.

    A later row replaces an earlier one of the same code and grade, and a row for this group replaces a general one.
    """
    takes_breaker = {grade for grade in usable if lookups.grade(grade)["cutting_material"] not in SUPERHARD}
    found: dict[tuple[str, str], tuple[int, bool]] = {}
    cells = keys_of(inserts, ("code", "grades", "derived_grades", "breaker_grades", "maker"))
    for group in ("", iso_group):
        for row in np.flatnonzero(inserts["iso_group"] == group).tolist():
            code, published, derived, of_breaker, maker = cells[row]
            for name in (*published.split(), *derived.split()):
                if (grade := lookups.key(maker, name)) in usable:
                    found[code, grade] = (row, name not in published.split())
            for grade in (lookups.key(maker, name) for name in of_breaker.split()):
                if grade in takes_breaker and (group or (code, grade) not in found):
                    found[code, grade] = (row, found.get((code, grade), (row, True))[1])
    order = sorted(found)
    rows = np.array([found[key][0] for key in order], dtype=np.intp)
    return rows, [grade for _, grade in order], np.array([found[key][1] for key in order], dtype=bool)


def offers_of(
    inserts: Columns, grades: Sequence[str], grade_derived: Mask, iso_group: str, lookups: Lookups
) -> ToolTable:
    """Build the tool table of inserts in one grade each, with every column that a rule may test."""
    positions = {grade: position for position, grade in enumerate(dict.fromkeys(grades))}
    classes = [grade_class(grade, iso_group, lookups) for grade in positions]
    each = np.array([positions[grade] for grade in grades], dtype=np.intp)
    of_grade = {name: np.array([row[name] for row in classes], kind)[each] for name, kind in _OF_THE_GRADE.items()}
    marks = zip(inserts["derived"].tolist(), grade_derived.tolist(), strict=True)
    derived = texts("derived", [f"{parts} grade".strip() if in_grade else parts for parts, in_grade in marks])
    groups = inserts["breaker_groups"]
    speed_keys = zip(grades, inserts["family"].tolist(), strict=True)
    built_in = {file: is_built_in(file) or not file for file in set(inserts["file"].tolist())}
    return ToolTable(
        {
            **{name: inserts[name] for name in _OF_THE_INSERT},
            **of_grade,
            "grade": texts("grade", [row["grade"] for row in classes])[each],
            "grade_key": texts("", [lookups.speed_key(key, iso_group, family) for key, family in speed_keys]),
            "sold_in_grade": ~grade_derived,
            "from_shop": np.array([not built_in[file] for file in inserts["file"].tolist()], dtype=bool),
            "derived": derived,
            "basis": np.where(derived == "", "published", "derived"),
            "breaker_suits": (groups == "") | (np.char.find(groups, iso_group.replace("O", "N")) >= 0),
        }
    )


def grade_class(grade: str, iso_group: str, lookups: Lookups) -> dict[str, Any]:
    """Return a grade's material and toughness in one group. With no published range, use that of its class."""
    unknown: Row = {"grade": grade, "cutting_material": "carbide", "coating": "pvd", "stability": "good"}
    row = lookups.grades.get(grade, {}).get(iso_group.replace("O", "N")) or lookups.grade(grade) or unknown
    if grade == HSS:
        row = {"grade": HSS, "cutting_material": "hss", "coating": "none", "stability": "poor"}
    low, high = row.get("grade_low", np.nan), row.get("grade_high", np.nan)
    if not high > low:
        low, high = lookups.settings.class_ranges[row["stability"]]
    toughness = STABILITIES.index(row["stability"]) + 1
    return {**row, "toughness": toughness, "grade_low": low, "grade_high": high, "suitability": suitability(low, high)}


def suitability(low: float, high: float) -> float:
    """Share of an ISO 513 range below 25: (25 - low) / (high - low), kept within 0 to 1, for high above low.

    Source: Solarte Pardo (2018), table 2-6.

    >>> suitability(10, 40), suitability(30, 50)
    (0.5, 0.0)
    """
    return min(1.0, max(0.0, (HARD_END_OF_RANGE - low) / (high - low)))
