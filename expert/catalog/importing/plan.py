"""Plan an import in full before anything is written."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from expert.catalog.checking import Finding
from expert.catalog.importing.cells import holds
from expert.catalog.importing.collect_rows import RowCollector
from expert.catalog.importing.entries import EntryReader
from expert.catalog.importing.fusion import read_fusion
from expert.catalog.importing.headers import SPELLINGS, SourceColumn, find_sources
from expert.catalog.importing.summaries import falling_speeds, merged_windows
from expert.catalog.loading import Catalog
from expert.catalog.properties import with_properties
from expert.catalog.row_checks import IN_INCHES
from expert.catalog.schema import DIMENSIONS, TABLES, WINDOW
from expert.catalog.tables import Row, columns_of, is_built_in, keys_of, read_columns, stack
from expert.errors import InputError
from expert.files.shop import Shop
from expert.files.tables import Table, read_sheets, stream_table
from expert.machining.arrays import Columns

_OWNED = ("code", "grade", "chipbreaker", "hand", "maker", "cutting_material", "quantity")


@dataclass(frozen=True)
class ImportOptions:
    """`mapped` gives a field's header, and `constants` its value in empty cells. With no `units`, they are detected."""

    name: str | None = None
    units: str | None = None
    mapped: Mapping[str, str] = field(default_factory=dict)
    constants: Mapping[str, str] = field(default_factory=dict)
    owned: bool = False
    ignored: tuple[str, ...] = ()


@dataclass
class ImportPlan:
    """The result of reading a file. `tables` holds only those that gain rows; their files end in `name`."""

    name: str
    rows_read: int = 0
    tables: dict[str, Columns] = field(default_factory=dict)
    columns: dict[str, str] = field(default_factory=dict)
    unused_columns: list[str] = field(default_factory=list)
    rejected: list[Finding] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    def file_of(self, table: str) -> str:
        """A table's file, from the shop folder."""
        return f"{TABLES[table].stem}-{self.name}.csv"


def plan_import(path: Path, shop: Shop, options: ImportOptions) -> ImportPlan:
    """Read a supplier's table or a Fusion library. An earlier import of the same name is ignored."""
    name = re.sub(r"[\W_]+", "-", (options.name or path.stem).casefold()).strip("-")[:60]
    if not name:
        raise InputError("give the import a name of letters or digits", "name")
    plan = ImportPlan(name)
    if path.suffix.lower() in (".json", ".tools"):
        owned, plan.rejected, plan.remarks = read_fusion(path)
        plan.rows_read = len(owned) + len(plan.rejected)
        maker = {"maker": options.constants["maker"]} if "maker" in options.constants else {}
        _keep_owned(plan, [row | ({} if row["maker"] else maker) for row in owned])
        given = {"--units": options.units, "--map": options.mapped, "--ignore": options.ignored}
        unused = [*(flag for flag, value in given.items() if value), *sorted(options.constants.keys() - maker)]
        plan.remarks += [f"Not used with a Fusion library: {', '.join(unused)}."] * bool(unused)
        return plan
    tables, misaligned = _read_rows(path, options)
    readers = [EntryReader(table, _sources(table, options, plan), options.constants, options.units) for table in tables]
    if not options.units and any(reader.units == "inch" for reader in readers):
        plan.remarks.append("The dimensions are in inches, so every bare number is read as inches, in/rev or SFM.")
    if options.owned:
        _keep_owned(plan, [row for reader in readers for row in _owned_rows(plan, reader)])
        unused = sorted({*options.constants, *options.mapped} - set(_OWNED))
        plan.remarks += [f"Not used with --owned: {', '.join(unused)}."] * bool(unused)
    else:
        _plan_catalog(plan, readers, _catalog_without(plan, shop), path)
    plan.remarks += (note for reader in readers for note in reader.code_notes())
    plan.rows_read += len(misaligned)
    sheets = [table.path for table in tables]

    def position(finding: Finding) -> tuple[int, int]:
        sheet, _, line = finding.place.rpartition(":")
        return sheets.index(sheet), int(line)

    plan.rejected = sorted([*plan.rejected, *misaligned], key=position)
    return plan


