"""Look up a material: name -> alloy -> condition -> hardness -> group. `_find` takes these steps in order."""

from dataclasses import asdict, dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from expert.errors import InputError, quoted
from expert.files.shop import Shop
from expert.machining.iso_groups import ISO_GROUPS
from expert.materials.hardness import HARDEST_BRINELL_HRC, SOFTEST_HRC, Hardness, parse_hardness
from expert.materials.names import NameReading, read_name
from expert.materials.tables import FAMILIES, AlloyConditions, AlloyState, Row, load_materials, name_key

__all__ = ["FAMILIES", "Material", "find_material", "known_conditions", "list_materials", "material_names"]

# A stated hardness within this share of a condition's usual hardness agrees with that condition.
SAME_CONDITION = 0.2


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
    """Look up a material by name. `hardness` is a number in HB, text such as "28 HRC", or None for the usual one.

    >>> steel = find_material("EN19", "52 HRC", Shop())
    >>> steel.name, steel.iso_group, steel.code
    ('42CrMo4', 'H', 'H1.1.Z.HA')
    """
    stated = None if hardness is None or hardness == "" else parse_hardness(hardness)
    return _find(name if isinstance(name, str | int | float) else (str(name),), stated, shop)


@lru_cache(maxsize=1024, typed=True)
def _find(name: object, stated: Hardness | None, shop: Shop) -> Material:
    # 1. The name gives the alloy. It may also give a condition and a hardness.
    tables = load_materials(shop)
    reading = read_name(name, shop)
    if stated and reading.hardness and str(stated) != str(reading.hardness):
        raise InputError(f"found {stated}, but the material's name says {reading.hardness}: give one", key="hardness")
    stated = stated or reading.hardness
    # 2. The condition is the one named, else the alloy's usual one. With a stated hardness, it need not be known.
    conditions = tables.conditions_of(reading.alloy)
    try:
        named = _named_condition(conditions, reading.condition) if reading.condition else None
    except InputError:
        if not stated:
            raise
        named = None
    state = named or conditions.listed[0]
    # 3. The hardness, stated or usual for that condition, gives the group.
    if stated:
        state = _at_hardness(conditions, stated, named)
        remarks = _stated_remarks(conditions, reading, named, state)
    else:
        remarks = [_assumed_remark(reading, state)]
        if state.group["iso_group"] != "H" and (group := _at_hardness(conditions, state.hardness).group)["from_hrc"]:
            state = replace(state, group=group)
    # 4. The group and the hardness give the cutting force and the other figures.
    note = "" if reading.alloy.is_group else reading.alloy.rows[0]["assumption"]
    return _material(conditions, reading, state, tuple(filter(None, (*reading.remarks, note, *remarks))))


def _named_condition(conditions: AlloyConditions, condition: str) -> AlloyState:
    """Find a named condition: as listed for the alloy, else a listed alternative, else by its typical hardness."""
    meaning = conditions.tables.conditions[condition]
    for wanted in (condition, *meaning.items("else")):
        for state in conditions.listed:
            if name_key(state.condition) == name_key(wanted):
                return state
    if meaning["hardness"]:
        return replace(_at_hardness(conditions, meaning.hardness()), condition=condition, row=meaning)
    if meaning["times_softest"]:
        hardness_hv = min(state.hardness_hv for state in conditions.listed) * meaning.number("times_softest")
        hardness = Hardness(round(conditions.tables.scales.from_hv(hardness_hv, "HB")), "HB")
        return replace(_at_hardness(conditions, hardness), condition=condition, row=meaning)
    known = ", ".join(state.condition for state in conditions.listed if state.condition)
    advice = f"give its hardness instead{f', or one of: {known}' if known else ''}"
    raise InputError(f"the hardness of {conditions.alloy.name} {condition} is not known: {advice}", key="material")


