"""Polish the plans that the genetic search found: the same tools, at other levels."""

import numpy as np

from expert.machining.arrays import Ints
from expert.search.best_candidates import BestCandidates, P
from expert.search.problem import Candidates, grid
from expert.search.selection import Choice, alternatives, best_choice, leaders
from expert.search.space import SearchSpace

_CLOSE_RIVALS = 6


def refine(space: SearchSpace[P], count: int) -> None:
    """Polish the `count` plans that would be shown, and their close rivals. The best is tried at all levels."""
    shown = alternatives(space, count)
    _polish(space, shown)
    if (best := best_choice(space)) and (best.allowance, best.positions) != (shown[0].allowance, shown[0].positions):
        _polish(space, [best])


def _polish(space: SearchSpace[P], shown: list[Choice]) -> None:
    allowances, positions = leaders(space, _CLOSE_RIVALS)
    allowances = np.append([plan.allowance for plan in shown], allowances)
    for index, stage in enumerate(space.stages):
        tools = np.append([plan.positions[index] for plan in shown], positions[index])
        cells = np.array(sorted(set(allowances * len(stage.problem) + tools)))
        near = _neighbours(stage, *np.divmod(cells, len(stage.problem)))
        best = grid(tools[:1], allowances[:1], *map(range, stage.problem.counts[1:]))
        stage.evaluate_in_chunks(np.hstack([near, best]))


def _neighbours(stage: BestCandidates[P], allowances: Ints, positions: Ints) -> Candidates:
    """The candidates within one step of each best one, in the allowance and in every level."""
    counts = np.array([len(stage.problem), *stage.problem.counts])[:, np.newaxis]
    steps = grid([0], *([-1, 0, 1] if count > 1 else [0] for count in stage.problem.counts))
    near = (stage.best(allowances, positions)[:, :, np.newaxis] + steps[:, np.newaxis]).reshape(len(counts), -1)
    return near[:, ((near >= 0) & (near < counts)).all(axis=0)]
