"""The stop conditions: set-ups in which a plan must not be run. Each names the job key to change, and the cure.

The terminal, the sheet and the program all read `Plan.stops`. An operation adds its own in `ExplainedStep.own_stops`.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from expert.errors import InputError
from expert.files.shop import Shop
from expert.jobs.resolved import ResolvedJob
from expert.machining.formulas import spindle_rpm
from expert.machining.wording import UnitFormatter
from expert.operations.clearances import Clearances, load_clearances
from expert.operations.explanation.step import ExplainedStep
from expert.operations.registry import operation_for
from expert.results.advice import Plan, Problem

# The rules whose warning says not to run, and the key that cures each. Their thresholds stay in the rule files.
STOP_RULES = {
    "SETUP-006": "support",
    "SETUP-008": "support",
    "SETUP-019": "support",
    "SETUP-023": "support",
    "SETUP-024": "support",
    "SETUP-029": "support",
    "LATHE-015": "machine",
    "BORE-014": "bar_diameter",
}
STOP_PREFIX = "STOP-"
"""The warning of any rule whose id starts so is a stop too, so that a shop can write its own."""


def with_stops(plan: Plan, steps: Sequence[ExplainedStep], shop: Shop) -> Plan:
    """The plan with every stop that holds. They also head its warnings, for a reader that knows only those."""
    job = steps[0].context.job
    clearances = load_clearances(shop).rounded_for(job.units)
    stops = [*(stop for step in steps for stop in _from_rules(step)), *plan.stops]
    general = (*_on_support(job, clearances), *_on_grip(job, clearances), *_on_reach(job, plan, clearances))
    for stop in (*general, *(stop for step in reversed(steps) for stop in _on_fixed_speed(step))):
        if all(stop.key != other.key for other in stops):
            stops.append(stop)
    if not stops:
        return plan
    warnings = dict.fromkeys((*(stop.text for stop in stops), *plan.warnings))
    return replace(plan, stops=tuple(dict.fromkeys(stops)), warnings=tuple(warnings))


def _from_rules(step: ExplainedStep) -> Iterator[Problem]:
    for rule_id, text in step.problem.narrowing.warnings(step.row):
        if rule_id in STOP_RULES or rule_id.upper().startswith(STOP_PREFIX):
            yield Problem(STOP_RULES.get(rule_id, rule_id), text)


def _on_support(job: ResolvedJob, clearances: Clearances) -> Iterator[Problem]:
    """Work that would whip, and a centre in the way of a tool that enters the work."""
    if job.internal and job.support == "tailstock":
        yield Problem("support", "The tool would hit the tailstock centre. Set support to chuck or steady.")
    if job.support != "chuck" or not job.stickout:
        return
    out = UnitFormatter(job.units)(job.stickout, "length")
    if not job.internal:
        if job.slenderness and round(job.slenderness, 6) > clearances.most_free_diameters:
            yield Problem(
                "support",
                f"The work stands {out} out of the chuck, or {job.slenderness:.1f} diameters, and can climb the tool "
                "or whip. Shorten the stickout, or support the work and set support.",
            )
        return
    # Without a wall the outside is not known, so only a length that few parts could stand is stopped.
    wall_mm = job.wall
    outside_mm = job.final_diameter + 2 * wall_mm if wall_mm else max(2 * job.final_diameter, clearances.usual_work_mm)
    if job.stickout > clearances.most_free_diameters * outside_mm:
        yield Problem(
            "support",
            f"With {out} out of the chuck the free end can whip. Shorten the stickout, or run the end in a steady "
            "rest and set support to steady.",
        )


def _on_grip(job: ResolvedJob, clearances: Clearances) -> Iterator[Problem]:
    grip_mm = job.grip
    if grip_mm and job.support == "chuck" and job.stickout and job.stickout > clearances.most_free_grips * grip_mm:
        words = UnitFormatter(job.units)
        least = words(job.stickout / clearances.most_free_grips, "length")
        yield Problem(
            "grip",
            f"A grip of {words(grip_mm, 'length')} cannot hold {words(job.stickout, 'length')} of free work: the cut "
            f"would lever it out of the jaws. Grip more than {least}, or support the free end.",
        )


def _on_reach(job: ResolvedJob, plan: Plan, clearances: Clearances) -> Iterator[Problem]:
    """The tool against the jaws, or the bar's holder against the work. Only a stated length can stop a plan."""
    key = "bar_overhang" if job.internal else "stickout"
    # With a steady rest, the stickout is a free length between supports.
    if key not in job.given or not (have_mm := getattr(job, key)) or (job.support == "steady" and not job.internal):
        return
    toolpath, words = operation_for(job.feature).toolpath, UnitFormatter(job.units)
    try:
        toolpath.check_programmable(job)
        reach_mm = toolpath.toolpath(job, plan, clearances).reach_mm
    except InputError:
        reach_mm = job.length * bool(job.final_diameter)
    if round(have_mm - (wanted_mm := reach_mm + clearances.jaw_gap_mm), 3) >= 0:
        return
    have, reach, wanted = (words(length_mm, "length") for length_mm in (have_mm, reach_mm, wanted_mm))
    if job.internal:
        danger = f"The bar stands {have} out and goes {reach} into the hole, so its holder may hit the work."
    else:
        danger = f"The work stands {have} out and the tool runs {reach} along it, so it may hit the jaws."
    yield Problem(key, f"{danger} Set {key} to at least {wanted}.")


def _on_fixed_speed(step: ExplainedStep) -> Iterator[Problem]:
    """A speed that the job holds overrides the rules, but their limits on rpm are there for safety."""
    problem, words = step.problem, step.words
    if not problem.fixed_speed:
        return
    top_rpm = max(cut.rpm for cut in step.step.passes)
    most_rpm = float(problem.rule_bound("rule_rpm_max")[step.position])
    key = "rpm" if problem.fixed_rpm else "vc"
    cure, job = f"lower {key}", step.context.job
    if top_rpm <= most_rpm and not step.step.constant_rpm and not job.internal:
        # At a constant surface speed the spindle speeds up as the tool feeds towards the centre.
        top_rpm = min(step.step.rpm_limit, spindle_rpm(step.step.set_vc_m_min, max(job.final_diameter, 0.01)))
        cure = f"set max_rpm to {words.number(most_rpm, 'rpm')}"
    if top_rpm > most_rpm * 1.001 and (firing := problem.limiting_rule("rule_rpm_max", step.position)):
        yield Problem(
            key,
            f"The fixed {key} overrides {firing.rule_id}, which asks for at most {words(most_rpm, 'rpm')}. "
            f"{firing.text} Do not run at {words(top_rpm, 'rpm')}: {cure}.",
        )
