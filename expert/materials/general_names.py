"""Names that stand for a whole kind of material, such as titanium or P2, where a rule tests the material."""

import re
from functools import lru_cache

from expert.errors import InputError
from expert.files.shop import Shop
from expert.materials.lookup import find_material
from expert.materials.tables import load_materials, name_key, table_rows


@lru_cache(maxsize=8)
def _general_names(shop: Shop) -> dict[str, list[str]]:
    rows = table_rows(shop, "general_names", "names", "covers")
    return {name_key(name): row.items("covers") for row in rows for name in row.items("names")}


def is_general(name: str, shop: Shop) -> bool:
    """Whether a name stands for several alloys."""
    return name_key(name) in _general_names(shop)


def is_group(name: str, shop: Shop) -> bool:
    """Whether a name, as `expert material` prints it, is an ISO letter or a group code."""
    return any(alloy.is_group for alloy in load_materials(shop).named.get(name_key(name), ())[:1])


@lru_cache(maxsize=4096)
def covers(name: str, material_name: str, shop: Shop) -> bool:
    """Whether a material is what the name says: that alloy or a variant in any condition, or one of that kind.

    >>> [covers(name, "Ti-6Al-4V annealed", Shop()) for name in ("titanium", "Ti-6Al-4V", "S", "S4", "steel")]
    [True, True, True, True, False]
    """
    try:
        material = find_material(material_name, None, shop)
    except InputError:
        return False
    # Letters after a number mark a variant of the alloy: 304L, 316Ti, Ti-6Al-4V ELI.
    variant = re.fullmatch(rf"{re.escape(name)}(?:(?<=\d)[A-Z][A-Za-z]{{0,3}}| ELI)?", material.alloy)
    if variant or name == material.name:
        return True
    if is_group(name, shop):
        return material.iso_group == name if len(name) == 1 else material.code.startswith(name)
    families = load_materials(shop).families
    # Hardening changes the family, but a hardened tool steel is still a tool steel.
    usual = find_material(material.alloy, None, shop)
    kinds = {kind for each in (material, usual) for kind in (each.family, *families[each.family].items("kinds"))}
    starts = tuple(_general_names(shop).get(name_key(name), ()))
    return not kinds.isdisjoint(starts) or usual.code.startswith(starts) or usual.alloy.startswith(starts)
