"""Read the user's options, with errors that name the option."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from expert.errors import InputError, did_you_mean
from expert.files.headers import fold


@contextmanager
def errors_for(key: str, place: str | None = None, prefix: str = "") -> Iterator[None]:
    """Report any InputError in the block under this key and place."""
    try:
        yield
    except InputError as error:
        raise InputError(prefix + error.cause, key, place) from None


def chosen_name(typed: str, aliases: Mapping[str, Sequence[str]], key: str, also: str = "") -> str:
    """Find the choice that was typed, by its name or an alias. `also` is listed first in the error."""
    for name, others in aliases.items():
        if fold(typed) in map(fold, (name, *others)):
            return name
    raise InputError(f"expected {also}{', '.join(aliases)}; got {typed!r}.{did_you_mean(typed, aliases)}", key)
