"""Read a thread's designation as drawings and people write it."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

from expert.errors import InputError, quoted
from expert.machining.numerals import looks_like_date, plain_form
from expert.machining.threads import tables

EXAMPLES = "M12, M20x1.5-6g, 1/2-13 UNC-2B, G1/2, 1/4 NPT, Tr20x4 or 1/2-10 ACME"
LONGEST = 80
MOST_STARTS = 8
DIAMETERS_MM = (1, 1000)
PITCHES_MM = (0.2, 25.4)

_NUMBER = r"(?:\d+(?:\.\d*)?|\.\d+)"
_SIZE = rf"(?:\d+[ .-]\d+/\d+|\d+/\d+|#? ?{_NUMBER})"
_TPI = rf"(?:\d+[ -]1/2|{_NUMBER})"
_HAND = re.compile(
    r"(?<![A-Z])(?:([LR])\.?H\.?|(L)EFT(?:[ -]?HAND(?:ED)?)?|(R)IGHT(?:[ -]?HAND(?:ED)?)?)(?![A-Z])", re.I
)
_STARTS = re.compile(r"\(?(?<![\w./])(\d|single|two|double|three|triple|four)[ -]?(?:starts?|leads?)\b\)?", re.I)
_START_WORDS = {"single": 1, "two": 2, "double": 2, "three": 3, "triple": 3, "four": 4}
_SIDE = re.compile(r"\b(?:(INT(?:ERNAL)?|FEMALE|INSIDE)|EXT(?:ERNAL)?|MALE|OUTSIDE)\b\.?", re.I)
_METRIC = re.compile(
    rf"(?P<series>MF?|TR) ?(?P<size>{_NUMBER})"
    rf"(?: ?[X-] ?(?:(?:PH|L) ?)?(?P<lead>{_NUMBER})(?![\d.]|[A-HJ-LN-OQ-Z])(?: ?MM)?"
    rf"(?:[ -]?\(?P ?(?P<pitch>{_NUMBER})\)?)?)?"
    r"(?:[ -]+(?P<fit>(?:\d[A-Z]){1,2}(?:/(?:\d[A-Z]){1,2})?))?(?:-[SNL])?",
    re.I,
)
_PIPE_FIRST = re.compile(
    rf"(?P<series>G|R[CP]?|BSP[PT]?|[MF]?NPT) ?(?P<size>{_SIZE})(?: ?[X-] ?(?P<tpi>{_TPI}))?[ -]*(?P<fit>[AB])?"
)
_INCH = re.compile(
    rf"(?P<size>{_SIZE})(?: ?[X-] ?(?:(?P<pitch>{_NUMBER})P-(?P<lead>{_NUMBER})L|(?P<tpi>{_TPI})(?: ?TPI)?))?"
    r"[ -]*(?P<series>UNR?(?:C|F|EF|S)?|N[CF]|BS[WF]|W|WHIT(?:WORTH)?|ACME|BSP[PT]?|[MF]?NPT)?"
    r"[ -]*(?:CLASS )?(?P<fit>\d[A-Z](?:/\d[A-Z])?|[AB]|CLOSE|MEDIUM|FREE|NORMAL)?(?: (?P<last>ACME))?"
)
_NOT_CUT = {
    "SQ(UARE)?": "a square thread has no standard sizes, and its full-width tool bends slender work unless the spindle "
    "is slow, the passes are light and the work has support. Cut an ACME or Tr thread instead, such as 1/2-10 ACME",
    "STUB|BUTT(RESS)?|NPTF|NPS[A-Z]?|UNJ[A-Z]*|MJ|BA|PG|RD|API": "this thread form is not known; expected ISO metric, "
    "unified, Whitworth, BSP, BSPT, NPT, trapezoidal or ACME",
}
_CLASSES = {
    "metric": (r"(?:[3-9][efgh])?[468][efgh]|[3579][efgh]", r"(?:[4-8][GH]){1,2}", "6g, 4h, 5g6g or 6H"),
    "trapezoidal": ("[6-9][ceh]", "[7-9]H", "7e, 8c or 7H"),
    "unified": ("[123]A", "[123]B", "2A, 3A or 2B"),
    "acme": ("[234]G", "[234]G", "2G, 3G or 4G"),
    "whitworth": ("close|medium|free", "medium|normal", "close, medium, free or normal"),
    "bsp": ("[AB]", "", "A or B"),
}


@dataclass(frozen=True)
class Designation:
    """What a designation says. `size` is the nominal one: inches for an inch form. A class is empty if not stated."""

    name: str
    """In the standard's spelling, without class, starts or hand."""
    form: str
    size: float
    major_mm: float
    pitch_mm: float
    starts: int = 1
    hand: str = "right"
    external_class: str = ""
    internal_class: str = ""
    side: str | None = None
    """The side that the designation implies, if any."""
    taper: float = 0


