"""Speeds from a maker's table for one operation, carried to the job's material and hardness by the speed network.

A table lists a few materials. The network, trained on turning, gives the ratio of the job's material to those.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from expert.catalog.nearest import load_catalog_settings
from expert.catalog.schema import Column, TableSchema
from expert.catalog.tables import Row, read_columns, rows_of
from expert.files.shop import Shop
from expert.machining.arrays import Floats
from expert.machining.iso_groups import ISO_GROUPS
from expert.materials.lookup import Material
from expert.materials.tables import load_materials
from expert.networks.loading import Networks
from expert.networks.speed_grid import SAME_HARDNESS

HSS = "HSS"
SPEED_COLUMNS = {
    "speeds": Column(required=True),
    "iso_group": Column(required=True, choices=tuple(dict.fromkeys((*ISO_GROUPS, "O")))),
    "material_code": Column(),
    "hardness_hb": Column("number"),
    "fn_mm_rev": Column("number"),
    "vc_m_min": Column("number", required=True),
    "basis": Column(choices=("published", "derived")),
    "source": Column(),
    "note": Column(),
}
"""`speeds` names the table: usually a grade. An empty code means the whole ISO group, and an empty feed any feed."""
SPEED_KEY = ("speeds", "iso_group", "material_code", "hardness_hb", "fn_mm_rev")
HSS_SPEEDS = TableSchema("catalogs/hss_speeds", SPEED_KEY, SPEED_COLUMNS)
"""Turning with high-speed steel. Other operations take a share of these speeds."""

_RATIO_FEED = np.array([0.2])
# An easier material than any in the table is given at most this much more speed.
_MOST_RATIO = 1.3


@dataclass(frozen=True, eq=False)
class SpeedLine:
    """One table's speeds in one material, by rising feed."""

    code: str
    hardness_hb: float | None
    hardness_hv: float | None
    feeds: Floats
    log_speeds: Floats
    published: bool
    source: str

    def __str__(self) -> str:
        return (self.code or "the whole ISO group") + (f" at {self.hardness_hb:g} HB" if self.hardness_hb else "")

    def at(self, fn: ArrayLike) -> Floats:
        """Log speed: constant below the published feeds, and on the last slope above them."""
        feeds, logs, fn = self.feeds, self.log_speeds, np.asarray(fn, dtype=float)
        slope = min((logs[-1] - logs[-2]) / (feeds[-1] - feeds[-2]), 0) if len(feeds) > 1 else 0
        return np.asarray(np.interp(fn, feeds, logs) + slope * np.maximum(fn - feeds[-1], 0))


SpeedLines = dict[tuple[str, str], list[SpeedLine]]
"""By the table's name and the ISO group."""


@dataclass(frozen=True, eq=False)
class TableSpeed:
    """One table's speed in one material: a weighted mean of one or two lines, times the network's `ratio`."""

    name: str
    material: Material
    lines: tuple[tuple[SpeedLine, float], ...]
    ratio: float
    other_kind: bool
    """The table lists nothing of the material's family."""
    listed: bool = False
    """It lists the material's own group code, though perhaps at a hardness farther off."""

    def at(self, fn: ArrayLike) -> Floats:
        """The speed in m/min at each feed."""
        return np.asarray(self.ratio * np.exp(sum(weight * line.at(fn) for line, weight in self.lines)))

    def explain(self, fn: float, factor: float = 1) -> dict[str, Any]:
        """The `speed` record of a step. `factor` is the share of the table's speed that the tool gets."""
        material, rows = self.material, [str(line) for line, _ in self.lines]
        first = self.lines[0][0]
        on_a_row = len(rows) == 1 and first.code == material.code and abs(self.ratio - 1) <= SAME_HARDNESS
        taken = f"taken from {' and '.join(rows)}"
        flags, notes = [], []
        if self.other_kind:
            missing = f"No speed is published for {self.name} in {material.description}"
            flags.append(f"{missing}: it is {taken}. Try it on one part first.")
        elif not self.listed:
            carried = ", and carried over by the speed network" if first.code else ""
            notes.append(f"No speed is published for {self.name} in {material.code}: it is {taken}{carried}.")
        inputs = {"grade": self.name, "material_code": material.code, "hardness_hv": material.hardness_hv}
        return {
            "inputs": inputs | {"fn_mm_rev": float(fn), "material_ratio": round(self.ratio, 3), "tool_factor": factor},
            "output": round(float(self.at(fn)) * factor, 1),
            "basis": "published" if on_a_row and first.published and factor == 1 else "derived",
            "rows": [f"{line} ({line.source})" for line, _ in self.lines],
            "flags": flags,
            "notes": notes,
        }


