"""Atomic writes: a file is either as it was or wholly new, whatever happens to the disk."""

import csv
import json
import os
import shutil
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from expert.errors import InputError
from expert.files.decoding import AnyPath, check_name
from expert.files.safe_text import spreadsheet_safe


@contextmanager
def atomic_path(path: AnyPath) -> Iterator[Path]:
    """A temporary path with the same suffix, which replaces `path` if the block ends well."""
    check_name(path)
    with reporting_write_errors(path):
        target = Path(os.path.realpath(path))
        if target.is_dir():
            raise InputError("this is a folder; name a file to write", place=os.fspath(path))
        if Path(path).exists() and not Path(path).is_file():
            yield Path(path)  # A pipe or a device cannot be replaced, only written to.
            return
        if target.exists() and not os.access(target, os.W_OK):
            raise InputError("cannot write the file: it is read-only", place=os.fspath(path))
        target.parent.mkdir(parents=True, exist_ok=True)
        temporary = target.with_name(f".{target.stem[:40]}-{os.urandom(6).hex()}{target.suffix}")
        try:
            temporary.touch(exist_ok=False)
            yield temporary
            with temporary.open("rb+") as file:
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, temporary)
            temporary.replace(target)
        except InputError as error:
            # The block may write by way of another atomic path, whose error would name the temporary file.
            if error.place != os.fspath(temporary):
                raise
            raise InputError(error.cause, error.key, os.fspath(path)) from None
        finally:
            with suppress(OSError):
                temporary.unlink(missing_ok=True)


def check_writable(path: AnyPath) -> None:
    """Refuse a read-only file or folder now, before long work is done for it. Nothing is left behind."""
    check_name(path)
    with reporting_write_errors(path):
        nearest = next(one for one in (Path(path), *Path(path).absolute().parents) if one.exists())
        if not os.access(nearest, os.W_OK):
            raise InputError("cannot write the file: it or its folder is read-only", place=os.fspath(path))
        if nearest != Path(path) or nearest.is_file():
            probe = (nearest.parent if nearest == Path(path) else nearest) / f".{os.urandom(6).hex()}"
            probe.touch(exist_ok=False)
            probe.unlink()


def check_replaceable(path: Path | None, load: Callable[[Path], object], overwrite: bool) -> None:
    """Refuse to replace a file that is not a model of this kind, such as the measurements that it came from."""
    if path and path.is_file() and path.stat().st_size and not overwrite:
        try:
            load(path)
        except InputError:
            raise InputError(
                "this file is not a model of this kind; add --overwrite to replace it", "out", str(path)
            ) from None


@contextmanager
def reporting_write_errors(path: AnyPath) -> Iterator[None]:
    """Turn a full disk or a read-only folder into an InputError that names the file."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write the file: {error.strerror or error}", place=os.fspath(path)) from None


def write_bytes(path: AnyPath, data: bytes) -> None:
    """Write a file, and any folder above it."""
    with atomic_path(path) as temporary:
        temporary.write_bytes(data)


def write_text(path: AnyPath, text: str) -> None:
    """Write UTF-8, with the text's own line ends on every system."""
    write_bytes(path, text.encode("utf-8", errors="replace"))


def write_json(path: AnyPath, value: object) -> None:
    """Write strict, indented JSON."""
    write_text(path, json.dumps(value, indent=2, allow_nan=False) + "\n")


def write_csv(path: AnyPath, headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Write a table row by row. None is an empty cell, and no text can run as a spreadsheet formula."""
    with atomic_path(path) as temporary, temporary.open("w", encoding="utf-8", errors="replace", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(map(_safe_cell, headers))
        writer.writerows(map(_safe_cell, row) for row in rows)


def _safe_cell(cell: object) -> object:
    return spreadsheet_safe(cell) if isinstance(cell, str) else cell
