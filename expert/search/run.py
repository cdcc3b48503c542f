"""Run a search."""

from dataclasses import dataclass
from typing import Generic

from expert.search.best_candidates import P
from expert.search.genetic import Evolution, evolve
from expert.search.refinement import refine
from expert.search.selection import Choice, alternatives
from expert.search.space import SearchSpace

SEARCHES = ("ga", "exhaustive")
# Refining for this many plans whatever is asked keeps the first plan the same for any smaller `top`.
_LEAST_REFINED = 3


@dataclass(frozen=True)
class SearchResult(Generic[P]):
    """The plans, best first, and all that the search met. `evolution` is None after an exhaustive search."""

    choices: list[Choice]
    space: SearchSpace[P]
    evolution: Evolution | None


def search(start: SearchSpace[P], method: str, seed: int, top: int) -> SearchResult[P]:
    """Search a feasible space, which is left as it was."""
    space, evolution = SearchSpace([stage.copy() for stage in start.stages], start.settings), None
    if method == "exhaustive":
        for stage in space.stages:
            stage.evaluate_all()
    else:
        evolution = evolve(space, seed)
        refine(space, max(top, _LEAST_REFINED))
    return SearchResult(alternatives(space, top), space, evolution)
