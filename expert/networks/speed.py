"""The speed network: cutting speed for 15 minutes of life, for any grade, material, hardness and feed."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from expert.catalog.properties import POSITIVE
from expert.machining.arrays import Floats
from expert.machining.iso_groups import ISO_GROUPS
from expert.materials.lookup import Material
from expert.networks.hardened_steel import as_tempered_steel
from expert.networks.hardness_series import (
    HardnessSeries,
    SpeedInterpolation,
    along_feed,
    along_hardness,
    softer_series,
)
from expert.networks.perceptron import Ensemble
from expert.networks.range_warnings import Remark, feed_remarks, material_remarks, sorted_remarks
from expert.networks.speed_grid import SAME_HARDNESS, SpeedByHardness, SpeedGrid, similarity
from expert.networks.speed_rows import Grade, MaterialPoint, SpeedRow
from expert.networks.unpublished_grades import GeneralSpeeds

# Holders for a square shoulder enter at 91-95 degrees. An angle of None reads the table as it is printed.
USUAL_ANGLE_DEG = 93.0
_CARBIDE_GROUPS = ("P", "M", "K", "S")


@dataclass(frozen=True, eq=False)
class SpeedData:
    """What is published: each ISO group's rows, read when first asked for, and what every grade is."""

    rows_in: Callable[[str], Sequence[SpeedRow]]
    grades: Mapping[tuple[str, str], Grade]
    interpolation: SpeedInterpolation
    without_speeds: Collection[str] = ()
    """The grades that have no speeds in any group. A chart lists fewer groups than such a grade may serve."""

    @classmethod
    def of(cls, rows: Sequence[SpeedRow], interpolation: SpeedInterpolation) -> "SpeedData":
        """These rows alone, and their grades."""
        grades = {(row.grade.name, row.grade.iso_group): row.grade for row in rows}
        return cls(lambda group: [row for row in rows if row.point.iso_group == group], grades, interpolation)

    def grade(self, name: str, iso_group: str) -> Grade | None:
        """A grade in a group. A carbide with no speeds is taken as a slow one where it is not listed."""
        if (name, iso_group) in self.grades or name not in self.without_speeds or iso_group not in _CARBIDE_GROUPS:
            return self.grades.get((name, iso_group))
        listed = next(self.grades[name, group] for group in ISO_GROUPS if (name, group) in self.grades)
        slow = max(listed.iso_class, self.interpolation.settings["unlisted_group_class"])
        return replace(listed, iso_group=iso_group, iso_class=slow) if listed.cutting_material == "carbide" else None

    @property
    def rows(self) -> list[SpeedRow]:
        return [row for group in sorted(ISO_GROUPS) for row in self.rows_in(group)]


