"""Interval regression: the narrowest band, multilinear in each cell of the design, that holds every reading.

Source: Basak, Dixit and Davim 2007, equations 5 to 8. The unknowns here are the band's ends at the cells' corners.
On a full factorial that is the same linear program, and it also serves designs with gaps.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from expert.machining.arrays import Floats
from expert.trials.models.sample import MethodNotApplicable, Sample

_MAX_CORNERS = 1500
# The cost of a corner leaving the overall trend, against that of width. It decides only where readings do not.
_PULL_TO_TREND = 0.3


@dataclass(frozen=True)
class Band:
    """`knots` holds, for each factor, the coded values [knot, column] at which its cells meet."""

    knots: list[Floats]
    middles: Floats
    half_widths: Floats

    def at(self, coded: Floats) -> tuple[Floats, Floats]:
        """The middle of the band and half its width."""
        shares = _corner_shares(self.knots, coded)
        return shares @ self.middles, shares @ self.half_widths


def fit_band(sample: Sample) -> Band:
    knots = _knots(sample)
    shares = _corner_shares(knots, sample.coded)
    trend = _trend(sample, every_combination(knots))
    size = float(sample.means.std()) or 1.0
    # The unknowns of a corner: how far its middle lies above the trend, how far below, and half its width.
    matrix = sparse.csr_array(shares)
    program = linprog(
        np.concatenate([np.full(2 * len(trend), _PULL_TO_TREND), shares.sum(axis=0) + _PULL_TO_TREND]),
        A_ub=sparse.bmat([[matrix, -matrix, -matrix], [-matrix, matrix, -matrix]]),
        b_ub=np.concatenate([sample.lows - shares @ trend, shares @ trend - sample.highs]) / size,
    )
    if not program.success:
        raise MethodNotApplicable("its linear program has no solution on these cuts")
    above, below, half_widths = np.split(program.x * size, 3)
    return Band(knots, trend + above - below, half_widths)


def every_combination(axes: list[Floats]) -> Floats:
    """Coded rows that join one row of each axis, the last axis changing fastest."""
    picks = np.indices([len(axis) for axis in axes]).reshape(len(axes), -1)
    return np.hstack([axis[pick] for axis, pick in zip(axes, picks, strict=True)])


def _knots(sample: Sample) -> list[Floats]:
    """The tested levels if the cuts nearly fill their grid; else two cells a factor, or one."""
    index = sample.factor_index
    levels = [np.unique(sample.coded[:, index == factor], axis=0) for factor in np.unique(index)]
    for most in (max(map(len, levels)), 3, 2):
        knots = [
            np.linspace(axis[0], axis[-1], most) if axis.shape[1] == 1 and len(axis) > most else axis for axis in levels
        ]
        corners = math.prod(map(len, knots))
        if corners <= min(_MAX_CORNERS, 1.5 * len(sample)):
            return knots
    raise MethodNotApplicable(f"its cells would have {corners:,} corners, too many for {len(sample):,} settings")


def _corner_shares(knots: list[Floats], coded: Floats) -> Floats:
    """[row, corner]: the weight of each corner in a multilinear blend."""
    shares = np.ones((len(coded), 1))
    columns = np.split(coded, np.cumsum([axis.shape[1] for axis in knots])[:-1], axis=1)
    for axis, values in zip(knots, columns, strict=True):
        if axis.shape[1] == 1:
            along = np.column_stack([np.interp(values[:, 0], axis[:, 0], hat) for hat in np.eye(len(axis))])
        else:
            along = np.isclose(values[:, None], axis).all(axis=2).astype(float)
        shares = (shares[:, :, None] * along[:, None, :]).reshape(len(coded), -1)
    return shares


def _trend(sample: Sample, corners: Floats) -> Floats:
    """A plane through the readings, or through their logarithms if all are above 0."""
    positive = sample.lows.min() > 0
    known, wanted = (np.column_stack([np.ones(len(rows)), rows]) for rows in (sample.coded, corners))
    plane = wanted @ np.linalg.lstsq(known, np.log(sample.means) if positive else sample.means, rcond=1e-6)[0]
    return np.asarray(np.exp(np.minimum(plane, np.log(2 * sample.highs.max()))) if positive else plane)
