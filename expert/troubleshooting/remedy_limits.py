"""How far a remedy may change a cut, and the checks that it keeps the rules and does what it says."""

import math

from expert.advice.recommend import PipelineResult
from expert.operations.explanation.step import ExplainedStep
from expert.results.advice import Insert
from expert.rules.troubleshooting_rules import Remedy
from expert.troubleshooting.setting import Setting

NAMES = {"ap": ("depth", "length"), "fn": ("feed", "feed"), "vc": ("speed", "speed")}
_FIGURES = {"ap": "depth", "fn": "feed", "vc": "speed", "ra": "Ra", "life": "tool life", "force": "force"}
_WINDOW = {"ap": ("ap_min_mm", "ap_max_mm"), "fn": ("fn_min_mm_rev", "fn_max_mm_rev")}
_ROUNDING = 0.005
# A grade whose own speed lies near the floor, as in a superalloy, may still be slowed to this share of that speed.
_LEAST_SHARE_OF_CATALOG = 0.7


def most(name: str, solved: ExplainedStep) -> dict[str, float]:
    """Each upper limit on `ap`, `fn` or `vc`, by its cause."""
    step, problem, job = solved.step, solved.problem, solved.context.job
    bounds = _rule_limit(f"rule_{name}_max", solved)
    if name != "vc":
        bounds["the tool takes no more"] = getattr(step.insert, _WINDOW[name][1], math.inf)
        return bounds | ({"that is all the stock": job.stock} if name == "ap" else {})
    rpm = min(float(problem.rule_bound("rule_rpm_max")[solved.position]), job.max_rpm)
    life, exponent = solved.context.constants.life, problem.life_exponent[solved.position]
    wearing = solved.cuts.settings.base_vc[0] * (life.base_min / min(life.choices_min)) ** exponent
    return bounds | {
        f"the spindle must stay within {solved.words(rpm, 'rpm')}": rpm * _speed_per_rpm(solved),
        "the edge would wear out too soon": float(wearing),
    }


def least(name: str, solved: ExplainedStep, below_floor: bool) -> dict[str, float]:
    """Each lower limit on `ap`, `fn` or `vc`, by its cause."""
    if name != "vc":
        window = {"the chip would no longer break": getattr(solved.step.insert, _WINDOW[name][0], 0.0)}
        return window | _rule_limit(f"rule_{name}_min", solved)
    slowest = {"the spindle turns no slower": solved.context.job.min_rpm * _speed_per_rpm(solved)}
    return slowest | ({} if below_floor else {"metal would build up on the edge": floor_m_min(solved)})


def floor_m_min(solved: ExplainedStep) -> float:
    """The speed below which a carbide turning tool tears the surface. Other tools usually work below it."""
    tool = solved.step.insert
    if not isinstance(tool, Insert) or tool.cutting_material == "hss":
        return 0
    catalog_vc = float(solved.cuts.settings.base_vc[0])
    return min(solved.context.built_up_edge.bue_speed_m_min, _LEAST_SHARE_OF_CATALOG * catalog_vc)


def newly_broken(trial: PipelineResult, present: PipelineResult) -> str | None:
    """A stop, or a rule, that the present cut keeps and the trial does not. Fixed values would override the rules."""
    stopped = {stop.key for stop in present.plans[0].plan.stops}
    for stop in trial.plans[0].plan.stops:
        if stop.key not in stopped:
            return stop.text
    before, after = (_broken_rules(result.plans[0].steps[0]) for result in (present, trial))
    worse = (rule for rule, excess in after.items() if excess > max(before.get(rule, 1), 1) * (1 + _ROUNDING))
    return next((f"That would break rule {rule_id}." for rule_id, _ in worse), None)


def broken_promise(remedy: Remedy, now: Setting, after: Setting) -> str | None:
    """A figure that goes against what the remedy's `must` says of it."""
    for name, promise in remedy.must.items():
        if not (old := now.figures[name]) or not (new := after.figures[name]):
            continue
        change = new / old - 1
        kept = {
            "rise": change > _ROUNDING,
            "fall": change < -_ROUNDING,
            "not-rise": change <= _ROUNDING,
            "not-fall": change >= -_ROUNDING,
        }
        if not kept[promise]:
            would = promise.removeprefix("not-") if promise.startswith("not-") else f"not {promise}"
            return f"The {_FIGURES[name]} would {would}."
    return None


def _broken_rules(solved: ExplainedStep) -> dict[tuple[str, str], float]:
    """For each rule and what it limits, how many times over the limit the step is. A rule that warns counts as 2."""
    problem, passes = solved.problem, solved.step.passes
    found = {(rule_id, "tool"): 2.0 for rule_id, _ in problem.narrowing.warnings(solved.row)}
    setting = Setting.of(solved.step, None)
    for name, value in (*setting.values.items(), ("rpm", max(cut.rpm for cut in passes))):
        for limit in (f"rule_{name}_max", f"rule_{name}_min"):
            if firing := problem.limiting_rule(limit, solved.position):
                bound = float(problem.rule_bound(limit)[solved.position])
                found[firing.rule_id, limit] = value / bound if limit.endswith("max") else bound / value
    return found


def _rule_limit(limit: str, solved: ExplainedStep) -> dict[str, float]:
    if not (firing := solved.problem.limiting_rule(limit, solved.position)):
        return {}
    return {f"that is the limit of rule {firing.rule_id}": float(solved.problem.rule_bound(limit)[solved.position])}


def _speed_per_rpm(solved: ExplainedStep) -> float:
    return float(max(cut.vc_m_min / cut.rpm for cut in solved.step.passes))
