"""The figures of knowledge/learning.yaml, which says what each means."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from expert.errors import InputError
from expert.files.overlay import read_overlaid
from expert.files.shop import Shop

SETTINGS_FILE = "knowledge/learning.yaml"
FILE = "knowledge/observations.jsonl"
CHATTER = "chatter"
RESPONSES = ("life", "ra", "force")


class Prior(NamedTuple):
    level: float
    speed: float
    feed: float
    depth: float
    noise: float


@dataclass(frozen=True)
class Likeness:
    material: Mapping[str, float]
    alike_groups: list[str]
    hardness_ratio: float
    least: float
    tool: Mapping[str, Mapping[str, float]]


@dataclass(frozen=True, eq=False)
class LearningSettings:
    priors: Mapping[str, Prior]
    widest_ra: Mapping[str, float]
    likeness: Likeness
    wild_deviations: float
    least_speed_exponent: float
    speed_change: Mapping[str, float]
    chatter: Mapping[str, float]
    next_cut_score: float


@lru_cache(maxsize=8)
def load_learning_settings(shop: Shop) -> LearningSettings:
    """The built-in figures, with the shop's laid over them."""
    settings = read_overlaid(SETTINGS_FILE, shop, _check)
    settings["priors"] = {response: Prior(**prior) for response, prior in settings["priors"].items()}
    settings["likeness"] = Likeness(**settings["likeness"])
    return LearningSettings(**settings)


@lru_cache(maxsize=8)
def has_observations(shop: Shop) -> bool:
    return bool(shop.own_files(FILE))


def _check(settings: dict[str, Any], place: str) -> None:
    likeness = settings["likeness"]
    sums = {"material": likeness["material"], **{f"tool.{name}": one for name, one in likeness["tool"].items()}}
    for key, parts in sums.items():
        if abs(sum(parts.values()) - 1) > 1e-6:
            raise InputError(
                f"expected parts that add up to 1, found {sum(parts.values()):g}", f"likeness.{key}", place
            )
    if likeness["hardness_ratio"] <= 1:
        raise InputError("expected a number above 1", "likeness.hardness_ratio", place)
    for section, key in (("chatter", "speed"), ("chatter", "depth"), ("speed_change", "least")):
        if settings[section][key] >= 1:
            raise InputError(f"expected a number below 1, found {settings[section][key]:g}", f"{section}.{key}", place)
