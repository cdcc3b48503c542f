"""The schema of a trace, used both to write and to read one. docs/audits.md describes each part.

Unknown keys are kept. A key added here needs a default, so that stored traces still open.
Import this module only where a trace is needed: building its models would slow a cold start.
"""

from typing import Annotated, Any, Literal, get_type_hints

import numpy as np
from pydantic import ConfigDict, Field, GetPydanticSchema, create_model

from expert.machining.arrays import Mask
from expert.materials.lookup import Material
from expert.results.advice import Advice, Insert, Pass, Plan, Problem, Reason, Step
from expert.results.checksum import file_text
from expert.trials.plain_data import PlainData

Number = Annotated[float, Field(ge=-1e100, le=1e100)]
# A whole number stays whole, so that 190 is not written as 190.0.
Value = Number | Annotated[int, Field(ge=-(2**53), le=2**53)]
Count = Annotated[int, Field(ge=0, le=2**53)]
Bits = Annotated[str, Field(pattern=r"^([0-9a-f]{2})*$")]
RELAXATIONS = ("light", "torn", "below_window", "waive")
"""What a step may give up: the fields of `Relaxation`, as `gave_way` names them."""


class _Part(PlainData):
    model_config = ConfigDict(extra="allow", validate_by_name=True)

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(by_alias=True, exclude_unset=True)


class SearchOptions(_Part):
    top: Count
    search: str
    seed: Count


class JobPart(_Part):
    given: dict[str, Any]
    resolved: dict[str, Any]
    defaults: dict[str, Value | bool | str | list[Value | str] | dict[str, Value]]
    assumptions: list[str]


class Screen(_Part):
    key: str
    fault: str
    removed: Count
    left: Count
    rules_out: Bits


class CatalogPart(_Part):
    offered: Count
    screens: list[Screen]
    inserts: list[str]


class Fired(_Part):
    rule: str
    text: str
    source: str
    facts: dict[str, Any]
    effects: dict[str, Any]


class Removal(_Part):
    rule: str
    removed: Count
    left: Count
    rules_out: Bits


class Clash(_Part):
    kind: str
    winners: list[str]
    loser: str
    text: str


class Bound(_Part):
    limit: str
    side: Literal["at_most", "at_least"]
    value: Number
    bound: Number
    rule: str | None


class Margin(Bound):
    margin: Number


class Blocked(Bound):
    insert: Count

    def to_dict(self) -> dict[str, Any]:
        return {"insert": self.insert} | super().to_dict()


class RulesPart(_Part):
    step: str
    facts: dict[str, Any]
    fired: list[Fired]
    narrowing: list[Removal]
    clashes: list[Clash]
    gave_way: list[str]
    left: Count


class Snap(_Part):
    step: str
    searched: dict[str, Value | str | None]
    snapped: dict[str, Value | str | None]
    distance: Value


class ObjectivePart(_Part):
    name: str
    weights: dict[str, Value]


class SearchPart(_Part):
    objective: ObjectivePart
    candidates_tried: Count
    best_by_generation: list[Number]
    snaps: list[Snap]
    best_score: Number
    step_shares: list[Number]
    second_tool_burden: Number


class Prediction(_Part):
    inputs: dict[str, Value | bool | str | None]
    output: Value | None
    basis: str
    rows: list[str] = Field(default_factory=list)
    flags: list[str]


class Correction(_Part):
    before: Number = Field(validation_alias="from", serialization_alias="from")
    to: Number
    cause: str
    text: str


class Term(_Part):
    term: str
    weight: Number
    ratio: Number


class CalibrationPart(_Part):
    name: str
    response: str
    unfit: bool
    tested_range: str
    passes_used_on: Count


class LearntPart(_Part):
    """A forecast without and with the shop's observations, and the likeness and trust of each one, by its id."""

    response: str
    textbook: Number
    learnt: Number
    likeness: dict[str, Number]
    trust: dict[str, Number]


