"""Names of keys and columns, whatever their case, spacing or unit."""

import re

from expert.machining.numerals import plain_form

_WIDE_BRACKETS = str.maketrans("\uff08\uff09\uff3b\uff3d\u3010\u3011", "()[][]")
_BRACKETED = re.compile(r"(.*?)\s?[(\[{]([^()\[\]{}]*)[)\]}][\s:*]*")


def split_unit(header: str) -> tuple[str, str]:
    """A header's name, and the unit in brackets after it.

    >>> split_unit("Start Diameter (mm)"), split_unit("Length")
    (('Start Diameter', 'mm'), ('Length', ''))
    """
    header = header if header.isascii() else header.translate(_WIDE_BRACKETS)
    bracketed = _BRACKETED.fullmatch(header) if len(header) < 200 else None
    return (bracketed[1].strip(), bracketed[2].strip()) if bracketed else (header.strip(), "")


def fold(name: str) -> str:
    """A name without case, spaces or punctuation, so that spellings of it compare equal.

    >>> fold("Start Diameter") == fold("start_diameter") == fold("startDiameter")
    True
    """
    return re.sub(r"[\s_.:*/'\"`()\[\]{}-]+", "", plain_form(name).casefold())
