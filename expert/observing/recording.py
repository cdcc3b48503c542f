"""Record cuts in the shop folder, and say what the advice makes of them."""

import hashlib
import json
import os
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

from expert.advice.recommend import Options, plan_job
from expert.errors import InputError, did_you_mean
from expert.files.decoding import AnyPath
from expert.files.headers import split_unit
from expert.files.records import read_json
from expert.files.remarks import remark
from expert.files.shop import Shop, open_shop
from expert.files.tables import stream_table
from expert.machining.wording import listed
from expert.observing.cuts import MadeCut, made_cuts
from expert.observing.entries import OWN_KEYS, Findings, job_keys, own_key, read_findings, stated_findings
from expert.operations.jobs.entries import read_entries
from expert.operations.jobs.job import Job
from expert.operations.jobs.keys import JOB_KEYS, job_key, parse_value
from expert.operations.jobs.own_columns import key_header, own_columns
from expert.operations.jobs.reading import read_job, with_own_units
from expert.operations.jobs.resolving import resolve
from expert.operations.knowledge import Knowledge, load_knowledge
from expert.operations.observed import set_up_of, tool_columns, up_to_date, work_of
from expert.operations.registry import operation_for
from expert.operations.textbook import cut_as_made, textbook_of
from expert.results.checksum import KIND as TRACE_KIND
from expert.trials.observations.records import FORMAT, Observation, UsedTool
from expert.trials.observations.settings import CHATTER, FILE
from expert.trials.observations.store import add_observations, change_observations, load_observations

if TYPE_CHECKING:
    from expert.results.trace_files import TraceFile

MOST_ROWS = 50_000
_SIZES = ("start_diameter", "final_diameter", "length")
# Life, Ra and force do not depend on the size of the bar, so a cut that states none is given this one.
_ANY_DIAMETER_MM, _ANY_LENGTH_MM = 60, 40


@dataclass(frozen=True)
class Recorded:
    """What was stored. `notes` say what was assumed, and `advice` what the job's advice now makes of it."""

    observations: tuple[Observation, ...]
    notes: tuple[str, ...]
    advice: tuple[str, ...] = ()
    units: str = "metric"

    def to_dict(self) -> dict[str, Any]:
        """JSON data. The observations are metric."""
        observations = [one.to_dict() for one in self.observations]
        return {"format": FORMAT, "observations": observations, "notes": [*self.notes], "advice": [*self.advice]}


def observe(entry: Mapping[str, Any], shop: Shop, file: AnyPath | None = None) -> Recorded:
    """Record one cut. `entry` has job keys and OWN_KEYS, and overrides `file`, which is a job or a trace."""
    shop.path_to_write(FILE)
    trace = _trace_in(file)
    job, observations, notes = _observations(
        entry, load_knowledge(shop), None if trace else file, trace, os.urandom(9).hex()
    )
    add_observations(observations, shop)
    advice = _advice_now(job, load_knowledge(open_shop(shop.folder)))
    return Recorded(tuple(observations), tuple(notes), advice, job.units)


