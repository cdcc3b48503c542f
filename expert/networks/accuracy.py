"""A network's prediction for each published point, and its errors."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from expert.machining.arrays import Floats, Mask
from expert.machining.iso_groups import ISO_GROUPS

_ANSWERS = ("published", "fitted", "held_out", "held_out_alone", "held_out_linear")


@dataclass(frozen=True, eq=False)
class Accuracy:
    """One entry for each published point. A held-out prediction is NaN where the point could not be held out.

    `unit` numbers what is held out whole: a grade-material row, or an ordering code. `held_out_alone` is the ensemble's
    output with no interpolation. `unsearched` marks the points that an architecture search never saw.
    """

    iso_group: NDArray[np.str_]
    unit: NDArray[np.intp]
    unsearched: Mask
    published: Floats
    fitted: Floats
    held_out: Floats
    held_out_alone: Floats
    held_out_linear: Floats

    def errors(self, answers: Floats) -> Floats:
        """Signed errors, as shares of the published figure."""
        return answers / self.published - 1

    def mean_error(self, answers: Floats, among: Mask | bool = True) -> float | None:
        """Mean absolute error, each unit counting once however many points it has."""
        counted = among & ~np.isnan(answers)
        if not counted.any():
            return None
        _, each, counts = np.unique(self.unit[counted], return_inverse=True, return_counts=True)
        return float(np.average(np.abs(self.errors(answers))[counted], weights=1 / counts[each]))

    def too_fast_share(self) -> float | None:
        """The share of held-out units whose answers are on average more than a quarter above the published ones."""
        tested = ~np.isnan(self.held_out)
        _, each, counts = np.unique(self.unit[tested], return_inverse=True, return_counts=True)
        return (
            float((np.bincount(each, self.errors(self.held_out)[tested]) / counts > 0.25).mean()) if len(each) else None
        )

    def fitted_within(self, tolerance: float) -> float:
        """The share of fitted points within a tolerance."""
        return float((np.abs(self.errors(self.fitted)) <= tolerance).mean())

    def summary(self) -> dict[str, Any]:
        """The errors of all points, and of each ISO group's."""
        groups = {group: self._figures(self.iso_group == group) for group in ISO_GROUPS if group in self.iso_group}
        tested = np.abs(self.errors(self.held_out))[~np.isnan(self.held_out)]
        return {
            **self._figures(np.ones(len(self.unit), dtype=bool)),
            "held_out_error_by_point": float(tested.mean()) if len(tested) else None,
            "held_out_error_90th_percentile": float(np.percentile(tested, 90)) if len(tested) else None,
            "held_out_error_alone": self.mean_error(self.held_out_alone),
            "too_fast_share": self.too_fast_share(),
            "unsearched_error": self.mean_error(self.held_out, self.unsearched),
            "by_iso_group": groups,
        }

    def _figures(self, among: Mask) -> dict[str, Any]:
        return {
            "points": int(among.sum()),
            "units": len(set(self.unit[among].tolist())),
            "units_held_out": len(set(self.unit[among & ~np.isnan(self.held_out)].tolist())),
            "fitted_error": self.mean_error(self.fitted, among),
            "held_out_error": self.mean_error(self.held_out, among),
            "linear_error": self.mean_error(self.held_out_linear, among),
        }

    def to_record(self) -> dict[str, Any]:
        """Each column of answers is one text, which every start reads several times as fast as a JSON list."""
        answers = {name: " ".join(f"{value:.4g}" for value in getattr(self, name)) for name in _ANSWERS}
        unsearched = np.flatnonzero(self.unsearched).tolist()
        return {"iso_group": "".join(self.iso_group), "unit": self.unit.tolist(), "unsearched": unsearched, **answers}

    @classmethod
    def from_record(cls, record: Mapping[str, Any]) -> "Accuracy":
        """Read a stored record. Raise ValueError unless every list has one entry for each point."""
        groups, unit = np.array(list(record["iso_group"]), dtype=str), np.array(record["unit"], dtype=np.intp)
        # Format 1 holds lists, with null for NaN.
        stored = (record[name] for name in _ANSWERS)
        answers = [np.array(cells.split() if isinstance(cells, str) else cells, dtype=np.float64) for cells in stored]
        if groups.ndim != 1 or not len(groups) or any(column.shape != groups.shape for column in (unit, *answers)):
            raise ValueError("its lists of test results differ in length")
        if np.isnan(answers[:2]).any() or any(((column < 1e-9) | (column > 1e9)).any() for column in answers):
            raise ValueError("a test result is missing or out of range")
        return cls(groups, unit, np.isin(np.arange(len(unit)), np.array(record["unsearched"], dtype=np.intp)), *answers)
