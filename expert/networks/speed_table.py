"""The networks' predictions for a whole catalog, calculated once so that a search only looks them up."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from expert.catalog.tool_table import ToolTable
from expert.machining.arrays import Floats, Ints, Mask
from expert.materials.lookup import Material
from expert.networks.loading import Networks
from expert.networks.table_speeds import HSS, hss_speed

_FEEDS_MM_REV = np.geomspace(0.025, 1.6, 25)


@dataclass(frozen=True)
class SpeedTable:
    """A row of speeds at fixed feeds for each grade, in the order of the tool table's grades."""

    speeds_m_min: Floats

    @property
    def serves(self) -> Mask:
        """For each grade, whether it has any speed in this material."""
        return np.asarray(np.isfinite(self.speeds_m_min).all(axis=1))

    def read(self, grades: Ints, fn: Floats) -> Floats:
        place = np.interp(fn, _FEEDS_MM_REV, np.arange(len(_FEEDS_MM_REV)) - 1e-9)
        left = place.astype(np.intp)
        before = self.speeds_m_min[grades, left]
        return np.asarray(before + (self.speeds_m_min[grades, left + 1] - before) * (place - left))


def speed_table(networks: Networks, offers: ToolTable, material: Material, levelled: bool = False) -> SpeedTable:
    """Predict the speeds of the grades in a tool table. For ranking, `levelled` takes out each maker's level."""
    return _speed_table(networks, tuple(offers.grades()[0]), material, levelled and mixes_makers(offers))


def mixes_makers(offers: ToolTable) -> bool:
    """Whether the tools come from more than one maker."""
    return "grade_key" in offers.columns and len(set(offers.labels("maker")[0]) - {""}) > 1


def explain_speed(networks: Networks, grade_key: str, material: Material, fn: float) -> dict[str, Any]:
    """One speed of `speed_table` with its calculation."""
    table = hss_speed(material, networks) if grade_key == HSS else None
    return table.explain(fn) if table else networks.speed.explain(grade_key, material, fn)


@lru_cache(maxsize=64)
def predicted_feeds(networks: Networks, offers: ToolTable, iso_group: str) -> Floats:
    """Predict the feed for each row of a tool table."""
    return networks.feed.predict(offers, iso_group)


@lru_cache(maxsize=64)
def _speed_table(networks: Networks, grades: tuple[str, ...], material: Material, levelled: bool) -> SpeedTable:
    speeds = networks.speed.predict(grades, material, _FEEDS_MM_REV)
    if levelled:
        speeds /= np.array([networks.speed.level(grade, material) for grade in grades])[:, None]
    if HSS in grades:
        table = hss_speed(material, networks)
        speeds[grades.index(HSS)] = table.at(_FEEDS_MM_REV) if table else np.nan
    return SpeedTable(speeds)
