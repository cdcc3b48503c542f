"""Turn a typed answer into the job keys that it sets. None removes a key."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from expert.errors import InputError
from expert.files.headers import fold
from expert.files.shop import Shop
from expert.interview.questions import FINISH, choices_of
from expert.jobs.defaults import load_defaults
from expert.jobs.machines import MACHINE_KEYS
from expert.jobs.values import choose
from expert.machining.units import split_quantity, unit_name, unit_size
from expert.machining.wording import listed
from expert.materials.lookup import find_material
from expert.operations.jobs.entries import read_entries, with_unit
from expert.operations.jobs.keys import JOB_CLASSES, JOB_KEYS, job_key, parse_value

Changes = dict[str, Any]

_SHOP_WORDS = {
    "feature": {word: feature for feature, job in JOB_CLASSES.items() for word in (*job.aliases, *job.shop_words)},
    "support": {"centre": "tailstock", "center": "tailstock", "livecentre": "tailstock", "livecenter": "tailstock"}
    | {"collet": "chuck", "steadyrest": "steady", "none": "chuck"},
    "coolant": {"dry": "no", "wet": "yes", "flood": "yes"},
    "units": {"mm": "metric", "inches": "inch", "imperial": "inch"},
}
_KEY_WORDS = {"finish": FINISH, "ra": FINISH, "lathe": "machine", "feed": "fn", "speed": "vc", "depth": "ap"} | {
    "start": "start_diameter",
    "final": "final_diameter",
    "bar": "bar_diameter",
    "overhang": "bar_overhang",
    "rpm": "max_rpm",
    "insert": "inserts",
    "life": "tool_life",
}
# Each of these words is the answer to only one question, so it can stand alone.
_LONE_WORD_KEYS = ("feature", "operation", "cut", "support", "stability", "family", "units", "coolant", "machine")
_USUAL_RA_UM = (0.17, 15)
_FIGURE = re.compile(r"(?<![\w.,/-])(?:\d{1,3} \d/\d|[\d.][\d.,/]{0,11}) ?(kw|w|hp|rpm)\b", re.IGNORECASE)


def read_answer(key: str, text: str, units: str, shop: Shop) -> Changes:
    """Read the keys that an answer sets. A bare number is given its unit, so that a later change of units keeps it."""
    if not read_entries({"ra_max" if key == FINISH else key: text}) and key != FINISH:
        return {key: None}
    if key == FINISH:
        return _finish(text, units)
    if key == "machine":
        return _machine(text, shop)
    if choices := choices_of(key, shop):
        text = _choice(key, text, choices)
    parse_value(key, text, units)
    return {key: with_own_unit(key, text, units)}


def read_back(changes: Changes, answers: Mapping[str, Any], shop: Shop) -> list[str]:
    """Say how an answer was understood, where that could differ from what was meant."""
    if changes.get("material"):
        material = find_material(answers["material"], answers.get("hardness"), shop)
        return list(material.assumptions) or [f"{material.name} is {material.code}, {material.description}."]
    if "machine" not in answers and any(changes.get(key) for key in MACHINE_KEYS):
        return [f"In all else the machine is taken as a {load_defaults(shop).machine}."]
    if changes.get("ra_max") and (parts := split_quantity(str(changes["ra_max"]))):
        ra_um = parse_value("ra_max", changes["ra_max"])
        # The two scales differ by a factor of 40, so a figure in the wrong one is easy to see.
        if not _USUAL_RA_UM[0] <= ra_um <= _USUAL_RA_UM[1] and parts[1] in ("um", "uin"):
            other = "uin" if parts[1] == "um" else "um"
            return [f"Ra {changes['ra_max']} is unusual. If you meant {parts[0]} {other}, type back and give the unit."]
    return []


def with_own_unit(key: str, value: Any, units: str) -> Any:
    """The value, with the unit that it is meant in if that depends on the job's units.

    >>> with_own_unit("length", 2, "inch"), with_own_unit("length", "50 mm", "inch")
    ('2 in', '50 mm')
    """
    kind = JOB_KEYS[key].kind
    return with_unit(key, value, unit_name(kind, units)) if kind and kind != "rpm" else value


def units_of(size: str) -> str:
    """The system of units that a size with its unit is typed in.

    >>> units_of('1 1/4"'), units_of("5 cm")
    ('inch', 'metric')
    """
    parts = split_quantity(size)
    size_mm = unit_size(parts[1], "length") if parts else None
    return "inch" if size_mm in {unit_size(unit, "length") for unit in ("in", "ft", "thou")} - {None} else "metric"


def read_change(text: str, shop: Shop) -> tuple[str, str]:
    """The key that a line names and the value that follows, which may be empty.

    >>> read_change("start diameter = 2 in", Shop()), read_change("dry", Shop()), read_change("ra", Shop())
    (('start_diameter', '2 in'), ('coolant', 'no'), ('finish', ''))
    """
    keys: Mapping[str, str] = {fold(key): key for key in JOB_KEYS} | _KEY_WORDS
    if fold(text) not in keys:
        for key in _LONE_WORD_KEYS:
            words = {fold(word): word for word in choices_of(key, shop) if word not in ("yes", "no")}
            if fold(text) != "none" and (word := (words | _SHOP_WORDS.get(key, {})).get(fold(text))):
                return key, word
    gaps = [*re.finditer(r"[\s=:]+(?:to\s+)?|$", text)][:3]
    for gap in reversed(gaps):
        name = text[: gap.start()]
        if fold(name) in keys:
            return keys[fold(name)], text[gap.end() :]
    return job_key(text[: gaps[0].start()]), ""


def _choice(key: str, text: str, choices: Sequence[str]) -> str:
    """Pick a choice by its number, a shop word or its first letters. Other text is returned unchanged."""
    spelled = {fold(choice): choice for choice in choices} | _SHOP_WORDS.get(key, {})
    numbered = {str(number): choice for number, choice in enumerate(choices, 1) if "yes" not in choices}
    if choice := numbered.get(text) or spelled.get(fold(text)):
        return choice
    started = [choice for choice in choices if fold(text) and fold(choice).startswith(fold(text))]
    if len(started) > 1:
        raise InputError(f"{text!r} could be {listed(started, 'or')}", key)
    return started[0] if started else text


def _finish(text: str, units: str) -> Changes:
    operation, rest = None, []
    for word in text.replace(", ", " ").split():
        named = [one for one in JOB_KEYS["operation"].choices if len(word) > 2 and one.startswith(word.lower())]
        if word.lower() in ("none", "any"):
            named = ["roughing"]
        if named and operation:
            raise InputError("name one step, or give only the Ra to rough and then finish", FINISH)
        if named:
            operation = named[0]
        elif word.lower() != "only":
            rest.append(word)
    ra_max = " ".join(rest)
    if ra_max:
        try:
            parse_value("ra_max", ra_max, units)
        except InputError as error:
            raise InputError(f"{error.cause.rstrip('.')}; or type roughing, medium or finishing", FINISH) from None
    return {"operation": operation, "ra_max": with_own_unit("ra_max", ra_max, units) if ra_max else None}


def _machine(text: str, shop: Shop) -> Changes:
    """Read a profile's name, the user's own figures, or both. A new profile drops the figures of the old machine."""
    figures = {"max_rpm" if found[1].lower() == "rpm" else "power": found[0] for found in _FIGURE.finditer(text)}
    machines = choices_of("machine", shop)
    if fold(text) in map(fold, machines):
        figures, name = {}, text
    else:
        name = _FIGURE.sub("", text).strip(" ,")
    for key, figure in figures.items():
        parse_value(key, figure)
    if not name:
        return figures
    return dict.fromkeys(MACHINE_KEYS) | {"machine": choose(_choice("machine", name, machines), machines)} | figures
