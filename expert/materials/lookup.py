"""From a material's name and hardness to its group, its hardness on every scale and its cutting force."""

from dataclasses import asdict, dataclass, replace
from functools import lru_cache
from typing import Any

from expert.errors import InputError, quoted
from expert.files.shop import Shop
from expert.machining.iso_groups import ISO_GROUPS
from expert.materials.conditions import SAME_CONDITION, Conditions, State, tensile_mpa
from expert.materials.hardness import HARDEST_BRINELL_HRC, SOFTEST_HRC, Hardness, parse_hardness
from expert.materials.names import NameReading, all_names, read_name
from expert.materials.tables import FAMILIES, load_materials

__all__ = ["FAMILIES", "Material", "find_material", "known_conditions", "list_materials", "material_names"]


@dataclass(frozen=True)
class Material:
    """A work material in one condition.

    `alloy` is the same for every spelling and condition. `name` adds the condition or hardness that was typed as
    part of the name, so that looking it up again gives the same material.
    """

    name: str
    iso_group: str
    code: str
    family: str
    hardness_hb: float | None
    hardness_hrc: float | None
    hardness_hv: float
    tensile_mpa: float | None
    kc1: float
    mc: float
    modulus_gpa: float
    density_kg_m3: float
    basis: str
    assumptions: tuple[str, ...] = ()
    alloy: str = ""
    condition: str = ""
    description: str = ""
    other_names: tuple[str, ...] = ()
    source: str = ""

    def to_dict(self) -> dict[str, Any]:
        """The `material` object of the advice."""
        return {key: list(value) if isinstance(value, tuple) else value for key, value in asdict(self).items()}


def find_material(name: object, hardness: object, shop: Shop) -> Material:
    """The material that a name means, at a hardness in HB, as text such as "28 HRC", or None for its usual one.

    >>> steel = find_material("EN19", "52 HRC", Shop())
    >>> steel.name, steel.iso_group, steel.code
    ('42CrMo4', 'H', 'H1.1.Z.HA')
    """
    stated = None if hardness is None or hardness == "" else parse_hardness(hardness)
    return _find(name if isinstance(name, str | int | float) else (str(name),), stated, shop)


def material_names(shop: Shop) -> list[str]:
    """Every name that `find_material` knows, for completion."""
    return all_names(load_materials(shop))


def list_materials(group: str, shop: Shop) -> list[Material]:
    """Every alloy in its usual condition, or those of one ISO letter or of the codes that start with `group`."""
    wanted = group.strip().upper()
    every = [find_material(alloy.name, None, shop) for alloy in load_materials(shop).alloys]
    chosen = [each for each in every if (each.iso_group if len(wanted) == 1 else each.code).startswith(wanted)]
    if not chosen:
        raise InputError(f"expected one of P, M, K, N, S, H or a code such as P2, got {quoted(group)}", key="material")
    return sorted(chosen, key=lambda each: (ISO_GROUPS.index(each.iso_group), each.code))


def known_conditions(material: Material, shop: Shop) -> list[State]:
    """The conditions listed for a material's alloy, the usual one first."""
    tables = load_materials(shop)
    return Conditions(read_name(material.alloy, tables).alloy, tables).listed


@lru_cache(maxsize=1024, typed=True)
def _find(name: object, stated: Hardness | None, shop: Shop) -> Material:
    tables = load_materials(shop)
    reading = read_name(name, tables)
    if stated and reading.hardness and str(stated) != str(reading.hardness):
        raise InputError(f"found {stated}, but the material's name says {reading.hardness}: give one", key="hardness")
    conditions = Conditions(reading.alloy, tables)
    stated = stated or reading.hardness
    state, remarks = _stated(conditions, reading, stated) if stated else _assumed(conditions, reading)
    note = "" if reading.alloy.is_group else reading.alloy.rows[0]["assumption"]
    return _material(conditions, reading, state, tuple(filter(None, (*reading.remarks, note, *remarks))))


