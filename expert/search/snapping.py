"""Between searched inserts, which may have any dimensions, and the real ones that the rules left."""

from typing import Any

import numpy as np

from expert.machining.arrays import Floats, Ints
from expert.operations.turning.problem import TurningProblem

_DIMENSIONS = ("ic_mm", "le_mm", "thickness_mm", "re_mm", "nose_angle_deg", "clearance_deg")
_NAMES = ("chipbreaker", "grade")
INSERT_GENES = len(_DIMENSIONS) + len(_NAMES)


class Snapper:
    """`points` holds each real insert's genes, every one scaled to a spread of 1.

    Chipbreakers are ranked by feed and grades by toughness, so that near genes mean like inserts.
    """

    def __init__(self, problem: TurningProblem) -> None:
        self._step = problem
        ranks = [
            _ranks(problem.labels("chipbreaker"), problem.predicted_fn),
            _ranks(problem.labels("grade"), problem.column("toughness")),
        ]
        self._raw = np.nan_to_num(
            np.column_stack([*(problem.column(name) for name in _DIMENSIONS), *ranks]).astype(float)
        )
        self._centre, spread = self._raw.mean(axis=0), self._raw.std(axis=0)
        self._spread = np.where(spread > 1e-9, spread, 1)
        self.points: Floats = (self._raw - self._centre) / self._spread
        self._half_squares = (self.points**2).sum(axis=1) / 2

    def snap(self, searched: Floats) -> tuple[Ints, Floats]:
        """The position of the nearest real insert to each searched one, and how far it is."""
        # Rounded, so that a tie falls the same way whatever the last bit of a matrix product.
        positions = np.round(self._half_squares - searched @ self.points.T, 9).argmin(axis=1)
        return positions, np.sqrt(((searched - self.points[positions]) ** 2).sum(axis=1))

    def describe(self, searched: Floats) -> dict[str, Any]:
        """One searched insert in millimetres and degrees, with the chipbreaker and grade nearest its genes."""
        raw = searched * self._spread + self._centre
        described: dict[str, Any] = {
            name: round(float(value), 2) for name, value in zip(_DIMENSIONS, raw, strict=False)
        }
        for gene, name in enumerate(_NAMES, len(_DIMENSIONS)):
            described[name] = str(self._step.column(name)[np.abs(self._raw[:, gene] - raw[gene]).argmin()])
        return described


def _ranks(labels: Ints, key: Floats) -> Ints:
    """Each row's label, as its rank by the mean of `key`."""
    _, inverse, counts = np.unique(labels, return_inverse=True, return_counts=True)
    means = np.bincount(inverse, np.nan_to_num(key.astype(float))) / counts
    return np.argsort(np.argsort(np.round(means, 9), kind="stable"))[inverse]