@lru_cache(maxsize=256)
def read_designation(text: str) -> Designation:
    """Read a designation, or raise `InputError`.

    >>> read = read_designation("Tr 40 x 14 (P7) LH-7H")
    >>> read.name, read.pitch_mm, read.starts, read.hand, read.side
    ('Tr40x14(P7)', 7.0, 2, 'left', 'internal')
    """
    if len(text) > LONGEST:
        raise _unreadable(text)
    rest = re.sub(
        r'"|(?<=\d) ?(?:inch|in)\b', "", plain_form(text).replace("\u00d7", "x").replace("*", "x"), flags=re.I
    )
    rest = re.sub(r"(?<=\d),(?=\d)(?!\d[ -]?(?:start|lead))", ".", re.sub(r"(?i)^no\.? ?", "#", rest))
    for words, cause in _NOT_CUT.items():
        if re.search(rf"(?<![A-Z])(?:{words})(?![A-Z])", rest.upper()):
            raise InputError(f"{quoted(text)}: {cause}")
    hand, starts, side = (pattern.search(rest) for pattern in (_HAND, _STARTS, _SIDE))
    for pattern in (_HAND, _STARTS, _SIDE):
        rest = pattern.sub(" ", rest, count=1)
    rest = re.sub(r" ?-[ -]*", "-", " ".join(rest.replace(",", " ").split())).strip(" -")
    if found := _METRIC.fullmatch(rest):
        read, fit = _metric(found), found["fit"]
    elif found := _PIPE_FIRST.fullmatch(rest.upper()) or _INCH.fullmatch(
        re.sub(r"^(W|BS[WF]) ?(.*)", r"\2 \1", rest.upper())
    ):
        read, fit = _inch(found.groupdict(), text), found["fit"]
    else:
        raise _unreadable(text)
    if hand and "L" in "".join(filter(None, hand.groups())).upper():
        read = replace(read, hand="left")
    if starts:
        count = _START_WORDS.get(starts[1].lower()) or int(starts[1])
        if read.starts not in (1, count):
            raise InputError(f"the lead and pitch of {read.name} make {read.starts} starts, not {count}")
        read = replace(read, starts=count)
    read = _with_classes(read, fit or "")
    if side:
        read = replace(read, side=side_of(read, "internal" if side[1] else "external"))
    _check(read)
    return read


def side_of(read: Designation, stated: str | None) -> str:
    """The side to cut: as stated, else as the designation implies, else external."""
    if stated and read.side and stated != read.side:
        written = f"{read.name} {read.external_class or read.internal_class}".strip()
        raise InputError(f"{written} is an {read.side} thread, but the side is given as {stated}")
    return stated or read.side or "external"


def _metric(found: re.Match[str]) -> Designation:
    size, trapezoidal = float(found["size"]), found["series"].upper() == "TR"
    form, letter = ("trapezoidal", "Tr") if trapezoidal else ("metric", "M")
    usual = (tables.TRAPEZOIDAL_USUAL if trapezoidal else tables.METRIC_COARSE).get(size)
    if not found["lead"] and (usual is None or found["series"].upper() == "MF"):
        raise InputError(f"{found['series'].upper()}{size:g} needs its pitch, as in {letter}{size:g}x1.5")
    lead = float(found["lead"] or usual or 0)
    pitch = float(found["pitch"] or lead)
    starts = _starts(lead, pitch)
    several = f"{lead:g}(P{pitch:g})" if trapezoidal else f"Ph{lead:g}P{pitch:g}"
    return Designation(f"{letter}{size:g}x{several if starts > 1 else f'{pitch:g}'}", form, size, size, pitch, starts)


def _inch(parts: dict[str, str | None], text: str) -> Designation:
    series, written = parts["series"] or parts.get("last") or "", str(parts["size"])
    series = {"NC": "UNC", "NF": "UNF", "W": "BSW", "WHIT": "BSW", "WHITWORTH": "BSW"}.get(series, series)
    series = series.replace("UNR", "UN")
    size, tpi, starts = _mixed_number(written), _mixed_number(parts["tpi"]) if parts["tpi"] else None, 1
    if series[:1] in ("G", "R") or "BSP" in series or "NPT" in series:
        if parts.get("lead"):
            raise _unreadable(text)
        return _pipe(series, size, tpi)
    if (pitch := parts.get("pitch")) and (lead := parts.get("lead")):
        starts, tpi = _starts(float(lead), float(pitch)), round(2 / float(pitch)) / 2
    if not series and (tpi is None or looks_like_date(text)):
        raise _unreadable(text)
    unified = series[:2] in ("", "UN")
    # 1-8 is one inch, but 1-64 and 10-32 are numbered screws.
    small = tpi >= {1: 56, 2: 40, 3: 40, 4: 36, 5: 36}.get(int(size), 24) if tpi else size >= 5 or size == 0
    numbered = unified and size in range(13) and (written.startswith("#") or (written.isdigit() and small))
    # Written as a whole number, a fine thread on a large diameter would read as a numbered screw.
    in_inches = f"{size:.3f}" if unified and tpi and small and size in range(13) else _fraction(size)
    name = f"#{size:g}" if numbered else in_inches
    size = round(0.06 + 0.013 * size, 3) if numbered else size
    listed = tables.INCH_SERIES.get(series, {}).get(size)
    if tpi is None:
        if listed is None:
            raise InputError(f"{name} {series} needs its threads per inch, as in {name}-16 {series}")
        tpi = listed
    if unified:
        known = [each for each in ("UNC", "UNF", "UNEF") if tables.INCH_SERIES[each].get(size) == tpi]
        if listed and tpi != listed and (size, tpi) != (1, 14):
            raise InputError(f"{name} {series} has {listed:g} threads per inch, not {tpi:g}; else write {name}-{tpi:g}")
        series = known[0] if known else "UN" if tpi in tables.CONSTANT_PITCH_TPI else "UNS"
    if not tpi:
        raise _unreadable(text)
    form = "unified" if unified else "acme" if series == "ACME" else "whitworth"
    return Designation(f"{name}-{tpi:g} {series}", form, size, round(size * 25.4, 6), 25.4 / tpi, starts)


