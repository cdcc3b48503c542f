"""The few reasons that decided a plan, in a machinist's words."""

from collections.abc import Iterator

from expert.jobs.sizes import show_about
from expert.machining.wording import UnitFormatter, counted, listed
from expert.operations.turning.adjustments import Adjustment, deciding
from expert.operations.turning.passes import depth_caps_mm
from expert.operations.turning.steps import ExplainedStep
from expert.results.advice import Reason
from expert.rules.inference import Firing
from expert.search.run import SolvedStep

_RULES_ON_INSERT = {1: 3, 2: 2}  # for each step, by the number of steps
_RULES_ON_VALUES = 2
_TIE_BREAK = 0.03  # a preference this light decides nothing worth telling
# What a rule is about, by the first of these catalog columns that it tests.
_SUBJECTS = {
    "grade": ("grade", "toughness", "stability", "cutting_material", "coating", "suitability"),
    "chipbreaker": ("chipbreaker", "duty", "breaker_group", "breaker_suits"),
    "nose": ("re_mm",),
    "shape": ("shape", "nose_angle_deg", "ramp_max_deg"),
}


def reasons_for(steps: list[ExplainedStep], words: UnitFormatter) -> tuple[Reason, ...]:
    """For each step: why this insert, then why these passes, this feed and this speed. No rule is cited twice."""
    reasons: list[Reason] = []
    for explained in steps:
        label = f"{explained.step.operation.capitalize()}: " if len(steps) > 1 else ""
        on_insert = _on_insert(explained, {reason.rule for reason in reasons}, _RULES_ON_INSERT[len(steps)], words)
        for reason in (*on_insert, *_on_values(explained, steps, words)):
            if not any(_repeats(reason, other) for other in reasons):
                reasons.append(Reason(reason.rule, label + reason.text))
    return tuple(reasons)


def _repeats(reason: Reason, earlier: Reason) -> bool:
    return reason.rule == earlier.rule and (reason.from_rule or earlier.text.endswith(reason.text))


def _on_insert(explained: ExplainedStep, said: set[str], most: int, words: UnitFormatter) -> Iterator[Reason]:
    """The weightiest rule on each of a few subjects, and every rule of the shop's own."""
    solved, insert = explained.solved, explained.step.insert
    if insert.stand_in:
        yield Reason("stand_in", solved.of_insert("note"))
    names = {
        "grade": "" if insert.stand_in else f"Grade {insert.grade}. ",
        "chipbreaker": f"Chipbreaker {insert.chipbreaker}. " if insert.chipbreaker else "",
        "nose": f"Nose {words.nose(insert.re_mm)}. ",
        "shape": f"Shape {insert.shape}. ",
    }
    covered: set[str] = set()
    for firing in (*_on_hard_edge(explained), *solved.problem.narrowing.reasons(solved.row)):
        subject = _subject(firing)
        if firing.rule.weight <= _TIE_BREAK and firing.rule.prefer and not firing.rule.own:
            continue
        if firing.rule_id not in said and (firing.rule.own or (subject not in covered and len(covered) < most)):
            covered.add(subject)
            yield Reason(firing.rule_id, names.get(subject, "") + firing.text)


def _on_hard_edge(explained: ExplainedStep) -> list[Firing]:
    """Why hardened work gets no carbide. That comes first, though the rule may have had nothing to remove."""
    solved = explained.solved
    if solved.problem.context.job.material.iso_group != "H":
        return []
    met = solved.problem.narrowing.demands_met(solved.row)
    return [firing for firing in met if any(test.name == "cutting_material" for test in firing.rule.insist)][:1]


def _subject(firing: Firing) -> str:
    rule = firing.rule
    tested = [
        condition.name for effect in (rule.require, rule.exclude, rule.insist, rule.prefer) for condition in effect
    ]
    return next((subject for subject, columns in _SUBJECTS.items() if tested[0] in columns), tested[0])


