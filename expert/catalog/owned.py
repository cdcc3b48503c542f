"""The tool table of the inserts that a user owns: catalog rows where they exist, else substitutes."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from expert.catalog.loading import Catalog, load_catalog
from expert.catalog.schema import TABLES
from expert.catalog.substitute import NotForThisGroup, substitute_row
from expert.catalog.tables import keys_of, place_of, stack
from expert.catalog.tool_table import ToolTable
from expert.errors import InputError, errors_at
from expert.files.shop import Shop
from expert.machining.arrays import Mask
from expert.machining.codes import InsertCode, parse_code

WHOLE_SHOP = "shop"


def owned_offers(codes: Iterable[str], iso_group: str, shop: Shop) -> ToolTable:
    """Rows for the owned inserts that can cut this group, with the columns `owned_as`, `stand_in` and `note`.

    >>> offers = owned_offers(["cnmg432-pm 4325", "WNMG080408-M3 TP2501"], "P", Shop())
    >>> offers["code"].tolist(), offers["stand_in"].tolist()
    (['CNMG 12 04 08-PM', 'WNMG 08 04 08-M3'], [False, True])
    """
    return _owned_rows(tuple(codes), iso_group, shop)[0]


def left_out(codes: Iterable[str], iso_group: str, shop: Shop) -> tuple[str, ...]:
    """Say why each owned insert that has no row in `owned_offers` is left out."""
    return _owned_rows(tuple(codes), iso_group, shop)[1]


def matching_rows(code_text: str, offers: ToolTable) -> Mask:
    """Mark the rows that match a code. The code may leave out nose radius, chipbreaker and grade."""
    code = parse_code(code_text)
    codes = offers["code"].astype(str)
    same: Mask = codes == code.iso if code.chipbreaker or code.edge else np.char.find(codes, code.iso) >= 0
    return same & (offers["grade"] == code.grade) if code.grade else same


@lru_cache(maxsize=32)
def _owned_rows(codes: tuple[str, ...], iso_group: str, shop: Shop) -> tuple[ToolTable, tuple[str, ...]]:
    catalog = load_catalog(shop)
    offers = catalog.offers(iso_group)
    parts, reasons = [_marked(offers.take([]), "", "")], []
    for code, typed in _read(codes, catalog).items():
        held = (offers["code"] == code.iso) & ((offers["grade"] == code.grade) | (code.grade is None))
        try:
            if held.any():
                parts.append(_marked(offers.take(held), typed, ""))
            else:
                row, note = substitute_row(code, iso_group, catalog)
                parts.append(_marked(row, typed, note))
        except NotForThisGroup as reason:
            reasons.append(f"{typed} is left out: {reason}.")
        except InputError as error:
            raise InputError(f"cannot plan with {typed}: {error.cause}", "inserts") from None
    return ToolTable(stack([part.columns for part in parts])), tuple(reasons)


def _read(codes: tuple[str, ...], catalog: Catalog) -> dict[InsertCode, str]:
    """Each different insert, and how it was first typed."""
    typed: list[tuple[str, str | None]] = []
    for text in codes:
        if text.strip().casefold() != WHOLE_SHOP:
            typed.append((text.strip(), None))
            continue
        owned = catalog.tables["owned"]
        if not len(owned["code"]):
            raise InputError(
                f"the shop lists no inserts of its own in {TABLES['owned'].stem}.csv; "
                "add some with `expert catalog import FILE --owned --shop DIR`, or name the codes",
                "inserts",
            )
        listed = enumerate(keys_of(owned, ("code", "grade")))
        typed += [(f"{code} {grade}".strip(), place_of(owned, row)) for row, (code, grade) in listed]
    read: dict[InsertCode, str] = {}
    for text, place in typed:
        with errors_at("inserts", place):
            read.setdefault(parse_code(text), text)
    return read


def _marked(offers: ToolTable, typed: str, note: str) -> ToolTable:
    count = len(offers)
    return offers.with_columns(
        owned_as=np.full(count, typed), stand_in=np.full(count, bool(note)), note=np.full(count, note)
    )