def _pipe(series: str, size: float, tpi: float | None) -> Designation:
    form = "npt" if "NPT" in series else "bsp" if series in ("G", "BSP", "BSPP") else "bspt"
    pipes = {
        key: pipe
        for key, pipe in (tables.NPT if form == "npt" else tables.BSP).items()
        if form == "bsp" or pipe.gauge_mm
    }
    if size not in pipes:
        raise InputError(f"{series} has no size {_fraction(size)}; expected {', '.join(map(_fraction, pipes))}")
    pipe, written = pipes[size], _fraction(size)
    letters = {"G": "G", "BSP": "G", "BSPP": "G", "R": "R", "RC": "Rc", "RP": "Rp"}.get(series)
    name = letters + written if letters else f"{written}-{pipe.tpi:g} {'NPT' if form == 'npt' else 'BSPT'}"
    if tpi not in (None, pipe.tpi):
        raise InputError(f"{written} {series} has {pipe.tpi:g} threads per inch, not {tpi:g}")
    side = {"R": "external", "MNPT": "external", "RC": "internal", "RP": "internal", "FNPT": "internal"}.get(series)
    taper = 0 if form == "bsp" or series == "RP" else tables.PIPE_TAPER
    return Designation(name, form, size, round(pipe.major_mm, 6), 25.4 / pipe.tpi, side=side, taper=taper)


def _with_classes(read: Designation, fit: str) -> Designation:
    """A fit such as 6H/6g states both classes, and so no side."""
    if not fit:
        return read
    if read.form not in _CLASSES:
        raise InputError(f"{read.name} has no tolerance class, got {quoted(fit)}")
    external, internal, examples = _CLASSES[read.form]
    outside = inside = ""
    for part in (fit.lower() if read.form == "whitworth" else fit).split("/"):
        if not re.fullmatch(f"{external}|{internal}", part):
            raise InputError(f"expected a class such as {examples} for {read.name}, got {quoted(part)}")
        outside = part if re.fullmatch(external, part) else outside
        inside = part if re.fullmatch(internal, part) else inside
    side = None if outside and inside else "external" if outside else "internal"
    return replace(read, external_class=outside, internal_class=inside, side=side)


def _check(read: Designation) -> None:
    for what, value, (least, most) in (("diameter", read.major_mm, DIAMETERS_MM), ("pitch", read.pitch_mm, PITCHES_MM)):
        if not least <= value <= most:
            raise InputError(f"expected a {what} of {least:g} to {most:g} mm, but {read.name} has {value:.4g} mm")
    if read.pitch_mm > read.major_mm / 2.9:
        raise InputError(f"{read.name} leaves almost no core; expected a pitch of at most a third of the diameter")
    if not 1 <= read.starts <= (1 if read.form in ("npt", "bsp", "bspt") else MOST_STARTS):
        raise InputError(f"expected 1 to {MOST_STARTS} starts, and one on a pipe thread; got {read.starts}")


def _starts(lead: float, pitch: float) -> int:
    if not pitch or lead < pitch or abs(lead / pitch - round(lead / pitch)) > 0.01:
        raise InputError(f"expected a lead that is a whole number of pitches above 0, got {lead:g} and {pitch:g}")
    return round(lead / pitch)


def _mixed_number(text: str) -> float:
    *whole, last = re.split(r"[ .-](?=\d+/)", text.lstrip("# "))
    above, _, below = last.partition("/")
    if below and not 0 < int(above) < int(below):
        raise InputError(f"expected a fraction such as 1/2 or 1 1/8, got {quoted(text)}")
    return sum(map(float, whole)) + float(above) / float(below or 1)


def _fraction(inches: float) -> str:
    whole, part = divmod(Fraction(inches), 1)
    if part.denominator > 64:
        return f"{inches:g}"
    return " ".join(str(number) for number in (whole, part) if number) or "0"


def _unreadable(text: str) -> InputError:
    hint = "; a spreadsheet made a date of it, so format the cell as text" if looks_like_date(text) else ""
    return InputError(f"expected a thread such as {EXAMPLES}, got {quoted(text)}{hint}")
