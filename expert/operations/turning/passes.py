"""From genes to the values that a person would type: passes, feed and speed."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from expert.machining import formulas
from expert.machining.arrays import Floats, Ints
from expert.machining.rounding import SLACK
from expert.operations.context import MOST_PASSES
from expert.operations.turning.problem import TurningProblem

# Each level is a share of the way from an insert's lowest feed to its highest, in ratio. The best lies near the top.
_FEED_LEVELS = np.array([0, 0.25, 0.45, 0.6, 0.72, 0.83, 0.92, 1])
# Passes are the fewest that could work, times the first figure and plus the second.
_PASS_LEVELS = np.array([[1, 0], [1, 1], [1.5, 1]])


class Genes(NamedTuple):
    """Candidates for one step, as whole numbers: the insert's position in the step, and a level of each choice."""

    position: Ints
    allowance: Ints
    passes: Ints
    feed: Ints
    life: Ints


@dataclass(frozen=True)
class CuttingData:
    """Candidates for one step. The first `deeper` passes are `ap_step` deeper, and the last takes what is left."""

    position: Ints
    allowance: Ints
    passes: Ints
    ap: Floats
    ap_step: Floats
    deeper: Floats
    fn: Floats
    force_per_mm: Floats
    base_vc: Floats
    wanted_vc: Floats
    floor_vc: Floats


def level_counts(problem: TurningProblem) -> tuple[int, int, int, int]:
    """How many allowances, and how many levels of passes, feed and life, there are to choose from."""
    passes = 1 if problem.fixed_ap or not problem.first else len(_PASS_LEVELS)
    return len(problem.stocks_mm), passes, 1 if problem.fixed_fn else len(_FEED_LEVELS), len(problem.lives_min)


def grid(*axes: Ints | list[int] | range) -> Genes:
    """Every combination of these positions, allowances and levels."""
    return Genes(*(axis.ravel() for axis in np.meshgrid(*(np.asarray(axis, np.intp) for axis in axes), indexing="ij")))


def decode(problem: TurningProblem, genes: Genes) -> CuttingData:
    """The settings that the genes stand for."""
    position, job = genes.position, problem.context.job
    fn = _feed(problem, genes)
    kc = job.kc or formulas.specific_force_n_mm2(fn * problem.sine[position], job.material.kc1, job.material.mc)
    force_per_mm = kc * fn
    base_vc = problem.base_speed(position, fn)
    wanted_vc, floor_vc = _speeds(problem, genes, base_vc)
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
    return CuttingData(
        position, genes.allowance, count, ap, ap_step, deeper, fn, force_per_mm, base_vc, wanted_vc, floor_vc
    )


def depth_caps_mm(problem: TurningProblem, genes: Genes, force_per_mm: Floats, floor_vc: Floats) -> dict[str, Floats]:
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


def aimed_lives_min(problem: TurningProblem, genes: Genes) -> Floats:
    """The life by Taylor's law that each speed is set for. Only an insert with a measured life gets the wide spread."""
    lives_min, context = problem.lives_min[genes.life], problem.context
    if not problem.calibrated:
        return lives_min
    least_min = context.least_life_min
    most_min = context.job.tool_life or max(least_min, *context.constants.life.choices_min)
    return np.where(problem.life_measured[genes.position], lives_min, np.clip(lives_min, least_min, most_min))


def _feed(problem: TurningProblem, genes: Genes) -> Floats:
    if problem.fixed_fn:
        return np.full(len(genes.position), problem.fixed_fn)
    lowest, highest = (ends[genes.position] for ends in problem.feed_range)
    return problem.context.rounding.fn.nearest(lowest * (highest / lowest) ** _FEED_LEVELS[genes.feed])


def _speeds(problem: TurningProblem, genes: Genes, base_vc: Floats) -> tuple[Floats, Floats]:
    """The speed for the life wanted, and the lowest to which a shortage of power may bring it."""
    if problem.fixed_vc:
        return (np.full(len(base_vc), problem.fixed_vc),) * 2
    context, position = problem.context, genes.position
    lives_min, exponent = aimed_lives_min(problem, genes), problem.life_exponent[position]
    wanted = formulas.taylor_speed_m_min(lives_min, base_vc, context.constants.life.base_min, exponent)
    floor = context.built_up_edge.bue_speed_m_min
    if not context.job.tool_life:
        wanted = np.maximum(wanted, np.minimum(base_vc, floor))
    wanted = context.rounding.vc.down(np.minimum(wanted, problem.most_vc[position]))
    return wanted, np.minimum(wanted, context.rounding.vc.up(np.array(floor, dtype=float)))


def _deepest_mm(problem: TurningProblem, genes: Genes, force_per_mm: Floats, floor_vc: Floats) -> Floats:
    by_machine = np.minimum.reduce(list(depth_caps_mm(problem, genes, force_per_mm, floor_vc).values()))
    by_machine = np.maximum(by_machine, problem.context.constants.limits.least_ap_mm)
    return problem.context.rounding.ap.down(np.minimum(by_machine, problem.depth_range_mm[1][genes.position]))


def _passes(problem: TurningProblem, genes: Genes, deepest_mm: Floats) -> Floats:
    stock_mm = problem.stocks_mm[genes.allowance]
    times, plus = _PASS_LEVELS[genes.passes].T
    passes = np.ceil(np.ceil(stock_mm / deepest_mm - SLACK) * times) + plus
    # Bending lightens a cut only as far as the insert still breaks its chip.
    least_mm = np.maximum(problem.depth_range_mm[0][genes.position], problem.context.constants.limits.least_ap_mm)
    return np.asarray(np.clip(np.minimum(passes, np.floor(stock_mm / least_mm + SLACK)), 1, MOST_PASSES))
