"""The few reasons that decided a plan, in a machinist's words."""

from collections.abc import Iterator

from expert.machining.wording import UnitFormatter, listed
from expert.operations.explanation.adjustments import Adjustment, deciding, feed_adjustments, speed_adjustments
from expert.operations.explanation.observations import observation_reasons
from expert.operations.explanation.rivals import TIE_BREAK, against_rival
from expert.operations.explanation.step import ExplainedStep
from expert.results.advice import Reason
from expert.rules.inference import Firing

_RULES_ON_ONLY_TOOL, _RULES_ON_EACH_TOOL = 2, 1
# Nearly every tool passes a test of these columns, so it explains no choice.
_COMMONPLACE = ("breaker_suits", "basis")
_NEARLY_ALWAYS_MET = ("GRADE-003", "GRADE-004", "EDGE-002", "EDGE-003", "EDGE-004", "DATA-002")
_RULES_ON_VALUES = 2
# What a rule is about, by the first of these catalog columns that it tests.
_SUBJECTS = {
    "grade": ("grade", "toughness", "stability", "cutting_material", "coating", "suitability"),
    "chipbreaker": ("chipbreaker", "duty", "breaker_group"),
    "nose": ("re_mm",),
    "shape": ("shape", "nose_angle_deg", "ramp_max_deg"),
}


def reasons_for(steps: list[ExplainedStep], with_rival: bool = True) -> tuple[Reason, ...]:
    """For each step: why this insert, then why these passes, this feed and this speed. No rule is cited twice."""
    reasons: list[Reason] = []
    for explained in steps:
        label = f"{explained.step.operation.capitalize()}: " if len(steps) > 1 else ""
        shared = explained is not steps[0] and explained.row == steps[0].row
        finishes_too = explained is not steps[-1] and explained.row == steps[-1].row
        rival = against_rival(explained, finishes_too) if with_rival and not shared else None
        on_rival = [rival] if rival else []
        most = (_RULES_ON_ONLY_TOOL if len(steps) == 1 else _RULES_ON_EACH_TOOL) + (not rival)
        said = {reason.rule for reason in reasons}
        on_edge = [Reason(one.rule_id, one.text) for one in _on_hard_edge(explained) if one.rule_id not in said]
        reasons += [Reason(reason.rule, label + reason.text) for reason in (*on_edge, *on_rival)]
        on_insert = _on_insert(explained, {reason.rule for reason in reasons}, 0 if shared else most - len(on_edge))
        for reason in (*on_insert, *_on_values(explained, steps), *observation_reasons(explained, with_rival)):
            if not any(_repeats(reason, other) for other in reasons):
                reasons.append(Reason(reason.rule, label + reason.text))
    return tuple(reasons)


def _repeats(reason: Reason, earlier: Reason) -> bool:
    return reason.rule == earlier.rule and (reason.from_rule or earlier.text.endswith(reason.text))


def _on_insert(explained: ExplainedStep, said: set[str], most: int) -> Iterator[Reason]:
    """The most important rule on each of a few subjects, and every rule of the shop's own."""
    if explained.step.insert.stand_in:
        yield Reason("stand_in", explained.of_tool("note"))
    names = explained.tool_labels()
    covered: set[str] = set()
    for firing in explained.problem.narrowing.reasons(explained.row):
        subject = _subject(firing)
        slight = firing.rule.weight <= TIE_BREAK and firing.rule.prefer
        if (slight or subject in _COMMONPLACE or firing.rule_id in _NEARLY_ALWAYS_MET) and not firing.rule.own:
            continue
        if firing.rule_id not in said and (firing.rule.own or (subject not in covered and len(covered) < most)):
            covered.add(subject)
            yield Reason(firing.rule_id, names.get(subject, "") + firing.text)


def _on_hard_edge(explained: ExplainedStep) -> list[Firing]:
    """Why hardened work gets no carbide. That comes first, though the rule may have had nothing to remove."""
    if explained.problem.context.job.material.iso_group != "H":
        return []
    met = explained.problem.narrowing.demands_met(explained.row)
    return [firing for firing in met if any(test.name == "cutting_material" for test in firing.rule.insist)][:1]


def _subject(firing: Firing) -> str:
    rule = firing.rule
    tested = [
        condition.name for effect in (rule.require, rule.exclude, rule.insist, rule.prefer) for condition in effect
    ]
    return next((subject for subject, columns in _SUBJECTS.items() if tested[0] in columns), tested[0])


def _on_values(explained: ExplainedStep, steps: list[ExplainedStep]) -> Iterator[Reason]:
    step, words = explained.step, explained.words
    if explained is not steps[0] and explained.row == steps[0].row:
        yield Reason("one_insert", "The same insert finishes too, which beats changing tools.")
    yield from explained.pass_reasons()
    feed_chain, speed_chain = feed_adjustments(explained), speed_adjustments(explained)
    on_feed, on_speed = deciding(feed_chain), deciding(speed_chain)
    fastest = max(cut.vc_m_min for cut in step.passes)
    feed = _departure("Feed", round(explained.fn, 6), step.predicted.fn_mm_rev, "feed", on_feed, words)
    speed = _departure("Speed", fastest, step.predicted.vc_m_min, "speed", on_speed, words)
    yield Reason("cutting_data", f"{feed} {speed}")
    largest = sorted((one for one in on_feed + on_speed if one.firing), key=lambda one: one.after / one.before)
    for one in feed_chain + speed_chain:
        if one.firing and (one.firing.rule.own or one in largest[:_RULES_ON_VALUES]):
            yield Reason(one.firing.rule_id, one.firing.text)
    yield from _on_calibrations(explained)


def _departure(
    name: str, value: float, predicted: float, kind: str, causes: list[Adjustment], words: UnitFormatter
) -> str:
    if not causes:
        return f"{name} {words(value, kind)}, the catalog {name.lower()}."
    why = listed(one.text for one in causes)
    catalog = words.number(predicted, kind)
    return f"{name} {words(value, kind)}{f' (catalog {catalog})' * (catalog != words.number(value, kind))}: {why}."


def _on_calibrations(explained: ExplainedStep) -> Iterator[Reason]:
    names = {"force_n": "cutting force", "ra_um": "Ra", "tool_life_min": "tool life"}
    for entry, tied in explained.problem.calibrated:
        if not tied[explained.position] or (entry.response == "force_n" and explained.problem.context.job.kc):
            continue
        inside, what = explained.cuts.calibrations_used[entry.name], names[entry.response]
        inside = inside[-1:] if entry.response == "ra_um" else inside
        if entry.unfit:
            text = f"The calibration {entry.name} is unfit, so {what} comes from the textbook formula."
        elif inside.all():
            text = (
                f"The {what} comes from the shop's test cuts: calibration {entry.name}, tested at {entry.tested_range}."
            )
        else:
            where = "Some passes lie" if inside.any() else "This cut lies"
            outside = f"outside calibration {entry.name} ({entry.tested_range})"
            text = (
                f"{where} {outside}, so there the {what} comes from the textbook formula, or the nearest test if worse."
            )
        yield Reason("calibration", text)
