"""Planning with the inserts that a user owns: the catalog's own rows where it has them, else stand-ins."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from expert.catalog.loading import Catalog, load_catalog
from expert.catalog.schema import TABLES
from expert.catalog.substitute import NotForThisGroup, stand_in
from expert.catalog.tables import keys_of, place_of, stack
from expert.catalog.tool_table import ToolTable
from expert.errors import InputError
from expert.files.shop import Shop
from expert.machining.arrays import Mask
from expert.machining.codes import InsertCode, parse_code

WHOLE_SHOP = "shop"


class _Drawer(NamedTuple):
    offers: ToolTable
    left_out: tuple[str, ...]


def owned_offers(codes: Iterable[str], iso_group: str, shop: Shop) -> ToolTable:
    """Rows for the owned inserts that can cut this group, with the columns `owned_as`, `stand_in` and `note`.

    >>> offers = owned_offers(["cnmg432-pm 4325", "WNMG080408-M3 TP2501"], "P", Shop())
    >>> offers["code"].tolist(), offers["stand_in"].tolist()
    (['CNMG 12 04 08-PM', 'WNMG 08 04 08-M3'], [False, True])
    """
    return _drawer(tuple(codes), iso_group, shop).offers


def left_out(codes: Iterable[str], iso_group: str, shop: Shop) -> tuple[str, ...]:
    """A sentence for each owned insert that has no row in `owned_offers`, saying why."""
    return _drawer(tuple(codes), iso_group, shop).left_out


def matching_rows(code_text: str, offers: ToolTable) -> Mask:
    """The rows that agree with all that a code says. It may leave out nose radius, chipbreaker and grade."""
    code = parse_code(code_text)
    codes = offers["code"].astype(str)
    if code.chipbreaker or code.edge:
        same: Mask = codes == code.iso
    else:
        same = np.char.find(codes, code.iso) >= 0
    return same & (offers["grade"] == code.grade) if code.grade else same


@lru_cache(maxsize=32)
def _drawer(codes: tuple[str, ...], iso_group: str, shop: Shop) -> _Drawer:
    catalog = load_catalog(shop)
    offers = catalog.offers(iso_group)
    parts, reasons = [_marked(offers.take([]), "", "")], []
    for code, typed in _read(codes, catalog).items():
        held = (offers["code"] == code.iso) & ((offers["grade"] == code.grade) | (code.grade is None))
        try:
            if held.any():
                parts.append(_marked(offers.take(held), typed, ""))
            else:
                row, note = stand_in(code, iso_group, catalog)
                parts.append(_marked(row, typed, note))
        except NotForThisGroup as reason:
            reasons.append(f"{typed} is left out: {reason}.")
        except InputError as error:
            raise InputError(f"cannot plan with {typed}: {error.cause}", "inserts") from None
    return _Drawer(ToolTable(stack([part.columns for part in parts])), tuple(reasons))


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
        try:
            read.setdefault(parse_code(text), text)
        except InputError as error:
            raise InputError(error.cause, "inserts", place) from None
    return read


def _marked(offers: ToolTable, typed: str, note: str) -> ToolTable:
    count = len(offers)
    return offers.with_columns(
        owned_as=np.full(count, typed), stand_in=np.full(count, bool(note)), note=np.full(count, note)
    )
