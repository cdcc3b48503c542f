"""Forward chaining on experta. The job is one fact, and each conclusion is a new fact for other rules."""

import threading
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any

from expert.rules import experta_import as experta
from expert.rules.chaining import concluders, precedence
from expert.rules.conditions import Condition
from expert.rules.rule import Rule

ChainResult = tuple[Collection[Rule], Mapping[str, Rule]]
_CACHE_SIZE = 4096


class _Given(experta.Fact):  # type: ignore[misc]
    """All that is known of the job before any rule fires."""


class _Concluded(experta.Fact):  # type: ignore[misc]
    """One concluded fact, under its own name."""


class _Matcher(experta.ReteMatcher):  # type: ignore[misc]
    """experta's Rete network, without two of its slow steps."""

    @staticmethod
    def prepare_ruleset(engine: "_Chain") -> set[Any]:
        # Each rule is already a plain conjunction that starts with a fact, which is all that experta would make of it.
        return set(engine.get_rules())

    @cached_property
    def _end_nodes(self) -> list[Any]:
        # experta's own search for these is quadratic in the number of rules.
        nodes, waiting = {self.root_node}, [self.root_node]
        while waiting:
            fresh = {child.node for child in waiting.pop().children} - nodes
            nodes |= fresh
            waiting += fresh
        return [node for node in nodes if isinstance(node, experta.ConflictSetNode)]

    def _get_conflict_set_nodes(self) -> list[Any]:
        return [node for node in self._end_nodes if node.added or node.removed]


class _BySalience(experta.Strategy):  # type: ignore[misc]
    """Orders the agenda by salience alone. No two rules share one, so experta's slow tie-breaks are not needed."""

    def _update_agenda(self, agenda: Any, added: list[Any], removed: list[Any]) -> None:
        if added or removed:
            withdrawn = {activation.rule.salience for activation in removed}
            waiting = [activation for activation in agenda.activations if activation.rule.salience not in withdrawn]
            agenda.activations = sorted([*waiting, *added], key=lambda activation: activation.rule.salience)


class _Tests:
    """Conditions, each with its own bit. Most facts take few values, so the result for each value is kept."""

    def __init__(self, bits: Mapping[Condition, int]) -> None:
        self._by_fact: dict[str, list[tuple[Condition, int]]] = {}
        for test, bit in bits.items():
            self._by_fact.setdefault(test.name, []).append((test, bit))
        self._failed_by = lru_cache(_CACHE_SIZE, typed=True)(self._test)

    def failed(self, facts: Mapping[str, Any]) -> int:
        """The bits of the conditions that these facts do not meet."""
        values = ((name, facts.get(name)) for name in self._by_fact)
        return sum(self._failed_by(name, tuple(value) if isinstance(value, list) else value) for name, value in values)

    def _test(self, name: str, value: Any) -> int:
        return sum(bit for test, bit in self._by_fact[name] if not test(value))


class Engine:
    """Runs rules that are given in their order of firing.

    experta chains those that conclude facts. No rule waits on the others, so each is tested once, on the final facts.
    """

    def __init__(self, rules: Sequence[Rule]) -> None:
        self._rules, self._concluded = rules, frozenset(concluders(rules))
        self._chain = _Chain([rule for rule in rules if rule.conclude])
        bits: dict[Condition, int] = {}
        self._needs = [sum({bits.setdefault(line, 1 << len(bits)) for line in _conditions(rule)}) for rule in rules]
        self._tests = _Tests(bits)

    def chain(self, facts: Mapping[str, Any]) -> ChainResult:
        """Return the rules that fire, in order, and the winning rule for each concluded fact."""
        chained, winners = self._chain.chain(facts)
        concluded = {name: rule.conclude[name] for name, rule in winners.items()}
        known = {**facts, **dict.fromkeys(self._concluded), **concluded}
        failed = self._tests.failed(known)
        rules = zip(self._rules, self._needs, strict=True)
        return [rule for rule, needs in rules if (rule in chained if rule.conclude else not needs & failed)], winners


