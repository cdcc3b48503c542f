"""Combine a supplier's rows into grades, chipbreakers, windows and speeds by feed."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from expert.catalog.checking import SPEED_LINE, rising_speed_text
from expert.catalog.importing.entries import Entry
from expert.catalog.properties import Lookups
from expert.catalog.schema import CUTTING_MATERIALS, DUTIES, STABILITIES, TABLES, WINDOW
from expert.catalog.tables import Row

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
        self._grades: dict[tuple[str, str], _FieldCounts] = {}
        self._breakers: dict[tuple[str, str], _FieldCounts] = {}
        self._materials: dict[str, str] = {}

    def cutting_material(self, grade: str, entry: Entry) -> str:
        """Take the cutting material from the catalog, else from the first row, else from the grade's name."""
        known = self._lookups.grade(grade).get("cutting_material") or self._materials.get(grade)
        kind = known or entry.words.get("cutting_material") or self._lookups.kind_of_grade(grade)
        return str(kind) if kind in CUTTING_MATERIALS else "carbide"

    def knows(self, grade: str) -> bool:
        return grade in self._materials or grade in self._lookups.grades

    def duty(self, entry: Entry, maker: str, chipbreaker: str) -> str:
        return entry.words.get("duty") or str(self._lookups.chipbreaker(maker, chipbreaker)["duty"])

    def add(self, entry: Entry, groups: tuple[str, ...], maker: str, source: str) -> None:
        words = [pair for pair in entry.words.items() if pair[0] in ("duty", "cut", "stability", "coating", "wiper")]
        for grade in entry.grades:
            self._materials.setdefault(grade, self.cutting_material(grade, entry))
            for group in groups:
                self._grades.setdefault((grade, group), _FieldCounts(maker, source)).words.update(words)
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
                "cutting_material": self._materials[grade],
                "coating": self._coating(grade, counts),
                "basis": "published" if counts.all("stability") else "derived",
                "source": counts.source,
                **self._stability(grade, counts),
            }
            for (grade, group), counts in self._grades.items()
            if group not in self._lookups.grades.get(grade, ())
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
        return str(self._lookups.grade(grade).get("coating") or [*counts.all("coating"), by_name][0])

    def _stability(self, grade: str, counts: _FieldCounts) -> dict[str, str]:
        """The worst set-up that the maker picks the grade for."""
        if stated := counts.all("stability"):
            stability, note = max(stated, key=STABILITIES.index), ""
        elif self._materials[grade] in _BRITTLE:
            stability, note = "excellent", f"as a {self._materials[grade]}"
        elif cuts := counts.all("cut"):
            tough = "interrupted" in cuts and self._materials[grade] != "pcd"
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


def falling_speeds(rows: list[Row]) -> tuple[list[Row], list[tuple[int, str]]]:
    """Keep the rows whose speed falls as feed rises. Also return the line and reason for each other row.

    Of two speeds at one feed the lower is kept. Rules slow down for an interrupted cut, so a speed given for one
    counts only where the grade has no other.
    """
    lines: dict[tuple[Any, ...], list[Row]] = {}
    for row in rows:
        lines.setdefault(tuple(row.get(name) for name in SPEED_LINE), []).append(row)
    kept, rising = [], []
    for points in lines.values():
        line: list[Row] = []
        steady = [row for row in points if not row["interrupted"]]
        for row in sorted(steady or points, key=lambda row: (row["fn_mm_rev"], row["vc_m_min"])):
            if line and row["fn_mm_rev"] == line[-1]["fn_mm_rev"]:
                continue
            if line and row["vc_m_min"] > line[-1]["vc_m_min"]:
                finer = line[-1]
                reason = rising_speed_text(row["vc_m_min"], row["fn_mm_rev"], finer["vc_m_min"], finer["fn_mm_rev"])
                rising.append((row["line"], f"{row['grade']} in {row['material_code']}: {reason}"))
            else:
                line.append(row)
        kept += line
    return kept, rising
