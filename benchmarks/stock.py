"""A simulated bar of stock, cut by a turning program's motions. It shares no code with what writes the program.

The tool has its nose radius and both its edges, but no holder. Shapes are half-sections, with points as (z, radius).
"""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from expert.jobs.resolved import ResolvedJob
from expert.machining.arrays import Floats
from expert.results.advice import Plan, Step

# An inch program's numbers are rounded to 0.0001 in, and rs274 prints radii to the same.
TOLERANCE_MM = 0.004
_DRAG_MM = 0.02
_BEYOND_MM, _FAR_MM = 40, 50_000
_SAMPLES = 4000
_NOSE_POINTS = 96


class Motion(NamedTuple):
    """From and to (radius, z) in mm. `speed` is in m/min where there is a `cap_rpm`, and else in rpm."""

    start: tuple[float, float] = (math.inf, math.inf)
    end: tuple[float, float] = (math.inf, math.inf)
    feeds: bool = False
    feed_mm: float = 0
    per_revolution: bool = False
    speed: float = 0
    cap_rpm: float | None = None
    forward: bool = False
    coolant: bool = False
    tool: int = 0


def stations(plan: Plan) -> dict[int, Step]:
    """A step for each turret station, numbered in the order of first use."""
    return dict(enumerate({(step.insert, step.holder): step for step in plan.steps}.values(), 1))


def axial_entering_deg(job: ResolvedJob, step: Step) -> float:
    """The entering angle for a feed towards the chuck. A facing tool's is given for a feed towards the axis."""
    if job.feature != "facing" or not step.insert.nose_angle_deg:
        return step.entering_angle_deg
    return float(270 - step.entering_angle_deg - step.insert.nose_angle_deg)


def half_sections(job: ResolvedJob, fillet_mm: float = 0) -> tuple[shapely.Polygon, BaseGeometry]:
    """The stock and the finished part. Where there is no shoulder, the stock to be cut ends at `length`."""
    start, final, length = job.start_diameter / 2, job.final_diameter / 2, job.length
    if job.feature == "facing":
        stock = shapely.box(-_BEYOND_MM, 0 if job.shoulder else final, length, start)
        taken = shapely.box(0, final if job.shoulder and final else -_FAR_MM, _FAR_MM, _FAR_MM)
    else:
        back = -length - _BEYOND_MM * job.shoulder
        stock = shapely.box(back, start, 0, final + _BEYOND_MM) if job.internal else shapely.box(back, 0, 0, start)
        taken = shapely.box(
            -length if job.shoulder else -_FAR_MM, final, _FAR_MM, -_FAR_MM if job.internal else _FAR_MM
        )
    return stock, stock.difference(taken.buffer(-fillet_mm).buffer(fillet_mm, quad_segs=48) if fillet_mm else taken)


