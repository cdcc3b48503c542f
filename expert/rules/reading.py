"""The rule files, read in order with a shop's laid over the built-in ones, and every fault found on the way."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from expert.errors import InputError, did_you_mean
from expert.files.records import check_format
from expert.files.shop import Shop
from expert.files.yaml_reader import YamlMap, read_yaml
from expert.rules.names import with_known_names
from expert.rules.parsing import RULE_KEYS, parse_rule
from expert.rules.rule import Rule, RuleSetKind
from expert.rules.values import FLAG_WORDS, as_flag, as_mapping, plain_number, seen
from expert.rules.vocabulary import FACTS, FLAG, NUMBER, Term, folded

# `jobs` is only a place for anchors, which the examples refer to.
FILE_KEYS = ("format", "jobs", "rules")
MOST_RULES = 2000
RULE_ID = r"[A-Za-z0-9][A-Za-z0-9_.-]{0,39}"
FACT_NAME = r"[a-z][a-z0-9]*(_[a-z0-9]+)*"


@dataclass
class Reading:
    """What the files hold: the rules in force by id, where others were switched off, and the faults."""

    rules: dict[str, Rule] = field(default_factory=dict)
    switched_off: dict[str, str] = field(default_factory=dict)
    replaced: set[str] = field(default_factory=set)
    faults: list[InputError] = field(default_factory=list)


def read_rules(shop: Shop, dialect: RuleSetKind) -> Reading:
    """Read on past each fault, so that a check can list them all."""
    reading = Reading()
    built_in = _entries([path for pattern in dialect.patterns for path in Shop().files(pattern)], reading.faults)
    own = _entries([path for pattern in dialect.patterns for path in shop.own_files(pattern)], reading.faults)
    # A fact stays a known word when its rule is switched off, so that the rules chained on it still load.
    facts = _concluded_terms([*built_in.values(), *own.values()]) | FACTS | dict(dialect.facts)
    for key, entry in (built_in | own).items():
        try:
            if as_flag(entry.get("enabled", "true"), "enabled", entry.place("enabled")):
                rule = parse_rule(entry, key in own, facts, dialect)
                reading.rules[entry["id"]] = with_known_names(rule, entry, shop) if rule.own else rule
                if key in own and key in built_in:
                    reading.replaced.add(entry["id"])
            elif key in built_in or "then" in entry:
                reading.switched_off[entry["id"]] = entry.place("id")
            else:
                nearest = did_you_mean(entry["id"], [known["id"] for known in built_in.values()])
                raise InputError(f"there is no rule {entry['id']} to switch off.{nearest}", "id", entry.place("id"))
        except InputError as fault:
            reading.faults.append(fault)
    return reading


def _entries(paths: Iterable[Path], faults: list[InputError]) -> dict[str, YamlMap]:
    entries: dict[str, YamlMap] = {}
    for entry, place in _listed(paths, faults):
        try:
            as_mapping(entry, RULE_KEYS, "rules", place)
            rule_id, place = entry.get("id"), entry.place("id")
            if not isinstance(rule_id, str) or not re.fullmatch(RULE_ID, rule_id):
                expected = "up to 40 letters, digits and hyphens, such as SHOP-001"
                raise InputError(f"expected {expected}, found {seen(rule_id)}", "id", place)
            if first := entries.get(folded(rule_id)):
                raise InputError(f"duplicate id {rule_id}: it is also at {first.place('id')}", "id", place)
            entries[folded(rule_id)] = entry
        except InputError as fault:
            faults.append(fault)
    return entries


def _listed(paths: Iterable[Path], faults: list[InputError]) -> Iterator[tuple[YamlMap, str]]:
    count = 0
    for path in paths:
        try:
            document = as_mapping(read_yaml(path, as_text=True), FILE_KEYS, "rule file", f"{path}:1")
            check_format(document, document.place("format"))
            listed, place = document.get("rules"), document.place("rules")
            if not isinstance(listed, list):
                raise InputError(f"expected a list of rules, found {seen(listed)}", "rules", place)
            count += len(listed)
            if count > MOST_RULES:
                raise InputError(f"there are more than {MOST_RULES} rules", "rules", place)
            yield from ((entry, place) for entry in listed)
        except InputError as fault:
            faults.append(fault)


def _concluded_terms(entries: Iterable[YamlMap]) -> dict[str, Term]:
    """The facts that rules conclude. The values that they are given decide each one's kind."""
    values: dict[str, list[str]] = {}
    for entry in entries:
        then = entry.get("then")
        conclusions = then.get("conclude") if isinstance(then, dict) else None
        for name, value in conclusions.items() if isinstance(conclusions, dict) else ():
            if isinstance(value, str) and value.strip() and re.fullmatch(FACT_NAME, str(name)):
                values.setdefault(name, []).append(value)
    return {name: _term_for(given) for name, given in values.items()}


def _term_for(values: list[str]) -> Term:
    meaning = "Concluded by a rule"
    # One flag is enough: a stray word among flags is then an error at its own line.
    if any(value.lower() in FLAG_WORDS for value in values):
        return Term(meaning, FLAG)
    if all(plain_number(value) is not None for value in values):
        return Term(meaning, NUMBER)
    return Term(meaning, choices=tuple(sorted({folded(value): value for value in reversed(values)}.values())))
