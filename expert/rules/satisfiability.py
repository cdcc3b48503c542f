"""Decide whether a rule can fire, whether two can fire together, and whether one implies the other."""

from collections.abc import Iterable, Sequence
from itertools import islice, product

from expert.rules.chaining import concluders
from expert.rules.conditions import Condition, Conditions, boundary_values, can_all_hold
from expert.rules.rule import Rule, RuleSetKind

# With more ways to fire than this, a rule is assumed to be able to fire.
_MOST_WAYS = 32


class Possibilities:
    """For each rule, the sets of conditions under which it fires, with those of the rules that it chains on."""

    def __init__(self, rules_in_order: Sequence[Rule], kind: RuleSetKind) -> None:
        self._kind = kind
        self._concluders = concluders(rules_in_order)
        self._ways: dict[Rule, list[Conditions]] = {}
        for rule in rules_in_order:
            self._ways[rule] = self._find_ways(rule)

    def can_fire(self, rule: Rule) -> bool:
        return bool(self._ways[rule])

    def can_fire_together(self, first: Rule, second: Rule) -> bool:
        return any(not impossible_name((*one, *other)) for one in self._ways[first] for other in self._ways[second])

    def implies(self, first: Rule, second: Rule) -> bool:
        """Whether the second rule fires whenever the first does."""
        implied = all(_implies(way, line) for way in self._ways[first] for line in second.when)
        return implied and first.features <= second.features

    def sources(self, condition: Condition) -> list[Rule]:
        """The rules that conclude a value which meets the condition."""
        return [rule for rule in self._concluders.get(condition.name, ()) if condition(rule.conclude[condition.name])]

    def _find_ways(self, rule: Rule) -> list[Conditions]:
        scope = Condition("feature", allowed=tuple(sorted(rule.features)), term=self._kind.words.facts["feature"])
        own = (*rule.when, scope)
        for words in self._kind.vocabularies:
            if rule.features.issubset(words.features):
                own += tuple(implied for line in rule.when for implied in words.implied(line))
        chained = [line for line in rule.when if line.known and line.name in self._concluders]
        choices = [[way for source in self.sources(line) for way in self._ways[source]] for line in chained]
        picks = list(islice(product(*choices), _MOST_WAYS + 1))
        if len(picks) > _MOST_WAYS:
            picks = [()]
        # A chained rule's own conclusions may be overruled, so only the job's facts are carried forward.
        job_facts = self._kind.words.facts
        ways = (own + tuple(line for way in pick for line in way if line.name in job_facts) for pick in picks)
        return [tuple(dict.fromkeys(way)) for way in ways if not impossible_name(way)]


def impossible_name(conditions: Iterable[Condition]) -> str | None:
    """A fact or column on which the conditions cannot all hold."""
    by_name: dict[str, list[Condition]] = {}
    for condition in conditions:
        by_name.setdefault("hardness_hb" if condition.name == "hardness" else condition.name, []).append(condition)
    return next((name for name, lines in by_name.items() if len(lines) > 1 and not can_all_hold(tuple(lines))), None)


def all_imply(conditions: Conditions, consequences: Conditions) -> bool:
    """Whether everything that meets the conditions also meets the consequences."""
    return all(_implies(conditions, line) for line in consequences)


def _implies(conditions: Conditions, consequence: Condition) -> bool:
    if any(consequence.references()):
        return consequence in conditions
    lines = [line for line in conditions if line.name == consequence.name]
    values = boundary_values((consequence, *lines))
    return all(consequence(value) for value in values if all(line(value) for line in lines))