@dataclass
class Stock:
    """`cut_min` is the time that the passes spend in metal; `feed_min` has their run-in and the feed out as well."""

    job: ResolvedJob
    plan: Plan
    faults: list[str] = field(default_factory=list)
    passes: list[Motion] = field(default_factory=list)
    cut_min: float = 0
    feed_min: float = 0

    def run(self, motions: list[Motion]) -> "Stock":
        """The first motion starts from wherever the operator left the tool, so it cannot be judged."""
        tools = {station: self._outline(step) for station, step in stations(self.plan).items()}
        metal: BaseGeometry
        metal, part = half_sections(self.job)
        for motion in (motion for motion in motions[1:] if motion.tool):
            tool = tools[motion.tool]
            if motion.feeds:
                self._feed(motion)
                metal = metal.difference(_swept(tool, [motion.start, motion.end]))
            else:
                self._rapid(motion, tool, metal)
        self._check_size(metal, part)
        return self

    def _outline(self, step: Step) -> Floats:
        """The cutting corner, about the sharp point at which it is touched off."""
        nose, point_deg = step.insert.re_mm, step.insert.nose_angle_deg
        turn = np.linspace(0, 2 * math.pi, _NOSE_POINTS, endpoint=False)
        ring = nose * (1 + np.column_stack([np.cos(turn), np.sin(turn)]))
        front_deg = 180 - axial_entering_deg(self.job, step)
        edges = np.radians([front_deg, front_deg - point_deg] if step.insert.shape != "R" else [])
        straight_mm = max(step.insert.le_mm - 2 * nose, nose)
        ends = [ring + straight_mm * np.array([math.cos(edge), math.sin(edge)]) for edge in edges]
        hull = shapely.multipoints(np.vstack([ring, *ends]) * [1, -1 if self.job.internal else 1]).convex_hull
        return np.asarray(shapely.get_coordinates(hull))

    def _rapid(self, motion: Motion, tool: Floats, metal: BaseGeometry) -> None:
        """A rapid may take either axis first. Nor may it drag along the surface that was just cut."""
        (r0, z0), (r1, z1) = motion.start, motion.end
        corners = [(r0, z0), (r0, z1), (r1, z0), (r1, z1)]
        if self.job.feature == "facing":
            corners = [(radius, z - _DRAG_MM * (r0 != r1)) for radius, z in corners]
        else:
            towards_mm = _DRAG_MM * (z0 != z1) * (1 if self.job.internal else -1)
            corners = [(radius + towards_mm, z) for radius, z in corners]
        if (path := _swept(tool, corners)).intersects(metal) and _is_thick(path.intersection(metal)):
            self.faults.append(f"a rapid from {motion.start} to {motion.end} enters the stock")

    def _feed(self, motion: Motion) -> None:
        job = self.job
        if not (motion.forward and motion.per_revolution and motion.speed and motion.feed_mm):
            self.faults.append(f"a feed to {motion.end} lacks a forward spindle or a feed per revolution")
            return
        shares = (np.arange(_SAMPLES) + 0.5) / _SAMPLES
        radius, z = (start + shares * (end - start) for start, end in zip(motion.start, motion.end, strict=True))
        rpm = np.full(_SAMPLES, motion.speed)
        if motion.cap_rpm:
            rpm = np.minimum(1000 * motion.speed / (2 * math.pi * np.maximum(abs(radius), 1e-9)), motion.cap_rpm)
        if rpm.max() > job.max_rpm:
            self.faults.append(f"a feed to {motion.end} runs at {rpm.max():.0f} rpm")
        minutes = math.dist(motion.start, motion.end) / _SAMPLES / (motion.feed_mm * rpm)
        self.feed_min += minutes.sum()
        facing = job.feature == "facing"
        if motion.end[not facing] < motion.start[not facing]:
            self.passes.append(motion)
            along, ends = (2 * radius, (job.final_diameter, job.start_diameter)) if facing else (z, (-job.length, 0))
            self.cut_min += minutes[(along > ends[0]) & (along < ends[1])].sum()
        # The tip stands proud of the bar, which leaves only about a fifth of the bore less the bar to lift by.
        if job.bar_diameter and job.start_diameter / 2 - motion.end[0] > (job.start_diameter - job.bar_diameter) / 5:
            self.faults.append(f"at {motion.end} the back of the bar meets the bore")

    def _check_size(self, metal: BaseGeometry, part: BaseGeometry) -> None:
        """An inside corner may keep the fillet of the largest nose."""
        nose_mm = max(step.insert.re_mm for step in self.plan.steps)
        _, filleted = half_sections(self.job, nose_mm)
        for fault, wrong in (("cut too deep", part.difference(metal)), ("left uncut", metal.difference(filleted))):
            if _is_thick(wrong):
                self.faults.append(f"metal is {fault} within {np.round(wrong.buffer(-TOLERANCE_MM / 2).bounds, 2)}")


def _swept(tool: Floats, points: list[tuple[float, float]]) -> BaseGeometry:
    return shapely.LineString(np.vstack([tool + np.array([z, radius]) for radius, z in points])).convex_hull


def _is_thick(shape: BaseGeometry) -> bool:
    return not shape.buffer(-TOLERANCE_MM / 2).is_empty
