"""Conditions on a fact or a column: reading them, and testing a value or a whole column against them."""

import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from expert.errors import InputError
from expert.files.yaml_reader import YamlMap
from expert.machining.arrays import Mask
from expert.rules.values import (
    DIGITS,
    as_flag,
    as_mapping,
    as_number,
    as_text,
    as_value,
    positive_number,
    stored_name,
    unknown,
)
from expert.rules.vocabulary import FLAG, NUMBER, TEXT, Term, Value

COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "above": operator.gt,
    "at_least": operator.ge,
    "below": operator.lt,
    "at_most": operator.le,
}
OPERATORS = (*COMPARISONS, "in", "not", "starts_with", "known")


@dataclass(frozen=True)
class Reference:
    """A number that is a multiple of one of the job's facts."""

    fact: str
    times: float = 1.0


Amount = float | Reference


def amount_for(amount: Amount, facts: Mapping[str, Any]) -> float:
    """Evaluate the amount for this job."""
    return round(float(facts[amount.fact]) * amount.times, DIGITS) if isinstance(amount, Reference) else amount


def written_amount(amount: Amount) -> float | dict[str, Any]:
    """The amount as a rule file writes it."""
    if not isinstance(amount, Reference):
        return amount
    return {"fact": amount.fact} | ({} if amount.times == 1 else {"times": amount.times})


@dataclass(frozen=True)
class Condition:
    """One line of conditions. Every part must hold. An unknown value meets only `known: false`.

    `matches` says whether a written name covers a value, where more than equal text does. `off_scale` stands for a
    value that is unknown because it lies beyond the end of its scale.
    """

    name: str
    allowed: tuple[Value, ...] | None = None
    barred: tuple[Value, ...] = ()
    bounds: tuple[tuple[str, Amount], ...] = ()
    prefix: str = ""
    known: bool = True
    term: Term = field(default=Term(""), compare=False)
    matches: Callable[[str, str], bool] | None = None
    off_scale: float | None = None

    def __call__(self, value: Any) -> bool:
        """Test a value. Comparisons with other facts are left to `mask`."""
        if isinstance(value, list | tuple):
            return self._holds_of_list(value)
        value = self.off_scale if value is None else value
        if value is None or value == "":
            # An empty cell is unknown, so `holder: {known: false}` finds the inserts without one.
            return not self.known or (value == "" and self._holds_of_empty_text())
        if not self.known:
            return False
        if isinstance(value, str) and not self.term.choices:
            return self._holds_of_free_text(value)
        if (self.allowed is not None and value not in self.allowed) or value in self.barred:
            return False
        if self.prefix and not value.casefold().startswith(self.prefix.casefold()):
            return False
        return all(isinstance(bound, Reference) or COMPARISONS[side](value, bound) for side, bound in self.bounds)

    def _holds_of_list(self, items: Sequence[Any]) -> bool:
        """A list, such as a job's makers, matches if any item does and none is barred."""
        if not items:
            return self(None)
        return any(map(self, items)) and all(map(Condition(self.name, barred=self.barred, term=self.term), items))

    def _holds_of_empty_text(self) -> bool:
        return (self.allowed is not None or bool(self.barred)) and self._holds_of_free_text("")

    def _holds_of_free_text(self, text: str) -> bool:
        def fold(value: Value) -> str:
            return self.term.fold(str(value)) if value else ""

        def among(names: tuple[Value, ...]) -> bool:
            if fold(text) in map(fold, names):
                return True
            return any(self.matches(str(name), text) for name in names if name and text) if self.matches else False

        if self.allowed is not None and not among(self.allowed):
            return False
        return not among(self.barred) and fold(text).startswith(fold(self.prefix))

    def references(self) -> Iterator[str]:
        """The facts that it compares with."""
        return (bound.fact for _, bound in self.bounds if isinstance(bound, Reference))

    def mask(self, column: NDArray[Any], facts: Mapping[str, Any]) -> Mask:
        """Test each cell of a column of a tool table."""
        if not self.term.numeric:
            cells = column.tolist()
            verdicts = {value: self(value) for value in set(cells)}
            return np.fromiter(map(verdicts.__getitem__, cells), bool, len(cells))
        holds: Mask = np.isnan(column) != self.known
        if self.allowed is not None or self.barred:
            rounded = np.round(column, DIGITS)
            holds &= ~np.isin(rounded, self.barred)
            if self.allowed is not None:
                holds &= np.isin(rounded, self.allowed)
        for side, bound in self.bounds:
            holds &= COMPARISONS[side](column, amount_for(bound, facts))
        return holds

    def written(self) -> Any:
        """The condition as a rule file writes it."""
        parts: dict[str, Any] = {side: written_amount(bound) for side, bound in self.bounds}
        if self.prefix:
            parts["starts_with"] = self.prefix
        if self.barred:
            parts["not"] = self.barred[0] if len(self.barred) == 1 else list(self.barred)
        if self.allowed is not None:
            if len(self.allowed) == 1 and not parts:
                return self.allowed[0]
            parts["in"] = list(self.allowed)
        return parts if parts and self.known else parts | {"known": self.known}


