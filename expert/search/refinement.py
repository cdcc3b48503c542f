"""A local search from where the genetic one ended: other inserts at its settings, then other settings."""

import numpy as np

from expert.operations.turning.passes import Genes, grid
from expert.search.best_candidates import BestCandidates
from expert.search.selection import alternatives, best_choice
from expert.search.space import SearchSpace

_CLOSE_RIVALS = 8
_CLOSE_ALLOWANCES = 2


def refine(space: SearchSpace, count: int) -> None:
    """Leave the best settings of the `count` best plans, and of their close rivals, in the archives."""
    start = best_choice(space)
    if start is None:
        return
    for archive, position in zip(space.archives, start.positions, strict=True):
        archive.evaluate_all(np.array([position]), np.array([start.allowance]))
        _try_every_insert(archive, archive.best_genes(start.allowance, position))
    plans = alternatives(space, count)
    by_allowance = space.plan_score([archive.scores.max(axis=1) for archive in space.archives], False)
    gentle = space.archives[0].scorer.slow_cut_weight > 0
    best_allowances = np.argsort(-by_allowance, kind="stable")[: None if gentle else _CLOSE_ALLOWANCES]
    allowances = np.union1d(best_allowances, [plan.allowance for plan in plans])
    for index, archive in enumerate(space.archives):
        rivals = np.argsort(-archive.scores[allowances].max(axis=0), kind="stable")[:_CLOSE_RIVALS]
        archive.evaluate_all(np.union1d(rivals, [plan.positions[index] for plan in plans]), allowances)


def _try_every_insert(archive: BestCandidates, best: Genes) -> None:
    """At every allowance for which the insert is known to have a plan.

    Time and cost are least near the fewest passes and the highest feed. A gentle cut may be best anywhere.
    """
    _, pass_levels, feed_levels, _ = archive.counts
    gentle = archive.scorer.slow_cut_weight > 0
    passes = range(pass_levels) if gentle else sorted({0, int(best.passes[0])})
    feeds = sorted({*range(feed_levels - 1, -1, -2)[: None if gentle else 2], int(best.feed[0])})
    allowances, positions = np.nonzero(archive.scores)
    cells = grid(range(len(positions)), [0], passes, feeds, best.life)
    archive.evaluate_in_chunks(cells._replace(position=positions[cells.position], allowance=allowances[cells.position]))
