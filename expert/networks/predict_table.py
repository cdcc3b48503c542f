"""Predict the feed and speed for each row of a table."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from expert.catalog.loading import Catalog, load_catalog
from expert.catalog.makers import DEFAULT_MAKER, maker_name, split_maker
from expert.errors import InputError, did_you_mean, errors_at, quoted
from expert.files.headers import split_unit
from expert.files.shop import Shop
from expert.files.table_head import MISSING
from expert.files.tables import Table, read_table
from expert.machining.codes import normal_grade, parse_code
from expert.machining.units import parse_quantity
from expert.materials.lookup import Material, find_material
from expert.networks.loading import Networks, load_networks

COLUMNS = ("insert", "grade", "material", "hardness", "ap", "fn", "maker")
_USUAL_FEED_MM_REV = 0.25
MOST_ROWS = 100_000
_WRONG_HEADERS = {"hardness": "ha?r?dn.*|hb|hrc|hv", "fn": "f|feed|feedrate|fnmmrev", "ap": "depth|depthofcut|doc|apmm"}
_QUANTITIES = {"ap": ("length", 100.0, "mm"), "fn": ("feed", 10.0, "mm/rev")}


@dataclass(frozen=True)
class PredictedRow:
    """One row's predictions, None where its inputs are missing. `vc_at_fn_mm_rev` is the feed for the speed."""

    line: int
    insert: str | None
    grade: str | None
    material: str | None
    fn_mm_rev: float | None
    vc_m_min: float | None
    vc_at_fn_mm_rev: float | None
    basis: str | None
    flags: tuple[str, ...]
    notes: tuple[str, ...]


def predict_table(path: Path, shop: Shop) -> list[PredictedRow]:
    """Predict for each row of insert, grade, material, hardness, ap and fn. No rule or limit is applied."""
    table = read_table(path, expect=COLUMNS)
    columns = _columns(table)
    catalog, networks = load_catalog(shop), load_networks(shop)
    answers = []
    for row, cells in enumerate(table.rows):
        given = {name: cells[at] for name, at in columns.items() if cells[at].casefold() not in MISSING}
        for name in {"hardness", *_QUANTITIES} & set(given):
            unit = split_unit(table.names[columns[name]])[1]
            if unit and not any(letter.isalpha() or letter == '"' for letter in given[name]):
                given[name] += f" {unit}"
        try:
            answers.append(_answer(given, table.lines[row], catalog, networks))
        except InputError as error:
            raise error.at(table.place(row)) from None
    return answers


def _columns(table: Table) -> dict[str, int]:
    columns = {name: at for name in COLUMNS if (at := table.find(name)) is not None}
    place = f"{table.path}:{table.header_line}"
    # A misnamed hardness or feed column would be ignored, and the speed would be wrong.
    for at, header in enumerate(table.headers):
        word = "".join(filter(str.isalpha, split_unit(header)[0].casefold()))
        for name, mistakes in _WRONG_HEADERS.items():
            if name not in columns and at not in columns.values() and re.fullmatch(mistakes, word):
                raise InputError(f"unknown column. Did you mean {name}?", header, place)
    if "insert" not in columns and not {"grade", "material"} <= set(columns):
        raise InputError(
            f"expected a column insert, or grade and material; the columns are {', '.join(COLUMNS)}", place=place
        )
    if len(table.rows) > MOST_ROWS:
        raise InputError(f"the table is above the limit of {MOST_ROWS:,} rows", place=table.path)
    return columns


