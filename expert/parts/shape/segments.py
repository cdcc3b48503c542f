"""A part's shape from its `outside` and `inside`, or from a `contour` and its `surfaces`."""

import math
from dataclasses import dataclass, replace

from shapely import Polygon, is_valid_reason

from expert.errors import InputError, errors_at
from expert.jobs.tolerances import drawn_size, split_tolerance
from expert.machining.threads.thread import thread_of
from expert.machining.wording import UnitFormatter
from expert.operations.jobs.keys import parse_value
from expert.parts.shape import profiles
from expert.parts.shape.fields import Fields, each, length_mm
from expert.parts.shape.outline import (
    LARGEST_MM,
    MOST_POINTS,
    Shape,
    Surface,
    shape_of_profiles,
    shape_of_ring,
)
from expert.parts.shape.profiles import EPSILON_MM, SIGNS, Profile

SIDE_KEYS = {"external": "outside", "internal": "inside"}
_DEMANDS = ("thread", "tolerance", "ra_max")
SEGMENT_KEYS = ("length", "diameter", "to_diameter", "radius", "chamfer", "end_chamfer", *_DEMANDS)
SURFACE_KEYS = ("z", "diameter", *_DEMANDS)
_SHORTEST_MM = 0.01


@dataclass(frozen=True)
class _Segment:
    fields: Fields
    points: Profile
    surface: Surface


def shape_of_segments(lists: dict[str, object], bore_mm: float, units: str, places: dict[str, str | None]) -> Shape:
    """`lists` has the outside and, if there is one, the inside. The rest is solid, or is the bore of a tube."""
    sides = {
        side: _segments(each(lists.get(key) or [], SEGMENT_KEYS, key, units, places.get(key)), side)
        for side, key in SIDE_KEYS.items()
    }
    if not sides["external"]:
        raise InputError("expected at least one segment", "outside", places.get("outside"))
    back_z = sides["external"][-1].points[-1][0]
    inside = [point for one in sides["internal"] for point in one.points]
    hole_z = inside[-1][0] if inside else 0.0
    words = UnitFormatter(units)
    if hole_z < back_z - 1e-3:
        longer = f"is {words(-hole_z, 'length')} long, but the outside only {words(-back_z, 'length')}"
        raise InputError(longer, "inside", places.get("inside"))
    rest = -bore_mm / 2 + 0.0
    through = hole_z < back_z + 1e-3
    inside = _chamfered(sides["internal"], None if through else rest)
    inside = [(max(z, back_z) if z > hole_z or not through else back_z, y or rest) for z, y in inside]
    inside += [] if through else [(hole_z, rest), (back_z, rest)]
    both = {"external": profiles.cleaned(_chamfered(sides["external"], None)), "internal": profiles.cleaned(inside)}
    surfaces = (one.surface for segments in sides.values() for one in segments)
    try:
        return shape_of_profiles(both, tuple(one for one in surfaces if _asks_something(one)), words)
    except InputError as error:
        key = error.key or "outside"
        raise InputError(error.cause, key, places.get(key)) from None


def shape_of_contour(contour: object, surfaces: object, units: str, places: dict[str, str | None]) -> Shape:
    """`contour` is a closed half-section as [z, diameter]. Each of `surfaces` names a cylinder by a Z on it."""
    with errors_at("contour", places.get("contour")):
        if not isinstance(contour, list | tuple) or not 3 <= len(contour) <= MOST_POINTS:
            raise InputError(f"expected a list of 3 to {MOST_POINTS:,} points, each as [z, diameter]")
        if not all(isinstance(point, list | tuple) and len(point) == 2 for point in contour):
            raise InputError("expected each point as [z, diameter]")
        ring = [(length_mm(z, units, -math.inf), length_mm(diameter, units) / 2) for z, diameter in contour]
        if not Polygon(ring).is_valid or not Polygon(ring).area:
            raise InputError(f"the outline crosses or touches itself: {is_valid_reason(Polygon(ring))} (z, radius)")
        shape = shape_of_ring(ring)
    for fields in each(surfaces or [], SURFACE_KEYS, "surfaces", units, places.get("surfaces")):
        shape = _with_surface(shape, fields) if shape.profiles else shape
    return shape


