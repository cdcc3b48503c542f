"""Time and cost of a part, and the constant setting that costs least."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from expert.adaptive.control.cut import MAX_STEPS, Cut, SpeedFeed
from expert.machining.arrays import Floats
from expert.trials.optimisation.solvers import BoxProblem, dense_grid

_GRID_POINTS = 81**2


def part_time_min(cut: Cut, removal_cm3_min: ArrayLike, life_min: ArrayLike) -> Floats:
    """Time of one part: Tp = Ts + V (1 + Tc / T) / MRR + Ti.

    Source: Pourmostaghimi and Zadshakoyan 2020, equation 6.
    """
    settings = cut.settings
    cutting_min = cut.part_volume_cm3 * (1 + settings.change_time / np.asarray(life_min)) / np.asarray(removal_cm3_min)
    return np.asarray(settings.setup_time + cutting_min + settings.idle_time)


def part_cost(cut: Cut, removal_cm3_min: ArrayLike, life_min: ArrayLike) -> Floats:
    """Cost of one part: Tp (Ct / T + Cl + Co). The edge is charged for the whole time, not only for the cut.

    Source: Pourmostaghimi and Zadshakoyan 2020, equation 5.
    """
    per_minute = cut.job.edge_cost / np.asarray(life_min) + cut.job.machine_rate / 60
    return np.asarray(part_time_min(cut, removal_cm3_min, life_min) * per_minute)


@dataclass(frozen=True)
class ConstantPlan:
    """One setting for a whole life, and the time after which the edge is changed."""

    setting: SpeedFeed
    life_min: float


def best_constant(cut: Cut) -> ConstantPlan | None:
    """Find the cheapest constant setting by the controller's models and limits; None if none lasts one step."""

    def evaluate(points: Floats) -> tuple[Floats, Floats]:
        life_min = _life_min(cut, points)
        cost = part_cost(cut, cut.removal_cm3_min(*points.T), np.where(life_min > 0, life_min, 1))
        return cost, (life_min == 0).astype(float)

    low, high = np.array(cut.low), np.array(cut.high)
    if cut.planned and cut.job.spindle_speeds:
        low[0] = high[0] = cut.planned.vc_m_min
    best = dense_grid(BoxProblem(low, high, evaluate), _GRID_POINTS)
    life_min = float(_life_min(cut, best.point[None])[0])
    return ConstantPlan(SpeedFeed(*best.point.tolist()), life_min) if best.feasible else None


def _life_min(cut: Cut, points: Floats) -> Floats:
    """For each setting, the time in whole steps that an average edge cuts before it would break a limit."""
    life_min, cutting, wear_mm = np.zeros(len(points)), np.arange(len(points)), np.zeros(len(points))
    for _ in range(MAX_STEPS):
        vc, fn = points[cutting].T
        wear_mm, _ra_um, high_um = cut.ahead(vc, fn, wear_mm)
        valid = cut.violation(vc, fn, wear_mm, high_um) == 0
        cutting, wear_mm = cutting[valid], wear_mm[valid]
        life_min[cutting] += cut.step_min(vc, fn)[valid]
        if not len(cutting):
            break
    return life_min
