"""A profile: the points (z, height) of one side of a part, from the free end towards the chuck, in mm.

Height is the radius outside, and minus the radius inside. So a tool always comes from above, and one piece of code
serves both sides.
"""

import math
from bisect import bisect_left
from itertools import pairwise

from shapely import Polygon

Point = tuple[float, float]
Profile = tuple[Point, ...]
Span = tuple[float, float]
"""From a Z nearer the free end to one nearer the chuck."""

EPSILON_MM = 1e-6
CHORD_ERROR_MM = 0.001
SIGNS = {"external": 1, "internal": -1}


def cleaned(points: list[Point] | Profile) -> Profile:
    """Drop each point that repeats the last, or lies in line with its neighbours.

    >>> cleaned([(0, 5), (0, 5), (-1, 5), (-2, 5), (-2, 8)])
    ((0, 5), (-2, 5), (-2, 8))
    """
    kept: list[Point] = []
    for point in points:
        while len(kept) > 1 and abs(_cross(kept[-2], kept[-1], point)) <= 1e-7 * math.dist(kept[-2], point):
            kept.pop()
        if not kept or math.dist(kept[-1], point) > EPSILON_MM:
            kept.append(point)
    return tuple(kept)


def heights_at(profile: Profile, z: float) -> list[float]:
    """The heights at `z`, in order: two at a shoulder. Beyond an end, the height of that end."""
    z = min(max(z, profile[-1][0]), profile[0][0])
    first, after = (bisect_left(profile, -z + way * EPSILON_MM, key=lambda point: -point[0]) for way in (-1, 1))
    if first < after:
        return [y for _, y in profile[first:after]]
    (z0, y0), (z1, y1) = profile[first - 1 : first + 1]
    return [y0 + (y1 - y0) * (z - z0) / (z1 - z0)]


def between(profile: Profile, front_z: float, back_z: float) -> Profile:
    """The part of a profile in a span, without any shoulder at its two ends."""
    inside = [point for point in profile if back_z + EPSILON_MM < point[0] < front_z - EPSILON_MM]
    return ((front_z, heights_at(profile, front_z)[-1]), *inside, (back_z, heights_at(profile, back_z)[0]))


def highest(profile: Profile) -> float:
    return max(y for _, y in profile)


def lowest(profile: Profile) -> float:
    return min(y for _, y in profile)


def shadowed(profile: Profile, ramp_deg: float) -> Profile:
    """What a tool leaves if it can ramp down no more steeply than this.

    >>> shadowed(((0, 5), (0, 3), (-9, 3)), 45)
    ((0, 5), (-2.0, 3.0), (-9, 3.0))
    """
    slope, kept = math.tan(math.radians(ramp_deg)), [profile[0]]
    for (z0, y0), (z1, y1) in pairwise(profile):
        from_z, from_y = kept[-1]
        above0, above1 = (from_y - (from_z - z) * slope - y for z, y in ((z0, y0), (z1, y1)))
        if above1 > EPSILON_MM:
            continue
        if above0 > EPSILON_MM:
            share = min(above0 / (above0 - above1), 1)
            kept.append((round(z0 + share * (z1 - z0), 9), round(y0 + share * (y1 - y0), 9)))
        kept.append((z1, y1))
    (from_z, from_y), end_z = kept[-1], profile[-1][0]
    return cleaned([*kept, (end_z, from_y - (from_z - end_z) * slope)])


def spans_above(upper: Profile, lower: Profile, by_mm: float = 0.004) -> list[Span]:
    """The spans in which one profile lies above another, each of them somewhere by more than `by_mm`."""
    gap = area_under(upper, lowest(lower) - 1).difference(area_under(lower, lowest(lower) - 1))
    pieces = [piece for piece in getattr(gap.buffer(-1e-5), "geoms", [gap.buffer(-1e-5)]) if not piece.is_empty]
    spans = [(piece.bounds[2], piece.bounds[0]) for piece in pieces if not piece.buffer(-by_mm / 2).is_empty]
    return sorted(
        ((_snapped(front, lower, upper), _snapped(back, lower, upper)) for front, back in spans), reverse=True
    )


