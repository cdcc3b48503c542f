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
from expert.materials.conditions import to_hv
from expert.materials.hardness import Hardness
from expert.materials.tables import MaterialTables, Row, load_materials, name_key
from expert.networks.hardness_series import SpeedInterpolation
from expert.networks.perceptron import Inputs

_SCALES = {"hardness_hb": "HB", "hardness_hrc": "HRC", "tensile_mpa": "MPa"}


@dataclass(frozen=True)
class Rung:
    """A material at one hardness. `like` is its group code, or the nearest one where the table prints none."""

    iso_group: str
    code: str
    like: str
    family: str
    hardness: str
    hardness_hv: float

    @property
    def cast(self) -> bool:
        return ".C." in self.like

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
    """The speeds of one grade on one rung, at rising feeds."""

    grade: Grade
    rung: Rung
    feeds: tuple[float, ...]
    speeds: tuple[float, ...]

    @cached_property
    def fingerprint(self) -> int:
        """Changes with anything in the row that the network learns from."""
        return zlib.crc32(
            repr((*vars(self.grade).values(), *vars(self.rung).values(), self.feeds, self.speeds)).encode()
        )


def speed_rows(catalog: Catalog, bridges: SpeedInterpolation) -> list[SpeedRow]:
    """Every row of the speed tables whose grade is known in its group, in an order that no file's order changes."""
    table, materials = catalog.tables["speeds"], load_materials(catalog.shop)
    rungs: dict[tuple[Any, ...], Rung] = {}
    points: dict[tuple[str, Rung], dict[float, float]] = {}
    materials_of_rows = keys_of(table, ("iso_group", "material_code", "cmc", *_SCALES))
    for at, (grade, fn_mm_rev, vc_m_min) in enumerate(keys_of(table, ("grade", "fn_mm_rev", "vc_m_min"))):
        key = materials_of_rows[at]
        if key not in rungs:
            rungs[key] = _rung(key, materials, bridges.settings["uncoded_rows"], place_of(table, at))
        points.setdefault((grade, rungs[key]), {})[fn_mm_rev] = vc_m_min
    rows = []
    for (name, rung), by_feed in points.items():
        if known := catalog.lookups.grades.get(name, {}).get(rung.iso_group):
            grade = Grade(
                name, *(known[key] for key in ("iso_group", "maker", "cutting_material", "coating", "stability"))
            )
            feeds, speeds = zip(*sorted(by_feed.items()), strict=True)
            rows.append(SpeedRow(grade, rung, feeds, speeds))
    return sorted(rows, key=lambda row: (row.rung.iso_group, row.grade.name, row.rung.code, row.rung.hardness_hv))


def speed_inputs(cells: Sequence[tuple[Grade, Rung]], feeds: Sequence[Sequence[float] | Floats]) -> Inputs:
    """The network's inputs for each grade and rung at each of its feeds."""
    counts = [len(of_cell) for of_cell in feeds]

    def text(values: list[str]) -> Any:
        return np.repeat(np.array(values, dtype=str), counts)

    return {
        "grade": text([f"{grade.name} {grade.iso_group}" for grade, _ in cells]),
        "edge": text([f"{grade.cutting_material} {grade.coating}" for grade, _ in cells]),
        "edge_in_family": text([f"{grade.cutting_material} {rung.family}" for grade, rung in cells]),
        "stability": text([grade.stability for grade, _ in cells]),
        "iso_group": text([rung.iso_group for _, rung in cells]),
        "family": text([rung.family for _, rung in cells]),
        "material": text([str(rung) for _, rung in cells]),
        "cast": np.repeat([float(rung.cast) for _, rung in cells], counts),
        "log_hardness_hv": np.repeat(np.log([rung.hardness_hv for _, rung in cells]), counts),
        "log_fn": np.log([fn for of_cell in feeds for fn in of_cell]),
    }


def speed_examples(rows: Sequence[SpeedRow]) -> tuple[Inputs, Floats]:
    """Inputs and log speeds, one for each published point."""
    inputs = speed_inputs([(row.grade, row.rung) for row in rows], [row.feeds for row in rows])
    return inputs, np.log([speed for row in rows for speed in row.speeds])


def _rung(key: tuple[Any, ...], materials: MaterialTables, uncoded: Mapping[str, str], place: str | None) -> Rung:
    iso_group, code, cmc, *hardnesses = key
    code = code or (f"CMC{cmc}" if cmc else iso_group)
    group = _group(uncoded.get(code, code), materials) or _group(iso_group, materials)
    if group is None:
        raise InputError(f"no material of ISO group {iso_group} is known", "iso_group", place)
    if code not in uncoded and _group(code, materials):
        code = group["code"]
    stated = [(name, value) for name, value in zip(_SCALES, hardnesses, strict=True) if value]
    hardness = Hardness(stated[0][1], _SCALES[stated[0][0]]) if stated else group.hardness()
    hardness_hv = to_hv(hardness, materials.families[group["family"]], materials.scales)
    if hardness_hv is None or not 1 <= hardness_hv < 5000:
        raise InputError(f"{hardness} is off its scale", stated[0][0] if stated else "material_code", place)
    return Rung(iso_group, code, group["code"], group["family"], str(hardness), float(round(hardness_hv)))


def _group(code: str, materials: MaterialTables) -> Row | None:
    """The group of a full code, or of a short one such as P2."""
    if code in materials.groups:
        return materials.groups[code]
    return next((alloy.rows[0] for alloy in materials.named.get(name_key(code), ()) if alloy.is_group), None)
