"""The networks' answers and errors, for the terminal."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from rich.console import RenderableType
from rich.table import Table

from expert.files.safe_text import printable
from expert.networks.acceptance import AcceptanceCheck
from expert.networks.evaluation import NetworkEvaluation
from expert.networks.loading import STALE
from expert.networks.predict_table import PredictedRow
from expert.reports.tables import ruled_table

_UNITS = {"speed": "Rows", "feed": "Codes", "general": "Rows"}


def render_answers(answers: Sequence[PredictedRow]) -> Iterator[RenderableType]:
    """A row for each answer, then the flags and notes by line."""
    table = _table(("Line", "Insert", "Grade", "Material"), ("fn\nmm/rev", "vc\nm/min", "at fn"))
    for answer in answers:
        names = (printable(name or "") for name in (answer.insert, answer.grade, answer.material))
        figures = ((answer.fn_mm_rev, ".3f"), (answer.vc_m_min, ".0f"), (answer.vc_at_fn_mm_rev, ".3f"))
        table.add_row(
            str(answer.line), *names, *("" if value is None else format(value, form) for value, form in figures)
        )
    yield table
    yield "\nSpeeds are for 15 minutes of life. No rule or limit is applied."
    for title, remarks in (("Flags", [one.flags for one in answers]), ("Notes", [one.notes for one in answers])):
        if any(remarks):
            yield f"\n{title}"
        for answer, texts in zip(answers, remarks, strict=True):
            yield from (printable(f"- Line {answer.line}: {text}") for text in texts)


def render_evaluation(evaluation: NetworkEvaluation) -> Iterator[RenderableType]:
    """Each network's errors by ISO group, then the checks."""
    figures = evaluation.to_dict()
    for name in evaluation.networks:
        yield from _errors(name, figures[name])
    checks = _table(("Check",), ("Measured", "Limit", ""))
    for check in evaluation.checks:
        checks.add_row(check.name, _per_cent(check.value, 2), _limit(check), "ok" if check.passed else "FAILED")
    yield checks
    if evaluation.stale:
        yield f"\n{STALE}"


def _errors(name: str, figures: Mapping[str, Any]) -> Iterator[RenderableType]:
    layers = "-".join(map(str, figures["hidden_layers"]))
    yield f"{name.capitalize()} network: {figures['members']} x {layers} hidden units. Mean error:"
    table = _table(("ISO group",), (_UNITS[name], "Tested", "Fitted", "Held out", "Linear, held out"))
    for group, of_group in {**figures["by_iso_group"], "All": figures}.items():
        errors = (_per_cent(of_group[key]) for key in ("fitted_error", "held_out_error", "linear_error"))
        table.add_row(group, str(of_group["units"]), str(of_group["units_held_out"]), *errors)
    yield table
    yield f"Nine in ten held-out points are within {_per_cent(figures['held_out_error_90th_percentile'])}."
    if name == "speed":
        alone = _per_cent(figures["held_out_error_alone"])
        yield f"That includes the ratios to the maker's other grades. The network's own held-out error is {alone}."
    if name == "general":
        yield "It answers for a grade with no published speed, so whole grades are held out."
        alone = _per_cent(figures["held_out_error_alone"])
        yield f"Without the maker's level and the margin of caution, its own held-out error is {alone}."
    if figures["unsearched_error"] is not None:
        unseen = _per_cent(figures["unsearched_error"])
        yield f"Final error, on {_UNITS[name].lower()} that the architecture search never saw: {unseen}."
    yield ""


def _table(left: Sequence[str], right: Sequence[str]) -> Table:
    table = ruled_table(collapse_padding=True)
    for header in left:
        table.add_column(header, overflow="fold")
    for header in right:
        table.add_column(header, justify="right", no_wrap=True)
    return table


def _limit(check: AcceptanceCheck) -> str:
    return f"{'>=' if check.at_least else '<='} {check.limit * 100:g}%"


def _per_cent(share: float | None, decimals: int = 1) -> str:
    return "-" if share is None else f"{share:.{decimals}%}"
