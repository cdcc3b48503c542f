"""The base class of stored records: frozen, finite, and with errors that name the key."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

import numpy as np
from pydantic import BaseModel, ConfigDict, PlainSerializer, PlainValidator, ValidationError

from expert.errors import InputError, did_you_mean, quoted
from expert.files.yaml_reader import YamlMap
from expert.machining.arrays import Floats

LARGEST_NUMBER = 1e100


def _as_array(value: object) -> Floats:
    array = np.asarray(value)
    if array.dtype.kind not in "fiu" or not (np.abs(array) <= LARGEST_NUMBER).all():
        raise ValueError("expected a list of numbers")
    return np.ascontiguousarray(array, dtype=np.float64)


Array = Annotated[Floats, PlainValidator(_as_array), PlainSerializer(lambda array: array.tolist())]


class PlainData(BaseModel):
    """A record that is plain data on disk."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, coerce_numbers_to_str=True, defer_build=True
    )

    @classmethod
    def from_dict(cls, record: object, place: str | None = None) -> Self:
        """The record checked, or an InputError that names the key, and its line if it came from YAML."""
        try:
            return cls.model_validate(record)
        except ValidationError as error:
            raise _first_fault(error, record, place, cls) from None

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(mode="json")


def _first_fault(error: ValidationError, record: object, place: str | None, kind: type[BaseModel]) -> InputError:
    # A misspelt key also leaves the right one missing; report the misspelling.
    fault = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
    path = []
    for step in fault["loc"]:
        if isinstance(record, YamlMap):
            place = record.place(step)
        if (isinstance(record, Mapping) and step in record) or (isinstance(record, list) and isinstance(step, int)):
            path.append(str(step)[:60])
            record = record[step] if isinstance(record, Mapping) or int(step) < len(record) else None  # type: ignore[index]
    last = str(fault["loc"][-1]) if fault["loc"] else ""
    if fault["type"] == "missing":
        return InputError("is missing", ".".join([*path, last]), place)
    if fault["type"] == "extra_forbidden":
        cause = f"is not a known key.{did_you_mean(last, _keys(kind))}"
    elif fault["type"] == "value_error":
        cause = fault["msg"].removeprefix("Value error, ")
    else:
        expected = "keys and values" if fault["type"] in ("model_type", "dict_type") else fault["msg"]
        cause = f"expected {expected.removeprefix('Input should be ')}, got {quoted(fault['input'])}"
    return InputError(cause, ".".join(path) or None, place)


def _keys(kind: type[BaseModel]) -> set[str]:
    """Every key of the records declared beside this one."""
    neighbours = (other for other in PlainData.__subclasses__() if other.__module__ == kind.__module__)
    return {key for other in (kind, *neighbours) for key in other.model_fields}
