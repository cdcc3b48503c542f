"""A job's keys as they were written: each under its proper name, with the unit of its header and its place."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from expert.errors import InputError
from expert.files.headers import fold, split_unit
from expert.files.records import check_format
from expert.files.yaml_reader import YamlMap
from expert.jobs.values import Quantity, Share, StatedHardness, Steps
from expert.machining.units import bare_number, split_quantity, unit_name, unit_size
from expert.operations.jobs.keys import JOB_KEYS, job_key

_BLANKS = ("", "-", "\u2013", "\u2014", "n/a")


class Entry(NamedTuple):
    value: Any
    place: str | None = None


def read_entries(mapping: Mapping[Any, Any], place: str | None = None) -> dict[str, Entry]:
    """The keys that have a value. A mapping that was read from YAML knows the line of each."""
    entries: dict[str, Entry] = {}
    for header, value in mapping.items():
        where = mapping.place(header) if isinstance(mapping, YamlMap) else place
        if fold(str(header)) == "format":
            check_format({"format": value or 1}, where)
            continue
        try:
            key = job_key(str(header))
            if isinstance(mapping, YamlMap) and key in ("name", "material", "machine", "quantity"):
                value = mapping.as_typed(header) if str(value) != mapping.as_typed(header) else value
            if _is_blank(key, value := _plain(value)):
                continue
            if key in entries:
                raise InputError(f"given twice, the second time as {str(header)[:60]!r}; keep one", key)
            entries[key] = Entry(with_unit(key, value, split_unit(str(header))[1]), where)
        except InputError as error:
            raise error.at(where) from None
    return entries


def with_unit(key: str, value: Any, unit: str) -> Any:
    """A bare number with the unit that its header names. A value that has its own unit keeps it.

    >>> with_unit("length", 2, "in"), with_unit("length", "50 mm", "in"), with_unit("hardness", "28", "HRC")
    ('2 in', '50 mm', '28 HRC')
    """
    spec = JOB_KEYS[key]
    if unit in ("", "-"):
        return value
    if spec.kind and unit_size(unit, spec.kind) is None:
        raise InputError(f"the header's unit {unit!r} does not fit; expected one such as {unit_name(spec.kind)}", key)
    takes_unit = spec.kind or isinstance(spec, StatedHardness) or (isinstance(spec, Share) and unit == "%")
    if not takes_unit or isinstance(spec, Steps) or not _is_bare(spec.kind, value):
        return spec.with_unit(value, unit)
    return f"{bare_number(value, spec.kind) if spec.kind and isinstance(value, str) else value} {unit}"


def _is_bare(kind: str | None, value: object) -> bool:
    if isinstance(value, str) and kind:
        return bare_number(value, kind) is not None
    if isinstance(value, str):
        parts = split_quantity(value)
        return parts is not None and not any(sign.isalpha() or sign == "%" for sign in parts[1].replace("to", ""))
    return isinstance(value, int | float) and abs(value) < 1e30


def _plain(value: Any, depth: int = 0) -> Any:
    """Convert NumPy and YAML types to JSON types."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if depth == 0 and isinstance(value, Mapping):
        return {key: _plain(item, 1) for key, item in value.items()}
    if depth == 0 and isinstance(value, list | tuple | set | frozenset):
        return [_plain(item, 1) for item in (sorted(value, key=str) if isinstance(value, set | frozenset) else value)]
    return value


def _is_blank(key: str, value: object) -> bool:
    if isinstance(value, str):
        word = value.strip().lower()
        return word in _BLANKS or (word == "none" and isinstance(JOB_KEYS[key], Quantity))
    return value is None
