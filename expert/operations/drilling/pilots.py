"""The drills that come before a twist drill: a centre drill, and pilots where the lathe cannot drive it from solid."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple, cast

import numpy as np

from expert.catalog.tool_table import ToolTable
from expert.machining import formulas
from expert.machining.units import MM_PER_INCH
from expert.operations.context import PlanningContext
from expert.operations.drilling.catalog import feed_curve
from expert.operations.drilling.formulas import cutting_force_n, point_length_mm, thrust_n
from expert.operations.drilling.job import STEP, DrillingJob
from expert.operations.drilling.settings import load_settings
from expert.operations.drilling.sizes import Hole, is_inch_size
from expert.operations.drilling.tools import drills_of_type, sized
from expert.operations.knowledge import load_knowledge
from expert.rules.facts import step_facts

# Rounding an inch feed down must not turn a drill that just fits into one that does not.
_SPARE = 0.98


class DrillBefore(NamedTuple):
    """A centre or pilot drill, and the hole that it meets."""

    role: str
    diameter_mm: float
    hole_mm: float
    depth_mm: float


class Overload(NamedTuple):
    """A load that the lathe cannot give. `limit` is `max_thrust`, `max_torque` or `tailstock_torque`."""

    limit: str
    needed: float
    allowed: float
    fn_mm_rev: float


@dataclass(frozen=True)
class Opening:
    """How a hole is opened for one drill. `overload` is why that drill needs a pilot."""

    hole_mm: float
    drills: tuple[DrillBefore, ...] = ()
    overload: Overload | None = None


@lru_cache(maxsize=64)
def opening_for(context: PlanningContext, row: int) -> Opening:
    """Carbide and indexable drills start by themselves, and a hole ahead of them would chip their corners."""
    job = cast(DrillingJob, context.job)
    if job.opened or context.offers["drill_type"][row] != "twist":
        return Opening(job.start_diameter)
    return _Planner(context, row).opening()


@lru_cache(maxsize=32)
def drill_context(context: PlanningContext, drill: DrillBefore) -> PlanningContext:
    """A centre or pilot drill as a job of its own. A held rpm holds for it too, being slow for a smaller drill."""
    job = replace(
        cast(DrillingJob, context.job),
        drill_role=drill.role,
        opened=True,
        start_diameter=drill.hole_mm,
        final_diameter=drill.diameter_mm,
        length=drill.depth_mm,
        drawn_size=None,
        general_limits=None,
        ra_max=None,
        inserts=(),
        fn=None,
        vc=None,
    )
    shop = context.networks.shop
    inference = load_knowledge(shop, "drilling").rules.infer(step_facts(job, STEP, shop))
    offers = _drills(context, drill.role, drill.diameter_mm, drill.depth_mm)
    return replace(context, job=job, offers=offers, inferences={STEP: inference}, calibrations=())


def _drills(context: PlanningContext, role: str, diameter_mm: float, depth_mm: float) -> ToolTable:
    """The shortest drills of this size that reach the depth."""
    ranges = drills_of_type(("centre" if role == "centre" else "twist",), context.networks.shop)
    return _shortest(sized(ranges, Hole(diameter_mm), context.job.material, context.networks, True), depth_mm)


@lru_cache(maxsize=256)
def _shortest(tools: ToolTable, depth_mm: float) -> ToolTable:
    reach_mm = tools["max_depth_mm"]
    usable = tools["serves"] & tools["made"] & (reach_mm >= depth_mm - 1e-6)
    return tools.take(usable & (reach_mm <= reach_mm[usable].min(initial=np.inf)))


class _Planner:
    def __init__(self, context: PlanningContext, row: int) -> None:
        self.context, self.job, shop = context, cast(DrillingJob, context.job), context.networks.shop
        self.settings, tool = load_settings(shop), context.offers.row(row)
        self.diameter_mm, self.angle_deg = tool["diameter_mm"], tool["point_angle_deg"]
        self.curve = feed_curve(tool["speeds"], self.job.material, shop)
        self.flattest_deg = float(drills_of_type(("twist",), shop)["point_angle_deg"].max())
        self.steepest_deg = float(drills_of_type(("twist",), shop)["point_angle_deg"].min())

    def opening(self) -> Opening:
        start_mm, drills = self.job.start_diameter, []
        sizes = self._pilots_mm(self.diameter_mm, int(self.settings.pilots.most_drills) - 1)
        if not start_mm and (centre := self._centre_drill([*sizes, self.diameter_mm][0])):
            drills.append(centre)
        for hole_mm, size_mm in zip([start_mm, *sizes], sizes, strict=False):
            drills.append(DrillBefore("pilot", size_mm, hole_mm, self._pilot_depth_mm(size_mm)))
        overload = self._overload(self.diameter_mm, start_mm) if sizes else None
        return Opening([start_mm, *sizes][-1], tuple(drills), overload)

    def _pilots_mm(self, diameter_mm: float, most: int) -> list[float]:
        """The smallest pilot that lets the drill through, after the pilots that it needs itself."""
        pilots, start_mm = self.settings.pilots, self.job.start_diameter
        if most < 1 or not self._overload(diameter_mm, start_mm):
            return []
        inch = [round(count / 16 * MM_PER_INCH, 6) for count in pilots.sixteenths]
        shallow_mm = self._pilot_depth_mm(0) / pilots.deepest_diameters
        least_mm = max(pilots.shares[0] * diameter_mm, min(shallow_mm, diameter_mm / 2))
        least_mm, chosen_mm = max(least_mm, start_mm / pilots.shares[1]), None
        for size_mm in sorted(inch if is_inch_size(self.job.nominal_diameter) else map(float, pilots.metric)):
            if least_mm <= size_mm <= pilots.shares[1] * diameter_mm and self._reaches(size_mm):
                chosen_mm = size_mm
                if not self._overload(diameter_mm, size_mm):
                    break
        return [*self._pilots_mm(chosen_mm, most - 1), chosen_mm] if chosen_mm else []

    def _overload(self, diameter_mm: float, hole_mm: float) -> Overload | None:
        job, settings, material = self.job, self.settings, self.job.material
        assert self.curve, "the screens keep only drills with feeds"
        held = job.fn if diameter_mm == self.diameter_mm else None
        fn = held or settings.pilots.feed_share * self.curve.at(diameter_mm)
        sine = float(np.sin(np.radians(self.angle_deg / 2)))
        kc = job.kc or formulas.specific_force_n_mm2(fn * sine / 2, material.kc1, material.mc)
        force_n = cutting_force_n(kc, fn, diameter_mm, hole_mm)
        chisel = 1.0 if hole_mm >= settings.web_share * diameter_mm else settings.types["twist"].chisel_factor
        torque_nm = formulas.torque_nm(force_n, (diameter_mm + hole_mm) / 2)
        by_power = self.context.power_at_cut_kw / formulas.power_kw(1.0, job.rpm or self.context.spindle.lowest_rpm)
        loads = (
            Overload("max_thrust", thrust_n(force_n, sine, chisel), job.max_thrust, fn),
            Overload("max_torque", torque_nm, min(job.max_torque, by_power), fn),
            Overload("tailstock_torque", torque_nm, job.tailstock_torque_nm or np.inf, fn),
        )
        worst = max(loads, key=lambda load: load.needed / load.allowed)
        return worst if worst.needed > _SPARE * worst.allowed else None

    def _pilot_depth_mm(self, size_mm: float) -> float:
        """As deep as keeps the pilot's point inside the cone that the last drill leaves."""
        spare_mm = point_length_mm(self.diameter_mm, self.flattest_deg) - point_length_mm(size_mm, self.steepest_deg)
        return round(self.job.length + max(spare_mm, 0), 2) if spare_mm > 0.01 else self.job.length

    def _reaches(self, size_mm: float) -> bool:
        return bool(len(_drills(self.context, "pilot", size_mm, self._pilot_depth_mm(size_mm))))

    def _centre_drill(self, next_mm: float) -> DrillBefore | None:
        """Only its tip enters, so that the next drill starts on its point and not on its corners."""
        pilots = self.settings.pilots
        tips = [tip for tip in pilots.centre_tips if tip <= pilots.centre_share * next_mm] or [min(pilots.centre_tips)]
        tip_mm = float(max(tips))
        depth_mm = min(tip_mm, self.job.length / 2)
        if tip_mm > next_mm or not len(_drills(self.context, "centre", tip_mm, depth_mm)):
            return None
        return DrillBefore("centre", tip_mm, 0.0, depth_mm)