def _on_values(explained: ExplainedStep, steps: list[ExplainedStep], words: UnitFormatter) -> Iterator[Reason]:
    solved, step = explained.solved, explained.step
    if solved.problem.first:
        yield _on_passes(solved, words)
    elif solved.row == steps[0].solved.row:
        yield Reason("one_insert", "The same insert finishes too, which beats changing tools.")
    on_feed, on_speed = deciding(explained.feed), deciding(explained.speed)
    fastest = max(cut.vc_m_min for cut in step.passes)
    feed = _departure("Feed", step.passes[0].fn_mm_rev, step.predicted.fn_mm_rev, "feed", on_feed, words)
    speed = _departure("Speed", fastest, step.predicted.vc_m_min, "speed", on_speed, words)
    yield Reason("cutting_data", f"{feed} {speed}")
    weightiest = sorted((one for one in on_feed + on_speed if one.firing), key=lambda one: one.after / one.before)
    for one in explained.feed + explained.speed:
        if one.firing and (one.firing.rule.own or one in weightiest[:_RULES_ON_VALUES]):
            yield Reason(one.firing.rule_id, one.firing.text)
    yield from _on_calibrations(solved)


def _departure(
    name: str, value: float, predicted: float, kind: str, causes: list[Adjustment], words: UnitFormatter
) -> str:
    if not causes:
        return f"{name} {words(value, kind)}, as predicted."
    why = listed(one.text for one in causes)
    return f"{name} {words(value, kind)} (predicted {words.number(predicted, kind)}): {why}."


def _on_passes(solved: SolvedStep, words: UnitFormatter) -> Reason:
    problem, count = solved.problem, int(solved.cuts.settings.passes[0])
    left_mm = problem.context.job.stock - solved.stock_mm
    leaving = f", leaving {words(left_mm, 'length')} to finish" if not problem.last else ""
    if count == 1:
        return Reason("passes", f"One pass takes {words(solved.stock_mm, 'length')}{leaving}.")
    if problem.fixed_ap:
        return Reason("passes", f"{counted(count).capitalize()} passes at the depth that the job asks for{leaving}.")
    rule, why = _why_not_deeper(solved, solved.stock_mm / (count - 1), words)
    return Reason(rule, f"{counted(count).capitalize()} passes, not {counted(count - 1)}{leaving}: {why}")


def _why_not_deeper(solved: SolvedStep, deeper_mm: float, words: UnitFormatter) -> tuple[str, str]:
    problem, settings, context = solved.problem, solved.cuts.settings, solved.problem.context
    caps = {
        name: float(cap[0])
        for name, cap in depth_caps_mm(problem, solved.genes, settings.force_per_mm, settings.floor_vc).items()
    }
    caps |= {name: float(problem.bounds[name][solved.position]) for name in ("ap_max", "edge", "rule_ap_max")}
    tightest = min(caps, key=caps.__getitem__)
    over, deeper, most = deeper_mm / caps[tightest], words(deeper_mm, "length"), words(caps[tightest], "length")
    if tightest == "rule_ap_max":
        most = show_about(caps[tightest], "length", words.units)
    if over < 0.95:
        return "passes", "lighter cuts suit the objective."
    if tightest == "rule_ap_max" and (firing := problem.limiting_rule(tightest, solved.position)):
        return firing.rule_id, f"{most} is the deepest allowed. {firing.text}"
    if over < 1:
        return "passes", f"{deeper} would be at the very limit of this cut, {most}."
    if tightest == "power":
        need, have = (words(context.power_at_cut_kw * share, "power") for share in (over, 1))
        return "passes", f"at {deeper} the cut needs {need} even at its lowest speed, and the spindle gives {have}."
    if tightest == "max_torque":
        need, have = (words(context.job.max_torque * share, "torque") for share in (over, 1))
        return "passes", f"at {deeper} the cut needs {need}, and the spindle gives {have}."
    if tightest == "bending" and problem.beam:
        return "passes", f"at {deeper} the {problem.beam.name} would bend away from the cut."
    return "passes", f"this insert takes at most {most}."


def _on_calibrations(solved: SolvedStep) -> Iterator[Reason]:
    names = {"force_n": "cutting force", "ra_um": "Ra", "tool_life_min": "tool life"}
    for entry, tied in solved.problem.calibrated:
        if not tied[solved.position] or (entry.response == "force_n" and solved.problem.context.job.kc):
            continue
        inside, what = solved.cuts.calibrations_used[entry.name], names[entry.response]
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
