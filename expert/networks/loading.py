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
    """The networks with the data that they answer from."""

    feed: FeedNetwork
    speed: SpeedNetwork
    weights: Weights
    path: Path
    shop: Shop
    data: TrainingData

    @cached_property
    def stale(self) -> bool:
        """The shop has changed the speeds or feeds since the weights were trained. Tests hold the built-in ones."""
        return self.shop.folder is not None and self.out_of_date

    @cached_property
    def out_of_date(self) -> bool:
        """The published speeds or feeds are no longer the ones that the weights were trained on."""
        return self.weights.data_digest != self.data.digest()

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
    general = weights.general or read_weights(paths[0], data).general
    if general is None:
        raise InputError("the built-in weights are damaged; install the product again", place=str(paths[0]))
    speed = SpeedNetwork(weights.speed, general, weights.speed_rows, data.speed_data)
    return Networks(weights.feed, speed, weights, paths[-1], shop, data)
