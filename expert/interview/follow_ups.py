"""Find the unanswered keys that matter, by running the rules on other plausible answers."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from expert.errors import InputError
from expert.files.shop import Shop
from expert.jobs.resolved import ResolvedJob
from expert.machining.units import unit_name
from expert.operations.jobs.job import Job
from expert.operations.jobs.keys import JOB_CLASSES, JOB_KEYS
from expert.operations.jobs.resolving import resolve
from expert.operations.objectives import objective_names
from expert.operations.rulebooks import advice_rules
from expert.rules.conditions import Condition, boundary_values
from expert.rules.facts import step_facts
from expert.rules.inference import Firing
from expert.rules.rule import Rule
from expert.rules.rulebook import Rulebook

# What only someone at the lathe can know, in the order of asking. A feature's own keys come between the two.
_SET_UP_SIZES = ("support", "stickout", "bar_diameter", "bar_overhang")
_SET_UP_CONDITIONS = ("cut", "skin", "coolant", "stability", "shoulder")
# These are looked up or are a matter of taste, so only a shop's own rule makes a question of them.
OTHER_KEYS = ("hardness", "quantity", "objective", "tool_life", "family", "machine_rate", "edge_cost")

# Sizes are tried at these multiples of the assumed one, which is the stiffest that the job allows.
_MULTIPLES = {"stickout": (1.25, 1.5, 2), "bar_diameter": (0.8, 0.65, 0.5), "bar_overhang": (1.25, 1.5)}
_UNKNOWN_STICKOUT_DIAMETERS = (1, 3, 5)
_HARDNESS_MULTIPLES = (0.7, 0.85, 1.15, 1.3, 1.5)


@dataclass(frozen=True)
class FollowUpQuestion:
    """A key whose answer changes the rules' result. `firings` are any rules that make it worth a question."""

    key: str
    firings: tuple[Firing, ...]


@dataclass(frozen=True)
class _RuleResults:
    """The rules' result for one version of the job: the facts of each step, and a firing of each rule."""

    job: ResolvedJob
    facts: dict[str, Mapping[str, Any]]
    fired: dict[tuple[str, str], Firing]


def find_follow_ups(job: Job, shop: Shop, settled: Collection[str] = ()) -> list[FollowUpQuestion]:
    """List the keys that are neither given nor settled, and on which some rule depends for this job."""
    return _FollowUpFinder(job, shop, settled).follow_ups()


