"""The code of a grooving, threading or drilling tool, explained on a terminal."""

from rich.console import RenderableType
from rich.text import Text

from expert.files.safe_text import printable
from expert.machining.wording import UnitFormatter
from expert.reports.tables import labelled_grid
from expert.results.tool_code import ToolCode


def tool_code_report(code: ToolCode, units: str) -> list[RenderableType]:
    """What kind of tool it is, then each part of its code."""
    facts, words = labelled_grid(label_style=""), UnitFormatter(units)
    named = (("Maker", code.maker), ("Grade", code.grade))
    for label, text in (*code.parts, *named):
        if text:
            facts.add_row(label, printable(words.converted(text)))
    return [Text(printable(f"{code.code}: {code.kind}"), style="bold"), "", facts]
