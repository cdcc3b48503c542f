"""The header of a trace, with a checksum that shows an edit, and the text of its file."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

KIND = "trace"
FORMAT = 1


def with_checksum(content: Mapping[str, Any]) -> dict[str, Any]:
    """Add the kind, format and checksum to a trace's content."""
    record = {"kind": KIND, "format": FORMAT, "checksum": None, **content}
    return record | {"checksum": checksum(record)}


def checksum(record: Mapping[str, Any]) -> str:
    """Hash a record without its checksum. Layout, order of keys and 2 against 2.0 do not count.

    >>> checksum({"a": 2, "b": 1}) == checksum({"b": 1.0, "a": 2.0, "checksum": ""}) != checksum({"a": 3, "b": 1})
    True
    """
    content = json.loads(json.dumps({key: record[key] for key in record if key != "checksum"}), parse_int=float)
    return "sha256:" + hashlib.sha256(json.dumps(content, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def file_text(record: Mapping[str, Any]) -> str:
    """The text of a trace file, of a job or of a part."""
    return json.dumps(record, indent=1, allow_nan=False) + "\n"
