"""The figures of knowledge/threading.yaml, which says what each means."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from expert.errors import InputError
from expert.files.overlay import read_overlaid
from expert.files.shop import Shop

_RANGES = {
    "most_infeed_mm": (0.05, 1),
    "least_infeed_mm": (0.005, 0.2),
    "lightest_infeed_mm": (0.005, 0.2),
    "extra_passes": (0, 10),
    "off_flank_deg": (0, 10),
    "shim_deg": (0, 10),
    "hss_speed_share": (0.05, 1.5),
    "least_bore_mm": (0.5, 100),
    "most_bending_mm": (0.005, 1),
    "most_spring_mm": (0.01, 2),
    "stress_share": (0.1, 1),
    "axis_settles_s": (0.01, 2),
    "run_in_leads": (0.5, 20),
    "tool_half_width_pitches": (0.4, 10),
}


@dataclass(frozen=True)
class ThreadingSettings:
    most_infeed_mm: float
    least_infeed_mm: float
    lightest_infeed_mm: float
    extra_passes: Mapping[str, float]
    off_flank_deg: Mapping[str, float]
    shim_deg: Mapping[str, float]
    hss_speed_share: float
    least_bore_mm: float
    most_bending_mm: float
    most_spring_mm: float
    stress_share: float
    axis_settles_s: float
    run_in_leads: float
    tool_half_width_pitches: float


@lru_cache(maxsize=8)
def load_settings(shop: Shop) -> ThreadingSettings:
    """The built-in figures, with the shop's laid over them."""
    return ThreadingSettings(**read_overlaid("knowledge/threading.yaml", shop, _check))


def _check(settings: dict[str, Any], place: str) -> None:
    for key, (least, most) in _RANGES.items():
        for value in settings[key].values() if isinstance(settings[key], dict) else [settings[key]]:
            if not least <= value <= most:
                raise InputError(f"expected a number from {least:g} to {most:g}, found {value:g}", key, place)
