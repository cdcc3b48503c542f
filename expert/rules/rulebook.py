"""The rules in force for a shop, and inference with those in scope for a job."""

from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any

from expert.errors import InputError, did_you_mean
from expert.files.shop import Shop
from expert.rules.chaining import firing_order
from expert.rules.concluded_facts import OLD_NAMES
from expert.rules.engine import Engine
from expert.rules.facts import STEPS_FILE
from expert.rules.inference import Firing, Inference, clash
from expert.rules.reading import Reading, read_rules
from expert.rules.rule import Rule, RuleSetKind
from expert.rules.scope import DEFAULT_FEATURES
from expert.rules.vocabulary import folded


class Rulebook:
    """`rules` is in order of firing. `digest` changes whenever one of the files does."""

    def __init__(self, reading: Reading, digest: str) -> None:
        self.rules = tuple(firing_order([*reading.rules.values(), *reading.remainders]))
        self.switched_off = reading.switched_off
        self.replaced = reading.replaced
        self.digest = digest
        self._in_scope = cache(self._rules_for)
        # An engine is built on first use, and features with the same rules share one.
        self._engine = cache(lambda rules: Engine(firing_order(rules)))
        self._unscoped = frozenset(rule for rule in self.rules if rule.own and not rule.file.scoped)

    def find(self, rule_id: str) -> Rule:
        """Find a rule by its id, in upper or lower case. A shop's rule comes before the one that it partly replaces."""
        for rule in sorted(self.rules, key=lambda rule: not rule.own):
            if folded(rule.id) == folded(rule_id):
                return rule
        for off, place in self.switched_off.items():
            if folded(off) == folded(rule_id):
                raise InputError(f"rule {off} is switched off at {place}", "id")
        nearest = did_you_mean(rule_id, [rule.id for rule in self.rules])
        raise InputError(f"there is no rule {rule_id[:60]!r}.{nearest} `expert rules list` names them all.", "id")

    def infer(self, facts: Mapping[str, Any]) -> Inference:
        """Chain forward from the facts of one step until no rule is left to fire."""
        return self._infer(self._in_scope(facts.get("feature")), facts)

    def unscoped_rules_that_hold(self, facts: Mapping[str, Any]) -> list[Firing]:
        """Find the shop's rules that would fire in this step, but do not because their file states no `features`."""
        in_scope = self._in_scope(facts.get("feature"))
        if not (left_out := self._unscoped - in_scope):
            return []
        return [firing for firing in self._infer(in_scope | left_out, facts).firings if firing.rule in left_out]

    def _rules_for(self, feature: str | None) -> frozenset[Rule]:
        """A symptom asked about without a job has no feature. It gets the rules that hold for all of turning."""
        features = (feature,) if feature else DEFAULT_FEATURES
        return frozenset(rule for rule in self.rules if rule.features.issuperset(features))

    def _infer(self, rules: frozenset[Rule], facts: Mapping[str, Any]) -> Inference:
        fired, winners = self._engine(rules).chain(facts)
        known = {**facts, **{name: winners[name].conclude[name] for name in sorted(winners)}}
        known |= {old: known[new] for old, new in OLD_NAMES.items() if new in known}
        clashes = tuple(
            clash("conclusion", [winners[name].id], rule.id, f"{name} is {known[name]}, not {value}.")
            for rule in fired
            for name, value in rule.conclude.items()
            if value != known[name]
        )
        return Inference(known, tuple(Firing(rule, known) for rule in fired), clashes)


@lru_cache(maxsize=8)
def load_rules(shop: Shop, kind: RuleSetKind) -> Rulebook:
    """Load the built-in rules and lay the shop's over them. A broken rule is an error, and is never skipped."""
    reading = read_rules(shop, kind)
    if reading.faults:
        raise reading.faults[0]
    return Rulebook(reading, shop.digest(*kind.patterns, STEPS_FILE))
