"""The JSON Schema of a rule file, made from the same vocabulary that the reader uses."""

from collections.abc import Iterable, Mapping
from typing import Any

from expert.rules.concluded_facts import FACT_NAME
from expert.rules.conditions import COMPARISONS
from expert.rules.parsing import MOST_SCALE, MOST_WEIGHT
from expert.rules.reading import RULE_ID
from expert.rules.scope import Vocabulary
from expert.rules.troubleshooting_rules import (
    FIGURES,
    MOST_CHANGE,
    MOST_PRIORITY,
    PROMISES,
    QUANTITIES,
    SETTING_FACTS,
    SWAPS,
)
from expert.rules.vocabulary import FLAG, NUMBER, Term

Schema = dict[str, Any]

_TEXT: Schema = {"type": "string", "minLength": 1}
_SCALAR: Schema = {"type": ["string", "number", "boolean"]}
_FLAG: Schema = {"enum": [True, False, "yes", "no"]}
_TROUBLE_FACTS = {"symptom": Term("Troubleshooting rules only: what is going wrong"), **SETTING_FACTS}
_ON_INSERTS = {
    "require": "Remove every insert that does not meet these",
    "exclude": "Remove every insert that meets all of these",
    "insist": "Like require, but where no insert is left keep the nearest, with a warning",
    "prefer": "Rank the inserts that meet these higher",
    "only_for": "Apply this rule's other effects only to the inserts that meet these",
}


def rule_schema(words: Vocabulary) -> Schema:
    """The schema. It cannot know a shop's concluded facts, so it takes any well-formed name under `when`."""
    feature = {"enum": [*words.features, "all"]}
    file = _object(
        {
            "format": {"const": 1},
            "features": {
                "description": "The features that the rules apply to. If left out, those of turning",
                "anyOf": [feature, {"type": "array", "items": feature, "minItems": 1}],
            },
            "jobs": {"description": "Jobs with YAML anchors, for the examples to refer to"},
            "rules": {"type": "array", "items": _ref("rule")},
        },
        required=["format", "rules"],
    )
    definitions = {
        "rule": _rule(words),
        "then": _object(_effects(words)) | {"minProperties": 1},
        "columns": _object(_conditions(words.columns)) | {"minProperties": 1},
        "quantity": {"description": "A metric number, or text with its unit", "type": ["number", "string"]},
        "amount": {"anyOf": [_ref("quantity"), _object({"fact": _TEXT, "times": _positive()}, required=["fact"])]},
        "flag_condition": _condition(_FLAG),
        "text_condition": _condition({"type": ["string", "number"]}, starts_with={"type": ["string", "number"]}),
        "number_condition": _condition(_ref("quantity"), **dict.fromkeys(COMPARISONS, _ref("amount"))),
        "any_condition": _condition(_SCALAR, starts_with=_TEXT, **dict.fromkeys(COMPARISONS, _ref("quantity"))),
    }
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "insert-expert rule file"}
    return head | file | {"definitions": definitions}


def _rule(words: Vocabulary) -> Schema:
    example = _object(
        {"job": {"type": "object"}, "fires": _FLAG} | dict.fromkeys(_TROUBLE_FACTS, _SCALAR), ["job", "fires"]
    )
    when = _object(_conditions({**words.facts, **_TROUBLE_FACTS})) | {
        "description": "Every line must hold",
        "propertyNames": {"pattern": f"^{FACT_NAME}$"},
        "additionalProperties": _ref("any_condition"),
    }
    keys = {
        "id": {"type": ["string", "integer"], "pattern": f"^{RULE_ID}$"},
        "enabled": _FLAG | {"description": "false switches off the rule with this id"},
        "when": when,
        "then": _ref("then"),
        "because": _TEXT | {"description": "The reason, with placeholders such as {stock:length}"},
        "source": _TEXT,
        "examples": {"type": "array", "items": example},
    }
    return _object(keys, ["id"]) | {
        "if": {"properties": {"enabled": {"enum": [False, "no"]}}, "required": ["enabled"]},
        "else": {"required": ["when", "then", "because", "source"]},
    }


def _effects(words: Vocabulary) -> dict[str, Schema]:
    limits = {
        name: _object(dict.fromkeys(term.choices, _ref("amount"))) | {"description": term.meaning}
        for name, term in words.limits.items()
    }
    scales = {name: _positive(MOST_SCALE) | {"description": term.meaning} for name, term in words.scales.items()}
    remedy = {
        "do": _TEXT,
        "priority": _positive(MOST_PRIORITY),
        "change": _object(dict.fromkeys(QUANTITIES, _positive(MOST_CHANGE))),
        "insert": {"enum": [*SWAPS, "keener-edge"]},
        "to": _object({name: {"type": ["number", "string"]} for name in QUANTITIES}),
        "must": _object({name: {"enum": [*PROMISES]} for name in FIGURES}),
        "below_floor": {"type": "boolean"},
    }
    return {
        "conclude": {"type": "object", "propertyNames": {"pattern": f"^{FACT_NAME}$"}, "additionalProperties": _SCALAR},
        **{name: {"description": meaning, "allOf": [_ref("columns")]} for name, meaning in _ON_INSERTS.items()},
        "weight": _positive(MOST_WEIGHT)
        | {"description": "What meeting the rule is worth: 0.1 is a tenth of the score"},
        "otherwise": _TEXT | {"description": "The warning where an insist is not met"},
        "limit": _object(limits),
        "scale": _object(scales),
        "warn": _TEXT,
        "refuse": {"anyOf": [_TEXT, _object({"key": {"enum": list(words.facts)}, "text": _TEXT}, ["key", "text"])]},
        "remedy": _object(remedy, ["do"]) | {"description": "Troubleshooting rules only"},
    }


def _conditions(terms: Mapping[str, Term]) -> dict[str, Schema]:
    def condition(term: Term) -> Schema:
        if term.choices:
            return _condition({"enum": list(term.choices)}, starts_with=_TEXT)
        return {"allOf": [_ref(f"{NUMBER if term.numeric else FLAG if term.kind == FLAG else 'text'}_condition")]}

    return {name: {"description": term.meaning} | condition(term) for name, term in terms.items()}


def _condition(value: Schema, **operators: Schema) -> Schema:
    values = [value, {"type": "array", "items": value}]
    listed = {"anyOf": values}
    return {"anyOf": [*values, _object({"in": listed, "not": listed, "known": _FLAG, **operators})]}


def _object(properties: Mapping[str, Schema], required: Iterable[str] = ()) -> Schema:
    schema = {"type": "object", "properties": dict(properties), "additionalProperties": False}
    return schema | ({"required": list(required)} if required else {})


def _positive(most: float | None = None) -> Schema:
    return {"type": "number", "exclusiveMinimum": 0} | ({"maximum": most} if most else {})


def _ref(name: str) -> Schema:
    return {"$ref": f"#/definitions/{name}"}
