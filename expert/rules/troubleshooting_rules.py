"""What only troubleshooting rules have: the symptoms, the present setting as facts, and the `remedy` effect."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from expert.errors import InputError, did_you_mean
from expert.files.records import check_format
from expert.files.shop import Shop
from expert.files.yaml_reader import YamlMap, read_yaml
from expert.jobs.keys import CUTTING_MATERIALS
from expert.rules.rule import RuleSetKind
from expert.rules.templates import Template, read_template
from expert.rules.values import as_mapping, as_text, as_value, positive_number, seen
from expert.rules.vocabulary import FLAG, NUMBER, Term, folded

SYMPTOMS_FILE = "knowledge/troubleshooting.yaml"
QUANTITIES = ("vc", "fn", "ap")
SWAPS: tuple[str, ...] = (
    "tougher-grade",
    "harder-grade",
    "larger-nose",
    "smaller-nose",
    "stronger-edge",
    "sharper-edge",
)
SWAPS += ("plain-nose", "stronger-shape", "leading-edge")
FIGURES = (*QUANTITIES, "ra", "life", "force")
PROMISES = ("rise", "fall", "not-rise", "not-fall")
REMEDY_KEYS = ("do", "priority", "change", "to", "insert", "must", "below_floor")
MOST_CHANGE = 3.0
MOST_PRIORITY = 100.0
SETTING_FACTS = {
    "now_vc": Term("The present cutting speed", "speed"),
    "now_fn": Term("The present feed", "feed"),
    "now_ap": Term("The present depth of cut", "length"),
    "now_re": Term("The present nose radius", "length"),
    "now_ap_per_re": Term("The present depth over the nose radius", NUMBER),
    "now_fn_per_re": Term("The present feed over the nose radius", NUMBER),
    "now_rpm": Term("The present spindle speed", "rpm"),
    "now_cutting_material": Term("What the present edge is made of", choices=CUTTING_MATERIALS),
    "now_wiper": Term("The present insert is a wiper", FLAG),
    "now_nose_angle": Term("The present point angle; unknown for a round insert", "angle"),
    "now_entering_angle": Term("The present entering angle", "angle"),
}
_KINDS = {"vc": "speed", "fn": "feed", "ap": "length"}
# Words that say nothing about which symptom is meant.
_FILLER = re.compile(r"an?|the|is|are|am|its?|my|our|of|on|in|at|with|and|very|really|keeps?|gets?")
# These name a symptom only if nothing more exact is said.
_VAGUE = ("finish", "wear", "size", "breaking", "broken", "broke", "noise", "rough", "cracks", "gummy")
_NEGATIONS = frozenset({"not", "no", "wont", "dont", "doesnt", "isnt", "arent", "cant", "never"})


@dataclass(frozen=True)
class Symptom:
    """Something that goes wrong at the lathe, how to recognise it, and the other words for it."""

    name: str
    looks_like: str
    words: tuple[str, ...]


@dataclass(frozen=True)
class Remedy:
    """What to do. `change` holds factors on the present vc, fn and ap, and `insert` one of `SWAPS`.

    `to` holds values in place of factors. `must` says how the figures have to move for the words to be true.
    `below_floor` lets the speed fall into the range of built-up edge.
    """

    do: Template
    priority: float
    change: Mapping[str, float]
    insert: str | None
    to: Mapping[str, float] = field(default_factory=dict)
    must: Mapping[str, str] = field(default_factory=dict)
    below_floor: bool = False

    def written(self) -> dict[str, Any]:
        """The remedy as a rule file writes it."""
        parts = {"do": self.do.text, "priority": self.priority, "change": dict(self.change), "insert": self.insert}
        parts |= {"to": dict(self.to), "must": dict(self.must), "below_floor": self.below_floor}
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
    """Find a symptom by any of its names, alone or in a sentence: the name that has most words in the sentence wins."""
    symptoms = load_symptoms(shop).values()
    by_word = {word: symptom for symptom in symptoms for word in (*symptom.words, symptom.name)}
    for word, symptom in by_word.items():
        if _letters(word) == _letters(text):
            return symptom
    said = _stems(text)
    found = {
        (len(stems), word): symptom for word, symptom in by_word.items() if set() < (stems := _stems(word)) <= said
    }
    if found:
        most = max(count for count, _ in found)
        best = {
            symptom.name: symptom for (count, word), symptom in found.items() if count == most and word not in _VAGUE
        }
        best = best or {symptom.name: symptom for (count, _), symptom in found.items() if count == most}
        if len(best) > 1:
            raise InputError(f"{seen(text)} could mean {' or '.join(best)}. Name one at a time.", "symptom")
        return next(iter(best.values()))
    names = ", ".join(symptom.name for symptom in symptoms)
    raise InputError(f"unknown symptom {seen(text)}.{did_you_mean(text, by_word)} Expected one of: {names}.", "symptom")


@lru_cache(maxsize=8)
def trouble_kind(advice: RuleSetKind, shop: Shop) -> RuleSetKind:
    """Extend the words of the rules for advice with the facts and the effect of troubleshooting."""
    symptom = Term("What is going wrong", choices=tuple(load_symptoms(shop)))
    facts = {"symptom": symptom, **SETTING_FACTS}
    return replace(advice, folder="knowledge/trouble", facts=facts, effects={"remedy": _read_remedy})


def _stems(text: str) -> set[str]:
    """The words that matter, without their endings.

    >>> sorted(_stems("My chips won't break")) == sorted(_stems("chip not breaking"))
    True
    """
    words = re.findall(r"[^\W_]+", re.sub("['\u2019]", "", text.casefold()))
    kept = ("not" if word in _NEGATIONS else word for word in words if not _FILLER.fullmatch(word))
    # A doubled letter stays, so that "chipping" is not read into "chips".
    return {re.sub(r"(?<=...)(ing|ed|es|e|(?<!s)s)$", "", word) for word in kept}


def _letters(text: str) -> str:
    return re.sub(r"[\W_]+", "", text).casefold()


def _read_remedy(then: YamlMap, facts: Mapping[str, Term]) -> Remedy:
    parts = as_mapping(then["remedy"], REMEDY_KEYS, "remedy", then.place("remedy"))
    change, insert = {}, None
    if len(given := [key for key in ("change", "to", "insert") if key in parts]) > 1:
        raise InputError(
            f"a remedy changes one thing: give `{given[0]}` or `{given[1]}`", "remedy", parts.place(given[1])
        )
    if "change" in parts:
        lines = as_mapping(parts["change"], QUANTITIES, "change", parts.place("change"), "quantity")
        change = {name: positive_number(lines[name], NUMBER, name, lines.place(name), MOST_CHANGE) for name in lines}
    if "insert" in parts:
        # Stored rules may use the old name.
        word = "sharper-edge" if folded(str(parts["insert"])) == "keener-edge" else parts["insert"]
        insert = str(as_value(word, Term("", choices=SWAPS), "insert", parts.place("insert")))
    priority = positive_number(parts.get("priority", "50"), NUMBER, "priority", parts.place("priority"), MOST_PRIORITY)
    remedy = Remedy(read_template(parts.get("do"), facts, "do", parts.place("do")), priority, change, insert)
    if "to" in parts:
        aims = as_mapping(parts["to"], QUANTITIES, "to", parts.place("to"), "quantity")
        to = {name: positive_number(aims[name], _KINDS[name], name, aims.place(name)) for name in aims}
        remedy = replace(remedy, to=to)
    if "must" in parts:
        said, term = (
            as_mapping(parts["must"], FIGURES, "must", parts.place("must"), "figure"),
            Term("", choices=PROMISES),
        )
        remedy = replace(remedy, must={name: str(as_value(said[name], term, name, said.place(name))) for name in said})
    if "below_floor" in parts:
        flag = as_value(parts["below_floor"], Term("", FLAG), "below_floor", parts.place("below_floor"))
        remedy = replace(remedy, below_floor=bool(flag))
    return remedy
