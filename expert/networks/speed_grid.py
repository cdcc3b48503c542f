"""One ISO group's speeds for any grade on any rung: the network's, and the gaps between them filled."""

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from expert.machining.arrays import Floats
from expert.networks.hardness_series import SpeedInterpolation, along_feed, along_ladder
from expert.networks.perceptron import Ensemble
from expert.networks.speed_rows import Grade, Rung, SpeedRow, speed_inputs

# Chosen by held-out error on the built-in table. Scatters are in log speed.
_NETWORK_SHARE_OF_A_GAP = 0.15
_SAME_CODE, _SAME_CLASS, _SAME_FAMILY, _SAME_FORM, _PER_LOG_HARDNESS = 1.0, 2.0, 1.0, 0.7, 4.0
_SCATTER_SAME_EDGE, _SCATTER_SAME_MATERIAL, _SCATTER_OTHER, _SCATTER_OF_ROUNDING = 0.03, 0.06, 0.2, 0.01
_SCATTER_TIMES_OTHER_STABILITY, _PER_LOG_SPEED, _AGREEMENT_POWER = 1.5, 4.0, 0.5


class Cell(NamedTuple):
    """Log speeds at a grade's feeds. `origin` is network, table (a row not yet trained on) or gap."""

    log_speeds: Floats
    origin: str


class SpeedGrid:
    """Grades by rungs. Each grade is known at the feeds that are published for it."""

    def __init__(
        self, rows: Sequence[SpeedRow], ensemble: Ensemble, trained: Collection[int], bridges: SpeedInterpolation
    ) -> None:
        self._ensemble, self._trained, self._bridges = ensemble, trained, bridges
        self.rows: dict[str, dict[Rung, SpeedRow]] = {}
        for row in rows:
            self.rows.setdefault(row.grade.name, {})[row.rung] = row
        self.grades = {row.grade.name: row.grade for row in rows}
        self.rungs = list(dict.fromkeys(row.rung for row in rows))
        self.feeds = {
            name: np.array(sorted({fn for row in own.values() for fn in row.feeds})) for name, own in self.rows.items()
        }
        default = bridges.settings["feed_exponent"]
        self.feed_exponents = {name: _feed_exponent(own.values(), default) for name, own in self.rows.items()}
        self._cells: dict[tuple[str, Rung], Cell] = {}
        self._sibling_tables: dict[tuple[str, bytes], tuple[list[Grade], list[Rung], Floats]] = {}

    def cell(self, name: str, rung: Rung) -> Cell:
        """A grade's log speeds on a rung, at `feeds[name]`."""
        if (name, rung) not in self._cells:
            self._cells[name, rung] = self._cell(self.grades[name], rung)
        return self._cells[name, rung]

    def rungs_for(self, name: str) -> set[Rung]:
        """The rungs of its own maker and of the best-covered one, so an import moves no other maker's grades."""
        return self._rungs_of_makers[self.grades[name].maker] | self._rungs_of_makers[self._chief_maker]

    @cached_property
    def _rungs_of_makers(self) -> dict[str, set[Rung]]:
        rungs: dict[str, set[Rung]] = {}
        for name, own in self.rows.items():
            rungs.setdefault(self.grades[name].maker, set()).update(own)
        return rungs

    @cached_property
    def _chief_maker(self) -> str:
        return max(self._rungs_of_makers, key=lambda maker: len(self._rungs_of_makers[maker]))

    def _cell(self, grade: Grade, rung: Rung) -> Cell:
        feeds, row = self.feeds[grade.name], self.rows[grade.name].get(rung)
        if row is None:
            return Cell(self._gap(grade, rung), "gap")
        if row.fingerprint not in self._trained:
            return Cell(self._at(row, feeds), "table")
        answers = self._ensemble.predict(speed_inputs([(grade, rung)], [row.feeds]))
        return Cell(along_feed(np.array(row.feeds), answers, feeds, self.feed_exponents[grade.name]), "network")

    def _at(self, row: SpeedRow, feeds: Floats) -> Floats:
        return along_feed(np.array(row.feeds), np.log(row.speeds), feeds, self.feed_exponents[row.grade.name])

    def _gap(self, grade: Grade, rung: Rung) -> Floats:
        carried = self._by_siblings(grade, rung)
        if carried is None:
            return self._by_nearest_row(grade, rung)
        own = self.rows[grade.name].values()
        if any(row.fingerprint not in self._trained for row in own) or not self._knows(rung):
            return carried
        direct = self._ensemble.predict(speed_inputs([(grade, rung)], [self.feeds[grade.name]]))
        return np.asarray(carried + _NETWORK_SHARE_OF_A_GAP * (direct - carried))

    def _knows(self, rung: Rung) -> bool:
        return str(rung) in self._ensemble.encoder.categories.get("material", ())

    def _by_siblings(self, grade: Grade, rung: Rung) -> Floats | None:
        """Each sibling's speed on the rung, times the ratio between the two grades in like materials.

        A maker's grades keep nearly fixed ratios, so a sibling whose ratio is steady counts for far more.
        """
        siblings, rungs, table = self._sibling_table(grade)
        if rung not in rungs:
            return None
        target = rungs.index(rung)
        ratios = table[siblings.index(grade)] - table
        weights = ~np.isnan(ratios[:, :, 0]) * _rung_weights(table, rungs, target)
        useful = (weights.sum(axis=1) > 0) & ~np.isnan(table[:, target, 0])
        if not useful.any():
            return None
        weights, ratios = weights[useful] / weights[useful].sum(axis=1, keepdims=True), np.nan_to_num(ratios[useful])
        mean_ratio = np.einsum("gr,grf->gf", weights, ratios)
        scatter = (weights * ((ratios - mean_ratio[:, None]) ** 2).mean(axis=2)).sum(axis=1)
        expected = np.array([_expected_scatter(grade, other) for other in siblings])[useful]
        variance = scatter + expected**2 * (weights**2).sum(axis=1) + _SCATTER_OF_ROUNDING**2
        return np.asarray(np.average(table[useful, target] + mean_ratio, axis=0, weights=variance**-2))

    def _sibling_table(self, grade: Grade) -> tuple[list[Grade], list[Rung], Floats]:
        """The maker's grades by rungs by this grade's feeds, NaN where there is no row."""
        feeds = self.feeds[grade.name]
        key = (grade.maker, feeds.tobytes())
        if key not in self._sibling_tables:
            siblings = [other for other in self.grades.values() if other.maker == grade.maker]
            rungs = [rung for rung in self.rungs if rung in self._rungs_of_makers[grade.maker]]
            columns = {rung: column for column, rung in enumerate(rungs)}
            table = np.full((len(siblings), len(rungs), len(feeds)), np.nan)
            for position, sibling in enumerate(siblings):
                for rung, row in self.rows[sibling.name].items():
                    table[position, columns[rung]] = self._at(row, feeds)
            self._sibling_tables[key] = (siblings, rungs, table)
        return self._sibling_tables[key]

    def _by_nearest_row(self, grade: Grade, rung: Rung) -> Floats:
        """The grade's most alike row, times the ratio between the two materials in grades that know both."""
        feeds, own = self.feeds[grade.name], self.rows[grade.name]
        nearest = max(own, key=lambda other: likeness(rung, other))
        shifts: dict[bool, list[float]] = {}
        for name, other in self.grades.items():
            if other.maker == self._chief_maker and name != grade.name:
                shift = self._level(name, rung) - self._level(name, nearest)
                if not np.isnan(shift):
                    shifts.setdefault(other.cutting_material == grade.cutting_material, []).append(shift)
        by_hardness = np.log(self._bridges.law(rung.iso_group).factor(max(1, rung.hardness_hv / nearest.hardness_hv)))
        return np.asarray(
            self._at(own[nearest], feeds) + np.median(shifts.get(True) or shifts.get(False) or by_hardness)
        )

    def _level(self, name: str, rung: Rung) -> float:
        """A grade's mean log speed in a material, from its own rows on that ladder; NaN if it has none."""
        codes = self._bridges.ladder(rung.like).codes
        rows = [row for other, row in self.rows[name].items() if other.code in codes]
        if not rows:
            return np.nan
        rows.sort(key=lambda row: row.rung.hardness_hv)
        rungs_hv = np.array([row.rung.hardness_hv for row in rows])
        log_speeds = np.array([self._at(row, self.feeds[name]) for row in rows])
        return float(along_ladder(rungs_hv, log_speeds, rung.hardness_hv, self._bridges.law(rung.iso_group)).mean())


