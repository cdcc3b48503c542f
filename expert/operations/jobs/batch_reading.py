"""Read many jobs from files and folders, one at a time. A bad job, or a bad file, does not stop the others."""

import os
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from expert.errors import InputError, quoted
from expert.files.decoding import AnyPath
from expert.files.headers import fold, split_unit
from expert.files.records import check_format
from expert.files.remarks import remark
from expert.files.tables import stream_sheets
from expert.files.yaml_reader import TOO_MANY_VALUES, YamlMap, parse_yaml, read_yaml_text, refuse_repeats
from expert.operations.jobs.entries import Entry, read_entries
from expert.operations.jobs.job import Job
from expert.operations.jobs.keys import JOB_KEYS, job_key
from expert.operations.jobs.own_columns import is_own_column, key_header, own_columns
from expert.operations.jobs.reading import TABLE_SUFFIXES, with_own_units

SUFFIXES_IN_FOLDERS = (".yaml", ".yml", ".csv", ".tsv", ".xlsx", ".xlsm")
_SHAPE_KEYS = ("outside", "inside", "drawing", "contour")
_LONGEST_NAME = 200
_LEAST_KEYS_OF_A_SHEET = 3
_MOST_DOCUMENTS_TRIED_APART = 20_000


@dataclass(frozen=True)
class ListedJob:
    """One job of a batch, not yet checked. With `whole_file`, the fault is that of a file that could not be read."""

    place: str
    name: str | None = None
    entries: dict[str, Entry] = field(default_factory=dict)
    fault: InputError | None = None
    whole_file: bool = False
    own_columns: dict[str, str] = field(default_factory=dict)
    part: Mapping[Any, Any] | None = None
    """A whole part as it was written. `entries` then holds only the defaults. Its drawing lies in `folder`."""
    folder: Path = Path()

    @property
    def drawing(self) -> Path | None:
        named = (value for key, value in (self.part or {}).items() if fold(str(key)) == "drawing")
        return next((self.folder / name for name in named if isinstance(name, str)), None)

    def parse(self) -> Job:
        """The job, or an InputError that says where it was read."""
        if self.fault:
            raise self.fault.at(self.place)
        if self.part is not None:
            raise InputError("this is a whole part; give it to expert part or expert batch", place=self.place)
        return Job.from_entries(self.entries, self.place)


def find_files(
    paths: Iterable[AnyPath], suffixes: Collection[str] = SUFFIXES_IN_FOLDERS, skip: Collection[Path] = ()
) -> list[Path]:
    """List each named file, and the files below each folder in name order, without repeats. Leave out `skip`."""
    skipped = {path.resolve() for path in skip}
    found: dict[Path, Path] = {}
    for path in map(Path, paths):
        if path.is_dir():
            files = _files_below(path, suffixes, skipped)
            if not files:
                raise InputError(f"the folder holds no file that ends in {', '.join(suffixes)}", place=str(path))
        elif path.is_file():
            files = [path]
        else:
            cause = "this is not a plain file; save it as one first" if path.exists() else "there is no such file"
            raise InputError(cause, place=str(path))
        for file in files:
            found.setdefault(file.resolve(), file)
    return list(found.values())


def read_jobs(paths: Iterable[AnyPath]) -> Iterator[ListedJob]:
    """Every job of these files and folders, in order. A table is read row by row."""
    for path in find_files(paths):
        source, count = os.fspath(path), 0
        try:
            for listed in _table_jobs(source) if path.suffix.lower() in TABLE_SUFFIXES else _yaml_jobs(source):
                count += 1
                yield listed
            if not count:
                raise InputError("the file holds no job")
        except InputError as error:
            yield ListedJob(error.place or source, fault=error.at(source), whole_file=True)


def _files_below(folder: Path, suffixes: Collection[str], skipped: set[Path]) -> list[Path]:
    def wanted(path: Path) -> bool:
        # Editors and spreadsheets leave lock files beside the ones they have open.
        hidden = any(part.startswith((".", "~$")) for part in path.relative_to(folder).parts)
        real = path.resolve()
        return not hidden and not skipped & ({real, *real.parents} - {folder.resolve(), *folder.resolve().parents})

    files = (path for path in folder.rglob("*") if path.suffix.lower() in suffixes and path.is_file())
    return sorted(filter(wanted, files), key=Path.as_posix)


def _table_jobs(source: str) -> Iterator[ListedJob]:
    for head, records in stream_sheets(source, JOB_KEYS, _LEAST_KEYS_OF_A_SHEET, is_own_column):
        own = own_columns(head.names)
        keys = {name: key_header(name) for name in head.names if name and name not in own}
        place = f"{head.path}:{head.header_line}"
        try:
            # A wrong header is wrong for every row, so it is reported once.
            read_entries(dict.fromkeys(keys.values(), ""), place)
            if len(set(map(fold, keys.values()))) < len(keys):
                raise InputError("two columns give the same key; delete one", place=place)
            if own and "material" not in map(fold, keys.values()):
                raise InputError(f"no column gives it; the table has {', '.join(own[:8])[:200]}", "material", place)
        except InputError as error:
            yield ListedJob(place, fault=error, whole_file=True)
            continue
        if own:
            remark(head.path, f"not job keys, so only copied to the results: {', '.join(own)}")
        for record in records:
            cells = {key: record.cells[name] for name, key in keys.items()}
            fault = record.fault
            listed = ListedJob(record.place, _name(cells), fault=fault) if fault else _listed(cells, record.place, {})
            yield replace(listed, own_columns={name: record.cells[name] for name in own})


