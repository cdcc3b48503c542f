"""Where a tool's programmed point must go for its edge to follow a profile. A path is itself a profile."""

import math
from itertools import groupby, pairwise

import shapely
from shapely import Polygon, affinity, box
from shapely.geometry.base import BaseGeometry

from expert.parts.shape.profiles import Point, Profile, area_under, cleaned, lowest

_LEAD_IN_MM = 1.0
_CHORDS_A_QUARTER = 16
# A tool as wide as its groove must still find room in it.
PLAY_MM = 0.004


def nose_path(profile: Profile, nose_mm: float) -> Profile:
    """The path of a turning tool's sharp corner. It starts in the air, in line with the first edge.

    >>> nose_path(((0, 5), (-9, 5), (-9, 8)), 1)[:3]
    ((0.0, 5.0), (-9.0, 5.0), (-9.0, 7.0))
    """
    (z0, y0), (z1, y1) = profile[:2]
    along_z, along_y = (z0 - z1) / math.dist(*profile[:2]), (y0 - y1) / math.dist(*profile[:2])
    start = z0 + _LEAD_IN_MM * along_z, y0 + _LEAD_IN_MM * along_y
    centres = _upper_edge(_grown(_metal((start, *profile[1:])), nose_mm))
    first = start[0] - nose_mm * along_y, start[1] + nose_mm * along_z
    skipped = min(range(len(centres)), key=lambda at: math.dist(centres[at], first))
    return shifted(centres[skipped:], -nose_mm, -nose_mm)


def groove_path(profile: Profile, width_mm: float, corner_mm: float) -> Profile:
    """The lowest that a grooving tool's corner nearer the chuck may go."""
    metal, flat_mm = _metal(profile), max(width_mm - 2 * corner_mm - PLAY_MM, 0)
    floor = metal.bounds[1]
    peaks = [box(z - flat_mm, floor, z, y) for z, y in profile] if flat_mm else []
    widened = shapely.union_all([metal, affinity.translate(metal, -flat_mm), *peaks])
    return shifted(_upper_edge(_grown(widened, corner_mm)), -corner_mm - PLAY_MM / 2, -corner_mm)


def shifted(path: Profile, by_z_mm: float, by_height_mm: float) -> Profile:
    return tuple((round(z + by_z_mm, 6) + 0.0, round(y + by_height_mm, 6) + 0.0) for z, y in path)


def runs_below(path: Profile, level: float, by_mm: float = 0.004) -> list[Profile]:
    """The stretches of a path that lie more than `by_mm` below a level.

    >>> runs_below(((0, 1), (-2, 3), (-4, 1)), 2, 0)
    [((0, 1), (-1.0, 2)), ((-3.0, 2), (-4, 1))]
    """
    below = level - by_mm
    runs: list[list[Point]] = [[path[0]]] if path[0][1] < below else []
    for start, end in pairwise(path):
        if start[1] >= below > end[1]:
            runs.append([_at_height(start, end, min(level, start[1]))])
        if start[1] < below or end[1] < below:
            runs[-1].append(end if end[1] < below else _at_height(start, end, min(level, end[1])))
    return [tuple(run) for run in runs]


def not_below(path: Profile, level: float) -> Profile:
    """The path, but straight along a level wherever it would go lower."""
    points = [path[0]]
    for start, end in pairwise(path):
        points += [_at_height(start, end, level)] if (start[1] - level) * (end[1] - level) < 0 else []
        points.append(end)
    return cleaned([(z, max(y, level)) for z, y in points])


def portion(path: Profile, front_z: float, back_z: float) -> Profile:
    """The part of a path in a span, with any shoulder in it. It is empty if the path lies outside."""
    points = [path[0]]
    for start, end in pairwise(path):
        for z in (front_z, back_z):
            if start[0] > z > end[0]:
                points.append((z, start[1] + (end[1] - start[1]) * (z - start[0]) / (end[0] - start[0])))
        points.append(end)
    return tuple(point for point in points if back_z <= point[0] <= front_z)


def valleys(path: Profile) -> list[Profile]:
    """The bottom of each hollow: one point, or the two ends of a flat."""
    levels = [tuple(points) for _, points in groupby(path, key=lambda point: round(point[1], 5))]
    heights = [math.inf, *(level[0][1] for level in levels), math.inf]
    return [level for at, level in enumerate(levels) if heights[at] > heights[at + 1] < heights[at + 2]]


def _at_height(start: Point, end: Point, level: float) -> Point:
    return start[0] + (end[0] - start[0]) * (level - start[1]) / (end[1] - start[1]), level


def _metal(profile: Profile) -> Polygon:
    """The last height runs on, so that a wall at the end has metal behind it."""
    return area_under((*profile, (profile[-1][0] - 1, profile[-1][1])), lowest(profile) - 5)


def _grown(metal: BaseGeometry, by_mm: float) -> Polygon:
    return metal.buffer(by_mm, quad_segs=_CHORDS_A_QUARTER)


def _upper_edge(area: Polygon) -> Profile:
    ring = [(round(z, 7), round(y, 7)) for z, y in area.exterior.coords[:-1]]
    ring = ring if area.exterior.is_ccw else ring[::-1]
    start = ring.index(max(ring))
    ring = ring[start:] + ring[:start]
    back_z = min(z for z, _ in ring)
    return cleaned(ring[: next(at for at, (z, _) in enumerate(ring) if z == back_z) + 1])
