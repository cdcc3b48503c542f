"""The training set of each network, split into folds that keep a whole row or ordering code together."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from expert.catalog.properties import POSITIVE
from expert.catalog.tables import take
from expert.machining.arrays import Columns, Floats, Ints, Mask
from expert.networks.feed import FeedNetwork, feed_inputs, geometries, trained_ranges
from expert.networks.fitting import fit_linear
from expert.networks.hardness_series import SpeedInterpolation
from expert.networks.perceptron import Ensemble, Inputs
from expert.networks.speed import SpeedData, SpeedNetwork
from expert.networks.speed_rows import SpeedRow, speed_examples
from expert.networks.unpublished_grades import GENERAL_INPUTS

FOLDS = 10
NEVER_HELD_OUT = -1
# A larger catalog is sampled, so that training stays near a minute. The other rows are read from its tables.
MOST_SPEED_ROWS = 1500
MOST_FEED_CODES = 1000
# With fewer rows of one maker in an ISO group, or fewer of its codes, a held-out test means little.
FEWEST_TO_TEST = 20
NAMED_INPUTS = (
    *("grade", "table", "maker_material", "positive", "edge", "edge_in_group", "edge_in_family", "stability_in_group"),
    *("iso_class", "iso_group", "family", "code", "cast", "log_hardness_hv", "log_fn"),
)
_LEVEL_SHRINKAGE, _MOST_APART, _ROBUST_ROUNDS = 0.3, 0.1, 4


@dataclass(frozen=True, eq=False)
class TrainingSet:
    """One entry for each published point. `target` is its logarithm."""

    inputs: Inputs
    target: Floats
    iso_group: NDArray[np.str_]
    unit: Ints
    fold: Ints

    def part(self, among: Mask) -> tuple[Inputs, Floats]:
        return take(self.inputs, among), self.target[among]

    def answers(self, ensemble: Ensemble, in_training: Mask, in_test: Mask) -> Floats:
        """Predict the test rows from the training rows only."""
        raise NotImplementedError

    def fitted(self, ensemble: Ensemble) -> Floats:
        """The ensemble's own answers for the points that it was trained on."""
        return np.exp(ensemble.predict(self.inputs))


@dataclass(frozen=True, eq=False)
class SpeedTrainingSet(TrainingSet):
    rows: list[SpeedRow]
    interpolation: SpeedInterpolation

    @classmethod
    def of(cls, rows: list[SpeedRow], interpolation: SpeedInterpolation, seed: int) -> "SpeedTrainingSet":
        """Build the set. The only row of a grade or material is never held out, since nothing could predict it."""
        rng = np.random.default_rng(seed)
        rows = [rows[at] for at in _sample([row.grade for row in rows], MOST_SPEED_ROWS, rng)]
        of_grade = Counter(row.grade for row in rows)
        folds = assign_folds([row.point for row in rows], [(row.grade.maker, row.grade.iso_group) for row in rows], rng)
        folds[[of_grade[row.grade] == 1 for row in rows]] = NEVER_HELD_OUT
        # A grade's rows for positive and negative inserts would give each other away, so they share a fold.
        cells = [(row.grade.name.removesuffix(POSITIVE), row.point) for row in rows]
        fold_of = dict(zip(cells[::-1], folds[::-1].tolist(), strict=True))
        folds = np.array([fold_of[cell] for cell in cells], dtype=np.intp)
        inputs, target = speed_examples(rows)
        unit = np.repeat(np.arange(len(rows)), [len(row.feeds) for row in rows])
        return cls(inputs, target, inputs["iso_group"], unit, folds[unit], rows, interpolation)

    def part(self, among: Mask) -> tuple[Inputs, Floats]:
        return take({name: self.inputs[name] for name in NAMED_INPUTS}, among), self.target[among]

    def network(self, ensemble: Ensemble, in_training: Mask) -> SpeedNetwork:
        rows = [self.rows[at] for at in np.unique(self.unit[in_training])]
        trained = {row.fingerprint for row in rows}
        return SpeedNetwork(ensemble, ensemble, trained, SpeedData.of(rows, self.interpolation))

    def answers(self, ensemble: Ensemble, in_training: Mask, in_test: Mask) -> Floats:
        network = self.network(ensemble, in_training)
        return np.concatenate([_answer(network, self.rows[at]) for at in np.unique(self.unit[in_test])])


