"""Cut the stock with a toolpath and the tools' real corners, and say what goes wrong. Points are (z, radius)."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely
from shapely import Polygon, affinity, box

from expert.machining.arrays import Floats
from expert.machining.wording import UnitFormatter
from expert.parts.paths.moves import traced
from expert.parts.shape.outline import place
from expert.parts.shape.profiles import SIGNS, Point
from expert.results.advice import Problem
from expert.results.moves import Rapid, ThreadMove, ToolBlock, Toolpath
from expert.results.part import Outline, PartTool, Region

SIZE_ERROR_MM = 0.012
_LEAST_FAULT_MM2 = 0.0015
_TOUCH_MM = 0.005
_FAR_MM = 20_000
_LEAST_JAW_GAP_MM = 1.0


@dataclass
class Simulation:
    """The metal as the moves so far have left it, in the frame of the present set-up."""

    metal: Any
    part: Polygon
    words: UnitFormatter
    faults: list[Problem] = field(default_factory=list)

    def turn_round(self) -> None:
        middle = (self.part.bounds[0] / 2, 0)
        self.metal, self.part = (affinity.scale(one, -1, 1, origin=middle) for one in (self.metal, self.part))

    def run(self, path: Toolpath, tools: Mapping[int, PartTool], jaws_z_mm: float) -> tuple[Region, ...]:
        """Make the moves of one set-up. Return the metal that each block took."""
        regions, at = list[Region](), (path.park_z_mm or _FAR_MM, path.park_x_mm / 2)
        for block in path.blocks:
            before, tool = self.metal, tools[block.station]
            at = self._cut(block, tool, path, at, jaws_z_mm)
            taken = shapely.get_parts(_thread(block, tool, before) if tool.kind == "threading" else before - self.metal)
            regions += [Region(block.station, outline_of(piece)) for piece in taken if piece.area > 0.01]
            work = max(shapely.get_parts(self.metal), key=lambda piece: piece.intersection(self.part).area)
            if block is path.blocks[-1]:
                # Until now, a ring or a pip that was cut loose may still have been in a tool's way.
                self.metal = work
            elif work.bounds[0] > max(jaws_z_mm, before.bounds[0] + 1e-6):
                self._fault(f"tool {tool.station} would cut the work off before it is finished", work.bounds[:2])
        return tuple(regions)

    def check_size(self, nose_mm: float) -> None:
        """A corner that is drawn sharp may keep the fillet of a nose."""
        metal, part = (
            shapely.union(half, affinity.scale(half, 1, -1, origin=(0, 0))) for half in (self.metal, self.part)
        )
        filleted = part.buffer(nose_mm, quad_segs=32).buffer(-nose_mm, quad_segs=32).union(part)
        for what, wrong in (
            ("a tool would cut into the part", part.buffer(-SIZE_ERROR_MM, join_style="mitre").difference(metal)),
            ("no tool reaches the metal", metal.difference(filleted.buffer(SIZE_ERROR_MM, join_style="mitre"))),
        ):
            for piece in shapely.get_parts(wrong.intersection(box(-_FAR_MM, 0, _FAR_MM, _FAR_MM))):
                if piece.area > _LEAST_FAULT_MM2:
                    self._fault(what, piece.representative_point().coords[0])

    def _cut(self, block: ToolBlock, tool: PartTool, path: Toolpath, at: Point, jaws_z_mm: float) -> Point:
        park = [Rapid("X", path.park_x_mm), *([] if path.park_z_mm is None else [Rapid("Z", path.park_z_mm)])]
        moves = (*block.approach, *(move for one in block.passes for move in one.moves), *block.withdraw, *park)
        edge = tool_outline(tool)
        body = np.array(Polygon(edge).buffer(-_TOUCH_MM, join_style="mitre").exterior.coords)
        name, lead_mm, cutting = f"tool {tool.station}", edge[:, 0].min(), list[Any]()
        for move, points in traced(moves, at):
            at = points[-1]
            if tool.side == "external" and at[0] + lead_mm < jaws_z_mm + _LEAST_JAW_GAP_MM:
                self._fault(f"{name} would reach the jaws", at)
            if tool.kind == "threading":
                # A thread is a helix: it takes nothing from the section, and the tool leaves through its own groove.
                along = isinstance(move, Rapid) and move.axis == "Z"
                if along and self.metal.intersects(_swept(body, points)[0]):
                    self._fault(f"{name} would rapid through metal", at)
                if isinstance(move, ThreadMove) and self._buried(at, tool):
                    self._fault(f"{name} would run into a shoulder", at)
            elif not isinstance(move, Rapid):
                cutting += [*_swept(edge, points)]
            elif self.metal.intersects(swept := _swept(body, points)[0]):
                self._take(cutting)
                if self.metal.intersects(swept):
                    self._fault(f"{name} would rapid through metal", at)
        self._take(cutting)
        return at

    def _buried(self, at: Point, tool: PartTool) -> bool:
        """Whether there is metal farther above the tip than any thread of this tool is deep."""
        above_mm = SIGNS[tool.side] * getattr(tool.insert, "pitch_max_mm", 0)
        return bool(self.metal.intersects(shapely.Point(at[0], at[1] + above_mm)))

    def _take(self, swept: list[Any]) -> None:
        if swept:
            self.metal = self.metal.difference(shapely.union_all(swept))
            swept.clear()

    def _fault(self, what: str, at: Point) -> None:
        if len(self.faults) < 3:
            text = f"In the simulated cut, {what} at {place(self.words, *at)}, so there is no plan."
            self.faults.append(Problem("shape", text))


def _thread(block: ToolBlock, tool: PartTool, metal: Any) -> Any:
    """The metal between the crest and the last pass."""
    moves = traced((*block.approach, *(move for one in block.passes for move in one.moves)), (0, 0))
    *_, last = (points for move, points in moves if isinstance(move, ThreadMove))
    depth_mm = SIGNS[tool.side] * getattr(tool.insert, "pitch_max_mm", 0)
    return metal.intersection(_swept(np.array([(0, 0), (0, depth_mm)]), last)[0])


def outline_of(area: Any) -> Outline:
    """As (z, diameter), close enough to draw."""
    return tuple((round(z, 3), round(2 * r, 3)) for z, r in area.simplify(0.005).exterior.coords[:-1])


def tool_outline(tool: PartTool) -> Floats:
    """The convex outline of a tool's cutting end, about its programmed point."""
    insert: Any = tool.insert
    if tool.kind == "drill":
        radius_mm = insert.diameter_mm / 2
        cone_mm = radius_mm / math.tan(math.radians(insert.point_angle_deg / 2))
        return np.array(
            [(0, 0), (cone_mm, radius_mm), (_FAR_MM, radius_mm), (_FAR_MM, -radius_mm), (cone_mm, -radius_mm)]
        )
    if tool.kind == "threading":
        points = [(0.0, 0.0), (-0.5, 1.0), (0.5, 1.0)]
    elif tool.kind == "grooving":
        width_mm, corner_mm, reach_mm = insert.width_mm, insert.re_mm, insert.max_depth_mm
        corners = [*_circle(corner_mm, corner_mm, corner_mm), *_circle(width_mm - corner_mm, corner_mm, corner_mm)]
        points = [*corners, (0, reach_mm), (width_mm, reach_mm)]
    else:
        nose_mm, leading_deg, edge_mm = insert.re_mm, 180 - tool.entering_angle_deg, insert.le_mm - 2 * insert.re_mm
        points = [*_circle(nose_mm, nose_mm, nose_mm)]
        for angle in map(math.radians, (leading_deg, leading_deg - insert.nose_angle_deg)):
            points += [*_circle(nose_mm + edge_mm * math.cos(angle), nose_mm + edge_mm * math.sin(angle), nose_mm, 8)]
    return np.asarray(shapely.get_coordinates(shapely.LineString(points).convex_hull) * (1, SIGNS[tool.side]))


def _circle(z: float, r: float, radius_mm: float, count: int = 64) -> Iterator[Point]:
    angles = (math.tau * step / count for step in range(count))
    return ((z + radius_mm * math.cos(angle), r + radius_mm * math.sin(angle)) for angle in angles)


def _swept(outline: Floats, points: list[Point]) -> Any:
    """The area that a convex outline covers along each stretch of a path."""
    placed = np.array(points if len(points) > 1 else points * 2)[:, np.newaxis] + outline
    return shapely.convex_hull(shapely.linestrings(np.concatenate([placed[:-1], placed[1:]], axis=1)))
