"""Render the plans of a trace, and the feed, speed, limits and score of one of them."""

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from expert.audit.labels import FACTORS, TERMS, in_words, limit_words
from expert.files.safe_text import printable
from expert.machining.units import unit_name
from expert.machining.wording import UnitFormatter, counted, listed, minutes
from expert.reports.plan_text import span
from expert.reports.tables import ruled_table, section
from expert.reports.terminal import reason_line
from expert.results.advice import Plan, Reason, Step
from expert.results.trace import Correction, Prediction, StepTrace, Trace

_LEAST_LOSS_SHOWN = 0.0005


def answer_sections(trace: Trace, rank: int, words: UnitFormatter) -> list[RenderableType]:
    """Render one plan with its reasons and warnings, and a line for each other plan; or why there is no plan."""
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
    """Render how each step's feed and speed were reached, its margin to each limit, and its score."""
    parts: list[RenderableType] = []
    for step in (step for plan in trace.plans if plan.rank == rank for step in plan.steps):
        lines = [
            *_correction_lines("feed", step.networks.get("feed"), step.corrections.get("fn", []), words),
            *_correction_lines("speed", step.networks.get("speed"), step.corrections.get("vc", []), words),
            *(
                f"The shop's test cuts {one.name} give the figures of {counted(one.passes_used_on)} of the passes."
                for one in step.calibrations
            ),
        ]
        parts += section(f"Plan {rank}, {step.step}: from prediction to cutting data", lines)
        parts += [Text(), Text(printable(f"Plan {rank}, {step.step}: limits, the tightest first"), style="bold")]
        parts += [_limits_table(step, words), *section(f"Plan {rank}, {step.step}: score", _score_lines(step))]
    return parts


def _insert_name(step: Step, words: UnitFormatter) -> str:
    return step.insert.owned_as or words.insert(step.insert.code, step.insert.grade or "")


def _step_line(step: Step, words: UnitFormatter) -> str:
    def spread(name: str, kind: str) -> str:
        return f"{span([getattr(cut, name) for cut in step.passes], kind, words.units)} {unit_name(kind, words.units)}"

    count, holder = len(step.passes), f" in a {step.holder} holder" if step.holder else ""
    results = [f"An edge lasts {minutes(step.tool_life_min)}"] if step.tool_life_min is not None else []
    results += [f"Ra is {words(step.ra_um, 'roughness')}"] if step.ra_um is not None else []
    return (
        f"{step.operation.capitalize()}: {_insert_name(step, words)}{holder}, {counted(count)} "
        f"pass{'es' * (count > 1)} of {spread('ap_mm', 'length')} at {spread('fn_mm_rev', 'feed')} and "
        f"{spread('vc_m_min', 'speed')} ({spread('rpm', 'rpm')})."
    ) + (f" {', and '.join(results)}." if results else "")


def _other_line(plan: Plan, words: UnitFormatter) -> str:
    inserts = " then ".join(dict.fromkeys(_insert_name(step, words) for step in plan.steps))
    return f"Plan {plan.rank}, {inserts}, scores {plan.score:.3f}. {plan.differs or ''}".strip()


def _correction_lines(
    kind: str, prediction: Prediction | None, changes: list[Correction], words: UnitFormatter
) -> list[str]:
    moves = [f"The {kind} is then {change.text}: {words(change.to, kind)}." for change in changes]
    if prediction is None or prediction.output is None:
        return moves
    inputs = prediction.inputs
    asked = [words.insert(str(inputs["code"]))] if "code" in inputs else [f"grade {inputs.get('grade')}"]
    asked += [f"in {inputs.get('material_code') or 'ISO ' + str(inputs.get('iso_group'))}"]
    asked += [f"at {hardness:g} HV"] if isinstance(hardness := inputs.get("hardness_hv"), int | float) else []
    for name, unit_kind, what in (("ap_mm", "length", "a depth"), ("fn_mm_rev", "feed", "a feed")):
        asked += (
            [f"with {what} of {words(value, unit_kind)}"] if isinstance(value := inputs.get(name), int | float) else []
        )
    basis = "published figures" if prediction.basis == "published" else "figures partly estimated"
    first = f"For {' '.join(asked)}, the {kind} network predicts {words(prediction.output, kind)}, from {basis}."
    return [" ".join([first, *prediction.flags]), *(moves or [f"That {kind} is not changed."])]


def _limits_table(step: StepTrace, words: UnitFormatter) -> Table:
    table = ruled_table(tight=True)
    for header in ("What", "Planned", "Allowed", "Set by"):
        table.add_column(header, overflow="fold")
    table.add_column("Margin", justify="right", overflow="fold")
    for limit in sorted(step.limits, key=lambda limit: limit.margin):
        table.add_row(*(Text(printable(cell)) for cell in limit_words(limit, words)), f"{limit.margin:z.0%}")
    return table


def _score_lines(step: StepTrace) -> list[str]:
    terms = [
        f"{term.ratio:.2f} for {in_words(term.term, TERMS)} (weight {term.weight:.0%})"
        for term in step.terms
        if term.weight
    ]
    losses = [
        f"{1 - factor:.1%} for {in_words(name, FACTORS)}"
        for name, factor in step.factors.items()
        if 1 - factor >= _LEAST_LOSS_SHOWN
    ]
    return [
        f"It scores {listed(terms or ['nothing'])}. The reference cut scores 1, and higher is better.",
        *([f"From that it loses {'; '.join(losses)}."] if losses else []),
        f"The step scores {step.score:.3f}.",
    ]
