"""The effects of the rules that fired, applied to the catalog: what is left, how it ranks, and its limits."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from expert.catalog.tool_table import ToolTable
from expert.machining.arrays import Floats, Ints, Mask
from expert.rules.conditions import Conditions, amount_for
from expert.rules.inference import Firing, Inference, clash
from expert.rules.matching import matcher_for


@dataclass(frozen=True)
class _Test:
    """One effect that sorts rows into those that pass and those that do not. `rivals` is the share that failed."""

    firing: Firing
    passed: Mask
    rivals: float


class Narrowing:
    """`kept` holds rows of the offers. Arrays are aligned with it, and `row` is always a row of the offers."""

    def __init__(self, inference: Inference, offers: ToolTable, waive: bool) -> None:
        self._inference = inference
        self._matcher = matcher_for(offers)
        self._left = np.ones(len(offers), bool)
        self.filters: list[tuple[Firing, Mask]] = []
        self._choices: list[_Test] = []
        self._insisted: list[tuple[Firing, Mask]] = []
        self._gave_way: list[dict[str, Any]] = []
        self.removals: list[tuple[Firing, int, int]] = []
        for firing in inference.firings:
            if firing.rule.require:
                self._demand(firing, self._passing(firing, firing.rule.require))
            if firing.rule.exclude:
                self._demand(firing, ~(self._meeting(firing.rule.exclude) & self._scope(firing)))
        insisting = [firing for firing in inference.firings if firing.rule.insist]
        for firing in sorted(insisting, key=lambda firing: (not firing.rule.own, -firing.rule.weight)):
            self._insist(firing, waive)
        self.kept: Ints = np.flatnonzero(self._left)
        self._preferred = [(f, self._passing(f, f.rule.prefer)) for f in inference.firings if f.rule.prefer]
        preference = np.ones(len(offers))
        for firing, passed in self._insisted + self._preferred:
            preference = np.where(passed, preference, preference / (1 + firing.rule.weight))
        self.preference: Floats = preference[self.kept]

    def bound(self, quantity: str, side: str) -> Floats:
        """The tightest limit on each kept row: infinity for `at_most` and 0 for `at_least` where there is none."""
        tighter, bounds = (np.minimum, np.inf) if side == "at_most" else (np.maximum, 0.0)
        found = np.full(len(self._left), bounds)
        for firing, amount in self._limits(quantity, side):
            tighter(found, amount, out=found, where=self._scope(firing))
        return found[self.kept]

    def scale(self, quantity: str) -> Floats:
        """The product of the factors on each kept row."""
        found = np.ones(len(self._left))
        for firing in self._inference.firings:
            if quantity in firing.rule.scale:
                np.multiply(found, firing.rule.scale[quantity], out=found, where=self._scope(firing))
        return found[self.kept]

    def bound_rule(self, quantity: str, side: str, row: int) -> Firing | None:
        """The firing that sets this row's tightest limit."""
        limits = [(firing, amount) for firing, amount in self._limits(quantity, side) if self._scope(firing)[row]]
        tightest = min if side == "at_most" else max
        return tightest(limits, key=lambda limit: limit[1])[0] if limits else None

    def scalings(self, quantity: str, row: int) -> list[tuple[Firing, float]]:
        """Each firing that scales the quantity on this row, with its factor."""
        scaling = (firing for firing in self._inference.firings if quantity in firing.rule.scale)
        return [(firing, firing.rule.scale[quantity]) for firing in scaling if self._scope(firing)[row]]

    def warnings(self, row: int) -> list[tuple[str, str]]:
        """The rules' warnings for this row, and one for each `insist` that it does not meet."""
        warned = [(f.rule_id, f.warning) for f in self._inference.firings if f.warning and self._scope(f)[row]]
        return warned + [(firing.rule_id, _shortfall(firing)) for firing, passed in self._insisted if not passed[row]]

    def reasons(self, row: int) -> list[Firing]:
        """The firings that favoured this row over others: a shop's first, then by weight and by rivals beaten."""
        met = [test for test in self._telling if test.passed[row] and self._scope(test.firing)[row]]
        return list(dict.fromkeys(test.firing for test in met))

    def demands_met(self, row: int) -> list[Firing]:
        """The demands that this row meets, the weightiest first, whether or not they removed another."""
        met = (test.firing for test in self._choices if test.passed[row])
        return sorted(met, key=lambda firing: -firing.rule.weight)

    def removed_by(self, row: int) -> list[Firing]:
        """Every firing that rules this row out."""
        return list(dict.fromkeys(firing for firing, passed in self.filters if not passed[row]))

    @cached_property
    def emptied_by(self) -> list[Firing]:
        """When nothing is left, firings that together rule out every row and of which none can be spared."""
        if self._left.any() or not len(self._left):
            return []
        needed = list(self.filters)
        # The narrowest filters are tried first, so that one sweeping rule is named alone.
        for spare in sorted(self.filters, key=lambda entry: -np.count_nonzero(entry[1])):
            others = [entry for entry in needed if entry is not spare]
            if others and not np.logical_and.reduce([passed for _, passed in others]).any():
                needed = others
        return list(dict.fromkeys(firing for firing, _ in needed))

    @cached_property
    def clashes(self) -> list[dict[str, Any]]:
        """Conclusions that lost, each `insist` that gave way, and least values that lie above a most."""
        return [*self._inference.clashes, *self._gave_way, *self._crossed_limits("ap"), *self._crossed_limits("fn")]

    @cached_property
    def _telling(self) -> list[_Test]:
        tests = self._choices + [self._tested(firing, passed) for firing, passed in self._preferred]
        tests = [test for test in tests if test.rivals]
        return sorted(tests, key=lambda test: (not test.firing.rule.own, -test.firing.rule.weight * test.rivals))

    def _meeting(self, conditions: Conditions) -> Mask:
        return self._matcher.meeting(conditions, self._inference.facts)

    def _scope(self, firing: Firing) -> Mask:
        return self._meeting(firing.rule.only_for)

    def _passing(self, firing: Firing, conditions: Conditions) -> Mask:
        meeting = self._meeting(conditions)
        return meeting | ~self._scope(firing) if firing.rule.only_for else meeting

    def _tested(self, firing: Firing, passed: Mask) -> _Test:
        left = max(int(np.count_nonzero(self._left)), 1)
        return _Test(firing, passed, int(np.count_nonzero(self._left & ~passed)) / left)

    def _demand(self, firing: Firing, passed: Mask) -> None:
        self._choices.append(self._tested(firing, passed))
        self._keep(firing, passed)

    def _keep(self, firing: Firing, passed: Mask) -> None:
        before = int(np.count_nonzero(self._left))
        self._left = self._left & passed
        left = int(np.count_nonzero(self._left))
        self.filters.append((firing, passed))
        self.removals.append((firing, before - left, left))

    def _insist(self, firing: Firing, waive: bool) -> None:
        passed = self._passing(firing, firing.rule.insist)
        self._insisted.append((firing, passed))
        self._choices.append(self._tested(firing, passed))
        if waive or not self._left.any():
            return
        if (self._left & passed).any():
            self._keep(firing, passed)
            return
        winners = [other.rule_id for other, kept in self.filters if (passed & ~kept).any()]
        self._gave_way.append(clash("insist", list(dict.fromkeys(winners)), firing.rule_id, _shortfall(firing)))
        nearest = self._matcher.nearest(firing.rule.insist, self._inference.facts, self._left)
        self._keep(firing, nearest | passed | ~self._left)

    def _limits(self, quantity: str, side: str) -> list[tuple[Firing, float]]:
        return [
            (firing, amount_for(firing.rule.limit[quantity, side], self._inference.facts))
            for firing in self._inference.firings
            if (quantity, side) in firing.rule.limit
        ]

    def _crossed_limits(self, quantity: str) -> list[dict[str, Any]]:
        found = []
        for floor, least in self._limits(quantity, "at_least"):
            rows = self._left & self._scope(floor)
            ceilings = self._limits(quantity, "at_most")
            winners = [cap.rule_id for cap, most in ceilings if most < least and (rows & self._scope(cap)).any()]
            if winners:
                text = f"The least {quantity} of {least:g} lies above a most, which holds."
                found.append(clash("limit", winners, floor.rule_id, text))
        return found


def apply_effects(inference: Inference, offers: ToolTable, waive: bool = False) -> Narrowing:
    """Apply the firings to offers that have their holders. With `waive`, each `insist` only ranks and warns."""
    return Narrowing(inference, offers, waive)


def _shortfall(firing: Firing) -> str:
    if firing.rule.otherwise:
        return firing.rule.otherwise.fill(firing.known)
    return f"{firing.text} No insert that can do this job meets that, so this is the nearest."
