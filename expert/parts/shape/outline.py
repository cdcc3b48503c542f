"""The finished shape of a part: its two profiles, and what the drawing asks of its surfaces."""

from dataclasses import dataclass, replace
from itertools import pairwise

from shapely import LinearRing, LineString, Polygon

from expert.errors import InputError
from expert.machining.threads.thread import Thread
from expert.machining.wording import UnitFormatter
from expert.parts.shape.profiles import SIGNS, Point, Profile, Span, cleaned, highest, turned_round

MOST_SEGMENTS = 200
MOST_RECESSES = 50
MOST_POINTS = 5_000
LARGEST_MM = 5_000
SMALLEST_MM = 0.5
# A drawn shoulder that leans by less than this is square.
_SQUARE_MM = 0.003


@dataclass(frozen=True)
class Surface:
    """A stretch of one side with a thread, a tolerance or a finish of its own."""

    side: str
    span: Span
    ra_max: float | None = None
    tolerance: str | None = None
    nominal_mm: float | None = None
    thread: Thread | None = None


@dataclass(frozen=True)
class Shape:
    """`ring` is the closed half-section as (z, radius). A shape with `undercuts` has no `profiles`."""

    ring: Profile
    profiles: dict[str, Profile]
    surfaces: tuple[Surface, ...] = ()
    undercuts: tuple[tuple[str, Point], ...] = ()
    cone_drawn: bool = False
    """The bottom of a blind hole is as a drawing shows it, and not merely left to the drill."""

    @property
    def length_mm(self) -> float:
        return -min(z for z, _ in self.ring)

    @property
    def diameter_mm(self) -> float:
        return 2 * highest(self.ring)

    @property
    def section(self) -> Polygon:
        return Polygon(self.ring)

    @property
    def threads(self) -> tuple[Thread, ...]:
        return tuple(surface.thread for surface in self.surfaces if surface.thread)

    def flipped(self) -> "Shape":
        """The same part, seen from its other end."""
        length = self.length_mm
        spans = ((round(-length - one.span[1], 9), round(-length - one.span[0], 9)) for one in self.surfaces)
        return replace(
            self,
            ring=turned_round(self.ring, length),
            profiles={side: turned_round(profile, length) for side, profile in self.profiles.items()},
            surfaces=tuple(replace(one, span=span) for one, span in zip(self.surfaces, spans, strict=True))[::-1],
        )

    def with_profile(self, side: str, profile: Profile) -> "Shape":
        profiles = self.profiles | {side: profile}
        return replace(self, ring=_ring(profiles), profiles=profiles)


def place(words: UnitFormatter, z_mm: float, radius_mm: float) -> str:
    """A point of the part, as a program would give it."""
    return f"Z{words.number(round(z_mm, 3) + 0.0, 'length')} X{words.number(round(2 * abs(radius_mm), 3), 'length')}"


def shape_of_profiles(profiles: dict[str, Profile], surfaces: tuple[Surface, ...], words: UnitFormatter) -> Shape:
    """The shape between an outside and an inside. Raise `InputError` if they meet."""
    ring = _ring(profiles)
    _check_size(ring)
    if not Polygon(ring).is_valid or not LinearRing(ring).is_ccw:
        outside, inside = ([(z, SIGNS[side] * y) for z, y in profiles[side]] for side in SIGNS)
        meeting = LineString(outside).intersection(LineString(inside))
        where = inside[0] if meeting.is_empty else (meeting.bounds[2], meeting.bounds[3])
        raise InputError(f"reaches the outside at {place(words, *where)}, which leaves no wall", "inside")
    return Shape(ring, profiles, surfaces)


def shape_of_ring(points: list[Point]) -> Shape:
    """The shape of a simple closed half-section. Its end with the higher Z becomes Z0."""
    front_z = max(z for z, _ in points)
    ring = _squared([(round(z - front_z, 6) + 0.0, round(r, 6)) for z, r in points])
    ring = ring if LinearRing(ring).is_ccw else ring[::-1]
    start = ring.index(max(ring))
    ring = list(cleaned([*ring[start:], *ring[: start + 1]]))
    _check_size(tuple(ring))
    back_z = min(z for z, _ in ring)
    backs = [index for index, (z, _) in enumerate(ring) if z == back_z]
    front = next(index for index, (z, _) in enumerate(ring) if z == 0 and index > backs[-1])
    stretches = (ring[: backs[0] + 1], ring[backs[0] : backs[-1] + 1], ring[backs[-1] : front + 1], ring[front:])
    undercuts = [
        found for stretch, way in zip(stretches, (-1, 0, 1, 0), strict=True) for found in _undercuts(stretch, way)
    ]
    if undercuts:
        return Shape(tuple(ring[:-1]), {}, undercuts=tuple(undercuts), cone_drawn=True)
    profiles = {"external": tuple(stretches[0]), "internal": tuple((z, -r + 0.0) for z, r in stretches[2][::-1])}
    return Shape(_ring(profiles), profiles, cone_drawn=True)


def _ring(profiles: dict[str, Profile]) -> Profile:
    inside = [(z, -y + 0.0) for z, y in profiles["internal"]]
    ring = cleaned([*profiles["external"], *inside[::-1]])
    return ring[:-1] if ring[0] == ring[-1] else ring


def _squared(ring: list[Point]) -> list[Point]:
    """Give one Z to corners that a drawing meant to share it, and likewise one radius to a cylinder."""
    front_z, back_z = max(z for z, _ in ring), min(z for z, _ in ring)
    squared: list[Point] = []
    for z, r in ring:
        if squared:
            last_z, last_r = squared[-1]
            z = last_z if abs(z - last_z) < min(_SQUARE_MM, 0.002 * abs(r - last_r)) else z
            r = last_r if abs(r - last_r) < min(_SQUARE_MM, 0.0005 * abs(z - last_z)) else r
        z = next((end for end in (front_z, back_z) if abs(z - end) < 2e-4), z)
        squared.append((z, r if r > _SQUARE_MM / 3 else 0.0))
    return squared


def _undercuts(stretch: list[Point], way: int) -> list[tuple[str, Point]]:
    """Each run of edges that goes against the `way` in which this stretch of the outline should run along Z."""
    found: list[tuple[str, Point]] = []
    wrong_before = False
    for (z0, r0), (z1, r1) in pairwise(stretch):
        wrong = (z1 - z0) * way < 0 if way else z1 != z0
        if wrong and not wrong_before and (way or not found):
            found.append(("face groove" if not way or abs(r1 - r0) < 0.3 * abs(z1 - z0) else "undercut", (z0, r0)))
        wrong_before = wrong
    return found


def _check_size(ring: Profile) -> None:
    if len(ring) > MOST_POINTS:
        raise InputError(f"the outline is above the limit of {MOST_POINTS:,} points, with its arcs as chords")
    rises = [end[1] > start[1] for start, end in pairwise(ring) if end[1] != start[1]]
    if sum(after and not before for before, after in pairwise(rises)) > MOST_RECESSES:
        raise InputError(f"the outline is above the limit of {MOST_RECESSES} grooves and recesses")
    length_mm, diameter_mm = -min(z for z, _ in ring), 2 * highest(ring)
    if not all(SMALLEST_MM <= size <= LARGEST_MM for size in (length_mm, diameter_mm)):
        size = f"{length_mm:g} mm long and {diameter_mm:g} mm across"
        raise InputError(f"the part is {size}; expected {SMALLEST_MM:g} to {LARGEST_MM:,} mm each way. Check its units")
