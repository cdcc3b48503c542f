"""Interpolate cutting speed by hardness from similar published materials."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from expert.errors import InputError
from expert.files.overlay import read_overlaid
from expert.files.shop import Shop
from expert.machining.arrays import Floats
from expert.materials.lookup import Material, known_conditions
from expert.materials.tables import Row, load_materials, read_rows

KNOWLEDGE_FILES = ("knowledge/networks.yaml", "knowledge/speed_ladders*.csv", "catalogs/hardness_factors*.csv")


@dataclass(frozen=True)
class HardnessSeries:
    """Group codes that differ in little but hardness. Shop files call a series a `ladder`.

    If none of its codes has a published speed, those of `fallback_codes` are used, times `factor`. If `needs` is given,
    a grade is advised only if it has a row for a code that begins with one of them.
    """

    name: str
    codes: tuple[str, ...]
    fallback_codes: tuple[str, ...] = ()
    factor: float = 1.0
    needs: tuple[str, ...] = ()


@dataclass(frozen=True)
class HardnessLaw:
    """Speed outside the published hardnesses. The maker's factors run from `least` to `most`."""

    exponent: float
    least: float = 1.0
    most: float = 1.0

    def factor(self, hardness_ratio: float) -> float:
        """Speed factor = (HV / published HV)^-exponent, at most `most`. Below `least` it is an extrapolation.

        Source: a least-squares fit to catalogs/hardness_factors.csv.

        >>> law = HardnessLaw(1.0, 0.75, 1.5)
        >>> law.factor(2.0), law.factor(0.25)
        (0.5, 1.5)
        """
        return min(float(hardness_ratio**-self.exponent), self.most)


@dataclass(frozen=True, eq=False)
class SpeedInterpolation:
    """The tables and settings that convert a published speed to another material."""

    series_by_code: Mapping[str, HardnessSeries]
    groups: Mapping[str, Row]
    laws: Mapping[str, HardnessLaw]
    settings: Mapping[str, Any]
    shop: Shop

    def law(self, iso_group: str) -> HardnessLaw:
        return self.laws.get(iso_group) or HardnessLaw(self.settings["hardness_exponent"])

    def series(self, code: str) -> HardnessSeries:
        """Find a code's series. A shop's own code that is in none falls back on the first series of its family."""
        if code in self.series_by_code:
            return self.series_by_code[code]
        family = self.groups[code]["family"] if code in self.groups else None
        related = [
            other for other, row in self.groups.items() if row["family"] == family and other in self.series_by_code
        ]
        if not related:
            return HardnessSeries(code, (code,))
        model = self.series_by_code[related[0]]
        return HardnessSeries(model.name, (code,), model.codes + model.fallback_codes, model.factor, model.needs)


@lru_cache(maxsize=1024)
def softer_series(material: Material, interpolation: SpeedInterpolation) -> list[HardnessSeries]:
    """List the other series that the alloy is in when softer. Its speed must not be higher than in those."""
    states = known_conditions(material, interpolation.shop) if material.alloy else []
    softer = (
        interpolation.series(state.group["code"])
        for state in states
        if state.group["iso_group"] == material.iso_group and state.hardness_hv < material.hardness_hv
    )
    return [series for series in dict.fromkeys(softer) if series != interpolation.series(material.code)]


def along_hardness(points_hv: Floats, log_speeds: Floats, hardness_hv: float, law: HardnessLaw) -> Floats:
    """Interpolate log speed against log hardness. `log_speeds` has a row for each point and a column for each feed."""
    nearest = min(max(hardness_hv, points_hv[0]), points_hv[-1])
    position = float(np.interp(np.log(nearest), np.log(points_hv), np.arange(len(points_hv))))
    below = int(position)
    step = log_speeds[min(below + 1, len(points_hv) - 1)] - log_speeds[below]
    return np.asarray(log_speeds[below] + (position - below) * step + np.log(law.factor(hardness_hv / nearest)))


def along_feed(feeds: Floats, log_speeds: Floats, fn_mm_rev: Floats, exponent: float) -> Floats:
    """Interpolate log speed by feed: constant below the published feeds, and a power of feed above them."""
    return np.asarray(np.interp(fn_mm_rev, feeds, log_speeds) - exponent * np.log(np.maximum(fn_mm_rev / feeds[-1], 1)))


@lru_cache(maxsize=8)
def load_interpolation(shop: Shop) -> SpeedInterpolation:
    """Read the series, hardness laws and settings, with the shop's changes."""
    groups = load_materials(shop).groups
    settings = read_overlaid("knowledge/networks.yaml", shop, lambda settings, place: None)
    known = {**groups, **settings["uncoded_rows"]}
    rows = _rows(shop, "knowledge/speed_ladders*.csv", "ladder", "codes")
    named = {row["ladder"]: _read_series(row, known) for row in rows}
    series_by_code = {code: series for series in named.values() for code in series.codes}
    return SpeedInterpolation(series_by_code, groups, _laws(shop), settings, shop)


def _read_series(row: Row, known: Mapping[str, object]) -> HardnessSeries:
    codes, fallback_codes, needs = (tuple(row[column].split()) for column in ("codes", "borrows", "needs"))
    for column, listed in (("codes", codes or ("",)), ("borrows", fallback_codes)):
        for code in listed:
            Row({column: code}, row.place).one_of(column, known, "full group codes such as P2.1.Z.AN")
    factor = row.number("factor", (0.05, 2)) if row["factor"] else 1.0
    return HardnessSeries(row["ladder"], codes, fallback_codes, factor, needs)


def _laws(shop: Shop) -> dict[str, HardnessLaw]:
    factors: dict[str, dict[float, float]] = {}
    for row in _rows(shop, "catalogs/hardness_factors*.csv", "iso_group", "base_hb", "delta_hb", "vc_factor"):
        ratio = 1 + row.number("delta_hb", (-500, 500)) / row.number("base_hb", (10, 800))
        if ratio <= 0 or ratio == 1:
            raise InputError(f"found {row['delta_hb']!r}, expected a step away from base_hb", "delta_hb", row.place)
        factors.setdefault(row["iso_group"], {})[ratio] = row.number("vc_factor", (0.05, 5))
    laws = {}
    for iso_group, by_ratio in factors.items():
        hardness, speed = np.log(list(by_ratio)), np.log(list(by_ratio.values()))
        exponent = max(0.0, -float(hardness @ speed / (hardness @ hardness)))
        laws[iso_group] = HardnessLaw(exponent, min(1, *by_ratio.values()), max(1, *by_ratio.values()))
    return laws


def _rows(shop: Shop, pattern: str, *needed: str) -> list[Row]:
    return [row for path in shop.files(pattern) for row in read_rows(path, *needed)]
