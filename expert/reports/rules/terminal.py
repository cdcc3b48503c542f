"""Show rules and the results of a check on the terminal."""

from collections.abc import Mapping, Sequence
from typing import Any

from rich.console import Group, RenderableType

from expert.errors import InputError
from expert.files.safe_text import printable
from expert.machining.wording import number_of
from expert.reports.rules.words import condition_lines, effect_lines, example_line
from expert.reports.tables import labelled_grid
from expert.rules.checking import Report
from expert.rules.library import Entry


def rule_list(entries: Sequence[Entry], switched_off: Mapping[str, str]) -> RenderableType:
    """Each rule's id, with its conditions and its reason."""
    grid = labelled_grid()
    for entry in entries:
        origin = "" if entry["origin"] == "built-in" else f" ({entry['origin']})"
        when = ", ".join(condition_lines(entry["when"])) or "always"
        grid.add_row(entry["id"], printable(f"When {when}{origin}\n{entry['because']}"))
    off = [f"Switched off: {', '.join(sorted(switched_off))}."] if switched_off else []
    return Group(grid, f"{number_of(len(entries), 'rule')}. `expert rules show ID` shows one in full.", *off)


def rule_page(entry: Entry) -> RenderableType:
    """Show one rule in full."""
    parts = {
        "Features": [", ".join(entry["features"])],
        "When": condition_lines(entry["when"]) or ["always"],
        "Then": effect_lines(entry["then"]),
        "Because": [entry["because"]],
        "Source": [entry["source"]],
        "Examples": [example_line(example) for example in entry["examples"]],
        "Chains from": [", ".join(entry["chains_from"])],
        "Chains to": [", ".join(entry["chains_to"])],
        "File": [entry["place"]],
    }
    grid = labelled_grid()
    for label, lines in parts.items():
        for number, line in enumerate(filter(None, lines)):
            grid.add_row("" if number else label, printable(line))
    return Group(f"{entry['id']} ({entry['origin']})", grid)


def check_lines(report: Report) -> list[str]:
    """List the findings, then a summary. Each starts with its file and line, so that an editor can jump to it."""
    findings = [*map(str, report.faults), *(f"{note} (note)" for note in report.notes)]
    checked = f"{number_of(report.rules, 'rule')} and {number_of(report.examples, 'example')} checked"
    verdict = number_of(len(report.faults), "fault") if report.faults else "no faults"
    notes = f", {number_of(len(report.notes), 'note')}" if report.notes else ""
    return [*map(printable, findings), f"{checked}: {verdict}{notes}."]


def check_data(report: Report) -> dict[str, Any]:
    """Give the results of a check as JSON data."""

    def listed(findings: list[InputError]) -> list[dict[str, str | None]]:
        return [{"place": finding.place, "key": finding.key, "text": finding.cause} for finding in findings]

    counts = {"rules": report.rules, "examples": report.examples}
    return {"format": 1, **counts, "faults": listed(report.faults), "notes": listed(report.notes)}
