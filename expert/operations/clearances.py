"""The distances that a program keeps between the tool and the work."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from expert.errors import InputError
from expert.files.overlay import read_overlaid
from expert.files.shop import Shop
from expert.machining.units import MM_PER_INCH

CLEARANCES_FILE = "knowledge/program.yaml"
_RANGES = {"_mm": (0.01, 1000), "_share": (0.001, 0.5), "_diameters": (1, 100), "_grips": (1, 100)}


@dataclass(frozen=True)
class Clearances:
    """The figures of knowledge/program.yaml, which says what each means."""

    approach_mm: float
    skin_approach_mm: float
    lift_mm: float
    bore_lift_share: float
    shoulder_stock_mm: float
    shoulder_stock_share: float
    run_out_mm: float
    jaw_gap_mm: float
    most_free_diameters: float
    usual_work_mm: float
    most_free_grips: float
    park_radial_mm: float
    park_axial_mm: float

    def rounded_for(self, units: str) -> "Clearances":
        """For an inch program, each length goes up to one that is round in inches: 2 mm to 0.08 in."""
        if units != "inch":
            return self
        return replace(self, **{key: _round_inch_mm(value) for key, value in vars(self).items() if key.endswith("_mm")})


@lru_cache(maxsize=8)
def load_clearances(shop: Shop) -> Clearances:
    """The built-in clearances, with the shop's laid over them."""
    return Clearances(**read_overlaid(CLEARANCES_FILE, shop, _check))


def _check(settings: dict[str, Any], place: str) -> None:
    for key, value in settings.items():
        least, most = _RANGES[key[key.rindex("_") :]]
        if not least <= value <= most:
            raise InputError(f"expected a number from {least:g} to {most:g}, found {value:g}", key, place)


def _round_inch_mm(length_mm: float) -> float:
    inches = length_mm / MM_PER_INCH
    step = 10.0 ** math.floor(math.log10(inches / 2))
    return math.ceil(inches / step - 1e-6) * step * MM_PER_INCH
