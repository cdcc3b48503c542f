"""What a user states of a cut: its job's keys, and beside them what was measured."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from expert.errors import InputError, errors_at, quoted
from expert.files.headers import fold, split_unit
from expert.files.shop import Shop
from expert.files.table_head import MISSING
from expert.jobs.values import Count, Quantity
from expert.machining.units import bare_number
from expert.rules.troubleshooting_rules import find_symptom

# The ranges are wide: they only catch a wrong unit.
MEASURES = {
    "life": Quantity("Time in cut that the edge lasted", "", "time", 0.01, 100_000),
    "ra": Quantity("Ra that the cut left", "", "roughness", 0.005, 200),
    "force": Quantity("Cutting force, along the cutting speed", "", "force", 0.1, 1e6),
}
OWN_KEYS = (*(f"measured_{response}" for response in MEASURES), "symptom", "step", "plan", "note")
_BY_SPELLING = {fold(key): key for key in OWN_KEYS}
_LONGEST_NOTE = 500


@dataclass(frozen=True)
class Findings:
    """`measured` is metric, by response. `step` and `plan` say which part of the advice was run."""

    measured: dict[str, float]
    symptom: str | None
    step: str | None
    plan: int | None
    note: str | None


def own_key(header: object) -> str | None:
    """The key of OWN_KEYS that a header spells.

    >>> own_key("Measured life (min)"), own_key("length")
    ('measured_life', None)
    """
    return _BY_SPELLING.get(fold(split_unit(str(header))[0]))


def job_keys(entry: Mapping[str, Any]) -> dict[str, Any]:
    return {header: value for header, value in entry.items() if not own_key(header)}


def stated_findings(entry: Mapping[str, Any]) -> dict[str, tuple[Any, str]]:
    """The keys that are not a job's, each with its value and its header's unit."""
    stated: dict[str, tuple[Any, str]] = {}
    for header, value in entry.items():
        if (key := own_key(header)) and value is not None and str(value).strip().casefold() not in (*MISSING, "none"):
            if key in stated:
                raise InputError(f"given twice, the second time as {quoted(header)}; keep one", key)
            stated[key] = (value, split_unit(header)[1])
    if not any(key == "symptom" or key.startswith("measured") for key in stated):
        raise InputError("nothing was observed; give measured_life, measured_ra, measured_force or symptom")
    return stated


def read_findings(stated: Mapping[str, tuple[Any, str]], units: str, shop: Shop) -> Findings:
    """Bare numbers are in their header's unit, else in `units`."""
    measured = {}
    for response, spec in MEASURES.items():
        if (key := f"measured_{response}") in stated:
            value, unit = stated[key]
            with errors_at(key):
                number = bare_number(str(value), str(spec.kind))
                measured[response] = spec.parse(f"{number} {unit}" if unit and number else value, units)
    texts = {key: str(value).strip() for key, (value, _) in stated.items()}
    if len(texts.get("note", "")) > _LONGEST_NOTE:
        raise InputError(f"expected at most {_LONGEST_NOTE} characters", "note")
    with errors_at("plan"):
        plan = Count("", least=1, most=50).parse(texts["plan"]) if "plan" in texts else None
    symptom = find_symptom(texts["symptom"], shop).name if "symptom" in texts else None
    return Findings(measured, symptom, texts.get("step", "").lower() or None, plan, texts.get("note"))
