"""Catch bare numbers in a job whose sizes say that they are in inches."""

from collections.abc import Iterator, Mapping
from typing import Any

from expert.machining.units import MM_PER_INCH, bare_number, parse_quantity, split_quantity, unit_name, unit_size
from expert.operations.jobs.keys import JOB_KEYS

_SIZES = ("start_diameter", "final_diameter", "length")
# The turned finishes of an inch drawing start at 16 microinches, and those of a metric one end at 12.5 um.
_LEAST_MICROINCHES = 16
# Beside a size in inches, a bare size that is this much smaller was probably meant in inches too.
_SMALLER_BY = 5


def ra_in_microinches(given: Mapping[str, Any]) -> bool:
    """Whether every size is in inches, and `ra_max` is a bare number that only makes sense in microinches."""
    if "ra_max" not in given or not (sizes := _sizes(given)) or not all(map(_in_inches, sizes.values())):
        return False
    return _is_bare(given["ra_max"], "roughness") and parse_quantity(given["ra_max"], "roughness") >= _LEAST_MICROINCHES


def bare_number_notes(given: Mapping[str, Any]) -> Iterator[str]:
    """Say in which unit each bare number beside sizes in inches is read."""
    sizes = _sizes(given)
    in_inches = {key: parse_quantity(size, "length") for key, size in sizes.items() if _in_inches(size)}
    for key, value in given.items() if in_inches else ():
        kind = JOB_KEYS[key].kind
        if key == "tolerance" and JOB_KEYS[key].with_unit(value, "in") != value:
            yield f"tolerance {value} is read in mm, beside sizes in inches. For inches, write {value} in."
        if not kind or unit_name(kind) == unit_name(kind, "inch") or not _is_bare(value, kind):
            continue
        number, metric, inch = parse_quantity(value, kind), unit_name(kind), unit_name(kind, "inch")
        if key == "ra_max" and ra_in_microinches(given):
            yield f"ra_max {value} is read in {inch}, as the sizes are in inches. Otherwise write {value} {metric}."
        elif number and (
            len(in_inches) == len(sizes) or (key in sizes and number * _SMALLER_BY < max(in_inches.values()))
        ):
            yield f"{key} {value} is read in {metric}, beside sizes in inches. For {inch}, give units: inch."


def _sizes(given: Mapping[str, Any]) -> dict[str, Any]:
    """The main sizes, unless `units` leaves no doubt."""
    return {key: given[key] for key in _SIZES if "units" not in given and given.get(key, 0) not in (0, "0")}


def _in_inches(size: object) -> bool:
    parts = split_quantity(size) if isinstance(size, str) else None
    return bool(parts and parts[1] and unit_size(parts[1], "length") == MM_PER_INCH)


def _is_bare(value: object, kind: str) -> bool:
    if isinstance(value, str):
        return bare_number(value, kind) is not None
    return isinstance(value, int | float) and not isinstance(value, bool)
