"""Find the faults in a catalog's files, each with its file and line."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from expert.catalog.join_grades import suitability
from expert.catalog.loading import Catalog
from expert.catalog.properties import Lookups
from expert.catalog.row_checks import Fault, chipbreaker_faults, insert_faults, speed_faults, window_faults
from expert.catalog.schema import SPEED_LINE, TABLES, TOOL_TABLES
from expert.catalog.tables import Row, keys_of, read_columns, rows_of
from expert.errors import InputError, did_you_mean
from expert.files.shop import Shop
from expert.machining.arrays import Columns
from expert.machining.codes import parse_code
from expert.materials.tables import load_materials


@dataclass(frozen=True)
class Finding:
    place: str
    key: str
    text: str

    def __str__(self) -> str:
        return ": ".join(filter(None, (self.place, self.key, self.text)))

    @classmethod
    def of(cls, error: InputError) -> "Finding":
        return cls(error.place or "", error.key or "", error.cause)


@dataclass(frozen=True)
class CheckResult:
    rows: Mapping[str, int]
    findings: tuple[Finding, ...]


def check_catalog(shop: Shop) -> CheckResult:
    """Check the built-in tables and the shop's. A table that cannot be read gives only its first fault."""
    tables, findings = {}, []
    for name, schema in TABLES.items():
        try:
            tables[name] = read_columns(schema, shop)
        except InputError as error:
            findings.append(Finding.of(error))
    for schema in TOOL_TABLES.values():
        try:
            read_columns(schema, shop)
        except InputError as error:
            findings.append(Finding.of(error))
    if not findings:
        catalog = Catalog(tables, shop)
        findings = [*_row_findings(catalog), *_rising_speeds(tables["speeds"])] or list(_unusable(catalog))
    return CheckResult({name: len(columns["line"]) for name, columns in tables.items()}, tuple(findings))


def _row_findings(catalog: Catalog) -> Iterator[Finding]:
    material_codes = load_materials(catalog.shop).groups
    for name, columns in catalog.tables.items():
        first_lines: dict[tuple[Any, ...], int] = {}
        for row, key in zip(rows_of(columns), keys_of(columns, TABLES[name].key), strict=True):
            faults = list(_faults(name, row, catalog.lookups))
            for same in _identities(name, row, key):
                if (line := first_lines.setdefault((row["file"], *same), row["line"])) != row["line"]:
                    faults.append((TABLES[name].key[0], f"repeats line {line}; keep one"))
                    break
            if (code := row.get("material_code")) and code not in material_codes:
                faults.append(("material_code", f"{code} is not a group code.{did_you_mean(code, material_codes)}"))
            if row.get("source") == "":
                faults.append(("source", "is empty; say where the row comes from"))
            yield from (Finding(f"{row['file']}:{row['line']}", column, text) for column, text in faults)


def _identities(table: str, row: Row, key: tuple[Any, ...]) -> list[tuple[Any, ...]]:
    """List the keys that no other row of the file may have. An insert has one for each grade, by its ISO code."""
    if table != "inserts":
        return [key]
    try:
        code = parse_code(row["code"])
    except InputError:
        return [key]
    grades = f"{code.grade or ''} {row['grades']} {row['derived_grades']}".split()
    return [(code.iso, grade, row["iso_group"], row["maker"]) for grade in grades or [""]]


def _faults(table: str, row: Row, lookups: Lookups) -> Iterator[Fault]:
    if table == "grades":
        yield from _grade_faults(row, lookups)
    elif table != "owned":
        yield from _unknown_grades(table, row, lookups)
    if table == "speeds":
        known = lookups.grade(lookups.key(row["maker"], row["grade"]))
        yield from speed_faults(row, lookups.settings, known.get("cutting_material", ""))
    if table == "windows":
        yield from window_faults(row, lookups.settings)
    if "code" not in row:
        return
    try:
        code = parse_code(row["code"])
    except InputError as error:
        yield "code", error.cause
        return
    if table == "inserts":
        yield from insert_faults(code, row, lookups.settings)
        grades = f"{code.grade or ''} {row['grades']} {row['derived_grades']}".split()
        for grade in grades:
            yield from chipbreaker_faults(
                code, grade, lookups.grade(lookups.key(row["maker"], grade)).get("cutting_material", "")
            )
        if not grades and not lookups.chipbreaker(row["maker"], code.chipbreaker or "")["grades"]:
            yield "grades", "names no grade, so the insert is never offered"


def _unknown_grades(table: str, row: Row, lookups: Lookups) -> Iterator[Fault]:
    for column in ("grade", "grades", "derived_grades"):
        for grade in row.get(column, "").split():
            if (key := lookups.key(row["maker"], grade)) not in lookups.grades:
                yield column, f"{grade} is in no table of grades.{did_you_mean(grade, lookups.grades)}"
            elif table == "speeds" and not lookups.grade_of(row["maker"], grade):
                yield column, f"{row['maker']} has no grade {grade} in a table of grades"
            elif table in ("speeds", "windows") and row["iso_group"] not in lookups.grades[key]:
                yield column, f"{grade} has no row for ISO {row['iso_group']} in a table of grades"


def _grade_faults(row: Row, lookups: Lookups) -> Iterator[Fault]:
    low, high = row["grade_low"], row["grade_high"]
    if low >= high:
        yield "grade_low", f"{low:g} is not below grade_high, {high:g}"
    elif high > low and abs(row["suitability"] - suitability(low, high)) > 0.01:
        yield "suitability", f"{row['suitability']:g} does not fit its range, which gives {suitability(low, high):.2f}"
    if (material := lookups.grade_of(row["maker"], row["grade"])["cutting_material"]) != row["cutting_material"]:
        yield "cutting_material", f"another row makes {row['grade']} {material}, not {row['cutting_material']}"
    if row["speeds_of"] and row["iso_group"] not in lookups.grades.get(lookups.key(row["maker"], row["speeds_of"]), ()):
        yield "speeds_of", f"{row['speeds_of']} has no row for ISO {row['iso_group']} in a table of grades"


def _rising_speeds(speeds: Columns) -> Iterator[Finding]:
    frame = pd.DataFrame(dict(speeds)).sort_values("fn_mm_rev", kind="stable")
    finer = frame.groupby(list(SPEED_LINE), dropna=False)[["fn_mm_rev", "vc_m_min"]].shift()
    rising = (frame["vc_m_min"] > finer["vc_m_min"]) & (frame["fn_mm_rev"] > finer["fn_mm_rev"])
    for row in frame.join(finer.add_suffix("_finer"))[rising].sort_index().to_dict("records"):
        text = rising_speed_text(row["vc_m_min"], row["fn_mm_rev"], row["vc_m_min_finer"], row["fn_mm_rev_finer"])
        yield Finding(f"{row['file']}:{row['line']}", "vc_m_min", text)


def rising_speed_text(vc_m_min: float, fn_mm_rev: float, finer_vc_m_min: float, finer_fn_mm_rev: float) -> str:
    """Describe a speed that is higher than the one at a finer feed."""
    return (
        f"{vc_m_min:g} m/min at {fn_mm_rev:g} mm/rev is faster than {finer_vc_m_min:g} at {finer_fn_mm_rev:g}; "
        "speed must fall as feed rises"
    )


def _unusable(catalog: Catalog) -> Iterator[Finding]:
    try:
        catalog.all_offers()
    except InputError as error:
        yield Finding.of(error)
