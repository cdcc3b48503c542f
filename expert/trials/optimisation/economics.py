"""Tool life from curves of wear and roughness, and the time and cost of a part.

Source: Basak, Dixit and Davim 2007, section 4.
"""

import numpy as np

from expert.machining.arrays import Floats

# A straight line from the last readings is not followed beyond this many times the longest test.
LONGEST_EXTRAPOLATION = 2.0


def time_to_limit(times: Floats, curves: Floats, limit: float, extrapolate: bool) -> Floats:
    """When each curve [row, time] first reaches the limit.

    Without `extrapolate` only tested times count: a curve that stays under the limit lasts as long as the
    longest test, and one that starts above it has no life.

    >>> curves = np.array([[0.1, 0.3], [0.3, 0.5], [0.5, 0.9]])
    >>> time_to_limit(np.array([5.0, 10]), curves, 0.4, extrapolate=False).round(2).tolist()
    [10.0, 7.5, 0.0]
    >>> time_to_limit(np.array([5.0, 10]), curves, 0.4, extrapolate=True).round(2).tolist()
    [12.5, 7.5, 3.75]
    """
    over = curves > limit
    after = np.where(over.any(axis=1), np.maximum(over.argmax(axis=1), 1), len(times) - 1)
    rows = np.arange(len(curves))
    slopes = (curves[rows, after] - curves[rows, after - 1]) / (times[after] - times[after - 1])
    crossing = times[after - 1] + (limit - curves[rows, after - 1]) / np.maximum(slopes, 1e-30)
    if extrapolate:
        return np.asarray(np.clip(crossing, 0, LONGEST_EXTRAPOLATION * times[-1]))
    return np.where(over[:, 0], 0.0, np.minimum(crossing, times[-1]))


def part_time_min(cut_min: Floats, life_min: Floats, tool_change_min: float) -> Floats:
    """Time of one part: cut (1 + tool change / life). Source: equation 15.

    >>> part_time_min(np.array([2.0]), np.array([10.0]), 5).tolist()
    [3.0]
    """
    return cut_min * (1 + tool_change_min / life_min)


def part_cost(time_min: Floats, cut_min: Floats, life_min: Floats, machine_rate: float, edge_cost: float) -> Floats:
    """Cost of one part: time * hourly rate / 60 + edge cost * cut / life. Source: equation 16.

    >>> part_cost(np.array([3.0]), np.array([2.0]), np.array([10.0]), 60, 5).tolist()
    [4.0]
    """
    return time_min * machine_rate / 60 + edge_cost * cut_min / life_min
