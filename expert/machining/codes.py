"""Insert codes, ISO 1832 or ANSI B212.4, read as people type them."""

import re
import unicodedata
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

from expert.errors import InputError
from expert.machining import codes_tables as tables
from expert.machining.codes_suffix import normal_grade, split_suffix
from expert.machining.codes_typing import read_box_words, repaired_sizes, take_hand, take_radius, unused_note

__all__ = ["InsertCode", "edge_with_hand", "normal_grade", "parse_code"]

LONGEST_CODE = 120
_EXAMPLE = "CNMG 12 04 08-PM or CNMG 432-PM"
_DASHES = dict.fromkeys([*range(0x2010, 0x2016), 0x2212, ord("_")], "-")
_LETTERS = re.compile(
    r"(?<![A-Z0-9])(?:(\d?[A-Z]{1,3})-)?([A-Z]{4}|[CDRSTV][NP][GU])[ -]*(?=[\d(]|O\d|(?<=[ -])[IL]\d)"
)
_HOLDER = re.compile(r"(?<![A-Z])[CDMPS][CDKRSTVW][A-Z][BCDENP][RLN](?![A-Z])")
_OTHER_TOOLS = {
    "threading": re.compile(r"(?:MMT)?(?:0[68]|11|16|22|27) ?[EIN][RL]|266[RL][GL]"),
    "parting and grooving": re.compile(r"M[GR][MG][NRL] ?\d|GT[NRL][ -]?\d|[NRL]123[A-Z]\d"),
}
_SECOND_CODE = re.compile(r"\b[CDRSTVW][BCNP][GM][A-Z][ -]?\d\d")
# On a flat insert with brazed tips, what looks like a chipbreaker names the hone and counts the tips: GA2.
_HONE_AND_TIPS = re.compile(r"[FGSTV][A-Z](?:W[LS])?\d")
_MILLING_FACET = re.compile(r"(?:\d\d ?[\dT]\d|[3-6][2-4]) ?[ADEFPZ][ABCDEFGNPZ](?:[EFST][RLN]?|[RLN])(?![A-Z])")
_ISO = re.compile(
    r"(\d\d)[ .-]?([\dSTX]\d)(?:[ .-]?(00[358](?!\d)|01[58](?!\d)|\d\d|M[0O]|V[35]|A[12](?!\d))|(?![ .-]?\d(?!\d\d)))"
)
_ANSI = re.compile(
    r"(10|1\.?[258]|2\.5|[2-8]) ?"
    r"(1\.?5|2\.?5(?=[ ]?[\dV])|1\.[28]|[23]\.5|[1-7])"
    r"(?: ?(0?\.[25]|0[235]|V5|[0-8]))?(?![\d.])"
)
_ANSI_IC_MM = {number.replace(".", ""): ic_mm for number, ic_mm in tables.ANSI_IC_MM.items()}
_ANSI_THICKNESSES = {number.replace(".", ""): iso for number, iso in tables.ANSI_THICKNESSES.items()}
_ANSI_CORNERS = {**tables.ANSI_CORNERS, ".2": "01", "02": "01", "03": "01", "0": "01", ".5": "02", "05": "02"}


