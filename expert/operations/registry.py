"""The operations, and the features that each one plans. No other module names an operation."""

from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any, cast

if TYPE_CHECKING:
    from expert.operations.interface.job import JobModule
    from expert.operations.interface.output import DiagramModule, DrawingModule, ToolpathModule
    from expert.operations.interface.planning import ExplainModule, ProblemModule, ToolsModule
    from expert.rules.scope import Vocabulary


@dataclass(frozen=True)
class Operation:
    """A folder of `expert/operations`. Each of its modules is imported on first use, so that commands start quickly."""

    name: str
    features: tuple[str, ...]
    uses_inserts: bool = True
    """False where a tool is bought for each size, so that a kit of inserts leaves it out."""

    @property
    def job(self) -> "JobModule":
        return cast("JobModule", self._module("job"))

    @property
    def vocabulary(self) -> "Vocabulary":
        return cast("Vocabulary", self._module("vocabulary").VOCABULARY)

    @property
    def tools(self) -> "ToolsModule":
        return cast("ToolsModule", self._module("tools"))

    @property
    def problem(self) -> "ProblemModule":
        return cast("ProblemModule", self._module("problem"))

    @property
    def explain(self) -> "ExplainModule":
        return cast("ExplainModule", self._module("explain"))

    @property
    def toolpath(self) -> "ToolpathModule":
        return cast("ToolpathModule", self._module("toolpath"))

    @property
    def drawing(self) -> "DrawingModule":
        return cast("DrawingModule", self._module("drawing"))

    @property
    def diagram(self) -> "DiagramModule":
        return cast("DiagramModule", self._module("diagram"))

    def _module(self, name: str) -> Any:
        return import_module(f"expert.operations.{self.name}.{name}")


OPERATIONS = (
    Operation("turning", ("external", "facing", "boring", "profiling")),
    Operation("grooving", ("parting", "grooving")),
    Operation("threading", ("threading",)),
    Operation("drilling", ("drilling",), uses_inserts=False),
)
_BY_FEATURE = {feature: operation for operation in OPERATIONS for feature in operation.features}
FEATURES = tuple(_BY_FEATURE)


def operation_for(feature: str) -> Operation:
    """The operation that plans a feature. An unknown feature raises `KeyError`."""
    return _BY_FEATURE[feature]
