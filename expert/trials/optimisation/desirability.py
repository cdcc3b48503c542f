"""Derringer desirability: scale different responses to the range 0 to 1, and combine them.

Source: Abellan and co-authors 2008, equations 4 and 6 to 8.
"""

from collections.abc import Sequence

import numpy as np

from expert.machining.arrays import Floats


def desirability(value: Floats | float, worst: float, best: float, weight: float = 1.0) -> Floats:
    """((value - worst) / (best - worst))^weight, held at 0 beyond `worst` and at 1 beyond `best`.

    `best` lies above `worst` for a response to raise, and below it for one to lower. A weight over 1 asks for
    values near the best.

    >>> float(desirability(30, worst=10, best=50)), float(desirability(30, worst=50, best=10, weight=2))
    (0.5, 0.25)
    """
    return np.asarray(np.clip((np.asarray(value, dtype=float) - worst) / (best - worst), 0.0, 1.0) ** weight)


def overall_desirability(parts: Sequence[Floats], importances: Sequence[float]) -> Floats:
    """The geometric mean of desirabilities, each raised to its importance: 0 as soon as one of them is.

    >>> float(overall_desirability([np.array(0.25), np.array(1.0)], [1, 1]))
    0.5
    """
    total = sum(importances)
    overall = np.ones_like(parts[0], dtype=float)
    for part, importance in zip(parts, importances, strict=True):
        overall = overall * part ** (importance / total)
    return overall


def squared_deviation(value: Floats | float, target: float, scatter: Floats | float = 0.0) -> Floats:
    """The mean of (reading - target)^2 for readings about `value` with standard deviation `scatter`.

    Quality loss is this times the cost of rework over the square of the tolerance.

    >>> round(float(squared_deviation(0.13, target=0.1, scatter=0.04)), 6)
    0.0025
    """
    return np.asarray((np.asarray(value, dtype=float) - target) ** 2 + np.square(scatter))
