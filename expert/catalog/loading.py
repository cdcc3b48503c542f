"""The catalog: every table, read once, and what it offers for each ISO group."""

from collections.abc import Mapping
from functools import cache, cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from expert.catalog.derived_ranges import PublishedRanges, published_windows, tidy_window, widened
from expert.catalog.join_grades import in_grades, offers_of
from expert.catalog.makers import DEFAULT_MAKER
from expert.catalog.nearest import load_catalog_settings
from expert.catalog.properties import Lookups, with_properties
from expert.catalog.schema import DIMENSIONS, TABLES, WINDOW
from expert.catalog.tables import Tables, columns_of, is_built_in, keys_of, place_of, rows_of, stack, take, texts
from expert.catalog.tool_table import ToolTable
from expert.errors import InputError, did_you_mean
from expert.files.shop import Shop
from expert.machining.arrays import Columns
from expert.machining.codes import normal_grade, parse_code
from expert.machining.iso_groups import ISO_GROUPS

_FEED_FEATURES = (
    *("chipbreaker", "duty", "breaker_group", "shape", "nose_angle_deg", "clearance_deg", "family"),
    *(*DIMENSIONS, "wiper", "sharp", "cutting_material"),
)


class Catalog:
    """The catalog's tables as NumPy columns, and the tool tables built from them."""

    def __init__(self, tables: Mapping[str, Columns], shop: Shop) -> None:
        self.tables, self.shop = tables, shop
        self.lookups = Lookups.of(tables, load_catalog_settings(shop))
        self._offers: dict[str, ToolTable] = {}
        self.usable_grades = cache(self._usable_grades)

    @cached_property
    def digest(self) -> str:
        """A hash of every file that decides what is offered."""
        patterns = (schema.pattern for schema in TABLES.values())
        return self.shop.digest(*patterns, "knowledge/stand_ins.yaml", "knowledge/holders.yaml")

    def offers(self, iso_group: str) -> ToolTable:
        """One row for each code in each of its grades that has speeds in this group."""
        if iso_group not in self._offers:
            if iso_group not in ISO_GROUPS:
                raise InputError(f"expected one of {', '.join(ISO_GROUPS)}, got {iso_group!r}", "iso_group")
            usable = self.usable_grades(iso_group)
            rows, grades, derived = in_grades(self.insert_columns, usable, iso_group.replace("O", "N"), self.lookups)
            offers = offers_of(take(self.insert_columns, rows), grades, derived, iso_group, self.lookups)
            self._refuse_bad_figures(rows)
            self._offers[iso_group] = offers
        return self._offers[iso_group]

    def all_offers(self) -> ToolTable:
        """Stack the rows of all groups, with a column `iso_group`."""
        parts = {group: self.offers(group) for group in ISO_GROUPS}
        return ToolTable(stack([{**part.columns, "iso_group": np.full(len(part), key)} for key, part in parts.items()]))

    def _usable_grades(self, iso_group: str) -> set[str]:
        """The keys of the grades that may be advised in a group: those with speeds there, and those `offered`."""
        if iso_group == "O":
            return self.usable_grades("N")
        speeds, lookups = self.tables["speeds"], self.lookups
        rows = set(keys_of(take(speeds, speeds["iso_group"] == iso_group), ("maker", "grade")))
        with_speeds = {lookups.key(maker, name) for maker, name in rows if lookups.grade_of(maker, name)}
        return {
            key
            for key, by_group in lookups.grades.items()
            if (row := by_group.get(iso_group)) and (key in with_speeds or row["speeds_of"] or row["offered"] == "yes")
        }

    def describe(self, code_text: str, grade: str = "", iso_group: str = "") -> ToolTable:
        """Build one row for a code. It need not be in the catalog if its chipbreaker is."""
        code = parse_code(code_text)
        grade = normal_grade(grade) or code.grade or ""
        if code.re_mm is None:
            raise InputError(f"{code.iso} gives no nose radius; add it, as in CNMG 12 04 08")
        same = self.insert_columns["code"] == code.iso
        of_maker = same & (self.insert_columns["maker"] == self.lookups.grade(grade).get("maker"))
        held = np.flatnonzero(of_maker if of_maker.any() else same)
        if len(held):
            suited = held[self.insert_columns["iso_group"][held] == iso_group]
            insert = take(self.insert_columns, (suited if len(suited) else held)[:1])
        else:
            maker = self.maker_of(code.chipbreaker or "", grade)
            if code.chipbreaker and maker is None:
                names = [name for _, name in self.lookups.chipbreakers]
                raise InputError(f"chipbreaker {code.chipbreaker} is unknown.{did_you_mean(code.chipbreaker, names)}")
            given = columns_of([{"maker": maker, "code": code.iso, "grades": grade}], TABLES["inserts"])
            insert = self.with_windows(with_properties(given, self.lookups))
        listed = (
            [self.lookups.key(insert["maker"][0], grade)]
            if grade
            else f"{insert['grades'][0]} {insert['breaker_grades'][0]}".split()
        )
        group = iso_group or str(insert["breaker_groups"][0])[:1] or "P"
        chosen = next((name for name in listed if name in self.usable_grades(group)), grade)
        return offers_of(insert, [chosen], np.array([chosen not in insert["grades"][0].split()]), group, self.lookups)

    def maker_of(self, chipbreaker: str, grade: str = "") -> str | None:
        """Find the maker of a chipbreaker, preferring the maker of the grade. Return None if it is unknown."""
        rows = [row for (_, name), row in self.lookups.chipbreakers.items() if name == chipbreaker]
        of_grade = self.lookups.grade(grade).get("maker", "").casefold()
        makers = [row["maker"] for row in rows if row["maker"].casefold() == of_grade]
        # Many makers use the same letters, so these alone never point to one whose range is known only in part.
        makers += [row["maker"] for row in rows if row["maker"] == DEFAULT_MAKER or not is_built_in(row["file"])]
        return next(iter(makers), None)

    @cached_property
    def insert_columns(self) -> Columns:
        """The inserts with all their properties, and every window that a file leaves empty derived."""
        return self.with_windows(self._as_written)

    @cached_property
    def published_ranges(self) -> PublishedRanges:
        """The published windows, to derive others from."""
        windows = self.tables["windows"]
        materials = [
            self.lookups.grade(self.lookups.key(*names)).get("cutting_material", "carbide")
            for names in keys_of(windows, ("maker", "grade"))
        ]
        return PublishedRanges(self._as_written, {**windows, "cutting_material": texts("", materials)}, self.shop)

    def with_windows(self, inserts: Columns) -> dict[str, NDArray[Any]]:
        """Derive each empty figure of the inserts' windows, and mark those rows."""
        for name in DIMENSIONS:
            if (unknown := np.isnan(inserts[name])).any():
                raise InputError("the code does not give it; fill it in", name, place_of(inserts, unknown.argmax()))
        figures = np.array([inserts[name] for name in WINDOW]).T
        open_rows = np.flatnonzero(np.isnan(figures).any(axis=1))
        marks = inserts["derived"].tolist()
        for start in range(0, len(open_rows), 5000):
            rows = open_rows[start : start + 5000]
            for row, insert in zip(rows.tolist(), rows_of(take(inserts, rows)), strict=True):
                figures[row] = self._derived_window(insert)
                marks[row] = " ".join(dict.fromkeys(["window", *marks[row].split()]))
        return {**inserts, **dict(zip(WINDOW, figures.T, strict=True)), "derived": texts("derived", marks)}

    def _derived_window(self, insert: dict[str, Any]) -> list[float]:
        window = widened(self.published_ranges.derive(insert).window, self._points.get(insert["code"], []))
        stated = {name: insert[name] for name in WINDOW if not np.isnan(insert[name])}
        if stated:
            for recommended, least, most in (WINDOW[:3], WINDOW[3:]):
                held = [stated[name] for name in (recommended, least, most) if name in stated]
                window[least] = stated.get(least, min([window[least], *held]))
                window[most] = stated.get(most, max([window[most], *held]))
            figures = [window[name] for name in WINDOW]
            window = tidy_window(tuple(figures[:3]), tuple(figures[3:])) | stated
        return [window[name] for name in WINDOW]

    def _refuse_bad_figures(self, rows: NDArray[Any]) -> None:
        """Refuse figures that would put a wrong number into a plan. `expert catalog check` finds other faults."""
        inserts = self.insert_columns
        for name in ("ic_mm", "le_mm", "ap_max_mm", "fn_max_mm_rev", "edges"):
            if len(wrong := rows[inserts[name][rows] <= 0]):
                raise InputError("expected a number above 0, got 0", name, place_of(inserts, wrong[0]))
        for _, least, most in (WINDOW[:3], WINDOW[3:]):
            if len(wrong := rows[inserts[least][rows] > inserts[most][rows]]):
                cause = f"{inserts[least][wrong[0]]:g} is above {most}, {inserts[most][wrong[0]]:g}"
                raise InputError(cause, least, place_of(inserts, wrong[0]))

    @cached_property
    def _as_written(self) -> Columns:
        return with_properties(self.tables["inserts"], self.lookups)

    @cached_property
    def _feed_points(self) -> Columns:
        feeds = self.tables["feeds"]
        named = [{**row, "grades": row["grade"]} for row in rows_of(feeds)]
        inserts = with_properties(columns_of(named, TABLES["inserts"]), self.lookups)
        return {**feeds, **{name: inserts[name] for name in ("code", *_FEED_FEATURES)}}

    @cached_property
    def _points(self) -> dict[str, list[tuple[float, float]]]:
        points: dict[str, list[tuple[float, float]]] = {}
        for code, ap_mm, fn_mm_rev in keys_of(self._feed_points, ("code", "ap_mm", "fn_mm_rev")):
            points.setdefault(code, []).append((ap_mm, fn_mm_rev))
        return points

    @cached_property
    def feed_columns(self) -> Columns:
        """Published depths and feeds only: the feed table, and the recommended point of each published window."""
        inserts = take(self._as_written, published_windows(self._as_written))
        grades = [names.partition(" ")[0] for names in inserts["grades"].tolist()]
        groups = [
            own or breaker_groups[:1] or self.lookups.grade(grade or derived.partition(" ")[0]).get("iso_group", "P")
            for grade, (own, breaker_groups, derived) in zip(
                grades, keys_of(inserts, ("iso_group", "breaker_groups", "derived_grades")), strict=True
            )
        ]
        recommended = {
            "grade": texts("grade", grades),
            "iso_group": texts("iso_group", groups),
            "ap_mm": inserts["ap_rec_mm"],
            "fn_mm_rev": inserts["fn_rec_mm_rev"],
            "note": texts("note", ["the recommended point of its window"] * len(grades)),
        }
        return stack([self._feed_points, inserts | recommended])


@lru_cache(maxsize=4)
def load_catalog(shop: Shop) -> Catalog:
    """Load the built-in catalog with a shop's additions and changes."""
    return Catalog(Tables(shop), shop)
