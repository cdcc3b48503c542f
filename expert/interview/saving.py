"""Save the job of an interview, under a file name typed at a prompt."""

from pathlib import Path

import yaml

from expert.errors import InputError
from expert.files.decoding import check_name
from expert.files.shop import Shop, open_shop
from expert.files.writing import reporting_write_errors, write_text
from expert.operations.jobs.job import Job

_SUFFIXES = (".yaml", ".yml")
_OTHER_FORMATS = (".json", ".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", ".html", ".pdf", ".nc", ".txt")


def typed_path(text: str) -> Path:
    """A path as typed at a prompt, where no shell has taken off its quotes or expanded its tilde."""
    check_name(name := text.strip().strip("\"'"))
    try:
        return Path(name).expanduser()
    except RuntimeError:
        return Path(name)


def job_path(text: str) -> Path:
    """The YAML file that a typed name means.

    >>> job_path("shaft").name, job_path("shaft 1.5").name, job_path('"my shaft.yml"').name
    ('shaft.yaml', 'shaft 1.5.yaml', 'my shaft.yml')
    """
    path = typed_path(text)
    if not path.name or path.suffix.lower() in _OTHER_FORMATS or text.endswith(("/", "\\")):
        raise InputError(f"a job is saved as YAML; expected a name such as shaft.yaml, got {text[:60]!r}")
    return path if path.suffix.lower() in _SUFFIXES else path.with_name(f"{path.name}.yaml")


def sheet_path(text: str) -> Path:
    """The HTML file that a typed name means."""
    path = typed_path(text)
    return path if path.suffix.lower() in (".html", ".htm") else Path(f"{path}.html")


def is_taken(path: Path) -> bool:
    """Whether saving there would replace something."""
    with reporting_write_errors(path):
        return path.exists()


def save_job(job: Job, path: Path) -> None:
    """Write the keys as they were answered, which `expert recommend` reads back as the same job."""
    write_text(path, yaml.safe_dump({"format": 1, **job.given}, sort_keys=False, allow_unicode=True))


def shop_in(text: str) -> Shop:
    """The shop in a typed folder, which need not be there until something is written into it."""
    folder = typed_path(text)
    return open_shop(folder) if is_taken(folder) else Shop(folder.absolute())
