"""Leave to a reamer, a tap or a countersink what no bar can cut in a small hole, and say how to finish it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from expert.machining.threads.tap_drills import tap_drill
from expert.machining.wording import UnitFormatter
from expert.parts.jobs import JobPlanner, NoPlanError
from expert.parts.settings import load_settings
from expert.parts.shape import profiles
from expert.parts.shape.outline import Shape, Surface
from expert.parts.shape.profiles import Point

Edge = tuple[Point, Point]
_MOST_TRIES = 3
# A plain hole that goes on from a reamed or tapped one, and is this near its drill, is made by that drill.
_SAME_DRILL_MM = 0.45
_DRILL_POINTS_DEG = (112, 146)
_ACME_FLANK_DEG = 30


@dataclass(frozen=True)
class Unfinished:
    """`shape` is what the lathe's own tools make, and `steps` turn that into the part."""

    shape: Shape
    steps: tuple[str, ...] = ()


def left_to_hand(shape: Shape, stock_bore_mm: float, planner: JobPlanner, words: UnitFormatter) -> Iterator[Unfinished]:
    """The part with its smallest hole only drilled, then with the next smallest too."""
    largest_mm = load_settings(planner.knowledge.shop).by_hand_below_mm
    edges = [edge for edge in pairwise(shape.profiles["internal"]) if edge[0][0] != edge[1][0]]
    hole = _DrilledHole(shape, edges, planner, words)
    sizes_mm = {edge: -2 * profiles.highest(edge) for edge in edges if hole.is_bore(edge)}
    sizes_mm = {edge: mm for edge, mm in sizes_mm.items() if stock_bore_mm + 0.5 < mm <= largest_mm}
    tried = [shape.ring]
    for most_mm in sorted({*sizes_mm.values()}):
        left = hole.unfinished([edge for edge, mm in sizes_mm.items() if mm <= most_mm])
        if left.shape.ring not in tried and left.shape.section.is_valid and len(tried) <= _MOST_TRIES:
            tried.append(left.shape.ring)
            yield left


