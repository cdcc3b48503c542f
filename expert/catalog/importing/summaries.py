"""Combine a supplier's rows into grades, chipbreakers, windows and speeds by feed."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from expert.catalog.checking import rising_speed_text
from expert.catalog.importing.entries import Entry
from expert.catalog.properties import Lookups
from expert.catalog.schema import CUTTING_MATERIALS, DUTIES, SPEED_LINE, STABILITIES, TABLES, WINDOW
from expert.catalog.tables import Row, keys_of
from expert.machining.arrays import Columns

_BRITTLE = ("cermet", "ceramic")


@dataclass
class _FieldCounts:
    """How often each word is given for one grade or chipbreaker, by field."""

    maker: str
    source: str
    words: Counter[tuple[str, str]] = field(default_factory=Counter)

    def all(self, name: str) -> list[str]:
        """List a field's words, the most common first."""
        return [word for (field_name, word), _ in self.words.most_common() if field_name == name]


class GradeUsage:
    """Records what each grade and chipbreaker is used for, to build rows for the new ones."""

    def __init__(self, lookups: Lookups) -> None:
        self._lookups = lookups
        self._grades: dict[tuple[str, str, str], _FieldCounts] = {}
        self._breakers: dict[tuple[str, str], _FieldCounts] = {}
        self._materials: dict[tuple[str, str], str] = {}

    def cutting_material(self, maker: str, grade: str, entry: Entry) -> str:
        """Take the cutting material from the catalog, else from the first row, else from the grade's name."""
        known = self._lookups.grade_of(maker, grade).get("cutting_material") or self._materials.get((maker, grade))
        kind = known or entry.words.get("cutting_material") or self._lookups.kind_of_grade(grade)
        return str(kind) if kind in CUTTING_MATERIALS else "carbide"

    def knows(self, maker: str, grade: str) -> bool:
        return (maker, grade) in self._materials or bool(self._lookups.grade_of(maker, grade))

    def duty(self, entry: Entry, maker: str, chipbreaker: str) -> str:
        return entry.words.get("duty") or str(self._lookups.chipbreaker(maker, chipbreaker)["duty"])

    def add(self, entry: Entry, groups: tuple[str, ...], maker: str, source: str) -> None:
        words = [pair for pair in entry.words.items() if pair[0] in ("duty", "cut", "stability", "coating", "wiper")]
        for grade in entry.grades:
            self._materials.setdefault((maker, grade), self.cutting_material(maker, grade, entry))
            for group in groups:
                self._grades.setdefault((maker, grade, group), _FieldCounts(maker, source)).words.update(words)
        words += [("group", group) for group in groups]
        for breaker in filter(None, entry.chipbreakers):
            self._breakers.setdefault((maker, breaker), _FieldCounts(maker, source)).words.update(words)

    def new_grades(self) -> list[Row]:
        """A row for each grade in each group where the catalog has none."""
        return [
            {
                "maker": counts.maker,
                "grade": grade,
                "iso_group": group,
                "cutting_material": self._materials[maker, grade],
                "coating": self._coating(grade, counts),
                "basis": "published" if counts.all("stability") else "derived",
                "source": counts.source,
                **self._stability(self._materials[maker, grade], counts),
            }
            for (maker, grade, group), counts in self._grades.items()
            if not (
                self._lookups.grade_of(maker, grade) and group in self._lookups.grades[self._lookups.key(maker, grade)]
            )
        ]

    def new_chipbreakers(self) -> list[Row]:
        """A row for each chipbreaker that the catalog does not hold."""
        rows = []
        for (maker, name), counts in self._breakers.items():
            guess = self._lookups.chipbreaker(maker, name)
            if not guess["known"]:
                duty, groups = (
                    [*counts.all("duty"), guess["duty"]][0],
                    " ".join(counts.all("group")) or guess["iso_groups"],
                )
                wiper = "yes" if counts.all("wiper") == ["yes"] else "no"
                described = {"duty": duty, "iso_groups": groups, "wiper": wiper, "sharp": guess["sharp"]}
                rows.append({"maker": maker, "chipbreaker": name, **described, "source": counts.source})
        return rows

    def _coating(self, grade: str, counts: _FieldCounts) -> str:
        by_name = {"cvd": "cvd", "carbide": "pvd"}.get(self._lookups.kind_of_grade(grade), "none")
        return str(self._lookups.grade_of(counts.maker, grade).get("coating") or [*counts.all("coating"), by_name][0])

    def _stability(self, material: str, counts: _FieldCounts) -> dict[str, str]:
        """The worst set-up that the maker picks the grade for."""
        if stated := counts.all("stability"):
            stability, note = max(stated, key=STABILITIES.index), ""
        elif material in _BRITTLE:
            stability, note = "excellent", f"as a {material}"
        elif cuts := counts.all("cut"):
            tough = "interrupted" in cuts and material != "pcd"
            stability, note = "poor" if tough else "good", f"by its use in {' and '.join(sorted(cuts))} cuts"
        elif duties := counts.all("duty"):
            heaviest = max(duties, key=DUTIES.index)
            stability, note = STABILITIES[DUTIES.index(heaviest)], f"by its use in {heaviest} cuts"
        else:
            stability, note = "good", "by default: the table does not say"
        return {"stability": stability, "note": note and f"classed {note}"}


