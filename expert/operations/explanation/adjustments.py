"""Each change on the way from the networks' feed and speed to those of the plan, with its cause."""

from dataclasses import dataclass

import numpy as np

from expert.machining import formulas
from expert.machining.wording import minutes
from expert.operations.explanation.step import ExplainedStep
from expert.rules.inference import Firing

_SAME = 0.004


@dataclass(frozen=True)
class Adjustment:
    """`cause` is a rule's id or a lower-case name. `text` completes "the feed (or speed) is ..."."""

    before: float
    after: float
    cause: str
    text: str
    firing: Firing | None = None
    cap: bool = False
    """It would give the same value whatever came before it."""


def deciding(adjustments: list[Adjustment]) -> list[Adjustment]:
    """Those that the final value depends on: from the last cap onward, without mere rounding."""
    start = max((place for place, adjustment in enumerate(adjustments) if adjustment.cap), default=0)
    return [adjustment for adjustment in adjustments[start:] if adjustment.cause != "rounding"]


def feed_adjustments(step: ExplainedStep) -> list[Adjustment]:
    """From the catalog's feed to the planned one."""
    problem, position = step.problem, step.position
    chain = _Chain(float(problem.predicted_fn[position]))
    if problem.fixed_fn:
        # A thread's feed is its lead, which no job holds.
        chain.cap(step.fn, "fixed", "held as the job asks" if problem.context.job.fn else "the lead of the thread")
        return chain.adjustments
    chain.scale(problem.narrowing.scalings("fn", step.row))
    lowest, highest = (float(ends[position]) for ends in problem.feed_range)
    caps = {cause: float(cap[position]) for cause, cap in problem.feed_caps.items()}
    tightest = min(caps, key=caps.__getitem__)
    if step.fn >= highest - 1e-9 and tightest != "predicted" and caps[tightest] >= lowest:
        _capped_feed(chain, step, tightest)
    elif abs(step.fn / chain.value - 1) < 0.04:
        chain.move(step.fn, "rounding", "rounded")
    elif step.fn > chain.value:
        least = step.fn <= lowest + 1e-9
        chain.move(
            step.fn,
            "objective",
            "raised to break the chip" if least else "raised within the insert's window to save time",
        )
    else:
        chain.move(step.fn, *_why_feed_is_low(step))
    return chain.adjustments


def speed_adjustments(step: ExplainedStep) -> list[Adjustment]:
    """From the catalog's speed to the highest that a pass reaches."""
    problem, cuts, position = step.problem, step.cuts, step.position
    chain, reached = _Chain(step.catalog_vc), float(cuts.pass_vc.max())
    if problem.fixed_rpm:
        chain.cap(reached, "fixed", f"what the job's {step.words(problem.fixed_rpm, 'rpm')} gives")
        return chain.adjustments
    if problem.fixed_vc:
        chain.cap(problem.fixed_vc, "fixed", "held as the job asks")
    else:
        chain.scale(problem.narrowing.scalings("vc", step.row))
        # Only turning has a term for depth.
        at_depth = float(getattr(cuts.settings, "depth_factor", [1])[0])
        chain.move(float(cuts.settings.base_vc[0]) / at_depth, "rounding", "kept within what rules may take off")
        if at_depth < 1 or problem.context.job.tool_life:
            chain.move(
                chain.value * at_depth, "depth", "lowered for a deep cut" if at_depth < 1 else "raised for a light cut"
            )
        _speed_for_life(chain, step, float(cuts.settings.base_vc[0]) / chain.value)
        if chain.value > (most := float(problem.most_vc[position])):
            capping = problem.limiting_rule("rule_vc_max", position)
            if capping and most >= problem.rule_bound("rule_vc_max")[position]:
                chain.cap_by_rule(most, capping)
            else:
                chain.cap(most, "fastest_carbide", "kept within what the tool stands")
        if chain.value > problem.learning.quiet_speed(cuts.deepest_mm)[0]:
            chain.cap(float(cuts.settings.wanted_vc[0]), "chatter", "kept below the speed that chattered")
        if cuts.short_of_power[0] and reached < cuts.settings.wanted_vc[0] and cuts.top_rpm[0] < cuts.rpm_limit[0]:
            chain.cap(reached, "power", f"lowered to stay within {_power_allowed(step)}")
    _speed_of_spindle(chain, step, reached)
    return chain.adjustments