@dataclass(frozen=True, slots=True)
class InsertCode:
    """The parts of an insert code. A part that the code does not give is None."""

    letters: str
    numbers: tuple[str, ...]
    """Size, thickness and corner as ISO writes them. The corner may be missing."""
    ic_mm: float
    thickness_mm: float | None
    re_mm: float | None
    le_mm: float
    """The straight edge as makers give it: the side less the nose radius. Of a round insert, the diameter."""
    edge: str | None = None
    """Edge preparation and hand, such as L or T01020."""
    chipbreaker: str | None = None
    grade: str | None = None
    prefix: str | None = None
    """A maker's letters before the code, such as NP for a brazed tip."""
    cutting_material: str | None = None
    """As a word beside the code states it: hss, cbn, pcd, cermet, ceramic or carbide."""
    maker: str | None = field(default=None, compare=False)
    notes: tuple[str, ...] = field(default=(), compare=False)
    """How a mistyped code was read, and which words were not used."""

    @property
    def shape(self) -> str:
        return self.letters[0]

    @property
    def nose_angle_deg(self) -> float:
        """The angle of the point; 180 for a round insert."""
        return tables.SHAPES[self.shape][1]

    @property
    def clearance_deg(self) -> float:
        return tables.CLEARANCES_DEG[self.letters[1]]

    @property
    def family(self) -> str:
        return "positive" if self.clearance_deg else "negative"

    @property
    def ground(self) -> bool:
        """Whether the tolerance class is one that only grinding reaches."""
        return self.letters[2] in tables.GROUND_TOLERANCES

    @property
    def iso(self) -> str:
        """The metric spelling, without the grade."""
        return self._spelled(" ".join(self.numbers))

    @property
    def ansi(self) -> str:
        """The inch spelling, without the grade. A size that has none keeps its metric one, as in makers' lists."""
        _, thickness, *corner = self.numbers
        parts = [_key_of(tables.ANSI_IC_MM, self.ic_mm), _key_of(tables.ANSI_THICKNESSES, thickness)]
        if corner and self.shape != "R":
            parts.append(_key_of(tables.ANSI_CORNERS, corner[0]))
        return self._spelled("".join(parts)) if all(parts) and self.shape != "K" else self.iso

    def _spelled(self, numbers: str) -> str:
        prefix = f"{self.prefix}-" if self.prefix else ""
        chipbreaker = f"-{self.chipbreaker}" if self.chipbreaker else ""
        return f"{prefix}{self.letters} {numbers}{self.edge or ''}{chipbreaker}"


class _Size(NamedTuple):
    ic_mm: float
    numbers: tuple[str, ...]
    rest: str
    note: str = ""


@lru_cache(maxsize=4096)
def parse_code(text: str) -> InsertCode:
    """Read an insert code in either spelling, in any case and spacing, with or without chipbreaker and grade.

    >>> code = parse_code("cnmg432-pm gc4325")
    >>> code.iso, code.ansi, code.grade, code.le_mm
    ('CNMG 12 04 08-PM', 'CNMG 432-PM', '4325', 12.1)
    """
    if len(text) > LONGEST_CODE:
        raise InputError(f"{text[:30]!r}... is too long for an insert code such as {_EXAMPLE}")
    plain = text if text.isascii() and "_" not in text else unicodedata.normalize("NFKC", text).translate(_DASHES)
    try:
        box = read_box_words(" ".join(plain.upper().split()))
        code = _parse(box.text)
    except InputError as error:
        raise InputError(f"cannot read {text.strip()!r} as an insert code: {error.cause}") from None
    return replace(code, cutting_material=box.cutting_material, maker=box.maker, notes=box.notes + code.notes)


def _parse(text: str) -> InsertCode:
    if not (text.isascii() and text.isprintable()):
        raise InputError("it holds a letter or sign that is not plain A-Z or 0-9")
    for kind, pattern in _OTHER_TOOLS.items():
        if pattern.match(text):
            raise InputError(f"it is an insert for {kind}, not for turning")
    found = _LETTERS.search(text)
    if found is None:
        if holder := _HOLDER.search(text):
            raise InputError(f"it is a tool holder, for inserts that begin {holder[0][1]}{holder[0][3]}")
        raise InputError(f"expected four letters and then the size, as in {_EXAMPLE}")
    prefix, letters = found.groups()
    # Americans leave the N off a plain insert without a hole: TPG 322.
    letters = letters.ljust(4, "N")
    _check_letters(letters)
    shape, after = letters[0], text[found.end() :]
    if _MILLING_FACET.match(after):
        raise InputError("it is a milling insert: letters in place of the nose radius describe a facet")
    ic_mm, numbers, rest, note = _size(letters, after) or _repaired_size(letters, after) or _refuse_size(shape, after)
    rest, twice = _without_second_spelling(letters, numbers, rest)
    rest, hand = take_hand(rest)
    rest, stated_re_mm = take_radius(rest)
    if _SECOND_CODE.search(rest):
        raise InputError("it holds more than one code; separate them with commas")
    if shape == "R":
        re_mm: float | None = ic_mm / 2
        le_mm = ic_mm
    else:
        re_mm = tables.CORNERS_MM[numbers[2]] if len(numbers) > 2 else None
        le_mm = round(tables.edge_length_mm(shape, ic_mm) - (re_mm or 0), 1)
    if re_mm and re_mm > ic_mm / 2:
        raise InputError(f"a nose radius of {re_mm:g} mm does not fit an insert {ic_mm:g} mm across")
    if stated_re_mm is not None and abs(stated_re_mm - (re_mm or 0)) > 0.05:
        raise InputError(
            f"the numbers {' '.join(numbers)} do not give the nose radius beside them, {stated_re_mm:g} mm"
        )
    thickness_mm = tables.THICKNESSES_MM[numbers[1]]
    edge, chipbreaker, grade, filler = split_suffix(rest)
    edge = edge_with_hand(edge, hand)
    if re_mm is None and (chipbreaker or "")[:1].isdigit():
        raise InputError(f"{chipbreaker} stands where the nose radius should; write it as in {_EXAMPLE}")
    unused = " ".join(word for word in (*text[: found.start()].split(), *filler) if re.search(r"\w", word))
    radius = stated_re_mm and f"{stated_re_mm:g} is the nose radius again."
    doubt = (
        chipbreaker in ("LH", "RH") and "-" not in rest and f"{chipbreaker} is read as a chipbreaker, not as a hand."
    )
    notes = tuple(str(each) for each in (note, twice, radius, doubt, unused and unused_note(unused)) if each)
    if prefix and letters[3] in "AW" and not edge and _HONE_AND_TIPS.fullmatch(chipbreaker or ""):
        edge, chipbreaker = chipbreaker, None
    return InsertCode(
        letters, numbers, ic_mm, thickness_mm, re_mm, le_mm, edge, chipbreaker, grade, prefix, notes=notes
    )


