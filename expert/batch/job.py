"""Run one job of a batch. An error in the job becomes its result."""

from dataclasses import dataclass
from typing import Any

from expert.advice.recommend import Options, run_pipeline
from expert.batch.parts import ReadPart, answer_part
from expert.errors import InputError
from expert.files.shop import Shop
from expert.operations.jobs.batch_reading import ListedJob
from expert.operations.knowledge import load_knowledge
from expert.results.advice import FORMAT
from expert.results.trace import trace_text

Result = dict[str, Any]


@dataclass(frozen=True)
class BatchSettings:
    """Settings shared by all jobs. `hashes` are those of the knowledge that the batch began with."""

    options: Options
    traced: bool
    hashes: dict[str, str]


@dataclass(frozen=True)
class JobResult:
    """The advice as JSON data with the job's name and place, and the text of its trace if one is wanted."""

    result: Result
    trace: str | None = None


def answer_job(settings: BatchSettings, shop: Shop, listed: ListedJob) -> JobResult:
    """Plan one job. All jobs use the same seed, so the answer is that of `expert recommend`."""
    if load_knowledge(shop).hashes != settings.hashes:
        raise InputError("a worker's rules, catalog or weights are not those that the batch began with")
    head: Result = {"format": FORMAT, "name": listed.name, "place": listed.place}
    head |= {"columns": listed.own_columns} if listed.own_columns else {}
    try:
        if isinstance(listed, ReadPart):
            answer, trace = answer_part(listed, shop, settings.options.seed, settings.traced)
            return JobResult(head | answer, trace)
        advice = run_pipeline(listed.parse(), shop, settings.options).advice
        return JobResult(head | advice.to_dict(), trace_text(advice) if settings.traced else None)
    except InputError as error:
        problem = {"key": error.key or "job", "text": str(error.at(listed.place))}
    except Exception as error:
        cause = f"insert-expert failed on this job ({type(error).__name__}: {error}); please report it"
        problem = {"key": "internal", "text": f"{listed.place}: {cause}"}
    invalid: Result = {"status": "invalid", "job": {"name": listed.name}, "material": None, "plans": []}
    return JobResult({**head, **invalid, "problems": [problem], "notes": []})
