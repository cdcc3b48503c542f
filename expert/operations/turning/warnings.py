"""What a machinist must be warned of before running a plan."""

from collections.abc import Iterator

from expert.machining import formulas
from expert.machining.wording import UnitFormatter, listed, minutes
from expert.networks.loading import STALE
from expert.operations.turning.steps import ExplainedStep

# How far off is worth a warning: a speed under the floor or the one wanted, bending over its limit, a given kc.
_UNDER_FLOOR, _UNDER_WANTED, _OVER, _KC_OFF = 0.9, 0.7, 1.25, 1.6
_AMPLE_SPEED = 2  # times the floor: a spindle that gives this much costs only time, which the reasons tell
_SLIGHT_TEARING_UM = 0.5  # a metal that roughens no more than this at a crawl builds up no edge


def warnings_for(steps: list[ExplainedStep], words: UnitFormatter) -> tuple[str, ...]:
    """The rules' warnings, then the search's own. One that holds for both steps is given once."""
    found: list[str] = []
    for explained in steps:
        found += [text for _, text in explained.solved.problem.narrowing.warnings(explained.solved.row)]
    checks = (_on_fixed_values, _on_window, _on_finish, _on_facing, _on_bending, _on_life, _on_networks)
    own = [list(dict.fromkeys(text for check in checks for text in check(explained, words))) for explained in steps]
    for explained, texts in zip(steps, own, strict=True):
        label = f"{explained.step.operation.capitalize()}: "
        found += [text if all(text in others for others in own) else label + text for text in texts]
    # A slow spindle affects both steps alike, and matters most for the finish.
    found += next((texts for explained in reversed(steps) if (texts := list(_on_speed(explained, words)))), [])
    found += _on_kc(steps[0], words)
    return tuple(dict.fromkeys(found + [STALE] * steps[0].solved.problem.context.networks.stale))


def _on_fixed_values(explained: ExplainedStep, words: UnitFormatter) -> Iterator[str]:
    solved, passes = explained.solved, explained.step.passes
    problem = solved.problem
    deepest, top_rpm = max(cut.ap_mm for cut in passes), max(cut.rpm for cut in passes)
    held = [
        ("ap", problem.fixed_ap, deepest, "length", ("rule_ap_max", "rule_ap_min")),
        ("fn", problem.fixed_fn, solved.fn, "feed", ("rule_fn_max", "rule_fn_min")),
        ("vc", problem.fixed_vc, max(cut.vc_m_min for cut in passes), "speed", ("rule_vc_max",)),
        ("vc", problem.fixed_vc, top_rpm, "rpm", ("rule_rpm_max",)),
    ]
    for key, fixed, value, kind, limits in held:
        for name in limits if fixed else ():
            bound, most = float(problem.rule_bound(name)[solved.position]), name.endswith("max")
            if (value > bound * 1.001 if most else value < bound * 0.999) and (
                firing := problem.limiting_rule(name, solved.position)
            ):
                asked = f"{'at most' if most else 'at least'} {words(bound, kind)}"
                # The rule's own sentence would say that the spindle stays slow, which here it does not.
                danger = f"At {words(value, kind)} the work may whip or leave the chuck: lower vc."
                why = danger if kind == "rpm" else firing.text
                yield f"The fixed {key} overrides {firing.rule_id}, which asks for {asked}. {why}"
    usual_fn = explained.step.predicted.fn_mm_rev
    if problem.fixed_fn and solved.fn > usual_fn * problem.context.constants.limits.most_feed_over_predicted:
        yield f"The fixed fn is well above the {words(usual_fn, 'feed')} usual for this insert, so the edge may chip."


def _on_window(explained: ExplainedStep, words: UnitFormatter) -> Iterator[str]:
    step, insert = explained.step, explained.step.insert
    if not step.below_window:
        return
    shallowest = min(cut.ap_mm for cut in step.passes)
    sides = (
        ("depth", shallowest, insert.ap_min_mm, "length"),
        ("feed", step.passes[0].fn_mm_rev, insert.fn_min_mm_rev, "feed"),
    )
    under = [
        f"{name} {words(value, kind)} against {words(least, kind)}"
        for name, value, least, kind in sides
        if value < least
    ]
    yield (
        f"This cut lies below the insert's window ({listed(under or ['just'])}), so the chip may not break. "
        "Clear it with a hook, with the spindle stopped."
    )


def _on_speed(explained: ExplainedStep, words: UnitFormatter) -> Iterator[str]:
    solved, passes = explained.solved, explained.step.passes
    context, settings = solved.problem.context, solved.cuts.settings
    slowest, floor = (
        min(cut.vc_m_min for cut in passes),
        min(context.built_up_edge.bue_speed_m_min, float(settings.base_vc[0])),
    )
    wanted, fastest = float(settings.wanted_vc[0]), max(cut.vc_m_min for cut in passes)
    flat_out = min(cut.rpm for cut in passes) >= context.spindle.highest_rpm
    short = _tears(explained) and fastest < _UNDER_WANTED * wanted and slowest < _AMPLE_SPEED * floor
    if flat_out and (short or (solved.problem.fixed_vc and fastest < _UNDER_FLOOR * wanted)):
        yield (
            f"The spindle cannot reach the {words(wanted, 'speed')} wanted: "
            f"its top speed of {words(context.spindle.highest_rpm, 'rpm')} gives {words(fastest, 'speed')}."
        )
    if slowest < _UNDER_FLOOR * floor and _tears(explained):
        yield (
            f"At {words(slowest, 'speed')} expect a built-up edge and a torn finish; "
            f"{context.job.material.name} cuts clean above about {words(floor, 'speed')}. A keen edge helps."
        )


