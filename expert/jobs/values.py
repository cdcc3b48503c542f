"""The kinds of value that a job's keys take, each read from what a person would type."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from numbers import Real
from typing import Any, NamedTuple

from expert.errors import InputError, did_you_mean, quoted
from expert.files import limits
from expert.files.headers import fold
from expert.files.safe_text import printable
from expert.machining.numerals import not_a_number, parse_number
from expert.machining.units import parse_quantity, show
from expert.materials.hardness import parse_hardness

OBJECTIVE_TERMS = ("time", "cost", "tool_life", "finish", "power", "rpm", "grade_fit", "snap")

# Spreadsheets save TRUE and FALSE in their user's language.
_YES = ("yes", "true", "y", "on", "1", "ja", "wahr", "oui", "vrai", "si", "verdadero", "vero")
_NO = ("no", "false", "n", "off", "0", "none", "nein", "falsch", "non", "faux", "falso")
_CURRENCY = re.compile("^[$\u00a3\u20ac\u00a5] ?| ?[$\u00a3\u20ac\u00a5]$")


class Ask(NamedTuple):
    """The question for a key, and why it is asked."""

    text: str
    why: str


@dataclass(frozen=True)
class JobKey:
    """A key that takes free text. `kind` is its kind of unit; `default` describes its default in words."""

    meaning: str
    default: str = ""
    kind: str | None = None
    least: float = 0
    most: float = 1e9
    _: KW_ONLY
    choices: tuple[str, ...] = ()
    aliases: tuple[tuple[str, str], ...] = ()
    # These two are filled in from the field that declares the key.
    type: Any = str
    ask: Ask | None = None

    @property
    def unstated(self) -> Any:
        """The value in a `Job` that leaves the key out: the default if that is one of the choices."""
        return self.parse(self.default) if self.default in self.choices else None

    def parse(self, value: object, units: str = "metric") -> Any:
        """The value in metric, checked."""
        return _text(value)

    def with_unit(self, value: Any, unit: str) -> Any:
        """Give the unit of its column to a value that is more than a bare number."""
        return value

    def schema(self) -> dict[str, Any]:
        """The JSON Schema of what may be written."""
        return {"type": ["string", "number", "null"]}


class MaterialName(JobKey):
    def parse(self, value: object, units: str = "metric") -> str:
        # A material number has four decimals, and a float drops the zero of 1.4310.
        return f"{value:.4f}" if isinstance(value, float) and value % 1 and round(value, 4) == value else _text(value)


class StatedHardness(JobKey):
    def parse(self, value: object, units: str = "metric") -> str:
        parse_hardness(text := _text(value))
        return text


class Choice(JobKey):
    def parse(self, value: object, units: str = "metric") -> str:
        return dict(self.aliases).get(fold(text := _text(value))) or choose(text, self.choices)

    def schema(self) -> dict[str, Any]:
        return {"enum": [*self.choices, *dict(self.aliases), None]}


@dataclass(frozen=True, kw_only=True)
class Flag(JobKey):
    choices: tuple[str, ...] = ("yes", "no")

    def parse(self, value: object, units: str = "metric") -> bool:
        word = fold(text := _text(value))
        if word not in _YES + _NO or text.startswith(("-", ".")):
            raise InputError(f"expected yes or no, got {quoted(text)}")
        return word in _YES

    def schema(self) -> dict[str, Any]:
        return {"enum": [True, False, "yes", "no", None]}


class Quantity(JobKey):
    """A number from `least` to `most`, with a unit if the key has a `kind`."""

    def parse(self, value: object, units: str = "metric") -> Any:
        number = self._number(value, units)
        if not self.least <= number <= self.most:
            least, most = self._shown(self.least, units), self._shown(self.most, units)
            raise InputError(f"expected {least} to {most}, got {self._seen(value, number, units)}")
        return number + 0.0

    def _number(self, value: object, units: str) -> float:
        return parse_quantity(value, self.kind, units) if self.kind else parse_number(_text(value))

    def _shown(self, number: float, units: str) -> str:
        return show(number, self.kind, units) if self.kind else f"{number:.12g}"

    def _seen(self, value: object, number: float, units: str) -> str:
        typed, shown = _text(value)[:40], self._shown(number, units)
        return shown if typed in (shown, shown.partition(" ")[0]) and len(shown) < 40 else repr(typed)

    def schema(self) -> dict[str, Any]:
        return {"type": ["number", "string", "null"], "minimum": 0}


class Count(Quantity):
    def parse(self, value: object, units: str = "metric") -> int:
        number = super().parse(value, units)
        # 1.000 is a thousand in much of the world.
        if number % 1 or re.fullmatch(r"\d+\.000", _text(value)):
            raise InputError(f"expected a whole number with no point or comma, got {quoted(_text(value))}")
        return int(number)


class Share(Quantity):
    def _number(self, value: object, units: str) -> float:
        text = _text(value)
        return parse_number(text[:-1]) / 100 if text.endswith("%") else parse_number(text)


class Rz(Quantity):
    def _number(self, value: object, units: str) -> float:
        if isinstance(value, str) and re.search(r"(?i)ra\b|ra ?\d|rms|^ ?n ?\d", value):
            raise InputError(f"{quoted(value)} is not Rz; give it as ra_max")
        return super()._number(re.sub("(?i)rz", "", value) if isinstance(value, str) else value, units)


class Money(Quantity):
    def _number(self, value: object, units: str) -> float:
        return parse_number(_CURRENCY.sub("", _text(value)))


class Steps(Quantity):
    def parse(self, value: object, units: str = "metric") -> tuple[float, ...]:
        if isinstance(value, str):
            text = re.sub(r"(?i)rpm|[\[\]]", " ", _text(value))
            value = text.split(";") if ";" in text else re.split(r"[\s,/|]+", text)
        steps = [item for item in _items(value) if not isinstance(item, str) or item.strip()]
        try:
            speeds = {Quantity.parse(self, step) for step in steps}
        except InputError as error:
            raise InputError(f"{error.cause}; list the steps with no thousands separator: 70, 400, 1250") from None
        return tuple(sorted(speeds))

    def schema(self) -> dict[str, Any]:
        return {"type": ["array", "string", "number", "null"], "items": {"type": ["number", "string"]}}


class Codes(JobKey):
    unstated = ()

    def parse(self, value: object, units: str = "metric") -> tuple[str, ...]:
        if isinstance(value, str):
            # A comma also separates a code from its grade, so only one before the next code's letters ends an entry.
            value = re.split(r"[;|\n]|,(?= {0,9}(?:[A-Za-z]{4}|$))", value.strip().strip("[]"))
        return tuple(dict.fromkeys(filter(None, map(_text, _items(value)))))

    def schema(self) -> dict[str, Any]:
        return {"type": ["array", "string", "null"], "items": {"type": "string"}}


class Names(Codes):
    """One name or a list of them. Each must be one of `choices`, if the key has any."""

    def parse(self, value: object, units: str = "metric") -> tuple[str, ...]:
        names = super().parse(re.split(r"[,;|\n]", value.strip().strip("[]")) if isinstance(value, str) else value)
        if not self.choices:
            return names
        return tuple(dict.fromkeys(dict(self.aliases).get(fold(name)) or choose(name, self.choices) for name in names))


class Objective(JobKey):
    """A name, which is checked where the objectives are known, or weights by term."""

    def parse(self, value: object, units: str = "metric") -> str | dict[str, float]:
        if isinstance(value, Mapping):
            return _weights(value.items())
        text = _text(value)
        if not re.search("[=:]", text):
            return slug(text)
        parts = re.split(r";|,(?!\d)|(?<=\d) (?=[A-Za-z])", re.sub("[{}\"']", "", text))
        return _weights(part.replace(":", "=").partition("=")[::2] for part in parts if part.strip())

    def schema(self) -> dict[str, Any]:
        weights = {term: {"type": "number", "minimum": 0} for term in OBJECTIVE_TERMS}
        return {"type": ["string", "object", "null"], "properties": weights, "additionalProperties": False}


def slug(name: str) -> str:
    """The name of a machine or an objective as it is stored.

    >>> slug(" Manual Lathe"), slug("tool_life")
    ('manual-lathe', 'tool-life')
    """
    return re.sub(r"[\s_-]+", "-", name.strip().lower())


def choose(text: str, choices: Iterable[str]) -> str:
    """The choice that `text` spells, whatever its case or spacing."""
    by_spelling = {fold(choice): choice for choice in choices}
    if fold(text) not in by_spelling:
        known = list(by_spelling.values())
        raise InputError(f"expected one of {', '.join(known)}, got {quoted(text)}.{did_you_mean(text, known)}")
    return by_spelling[fold(text)]


def _text(value: object) -> str:
    if isinstance(value, int) and abs(value) > 1e30:
        raise not_a_number("a huge number", "a word or a number")
    if not isinstance(value, str | Real):
        seen = "keys and values" if isinstance(value, dict) else f"a {type(value).__name__}"
        raise InputError(f"expected one word or number, got {'nothing' if value is None else seen}")
    text = str(value).removesuffix(".0") if isinstance(value, float) else str(value)
    if len(text) > limits.VALUE_CHARACTERS:
        raise InputError(f"the text is above the limit of {limits.VALUE_CHARACTERS:,} characters")
    return " ".join(printable(text).split())


def _items(value: object) -> list[object]:
    items = list(value) if isinstance(value, list | tuple) else [value]
    if len(items) > limits.LIST_ITEMS:
        raise InputError(f"the list is above the limit of {limits.LIST_ITEMS:,} entries")
    return items


def _weights(pairs: Iterable[tuple[object, object]]) -> dict[str, float]:
    weights: dict[str, float] = {}
    for name, weight in pairs:
        term = choose(_text(name), OBJECTIVE_TERMS)
        if term in weights:
            raise InputError(f"the weight of {term} is given twice; keep one")
        try:
            weights[term] = Quantity("weight", most=1e6).parse(weight)
        except InputError as error:
            raise InputError(f"the weight of {term}: {error.cause}") from None
    if not any(weight for term, weight in weights.items() if term != "snap"):
        raise InputError(f"expected a weight above 0 for one of {', '.join(OBJECTIVE_TERMS[:-1])}")
    return {term: weights[term] for term in OBJECTIVE_TERMS if term in weights}
