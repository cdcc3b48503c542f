"""Explain the advice for a whole part, from its trace alone."""

from rich.console import Group, RenderableType
from rich.text import Text

from expert.files.safe_text import printable
from expert.machining.wording import UnitFormatter, listed
from expert.reports.audit.explanation import EDITED
from expert.reports.tables import section
from expert.results.trace import Trace
from expert.results.trace_files import PartTraceFile


def render_part_explanation(file: PartTraceFile) -> RenderableType:
    """Why the part is made as it is, and the cuts that each have a trace of their own."""
    advice, words = file.trace.advice, UnitFormatter(file.trace.advice.units)
    parts: list[RenderableType] = [Text(printable(advice.name or "Unnamed part"), style="bold")]
    parts += section("Warning", [EDITED] * file.edited, "red")
    parts += section("Why there is no plan", [problem.text for problem in advice.problems], "red")
    parts += section("The set-ups and the tools", [reason.text for reason in advice.reasons])
    cuts = [f"Cut {number}: {_cut_line(cut, words)}" for number, cut in enumerate(file.trace.jobs, 1)]
    parts += section("The cuts, each of which --cut N explains", cuts)
    return Group(*parts, *section("About this record", [f"Made by insert-expert {file.trace.version}."]))


def _cut_line(cut: Trace, words: UnitFormatter) -> str:
    return listed(
        f"{step.operation} with {words.insert(step.insert.code, step.insert.grade or '')}, "
        f"{len(step.passes)} pass{'es' * (len(step.passes) > 1)}"
        for plan in cut.advice.plans[:1]
        for step in plan.steps
    )