def observe_table(
    path: AnyPath, shop: Shop, shared: Mapping[str, Any] | None = None, file: AnyPath | None = None
) -> Recorded:
    """Record every row of a table, or none if one is bad. `shared` and `file` give what a row leaves out.

    Rows that were recorded before are left out, so a log that grows can be read again.
    """
    shop.path_to_write(FILE)
    knowledge, trace, units = load_knowledge(shop), _trace_in(file), "metric"
    stored, seen = {one.id for one in load_observations(shop)}, Counter[str]()
    shared = {key: value for key, value in (shared or {}).items() if value is not None}
    source = Path(file).read_bytes().hex() if file and Path(file).is_file() else ""
    new: list[Observation] = []
    notes, repeats = [], 0
    for place, cells, others in _rows(path):
        stated = {own_key(header) or job_key(header) for header in cells}
        entry = {key: value for key, value in shared.items() if (own_key(key) or job_key(key)) not in stated} | cells
        seen[text := json.dumps([entry, others], sort_keys=True, default=str)] += 1
        name = f"{text} {seen[text]} {source}"
        if _id(name, 0) in stored:
            repeats += 1
            continue
        try:
            job, observations, said = _observations(entry, knowledge, None if trace else file, trace, name)
        except InputError as error:
            raise InputError(f"{error.cause.rstrip('.')}. Nothing was recorded.", error.key, place) from None
        units = job.units
        new += observations
        notes += said
    if not seen:
        raise InputError("the table holds no cut", place=os.fspath(path))
    if repeats:
        notes.append(f"Left out, as they were recorded before: {repeats:,} of the {seen.total():,} rows.")
    return Recorded(tuple(add_observations(new, shop)), tuple(dict.fromkeys(notes)), units=units)


def refresh_observations(shop: Shop) -> int:
    """Store today's textbook forecasts, so that advice need not work them out. Count the cuts that changed."""
    renewed = {one.id: now for one in load_observations(shop) if (now := up_to_date(one, shop)) is not one}
    change_observations(lambda stored: [renewed.get(one.id, one) for one in stored], shop)
    return len(renewed)


def _rows(path: AnyPath) -> Iterator[tuple[str, dict[str, str], list[str]]]:
    """Each row's place, its cells that are not empty, and those in the shop's own columns."""
    head, records = stream_table(path, [*JOB_KEYS, *OWN_KEYS])
    place, names = f"{head.path}:{head.header_line}", [name for name in head.names if name]
    own = own_columns(name for name in names if not own_key(name))
    for name in own:
        if hint := did_you_mean(split_unit(name)[0], [key for key in OWN_KEYS if "_" in key]):
            raise InputError(f"is not a known column.{hint}", name[:60], place)
    if own:
        remark(head.path, f"not keys of a job or an observation, so not read: {', '.join(own)}")
    keys = {name: key_header(name) for name in names if name not in own}
    read_entries(job_keys(dict.fromkeys(keys.values(), "")), place)
    for count, record in enumerate(records, 1):
        if record.fault:
            raise record.fault
        if count > MOST_ROWS:
            raise InputError(f"above the limit of {MOST_ROWS:,} rows", place=head.path)
        cells = {key: record.cells[name] for name, key in keys.items() if record.cells[name]}
        yield record.place, cells, [record.cells[name] for name in own]


def _trace_in(file: AnyPath | None) -> "TraceFile | None":
    record = read_json(file) if file and Path(file).suffix.lower() == ".json" else None
    if not file or not isinstance(record, dict) or record.get("kind") != TRACE_KIND:
        return None
    # Imported only when needed, since building the schema of a trace takes time.
    from expert.results.trace_files import read_trace

    return read_trace(file)


def _observations(
    entry: Mapping[str, Any], knowledge: Knowledge, file: AnyPath | None, trace: "TraceFile | None", name: str
) -> tuple[Job, list[Observation], list[str]]:
    """`name` is any text that no other cut has; the ids are made from it."""
    keys = {header: value for header, value in job_keys(entry).items() if value is not None}
    stated, changed = stated_findings(entry), read_entries(keys)
    if len(speeds := {"vc", "rpm"} - changed.keys()) == 1:
        # The speed that was run replaces the file's, in either form.
        keys = {speeds.pop(): ""} | keys
    made_up = {} if file or trace else _any_bar({key: one.value for key, one in changed.items()})
    job = _traced_job(trace, keys) if trace else read_job(file, keys | made_up)
    findings = read_findings(stated, job.units, knowledge.shop)
    if made_up and findings.symptom == CHATTER:
        raise InputError(
            "is missing; chatter depends on the set-up, so give the sizes of the work", next(iter(made_up))
        )
    resolved = resolve(job, knowledge.shop)
    observations, notes = [], []
    for number, cut in enumerate(made_cuts(resolved, findings, knowledge, trace, list(changed))):
        one = _observation(job, cut, findings, knowledge, _id(name, number))
        observations.append(one)
        if cut.assumed:
            notes.append(f"Taken from today's advice for the job: {listed(cut.assumed)}. Give any that differed.")
        if one.tool.grade_assumed:
            notes.append(f"No grade of the catalog is named, so the cut counts for any {one.tool.code}.")
        if "ra" in one.measured and not one.teaches("ra"):
            why = "the cut chattered" if one.symptom == CHATTER else f"there is no forecast of it in {job.feature}"
            notes.append(f"The Ra is kept, but changes no advice: {why}.")
    return job, observations, list(dict.fromkeys(notes))