def _assumed(conditions: Conditions, reading: NameReading) -> tuple[State, list[str]]:
    """The alloy at the usual hardness of its condition, and what the user should hear of that."""
    state = conditions.named(reading.condition) if reading.condition else conditions.listed[0]
    alloy = reading.alloy
    if alloy.is_group and alloy.name != state.group["code"]:
        taken = f"as {state.group['code']} ({state.group['description']}) "
    else:
        taken = f"as {state.condition}, " if state.condition and state.condition != reading.condition else ""
    subject = f"{alloy.name} {reading.condition}".strip()
    hardened = conditions.at(state.hardness) if state.group["iso_group"] != "H" else state
    state = replace(state, group=hardened.group) if hardened.group["from_hrc"] else state
    return state, [f"{subject} is taken {taken}at {state.hardness}; give the hardness if you know it."]


def _stated(conditions: Conditions, reading: NameReading, hardness: Hardness) -> tuple[State, list[str]]:
    """The alloy at a stated hardness, and what the user should hear of that."""
    try:
        named = conditions.named(reading.condition) if reading.condition else None
    except InputError:
        named = None  # The hardness says what the tables do not.
    state = conditions.at(hardness, named)
    name, code, before = reading.alloy.name, state.group["code"], named or conditions.listed[0]
    remarks = [f"The top of the hardness range is taken: {hardness}."] if hardness.top_of_range else []
    if reading.condition == "annealed" and state.group["from_hrc"]:
        raise InputError(f"{name} annealed cannot be {hardness}: drop the condition or the hardness", key="hardness")
    if named and abs(state.hardness_hv / named.hardness_hv - 1) > SAME_CONDITION:
        remarks.append(f"{name} {reading.condition} is usually near {named.hardness}; the stated {hardness} is used.")
    if state.group["iso_group"] != before.group["iso_group"]:
        remarks.append(f"At {hardness}, {name} is cut as ISO {state.group['iso_group']} ({code}).")
    elif code != before.group["code"] or (reading.alloy.is_group and name != code):
        remarks.append(f"At {hardness}, {name} is taken as {code} ({state.group['description']}).")
    if state.group["from_hrc"] and conditions.family["family"] in ("low-carbon-steel", "free-cutting-steel"):
        remarks.append(f"{name} is that hard only in a thin case; the cut is taken to stay inside it.")
    if hardness.scale == "MPa" and conditions.family["hb_per_mpa"]:
        remarks.append(f"Hardness is estimated from the strength of {conditions.family['description']}, roughly.")
    return state, remarks


def _material(conditions: Conditions, reading: NameReading, state: State, assumptions: tuple[str, ...]) -> Material:
    alloy, group, scales = reading.alloy, state.group, conditions.tables.scales
    changed_group = group["iso_group"] != conditions.listed[0].group["iso_group"]
    family = conditions.tables.families[group["family"]] if changed_group else conditions.family
    hardness_hrc = round(scales.from_hv(state.hardness_hv, "HRC"), 1)
    strength = tensile_mpa(state.hardness_hv, conditions.family, scales)
    kc1 = conditions.kc1(state)
    published = state.row["basis"] == group["basis"] == "published" and kc1 == group.number("kc1")
    return Material(
        name=" ".join(str(part) for part in (alloy.name, reading.condition, reading.hardness) if part),
        iso_group=group["iso_group"],
        code=group["code"],
        family=family["family"],
        hardness_hb=round(scales.from_hv(state.hardness_hv, "HB")) if hardness_hrc <= HARDEST_BRINELL_HRC else None,
        hardness_hrc=hardness_hrc if hardness_hrc >= SOFTEST_HRC else None,
        hardness_hv=round(state.hardness_hv),
        tensile_mpa=round(strength) if strength else None,
        kc1=round(kc1),
        mc=group.number("mc"),
        modulus_gpa=conditions.family.number("modulus_gpa"),
        density_kg_m3=conditions.family.number("density_kg_m3"),
        basis="published" if published else "derived",
        assumptions=assumptions,
        alloy=alloy.name,
        condition=state.condition,
        description=group["description"],
        other_names=tuple(alloy.other_names),
        source="; ".join(dict.fromkeys(filter(None, (state.row["source"], group["source"])))),
    )
