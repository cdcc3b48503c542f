"""Pick a few plans that are real alternatives from the best candidates."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from expert.machining.arrays import Floats, Ints, Mask
from expert.search.best_candidates import P
from expert.search.problem import ToolKinds
from expert.search.space import SearchSpace


@dataclass(frozen=True)
class Choice:
    """A plan: its allowance, and the position of its tool in each stage."""

    allowance: int
    positions: tuple[int, ...]
    score: float


def best_choice(space: SearchSpace[P], factors: list[Floats] | None = None) -> Choice | None:
    """The best plan met so far, each tool's score being first multiplied by its factor."""
    scores, same = [stage.scores for stage in space.stages], space.same_insert_index
    tables = scores if factors is None else [table * factor for table, factor in zip(scores, factors, strict=True)]
    apart = space.plan_score([table.max(axis=1) for table in tables], len(tables) > 1)
    allowance = int(apart.argmax())
    if not apart[allowance]:
        return None
    positions = [int(table[allowance].argmax()) for table in tables]
    if len(shared := _tried_in_both(space)):
        together = space.plan_score([tables[0][:, shared], tables[1][:, same[shared]]], False)
        if together.max() >= apart[allowance]:
            allowance, index = divmod(int(together.argmax()), len(shared))
            positions = [int(shared[index]), int(same[shared[index]])]
    two_tools = len(tables) > 1 and same[positions[0]] != positions[1]
    parts = [table[allowance, [position]] for table, position in zip(scores, positions, strict=True)]
    return Choice(allowance, tuple(positions), float(space.plan_score(parts, two_tools)[0]))


def leaders(space: SearchSpace[P], count: int) -> tuple[Ints, Ints]:
    """Up to `count` good plans, best first: their allowances, and their tools in each stage.

    At each allowance the stages' best tools are paired in order of rank, and each tool is also paired with itself.
    """
    tables, same = [stage.scores for stage in space.stages], space.same_insert_index
    tried = [np.flatnonzero(stage.times_tried) for stage in space.stages]
    ranked = min(count, *map(len, tried))
    tools = np.array([some[_best_columns(table[:, some], ranked)] for table, some in zip(tables, tried, strict=True)])
    allowances = np.arange(len(tables[0]))[:, np.newaxis]
    if len(shared := _tried_in_both(space)):
        together = space.plan_score([tables[0][:, shared], tables[1][:, same[shared]]], False)
        both = shared[_best_columns(together, min(count, len(shared)))]
        tools = np.concatenate([tools, [both, same[both]]], axis=2)
    two_tools = (same[tools[0]] != tools[-1]).astype(float)
    scores = space.plan_score([table[allowances, at] for table, at in zip(tables, tools, strict=True)], two_tools)
    best = np.argsort(-scores, axis=None, kind="stable")[: min(count, np.count_nonzero(scores))]
    allowance, column = np.divmod(best, scores.shape[1])
    return allowance, tools[:, allowance, column]


def _tried_in_both(space: SearchSpace[P]) -> Ints:
    """The tools of the first stage that could do a second one too. Those never tried have no score to rank."""
    if len(space.stages) == 1:
        return np.empty(0, np.intp)
    tried = np.flatnonzero(space.stages[0].times_tried)
    return tried[space.same_insert_index[tried] >= 0]


def _best_columns(table: Floats, count: int) -> Ints:
    return np.argsort(-table, axis=1, kind="stable")[:, :count]


def alternatives(space: SearchSpace[P], count: int) -> list[Choice]:
    """The best plan, then those that best combine a good score with a difference that matters. Best first."""
    stages = [_Diversity(problem.kinds, space.settings.variety) for problem in space.problems]
    chosen: list[Choice] = []
    while len(chosen) < count and (choice := _next_choice(space, stages)):
        chosen.append(choice)
        for stage, position in zip(stages, choice.positions, strict=True):
            stage.take(position)
    return sorted(chosen, key=lambda choice: -choice.score)


class _Diversity:
    """Which tools of a stage are like those already chosen."""

    def __init__(self, kinds: ToolKinds, variety: Mapping[str, float]) -> None:
        self._kinds, self._variety = kinds, variety
        self.factor = np.ones(len(kinds.grade))
        self.new_kind: Mask = np.ones(len(kinds.grade), bool)
        self.new_variant: Mask = self.new_kind.copy()

    def take(self, position: int) -> None:
        same_grade, same_geometry, same_variant = (labels == labels[position] for labels in self._kinds)
        self.factor[same_grade] *= self._variety["same_grade"]
        self.factor[same_geometry] *= self._variety["same_geometry"]
        self.new_kind &= ~(same_grade & same_geometry)
        self.new_variant &= ~(same_grade & same_geometry & same_variant)


def _next_choice(space: SearchSpace[P], stages: list[_Diversity]) -> Choice | None:
    """A plan with a new grade or geometry in some stage, the first if possible; else with a new variant."""
    demands = [(stage, stage.new_kind) for stage in stages] + [(stage, stage.new_variant) for stage in stages]
    for demanding, allowed in demands:
        factors = [stage.factor * allowed if stage is demanding else stage.factor for stage in stages]
        if choice := best_choice(space, factors):
            return choice
    return None
