"""The error that bad input raises, and helpers for its message."""

import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from types import ModuleType


class InputError(ValueError):
    """Bad input. The message gives the place (file and line), the key and the cause, as far as they are known."""

    def __init__(self, cause: str, key: str | None = None, place: str | None = None) -> None:
        super().__init__(cause, key, place)
        self.cause = cause
        self.key = key
        self.place = place

    def __str__(self) -> str:
        return ": ".join(part for part in (self.place, self.key, self.cause) if part)

    def at(self, place: str | None) -> "InputError":
        """Return the same error with this place, unless it already has one."""
        return InputError(self.cause, self.key, self.place or place)


@contextmanager
def errors_at(key: str, place: str | None = None) -> Iterator[None]:
    """Give this key and place to an InputError from the block, where it has none of its own."""
    try:
        yield
    except InputError as error:
        raise InputError(error.cause, error.key or key, error.place or place) from None


def quoted(value: object) -> str:
    """Quote a value for a message: shortened, and with its control codes escaped.

    >>> print(quoted("4140"), len(quoted("x" * 1000)))
    '4140' 42
    """
    return repr(str(value)[:40])


def did_you_mean(word: str, choices: Iterable[str], most: int = 1) -> str:
    """Suggest the nearest choices in a sentence with a leading space. Return "" if none is near.

    >>> did_you_mean("lenght", ["length", "material"])
    ' Did you mean length?'
    """
    from rapidfuzz import fuzz, process, utils

    near = process.extract(
        word[:200], list(choices), scorer=fuzz.ratio, processor=utils.default_process, limit=most, score_cutoff=60
    )
    return f" Did you mean {' or '.join(choice for choice, _, _ in near)}?" if near else ""


def import_extra(module: str, extra: str) -> ModuleType:
    """Import a module from an optional extra, or say what to install."""
    try:
        return import_module(module)
    except ImportError as error:
        library = module.partition(".")[0]
        cause = f"this needs {library}, which comes with insert-expert[{extra}]. Run: {_install_command(extra)}"
        raise InputError(cause) from error


def _install_command(extra: str) -> str:
    """Name the libraries and this interpreter, since pipx and uv give the command an environment of its own."""
    from importlib import metadata, util

    try:
        lines = [line.partition(";") for line in metadata.requires("insert-expert") or ()]
    except metadata.PackageNotFoundError:
        lines = []
    wanted = " ".join(f'"{name.strip()}"' for name, _, marker in lines if extra in re.findall(r"\w+", marker))
    wanted, python = wanted or f'".[{extra}]"', f'"{sys.executable}"' if " " in sys.executable else sys.executable
    if Path(sys.prefix, "pipx_metadata.json").is_file():
        return f"pipx inject insert-expert {wanted}"
    if util.find_spec("pip"):
        return f"{python} -m pip install {wanted}"
    return f"uv pip install --python {python} {wanted}"
