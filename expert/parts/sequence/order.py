"""The operations of every set-up, in the order in which a machinist would do them."""

from dataclasses import dataclass, replace
from functools import partial

from expert.parts.jobs import Demand, NoPlanError, on_side
from expert.parts.paths.placed import facing_moves, own_moves
from expert.parts.sequence.holes import hole_tasks
from expert.parts.sequence.setups import Layout, Setup
from expert.parts.sequence.tasks import ORDER, Task, Work
from expert.parts.sequence.threads import thread_task
from expert.parts.sequence.turning import Stretch, shaping_tasks
from expert.parts.shape.outline import Shape
from expert.results.advice import Problem


@dataclass(frozen=True)
class Sequence:
    """`shape` is the part as it will be made, with the cones that its drills leave."""

    layout: Layout
    shape: Shape
    tasks: tuple[tuple[Task, ...], ...]


def sequence_of(layout: Layout, work: Work, blade_mm: float | None) -> Sequence:
    """`work` has the shape in the part's own frame. Raise `NoPlanError` if some cut has no tool."""
    shape, bore_mm, every = work.shape, layout.stock.bore_mm, []
    open_mm, made = bore_mm / 2, set[int]()
    for setup in layout.setups:
        planner = work.planner.spinning(_whole_work(setup))
        work = replace(work, planner=planner, setup=setup, shape=shape.flipped() if setup.flipped else shape)
        with on_side("internal"):
            holes = hole_tasks(work, open_mm, first=setup is layout.setups[0])
        if setup.support == "tailstock" and holes.tasks:
            raise NoPlanError(
                Problem("support", "A tailstock centre is in the way of the hole. Set support to steady.")
            )
        bars = (task.offers[0].job for task in holes.tasks if task.stage == "finish bore")
        work = replace(work, bars_mm={bar.bar_diameter or 0: bar.bar_overhang or 0 for bar in bars})
        through = setup.drill_to_z < -shape.length_mm and holes.target and holes.target[-1][1] > 0
        tasks = [*_facing(work, open_mm), *holes.tasks]
        tasks += shaping_tasks(work, Stretch("external", setup.outside, setup.stock_radius_mm))
        targets, surfaces = {"external": setup.outside, "internal": holes.target}, work.shape.surfaces
        for at, surface in enumerate(surfaces):
            number = len(surfaces) - 1 - at if setup.flipped else at
            if surface.thread and number not in made and setup.cuts(surface):
                with on_side(surface.side):
                    tasks.append(thread_task(work, surface, targets[surface.side]))
                made.add(number)
        open_mm = holes.radius_mm if through else open_mm
        tasks += _parting(work, setup, open_mm, blade_mm)
        shape = holes.shape.flipped() if setup.flipped else holes.shape
        every.append(tuple(sorted(tasks, key=lambda task: ORDER.index(task.stage))))
    if missed := [one.thread for number, one in enumerate(shape.surfaces) if one.thread and number not in made]:
        raise NoPlanError(
            Problem("thread", f"No set-up reaches the whole of {missed[0].designation}. Use longer stock.")
        )
    return Sequence(layout, shape, tuple(every))


def _whole_work(setup: Setup) -> dict[str, object]:
    """A light cut on the stock, as it is held."""
    diameter_mm = 2 * setup.stock_radius_mm
    sizes = {"start_diameter": diameter_mm, "final_diameter": 0.98 * diameter_mm, "length": 1}
    held = {"stickout": setup.face_mm - setup.jaws_z_mm, "grip": setup.grip_mm if setup.short_grip else None}
    return {"feature": "external", "operation": "finishing", "support": setup.support, "inserts": None, **sizes, **held}


def _facing(work: Work, open_mm: float) -> list[Task]:
    """Any holder that turns to a shoulder can face too, so this needs no tool of its own."""
    setup = work.setup
    if setup.face_mm < 0.005:
        return []
    diameter_mm, nose_mm = 2 * setup.stock_radius_mm, work.settings.largest_nose_mm
    keys = {"feature": "facing", "start_diameter": diameter_mm, "final_diameter": 2 * open_mm, "length": setup.face_mm}
    keys |= {
        "stickout": setup.face_mm - setup.jaws_z_mm,
        "support": None if setup.support == "chuck" else setup.support,
    }
    turning = {"feature": "external", "start_diameter": diameter_mm, "final_diameter": 0.9 * diameter_mm, "length": 1}
    demands = [
        Demand(f"has a nose larger than {work.size(nose_mm)}", lambda tools: tools["re_mm"] <= nose_mm + 1e-6),
        Demand("is handed, and cuts only towards the chuck", lambda tools: tools["hand"] == ""),
    ]
    offer = work.offer("Face", keys, demands, turning)
    why = "The end is faced first: every length is measured from it."
    return [Task("face", "Face", "Z0", (offer,), partial(facing_moves, work.clearances), (why,))]


def _parting(work: Work, setup: Setup, open_mm: float, blade_mm: float | None) -> list[Task]:
    if setup.part_off_mm is None or blade_mm is None:
        return []
    keys = parting_keys(2 * setup.stock_radius_mm, 2 * open_mm) | {"length": setup.part_off_mm}
    keys |= {"stickout": -setup.jaws_z_mm, "support": "steady" if setup.support == "steady" else None}
    fits = Demand("is wider than the room left for it", lambda tools: tools["width_mm"] <= blade_mm + 1e-6)
    place = f"Z{work.words.number(-setup.part_off_mm, 'length')}"
    spare_mm = setup.part_off_mm - work.shape.length_mm
    why = [f"It leaves {work.size(spare_mm)} to face in the second set-up."] * (spare_mm > 0)
    offer = work.offer(f"Part off, {place}", keys, [fits])
    return [Task("part off", "Part off", place, (offer,), partial(own_moves, work.clearances), tuple(why))]


def parting_keys(diameter_mm: float, bore_mm: float) -> dict[str, object]:
    """The job of cutting through a bar, wherever that is."""
    sizes = {"start_diameter": diameter_mm, "final_diameter": bore_mm}
    return {"feature": "parting", **sizes, "ra_max": None, "rz_max": None, "skin": None, "support": None}
