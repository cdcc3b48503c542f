"""Share a profile out between a turning tool, which can ramp down only so steeply, and a grooving tool."""

import math

from expert.parts.shape import profiles
from expert.parts.shape.profiles import Point, Profile, Span

# A nose rolls over a step as small as this. Below the second figure, even a tool that cannot ramp does.
ROLLED_STEP_MM, _LEAST_STEP_MM = 0.05, 0.02
_LEAST_RAMP_DEG = 2
# Ramping into a steep recess pays only if this much floor is left to turn.
_LEAST_FLOOR_MM = 6


def turned_profile(
    target: Profile, ramp_deg: float, groove_mm: float, deepest_mm: float = math.inf, into_points: bool = False
) -> Profile:
    """What turning leaves. It passes over narrow grooves, and over any recess deeper than `deepest_mm`.

    With `into_points` it does enter a narrow recess that has no flat floor, which a grooving tool cannot finish.

    >>> turned_profile(((0, 9), (-5, 9), (-5, 7), (-8, 7), (-8, 9), (-20, 9)), 30, 12)
    ((0, 9), (-20, 9.0))
    """
    points, at = list(_without_tiny_steps(target)), 0
    while at < len(points) - 1:
        if points[at + 1][1] < points[at][1] - 1e-6:
            after, end = _return_to_height(points, at)
            recess = (*points[at:after], end)
            depth_mm, width_mm = end[1] - profiles.lowest(recess), recess[0][0] - end[0]
            steep = profiles.steepest_descent_deg(recess) > ramp_deg + 0.05
            narrow_mm = max(groove_mm, depth_mm / math.tan(math.radians(ramp_deg)) + _LEAST_FLOOR_MM)
            steep &= not into_points or any(y == profiles.lowest(recess) for _, y in profiles.flats(recess))
            grooved = (steep and width_mm <= narrow_mm) or depth_mm > deepest_mm
            if grooved and depth_mm > ROLLED_STEP_MM:
                points[at + 1 : after] = [end]
        at += 1
    return profiles.shadowed(profiles.cleaned(points), ramp_deg)


def left_to_groove(turned: Profile, target: Profile) -> list[Span]:
    """The spans in which turning leaves metal."""
    left = []
    for front_z, back_z in profiles.spans_above(turned, target):
        upper, lower = (profiles.between(one, front_z, back_z) for one in (turned, target))
        floor = profiles.lowest(lower) - 1
        area_mm2 = profiles.area_under(upper, floor).area - profiles.area_under(lower, floor).area
        if profiles.highest(upper) - profiles.lowest(lower) > _LEAST_STEP_MM + 1e-4 and area_mm2 > 0.0025:
            left.append((front_z, back_z))
    return left


def _without_tiny_steps(target: Profile) -> Profile:
    """Two cylinders of one size but different tolerances are joined by a slight ramp."""
    points = list(target)
    for at in range(1, len(points) - 1):
        (z0, y0), (z1, y1), (z2, y2) = points[at - 1 : at + 2]
        run_mm = (y0 - y1) / math.tan(math.radians(_LEAST_RAMP_DEG))
        if z0 == z1 and 0 < y0 - y1 <= _LEAST_STEP_MM and y1 == y2 and z1 - z2 > run_mm:
            points[at] = (round(z1 - run_mm, 6), y1)
    return tuple(points)


def _return_to_height(points: list[Point], at: int) -> tuple[int, Point]:
    """The first point that is as high again, and where the profile passes that height on the way to it."""
    level = points[at][1]
    after = next((index for index in range(at + 1, len(points)) if points[index][1] >= level - 1e-9), None)
    if after is None:
        return len(points), (points[-1][0], level)
    (z0, y0), (z1, y1) = points[after - 1 : after + 1]
    return after, (round(z0 + (z1 - z0) * (level - y0) / (y1 - y0), 9), level)