class StepTrace(_Part):
    """`networks` is keyed by feed and speed, and `corrections` by fn and vc. An operation may leave any out."""

    step: str
    networks: dict[str, Prediction]
    corrections: dict[str, list[Correction]]
    limits: list[Margin]
    terms: list[Term]
    factors: dict[str, Number]
    score: Number
    calibrations: list[CalibrationPart]
    observations: list[LearntPart] = Field(default_factory=list)
    symptoms: list[str] = Field(default_factory=list)


class PlanTrace(_Part):
    rank: Count
    steps: list[StepTrace]


class Calculation(_Part):
    """How the advice was reached."""

    version: str
    options: SearchOptions
    hashes: dict[str, str]
    job: JobPart
    catalog: CatalogPart
    rules: list[RulesPart]
    search: SearchPart | None
    plans: list[PlanTrace]


def _only(kind: type, names: str, **others: Any) -> Any:
    """Read a class of the advice with only the named fields, in their own types, and `others` in the types given.

    The remaining fields differ between operations and versions, so an explanation must not use them.
    """
    hints, checked = get_type_hints(kind), {float: Number, int: Count}
    fields: dict[str, Any] = {name: checked.get(hints[name], hints[name]) for name in names.split()} | others
    model = create_model(kind.__name__, __base__=_Part, **fields)
    return GetPydanticSchema(lambda _, schema_of: schema_of(model))


_Insert = Annotated[Insert, _only(Insert, "code owned_as", grade=str | None)]
_Passes = Annotated[list[Annotated[Pass, _only(Pass, "ap_mm fn_mm_rev vc_m_min rpm")]], Field(min_length=1)]
_Step = Annotated[
    Step,
    _only(Step, "operation holder", insert=_Insert, passes=_Passes, tool_life_min=Number | None, ra_um=Number | None),
]
_Reason = Annotated[Reason, _only(Reason, "rule text")]
_Plan = Annotated[
    Plan,
    _only(Plan, "rank score cut_time_min cost differs", steps=list[_Step], reasons=list[_Reason], warnings=list[str]),
]


class AdvisedJob(_Part):
    name: str | None
    units: Literal["metric", "inch"]
    inserts: list[str] | None


class AdvicePart(_Part):
    job: AdvisedJob
    material: Annotated[Material, _only(Material, "name code iso_group")]
    plans: list[_Plan]
    problems: list[Annotated[Problem, _only(Problem, "key text")]]
    notes: list[str]


class Trace(Calculation):
    advice: AdvicePart
    blocked: dict[str, list[Blocked]] = Field(default_factory=dict)


class PartOptions(_Part):
    seed: Count


class PartSummary(_Part):
    name: str | None
    units: Literal["metric", "inch"]
    problems: list[Annotated[Problem, _only(Problem, "key text")]]
    reasons: list[_Reason]


class PartTrace(_Part):
    """The trace of a whole part. `jobs` has the trace of each cut."""

    version: str
    hashes: dict[str, str]
    part: dict[str, Any]
    options: PartOptions
    read_notes: list[str]
    jobs: list[Trace] = Field(default_factory=list)
    advice: PartSummary


def trace_text(advice: Advice) -> str:
    """Write the text of a trace file. The same job, options and knowledge give the same text."""
    return file_text(advice.full_trace())


def packed(mask: Mask) -> str:
    """Write a mask in hexadecimal, one bit an insert, which keeps the trace of a large catalog small."""
    return np.packbits(mask).tobytes().hex()


def unpacked(bits: str, count: int) -> Mask:
    """Read a packed mask of `count` inserts.

    >>> unpacked("a0", 3).tolist()
    [True, False, True]
    """
    return np.unpackbits(np.frombuffer(bytes.fromhex(bits).ljust(count // 8 + 1, b"\0"), np.uint8))[:count].astype(bool)
