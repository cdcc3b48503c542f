"""Apply the fired rules to a tool table: which tools are left, how they rank, and their limits."""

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
class _RowTest:
    """The rows that pass one effect. `failed_share` is the share of the remaining rows that did not."""

    firing: Firing
    passed: Mask
    failed_share: float


class Narrowing:
    """`kept` holds rows of the tool table. Arrays are aligned with it, and `row` is always a row of the table."""

    def __init__(self, inference: Inference, tools: ToolTable, waive: bool) -> None:
        self._inference = inference
        self._matcher = matcher_for(tools)
        self._columns = tools.columns
        self._left = np.ones(len(tools), bool)
        self.filters: list[tuple[Firing, Mask]] = []
        self._demands: list[_RowTest] = []
        self._insisted: list[tuple[Firing, Mask]] = []
        self._gave_way: list[dict[str, Any]] = []
        self.removals: list[tuple[Firing, int, int]] = []
        for firing in inference.firings:
            if self._can_test(firing.rule.require):
                self._demand(firing, self._passing(firing, firing.rule.require))
            if self._can_test(firing.rule.exclude):
                self._demand(firing, ~(self._meeting(firing.rule.exclude) & self._applies_to(firing)))
        insisting = [firing for firing in inference.firings if self._can_test(firing.rule.insist)]
        for firing in sorted(insisting, key=lambda firing: (not firing.rule.own, -firing.rule.weight)):
            self._insist(firing, waive)
        self.kept: Ints = np.flatnonzero(self._left)
        preferring = (firing for firing in inference.firings if self._can_test(firing.rule.prefer))
        self._preferred = [(firing, self._passing(firing, firing.rule.prefer)) for firing in preferring]
        preference = np.ones(len(tools))
        for firing, passed in self._insisted + self._preferred:
            preference = np.where(passed, preference, preference / (1 + firing.rule.weight))
        self.preference: Floats = preference[self.kept]

    def bound(self, quantity: str, side: str) -> Floats:
        """The tightest limit on each kept row: infinity for `at_most` and 0 for `at_least` where there is none."""
        tighter, bounds = (np.minimum, np.inf) if side == "at_most" else (np.maximum, 0.0)
        found = np.full(len(self._left), bounds)
        for firing, amount in self._limits(quantity, side):
            tighter(found, amount, out=found, where=self._applies_to(firing))
        return found[self.kept]

    def scale(self, quantity: str) -> Floats:
        """The product of the factors on each kept row."""
        found = np.ones(len(self._left))
        for firing in self._inference.firings:
            if quantity in firing.rule.scale:
                np.multiply(found, firing.rule.scale[quantity], out=found, where=self._applies_to(firing))
        return found[self.kept]

    def bound_rule(self, quantity: str, side: str, row: int) -> Firing | None:
        """The firing that sets this row's tightest limit."""
        limits = [(firing, amount) for firing, amount in self._limits(quantity, side) if self._applies_to(firing)[row]]
        tightest = min if side == "at_most" else max
        return tightest(limits, key=lambda limit: limit[1])[0] if limits else None

    def scalings(self, quantity: str, row: int) -> list[tuple[Firing, float]]:
        """Each firing that scales the quantity on this row, with its factor."""
        scaling = (firing for firing in self._inference.firings if quantity in firing.rule.scale)
        return [(firing, firing.rule.scale[quantity]) for firing in scaling if self._applies_to(firing)[row]]

    def warnings(self, row: int) -> list[tuple[str, str]]:
        """The rules' warnings for this row, and one for each `insist` that it does not meet."""
        warned = [(f.rule_id, f.warning) for f in self._inference.firings if f.warning and self._applies_to(f)[row]]
        return warned + [
            (firing.rule_id, _unmet_warning(firing)) for firing, passed in self._insisted if not passed[row]
        ]

    def reasons(self, row: int) -> list[Firing]:
        """The firings that favoured this row: a shop's first, then by weight and by the share of rows that failed."""
        met = [test for test in self._deciding_tests if test.passed[row] and self._applies_to(test.firing)[row]]
        return list(dict.fromkeys(test.firing for test in met))

    def demands_met(self, row: int) -> list[Firing]:
        """The demands that this row meets, the greatest weight first, even those that removed no other row."""
        met = (test.firing for test in self._demands if test.passed[row])
        return sorted(met, key=lambda firing: -firing.rule.weight)

    def removed_by(self, row: int) -> list[Firing]:
        """Every firing that rules this row out."""
        return list(dict.fromkeys(firing for firing, passed in self.filters if not passed[row]))

    @cached_property
    def emptied_by(self) -> list[Firing]:
        """When no row is left, a smallest set of firings that together remove every row."""
        if self._left.any() or not len(self._left):
            return []
        needed = list(self.filters)
        # The filters that remove least are dropped first, so that a rule which removes everything is named alone.
        for spare in sorted(self.filters, key=lambda entry: -np.count_nonzero(entry[1])):
            others = [entry for entry in needed if entry is not spare]
            if others and not np.logical_and.reduce([passed for _, passed in others]).any():
                needed = others
        return list(dict.fromkeys(firing for firing, _ in needed))

    @cached_property
    def clashes(self) -> list[dict[str, Any]]:
        """Overruled conclusions, each `insist` that could not be met, and minimums above a maximum."""
        limited = sorted({quantity for firing in self._inference.firings for quantity, _ in firing.rule.limit})
        crossed = [found for quantity in limited for found in self._crossed_limits(quantity)]
        return [*self._inference.clashes, *self._gave_way, *crossed]

    @cached_property
    def _deciding_tests(self) -> list[_RowTest]:
        tests = self._demands + [self._tested(firing, passed) for firing, passed in self._preferred]
        tests = [test for test in tests if test.failed_share]
        return sorted(tests, key=lambda test: (not test.firing.rule.own, -test.firing.rule.weight * test.failed_share))

    def _can_test(self, conditions: Conditions) -> bool:
        """An effect that names a column of another operation's tools does not apply to these."""
        return bool(conditions) and all(condition.name in self._columns for condition in conditions)

    def _meeting(self, conditions: Conditions) -> Mask:
        return self._matcher.meeting(conditions, self._inference.facts)

    def _applies_to(self, firing: Firing) -> Mask:
        return self._meeting(firing.rule.only_for)

    def _passing(self, firing: Firing, conditions: Conditions) -> Mask:
        meeting = self._meeting(conditions)
        return meeting | ~self._applies_to(firing) if firing.rule.only_for else meeting

    def _tested(self, firing: Firing, passed: Mask) -> _RowTest:
        left = max(int(np.count_nonzero(self._left)), 1)
        return _RowTest(firing, passed, int(np.count_nonzero(self._left & ~passed)) / left)

    def _demand(self, firing: Firing, passed: Mask) -> None:
        self._demands.append(self._tested(firing, passed))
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
        self._demands.append(self._tested(firing, passed))
        if waive or not self._left.any():
            return
        if (self._left & passed).any():
            self._keep(firing, passed)
            return
        winners = [other.rule_id for other, kept in self.filters if (passed & ~kept).any()]
        self._gave_way.append(clash("insist", list(dict.fromkeys(winners)), firing.rule_id, _unmet_warning(firing)))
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
            rows = self._left & self._applies_to(floor)
            ceilings = self._limits(quantity, "at_most")
            winners = [cap.rule_id for cap, most in ceilings if most < least and (rows & self._applies_to(cap)).any()]
            if winners:
                text = f"The minimum {quantity} of {least:g} is above a maximum, so the maximum applies."
                found.append(clash("limit", winners, floor.rule_id, text))
        return found


def apply_effects(inference: Inference, tools: ToolTable, waive: bool = False) -> Narrowing:
    """Apply the firings to a tool table. With `waive`, each `insist` only ranks and warns."""
    return Narrowing(inference, tools, waive)


def _unmet_warning(firing: Firing) -> str:
    if firing.rule.otherwise:
        return firing.rule.otherwise.fill(firing.known)
    return f"{firing.text} No insert that can do this job meets this rule, so this is the nearest one."
