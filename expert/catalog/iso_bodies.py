"""Offers for grades in which no ordering code is known: a common ISO insert body in that grade.

Such a row is marked derived. It carries a chipbreaker only if a source names one of that maker for the work.
"""

from functools import lru_cache

import numpy as np

from expert.catalog.join_grades import in_grades, offers_of
from expert.catalog.loading import Catalog
from expert.catalog.makers import DEFAULT_MAKER
from expert.catalog.properties import with_properties
from expert.catalog.schema import ISO_BODIES, SUPERHARD, TABLES
from expert.catalog.tables import Row, columns_of, keys_of, read_columns, rows_of, stack, take, texts
from expert.catalog.tool_table import ToolTable
from expert.machining.codes import parse_code


@lru_cache(maxsize=32)
def offers_with_bodies(catalog: Catalog, iso_group: str, all_makers: bool) -> ToolTable:
    """The catalog's offers, and the ISO bodies in the default maker's offered grades or in every maker's."""
    listed, lookups = catalog.offers(iso_group), catalog.lookups
    rows = _body_rows(catalog, iso_group, all_makers)
    if not rows:
        return listed
    inserts = with_properties(columns_of(rows, TABLES["inserts"]), lookups)
    described = (inserts["chipbreaker"] == "") & ~np.isin(inserts["cutting_material"], SUPERHARD)
    inserts["breaker_group"] = np.where(described, iso_group.replace("O", "N"), inserts["breaker_group"])
    inserts["breaker_groups"] = np.full(len(rows), "")
    inserts["derived"] = texts("derived", ["window chipbreaker" if one else "window" for one in described.tolist()])
    inserts = catalog.with_windows(inserts)
    at, grades, derived = in_grades(inserts, catalog.usable_grades(iso_group), iso_group, lookups)
    bodies = offers_of(take(inserts, at), grades, derived, iso_group, lookups)
    held = set(keys_of(listed.columns, ("code", "grade_key")))
    new = np.array([key not in held for key in keys_of(bodies.columns, ("code", "grade_key"))], dtype=bool)
    return ToolTable(stack([listed.columns, bodies.take(new).columns]))


def _body_rows(catalog: Catalog, iso_group: str, all_makers: bool) -> list[Row]:
    """One row for each body that suits the group, from each maker of its cutting material."""
    grades: dict[tuple[str, str], list[str]] = {}
    for by_group in catalog.lookups.grades.values():
        grade = by_group.get(iso_group.replace("O", "N"))
        if not grade or grade["offered"] != "yes":
            continue
        # The default maker's carbide and cermet come in real ordering codes.
        if grade["cutting_material"] in SUPERHARD if grade["maker"] == DEFAULT_MAKER else all_makers:
            grades.setdefault((grade["maker"], grade["cutting_material"]), []).append(grade["grade"])
    bodies = rows_of(read_columns(ISO_BODIES, catalog.shop)) if grades else []
    return [
        body
        | {
            "maker": maker,
            "code": body["code"] + ("" if material in SUPERHARD else _chipbreaker(catalog, maker, body, iso_group)),
            "derived_grades": " ".join(names),
        }
        for (maker, material), names in grades.items()
        for body in bodies
        if material in body["cutting_materials"].split() and iso_group in body["iso_groups"].split()
    ]


def _chipbreaker(catalog: Catalog, maker: str, body: Row, iso_group: str) -> str:
    name = catalog.lookups.chipbreaker_for(maker, iso_group, body["duty"], parse_code(body["code"]).family)
    return f"-{name}" if name else ""
