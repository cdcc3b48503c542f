"""The tools that can be put to a job at all, before any rule judges them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from expert.catalog.tool_table import ToolTable
from expert.machining.arrays import Mask


@dataclass(frozen=True)
class Screen:
    """One test of the catalog. `key` is the job key behind it, and `fault` completes "the insert ..."."""

    key: str
    fault: str
    passed: Mask
    cure: Callable[[ToolTable], str] | None = None
    """What to do if it removes the last tools, given those tools."""


@dataclass(frozen=True)
class Screening:
    """`everything` is the catalog's tools for the job, or the user's own. `notes` names any that are left out."""

    everything: ToolTable
    screens: list[Screen]
    notes: tuple[str, ...] = ()

    @cached_property
    def offers(self) -> ToolTable:
        """The tools that passed every screen."""
        passed = np.logical_and.reduce([np.ones(len(self.everything), bool), *(one.passed for one in self.screens)])
        return _taken(self.everything, np.packbits(passed).tobytes())


@lru_cache(maxsize=64)
def _taken(offers: ToolTable, passed: bytes) -> ToolTable:
    """Similar jobs get the same object, and with it all that is cached about it."""
    return offers.take(np.unpackbits(np.frombuffer(passed, np.uint8), count=len(offers)).astype(bool))