def _yaml_jobs(source: str) -> Iterator[ListedJob]:
    if source.lower().endswith((".dxf", ".dwg")):
        raise InputError("a drawing needs its material; name it under `drawing` in a part's YAML file")
    text = read_yaml_text(source)
    starts = [0, *(mark.start() for mark in re.finditer(r"^---(?=\s|$)", text, re.MULTILINE) if mark.start())]
    if len(starts) > _MOST_DOCUMENTS_TRIED_APART:
        starts = [0]
    documents = list(_documents(text, source, [*starts, len(text)]))
    if len(documents) == 1 and isinstance(documents[0], InputError):
        raise documents[0]
    for document in documents:
        try:
            if isinstance(document, InputError):
                raise document
            jobs, defaults = _jobs_and_defaults(document, source)
        except InputError as error:
            yield ListedJob(error.place or source, fault=error, whole_file=len(documents) == 1)
            continue
        for number, job in enumerate(jobs, 1):
            if isinstance(job, YamlMap) and any(fold(str(key)) in _SHAPE_KEYS for key in job):
                yield _listed_part(job, Path(source).parent, defaults)
            else:
                yield _listed(job, job.place() if isinstance(job, YamlMap) else f"{source}, item {number}", defaults)


def _documents(text: str, source: str, bounds: list[int]) -> Iterator[Any]:
    """The documents between the bounds. Halving finds those that are not valid YAML, and gives their errors."""
    try:
        in_place = "\n" * text.count("\n", 0, bounds[0]) + text[bounds[0] : bounds[-1]]
        yield from parse_yaml(in_place, source, keep_repeats=True)
    except InputError as error:
        if error.cause == TOO_MANY_VALUES:
            raise
        if len(bounds) == 2:
            yield error
        else:
            middle = len(bounds) // 2
            yield from _documents(text, source, bounds[: middle + 1])
            yield from _documents(text, source, bounds[middle:])


def _jobs_and_defaults(document: Any, source: str) -> tuple[list[Any], dict[str, Entry]]:
    if isinstance(document, list):
        return document, {}
    if not isinstance(document, YamlMap):
        raise InputError(f"expected a job or a list of jobs, got {quoted(document)}", place=source)
    headers = {fold(str(header)): header for header in document}
    if not headers.keys() & {"jobs", "defaults"}:
        return [document], {}
    if document.repeated:
        raise document.repeated
    for word, header in headers.items():
        if word == "format":
            check_format({"format": document[header]}, document.place(header))
        elif word not in ("jobs", "defaults"):
            cause = "does not belong beside jobs; put it under defaults to give it to every job"
            raise InputError(cause, str(header)[:60], document.place(header))
    jobs, defaults = document.get(headers.get("jobs", "jobs")), document.get(headers.get("defaults", "defaults"))
    if not isinstance(jobs, list):
        cause = "expected a list of jobs, each starting with a dash"
        raise InputError(cause, "jobs", document.place(headers.get("jobs")))
    if not isinstance(defaults, Mapping | None):
        cause = "expected keys and values, such as machine: cnc-lathe"
        raise InputError(cause, "defaults", document.place(headers["defaults"]))
    refuse_repeats(defaults)
    return jobs, read_entries(defaults or {})


def _listed(job: Any, place: str, defaults: dict[str, Entry]) -> ListedJob:
    if not isinstance(job, Mapping):
        cause = f"expected a job's keys and values, such as material: 4140, got {quoted(job)}"
        return ListedJob(place, fault=InputError(cause))
    try:
        refuse_repeats(job)
        own = read_entries(job, place)
        if "units" in own and "units" in defaults:
            defaults = with_own_units(defaults)
        # A key that the job leaves blank takes the product's default, not the file's.
        stated = {job_key(str(header)) for header in job if fold(str(header)) != "format"}
    except InputError as error:
        return ListedJob(place, _name(job), fault=error)
    entries = {key: entry for key, entry in defaults.items() if key not in stated} | own
    return ListedJob(place, _name({"name": entries["name"].value} if "name" in entries else {}), entries)


def _listed_part(part: YamlMap, folder: Path, defaults: dict[str, Entry]) -> ListedJob:
    stated = {fold(split_unit(str(key))[0]) for key in part}
    try:
        refuse_repeats(part)
        if "units" in stated and "units" in defaults:
            defaults = with_own_units(defaults)
    except InputError as error:
        return ListedJob(part.place(), _name(part), fault=error)
    entries = {key: entry for key, entry in defaults.items() if fold(key) not in stated}
    return ListedJob(part.place(), _name(part), entries, part=part, folder=folder)


def _name(job: Mapping[Any, Any]) -> str | None:
    """Find the name without checking the job, so that a bad job can be reported by name."""
    name = next((value for header, value in job.items() if fold(str(header)) == "name"), None)
    return None if name in (None, "") else str(name)[:_LONGEST_NAME]
