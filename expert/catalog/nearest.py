"""The distance between two inserts. One step between stocked sizes counts as about 1."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from expert.catalog.tool_table import ToolTable
from expert.errors import InputError
from expert.files.overlay import read_overlaid
from expert.files.shop import Shop
from expert.machining.arrays import Floats
from expert.machining.codes import InsertCode
from expert.machining.codes_tables import GROUND_TOLERANCES

SETTINGS_FILE = "knowledge/stand_ins.yaml"
FEATURES = ("nose_angle_deg", "clearance_deg", "ic_mm", "thickness_mm", "re_mm")
# Ratios of smaller nose radii would outweigh every other feature.
_SHARPEST_MM = 0.1


@dataclass(frozen=True)
class CatalogSettings:
    """The contents of stand_ins.yaml."""

    steps: Mapping[str, float]
    penalties: Mapping[str, float]
    edge_share: Mapping[str, float]
    fn_per_re: float
    least_nose_mm: float
    scaling: Mapping[str, Mapping[str, float]]
    most_growth: float
    plausible: Mapping[str, list[float]]
    plausible_speeds: Mapping[str, Mapping[str, list[float]]]
    plausible_fn_per_re: float
    tip_length_mm: float
    thickness_per_ic: float
    duties: Mapping[str, list[float]]
    class_ranges: Mapping[str, list[float]]
    unknown_chipbreaker: Mapping[str, float]
    grade_names: Mapping[str, list[str]]
    chipbreaker_names: Mapping[str, list[str]]
    grades: Mapping[str, Mapping[str, str]]
    equivalents: Mapping[str, float]


@lru_cache(maxsize=8)
def load_catalog_settings(shop: Shop) -> CatalogSettings:
    """Read the built-in settings with the shop's changes."""
    return CatalogSettings(**read_overlaid(SETTINGS_FILE, shop, _check))


def scaled_features(columns: Mapping[str, Any], shop: Shop) -> Floats:
    """The `FEATURES` of one insert or of columns of them, on the last axis. The scale does not depend on the catalog.

    >>> small, large = ({"nose_angle_deg": 80, "clearance_deg": 0, "ic_mm": 12.7, "thickness_mm": 4.76, "re_mm": re_mm}
    ...                 for re_mm in (0.4, 0.8))
    >>> (scaled_features(large, Shop()) - scaled_features(small, Shop())).round(3).tolist()
    [0.0, 0.0, 0.0, 0.0, 1.0]
    """
    steps = load_catalog_settings(shop).steps
    scaled = []
    for name in FEATURES:
        values = np.asarray(columns[name], dtype=float)
        if name in steps:
            scaled.append(values / steps[name])
        else:
            scaled.append(np.log(np.maximum(values, _SHARPEST_MM)) / math.log(steps[name.replace("_mm", "_ratio")]))
    return np.stack(scaled, axis=-1)


def distances(code: InsertCode, offers: ToolTable, shop: Shop) -> Floats:
    """Measure the distance from a code to each row, over the parts that the code gives. The edge does not count."""
    penalties = load_catalog_settings(shop).penalties
    features, letters = _features_and_letters(offers, shop)
    gaps = features - scaled_features({name: getattr(code, name) for name in FEATURES}, shop)
    differences = {
        "shape": offers["shape"] != code.shape,
        "family": (offers["clearance_deg"] > 0) != (code.clearance_deg > 0),
        "ground": np.isin(letters[:, 2], list(GROUND_TOLERANCES)) != code.ground,
        "form": letters[:, 3] != code.letters[3],
        "chipbreaker": (offers["chipbreaker"] != code.chipbreaker) & bool(code.chipbreaker),
    }
    apart: Floats = np.sqrt(np.nansum(gaps**2, axis=1))
    return apart + sum(penalties[name] * differs for name, differs in differences.items())


@lru_cache(maxsize=16)
def _features_and_letters(offers: ToolTable, shop: Shop) -> tuple[Floats, Any]:
    codes = offers["code"].astype(str)
    # Each code's four letters end at its first space, whatever prefix stands before them.
    ends = np.char.find(codes, " ")[:, None] + np.arange(-4, 0)
    characters = np.ascontiguousarray(codes).view("U1").reshape(len(codes), codes.itemsize // 4)
    return scaled_features(offers.columns, shop), np.take_along_axis(characters, ends, axis=1)


def nearest_rows(code: InsertCode, offers: ToolTable, shop: Shop, most: int) -> list[tuple[int, float]]:
    """The first row and the distance of each of the nearest ordering codes, the nearest first."""
    apart = distances(code, offers, shop)
    nearest: dict[str, tuple[int, float]] = {}
    for row in np.lexsort((offers["code"] != code.iso, apart.round(6))):
        if len(nearest) == most:
            break
        nearest.setdefault(offers["code"][row], (int(row), float(apart[row])))
    return list(nearest.values())


def _check(settings: dict[str, Any], place: str) -> None:
    for name, step in settings["steps"].items():
        if name.endswith("_ratio") and step <= 1:
            raise InputError(f"expected a ratio above 1, not {step}", f"steps.{name}", place)
    for name, (low, high) in settings["class_ranges"].items():
        if low >= high:
            raise InputError(f"expected the hard end first, not {low} and {high}", f"class_ranges.{name}", place)
    for key in ("grade_names", "chipbreaker_names"):
        for kind, patterns in settings[key].items():
            try:
                re.compile("|".join(patterns))
            except re.error as error:
                raise InputError(f"expected regular expressions: {error}", f"{key}.{kind}", place) from None
