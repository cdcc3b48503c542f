"""Where along a part the first set-up may end and the second take over."""

from itertools import pairwise

from expert.parts.shape import profiles
from expert.parts.shape.outline import Shape
from expert.parts.shape.profiles import SIGNS


def top_splits_z(shape: Shape) -> list[float]:
    """Where the first set-up may end: at the corners of the largest diameter, the last one first, or along it."""
    profile = shape.profiles["external"]
    top = profiles.highest(profile)
    corners = [z for z, y in profile if y >= top - 1e-6]
    middles = [round(sum(span) / 2, 1) for span, y in profiles.flats(profile) if y >= top - 1e-6]
    return [*dict.fromkeys([corners[-1], corners[0], *corners[1:-1][:4], *middles[:2]])]


def even_splits_z(shape: Shape, spare_mm: float) -> list[float]:
    """On the largest diameter of a short blank, the place that leaves both set-ups the same grip."""
    profile = shape.profiles["external"]
    tops = [span for span, y in profiles.flats(profile) if y >= profiles.highest(profile) - 1e-6]
    places = ((round((span[0] - shape.length_mm - spare_mm) / 2, 1), span) for span in tops[:1])
    return [z for z, span in places if span[1] < z < span[0]]


def late_splits_z(shape: Shape, left_mm: float) -> list[float]:
    """On a largest diameter that runs to the far end, the place that leaves only enough to grip."""
    profile, z = shape.profiles["external"], round(left_mm - shape.length_mm, 1)
    tops = (span for span, y in profiles.flats(profile) if y >= profiles.highest(profile) - 1e-6)
    return [z for span in tops if span[1] < z < span[0]]


def other_splits_z(shape: Shape) -> list[float]:
    """Failing those, the middles of the longest other cylinders and tapers."""
    profile = shape.profiles["external"]
    edges = [
        (z0 - z1, (z0 + z1) / 2) for (z0, y0), (z1, y1) in pairwise(profile) if min(y0, y1) < profiles.highest(profile)
    ]
    return [round(middle_z, 1) for length_mm, middle_z in sorted(edges, reverse=True)[:3] if length_mm >= 4]


def inside_split_z(shape: Shape, halved: bool) -> float:
    """The end of the narrowest stretch, or its middle. Between two blind holes, a place in the solid metal."""
    inside = shape.profiles["internal"]
    narrowest = [z for z, y in inside if y >= profiles.highest(inside) - 1e-6]
    solid = SIGNS["internal"] * profiles.highest(inside) == 0
    return round((narrowest[0] + narrowest[-1]) / 2, 3) if halved or solid else narrowest[-1]


def shadow_mm2(shape: Shape) -> float:
    """The metal that lies behind a larger diameter, as seen from the free end."""
    area_mm2 = 0.0
    for profile in shape.profiles.values():
        floor = profiles.lowest(profile) - 1
        area_mm2 += (
            profiles.area_under(profiles.shadowed(profile, 0), floor).area - profiles.area_under(profile, floor).area
        )
    return round(area_mm2, 2)
