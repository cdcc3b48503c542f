"""The tables in catalogs/drilling/: ranges of drills, their flute lengths, and the makers' feeds."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from expert.catalog.row_checks import Fault
from expert.catalog.schema import Column
from expert.catalog.tables import Row, rows_of
from expert.errors import InputError, did_you_mean
from expert.files.shop import Shop
from expert.machining.iso_groups import ISO_GROUPS
from expert.materials.lookup import Material
from expert.materials.tables import load_materials
from expert.operations.drilling.codes import read_code
from expert.operations.drilling.settings import DRILL_TYPES, Pairs, interpolated, load_settings
from expert.operations.tool_catalog import ToolCatalog

_TEXT, _NAME = Column(), Column(required=True)
_NUMBER, _SIZE = Column("number"), Column("number", required=True)
_COLUMNS = {
    "series": _TEXT,
    "drill_type": Column(required=True, choices=DRILL_TYPES),
    "feed_factor": _NUMBER,
    "least_diameter_mm": _SIZE,
    "largest_diameter_mm": _SIZE,
    "flutes": _TEXT,
    "depth_diameters": _NUMBER,
    "point_angle_deg": _SIZE,
    "through_coolant": Column(choices=("yes", "no")),
}
"""A row is a range of stocked sizes, or one drill if both diameters are equal. Its reach is `depth_diameters`, or
follows from the lengths that `flutes` names."""
_FEEDS = {
    "speeds": _NAME,
    "iso_group": Column(required=True, choices=ISO_GROUPS),
    "material_code": _TEXT,
    "hardest_hb": _NUMBER,
    "curve": _NAME,
    "basis": Column(choices=("published", "derived")),
    "source": _TEXT,
}
_OTHERS = {
    "feeds": (("speeds", "iso_group", "material_code", "hardest_hb"), _FEEDS),
    "curves": (("curve", "diameter_mm"), {"curve": _NAME, "diameter_mm": _SIZE, "fn_mm_rev": _SIZE, "source": _TEXT}),
    "flutes": (("flutes", "diameter_mm"), {"flutes": _NAME, "diameter_mm": _SIZE, "flute_mm": _SIZE, "source": _TEXT}),
}


def _faults(row: Row) -> Iterator[Fault]:
    if not 0 < row["least_diameter_mm"] <= row["largest_diameter_mm"]:
        yield "least_diameter_mm", f"expected a size above 0, up to {row['largest_diameter_mm']:g}"
    if not 60 <= row["point_angle_deg"] <= 180:
        yield "point_angle_deg", f"expected 60 to 180, got {row['point_angle_deg']:g}"
    if not (row["flutes"] or row["depth_diameters"] > 0):
        yield "depth_diameters", "is missing; give the drill's reach in diameters, or name its flutes"
    if row["feed_factor"] < 0.1 or row["feed_factor"] > 1.5:
        yield "feed_factor", f"expected 0.1 to 1.5, got {row['feed_factor']:g}"


CATALOG = ToolCatalog(
    "drilling", _COLUMNS, read_code, _faults, _OTHERS, ("code", "grade", "series", "least_diameter_mm")
)


@dataclass(frozen=True)
class FeedCurve:
    """A maker's feed by diameter. `published` is false where it is taken from another material."""

    points: Pairs
    exponent: float
    published: bool
    source: str

    def at(self, diameter_mm: float) -> float:
        """In proportion to the diameter below the maker's sizes, and by a power of it above them."""
        smallest_mm, largest_mm = self.points[0][0], self.points[-1][0]
        beyond = min(diameter_mm / smallest_mm, 1) * max(diameter_mm / largest_mm, 1) ** self.exponent
        return float(interpolated(self.points, diameter_mm) * beyond)

    def covers(self, diameter_mm: float) -> bool:
        return self.points[0][0] <= diameter_mm <= self.points[-1][0]


@lru_cache(maxsize=1024)
def feed_curve(speeds: str, material: Material, shop: Shop) -> FeedCurve | None:
    """The curve of the material's family and hardness. For another family, the lowest of the ISO group."""
    groups, hardness_hb = load_materials(shop).groups, material.hardness_hb or material.hardness_hv
    rows = [row for row in _rows("feeds", shop) if (row["speeds"], row["iso_group"]) == (speeds, material.iso_group)]
    codes = {code for row in rows if (code := row["material_code"]) in groups}
    family = [row for row in rows if row["material_code"] in codes and _family(row, shop) == material.family]
    hard_enough = [row for row in family if not hardness_hb > row["hardest_hb"]]
    if not rows:
        return None
    if hard_enough:
        row = min(hard_enough, key=lambda row: (row["material_code"] != material.code, _hardest_hb(row)))
    else:
        row = min(rows, key=lambda row: interpolated(_points("curves", row["curve"], shop), 10))
    published = bool(hard_enough) and row["basis"] != "derived"
    return FeedCurve(_points("curves", row["curve"], shop), load_settings(shop).feed_exponent, published, row["source"])


def reach_mm(row: Row, diameter_mm: float, shop: Shop) -> float:
    """The deepest hole, at full diameter, that a drill of this range makes."""
    if row["depth_diameters"] > 0:
        return round(float(row["depth_diameters"] * diameter_mm), 6)
    flute_mm = interpolated(_points("flutes", row["flutes"], shop), diameter_mm)
    return round(max(flute_mm - load_settings(shop).free_flute_diameters * diameter_mm, diameter_mm), 1)


def _family(row: Row, shop: Shop) -> str:
    return str(load_materials(shop).groups[row["material_code"]]["family"])


def _hardest_hb(row: Row) -> float:
    return float(row["hardest_hb"]) if row["hardest_hb"] > 0 else float("inf")


@lru_cache(maxsize=16)
def _rows(stem: str, shop: Shop) -> list[Row]:
    return rows_of(CATALOG.table(stem, shop))


@lru_cache(maxsize=256)
def _points(stem: str, name: str, shop: Shop) -> Pairs:
    """One named line of `curves` or `flutes`, by rising diameter."""
    key, value = {"curves": ("curve", "fn_mm_rev"), "flutes": ("flutes", "flute_mm")}[stem]
    rows = [row for row in _rows(stem, shop) if row[key] == name]
    if not rows:
        hint = did_you_mean(name, {row[key] for row in _rows(stem, shop)})
        raise InputError(f"has no rows for {name!r}.{hint}", key, f"catalogs/drilling/{stem}.csv")
    for row in rows:
        if min(row["diameter_mm"], row[value]) <= 0:
            raise InputError(f"expected diameter_mm and {value} above 0", value, f"{row['file']}:{row['line']}")
    return sorted({row["diameter_mm"]: row[value] for row in rows}.items())