class _Chain(experta.KnowledgeEngine):  # type: ignore[misc]
    """The order of the rules becomes their salience."""

    __matcher__ = _Matcher
    __strategy__ = _BySalience

    def __init__(self, rules: Sequence[Rule]) -> None:
        self._positions = {rule: position for position, rule in enumerate(rules)}
        self._concluders = concluders(rules)
        self._given_names = sorted({name for rule in rules for name in rule.reads} - set(self._concluders))
        given = dict.fromkeys(line for rule in rules for line in _conditions(rule) if line.name not in self._concluders)
        self._given_tests = _Tests({line: 1 << place for place, line in enumerate(given)})
        self._results: dict[int, ChainResult] = {}
        self._lock = threading.Lock()
        self._fired: list[Rule] = []
        self._winners: dict[str, tuple[Rule, Any]] = {}
        super().__init__()

    def chain(self, facts: Mapping[str, Any]) -> ChainResult:
        # Jobs that meet the same conditions fire the same rules, and a batch has many such.
        verdicts = self._given_tests.failed(facts)
        with self._lock:
            if verdicts not in self._results:
                if len(self._results) >= _CACHE_SIZE:
                    self._results.clear()
                self._results[verdicts] = self._run_on(facts)
            return self._results[verdicts]

    def _run_on(self, facts: Mapping[str, Any]) -> ChainResult:
        self._fired, self._winners = [], {}
        self.reset()
        self.declare(_Given(**{name: facts.get(name) for name in self._given_names}))
        self.run()
        return frozenset(self._fired), {name: rule for name, (rule, _) in self._winners.items()}

    def get_rules(self) -> list[Any]:
        # Rules with the same conditions wait on the same conclusions, so one rule of experta's fires them together.
        alike: dict[frozenset[Condition], list[Rule]] = {}
        for rule in self._positions:
            alike.setdefault(frozenset(_conditions(rule)), []).append(rule)
        predicates: dict[Condition, Any] = {}
        return [self._translate(conditions, rules, predicates) for conditions, rules in alike.items()]

    def get_deffacts(self) -> list[Any]:
        # By default, experta searches the engine's attributes for these at every reset.
        return [lambda: [experta.InitialFact()]]

    def get_activations(self) -> Any:
        # experta would poll every rule after every firing, though most firings declare nothing.
        return super().get_activations() if self.facts.added or self.facts.removed else ([], [])

    def _translate(self, conditions: frozenset[Condition], rules: list[Rule], predicates: dict[Condition, Any]) -> Any:
        def test(condition: Condition) -> dict[str, Any]:
            # Equal conditions share one predicate, and so one node of the network.
            return {condition.name: predicates.setdefault(condition, experta.P(condition))}

        def fire(engine: _Chain, **_: Any) -> None:
            for rule in rules:
                engine._fire(rule)

        given: dict[str, Any] = {}
        chained = []
        for condition in sorted(conditions, key=lambda condition: condition.name):
            if condition.name not in self._concluders:
                given |= test(condition)
            elif condition.known:
                chained.append(_Concluded(**test(condition)))
            else:
                chained.append(experta.NOT(_Concluded(**test(replace(condition, known=True)))))
        return experta.Rule(_Given(**given), *chained, salience=-self._positions[rules[0]])(fire)

    def _fire(self, rule: Rule) -> None:
        self._fired.append(rule)
        for name, value in rule.conclude.items():
            if name in self._winners:
                holder, fact = self._winners[name]
                if precedence(holder) < precedence(rule):
                    continue
                if holder.conclude[name] == value:
                    self._winners[name] = rule, fact
                    continue
                # No reader of this fact has fired yet: they all have a lower salience.
                self.retract(fact)
            self._winners[name] = rule, self.declare(_Concluded(**{name: value}))


def _conditions(rule: Rule) -> list[Condition]:
    """List a rule's `when`, plus a test that each fact which its effects compare with is known."""
    return [*({name: Condition(name) for name in rule.references} | {line.name: line for line in rule.when}).values()]