@dataclass(frozen=True)
class _DrilledHole:
    """`edges` are those of the inside, without its shoulders."""

    shape: Shape
    edges: list[Edge]
    planner: JobPlanner
    words: UnitFormatter

    def is_bore(self, edge: Edge) -> bool:
        """A cylinder, or the slight cone of a pipe thread."""
        (z0, y0), (z1, y1), surface = *edge, self._surface(edge)
        return y0 < 0 and abs(y0 - y1) <= (z0 - z1) * (surface.thread.taper if surface and surface.thread else 1e-5)

    def unfinished(self, bores: list[Edge]) -> Unfinished:
        drilled_mm: dict[Edge, float] = {}
        done, sunk, steps, cone_drawn = list[Surface](), list[str](), list[str](), self.shape.cone_drawn
        for edge in bores:
            if (surface := self._surface(edge)) and (way := self._finishing(surface, edge)):
                alike = [one for one in self._beside(edge) if self._same_drill(one, way[0])]
                drilled_mm |= dict.fromkeys((edge, *alike), way[0])
                reach = [z for one in (edge, *alike * (not surface.thread)) for z, _ in one]
                steps.append(f"{way[1]}, {self._along(max(*reach, surface.span[0]), min(*reach, surface.span[1]))}.")
                done.append(surface)
            elif not surface:
                drilled_mm.setdefault(edge, -2 * edge[0][1])
        for edge, size_mm in list(drilled_mm.items()):
            for mouth in (one for one in self._beside(edge) if one not in drilled_mm and self._is_mouth(one, edge)):
                drilled_mm[mouth] = size_mm
                if self._is_drill_point(mouth):
                    cone_drawn &= profiles.highest(self.shape.profiles["internal"]) == 0
                else:
                    sunk.append(self._countersinking(mouth))
        surfaces = tuple(one for one in self.shape.surfaces if one not in done)
        shape = self.shape.with_profile("internal", profiles.cleaned([*self._points(drilled_mm)]))
        return Unfinished(replace(shape, surfaces=surfaces, cone_drawn=cone_drawn), tuple(dict.fromkeys(sunk + steps)))

    def _finishing(self, surface: Surface, edge: Edge) -> tuple[float, str] | None:
        """The drill for a surface, and what follows it. None if no usual tap or reamer makes it."""
        if thread := surface.thread:
            usual = thread.starts == 1 and thread.flank_angle_deg > _ACME_FLANK_DEG
            return (tap_drill(thread)[1], f"Tap {thread.designation}") if usual else None
        nominal_mm = surface.nominal_mm or -2 * edge[0][1]
        asked = {"final_diameter": nominal_mm, "tolerance": surface.tolerance, "ra_max": surface.ra_max, "rz_max": None}
        try:
            drills = self.planner.owned(
                self.planner.job({"feature": "drilling", "length": 1, "inserts": None, **asked})
            )
        except NoPlanError:
            return None
        if not len(sizes_mm := drills["diameter_mm"][drills["finish_by"] == "ream"]):
            return None
        size = f"{self.words(nominal_mm, 'length')} {surface.tolerance or ''}".strip()
        return float(sizes_mm.max()), f"With oil, at half a drill's speed, ream to {size}"

    def _countersinking(self, mouth: Edge) -> str:
        size, angle_deg = self.words(round(-2 * profiles.lowest(mouth), 2), "length"), _included_deg(mouth)
        verb = "Countersink" if angle_deg >= 50 else "Taper-ream"
        return f"{verb} to {size} at {angle_deg:.3g} degrees included, {self._along(mouth[0][0], mouth[1][0])}."

    def _points(self, drilled_mm: dict[Edge, float]) -> Iterator[Point]:
        """The inside with these edges as cylinders. A cone at the bottom moves with the hole that it ends."""
        for before, edge, after in zip([None, *self.edges], self.edges, [*self.edges[1:], None], strict=False):
            for point, other in zip(edge, (before, after), strict=True):
                ends_hole = other and point in other and not profiles.highest(edge)
                size_mm = drilled_mm.get(edge) or (drilled_mm.get(other) if other and ends_hole else None)
                yield point[0], -size_mm / 2 if size_mm else point[1]

    def _is_mouth(self, slope: Edge, bore: Edge) -> bool:
        """Whether a cone widens from a bore, with nothing narrower between it and that end of the part."""
        narrow, wide = sorted(slope, key=lambda point: -point[1])
        if self.is_bore(slope) or narrow not in bore:
            return False
        inside, way = self.shape.profiles["internal"], wide[0] - narrow[0]
        beyond = [point for point in inside if (point[0] - wide[0]) * way >= 0]
        curved = any(wide in one and _included_deg(one) > 1 for one in self._beside(slope))
        return not curved and profiles.highest(tuple(beyond)) <= wide[1] + 1e-6

    def _is_drill_point(self, mouth: Edge) -> bool:
        between_bores = sum(self.is_bore(one) and bool({*one} & {*mouth}) for one in self._beside(mouth)) == 2
        return between_bores and _DRILL_POINTS_DEG[0] < _included_deg(mouth) < _DRILL_POINTS_DEG[1]

    def _same_drill(self, edge: Edge, drill_mm: float) -> bool:
        return self.is_bore(edge) and not self._surface(edge) and abs(2 * edge[0][1] + drill_mm) <= _SAME_DRILL_MM

    def _beside(self, edge: Edge) -> list[Edge]:
        at = self.edges.index(edge)
        return [*self.edges[max(at - 1, 0) : at], *self.edges[at + 1 : at + 2]]

    def _surface(self, edge: Edge) -> Surface | None:
        (z0, _), (z1, _) = edge
        own = (one for one in self.shape.surfaces if one.side == "internal")
        return next((one for one in own if min(one.span[0], z0) - max(one.span[1], z1) > 1e-3), None)

    def _along(self, *ends_z: float) -> str:
        return "from Z{} to Z{} of the drawing".format(
            *(self.words.number(round(z, 2) + 0.0, "length") for z in ends_z)
        )


def _included_deg(edge: Edge) -> float:
    (z0, y0), (z1, y1) = edge
    return 2 * math.degrees(math.atan2(abs(y0 - y1), z0 - z1))
