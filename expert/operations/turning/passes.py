"""From genes to the values that a person would type: passes, feed and speed.

Passes are as deep as the insert and the lathe allow while the work is stiff, and lighter as it grows thin.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from expert.machining.arrays import Floats, Ints
from expert.machining.formulas import power_kw, spindle_rpm, torque_nm
from expert.machining.rounding import SLACK
from expert.operations.context import MOST_PASSES
from expert.operations.cuts import CuttingData
from expert.operations.stage import Genes

if TYPE_CHECKING:
    from expert.operations.turning.problem import TurningProblem

# Passes are the fewest that could work, times the first figure and plus the second.
PASS_LEVELS = np.array([[1, 0], [1, 1], [1.5, 1]])
# This many last passes each get a depth of their own; those before them share one.
_MOST_EASED = 12
# Bending lightens a cut only as far as the insert still breaks its chip.
_OVER_LEAST_DEPTH = 1.1


@dataclass(frozen=True)
class TurningData(CuttingData):
    """`fn` is the feed of the first pass, and `pass_ap_mm` has an entry for each pass of each candidate."""

    force_per_mm: Floats
    depth_factor: Floats
    """What the depth of cut has multiplied `base_vc` by."""
    pass_ap_mm: Floats


def decode(problem: "TurningProblem", genes: Genes) -> TurningData:
    """The settings that the genes stand for."""
    position, fn = genes.position, problem.feeds(genes)
    force_per_mm = problem.force_per_mm(position, fn)
    base_vc = problem.base_speed(position, fn)
    stock_mm = problem.stocks_mm[genes.allowance]
    if problem.fixed_ap:
        passes = np.clip(np.ceil(stock_mm / problem.fixed_ap - 1e-4), 1, MOST_PASSES).astype(np.intp)
        pass_ap_mm = np.full(passes.sum(), problem.fixed_ap)
        pass_ap_mm[np.cumsum(passes) - 1] += stock_mm - passes * problem.fixed_ap
    else:
        caps_mm = _caps_from_last_mm(problem, genes, force_per_mm, slowest_planned_m_min(problem, genes, base_vc))
        passes = _passes(problem, genes, caps_mm)
        pass_ap_mm = _divide_stock(problem, genes, caps_mm, passes)
    deepest_mm = np.maximum.reduceat(pass_ap_mm, np.cumsum(passes) - passes)
    factor = problem.speed_factor_at_depth(position, deepest_mm)
    # A light cut lengthens the edge's life. It runs faster than the catalog says only to meet a stated life.
    usual_vc = base_vc * (factor if problem.job.tool_life else np.minimum(factor, 1))
    wanted_vc, floor_vc = problem.speeds(genes, usual_vc, deepest_mm)
    return TurningData(
        position, genes.allowance, passes, fn, base_vc * factor, wanted_vc, floor_vc, force_per_mm, factor, pass_ap_mm
    )


def slowest_planned_m_min(problem: "TurningProblem", genes: Genes, base_vc: Floats) -> Floats:
    """The speed below which a lathe short of power takes another pass, and does not slow down further."""
    wanted_vc, floor_vc = problem.speeds(genes, base_vc)
    if "time" in problem.context.objective.weights or problem.job.rigidity == "low":
        return floor_vc
    usual_vc = np.minimum(base_vc, problem.most_vc[genes.position])
    return np.clip(problem.context.constants.limits.least_speed_share * usual_vc, floor_vc, wanted_vc)


def depth_caps_mm(problem: "TurningProblem", genes: Genes, force_per_mm: Floats, floor_vc: Floats) -> dict[str, Floats]:
    """The deepest pass that the spindle's torque, its power at the floor speed, and the jaws each allow."""
    context, spindle = problem.context, problem.spindle
    before_mm, after_mm = (diameters[genes.allowance] for diameters in problem.diameters_mm)
    largest_mm = np.maximum(before_mm, after_mm)
    rpm = np.minimum(spindle_rpm(floor_vc, largest_mm), problem.most_rpm[genes.position])
    torque_per_mm = torque_nm(force_per_mm, largest_mm)
    by_power = context.power_at_cut_kw / power_kw(torque_per_mm, np.clip(rpm, spindle.lowest_rpm, spindle.highest_rpm))
    if problem.direction < 0:
        # The chip's mean diameter lies one depth outside the diameter at which the speed is set.
        by_power = after_mm / 2 * (np.sqrt(1 + 4 * by_power / after_mm) - 1)
    by_grip = problem.stiffness.grip_force_n / force_per_mm
    return {"max_torque": context.job.max_torque / torque_per_mm, "power": by_power, "grip": by_grip}


