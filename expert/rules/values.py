"""Read the values of a rule file from text: mappings with known keys, numbers, flags and words."""

import math
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from expert.errors import InputError, did_you_mean
from expert.files.yaml_reader import YamlMap
from expert.machining.units import parse_quantity
from expert.rules.vocabulary import FLAG, NUMBER, TEXT, Term, Value, folded

DIGITS = 6
LARGEST_NUMBER = 1e9
FLAG_WORDS = {"true": True, "yes": True, "false": False, "no": False}
_MOST_LISTED = 12


@dataclass(frozen=True)
class Alias(Term):
    """A fact that rule files write under one name, and that is stored under another."""

    stored_as: str = ""


def stored_name(name: str, terms: Mapping[str, Term]) -> str:
    """The name under which the facts hold what a rule file calls `name`."""
    return term.stored_as if isinstance(term := terms[name], Alias) else name


def seen(value: object) -> str:
    """Describe a value for an error message."""
    if isinstance(value, dict | list):
        return ("a " if value else "an empty ") + ("mapping" if isinstance(value, dict) else "list")
    return "nothing" if value is None else repr(str(value)[:60])


def unknown(word: object, choices: Collection[str], what: str, key: str, place: str) -> InputError:
    """Make the error for an unknown word. It suggests the nearest choice, and lists them all if they are few."""
    listed = f" Expected one of: {', '.join(choices)}." if len(choices) <= _MOST_LISTED else ""
    return InputError(f"unknown {what} {seen(word)}.{did_you_mean(str(word), choices)}{listed}", key, place)


def as_mapping(value: Any, keys: Collection[str] | None, key: str, place: str, what: str = "key") -> YamlMap:
    """Check that the value is a mapping, is not empty, and has only the given keys."""
    if not isinstance(value, YamlMap) or not value:
        raise InputError(f"expected lines of the form `{what}: value`, found {seen(value)}", key, place)
    if keys is not None:
        for name in value:
            if name not in keys and value[name] is None and re.match(r"\d", str(name)):
                cause = f"a comma separates {seen(name)} from the number before it; write a decimal point"
                raise InputError(cause, key, value.place(name))
            if name not in keys:
                raise unknown(name, keys, what, key, value.place(name))
    return value


def as_text(value: Any, key: str, place: str) -> str:
    """Read text that is not empty, as one line."""
    if not isinstance(value, str) or not value.strip():
        hint = " Put text that starts with { in quotes." if isinstance(value, dict) else ""
        raise InputError(f"expected text, found {seen(value)}.{hint}", key, place)
    return " ".join(value.split())


def as_flag(value: Any, key: str, place: str) -> bool:
    """Read true or false."""
    if not isinstance(value, str) or value.lower() not in FLAG_WORDS:
        raise InputError(f"expected true or false, found {seen(value)}", key, place)
    return FLAG_WORDS[value.lower()]


def plain_number(text: str) -> float | None:
    """Parse a number. Return None if the text is not one, or if it is too large."""
    try:
        number = float(text)
    except ValueError:
        return None
    return number if math.isfinite(number) and abs(number) <= LARGEST_NUMBER and "_" not in text else None


def as_number(value: Any, kind: str, key: str, place: str) -> float:
    """Read a metric number, from a bare one or from text with a unit of the given kind."""
    if isinstance(value, str):
        if (number := plain_number(value)) is not None:
            return number
        if kind != NUMBER:
            try:
                return round(parse_quantity(value, kind), DIGITS)
            except InputError as error:
                raise InputError(error.cause, key, place) from None
    raise InputError(f"expected a number, found {seen(value)}", key, place)


def positive_number(value: Any, kind: str, key: str, place: str, most: float = LARGEST_NUMBER) -> float:
    """Read a number above 0 and at most `most`."""
    number = as_number(value, kind, key, place)
    if not 0 < number <= most:
        ceiling = f" and at most {most:g}" if number > most else ""
        raise InputError(f"expected a number above 0{ceiling}, found {seen(value)}", key, place)
    return number


def as_value(value: Any, term: Term, key: str, place: str) -> Value:
    """Read a value of a fact or column. Text gets the spelling of the choice that it matches."""
    if term.kind == FLAG:
        return as_flag(value, key, place)
    if term.kind != TEXT:
        return as_number(value, term.kind, key, place)
    if not isinstance(value, str):
        raise InputError(f"expected text, found {seen(value)}", key, place)
    if not term.choices or value in term.choices:
        return value
    for choice in term.choices:
        if folded(choice) == folded(value):
            return choice
    raise unknown(value, term.choices, "value", key, place)
