"""What a machinist must be warned of before running a plan."""

from collections.abc import Iterator

import numpy as np

from expert.machining.wording import minutes
from expert.networks.loading import STALE
from expert.operations.explanation.observations import observation_warnings
from expert.operations.explanation.step import ExplainedStep

# How far off is worth a warning: a speed under the floor or the one wanted.
_UNDER_FLOOR, _UNDER_WANTED = 0.9, 0.7
AMPLE_SPEED = 1.5  # times the floor: a spindle that gives this much costs only time, which the reasons tell
_SLIGHT_TEARING_UM = 0.5  # a metal that roughens no more than this at a crawl builds up no edge


def warnings_for(steps: list[ExplainedStep]) -> tuple[str, ...]:
    """The rules' warnings, then the search's own. One that holds for both steps is given once."""
    found: list[str] = []
    for explained in steps:
        found += [text for _, text in explained.problem.narrowing.warnings(explained.row)]
    checks = (_on_fixed_values, type(steps[0]).own_warnings, _on_life, observation_warnings)
    own = [list(dict.fromkeys(text for check in checks for text in check(explained))) for explained in steps]
    for explained, texts in zip(steps, own, strict=True):
        label = f"{explained.step.operation.capitalize()}: "
        found += [text if all(text in others for others in own) else label + text for text in texts]
    # A slow spindle affects both steps alike, and matters most for the finish.
    found += next((texts for explained in reversed(steps) if (texts := list(_on_speed(explained)))), [])
    found += steps[0].plan_warnings()
    return tuple(dict.fromkeys(found + [STALE] * steps[0].problem.context.networks.stale))


def _on_fixed_values(explained: ExplainedStep) -> Iterator[str]:
    passes, words = explained.step.passes, explained.words
    problem = explained.problem
    deepest = max(cut.ap_mm for cut in passes)
    speed = "rpm" if problem.fixed_rpm else "vc"
    held = [
        ("ap", problem.fixed_ap, deepest, "length", ("rule_ap_max", "rule_ap_min")),
        ("fn", problem.fixed_fn, explained.fn, "feed", ("rule_fn_max", "rule_fn_min")),
        (speed, problem.fixed_speed, max(cut.vc_m_min for cut in passes), "speed", ("rule_vc_max",)),
    ]
    for key, fixed, value, kind, limits in held:
        for name in limits if fixed else ():
            bound, most = float(problem.rule_bound(name)[explained.position]), name.endswith("max")
            if (value > bound * 1.001 if most else value < bound * 0.999) and (
                firing := problem.limiting_rule(name, explained.position)
            ):
                asked = f"{'at most' if most else 'at least'} {words(bound, kind)}"
                yield f"The fixed {key} overrides {firing.rule_id}, which asks for {asked}. {firing.text}"
    usual_fn = explained.step.predicted.fn_mm_rev
    if problem.fixed_fn and explained.fn > usual_fn * problem.context.constants.limits.most_feed_over_predicted:
        yield f"The fixed fn is well above the {words(usual_fn, 'feed')} usual for this insert, so the edge may chip."


def _on_speed(explained: ExplainedStep) -> Iterator[str]:
    passes, words = explained.step.passes, explained.words
    context, settings = explained.problem.context, explained.cuts.settings
    slowest, floor = (
        min(cut.vc_m_min for cut in passes),
        min(floor_speed_m_min(explained), float(settings.base_vc[0])),
    )
    wanted, fastest = float(settings.wanted_vc[0]), max(cut.vc_m_min for cut in passes)
    flat_out = min(cut.rpm for cut in passes) >= context.spindle.highest_rpm
    short = tears(explained) and fastest < _UNDER_WANTED * wanted and slowest < AMPLE_SPEED * floor
    if flat_out and (short or (explained.problem.fixed_vc and fastest < _UNDER_FLOOR * wanted)):
        yield (
            f"The spindle cannot reach the {words(wanted, 'speed')} wanted: "
            f"its top speed of {words(context.spindle.highest_rpm, 'rpm')} gives {words(fastest, 'speed')}. "
            "Keep the edge sharp, and check the finish."
        )
    if slowest < _UNDER_FLOOR * floor and tears(explained):
        helped = floor_speed_m_min(explained) < context.built_up_edge.bue_speed_m_min
        yield (
            f"At {words(slowest, 'speed')} expect a built-up edge and a torn finish; "
            f"{context.job.material.name} cuts clean above about {words(floor, 'speed')}. "
            f"Run faster if you can, or {'polish it afterwards' if helped else 'use a sharp edge and fluid'}."
        )


def floor_speed_m_min(explained: ExplainedStep) -> float:
    """The speed below which the material builds up on this tool's edge."""
    context, rows = explained.context, [explained.row]
    sharp = context.offers["sharp"][rows] if "sharp" in context.offers.columns else np.zeros(1, bool)
    share = context.constants.floor_share(context.job, context.offers["cutting_material"][rows], sharp)
    return context.built_up_edge.bue_speed_m_min * float(share[0])


def tears(explained: ExplainedStep) -> bool:
    """Whether the material builds up on the edge at low speed. Hardened work cuts too hot for that."""
    context = explained.context
    sticks = context.built_up_edge.bue_ra_um > _SLIGHT_TEARING_UM and context.job.material.iso_group != "H"
    return explained.warns_of_slow_speed and sticks


def _on_life(explained: ExplainedStep) -> Iterator[str]:
    step, problem = explained.step, explained.problem
    longest_min = max(cut.time_min for cut in step.passes)
    fails = step.tool_life_min < problem.context.constants.life.shortest_min
    if step.tool_life_min < 0.9 * min(problem.context.constants.life.choices_min):
        cure = "lower the speed" if problem.fixed_speed or not problem.context.job.tool_life else "raise tool_life"
        action = f"It may fail in the cut: {cure}." if fails else f"Check it after every part, or {cure}."
        yield f"At this speed an edge lasts {minutes(step.tool_life_min)}. {action}"
    if longest_min > step.tool_life_min and not fails:
        lasts = minutes(step.tool_life_min)
        yield f"A pass takes {minutes(longest_min)} and an edge lasts {lasts}, so it must be changed part-way."


def notes_for(steps: list[ExplainedStep]) -> tuple[str, ...]:
    """Where the networks answered outside their training data, and the operation's remarks on its own data."""
    flags = (step.words.converted(flag) for step in steps for one in step.networks.values() for flag in one["flags"])
    return tuple(dict.fromkeys((*flags, *(note for step in steps for note in step.own_notes()))))
