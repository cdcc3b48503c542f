"""Makers' names: one spelling for each, whatever was typed."""

from functools import lru_cache

from expert.files.headers import fold
from expert.files.records import check_format
from expert.files.shop import Shop
from expert.files.tables import read_table

MAKERS_FILES = "knowledge/makers*.csv"
DEFAULT_MAKER = "Sandvik Coromant"
"""A job that names no maker gets this one's tools, and other makers' speeds are compared with its own."""


def maker_name(text: str, shop: Shop) -> str:
    """Spell a maker as the catalog does. An unknown name is kept.

    >>> maker_name("sandvik", Shop()), maker_name("ZCC CT", Shop()), maker_name("Acme", Shop())
    ('Sandvik Coromant', 'ZCC-CT', 'Acme')
    """
    return maker_names(shop).get(fold(text), text)


def split_maker(text: str, shop: Shop) -> tuple[str, str]:
    """Take a maker's name off the front of a grade.

    >>> split_maker("Mitsubishi Materials VP15TF", Shop()), split_maker("GC 4325", Shop())
    (('Mitsubishi Materials', 'VP15TF'), ('', 'GC 4325'))
    """
    words = text.split()
    for count in range(len(words) - 1, 0, -1):
        if maker := maker_names(shop).get(fold("".join(words[:count]))):
            return maker, " ".join(words[count:])
    return "", text


@lru_cache(maxsize=8)
def maker_names(shop: Shop) -> dict[str, str]:
    """Each maker's name, by every folded way of writing it."""
    names: dict[str, str] = {}
    for path in shop.files(MAKERS_FILES):
        table = read_table(path, expect=("maker", "other_names"))
        rows = zip(table.texts("format"), table.texts("maker"), table.texts("other_names"), strict=True)
        for row, (number, maker, others) in enumerate(rows):
            check_format({"format": number or None}, table.place(row))
            names |= {fold(name): maker for name in (maker, *others.split(";")) if fold(name)}
    return names
