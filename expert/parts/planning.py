"""The pipeline of a part: shape, set-ups, operations, one set of tools, toolpaths, simulated cut, advice."""

import math
import os
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from expert import __version__
from expert.advice.recommend import Options
from expert.errors import InputError
from expert.files.shop import Shop, open_shop
from expert.machining.wording import significant
from expert.operations.clearances import load_clearances
from expert.operations.knowledge import load_knowledge
from expert.parts.assembly import Assembly
from expert.parts.jobs import SLENDER_KEYS, JobPlanner, NoPlanError
from expert.parts.reading import Part, parse_part
from expert.parts.sequence.by_hand import Unfinished, left_to_hand
from expert.parts.sequence.order import parting_keys, sequence_of
from expert.parts.sequence.setups import Chucking, Layout
from expert.parts.sequence.stock import stock_diameter_mm
from expert.parts.sequence.tasks import Work
from expert.parts.settings import load_settings
from expert.parts.shape.outline import Shape, place
from expert.parts.shape.profiles import lowest
from expert.parts.tool_set import ToolChoice, choose
from expert.results.advice import Lazy, Problem, Reason
from expert.results.part import Outline, PartAdvice, PartOperation, PartSetup, PartStock

_MOST_LAYOUTS = 8
_OWN_KEYS = ("stickout", "grip", "support")


@dataclass(frozen=True)
class PlannedPart:
    """The advice, and the choice of tools behind it. `choice` is None if there is no plan."""

    advice: PartAdvice
    choice: ToolChoice | None = None


class _Holding(NamedTuple):
    """`length_mm` is that of a sawn blank, and None for bar."""

    support: str
    length_mm: float | None
    jaw_gap_mm: float


def plan_part(part: Mapping[str, Any], seed: int = 0, shop: str | os.PathLike[str] | None = None) -> PartAdvice:
    """The tools, set-ups and operations that make a part. Bad input raises `InputError`.

    >>> pin = {"material": "1045", "outside": [{"length": 20, "diameter": 16}, {"length": 10, "diameter": 24}]}
    >>> [operation.title for operation in plan_part(pin).setups[0].operations]
    ['Face', 'Rough turn', 'Finish turn', 'Part off']
    """
    return run_part(parse_part(part, folder=Path()), open_shop(shop), seed).advice


def run_part(part: Part, shop: Shop, seed: int = 0) -> PlannedPart:
    """Advise on a part that is already read."""
    try:
        # GEOS sets floating-point flags in some sound offsets, and NumPy would report each as a warning.
        with np.errstate(divide="ignore", invalid="ignore"):
            return _Planning(part, shop, Options(seed=seed).seed).planned()
    except InputError as error:
        stated = part.entries.get(error.key or "")
        raise error.at(stated.place if stated else part.place if error.key == "material" else None) from None


