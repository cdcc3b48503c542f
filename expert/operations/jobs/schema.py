"""The JSON Schema of a job file. `python -m expert.operations.jobs.schema` prints knowledge/schemas/job.json."""

import json
from typing import Any

from expert.machining.units import unit_name
from expert.operations.jobs.keys import DEFAULT_FEATURE, JOB_CLASSES, JOB_KEYS


def job_schema() -> dict[str, Any]:
    """A schema for editors. It holds keys and choices to their standard spelling; the reader is more lenient."""
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "insert-expert job",
        "type": "object",
        "properties": {"format": {"const": 1}}
        | {key: {"description": _description(key), **spec.schema()} for key, spec in JOB_KEYS.items()},
        "additionalProperties": False,
        "required": ["material"],
        "allOf": [_requirements(feature) for feature in JOB_CLASSES],
    }


def _requirements(feature: str) -> dict[str, Any]:
    job_class, is_default = JOB_CLASSES[feature], feature == DEFAULT_FEATURE
    names = [feature, *job_class.aliases, *([None] if is_default else [])]
    return {
        "if": {"properties": {"feature": {"enum": names}}, "required": [] if is_default else ["feature"]},
        "then": {"required": list(job_class.required), "allOf": [job_class.schema]},
    }


def _description(key: str) -> str:
    spec = JOB_KEYS[key]
    units = " or ".join(dict.fromkeys(unit_name(spec.kind, units) for units in ("metric", "inch"))) if spec.kind else ""
    default = f"Default: {spec.default}" if spec.default and not spec.default.startswith("required") else ""
    return ". ".join(filter(None, (spec.meaning, units and f"In {units}", default))) + "."


if __name__ == "__main__":
    print(json.dumps(job_schema(), indent=2))
