"""A local search from where the genetic one ended: other tools at its levels, then other levels."""

import numpy as np

from expert.search.best_candidates import P
from expert.search.problem import ALLOWANCE, TOOL, grid
from expert.search.selection import alternatives, best_choice
from expert.search.space import SearchSpace

_CLOSE_RIVALS = 8
_CLOSE_ALLOWANCES = 2


def refine(space: SearchSpace[P], count: int) -> None:
    """Find the best levels of the `count` best plans and of their close rivals."""
    start = best_choice(space)
    if start is None:
        return
    for stage, position in zip(space.stages, start.positions, strict=True):
        stage.evaluate_all(np.array([position]), np.array([start.allowance]))
        allowances, positions = np.nonzero(stage.scores)
        cells = grid(range(len(positions)), [0], *stage.problem.likely_levels(stage.best(start.allowance, position)))
        cells[ALLOWANCE], cells[TOOL] = allowances[cells[TOOL]], positions[cells[TOOL]]
        stage.evaluate_in_chunks(cells)
    plans = alternatives(space, count)
    by_allowance = space.plan_score([stage.scores.max(axis=1) for stage in space.stages], False)
    most = None if space.problems[0].best_anywhere else _CLOSE_ALLOWANCES
    allowances = np.union1d(np.argsort(-by_allowance, kind="stable")[:most], [plan.allowance for plan in plans])
    for index, stage in enumerate(space.stages):
        rivals = np.argsort(-stage.scores[allowances].max(axis=0), kind="stable")[:_CLOSE_RIVALS]
        stage.evaluate_all(np.union1d(rivals, [plan.positions[index] for plan in plans]), allowances)
