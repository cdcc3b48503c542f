"""Load a shop's calibrations: fitted models that replace the textbook formulas for one material and insert."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from expert.files.shop import Shop
from expert.machining.arrays import Columns, Floats, Mask
from expert.materials.lookup import Material

if TYPE_CHECKING:
    from expert.catalog.tool_table import ToolTable
    from expert.trials.models.model import Model

FOLDER = "knowledge/calibrations"
CUT_UNITS = {"ap_mm": "mm", "fn_mm_rev": "mm/rev", "vc_m_min": "m/min"}
# One heat treatment scatters by about this much; a larger difference counts as another material.
SAME_HARDNESS = 0.1
_WORSE_WITH = {"force_n": ("ap_mm", "fn_mm_rev"), "ra_um": ("fn_mm_rev",), "tool_life_min": tuple(CUT_UNITS)}
_ROUNDING = 1e-9
# A speed held at the lowest tested one comes out a little under it, since rpm is rounded down.
_RPM_ROUNDING = 0.005


@dataclass(frozen=True, eq=False)
class Calibration:
    """One model, for one material and one ordering code. An empty `grade` stands for any."""

    name: str
    response: str
    material: Material
    code: str
    grade: str
    model: "Model"
    ranges: Mapping[str, tuple[float, float]]
    """The tested range of each cutting value, metric."""
    factors: Mapping[str, tuple[str, float]]
    """For each of the model's factors that is a cutting value: which, and the metric size of the factor's unit."""
    fixed: Mapping[str, float | str]
    scale: float

    @property
    def unfit(self) -> bool:
        return self.model.unfit

    @property
    def tested_range(self) -> str:
        spans = (f"{key[:2]} {low:.4g}-{high:.4g} {CUT_UNITS[key]}" for key, (low, high) in self.ranges.items())
        return ", ".join(spans)

    def applies(self, tools: "ToolTable") -> Mask:
        """Find the tools that this calibration is for."""
        return np.asarray((tools["code"] == self.code) & ((tools["grade"] == self.grade) | (not self.grade)))

    def covers(self, cuts: Columns) -> Mask:
        """The cuts inside the tested range. An unfit model covers none."""
        inside = np.asarray(not self.unfit)
        for key, (low, high) in self.ranges.items():
            slack = _RPM_ROUNDING if key == "vc_m_min" else _ROUNDING
            inside = inside & (cuts[key] >= low * (1 - slack)) & (cuts[key] <= high * (1 + _ROUNDING))
        return inside

    def predict(self, cuts: Columns) -> Floats:
        """The response, in N, um or minutes."""
        return np.maximum(self.scale * self.model.predict(self._settings(cuts)), _ROUNDING)

    def safe_end(self, cuts: Columns) -> Floats:
        """The safe end of the 90% interval: the lower end for tool life, else the upper end."""
        low, high = self.interval(cuts)
        return low if self.response == "tool_life_min" else high

    def interval(self, cuts: Columns) -> tuple[Floats, Floats]:
        """The ends of the 90% interval."""
        _, low, high = self.model.interval(self._settings(cuts))
        return np.maximum(self.scale * low, _ROUNDING), np.maximum(self.scale * high, _ROUNDING)

    def no_better_than_tested(self, cuts: Columns, textbook: Floats) -> Floats:
        """Limit the textbook values by the model's value at the nearest tested cut, where that cut is no heavier.

        For checking limits outside the tested range: an edge that lasted 6 minutes at 160 m/min will not last 16
        at 195, whatever the catalog says.
        """
        values = dict(zip(CUT_UNITS, np.broadcast_arrays(*(cuts[key] for key in CUT_UNITS)), strict=True))
        nearest = {key: np.clip(values[key], *ends) for key, ends in self.ranges.items()}
        heavier = np.all([values[key] >= nearest[key] for key in _WORSE_WITH[self.response]], axis=0)
        if self.response == "ra_um":
            heavier &= values["ap_mm"] == nearest["ap_mm"]
        bounded = np.array(textbook, dtype=float)
        if heavier.any() and not self.unfit:
            worse = np.minimum if self.response == "tool_life_min" else np.maximum
            bounded[heavier] = worse(bounded[heavier], self.predict({key: at[heavier] for key, at in nearest.items()}))
        return bounded

    def _settings(self, cuts: Columns) -> dict[str, Any]:
        values = dict(zip(CUT_UNITS, np.broadcast_arrays(*(cuts[key] for key in CUT_UNITS)), strict=True))
        return {**self.fixed, **{name: values[key] / unit for name, (key, unit) in self.factors.items()}}


@dataclass(frozen=True)
class Calibrations:
    """Every calibration of a shop, in order of name."""

    digest: str
    entries: tuple[Calibration, ...]

    def for_material(self, material: Material) -> list[Calibration]:
        """Those made on this alloy at about this hardness, unfit ones included."""
        return [
            entry
            for entry in self.entries
            if (entry.material.alloy, entry.material.iso_group) == (material.alloy, material.iso_group)
            and abs(material.hardness_hv / entry.material.hardness_hv - 1) <= SAME_HARDNESS
        ]


@lru_cache(maxsize=8)
def load_calibrations(shop: Shop) -> Calibrations:
    """The calibrations in the shop folder. None are built in."""
    entries: list[Calibration] = []
    for path in shop.own_files(f"{FOLDER}/*.y*ml"):
        # Imported here, so that a shop without calibrations does not pay for the models' code at each start.
        from expert.trials.calibration.calibration_file import read_calibration_file

        entries += read_calibration_file(path, shop)
    return Calibrations(shop.digest(f"{FOLDER}/*"), tuple(entries))
