"""One ISO group's speeds for each grade and material point. Missing ones are estimated from other grades."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from expert.catalog.makers import DEFAULT_MAKER
from expert.machining.arrays import Floats
from expert.networks.hardness_series import HardnessLaw, SpeedInterpolation, along_feed, along_hardness
from expert.networks.perceptron import Ensemble
from expert.networks.speed_rows import Grade, MaterialPoint, SpeedRow, speed_inputs

# Chosen by held-out error on the built-in table. Scatters are in log speed.
_MOST_NETWORK_SHARE, _SCATTER_OF_NETWORK = 0.8, 0.12
_SAME_CODE, _SAME_CLASS, _SAME_FAMILY, _SAME_FORM, _PER_LOG_HARDNESS = 1.0, 1.0, 1.0, 0.7, 2.0
_SCATTER_SAME_EDGE, _SCATTER_SAME_MATERIAL, _SCATTER_OTHER, _SCATTER_OF_ROUNDING = 0.02, 0.045, 0.4, 0.01
_SCATTER_TIMES_OTHER_STABILITY, _SCATTER_TIMES_OTHER_FAMILY, _PER_LOG_SPEED = 1.5, 2.0, 4.0
# Hardness scales convert to within about this share, so a smaller difference is ignored.
SAME_HARDNESS = 0.02


class Cell(NamedTuple):
    """Log speeds at a grade's feeds. `origin` is published, gap, or general (the grade has no rows at all)."""

    log_speeds: Floats
    origin: str


@dataclass(frozen=True, eq=False)
class SpeedByHardness:
    """Log speeds by material point and feed, falling along both. `serves` says that the grade suits the series."""

    points: list[MaterialPoint]
    origins: list[str]
    points_hv: Floats
    log_speeds: Floats
    law: HardnessLaw
    serves: bool
    feeds: Floats
    feed_exponent: float

    def around(self, hardness_hv: float) -> list[int]:
        """Return the position of the point at this hardness, else those of the one or two nearest."""
        nearest = int(np.abs(np.log(self.points_hv / hardness_hv)).argmin())
        if abs(hardness_hv / self.points_hv[nearest] - 1) <= SAME_HARDNESS:
            return [nearest]
        above = int(np.searchsorted(self.points_hv, hardness_hv))
        return [position for position in (above - 1, above) if 0 <= position < len(self.points)]


