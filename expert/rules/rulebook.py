"""The rules in force for a shop, ready to reason about a job."""

from collections.abc import Mapping
from functools import cached_property, lru_cache
from typing import Any

from expert.errors import InputError, did_you_mean
from expert.files.shop import Shop
from expert.rules.chaining import firing_order
from expert.rules.engine import Engine
from expert.rules.facts import STEPS_FILE
from expert.rules.inference import Firing, Inference, clash
from expert.rules.reading import Reading, read_rules
from expert.rules.rule import ADVICE, Rule, RuleSetKind
from expert.rules.vocabulary import folded


class Rulebook:
    """`rules` is in order of firing. `digest` changes whenever a file behind it does."""

    def __init__(self, reading: Reading, digest: str) -> None:
        self.rules = tuple(firing_order(reading.rules.values()))
        self.concluding = tuple(rule for rule in self.rules if rule.conclude)
        self.switched_off = reading.switched_off
        self.replaced = reading.replaced
        self.digest = digest

    @cached_property
    def _engine(self) -> Engine:
        return Engine(self.rules)

    def find(self, rule_id: str) -> Rule:
        """The rule with this id, whatever its case."""
        for rule in self.rules:
            if folded(rule.id) == folded(rule_id):
                return rule
        for off, place in self.switched_off.items():
            if folded(off) == folded(rule_id):
                raise InputError(f"rule {off} is switched off at {place}", "id")
        nearest = did_you_mean(rule_id, [rule.id for rule in self.rules])
        raise InputError(f"there is no rule {rule_id[:60]!r}.{nearest} `expert rules list` names them all.", "id")

    def infer(self, facts: Mapping[str, Any]) -> Inference:
        """Chain forward from the facts of one step until no rule is left to fire."""
        fired, standing = self._engine.chain(facts)
        known = {**facts, **{name: standing[name].conclude[name] for name in sorted(standing)}}
        clashes = tuple(
            clash("conclusion", [standing[name].id], rule.id, f"{name} is {known[name]}, not {value}.")
            for rule in fired
            for name, value in rule.conclude.items()
            if value != known[name]
        )
        return Inference(known, tuple(Firing(rule, known) for rule in fired), clashes)


@lru_cache(maxsize=8)
def load_rules(shop: Shop, dialect: RuleSetKind = ADVICE) -> Rulebook:
    """The built-in rules with the shop's laid over them. A broken rule is an error, never skipped."""
    reading = read_rules(shop, dialect)
    if reading.faults:
        raise reading.faults[0]
    return Rulebook(reading, shop.digest(*dialect.patterns, STEPS_FILE))