class SpeedNetwork:
    """A published speed is kept as printed. The ensembles fill the gaps, and the speeds are made to fall.

    All between is interpolated, so no weights and no input can make speed rise with hardness or feed.
    """

    def __init__(self, ensemble: Ensemble, general: Ensemble, trained: Collection[int], data: SpeedData) -> None:
        self.ensemble, self.general, self.trained, self.data = ensemble, general, trained, data
        self.interpolation = data.interpolation
        self.grid, self._general = cache(self._grid), cache(self._general_speeds)
        self.curve = lru_cache(maxsize=4096)(self._curve)

    @property
    def rows(self) -> list[SpeedRow]:
        return self.data.rows

    def predict(
        self,
        grades: Sequence[str],
        material: Material,
        fn: ArrayLike,
        entering_angle_deg: float | None = USUAL_ANGLE_DEG,
    ) -> Floats:
        """Predict speeds in m/min, a row for each grade and a column for each feed. NaN for an unsuitable grade."""
        feeds = self._table_feeds(material, fn, entering_angle_deg)
        speeds = np.full((len(grades), len(feeds)), np.nan)
        for position, grade in enumerate(grades):
            work, share = self._read_as(grade, material)
            if (curve := self.curve_in(grade, work)) and curve.serves:
                speeds[position] = share * self._in_material(curve, grade, work, feeds)
        return speeds

    def explain(
        self, grade: str, material: Material, fn: float, entering_angle_deg: float | None = USUAL_ANGLE_DEG
    ) -> dict[str, Any]:
        """Return one speed with its calculation. `flags` are warnings; `notes` say how the speed was reached.

        An unsuitable grade gets a warning, and no output unless another grade of its cutting material is suitable.
        """
        grade, feeds = str(grade), self._table_feeds(material, fn, entering_angle_deg)
        inputs = {
            "grade": grade,
            "material_code": material.code,
            "hardness_hv": material.hardness_hv,
            "fn_mm_rev": float(fn),
            "table_fn_mm_rev": round(float(feeds[0]), 4),
        }
        work, share = self._read_as(grade, material)
        series, curve = self.interpolation.series(work.code), self.curve_in(grade, work)
        name, source = grade.removesuffix(POSITIVE), self._source(grade, work.iso_group)
        described = self.grid(work.iso_group).grades.get(source)
        if curve is None or not (curve.serves or (described and self._kind_serves(described, series))):
            where = series.name if curve else f"ISO {material.iso_group}"
            flag = f"No speed is published for grade {name} in {where}."
            return {"inputs": inputs, "output": None, "basis": "derived", "rows": [], "flags": [flag], "notes": []}
        used = curve.around(work.hardness_hv)
        point = curve.points[used[0]]
        on_a_row = abs(material.hardness_hv / point.hardness_hv - 1) <= SAME_HARDNESS and point.code == material.code
        on_feeds = feed_remarks(name, curve.feeds, float(fn), float(feeds[0]))
        remarks = [*material_remarks(name, work, series, curve), *on_feeds]
        if work is not material:
            text = f"Grade {name} has no published speed in hardened steel: this is {share:.0%} of that for tempered"
            remarks = [Remark(f"{text} steel, carried on to this hardness. Try it on one part first.", True)]
        elif material.iso_group == "O":
            remarks = [Remark("The speed is the lowest that handbooks give for carbide in this plastic.", False)]
        elif source != grade:
            remarks.insert(0, Remark(f"Grade {name} has no speeds of its own, so it gets those of {source}.", False))
        elif not described and (grade, work.iso_group) not in self.data.grades:
            remarks.append(Remark(f"No source lists grade {name} for ISO {work.iso_group}, so it may not suit.", True))
        published = on_a_row and curve.origins[used[0]] == "published" and not on_feeds and source == grade
        return {
            "inputs": inputs,
            "output": round(share * float(self._in_material(curve, grade, work, feeds)[0]), 1),
            "basis": "published" if published else "derived",
            "rows": [str(curve.points[position]) for position in used],
            **sorted_remarks(remarks),
        }

    def level(self, grade: str, material: Material) -> float:
        """The general level of the speeds of the grade's maker, where the default maker's is 1."""
        group = self._read_as(grade, material)[0].iso_group
        known = self.data.grades.get((grade.removesuffix(POSITIVE), group))
        return self._general(group).level(known) if known and group != "O" else 1.0

    def curve_in(self, grade: str, material: Material) -> SpeedByHardness | None:
        """A grade's speeds by hardness and feed in the series of a material."""
        return self.curve(grade, material.iso_group, self.interpolation.series(material.code), material.code)

    def on_curve(self, curve: SpeedByHardness, grade: str, hardness_hv: float, feeds: Floats) -> Floats:
        """Read a grade's speeds from its curve at one hardness."""
        at_hardness = along_hardness(curve.points_hv, curve.log_speeds, hardness_hv, curve.law)
        return np.exp(along_feed(curve.feeds, at_hardness, feeds, curve.feed_exponent))

    def _grid(self, iso_group: str) -> SpeedGrid:
        """Return an ISO group's speeds by grade and material. It is empty if the group has none."""
        return SpeedGrid(self.data.rows_in(iso_group), self.ensemble, self.trained, self.interpolation)

    def _general_speeds(self, iso_group: str) -> GeneralSpeeds:
        return GeneralSpeeds(self.general, self.data.rows_in(iso_group), self.interpolation.settings["caution"])

    def _read_as(self, grade: str, material: Material) -> tuple[Material, float]:
        """The material to look up, and the share of its speed. A carbide for steel carries on a little into ISO H."""
        if material.iso_group == "H" and (grade, "H") not in self.data.grades:
            in_steel = self.data.grades.get((grade.removesuffix(POSITIVE), "P"))
            if in_steel and in_steel.cutting_material == "carbide":
                return as_tempered_steel(material, self.interpolation) or (material, 1.0)
        return material, 1.0

    def _source(self, grade: str, iso_group: str) -> str:
        """The grade whose rows are read. In plastics, one set of rows serves every grade that has none."""
        grid = self.grid(iso_group)
        if grade in grid.rows:
            return grade
        if iso_group == "O":
            return next((name for name, other in grid.grades.items() if not other.maker), grade)
        known = self.data.grades.get((grade, iso_group))
        return known.speeds_of if known and known.speeds_of in grid.rows else grade

    def _in_material(self, curve: SpeedByHardness, grade: str, material: Material, feeds: Floats) -> Floats:
        speeds = self.on_curve(curve, grade, material.hardness_hv, feeds)
        for series in softer_series(material, self.interpolation):
            if softer := self.curve(grade, material.iso_group, series):
                speeds = np.minimum(speeds, self.on_curve(softer, grade, material.hardness_hv, feeds))
        return speeds

    def _kind_serves(self, grade: Grade, series: HardnessSeries) -> bool:
        """Whether a grade of the same cutting material is published for the series: the maker's own, if this one is."""
        grid = self.grid(grade.iso_group)
        alike = [other for other in grid.grades.values() if other.cutting_material == grade.cutting_material]
        kind = [other.name for other in alike if other.maker == grade.maker or grade.name not in grid.rows]
        return not series.needs or any(_serves(grid.rows[name], series) for name in kind)

    def _curve(self, grade: str, iso_group: str, series: HardnessSeries, code: str = "") -> SpeedByHardness | None:
        grid, grade = self.grid(iso_group), self._source(grade, iso_group)
        if grade not in grid.rows:
            known = self.data.grade(grade, iso_group)
            return self._unpublished_curve(known, series, code) if known and grid.points else None
        own, maker = grid.rows[grade], grid.grades[grade].maker
        points = self._points(series, grid.points_of(maker), grid.points_of(grid.main_maker))
        # Of two points at one hardness, keep the one that is published for this grade.
        points.sort(key=lambda point: (point.hardness_hv, point in own))
        # The codes of ISO H differ only in hardness, so there the lower of two speeds that disagree is kept.
        if maker == grid.main_maker or iso_group == "H":
            points = list({point.hardness_hv: point for point in points}.values())
        else:
            speeds = {point: float(grid.cell(grade, point).log_speeds.mean()) for point in points}
            points = _consistent(speeds, code or series.codes[0], own)
        cells = [grid.cell(grade, point) for point in points]
        log_speeds, origins = np.array([cell.log_speeds for cell in cells]), [cell.origin for cell in cells]
        # Raise an estimated speed to that of harder published rows, so that it does not lower them.
        gaps = np.array([origin == "gap" for origin in origins])[:, None]
        floor = np.maximum.accumulate(np.where(gaps, -np.inf, log_speeds)[::-1])[::-1]
        log_speeds = np.where(gaps, np.maximum(log_speeds, floor), log_speeds)
        curve = self._falling(series, points, origins, log_speeds, grid.feeds[grade], grid.feed_exponents[grade])
        return replace(curve, serves=_serves(own, series))

    def _unpublished_curve(self, grade: Grade, series: HardnessSeries, code: str) -> SpeedByHardness:
        grid, general = self.grid(grade.iso_group), self._general(grade.iso_group)
        points = self._points(series, grid.points_of(grade.maker), grid.points_of(grid.main_maker))
        speeds = dict(zip(points, general.log_speeds(grade, points).mean(axis=1).tolist(), strict=True))
        points = _consistent(speeds, series.codes[0] if grade.iso_group == "H" else code or series.codes[0], ())
        log_speeds, exponent = general.log_speeds(grade, points), self.interpolation.settings["feed_exponent"]
        curve = self._falling(series, points, ["general"] * len(points), log_speeds, general.feeds(grade), 2 * exponent)
        return replace(curve, serves=self._kind_serves(grade, series))

    def _falling(
        self,
        series: HardnessSeries,
        points: list[MaterialPoint],
        origins: list[str],
        log_speeds: Floats,
        feeds: Floats,
        feed_exponent: float,
    ) -> SpeedByHardness:
        if points[0].code not in series.codes:
            log_speeds = log_speeds + np.log(series.factor)
        falling = np.minimum.accumulate(np.minimum.accumulate(log_speeds, axis=0), axis=1)
        points_hv, law = np.array([point.hardness_hv for point in points]), self.interpolation.law(points[0].iso_group)
        return SpeedByHardness(points, origins, points_hv, falling, law, True, feeds, feed_exponent)

    def _points(
        self, series: HardnessSeries, own: list[MaterialPoint], others: list[MaterialPoint]
    ) -> list[MaterialPoint]:
        """The points of a series: the maker's own if it has any, so that one maker's table changes no other's."""
        for codes in (series.codes, series.fallback_codes):
            for known in (own, others):
                if points := [point for point in known if point.code in codes]:
                    return points
        return [self._most_similar(series, [*own, *others])]

    def _most_similar(self, series: HardnessSeries, known: list[MaterialPoint]) -> MaterialPoint:
        """Pick the most similar material for a series with no rows. Of equally similar ones, pick the hardest."""
        code = series.codes[0]
        family = self.interpolation.groups[code]["family"] if code in self.interpolation.groups else ""
        hardest = max(point.hardness_hv for point in known)
        return max(
            known, key=lambda point: similarity(MaterialPoint(point.iso_group, code, code, family, "", hardest), point)
        )

    def _table_feeds(self, material: Material, fn: ArrayLike, entering_angle_deg: float | None) -> Floats:
        """Return the feeds at which to read the table: in titanium, those that give the same chip thickness."""
        feeds = np.atleast_1d(np.asarray(fn, dtype=np.float64))
        if entering_angle_deg is None or material.family != "titanium":
            return feeds
        sines = np.sin(np.radians([entering_angle_deg, self.interpolation.settings["titanium_entering_angle_deg"]]))
        return feeds * max(1.0, float(sines[0] / sines[1]))


def _serves(own: Collection[MaterialPoint], series: HardnessSeries) -> bool:
    return not series.needs or any(point.nearest_code.startswith(series.needs) for point in own)


def _consistent(speeds: dict[MaterialPoint, float], code: str, own: Collection[MaterialPoint]) -> list[MaterialPoint]:
    """Keep the points of the material's own code, and those others with which speed still falls as hardness rises.

    Some makers give free-cutting steel more speed than a softer plain steel, or two steels of one hardness two speeds.
    """
    kept: list[MaterialPoint] = []
    for point in sorted(speeds, key=lambda one: (one.code != code, one.code[:4] != code[:4], one not in own)):
        steps = [(point.hardness_hv - other.hardness_hv, speeds[point] - speeds[other]) for other in kept]
        if all(harder and (harder * faster <= 0 or point.code == code) for harder, faster in steps):
            kept.append(point)
    return sorted(kept, key=lambda point: point.hardness_hv)