class SpeedGrid:
    """A table of grades by material points. Each cell holds log speeds at the grade's published feeds."""

    def __init__(
        self, rows: Sequence[SpeedRow], ensemble: Ensemble, trained: Collection[int], interpolation: SpeedInterpolation
    ) -> None:
        self._ensemble, self._trained, self._interpolation = ensemble, trained, interpolation
        self.rows: dict[str, dict[MaterialPoint, SpeedRow]] = {}
        for row in rows:
            self.rows.setdefault(row.grade.name, {})[row.point] = row
        self.grades = {row.grade.name: row.grade for row in rows}
        self.points = list(dict.fromkeys(row.point for row in rows))
        self.feeds = {
            name: np.array(sorted({fn for row in own.values() for fn in row.feeds})) for name, own in self.rows.items()
        }
        default = interpolation.settings["feed_exponent"]
        self.feed_exponents = {name: _feed_exponent(own.values(), default) for name, own in self.rows.items()}
        self._points_of_makers: dict[str, set[MaterialPoint]] = {}
        for row in rows:
            self._points_of_makers.setdefault(row.grade.maker, set()).add(row.point)
        self._log_fastest = np.log(max((max(row.speeds) for row in rows), default=1.0))
        self.cell = cache(self._cell)
        self._maker_tables: dict[tuple[str, bytes], tuple[list[Grade], list[MaterialPoint], Floats]] = {}

    def points_of(self, maker: str) -> list[MaterialPoint]:
        """The materials for which a maker publishes any speed."""
        return [point for point in self.points if point in self._points_of_makers.get(maker, ())]

    @cached_property
    def main_maker(self) -> str:
        """The maker whose materials fill the gaps in the tables of the others."""
        if DEFAULT_MAKER in self._points_of_makers:
            return DEFAULT_MAKER
        return max(self._points_of_makers, key=lambda maker: len(self._points_of_makers[maker]))

    def _cell(self, name: str, point: MaterialPoint) -> Cell:
        grade, feeds, row = self.grades[name], self.feeds[name], self.rows[name].get(point)
        if row is None:
            return Cell(self._gap(grade, point), "gap")
        return Cell(self._at(row, feeds), "published")

    def _at(self, row: SpeedRow, feeds: Floats) -> Floats:
        return along_feed(np.array(row.feeds), np.log(row.speeds), feeds, self.feed_exponents[row.grade.name])

    def _gap(self, grade: Grade, point: MaterialPoint) -> Floats:
        """Blend the ratio method with the network, which counts for more the less steady the ratios are."""
        estimate, variance = self._by_other_grades(grade, point) or (
            self._by_nearest_row(grade, point),
            _SCATTER_OTHER**2,
        )
        if self._network_knows(grade, point):
            direct = self._ensemble.predict(speed_inputs([(grade, point)], [self.feeds[grade.name]]))
            share = _MOST_NETWORK_SHARE * variance / (variance + _SCATTER_OF_NETWORK**2)
            estimate = estimate + share * (direct - estimate)
        return np.asarray(np.minimum(estimate, self._log_fastest))

    def _network_knows(self, grade: Grade, point: MaterialPoint) -> bool:
        """Whether it was trained on this material, and on the grade's rows as they are now."""
        known = self._ensemble.encoder.categories
        materials = (*known.get("material", ()), *known.get("maker_material", ()))
        trained = all(row.fingerprint in self._trained for row in self.rows[grade.name].values())
        return trained and (str(point) in materials or f"{grade.maker} {point}" in materials)

    def _by_other_grades(self, grade: Grade, point: MaterialPoint) -> tuple[Floats, float] | None:
        """Average the speeds of the maker's other grades, each times its ratio to this grade in similar materials.

        A maker's grades keep nearly fixed ratios, so a grade whose ratio is steady gets far more weight.
        Also return the variance of the ratios.
        """
        grades, points, table = self._maker_table(grade)
        if point not in points:
            return None
        target = points.index(point)
        ratios = table[grades.index(grade)] - table
        weights = ~np.isnan(ratios[:, :, 0]) * _point_weights(table, points, target)
        useful = (weights.sum(axis=1) > 0) & ~np.isnan(table[:, target, 0])
        if not useful.any():
            return None
        weights, ratios = weights[useful] / weights[useful].sum(axis=1, keepdims=True), np.nan_to_num(ratios[useful])
        mean_ratio = np.einsum("gr,grf->gf", weights, ratios)
        scatter = (weights * ((ratios - mean_ratio[:, None]) ** 2).mean(axis=2)).sum(axis=1)
        expected = np.array([_expected_scatter(grade, other) for other in grades])[useful]
        variance = scatter + expected**2 * (weights**2).sum(axis=1) + _SCATTER_OF_ROUNDING**2
        estimate = np.average(table[useful, target] + mean_ratio, axis=0, weights=variance**-3)
        return np.asarray(estimate), float(variance.min())

    def _maker_table(self, grade: Grade) -> tuple[list[Grade], list[MaterialPoint], Floats]:
        """Tabulate log speeds by the maker's grades, material points and this grade's feeds. NaN where unpublished."""
        feeds = self.feeds[grade.name]
        key = (grade.maker, feeds.tobytes())
        if key not in self._maker_tables:
            grades = [other for other in self.grades.values() if other.maker == grade.maker]
            points = [point for point in self.points if point in self._points_of_makers[grade.maker]]
            columns = {point: column for column, point in enumerate(points)}
            table = np.full((len(grades), len(points), len(feeds)), np.nan)
            for position, other in enumerate(grades):
                for point, row in self.rows[other.name].items():
                    table[position, columns[point]] = self._at(row, feeds)
            self._maker_tables[key] = (grades, points, table)
        return self._maker_tables[key]

    def _by_nearest_row(self, grade: Grade, point: MaterialPoint) -> Floats:
        """Take the grade's most similar row, times the ratio of the two materials in grades that have both."""
        feeds, own = self.feeds[grade.name], self.rows[grade.name]
        nearest = max(own, key=lambda other: similarity(point, other))
        shifts: dict[bool, list[float]] = {}
        for name, other in self.grades.items():
            if other.maker == self.main_maker and name != grade.name:
                shift = self._level(name, point) - self._level(name, nearest)
                if not np.isnan(shift):
                    shifts.setdefault(other.cutting_material == grade.cutting_material, []).append(shift)
        by_hardness = np.log(
            self._interpolation.law(point.iso_group).factor(max(1, point.hardness_hv / nearest.hardness_hv))
        )
        usual_shift = np.median(shifts.get(True) or shifts.get(False) or by_hardness)
        return np.asarray(self._at(own[nearest], feeds) + usual_shift)

    def _level(self, name: str, point: MaterialPoint) -> float:
        """Return a grade's mean log speed in a material, from its own rows in that series. NaN if it has none."""
        codes = self._interpolation.series(point.nearest_code).codes
        rows = [row for other, row in self.rows[name].items() if other.code in codes]
        if not rows:
            return np.nan
        rows.sort(key=lambda row: row.point.hardness_hv)
        points_hv = np.array([row.point.hardness_hv for row in rows])
        log_speeds = np.array([self._at(row, self.feeds[name]) for row in rows])
        return float(
            along_hardness(points_hv, log_speeds, point.hardness_hv, self._interpolation.law(point.iso_group)).mean()
        )


