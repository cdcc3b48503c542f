"""Folds for cross-validation that keep replicates and groups together."""

from dataclasses import dataclass

import numpy as np

from expert.errors import InputError
from expert.machining.arrays import Ints
from expert.trials.factors import coded_rows
from expert.trials.measurements import Measurements

DEFAULT_FOLDS = 8
MIN_SETTINGS = 4
# Up to this many units, each is left out in turn: a small design cannot spare more at once.
_FEW_UNITS = 20


@dataclass(frozen=True)
class Folds:
    """For each row: its setting, its unit (the rows that stay together) and its fold."""

    settings: Ints
    units: Ints
    folds: Ints
    notes: tuple[str, ...]

    @property
    def count(self) -> int:
        return int(self.folds.max()) + 1

    @property
    def unit_count(self) -> int:
        return int(self.units.max()) + 1


def split(measurements: Measurements, folds: int | None, seed: int) -> Folds:
    """Assign whole units to folds at random. With more folds than units, each unit is its own fold."""
    coded = coded_rows(measurements.factors(log=False), measurements.settings)
    settings = units = np.unique(coded, axis=0, return_inverse=True)[1].ravel()
    if settings.max() + 1 < MIN_SETTINGS:
        cause = f"checking a model takes at least {MIN_SETTINGS} different settings, found {settings.max() + 1}"
        raise InputError(cause, "inputs", measurements.source or None)
    notes: tuple[str, ...] = ()
    if measurements.groups is not None:
        groups = np.unique(measurements.groups, return_inverse=True)[1]
        if groups.max() == 0:
            raise InputError("every row is in one group, so none can be held out", "group", measurements.source or None)
        units = _joined(settings, groups)
        if units.max() < min(2, groups.max()):
            units = groups
            notes = ("The groups share their settings, so the held-out error is for a new group at a tested setting.",)
    count = int(units.max()) + 1
    wanted = folds or (count if count <= _FEW_UNITS else DEFAULT_FOLDS)
    return Folds(settings, units, (np.random.default_rng(seed).permutation(count) % min(wanted, count))[units], notes)


def _joined(settings: Ints, groups: Ints) -> Ints:
    """Give one number to rows that share a setting or a group, directly or through other rows."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    first_group = settings.max() + 1
    nodes = first_group + groups.max() + 1
    links = coo_array((np.ones(len(groups)), (settings, first_group + groups)), shape=(nodes, nodes))
    return np.asarray(connected_components(links, directed=False)[1][settings], dtype=np.intp)
