"""The G-code dialects: the words and number formats of each control."""

import re
import textwrap
import unicodedata
from dataclasses import dataclass, replace

from expert.errors import InputError, did_you_mean, quoted
from expert.machining.units import from_metric

_COMMENT_WIDTH = 62
_SPELLED = str.maketrans({"%": " PCT", ":": " -", ";": ",", "'": "", '"': " IN", "\u00d8": "O"})
_NOT_FOR_A_CONTROL = re.compile(r"[^A-Z0-9.,+/=-]+")


@dataclass(frozen=True)
class Dialect:
    """One control's blocks, as templates. `feed_decimals` is for metric, then inch."""

    name: str
    title: str
    opening: tuple[str, ...]
    modes: str
    tool_call: str
    speed_cap: str | None
    surface_speed: str
    thread: str
    lead_along_move: bool
    dwell: str
    feed_decimals: tuple[int, int]
    has_home: bool


_FANUC = Dialect(
    name="fanuc",
    title="Fanuc, G-code system A",
    opening=("%", "O1000"),
    modes="G18 G40 G54 G80 G99",
    tool_call="T{tool:02}{tool:02}",
    speed_cap="G50 S{cap}",
    surface_speed="G96 S{speed} {direction}",
    thread="G32 {to} F{lead}",
    lead_along_move=False,
    dwell="G04 P{milliseconds}",
    feed_decimals=(4, 5),
    has_home=True,
)
DIALECTS = {
    "fanuc": _FANUC,
    "haas": replace(_FANUC, name="haas", title="Haas", opening=("%", "O01000"), feed_decimals=(3, 4)),
    "linuxcnc": Dialect(
        name="linuxcnc",
        title="LinuxCNC",
        opening=("%",),
        modes="G7 G18 G40 G54 G61 G80 G90 G95",
        tool_call="T{tool} M06 G43",
        speed_cap=None,
        surface_speed="G96 D{cap} S{speed} {direction}",
        thread="G33 {to} K{lead}",
        lead_along_move=True,
        dwell="G04 P{seconds}",
        feed_decimals=(4, 5),
        has_home=False,
    ),
}


def find_dialect(name: str) -> Dialect:
    """The dialect with this name, in any case."""
    if (key := name.strip().casefold()) not in DIALECTS:
        expected = f"Expected one of {', '.join(DIALECTS)}."
        raise InputError(f"unknown dialect {quoted(name)}.{did_you_mean(key, DIALECTS)} {expected}", "dialect")
    return DIALECTS[key]


def decimal(value: float, places: int) -> str:
    """A number with a decimal point. Without one, Fanuc and Haas read X40 as 40 of their least increments.

    >>> decimal(40, 3), decimal(-0.0001, 3), decimal(1.57480315, 4)
    ('40.', '0.', '1.5748')
    """
    return f"{value:z.{places}f}".rstrip("0")


def coordinate(axis: str, value_mm: float, units: str) -> str:
    """An axis word, to the control's least increment."""
    return axis + decimal(from_metric(value_mm, "length", units), 4 if units == "inch" else 3)


def comment(label: str, text: str = "") -> list[str]:
    """Comment lines in the few characters that every control accepts. `label` is ours; `text` may be a user's.

    No line starts with that text, since LinuxCNC acts on comments that start with words such as MSG or LOGOPEN.

    >>> comment("job", "B\u00fcchse) M30 (")
    ['(JOB BUCHSE M30)']
    """
    letters = unicodedata.normalize("NFKD", f"{label} {text}".upper().translate(_SPELLED))
    plain = _NOT_FOR_A_CONTROL.sub(" ", "".join(char for char in letters if not unicodedata.combining(char)))
    plain = re.sub(r" ([.,])(?= |$)", r"\1", plain).strip()
    lines = textwrap.wrap(plain, _COMMENT_WIDTH, subsequent_indent="... ", break_on_hyphens=False)
    return [f"({line})" for line in lines]
