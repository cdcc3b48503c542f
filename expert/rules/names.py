"""Read the names in a shop's rules as a job reads them, so that `material: 4140` matches 42CrMo4."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from expert.catalog.loading import load_catalog
from expert.errors import InputError, did_you_mean, quoted
from expert.files.shop import Shop
from expert.files.yaml_reader import YamlMap, read_yaml
from expert.jobs.keys import COMMON_KEYS
from expert.jobs.machines import find_machine
from expert.machining.codes import parse_code
from expert.machining.iso_groups import ISO_GROUPS
from expert.materials.lookup import find_material
from expert.materials.tables import load_materials
from expert.rules.conditions import Condition, Conditions
from expert.rules.rule import INSERT_EFFECTS, Rule
from expert.rules.values import unknown
from expert.rules.vocabulary import FACTS, folded

_NAMED_COLUMNS = ("code", "grade", "maker", "chipbreaker")


def with_known_names(rule: Rule, entry: YamlMap, shop: Shop) -> Rule:
    """Respell each name as the facts and columns spell it. An unknown name is an error."""
    when = tuple(_respelled(line, entry["when"], shop) for line in rule.when)
    on_inserts = {
        effect: tuple(_respelled(line, entry["then"][effect], shop) for line in getattr(rule, effect))
        for effect in INSERT_EFFECTS
    }
    return replace(rule, when=_in_any_condition(when, shop), **on_inserts)  # type: ignore[arg-type]


def absent_names(rule: Rule, shop: Shop) -> Iterator[InputError]:
    """Find codes, grades, makers and chipbreakers that no catalog insert has. An insert named in a job still could."""
    for effect in INSERT_EFFECTS:
        for line in getattr(rule, effect):
            if line.name not in _NAMED_COLUMNS:
                continue
            cells = {cell for group in ISO_GROUPS for cell in load_catalog(shop).offers(group)[line.name].tolist()}
            present = {line.term.fold(cell) for cell in cells if cell}
            for name in filter(None, map(str, (*(line.allowed or ()), *line.barred))):
                if line.term.fold(name) not in present:
                    cause = f"no insert in the catalog has the {line.name} {quoted(name)}."
                    yield InputError(cause + did_you_mean(name, sorted(cells)), effect, rule.place)


def _respelled(line: Condition, written: YamlMap, shop: Shop) -> Condition:
    spell = _SPELLINGS.get(line.name)
    if spell is None:
        return line
    try:
        allowed = line.allowed and tuple(spell(str(name), shop) for name in line.allowed)
        return replace(line, allowed=allowed, barred=tuple(spell(str(name), shop) for name in line.barred))
    except InputError as error:
        if error.place:  # the fault is in another file of the shop
            raise
        raise InputError(error.cause, line.name, written.place(line.name)) from None


def _in_any_condition(when: Conditions, shop: Shop) -> Conditions:
    """Test `alloy` in place of `material`, so that `material: 4140` also matches 4140 annealed."""

    def names_only_alloys(line: Condition) -> bool:
        names = (*(line.allowed or ()), *line.barred) if line.name == "material" and not line.prefix else ()
        return bool(names) and all(name == find_material(name, None, shop).alloy for name in names)

    if any(line.name == "alloy" for line in when):
        return when
    return tuple(replace(line, name="alloy", term=FACTS["alloy"]) if names_only_alloys(line) else line for line in when)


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
    "material": lambda name, shop: find_material(name, None, shop).name,
    "alloy": lambda name, shop: find_material(name, None, shop).alloy,
    "material_code": _material_code,
    "machine": lambda name, shop: find_machine(name, {}, shop).name,
    "objective": _objective,
    "code": lambda name, shop: parse_code(name).iso,
}
