"""From the archives to a few plans that are real alternatives."""

from dataclasses import dataclass

import numpy as np

from expert.machining.arrays import Floats, Ints, Mask
from expert.operations.turning.problem import TurningProblem
from expert.search.space import SearchSpace


@dataclass(frozen=True)
class Choice:
    """A plan: its allowance, and the position of its insert in each step."""

    allowance: int
    positions: tuple[int, ...]
    score: float


def best_choice(space: SearchSpace, diversity_factors: list[Floats] | None = None) -> Choice | None:
    """The best plan met so far, each insert's score being first multiplied by its appeal."""
    scores = [archive.scores for archive in space.archives]
    tables = (
        scores
        if diversity_factors is None
        else [table * diversity_factor for table, diversity_factor in zip(scores, diversity_factors, strict=True)]
    )
    apart = space.plan_score([table.max(axis=1) for table in tables], len(tables) > 1)
    allowance = int(apart.argmax())
    if not apart[allowance]:
        return None
    positions = [int(table[allowance].argmax()) for table in tables]
    shared = np.flatnonzero(space.same_insert_index >= 0)
    if len(tables) > 1 and len(shared):
        together = space.plan_score([tables[0][:, shared], tables[1][:, space.same_insert_index[shared]]], False)
        if together.max() >= apart[allowance]:
            allowance, index = divmod(int(together.argmax()), len(shared))
            positions = [int(shared[index]), int(space.same_insert_index[shared[index]])]
    two_tools = len(tables) > 1 and space.same_insert_index[positions[0]] != positions[1]
    parts = [table[allowance, [position]] for table, position in zip(scores, positions, strict=True)]
    return Choice(allowance, tuple(positions), float(space.plan_score(parts, two_tools)[0]))


def alternatives(space: SearchSpace, count: int) -> list[Choice]:
    """The best plan, then those that best join a good score with a difference that matters. Best first."""
    steps = [archive.problem for archive in space.archives]
    kinds = [_Diversity(step) for step in steps]
    chosen: list[Choice] = []
    while len(chosen) < count and (choice := _next_choice(space, kinds)):
        chosen.append(choice)
        for kind, position in zip(kinds, choice.positions, strict=True):
            kind.take(position)
    return sorted(chosen, key=lambda choice: -choice.score)


class _Diversity:
    """Which inserts of a step are like those already chosen."""

    def __init__(self, step: TurningProblem) -> None:
        self._variety = step.context.constants.variety
        self._grades = step.labels("grade")
        self._geometry: list[Ints] = [step.labels(name) for name in ("shape", "family", "chipbreaker")]
        self._nose_mm = step.column("re_mm")
        # Among inserts that the user named, each one is worth showing.
        self._codes = step.labels("code") if step.context.job.inserts else np.zeros(len(step))
        self.diversity_factor = np.ones(len(step))
        self.new_kind: Mask = np.ones(len(step), bool)
        self.new_nose: Mask = np.ones(len(step), bool)

    def take(self, position: int) -> None:
        same_grade = self._grades == self._grades[position]
        same_geometry = np.logical_and.reduce([labels == labels[position] for labels in self._geometry])
        self.diversity_factor[same_grade] *= self._variety["same_grade"]
        self.diversity_factor[same_geometry] *= self._variety["same_geometry"]
        same_kind = same_grade & same_geometry
        self.new_kind &= ~same_kind
        self.new_nose &= ~(
            same_kind & (self._nose_mm == self._nose_mm[position]) & (self._codes == self._codes[position])
        )


def _next_choice(space: SearchSpace, kinds: list[_Diversity]) -> Choice | None:
    """A plan with a new grade or geometry in some step, the first if possible; else with a new nose radius."""
    demands = [(index, kind.new_kind) for index, kind in enumerate(kinds)]
    demands += [(index, kind.new_nose) for index, kind in enumerate(kinds)]
    for demanding, allowed in demands:
        diversity_factors = [
            kind.diversity_factor * allowed if index == demanding else kind.diversity_factor
            for index, kind in enumerate(kinds)
        ]
        if choice := best_choice(space, diversity_factors):
            return choice
    return None
