"""The formulas of plunging."""

import numpy as np

from expert.machining.arrays import Floats, Ints

SAME_WIDTH_MM = 0.01
"""Widths this close count as one: 3.18 mm is sold as 1/8 in."""


def plunge_count(groove_mm: float, tool_mm: Floats, step_mm: Floats) -> Ints:
    """Plunges that clear a groove: 1 + ceil((groove - tool) / step), for a tool no wider than the groove.

    Source: geometry. The first plunge is as wide as the tool, and each later one adds at most `step_mm`.

    >>> plunge_count(10, np.array([3.0, 10.0]), np.array([2.4, 8.0])).tolist()
    [4, 1]
    """
    rest_mm = groove_mm - tool_mm
    return np.asarray(1 + np.where(rest_mm > SAME_WIDTH_MM, np.ceil(rest_mm / step_mm - 1e-9), 0), dtype=np.intp)


def plunge_time_min(larger_mm: Floats, smaller_mm: Floats, fn_mm_rev: Floats, rpm: Floats, top_rpm: Floats) -> Floats:
    """Time to feed between two diameters. The spindle turns at `rpm` at the larger, and speeds up as far as `top_rpm`.

    With d the diameter at which `top_rpm` is reached: (D^2 - d^2) / (4 D n fn) + (d - smaller) / (2 top fn).
    Source: the integral of dr / (fn n), with n in inverse proportion to the diameter.

    >>> one = np.ones(1)
    >>> plunge_time_min(40 * one, 0 * one, 0.1 * one, 1000 * one, np.array([1000.0, 2000.0])).round(3).tolist()
    [0.2, 0.125]
    """
    capped_mm = np.clip(larger_mm * rpm / top_rpm, smaller_mm, larger_mm)
    at_speed = (larger_mm**2 - capped_mm**2) / (4 * larger_mm * rpm)
    return np.asarray((at_speed + (capped_mm - smaller_mm) / (2 * top_rpm)) / fn_mm_rev)


def bar_reach_mm(bore_mm: float, bar_mm: float, depth_share: float, gap_share: float) -> float:
    """The deepest groove that a bar can cut: min(depth_share * bore, bore - bar - gap_share * bore), at least 0.

    Source: geometry. The bar and its tip must pass through the bore together, with a gap for chips.

    >>> bar_reach_mm(20, 12, 0.27, 0.1), bar_reach_mm(20, 16, 0.27, 0.1)
    (5.4, 2.0)
    """
    return round(max(min(depth_share * bore_mm, bore_mm - bar_mm - gap_share * bore_mm), 0), 2)
