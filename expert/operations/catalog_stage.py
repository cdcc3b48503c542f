"""The search problem and the explained step of an operation that has a `ToolCatalog`."""

from functools import cached_property
from typing import Any, ClassVar, TypeVar

from expert.machining.arrays import Floats, Ints
from expert.operations.explanation.step import ExplainedStep
from expert.operations.stage import Stage
from expert.operations.tool_catalog import ToolCatalog, ToolSpeeds
from expert.operations.tool_choice import equivalents

T = TypeVar("T")


class CatalogStage(Stage):
    """A step whose speeds come from its catalog's tables. It predicts no roughness."""

    CATALOG: ClassVar[ToolCatalog]
    leaves_finish = False

    @cached_property
    def tool_speeds(self) -> ToolSpeeds:
        return self.CATALOG.speeds(self.context.offers, self.context.job.material, self.context.networks)

    def catalog_feeds(self) -> Floats:
        return self.column("fn_rec_mm_rev")

    def catalog_speeds(self, position: Ints, fn: Floats) -> Floats:
        return self.tool_speeds.read(self.rows[position], fn)


class CatalogStep(ExplainedStep):
    """A step whose tool may have no maker or no grade."""

    problem: CatalogStage
    # A plunge and a drill slow towards the centre, and a thread's rpm is limited for safety.
    warns_of_slow_speed = False

    def ask_networks(self) -> dict[str, dict[str, Any]]:
        return {"speed": self.problem.tool_speeds.explain(self.row, self.fn)}

    def catalog_tool(self, kind: type[T], **values: Any) -> T:
        """The tool as a dataclass of the advice, with other makers' grades for the same work."""
        maker, grade = self.of_tool("maker") or None, self.of_tool("grade") or None
        group = self.context.job.material.iso_group.replace("O", "N")
        # A grade that no chart lists is placed by the maker's grade whose speeds it takes.
        names = (grade, self.of_tool("speeds")) if maker and grade else (grade,) if grade else ()
        near = next(filter(None, (equivalents(maker, name, group, self.context.networks.shop) for name in names)), ())
        return self.tool(kind, maker=maker, grade=grade, equivalents=near, **values)

    def tool_labels(self) -> dict[str, str]:
        return {}
