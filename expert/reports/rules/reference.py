"""The rules and their vocabulary as Markdown."""

import re
from collections.abc import Mapping, Sequence
from itertools import groupby

from expert.files.safe_text import printable
from expert.machining.units import unit_name
from expert.operations.jobs.keys import JOB_KEYS
from expert.reports.rules.words import condition_lines, effect_lines, example_line
from expert.rules.library import Entry
from expert.rules.vocabulary import FLAG, UNIT_KINDS, Term

_HEAD = """\
# Rule reference

Every rule in force, by id, as `expert rules reference` printed it. Braces in a sentence stand for the job's own
figures. The manual's page on rules explains the syntax.
"""


def rule_reference(entries: Sequence[Entry]) -> str:
    """A page with a section for each family of ids."""
    lines = [_HEAD]
    for family, members in groupby(entries, key=lambda entry: entry["id"].partition("-")[0]):
        lines.append(f"## {family}\n")
        lines += map(_section, members)
    return "\n".join(lines)


def vocabulary_table(terms: Mapping[str, Term], heading: str) -> str:
    """A table of facts or columns, with each one's unit or values. The job reference has those that are job keys."""
    keys = {(name, key.meaning) for name, key in JOB_KEYS.items()}
    added = {name: term for name, term in terms.items() if (name, term.meaning) not in keys}
    rows = [f"| `{name}` | {term.meaning} | {_values(term)} |" for name, term in added.items()]
    return "\n".join([f"| {heading} | Meaning | Unit or values |", "|---|---|---|", *rows])


def _section(entry: Entry) -> str:
    lines = [f"- Features: {', '.join(entry['features'])}"]
    lines += [f"- When: {_plain('; '.join(condition_lines(entry['when'])) or 'always')}"]
    lines += [f"- Then {_plain(line)}" for line in effect_lines(entry["then"])]
    for word in ("from", "to"):
        if ids := entry[f"chains_{word}"]:
            lines.append(f"- Chains {word}: {', '.join(f'[{other}](#{other.lower()})' for other in ids)}")
    lines.append(f"- Source: {_plain(entry['source'])}")
    lines += [f"- Example that {_plain(example_line(example))}" for example in entry["examples"]]
    return "\n".join([f"### {entry['id']}\n", _plain(entry["because"]) + "\n", *lines, ""])


def _plain(text: str) -> str:
    return re.sub(r"([\\<>\[\]*`])", r"\\\1", printable(text))


def _values(term: Term) -> str:
    if term.kind in UNIT_KINDS:
        return unit_name(term.kind, "metric")
    return ", ".join(term.choices) or ("true, false" if term.kind == FLAG else term.kind)