class _FollowUpFinder:
    def __init__(self, job: Job, shop: Shop, settled: Collection[str]) -> None:
        self.job, self.shop, self.book = job, shop, advice_rules(shop)
        self.set_up_keys = (*_SET_UP_SIZES, *JOB_CLASSES[job.feature].follow_ups, *_SET_UP_CONDITIONS)
        self.assumed = self._run_rules(job)
        keys = [key for key in (*self.set_up_keys, *OTHER_KEYS) if key not in job.given and key not in settled]
        if not any(rule.own for rule in self.book.rules):
            keys = [key for key in keys if key in self.set_up_keys]
        self.others = [
            (key, value, results)
            for key in keys
            for value in _other_answers(key, self.assumed.job, self.book, shop)
            if (results := self._try_answers({key: value}))
        ]

    def follow_ups(self) -> list[FollowUpQuestion]:
        found: dict[str, dict[str, Firing]] = {}
        for key, _, results in self.others:
            moved = list(self._changed_firings(results))
            # A conclusion that no other rule reads changes nothing.
            if any(set(firing.rule.effects()) != {"conclude"} for firing in moved):
                serious = found.setdefault(key, {})
                for firing in moved:
                    if firing.rule.own or (key in self.set_up_keys and self._is_serious(firing, results)):
                        serious.setdefault(firing.rule_id, firing)
        for key, firing in self._waiting_on_several():
            found.setdefault(key, {}).setdefault(firing.rule_id, firing)
        return [
            FollowUpQuestion(key, tuple(sorted(found[key].values(), key=self._shop_rules_first)))
            for key in (*self.set_up_keys, *OTHER_KEYS)
            if key in found
        ]

    def _shop_rules_first(self, firing: Firing) -> tuple[bool, bool]:
        return not firing.rule.own, firing not in self.assumed.fired.values()

    def _changed_firings(self, other: _RuleResults) -> Iterator[Firing]:
        """Yield the rules that stop firing, start firing, or fire with other figures in a limit or a warning."""
        for place, firing in self.assumed.fired.items():
            figures = firing.rule.reads if firing.rule.warn else firing.rule.references
            if place not in other.fired or _changed(firing, other.fired[place], figures):
                yield firing
        yield from (firing for place, firing in other.fired.items() if place not in self.assumed.fired)

    def _is_serious(self, firing: Firing, other: _RuleResults) -> bool:
        """Whether a wrong guess would make a warning or refusal wrong, or pass an insert that cannot do the cut."""
        rule, place = firing.rule, (firing.known["step"], firing.rule_id)
        if place in self.assumed.fired and place in other.fired and not rule.warn:
            compared = [name for line in (*rule.require, *rule.exclude) for name in line.references()]
            # The bar is not a guess, because the advice says which one to use.
            return _changed(firing, other.fired[place], set(compared) - {"bar_diameter"})
        if not (rule.warn or rule.refuse):
            return False
        # A job that asks for no cutting material is taken to get carbide.
        edges = [line for line in rule.only_for if line.name == "cutting_material"]
        if edges and not any(all(line(name) for line in edges) for name in other.job.cutting_material or ("carbide",)):
            return False
        # A warning that needs two guesses to hold is too unlikely to ask every user about.
        return place in self.assumed.fired or sum(line.name in self._guessed for line in rule.when) == 1

    @cached_property
    def _guessed(self) -> set[str]:
        """The facts that depend on a set-up key that nobody has answered, or that has the usual answer."""
        usual = {
            key
            for key in self.set_up_keys
            if JOB_KEYS[key].choices and getattr(self.job, key) == JOB_KEYS[key].unstated
        }
        return usual | {
            name
            for key, _, results in self.others
            if key in self.set_up_keys
            for step, facts in results.facts.items()
            for name, value in facts.items()
            if self.assumed.facts[step].get(name) != value
        }

    def _waiting_on_several(self) -> Iterator[tuple[str, Firing]]:
        """A shop's rules that no one answer would fire, but several together would."""
        for rule in (rule for rule in self.book.rules if rule.own):
            for step, facts in self.assumed.facts.items():
                needed = [self._answer_meeting(line, step) for line in rule.when if not line(facts.get(line.name))]
                answers = {key: value for answer in needed for key, value in answer.items()}
                results = self._try_answers(answers) if all(needed) and len(answers) > 1 else None
                if results and (firing := results.fired.get((step, rule.id))):
                    yield from ((key, firing) for key in answers)

    def _answer_meeting(self, line: Condition, step: str) -> dict[str, Any]:
        """An answer under which this condition holds, or nothing."""
        for key, value, results in self.others:
            if step in results.facts and line(results.facts[step].get(line.name)):
                return {key: value}
        return {}

    def _try_answers(self, answers: Mapping[str, Any]) -> _RuleResults | None:
        try:
            return self._run_rules(self.job.model_copy(update=answers))
        except InputError:
            return None  # No user could give this answer either.

    def _run_rules(self, job: Job) -> _RuleResults:
        resolved = resolve(job, self.shop)
        steps = {step: self.book.infer(step_facts(resolved, step, self.shop)) for step in resolved.steps(self.shop)}
        fired = {(step, firing.rule_id): firing for step, found in steps.items() for firing in found.firings}
        return _RuleResults(resolved, {step: found.facts for step, found in steps.items()}, fired)


def _changed(before: Firing, after: Firing, facts: Collection[str]) -> bool:
    return any(before.known[name] != after.known[name] for name in facts)


def _other_answers(key: str, job: ResolvedJob, book: Rulebook, shop: Shop) -> list[Any]:
    """List every choice; for a number, a few near the assumed one and one on each side of a rule's threshold."""
    spec, assumed = JOB_KEYS[key], getattr(job, key)
    if spec.choices or key == "objective":
        return list(spec.choices or objective_names(shop))
    if key == "hardness":
        return [f"{job.material.hardness_hv * multiple:.0f} HV" for multiple in _HARDNESS_MULTIPLES]
    if key == "stickout" and assumed is None:
        numbers = [max(job.start_diameter, job.final_diameter) * count for count in _UNKNOWN_STICKOUT_DIAMETERS]
    elif key in _MULTIPLES:
        numbers = [assumed * multiple for multiple in _MULTIPLES[key]] if assumed else []
    elif key in job.own_keys() and assumed:
        numbers = [assumed / 2, *_threshold_numbers(key, book.rules)]
    else:
        numbers = _threshold_numbers(key, book.rules)
    if key in _MULTIPLES and numbers:
        numbers += _threshold_numbers(key, tuple(rule for rule in book.rules if rule.own))
    return [f"{number:.6g} {unit_name(spec.kind)}" if spec.kind else number for number in numbers]


def _threshold_numbers(key: str, rules: tuple[Rule, ...]) -> list[float]:
    lines = tuple(dict.fromkeys(line for rule in rules for line in rule.when if line.name == key))
    return [value for value in boundary_values(lines) if value is not None] if lines else []
