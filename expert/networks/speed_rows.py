"""The published speeds as rows: one grade in one material at one hardness, at a few feeds."""

import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from expert.catalog.loading import Catalog
from expert.catalog.makers import DEFAULT_MAKER
from expert.catalog.properties import POSITIVE
from expert.catalog.schema import SPEED_LINE, SUPERHARD
from expert.catalog.tables import keys_of, place_of, take
from expert.errors import InputError
from expert.machining.arrays import Floats
from expert.materials.hardness import Hardness
from expert.materials.tables import MaterialTables, Row, load_materials, name_key
from expert.networks.hardness_series import SpeedInterpolation
from expert.networks.perceptron import Inputs

BASE_LIFE_MIN = 15
_SCALES = {"hardness_hb": "HB", "hardness_hrc": "HRC", "tensile_mpa": "MPa"}


@dataclass(frozen=True)
class MaterialPoint:
    """A material at one hardness. `nearest_code` is its group code, or the nearest one where the table prints none."""

    iso_group: str
    code: str
    nearest_code: str
    family: str
    hardness: str
    hardness_hv: float

    @property
    def cast(self) -> bool:
        return ".C." in self.nearest_code

    def __str__(self) -> str:
        return f"{self.code} at {self.hardness}"


@dataclass(frozen=True)
class Grade:
    """A grade in one ISO group. `name` is its key in the catalog, with a mark if it stands for positive inserts."""

    name: str
    iso_group: str
    maker: str
    cutting_material: str
    coating: str
    stability: str
    iso_class: float = 25
    speeds_of: str = ""

    @property
    def positive(self) -> bool:
        return self.name.endswith(POSITIVE)

    @property
    def kind(self) -> str:
        """The cutting material. Only in carbide does the coating make a different kind of grade."""
        return f"carbide {self.coating}" if self.cutting_material == "carbide" else self.cutting_material

    @property
    def carbide_class(self) -> float:
        """The ISO 513 class of a carbide. In other materials it says little of speed, so they get the middle one."""
        return float(self.iso_class if self.cutting_material == "carbide" else 20)

    @property
    def table(self) -> tuple[str, bool]:
        """Grades of one table share their maker's optimism. It differs between carbide and superhard grades."""
        return self.maker, self.cutting_material in SUPERHARD


@dataclass(frozen=True, eq=False)
class SpeedRow:
    """The speeds of one grade at one material point, at rising feeds."""

    grade: Grade
    point: MaterialPoint
    feeds: tuple[float, ...]
    speeds: tuple[float, ...]

    @cached_property
    def fingerprint(self) -> int:
        """A checksum of the row's figures. Weights of format 1 hold these, so its parts must not change."""
        figures = (*list(vars(self.grade).values())[:6], *vars(self.point).values(), self.feeds, self.speeds)
        return zlib.crc32(repr(figures).encode())


def known_grades(catalog: Catalog) -> dict[tuple[str, str], Grade]:
    """Every grade of the catalog, with or without speeds, by key and ISO group."""
    lookups = catalog.lookups
    return {
        (key, group): Grade(
            key,
            group,
            **{name: row[name] for name in ("maker", "cutting_material", "coating", "stability")},
            iso_class=lookups.iso_class(row),
            speeds_of=row["speeds_of"] and lookups.key(row["maker"], row["speeds_of"]),
        )
        for key, by_group in lookups.grades.items()
        for group, row in by_group.items()
    }


def speed_rows(
    catalog: Catalog, interpolation: SpeedInterpolation, grades: Mapping[tuple[str, str], Grade], iso_group: str
) -> list[SpeedRow]:
    """Collect one group's rows for 15 minutes of life, sorted so that the order of the files does not matter."""
    table, materials = catalog.tables["speeds"], load_materials(catalog.shop)
    table = take(table, table["iso_group"] == iso_group)
    lives = np.where(table["life_min"] > 0, table["life_min"], BASE_LIFE_MIN) / BASE_LIFE_MIN
    speeds_m_min = (table["vc_m_min"] * lives ** interpolation.settings["life_exponent"]).tolist()
    lines: dict[tuple[Any, ...], list[int]] = {}
    for at, line in enumerate(keys_of(table, SPEED_LINE)):
        lines.setdefault(line, []).append(at)
    points: dict[tuple[Any, ...], MaterialPoint] = {}
    by_row: dict[tuple[Grade, MaterialPoint], dict[float, float]] = {}
    for (name, maker, family, *material), places in lines.items():
        if (key := tuple(material)) not in points:
            uncoded = interpolation.settings["uncoded_rows"]
            points[key] = _material_point(key, materials, uncoded, place_of(table, places[0]))
        if grade := grades.get((catalog.lookups.keys.get((maker.casefold(), name), ""), iso_group)):
            grade = replace(grade, name=grade.name + POSITIVE) if family == "positive" else grade
            by_feed = {table["fn_mm_rev"].item(at): speeds_m_min[at] for at in places}
            by_row.setdefault((grade, points[key]), {}).update(by_feed)
    rows = [SpeedRow(*cell, *zip(*sorted(by_feed.items()), strict=True)) for cell, by_feed in by_row.items()]
    return sorted(rows, key=lambda row: (row.grade.name, row.point.code, row.point.hardness_hv))


