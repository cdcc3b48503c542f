"""Render the results of replaying traces."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from rich.console import Group, RenderableType
from rich.text import Text

from expert.audit.differences import MISSING
from expert.audit.replay import MOST_DIFFERENCES, Replay
from expert.machining.wording import listed, number_of
from expert.reports.tables import section

_MOST_SHOWN = 8
_LONGEST_VALUE = 160
_OUTCOMES = {"same": "the same", "differs": "different", "edited": "edited", "unreadable": "unreadable"}


def render_replays(replays: Sequence[Replay]) -> RenderableType:
    """Render each failed trace with its differences and their causes, and then the totals."""
    parts: list[RenderableType] = []
    for one in replays:
        if one.verdict in ("differs", "edited"):
            title = "the advice differs" if one.verdict == "differs" else "the file was edited"
            parts += section(
                f"{one.trace}: {title}", [*_plan_lines(one), *_causes(one), *_difference_lines(one)], "red"
            )
        elif one.breaks:
            parts += section(f"{one.trace}: the advice is the same", _plan_lines(one), "red")
    counts = Counter(one.verdict for one in replays)
    outcomes = ", ".join(f"{counts[verdict]:,} {words}" for verdict, words in _OUTCOMES.items() if counts[verdict])
    total = [Text(f"{number_of(len(replays), 'trace')} replayed: {outcomes}.", style="bold")]
    if checked := [one.plan_holds for one in replays if one.verdict == "differs" and one.plan_holds is not None]:
        total.append(
            Text(f"Where the advice differs, the recorded plan still holds in {sum(checked):,} of {len(checked):,}.")
        )
    if changed := dict.fromkeys(part for one in replays if one.verdict == "same" for part in one.changed):
        total.append(Text(f"Some advice is the same although the {listed(changed)} changed."))
    return Group(*parts[1:], *([Text()] if parts else []), *total)


def _plan_lines(replay: Replay) -> list[str]:
    if replay.plan_holds:
        return ["The recorded plan still keeps today's rules and limits."]
    lead = ["The recorded plan does not hold today:"] * bool(replay.breaks)
    return lead + [f"{one.step.capitalize()}: {one.text}" if one.step else one.text for one in replay.breaks]


def _causes(replay: Replay) -> list[str]:
    causes = ["The file was edited after it was made: its checksum does not match."] * replay.edited
    if replay.changed:
        hint = " If it was made with a shop folder, give the same --shop." * (replay.changed != ("version",))
        causes.append(f"The {listed(replay.changed)} changed since the trace was made.{hint}")
    if replay.verdict == "edited":
        causes.append("The advice in it is what its job gives today, but the rest of it cannot be relied on.")
    return causes or [
        "The knowledge and the version are as recorded, and the checksum matches. Either the program or its "
        "libraries differ under the same version number, or the file was edited and its checksum recomputed."
    ]


def _difference_lines(replay: Replay) -> list[str]:
    if replay.error:
        return [f"{replay.error[0].upper()}{replay.error[1:]}"]
    found = replay.differences
    lines = [f"{one.where}: was {_shown(one.was)}, now {_shown(one.now)}" for one in found[:_MOST_SHOWN]]
    more = f"{'at least ' * (len(found) == MOST_DIFFERENCES)}{len(found) - _MOST_SHOWN}"
    return lines + [f"And {more} more, which --json lists."] * (len(found) > _MOST_SHOWN)


def _shown(value: Any) -> str:
    if value == MISSING:
        return MISSING
    if isinstance(value, dict):
        return _shown(value["text"]) if "text" in value else "present"
    text = "absent" if value is None else str(value)
    text = text if len(text) <= _LONGEST_VALUE else f"{text[:_LONGEST_VALUE]}..."
    return f'"{text}"' if isinstance(value, str) else text