class _Chain:
    def __init__(self, value: float) -> None:
        self.value = value
        self.adjustments: list[Adjustment] = []

    def move(self, value: float, cause: str, text: str, firing: Firing | None = None) -> None:
        if firing or abs(value / self.value - 1) > _SAME:
            self.adjustments.append(Adjustment(self.value, value, cause, text, firing))
            self.value = value

    def cap(self, value: float, cause: str, text: str, firing: Firing | None = None) -> None:
        self.adjustments.append(Adjustment(self.value, value, cause, text, firing, cap=True))
        self.value = value

    def scale(self, scalings: list[tuple[Firing, float]]) -> None:
        for firing, factor in scalings:
            self.move(self.value * factor, firing.rule_id, f"scaled to {factor:.0%} by {firing.rule_id}", firing)

    def cap_by_rule(self, value: float, firing: Firing, what: str = "capped") -> None:
        self.cap(value, firing.rule_id, f"{what} by {firing.rule_id}", firing)


def _power_allowed(step: ExplainedStep) -> str:
    context = step.problem.context
    # At the floor speed a cut may eat into the objective's margin, which must then not be claimed.
    margin_kept = step.cuts.power_kw[0] <= context.objective.power_share * context.power_at_cut_kw
    share = f"{context.objective.power_share:.0%} of " if context.objective.power_share < 1 and margin_kept else ""
    return f"{share}the {step.words(context.power_at_cut_kw, 'power')} that the spindle gives at the cut"


def _capped_feed(chain: _Chain, step: ExplainedStep, cap: str) -> None:
    if firing := step.problem.limiting_rule(cap, step.position):
        chain.cap_by_rule(step.fn, firing)
    elif text := step.feed_cap_text(cap):
        chain.cap(step.fn, cap, text)
    else:
        chain.cap(step.fn, "fn_max", "the most that the insert takes")


def _why_feed_is_low(step: ExplainedStep) -> tuple[str, str]:
    cuts, problem = step.cuts, step.problem
    if problem.leaves_finish and problem.ra_max and cuts.promised_ra_um[0] > 0.8 * problem.ra_max:
        return "ra_max", f"lowered to hold Ra {step.words(problem.ra_max, 'roughness')}"
    if cuts.short_of_power[0]:
        return "power", "lowered because power is short"
    if cuts.limits["max_torque"].usage[0] > 0.85:
        return "max_torque", "lowered because torque is short"
    return step.why_feed_is_low() or ("objective", "lowered to suit the objective")


def _speed_for_life(chain: _Chain, step: ExplainedStep, light_cut_factor: float) -> None:
    """A light cut keeps the speed of a usual one, and gains life instead."""
    problem, context = step.problem, step.problem.context
    life_min, base_min = float(problem.aimed_lives_min(step.genes)[0]), context.constants.life.base_min
    base_vc = chain.value
    for_life = formulas.taylor_speed_m_min(life_min, base_vc, base_min, float(problem.life_exponent[step.position]))
    if problem.life_measured[step.position]:
        chain.move(for_life, "calibration", "set by the shop's measured tool life")
        return
    life_min *= light_cut_factor ** (1 / float(problem.life_exponent[step.position]))
    chain.move(for_life, "tool_life", f"set for {minutes(life_min)} of life")
    if "life" in problem.learning.learnt:
        cut = (np.array([for_life]), np.array([base_vc]), step.cuts.settings.fn, step.cuts.deepest_mm)
        learnt = float(problem.learning.speed_for_life(step.genes.position, *cut)[0])
        way = f"{'lowered' if learnt < for_life else 'raised'} by {abs(learnt / for_life - 1):.0%}"
        chain.move(learnt, "observations", f"{way} for the life that the shop observed")
    floor = min(base_vc, float(problem.floor_speeds_m_min[step.position]))
    if not context.job.tool_life and chain.value < floor:
        chain.move(floor, "built_up_edge", "kept clear of built-up edge")


def _speed_of_spindle(chain: _Chain, step: ExplainedStep, reached: float) -> None:
    cuts, problem = step.cuts, step.problem
    top_rpm, spindle = float(cuts.top_rpm[0]), problem.spindle
    if reached > chain.value * (1 + _SAME) and top_rpm <= spindle.lowest_rpm:
        chain.cap(reached, "min_rpm", f"raised because the spindle runs no slower than {step.words(top_rpm, 'rpm')}")
    elif cuts.pass_rpm.min() < cuts.rpm_limit[0] or reached > 0.97 * chain.value:
        chain.move(
            reached,
            *(
                ("spindle_speeds", "taken down to a step of the spindle")
                if spindle.stepped
                else ("rounding", "rounded")
            ),
        )
    elif top_rpm < spindle.highest_rpm and (firing := problem.narrowing.bound_rule("rpm", "at_most", step.row)):
        chain.cap_by_rule(reached, firing, f"held to {step.words(top_rpm, 'rpm')}")
    else:
        chain.cap(reached, "max_rpm", f"all that the spindle's {step.words(top_rpm, 'rpm')} gives")
