"""The material groups that a supplier's words for a work material mean."""

import re
from functools import lru_cache
from typing import Any

from expert.errors import InputError
from expert.files.shop import Shop
from expert.materials.hardness import parse_hardness
from expert.materials.lookup import Material, find_material, known_conditions

_SCALES = {"hardness": "", "hrc": "HRC", "tensile": "MPa"}
_UP_TO = re.compile(r"(?i)^(?:<=?|\u2264|\u2266|up to|max\.?|to|under|below) ?")


def stated_hardness(words: dict[str, str]) -> str | None:
    """A row's hardness as one text. Of "up to 250", the speeds must hold at 250."""
    for name, scale in _SCALES.items():
        if text := _UP_TO.sub("", words.get(name, "")):
            return text if re.search("[a-zA-Z]", text) else f"{text} {scale or words.get('hardness_unit', '')}".strip()
    return None


@lru_cache(maxsize=1024)
def material_columns(text: str, hardness: str | None, iso_group: str, shop: Shop) -> tuple[list[dict[str, Any]], bool]:
    """Return the speed table's columns for each material in the text, and whether only its ISO group was known."""
    stated = parse_hardness(hardness) if hardness else None
    names = [name.strip() for name in re.split(r"[,;/()]| or | and ", text) if name.strip()]
    found = _found([text], hardness, iso_group, shop) or _found(names, hardness, iso_group, shop)
    guessed = not found
    if guessed and not iso_group:
        cause = f"{text[:60]!r} is not a known material" if text else "a speed needs its material"
        raise InputError(f"{cause}; give its ISO group, or a name that `expert material` knows", "material")
    found = found or _found([iso_group], hardness, iso_group, shop)
    if not found:
        raise InputError(f"{stated} does not fit ISO {iso_group}", "hardness")
    rows = []
    for material in {material.code: material for material in found}.values():
        in_rockwell = material.hardness_hb is None or (material.iso_group == "H" and material.hardness_hrc)
        column = "hardness_hrc" if in_rockwell else "hardness_hb"
        named = {"iso_group": material.iso_group, "material_code": material.code, "material": text or material.name}
        rows.append(named | {column: getattr(material, column)})
    return rows, guessed


def how_taken(text: str, columns: dict[str, Any], guessed: bool) -> str:
    """Tell the user how their name for a material was read."""
    hardness = f"{columns['hardness_hb']:g} HB" if "hardness_hb" in columns else f"{columns['hardness_hrc']:g} HRC"
    taken = f"used for {columns['material_code']} at {hardness}"
    if not text:
        return f"Speeds for ISO {columns['iso_group']} are {taken}."
    if guessed:
        return f"{text!r} is not a known material of ISO {columns['iso_group']}; its speeds are {taken}. Check that."
    return f"Speeds for {text!r} are {taken}."


def _found(names: list[str], hardness: str | None, iso_group: str, shop: Shop) -> list[Material]:
    found = []
    for name in filter(None, names):
        try:
            material = find_material(name, hardness, shop)
            if hardness is None and material.name == material.alloy != material.code:
                # Speeds fall from the row's hardness, so the softest condition is the safe one to assume.
                softest = min(known_conditions(material, shop), key=lambda state: state.hardness_hv)
                material = find_material(name, str(softest.hardness), shop)
        except InputError:
            continue
        if iso_group in ("", material.iso_group):
            found.append(material)
    return found
