"""A rule's conditions, effects and examples as short English lines, for the terminal and the reference alike."""

from collections.abc import Mapping
from typing import Any

from expert.machining.units import unit_name
from expert.operations.rulebooks import ADVICE
from expert.rules.troubleshooting_rules import SETTING_FACTS
from expert.rules.vocabulary import UNIT_KINDS, Term

_ON_INSERTS = {
    "only_for": "only for inserts whose",
    "require": "require inserts whose",
    "exclude": "exclude inserts whose",
    "insist": "insist on inserts whose",
    "prefer": "prefer inserts whose",
}


def condition_lines(conditions: Mapping[str, Any], terms: Mapping[str, Term] | None = None) -> list[str]:
    """One line for each condition.

    >>> condition_lines({"stock": {"above": 1.0}, "cut": {"not": "continuous"}, "skin": True})
    ['stock is above 1 mm', 'cut is not continuous', 'skin is true']
    """
    terms = {**ADVICE.words.facts, **SETTING_FACTS} if terms is None else terms
    return [f"{name} {_test(spec, terms.get(name))}" for name, spec in conditions.items()]


def effect_lines(then: Mapping[str, Any]) -> list[str]:
    """One line for each effect."""
    lines = [f"conclude that {line}" for line in condition_lines(then.get("conclude", {}))]
    for effect, lead in _ON_INSERTS.items():
        if effect in then:
            weight = f" (weight {then['weight']:g})" if effect in ("insist", "prefer") else ""
            lines.append(f"{lead} {' and '.join(condition_lines(then[effect], ADVICE.words.columns))}{weight}")
    lines += [f"limit: {line}" for line in condition_lines(then.get("limit", {}), ADVICE.words.limits)]
    lines += [f"scale {quantity} by {factor:g}" for quantity, factor in then.get("scale", {}).items()]
    lines += [f"{lead}: {then[key]}" for key, lead in (("otherwise", "if none, warn"), ("warn", "warn")) if key in then]
    if "refuse" in then:
        lines.append(f"refuse the job: {then['refuse']['text']}")
    if remedy := then.get("remedy"):
        lines.append(f"advise (priority {remedy['priority']:g}): {remedy['do']}")
        lines += [
            f"change {quantity} by a factor of {factor:g}" for quantity, factor in remedy.get("change", {}).items()
        ]
        lines += [f"try a {remedy['insert'].replace('-', ' ')}"] if "insert" in remedy else []
    return lines


def example_line(example: Mapping[str, Any]) -> str:
    """Say whether the example fires, then give its job."""
    given = {key: value for key, value in example.items() if key not in ("job", "fires")} | example["job"]
    verdict = "fires" if example["fires"] else "does not fire"
    return f"{verdict}: {', '.join(f'{key} {_value(value, None)}' for key, value in given.items())}"


def _test(spec: Any, term: Term | None) -> str:
    if not isinstance(spec, dict):
        return f"is {_value(spec, term)}"
    parts = []
    for operator, operand in spec.items():
        if operator == "known":
            parts.append("is known" if operand else "is unknown")
        else:
            lead = {"in": "is", "starts_with": "starts with"}.get(operator, f"is {operator.replace('_', ' ')}")
            parts.append(f"{lead} {_value(operand, term)}")
    return " and ".join(parts).replace(" and is ", " and ")


def _value(value: Any, term: Term | None) -> str:
    if isinstance(value, list):
        return " or ".join(_value(item, term) for item in value)
    if isinstance(value, dict) and "fact" in value:
        return f"{value['times']:g} x {value['fact']}" if "times" in value else str(value["fact"])
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:g} {unit_name(term.kind, 'metric')}" if term and term.kind in UNIT_KINDS else f"{value:g}"
    return str(value)
