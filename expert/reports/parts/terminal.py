"""The advice for a part, for a terminal 80 columns wide."""

from collections.abc import Iterator

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from expert.files.safe_text import printable
from expert.machining.units import show_number, unit_name
from expert.reports import plan_text
from expert.reports.parts import text
from expert.reports.tables import ruled_table, section
from expert.reports.terminal import reason_line
from expert.results.part import PartAdvice, PartOperation, PartSetup

_MOST_REASONS, _MOST_NOTES = 3, 6


def render_part(advice: PartAdvice) -> RenderableType:
    """The part, the tool list, each set-up with its operations, the reasons and the warnings."""
    heading = (
        f"{text.title(advice)}: {text.size_line(advice)}, from {text.stock_line(advice)}",
        text.material_line(advice),
        plan_text.job_lines(advice.job)[-1],
    )
    parts: list[RenderableType] = [Text(printable(line), style="bold") for line in heading]
    if not advice.setups:
        parts += section("No plan", (f"{problem.key}: {problem.text}" for problem in advice.problems), "red")
        return Group(*parts, *section("Notes", advice.notes))
    parts += [Text(), Text(text.totals_line(advice), style="bold"), Text(), _tools_table(advice)]
    first = 1
    for number, setup in enumerate(advice.setups, 1):
        parts += [*section(f"Set-up {number}", setup.instructions), Text(), _operations_table(advice, setup, first)]
        first += len(setup.operations)
    parts += section("Why", _reasons(advice))
    parts += section("Warnings", text.warnings(advice), "yellow")
    notes = text.notes(advice)
    shown = notes if len(notes) <= _MOST_NOTES else [*notes[: _MOST_NOTES - 1], notes[-1]]
    parts += section("Notes", [*shown, "The sheet (--html) has every pass, reason and note."])
    return Group(*parts, Text(), Text(plan_text.STARTING_VALUES))


def _tools_table(advice: PartAdvice) -> Table:
    table, units = ruled_table(), advice.job.units
    for heading in ("T", "Tool", "Holder", "Edges"):
        table.add_column(heading, overflow="fold", justify="right" if heading in ("T", "Edges") else "left")
    for tool in advice.tools:
        name = f"{text.tool_name(tool, units)}\n{plan_text.joined(tool.insert.maker, text.tool_size(tool, units))}"
        table.add_row(
            str(tool.station), Text(printable(name)), Text(printable(text.tool_holding(tool, units))), str(tool.edges)
        )
    return table


def _operations_table(advice: PartAdvice, setup: PartSetup, first: int) -> Table:
    table, units = ruled_table(tight=True), advice.job.units
    table.add_column("\n#", justify="right")
    table.add_column("\nOperation", overflow="fold", max_width=26)
    for heading, kind in (
        ("T", ""),
        ("Passes", ""),
        ("ap", "length"),
        ("fn", "feed"),
        ("vc", "speed"),
        ("", "rpm"),
        ("Time", "time"),
    ):
        table.add_column(
            f"{heading}\n{unit_name(kind, units)}" if kind else f"\n{heading}", justify="right", overflow="fold"
        )
    for number, operation in enumerate(setup.operations, first):
        data = (values.replace("-", "-\n") for values in text.cutting_data(operation, units))
        name, time = (
            Text(printable(f"{operation.title}\n{operation.place}")),
            show_number(operation.time_min, "time", units),
        )
        table.add_row(str(number), name, str(operation.station), str(len(operation.remarks)), *data, time)
    return table


def _reasons(advice: PartAdvice) -> Iterator[str]:
    yield from map(reason_line, advice.reasons)
    operations: list[PartOperation] = [operation for setup in advice.setups for operation in setup.operations]
    for number, operation in enumerate(operations, 1):
        if operation.reasons:
            yield f"{number}. {operation.title}: {' '.join(map(reason_line, operation.reasons[:_MOST_REASONS]))}"
