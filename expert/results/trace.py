"""A trace read back, and checked for every part that is told or replayed. Parts that it does not know are let be."""

import os
from dataclasses import dataclass
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import ConfigDict, Field

from expert.files.decoding import AnyPath
from expert.files.records import read_record
from expert.machining.arrays import Mask
from expert.results.checksum import FORMAT, KIND, checksum
from expert.trials.plain_data import PlainData

Number = Annotated[float, Field(ge=-1e100, le=1e100)]
Count = Annotated[int, Field(ge=0, le=2**53)]
Bits = Annotated[str, Field(pattern=r"^([0-9a-f]{2})*$")]


class _Part(PlainData):
    model_config = ConfigDict(extra="ignore")


class SearchOptions(_Part):
    top: Count
    search: str
    seed: Count


class JobPart(_Part):
    given: dict[str, Any]
    defaults: dict[str, Number | bool | str | list[Number] | dict[str, Number]]
    assumptions: list[str]


class ScreenPart(_Part):
    fault: str
    removed: Count
    left: Count
    rules_out: Bits


class CatalogPart(_Part):
    inserts: list[str]
    screens: list[ScreenPart]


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


class RulesPart(_Part):
    step: str
    fired: list[Fired]
    narrowing: list[Removal]
    clashes: list[Clash]
    gave_way: list[str]
    left: Count


class Snap(_Part):
    step: str
    searched: dict[str, Number | str]
    snapped: dict[str, Number | str]
    distance: Number


class ObjectivePart(_Part):
    name: str
    weights: dict[str, Number]


class SearchPart(_Part):
    objective: ObjectivePart
    candidates_tried: Count
    best_by_generation: list[Number]
    snaps: list[Snap]
    best_score: Number


class Prediction(_Part):
    inputs: dict[str, Number | bool | str | None]
    output: Number
    basis: str
    flags: list[str]


class Predictions(_Part):
    feed: Prediction
    speed: Prediction


class Change(_Part):
    to: Number
    text: str


class Changes(_Part):
    fn: list[Change]
    vc: list[Change]


class Term(_Part):
    term: str
    weight: Number
    ratio: Number


class CalibrationPart(_Part):
    name: str
    passes_used_on: Count


class StepWorking(_Part):
    step: str
    networks: Predictions
    corrections: Changes
    limits: list[Margin]
    terms: list[Term]
    factors: dict[str, Number]
    score: Number
    calibrations: list[CalibrationPart]


class PlanWorking(_Part):
    rank: Count
    steps: list[StepWorking]


class InsertPart(_Part):
    code: str
    grade: str
    owned_as: str | None


class PassPart(_Part):
    ap_mm: Number
    fn_mm_rev: Number
    vc_m_min: Number
    rpm: Number


class StepPart(_Part):
    operation: str
    insert: InsertPart
    holder: str
    tool_life_min: Number
    ra_um: Number
    passes: Annotated[list[PassPart], Field(min_length=1)]


class ReasonPart(_Part):
    rule: str
    text: str


class PlanPart(_Part):
    rank: Count
    score: Number
    cut_time_min: Number
    cost: Number
    steps: list[StepPart]
    reasons: list[ReasonPart]
    warnings: list[str]
    differs: str | None


class ProblemPart(_Part):
    key: str
    text: str


class AdvisedJob(_Part):
    name: str | None
    units: Literal["metric", "inch"]
    inserts: list[str] | None


class MaterialPart(_Part):
    name: str
    code: str
    iso_group: str


class AdvicePart(_Part):
    job: AdvisedJob
    material: MaterialPart
    plans: list[PlanPart]
    problems: list[ProblemPart]
    notes: list[str]


class Trace(_Part):
    """docs/audits.md describes each part."""

    version: str
    options: SearchOptions
    hashes: dict[str, str]
    job: JobPart
    catalog: CatalogPart
    rules: list[RulesPart]
    search: SearchPart | None
    plans: list[PlanWorking]
    advice: AdvicePart
    blocked: dict[str, list[Blocked]] = Field(default_factory=dict)


@dataclass(frozen=True)
class TraceFile:
    """`record` is the JSON as it stands. `edited` says that it no longer fits its checksum."""

    place: str
    trace: Trace
    record: dict[str, Any]
    edited: bool


def read_trace(path: AnyPath) -> TraceFile:
    """The trace in a file. Anything else is an InputError."""
    place, record = os.fspath(path), read_record(path, KIND, FORMAT)
    return TraceFile(place, Trace.from_dict(record, place), record, record.get("checksum") != checksum(record))


def unpacked(bits: str, count: int) -> Mask:
    """A `rules_out` as a mask over the first `count` inserts.

    >>> unpacked("a0", 3).tolist()
    [True, False, True]
    """
    flags = np.unpackbits(np.frombuffer(bytes.fromhex(bits), np.uint8))[:count].astype(bool)
    return np.concatenate([flags, np.zeros(count - len(flags), bool)])