class _Planning:
    def __init__(self, part: Part, shop: Shop, seed: int) -> None:
        self.part, self.seed, self.knowledge, self.settings = part, seed, load_knowledge(shop), load_settings(shop)
        self.diameter_mm = stock_diameter_mm(part, self.settings)
        sizes = {"start_diameter": self.diameter_mm, "final_diameter": 0, "length": self.settings.face_mm}
        self.job = JobPlanner(part.entries, self.knowledge, seed).job({"feature": "facing", **sizes})
        self.planner = JobPlanner(
            {key: one for key, one in part.entries.items() if key not in _OWN_KEYS}, self.knowledge, seed
        )
        self.clearances = load_clearances(shop).rounded_for(self.job.units)
        self.lathe = "manual" if self.job.manual else "cnc"

    def planned(self) -> PlannedPart:
        """The first way of holding the part that works. If none does, the problems are those of the best one.

        A hole that fails is tried again as only drilled, with its fit, thread or chamfer left to hand tools.
        """
        part, shape = self.part, self.part.shape
        if shape.undercuts:
            return self._refused(tuple(Problem("shape", self._unreachable(*one)) for one in shape.undercuts[:5]))
        simpler = left_to_hand(shape, part.stock.bore_mm, self.planner, part.words)
        for goal in chain([Unfinished(shape)], simpler):
            errors: list[NoPlanError] = []
            for held in self._holdings(errors):
                for layout in islice(self._layouts(goal.shape, held, errors), _MOST_LAYOUTS):
                    try:
                        return self._made(layout, goal, held)
                    except NoPlanError as error:
                        errors.insert(sum(not one.problems[0].key.startswith("stock") for one in errors), error)
            if not any(one.in_hole for one in errors):
                break
        return self._refused(errors[0].problems)

    def _holdings(self, errors: list[NoPlanError]) -> Iterator[_Holding]:
        """As stated. Then a tailstock for slender work, a sawn blank for a bar, or tools closer to the jaws."""
        part, settings = self.part, self.settings
        held = _Holding(self.job.support, part.stock.length_mm, self.clearances.jaw_gap_mm)
        yield held
        slender = any(one.problems[0].key in SLENDER_KEYS for one in errors)
        inside = part.shape.profiles["internal"]
        if slender and "support" not in part.entries and not (inside[0][1] and inside[-1][1]):
            yield (held := held._replace(support="tailstock"))
        if held.length_mm:
            if any(one.problems[0].key in ("stock", "grip") for one in errors):
                yield held._replace(jaw_gap_mm=min(held.jaw_gap_mm, settings.close_jaw_gap_mm))
        elif slender or isinstance(self._blade_mm, NoPlanError):
            sawn_mm = part.shape.length_mm + 4 * settings.face_mm
            grip_mm = max(settings.grip["good_mm"], settings.grip["good_share"] * self.diameter_mm / 2)
            # A longer blank has a piece to grip, which the second set-up faces away.
            for more_mm in (0, grip_mm / 2, grip_mm + held.jaw_gap_mm)[: 1 if slender else 3]:
                yield held._replace(length_mm=math.ceil(sawn_mm + more_mm) if more_mm else sawn_mm)

    def _layouts(self, shape: Shape, held: _Holding, errors: list[NoPlanError]) -> Iterator[Layout]:
        part, job, (support, length_mm, jaw_gap_mm) = self.part, self.job, held
        blade_mm = self._blade_mm if isinstance(self._blade_mm, float) else None
        if isinstance(self._blade_mm, NoPlanError) and not length_mm:
            return
        stock = (self.diameter_mm, part.stock.bore_mm, length_mm)
        chucking = Chucking(shape, *stock, blade_mm, self.settings, jaw_gap_mm, part.words, support)
        chucking = replace(chucking, stickout_mm=job.stickout, grip_mm=job.grip, either_way=part.shape.cone_drawn)
        for make in chucking.layouts():
            try:
                yield make()
            except NoPlanError as error:
                errors.append(error)

    @cached_property
    def _blade_mm(self) -> float | NoPlanError:
        """The width of the best parting blade, for which room is left behind the part."""
        bore_mm = max(
            self.part.stock.bore_mm, min(2 * lowest(self.part.shape.ring) - 2, self.settings.largest_drills_mm[-1])
        )
        try:
            offer = self.planner.offer(parting_keys(self.diameter_mm, bore_mm))
        except NoPlanError as error:
            return error.at("Part off")
        return float(offer.tools["width_mm"][offer.rows[min(offer.costs_min, key=offer.costs_min.__getitem__)]])

    def _made(self, layout: Layout, goal: Unfinished, held: _Holding) -> PlannedPart:
        job, settings = self.job, self.settings
        work = Work(self.planner, job, settings, self.clearances, layout.setups[0], goal.shape)
        sequence = sequence_of(layout, work, self._blade_mm if isinstance(self._blade_mm, float) else None)
        drilled = (task.planned for tasks in sequence.tasks for task in tasks if task.planned)
        drills = {(step.insert.code, step.insert.grade) for advice in drilled for step in advice.plans[0].steps}
        stations = (self.part.stations or int(settings.stations[self.lathe])) - len(drills)
        change_min, setting_min = (
            self.knowledge.constants.handling_min[self.lathe]["tool"],
            settings.setting_min[self.lathe],
        )
        choice = choose(sequence.tasks, self.planner, stations, change_min, setting_min / job.quantity)
        assembly = Assembly(work, sequence, choice, held.jaw_gap_mm)
        setups, tools = assembly.setups(), assembly.tool_list()
        setups = _with_hand_work(setups, {tool.station for tool in tools if tool.kind == "drill"}, goal.steps)
        cycle_min = sum(
            settings.chucking_min[self.lathe] + sum(one.time_min for one in setup.operations) for setup in setups
        )
        cost, setting_min = cycle_min * job.machine_rate / 60 + assembly.edge_cost(), setting_min * len(tools)
        advices = [
            *(task.planned for tasks in sequence.tasks for task in tasks if task.planned),
            *(one for row in choice.advices for one in row),
        ]
        notes = (
            note
            for one in advices
            for note in (*one.notes, *one.plans[0].notes)
            if note not in one.job.assumptions and "is left out" not in note
        )
        advice = replace(
            self._advice(
                "ok",
                layout.stock,
                sequence.shape,
                lambda: {"tool_choice": choice.to_dict(), "jobs": [one.trace() for one in advices]},
            ),
            tools=tools,
            setups=setups,
            reasons=(Reason("setup", layout.reason), *choice.summary()),
            cycle_time_min=significant(cycle_min),
            cost=significant(cost),
            setting_time_min=setting_min,
            total_cost=round(significant(cost) * job.quantity + setting_min * job.machine_rate / 60, 2),
        )
        cone = [_CONE] * (abs(sequence.shape.section.area - goal.shape.section.area) > 0.01)
        cone += [_BY_HAND] * bool(goal.steps)
        sawn = [_SAWN] * (layout.stock.form == "blank" and not self.part.stock.length_mm)
        return PlannedPart(replace(advice, notes=tuple(dict.fromkeys((*advice.notes, *sawn, *cone, *notes)))), choice)

    def _refused(self, problems: tuple[Problem, ...]) -> PlannedPart:
        stock, length_mm = self.part.stock, self.part.shape.length_mm
        used_mm = stock.length_mm or length_mm + 2 * self.settings.face_mm
        front_z = round((used_mm - length_mm) / 2, 6)
        whole = PartStock(
            self.diameter_mm, stock.bore_mm, front_z, front_z - used_mm, "blank" if stock.length_mm else "bar", used_mm
        )
        return PlannedPart(replace(self._advice("infeasible", whole, self.part.shape, dict), problems=problems))

    def _advice(self, status: str, stock: PartStock, shape: Shape, more: Callable[[], dict[str, Any]]) -> PartAdvice:
        part = self.part
        notes = [*part.notes, *self.job.assumptions]
        if not part.stock.diameter_mm:
            notes.append(
                f"No stock is given, so it is taken as {part.words(self.diameter_mm, 'length')}, a usual size of bar."
            )
        stated = {
            "version": __version__,
            "hashes": self.knowledge.hashes,
            "part": part.given,
            "options": {"seed": self.seed},
        }
        calculation = Lazy(partial(_joined, stated | {"read_notes": list(part.notes)}, more))
        return PartAdvice(
            status=status,
            job=self.job,
            stock=stock,
            outline=outline(shape),
            threads=shape.threads,
            notes=tuple(notes),
            _calculation=calculation,
        )

    def _unreachable(self, kind: str, at: tuple[float, float]) -> str:
        cure = "No tool reaches it from the outside or the bore. Leave it out of the drawing, and cut it afterwards."
        return f"The {kind} at {place(self.part.words, *at)} cannot be made. {cure}"


