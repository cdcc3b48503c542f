"""What many rows of a supplier's table say together: of a grade, a chipbreaker, a window and a line of speeds."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from expert.catalog.checking import SPEED_LINE, rises
from expert.catalog.importing.entries import Entry
from expert.catalog.properties import Lookups
from expert.catalog.schema import CUTTING_MATERIALS, DUTIES, STABILITIES, TABLES, WINDOW
from expert.catalog.tables import Row

_BRITTLE = ("cermet", "ceramic")


@dataclass
class _FieldCounts:
    """The words that rows use of one grade or chipbreaker, counted by field."""

    maker: str
    source: str
    words: Counter[tuple[str, str]] = field(default_factory=Counter)

    def all(self, name: str) -> list[str]:
        """The commonest first."""
        return [word for (field_name, word), _ in self.words.most_common() if field_name == name]


class GradeUsage:
    """What each grade and chipbreaker is used for, from which the new ones get their rows."""

    def __init__(self, lookups: Lookups) -> None:
        self._lookups = lookups
        self._grades: dict[tuple[str, str], _FieldCounts] = {}
        self._breakers: dict[tuple[str, str], _FieldCounts] = {}
        self._materials: dict[str, str] = {}

    def cutting_material(self, grade: str, entry: Entry) -> str:
        """As the catalog has it, else as first stated, else as the grade's name suggests."""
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
                self._count(self._grades, (grade, group), _FieldCounts(maker, source), words)
        for breaker in filter(None, entry.chipbreakers):
            self._count(
                self._breakers,
                (maker, breaker),
                _FieldCounts(maker, source),
                words + [("group", group) for group in groups],
            )

    @staticmethod
    def _count(
        counts: dict[tuple[str, str], _FieldCounts],
        key: tuple[str, str],
        new: _FieldCounts,
        words: list[tuple[str, str]],
    ) -> None:
        counted = counts.setdefault(key, new).words
        for word in words:
            counted[word] += 1

    def new_grades(self) -> list[Row]:
        """A row for each grade in each group where the catalog has none."""
        return [
            {
                "maker": said.maker,
                "grade": grade,
                "iso_group": group,
                "cutting_material": self._materials[grade],
                "coating": self._coating(grade, said),
                "basis": "published" if said.all("stability") else "derived",
                "source": said.source,
                **self._stability(grade, said),
            }
            for (grade, group), said in self._grades.items()
            if group not in self._lookups.grades.get(grade, ())
        ]

    def new_chipbreakers(self) -> list[Row]:
        """A row for each chipbreaker that the catalog does not hold."""
        rows = []
        for (maker, name), said in self._breakers.items():
            guess = self._lookups.chipbreaker(maker, name)
            if not guess["known"]:
                duty, groups = [*said.all("duty"), guess["duty"]][0], " ".join(said.all("group")) or guess["iso_groups"]
                wiper = "yes" if said.all("wiper") == ["yes"] else "no"
                described = {"duty": duty, "iso_groups": groups, "wiper": wiper, "sharp": guess["sharp"]}
                rows.append({"maker": maker, "chipbreaker": name, **described, "source": said.source})
        return rows

    def _coating(self, grade: str, said: _FieldCounts) -> str:
        by_name = {"cvd": "cvd", "carbide": "pvd"}.get(self._lookups.kind_of_grade(grade), "none")
        return str(self._lookups.grade(grade).get("coating") or [*said.all("coating"), by_name][0])

    def _stability(self, grade: str, said: _FieldCounts) -> dict[str, str]:
        """The worst set-up that the maker picks the grade for."""
        if stated := said.all("stability"):
            stability, note = max(stated, key=STABILITIES.index), ""
        elif self._materials[grade] in _BRITTLE:
            stability, note = "excellent", f"as a {self._materials[grade]}"
        elif cuts := said.all("cut"):
            tough = "interrupted" in cuts and self._materials[grade] != "pcd"
            stability, note = "poor" if tough else "good", f"by its use in {' and '.join(sorted(cuts))} cuts"
        elif duties := said.all("duty"):
            heaviest = max(duties, key=DUTIES.index)
            stability, note = STABILITIES[DUTIES.index(heaviest)], f"by its use in {heaviest} cuts"
        else:
            stability, note = "good", "for want of any word on it"
        return {"stability": stability, "note": note and f"classed {note}"}


def merged_windows(rows: list[Row]) -> list[Row]:
    """One window for each key: the lower figures where rows of one duty differ, and the span of several duties."""
    by_key: dict[tuple[Any, ...], dict[str, Row]] = {}
    for row in rows:
        kept = by_key.setdefault(tuple(row[name] for name in TABLES["windows"].key), {}).setdefault(row["duty"], row)
        kept.update({name: min(kept[name], row[name]) for name in WINDOW})
    return [
        duties[max(duties, key=DUTIES.index)]
        | {
            name: (min if "min" in name else max)(row[name] for row in duties.values())
            for name in WINDOW
            if "rec" not in name
        }
        for duties in by_key.values()
    ]


def falling_speeds(rows: list[Row]) -> tuple[list[Row], list[tuple[int, str]]]:
    """The rows that make each line of speeds fall with feed, and the line and reason of each that would make it rise.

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
                reason = rises(row["vc_m_min"], row["fn_mm_rev"], finer["vc_m_min"], finer["fn_mm_rev"])
                rising.append((row["line"], f"{row['grade']} in {row['material_code']}: {reason}"))
            else:
                line.append(row)
        kept += line
    return kept, rising