def _read_rows(path: Path, options: ImportOptions) -> tuple[list[Table], list[Finding]]:
    """Each sheet that names inserts or grades, less any row whose cells do not line up with the headers."""

    def usable(table: Table) -> bool:
        with suppress(InputError):
            sources = find_sources(table, options.mapped, options.ignored)
            named = "code" in sources and holds("code", table.texts(sources["code"].header))
            return bool(table.rows) and (named or (not options.owned and "grade" in sources))
        return False

    expect = {*SPELLINGS, *options.mapped.values()}
    try:
        return read_sheets(path, expect, usable), []
    except InputError as error:
        if not re.search(r":\d+$", error.place or ""):
            raise
    head, records = stream_table(path, expect)
    rows, lines, misaligned = [], [], []
    for record in records:
        if record.fault:
            misaligned.append(Finding.of(record.fault.at(record.place)))
        else:
            rows.append([record.cells.get(name, "") for name in head.names])
            lines.append(record.line)
    return [Table(head.path, head.header_line, head.headers, head.symbols, head.units, rows, lines)], misaligned


def _sources(table: Table, options: ImportOptions, plan: ImportPlan) -> dict[str, SourceColumn]:
    sources = find_sources(table, options.mapped, options.ignored)
    if not {*sources, *options.constants} & ({"code"} if options.owned else {"code", "grade"}):
        headers = ", ".join(filter(None, table.names[:20]))
        cause = f"found no column of insert codes or grades among: {headers}. Name one with --map code=HEADER"
        raise InputError(cause, place=f"{table.path}:{table.header_line}")
    if not table.rows:
        raise InputError("the table has no rows under its headers", place=table.path)
    plan.rows_read += len(table.rows)
    # In a drawer, one insert of CBN is enough to show that Material is not the work's.
    cells = set(table.texts(sources["material"].header)) if options.owned and "material" in sources else ()
    if any(holds("cutting_material", [cell]) for cell in cells):
        sources.setdefault("cutting_material", sources["material"])
    used = {
        name: source for name, source in sources.items() if (name in _OWNED if options.owned else name != "quantity")
    }
    headers_used = {name: source.header for name, source in sorted(used.items(), key=lambda pair: pair[1].column)}
    plan.columns = headers_used | plan.columns
    unused = (name for name in table.names if name and name not in (*headers_used.values(), "format"))
    plan.unused_columns = list(dict.fromkeys([*plan.unused_columns, *unused]))
    return used


def _catalog_without(plan: ImportPlan, shop: Shop) -> Catalog:
    folder = shop.folder or Path()
    tables = {name: read_columns(schema, shop, folder / plan.file_of(name)) for name, schema in TABLES.items()}
    return Catalog(tables, shop)


def _owned_rows(plan: ImportPlan, reader: EntryReader) -> Iterator[Row]:
    for index in range(len(reader.table.rows)):
        try:
            entry = reader.entry(index)
            if entry.code is None or entry.code.re_mm is None:
                raise InputError("expected an insert code with its nose radius", reader.header("code"))
        except InputError as error:
            plan.rejected.append(Finding(reader.table.place(index), error.key or "", error.cause))
            continue
        stated = {name: entry.words.get(name) for name in ("maker", "cutting_material")}
        row = {"code": entry.code.iso, "quantity": entry.figures.get("quantity"), **stated}
        yield from ({**row, "grade": grade} for grade in entry.grades or [""])


def _keep_owned(plan: ImportPlan, rows: list[Row]) -> None:
    """Keep one row for each insert. Its counts add up, and are unknown if any of them is."""
    different: dict[tuple[str, ...], Row] = {}
    for row in rows:
        kept = different.setdefault(tuple(row.get(name) or "" for name in TABLES["owned"].key), row)
        if kept is not row:
            counts = [kept.get("quantity"), row.get("quantity")]
            kept["quantity"] = None if None in counts else sum(filter(None, counts))
    if different:
        plan.tables["owned"] = columns_of([different[key] for key in sorted(different)], TABLES["owned"])
    if none_left := [f"{row['code']} {row['grade']}".strip() for row in different.values() if row.get("quantity") == 0]:
        plan.remarks.append(f"Not planned with, as none is in stock: {', '.join(none_left)}.")


