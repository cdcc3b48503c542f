"""The keys of a study; docs/trials.md explains each."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from expert.trials.plain_data import PlainData

Number = Annotated[float, Field(ge=-1e15, le=1e15)]
Positive = Annotated[float, Field(gt=0, le=1e15)]
NotNegative = Annotated[float, Field(ge=0, le=1e15)]
GOALS = ("minimize", "maximize", "desirability", "pareto")


class QualityLoss(PlainData):
    """rework_cost * ((value - target)^2 + scatter^2) / tolerance^2. With the defaults, the squared deviation."""

    of: str
    target: Number
    scatter: NotNegative = 0
    tolerance: Positive = 1
    rework_cost: Positive = 1


class Response(PlainData):
    model: str | None = None
    polynomial: str | None = None
    quality_loss: QualityLoss | None = None

    @model_validator(mode="after")
    def _check_one(self) -> Self:
        if [self.model, self.polynomial, self.quality_loss].count(None) != 2:
            raise ValueError("expected one of model, polynomial and quality_loss")
        return self


class Constraint(PlainData):
    """With `safe`, the limit holds for the far end of the model's 90% interval."""

    at_most: Number | None = None
    at_least: Number | None = None
    safe: bool = False

    @model_validator(mode="after")
    def _check_ends(self) -> Self:
        if self.at_most is None and self.at_least is None:
            raise ValueError("expected at_most or at_least")
        if self.at_most is not None and self.at_least is not None and self.at_least > self.at_most:
            raise ValueError(f"at_least {self.at_least:g} lies above at_most {self.at_most:g}")
        return self


class ToolLife(PlainData):
    """The life ends when, along the factor `clock`, the first response reaches its limit."""

    clock: str
    limits: dict[str, Positive] = Field(min_length=1)
    safe: bool = False
    extrapolate: bool = False


class PartPass(PlainData):
    """One pass over a part. `speed` and `feed` name factors; `tool_life` names a response."""

    diameter: str
    length: str
    tool_change_min: NotNegative
    machine_rate: NotNegative | None = None
    edge_cost: NotNegative | None = None
    speed: str | None = None
    feed: str | None = None
    tool_life: str = "tool_life"
    units: Literal["metric", "inch"] = "metric"


class DesirabilityGoal(PlainData):
    """With `worst` on both sides of `best`, the response is wanted on target."""

    worst: Number | tuple[Number, Number]
    best: Number
    weight: Annotated[float, Field(gt=0, le=100)] = 1
    importance: Positive = 1

    @model_validator(mode="after")
    def _check_ends(self) -> Self:
        if isinstance(self.worst, tuple) and not self.worst[0] < self.best < self.worst[1]:
            raise ValueError("best must lie between the two worst values, the lower one first")
        if self.worst == self.best:
            raise ValueError("worst and best must differ")
        return self


def _bare_model_name(value: Any) -> Any:
    return {"model": value} if isinstance(value, str) else value


def _all_minimised(value: Any) -> Any:
    return dict.fromkeys(map(str, value), "minimize") if isinstance(value, list) else value


class StudyFile(PlainData):
    format: int
    name: str = ""
    responses: dict[str, Annotated[Response, BeforeValidator(_bare_model_name)]] = Field(min_length=1, max_length=30)
    bounds: dict[str, list[str]] = Field(default_factory=dict)
    fixed: dict[str, str] = Field(default_factory=dict)
    constraints: dict[str, Constraint] = Field(default_factory=dict)
    tool_life: ToolLife | None = None
    part: PartPass | None = None
    minimize: str | None = None
    maximize: str | None = None
    desirability: dict[str, DesirabilityGoal] | None = None
    pareto: Annotated[dict[str, Literal["minimize", "maximize"]] | None, BeforeValidator(_all_minimised)] = None
    sweep: dict[str, Annotated[list[str], Field(min_length=1, max_length=50)]] = Field(default={}, max_length=1)
    compare: dict[str, dict[str, str]] = Field(default_factory=dict, max_length=50)
    solver: Literal["swarm", "genetic-mesh"] = "swarm"

    @model_validator(mode="after")
    def _check_goal(self) -> Self:
        goals = [goal for goal in GOALS if getattr(self, goal)]
        if len(goals) != 1:
            raise ValueError(f"expected one of {', '.join(GOALS)}; found {' and '.join(goals) or 'none'}")
        if self.pareto and (len(self.pareto) not in (2, 3) or self.sweep):
            raise ValueError("a Pareto front takes two or three responses, and no sweep")
        return self
