"""Dependencies between rules, and an order of firing that does not depend on the order in the files."""

from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter

from expert.errors import InputError
from expert.rules.rule import Rule

LONGEST_CHAIN = 50


def concluders(rules: Iterable[Rule]) -> dict[str, list[Rule]]:
    """The rules that conclude each fact."""
    by_fact: dict[str, list[Rule]] = {}
    for rule in rules:
        for name in rule.conclude:
            by_fact.setdefault(name, []).append(rule)
    return by_fact


def precedence(rule: Rule) -> tuple[bool, int, str]:
    """Sort key for a clash. A shop's rule wins, then the one with more conditions, then the first by id."""
    return not rule.own, -len(rule.when), rule.id


def firing_order(rules: Iterable[Rule]) -> list[Rule]:
    """Put each rule after all that conclude a fact it reads, then by id. A cycle or too long a chain is an error."""
    rules = sorted(rules, key=lambda rule: rule.id)
    by_fact = concluders(rules)
    graph: dict[Rule | str, list[Rule] | list[str]] = {
        rule: [name for name in rule.reads if name in by_fact] for rule in rules
    }
    graph.update(by_fact.items())
    depth: dict[Rule | str, int] = {}
    try:
        for node in TopologicalSorter(graph).static_order():
            depth[node] = max((depth[before] for before in graph[node]), default=0) + isinstance(node, Rule)
            if isinstance(node, Rule) and depth[node] > LONGEST_CHAIN:
                cause = f"rule {node.id} ends a chain of more than {LONGEST_CHAIN} rules, which is the limit"
                raise InputError(cause, "when", node.place)
    except CycleError as error:
        raise _cycle_fault(error.args[1]) from None
    return sorted(rules, key=depth.__getitem__)


def chained_from(rule: Rule, rules: Iterable[Rule]) -> list[Rule]:
    """The rules whose conclusions this one depends on."""
    return [other for other in rules if other.conclude and _leads_to(other, rule)]


def chained_to(rule: Rule, rules: Iterable[Rule]) -> list[Rule]:
    """The rules whose firing depends on this one's conclusions."""
    return [other for other in rules if _leads_to(rule, other)]


def _leads_to(first: Rule, second: Rule) -> bool:
    tested = {condition.name: condition for condition in second.when if condition.known}
    return bool(first.features & second.features) and any(
        name in second.reads and (name not in tested or tested[name](value)) for name, value in first.conclude.items()
    )


def _cycle_fault(cycle: list[Rule | str]) -> InputError:
    blamed = min((node for node in cycle if isinstance(node, Rule)), key=precedence)
    start = cycle.index(blamed)
    path = " -> ".join(node.id if isinstance(node, Rule) else node for node in [*cycle[start:-1], *cycle[: start + 1]])
    return InputError(f"these rules conclude what they depend on, in a cycle: {path}", "conclude", blamed.place)
