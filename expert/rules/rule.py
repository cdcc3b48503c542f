"""A rule as read from its file, and the kinds of rule set."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Protocol

from expert.files.shop import Shop
from expert.files.yaml_reader import YamlMap
from expert.rules.conditions import Amount, Conditions, Reference, written_amount
from expert.rules.scope import Vocabulary, combine
from expert.rules.templates import Template
from expert.rules.vocabulary import Term, Value

INSERT_EFFECTS = ("require", "exclude", "insist", "prefer", "only_for")


class Effect(Protocol):
    """An effect that only one kind of rule set has."""

    def written(self) -> dict[str, Any]:
        """The effect as a rule file writes it."""


# Reads such an effect from the `then` mapping, given the facts that exist.
EffectReader = Callable[[YamlMap, Mapping[str, Term]], Effect]


@dataclass(frozen=True, eq=False)
class RuleSetKind:
    """The folder of a set of rules, the words of each operation, and any facts and effects that only this set has.

    `example_facts` gives the facts of each step of an example's job.
    """

    folder: str
    vocabularies: tuple[Vocabulary, ...]
    example_facts: Callable[[YamlMap, Shop], list[dict[str, Any]]]
    facts: Mapping[str, Term] = field(default_factory=dict)
    effects: Mapping[str, EffectReader] = field(default_factory=dict)
    unread_folders: frozenset[str] = frozenset()
    """Folders of built-in rules that are not needed. They still count in the digest."""
    with_examples: bool = True
    """Whether the examples of built-in rules are read. They are half of each file, and no plan needs them."""

    @property
    def patterns(self) -> tuple[str, ...]:
        return f"{self.folder}/**/*.yaml", f"{self.folder}/**/*.yml"

    @cached_property
    def words(self) -> Vocabulary:
        """The words of all operations together."""
        return combine(self.vocabularies)


@dataclass(frozen=True, eq=False)
class RuleFile:
    """Where a rule was read. `own` marks a shop's file, and `scoped` one that states its `features`."""

    place: str
    own: bool
    features: frozenset[str]
    scoped: bool


@dataclass(frozen=True)
class Example:
    """A job, any facts that only this kind of rule set has, and whether the rule fires in some step of it."""

    job: YamlMap
    facts: Mapping[str, Value]
    fires: bool
    place: str


@dataclass(frozen=True, eq=False)
class Rule:
    """One rule. `further` holds the effects that only its kind of rule set has."""

    id: str
    place: str
    file: RuleFile
    features: frozenset[str]
    when: Conditions
    because: Template
    source: str
    examples: tuple[Example, ...]
    conclude: Mapping[str, Value]
    require: Conditions
    exclude: Conditions
    insist: Conditions
    prefer: Conditions
    only_for: Conditions
    weight: float
    limit: Mapping[tuple[str, str], Amount]
    scale: Mapping[str, float]
    warn: Template | None
    otherwise: Template | None
    refuse: tuple[str, Template] | None
    further: Mapping[str, Effect]

    @property
    def own(self) -> bool:
        """Whether it is a shop's rule."""
        return self.file.own

    @cached_property
    def references(self) -> tuple[str, ...]:
        """The facts that its effects compare with. It fires only where they are known."""
        names = [name for effect in INSERT_EFFECTS for line in getattr(self, effect) for name in line.references()]
        names += [amount.fact for amount in self.limit.values() if isinstance(amount, Reference)]
        return tuple(dict.fromkeys(names))

    @cached_property
    def reads(self) -> tuple[str, ...]:
        """Every fact that its firing depends on."""
        return tuple(dict.fromkeys([*(condition.name for condition in self.when), *self.references]))

    def effects(self) -> dict[str, Any]:
        """Its `then`, JSON-able and in the words of a rule file. The parts inside it are shared: do not change them."""
        return dict(self._effects)

    @cached_property
    def _effects(self) -> dict[str, Any]:
        limits: dict[str, dict[str, Any]] = {}
        for (quantity, side), amount in self.limit.items():
            limits.setdefault(quantity, {})[side] = written_amount(amount)
        effects = {
            "conclude": dict(self.conclude),
            **{effect: written(getattr(self, effect)) for effect in INSERT_EFFECTS},
            "weight": self.weight if self.prefer or self.insist else None,
            "otherwise": self.otherwise and self.otherwise.text,
            "limit": limits,
            "scale": dict(self.scale),
            "warn": self.warn and self.warn.text,
            "refuse": self.refuse and {"key": self.refuse[0], "text": self.refuse[1].text},
        }
        further = {name: effect.written() for name, effect in self.further.items()}
        return {name: effect for name, effect in effects.items() if effect} | further


def written(conditions: Conditions) -> dict[str, Any]:
    """Conditions as a rule file writes them."""
    return {condition.name: condition.written() for condition in conditions}