Conditions = tuple[Condition, ...]


def can_all_hold(conditions: Conditions) -> bool:
    """Whether some value meets all these conditions on one fact or column."""
    return any(all(condition(value) for condition in conditions) for value in boundary_values(conditions))


def boundary_values(conditions: Conditions) -> list[Any]:
    """Pick one value from each interval in which these conditions, all on one name, give the same results."""
    term = conditions[0].term
    if term.choices:
        return [*term.choices, None]
    if term.kind == FLAG:
        return [True, False, None]
    named: list[Any] = [value for condition in conditions for value in (*(condition.allowed or ()), *condition.barred)]
    if term.kind == TEXT:
        return [*named, *(condition.prefix + "\0" for condition in conditions), None]
    named += [bound for condition in conditions for _, bound in condition.bounds if not isinstance(bound, Reference)]
    marks = sorted({0.0, *named})
    between = [(low + high) / 2 for low, high in pairwise(marks)]
    # No quantity with a unit is negative in a job or a catalog.
    lowest = [marks[0] - 1] if term.kind == NUMBER else []
    return [value for value in (*marks, *between, marks[-1] + 1) if lowest or value >= 0] + [*lowest, None]


def read_conditions(
    parent: YamlMap, key: str, terms: Mapping[str, Term], what: str, facts: Mapping[str, Term] | None = None
) -> Conditions:
    """Read the conditions under `key`. Where `facts` is given, a bound may be one of those facts."""
    lines = as_mapping(parent.get(key), terms, key, parent.place(key), what)
    return tuple(_read_condition(name, lines, terms, facts) for name in lines)


def read_amount(value: Any, kind: str, key: str, place: str, facts: Mapping[str, Term] | None) -> Amount:
    """Read a number, or `{fact: NAME, times: FACTOR}` where `facts` is given."""
    if facts is None or not isinstance(value, YamlMap):
        return as_number(value, kind, key, place)
    parts = as_mapping(value, ("fact", "times"), key, place)
    name = as_text(parts.get("fact"), "fact", place)
    if name not in facts or not facts[name].numeric:
        raise unknown(name, [fact for fact in facts if facts[fact].numeric], "numeric fact", key, place)
    return Reference(stored_name(name, facts), positive_number(parts.get("times", "1"), NUMBER, "times", place))


def _read_condition(
    name: str, lines: YamlMap, terms: Mapping[str, Term], facts: Mapping[str, Term] | None
) -> Condition:
    spec, term, place = lines[name], terms[name], lines.place(name)

    def values(listed: Any) -> tuple[Value, ...]:
        return tuple(as_value(value, term, name, place) for value in (listed if isinstance(listed, list) else [listed]))

    if not isinstance(spec, YamlMap):
        condition = Condition(name, allowed=values(spec), term=term)
    else:
        for word in as_mapping(spec, OPERATORS, name, place, "operator"):
            if (word in COMPARISONS and not term.numeric) or (word == "starts_with" and term.kind != TEXT):
                kind = NUMBER if term.numeric else term.kind
                raise InputError(f"`{word}` cannot be used here, since this is a {kind}", name, place)
        condition = Condition(
            name,
            allowed=values(spec["in"]) if "in" in spec else None,
            barred=values(spec["not"]) if "not" in spec else (),
            bounds=tuple(
                (side, read_amount(spec[side], term.kind, name, place, facts)) for side in COMPARISONS if side in spec
            ),
            prefix=as_text(spec["starts_with"], name, place) if "starts_with" in spec else "",
            known=as_flag(spec.get("known", "true"), name, place),
            term=term,
        )
        if not condition.known and len(spec) > 1:
            raise InputError("`known: false` must be alone: an unknown value meets no other condition", name, place)
    if not can_all_hold((condition,)):
        raise InputError("no value meets this condition, so the rule can never fire", name, place)
    return replace(condition, name=stored_name(name, terms))
