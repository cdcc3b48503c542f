"""Material names that fit what has been typed so far."""

from functools import lru_cache

from rapidfuzz import fuzz, process

from expert.errors import InputError
from expert.files.shop import Shop
from expert.materials.lookup import find_material, material_names
from expert.materials.tables import name_key

_MOST, _LEAST_LIKENESS = 8, 72


def suggest_materials(shop: Shop, typed: str) -> list[dict[str, str]]:
    """Names that start with the text, then those that hold it, or else those spelt like it. Each alloy comes once."""
    names, wanted = _names_by_key(shop), name_key(typed)
    if not wanted:
        return []
    keys = sorted((key for key in names if wanted in key), key=lambda key: (not key.startswith(wanted), len(key)))
    keys = keys or [
        key for key, *_ in process.extract(wanted, [*names], scorer=fuzz.ratio, score_cutoff=_LEAST_LIKENESS)
    ]
    found: dict[str, dict[str, str]] = {}
    for key in keys:
        try:
            material = find_material(names[key], None, shop)
        except InputError:
            continue
        about = f"{material.alloy}, " * (name_key(material.alloy) != key) + material.description
        found.setdefault(material.name, {"name": names[key], "iso_group": material.iso_group, "description": about})
        if len(found) == _MOST:
            break
    return list(found.values())


@lru_cache(maxsize=4)
def _names_by_key(shop: Shop) -> dict[str, str]:
    """In the order of the tables, which list the common alloys first."""
    names: dict[str, str] = {}
    for name in material_names(shop):
        names.setdefault(name_key(name), name)
    return names