def edge_with_hand(edge: str | None, hand: str | None) -> str | None:
    """Add a hand, L or R, that is stated beside the code."""
    if not hand or (edge or "").endswith(hand):
        return edge
    if (edge or "").endswith(("R", "L", "N")):
        raise InputError(f"the {edge} after its numbers and the {hand} beside it are two hands")
    return (edge or "") + hand


def _size(letters: str, text: str) -> _Size | None:
    return _iso_size(letters, text) or _small_ansi_size(letters, text) or _ansi_size(letters[0], text)


def _repaired_size(letters: str, text: str) -> _Size | None:
    sizes = ((_size(letters, other), note) for other, note in repaired_sizes(letters, text))
    return next((size._replace(note=note) for size, note in sizes if size), None)


def _without_second_spelling(letters: str, numbers: tuple[str, ...], rest: str) -> tuple[str, str]:
    """Boxes give the size in both systems, as in CNMG 120408 (432). The two must agree."""
    if letters not in rest and set(rest).isdisjoint("(/= "):
        return rest, ""
    for found in re.finditer(
        rf"[(/=] ?(?:{letters} ?)?(\d[\dT. ]*)(?:\)|$)|{letters} ?(\d[\dT.]*)| ([2-8][\d.]{{2,5}})\b", rest
    ):
        text = (found[1] or found[2] or found[3]).strip()
        other = _size(letters, text)
        if other and not other.rest and other.numbers == numbers:
            return f"{rest[: found.start()]} {rest[found.end() :]}".rstrip(" /="), f"{text} is the same size again."
        # Other numbers after the code are grades, such as 4325.
        if other and not other.rest and (found[2] or (found[1] and len(text) != 4)):
            raise InputError(f"it gives two sizes, {' '.join(numbers)} and {text}, which is {' '.join(other.numbers)}")
    return rest, ""


def _small_ansi_size(letters: str, text: str) -> _Size | None:
    """Older codes count the size and thickness of a small screw-on insert in 32nds of an inch."""
    found = re.match(r"(52|6[23]|73)(0\.5|[012])(?![\d.])", text)
    if not found or letters[1] == "N" or letters[0] not in "CDTVW" or (found[1] != "73" and letters[3] not in "BHTWX"):
        return None
    size, thickness = {"5": "1.2", "6": "1.5", "7": "1.8"}[found[1][0]], {"2": "1", "3": "1.5"}[found[1][1]]
    read = _ansi_size(letters[0], f"{size} {thickness} {found[2]}{text[found.end() :]}")
    note = f"{found[0]} is read as a small size, which counts in 32nds of an inch."
    return read._replace(note=note) if read else None


def _check_letters(letters: str) -> None:
    shape, clearance, tolerance = letters[0], letters[1], letters[2]
    if shape in tables.MILLING_SHAPES and clearance in tables.CLEARANCES_DEG:
        raise InputError(f"shape {shape} is a milling insert's")
    for letter, meaning, choices in (
        (shape, "first letter is the shape", tables.IC_BY_SIZE_MM),
        (clearance, "second letter is the clearance", tables.CLEARANCES_DEG),
        (tolerance, "third letter is the tolerance class", tables.TOLERANCES),
    ):
        if letter not in choices:
            raise InputError(f"the {meaning}, one of {' '.join(sorted(choices))}, not {letter}")


