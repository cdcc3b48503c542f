"""Stored JSON, and the check of the format number that every stored file carries."""

import json
import math
import os
import re
from collections.abc import Mapping
from typing import Any

from expert.errors import InputError, quoted
from expert.files import limits
from expert.files.decoding import AnyPath, read_text


def read_json(path: AnyPath) -> Any:
    """A JSON file's value. Duplicate keys, NaN and infinity are errors."""
    return parse_json(read_text(path, limits.JSON_BYTES), os.fspath(path))


def parse_json(text: str, place: str) -> Any:
    """The value of JSON text that came from `place`."""
    if text.count(",") >= limits.JSON_VALUES:
        raise InputError(f"above the limit of {limits.JSON_VALUES:,} values", place=place)
    too_deep = InputError(f"nested deeper than the limit of {limits.NESTING} levels", place=place)
    try:
        value = json.loads(text, object_pairs_hook=_without_duplicates, parse_constant=_refuse_constant)
    except json.JSONDecodeError as error:
        line = place if re.search(r":\d+$", place) else f"{place}:{error.lineno}"
        raise InputError(f"not valid JSON: {error.msg} at column {error.colno}", place=line) from None
    except InputError as error:
        raise error.at(place) from None
    except RecursionError:
        raise too_deep from None
    except ValueError:
        raise InputError("a number has too many digits", place=place) from None
    level = [value]
    for _ in range(limits.NESTING + 1):
        if math.inf in level or -math.inf in level:
            raise InputError("expected a finite number, got one too large to hold", place=place)
        containers = (item.values() if type(item) is dict else item for item in level if type(item) in (dict, list))
        level = [child for children in containers for child in children]
    if level:
        raise too_deep
    return value


def read_record(path: AnyPath, kind: str, newest: int = 1) -> dict[str, Any]:
    """A stored JSON object whose `kind` is as named and whose `format` this version can read."""
    return checked_record(read_json(path), os.fspath(path), kind, newest)


def checked_record(record: Any, place: str, kind: str, newest: int = 1) -> dict[str, Any]:
    """The same checks, on JSON that is already read."""
    found = record.get("kind") if isinstance(record, dict) else None
    if found != kind:
        seen = f"is of kind {quoted(found)}" if isinstance(found, str) else "names no kind"
        raise InputError(f"expected a file of kind {kind!r}, but this one {seen}", "kind", place)
    check_format(record, place, newest)
    return dict(record)


def check_format(mapping: object, place: str | None, newest: int = 1) -> None:
    """Refuse anything but a mapping with a `format` from 1 to `newest`."""
    if not isinstance(mapping, Mapping):
        raise InputError(f"expected keys and values, starting with format: {newest}", place=place)
    found = mapping.get("format")
    if found is None:
        raise InputError(f"is missing; add the line format: {newest}", "format", place)
    if not re.fullmatch(r"[1-9][0-9]{0,8}(\.0+([eE]\+?0+)?)?", str(found)):
        raise InputError(f"expected a whole number such as {newest}, got {quoted(found)}", "format", place)
    if float(found) > newest:
        cause = f"{found} is newer than this version reads (up to {newest}); upgrade insert-expert"
        raise InputError(cause, "format", place)


def _without_duplicates(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping: dict[str, Any] = {}
    for key, value in pairs:
        if key in mapping:
            raise InputError("given twice; keep one", key[:60])
        mapping[key] = value
    return mapping


def _refuse_constant(text: str) -> None:
    raise InputError(f"expected a finite number, got {text}")
