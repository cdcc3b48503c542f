"""Test a rule's conditions on a whole tool table at once."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from expert.catalog.tool_table import ToolTable
from expert.machining.arrays import Floats, Mask
from expert.rules.conditions import Condition, Conditions, amount_for

_CACHE_SIZE = 20_000


class Matcher:
    """Finds the rows of a tool table that meet conditions, and caches the results that depend on no job."""

    def __init__(self, tools: ToolTable) -> None:
        self._tools = tools
        self._masks: dict[Condition, Mask] = {}
        self._everything = np.ones(len(tools), bool)

    def meeting(self, conditions: Conditions, facts: Mapping[str, Any]) -> Mask:
        """Find the rows that meet every condition: none, if a column is missing. Do not change the result."""
        rows = self._everything
        for condition in conditions:
            mask = self._masks.get(condition)
            if mask is None:
                if condition.name not in self._tools.columns:
                    return ~self._everything
                mask = condition.mask(self._tools[condition.name], facts)
                if not any(condition.references()) and len(self._masks) < _CACHE_SIZE:
                    self._masks[condition] = mask
            rows = mask if rows is self._everything else rows & mask
        return rows

    def nearest(self, conditions: Conditions, facts: Mapping[str, Any], among: Mask) -> Mask:
        """Find the rows of `among` that come nearest to meeting the conditions, taken in the order written."""
        for condition in conditions:
            meeting = among & self.meeting((condition,), facts)
            if meeting.any():
                among = meeting
            elif condition.term.numeric:
                distance = self._distance(condition, facts)
                among = among & (distance == distance[among].min())
        return among

    def _distance(self, condition: Condition, facts: Mapping[str, Any]) -> Floats:
        column = self._tools[condition.name]
        distance = np.full(len(column), np.inf)
        for target in [*(condition.allowed or ()), *(amount_for(bound, facts) for _, bound in condition.bounds)]:
            distance = np.fmin(distance, np.abs(column - float(target)))
        return distance


@lru_cache(maxsize=64)
def matcher_for(tools: ToolTable) -> Matcher:
    """Get the shared matcher of this table."""
    return Matcher(tools)