def _answer(given: Mapping[str, str], line: int, catalog: Catalog, networks: Networks) -> PredictedRow:
    ap_mm, fn_mm_rev = (_quantity(given, name) for name in _QUANTITIES)
    with errors_at("insert"):
        code = parse_code(given["insert"]) if "insert" in given else None
    maker, grade = split_maker(given.get("grade", "").removesuffix(".0"), catalog.shop)
    maker, grade = (
        maker_name(given.get("maker", maker), catalog.shop),
        normal_grade(grade) or (code and code.grade) or "",
    )
    key = catalog.lookups.key(maker, grade)
    if grade and key not in catalog.lookups.grades:
        hint = did_you_mean(grade, catalog.lookups.grades)
        raise InputError(f"{quoted(grade)} is not in the catalog.{hint}", "grade")
    if grade and maker and not catalog.lookups.grade_of(maker, grade):
        holder = catalog.lookups.grade(key)["maker"]
        raise InputError(f"the catalog has {grade} from {holder}, not from {quoted(maker)}", "maker")
    material = find_material(given["material"], given.get("hardness"), catalog.shop) if "material" in given else None
    feed = speed = None
    if code:
        with errors_at("insert"):
            feed = _feed(code.iso, grade, material.iso_group if material else "", ap_mm, catalog, networks)
    if grade and material:
        key = catalog.lookups.speed_key(key, material.iso_group, code.family if code else "negative")
        speed = _speed(key, material, fn_mm_rev or (feed and feed["output"]) or None, networks)
    parts = [part for part in (feed, speed) if part]
    unasked = [] if parts else ["Nothing is asked: give an insert for a feed, or a grade and a material for a speed."]
    assumed = material.assumptions if material and speed else ()
    return PredictedRow(
        line=line,
        insert=code.iso if code else None,
        grade=grade or None,
        material=material.name if material else None,
        fn_mm_rev=feed["output"] if feed else None,
        vc_m_min=speed["output"] if speed else None,
        vc_at_fn_mm_rev=speed["inputs"]["fn_mm_rev"] if speed and speed["output"] is not None else None,
        basis=min((part["basis"] for part in parts), default=None),
        flags=(*unasked, *(flag for part in parts for flag in part["flags"])),
        notes=(*assumed, *(note for part in parts for note in part["notes"])),
    )


@lru_cache(maxsize=4096)
def _feed(
    code: str, grade: str, iso_group: str, ap_mm: float | None, catalog: Catalog, networks: Networks
) -> dict[str, Any]:
    """Predict a feed. With no material, use the chipbreaker's ISO group if the grade is made for it."""
    parsed, maker = parse_code(code), catalog.lookups.grade(grade).get("maker", DEFAULT_MAKER)
    if maker != DEFAULT_MAKER and parsed.chipbreaker and not catalog.maker_of(parsed.chipbreaker, grade):
        # Another maker's chipbreaker may be real and still in no table.
        code = replace(parsed, chipbreaker=None).iso
    offer = catalog.describe(code, grade, iso_group)
    if not iso_group:
        served, main_group = list(catalog.lookups.grades.get(grade, ())), str(offer["breaker_group"][0])
        iso_group = served[0] if served and main_group not in served else main_group.replace("any", "P")
    return networks.feed.explain(offer, 0, iso_group, ap_mm)


def _speed(grade: str, material: Material, fn_mm_rev: float | None, networks: Networks) -> dict[str, Any]:
    """Predict a speed as the maker's table would print it, with no correction for the entering angle."""
    if fn_mm_rev is None:
        curve = networks.speed.curve_in(grade, material)
        middle = float(np.median(curve.feeds)) if curve else _USUAL_FEED_MM_REV
        speed = networks.speed.explain(grade, material, middle, None)
        flag = f"No feed or insert is given, so the speed is for {middle:g} mm/rev."
        return speed | {"flags": [flag, *speed["flags"]]} if speed["output"] else speed
    return networks.speed.explain(grade, material, fn_mm_rev, None)


def _quantity(given: Mapping[str, str], name: str) -> float | None:
    if name not in given:
        return None
    kind, most, unit = _QUANTITIES[name]
    with errors_at(name):
        value = parse_quantity(given[name], kind)
    if not 0 < value <= most:
        raise InputError(f"expected above 0 and at most {most:g} {unit}, got {given[name]!r}", name)
    return value
