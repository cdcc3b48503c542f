"""Between searched tools, which may have any dimensions, and the real ones that the rules left."""

from functools import cached_property
from typing import Any

import numpy as np

from expert.machining.arrays import Floats, Ints
from expert.search.problem import StageProblem

# Among more tools than this, a tree finds the nearest one faster than a matrix product does.
_TREE_ABOVE = 2500
# The tree's tool may be 1 + this many times as far off as the nearest, which makes a job 2.5 times as fast.
_TREE_SLACK = 1.5


class Snapper:
    """`points` holds each real tool's genes, every one scaled to a spread of 1. Near genes mean similar tools."""

    def __init__(self, problem: StageProblem) -> None:
        self._problem = problem
        ranks = [_ranks(problem.labels(name), order) for name, order in problem.categories.items()]
        self._raw = np.nan_to_num(np.array([*problem.dimensions.values(), *ranks], dtype=float), copy=False).T
        self._centre, spread = self._raw.mean(axis=0), self._raw.std(axis=0)
        self._spread = np.where(spread > 1e-9, spread, 1)
        self.points: Floats = (self._raw - self._centre) / self._spread
        # The small ramp settles a tie the same way, whatever the last bit of a matrix product.
        self._half_squares = (self.points**2).sum(axis=1) / 2 + 1e-11 * np.arange(len(self.points))

    def snap(self, searched: Floats) -> tuple[Ints, Floats]:
        """The position of the nearest real insert to each searched one, and how far it is."""
        if len(self.points) > _TREE_ABOVE:
            positions = self._tree.query(searched, eps=_TREE_SLACK)[1]
        else:
            positions = (self._half_squares - searched @ self.points.T).argmin(axis=1)
        return positions, np.sqrt(((searched - self.points[positions]) ** 2).sum(axis=1))

    def describe(self, searched: Floats) -> dict[str, Any]:
        """One searched tool in its columns' units, with the categories nearest its genes."""
        raw, sizes = searched * self._spread + self._centre, self._problem.dimensions
        described: dict[str, Any] = {name: round(float(value), 2) for name, value in zip(sizes, raw, strict=False)}
        for gene, name in enumerate(self._problem.categories, len(sizes)):
            described[name] = str(self._problem.column(name)[np.abs(self._raw[:, gene] - raw[gene]).argmin()])
        return described

    @cached_property
    def _tree(self) -> Any:
        from scipy.spatial import KDTree

        return KDTree(self.points, balanced_tree=False)


def _ranks(labels: Ints, key: Floats) -> Ints:
    """Each row's label, as its rank by the mean of `key`."""
    counts = np.bincount(labels)
    # Labels that no row has go last, so that they leave no gaps between ranks.
    means = np.where(counts, np.bincount(labels, np.nan_to_num(key.astype(float))) / np.maximum(counts, 1), np.inf)
    return np.argsort(np.argsort(np.round(means, 9), kind="stable"))[labels]
