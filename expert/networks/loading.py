"""The trained networks that advice uses: the shop's if it has any, else the built-in ones."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path

from expert.errors import InputError
from expert.files.shop import Shop
from expert.networks.feed import FeedNetwork
from expert.networks.hardness_series import KNOWLEDGE_FILES
from expert.networks.speed import SpeedNetwork
from expert.networks.weights import WEIGHTS_FILE, TrainingData, Weights, read_weights

STALE = "The networks are stale: the catalog has changed since they were trained. Run `expert networks train`."


@dataclass(frozen=True, eq=False)
class Networks:
    """`stale` says that the published speeds or feeds are no longer the ones that the weights were trained on."""

    feed: FeedNetwork
    speed: SpeedNetwork
    stale: bool
    weights: Weights
    path: Path
    shop: Shop

    @cached_property
    def digest(self) -> str:
        """A hash of the weights and of the interpolation tables."""
        return self.shop.digest(WEIGHTS_FILE, *KNOWLEDGE_FILES)


@lru_cache(maxsize=4)
def load_networks(shop: Shop) -> Networks:
    """Read the weights, once for each shop. Nothing is trained here."""
    paths = shop.files(WEIGHTS_FILE)
    if not paths:
        raise InputError("there are no trained weights; run `expert networks train --shop DIR`", place=WEIGHTS_FILE)
    data = TrainingData.of(shop)
    weights = read_weights(paths[-1], data)
    speed = SpeedNetwork(weights.speed, weights.speed_rows, data.speeds, data.interpolation)
    return Networks(weights.feed, speed, weights.data_digest != data.digest(), weights, paths[-1], shop)
