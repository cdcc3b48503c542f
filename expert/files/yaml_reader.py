"""Read YAML safely: the 1.2 core schema, no duplicate keys, no objects, and the line of every key."""

import os
import re
import unicodedata
from dataclasses import dataclass
from typing import Any

import yaml

from expert.errors import InputError
from expert.files import limits
from expert.files.decoding import AnyPath, read_text

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = {"", "~", "null", "Null", "NULL"}
_BOOLEANS = {"true": True, "True": True, "TRUE": True, "false": False, "False": False, "FALSE": False}
_NUMBER = re.compile(
    r"(?P<whole>[-+]?[0-9]{1,100})"
    r"|(?P<based>0o[0-7]{1,100}|0x[0-9a-fA-F]{1,100})"
    r"|(?P<real>[-+]?(?:\.[0-9]+|[0-9]+(?:\.[0-9]*)?)(?:[eE][-+]?[0-9]+)?)"
    r"|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN)"
)
_PLAIN_TAGS = {None, "!", *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "map", "seq"))}
_MERGE_KEY = "<<"
TOO_MANY_VALUES = f"above the limit of {limits.YAML_VALUES:,} values, with aliases written out"
_TOO_DEEP = f"nested deeper than the limit of {limits.NESTING} levels"


class YamlMap(dict[Any, Any]):
    """A mapping that knows where it and each of its keys were written."""

    def __init__(self, source: str = "", line: int = 1) -> None:
        super().__init__()
        self.source = source
        self.line = line
        self.lines: dict[Any, int] = {}
        self.spellings: dict[Any, str] = {}
        self.repeated: InputError | None = None

    def place(self, key: object = None) -> str:
        """`file:line` of a key, or of the mapping itself."""
        return f"{self.source}:{self.lines.get(key, self.line)}"

    def as_typed(self, key: object) -> Any:
        """A value, but a number as the text it was written in: `1.4310` keeps its zero."""
        return self.spellings.get(key, self[key])


def read_yaml(path: AnyPath, as_text: bool = False) -> Any:
    """The one document of a file, or None if it is empty. With `as_text`, every scalar but null stays text."""
    documents = parse_yaml(read_yaml_text(path), os.fspath(path), as_text)
    if len(documents) > 1:
        raise InputError(f"expected one YAML document, found {len(documents)} separated by ---", place=os.fspath(path))
    return documents[0] if documents else None


def read_yaml_text(path: AnyPath) -> str:
    """Read a YAML file's text, without the Markdown fences and no-break spaces of text pasted from a web page."""
    text = re.sub(r"(?m)^```\w*$", "", read_text(path, limits.YAML_BYTES)).replace("\u00a0", " ")
    return unicodedata.normalize("NFC", text)


def refuse_repeats(value: Any) -> None:
    """Raise for the first key given twice, at any depth, in a value that was parsed with `keep_repeats`."""
    if isinstance(value, YamlMap) and value.repeated:
        raise value.repeated
    for child in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        refuse_repeats(child)


def parse_yaml(text: str, source: str, as_text: bool = False, keep_repeats: bool = False) -> list[Any]:
    """The documents in `text`, which came from `source`. With `keep_repeats`, a key given twice marks its mapping.

    >>> parse_yaml("[no, 1e3, 0402, 1:30]", "traps.yaml")
    [['no', 1000.0, 402, '1:30']]
    """
    try:
        return _Builder(text, source, as_text, keep_repeats).documents()
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, text, source) from None
    except (yaml.YAMLError, UnicodeError):
        control = re.search("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", text)
        line = text.count("\n", 0, control.start() if control else 0) + 1
        raise InputError("the line holds a control code; delete it", place=f"{source}:{line}") from None


def _syntax_error(error: yaml.MarkedYAMLError, text: str, source: str) -> InputError:
    # An unclosed quote or a missing colon is only noticed lines later; the context is where it began.
    began_earlier = any(word in (error.context or "") for word in ("quoted", "flow", "simple key"))
    mark = error.context_mark if began_earlier else error.problem_mark
    lines = text.split("\n")
    number = min(mark.line if mark else 0, len(lines) - 1)
    line = lines[number]
    if "nesting depth" in (error.problem or ""):
        return InputError(_TOO_DEEP, place=f"{source}:{number + 1}")
    if re.match(r" *\t", line):
        hint = "indent with spaces, not tabs"
    elif re.match(r"\s*[\w -]+(:\S|=)", line):
        hint = "write key: value, with a space after the colon"
    else:
        hint = "check the indent, and put text that holds : or # in quotes"
    return InputError(
        f"not valid YAML at {line.strip()[:60]!r} ({error.problem}); {hint}", place=f"{source}:{number + 1}"
    )


