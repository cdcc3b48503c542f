"""Parse one entry of a rule file into a Rule, or raise an error that names its line."""

from collections.abc import Mapping
from typing import Any

from expert.errors import InputError
from expert.files.yaml_reader import YamlMap
from expert.rules.conditions import Amount, Conditions, read_amount, read_conditions
from expert.rules.rule import INSERT_EFFECTS, Example, Rule, RuleFile, RuleSetKind
from expert.rules.scope import Vocabulary
from expert.rules.templates import Template, read_template
from expert.rules.values import as_flag, as_mapping, as_text, as_value, positive_number, seen, stored_name, unknown
from expert.rules.vocabulary import NUMBER, Term, Value

RULE_KEYS = ("id", "enabled", "when", "then", "because", "source", "examples")
EFFECTS = ("conclude", *INSERT_EFFECTS, "weight", "otherwise", "limit", "scale", "warn", "refuse")
PREFERENCE_WEIGHT = 0.05
DEMAND_WEIGHT = 0.5
MOST_WEIGHT = 100.0
MOST_SCALE = 3.0
MOST_CONDITIONS = 30

# Each of these words qualifies other effects, and means nothing without one of them.
_QUALIFIES = {
    "only_for": ("require", "exclude", "insist", "prefer", "limit", "scale", "warn"),
    "weight": ("prefer", "insist", "require", "exclude"),
    "otherwise": ("insist",),
}


def parse_rule(entry: YamlMap, file: RuleFile, words: Vocabulary, facts: Mapping[str, Term], kind: RuleSetKind) -> Rule:
    """Parse an entry whose id has been checked. `facts` holds those of `words`, and the concluded facts too."""
    for key in ("when", "then", "because", "source"):
        if key not in entry:
            raise InputError(f"rule {entry['id']} has no `{key}`", key, entry.place("id"))
    when = () if entry["when"] == {} else read_conditions(entry, "when", facts, "fact")
    if len(when) > MOST_CONDITIONS:
        raise InputError(f"found {len(when)} conditions; the limit is {MOST_CONDITIONS}", "when", entry.place("when"))
    then = as_mapping(entry["then"], (*EFFECTS, *kind.effects), "then", entry.place("then"), "effect")
    for word, effects in _QUALIFIES.items():
        if word in then and not any(effect in then for effect in effects):
            raise InputError(f"this has no effect without {' or '.join(effects)}", word, then.place(word))

    def on_inserts(effect: str) -> Conditions:
        return read_conditions(then, effect, words.columns, "insert column", facts) if effect in then else ()

    def sentence(key: str) -> Template | None:
        return read_template(then[key], facts, key, then.place(key)) if key in then else None

    return Rule(
        id=entry["id"],
        place=entry.place("id"),
        file=file,
        features=file.features,
        when=when,
        because=read_template(entry["because"], facts, "because", entry.place("because")),
        source=as_text(entry["source"], "source", entry.place("source")),
        examples=_examples(entry, kind),
        conclude=_conclusions(then, facts, {*words.facts, *kind.facts}),
        require=on_inserts("require"),
        exclude=on_inserts("exclude"),
        insist=on_inserts("insist"),
        prefer=on_inserts("prefer"),
        only_for=on_inserts("only_for"),
        weight=_weight(then),
        limit=_limits(then, words.limits, facts),
        scale=_scales(then, words.scales),
        warn=sentence("warn"),
        otherwise=sentence("otherwise"),
        refuse=_refusal(then, words.facts, facts),
        further={effect: read(then, facts) for effect, read in kind.effects.items() if effect in then},
    )


def _weight(then: YamlMap) -> float:
    if "weight" in then:
        return positive_number(then["weight"], NUMBER, "weight", then.place("weight"), MOST_WEIGHT)
    return PREFERENCE_WEIGHT if "prefer" in then and "insist" not in then else DEMAND_WEIGHT


def _conclusions(then: YamlMap, facts: Mapping[str, Term], given: set[str]) -> dict[str, Value]:
    if "conclude" not in then:
        return {}
    lines = as_mapping(then["conclude"], None, "conclude", then.place("conclude"), "fact")
    for name in lines:
        if name not in facts:
            expected = "a name of small letters, digits and single underscores, and one value that is not empty"
            raise InputError(f"expected {expected}, found {seen(name)}", "conclude", lines.place(name))
        if stored_name(name, facts) in given:
            raise InputError("the job gives this fact, so no rule may conclude it", name, lines.place(name))
    return {stored_name(name, facts): as_value(lines[name], facts[name], name, lines.place(name)) for name in lines}


def _limits(then: YamlMap, terms: Mapping[str, Term], facts: Mapping[str, Term]) -> dict[tuple[str, str], Amount]:
    if "limit" not in then:
        return {}
    limits = {}
    lines = as_mapping(then["limit"], terms, "limit", then.place("limit"), "quantity")
    for quantity, sides in lines.items():
        term, place = terms[quantity], lines.place(quantity)
        if not isinstance(sides, YamlMap):
            raise InputError(f"expected {{{term.choices[0]}: NUMBER}}, found {seen(sides)}", quantity, place)
        for side, value in as_mapping(sides, term.choices, quantity, place, "operator").items():
            by_fact = isinstance(value, YamlMap)
            limits[quantity, side] = (
                read_amount(value, term.kind, quantity, place, facts)
                if by_fact
                else positive_number(value, term.kind, quantity, place)
            )
        least, most = limits.get((quantity, "at_least")), limits.get((quantity, "at_most"))
        if isinstance(least, float) and isinstance(most, float) and least > most:
            raise InputError(f"at_least {least:g} is more than at_most {most:g}", quantity, place)
    return limits


def _scales(then: YamlMap, terms: Mapping[str, Term]) -> dict[str, float]:
    if "scale" not in then:
        return {}
    lines = as_mapping(then["scale"], terms, "scale", then.place("scale"), "quantity")
    return {name: positive_number(lines[name], NUMBER, name, lines.place(name), MOST_SCALE) for name in lines}


def _refusal(then: YamlMap, keys: Mapping[str, Term], facts: Mapping[str, Term]) -> tuple[str, Template] | None:
    if "refuse" not in then:
        return None
    place = then.place("refuse")
    if isinstance(then["refuse"], str):
        return "job", read_template(then["refuse"], facts, "refuse", place)
    parts = as_mapping(then["refuse"], ("key", "text"), "refuse", place)
    key = as_text(parts.get("key"), "key", place)
    if key not in keys:
        raise unknown(key, keys, "job key", "refuse", parts.place("key"))
    return key, read_template(parts.get("text"), facts, "text", parts.place("text"))


def _examples(entry: YamlMap, kind: RuleSetKind) -> tuple[Example, ...]:
    listed: Any = entry.get("examples") or []
    if not isinstance(listed, list):
        raise InputError(f"expected a list, found {seen(listed)}", "examples", entry.place("examples"))
    examples = []
    for item in listed:
        parts = as_mapping(item, ("job", "fires", *kind.facts), "examples", entry.place("examples"))
        place = parts.place("job")
        given = {name: as_value(parts[name], term, name, place) for name, term in kind.facts.items() if name in parts}
        job = as_mapping(parts.get("job"), None, "job", place)
        examples.append(Example(job, given, as_flag(parts.get("fires"), "fires", place), place))
    return tuple(examples)
