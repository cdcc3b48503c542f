"""The figures of knowledge/drilling.yaml, which says what each means."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Any

from expert.errors import InputError
from expert.files.overlay import read_overlaid
from expert.files.shop import Shop

SETTINGS_FILE = "knowledge/drilling.yaml"
DRILL_TYPES = ("twist", "solid", "indexable", "centre")
_MOST_SIZES = 5000
Pairs = Sequence[Sequence[float]]


@dataclass(frozen=True)
class Stocked:
    metric: Pairs
    sixty_fourths: Pairs
    indexable: Pairs
    numbers: Sequence[float]
    letters: Sequence[float]


@dataclass(frozen=True)
class DrillType:
    it_grade: int
    ra_um: float
    feed_shares: Sequence[float]
    chisel_factor: float


@dataclass(frozen=True)
class Finishing:
    ream: Pairs
    bore: Sequence[float]
    largest_reamer_mm: float
    smallest_bore_mm: float
    reaming_speed_share: float


@dataclass(frozen=True)
class Pilots:
    centre_tips: Sequence[float]
    centre_share: float
    metric: Sequence[float]
    sixteenths: Sequence[float]
    shares: Sequence[float]
    feed_share: float
    deepest_diameters: float
    most_drills: int


@dataclass(frozen=True, eq=False)
class DrillSettings:
    stocked: Stocked
    same_size_mm: float
    general_tolerance: Pairs
    types: Mapping[str, DrillType]
    web_share: float
    free_flute_diameters: float
    feed_exponent: float
    finishing: Finishing
    pilots: Pilots
    tailstock_thrust_n: Pairs
    tailstock_torque_nm: Pairs
    slide_thrust_n: Pairs
    usual_swing_mm: float
    largest_chuck_mm: float
    peck_min: Mapping[str, float]
    slowest_hss_share: float
    least_window_share: float
    unfinished_score: Mapping[str, float]


@lru_cache(maxsize=8)
def load_settings(shop: Shop) -> DrillSettings:
    """The built-in figures, with the shop's laid over them."""
    settings = read_overlaid(SETTINGS_FILE, shop, _check)
    sections = {"stocked": Stocked, "finishing": Finishing, "pilots": Pilots}
    settings |= {name: section(**settings[name]) for name, section in sections.items()}
    settings["types"] = {name: DrillType(**figures) for name, figures in settings["types"].items()}
    return DrillSettings(**settings)


def by_size(pairs: Pairs, size: float) -> float:
    """The value of the first pair that reaches the size, or else of the last.

    >>> by_size([[6, 0.1], [30, 0.2]], 6.5)
    0.2
    """
    return next((value for up_to, value in pairs if size <= up_to), pairs[-1][1])


def interpolated(pairs: Pairs, size: float) -> float:
    """The value on straight lines between the pairs, and level beyond them.

    >>> interpolated([[200, 1000], [300, 3000]], 250)
    2000.0
    """
    for (left, low), (right, high) in pairwise(pairs):
        if size <= right:
            return low + (high - low) * max(size - left, 0) / (right - left)
    return pairs[-1][1]


def _check(settings: dict[str, Any], place: str) -> None:
    series = {f"stocked.{name}": settings["stocked"][name] for name in ("metric", "sixty_fourths", "indexable")}
    tables = {key: settings[key] for key in settings if key.endswith(("_n", "_nm", "_tolerance"))}
    for key, pairs in (series | tables | {"finishing.ream": settings["finishing"]["ream"]}).items():
        if not pairs or any(before[0] >= after[0] for before, after in pairwise(pairs)):
            raise InputError("expected pairs in rising order of their first number", key, place)
        if key in series and sum(up_to / step for up_to, step in pairs) > _MOST_SIZES:
            raise InputError(f"above the limit of {_MOST_SIZES:,} sizes", key, place)
    for name, figures in settings["types"].items():
        if figures["it_grade"] not in range(6, 15):
            raise InputError(f"expected 6 to 14, found {figures['it_grade']:g}", f"types.{name}.it_grade", place)
        if not figures["feed_shares"][0] < 1 <= figures["feed_shares"][1] <= 2:
            raise InputError("expected a share below 1, then one from 1 to 2", f"types.{name}.feed_shares", place)
    shares = {key: settings[key] for key in ("web_share", "feed_exponent", "slowest_hss_share", "least_window_share")}
    shares["unfinished_score"] = max(settings["unfinished_score"].values())
    shares |= {f"pilots.{key}": settings["pilots"][key] for key in ("centre_share", "feed_share")}
    for key, share in (shares | {"pilots.shares": max(settings["pilots"]["shares"])}).items():
        if share > 1:
            raise InputError(f"expected a number from 0 to 1, found {share:g}", key, place)