def _tears(explained: ExplainedStep) -> bool:
    return explained.solved.problem.context.built_up_edge.bue_ra_um > _SLIGHT_TEARING_UM


def _on_finish(explained: ExplainedStep, words: UnitFormatter) -> Iterator[str]:
    problem = explained.solved.problem
    if problem.ra_max and explained.solved.cuts.promised_ra_um[0] > problem.ra_max * 1.001:
        usual = words(problem.ra_max, "roughness")
        likely, worst = (words.about(ra, "roughness") for ra in (explained.step.ra_um, explained.step.promised_ra_um))
        yield f"The usual Ra of {usual} cannot be promised here. Expect about {likely}, and at worst {worst}."


def _on_facing(explained: ExplainedStep, words: UnitFormatter) -> Iterator[str]:
    step, context = explained.step, explained.solved.problem.context
    if step.speed_lost_inside_mm is None or not explained.solved.problem.last:
        return
    job, floor = context.job, min(context.built_up_edge.bue_speed_m_min, step.passes[-1].vc_m_min)
    top_rpm = step.passes[-1].rpm if step.constant_rpm else step.rpm_limit
    rpm, torn_mm = words(top_rpm, "rpm"), formulas.diameter_at_speed_mm(floor, top_rpm)
    if step.speed_lost_inside_mm < job.start_diameter * 0.99:
        capped = words.about(step.speed_lost_inside_mm, "length", 3)
        text = f"Inside a diameter of {capped} the spindle stays at {rpm}, and"
    else:
        text = f"At a steady {rpm}"
    text += " the cutting speed falls toward the centre."
    if torn_mm > job.final_diameter and _tears(explained):
        inside = words.about(torn_mm, "length", 3)
        text += f" Inside {inside} it is below {words(floor, 'speed')}, too low for a good finish."
        if step.constant_rpm and top_rpm < context.spindle.highest_rpm / _AMPLE_SPEED:
            text += " Change up part-way if the chuck allows."
    yield text


def _on_bending(explained: ExplainedStep, words: UnitFormatter) -> Iterator[str]:
    solved, deflection_mm = explained.solved, explained.step.deflection_mm
    most_mm = solved.problem.context.constants.bending.most_mm[solved.problem.name]
    overloaded = solved.cuts.pass_force_n.max() > _OVER * solved.problem.most_force_n[solved.genes.allowance[0]]
    if solved.problem.beam and deflection_mm and (overloaded or deflection_mm > _OVER * most_mm):
        beam = solved.problem.beam.name
        cure = "Shorten the bar or use a thicker one." if beam == "bar" else "Shorten the stickout or support the work."
        yield f"The {beam} bends about {words.about(deflection_mm, 'length')} here: expect taper and chatter. {cure}"


def _on_life(explained: ExplainedStep, _: UnitFormatter) -> Iterator[str]:
    step, problem = explained.step, explained.solved.problem
    longest_min = max(cut.time_min for cut in step.passes)
    fails = step.tool_life_min < problem.context.constants.life.shortest_min
    if step.tool_life_min < 0.9 * min(problem.context.constants.life.choices_min):
        cure = "lower the speed" if problem.fixed_vc or not problem.context.job.tool_life else "raise tool_life"
        yield (
            f"At this speed an edge lasts {minutes(step.tool_life_min)}." + f" It may fail in the cut: {cure}." * fails
        )
    if longest_min > step.tool_life_min and not fails:
        lasts = minutes(step.tool_life_min)
        yield f"A pass takes {minutes(longest_min)} and an edge lasts {lasts}, so it must be changed part-way."


def _on_networks(explained: ExplainedStep, words: UnitFormatter) -> Iterator[str]:
    for answer in explained.networks.values():
        yield from map(words.converted, answer["flags"])


def _on_kc(explained: ExplainedStep, words: UnitFormatter) -> Iterator[str]:
    solved, job = explained.solved, explained.solved.problem.context.job
    chip_mm = solved.fn * float(solved.problem.sine[solved.position])
    usual = formulas.specific_force_n_mm2(chip_mm, job.material.kc1, job.material.mc)
    if job.kc and not 1 / _KC_OFF < job.kc / usual < _KC_OFF:
        yield (
            f"The given kc of {words(job.kc, 'pressure')} is far from the {words(round(usual, -1), 'pressure')} "
            f"usual for {job.material.name} here. Force and power may be {usual / job.kc:.1f} times those shown."
        )
