"""Size 90% prediction intervals on held-out errors, and check their coverage."""

import numpy as np

from expert.machining.arrays import Floats, Ints

LEVEL = 0.9
# With fewer independent errors than this, their 90th percentile is little more than the largest of them.
_ENOUGH_FOR_RANKS = 19


def half_width(residuals: Floats, units: int) -> float:
    """The bound on 90% of new errors, from the held-out errors of `units` independent groups.

    It is their 90th percentile, raised for the size of the sample as in conformal prediction; for a small sample,
    Student's t times their root mean square.

    >>> round(half_width(np.arange(1.0, 101), units=100))
    91
    """
    if units < _ENOUGH_FOR_RANKS:
        from scipy.special import stdtrit

        return float(stdtrit(units, (1 + LEVEL) / 2) * np.sqrt(np.mean(residuals**2)))
    return float(np.quantile(residuals, LEVEL * (1 + 1 / units)))


def checked_coverage(residuals: Floats, folds: Ints, units: int) -> float:
    """The share of held-out errors inside an interval that was sized without their fold."""
    count = len(np.unique(folds))
    others, masks = max(1, units * (count - 1) // count), (folds == fold for fold in np.unique(folds))
    return sum(int((residuals[held] <= half_width(residuals[~held], others)).sum()) for held in masks) / len(residuals)
