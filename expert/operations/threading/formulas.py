"""The shape of a thread's groove, and how its depth is shared among the passes. Lengths are in mm."""

import math

import numpy as np

from expert.machining.arrays import Floats
from expert.machining.threads.thread import Thread

# The makers' formula gives the first pass this share of a chip, since only the weak tip cuts in it.
_FIRST_CHIP_SHARE = 0.3


def flank_slope(flank_angle_deg: float) -> float:
    """The travel along a flank for each unit of depth: tan a, where a is half the flank angle."""
    return math.tan(math.radians(flank_angle_deg / 2))


def root_width_mm(thread: Thread) -> float:
    """The groove's width at the root, were its flanks straight to the end: P / 2 - |d2 - root| tan a.

    At the pitch line a groove is half a pitch wide, by definition.

    >>> from expert.machining.threads.thread import thread_of
    >>> round(root_width_mm(thread_of("Tr20x4")), 2)
    1.33
    """
    below_pitch_line_mm = abs(thread.pitch_diameter_mm - thread.root_diameter_mm)
    return thread.pitch_mm / 2 - below_pitch_line_mm * flank_slope(thread.flank_angle_deg)


def nose_width_mm(re_mm: Floats, flank_angle_deg: float) -> Floats:
    """The same width for a tool with a round nose: 2 r (1 - sin a) / cos a. Source: geometry.

    >>> nose_width_mm(np.array([0.1]), 60).round(4)
    array([0.1155])
    """
    half = math.radians(flank_angle_deg / 2)
    return 2 * re_mm * (1 - math.sin(half)) / math.cos(half)


def groove_area_mm2(depth_mm: Floats, tip_mm: float, flank_angle_deg: float) -> Floats:
    """The section that a tool has cut at a depth: w d + d^2 tan a, where w is the width of its tip.

    >>> groove_area_mm2(np.array([1.0]), 0.2, 90).round(3)
    array([1.2])
    """
    return depth_mm * (tip_mm + depth_mm * flank_slope(flank_angle_deg))


def equal_area_infeeds_mm(depth_mm: float, count: int, flank_angle_deg: float, flat_mm: float = 0) -> Floats:
    """Radial infeeds that give chips of one area.

    A pointed tool is at d sqrt(q / (n - 1)) after pass x of n, where q is 0.3 for the first and x - 1 after it.
    Source: WIDIA catalog 2017, p. 685. For a tool with a flat tip, the groove's area is divided equally.

    >>> equal_area_infeeds_mm(0.94, 6, 60).round(2)
    array([0.23, 0.19, 0.17, 0.13, 0.11, 0.1 ])
    """
    if flat_mm or count < 3:
        slope = flank_slope(flank_angle_deg)
        areas = groove_area_mm2(np.array(depth_mm), flat_mm, flank_angle_deg) * np.arange(1, count + 1) / count
        reached = (np.sqrt(flat_mm**2 + 4 * slope * areas) - flat_mm) / (2 * slope)
    else:
        reached = depth_mm * np.sqrt(np.maximum(np.arange(count), _FIRST_CHIP_SHARE) / (count - 1))
    return np.diff(reached, prepend=0)


def within_mm(infeeds_mm: Floats, depth_mm: float, least_mm: float, most_mm: float) -> Floats:
    """Scale infeeds so that, once each is held between the limits, they add up to the depth.

    A limit that the count of passes cannot keep gives way to equal infeeds.

    >>> within_mm(np.array([0.6, 0.3, 0.1]), 1, 0.15, 0.4).round(3)
    array([0.4, 0.4, 0.2])
    """
    mean_mm = depth_mm / len(infeeds_mm)
    least_mm, most_mm = min(least_mm, mean_mm), max(most_mm, mean_mm)
    # The sum is linear in the scale between the scales at which some pass meets a limit.
    scales = np.sort(np.concatenate([least_mm / infeeds_mm, most_mm / infeeds_mm]))
    sums = np.clip(np.outer(scales, infeeds_mm), least_mm, most_mm).sum(axis=1)
    return np.clip(np.interp(depth_mm, sums, scales) * infeeds_mm, least_mm, most_mm)


def in_steps_mm(infeeds_mm: Floats, step_mm: float) -> Floats:
    """Round infeeds to whole steps, largest first. One pass takes what is less than a step, so the sum is kept.

    >>> in_steps_mm(np.array([0.216, 0.178, 0.109]), 0.01).round(3)
    array([0.213, 0.18 , 0.11 ])
    """
    steps = infeeds_mm / step_mm
    whole = np.floor(steps + 1e-6)
    left = np.clip(steps.sum() - whole.sum() - np.arange(len(steps)), 0, 1)
    whole[np.argsort(whole - steps, kind="stable")] += left
    return np.asarray(-np.sort(-whole) * step_mm)
