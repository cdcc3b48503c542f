"""Sort a supplier's rows into the catalog's tables, and refuse the faulty ones."""

from collections.abc import Iterator
from typing import Any

from expert.catalog.importing.entries import Entry
from expert.catalog.importing.materials import how_taken, material_columns, stated_hardness
from expert.catalog.importing.summaries import GradeUsage
from expert.catalog.loading import Catalog
from expert.catalog.makers import maker_name
from expert.catalog.row_checks import Fault, chipbreaker_faults, insert_faults, speed_faults, window_faults
from expert.catalog.schema import WINDOW
from expert.catalog.tables import Row, keys_of
from expert.errors import InputError, did_you_mean
from expert.machining.codes import InsertCode


class RowCollector:
    """Collects the rows of each table. An entry is taken whole or not at all."""

    def __init__(self, catalog: Catalog, default_maker: str, default_source: str) -> None:
        self._catalog, self._lookups = catalog, catalog.lookups
        self._default_maker, self._default_source = default_maker, default_source
        self._makers = {row["maker"] for rows in catalog.lookups.grades.values() for row in rows.values()}
        self._insert_places: dict[tuple[str, str, str, str], str] = {}
        self._window_grades: dict[tuple[str, str], dict[tuple[str, str], None]] = {}
        windows = keys_of(catalog.tables["windows"], ("maker", "chipbreaker", "grade", "iso_group"))
        # A window without a grade holds for all of its maker's.
        for maker, breaker, grade, group in (window for window in windows if window[2]):
            self._window_grades.setdefault((maker, breaker), {})[grade, group] = None
        self.rows: dict[str, list[Row]] = {"inserts": [], "windows": [], "speeds": [], "feeds": []}
        self.usage = GradeUsage(catalog.lookups)
        self.remarks: dict[str, None] = {}

    def add(self, entry: Entry) -> None:
        """Add an entry's figures, or raise its first fault."""
        if not entry.grades and entry.speeds:
            raise InputError("the row names no grade", "grade")
        if not entry.grades and not entry.code:
            raise InputError("the row names no insert", "code")
        if entry.words.get("cutting_material") == "hss":
            raise InputError("high-speed steel has no grades to import; list it with --owned", "cutting_material")
        source = entry.words.get("source", self._default_source)
        common: Row = {"maker": self._maker(entry), "source": source, "place": entry.place}
        speeds = list(self._speeds(entry, common))
        groups = entry.groups or tuple(dict.fromkeys(row["iso_group"] for row in speeds))
        for column, cause in self._faults(entry, groups, common["maker"], speeds):
            raise InputError(cause, column)
        if entry.code:
            self._add_inserts(entry, entry.code, groups, common)
        elif all(name in entry.figures for name in WINDOW if "rec" not in name):
            self.rows["windows"] += self._windows(entry, groups, common)
        elif not speeds:
            raise InputError("the row gives no insert code, no speed, and no range of both depth and feed")
        self.rows["speeds"] += speeds
        self.usage.add(entry, groups, common["maker"], common["source"])

    def lacks_grade(self, entry: Entry) -> bool:
        """Whether a grade's ISO group is unknown: not in the entry, the catalog or an earlier row."""
        maker = self._maker(entry)
        return not (entry.groups or entry.speeds or all(self.usage.knows(maker, grade) for grade in entry.grades))

    def _maker(self, entry: Entry) -> str:
        """Find the entry's maker. Where none is stated, a known grade keeps its maker, whoever sells it."""
        if "maker" not in entry.words and entry.grades and (known := self._lookups.grade(entry.grades[0])):
            if maker_name(entry.words.get("seller", ""), self._catalog.shop) != known["maker"]:
                self.remarks[f"Grades named like {known['maker']}'s are taken to be theirs. If not, give --maker."] = (
                    None
                )
            return str(known["maker"])
        maker = maker_name(
            entry.words.get("maker") or entry.words.get("seller", self._default_maker), self._catalog.shop
        )
        return next((name for name in self._makers if f"{name} ".casefold().startswith(f"{maker} ".casefold())), maker)

    def _faults(self, entry: Entry, groups: tuple[str, ...], maker: str, speeds: list[Row]) -> Iterator[Fault]:
        settings = self._lookups.settings
        if entry.code:
            yield from insert_faults(entry.code, entry.figures, settings)
        else:
            yield from window_faults(entry.figures, settings)
        if entry.figures.get("edges", 1) < 1:
            yield "edges", f"expected at least 1, got {entry.figures['edges']:g}"
        for row in speeds:
            yield from speed_faults(row, settings, self.usage.cutting_material(maker, row["grade"], entry))
        for grade in entry.grades:
            known = self._lookups.grade_of(maker, grade)
            material = self.usage.cutting_material(maker, grade, entry)
            if known and entry.words.get("cutting_material", material) != material:
                yield "grades", f"{grade} is already {known['maker']}'s {material}; give this one another name"
            if not (groups or self.usage.knows(maker, grade)):
                other = self._lookups.grade(grade).get("maker")
                hint = f" {other} has one of that name." if other else did_you_mean(grade, self._lookups.grades)
                advice = "give its ISO group in a column or with --set iso_group=P, or import its speeds first"
                yield "grades", f"{grade} is unknown; {advice}.{hint}"
            if entry.code:
                yield from chipbreaker_faults(entry.code, grade, material)

    def _speeds(self, entry: Entry, common: Row) -> Iterator[Row]:
        if not entry.speeds:
            return
        text, hardness = entry.words.get("material", ""), stated_hardness(entry.words)
        if not text and len(entry.groups) > 1:
            raise InputError("one speed cannot apply to several ISO groups; give each its own row", "iso_group")
        group = entry.groups[0] if len(entry.groups) == 1 else ""
        materials, guessed = material_columns(text, hardness, group, self._catalog.shop)
        for material in materials:
            note = "the source does not state its material; this one is assumed" if guessed else ""
            if text != material["material_code"] or not hardness:
                self.remarks[how_taken(text, material, guessed)] = None
            marks = {"note": note, "interrupted": entry.words.get("cut") == "interrupted"}
            for grade in entry.grades:
                yield from ({**common, **material, **point, **marks, "grade": grade} for point in entry.speeds)

    def _add_inserts(self, entry: Entry, code: InsertCode, groups: tuple[str, ...], common: Row) -> None:
        iso = code.iso
        row = {**common, **entry.figures, "code": iso} | {name: entry.words.get(name) for name in ("duty", "wiper")}
        maker = common["maker"]
        new: dict[tuple[str, str, str, str], Row] = {}
        for grade, group, column in self._grades_and_groups(entry, code, groups, maker):
            if (place := self._insert_places.get((iso, grade, group, maker))) is None:
                new[iso, grade, group, maker] = {**row, column: grade, "iso_group": group}
            elif not entry.speeds:
                same_sheet = place.rpartition(":")[0] == entry.place.rpartition(":")[0]
                earlier = f"line {place.rpartition(':')[2]}" if same_sheet else place
                raise InputError(f"{iso} {grade}".strip() + f" repeats {earlier}", "code")
        self._insert_places.update(dict.fromkeys(new, entry.place))
        self.rows["inserts"] += new.values()
        point = {"ap_mm": entry.figures.get("ap_rec_mm"), "fn_mm_rev": entry.figures.get("fn_rec_mm_rev")}
        if all(point.values()) and not all(name in entry.figures for name in WINDOW):
            named = [(grade, group) for _, grade, group, _ in new if grade in entry.grades and group]
            self.rows["feeds"] += [
                {**common, **point, "code": iso, "grade": grade, "iso_group": group} for grade, group in named
            ]

    def _grades_and_groups(
        self, entry: Entry, code: InsertCode, groups: tuple[str, ...], maker: str
    ) -> list[tuple[str, str, str]]:
        """Each grade and group that the insert is for, and the column for the grade. An empty group means all."""
        breaker = code.chipbreaker or ""
        by_window = self._window_grades.get((maker, breaker), {})
        if entry.grades:
            has_own_window = all(name in entry.figures for name in WINDOW)
            windowed = {
                grade: [group for other, group in by_window if other == grade and not has_own_window]
                for grade in entry.grades
            }
            return [(grade, group, "grades") for grade in entry.grades for group in groups or windowed[grade] or [""]]
        if self._lookups.chipbreaker(maker, breaker)["grades"]:
            return [("", group, "grades") for group in groups or [""]]
        if breaker and (pairs := [pair for pair in by_window if not groups or pair[1] in groups]):
            return [(grade, group, "derived_grades") for grade, group in pairs]
        raise InputError(
            "the row names no grade; add a column, or --set grade=NAME, or import it with --owned", "grade"
        )

    def _windows(self, entry: Entry, groups: tuple[str, ...], common: Row) -> list[Row]:
        if not groups:
            raise InputError("a range of depth and feed without an insert code needs its ISO group", "iso_group")
        window: dict[str, Any] = {name: entry.figures.get(name) for name in WINDOW}
        for recommended, least, most in (WINDOW[:3], WINDOW[3:]):
            window[least] = window[least] or 0.01
            window[recommended] = window[recommended] or round((window[least] + window[most]) / 2, 3)
        row = {**common, **window, "family": entry.words.get("family", ""), "re_mm": entry.figures.get("re_mm")}
        duties = {breaker: self.usage.duty(entry, common["maker"], breaker) for breaker in entry.chipbreakers}
        return [
            {**row, "chipbreaker": breaker, "grade": grade, "iso_group": group, "duty": duties[breaker]}
            for breaker in entry.chipbreakers
            for grade in entry.grades
            for group in groups
        ]