def _at_hardness(conditions: AlloyConditions, hardness: Hardness, named: AlloyState | None = None) -> AlloyState:
    """Find the alloy's group and nearest condition at a hardness."""
    hardness_hv = _checked_hv(conditions, hardness)
    hardness_hrc = round(conditions.tables.scales.from_hv(hardness_hv, "HRC"), 1)
    reached = [state for state in conditions.references if hardness_hrc >= _from_hrc(state.group)]
    hard = [state for state in reached if state.group["from_hrc"]]
    listed = [state for state in conditions.listed if not state.group["from_hrc"]]
    if hard:
        choices = [max(hard, key=lambda state: _from_hrc(state.group))]
    elif conditions.alloy.name in conditions.tables.groups and listed:
        choices = listed
    elif named and not named.group["from_hrc"] and abs(hardness_hv / named.hardness_hv - 1) <= SAME_CONDITION:
        choices = [named]
    else:
        codes = {state.group["code"] for state in listed}
        hardest = max((state.hardness_hv for state in listed), default=0)
        others = [state for state in reached if state.group["code"] not in codes and state.hardness_hv > hardest]
        choices = listed + others or conditions.listed
    nearest = min(choices, key=lambda state: abs(state.hardness_hv - hardness_hv))
    condition = "hardened" if hard else nearest.condition
    return replace(nearest, condition=condition, hardness=hardness, hardness_hv=hardness_hv)


def _from_hrc(group: Row) -> float:
    """Return the hardness from which a group replaces all softer ones."""
    return group.number("from_hrc") if group["from_hrc"] else -np.inf


def _checked_hv(conditions: AlloyConditions, hardness: Hardness) -> float:
    """Convert a hardness to Vickers. Refuse one that the alloy's family cannot have."""
    tables, family = conditions.tables, conditions.family
    least, most = family.hardness("least"), family.hardness("most")
    least_hv, most_hv = (tables.to_hv(limit, family) or 0 for limit in (least, most))

    def possible_hv(reading: Hardness) -> float | None:
        hardness_hv = tables.to_hv(reading, family)
        return hardness_hv if hardness_hv and least_hv <= hardness_hv <= most_hv else None

    if hardness_hv := possible_hv(hardness):
        return hardness_hv
    # Nobody quotes a strength below 100 MPa, so that is not suggested.
    others = [Hardness(hardness.value, scale) for scale in ("HRC", "HB", "HRB", "MPa")]
    meant = [str(other) for other in others if possible_hv(other) and (other.scale != "MPa" or other.value >= 100)]
    described = f"{conditions.alloy.name}: {family['description']} runs from {least} to {most}"
    cause = f"{hardness} is not possible for {described}."
    if hardness.scale == "HRC" and hardness.value < SOFTEST_HRC:
        cause = f"{hardness} is below the Rockwell C scale, which starts at {SOFTEST_HRC:g}: give HB or HRB."
    raise InputError(cause + (f" Did you mean {' or '.join(meant[:2])}?" if meant else ""), key="hardness")


def _kc1(conditions: AlloyConditions, state: AlloyState) -> float:
    """Specific cutting force in N/mm2, interpolated by hardness between the alloy's groups so that it never falls.

    Outside their range it is scaled by (HV / nearest HV)^kc1_exponent. Source: knowledge/materials.
    """
    hv = [reference.hardness_hv for reference in conditions.references]
    kc1 = np.maximum.accumulate([reference.group.number("kc1") for reference in conditions.references])
    nearest = min(max(state.hardness_hv, hv[0]), hv[-1])
    beyond = (state.hardness_hv / nearest) ** conditions.family.number("kc1_exponent")
    return max(round(float(np.interp(nearest, hv, kc1) * beyond)), state.group.number("least_kc1"))


def _material(
    conditions: AlloyConditions, reading: NameReading, state: AlloyState, assumptions: tuple[str, ...]
) -> Material:
    alloy, group, scales = reading.alloy, state.group, conditions.tables.scales
    changed_group = group["iso_group"] != conditions.listed[0].group["iso_group"]
    family = conditions.tables.families[group["family"]] if changed_group else conditions.family
    hardness_hrc = round(scales.from_hv(state.hardness_hv, "HRC"), 1)
    strength = conditions.tables.tensile_mpa(state.hardness_hv, conditions.family)
    kc1 = _kc1(conditions, state)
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


