"""The plans of a trace: the answer itself, and for one plan its feed, speed, limits and score."""

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from expert.audit.limit_labels import limit_words
from expert.files.safe_text import printable
from expert.machining.units import unit_name
from expert.machining.wording import UnitFormatter, counted, listed, minutes
from expert.reports.audit.score_words import FACTORS, TERMS, in_words
from expert.reports.plan_text import span
from expert.reports.tables import ruled_table, section
from expert.reports.terminal import reason_line
from expert.results.advice import Reason
from expert.results.trace import Change, PlanPart, Prediction, StepPart, StepWorking, Trace

_LEAST_LOSS_TOLD = 0.0005


def answer_sections(trace: Trace, rank: int, words: UnitFormatter) -> list[RenderableType]:
    """One plan with its reasons and warnings, and the others in a line each; or why there is none."""
    advice = trace.advice
    parts = section("The answer: no plan", (f"{one.key}: {one.text}" for one in advice.problems), "red")
    for plan in (plan for plan in advice.plans if plan.rank == rank):
        title = f"The answer: plan {rank}, {words(plan.cut_time_min, 'time')} in cut, {plan.cost:.2f} a part"
        parts += section(title, (_step_line(step, words) for step in plan.steps))
        parts += section("Why", (reason_line(Reason(reason.rule, reason.text)) for reason in plan.reasons))
        parts += section("Warnings", plan.warnings, "yellow")
    parts += section("The other plans", (_other_line(plan, words) for plan in advice.plans if plan.rank != rank))
    return parts + section("Notes", (note for note in advice.notes if note not in trace.job.assumptions))


def plan_sections(trace: Trace, rank: int, words: UnitFormatter) -> list[RenderableType]:
    """How each step of a plan came by its feed and speed, how near it runs to each limit, and its score."""
    parts: list[RenderableType] = []
    for step in (step for plan in trace.plans if plan.rank == rank for step in plan.steps):
        lines = [
            *_chain("feed", step.networks.feed, step.corrections.fn, words),
            *_chain("speed", step.networks.speed, step.corrections.vc, words),
            *(
                f"The shop's test cuts {one.name} give the figures of {counted(one.passes_used_on)} of the passes."
                for one in step.calibrations
            ),
        ]
        parts += section(f"Plan {rank}, {step.step}: from prediction to cutting data", lines)
        parts += [Text(), Text(printable(f"Plan {rank}, {step.step}: limits, the tightest first"), style="bold")]
        parts += [_limits_table(step, words), *section(f"Plan {rank}, {step.step}: score", _score_lines(step))]
    return parts


def _insert_name(step: StepPart, words: UnitFormatter) -> str:
    return step.insert.owned_as or words.insert(step.insert.code, step.insert.grade)


def _step_line(step: StepPart, words: UnitFormatter) -> str:
    def spread(name: str, kind: str) -> str:
        return f"{span([getattr(cut, name) for cut in step.passes], kind, words.units)} {unit_name(kind, words.units)}"

    count = len(step.passes)
    return (
        f"{step.operation.capitalize()}: {_insert_name(step, words)} in a {step.holder} holder, {counted(count)} "
        f"pass{'es' * (count > 1)} of {spread('ap_mm', 'length')} at {spread('fn_mm_rev', 'feed')} and "
        f"{spread('vc_m_min', 'speed')} ({spread('rpm', 'rpm')}). An edge lasts {minutes(step.tool_life_min)}, "
        f"and Ra is {words(step.ra_um, 'roughness')}."
    )


def _other_line(plan: PlanPart, words: UnitFormatter) -> str:
    inserts = " then ".join(dict.fromkeys(_insert_name(step, words) for step in plan.steps))
    return f"Plan {plan.rank}, {inserts}, scores {plan.score:.3f}. {plan.differs or ''}".strip()


def _chain(kind: str, prediction: Prediction, changes: list[Change], words: UnitFormatter) -> list[str]:
    inputs = prediction.inputs
    asked = [words.insert(str(inputs["code"]))] if "code" in inputs else [f"grade {inputs.get('grade')}"]
    asked += [f"in {inputs.get('material_code') or 'ISO ' + str(inputs.get('iso_group'))}"]
    asked += [f"at {hardness:g} HV"] if isinstance(hardness := inputs.get("hardness_hv"), float) else []
    for name, unit_kind, what in (("ap_mm", "length", "a depth"), ("fn_mm_rev", "feed", "a feed")):
        asked += [f"with {what} of {words(value, unit_kind)}"] if isinstance(value := inputs.get(name), float) else []
    basis = "published figures" if prediction.basis == "published" else "figures partly estimated"
    first = f"For {' '.join(asked)}, the {kind} network predicts {words(prediction.output, kind)}, from {basis}."
    moves = [f"The {kind} is then {change.text}: {words(change.to, kind)}." for change in changes]
    return [" ".join([first, *prediction.flags]), *(moves or [f"That {kind} stands."])]


def _limits_table(step: StepWorking, words: UnitFormatter) -> Table:
    table = ruled_table(tight=True)
    for header in ("What", "Planned", "Allowed", "Set by"):
        table.add_column(header, overflow="fold")
    table.add_column("Margin", justify="right", overflow="fold")
    for limit in sorted(step.limits, key=lambda limit: limit.margin):
        table.add_row(*(Text(printable(cell)) for cell in limit_words(limit, words)), f"{limit.margin:z.0%}")
    return table


def _score_lines(step: StepWorking) -> list[str]:
    marks = [
        f"{term.ratio:.2f} for {in_words(term.term, TERMS)} (weight {term.weight:.0%})"
        for term in step.terms
        if term.weight
    ]
    losses = [
        f"{1 - factor:.1%} for {in_words(name, FACTORS)}"
        for name, factor in step.factors.items()
        if 1 - factor >= _LEAST_LOSS_TOLD
    ]
    return [
        f"It earns {listed(marks or ['nothing'])}. A plain reference cut earns 1, and higher is better.",
        *([f"From that it loses {'; '.join(losses)}."] if losses else []),
        f"The step scores {step.score:.3f}.",
    ]
