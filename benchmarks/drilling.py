"""Ordinary drilling jobs, and their programs cut on simulated stock."""

import math
import random

import numpy as np

from benchmarks import operation_checks
from benchmarks.interpreter import motions
from benchmarks.jobs import Job
from benchmarks.stock import TOLERANCE_MM, Motion
from expert.results.advice import Advice

_RINGS = 400


def drilling(draw: random.Random) -> Job:
    """Holes of 3-25 mm, up to five diameters deep. A fifth have a tolerance, and a tenth a pilot hole."""
    diameter = round(draw.uniform(3, 25), draw.choice((0, 1, 1, 2)))
    job: Job = {"feature": "drilling", "final_diameter": diameter, "length": round(diameter * draw.uniform(0.5, 5), 1)}
    if draw.random() < 0.2:
        job["tolerance"] = draw.choice(("H7", "H8", "H11", "H13"))
    if draw.random() < 0.1:
        job["start_diameter"] = round(diameter * draw.uniform(0.25, 0.6), 1)
    return job


def cut_stock(advice: Advice, moves: list[Motion]) -> tuple[list[str], float]:
    """Push each drill's cone into thin rings of the work. Give the faults, and the error of the hole's shape in mm.

    It shares no code with what writes the program.
    """
    job, steps = advice.job, advice.plans[0].steps
    last = steps[-1].insert
    radii = np.linspace(job.start_diameter / 2, last.diameter_mm / 2, _RINGS)
    surface, faults = np.zeros(_RINGS), []
    for move in moves:
        if not move.tool or math.isinf(move.start[1]) or min(move.start[1], move.end[1]) >= 0:
            continue
        drill, cut = steps[move.tool - 1].insert, steps[move.tool - 1].passes[0]
        if move.start[0] or move.end[0]:
            faults.append(f"the drill is off the axis on its way to {move.end}")
        cone = min(move.start[1], move.end[1]) + radii / math.tan(math.radians(drill.point_angle_deg / 2))
        cone[radii > drill.diameter_mm / 2] = math.inf
        deepest_mm = float((surface - cone).max())
        if not move.feeds:
            faults += [f"a rapid to {move.end} enters the stock"] * (deepest_mm > TOLERANCE_MM)
            continue
        if move.cap_rpm or not (move.forward and move.per_revolution) or abs(move.speed - cut.rpm) > 1:
            faults.append(f"the feed to {move.end} is not at the planned, constant rpm")
        if abs(move.feed_mm - cut.fn_mm_rev) > TOLERANCE_MM or deepest_mm > (cut.peck_mm or math.inf) + TOLERANCE_MM:
            faults.append(f"the feed to {move.end} is not the planned feed or peck")
        surface = np.minimum(surface, cone)
    wanted = -job.length - (radii[-1] - radii) / math.tan(math.radians(last.point_angle_deg / 2))
    return faults, float(np.abs(surface - wanted).max())


if __name__ == "__main__":
    operation_checks.main({"Drilling": drilling}, lambda advice, calls: cut_stock(advice, motions(calls)))
