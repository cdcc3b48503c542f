"""Find the lines of a shop's rule that can never match, or that match less than they seem to."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from expert.catalog.loading import load_catalog
from expert.catalog.makers import split_maker
from expert.catalog.schema import SOLID_TOOLS
from expert.catalog.tables import read_columns
from expert.errors import InputError, did_you_mean, quoted
from expert.files.shop import Shop
from expert.jobs.keys import COMMON_KEYS
from expert.jobs.values import Quantity
from expert.machining.codes import parse_code
from expert.machining.iso_groups import ISO_GROUPS
from expert.materials.general_names import is_general, is_group
from expert.materials.lookup import find_material
from expert.materials.tables import load_materials
from expert.rules.conditions import Condition, Conditions, can_all_hold
from expert.rules.rule import INSERT_EFFECTS, Rule
from expert.rules.scope import DEFAULT_FEATURES

# A Brinell number up to this is almost always meant as HRC.
_HARDEST_HRC = 70
_SCALES = {"hardness_hrc": (0, _HARDEST_HRC), "hardness_hb": (0, 700), "hardness": (0, 700), "hardness_hv": (0, 1100)}
# A bound this many times beyond every insert is in the wrong unit. A nearer one may guard against inserts to come.
_FAR_BEYOND = 3
_NAMED_COLUMNS = ("code", "grade", "maker", "chipbreaker", "source")
_HOLDER_STYLE = re.compile(r"(?i)[CDMPS][CDEKRSTVW][A-Z][BCDENP][RLN]?")
Finding = tuple[str, bool]


def unmatched_lines(rule: Rule, shop: Shop) -> Iterator[tuple[InputError, bool]]:
    """Yield each finding with its cure, and whether it fails the check."""
    for line in rule.when:
        on_material = _on_material(line, rule, shop) if line.name in ("material", "alloy") else ()
        for cause, fails in (*on_material, *_on_number(line), *_on_word(line, rule, shop)):
            yield InputError(cause, "when", rule.place), fails
    # The catalog holds the inserts for turning, and says nothing of other tools.
    for effect in INSERT_EFFECTS if rule.features.issubset(DEFAULT_FEATURES) else ():
        lines = getattr(rule, effect)
        findings = [finding for line in lines for finding in _on_inserts(line, shop)]
        for cause, fails in findings or _on_all_lines(lines, shop):
            yield InputError(cause, effect, rule.place), fails


def _on_number(line: Condition) -> Iterator[Finding]:
    bounds = [bound for _, bound in line.bounds if isinstance(bound, float)]
    if line.name == "hardness" and bounds and max(bounds) <= _HARDEST_HRC:
        cure = "Write hardness_hrc, or hardness_hb if you mean it"
        yield f"`hardness` is in HB, so {max(bounds):g} is very soft. {cure}", True
    key = COMMON_KEYS.get(line.name)
    ends = _SCALES.get(line.name) or ((key.least, key.most) if isinstance(key, Quantity) else None)
    if ends and line.known and not any(line.references()):
        within = Condition(line.name, bounds=(("at_least", ends[0]), ("at_most", ends[1])), term=line.term)
        if not can_all_hold((line, within)):
            yield f"`{line.name}` runs from {ends[0]:g} to {ends[1]:g}, so no job meets this. Check the unit", True
    if line.name == "final_diameter" and line.allowed:
        yield "a tolerance moves `final_diameter` to its middle, so one exact size may miss; give a range", False


def _on_word(line: Condition, rule: Rule, shop: Shop) -> Iterator[Finding]:
    steps = [step for step in ("roughing", "finishing") if step in (line.allowed or ())]
    if line.name == "operation" and steps and not line("complete") and "complete" not in line.barred:
        cure = f"Test `step: {steps[0]}`, or add `not: complete` if you mean it"
        yield f"`operation: {steps[0]}` misses the {steps[0]} step of a `complete` job. {cure}", True
    heavy = "heavily interrupted"
    if line.name == "cut" and "interrupted" in (line.allowed or ()) and not line(heavy) and heavy not in line.barred:
        cure = f"Write {{not: continuous}}, or add `not: {heavy}` if you mean it"
        yield f"`cut: interrupted` misses a {heavy} cut. {cure}", True
    if line.name == "material_code" and line.prefix and not any(map(line, load_materials(shop).groups)):
        yield f"no group code starts with {quoted(line.prefix)}. `expert material --list` shows them", True


def _on_material(line: Condition, rule: Rule, shop: Shop) -> Iterator[Finding]:
    if line.prefix:
        start = Condition(line.name, prefix=line.prefix, term=line.term)
        alloys = load_materials(shop).alloys
        missed = [name for alloy in alloys if not start(alloy.name) for name in alloy.other_names if start(name)]
        if missed or not any(start(alloy.name) for alloy in alloys):
            example = f", and misses {missed[0]}" if missed else ", and none starts so"
            cure = "List the alloys, or name their kind, such as titanium"
            yield f"`starts_with` tests only the name that `expert material` prints{example}. {cure}", True
    for name in (str(name) for name in line.allowed or () if not is_general(str(name), shop)):
        material = find_material(name, None, shop)
        if is_group(name, shop):
            cure = "iso_group" if len(name) == 1 else "material_code"
            yield f"{name} misses a job that reaches this group by its `hardness`; test {cure} instead", True
        elif material.iso_group == "H" and (name != material.alloy or name.endswith("hardened steel")):
            yield f"{quoted(name)} misses a job that gives its `hardness`; test `iso_group: H` instead", True
        elif name != material.alloy:
            yield f"{quoted(name)} matches only a job whose material is written with that condition", False
    yield from _on_kind_of_material(line, rule, shop)


def _on_kind_of_material(line: Condition, rule: Rule, shop: Shop) -> Iterator[Finding]:
    """Find a group or family that none of the named materials has, however hard it is."""
    tables = load_materials(shop)
    for other in (other for other in rule.when if other.name in ("iso_group", "material_family") and line.allowed):
        names = {str(name) for name in line.allowed or () if not is_general(str(name), shop)}
        names |= {alloy.name for alloy in tables.alloys if line(alloy.name)}
        found = {getattr(find_material(name, None, shop), other.name.removeprefix("material_")) for name in names}
        if found and not any(map(other, (*found, "H", "hardened-steel", "chilled-iron"))):
            kinds = ("ISO " if other.name == "iso_group" else "") + ", ".join(sorted(found))
            yield f"{rule.id} can never fire: its material is {kinds}. Drop `{other.name}`", True


def _on_inserts(line: Condition, shop: Shop) -> Iterator[Finding]:
    written = [value for value in (*(line.allowed or ()), *line.barred) if value]
    if line.name == "holder":
        for name in (name for name in map(str, written) if not _HOLDER_STYLE.fullmatch(name)):
            yield f"`holder` is the letters of an ISO 5608 code, such as DCLNR, and never {quoted(name)}", True
    if line.term.choices or not (line.term.numeric or line.name in _NAMED_COLUMNS) or not (cells := _cells(line, shop)):
        return
    if line.prefix and not any(map(Condition(line.name, prefix=line.prefix, term=line.term), cells)):
        yield f"no {line.name} in the catalog starts with {quoted(line.prefix)}. Codes are in their ISO spelling", True
    if line.term.numeric:
        yield from _on_sizes(line, cells)
        return
    for name in map(str, written):
        if line.name == "code" and (code := parse_code(name)).iso != name:
            column = "grade" if code.grade else "cutting_material"
            yield f"{quoted(name)} matches that code in every {column}; give `{column}` a line of its own", True
        elif line.name == "grade" and split_maker(name, shop)[0]:
            yield f"{quoted(name)} is a maker and a grade; give `maker` a line of its own", True
        elif not any(map(Condition(line.name, allowed=(name,), term=line.term, matches=line.matches), cells)):
            names = {*cells, *(cell.split()[0] for cell in cells if line.name == "maker")}
            cause = f"no insert in the catalog has the {line.name} {quoted(name)}.{did_you_mean(name, sorted(names))}"
            # An insert that a job names could still have any code or chipbreaker.
            yield cause, line.name not in ("code", "chipbreaker")


def _on_sizes(line: Condition, cells: set[float]) -> Iterator[Finding]:
    sizes = np.array(sorted(cells))
    for value in (float(value) for value in (*(line.allowed or ()), *line.barred) if value):
        if not Condition(line.name, allowed=(value,), term=line.term).mask(sizes, {}).any():
            nearest = sizes[np.abs(sizes - value).argmin()]
            yield f"no insert has {line.name} {value:g}. The nearest is {nearest:g}; or give a range", True
    if line.bounds and not any(line.references()) and not line.mask(sizes, {}).any():
        near = line.mask(np.concatenate([sizes * _FAR_BEYOND, sizes / _FAR_BEYOND]), {}).any()
        yield f"no insert meets this: {line.name} runs from {sizes[0]:g} to {sizes[-1]:g}. Check the unit", not near


def _on_all_lines(lines: Conditions, shop: Shop) -> Iterator[Finding]:
    """The lines of an effect must all hold of one insert, where their writer may have meant any of them."""
    tables = [load_catalog(shop).offers(group) for group in ISO_GROUPS] if len(lines) > 1 else []
    if not tables or any(line.name not in tables[0].columns or any(line.references()) for line in lines):
        return
    if not any(np.all([line.mask(table[line.name], {}) for line in lines], axis=0).any() for table in tables):
        yield (
            "no insert in the catalog meets all these lines at once. For any one of them, write a rule for each",
            False,
        )


def _cells(line: Condition, shop: Shop) -> set[Any]:
    """The values that a column has anywhere in the catalog."""
    catalog = load_catalog(shop)
    tables = [catalog.offers(group).columns for group in ISO_GROUPS]
    # A solid tool has one edge.
    tables += [read_columns(SOLID_TOOLS, shop), {"edges": np.ones(1)}] if line.term.numeric else []
    if line.name in ("grade", "maker"):
        tables += [catalog.tables["grades"], catalog.tables["owned"]]
    return {
        cell for table in tables if line.name in table for cell in table[line.name].tolist() if cell and cell == cell
    }