def _segments(items: list[Fields], side: str) -> list[_Segment]:
    segments, z, sign = [], 0.0, SIGNS[side]
    for fields in items:
        span = z, round(z - fields.length("length", _SHORTEST_MM), 9)
        if span[1] < -LARGEST_MM:
            raise fields.error(f"the part is above the limit of {LARGEST_MM:,} mm in length", "length")
        surface, first_mm = _surface(fields, side, span)
        if surface.thread and ("to_diameter" in fields or "radius" in fields):
            raise fields.error("a thread has its own shape; leave out to_diameter and radius", "thread")
        if surface.tolerance and "to_diameter" in fields:
            raise fields.error("a tolerance is for a cylinder; give the taper at its mid-size", "tolerance")
        last_mm = fields.length("to_diameter", default=first_mm)
        if sign > 0 and not max(first_mm, last_mm):
            raise fields.error("expected a size above 0", "diameter")
        points = [(span[0], sign * first_mm / 2 + 0.0), (span[1], sign * last_mm / 2 + 0.0)]
        if "radius" in fields:
            points = _arc(fields, points)
        segments.append(_Segment(fields, _thread_cone(surface) or tuple(points), surface))
        z = span[1]
    # A pipe thread on the last segment of several has its small end at the back.
    if len(segments) > 1 and (last := segments[-1]).surface.thread and last.points[0][1] < segments[-2].points[-1][1]:
        segments[-1] = replace(last, points=profiles.turned_round(last.points, -sum(last.surface.span)))
    return segments


def _surface(fields: Fields, side: str, span: profiles.Span) -> tuple[Surface, float]:
    """What is asked of a surface, and the diameter to cut it to."""
    surface, units = Surface(side, span), fields.units
    if "ra_max" in fields:
        with fields.reading("ra_max") as typed:
            surface = replace(surface, ra_max=parse_value("ra_max", typed, units))
    if "thread" in fields:
        with fields.reading("thread") as typed:
            thread = thread_of(str(typed)[:200], side)
        if "tolerance" in fields:
            raise fields.error("a thread takes its limits from its class, such as M16-6g", "tolerance")
        drawn_mm = fields.length("diameter", default=thread.crest_diameter_mm)
        if abs(drawn_mm - thread.crest_diameter_mm) > 1.5 * thread.pitch_mm:
            raise fields.error(f"does not suit {thread.designation}; leave it out", "diameter")
        return replace(surface, thread=thread), thread.crest_diameter_mm
    with fields.reading("diameter") as typed:
        size, tolerance = split_tolerance(typed, units)
        diameter_mm = length_mm(size, units)
    if "tolerance" in fields:
        with fields.reading("tolerance") as typed:
            if tolerance:
                raise InputError(f"the diameter already has the tolerance {tolerance}; keep one")
            tolerance = parse_value("tolerance", typed, units)
    if not tolerance:
        return surface, diameter_mm
    with fields.reading("diameter"):
        middle_mm = drawn_size(diameter_mm, tolerance).middle_mm
    return replace(surface, tolerance=tolerance, nominal_mm=diameter_mm), middle_mm


def _asks_something(surface: Surface) -> bool:
    return bool(surface.thread or surface.tolerance or surface.ra_max)


def _thread_cone(surface: Surface) -> Profile:
    """The crest of a taper thread. Outside, it runs parallel once it has reached the pipe's diameter."""
    if not (thread := surface.thread) or not thread.taper:
        return ()
    (front_z, back_z), sign, crest_mm = surface.span, SIGNS[surface.side], thread.crest_diameter_mm
    cone_mm = front_z - back_z
    if not thread.internal:
        cone_mm = min(cone_mm, (thread.major_diameter_mm - crest_mm) / thread.taper)
    end_y = sign * (crest_mm + thread.taper_change_mm(cone_mm)) / 2
    return profiles.cleaned([(front_z, sign * crest_mm / 2), (front_z - cone_mm, end_y), (back_z, end_y)])