def similarity(one: MaterialPoint, other: MaterialPoint) -> float:
    """Score how similar two materials are. Only ratios of scores have a meaning."""
    same_group = _SAME_CODE * (one.code == other.code) + _SAME_CLASS * (one.nearest_code[:2] == other.nearest_code[:2])
    same = same_group + _SAME_FAMILY * (one.family == other.family) + _SAME_FORM * (one.cast == other.cast)
    return float(np.exp(same - _PER_LOG_HARDNESS * abs(np.log(one.hardness_hv / other.hardness_hv))))


def _point_weights(table: Floats, points: list[MaterialPoint], target: int) -> Floats:
    """Weight each material point as a predictor of the target, for each grade.

    The weight rises with similarity, with equal speeds in both, and when all grades agree on their ratio.
    """
    point = points[target]
    differences = (table[:, [target]] - table).mean(axis=2)
    both = ~np.isnan(differences)
    differences, count = np.nan_to_num(differences), np.maximum(both.sum(axis=0), 1)
    scatter = (both * (differences - differences.sum(axis=0) / count) ** 2).sum(axis=0) / count
    agreement = 1 / (scatter + _SCATTER_SAME_MATERIAL**2 / count)
    # Aluminium and copper may share a speed by chance; the other ISO groups each hold alloys that cut alike.
    comparable = np.array(
        [point.iso_group != "N" or other.nearest_code[:2] == point.nearest_code[:2] for other in points]
    )
    nearness = np.exp(-_PER_LOG_SPEED * np.where(comparable, np.abs(differences), 1))
    return np.asarray(np.array([similarity(point, other) for other in points]) * agreement * nearness)


def _expected_scatter(one: Grade, other: Grade) -> float:
    scatter = _SCATTER_SAME_EDGE if one.coating == other.coating else _SCATTER_SAME_MATERIAL
    if one.cutting_material != other.cutting_material:
        scatter = _SCATTER_OTHER
    scatter *= 1 if one.positive == other.positive else _SCATTER_TIMES_OTHER_FAMILY
    return scatter if one.stability == other.stability else scatter * _SCATTER_TIMES_OTHER_STABILITY


def _feed_exponent(rows: Collection[SpeedRow], default: float) -> float:
    """Fit one slope for all of a grade's materials, so that their curves never cross above the published feeds."""
    slopes = [
        np.log(row.speeds[-2] / row.speeds[-1]) / np.log(row.feeds[-1] / row.feeds[-2])
        for row in rows
        if len(row.feeds) > 1
    ]
    return float(np.clip(np.mean(slopes), 0, 3)) if slopes else default