def merged_windows(rows: list[Row]) -> list[Row]:
    """One window for each key: the lower figures where rows of one duty differ, and the span of several duties."""
    by_key: dict[tuple[Any, ...], dict[str, Row]] = {}
    for row in rows:
        kept = by_key.setdefault(tuple(row[name] for name in TABLES["windows"].key), {}).setdefault(row["duty"], row)
        kept.update({name: min(kept[name], row[name]) for name in WINDOW})
    ends = {name: min if "min" in name else max for name in WINDOW if "rec" not in name}
    return [
        duties[max(duties, key=DUTIES.index)]
        | {name: outermost(row[name] for row in duties.values()) for name, outermost in ends.items()}
        for duties in by_key.values()
    ]


def falling_speeds(rows: list[Row], known: Columns) -> tuple[list[Row], list[tuple[str, str]]]:
    """Keep the rows whose speed falls as feed rises. Also return the place and reason for each other row.

    Of two speeds at one feed the lower is kept. Rules slow down for an interrupted cut, so a speed given for one
    counts only where the grade has no other. The rows must also fit the `known` speeds that they do not replace.
    """
    lines: dict[tuple[Any, ...], list[Row]] = {}
    for row in rows:
        lines.setdefault(tuple(row.get(name) or None for name in SPEED_LINE), []).append(row)
    known_points: dict[tuple[Any, ...], list[tuple[float, float]]] = {}
    for *key, fn_mm_rev, vc_m_min in keys_of(known, (*SPEED_LINE, "fn_mm_rev", "vc_m_min")):
        known_points.setdefault(tuple(part or None for part in key), []).append((fn_mm_rev, vc_m_min))
    kept, rising = [], []
    for line_key, points in lines.items():
        line: list[Row] = []
        steady = [row for row in points if not row["interrupted"]]
        feeds = {row["fn_mm_rev"] for row in steady or points}
        others = [point for point in known_points.get(line_key, ()) if point[0] not in feeds]
        for row in sorted(steady or points, key=lambda row: (row["fn_mm_rev"], row["vc_m_min"])):
            if line and row["fn_mm_rev"] == line[-1]["fn_mm_rev"]:
                continue
            if reason := _rise(row, [*others, *((finer["fn_mm_rev"], finer["vc_m_min"]) for finer in line[-1:])]):
                rising.append((row["place"], f"{row['grade']} in {row['material_code']}: {reason}"))
            else:
                line.append(row)
        kept += line
    return kept, rising


def _rise(row: Row, points: list[tuple[float, float]]) -> str:
    """Describe the first (feed, speed) against which the row's speed rises with feed, or return ""."""
    for point in points:
        finer, coarser = sorted([point, (row["fn_mm_rev"], row["vc_m_min"])])
        if coarser[1] > finer[1]:
            return rising_speed_text(coarser[1], coarser[0], finer[1], finer[0])
    return ""
