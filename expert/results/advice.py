"""The advice: immutable, metric, and the one thing that every output is rendered from."""

import json
from collections.abc import Callable
from copy import deepcopy
from dataclasses import MISSING, dataclass, field, fields, is_dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, cast

from typing_extensions import TypeVar

from expert.jobs.resolved import ResolvedJob
from expert.results.checksum import with_checksum

if TYPE_CHECKING:
    from expert.results.charts import StepCharts

T = TypeVar("T")
FORMAT = 1
TOPICS = ("tool", "passes", "cutting_data", "size", "setup", "one_insert", "stand_in", "calibration", "observations")
"""What a reason is about, where no rule lies behind it."""


@dataclass(frozen=True)
class Equivalent:
    """Another maker's grade for the same work. `chipbreaker` is None where no source names one."""

    maker: str
    grade: str
    chipbreaker: str | None
    basis: str


@dataclass(frozen=True, kw_only=True)
class Tool:
    """One tool in one grade. `derived` names the figures that are not the maker's own."""

    code: str
    """The ordering code, or a description where none is known."""
    grade: str | None
    maker: str | None
    cutting_material: str
    basis: str
    derived: str
    source: str
    edges: int
    fn_min_mm_rev: float
    fn_max_mm_rev: float
    owned_as: str | None = None
    """The user's own tool, as typed."""
    stand_in: bool = False
    """It is not in the catalog, so its window and its speeds are borrowed."""
    ansi_code: str | None = None
    equivalents: tuple[Equivalent, ...] = ()

    @property
    def current_grade(self) -> str | None:
        """The grade that its maker now sells for the same work, if that is another."""
        return next((one.grade for one in self.equivalents if one.basis == "current grade"), None)


@dataclass(frozen=True, kw_only=True)
class Insert(Tool):
    """A turning or boring tool."""

    grade: str
    shape: str
    nose_angle_deg: float | None
    clearance_deg: float
    chipbreaker: str
    ic_mm: float
    le_mm: float
    thickness_mm: float | None
    re_mm: float
    wiper: bool
    ap_min_mm: float
    ap_max_mm: float


@dataclass(frozen=True)
class Toolholder:
    """A holder or boring bar that fits the lathe. Where no ordering code is known, `code` describes it."""

    code: str
    maker: str | None
    hand: str
    """right or neutral."""
    shank_mm: float
    least_bore_mm: float | None
    source: str


@dataclass(frozen=True)
class Pass:
    """One cut. `diameter_mm` is the diameter that it leaves; in facing, the outer one."""

    diameter_mm: float
    ap_mm: float
    fn_mm_rev: float
    vc_m_min: float
    rpm: float
    force_n: float
    torque_nm: float
    power_kw: float
    time_min: float


@dataclass(frozen=True)
class Predicted:
    """The networks' raw answer, before any rule or limit."""

    fn_mm_rev: float
    vc_m_min: float


ToolT = TypeVar("ToolT", bound=Tool, default=Any, covariant=True)
PassT = TypeVar("PassT", bound=Pass, default=Any, covariant=True)


@dataclass(frozen=True, kw_only=True)
class Step(Generic[ToolT, PassT]):
    """The passes that one tool makes. An operation may add fields to its tool, its passes and its step."""

    operation: str
    insert: ToolT
    holder: str
    entering_angle_deg: float
    tool_life_min: float
    tool_life_range_min: tuple[float, float]
    """Each range is meant to hold nine times in ten."""
    ra_um: float | None
    ra_range_um: tuple[float, float] | None
    promised_ra_um: float | None
    """The expected Ra with its margin: the figure that must meet `ra_max`."""
    predicted: Predicted
    passes: tuple[PassT, ...]
    below_window: bool
    coolant: bool
    constant_rpm: bool
    """Each pass runs at its `rpm`. Otherwise the control holds `set_vc_m_min`, up to `rpm_limit`."""
    set_vc_m_min: float
    rpm_limit: float
    cut_time_min: float
    edges_per_part: float
    toolholder: Toolholder | None = None
    deflection_mm: float | None = None
    bar: str | None = None
    """In boring: steel, carbide or damped."""
    speed_lost_inside_mm: float | None = None
    """In facing: the diameter inside which the cutting speed falls."""

    @property
    def title(self) -> str:
        """What the reports call the step."""
        return self.operation

    @property
    def prepares(self) -> bool:
        """It only opens the way for the next tool, as a centre drill does, and is not one of the job's own steps."""
        return False


