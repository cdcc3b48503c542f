"""Read the rule files, lay a shop's over the built-in ones, and collect every fault."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from expert.errors import InputError, did_you_mean
from expert.files.records import check_format
from expert.files.shop import Shop
from expert.files.yaml_reader import YamlMap, parse_yaml, read_yaml, read_yaml_text
from expert.rules.concluded_facts import concluded_terms, shop_facts
from expert.rules.names import with_known_names
from expert.rules.parsing import RULE_KEYS, parse_rule
from expert.rules.rule import Rule, RuleFile, RuleSetKind
from expert.rules.scope import Vocabulary, combine, read_features
from expert.rules.values import as_flag, as_mapping, seen
from expert.rules.vocabulary import Term, folded

# `jobs` is only a place for anchors, which the examples refer to.
FILE_KEYS = ("format", "features", "jobs", "rules")
MOST_RULES = 5000
RULE_ID = r"[A-Za-z0-9][A-Za-z0-9_.-]{0,39}"
_EXAMPLES = r"(?m)^ {4}examples:\n(?: {6}- \{.*\}\n)+(?! {6})"


@dataclass
class Reading:
    """The rules in force by id, where others were switched off, and the faults.

    `remainders` are the built-in rules that a shop replaces for some features only, with the features that are left.
    """

    rules: dict[str, Rule] = field(default_factory=dict)
    remainders: list[Rule] = field(default_factory=list)
    switched_off: dict[str, str] = field(default_factory=dict)
    replaced: set[str] = field(default_factory=set)
    unscoped_files: list[RuleFile] = field(default_factory=list)
    faults: list[InputError] = field(default_factory=list)


class _Entry(NamedTuple):
    keys: YamlMap
    file: RuleFile


def read_rules(shop: Shop, kind: RuleSetKind) -> Reading:
    """Read on past each fault, so that a check can list them all."""
    reading = Reading()
    built_in, own = (_by_id(_entries(source, kind, reading.faults), reading.faults) for source in (None, shop))
    reading.unscoped_files = list(dict.fromkeys(file for _, file in own.values() if not file.scoped))

    @cache
    def vocabulary(features: frozenset[str], is_own: bool) -> tuple[Vocabulary, dict[str, Term]]:
        words = combine(part for part in kind.vocabularies if features.intersection(part.features))
        # A fact stays a known word when its rule is switched off, so that the rules chained on it still load.
        in_scope = [entry for entry in (*built_in.values(), *own.values()) if entry.file.features & features]
        concluded = concluded_terms(keys for keys, _ in in_scope)
        kept_apart = shop_facts((keys for keys, file in in_scope if is_own and file.own), kind.words.facts)
        return words, {**concluded, **words.facts, "feature": kind.words.facts["feature"], **kind.facts, **kept_apart}

    # Only a shop's concluded facts change the words in which the built-in rules are read.
    parsed = _built_in_rules(kind) if own and not concluded_terms(keys for keys, _ in own.values()) else {}

    def parse(keys: YamlMap, file: RuleFile) -> Rule:
        if not file.own and keys["id"] in parsed:
            return parsed[keys["id"]]
        rule = parse_rule(keys, file, *vocabulary(file.features, file.own), kind)
        return with_known_names(rule, keys, shop) if file.own else rule

    for key, (keys, file) in (built_in | own).items():
        try:
            original = built_in.get(key) if file.own else None
            left = original.file.features - file.features if original else None
            remainders = [replace(parse(*original), features=left)] if original and left else []
            if as_flag(keys.get("enabled", "true"), "enabled", keys.place("enabled")):
                reading.rules[keys["id"]] = parse(keys, file)
                reading.remainders += remainders
                reading.replaced |= {keys["id"]} if original else set()
            elif key in built_in or "then" in keys:
                reading.switched_off[keys["id"]] = keys.place("id")
                reading.rules |= {rule.id: rule for rule in remainders}
            else:
                nearest = did_you_mean(keys["id"], [known.keys["id"] for known in built_in.values()])
                raise InputError(f"there is no rule {keys['id']} to switch off.{nearest}", "id", keys.place("id"))
        except InputError as fault:
            reading.faults.append(fault)
    return reading


@lru_cache(maxsize=4)
def _built_in_rules(kind: RuleSetKind) -> dict[str, Rule]:
    return read_rules(Shop(), kind).rules


def _by_id(entries: Iterable[_Entry], faults: list[InputError]) -> dict[str, _Entry]:
    found: dict[str, _Entry] = {}
    for keys, file in entries:
        try:
            as_mapping(keys, RULE_KEYS, "rules", file.place)
            rule_id, place = keys.get("id"), keys.place("id")
            if not isinstance(rule_id, str) or not re.fullmatch(RULE_ID, rule_id):
                expected = "up to 40 letters, digits and hyphens, such as SHOP-001"
                raise InputError(f"expected {expected}, found {seen(rule_id)}", "id", place)
            if first := found.get(folded(rule_id)):
                raise InputError(f"duplicate id {rule_id}: it is also at {first.keys.place('id')}", "id", place)
            found[folded(rule_id)] = _Entry(keys, file)
        except InputError as fault:
            faults.append(fault)
    return found


def _entries(shop: Shop | None, kind: RuleSetKind, faults: list[InputError]) -> Iterator[_Entry]:
    """List the entries of a shop's own files, or without a shop those of the built-in files."""
    count, files = 0, shop.own_files if shop else Shop().files
    for path in (path for pattern in kind.patterns for path in files(pattern)):
        if not shop and path.parent.name in kind.unread_folders:
            continue
        try:
            read = read_yaml(path, as_text=True) if shop else _built_in_file(path, kind.with_examples)
            document = as_mapping(read, FILE_KEYS, "rule file", f"{path}:1")
            check_format(document, document.place("format"))
            listed, place = document.get("rules"), document.place("rules")
            if not isinstance(listed, list):
                raise InputError(f"expected a list of rules, found {seen(listed)}", "rules", place)
            count += len(listed)
            if count > MOST_RULES:
                raise InputError(f"there are more than {MOST_RULES} rules", "rules", place)
            file = RuleFile(place, bool(shop), read_features(document, kind.words.features), "features" in document)
            yield from (_Entry(keys, file) for keys in listed)
        except InputError as fault:
            faults.append(fault)


@cache
def _built_in_file(path: Path, with_examples: bool) -> Any:
    """Read once for all shops. Empty lines stand for examples left out, so that each rule keeps its place."""
    if with_examples:
        return read_yaml(path, as_text=True)
    text = re.sub(_EXAMPLES, lambda found: "\n" * found[0].count("\n"), read_yaml_text(path))
    return next(iter(parse_yaml(text, str(path), as_text=True)), None)
