"""A rule's sentences, with placeholders that can show only this job's facts."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from string import Formatter
from typing import Any

from expert.errors import InputError, did_you_mean
from expert.jobs.sizes import show_about, show_bar
from expert.machining.units import show
from expert.rules.values import as_text, plain_number, stored_name
from expert.rules.vocabulary import UNIT_KINDS, Term

_NUMBER_FORMAT = re.compile(r"\d?(\.\d)?[fg%]|d")


@dataclass(frozen=True)
class _Placeholder:
    subject: str | float
    style: str

    def fill(self, facts: Mapping[str, Any]) -> str:
        value = facts.get(self.subject) if isinstance(self.subject, str) else self.subject
        if value is None:
            return "unknown"
        if self.style in UNIT_KINDS:
            units = facts.get("units") or "metric"
            if self.subject == "bar_diameter":
                return show_bar(value, units)
            return (show if isinstance(self.subject, str) else show_about)(value, self.style, units)
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, str):
            return value
        return format(value, ".0f" if self.style == "d" else self.style or "g")


@dataclass(frozen=True)
class Template:
    """Text such as `{stock:length} of stock`, `{slenderness:.1f} diameters` or `at most {0.4:length}`."""

    text: str
    parts: tuple[str | _Placeholder, ...]

    def fill(self, facts: Mapping[str, Any]) -> str:
        """Fill in the sentence for one job, in that job's units."""
        return "".join(part if isinstance(part, str) else part.fill(facts) for part in self.parts)


def read_template(value: Any, facts: Mapping[str, Term], key: str, place: str) -> Template:
    """Read a sentence. Each placeholder must name a fact or a fixed quantity."""
    text = as_text(value, key, place)
    try:
        pieces = list(Formatter().parse(text))
    except ValueError as error:
        raise InputError(f"bad placeholder: {error}. Write {{{{ or }}}} for a brace itself.", key, place) from None
    parts: list[str | _Placeholder] = []
    for literal, name, style, conversion in pieces:
        parts.append(literal)
        if name is None:
            continue
        if fault := _fault(name, style or "", conversion, facts):
            raise InputError(f"bad placeholder {{{name[:40]}}}: {fault}", key, place)
        parts.append(_Placeholder(stored_name(name, facts) if name in facts else float(name), style or ""))
    return Template(text, tuple(parts))


def _fault(name: str, style: str, conversion: str | None, facts: Mapping[str, Term]) -> str | None:
    if conversion:
        return f"!{conversion} is not allowed."
    if name not in facts:
        if plain_number(name) is None:
            return f"it names no fact.{did_you_mean(name, facts)}"
        return None if style in UNIT_KINDS else f"a fixed quantity needs one of the kinds {', '.join(UNIT_KINDS)}."
    term = facts[name]
    if not style:
        return None
    if not term.numeric:
        return f"it is no number, so it cannot be shown as {style[:20]!r}."
    if style in UNIT_KINDS:
        return f"it is a {term.kind}, not a {style}." if term.kind in UNIT_KINDS and term.kind != style else None
    if not _NUMBER_FORMAT.fullmatch(style):
        return f"expected a format such as .1f or a kind such as length, found {style[:20]!r}."
    return None
