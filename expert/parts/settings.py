"""The figures of knowledge/parts.yaml, which says what each means."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from expert.errors import InputError
from expert.files.overlay import read_overlaid
from expert.files.shop import Shop

Figures = Mapping[str, float]


@dataclass(frozen=True)
class PartSettings:
    bar_sizes: Mapping[str, str]
    bar_allowance: Figures
    face_mm: float
    grip: Figures
    close_jaw_gap_mm: float
    mandrel: Figures
    least_centre_mm: float
    unsupported_diameters: float
    largest_nose_mm: float
    corner_nose_mm: float
    small_bore: Figures
    close_allowance_mm: float
    ramps_deg: list[float]
    groove_mm: float
    round_tools_mm: list[float]
    bore_ramp_share: float
    back_step: Figures
    second_drill: Figures
    largest_drills_mm: list[float]
    drilled_ra_um: float
    by_hand_below_mm: float
    stations: Figures
    setting_min: Figures
    chucking_min: Figures

    @property
    def run_out_mm(self) -> float:
        """How far a cut runs past its end, so that any nose cuts the full diameter up to there."""
        return self.largest_nose_mm + 0.1


@lru_cache(maxsize=8)
def load_settings(shop: Shop) -> PartSettings:
    """The built-in figures, with the shop's laid over them."""
    return PartSettings(**read_overlaid("knowledge/parts.yaml", shop, _check))


def _check(settings: dict[str, Any], place: str) -> None:
    for sizes in settings["bar_sizes"].values():
        words = sizes.split()
        if not all(word.replace(".", "", 1).isdecimal() for word in words) or len({*map(float, words)}) < 2:
            raise InputError("expected two or more sizes with spaces between them: 20 25 30", "bar_sizes", place)
    if max(settings["ramps_deg"]) > 60:
        raise InputError("expected angles of at most 60 degrees", "ramps_deg", place)
