"""The published speeds as rows: one grade in one material at one hardness, at a few feeds."""

import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from expert.catalog.loading import Catalog
from expert.catalog.tables import keys_of, place_of
from expert.errors import InputError
from expert.machining.arrays import Floats
from expert.materials.hardness import Hardness
from expert.materials.tables import MaterialTables, Row, load_materials, name_key
from expert.networks.hardness_series import SpeedInterpolation
from expert.networks.perceptron import Inputs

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
    """A grade in one ISO group."""

    name: str
    iso_group: str
    maker: str
    cutting_material: str
    coating: str
    stability: str


@dataclass(frozen=True, eq=False)
class SpeedRow:
    """The speeds of one grade at one material point, at rising feeds."""

    grade: Grade
    point: MaterialPoint
    feeds: tuple[float, ...]
    speeds: tuple[float, ...]

    @cached_property
    def fingerprint(self) -> int:
        """A checksum of everything in the row that training uses."""
        figures = (*vars(self.grade).values(), *vars(self.point).values(), self.feeds, self.speeds)
        return zlib.crc32(repr(figures).encode())


def speed_rows(catalog: Catalog, interpolation: SpeedInterpolation) -> list[SpeedRow]:
    """Collect the speed rows of known grades, sorted so that the order of the files does not matter."""
    table, materials = catalog.tables["speeds"], load_materials(catalog.shop)
    points: dict[tuple[Any, ...], MaterialPoint] = {}
    speeds_of_rows: dict[tuple[str, MaterialPoint], dict[float, float]] = {}
    materials_of_rows = keys_of(table, ("iso_group", "material_code", "cmc", *_SCALES))
    for at, (grade, fn_mm_rev, vc_m_min) in enumerate(keys_of(table, ("grade", "fn_mm_rev", "vc_m_min"))):
        key = materials_of_rows[at]
        if key not in points:
            points[key] = _material_point(key, materials, interpolation.settings["uncoded_rows"], place_of(table, at))
        speeds_of_rows.setdefault((grade, points[key]), {})[fn_mm_rev] = vc_m_min
    rows = []
    for (name, point), by_feed in speeds_of_rows.items():
        if known := catalog.lookups.grades.get(name, {}).get(point.iso_group):
            grade = Grade(
                name, *(known[key] for key in ("iso_group", "maker", "cutting_material", "coating", "stability"))
            )
            feeds, speeds = zip(*sorted(by_feed.items()), strict=True)
            rows.append(SpeedRow(grade, point, feeds, speeds))
    return sorted(rows, key=lambda row: (row.point.iso_group, row.grade.name, row.point.code, row.point.hardness_hv))


def speed_inputs(cells: Sequence[tuple[Grade, MaterialPoint]], feeds: Sequence[Sequence[float] | Floats]) -> Inputs:
    """Build the network's inputs for each grade and material point at each of its feeds."""
    counts = [len(of_cell) for of_cell in feeds]

    def text(values: list[str]) -> Any:
        return np.repeat(np.array(values, dtype=str), counts)

    return {
        "grade": text([f"{grade.name} {grade.iso_group}" for grade, _ in cells]),
        "edge": text([f"{grade.cutting_material} {grade.coating}" for grade, _ in cells]),
        "edge_in_family": text([f"{grade.cutting_material} {point.family}" for grade, point in cells]),
        "stability": text([grade.stability for grade, _ in cells]),
        "iso_group": text([point.iso_group for _, point in cells]),
        "family": text([point.family for _, point in cells]),
        "material": text([str(point) for _, point in cells]),
        "cast": np.repeat([float(point.cast) for _, point in cells], counts),
        "log_hardness_hv": np.repeat(np.log([point.hardness_hv for _, point in cells]), counts),
        "log_fn": np.log([fn for of_cell in feeds for fn in of_cell]),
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
