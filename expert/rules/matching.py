"""A rule's conditions on inserts, met with a whole catalog at once."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from expert.catalog.tool_table import ToolTable
from expert.machining.arrays import Floats, Mask
from expert.rules.conditions import Condition, Conditions, amount_for

_MOST_REMEMBERED = 20_000


class Matcher:
    """Finds the rows of one set of offers that meet conditions, and remembers those that no job can change."""

    def __init__(self, offers: ToolTable) -> None:
        self._offers = offers
        self._masks: dict[Condition, Mask] = {}
        self._everything = np.ones(len(offers), bool)

    def meeting(self, conditions: Conditions, facts: Mapping[str, Any]) -> Mask:
        """The rows that meet every condition. The array may be shared, so it must not be changed."""
        rows = self._everything
        for condition in conditions:
            mask = self._masks.get(condition)
            if mask is None:
                mask = condition.mask(self._offers[condition.name], facts)
                if not any(condition.references()) and len(self._masks) < _MOST_REMEMBERED:
                    self._masks[condition] = mask
            rows = mask if rows is self._everything else rows & mask
        return rows

    def nearest(self, conditions: Conditions, facts: Mapping[str, Any], among: Mask) -> Mask:
        """Those of `among` that come nearest to meeting the conditions, taken in the order written."""
        for condition in conditions:
            meeting = among & self.meeting((condition,), facts)
            if meeting.any():
                among = meeting
            elif condition.term.numeric:
                distance = self._distance(condition, facts)
                among = among & (distance == distance[among].min())
        return among

    def _distance(self, condition: Condition, facts: Mapping[str, Any]) -> Floats:
        column = self._offers[condition.name]
        distance = np.full(len(column), np.inf)
        for target in [*(condition.allowed or ()), *(amount_for(bound, facts) for _, bound in condition.bounds)]:
            distance = np.fmin(distance, np.abs(column - float(target)))
        return distance


@lru_cache(maxsize=64)
def matcher_for(offers: ToolTable) -> Matcher:
    """The one matcher of these offers."""
    return Matcher(offers)
