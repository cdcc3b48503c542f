"""Where the tool goes for each pass of a plan, in mm. X is a diameter, and Z0 is the finished end face."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate
from typing import Any, NamedTuple

from expert.errors import InputError
from expert.files.overlay import read_overlaid
from expert.files.shop import Shop
from expert.jobs.resolved import ResolvedJob
from expert.machining.units import MM_PER_INCH
from expert.results.advice import Pass, Plan, Step

CLEARANCES_FILE = "knowledge/program.yaml"
_RANGES = {"_mm": (0.01, 1000), "_share": (0.001, 0.5)}


@dataclass(frozen=True)
class Clearances:
    """The figures of knowledge/program.yaml, which says what each means."""

    approach_mm: float
    skin_approach_mm: float
    lift_mm: float
    bore_lift_share: float
    shoulder_stock_mm: float
    shoulder_stock_share: float
    jaw_gap_mm: float
    park_radial_mm: float
    park_axial_mm: float

    def rounded_for(self, units: str) -> "Clearances":
        """For an inch program, each length goes up to one that is round in inches: 2 mm to 0.08 in."""
        lengths = {key: _round_inch_mm(value) for key, value in vars(self).items() if key.endswith("_mm")}
        return replace(self, **lengths) if units == "inch" else self


class Move(NamedTuple):
    """Along one axis only, since a control does not keep a rapid in two axes on a straight line."""

    feeds: bool
    axis: str
    to_mm: float


@dataclass(frozen=True)
class PassMoves:
    """One pass, which starts and ends clear of the work."""

    number: int
    step: Step
    cut: Pass
    moves: tuple[Move, ...]


@dataclass(frozen=True)
class Toolpath:
    """`entry_x_mm` on the plane `clear_z_mm` is where a tool waits for its first pass."""

    strokes: tuple[PassMoves, ...]
    entry_x_mm: float
    clear_z_mm: float
    shoulder_stock_mm: float


@lru_cache(maxsize=8)
def load_clearances(shop: Shop) -> Clearances:
    """The built-in clearances, with the shop's laid over them."""
    return Clearances(**read_overlaid(CLEARANCES_FILE, shop, _check))


def _check(settings: dict[str, Any], place: str) -> None:
    for key, value in settings.items():
        least, most = _RANGES[key[key.rindex("_") :]]
        if not least <= value <= most:
            raise InputError(f"expected a number from {least:g} to {most:g}, found {value:g}", key, place)


def _round_inch_mm(length_mm: float) -> float:
    inches = length_mm / MM_PER_INCH
    step = 10.0 ** math.floor(math.log10(inches / 2))
    return math.ceil(inches / step - 1e-6) * step * MM_PER_INCH


def ends_at_shoulder(job: ResolvedJob) -> bool:
    """A face cut to the centre has none, whatever the job says."""
    return job.shoulder and job.final_diameter > 0


def edge_lead_mm(plan: Plan) -> float:
    """How far the edge cuts ahead of the nose, as it does at an entering angle under 90 degrees."""
    leads = (cut.ap_mm / math.tan(math.radians(step.entering_angle_deg)) for step in plan.steps for cut in step.passes)
    return round(max(0, *leads), 2)


def faces_left_mm(job: ResolvedJob, plan: Plan) -> list[float]:
    """In facing, the Z of each pass: the stock that is still on the face after it."""
    taken = list(accumulate(cut.ap_mm for step in plan.steps for cut in step.passes))
    return [round(job.length - so_far, 6) for so_far in taken[:-1]] + [0.0]


def lay_out(job: ResolvedJob, plan: Plan, clearances: Clearances) -> Toolpath:
    """The moves of a turning, facing or boring plan."""
    facing = job.feature == "facing"
    approach_mm = max(clearances.approach_mm, clearances.skin_approach_mm * job.skin) + edge_lead_mm(plan)
    clearances = replace(clearances, approach_mm=approach_mm)
    if job.bar_diameter:
        room_mm = clearances.bore_lift_share * (job.start_diameter - job.bar_diameter)
        clearances = replace(clearances, lift_mm=min(clearances.lift_mm, room_mm))
    travel_mm = (job.start_diameter - job.final_diameter) / 2 if facing else job.length
    left_mm = min(clearances.shoulder_stock_mm, clearances.shoulder_stock_share * travel_mm)
    left_mm *= ends_at_shoulder(job) and len(plan.steps) > 1
    cuts = [(step, cut) for step in plan.steps for cut in step.passes]
    strokes = []
    for number, ((step, cut), face_mm) in enumerate(zip(cuts, faces_left_mm(job, plan), strict=True), 1):
        last = number == len(cuts)
        short_mm = 0 if last else left_mm
        # The edge leans away from a shoulder, so each pass feeds up it, as far as the fillet of the pass before.
        climb_mm = job.stock if last and left_mm else cut.ap_mm + step.insert.re_mm
        climb_mm = clearances.lift_mm + climb_mm * ends_at_shoulder(job)
        if facing:
            moves = _across(job, step, face_mm, short_mm, climb_mm, clearances)
        else:
            moves = _along(job, cut, short_mm, climb_mm, clearances)
        strokes.append(PassMoves(number, step, cut, moves))
    outside_mm = -clearances.lift_mm if job.feature == "boring" else clearances.approach_mm
    clear_z_mm = clearances.approach_mm + job.length * facing
    return Toolpath(tuple(strokes), job.start_diameter + 2 * outside_mm, clear_z_mm, left_mm)


def _along(job: ResolvedJob, cut: Pass, short_mm: float, climb_mm: float, clearances: Clearances) -> tuple[Move, ...]:
    stock_above_mm = abs(job.start_diameter - cut.diameter_mm) / 2
    away_mm = min(climb_mm, stock_above_mm + clearances.lift_mm) * (-1 if job.feature == "boring" else 1)
    return (
        Move(False, "X", cut.diameter_mm),
        Move(True, "Z", short_mm - job.length),
        Move(True, "X", cut.diameter_mm + 2 * away_mm),
        Move(False, "Z", clearances.approach_mm),
    )


def _across(
    job: ResolvedJob, step: Step, face_mm: float, short_mm: float, climb_mm: float, clearances: Clearances
) -> tuple[Move, ...]:
    # The nose cuts a face one radius behind the programmed point, so it must run past a centre or into a hole.
    stops = ends_at_shoulder(job) or job.support == "tailstock"
    end_mm = job.final_diameter + 2 * (short_mm if stops else -step.insert.re_mm)
    return (
        Move(False, "Z", face_mm),
        Move(True, "X", end_mm),
        Move(True, "Z", min(face_mm + climb_mm, job.length + clearances.lift_mm)),
        Move(False, "X", job.start_diameter + 2 * clearances.approach_mm),
    )
