"""The speed network: cutting speed for 15 minutes of life, for any grade, material, hardness and feed."""

from collections.abc import Collection, Sequence
from functools import cache, lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from expert.machining.arrays import Floats
from expert.materials.lookup import Material
from expert.networks.hardness_series import (
    HardnessSeries,
    SpeedInterpolation,
    along_feed,
    along_hardness,
    softer_series,
)
from expert.networks.perceptron import Ensemble
from expert.networks.range_warnings import feed_remarks, material_remarks, sorted_remarks
from expert.networks.speed_grid import SAME_HARDNESS, SpeedByHardness, SpeedGrid, similarity
from expert.networks.speed_rows import MaterialPoint, SpeedRow

# Holders for a square shoulder enter at 91-95 degrees. An angle of None reads the table as it is printed.
USUAL_ANGLE_DEG = 93.0


class SpeedNetwork:
    """Runs the ensemble only at published hardnesses and feeds, and makes its speeds fall along both.

    Everything else is interpolated, so no weights and no input can make speed rise with hardness or feed.
    """

    def __init__(
        self, ensemble: Ensemble, trained: Collection[int], rows: Sequence[SpeedRow], interpolation: SpeedInterpolation
    ) -> None:
        self.ensemble, self.trained, self.rows, self.interpolation = ensemble, trained, rows, interpolation
        self.grid = cache(self._grid)
        self.curve = lru_cache(maxsize=4096)(self._curve)

    def predict(
        self,
        grades: Sequence[str],
        material: Material,
        fn: ArrayLike,
        entering_angle_deg: float | None = USUAL_ANGLE_DEG,
    ) -> Floats:
        """Predict speeds in m/min, a row for each grade and a column for each feed. NaN for an unsuitable grade."""
        feeds = self._table_feeds(material, fn, entering_angle_deg)
        series = self.interpolation.series(material.code)
        speeds = np.full((len(grades), len(feeds)), np.nan)
        for position, grade in enumerate(grades):
            curve = self.curve(grade, material.iso_group, series)
            if curve and curve.serves:
                speeds[position] = self._in_material(curve, grade, material, feeds)
        return speeds

    def explain(
        self, grade: str, material: Material, fn: float, entering_angle_deg: float | None = USUAL_ANGLE_DEG
    ) -> dict[str, Any]:
        """Return one speed with its calculation. `flags` are warnings; `notes` say how the speed was reached.

        An unsuitable grade gets a warning, and no output unless another grade of its cutting material is suitable.
        """
        grade, feeds = str(grade), self._table_feeds(material, fn, entering_angle_deg)
        series = self.interpolation.series(material.code)
        inputs = {
            "grade": grade,
            "material_code": material.code,
            "hardness_hv": material.hardness_hv,
            "fn_mm_rev": float(fn),
            "table_fn_mm_rev": round(float(feeds[0]), 4),
        }
        curve = self.curve(grade, material.iso_group, series)
        if curve is None or not (curve.serves or self._similar_grade_serves(grade, material.iso_group, series)):
            where = series.name if curve else f"ISO {material.iso_group}"
            flag = f"No speed is published for grade {grade} in {where}."
            return {"inputs": inputs, "output": None, "basis": "derived", "rows": [], "flags": [flag], "notes": []}
        used = curve.around(material.hardness_hv)
        point = curve.points[used[0]]
        on_a_row = abs(material.hardness_hv / point.hardness_hv - 1) <= SAME_HARDNESS and point.code == material.code
        grade_feeds = self.grid(material.iso_group).feeds[grade]
        on_feeds = feed_remarks(grade, grade_feeds, float(fn), float(feeds[0]))
        remarks = [*material_remarks(grade, material, series, curve), *on_feeds]
        return {
            "inputs": inputs,
            "output": round(float(self._in_material(curve, grade, material, feeds)[0]), 1),
            "basis": "published" if on_a_row and curve.origins[used[0]] != "gap" and not on_feeds else "derived",
            "rows": [str(curve.points[position]) for position in used],
            **sorted_remarks(remarks),
        }

    def _grid(self, iso_group: str) -> SpeedGrid:
        """Return an ISO group's speeds by grade and material. It is empty if the group has none."""
        rows = [row for row in self.rows if row.point.iso_group == iso_group]
        return SpeedGrid(rows, self.ensemble, self.trained, self.interpolation)

    def on_curve(self, curve: SpeedByHardness, grade: str, hardness_hv: float, feeds: Floats) -> Floats:
        """Read a grade's speeds from its curve at one hardness."""
        grid = self.grid(curve.points[0].iso_group)
        at_hardness = along_hardness(curve.points_hv, curve.log_speeds, hardness_hv, curve.law)
        return np.exp(along_feed(grid.feeds[grade], at_hardness, feeds, grid.feed_exponents[grade]))

    def _in_material(self, curve: SpeedByHardness, grade: str, material: Material, feeds: Floats) -> Floats:
        speeds = self.on_curve(curve, grade, material.hardness_hv, feeds)
        for series in softer_series(material, self.interpolation):
            if softer := self.curve(grade, material.iso_group, series):
                speeds = np.minimum(speeds, self.on_curve(softer, grade, material.hardness_hv, feeds))
        return speeds

    def _similar_grade_serves(self, grade: str, iso_group: str, series: HardnessSeries) -> bool:
        grades = self.grid(iso_group).grades
        kind = (name for name, other in grades.items() if other.cutting_material == grades[grade].cutting_material)
        return any(curve.serves for name in kind if (curve := self.curve(name, iso_group, series)))

    def _curve(self, grade: str, iso_group: str, series: HardnessSeries) -> SpeedByHardness | None:
        grid = self.grid(iso_group)
        if grade not in grid.rows:
            return None
        own, allowed = grid.rows[grade], grid.points_for(grade)
        known = [point for point in grid.points if point in allowed]
        points = [point for point in known if point.code in series.codes]
        points = (
            points
            or [point for point in known if point.code in series.fallback_codes]
            or [self._most_similar(series, known)]
        )
        # Of two points at one hardness, keep the one that is published for this grade.
        points.sort(key=lambda point: (point.hardness_hv, point in own))
        by_hardness = {point.hardness_hv: point for point in points}
        points = list(by_hardness.values())
        cells = [grid.cell(grade, point) for point in points]
        log_speeds = np.array([cell.log_speeds for cell in cells])
        if points[0].code not in series.codes:
            log_speeds += np.log(series.factor)
        # Raise an estimated speed to that of harder published rows, so that it does not lower them.
        gaps = np.array([cell.origin == "gap" for cell in cells])[:, None]
        floor = np.maximum.accumulate(np.where(gaps, -np.inf, log_speeds)[::-1])[::-1]
        log_speeds = np.where(gaps, np.maximum(log_speeds, floor), log_speeds)
        falling = np.minimum.accumulate(np.minimum.accumulate(log_speeds, axis=0), axis=1)
        law = self.interpolation.law(iso_group)
        serves = not series.needs or any(point.nearest_code.startswith(series.needs) for point in own)
        origins = [cell.origin for cell in cells]
        return SpeedByHardness(points, origins, np.array(list(by_hardness)), falling, law, serves)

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
