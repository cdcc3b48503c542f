"""The keys of all operations together: one vocabulary for YAML, spreadsheet columns, flags, questions and Python."""

import re
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any

from expert.errors import InputError, did_you_mean
from expert.files.headers import fold, split_unit
from expert.jobs.keys import COMMON_KEYS, in_key_order
from expert.jobs.values import Count, JobKey
from expert.operations.registry import FEATURES, operation_for

JOB_CLASSES = {feature: operation_for(feature).job.JOB_CLASSES[feature] for feature in FEATURES}
DEFAULT_FEATURE = COMMON_KEYS["feature"].default

_OWN_KEYS = {key: spec for job_class in JOB_CLASSES.values() for key, spec in job_class.own_keys().items()}
_ALIASES = tuple((alias, feature) for feature, job_class in JOB_CLASSES.items() for alias in job_class.aliases)
JOB_KEYS: dict[str, JobKey] = in_key_order(COMMON_KEYS, _OWN_KEYS)
JOB_KEYS["feature"] = replace(JOB_KEYS["feature"], choices=FEATURES, aliases=_ALIASES)

_BY_SPELLING = {fold(key): key for key in JOB_KEYS}
# Words that are far from the key in spelling. They are only suggested: `speed` or `diameter` could mean two things.
_OTHER_WORDS = {
    "ap": ("depth", "depth of cut", "doc"),
    "fn": ("feed", "feed rate", "f"),
    "vc": ("speed", "cutting speed", "surface speed", "sfm"),
    "ra_max": ("ra", "roughness", "finish", "surface finish"),
    "rpm or max_rpm": ("spindle speed",),
    "makers": ("maker", "brand"),
    "quantity": ("qty", "parts"),
    "machine": ("lathe",),
    "power": ("hp", "kw"),
    "start_diameter or final_diameter": ("diameter", "od", "dia"),
    "stickout or bar_overhang": ("overhang",),
}
SUGGESTIONS = {fold(word): key for key, words in _OTHER_WORDS.items() for word in words}


@lru_cache(maxsize=512)
def job_key(header: str) -> str:
    """The key that a header, flag or YAML key spells, whatever its case, spacing or unit.

    >>> job_key("Start Diameter (mm)"), job_key("--ra-max")
    ('start_diameter', 'ra_max')
    """
    name = split_unit(header)[0]
    if key := _BY_SPELLING.get(fold(name)):
        return key
    near = SUGGESTIONS.get(fold(name))
    hint = f" Did you mean {near}?" if near else did_you_mean(name, JOB_KEYS)
    raise InputError(f"a job has no such key.{hint or ' The keys are: ' + ', '.join(JOB_KEYS)}", header[:60] or "''")


def parse_value(key: str, value: object, units: str = "metric") -> Any:
    """Read one key's value, in metric.

    >>> parse_value("ra_max", 125, "inch"), parse_value("coolant", "no")
    (3.175, False)
    """
    # A count has no decimals, so 1,200 can only be 1200. But 1,000 could still be 1.
    if (
        isinstance(JOB_KEYS[key], Count)
        and isinstance(value, str)
        and re.fullmatch(r"[1-9]\d{0,2},(?!000)\d{3}", value)
    ):
        value = value.replace(",", "")
    try:
        return JOB_KEYS[key].parse(value, units)
    except InputError as error:
        raise InputError(error.cause, key) from None


@cache
def features_using(key: str) -> tuple[str, ...]:
    """List the features that do not ignore this key."""
    return tuple(
        feature
        for feature, job_class in JOB_CLASSES.items()
        if key in COMMON_KEYS | job_class.own_keys() and key not in job_class.unused
    )
