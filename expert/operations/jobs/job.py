"""A job as its user stated it: every value read and checked, and no default filled in."""

from collections.abc import Mapping
from copy import deepcopy
from typing import TYPE_CHECKING, Any, Self

from pydantic import BaseModel, ConfigDict, PrivateAttr, create_model

from expert.errors import InputError, errors_at
from expert.jobs.tolerances import aimed_at_middle, written_tolerance
from expert.jobs.values import MaterialName, StatedHardness
from expert.operations.jobs.entries import Entry, read_entries
from expert.operations.jobs.keys import DEFAULT_FEATURE, JOB_CLASSES, JOB_KEYS, job_key, parse_value
from expert.operations.jobs.mixed_units import ra_in_microinches


def _field(key: str) -> Any:
    """The type and default of a key in the model. The material and its hardness are text until they are looked up."""
    spec = JOB_KEYS[key]
    type_ = str if isinstance(spec, MaterialName | StatedHardness) else spec.type
    if key == "material" or all(key in job_class.required for job_class in JOB_CLASSES.values()):
        return type_, ...
    return type_ if spec.unstated is not None else type_ | None, spec.unstated


if TYPE_CHECKING:

    class _Keys(BaseModel):
        def __getattr__(self, key: str) -> Any: ...

else:
    _CONFIG = ConfigDict(frozen=True, extra="forbid", defer_build=True)
    _Keys = create_model("_Keys", __config__=_CONFIG, **{key: _field(key) for key in JOB_KEYS})


class Job(_Keys):
    """A job for the lathe. Quantities are held in metric; `given` has the keys as they were written.

    >>> job = Job(material="4140", start_diameter="2 in", final_diameter=45, length=100)
    >>> job.start_diameter, job.given["start_diameter"]
    (50.8, '2 in')
    """

    _entries: dict[str, Entry] = PrivateAttr()

    def __init__(self, /, **keys: Any) -> None:
        self._fill(read_entries(keys), None)

    @classmethod
    def from_entries(cls, entries: dict[str, Entry], place: str | None = None) -> Self:
        """The job that these entries state. `place` is named where a key is missing."""
        job = cls.__new__(cls)
        job._fill(entries, place)
        return job

    def _fill(self, entries: dict[str, Entry], place: str | None) -> None:
        try:
            units = parse_value("units", entries["units"].value) if "units" in entries else "metric"
            with errors_at("ra_max"):
                inch = {"ra_max": "inch"} if ra_in_microinches({key: one.value for key, one in entries.items()}) else {}
            values = {key: parse_value(key, entry.value, inch.get(key, units)) for key, entry in entries.items()}
            job_class = JOB_CLASSES[values.get("feature", DEFAULT_FEATURE)]
            for key in ("material", *job_class.required):
                if key not in values:
                    meaning = JOB_KEYS[key].meaning
                    raise InputError(f"is missing ({meaning[0].lower()}{meaning[1:]})", key)
            if "rpm" in values and "vc" in values:
                raise InputError("rpm and vc both hold the speed; give only one", "rpm")
            if "final_diameter" in entries:
                values |= written_tolerance(values, entries["final_diameter"].value, units)
            job_class.check(values if "tolerance" in job_class.unused else aimed_at_middle(values), units)
        except InputError as error:
            raise error.at(entries[error.key].place if error.key in entries else place) from None
        # The values are already checked, and building pydantic's validator would add 50 ms to a cold start.
        self.__setstate__(self.model_construct(**values).__getstate__())
        self._entries = entries

    @property
    def given(self) -> dict[str, Any]:
        """The keys as they were written, fit for JSON. They parse back to the same job."""
        return {key: deepcopy(entry.value) for key, entry in self._entries.items()}

    @property
    def places(self) -> dict[str, str]:
        """The file and line of each key that came from a file."""
        return {key: entry.place for key, entry in self._entries.items() if entry.place}

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """The same job with some keys changed, which are read and checked like any others. None removes a key."""
        changed = {job_key(header) for header in update or {}}
        kept = {key: entry for key, entry in self._entries.items() if key not in changed}
        return self.from_entries(kept | read_entries(update or {}))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Job) and self.__dict__ == other.__dict__

    def __hash__(self) -> int:
        return hash((self.material, self.start_diameter, self.final_diameter, self.length))


def parse_job(job: Mapping[Any, Any] | Job, place: str | None = None) -> Job:
    """The job that a mapping states. `place` says where it was read, for the errors."""
    if isinstance(job, Job):
        return job
    if not isinstance(job, Mapping):
        seen = "a list" if isinstance(job, list) else "nothing" if job is None else repr(str(job)[:40])
        raise InputError(f"expected a job's keys and values, such as material: 4140, got {seen}", place=place)
    return Job.from_entries(read_entries(job, place), place)