def likeness(one: Rung, other: Rung) -> float:
    """How much one material says about another; only ratios of this matter."""
    return float(
        np.exp(
            _SAME_CODE * (one.code == other.code)
            + _SAME_CLASS * (one.like[:2] == other.like[:2])
            + _SAME_FAMILY * (one.family == other.family)
            + _SAME_FORM * (one.cast == other.cast)
            - _PER_LOG_HARDNESS * abs(np.log(one.hardness_hv / other.hardness_hv))
        )
    )


def _rung_weights(table: Floats, rungs: list[Rung], target: int) -> Floats:
    """How much each rung says about the target, for each grade.

    Beside its likeness: whether the grade cuts the two at much the same speed, and whether all grades agree on
    the step between them.
    """
    rung = rungs[target]
    steps = (table[:, [target]] - table).mean(axis=2)
    both = ~np.isnan(steps)
    steps, count = np.nan_to_num(steps), np.maximum(both.sum(axis=0), 1)
    scatter = (both * (steps - steps.sum(axis=0) / count) ** 2).sum(axis=0) / count
    agreement = (scatter + _SCATTER_SAME_MATERIAL**2 / count) ** -_AGREEMENT_POWER
    # Aluminium and copper may share a speed by chance; the other ISO groups each hold alloys that cut alike.
    comparable = np.array([rung.iso_group != "N" or other.like[:2] == rung.like[:2] for other in rungs])
    nearness = np.exp(-_PER_LOG_SPEED * np.where(comparable, np.abs(steps), 1))
    return np.asarray(np.array([likeness(rung, other) for other in rungs]) * agreement * nearness)


def _expected_scatter(one: Grade, other: Grade) -> float:
    scatter = _SCATTER_SAME_EDGE if one.coating == other.coating else _SCATTER_SAME_MATERIAL
    if one.cutting_material != other.cutting_material:
        scatter = _SCATTER_OTHER
    return scatter if one.stability == other.stability else scatter * _SCATTER_TIMES_OTHER_STABILITY


def _feed_exponent(rows: Collection[SpeedRow], default: float) -> float:
    """One slope for all of a grade's materials, so that no two hardnesses cross beyond the published feeds."""
    slopes = [
        np.log(row.speeds[-2] / row.speeds[-1]) / np.log(row.feeds[-1] / row.feeds[-2])
        for row in rows
        if len(row.feeds) > 1
    ]
    return float(np.clip(np.mean(slopes), 0, 3)) if slopes else default
