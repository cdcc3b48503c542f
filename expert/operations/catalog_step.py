"""What the explained steps of the operations with a `ToolCatalog` share."""

from typing import Any, TypeVar

from expert.operations.explanation.step import ExplainedStep
from expert.operations.tool_choice import equivalents

T = TypeVar("T")


class CatalogStep(ExplainedStep):
    """A step whose tool may have no maker or no grade."""

    # A plunge and a drill slow towards the centre, and a thread's rpm is limited for safety.
    warns_of_slow_speed = False

    def catalog_tool(self, kind: type[T], **values: Any) -> T:
        """The tool as a dataclass of the advice, with other makers' grades for the same work."""
        maker, grade = self.of_tool("maker") or None, self.of_tool("grade") or None
        group = self.context.job.material.iso_group.replace("O", "N")
        near = equivalents(maker, grade, group, self.context.networks.shop) if grade else ()
        return self.tool(kind, maker=maker, grade=grade, equivalents=near, **values)

    def tool_labels(self) -> dict[str, str]:
        return {}
