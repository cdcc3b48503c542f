"""Render the summary of a batch."""

from pathlib import Path

from rich.console import Group, RenderableType
from rich.text import Text

from expert.batch.summary import InsertDemand, Summary
from expert.files.safe_text import printable
from expert.machining.wording import UnitFormatter, number_of
from expert.reports.plan_text import STARTING_VALUES
from expert.reports.tables import ruled_table, section

NEED_HEADERS = ("Insert", "Grade", "Jobs", "Edges", "Inserts", "Supply", "Maker")


def render_summary(summary: Summary, out: Path, units: str) -> RenderableType:
    """Render the job counts, the first failures, and the inserts that the first plans need."""
    counts, jobs = summary.counts, number_of(summary.jobs, "job")
    ended = f"{counts['ok']:,} ok, {counts['infeasible']:,} infeasible, {counts['invalid']:,} invalid"
    parts: list[RenderableType] = [Text(printable(f"{jobs}: {ended}. The results are in {out}."), style="bold")]
    not_shown = summary.failed - len(summary.first_failures)
    failures = summary.first_failures + [f"And {not_shown:,} more, listed in the results."] * (not_shown > 0)
    parts += section("Jobs with no plan", failures, "red")
    if needs := summary.needs:
        table = ruled_table()
        for header in NEED_HEADERS:
            table.add_column(header, justify="right" if header.endswith("s") else "left", overflow="fold")
        for need in needs:
            table.add_row(*(Text(printable(str(cell))) for cell in need_cells(need, units)))
        title = Text("Inserts to buy, and edges needed, for each job's quantity", style="bold")
        parts += [Text(), title, table, Text(), Text(STARTING_VALUES)]
    return Group(*parts)


def need_cells(need: InsertDemand, units: str) -> list[str | int]:
    """A row under NEED_HEADERS."""
    code = need.code if need.owned else UnitFormatter(units).insert(need.code)
    supply = "owned" if need.owned else f"buy, now in {need.current_grade}" if need.current_grade else "buy"
    return [code, need.grade, need.jobs, need.edges, need.inserts, supply, need.maker]
