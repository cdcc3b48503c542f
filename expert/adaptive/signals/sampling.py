"""The sampling rate that a column of times shows."""

import numpy as np

from expert.errors import InputError
from expert.machining.arrays import Floats


def rate_from_times_hz(times_s: Floats, key: str, place: str) -> float:
    """One over the mean of the usual steps. Times are often rounded, and windows may have pauses between them.

    >>> rate_from_times_hz(np.array([0, 0.5, 1, 9, 9.5]), "time", "")
    2.0
    """
    steps_s = np.diff(times_s)
    rising = steps_s > 0
    if rising.mean() < 0.9:
        raise InputError("expected a time that rises from each sample to the next", key, place)
    usual = rising & (steps_s < 3 * np.median(steps_s[rising]))
    return float(1 / steps_s[usual].mean())