def _arc(fields: Fields, ends: list[profiles.Point]) -> list[profiles.Point]:
    radius_mm = fields.length("radius", -math.inf)
    along, across = ends[0][0] - ends[1][0], abs(ends[0][1] - ends[1][1])
    # With a smaller radius the arc would lean over one of its ends.
    least_mm = (along**2 + across**2) / (2 * along)
    if abs(radius_mm) < least_mm - 1e-3:
        least = UnitFormatter(fields.units)(least_mm, "length")
        raise fields.error(f"expected at least {least} either way, to join the ends with no undercut", "radius")
    points = profiles.arc_points(ends[0], ends[1], math.copysign(max(abs(radius_mm), least_mm), radius_mm))
    return [(min(max(z, ends[1][0]), ends[0][0]), y) for z, y in points]


def _chamfered(segments: list[_Segment], after: float | None) -> list[profiles.Point]:
    """The segments joined. `after` is the height that follows the last one, or None at the end of the part."""
    joined: list[profiles.Point] = []
    for index, one in enumerate(segments):
        before = segments[index - 1].points[-1][1] if index else None
        behind = segments[index + 1].points[0][1] if index + 1 < len(segments) else after
        (front_z, front_y), (back_z, back_y) = one.points[0], one.points[-1]
        front, back = (
            _chamfer_mm(one.fields, key, y, beside, one.surface.side)
            for key, y, beside in (("chamfer", front_y, before), ("end_chamfer", back_y, behind))
        )
        # A step has room for only so much chamfer, and its outer corner has the first claim.
        if front < 0 and before is not None:
            front = min(max(front, front_y - before + segments[index - 1].fields.length("end_chamfer", default=0)), 0)
        if back < 0 and behind is not None and index + 1 < len(segments):
            back = min(max(back, back_y - behind + segments[index + 1].fields.length("chamfer", default=0)), 0)
        if abs(front) + abs(back) > front_z - back_z + EPSILON_MM:
            raise one.fields.error("the chamfers are longer than the segment", "chamfer" if front else "end_chamfer")
        middle = profiles.between(one.points, front_z - abs(front), back_z + abs(back))
        joined += [(front_z, middle[0][1] - front), *middle, (back_z, middle[-1][1] - back)]
    return joined


def _chamfer_mm(fields: Fields, key: str, y: float, beside: float | None, side: str) -> float:
    """No larger than its step. It is negative in an inside corner, where it adds a flank."""
    size_mm = fields.length(key, default=0)
    if beside is not None:
        return math.copysign(min(size_mm, abs(y - beside)), y - beside)
    if side == "external" and size_mm > y:
        raise fields.error("is larger than the radius of the segment", key)
    return size_mm


def _with_surface(shape: Shape, fields: Fields) -> Shape:
    """Give a thread, a tolerance or a finish to the cylinder nearest the stated diameter at the stated Z."""
    z, words = -abs(fields.length("z", -math.inf)), UnitFormatter(fields.units)
    with fields.reading("diameter") as typed:
        radius_mm = length_mm(split_tolerance(typed, fields.units)[0], fields.units) / 2
    cylinders = [
        (abs(abs(y) - radius_mm), side, span, y)
        for side, profile in shape.profiles.items()
        for span, y in profiles.flats(profile)
        if span[1] <= z <= span[0] and y
    ]
    if not cylinders or min(cylinders)[0] > 0.1 * radius_mm:
        raise fields.error(f"the outline has no cylinder of {words(2 * radius_mm, 'length')} at that Z", "z")
    _, side, span, y = min(cylinders)
    surface, diameter_mm = _surface(fields, side, span)
    if surface.thread and surface.thread.taper:
        raise fields.error("a taper thread needs the part as a list of segments", "thread")
    if surface.thread or surface.tolerance:
        profile, to_y = shape.profiles[side], SIGNS[side] * diameter_mm / 2
        moved = tuple((at, to_y if at in span and abs(height - y) < 1e-5 else height) for at, height in profile)
        shape = shape.with_profile(side, moved)
        if not shape.section.is_valid:
            raise fields.error("at this size the surface leaves no wall", "diameter")
    return replace(shape, surfaces=(*shape.surfaces, surface))
