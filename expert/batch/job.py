"""One job of a batch, wherever it runs. Whatever goes wrong with it becomes its own result."""

from dataclasses import dataclass
from typing import Any

from expert.advice.recommend import Options, run_pipeline
from expert.audit.trace_writing import trace_text
from expert.errors import InputError
from expert.files.shop import Shop
from expert.jobs.batch_reading import ListedJob
from expert.operations.knowledge import load_knowledge
from expert.results.advice import FORMAT

Result = dict[str, Any]


@dataclass(frozen=True)
class BatchSettings:
    """What holds for every job. `hashes` are those of the knowledge that the batch began with."""

    options: Options
    traced: bool
    hashes: dict[str, str]


@dataclass(frozen=True)
class JobResult:
    """The advice as JSON data with the job's name and place, and the text of its trace if one is wanted."""

    result: Result
    trace: str | None = None


def answer_job(order: BatchSettings, shop: Shop, listed: ListedJob) -> JobResult:
    """Every job has the same seed, so its answer is that of `expert recommend`, wherever it stands."""
    if load_knowledge(shop).hashes != order.hashes:
        raise InputError("a worker's rules, catalog or weights are not those that the batch began with")
    try:
        consultation = run_pipeline(listed.parse(), shop, order.options)
        result = {"format": FORMAT, "name": listed.name, "place": listed.place} | consultation.advice.to_dict()
        return JobResult(result, trace_text(consultation) if order.traced else None)
    except InputError as error:
        return _invalid(listed, error.key or "job", str(error.at(listed.place)))
    except Exception as error:
        cause = f"insert-expert failed on this job ({type(error).__name__}: {error}); please report it"
        return _invalid(listed, "internal", f"{listed.place}: {cause}")


def _invalid(listed: ListedJob, key: str, text: str) -> JobResult:
    head = {"format": FORMAT, "name": listed.name, "place": listed.place, "status": "invalid"}
    rest = {"material": None, "plans": [], "problems": [{"key": key, "text": text}], "notes": []}
    return JobResult(head | {"job": {"name": listed.name}} | rest)
