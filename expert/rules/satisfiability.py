"""Whether a rule can fire at all, whether two can fire together, and whether one brings the other with it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, product

from expert.rules.chaining import concluders
from expert.rules.conditions import Condition, Conditions, boundary_values, can_all_hold
from expert.rules.rule import Rule
from expert.rules.vocabulary import FACTS

# Past this many ways to fire, a rule is taken to be possible and no more is claimed of it.
_MOST_WAYS = 32
_BAR_FACTS = ("bar_diameter", "bar_overhang", "overhang_ratio")


class Possibilities:
    """For each rule, the sets of conditions under which it fires, with those of the rules that it chains on."""

    def __init__(self, rules_in_order: Sequence[Rule]) -> None:
        self._concluders = concluders(rules_in_order)
        self._ways: dict[Rule, list[Conditions]] = {}
        for rule in rules_in_order:
            self._ways[rule] = self._find_ways(rule)

    def can_fire(self, rule: Rule) -> bool:
        return bool(self._ways[rule])

    def can_fire_together(self, first: Rule, second: Rule) -> bool:
        return any(not impossible_name((*one, *other)) for one in self._ways[first] for other in self._ways[second])

    def brings(self, first: Rule, second: Rule) -> bool:
        """Whether the second rule fires whenever the first does."""
        return all(_implies(way, line) for way in self._ways[first] for line in second.when)

    def sources(self, condition: Condition) -> list[Rule]:
        """The rules that conclude a value which meets the condition."""
        return [rule for rule in self._concluders.get(condition.name, ()) if condition(rule.conclude[condition.name])]

    def _find_ways(self, rule: Rule) -> list[Conditions]:
        own = (*rule.when, *(implied for line in rule.when for implied in _given_by_the_job(line)))
        chained = [line for line in rule.when if line.known and line.name in self._concluders]
        choices = [[way for source in self.sources(line) for way in self._ways[source]] for line in chained]
        picks = list(islice(product(*choices), _MOST_WAYS + 1))
        if len(picks) > _MOST_WAYS:
            picks = [()]
        # A chained rule's own conclusions may be overruled, so only the job's facts are carried forward.
        ways = (own + tuple(line for way in pick for line in way if line.name in FACTS) for pick in picks)
        return [tuple(dict.fromkeys(way)) for way in ways if not impossible_name(way)]


def impossible_name(conditions: Iterable[Condition]) -> str | None:
    """A fact or column on which the conditions cannot all hold."""
    by_name: dict[str, list[Condition]] = {}
    for condition in conditions:
        by_name.setdefault("hardness_hb" if condition.name == "hardness" else condition.name, []).append(condition)
    return next((name for name, lines in by_name.items() if len(lines) > 1 and not can_all_hold(tuple(lines))), None)


def all_imply(conditions: Conditions, consequences: Conditions) -> bool:
    """Whether whatever meets the conditions also meets the consequences."""
    return all(_implies(conditions, line) for line in consequences)


def _implies(conditions: Conditions, consequence: Condition) -> bool:
    if any(consequence.references()):
        return consequence in conditions
    lines = [line for line in conditions if line.name == consequence.name]
    values = boundary_values((consequence, *lines))
    return all(consequence(value) for value in values if all(line(value) for line in lines))


def _given_by_the_job(condition: Condition) -> Iterator[Condition]:
    """What else is true of any job that meets the condition."""
    if condition.name in _BAR_FACTS and condition.known:
        yield Condition("feature", allowed=("boring",), term=FACTS["feature"])
    if condition.name == "step":
        steps = [step for step in FACTS["step"].choices if condition(step)]
        complete = ["complete"] if {"roughing", "finishing"} & set(steps) else []
        yield Condition("operation", allowed=(*steps, *complete), term=FACTS["operation"])
    if condition.name == "operation":
        steps = [step for step in FACTS["step"].choices if condition(step)]
        steps += ["roughing", "finishing"] if condition("complete") else []
        yield Condition("step", allowed=tuple(steps), term=FACTS["step"])
