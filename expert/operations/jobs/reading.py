"""Read a job from its file. Flags override the file."""

import os
from collections.abc import Mapping
from pathlib import Path

from expert.errors import InputError
from expert.files.decoding import AnyPath
from expert.files.records import read_json
from expert.files.tables import stream_table
from expert.files.yaml_reader import read_yaml
from expert.machining.units import unit_name
from expert.operations.jobs.entries import Entry, read_entries, with_unit
from expert.operations.jobs.job import Job
from expert.operations.jobs.keys import JOB_KEYS, job_key, parse_value

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")
_ONE_JOB = "for several jobs, use expert batch"


def read_job(path: AnyPath | None, overrides: Mapping[str, object] | None = None) -> Job:
    """The job in a YAML or JSON file, or in a table of one row. An empty override removes the file's key."""
    place = None if path is None else os.fspath(path)
    from_file = {} if path is None else _file_entries(path)
    overrides = {header: value for header, value in (overrides or {}).items() if value is not None}
    flags = read_entries(overrides)
    if "units" in flags and "units" in from_file:
        from_file = with_own_units(from_file)
    replaced = {job_key(header) for header in overrides}
    return Job.from_entries({key: entry for key, entry in from_file.items() if key not in replaced} | flags, place)


def _file_entries(path: AnyPath) -> dict[str, Entry]:
    place, suffix = os.fspath(path), Path(path).suffix.lower()
    if suffix in TABLE_SUFFIXES:
        _, records = stream_table(path, JOB_KEYS)
        record, second = next(records, None), next(records, None)
        if record is None or second is not None:
            raise InputError(f"expected one row under the headers; {_ONE_JOB}", place=place)
        if record.fault:
            raise record.fault
        return read_entries(record.cells, record.place)
    document = read_json(path) if suffix == ".json" else read_yaml(path)
    if isinstance(document, list):
        raise InputError(f"expected one job, got a list; {_ONE_JOB}", place=place)
    if not isinstance(document, dict):
        seen = "an empty file" if document is None else repr(str(document)[:40])
        raise InputError(f"expected lines of key: value, with a space after the colon, got {seen}", place=place)
    return read_entries(document, place)


def with_own_units(entries: dict[str, Entry]) -> dict[str, Entry]:
    """Give bare numbers the file's units, so that `--units` changes the display and not the size of the part."""
    try:
        units = parse_value("units", entries["units"].value)
    except InputError as error:
        raise error.at(entries["units"].place) from None
    return {
        key: entry._replace(value=with_unit(key, entry.value, unit_name(kind, units)))
        if (kind := JOB_KEYS[key].kind)
        else entry
        for key, entry in entries.items()
    }
