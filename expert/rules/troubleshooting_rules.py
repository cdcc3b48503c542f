"""What only troubleshooting rules have: the symptoms, the present setting as facts, and the `remedy` effect."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from expert.errors import InputError, did_you_mean
from expert.files.records import check_format
from expert.files.shop import Shop
from expert.files.yaml_reader import YamlMap, read_yaml
from expert.rules.rule import RuleSetKind
from expert.rules.templates import Template, read_template
from expert.rules.values import as_mapping, as_text, as_value, positive_number, seen
from expert.rules.vocabulary import NUMBER, Term, folded

SYMPTOMS_FILE = "knowledge/troubleshooting.yaml"
QUANTITIES = ("vc", "fn", "ap")
SWAPS = ("tougher-grade", "harder-grade", "larger-nose", "smaller-nose", "stronger-edge", "sharper-edge")
REMEDY_KEYS = ("do", "priority", "change", "insert")
MOST_CHANGE = 3.0
MOST_PRIORITY = 100.0
SETTING_FACTS = {
    "now_vc": Term("The present cutting speed", "speed"),
    "now_fn": Term("The present feed", "feed"),
    "now_ap": Term("The present depth of cut", "length"),
    "now_re": Term("The present nose radius", "length"),
    "now_ap_per_re": Term("The present depth over the nose radius", NUMBER),
    "now_fn_per_re": Term("The present feed over the nose radius", NUMBER),
}


@dataclass(frozen=True)
class Symptom:
    """Something that goes wrong at the lathe, how to recognise it, and the other words for it."""

    name: str
    looks_like: str
    words: tuple[str, ...]


@dataclass(frozen=True)
class Remedy:
    """What to do. `change` holds factors on the present vc, fn and ap, and `insert` one of `SWAPS`."""

    do: Template
    priority: float
    change: Mapping[str, float]
    insert: str | None

    def written(self) -> dict[str, Any]:
        """The remedy as a rule file writes it."""
        parts = {"do": self.do.text, "priority": self.priority, "change": dict(self.change), "insert": self.insert}
        return {key: value for key, value in parts.items() if value}


@lru_cache(maxsize=8)
def load_symptoms(shop: Shop) -> dict[str, Symptom]:
    """The built-in symptoms and the shop's, by name."""
    symptoms = {}
    for path in shop.files(SYMPTOMS_FILE):
        document = as_mapping(read_yaml(path, as_text=True), ("format", "symptoms"), "symptoms", f"{path}:1")
        check_format(document, document.place("format"))
        listed = as_mapping(document.get("symptoms"), None, "symptoms", document.place("symptoms"), "symptom")
        for key in listed:
            place = listed.place(key)
            name = as_text(key, "symptoms", place)
            entry = as_mapping(listed[key], ("looks_like", "words"), name, place)
            words = entry.get("words") or []
            if not isinstance(words, list):
                raise InputError(f"expected a list, found {seen(words)}", "words", entry.place("words"))
            looks_like = as_text(entry.get("looks_like"), "looks_like", place)
            symptoms[name] = Symptom(name, looks_like, tuple(as_text(word, "words", place) for word in words))
    return symptoms


def find_symptom(text: str, shop: Shop) -> Symptom:
    """Find a symptom by any of its names. Case, spaces and hyphens do not matter."""
    symptoms = load_symptoms(shop).values()
    by_word = {word: symptom for symptom in symptoms for word in (*symptom.words, symptom.name)}
    for word, symptom in by_word.items():
        if _letters(word) == _letters(text):
            return symptom
    names = ", ".join(symptom.name for symptom in symptoms)
    raise InputError(f"unknown symptom {seen(text)}.{did_you_mean(text, by_word)} Expected one of: {names}.", "symptom")


@lru_cache(maxsize=8)
def trouble_kind(advice: RuleSetKind, shop: Shop) -> RuleSetKind:
    """Extend the words of the rules for advice with the facts and the effect of troubleshooting."""
    symptom = Term("What is going wrong", choices=tuple(load_symptoms(shop)))
    facts = {"symptom": symptom, **SETTING_FACTS}
    return replace(advice, folder="knowledge/trouble", facts=facts, effects={"remedy": _read_remedy})


def _letters(text: str) -> str:
    return re.sub(r"[\W_]+", "", text).casefold()


def _read_remedy(then: YamlMap, facts: Mapping[str, Term]) -> Remedy:
    parts = as_mapping(then["remedy"], REMEDY_KEYS, "remedy", then.place("remedy"))
    change, insert = {}, None
    if "change" in parts and "insert" in parts:
        raise InputError("a remedy changes one thing: give `change` or `insert`", "remedy", parts.place("insert"))
    if "change" in parts:
        lines = as_mapping(parts["change"], QUANTITIES, "change", parts.place("change"), "quantity")
        change = {name: positive_number(lines[name], NUMBER, name, lines.place(name), MOST_CHANGE) for name in lines}
    if "insert" in parts:
        # Stored rules may use the old name.
        word = "sharper-edge" if folded(str(parts["insert"])) == "keener-edge" else parts["insert"]
        insert = str(as_value(word, Term("", choices=SWAPS), "insert", parts.place("insert")))
    priority = positive_number(parts.get("priority", "50"), NUMBER, "priority", parts.place("priority"), MOST_PRIORITY)
    return Remedy(read_template(parts.get("do"), facts, "do", parts.place("do")), priority, change, insert)
