"""From heights to the moves of a program, with arcs found again among the chords; and the time that moves take."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from expert.machining.formulas import spindle_rpm
from expert.machining.wording import significant
from expert.parts.shape.profiles import SIGNS, Point, Profile, arc_points, cleaned
from expert.results.advice import Pass, Step
from expert.results.moves import Arc, Dwell, Feed, Move, Rapid, ThreadMove, ToolBlock

_ARC_ERROR_MM, _CHORD_ERROR_MM = 0.002, 0.004
_SHORTEST_MOVE_MM, _SHORTEST_ARC_MM, _LARGEST_RADIUS_MM = 0.002, 0.05, 2000


@dataclass(frozen=True)
class Cut:
    """An operation laid out. The blocks' passes match the steps' passes, and their stations count the steps' tools."""

    steps: tuple[Step, ...]
    blocks: tuple[ToolBlock, ...]


@dataclass(frozen=True)
class Side:
    """Writes the moves of one side of the part."""

    name: str

    def x_mm(self, height: float) -> float:
        return round(2 * SIGNS[self.name] * height, 5) + 0.0

    def rapid(self, height: float) -> Rapid:
        return Rapid("X", self.x_mm(height))

    def feed(self, fn_mm_rev: float, to: Point) -> Feed:
        return Feed(fn_mm_rev, self.x_mm(to[1]), round(to[0], 5) + 0.0)

    def follow(self, path: Profile, fn_mm_rev: float, slope_fn_mm_rev: float | None = None) -> Iterator[Move]:
        """Cut along a path, from its first point. A chamfer or a taper may have a feed of its own."""
        path, at = cleaned(path), 0
        while at < len(path) - 1:
            end, radius_mm = _longest_arc(path, at)
            (from_z, from_y), (z, y) = path[at], path[end]
            if radius_mm:
                yield Arc(fn_mm_rev, self.x_mm(y), round(z, 5), abs(radius_mm), radius_mm * SIGNS[self.name] < 0)
            elif math.dist(path[at], path[end]) >= _SHORTEST_MOVE_MM or end == len(path) - 1:
                slopes = min(abs(y - from_y), abs(z - from_z)) > _SHORTEST_ARC_MM
                move = self.feed(slope_fn_mm_rev if slopes and slope_fn_mm_rev else fn_mm_rev, (z, y))
                # An axis may be left out only where the move before surely put it there.
                exact = at == 0 or math.dist(path[at - 1], path[at]) >= _SHORTEST_MOVE_MM
                move = replace(move, x_mm=None) if exact and abs(y - from_y) < 1e-6 else move
                yield replace(move, z_mm=None) if exact and abs(z - from_z) < 1e-6 else move
            at = end


def traced(moves: Iterable[Move], start: Point) -> Iterator[tuple[Move, list[Point]]]:
    """Each move with the points (z, radius) that it goes through."""
    at = start
    for move in moves:
        match move:
            case Rapid():
                points = [at, (at[0], move.to_mm / 2) if move.axis == "X" else (move.to_mm, at[1])]
            case Arc():
                points = arc_points(at, (move.z_mm, move.x_mm / 2), move.radius_mm * (-1 if move.clockwise else 1))
            case Feed() | ThreadMove():
                points = [
                    at,
                    (at[0] if move.z_mm is None else move.z_mm, at[1] if move.x_mm is None else move.x_mm / 2),
                ]
            case Dwell():
                points = [at]
        yield move, points
        at = points[-1]


def timed(steps: Iterable[Step], blocks: tuple[ToolBlock, ...]) -> Cut:
    """The steps with the times, and so the wear, of the moves that they really make."""
    blocks = tuple(map(_without_idle_moves, blocks))
    times_min, done = iter([time_min for block in blocks for time_min in _times_min(block)]), []
    for step in steps:
        passes: tuple[Pass, ...] = tuple(replace(cut, time_min=significant(next(times_min))) for cut in step.passes)
        total_min = significant(sum(cut.time_min for cut in passes))
        edges = significant(total_min / step.tool_life_min) if step.tool_life_min else 0
        done.append(replace(step, passes=passes, cut_time_min=total_min, edges_per_part=edges))
    return Cut(tuple(done), blocks)


def _without_idle_moves(block: ToolBlock) -> ToolBlock:
    """Drop each rapid that goes nowhere, or that the next one carries on."""
    at, passes = _start(block), []
    for one in block.passes:
        moves: list[Move] = []
        for move, points in traced(one.moves, at):
            if isinstance(move, Rapid) and math.dist(*points) < 1e-6:
                continue
            if isinstance(move, Rapid) and moves and isinstance(moves[-1], Rapid) and moves[-1].axis == move.axis:
                moves.pop()
            moves.append(move)
            at = points[-1]
        passes.append(replace(one, moves=tuple(moves)))
    return replace(block, passes=tuple(passes))


def _start(block: ToolBlock) -> Point:
    return [*traced(block.approach, (0, 0))][-1][1][-1]


def _times_min(block: ToolBlock) -> Iterator[float]:
    spindle, at = block.spindle, _start(block)
    for one in block.passes:
        time_min, vc_m_min = 0.0, spindle.vc_m_min and (one.vc_m_min or spindle.vc_m_min)
        for move, points in traced(one.moves, at):
            time_min += move.seconds / 60 if isinstance(move, Dwell) else 0
            for start, end in pairwise(points):
                if isinstance(move, Feed | Arc):
                    diameters_mm = (2 * abs(start[1] + share * (end[1] - start[1])) for share in (1 / 6, 0.5, 5 / 6))
                    rpms = [spindle_rpm(vc_m_min, max(mm, 0.01)) if vc_m_min else one.rpm for mm in diameters_mm]
                    turns = math.dist(start, end) / move.fn_mm_rev
                    time_min += turns * sum(1 / min(rpm, spindle.cap_rpm) for rpm in rpms) / len(rpms)
            at = points[-1]
        yield time_min


def _longest_arc(path: Profile, first: int) -> tuple[int, float]:
    """The index at which the next move ends, and its radius: positive if anticlockwise, 0 for a line."""
    found = first + 1, 0.0
    for last in range(first + 3, len(path)):
        if not (radius_mm := _radius_mm(path[first : last + 1])):
            break
        found = (last, radius_mm) if math.dist(path[first], path[last]) > _SHORTEST_ARC_MM else found
    return found


def _radius_mm(points: Profile) -> float:
    """Of the arc through these points, or 0 if they lie on none of a quarter circle or so."""
    (z0, y0), (z1, y1), (z2, y2) = points[0], points[len(points) // 2], points[-1]
    az, ay, bz, by = z1 - z0, y1 - y0, z2 - z0, y2 - y0
    if abs(turn := 2 * (az * by - ay * bz)) < 1e-12:
        return 0
    a, b = az**2 + ay**2, bz**2 + by**2
    centre = z0 + (by * a - ay * b) / turn, y0 + (az * b - bz * a) / turn
    radius_mm = math.dist(centre, points[0])
    on_it = all(abs(math.dist(centre, point) - radius_mm) < _ARC_ERROR_MM for point in points)
    chords = [math.dist(*edge) for edge in pairwise(points)]
    smooth = max(chords) ** 2 / (8 * radius_mm) < _CHORD_ERROR_MM and sum(chords) < 1.7 * radius_mm
    return math.copysign(round(radius_mm, 4), turn) if on_it and smooth and radius_mm < _LARGEST_RADIUS_MM else 0
