"""Effects that cannot both be met, within one rule or between two."""

from collections.abc import Iterator
from typing import NamedTuple

from expert.rules.conditions import Conditions
from expert.rules.rule import Rule
from expert.rules.satisfiability import all_imply, impossible_name


class Contradiction(NamedTuple):
    """Two effects that conflict. A `soft` conflict still leaves a plan: a minimum or an `insist` is overruled."""

    effect: str
    text: str
    soft: bool = False


def contradictions(first: Rule, second: Rule) -> Iterator[Contradiction]:
    """Find what would conflict if both rules fired. They may be the same rule."""
    for name in first.conclude.keys() & second.conclude.keys():
        if first.conclude[name] != second.conclude[name]:
            values = " and ".join(str(rule.conclude[name]).lower() for rule in (first, second))
            yield Contradiction("conclude", f"{name} is concluded to be both {values}")
    for one, other in [(first, second), (second, first)][: 1 if first is second else 2]:
        yield from _crossed_limits(one, other)
        for effect in ("require", "insist"):
            if (wanted := getattr(one, effect)) and (text := _ruled_out(wanted, one, other, effect)):
                yield Contradiction(effect, text, soft=effect == "insist")


def _ruled_out(wanted: Conditions, one: Rule, other: Rule, effect: str) -> str | None:
    # A rule with `only_for` leaves the other tools alone, so it cannot remove them all.
    if one.only_for or not all_imply(wanted, other.only_for):
        return None
    rivals = (*other.require, *(other.insist if effect == "insist" else ()))
    if name := impossible_name((*wanted, *rivals)):
        return f"no insert has a {name} that meets both"
    if other.exclude and all_imply(wanted, other.exclude):
        return f"{other.id} excludes every insert that {one.id} asks for"
    return None


def _crossed_limits(floor: Rule, cap: Rule) -> Iterator[Contradiction]:
    for (quantity, side), least in floor.limit.items():
        most = cap.limit.get((quantity, "at_most"))
        crossed = side == "at_least" and isinstance(least, float) and isinstance(most, float) and least > most
        if crossed and not impossible_name((*floor.only_for, *cap.only_for)):
            yield Contradiction("limit", f"{quantity} must be at least {least:g} and at most {most:g}", soft=True)