@dataclass(frozen=True, eq=False)
class GradeTrainingSet(SpeedTrainingSet):
    """For the general network: no input names a grade or a maker, and a fold holds whole grades, in every group."""

    @classmethod
    def of(cls, rows: list[SpeedRow], interpolation: SpeedInterpolation, seed: int) -> "GradeTrainingSet":
        whole = SpeedTrainingSet.of([row for row in rows if not row.grade.positive], interpolation, seed)
        grades = list({row.grade.name: row.grade for row in whole.rows}.values())
        kinds = [(grade.cutting_material, grade.iso_group) for grade in grades]
        folds = assign_folds(kinds, [""] * len(grades), np.random.default_rng(seed))
        fold_of = {grade.name: fold for grade, fold in zip(grades, folds.tolist(), strict=True)}
        fold = np.array([fold_of[row.grade.name] for row in whole.rows])[whole.unit]
        return cls(whole.inputs, whole.target, whole.iso_group, whole.unit, fold, whole.rows, interpolation)

    def part(self, among: Mask) -> tuple[Inputs, Floats]:
        """The inputs without names, and the speeds with each maker's level taken out.

        A grade that lies far from its kind is moved nearer, so that it does not mislead the network about the others.
        """
        inputs, published = take({name: self.inputs[name] for name in GENERAL_INPUTS}, among), self.target[among]
        own, default = ({**inputs, "table": self.inputs[name][among]} for name in ("table", "default_table"))
        grades, target = np.unique(self.inputs["grade"][among], return_inverse=True)[1], published
        for _ in range(_ROBUST_ROUNDS):
            linear = fit_linear(own, target, _LEVEL_SHRINKAGE)
            usual = linear.predict(own)
            apart = (np.bincount(grades, published - usual) / np.bincount(grades))[grades]
            target = published - apart + np.clip(apart, -_MOST_APART, _MOST_APART)
        return inputs, target - usual + linear.predict(default)

    def answers(self, ensemble: Ensemble, in_training: Mask, in_test: Mask) -> Floats:
        """Ask for the test grades as advice asks for a grade with no rows."""
        known, asked = ([self.rows[at] for at in np.unique(self.unit[among])] for among in (in_training, in_test))
        unnamed = [replace(row, grade=replace(row.grade, name=f"like {row.grade.name}", speeds_of="")) for row in asked]
        data = replace(SpeedData.of(known, self.interpolation), grades=SpeedData.of(unnamed, self.interpolation).grades)
        network = SpeedNetwork(ensemble, ensemble, (), data)
        return np.concatenate([_answer(network, row) for row in unnamed])


@dataclass(frozen=True, eq=False)
class FeedTrainingSet(TrainingSet):
    rows: Columns

    @classmethod
    def of(cls, rows: Columns, seed: int) -> "FeedTrainingSet":
        """Build the set. The only code of a geometry is never held out, since the network could not predict it."""
        rng = np.random.default_rng(seed)
        codes, first = np.unique(rows["code"], return_index=True)
        kept = codes[_sample(geometries(take(rows, first)).tolist(), MOST_FEED_CODES, rng)]
        rows = take(rows, np.isin(rows["code"], kept))
        _, first, unit = np.unique(rows["code"], return_index=True, return_inverse=True)
        inputs = feed_inputs(rows)
        folds = assign_folds(inputs["geometry"][first].tolist(), rows["maker"][first].tolist(), rng)
        return cls(inputs, np.log(rows["fn_mm_rev"]), rows["iso_group"], unit, folds[unit], rows)

    def network(self, ensemble: Ensemble, in_training: Mask) -> FeedNetwork:
        return FeedNetwork.of(ensemble, trained_ranges(take(self.rows, in_training)))

    def answers(self, ensemble: Ensemble, in_training: Mask, in_test: Mask) -> Floats:
        return self.network(ensemble, in_training).predict_or_keep(
            take(self.rows, in_test), np.full(int(in_test.sum()), np.nan)
        )


def assign_folds(kinds: Sequence[Hashable], tables: Sequence[Hashable], rng: np.random.Generator) -> Ints:
    """Assign folds, spreading each kind over them. The only item of a kind, or any of a small table, gets none."""
    sizes = Counter(tables)
    testable = np.flatnonzero([sizes[table] >= FEWEST_TO_TEST for table in tables])
    folds, assigned = np.full(len(kinds), NEVER_HELD_OUT, dtype=np.intp), 0
    for members in _shuffled_by_kind([kinds[at] for at in testable.tolist()], rng):
        if len(members) > 1:
            folds[testable[members]] = (assigned + np.arange(len(members))) % FOLDS
            assigned += len(members)
    return folds


def _answer(network: SpeedNetwork, row: SpeedRow) -> Floats:
    name, point, feeds = row.grade.name, row.point, np.array(row.feeds)
    curve = network.curve(name, point.iso_group, network.interpolation.series(point.code), point.code)
    return network.on_curve(curve, name, point.hardness_hv, feeds) if curve else feeds * np.nan


def _sample(kinds: Sequence[Hashable], most: int, rng: np.random.Generator) -> list[int]:
    """Pick at most `most` positions, from each kind in turn."""
    if len(kinds) <= most:
        return list(range(len(kinds)))
    turns = [(turn, at) for members in _shuffled_by_kind(kinds, rng) for turn, at in enumerate(members)]
    return sorted(at for _, at in sorted(turns)[:most])


def _shuffled_by_kind(kinds: Sequence[Hashable], rng: np.random.Generator) -> list[list[int]]:
    members: dict[Hashable, list[int]] = {}
    for at in rng.permutation(len(kinds)).tolist():
        members.setdefault(kinds[at], []).append(at)
    return list(members.values())
