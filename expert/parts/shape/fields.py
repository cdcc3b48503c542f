"""Read the small mappings inside a part: its stock, its segments and its surfaces."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from expert.errors import InputError, did_you_mean, quoted
from expert.files.headers import fold
from expert.files.yaml_reader import YamlMap
from expert.jobs.values import Quantity
from expert.parts.shape.outline import LARGEST_MM, MOST_SEGMENTS

_LENGTH = Quantity("A size of a part", kind="length", least=-2 * LARGEST_MM, most=2 * LARGEST_MM)


class Fields:
    """One mapping. An error names it, the key and the line: `outside 2, chamfer`."""

    def __init__(self, value: object, keys: Sequence[str], name: str, units: str, place: str | None) -> None:
        self.name, self.units = name, units
        self.place = value.place() if isinstance(value, YamlMap) else place
        if not isinstance(value, Mapping):
            raise InputError(f"expected keys and values, such as {{{keys[0]}: 20}}, got {quoted(value)}", name, place)
        spellings = {fold(key): key for key in keys}
        self.values: dict[str, Any] = {}
        for key, item in value.items():
            if not (known := spellings.get(fold(str(key)))) or known in self.values:
                hint = did_you_mean(str(key), keys) or f" The keys are: {', '.join(keys)}"
                raise self.error("given twice; keep one" if known else f"there is no such key.{hint}", str(key)[:40])
            if item is not None:
                self.values[known] = item

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def error(self, cause: str, key: str | None = None) -> InputError:
        return InputError(cause, f"{self.name}, {key}" if key else self.name, self.place)

    @contextmanager
    def reading(self, key: str) -> Iterator[Any]:
        """Yield the value of a key that must be there, and give the place to any error in reading it."""
        if key not in self.values:
            raise self.error("is missing", key)
        try:
            yield self.values[key]
        except InputError as error:
            raise self.error(error.cause, key) from None

    def length(self, key: str, least_mm: float = 0, default: float | None = None) -> float:
        if key not in self.values and default is not None:
            return default
        with self.reading(key) as value:
            return length_mm(value, self.units, least_mm)


def length_mm(value: object, units: str, least_mm: float = 0) -> float:
    """A length as it was typed."""
    if (length := float(_LENGTH.parse(value, units))) < least_mm:
        raise InputError(f"expected at least {least_mm:g} mm, got {quoted(value)}")
    return length


def each(value: object, keys: Sequence[str], name: str, units: str, place: str | None) -> list[Fields]:
    """A list of mappings, numbered from 1."""
    if not isinstance(value, list | tuple):
        raise InputError(f"expected a list, with each item like - {{{keys[0]}: 20, {keys[1]}: 30}}", name, place)
    if len(value) > MOST_SEGMENTS:
        raise InputError(f"{len(value):,} items are above the limit of {MOST_SEGMENTS}", name, place)
    return [Fields(item, keys, f"{name} {number}", units, place) for number, item in enumerate(value, 1)]
