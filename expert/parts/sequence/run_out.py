"""The piece of a profile that one set-up cuts, and how the cut runs on past its end."""

import math

from expert.parts.shape import profiles
from expert.parts.shape.profiles import Profile

_WALL_MM, _CLEAR_MM = 5, 0.01
# A back chamfer is cut this much deeper behind the part, so that the tool's corner leaves no lip.
_PAST_CHAMFER_MM = 0.3


def run_on(profile: Profile, by_mm: float, stock: float, level: bool = False) -> Profile:
    """The profile, carried on past its end and closed by a wall. A rising last edge goes on rising unless `level`."""
    if len(profile) < 2:
        return ()
    (z0, y0), (z1, y1) = profile[-2:]
    more, angle = [(z1 - by_mm, y1)], math.atan2(y1 - y0, z0 - z1)
    if angle < -1e-6:
        along_mm = min(_PAST_CHAMFER_MM / math.tan(-angle), by_mm / 2)
        lower = y1 + along_mm * math.tan(angle)
        more = [(z1 - along_mm, lower), (z1 - by_mm, lower)]
    elif z0 == z1 and y1 - y0 < by_mm and not level:
        # The nose rolls over a low shoulder, just clear of the diameter behind it.
        more = [(z1, y1 + _CLEAR_MM), (z1 - by_mm, y1 + _CLEAR_MM)]
    elif angle > 1e-6 and not level:
        along_mm = by_mm * (1 - math.sin(angle))
        more = [(z1 - along_mm, y1 + along_mm * math.tan(angle))] if along_mm > 1e-6 else []
    points = [*profile, *((round(z, 6), round(y, 6)) for z, y in more)]
    return profiles.cleaned([*points, (points[-1][0], max(stock, *(y for _, y in points)) + _WALL_MM)])


def up_to(profile: Profile, z: float) -> Profile:
    """The profile from its front as far as `z`, with a shoulder that rises there."""
    if z >= 0:
        return ()
    return profiles.cleaned([*profiles.between(profile, 0, z), (z, max(profiles.heights_at(profile, z)))])
