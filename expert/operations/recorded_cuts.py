"""Today's limits on passes that were planned earlier, perhaps with other knowledge."""

from collections.abc import Sequence
from copy import copy

import numpy as np

from expert.machining import formulas
from expert.operations.cuts import TOLERANCE, Cuts, Limit
from expert.operations.stage import Stage
from expert.results.advice import Pass
from expert.search.problem import grid


def recorded_limits(stage: Stage, passes: Sequence[Pass]) -> dict[str, Limit]:
    """Every limit of a stage that has one tool, with what these passes ask of it."""
    ap_mm, fn, vc, rpm, force_n, torque_nm = (
        np.array([getattr(cut, name) for cut in passes], dtype=float)
        for name in ("ap_mm", "fn_mm_rev", "vc_m_min", "rpm", "force_n", "torque_nm")
    )
    cuts = _cuts_at(stage, float(fn.max()), float(vc[-1]))
    nearest = int(np.lexsort((abs(cuts.settings.passes - len(passes)), cuts.violation > 0))[0])
    # Force is in proportion to depth, so today's force for each mm at the same feed rescales the recorded loads.
    own = cuts.owner == nearest
    today, then = own & (cuts.pass_fn == cuts.pass_fn[own].max()), fn == fn.max()
    today_n = cuts.pass_force_n[today].sum() / cuts.pass_ap_mm[today].sum() * ap_mm[then].sum()
    scale = today_n / max(force_n[then].sum(), TOLERANCE)
    asked = dict.fromkeys(("ap_max", "edge", "rule_ap_max"), ap_mm.max())
    # A spring pass takes no depth.
    asked |= dict.fromkeys(("ap_min", "rule_ap_min"), ap_mm.min(where=ap_mm > 0, initial=np.inf))
    asked |= {"power": formulas.power_kw(torque_nm * scale, rpm).max(), "max_torque": torque_nm.max() * scale}
    asked |= {"grip": force_n.max() * scale}
    limits = {}
    for name, limit in cuts.limits.items():
        bound = float(np.broadcast_to(limit.bound, limit.value.shape)[nearest])
        limits[name] = Limit(np.array([asked.get(name, limit.value[nearest])]), bound, limit.at_least)
    limits["rule_rpm_max"] = Limit(rpm.max(keepdims=True), float(stage.most_rpm[0]))
    limits["max_rpm"] = Limit(rpm.max(keepdims=True), stage.context.job.max_rpm)
    limits.pop("speed", None)
    if not stage.fixed_speed:
        by_rule = stage.rule_bound("rule_vc_max")[0] <= stage.most_vc[0]
        limits["rule_vc_max" if by_rule else "speed"] = Limit(vc.max(keepdims=True), float(stage.most_vc[0]))
    return limits


def _cuts_at(stage: Stage, fn: float, vc: float) -> Cuts:
    """Every way to divide the cut, at one feed and speed."""
    held = copy(stage)
    # These are read first, because a feed or speed that is held would lift the rules' limits on it.
    held.bounds, held.most_vc = stage.bounds, stage.most_vc
    held.most_rpm = np.full(1, np.inf)
    held.fixed_fn, held.fixed_vc, held.fixed_speed = fn, None if stage.fixed_rpm else vc, stage.fixed_rpm or vc
    return held.evaluate(grid([0], range(stage.allowance_count), range(stage.pass_levels), [0], [0]))
