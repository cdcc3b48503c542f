"""Ordinary parting and grooving jobs, and their programs cut on simulated stock."""

import random

import numpy as np

from benchmarks import operation_checks
from benchmarks.interpreter import motions
from benchmarks.jobs import Job
from benchmarks.stock import TOLERANCE_MM, Motion
from expert.machining.arrays import Floats
from expert.results.advice import Advice

_SLICE_MM = 0.001


def parting(draw: random.Random) -> Job:
    """Bars of 10-60 mm, a quarter of them tubes."""
    diameter = round(draw.uniform(10, 60), 1)
    bore = {"final_diameter": round(diameter * draw.uniform(0.3, 0.8), 1)} if draw.random() < 0.25 else {}
    return {"feature": "parting", "start_diameter": diameter, "length": draw.randrange(3, 30), **bore}


def grooving(draw: random.Random) -> Job:
    """Grooves 2-10 mm wide and 1-6 deep in diameters of 20-125 mm, a third of them inside."""
    diameter, depth = round(draw.uniform(20, 125), 1), round(draw.uniform(1, 6), 1)
    final = round(diameter + 2 * depth * draw.choice((-1, -1, 1)), 1)
    sizes = {"start_diameter": diameter, "final_diameter": final, "width": round(draw.uniform(2, 10), 1)}
    return {"feature": "grooving", "length": draw.randrange(11, 30), **sizes}


def cut_stock(advice: Advice, moves: list[Motion]) -> tuple[list[str], float]:
    """Sweep the tool's edge, with its corner radii, over thin slices of the work. Give the faults and the size error.

    It shares no code with what writes the program. Heights are radii outside, and minus the radius in a bore.
    """
    job, tool = advice.job, advice.plans[0].steps[0].insert
    side, parts_off = (-1 if job.internal else 1), job.feature == "parting"
    width_mm = tool.width_mm if parts_off else job.to_dict()["width"]
    far_mm = -job.length - width_mm * parts_off
    z = np.arange(far_mm - 2, 0, _SLICE_MM) + _SLICE_MM / 2
    surface, floor = side * job.start_diameter / 2, side * job.final_diameter / 2
    heights, faults = np.full(len(z), surface), []
    for move in moves[2:]:
        lowest = min(side * move.start[0], side * move.end[0])
        left_mm, right_mm = min(move.start[1], move.end[1]), max(move.start[1], move.end[1]) + tool.width_mm
        edge = lowest + _corner_rise_mm(z, left_mm, right_mm, tool.re_mm)
        if not move.feeds:
            if (edge < heights - TOLERANCE_MM)[(z > left_mm + 0.01) & (z < right_mm - 0.01)].any():
                faults.append(f"a rapid to {move.end} enters the stock")
            continue
        if move.start[1] != move.end[1] or not (move.forward and move.per_revolution and move.feed_mm):
            faults.append(f"the feed to {move.end} is not a plunge with the spindle running")
        if (move.cap_rpm or move.speed) > job.max_rpm or move.feed_mm > tool.fn_max_mm_rev + 1e-3:
            faults.append(f"the feed to {move.end} is too fast")
        heights = np.minimum(heights, edge)
    cut = z[heights < surface - 1e-9]
    flat = heights[(z > far_mm + tool.re_mm + 0.01) & (z < far_mm + width_mm - tool.re_mm - 0.01)]
    on_floor = max(flat.max() - floor, 0) if parts_off else np.abs(flat - floor).max()
    return faults, float(max(2 * on_floor, abs(cut[0] - far_mm), abs(cut[-1] - far_mm - width_mm)))


def _corner_rise_mm(z: Floats, left_mm: float, right_mm: float, re_mm: float) -> Floats:
    """The height of the edge above its lowest point, at each slice. Infinite beside the tool."""
    into_corner = np.clip(re_mm - np.minimum(z - left_mm, right_mm - z), 0, re_mm)
    return np.where((z > left_mm) & (z < right_mm), re_mm - np.sqrt(re_mm**2 - into_corner**2), np.inf)


if __name__ == "__main__":
    features = {"Parting": parting, "Grooving": grooving}
    operation_checks.main(features, lambda advice, calls: cut_stock(advice, motions(calls)))
