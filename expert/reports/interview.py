"""The questions of `expert consult`, and its help, for the terminal."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from rich.console import RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from expert.files.safe_text import printable
from expert.files.shop import Shop
from expert.interview.questions import FINISH, Question
from expert.interview.state import Interview
from expert.jobs.machines import load_machines
from expert.machining.units import from_metric, unit_name
from expert.machining.wording import significant
from expert.operations.jobs.keys import JOB_KEYS
from expert.reports.tables import section

WELCOME = (
    "Describe the job. Enter takes the [default], and Tab completes.\n"
    "At any question: ? says why it is asked, back goes back, quit leaves."
)
HINT = "Next: why, why not CODE, compare, change, save or quit. ? explains them."
_MOST_RULES_QUOTED = 3
_COMMANDS = (
    ("change", "Pick an answer to change, and see the effect."),
    ("KEY VALUE", "Change it at once: length 120, finish 0.8, machine bench-lathe, inserts CCMT09T304. "
     "Some need one word: dry, interrupted, tailstock, inch."),
    ("clear KEY", "Return an answer to its default."),
    ("back", "Undo the last change."),
    ("why [N]", "The reasons for plan N."),
    ("why RULE", "The full text of a rule that a reason cites: why SETUP-001."),
    ("why not CODE", "Why another insert was not chosen: why not DNMG 150608."),
    ("calculation [N]", "How plan N's feed and speed were calculated, and how close it is to each limit."),
    ("compare [N ...]", "The plans side by side."),
    ("show", "The whole advice, as expert recommend prints it."),
    ("save [FILE]", "Save the job as YAML."),
    ("save sheet [FILE]", "Write plan 1 as a set-up sheet to print."),
    ("save machine [NAME]", "Save the machine as a profile in a shop folder."),
    ("quit", "Leave."),
)  # fmt: skip


def remark(text: str, style: str = "") -> RenderableType:
    """A sentence indented under its question."""
    return Padding(Text(printable(text), style=style), (0, 0, 0, 2), expand=False)


def prompt_line(question: Question) -> str:
    """The line on which the answer is typed.

    >>> prompt_line(Question("length", "Length of cut", "", "50 mm", "mm"))
    'Length of cut (mm) [50 mm]: '
    """
    inline = "/".join(question.choices) if "yes" in question.choices else question.unit
    default = question.default if len(question.default) <= 30 else f"{question.default[:27]}..."
    return printable(f"{question.text}{f' ({inline})' * bool(inline)}{f' [{default}]' * bool(default)}: ")


def lead_in(question: Question, shop: Shop, units: str) -> list[RenderableType]:
    """What comes before the prompt: the choices by number."""
    if question.key == "machine":
        return [_machines(shop, units)]
    if not question.choices or "yes" in question.choices:
        return []
    return [remark("  ".join(f"{number} {choice}" for number, choice in enumerate(question.choices, 1)))]


def why_asked(question: Question, shop: Shop) -> list[RenderableType]:
    """The answer to `?`. A follow-up question also quotes the rules behind it."""
    parts = [remark(question.why)]
    if question.key == "machine":
        parts.append(_grid((name, machine.description) for name, machine in load_machines(shop).items()))
    if question.firings:
        parts.append(remark("These rules hold for one answer and not for another:"))
        quoted = question.firings[:_MOST_RULES_QUOTED]
        parts.append(_grid((one.rule_id, " ".join(filter(None, (one.text, one.warning)))) for one in quoted))
    return parts


def command_help() -> RenderableType:
    """All that can be typed after a result."""
    return _grid(_COMMANDS)


def command_line(words: Iterable[object]) -> str:
    """A command to copy. It uses double quotes, which work in every shell.

    >>> command_line(["recommend", "my shaft.yaml"])
    '  expert recommend "my shaft.yaml"'
    """
    here = Path.cwd()
    texts = (
        str(word.relative_to(here) if isinstance(word, Path) and word.is_relative_to(here) else word) for word in words
    )
    return "  expert " + " ".join(text if re.fullmatch(r"[\w./:-]+", text) else f'"{text}"' for text in texts)


def assumed_section(interview: Interview) -> list[RenderableType]:
    """The defaults that were not asked about and that some rule depends on."""
    said = [f"{_spaced(one.key)}: {interview.standing(one.key)}" for one in interview.follow_ups]
    said = [part for part in said if not part.endswith("not set")]
    return section("Assumed (to correct one, type its name)", [f"{'; '.join(said)}."] if said else [])


def changeable_keys(interview: Interview) -> list[str]:
    """The keys worth listing: the opening ones, those answered, and those that a rule depends on."""
    further = [key for key in JOB_KEYS if key in interview.answers or key in interview.settled]
    follow_ups = [question.key for question in interview.follow_ups]
    keys = dict.fromkeys([*interview.opening, *further, *follow_ups, "objective", "inserts"])
    return [key for key in keys if key not in ("ra_max", "operation")]


def answers_table(interview: Interview, keys: Sequence[str]) -> RenderableType:
    """Each key by number, with its current answer."""
    stated = {*interview.answers, *interview.settled, FINISH}
    return _grid(
        (f"{number:>2} {_spaced(key)}", interview.standing(key) + " (default)" * (key not in stated))
        for number, key in enumerate(keys, 1)
    )


def _machines(shop: Shop, units: str) -> RenderableType:
    cells = [
        f"{number} {name}, {_power(machine.power, units)}"
        for number, (name, machine) in enumerate(load_machines(shop).items(), 1)
    ]
    rows = (len(cells) + 1) // 2
    return _grid(zip(cells[:rows], [*cells[rows:], ""], strict=False))


def _power(power_kw: float, units: str) -> str:
    return f"{significant(from_metric(power_kw, 'power', units), 2):g} {unit_name('power', units)}"


def _grid(rows: Iterable[tuple[str, str]]) -> RenderableType:
    grid = Table.grid(padding=(0, 2))
    grid.add_column(overflow="fold", max_width=36)
    grid.add_column(overflow="fold")
    for row in rows:
        grid.add_row(*(Text(printable(cell)) for cell in row))
    return Padding(grid, (0, 0, 0, 2), expand=False)


def _spaced(key: str) -> str:
    return key.replace("_", " ")