def _plan_catalog(plan: ImportPlan, readers: list[EntryReader], catalog: Catalog, path: Path) -> None:
    collector = RowCollector(catalog, default_maker=plan.name, default_source=path.name)
    waiting = [(reader, index) for reader in readers for index in range(len(reader.table.rows))]
    for last_round in (False, True):
        this_round, waiting = waiting, []
        for reader, index in this_round:
            try:
                entry = reader.entry(index)
                if last_round or not collector.lacks_grade(entry):
                    collector.add(entry)
                else:
                    waiting.append((reader, index))
            except InputError as error:
                key = reader.header(error.key) if error.key else ""
                plan.rejected.append(Finding(reader.table.place(index), key, error.cause))
    speeds, rising = falling_speeds(collector.rows["speeds"], catalog.tables["speeds"])
    for place, reason in dict.fromkeys(rising):
        plan.rejected.append(Finding(place, plan.columns.get("vc", "vc"), f"{reason}. Only this speed is left out"))
    rows = collector.rows | {"speeds": speeds, "windows": merged_windows(collector.rows["windows"])}
    rows |= {"grades": collector.usage.new_grades(), "chipbreakers": collector.usage.new_chipbreakers()}
    plan.tables = {name: columns_of(rows[name], TABLES[name]) for name in TABLES if rows.get(name)}
    extended = {name: stack([catalog.tables[name], new]) for name, new in plan.tables.items()}
    staged = Catalog({**catalog.tables, **extended}, catalog.shop)
    if inserts := plan.tables.get("inserts"):
        whole = staged.with_windows(with_properties(inserts, staged.lookups))
        plan.tables["inserts"] = {**inserts, **{name: whole[name] for name in (*DIMENSIONS, *WINDOW, "derived")}}
    plan.remarks += [*collector.remarks, *_summary_remarks(plan, rows, staged)]
    plan.remarks += _too_fast_remarks(rows["speeds"], catalog, staged)
    if any(finding.text.endswith(IN_INCHES) for finding in plan.rejected):
        plan.remarks.append("If the table is in inches, in/rev and SFM, add --units inch.")


def _too_fast_remarks(new: list[Row], before: Catalog, staged: Catalog) -> list[str]:
    """Warn of speeds above all known ones. SFM read as m/min passes every other check and is three times too fast."""

    def fastest(speeds: Iterable[tuple[Any, ...]]) -> dict[tuple[str, str], float]:
        found: dict[tuple[str, str], float] = {}
        for maker, grade, iso_group, vc_m_min in set(speeds):
            key = staged.lookups.grade_of(maker, grade).get("cutting_material", ""), iso_group
            found[key] = max(found.get(key, 0), vc_m_min)
        return found

    known = fastest(keys_of(before.tables["speeds"], ("maker", "grade", "iso_group", "vc_m_min")))
    imported = fastest((row["maker"], row["grade"], row["iso_group"], row["vc_m_min"]) for row in new)
    return [
        f"Check the unit: {vc_m_min:g} m/min is faster than any {material} so far in ISO {iso_group} "
        f"({known[material, iso_group]:g}). If the speeds are in SFM, write (SFM) in their header."
        for (material, iso_group), vc_m_min in sorted(imported.items())
        if vc_m_min > known.get((material, iso_group), vc_m_min)
    ]


def _summary_remarks(plan: ImportPlan, rows: Mapping[str, list[Row]], staged: Catalog) -> list[str]:
    remarks = [
        f"New grade {row['grade']}: {row['cutting_material']}, {row['stability']} stability in ISO {row['iso_group']}."
        for row in rows["grades"]
    ]
    named = {(row["maker"], row.get("grades") or row.get("derived_grades") or "") for row in rows["inserts"]}
    named -= set(keys_of(staged.tables["speeds"], ("maker", "grade")))
    # A built-in grade without speeds of its own borrows some.
    built_in = {pair for pair in named if is_built_in(staged.lookups.grade_of(*pair).get("file", ""))}
    if without_speeds := sorted({grade for _, grade in named - built_in if grade}):
        remarks.append(f"Not offered until their speeds are imported: inserts in {', '.join(without_speeds)}.")
    if "inserts" in plan.tables and (count := np.count_nonzero(plan.tables["inserts"]["derived"] != "")):
        remarks.append(f"Windows derived from similar inserts, and marked as derived: {count}.")
    if rows["speeds"]:
        remarks.append("Speeds are assumed to be for 15 minutes of tool life.")
    if rows["windows"] and not rows["inserts"]:
        remarks.append(
            "The table has no ordering codes. Its figures apply to codes you import next, or name under `inserts`."
        )
    return remarks
