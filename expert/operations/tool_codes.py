"""Read the code of any tool that is not a turning insert, by asking each operation."""

from collections.abc import Iterator

from expert.operations.registry import OPERATIONS
from expert.operations.tool_catalog import ToolCatalog
from expert.results.tool_code import ToolCode

_LONGEST_CODE = 120


def tool_catalogs() -> Iterator[ToolCatalog]:
    """The catalog of each operation that has one of its own."""
    return (catalog for operation in OPERATIONS if (catalog := getattr(operation.tools, "CATALOG", None)))


def read_tool_code(text: str) -> ToolCode | None:
    """What some operation makes of a code. None if none knows it."""
    readings = (catalog.read_code(text) for catalog in tool_catalogs() if len(text) <= _LONGEST_CODE)
    return next(filter(None, readings), None)
