"""Speeds for a grade that has none published, and each maker's general level, from the general network.

That network is never told a grade's name or maker: only its cutting material, coating and ISO 513 class. It is trained
on every maker's rows with that maker's level taken out, so it answers at the level of the default maker.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property
from statistics import fmean, median

import numpy as np

from expert.catalog.makers import DEFAULT_MAKER
from expert.machining.arrays import Floats
from expert.networks.perceptron import Ensemble
from expert.networks.speed_rows import Grade, MaterialPoint, SpeedRow, speed_examples, speed_inputs

GENERAL_INPUTS = (
    *("kind", "kind_in_group", "coating", "edge_in_family", "carbide_class"),
    *("iso_group", "family", "code", "cast", "log_hardness_hv", "log_fn"),
)
# A maker's rating of one material counts in full only when many more of its grades than this show it.
_GRADES_OF_DOUBT = 1.5
_FEEDS_MM_REV = {False: np.array([0.1, 0.2, 0.3, 0.4, 0.6]), True: np.array([0.05, 0.1, 0.15, 0.25, 0.4])}


class GeneralSpeeds:
    """The general network's answers in one ISO group. `rows` are the group's published ones."""

    def __init__(self, ensemble: Ensemble, rows: Sequence[SpeedRow], caution: Mapping[str, float]) -> None:
        self._ensemble, self._caution = ensemble, caution
        self._rows = [row for row in rows if not row.grade.positive]

    def feeds(self, grade: Grade) -> Floats:
        """The feeds at which the network is asked."""
        return _FEEDS_MM_REV[grade.table[1]]

    def log_speeds(self, grade: Grade, points: Sequence[MaterialPoint]) -> Floats:
        """Cautious log speeds at the level of the grade's maker, with a row for each point and a column a feed."""
        inputs = speed_inputs([(grade, point) for point in points], [self.feeds(grade)] * len(points))
        answers = self._ensemble.predict(inputs).reshape(len(points), -1)
        ratings = np.array([self._log_rating(grade, point) for point in points])
        return np.asarray(answers + ratings[:, None] + self._log_level(grade) - self._margin(grade))

    def level(self, grade: Grade) -> float:
        """How much faster the grade's maker publishes than the default maker, for grades of the same kind."""
        default = self._log_levels.get((DEFAULT_MAKER, grade.table[1]), 0.0)
        return float(np.exp(self._log_level(grade) - default))

    def _margin(self, grade: Grade) -> float:
        """What is taken off in log speed: more for a rare kind of grade, and in a group where makers disagree."""
        alike = len({row.grade.name for row in self._rows if row.grade.kind == grade.kind})
        caution = self._caution
        return caution["least"] + caution["rare_kind"] / (alike + 1) + caution["per_variance"] * self._variance

    @cached_property
    def _variance(self) -> float:
        misses = [gap - self._log_levels[table] for table, gaps in self._gaps.items() for _, gap in gaps]
        return float(np.var(misses or 0))

    def _log_level(self, grade: Grade) -> float:
        """A maker with no rows is taken to be in the middle of those that have some, but never above the default."""
        if grade.table in self._log_levels:
            return self._log_levels[grade.table]
        levels = [level for (_, superhard), level in self._log_levels.items() if superhard == grade.table[1]]
        return min(float(np.median(levels or 0)), 0.0)

    def _log_rating(self, grade: Grade, point: MaterialPoint) -> float:
        """How much faster the maker rates this material than its general level would suggest."""
        gaps = [gap for row, gap in self._gaps.get(grade.table, ()) if row.point == point]
        doubt = len(gaps) / (len(gaps) + _GRADES_OF_DOUBT)
        return doubt * (median(gaps) - self._log_level(grade)) if gaps else 0.0

    @cached_property
    def _log_levels(self) -> dict[tuple[str, bool], float]:
        """For each maker's table, the median over its grades of published speed over the network's."""
        levels = {}
        for table, gaps in self._gaps.items():
            by_grade: dict[str, list[float]] = {}
            for row, gap in gaps:
                by_grade.setdefault(row.grade.name, []).append(gap)
            levels[table] = median(map(fmean, by_grade.values()))
        return levels

    @cached_property
    def _gaps(self) -> dict[tuple[str, bool], list[tuple[SpeedRow, float]]]:
        """Each maker's rows, with the log of their speed over the network's."""
        gaps: dict[tuple[str, bool], list[tuple[SpeedRow, float]]] = {}
        if self._rows:
            inputs, published = speed_examples(self._rows)
            counts = np.array([len(row.feeds) for row in self._rows])
            means = np.add.reduceat(published - self._ensemble.predict(inputs), counts.cumsum() - counts) / counts
            for row, gap in zip(self._rows, means.tolist(), strict=True):
                gaps.setdefault(row.grade.table, []).append((row, gap))
        return gaps