def speed_inputs(cells: Sequence[tuple[Grade, MaterialPoint]], feeds: Sequence[Sequence[float] | Floats]) -> Inputs:
    """Build the network's inputs for each grade and material point at each of its feeds."""
    counts = [len(of_cell) for of_cell in feeds]

    def text(values: list[str]) -> Any:
        return np.repeat(np.array(values, dtype=str), counts)

    return {
        "grade": text([f"{grade.name.removesuffix(POSITIVE)} {grade.iso_group}" for grade, _ in cells]),
        "edge": text([f"{grade.cutting_material} {grade.coating}" for grade, _ in cells]),
        "edge_in_family": text([f"{grade.cutting_material} {point.family}" for grade, point in cells]),
        "stability": text([grade.stability for grade, _ in cells]),
        "iso_group": text([point.iso_group for _, point in cells]),
        "family": text([point.family for _, point in cells]),
        "material": text([str(point) for _, point in cells]),
        "cast": np.repeat([float(point.cast) for _, point in cells], counts),
        "log_hardness_hv": np.repeat(np.log([point.hardness_hv for _, point in cells]), counts),
        "log_fn": np.log([fn for of_cell in feeds for fn in of_cell]),
        "iso_class": np.repeat([grade.iso_class for grade, _ in cells], counts),
        "carbide_class": np.repeat([grade.carbide_class for grade, _ in cells], counts),
        "code": text([point.nearest_code for _, point in cells]),
        "edge_in_group": text([f"{grade.cutting_material} {grade.coating} {grade.iso_group}" for grade, _ in cells]),
        "kind": text([grade.kind for grade, _ in cells]),
        "kind_in_group": text([f"{grade.kind} {grade.iso_group}" for grade, _ in cells]),
        "coating": text([grade.coating for grade, _ in cells]),
        "stability_in_group": text([f"{grade.stability} {grade.iso_group}" for grade, _ in cells]),
        "table": text([f"{grade.maker} {grade.table[1]} {grade.iso_group}" for grade, _ in cells]),
        "default_table": text([f"{DEFAULT_MAKER} {grade.table[1]} {grade.iso_group}" for grade, _ in cells]),
        "maker_material": text([f"{grade.maker} {point}" for grade, point in cells]),
        "positive": np.repeat([float(grade.positive) for grade, _ in cells], counts),
    }


def speed_examples(rows: Sequence[SpeedRow]) -> tuple[Inputs, Floats]:
    """Inputs and log speeds, one for each published point."""
    inputs = speed_inputs([(row.grade, row.point) for row in rows], [row.feeds for row in rows])
    return inputs, np.log([speed for row in rows for speed in row.speeds])


def _material_point(
    key: tuple[Any, ...], materials: MaterialTables, uncoded: Mapping[str, str], place: str | None
) -> MaterialPoint:
    iso_group, code, cmc, *hardnesses = key
    code = code or (f"CMC{cmc}" if cmc else iso_group)
    group = _group(uncoded.get(code, code), materials) or _group(iso_group, materials)
    if group is None:
        raise InputError(f"no material of ISO group {iso_group} is known", "iso_group", place)
    if code not in uncoded and _group(code, materials):
        code = group["code"]
    stated = [(name, value) for name, value in zip(_SCALES, hardnesses, strict=True) if value]
    hardness = Hardness(stated[0][1], _SCALES[stated[0][0]]) if stated else group.hardness()
    hardness_hv = materials.to_hv(hardness, materials.families[group["family"]])
    if hardness_hv is None or not 1 <= hardness_hv < 5000:
        raise InputError(f"{hardness} is off its scale", stated[0][0] if stated else "material_code", place)
    return MaterialPoint(iso_group, code, group["code"], group["family"], str(hardness), float(round(hardness_hv)))


def _group(code: str, materials: MaterialTables) -> Row | None:
    """The group of a full code, or of a short one such as P2."""
    if code in materials.groups:
        return materials.groups[code]
    return next((alloy.rows[0] for alloy in materials.named.get(name_key(code), ()) if alloy.is_group), None)
