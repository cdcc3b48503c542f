"""What the code of a grooving, threading or drilling tool says."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class ToolCode:
    """`values` holds the sizes in the code, metric and named as in the advice. `parts` explains it, label by label."""

    kind: str
    """Completes "it is a ...": `threading insert`."""
    code: str
    grade: str | None = None
    maker: str | None = None
    values: Mapping[str, Any] = field(default_factory=dict)
    parts: tuple[tuple[str, str], ...] = ()
    """Lengths are written in mm, and converted where they are shown."""

    def to_dict(self) -> dict[str, Any]:
        """The JSON of `expert insert`."""
        named = {"kind": self.kind, "code": self.code, "grade": self.grade, "maker": self.maker}
        return {**named, **self.values, "parts": dict(self.parts)}
