"""The shop's file of observations: a line of JSON for each.

Writers take turns under a lock, which the system frees if one is killed. They replace the file whole, so readers need
no lock.
"""

import json
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path

from pydantic import ValidationError

from expert.errors import InputError, quoted
from expert.files.decoding import read_text
from expert.files.records import check_format, parse_json
from expert.files.shop import BUILT_IN, Shop
from expert.files.writing import reporting_write_errors, write_text
from expert.trials.observations.records import FORMAT, Observation
from expert.trials.observations.settings import FILE

MOST_BYTES = 200_000_000


@lru_cache(maxsize=4)
def load_observations(shop: Shop) -> tuple[Observation, ...]:
    """Every observation of the shop, oldest first."""
    return tuple(one for path in shop.own_files(FILE) for one in _read(path))


def writable_path(shop: Shop) -> Path:
    """Where the shop's observations go. Raise `InputError` if there is no such place."""
    if (path := shop.path_to_write(FILE)) == BUILT_IN / FILE:
        raise InputError("this folder holds the built-in knowledge; name a folder of the shop's own", "shop")
    return path


def add_observations(new: Sequence[Observation], shop: Shop) -> list[Observation]:
    """Store all of them or none, and return those that were not there already."""
    added: list[Observation] = []

    def with_new(stored: list[Observation]) -> list[Observation]:
        known = {one.id for one in stored}
        added.extend(one for one in new if one.id not in known)
        return stored + added

    change_observations(with_new, shop)
    return added


def remove_observations(ids: Sequence[str], shop: Shop) -> list[Observation]:
    """Remove all of them or none, and return them."""
    wanted, removed = {text.strip().lower() for text in ids}, list[Observation]()

    def without(stored: list[Observation]) -> list[Observation]:
        if unknown := sorted(wanted - {one.id for one in stored}):
            raise InputError(f"no observation has the id {quoted(unknown[0])}; --list shows them", "remove")
        removed.extend(one for one in stored if one.id in wanted)
        return [one for one in stored if one.id not in wanted]

    change_observations(without, shop)
    return removed


def change_observations(change: Callable[[list[Observation]], list[Observation]], shop: Shop) -> None:
    """Replace the stored observations by what `change` makes of them, while no other writer can."""
    path = writable_path(shop)
    path = next(iter(shop.own_files(FILE)), path)
    with _locked(path):
        changed = change(_read(path) if path.exists() else [])
        write_text(path, "".join(json.dumps(one.to_dict(), separators=(",", ":")) + "\n" for one in changed))


def _read(path: Path) -> list[Observation]:
    lines = read_text(path, MOST_BYTES).split("\n") if path.stat().st_size else []
    return [_parse(line, path, number) for number, line in enumerate(lines, 1) if line.strip()]


def _parse(line: str, path: Path, number: int) -> Observation:
    with suppress(ValidationError):
        if (observation := Observation.model_validate_json(line)).format == FORMAT:
            return observation
    # The slower reader says what is wrong.
    record = parse_json(line, place := f"{path}:{number}")
    check_format(record, place, FORMAT)
    return Observation.from_dict(record, place)


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    with reporting_write_errors(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        handle = os.open(path.with_name(f".{path.name}.lock"), os.O_RDWR | os.O_CREAT, 0o666)
        try:
            if sys.platform == "win32":
                import msvcrt

                msvcrt.locking(handle, msvcrt.LK_LOCK, 1)
            else:
                import fcntl

                fcntl.flock(handle, fcntl.LOCK_EX)
            yield
        finally:
            os.close(handle)