def _iso_size(letters: str, text: str) -> _Size | None:
    found = _ISO.match(text)
    if found is None or found[2] not in tables.THICKNESSES_MM:
        return None
    size, thickness, corner = found.groups()
    rest = text[found.end() :]
    if letters[0] == "R":
        return _round_size(letters, size, thickness, corner, rest)
    ic_mm = tables.SMALL_IC_MM.get((letters[0], size, thickness)) or tables.IC_BY_SIZE_MM[letters[0]].get(size)
    if ic_mm is None:
        return None
    if corner is None:
        # Anything run into the thickness is a mistyped radius, such as O8 for 08, or a milling insert's facet.
        return None if re.match(r" ?[A-Z]\d(?!\d)", rest) else _Size(ic_mm, (size, thickness), rest)
    return _Size(ic_mm, (size, thickness, corner), rest) if corner in tables.CORNERS_MM else None


def _round_size(letters: str, size: str, thickness: str, corner: str | None, rest: str) -> _Size | None:
    """Read a round insert's size. M0 marks millimetres and 00 inches; a negative insert with no mark is in inches."""
    if corner not in (None, "00", "M0", "MO"):
        return None
    inch_mm = tables.IC_BY_SIZE_MM["R"].get(size)
    metric = int(size) in tables.METRIC_ROUNDS_MM
    if inch_mm and (corner == "00" or (corner is None and (letters[1] == "N" or not metric))):
        return _Size(inch_mm, (size, thickness, "00"), rest)
    return _Size(float(size), (size, thickness, "M0"), rest) if metric else None


def _ansi_size(shape: str, text: str) -> _Size | None:
    bracketed = re.match(r"[\d.]{0,3} ?\([\d.]+\)(?: ?\([\d.]+\))*", text)
    if bracketed:
        text = re.sub(r"[() ]", "", bracketed[0]) + text[bracketed.end() :]
    text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    found = _ANSI.match(text)
    # In 11T3O4 the 11 is no inch size.
    if found is None or shape == "K" or re.match(r"[OT]\d(?!\d{4})|[OI]+\d?\b", text[found.end() :]):
        return None
    ic_mm = _ANSI_IC_MM[found[1].replace(".", "")]
    thickness = _ANSI_THICKNESSES.get(found[2].replace(".", ""))
    if thickness is None or (tables.THICKNESSES_MM[thickness] or 0) > 0.7 * ic_mm:
        return None
    numbers: tuple[str, ...] = (tables.size_number(shape, ic_mm), thickness)
    if shape == "R":
        numbers += ("00",)
    elif found[3] == "0" and bracketed:
        # Sandvik, who write the brackets, mean 0.2 mm by a radius of 0; the standard means 0.1.
        numbers += ("02",)
    elif found[3]:
        numbers += (_ANSI_CORNERS[found[3]],)
    return _Size(ic_mm, numbers, text[found.end() :])


def _refuse_size(shape: str, text: str) -> _Size:
    pairs = re.match(r"(\d\d) ?([\dT]\d) ?(\d\d)", text)
    if pairs is None:
        raise InputError(
            "after the four letters come size, thickness and nose radius: "
            "three pairs of digits (12 04 08) or, in inches, three numbers (432)"
        )
    size, thickness, corner = pairs.groups()
    sizes = set(tables.IC_BY_SIZE_MM[shape])
    if shape == "R":
        sizes |= {f"{diameter:02}" for diameter in tables.METRIC_ROUNDS_MM}
    if size not in sizes:
        raise InputError(f"shape {shape} comes in sizes {' '.join(sorted(sizes))}, not {size}")
    if thickness not in tables.THICKNESSES_MM:
        raise InputError(f"{thickness} is not a thickness; usual ones are 02 03 T3 04 06")
    usual = "a round insert has M0 or 00 there" if shape == "R" else "usual ones are 02 04 08 12 16"
    raise InputError(f"{corner} is not a nose radius; {usual}")


def _key_of(table: dict[str, float] | dict[str, str], value: float | str) -> str:
    return next((key for key, entry in table.items() if entry == value), "")
