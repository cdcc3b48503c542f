"""Ordinary threading jobs, and their programs cut on simulated stock."""

import math
import random
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from benchmarks import operation_checks
from benchmarks.interpreter import motions
from benchmarks.jobs import Job
from benchmarks.stock import TOLERANCE_MM, Motion
from expert.machining.arrays import Floats
from expert.machining.threads.thread import Thread, thread_of
from expert.machining.units import MM_PER_INCH
from expert.results.advice import Advice

_SMALL = ("M8", "M8x1", "M10", "M10x1.25", "M12", "M12x1.5", "M14", "5/16-18", "3/8-16", "3/8-24", "7/16-14", "1/2-13")
_LARGE = (
    *("M16", "M16x1.5", "M20", "M20x1.5", "M24", "M24x2", "M27", "M30", "M30x1.5", "M36", "M36x3", "M42", "M48"),
    *("M48x1.5", "5/8-11", "3/4-10", "3/4-16", "7/8-9", "1-8", "1-12", "1 1/4-7", "1 1/2-6", "1 1/2-12", "2-4.5"),
    *("G1/2", "G1", "3/4 BSW", "1/2 NPT", "1 NPT", "R3/4", "Tr24x5", "Tr36x6", "1-5 ACME"),
)
_SLICES = 4000


def threading(draw: random.Random) -> Job:
    """M8 to M48 and 5/16 to 2 in outside, and M16 and up inside. A tenth are left-hand, and some have two starts."""
    inside = draw.random() < 0.35
    name = draw.choice(_LARGE if inside else _SMALL + _LARGE)
    name = name.replace("R3/4", "Rc3/4") if inside else name
    thread, pipe = thread_of(name), name[0] in "GR" or "NPT" in name
    name += " LH" * (draw.random() < 0.1 and not pipe) + " 2 starts" * (draw.random() < 0.05 and not pipe)
    length = round(thread.major_diameter_mm * draw.uniform(0.5, 0.7 if pipe else 1.5), 1)
    side = "internal" if inside else "external"
    return {"feature": "threading", "thread": name, "side": side, "length": length, "shoulder": draw.random() < 0.7}


class _Pass(NamedTuple):
    move: Motion
    lead_mm: float


def cut_stock(advice: Advice, calls: list[tuple[str, str]]) -> tuple[list[str], float]:
    """Cut one lead of the thread with each synchronised move. Give the faults, and the error of size in mm.

    The error is that of the root diameter. The pitch diameter is measured on the cut profile, as the diameter at
    which groove and ridge are equally wide, and must lie within its limits. No code is shared with the program.
    """
    thread, step = thread_of(advice.job.to_dict()["thread"], advice.job.side), advice.plans[0].steps[0]
    side, moves = -1 if thread.internal else 1, list(_with_leads(calls))
    passes = [one for one in moves if one.lead_mm]
    faults = [*_sync_faults(advice, thread, passes), *_travel_faults(advice, thread, moves)]
    z = np.linspace(0, thread.lead_mm, _SLICES, endpoint=False)
    heights = np.full(_SLICES, np.inf)
    for move, _ in passes:
        (from_r, from_z), (to_r, to_z) = move.start, move.end
        at_face = from_r - from_z * (to_r - from_r) / (to_z - from_z)
        # Every pass starts at one angle of the spindle, so its start in Z places its groove.
        aside = np.abs((z - from_z + thread.lead_mm / 2) % thread.lead_mm - thread.lead_mm / 2)
        heights = np.minimum(heights, side * at_face + _rise_mm(aside, step.insert.re_mm, thread.flank_angle_deg))
    (low, high), pitch_diameter = thread.pitch_diameter_limits_mm, 2 * side * float(np.median(heights))
    if not low <= pitch_diameter <= high:
        faults.append(f"the pitch diameter is {pitch_diameter:.3f}, outside {low} to {high}")
    return faults, abs(2 * side * float(heights.min()) - thread.root_diameter_mm)


def _with_leads(calls: list[tuple[str, str]]) -> Iterator[_Pass]:
    """Each move with its travel in Z for one turn, or 0 if it is not synchronised."""
    moves, per_turn_mm, unit_mm = iter(motions(calls)), 0.0, 1.0
    for name, arguments in calls:
        if name == "USE_LENGTH_UNITS":
            unit_mm = MM_PER_INCH if "INCH" in arguments else 1
        elif name.endswith(("FEED_SYNC", "FEED_SYNCH")):
            per_turn_mm = unit_mm * float(arguments.split(",")[0] or 0)
        elif name in ("STRAIGHT_TRAVERSE", "STRAIGHT_FEED"):
            move = next(moves)
            along_z = abs(move.end[1] - move.start[1]) / math.dist(move.start, move.end) if per_turn_mm else 0
            yield _Pass(move, per_turn_mm * along_z)


def _sync_faults(advice: Advice, thread: Thread, passes: list[_Pass]) -> Iterator[str]:
    planned = advice.plans[0].steps[0].passes
    if len(passes) != len(planned):
        yield f"{len(passes)} synchronised moves for {len(planned)} passes"
    for move, lead_mm in passes:
        if abs(lead_mm / thread.lead_mm - 1) > 2e-4:
            yield f"the lead to {move.end} is {lead_mm:.5f}"
        if move.cap_rpm or abs(move.speed - planned[0].rpm) > 1:
            yield f"the pass to {move.end} is not at the planned, constant rpm"
        if ((move.end[1] < move.start[1]) == move.forward) != (thread.hand == "right"):
            yield f"the pass to {move.end} cuts the other hand"
        growth = 2 * (move.end[0] - move.start[0]) - thread.taper_change_mm(move.start[1] - move.end[1])
        if abs(growth) > 2 * TOLERANCE_MM:
            yield f"the pass to {move.end} has the wrong taper"


def _travel_faults(advice: Advice, thread: Thread, moves: list[_Pass]) -> Iterator[str]:
    side, length_mm = -1 if thread.internal else 1, advice.job.length
    crest = max(side * (thread.crest_diameter_mm + thread.taper_change_mm(z)) / 2 for z in (0, length_mm))
    for move, lead_mm in moves[2:]:
        if min(move.start[1], move.end[1]) < -length_mm - TOLERANCE_MM:
            yield f"the move to {move.end} goes past the thread's length"
        lifts = move.start[1] == move.end[1] and side * move.end[0] > side * move.start[0]
        in_work = min(move.start[1], move.end[1]) < 0 and min(side * move.start[0], side * move.end[0]) < crest
        if in_work and not (move.feeds or lead_mm or lifts):
            yield f"a rapid to {move.end} enters the stock"


def _rise_mm(aside_mm: Floats, re_mm: float, flank_angle_deg: float) -> Floats:
    """The height of the tool's edge above its tip. A Tr or ACME tool has a flat tip of twice `re_mm`."""
    half = math.radians(flank_angle_deg / 2)
    if flank_angle_deg <= 30:
        return np.maximum(aside_mm - re_mm, 0) / math.tan(half)
    on_nose = np.minimum(aside_mm, re_mm * math.cos(half))
    return np.asarray(re_mm - np.sqrt(re_mm**2 - on_nose**2) + (aside_mm - on_nose) / math.tan(half))


if __name__ == "__main__":
    operation_checks.main({"Threading": threading}, cut_stock)
