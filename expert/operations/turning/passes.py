"""From genes to the values that a person would type: passes, feed and speed."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from expert.machining import formulas
from expert.machining.arrays import Floats
from expert.machining.rounding import SLACK
from expert.operations.context import MOST_PASSES
from expert.operations.cuts import CuttingData
from expert.operations.stage import Genes

if TYPE_CHECKING:
    from expert.operations.turning.problem import TurningProblem

# Passes are the fewest that could work, times the first figure and plus the second.
PASS_LEVELS = np.array([[1, 0], [1, 1], [1.5, 1]])


@dataclass(frozen=True)
class TurningData(CuttingData):
    """The first `deeper` passes are `ap_step` deeper than `ap`, and the last takes what is left."""

    ap: Floats
    ap_step: Floats
    deeper: Floats
    force_per_mm: Floats


def decode(problem: "TurningProblem", genes: Genes) -> TurningData:
    """The settings that the genes stand for."""
    position, job = genes.position, problem.context.job
    fn = problem.feeds(genes)
    kc = job.kc or formulas.specific_force_n_mm2(fn * problem.sine[position], job.material.kc1, job.material.mc)
    force_per_mm = kc * fn
    base_vc = problem.base_speed(position, fn)
    wanted_vc, floor_vc = problem.speeds(genes, base_vc)
    stock_mm = problem.stocks_mm[genes.allowance]
    if problem.fixed_ap:
        passes = np.clip(np.ceil(stock_mm / problem.fixed_ap - 1e-4), 1, MOST_PASSES)
        ap, ap_step, deeper = np.full(len(fn), problem.fixed_ap), np.zeros(len(fn)), np.zeros(len(fn))
    else:
        passes = _passes(problem, genes, _deepest_mm(problem, genes, force_per_mm, floor_vc))
        ap_step = problem.context.rounding.ap.step(stock_mm / passes)
        whole, deeper = np.divmod(np.floor(stock_mm / ap_step + SLACK), passes)
        ap = whole * ap_step
    count = passes.astype(np.intp)
    return TurningData(
        position, genes.allowance, count, fn, base_vc, wanted_vc, floor_vc, ap, ap_step, deeper, force_per_mm
    )


def depth_caps_mm(problem: "TurningProblem", genes: Genes, force_per_mm: Floats, floor_vc: Floats) -> dict[str, Floats]:
    """The deepest pass that the spindle's torque, its power at the floor speed, and bending each allow."""
    context, spindle = problem.context, problem.context.spindle
    before_mm, after_mm = (diameters[genes.allowance] for diameters in problem.diameters_mm)
    largest_mm = np.maximum(before_mm, after_mm)
    rpm = np.minimum(formulas.spindle_rpm(floor_vc, largest_mm), problem.most_rpm[genes.position])
    torque_per_mm = formulas.torque_nm(force_per_mm, largest_mm)
    by_power = context.power_at_cut_kw / formulas.power_kw(
        torque_per_mm, np.clip(rpm, spindle.lowest_rpm, spindle.highest_rpm)
    )
    if problem.direction < 0:
        # The chip's mean diameter lies one depth outside the diameter at which the speed is set.
        by_power = after_mm / 2 * (np.sqrt(1 + 4 * by_power / after_mm) - 1)
    by_bending = np.maximum(
        problem.most_force_n[genes.allowance] / force_per_mm, 1.1 * problem.depth_range_mm[0][genes.position]
    )
    return {"max_torque": context.job.max_torque / torque_per_mm, "power": by_power, "bending": by_bending}


def _deepest_mm(problem: "TurningProblem", genes: Genes, force_per_mm: Floats, floor_vc: Floats) -> Floats:
    by_machine = np.minimum.reduce(list(depth_caps_mm(problem, genes, force_per_mm, floor_vc).values()))
    by_machine = np.maximum(by_machine, problem.context.constants.limits.least_ap_mm)
    return problem.context.rounding.ap.down(np.minimum(by_machine, problem.depth_range_mm[1][genes.position]))


def _passes(problem: "TurningProblem", genes: Genes, deepest_mm: Floats) -> Floats:
    stock_mm = problem.stocks_mm[genes.allowance]
    times, plus = PASS_LEVELS[genes.passes].T
    passes = np.ceil(np.ceil(stock_mm / deepest_mm - SLACK) * times) + plus
    # Bending lightens a cut only as far as the insert still breaks its chip.
    least_mm = np.maximum(problem.depth_range_mm[0][genes.position], problem.context.constants.limits.least_ap_mm)
    return np.asarray(np.clip(np.minimum(passes, np.floor(stock_mm / least_mm + SLACK)), 1, MOST_PASSES))
