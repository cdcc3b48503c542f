"""A YAML file of settings, of which a shop's copy holds only the entries that it changes."""

import math
from collections.abc import Callable
from typing import Any

from expert.errors import InputError, did_you_mean
from expert.files.records import check_format
from expert.files.shop import Shop
from expert.files.yaml_reader import YamlMap, read_yaml

# In any other list of numbers, each position has its own meaning.
_OF_ANY_LENGTH = ("choices_min", "allowances_mm")


def read_overlaid(name: str, shop: Shop, check: Callable[[dict[str, Any], str], None]) -> dict[str, Any]:
    """Read the built-in settings with the shop's changes. `check` is given the result and the shop's file."""
    settings: dict[str, Any] = {}
    for path in shop.files(name):
        document = read_yaml(path)
        check_format(document, str(path))
        del document["format"]
        if settings:
            _lay_over(settings, document)
            check(settings, str(path))
        else:
            settings = document
    return settings


def _lay_over(settings: dict[str, Any], changes: YamlMap) -> None:
    """Change the built-in entries in place. A new one-letter key must have the same form as the others."""
    for key, value in changes.items():
        by_letter = isinstance(key, str) and len(key) == 1 and all(len(name) == 1 for name in settings)
        if key not in settings and not by_letter:
            raise InputError(f"unknown key.{did_you_mean(str(key), settings)}", str(key), changes.place(key))
        model = settings.get(key, next(iter(settings.values())))
        if isinstance(model, dict) and isinstance(value, YamlMap):
            _lay_over(model, value)
        elif key in _OF_ANY_LENGTH and isinstance(value, list) and 0 < len(value) <= 2 * len(model):
            if not _looks_like(value, model[:1] * len(value)):
                raise InputError(f"expected numbers above 0, not {value!r}", key, changes.place(key))
            settings[key] = sorted(value)
        elif _looks_like(value, model):
            settings[key] = value
        else:
            raise InputError(f"expected something like {model}, not {value!r}", key, changes.place(key))


def _looks_like(value: object, model: object) -> bool:
    if isinstance(model, list):
        if not isinstance(value, list) or (isinstance(model[0], int | float) and len(value) != len(model)):
            return False
        return all(_looks_like(item, model[0]) for item in value)
    if isinstance(model, int | float):
        return isinstance(value, int | float) and not isinstance(value, bool) and 0 < value < math.inf
    return isinstance(model, str) and isinstance(value, str)
