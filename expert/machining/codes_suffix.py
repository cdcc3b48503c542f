"""What follows the numbers of an insert code: edge and hand, chipbreaker and grade. No standard fixes these."""

import re
from functools import lru_cache
from typing import NamedTuple

from expert.errors import InputError

_WORD = re.compile(r"([^A-Z0-9]*)([A-Z0-9]+)")
_FILLER = re.compile(r"[A-Z]{6,}|GRADE|INS")
# After a space, these are words about the insert: a colour, a coating or a count.
_FILLER_AFTER_SPACE = re.compile(r"[A-Z]{4,}|TIN|CVD|PVD|X\d\d?|\d{1,2}X")
_GRADE = re.compile(r"[A-Z]*\d{3,5}[A-Z]{0,3}|[A-Z]{2,4}\d\d[A-Z]{0,3}|[A-Z]\d\d[A-Z]|[HKP]\d\d")
# PR followed by 1 is Kyocera's line of grades, not a roughing chipbreaker run into its grade.
_BREAKER_AND_GRADE = re.compile(r"(?!PR1)([PMKSUWQH][FMR]|WMX|AL|23)((?:GC)?\d{4}|H10|H13A)")
# The makers' lines of grades, by which a grade is found when it is run into the size or the chipbreaker.
_RUN_IN_GRADE = re.compile(
    r"([A-Z][A-Z0-9]{0,2}?)??((?:VP|UE|UC|US|MC|NX|IC|KC[PMKU]?|TP|CP|AC|TT|NC|PC|YB[CDGM]|CA|PR|TN|AH|W[PMKS][PMK]"
    r"|BN[CX]?|MBC?|KBN|KPD|DA|CTC[PMK]|LF|YG)"
    r"(?:\d{3,4}[A-Z]?|\d\d[A-Z]{1,2})|KC[PMKU]\d\d|W[PMKS][PMK]\d\d|T9\d{3}|H0[15])"
)
_CHAMFER = re.compile(r"[ETS]\d{5}[A-Z]{0,4}")
_EDGE_ALONE = re.compile(r"[FETSRLN]|[ETS][RLN]")
_EDGE_BEFORE_BREAKER = re.compile(r"M?[FETS]?[RLN]?")
_EDGE_AND_BREAKER = re.compile(r"([NE])([A-Z]{2})")
_GRADE_PREFIX = re.compile(r"(?:GC|CB|CT)(?=\d{4}$)|CC(?=6\d{2,3}$)|GC(?=\d{3}$)")


class Suffix(NamedTuple):
    edge: str | None
    chipbreaker: str | None
    grade: str | None
    unused: tuple[str, ...] = ()


def normal_grade(grade: str) -> str:
    """Return a grade as written on the box, without the prefix that catalogs add.

    >>> [normal_grade(grade) for grade in ("GC4325", "cb 7015", "CC650", "GC15", "H13A", "AC8025P")]
    ['4325', '7015', '650', 'GC15', 'H13A', 'AC8025P']
    """
    name = "".join(grade.split()).upper()
    prefix = _GRADE_PREFIX.match(name)
    return name[prefix.end() :] if prefix else name


@lru_cache(maxsize=4096)
def split_suffix(text: str) -> Suffix:
    """Split the capitals that follow the nose radius.

    >>> split_suffix("R-UX CP500")
    Suffix(edge='R', chipbreaker='UX', grade='CP500', unused=())
    """
    joined = re.sub(r"\b(GC|CB|CT|CC|IC|KC|TP) (?=\d{3})", r"\1", text)
    words = [(gap, word) for gap, word in _WORD.findall(joined) if not _is_filler(gap, word)]
    unused = tuple(word for gap, word in _WORD.findall(joined) if _is_filler(gap, word) and word != "GRADE")
    grade = _take_grade(words)
    edge = _take_edge(words)
    if len(words) > 1 or (words and len(words[0][1]) > 6):
        raise InputError(
            f"after the numbers comes a chipbreaker and then a grade, as in -PM 4325, not {text.strip()!r}"
        )
    return Suffix(edge, words[0][1] if words else None, normal_grade(grade) if grade else None, unused)


def _is_filler(gap: str, word: str) -> bool:
    return bool(_FILLER.fullmatch(word) or (gap and "-" not in gap and _FILLER_AFTER_SPACE.fullmatch(word)))


def _take_grade(words: list[tuple[str, str]]) -> str | None:
    if not words or (len(words) == 1 and _CHAMFER.fullmatch(words[0][1])):
        return None
    gap, last = words[-1]
    if len(words) == 1 and (both := _BREAKER_AND_GRADE.fullmatch(last)):
        words[-1] = ("-", both[1])
        return both[2]
    # C2 and C5 are the American classes of carbide.
    if len(words) == 1 and gap == " " and re.fullmatch("C[1-8]", last):
        return words.pop()[1]
    run_in = _RUN_IN_GRADE.fullmatch(last) if len(words) == 1 else None
    # A word that stands apart keeps its first letter: XNC200 is another grade than NC200.
    if run_in and not (gap == " " and len(run_in[1] or "") == 1):
        words[:] = [(gap, run_in[1])] if run_in[1] else []
        return run_in[2]
    follows_breaker = len(words) > 1 and "-" not in gap and not last.isalpha()
    if follows_breaker or _GRADE.fullmatch(last):
        return words.pop()[1]
    return None


def _take_edge(words: list[tuple[str, str]]) -> str | None:
    if not words:
        return None
    gap, first = words[0]
    if _CHAMFER.fullmatch(first):
        return words.pop(0)[1]
    if "-" in gap:
        return None
    if _EDGE_BEFORE_BREAKER.fullmatch(first) if len(words) > 1 else not gap and _EDGE_ALONE.fullmatch(first):
        return words.pop(0)[1]
    if not gap and (both := _EDGE_AND_BREAKER.fullmatch(first)):
        words[0] = ("-", both[2])
        return both[1]
    return None
