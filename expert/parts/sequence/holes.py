"""The drills that open a hole, and the boring and grooving that follow them."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

import numpy as np

from expert.parts.jobs import Demand, Keys, NoPlanError, first_that_works
from expert.parts.paths.offsets import runs_below
from expert.parts.paths.placed import own_moves
from expert.parts.sequence.run_out import run_on
from expert.parts.sequence.setups import inside_profile
from expert.parts.sequence.tasks import Task, Work
from expert.parts.sequence.turning import Stretch, shaping_tasks
from expert.parts.shape import profiles
from expert.parts.shape.outline import Shape, Surface
from expert.parts.shape.profiles import Profile
from expert.results.advice import Problem

_SHARPEST_POINT_DEG, _SAME_POINT_DEG = 118, 6
_SAME_SIZE_MM, _SHORT_OF_BOTTOM_MM, _LEAST_WEB_MM, _LEAST_STEP_MM, _WALL_MM = 0.02, 0.2, 0.5, 2, 5


@dataclass(frozen=True)
class Holes:
    """`shape` has the cone that a drill leaves. `radius_mm` is that of the hole at its deepest, before boring."""

    tasks: tuple[Task, ...]
    shape: Shape
    radius_mm: float
    target: Profile = ()


def hole_tasks(work: Work, open_mm: float, first: bool) -> Holes:
    """`open_mm` is the radius of the hole that the work already has."""
    inside, setup = inside_profile(work.shape, work.setup), work.setup
    if not inside or inside[0][1] == 0 or not runs_below(inside, -open_mm):
        return Holes((), work.shape, open_mm)
    bottom = next((at for at, (_, y) in enumerate(inside) if y > -1e-6), None)
    if bottom is None:
        widens = inside[-1][1] < inside[-2][1]
        run_out_mm = setup.inside_to_z - setup.drill_to_z - 0.5 if widens else work.settings.run_out_mm
        target, body = run_on(inside, run_out_mm, 0, level=first), inside
    else:
        target, body = inside[: bottom + 1], inside[:bottom]
    hole = _Hole(work, open_mm, target, -profiles.highest(body), blind=bottom is not None)
    ways = dict.fromkeys((hole.steps_to_drill(), (), hole.steps_to_drill(1), hole.steps_to_drill(0.1)))
    return replace(first_that_works(partial(hole.in_stages, steps) for steps in ways), target=target)


@dataclass(frozen=True)
class _Hole:
    """A blind hole's `target` ends on the axis, and any other's in a wall."""

    work: Work
    open_mm: float
    target: Profile
    least_mm: float
    """The least radius, above the bottom."""
    blind: bool

    def steps_to_drill(self, over_mm: float = math.inf) -> tuple[int, ...]:
        """The shoulders in front of which a larger drill pays, deepest first, each as the index of its outer corner.

        A shoulder of `over_mm` or more counts even if the drill does not pay.
        """
        steps, radius_mm = [], self.least_mm
        for at in reversed(range(1, len(self.target) - 1 - self.blind)):
            (z0, y0), (z1, y1) = self.target[at : at + 2]
            front_mm = -profiles.highest(self.target[: at + 1])
            pays = y1 - y0 >= _LEAST_STEP_MM and self._worth_drilling(radius_mm, front_mm) and -z0 >= front_mm
            if z0 == z1 and y1 > y0 and (pays or (front_mm >= radius_mm + over_mm)):
                steps.append(at)
                radius_mm = front_mm
        return tuple(steps)

    def in_stages(self, steps: Sequence[int]) -> Holes:
        """The small, deep drill goes first, so that it starts on a flat face."""
        deepest = replace(self, target=self.target[steps[0] + 1 :]) if steps else self
        done = first_that_works(deepest.ways()) if len(deepest.target) > 1 else Holes((), self.work.shape, self.open_mm)
        tasks, open_mm = list(done.tasks), done.radius_mm
        for at, ahead in pairwise([*steps, -1]):
            target = (*self.target[ahead + 1 : at + 1], (self.target[at][0], _WALL_MM))
            work = replace(self.work, shape=done.shape)
            stage = _Hole(work, open_mm, target, -profiles.highest(target[:-1]), blind=False)
            ways = [partial(stage.cleared, size_mm) for size_mm in stage.sizes_mm()]
            if not work.shape.cone_drawn:
                sizes_mm = [*[2 * stage.least_mm] * (not stage._is_exact()), *stage.sizes_mm()]
                ways += [partial(stage.coned, size_mm) for size_mm in sizes_mm]
            more = first_that_works(ways)
            done = replace(done, shape=more.shape)
            drills = [task for task in tasks if task.stage == "drill"]
            tasks, open_mm = [*drills, *more.tasks, *(task for task in tasks if task.stage != "drill")], more.radius_mm
        return replace(done, tasks=tuple(tasks))

    def ways(self) -> Iterator[Callable[[], Holes]]:
        """To make the deepest stretch of the hole, best first."""
        if self.open_mm:
            drills = [partial(self.drilled, size_mm, (), False) for size_mm in self.sizes_mm()]
            drills *= self.least_mm >= self.open_mm + 1
            yield from drills * self._worth_drilling(self.open_mm, self.least_mm)
            yield lambda: Holes(self._bored(self.target, self.open_mm), self.work.shape, self.open_mm)
            yield from drills
            return
        exact, point = self._is_exact(), self._point_demands() if self.blind else [[]]
        # A drill that is only near the size would change a socket's taper.
        plain = not self._is_socket()
        usual = plain and 2 * self.least_mm <= self.work.settings.largest_drills_mm[0]
        for number, demands in enumerate(point):
            to_size = partial(self.drilled, 2 * self.least_mm, demands, True)
            yield from [partial(to_size, _SAME_SIZE_MM)] * (not exact and usual)
            yield from (partial(self.drilled, size_mm, demands, False) for size_mm in self.sizes_mm())
            yield from [partial(to_size, math.inf)] * plain
            if self.blind and not number:
                yield from self._with_bored_bottom()
        if not point:
            yield from self._with_bored_bottom()

    def drilled(self, size_mm: float, demands: Sequence[Demand], to_size: bool, within_mm: float = 0) -> Holes:
        """Drill to the full depth, and bore whatever is larger. A blind hole keeps the drill's cone."""
        work, target, shape = self.work, self.target, self.work.shape
        depth_z = (
            runs_below(target, -min(size_mm / 2, self.least_mm) + 1e-6, 0)[-1][-1][0]
            if self.blind
            else work.setup.drill_to_z
        )
        depth_z = self.target[-2][0] if self.blind and self.target[-2][0] - depth_z < 1e-4 else depth_z
        asked = [one for one in self._surfaces() if one.tolerance] if to_size else []
        keys = {"final_diameter": asked[0].nominal_mm, "tolerance": asked[0].tolerance} if asked else {}
        if to_size:
            size = work.size(size_mm)
            cure = "Drill and ream it by hand, or change the drawing there."
            made = Demand(f"leaves a hole of {size} to be reamed", lambda tools: tools["finish_by"] == "", cure)
            near = Demand(f"is not {size}", lambda tools: abs(tools["diameter_mm"] - size_mm) <= within_mm)
            demands = [*demands, made, near]
            keys |= {"ra_max": ra_um} if (ra_um := self._ra_max_um()) else {}
        task = self._drill(size_mm, -depth_z, demands, keys, to_size)
        drill = task.planned.plans[0].steps[-1].insert if task.planned else None
        assert drill, "a drill is planned at once"
        radius_mm, inside = drill.diameter_mm / 2, shape.profiles["internal"]
        if to_size:
            target, inside = (
                tuple((z, -radius_mm if abs(y + self.least_mm) < 1e-6 else y) for z, y in one)
                for one in (target, inside)
            )
        if self.blind:
            cone_mm = radius_mm / math.tan(math.radians(drill.point_angle_deg / 2))
            target = profiles.cleaned([*(point for point in target[:-1] if point[0] >= depth_z), (depth_z, -radius_mm)])
            tip_z, old_z = round(depth_z - cone_mm, 6), self.target[-1][0]
            ahead, behind = inside[: inside.index(target[0])], [one for one in inside if one[0] < min(tip_z, old_z)]
            inside = profiles.cleaned([*ahead, *target, (tip_z, 0.0), *behind])
            target = (*target, (tip_z, 0.0), (tip_z, _WALL_MM))
        return Holes((task, *self._bored(target, radius_mm)), shape.with_profile("internal", inside), radius_mm)

    def cleared(self, size_mm: float) -> Holes:
        """Drill short of a shoulder or a bottom, and bore away the cone that this leaves."""
        radius_mm, slope = size_mm / 2, math.tan(math.radians(_SHARPEST_POINT_DEG / 2))
        inner = (point for run in runs_below(tuple((z, -y) for z, y in self.target), radius_mm, 0) for point in run)
        depth_mm = min(-z - _SHORT_OF_BOTTOM_MM - (radius_mm - max(r, self.open_mm)) / slope for z, r in inner)
        if depth_mm < 0.5:
            raise NoPlanError(Problem("shape", f"{self._name()}: this recess in the face is too shallow to drill."))
        task = self._drill(size_mm, math.floor(depth_mm * 10) / 10, (), {}, False)
        target = (*self.target, (self.target[-1][0], _WALL_MM)) if self.blind else self.target
        stretch = Stretch("internal", profiles.cleaned(target), -radius_mm, (-depth_mm, -self.open_mm + 0.0))
        return Holes((task, *shaping_tasks(self.work, stretch)), self.work.shape, radius_mm)

    def coned(self, size_mm: float) -> Holes:
        """Drill to a shoulder that no bar can square, and leave the drill's cone there."""
        shape, shoulder_z, radius_mm = self.work.shape, self.target[-1][0], size_mm / 2
        task = self._drill(size_mm, -shoulder_z, (), {}, radius_mm == self.least_mm)
        assert task.planned, "a drill is planned at once"
        inside, point_deg = shape.profiles["internal"], task.planned.plans[0].steps[-1].insert.point_angle_deg
        at = inside.index(self.target[-2]) + 1
        (_, small), (next_z, next_y) = inside[at : at + 2]
        cone = (
            (shoulder_z, -radius_mm),
            (round(shoulder_z - (radius_mm + small) / math.tan(math.radians(point_deg / 2)), 6), small),
        )
        if next_y != small or next_z > cone[1][0] or -small >= radius_mm:
            raise NoPlanError(Problem("shape", f"{self._name()}: the drill's cone would spoil the hole behind it."))
        shape = shape.with_profile("internal", profiles.cleaned([*inside[:at], *cone, *inside[at + 1 :]]))
        target = (*self.target[:-1], *cone, (cone[1][0], _WALL_MM))
        return Holes((task, *self._bored(target, radius_mm)), shape, radius_mm)

    def sizes_mm(self) -> list[float]:
        """The drills to try before boring: the user's own, then usual ones from the largest down."""
        bore_mm, work = 2 * self.least_mm, self.work
        usual = (
            [math.floor(bore_mm - 1)]
            if bore_mm >= 12
            else [math.floor(2 * bore_mm - 0.8) / 2, math.floor(10 * bore_mm - 2) / 10]
        )
        if work.job.units == "inch" and bore_mm >= 9:
            usual = [math.floor((bore_mm - 0.7) / 25.4 * 16) * 25.4 / 16]
        caps = work.settings.largest_drills_mm
        sizes = [min(size, caps[0]) for size in usual] + [size for size in caps if size < usual[0]]
        if work.job.inserts:
            owned = work.planner.owned(
                work.planner.job({"feature": "drilling", "final_diameter": bore_mm, "length": 1})
            )
            sizes = (
                sorted(
                    (mm for mm in owned["least_diameter_mm"].tolist() if bore_mm / 3 <= mm <= bore_mm - 0.2),
                    reverse=True,
                )[:2]
                + sizes
            )
        return [*dict.fromkeys(round(size, 6) for size in sizes if size >= max(2 * self.open_mm + 1, 0.5))] or [
            bore_mm / 2
        ]

    def _with_bored_bottom(self) -> Iterator[Callable[[], Holes]]:
        radii_mm = [-y for _, y in profiles.flats(self.target)] or [-profiles.lowest(self.target) * 0.6]
        hole = replace(self, least_mm=min(radii_mm))
        yield from (partial(hole.cleared, size_mm) for size_mm in hole.sizes_mm()[:2])

    def _point_demands(self) -> list[list[Demand]]:
        """What the bottom asks of a drill's point: all of it, and then the least that will do."""
        (z0, y0), (z1, _) = self.target[-2:]
        drawn_deg, shape = 2 * math.degrees(math.atan2(-y0, z0 - z1)), self.work.shape
        wall_mm = min((-y for _, y in profiles.flats(self.target)), default=0 if self._is_socket() else math.inf)
        if len(self.target) < 3 or drawn_deg < 90 or -y0 < 0.5 * wall_mm:
            return []
        solid = [z for z, y in shape.profiles["internal"] if y == 0]
        room_mm = (z0 - solid[-1] - _LEAST_WEB_MM) * (1 if solid[-1] == -shape.length_mm else 0.5)
        short = Demand(
            "has a point that would break through the bottom",
            lambda tools: (
                tools["diameter_mm"] / 2 / np.tan(np.radians(tools["point_angle_deg"] / 2)) <= max(room_mm, 1e-6)
            ),
        )
        if not shape.cone_drawn and z0 == z1:
            return [[short]]
        same = Demand(
            f"has another point than the {drawn_deg:.0f} degrees drawn, and no boring bar can cut this bottom",
            lambda tools: abs(tools["point_angle_deg"] - drawn_deg) <= _SAME_POINT_DEG,
            "Draw the bottom as the 118 degree cone that a drill leaves.",
        )
        return [[short, same], *[[short]] * (100 < drawn_deg < 150)]

    def _drill(self, size_mm: float, depth_mm: float, demands: Sequence[Demand], asked: Keys, to_size: bool) -> Task:
        work = self.work
        keys = {"feature": "drilling", "final_diameter": size_mm, "length": depth_mm, "support": None, "skin": None}
        keys |= {"start_diameter": 2 * self.open_mm or None, "ra_max": None, "rz_max": None, **asked}
        exact = Demand("is of another size", lambda tools: abs(tools["diameter_mm"] - size_mm) < 0.003)
        offer = work.offer(self._name(), keys, [*demands, *[exact] * (not to_size)])
        try:
            advice = work.planner.plan(offer)
        except NoPlanError as error:
            raise error.at(self._name()) from None
        place = f"{work.size(advice.plans[0].steps[-1].insert.diameter_mm)}, {work.size(depth_mm)} deep"
        why = "The hole is left as this drill makes it." if to_size else "The drill leaves stock for the boring bar."
        rough = to_size and work.job.finish_stated and (work.job.ra_max or math.inf) < work.settings.drilled_ra_um
        warnings = ("A drill does not leave the finish that the part asks for. If that holds in this hole, ream it.",)
        lay_out = partial(own_moves, work.clearances)
        return Task("drill", "Drill", place, (offer,), lay_out, (why,), warnings * rough, advice)

    def _bored(self, target: Profile, radius_mm: float) -> tuple[Task, ...]:
        try:
            return tuple(shaping_tasks(self.work, Stretch("internal", profiles.cleaned(target), -radius_mm)))
        except NoPlanError as error:
            if error.problems[0].key != "start_diameter" or self.work.job.inserts:
                raise
            cure = "Give it as a plain drilled hole, and finish it with a form tool afterwards."
            raise NoPlanError(Problem("shape", f"{self._name()}: no boring tool is small enough. {cure}")) from None

    def _surfaces(self) -> list[Surface]:
        """Those that ask something of the narrowest diameter."""
        inside, own = (
            self.work.shape.profiles["internal"],
            (one for one in self.work.shape.surfaces if one.side == "internal"),
        )
        at_least = (
            one for one in own if abs(profiles.highest(profiles.between(inside, *one.span)) + self.least_mm) < 1e-5
        )
        return [one for one in at_least if one.span[0] > self.target[-1][0]]

    def _ra_max_um(self) -> float | None:
        return min((one.ra_max for one in self._surfaces() if one.ra_max), default=None)

    def _is_socket(self) -> bool:
        """Whether the hole is all taper, down to a flat bottom."""
        flat = self.blind and self.target[-2][0] == self.target[-1][0]
        return flat and not [*profiles.flats(self.target)] and not profiles.has_arc(self.target)

    def _is_exact(self) -> bool:
        job, rough_um = self.work.job, self.work.settings.drilled_ra_um
        asked = any(one.tolerance or one.thread or (one.ra_max or math.inf) < rough_um for one in self._surfaces())
        return asked or (job.finish_stated and (job.ra_max or math.inf) < rough_um)

    def _worth_drilling(self, from_mm: float, to_mm: float) -> bool:
        """Both are radii."""
        rule = self.work.settings.second_drill
        return 2 * from_mm < rule["below_mm"] and to_mm >= max(rule["ratio"] * from_mm, from_mm + rule["least_mm"] / 2)

    def _name(self) -> str:
        span = self.target[0][0], max(self.target[-1][0], -self.work.shape.length_mm)
        return f"The {self.work.size(2 * self.least_mm)} hole, {self.work.along(span)}"