def _assumed_remark(reading: NameReading, state: AlloyState) -> str:
    """Say which condition and hardness were assumed."""
    if state.group["iso_group"] == "O":
        return f"{reading.alloy.name} is assumed to be unfilled; glass or carbon fibre wears an edge much faster."
    if reading.alloy.is_group and reading.alloy.name != state.group["code"]:
        taken = f"{state.group['code']} ({state.group['description']}) "
    else:
        taken = f"{state.condition}, " if state.condition and state.condition != reading.condition else ""
    subject = f"{reading.alloy.name} {reading.condition}".strip()
    return f"{subject} is assumed to be {taken}at {state.hardness}; give the hardness if you know it."


def _stated_remarks(
    conditions: AlloyConditions, reading: NameReading, named: AlloyState | None, state: AlloyState
) -> list[str]:
    """Say what a stated hardness changed. Refuse an annealed alloy that is as hard as a hardened one."""
    name, code, hardness, usual = reading.alloy.name, state.group["code"], state.hardness, named or conditions.listed[0]
    remarks = [f"The top of the hardness range is used: {hardness}."] if hardness.top_of_range else []
    if reading.condition == "annealed" and state.group["from_hrc"]:
        raise InputError(f"{name} annealed cannot be {hardness}: drop the condition or the hardness", key="hardness")
    if reading.condition and not named:
        remarks.append(f"The hardness of {name} {reading.condition} is not listed; the stated {hardness} is used.")
    if named and abs(state.hardness_hv / named.hardness_hv - 1) > SAME_CONDITION:
        remarks.append(f"{name} {reading.condition} is usually near {named.hardness}; the stated {hardness} is used.")
    if state.group["iso_group"] != usual.group["iso_group"]:
        remarks.append(f"At {hardness}, {name} is cut as ISO {state.group['iso_group']} ({code}).")
    elif code != usual.group["code"] or (reading.alloy.is_group and name != code):
        remarks.append(f"At {hardness}, {name} is treated as {code} ({state.group['description']}).")
    if state.group["from_hrc"] and conditions.family["family"] in ("low-carbon-steel", "free-cutting-steel"):
        remarks.append(f"{name} is that hard only in a thin surface layer; the cut is assumed to stay inside it.")
    if hardness.scale == "MPa" and conditions.family["hb_per_mpa"]:
        remarks.append(f"Hardness is roughly estimated from the strength of {conditions.family['description']}.")
    return remarks


def material_names(shop: Shop) -> list[str]:
    """List every name that means one alloy, then the ISO letters and the group codes, for completion."""
    tables = load_materials(shop)
    names = [name for alloy in tables.alloys for name in (alloy.name, *alloy.other_names)]
    names = [name for name in names if name.casefold() not in tables.ambiguous]
    return list(dict.fromkeys([*names, *ISO_GROUPS, *tables.groups]))


def list_materials(group: str, shop: Shop) -> list[Material]:
    """List the alloys in their usual condition: all, or those of one ISO letter or start of a group code."""
    wanted = group.strip().upper()
    every = [find_material(alloy.name, None, shop) for alloy in load_materials(shop).alloys]
    chosen = [each for each in every if (each.iso_group if len(wanted) == 1 else each.code).startswith(wanted)]
    if not chosen:
        raise InputError(
            f"expected one of P, M, K, N, S, H, O or a code such as P2, got {quoted(group)}", key="material"
        )
    return sorted(chosen, key=lambda each: (ISO_GROUPS.index(each.iso_group), each.code))


def known_conditions(material: Material, shop: Shop) -> list[AlloyState]:
    """List the conditions of a material's alloy, the usual one first."""
    tables = load_materials(shop)
    return tables.conditions_of(read_name(material.alloy, shop).alloy).listed
