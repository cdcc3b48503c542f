"""Tell a shop's own columns, such as a part number, from job keys and from misspelt ones."""

import re
from collections.abc import Iterable

from expert.errors import InputError
from expert.files.headers import fold, split_unit
from expert.operations.jobs.keys import JOB_KEYS, SUGGESTIONS, job_key

# Headers that can mean only one key.
_SYNONYMS = dict.fromkeys(("qty", "menge", "stückzahl"), "quantity") | {"werkstoff": "material"}


def key_header(header: str) -> str:
    """Return the key for a synonym, and any other header unchanged."""
    return _SYNONYMS.get(fold(header), header)


def is_own_column(header: str) -> bool:
    """Whether a header is neither a key nor so near one that it may be a mistake.

    >>> [is_own_column(header) for header in ("Part No", "Operator", "Qty", "lenght", "start dia", "Feed")]
    [True, True, False, False, False, False]
    """
    try:
        job_key(key_header(header))
    except InputError:
        name = split_unit(header)[0]
        words = re.findall(r"[^\W_]+", name.casefold())
        near = fold(name) == "format" or fold(name) in SUGGESTIONS or any(_is_near(words, key) for key in JOB_KEYS)
        return not near
    return False


def own_columns(headers: Iterable[str]) -> list[str]:
    """List a table's own columns."""
    return [header for header in headers if header and is_own_column(header)]


def _is_near(words: list[str], key: str) -> bool:
    from rapidfuzz.distance import OSA

    typed, parts, whole = "".join(words), key.split("_"), key.replace("_", "")
    if len(whole) <= 3:
        return sorted(typed) == sorted(whole)
    if OSA.distance(typed, whole) <= (2 if len(whole) >= 10 else 1) or sorted(words) == sorted(parts):
        return True
    # Shortened words (start dia), or the key with a number or a unit after it (length 2, length mm).
    shortened = len(words) == len(parts) and len(typed) > 2 and all(map(str.startswith, parts, words))
    return shortened or bool(re.fullmatch(rf"{whole}(\d+|mm|in|inch|um|uin|kw|hp|hb|hrc|min|max)", typed))
