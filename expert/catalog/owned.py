"""The tool table of the inserts that a user owns: catalog rows where they exist, else substitutes."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from expert.catalog.loading import Catalog, load_catalog
from expert.catalog.makers import maker_name
from expert.catalog.schema import TABLES
from expert.catalog.substitute import NotForThisGroup, substitute_row
from expert.catalog.tables import place_of, rows_of, stack
from expert.catalog.tool_table import ToolTable
from expert.errors import InputError, errors_at
from expert.files.shop import Shop
from expert.machining.arrays import Mask
from expert.machining.codes import InsertCode, parse_code

WHOLE_SHOP = "shop"


def owned_offers(
    codes: Iterable[str], iso_group: str, shop: Shop, skip: frozenset[str] = frozenset(), steel_grades: bool = False
) -> ToolTable:
    """Rows for the owned inserts that can cut this group, with the columns `owned_as`, `stand_in` and `note`.

    `skip` holds the tools that are no turning inserts. With `steel_grades`, a carbide for ISO P is kept too.

    >>> offers = owned_offers(["cnmg432-pm 4325", "WNMG080408-M3 TP2501"], "P", Shop())
    >>> offers["code"].tolist(), offers["stand_in"].tolist()
    (['CNMG 12 04 08-PM', 'WNMG 08 04 08-M3'], [False, True])
    """
    return _owned_rows(tuple(codes), iso_group, shop, skip, steel_grades)[0]


def left_out(
    codes: Iterable[str], iso_group: str, shop: Shop, skip: frozenset[str] = frozenset(), steel_grades: bool = False
) -> tuple[str, ...]:
    """Say why each owned insert that has no row in `owned_offers` is left out."""
    return _owned_rows(tuple(codes), iso_group, shop, skip, steel_grades)[1]


def matching_rows(code_text: str, offers: ToolTable) -> Mask:
    """Mark the rows that match a code. The code may leave out nose radius, chipbreaker and grade."""
    code = parse_code(code_text)
    codes = offers["code"].astype(str)
    same: Mask = codes == code.iso if code.chipbreaker or code.edge else np.char.find(codes, code.iso) >= 0
    return same & (offers["grade"] == code.grade) if code.grade else same


@lru_cache(maxsize=32)
def _owned_rows(
    codes: tuple[str, ...], iso_group: str, shop: Shop, skip: frozenset[str], steel_grades: bool
) -> tuple[ToolTable, tuple[str, ...]]:
    catalog = load_catalog(shop)
    parts, reasons, seen = [_marked(catalog.offers(iso_group).take([]), "", "")], [], set()
    for code, typed, in_stock in _read(codes, skip, catalog):
        if not in_stock:
            reasons.append(f"{typed} is left out: none is in stock.")
        elif (code, code.maker) not in seen:
            seen.add((code, code.maker))
            try:
                parts.append(_rows_of(code, typed, iso_group, catalog, steel_grades))
            except NotForThisGroup as reason:
                reasons.append(f"{typed} is left out: {reason}.")
            except InputError as error:
                raise InputError(f"cannot plan with {typed}: {error.cause}", "inserts") from None
    return ToolTable(stack([part.columns for part in parts])), tuple(reasons)


def _rows_of(code: InsertCode, typed: str, iso_group: str, catalog: Catalog, steel_grades: bool) -> ToolTable:
    offers, lookups = catalog.offers(iso_group), catalog.lookups
    held = offers["code"] == code.iso
    if code.grade:
        maker = lookups.grade(lookups.key(code.maker or "", code.grade)).get("maker", "")
        held &= (offers["grade"] == code.grade) & (not maker or (offers["maker"] == maker) | offers["from_shop"])
    elif not code.maker:
        # Many makers sell the same code, so without a grade it means only one whose chipbreaker is known.
        held &= (
            (offers["maker"] == catalog.maker_of(code.chipbreaker or "")) | offers["from_shop"] | (not code.chipbreaker)
        )
    if code.maker or (code.grade and len(set(offers["maker"][held].tolist())) > 1):
        held &= offers["maker"] == (code.maker or maker)
    if code.cutting_material:
        held &= offers["cutting_material"] == code.cutting_material
    if held.any():
        return _marked(offers.take(held), typed, "")
    try:
        row, note = substitute_row(code, iso_group, catalog)
    except NotForThisGroup:
        if not steel_grades:
            raise
        rows = _rows_of(code, typed, "P", catalog, False)
        if not (carbide := rows["cutting_material"] == "carbide").any():
            raise
        return rows.take(carbide)
    return _marked(row, typed, note)


def _read(codes: tuple[str, ...], skip: frozenset[str], catalog: Catalog) -> Iterator[tuple[InsertCode, str, bool]]:
    """Each insert, how it was typed, and whether any is in stock."""
    for text in (text.strip() for text in codes):
        if text.casefold() != WHOLE_SHOP:
            if text not in skip:
                yield _parsed(text, None, catalog), text, True
            continue
        owned = catalog.tables["owned"]
        if not len(owned["code"]):
            raise InputError(
                f"the shop lists no inserts of its own in {TABLES['owned'].stem}.csv; "
                "add some with `expert catalog import FILE --owned --shop DIR`, or name the codes",
                "inserts",
            )
        for at, row in enumerate(rows_of(owned)):
            if (typed := f"{row['code']} {row['grade']}".strip()) not in skip:
                code = _parsed(typed, place_of(owned, at), catalog, row["grade"])
                stated = {name: row[name] for name in ("maker", "cutting_material") if row[name]}
                yield replace(code, **stated), typed, row["quantity"] != 0


def _parsed(text: str, place: str | None, catalog: Catalog, grade: str = "") -> InsertCode:
    """Read a code. A `grade` from a column of its own is a grade, however short its name."""
    with errors_at("inserts", place):
        code = parse_code(text.removesuffix(grade).strip())
    name = code.chipbreaker or ""
    if not (grade or code.grade) and name in catalog.lookups.grades and not catalog.lookups.is_chipbreaker(name):
        # A grade as short as Seco's KX looks like a chipbreaker.
        code = replace(code, chipbreaker=None, grade=name)
    return replace(code, grade=grade or code.grade, maker=code.maker and maker_name(code.maker, catalog.shop))


def _marked(offers: ToolTable, typed: str, note: str) -> ToolTable:
    count = len(offers)
    return offers.with_columns(
        owned_as=np.full(count, typed), stand_in=np.full(count, bool(note)), note=np.full(count, note)
    )