@dataclass
class _Anchored:
    value: Any
    size: int
    height: int


class _Builder:
    """Builds values from the parser's events, so that a limit stops it before memory is used up."""

    def __init__(self, text: str, source: str, as_text: bool, keep_repeats: bool) -> None:
        self.next_event = _LOADER(text).get_event
        self.source = source
        self.as_text = as_text
        self.keep_repeats = keep_repeats
        self.anchors: dict[str, _Anchored] = {}
        self.size = 0

    def documents(self) -> list[Any]:
        documents = []
        while not isinstance(event := self.next_event(), yaml.StreamEndEvent):
            if isinstance(event, yaml.DocumentStartEvent):
                documents.append(self.value(self.next_event(), 0))
        return [document for document in documents if document is not None]

    def value(self, event: Any, depth: int) -> Any:
        kind = type(event)
        if kind is yaml.AliasEvent:
            return self.aliased(event, depth)
        if event.tag not in _PLAIN_TAGS:
            raise self.error(f"the tag {event.tag[:60]} is not allowed; put text that starts with ! in quotes", event)
        size_before = self.size
        self.count(1, depth, event)
        if kind is yaml.ScalarEvent:
            value = self.scalar(event)
        elif kind is yaml.MappingStartEvent:
            value = self.mapping(event, depth + 1)
        else:
            value = []
            while type(item := self.next_event()) is not yaml.SequenceEndEvent:
                value.append(self.value(item, depth + 1))
        if event.anchor:
            self.anchors[event.anchor] = _Anchored(value, self.size - size_before, _height(value))
        return value

    def aliased(self, event: Any, depth: int) -> Any:
        anchored = self.anchors.get(event.anchor)
        if anchored is None:
            cause = f"*{event.anchor[:60]} names no finished anchor; put text that starts with * in quotes"
            raise self.error(cause, event)
        self.count(anchored.size, depth + anchored.height, event)
        return anchored.value

    def count(self, values: int, depth: int, event: Any) -> None:
        self.size += values
        if self.size > limits.YAML_VALUES:
            raise self.error(TOO_MANY_VALUES, event)
        if depth > limits.NESTING:
            raise self.error(_TOO_DEEP, event)

    def scalar(self, event: Any) -> Any:
        text: str = event.value
        if event.style or (event.tag and event.tag.endswith(("str", "!"))):
            return text
        if text in _NULLS:
            return None
        if self.as_text:
            return text
        number = _NUMBER.fullmatch(text)
        if number is None:
            return _BOOLEANS.get(text, text)
        if number["whole"] or number["based"]:
            return int(text, 10 if number["whole"] else 0)
        return float(text if number["real"] else text.replace(".", ""))

    def mapping(self, start: Any, depth: int) -> YamlMap:
        mapping = YamlMap(self.source, start.start_mark.line + 1)
        while type(key_event := self.next_event()) is not yaml.MappingEndEvent:
            key = self.value(key_event, depth)
            if isinstance(key, dict | list):
                raise self.error("a key must be a word or a number, not a list or a mapping", key_event)
            if key in mapping:
                cause = f"given twice, first on line {mapping.lines[key]}; keep one"
                mapping.repeated = mapping.repeated or self.error(cause, key_event, str(key))
                if not self.keep_repeats:
                    raise mapping.repeated
            event = self.next_event()
            mapping[key] = value = self.value(event, depth)
            mapping.lines[key] = key_event.start_mark.line + 1
            if type(value) in (int, float) and type(event) is yaml.ScalarEvent:
                mapping.spellings[key] = event.value
        if _MERGE_KEY in mapping:
            _merge(mapping)
        return mapping

    def error(self, cause: str, event: Any, key: str | None = None) -> InputError:
        return InputError(cause, key, f"{self.source}:{event.start_mark.line + 1}")


def _merge(mapping: YamlMap) -> None:
    """Take over the keys of `<<: *anchor` that the mapping does not give itself."""
    merged = mapping.pop(_MERGE_KEY)
    for other in merged if isinstance(merged, list) else [merged]:
        if not isinstance(other, YamlMap):
            raise InputError("expected an alias of a mapping", _MERGE_KEY, mapping.place(_MERGE_KEY))
        mapping.repeated = mapping.repeated or other.repeated
        for key in [key for key in other if key not in mapping]:
            mapping[key], mapping.lines[key] = other[key], other.lines[key]
            if key in other.spellings:
                mapping.spellings[key] = other.spellings[key]


def _height(value: Any) -> int:
    if not isinstance(value, dict | list):
        return 0
    return 1 + max(map(_height, value.values() if isinstance(value, dict) else value), default=0)
