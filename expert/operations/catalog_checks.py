"""`expert catalog check` for the tables of every operation."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from expert.catalog.checking import CheckResult, Finding, check_catalog, rising_speed_text
from expert.catalog.nearest import load_catalog_settings
from expert.catalog.row_checks import Fault
from expert.catalog.schema import TABLES, TableSchema
from expert.catalog.tables import Row, keys_of, read_columns, rows_of
from expert.errors import InputError, did_you_mean
from expert.files.shop import Shop
from expert.materials.tables import load_materials
from expert.networks.table_speeds import HSS, HSS_SPEEDS, SPEED_KEY
from expert.operations.tool_catalog import ToolCatalog, tool_faults
from expert.operations.tool_codes import read_tool_code, tool_catalogs

_SLOWEST_M_MIN = 1


def check_catalogs(shop: Shop) -> CheckResult:
    """Check the turning catalog, the speeds of HSS, and each other operation's tables."""
    turning = check_catalog(shop)
    counts, findings = dict(turning.rows), list(turning.findings)
    if any(finding.key == "code" for finding in findings):
        owned = _other_tools_owned(shop)
        findings = [finding for finding in findings if not (finding.key == "code" and finding.place in owned)]
    tables: list[tuple[ToolCatalog | None, TableSchema]] = [(None, HSS_SPEEDS)]
    tables += [(catalog, schema) for catalog in tool_catalogs() for schema in catalog.schemas.values()]
    for catalog, schema in tables:
        try:
            rows = rows_of(columns := read_columns(schema, shop))
            counts[schema.stem.removeprefix("catalogs/")] = len(rows)
            findings += _table_findings(catalog, schema, rows, keys_of(columns, schema.key), shop)
        except InputError as error:
            findings.append(Finding.of(error))
    return CheckResult(counts, tuple(dict.fromkeys(findings)))


def _other_tools_owned(shop: Shop) -> set[str]:
    """The places in the shop's list of its tools that hold a good code of another operation."""
    try:
        rows = rows_of(read_columns(TABLES["owned"], shop))
    except InputError:
        return set()
    return {_place(row) for row in rows if read_tool_code(row["code"])}


def _table_findings(
    catalog: ToolCatalog | None, schema: TableSchema, rows: list[Row], keys: list[tuple[Any, ...]], shop: Shop
) -> Iterator[Finding]:
    first_lines: dict[tuple[Any, ...], int] = {}
    for row, key in zip(rows, keys, strict=True):
        faults: list[Fault] = [("source", "is empty; say where the row comes from")] * (row.get("source") == "")
        if (line := first_lines.setdefault((row["file"], *key), row["line"])) != row["line"]:
            faults.append((schema.key[0], f"repeats line {line}; keep one"))
        if schema.key == SPEED_KEY:
            faults += _speed_faults(row, shop)
        elif catalog and schema is catalog.schemas["tools"]:
            faults += tool_faults(catalog, row)
            known = {name for name, _ in catalog.speed_lines(shop)} | {HSS}
            if (name := row["speeds"] or row["grade"]) not in known:
                faults.append(("speeds", f"no table of speeds is named {name!r}.{did_you_mean(name, known)}"))
        yield from (Finding(_place(row), column, text) for column, text in faults)
    if schema.key == SPEED_KEY:
        ordered = sorted(zip(keys, rows, strict=True), key=lambda pair: pair[0])
        for (finer_key, finer), (key, row) in pairwise(ordered):
            if finer_key[:-1] == key[:-1] and finer_key[-1] < key[-1] and row["vc_m_min"] > finer["vc_m_min"]:
                text = rising_speed_text(row["vc_m_min"], key[-1], finer["vc_m_min"], finer_key[-1])
                yield Finding(_place(row), "vc_m_min", text)


def _speed_faults(row: Row, shop: Shop) -> Iterator[Fault]:
    groups, code = load_materials(shop).groups, row["material_code"]
    if code and code not in groups:
        yield "material_code", f"{code} is not a group code.{did_you_mean(code, groups)}"
    elif code and groups[code]["iso_group"] != row["iso_group"]:
        yield "iso_group", f"{code} is in ISO {groups[code]['iso_group']}, not {row['iso_group']}"
    most = load_catalog_settings(shop).plausible["vc_m_min"][1]
    if not _SLOWEST_M_MIN <= row["vc_m_min"] <= most:
        yield "vc_m_min", f"expected {_SLOWEST_M_MIN} to {most:g} m/min, got {row['vc_m_min']:g}"


def _place(row: Row) -> str:
    return f"{row['file']}:{row['line']}"