def spliced(profile: Profile, other: Profile, span: Span) -> Profile:
    """A profile that follows another over one span."""
    front = between(profile, profile[0][0], span[0]) if span[0] < profile[0][0] else ()
    back = between(profile, span[1], profile[-1][0]) if span[1] > profile[-1][0] else ()
    return cleaned([*front, *between(other, *span), *back])


def turned_round(profile: Profile, length_mm: float) -> Profile:
    """The profile as seen from the part's other end."""
    return tuple((round(-length_mm - z, 9) + 0.0, y) for z, y in reversed(profile))


def steepest_descent_deg(profile: Profile) -> float:
    """How steeply the profile falls, on the way to the chuck."""
    falls = (math.atan2(y0 - y1, z0 - z1) for (z0, y0), (z1, y1) in pairwise(profile) if y0 - y1 > 1e-5)
    return round(math.degrees(max(falls, default=0)), 2)


def flats(profile: Profile) -> list[tuple[Span, float]]:
    """The cylinders, each with its height."""
    edges = pairwise(profile)
    return [((z0, z1), y0) for (z0, y0), (z1, y1) in edges if abs(y0 - y1) < 1e-5 and z0 - z1 > EPSILON_MM]


def least_fillet_mm(profile: Profile) -> float:
    """The least radius of a drawn fillet. A sharp corner does not count."""
    radii = [math.inf]
    for before, first, second, after in zip(profile, profile[1:], profile[2:], profile[3:], strict=False):
        turns = _turn(before, first, second), _turn(first, second, after)
        if all(-0.3 < turn < -1e-4 for turn in turns):
            radii.append(math.dist(first, second) / -min(turns))
    return min(radii)


def has_arc(profile: Profile) -> bool:
    """Whether a profile has chords: two slight turns in a row."""
    slight = [0 < abs(_turn(*profile[at : at + 3])) < 0.3 for at in range(len(profile) - 2)]
    return any(first and second for first, second in pairwise(slight))


def area_under(profile: Profile, floor: float) -> Polygon:
    """The metal below a profile, down to a level."""
    area = Polygon([*profile, (profile[-1][0], floor), (profile[0][0], floor)])
    return area if area.is_valid else area.buffer(0)


def arc_points(start: Point, end: Point, radius_mm: float) -> list[Point]:
    """Chords of the lesser arc, with both ends. It turns anticlockwise if the radius is positive.

    >>> points = arc_points((0, 0), (-5, 5), 5)
    >>> max(abs(math.dist(point, (-5, 0)) - 5) for point in points) < 1e-9
    True
    """
    half, radius = math.dist(start, end) / 2, abs(radius_mm)
    off = math.copysign(math.sqrt(max(radius**2 - half**2, 0)), radius_mm) / (2 * half)
    centre = (start[0] + end[0]) / 2 - off * (end[1] - start[1]), (start[1] + end[1]) / 2 + off * (end[0] - start[0])
    first = math.atan2(start[1] - centre[1], start[0] - centre[0])
    sweep = math.copysign(2 * math.asin(min(half / radius, 1)), radius_mm)
    count = max(math.ceil(abs(sweep) * math.sqrt(radius / (8 * CHORD_ERROR_MM))), 1)
    angles = (first + sweep * step / count for step in range(1, count))
    return [start, *((centre[0] + radius * math.cos(at), centre[1] + radius * math.sin(at)) for at in angles), end]


def _cross(first: Point, middle: Point, last: Point) -> float:
    return (middle[0] - first[0]) * (last[1] - first[1]) - (middle[1] - first[1]) * (last[0] - first[0])


def _turn(first: Point, middle: Point, last: Point) -> float:
    """The change of direction in radians: negative in a hollow."""
    dot = (middle[0] - first[0]) * (last[0] - middle[0]) + (middle[1] - first[1]) * (last[1] - middle[1])
    return math.atan2(_cross(first, middle, last), dot)


def _snapped(z: float, *profiles: Profile) -> float:
    """The Z of the nearest corner."""
    return min((point[0] for profile in profiles for point in profile), key=lambda corner: abs(corner - z))