def _observation(job: Job, cut: MadeCut, findings: Findings, knowledge: Knowledge, id_: str) -> Observation:
    resolved = resolve(job, knowledge.shop)
    grade = _grade_assumed_before(cut.code, knowledge.shop) if cut.grade is None else cut.grade
    cuts = cut_as_made(resolved, cut.step, cut.code, grade, cut.held, knowledge, any_grade=cut.grade is None)
    setting, textbook = textbook_of(cuts, knowledge)
    row = cuts.problem.context.offers.take(cuts.problem.rows)
    tool = {key: values.item(0) for key, values in tool_columns(row).items()}
    assumed = cut.grade is None or bool(row.row(0).get("stand_in"))
    return Observation(
        id=id_,
        recorded=datetime.now(UTC).isoformat(timespec="seconds"),
        job=job.given,
        operation=operation_for(job.feature).name,
        step=cut.step,
        work=work_of(resolved.material),
        tool=UsedTool(**tool, grade_assumed=assumed),
        set_up=set_up_of(resolved),
        setting=setting,
        measured=cut.measured,
        symptom=cut.symptom,
        note=findings.note,
        textbook=textbook,
    )


def _grade_assumed_before(code: str, shop: Shop) -> str | None:
    tools = (one.tool for one in reversed(load_observations(shop)))
    return next((tool.grade for tool in tools if tool.grade_assumed and tool.code == code), None)


def _traced_job(trace: "TraceFile", keys: Mapping[str, Any]) -> Job:
    given, changed = read_entries(trace.trace.job.given, trace.place), read_entries(keys)
    if "units" in changed:
        given = with_own_units(given | ({} if "units" in given else read_entries({"units": "metric"})))
    replaced = {"vc", "rpm"} if changed.keys() & {"vc", "rpm"} else set()
    return Job.from_entries({key: one for key, one in given.items() if key not in replaced} | changed, trace.place)


def _any_bar(keys: Mapping[str, Any]) -> dict[str, str]:
    """Sizes for a plain turning cut that states its depth, and none of them."""
    if "ap" not in keys or keys.keys() & {"feature", *_SIZES}:
        return {}
    ap_mm = parse_value("ap", keys["ap"], parse_value("units", keys.get("units", "metric")))
    sizes_mm = (_ANY_DIAMETER_MM + 2 * ap_mm, _ANY_DIAMETER_MM, _ANY_LENGTH_MM)
    return {key: f"{size_mm:.6f} mm" for key, size_mm in zip(_SIZES, sizes_mm, strict=True)}


def _id(name: str, number: int) -> str:
    return hashlib.sha256(f"{name} {number}".encode(errors="replace")).hexdigest()[:10]


def _advice_now(job: Job, knowledge: Knowledge) -> tuple[str, ...]:
    """What the best plan for the job says of the shop's cuts, with the speed and feed set free."""
    resolved = replace(resolve(job, knowledge.shop), fn=None, vc=None, rpm=None)
    plans = plan_job(resolved, knowledge, Options(top=1)).advice.plans
    return tuple(reason.text for plan in plans for reason in plan.reasons if reason.rule == "observations")
