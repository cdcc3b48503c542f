"""What lies around a plan, worked out with the physics that chose it."""

from dataclasses import fields, replace
from typing import TYPE_CHECKING

import numpy as np

from expert.machining import formulas
from expert.machining.arrays import Floats
from expert.operations.turning.cuts import TurningCuts
from expert.operations.turning.passes import TurningData
from expert.results.charts import SpeedCurves, SpeedPoint, StepCharts, Window

if TYPE_CHECKING:
    from expert.operations.turning.explain import TurningStep

_SPEED_SHARES = np.linspace(0.5, 1.6, 45)
_FEED_SHARES = np.linspace(0.01, 1.3, 130)


def step_charts(solved: "TurningStep") -> StepCharts:
    return StepCharts(_window(solved), _speed_curves(solved))


def _varied(solved: "TurningStep", fn: Floats, vc_m_min: Floats) -> TurningCuts:
    """The planned passes at each of these feeds and speeds, whatever power they need."""
    planned = solved.cuts.settings
    copies = TurningData(*(np.tile(getattr(planned, part.name), len(fn)) for part in fields(planned)))
    base_vc = solved.problem.base_speed(copies.position, fn) * copies.depth_factor
    held = replace(copies, wanted_vc=vc_m_min, floor_vc=vc_m_min)
    return TurningCuts(solved.problem, replace(held, fn=fn, force_per_mm=_force_per_mm(solved, fn), base_vc=base_vc))


def _force_per_mm(solved: "TurningStep", fn: Floats) -> Floats:
    return solved.problem.force_per_mm(solved.genes.position, fn)


def _window(solved: "TurningStep") -> Window:
    problem, cuts, position = solved.problem, solved.cuts, solved.position
    feeds = _FEED_SHARES * solved.of_tool("fn_max_mm_rev")
    feeds = np.unique(np.append(feeds, solved.fn))
    hungriest, heaviest = int(cuts.pass_power_kw.argmax()), int(cuts.pass_torque_nm.argmax())
    torque_at_full_power = problem.context.power_at_cut_kw / formulas.power_kw(1.0, float(cuts.pass_rpm[hungriest]))
    strongest = int(cuts.pass_force_n.argmax())
    most_force_n = min(cuts.pass_most_force_n[strongest], problem.stiffness.grip_force_n)
    depths = {
        "power": _depth_at_torque(solved, hungriest, feeds, torque_at_full_power),
        "torque": _depth_at_torque(solved, heaviest, feeds, problem.context.job.max_torque),
        "bending": most_force_n / _pass_force_per_mm(solved, strongest, feeds),
        "edge": np.full(len(feeds), problem.bounds["edge"][position]),
        "rule": np.full(len(feeds), problem.bounds["rule_ap_max"][position]),
    }
    most_feeds = {"finish": _feed_at_finish(solved, feeds), "rule": float(problem.bounds["rule_fn_max"][position])}
    rules = [problem.limiting_rule(name, position) for name in ("rule_ap_max", "rule_fn_max")]
    return Window(
        tuple(feeds.tolist()),
        {cause: tuple(depth.tolist()) for cause, depth in depths.items() if np.isfinite(depth).all()},
        {cause: feed for cause, feed in most_feeds.items() if np.isfinite(feed)},
        *(firing.rule_id if firing else None for firing in rules),
    )


def _pass_force_per_mm(solved: "TurningStep", index: int, feeds: Floats) -> Floats:
    """Through the force planned for one pass, which a shop's own measurements may have set."""
    planned = solved.cuts.pass_force_n[index] / solved.cuts.pass_ap_mm[index]
    return np.asarray(_force_per_mm(solved, feeds) * planned / _force_per_mm(solved, solved.cuts.pass_fn[[index]]))


def _depth_at_torque(solved: "TurningStep", index: int, feeds: Floats, torque_nm: float) -> Floats:
    """How deep a pass to the same diameter could be. The chip's mean diameter moves with its depth."""
    diameter_mm, direction = float(solved.cuts.pass_diameter_mm[index]), solved.problem.direction
    depth_mm = torque_nm / formulas.torque_nm(_pass_force_per_mm(solved, index, feeds), diameter_mm)
    room = np.maximum(1 - 4 * direction * depth_mm / diameter_mm, 0)
    return np.asarray(2 * depth_mm / (1 + np.sqrt(room)))


def _feed_at_finish(solved: "TurningStep", feeds: Floats) -> float:
    """The feed above which the Ra asked for can no longer be promised, as far as `feeds` reach."""
    if not (ra_max := solved.problem.ra_max):
        return np.inf
    promised_um = _varied(solved, feeds, np.full(len(feeds), solved.cuts.set_vc[0] * (1 + 1e-9))).promised_ra_um
    fine = np.flatnonzero(promised_um <= ra_max * (1 + 1e-6))
    if not len(fine):
        return 0.0
    crossing = slice(fine[-1], fine[-1] + 2)
    return float(np.interp(ra_max, promised_um[crossing], feeds[crossing]))


def _speed_curves(solved: "TurningStep") -> SpeedCurves:
    context = solved.problem.context
    planned = _points(solved, solved.cuts)[0]
    cuts = _varied(solved, np.full(len(_SPEED_SHARES), solved.fn), _SPEED_SHARES * planned.vc_m_min)
    # A spindle with steps, or at its top speed, gives the same speed for many that are asked.
    speeds, firsts = np.unique(cuts.max_per_candidate(cuts.pass_vc).round(3), return_index=True)
    everywhere = _points(solved, cuts)
    others = [everywhere[first] for first in firsts if abs(everywhere[first].vc_m_min / planned.vc_m_min - 1) > 0.004]
    power_kw, floor = (
        cuts.power_kw[firsts],
        min(context.built_up_edge.bue_speed_m_min, float(solved.cuts.settings.base_vc[0])),
    )
    full_power = max(float(np.interp(context.power_at_cut_kw, power_kw, speeds)), planned.vc_m_min)
    return SpeedCurves(
        points=tuple(sorted([*others, planned], key=lambda point: point.vc_m_min)),
        planned=planned,
        built_up_below_m_min=floor if speeds[0] < floor and context.job.material.iso_group != "H" else None,
        short_of_power_above_m_min=full_power if power_kw[-1] > context.power_at_cut_kw else None,
        top_rpm_at_m_min=float(speeds[-1]) if cuts.min_per_candidate(cuts.pass_rpm)[-1] >= cuts.rpm_limit[-1] else None,
        longest_life_min=max(context.constants.life.longest_min, context.job.tool_life or 0),
    )


def _points(solved: "TurningStep", cuts: TurningCuts) -> list[SpeedPoint]:
    columns = (
        cuts.max_per_candidate(cuts.pass_vc),
        solved.problem.scorer.time_min(cuts),
        solved.problem.scorer.cost(cuts),
        cuts.life_min,
    )
    return [SpeedPoint(*row) for row in zip(*(column.tolist() for column in columns), strict=True)]