def _caps_from_last_mm(problem: "TurningProblem", genes: Genes, force_per_mm: Floats, floor_vc: Floats) -> list[Floats]:
    """The deepest that the last pass may be, then the one before it, and so on. The final entry holds for the rest."""
    position, stock_mm = genes.position, problem.stocks_mm[genes.allowance]
    least_mm, most_mm = (ends[position] for ends in problem.depth_range_mm)
    shallowest_mm, down = problem.context.constants.limits.least_ap_mm, problem.context.rounding.ap.down
    by_machine = np.minimum.reduce(list(depth_caps_mm(problem, genes, force_per_mm, floor_vc).values()))
    most_mm = np.minimum(np.maximum(by_machine, shallowest_mm), most_mm)
    lightest_mm = np.minimum(np.maximum(_OVER_LEAST_DEPTH * least_mm, shallowest_mm), most_mm)
    before_mm, after_mm = (diameters[genes.allowance] for diameters in problem.diameters_mm)

    def by_bending_mm(diameter_mm: Floats) -> Floats:
        return np.clip(problem.most_force_n(diameter_mm) / force_per_mm, lightest_mm, most_mm)

    first_mm = by_bending_mm(before_mm)
    if problem.stiffness.varies:
        first_mm = by_bending_mm(before_mm + 2 * problem.direction * np.minimum(first_mm, stock_mm))
    caps_mm: list[Floats] = []
    taken_mm = np.zeros(len(position))
    if problem.size and problem.first:
        by_size_mm = problem.size.most_force_n(problem.stiffness.deep_share) / force_per_mm
        caps_mm.append(down(np.clip(by_size_mm, lightest_mm, by_bending_mm(after_mm))))
        taken_mm = taken_mm + caps_mm[0]
    while problem.stiffness.varies and problem.first:
        cap_mm = np.minimum(by_bending_mm(after_mm - 2 * problem.direction * np.minimum(taken_mm, stock_mm)), first_mm)
        if not problem.fixed_fn:
            # The feed is eased too, so the depth takes only half of the reduction.
            by_least_feed_mm = cap_mm * force_per_mm / problem.least_force_per_mm[position]
            cap_mm = np.minimum(np.sqrt(cap_mm * first_mm), by_least_feed_mm)
        caps_mm.append(down(cap_mm))
        if len(caps_mm) > _MOST_EASED or (cap_mm >= first_mm - SLACK).all():
            return caps_mm
        taken_mm = taken_mm + caps_mm[-1]
    return [*caps_mm, down(first_mm)]


def _passes(problem: "TurningProblem", genes: Genes, caps_mm: list[Floats]) -> Ints:
    stock_mm = left_mm = problem.stocks_mm[genes.allowance]
    fewest = np.zeros(len(stock_mm))
    for cap_mm in caps_mm[:-1]:
        fewest += left_mm > SLACK
        left_mm = left_mm - cap_mm
    fewest += np.ceil(np.maximum(left_mm, 0) / caps_mm[-1] - SLACK)
    times, plus = PASS_LEVELS[genes.passes].T
    most = np.floor(stock_mm / _least_mm(problem, genes) + SLACK)
    return np.asarray(np.clip(np.minimum(np.ceil(fewest * times) + plus, most), 1, MOST_PASSES), np.intp)


def _least_mm(problem: "TurningProblem", genes: Genes) -> Floats:
    return np.maximum(problem.depth_range_mm[0][genes.position], problem.context.constants.limits.least_ap_mm)


def _divide_stock(problem: "TurningProblem", genes: Genes, caps_mm: list[Floats], passes: Ints) -> Floats:
    """Every pass goes the same share of the way from its least depth to its cap, rounded to values that add up."""
    stock_mm, rounding = problem.stocks_mm[genes.allowance], problem.context.rounding.ap
    if passes.max(initial=1) == 1:
        return stock_mm.copy()
    ends = np.cumsum(passes)
    starts, lasts, owner = ends - passes, ends - 1, np.repeat(np.arange(len(passes)), passes)
    from_last = lasts[owner] - np.arange(len(owner))
    cap_mm = np.array(caps_mm)[np.minimum(from_last, len(caps_mm) - 1), owner]
    least_mm = np.minimum(rounding.up(_least_mm(problem, genes)), stock_mm / passes)
    floor_mm = least_mm[owner]
    if problem.skin_mm:
        under_skin_mm = np.minimum(np.minimum(problem.skin_mm, cap_mm[starts]), stock_mm - (passes - 1) * least_mm)
        floor_mm[starts] = np.maximum(rounding.down(under_skin_mm), least_mm)
    room_mm = np.maximum(cap_mm - floor_mm, SLACK)
    share = (stock_mm - np.add.reduceat(floor_mm, starts)) / np.add.reduceat(room_mm, starts)
    ap_mm = floor_mm + room_mm * share[owner]
    step_mm = rounding.step(ap_mm[lasts])[owner]
    ap_mm = np.maximum(np.floor(ap_mm / step_mm + SLACK) * step_mm, floor_mm)
    # What rounding took off goes back a step at a time, to the first passes that have room, and the rest to the last.
    has_room = ap_mm + step_mm <= cap_mm + SLACK
    rank = np.cumsum(has_room)
    rank -= (rank - has_room)[starts][owner]
    spare_mm = stock_mm - np.add.reduceat(ap_mm, starts)
    ap_mm += step_mm * (has_room & (rank * step_mm <= spare_mm[owner] + SLACK))
    ap_mm[lasts] += stock_mm - np.add.reduceat(ap_mm, starts)
    return np.asarray(ap_mm)
