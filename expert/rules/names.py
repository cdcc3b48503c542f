"""Read the names in a shop's rules as a job reads them, so that `material: 4140` matches 42CrMo4."""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial

from expert.catalog.makers import maker_name
from expert.errors import InputError, quoted
from expert.files.shop import Shop
from expert.files.yaml_reader import YamlMap, read_yaml
from expert.jobs.keys import COMMON_KEYS
from expert.jobs.machines import find_machine
from expert.machining.codes import parse_code
from expert.materials.general_names import covers, is_general
from expert.materials.lookup import find_material
from expert.materials.tables import load_materials
from expert.rules.conditions import Condition
from expert.rules.rule import INSERT_EFFECTS, Rule
from expert.rules.scope import DEFAULT_FEATURES
from expert.rules.values import unknown
from expert.rules.vocabulary import folded

# Rockwell C is unknown for soft metals, and Brinell for the hardest.
_OFF_SCALE = {"hardness_hrc": -math.inf, "hardness_hb": math.inf, "hardness": math.inf}


def with_known_names(rule: Rule, entry: YamlMap, shop: Shop) -> Rule:
    """Respell each name as the facts and columns spell it, and let it cover what it says. Refuse unknown ones."""
    when = tuple(_widened(_respelled(line, entry["when"], rule, shop), rule, shop) for line in rule.when)
    on_inserts = {
        effect: tuple(
            _widened(_respelled(line, entry["then"][effect], rule, shop), rule, shop) for line in getattr(rule, effect)
        )
        for effect in INSERT_EFFECTS
    }
    return replace(rule, when=when, **on_inserts)  # type: ignore[arg-type]


def _respelled(line: Condition, written: YamlMap, rule: Rule, shop: Shop) -> Condition:
    spell = _SPELLINGS.get(line.name)
    if spell is None:
        return line

    def spelled(name: object) -> str:
        try:
            return spell(str(name), shop)
        except InputError:
            # Drills, blades and threading inserts have codes of their own.
            if line.name == "code" and not rule.features.issubset(DEFAULT_FEATURES):
                return str(name)
            raise

    try:
        allowed = line.allowed and tuple(map(spelled, line.allowed))
        return replace(line, allowed=allowed, barred=tuple(map(spelled, line.barred)))
    except InputError as error:
        if error.place:  # the fault is in another file of the shop
            raise
        raise InputError(error.cause, line.name, written.place(line.name)) from None


def _widened(line: Condition, rule: Rule, shop: Shop) -> Condition:
    """Make a line match all that its writer would expect."""
    if matches := _matchers(shop).get(line.name):
        return replace(line, matches=matches)
    if line.name == "material_family":
        kinds = {name: (name, *row.items("kinds")) for name, row in load_materials(shop).families.items()}

        def with_members(names: tuple[object, ...]) -> tuple[str, ...]:
            return tuple(family for family in kinds if not set(kinds[family]).isdisjoint(names))

        return replace(line, allowed=line.allowed and with_members(line.allowed), barred=with_members(line.barred))
    # A remedy may be asked for without a job, and then an unknown hardness says nothing.
    if line.name in _OFF_SCALE and line.bounds and not rule.further:
        return replace(line, off_scale=_OFF_SCALE[line.name])
    return line


@lru_cache(maxsize=8)  # equal conditions must share one function
def _matchers(shop: Shop) -> dict[str, Callable[[str, str], bool]]:
    """For each fact or column, whether a written name covers its value."""
    return {
        **dict.fromkeys(("material", "alloy"), partial(covers, shop=shop)),
        **dict.fromkeys(("maker", "makers"), lambda name, maker: _starts(name, maker_name(maker, shop))),
        **dict.fromkeys(("name", "source", "derived"), _has_word),
        "code": _covers_code,
        "inserts": _among_inserts,
        "holder": _starts,
    }


def _starts(name: str, cell: str) -> bool:
    return folded(cell).startswith(folded(name))


def _covers_code(name: str, cell: str) -> bool:
    """A code without a chipbreaker covers every chipbreaker, and one without a nose radius every radius."""
    try:
        code, other = parse_code(name), parse_code(cell)
    except InputError:
        return False
    same = code.letters == other.letters and other.numbers[: len(code.numbers)] == code.numbers
    return same and code.chipbreaker in (None, other.chipbreaker) and code.edge in (None, other.edge)


def _among_inserts(name: str, inserts: str) -> bool:
    return any(_covers_code(name, insert) for insert in inserts.split(", "))


def _has_word(name: str, text: str) -> bool:
    return re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text, re.IGNORECASE) is not None


def _material(name: str, shop: Shop) -> str:
    general = (form for form in (name, name.removesuffix("s")) if is_general(form, shop))
    return next(general, None) or find_material(name, None, shop).name


def _code(name: str, shop: Shop) -> str:
    if len(name) <= 4 and name.isalpha():
        raise InputError(f"{quoted(name)} is only the start of a code; write {{starts_with: {name}}}")
    code = parse_code(name)
    return f"{code.iso} {code.grade or code.cutting_material or ''}".strip()


def _material_code(name: str, shop: Shop) -> str:
    codes = load_materials(shop).groups
    if found := next((code for code in codes if folded(code) == folded(name)), None):
        return found
    if any(folded(code).startswith(folded(name)) for code in codes):
        raise InputError(f"{quoted(name)} is only the start of a code; write {{starts_with: {name[:40]}}}")
    raise unknown(name, codes, "value", "", "")


def _objective(name: str, shop: Shop) -> str:
    known = ["weights"]
    for path in shop.files("knowledge/objectives.yaml"):
        document = read_yaml(path, as_text=True)
        if isinstance(document, dict) and isinstance(named := document.get("objectives"), dict):
            known += [str(COMMON_KEYS["objective"].parse(one)) for one in named]
    if (wanted := str(COMMON_KEYS["objective"].parse(name))) not in known:
        raise unknown(name, dict.fromkeys(known), "value", "", "")
    return wanted


_SPELLINGS: dict[str, Callable[[str, Shop], str]] = {
    "material": _material,
    "alloy": lambda name, shop: name if is_general(name, shop) else find_material(name, None, shop).alloy,
    "material_code": _material_code,
    "machine": lambda name, shop: find_machine(name, {}, shop).name,
    "objective": _objective,
    "code": _code,
    "chipbreaker": lambda name, shop: name.lstrip("-"),
    "maker": maker_name,
    "makers": maker_name,
}
