"""The networks' predictions for a whole catalog, calculated once so that a search only looks them up."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from expert.catalog.tool_table import ToolTable
from expert.machining.arrays import Floats, Ints, Mask
from expert.materials.lookup import Material
from expert.networks.loading import Networks

_FEEDS_MM_REV = np.geomspace(0.025, 1.6, 25)


@dataclass(frozen=True)
class SpeedTable:
    """A row of speeds at fixed feeds for each grade, in the order of the tool table's labels."""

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


def speed_table(networks: Networks, offers: ToolTable, material: Material) -> SpeedTable:
    """Predict the speeds of the grades in a tool table."""
    return _speed_table(networks, tuple(offers.labels("grade")[0]), material)


@lru_cache(maxsize=64)
def predicted_feeds(networks: Networks, offers: ToolTable, iso_group: str) -> Floats:
    """Predict the feed for each row of a tool table."""
    return networks.feed.predict(offers, iso_group)


@lru_cache(maxsize=64)
def _speed_table(networks: Networks, grades: tuple[str, ...], material: Material) -> SpeedTable:
    return SpeedTable(networks.speed.predict(grades, material, _FEEDS_MM_REV))
