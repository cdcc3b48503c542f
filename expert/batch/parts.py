"""Whole parts among the jobs of a batch."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from expert.errors import InputError
from expert.files.shop import Shop
from expert.machining.wording import listed
from expert.operations.jobs.batch_reading import ListedJob
from expert.results.checksum import file_text

# The geometry is slow to import, and most batches hold no part.
if TYPE_CHECKING:
    from expert.parts.reading import Part


@dataclass(frozen=True, kw_only=True)
class ReadPart(ListedJob):
    """A part with its drawing read, so that a worker needs no file."""

    read: "Part"


def with_part_read(job: ListedJob) -> ListedJob:
    """Read a listed part. Its `entries` are the file's defaults."""
    if job.part is None:
        return job
    from expert.parts.reading import KEYS_OF_ONE_CUT, parse_part

    defaults = {key: entry.value for key, entry in job.entries.items() if key not in KEYS_OF_ONE_CUT}
    try:
        part = parse_part(job.part, job.place, job.folder, defaults)
    except InputError as error:
        return replace(job, fault=error, part=None)
    if unused := [key for key in job.entries if key not in defaults]:
        part = replace(part, notes=(*part.notes, f"A part does not use the default {listed(unused)}."))
    return ReadPart(job.place, job.name, read=part)


def answer_part(job: ReadPart, shop: Shop, seed: int, traced: bool) -> tuple[dict[str, Any], str | None]:
    """The advice as JSON data, and the text of its trace if one is wanted."""
    from expert.parts.planning import run_part

    advice = run_part(job.read, shop, seed).advice
    return advice.to_dict(), file_text(advice.trace()) if traced else None
