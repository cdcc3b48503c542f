"""Find the lines of a shop's rule that can never match, or that match less than they seem to."""

from collections.abc import Iterator

import numpy as np

from expert.catalog.loading import load_catalog
from expert.errors import InputError, did_you_mean, quoted
from expert.files.shop import Shop
from expert.machining.codes import parse_code
from expert.machining.iso_groups import ISO_GROUPS
from expert.materials.general_names import is_general, is_group
from expert.materials.lookup import find_material
from expert.materials.tables import load_materials
from expert.rules.conditions import Condition
from expert.rules.rule import INSERT_EFFECTS, Rule
from expert.rules.scope import DEFAULT_FEATURES

# No metal that is turned is this soft in HB and tested for it, so such a number is meant as HRC.
_HARDEST_HRC = 70
Finding = tuple[str, bool]


def unmatched_lines(rule: Rule, shop: Shop) -> Iterator[tuple[InputError, bool]]:
    """Yield each finding with its cure, and whether it fails the check."""
    for line in rule.when:
        for cause, fails in _on_job(line, rule, shop):
            yield InputError(cause, "when", rule.place), fails
    # The catalog holds the inserts for turning, and says nothing of other tools.
    for effect in INSERT_EFFECTS if rule.features.issubset(DEFAULT_FEATURES) else ():
        for line in getattr(rule, effect):
            for cause, fails in _on_inserts(line, shop):
                yield InputError(cause, effect, rule.place), fails


def _on_job(line: Condition, rule: Rule, shop: Shop) -> Iterator[Finding]:
    if line.name in ("material", "alloy"):
        yield from _on_material(line, rule, shop)
    bounds = [bound for _, bound in line.bounds if isinstance(bound, float)]
    if line.name == "hardness" and bounds and max(bounds) <= _HARDEST_HRC:
        yield (
            f"`hardness` is in HB, so {max(bounds):g} is very soft. Write hardness_hrc, or hardness_hb if you mean it",
            True,
        )
    if line.name == "inserts" and line.allowed:
        cure = "To act on one insert, write `only_for: {code: ...}` under `then`"
        yield f"`inserts` is the job's whole list as it was typed, so another spelling will not match. {cure}", False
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
    for name in map(str, line.allowed or ()):
        material = find_material(name, None, shop)
        if is_group(name, shop):
            cure = "iso_group" if len(name) == 1 else "material_code"
            yield f"{name} misses a job that reaches this group by its `hardness`; test {cure} instead", True
        elif name in ("hardened steel", "case hardened steel") or (
            material.iso_group == "H" and name != material.alloy
        ):
            yield (
                f"{quoted(name)} misses a job that gives its `hardness`; test `iso_group: H` instead",
                True,
            )
        elif name != material.alloy and not is_general(name, shop):
            yield f"{quoted(name)} matches only a job whose material is written with that condition", False
    groups = [other for other in rule.when if other.name == "iso_group" and not other("H")]
    named = [str(name) for name in line.allowed or () if not is_general(str(name), shop) or name == "titanium"]
    if groups and len(named) == len(line.allowed or "-"):
        found = {find_material(name, None, shop).iso_group for name in named}
        if not any(map(groups[0], found)):
            yield f"{rule.id} can never fire: its material is ISO {', '.join(sorted(found))}. Drop `iso_group`", True


def _on_inserts(line: Condition, shop: Shop) -> Iterator[Finding]:
    catalog = load_catalog(shop)
    tables = [table for group in ISO_GROUPS if line.name in (table := catalog.offers(group)).columns]
    if (
        not tables
        or line.term.choices
        or not (line.term.numeric or line.name in ("code", "grade", "maker", "chipbreaker"))
    ):
        return
    cells = {cell for table in tables for cell in table[line.name].tolist() if cell and cell == cell}
    if line.name == "grade":
        known = (*catalog.tables["grades"]["grade"].tolist(), *catalog.tables["owned"]["grade"].tolist())
        cells.update(filter(None, known))
    if line.prefix and not any(map(Condition(line.name, prefix=line.prefix, term=line.term), cells)):
        yield f"no {line.name} in the catalog starts with {quoted(line.prefix)}. Codes are in their ISO spelling", True
    for value in filter(None, (*(line.allowed or ()), *line.barred)):
        one = Condition(line.name, allowed=(value,), term=line.term, matches=line.matches)
        if line.name == "code" and (code := parse_code(str(value))).iso != value:
            column = "grade" if code.grade else "cutting_material"
            yield f"{quoted(value)} matches that code in every {column}; give `{column}` a line of its own", True
        elif line.term.numeric and cells and not one.mask(np.array(list(cells), float), {}).any():
            nearest = min(cells, key=lambda cell: abs(cell - value))
            yield f"no insert has {line.name} {value:g}. The nearest is {nearest:g}; or give a range", True
        elif not line.term.numeric and not any(map(one, cells)):
            cause = f"no insert in the catalog has the {line.name} {quoted(value)}."
            # An insert that a job names could still have any code or chipbreaker.
            names = {*cells, *(cell.split()[0] for cell in cells if line.name == "maker")}
            yield cause + did_you_mean(str(value), sorted(names)), line.name in ("grade", "maker")