@dataclass(frozen=True)
class Reason:
    """A sentence for the machinist, and the rule behind it or one of TOPICS."""

    rule: str
    text: str

    @property
    def from_rule(self) -> bool:
        return self.rule not in TOPICS


@dataclass(frozen=True)
class Problem:
    """What stands in the way of a plan or a program, and what would cure it."""

    key: str
    text: str


class Lazy(Generic[T]):
    """A value that is worked out only when first read or pickled."""

    def __init__(self, make: Callable[[], T]) -> None:
        self._make = make

    @cached_property
    def value(self) -> T:
        return self._make()

    def __getstate__(self) -> dict[str, T]:
        return {"value": self.value}


class _LazyField:
    """A field of a dataclass that takes a value or a `Lazy` one, and always reads as the value."""

    def __init__(self, default: object = MISSING) -> None:
        self._default = default

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __set__(self, instance: object, value: object) -> None:
        vars(instance)[self._name] = value

    def __get__(self, instance: object, owner: type) -> object:
        # `dataclass` asks the class for the default.
        value = self._default if instance is None else vars(instance)[self._name]
        return value.value if isinstance(value, Lazy) else value


# Both are typed as the value, which is all that a reader of the field sees.
_lazy_field: Callable[..., Any] = _LazyField


def when_read(make: Callable[[], T]) -> T:
    """For the text fields of a `Plan`: the value, worked out when the field is first read."""
    return cast(T, Lazy(make))


@dataclass(frozen=True)
class Plan:
    """One way to do the whole job. `differs` says how a runner-up compares with the first plan."""

    rank: int
    score: float
    cut_time_min: float
    cost: float
    steps: tuple[Step, ...]
    reasons: tuple[Reason, ...] = _lazy_field()
    warnings: tuple[str, ...] = _lazy_field()
    """Each one asks the machinist to act."""
    differs: str | None = _lazy_field(None)
    stops: tuple[Problem, ...] = ()
    """Why the plan must not be run as the work is set up. No program is written while there is one."""
    notes: tuple[str, ...] = _lazy_field(())
    """Where the plan's data came from."""

    @property
    def main_steps(self) -> tuple[Step, ...]:
        """One for each of the job's own steps, whichever the plan."""
        return tuple(step for step in self.steps if not step.prepares)


@dataclass(frozen=True)
class Advice:
    """The answer to one job. `status` is `ok` with plans, or `infeasible` with problems."""

    status: str
    plans: tuple[Plan, ...]
    problems: tuple[Problem, ...]
    notes: tuple[str, ...]
    """What was assumed, and whatever else concerns every plan."""
    job: ResolvedJob
    _trace: Lazy[str] = field(repr=False, compare=False)
    _blocked: Lazy[dict[str, Any]] = field(repr=False, compare=False)
    _charts: "Lazy[tuple[tuple[StepCharts | None, ...], ...]]" = field(repr=False, compare=False)

    @property
    def charts(self) -> "tuple[tuple[StepCharts | None, ...], ...]":
        """For each step of each plan, what the set-up sheet draws."""
        return self._charts.value

    def to_dict(self) -> dict[str, Any]:
        """The advice as JSON data."""
        return {
            "format": FORMAT,
            "status": self.status,
            "job": self.job.to_dict(),
            "material": self.job.material.to_dict(),
            **{name: plain(part) for name, part in self.job.advice_parts().items()},
            "plans": plain(self.plans),
            "problems": plain(self.problems),
            "notes": list(self.notes),
        }

    def trace(self) -> dict[str, Any]:
        """The advice and the calculation behind it, as JSON data."""
        return with_checksum({**json.loads(self._trace.value), "advice": self.to_dict()})

    def full_trace(self) -> dict[str, Any]:
        """The trace as a file holds it: also what stops each tool that has no plan."""
        return with_checksum(self.trace() | {"blocked": deepcopy(self._blocked.value)})


def plain(value: Any) -> Any:
    """Dataclasses and tuples as dicts and lists. Quicker than `dataclasses.asdict`, which copies every number."""
    if isinstance(value, tuple):
        return [plain(item) for item in value]
    if is_dataclass(value):
        return {part.name: plain(getattr(value, part.name)) for part in fields(value)}
    return value