def table_speed(name: str, lines: list[SpeedLine], material: Material, networks: Networks) -> TableSpeed | None:
    """Carry a table's lines for the material's ISO group to the material. None if it has no line."""
    if not lines:
        return None
    groups = networks.speed.interpolation.groups
    series = networks.speed.interpolation.series(material.code)
    in_series = _own_kind_first([line for line in lines if line.code in series.codes], material)
    in_family = [line for line in lines if line.code in groups and groups[line.code]["family"] == material.family]
    general = [line for line in lines if not line.code]
    near = in_series or [line for line in lines if line.code in series.fallback_codes] or in_family
    if general and not near:
        return TableSpeed(name, material, ((general[0], 1.0),), 1.0, False)
    level = _network_level(networks, material.iso_group, material.code, material.hardness_hv)
    others = [
        (
            _network_level(networks, material.iso_group, line.code, line.hardness_hv or material.hardness_hv) - level,
            line,
        )
        for line in near or lines
    ]
    # Of lines that the network cannot tell apart, the material's own code comes first, then the nearest in hardness.
    others.sort(key=lambda one: (round(abs(one[0]), 2), one[1].code != material.code, _apart(one[1], material)))
    (gap, nearest), listed = others[0], any(line.code == material.code for line in lines)
    beyond = next(((other, line) for other, line in others if other * gap < 0), None)
    if in_series and beyond and abs(gap) > SAME_HARDNESS / 2:
        share = gap / (gap - beyond[0])
        return TableSpeed(name, material, ((nearest, 1 - share), (beyond[1], share)), 1.0, False, listed)
    return TableSpeed(name, material, ((nearest, 1.0),), min(float(np.exp(-gap)), _MOST_RATIO), not near, listed)


def read_speed_lines(schema: TableSchema, shop: Shop) -> SpeedLines:
    """Read a table of `SPEED_COLUMNS`, with the shop's rows laid over it."""
    materials = load_materials(shop)
    by_line: dict[tuple[str, str, str, float], list[Row]] = {}
    for row in rows_of(read_columns(schema, shop)):
        key = (row["speeds"], row["iso_group"], row["material_code"], float(np.nan_to_num(row["hardness_hb"])))
        by_line.setdefault(key, []).append(row | {"fn_mm_rev": float(np.nan_to_num(row["fn_mm_rev"]))})
    lines: SpeedLines = {}
    for (name, group, code, hardness_hb), rows in by_line.items():
        by_feed = {row["fn_mm_rev"]: row["vc_m_min"] for row in sorted(rows, key=lambda row: row["fn_mm_rev"])}
        hardness_hv = materials.scales.to_hv(hardness_hb, "HB") or hardness_hb if hardness_hb else None
        if code in materials.groups and not hardness_hv:
            usual = materials.groups[code].hardness()
            hardness_hv = materials.scales.to_hv(usual.value, usual.scale)
        feeds, speeds = np.array(list(by_feed)), np.log(list(by_feed.values()))
        published = all(row["basis"] != "derived" for row in rows)
        line = SpeedLine(code, hardness_hb or None, hardness_hv, feeds, speeds, published, rows[0]["source"])
        lines.setdefault((name, group), []).append(line)
    return lines


@lru_cache(maxsize=4)
def hss_lines(shop: Shop) -> SpeedLines:
    """The lines of catalogs/hss_speeds.csv."""
    return read_speed_lines(HSS_SPEEDS, shop)


@lru_cache(maxsize=256)
def hss_speed(material: Material, networks: Networks) -> TableSpeed | None:
    """The speed for turning a material with high-speed steel. None where HSS cannot cut it."""
    return table_speed(HSS, hss_lines(networks.shop).get((HSS, material.iso_group), []), material, networks)


def _own_kind_first(lines: list[SpeedLine], material: Material) -> list[SpeedLine]:
    """Drop other steels' lines that lie between two of the material's subgroup, or speed could rise with hardness."""
    subgroup = material.code.split(".")[:2]
    own = [line for line in lines if line.code.split(".")[:2] == subgroup]
    span = [line.hardness_hv for line in own if line.hardness_hv] or [0]
    return [line for line in lines if line in own or not min(span) < (line.hardness_hv or 0) < max(span)]


def _apart(line: SpeedLine, material: Material) -> float:
    return abs((line.hardness_hv or material.hardness_hv) - material.hardness_hv)


@lru_cache(maxsize=4096)
def _network_level(networks: Networks, iso_group: str, code: str, hardness_hv: float) -> float:
    """The log of the network's turning speed for the group's plainest grade. 0 where it has none."""
    speed, grades = networks.speed, load_catalog_settings(networks.shop).grades.get(iso_group, {})
    grade = grades.get("carbide") or next(iter(grades.values()), "")
    curve = speed.curve(grade, iso_group, speed.interpolation.series(code)) if grade else None
    return float(np.log(speed.on_curve(curve, grade, hardness_hv, _RATIO_FEED)[0])) if curve else 0.0