_SAWN = "The part is too slender, too thick or too hard to part off, so a blank is cut from the bar first."
_CONE = "The outline shows each drilled hole as its drill leaves it, with the cone at the bottom."
_BY_HAND = "No bar can finish the hole, so the outline shows it as drilled. The time and cost leave out the rest."


def _with_hand_work(setups: tuple[PartSetup, ...], drills: set[int], steps: tuple[str, ...]) -> tuple[PartSetup, ...]:
    """The steps become warnings of the last drill, and so stand in its program too."""
    if not steps:
        return setups
    last = [one for setup in setups for one in setup.operations if one.station in drills][-1:]
    said = (" ".join(("The program leaves the hole unfinished.", *steps)),)

    def told(operation: PartOperation) -> PartOperation:
        own = operation is (last or setups[-1].operations)[-1]
        return replace(operation, warnings=(*said, *operation.warnings)) if own else operation

    return tuple(replace(setup, operations=tuple(map(told, setup.operations))) for setup in setups)


def outline(shape: Shape) -> Outline:
    """The closed half-section as (z, diameter), starting at the inner edge of the free end."""
    ring = (shape.ring[-1], *shape.ring[:-1]) if shape.ring[-1][0] == 0 else shape.ring
    return tuple((round(z, 4) + 0.0, round(2 * r, 4) + 0.0) for z, r in ring)


def _joined(stated: dict[str, Any], more: Callable[[], dict[str, Any]]) -> dict[str, Any]:
    return stated | more()
