"""The figures of knowledge/grooving.yaml, which says what each means."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from expert.errors import InputError
from expert.files.overlay import read_overlaid
from expert.files.shop import Shop

Figures = Mapping[str, float]
_SHARES = ("feed_share", "step_share", "bar_share", "depth_share", "gap_share", "lift_share", "least_speed_share")


@dataclass(frozen=True)
class GroovingSettings:
    widths_mm: Mapping[str, Mapping[str, list[float]]]
    described: Mapping[str, Mapping[str, Any]]
    double_ended: Figures
    centre: Figures
    plunge: Figures
    bore: Figures
    usual_length_mm: float
    blade: Figures


@lru_cache(maxsize=8)
def load_settings(shop: Shop) -> GroovingSettings:
    """The built-in figures, with the shop's laid over them."""
    return GroovingSettings(**read_overlaid("knowledge/grooving.yaml", shop, _check))


def _check(settings: dict[str, Any], place: str) -> None:
    for part in ("centre", "plunge", "bore"):
        for key, value in settings[part].items():
            if key in _SHARES and value > 1:
                raise InputError(f"expected a share of at most 1, found {value:g}", f"{part}.{key}", place)
    if settings["bore"]["bar_share"] + settings["bore"]["gap_share"] >= 1:
        raise InputError("bar_share and gap_share together must be below 1, to leave room for the tip", "bore", place)
