"""The ISO 5608 holder for each insert: its entering angle, the ramp it clears and the least bore it enters."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from expert.catalog.tool_table import ToolTable
from expert.errors import InputError
from expert.files.overlay import read_overlaid
from expert.files.shop import Shop
from expert.machining.codes_tables import CLEARANCES_DEG, SHAPES

HOLDERS_FILE = "knowledge/holders.yaml"
SQUARE_DEG = 90
_CLEARANCE_LETTERS = {angle: letter for letter, angle in CLEARANCES_DEG.items()}
_FORMS_WITHOUT_HOLE = "FNR"
_NEUTRAL_STYLES = "DNV"
_HAND = re.compile(r" \w\wM?[FETS]?([RL])(?:-|$)")


class Holding(NamedTuple):
    """How one insert is held. `holder` is empty where no style suits the cut."""

    holder: str
    entering_angle_deg: float
    ramp_max_deg: float
    least_bar_mm: float
    least_bore_mm: float
    least_shank_mm: float


class Seat(NamedTuple):
    """All that a holder needs to know of an insert."""

    shape: str
    clearance_deg: float
    form: str
    ic_mm: float


@dataclass(frozen=True)
class Holders:
    """The contents of holders.yaml."""

    ramp_clearance_deg: float
    entering_angles_deg: Mapping[str, float]
    styles: Mapping[str, Mapping[str, list[str]]]
    round: Mapping[str, float]
    bores: Mapping[str, Mapping[str, list[list[float]]]]
    other_bores: Mapping[str, float]
    shanks: Mapping[str, Any]

    def holding(self, seat: Seat, feature: str, shoulder: bool = False, ramp_deg: float = 0) -> Holding:
        """The first style that cuts the shoulder and clears the ramp, else the one that comes closest."""
        styles = self.styles[feature].get(seat.shape)
        if not styles:
            return Holding("", SQUARE_DEG, 0, *self._least_sizes_mm(seat))
        angles = {style: self._entering_and_ramp_deg(seat.shape, style) for style in styles}
        square = [style for style in styles if not shoulder or angles[style][0] >= SQUARE_DEG]
        style = max(square or styles, key=lambda style: min(angles[style][1], ramp_deg))
        return Holding(_holder_code(seat, style) if square else "", *angles[style], *self._least_sizes_mm(seat))

    def _entering_and_ramp_deg(self, shape: str, style: str) -> tuple[float, float]:
        if shape == "R":
            return self.round["entering_angle_deg"], self.round["ramp_max_deg"]
        entering_deg = self.entering_angles_deg[style]
        return entering_deg, max(0, 180 - entering_deg - SHAPES[shape][1] - self.ramp_clearance_deg)

    def _least_sizes_mm(self, seat: Seat) -> tuple[float, float, float]:
        sizes = sorted(self.shanks["positive" if seat.clearance_deg else "negative"])
        shank_mm = next((shank_mm for ic_mm, shank_mm in sizes if seat.ic_mm <= ic_mm + 0.05), sizes[-1][1])
        return (*self._least_bar_and_bore_mm(seat), shank_mm)

    def _least_bar_and_bore_mm(self, seat: Seat) -> tuple[float, float]:
        sizes = self.bores["positive" if seat.clearance_deg else "negative"].get(seat.shape, [])
        for ic_mm, bar_mm, bore_mm in sorted(sizes):
            if seat.ic_mm <= ic_mm + 0.05:
                return bar_mm, bore_mm
        bar_per_ic, bore_per_ic = self.other_bores["bar_per_ic"], self.other_bores["bore_per_ic"]
        return math.ceil(seat.ic_mm * bar_per_ic), math.ceil(seat.ic_mm * bore_per_ic)


@lru_cache(maxsize=64)
def with_holders(offers: ToolTable, feature: str, shoulder: bool, shop: Shop, ramp_deg: float = 0) -> ToolTable:
    """Add the columns of `Holding`, `hand` and `reach_mm`. A steep `ramp_deg` brings in the neutral styles."""
    forms = [code.partition(" ")[0][-1] for code in offers["code"].tolist()]
    seats: dict[tuple[Any, ...], int] = {}
    each = zip(offers["shape"].tolist(), offers["clearance_deg"].tolist(), forms, offers["ic_mm"].tolist(), strict=True)
    rows = np.array([seats.setdefault(seat, len(seats)) for seat in each], dtype=np.intp)
    holders = load_holders(shop)
    holdings = [holders.holding(Seat(*seat), feature, shoulder, ramp_deg) for seat in seats]
    columns = {
        name: np.array([getattr(holding, name) for holding in holdings], dtype=str if name == "holder" else float)[rows]
        for name in Holding._fields
    }
    hands = [found[1] if (found := _HAND.search(code)) else "" for code in offers["code"].tolist()]
    return offers.with_columns(**columns, hand=np.array(hands, dtype=str), reach_mm=np.full(len(offers), np.inf))


def _holder_code(seat: Seat, style: str) -> str:
    by_hole = "S" if seat.clearance_deg else "D"
    clamping = "C" if seat.form in _FORMS_WITHOUT_HOLE or seat.shape == "K" else by_hole
    hand = "N" if style in _NEUTRAL_STYLES else "R"
    return f"{clamping}{seat.shape}{style}{_CLEARANCE_LETTERS[seat.clearance_deg]}{hand}"


@lru_cache(maxsize=8)
def load_holders(shop: Shop) -> Holders:
    """The built-in holders, with the shop's entries laid over them."""
    return Holders(**read_overlaid(HOLDERS_FILE, shop, _check_styles))


def _check_styles(settings: dict[str, Any], place: str) -> None:
    angles_deg = settings["entering_angles_deg"]
    if max(angles_deg.values()) >= 180:
        raise InputError(f"expected angles below 180, not {max(angles_deg.values())}", "entering_angles_deg", place)
    for feature, by_shape in settings["styles"].items():
        for shape, styles in by_shape.items():
            if shape != "R" and (unknown := [style for style in styles if style not in angles_deg]):
                raise InputError(f"style {unknown[0]} is not under entering_angles_deg", f"styles.{feature}", place)
