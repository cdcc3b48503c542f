"""Find an alloy that the main table lacks: in the cross-reference, else by the rules of its standard."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache

from expert.files.shop import Shop
from expert.materials.composition import read_composition, similar_alloy
from expert.materials.tables import Alloy, MaterialTables, Row, load_materials, name_key, table_rows

_CYRILLIC, _LATIN = "АВСЕНКМОРТХУ", "ABCEHKMOPTXY"  # noqa: RUF001
_TO_LATIN, _TO_CYRILLIC = str.maketrans(_CYRILLIC, _LATIN), str.maketrans(_LATIN, _CYRILLIC)
_SOUNDS = dict(
    zip(
        "SHKH SCH KH CH YU JU TS H N G S M F T V W D R K B A L U P".split(),  # noqa: SIM905
        "ШХ СЧ Х Х Ю Ю Ц Х Н Г С М Ф Т В В Д Р К Б А Л У П".split(),  # noqa: RUF001, SIM905
        strict=True,
    )
)


@lru_cache(maxsize=8)
def load_all_names(shop: Shop) -> MaterialTables:
    """Return the tables with the cross-reference added. It is large, so only an unusual name loads it."""
    return with_names(load_materials(shop), table_rows(shop, "cross_reference", "name", "names"))


def with_names(tables: MaterialTables, rows: Iterable[Row]) -> MaterialTables:
    """Add rows of the cross-reference. Each is the `same_as` a listed alloy, or another that cuts `like` one."""
    named, added = dict(tables.named), []
    listed = {name_key(name): alloy for alloy in tables.alloys for name in (alloy.name,)}
    for row in rows:
        column = "same_as" if row["same_as"] else "like"
        alloy = listed.get(name_key(row[column])) or listed[row.one_of(column, (), "the name of a listed alloy")]
        if column == "like":
            usual = {"code": row.one_of("code", tables.groups, "a full group code")} if row["code"] else {}
            usual |= {"hardness": row["hardness"], "condition": ""} if row["hardness"] else {}
            alloy = _like(alloy, row["name"], usual | {"source": row["source"]}, row.items("names"))
            added.append(alloy)
        for key in dict.fromkeys(map(name_key, (row["name"], *row.items("names")))):
            meanings = named.get(key, [])
            # Tables give one name to several alloys that cut alike. Only another family is another meaning.
            if all(tables.family_of(other) is not tables.family_of(alloy) for other in meanings):
                named[key] = [*meanings, alloy]
    return replace(tables, named=named, alloys=[*tables.alloys, *added])


def _like(alloy: Alloy, name: str, usual: dict[str, str], other_names: list[str]) -> Alloy:
    rows = [Row({**row.cells, "basis": "derived", "assumption": ""}, row.place) for row in alloy.rows]
    first = Row({**rows[0].cells, **usual}, rows[0].place)
    return Alloy(name, [first, *rows[first["condition"] == rows[0]["condition"] :]], other_names, like=alloy.name)


def other_alphabets(name: str) -> Iterator[str]:
    """Spell a name in the other alphabet: by the look of its letters, or by their sound as GOST names are written.

    >>> [next(other_alphabets(name)).encode("unicode_escape") for name in ("40X", "40Kh")]
    [b'40\\\\u0425', b'40\\\\u0425']
    """
    upper = name.upper()
    if not upper.isascii():
        yield from (
            spelled for spelled in (upper.translate(_TO_CYRILLIC), upper.translate(_TO_LATIN)) if spelled != upper
        )
    elif re.fullmatch(rf"\d{{0,2}}X[{_LATIN}\d]*", upper) and not re.fullmatch(r"X\d*|X[^H\d].*", upper):
        yield upper.translate(_TO_CYRILLIC)
    elif re.fullmatch(r"\d\d?(?:KH|CH|H|G|L\b|KP|PS|S2)[A-Z\d]*|(?:KH|SHKH|R\d|U\d|ST\d[KPS])[A-Z\d]*", upper) or (
        name.startswith("SCh")  # in capitals, it is a JIS cast steel
    ):
        yield re.sub("|".join(_SOUNDS), lambda found: _SOUNDS[found[0]], upper)


def infer_alloy(name: str, tables: MaterialTables, shop: Shop) -> tuple[Alloy, str] | None:
    """Read an unlisted name by its standard's series or by the composition that it spells out, and say which."""
    found = _by_series(name, shop) or _by_composition(name)
    if not found or name_key(found[1]) not in tables.named:
        return None
    reason, like = found
    similar = next(alloy for alloy in tables.named[name_key(like)] if not alloy.is_group)
    remark = f"{name} is not listed. {reason}, so it is cut like {like}. Check the spelling."
    return _like(similar, name, {"source": f"read from the name, as like {like}"}, []), remark


@lru_cache(maxsize=8)
def _series(shop: Shop) -> list[Row]:
    return table_rows(shop, "series", "starts", "digits", "like")[::-1]


def _by_series(name: str, shop: Shop) -> tuple[str, str] | None:
    found = re.fullmatch(r"(\D+)(\d+)(-\d\d?){0,2}-?([^\W\d].{0,4})?", name.replace(" ", ""))
    if not found:
        return None
    start, number, end = name_key(found[1]), found[2], name_key(found[4] or "")
    for row in _series(shop):
        if start not in map(name_key, row.items("starts")) or end not in ("", *map(name_key, row.items("ends"))):
            continue
        # An end of "-" stands for further numbers, as in QT450-10.
        if (not found[3] or "-" in row.items("ends")) and any(_within(number, span) for span in row.items("digits")):
            return f"In {row['standard']} such a name is {row['meaning']}", row["like"]
    return None


def _within(number: str, span: str) -> bool:
    low, _, high = span.partition("-")
    return (len(low), low) <= (len(number), number) <= (len(high or low), high or low)


def _by_composition(name: str) -> tuple[str, str] | None:
    alloy = read_composition(name)
    return (f"By the rules of {alloy.standard} it is {alloy}", similar_alloy(alloy)) if alloy else None
