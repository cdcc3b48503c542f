"""Which published materials speak for which, and how speed follows hardness between and beyond them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from expert.errors import InputError
from expert.files.overlay import read_overlaid
from expert.files.records import check_format
from expert.files.shop import Shop
from expert.files.tables import Table, read_table
from expert.machining.arrays import Floats
from expert.materials.lookup import Material, known_conditions
from expert.materials.tables import Row, load_materials

KNOWLEDGE_FILES = ("knowledge/networks.yaml", "knowledge/speed_ladders*.csv", "catalogs/hardness_factors*.csv")


@dataclass(frozen=True)
class HardnessSeries:
    """Group codes that differ only in hardness or little else. Their published rows are its rungs.

    The rows of `borrows` are rungs too, at `factor` times their speed. A grade serves the ladder only if it has a
    row for a code that begins with one of `needs`, where that is given.
    """

    name: str
    codes: tuple[str, ...]
    borrows: tuple[str, ...] = ()
    factor: float = 1.0
    needs: tuple[str, ...] = ()


@dataclass(frozen=True)
class HardnessLaw:
    """Speed beyond the last rung: a power of hardness, checked by the maker between `least` and `most` times."""

    exponent: float
    least: float = 1.0
    most: float = 1.0

    def factor(self, hardness_ratio: float) -> float:
        """Softer work earns no more than the largest published factor; harder work goes on losing speed.

        >>> law = HardnessLaw(1.0, 0.75, 1.5)
        >>> law.factor(2.0), law.factor(0.25)
        (0.5, 1.5)
        """
        return min(float(hardness_ratio**-self.exponent), self.most)


@dataclass(frozen=True, eq=False)
class SpeedInterpolation:
    """All that carries a speed from a published row to another material."""

    ladders: Mapping[str, HardnessSeries]
    groups: Mapping[str, Row]
    laws: Mapping[str, HardnessLaw]
    settings: Mapping[str, Any]
    shop: Shop

    def law(self, iso_group: str) -> HardnessLaw:
        return self.laws.get(iso_group) or HardnessLaw(self.settings["hardness_exponent"])

    def ladder(self, code: str) -> HardnessSeries:
        """The ladder of a code. One that no ladder names, a shop's own, borrows from the first of its family."""
        if code in self.ladders:
            return self.ladders[code]
        family = self.groups[code]["family"] if code in self.groups else None
        kin = next(
            (other for other, row in self.groups.items() if row["family"] == family and other in self.ladders), ""
        )
        if not kin:
            return HardnessSeries(code, (code,))
        model = self.ladders[kin]
        return HardnessSeries(model.name, (code,), model.codes + model.borrows, model.factor, model.needs)


@lru_cache(maxsize=1024)
def softer_ladders(material: Material, bridges: SpeedInterpolation) -> list[HardnessSeries]:
    """The other ladders that the same alloy is on when softer. Hardening it must not beat the speed on those."""
    states = known_conditions(material, bridges.shop) if material.alloy else []
    softer = (
        bridges.ladder(state.group["code"])
        for state in states
        if state.group["iso_group"] == material.iso_group and state.hardness_hv < material.hardness_hv
    )
    return [ladder for ladder in dict.fromkeys(softer) if ladder != bridges.ladder(material.code)]


def along_ladder(rungs_hv: Floats, log_speeds: Floats, hardness_hv: float, law: HardnessLaw) -> Floats:
    """The log speeds at one hardness, from those at rising rungs (rung by feed). Falls wherever the rungs do."""
    nearest = min(max(hardness_hv, rungs_hv[0]), rungs_hv[-1])
    position = float(np.interp(np.log(nearest), np.log(rungs_hv), np.arange(len(rungs_hv))))
    below = int(position)
    step = log_speeds[min(below + 1, len(rungs_hv) - 1)] - log_speeds[below]
    return np.asarray(log_speeds[below] + (position - below) * step + np.log(law.factor(hardness_hv / nearest)))


def along_feed(feeds: Floats, log_speeds: Floats, fn_mm_rev: Floats, exponent: float) -> Floats:
    """The log speed at any feed: held below the published feeds, and falling as a power of feed above them."""
    return np.asarray(np.interp(fn_mm_rev, feeds, log_speeds) - exponent * np.log(np.maximum(fn_mm_rev / feeds[-1], 1)))


@lru_cache(maxsize=8)
def load_bridges(shop: Shop) -> SpeedInterpolation:
    """The ladders, hardness laws and settings, with the shop's laid over ours."""
    groups = load_materials(shop).groups
    settings = read_overlaid("knowledge/networks.yaml", shop, lambda settings, place: None)
    known = {**groups, **settings["uncoded_rows"]}
    named = {
        row["ladder"]: _ladder(row, known) for row in _rows(shop, "knowledge/speed_ladders*.csv", "ladder", "codes")
    }
    ladders = {code: ladder for ladder in named.values() for code in ladder.codes}
    return SpeedInterpolation(ladders, groups, _laws(shop), settings, shop)


def _ladder(row: Row, known: Mapping[str, object]) -> HardnessSeries:
    codes, borrows, needs = (tuple(row[column].split()) for column in ("codes", "borrows", "needs"))
    for column, listed in (("codes", codes or ("",)), ("borrows", borrows)):
        for code in listed:
            Row({column: code}, row.place).one_of(column, known, "full group codes such as P2.1.Z.AN")
    factor = _within(row, "factor", 0.05, 2) if row["factor"] else 1.0
    return HardnessSeries(row["ladder"], codes, borrows, factor, needs)


def _laws(shop: Shop) -> dict[str, HardnessLaw]:
    factors: dict[str, dict[float, float]] = {}
    for row in _rows(shop, "catalogs/hardness_factors*.csv", "iso_group", "base_hb", "delta_hb", "vc_factor"):
        ratio = 1 + _within(row, "delta_hb", -500, 500) / _within(row, "base_hb", 10, 800)
        if ratio <= 0 or ratio == 1:
            raise InputError(f"found {row['delta_hb']!r}, expected a step away from base_hb", "delta_hb", row.place)
        factors.setdefault(row["iso_group"], {})[ratio] = _within(row, "vc_factor", 0.05, 5)
    laws = {}
    for iso_group, by_ratio in factors.items():
        hardness, speed = np.log(list(by_ratio)), np.log(list(by_ratio.values()))
        exponent = max(0.0, -float(hardness @ speed / (hardness @ hardness)))
        laws[iso_group] = HardnessLaw(exponent, min(1, *by_ratio.values()), max(1, *by_ratio.values()))
    return laws


def _within(row: Row, column: str, low: float, high: float) -> float:
    try:
        value = float(row[column].replace(",", "."))
    except ValueError:
        value = np.nan
    if not low <= value <= high:
        raise InputError(f"found {row[column]!r}, expected a number from {low:g} to {high:g}", column, row.place)
    return value


def _rows(shop: Shop, pattern: str, *needed: str) -> list[Row]:
    return [row for path in shop.files(pattern) for row in _checked(read_table(path, expect=needed), needed)]


def _checked(table: Table, needed: tuple[str, ...]) -> list[Row]:
    headers = ["_".join(header.lower().split()) for header in table.headers]
    for column in needed:
        if column not in headers:
            raise InputError(f"this column is missing; the table needs {', '.join(needed)}", column, table.path)
    rows = [Row(dict(zip(headers, cells, strict=False)), table.place(at)) for at, cells in enumerate(table.rows)]
    for row in rows:
        if row["format"] not in ("", "1"):
            check_format({"format": row["format"]}, row.place)
    return rows
