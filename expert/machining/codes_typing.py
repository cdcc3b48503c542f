"""Undo what typing does to an insert code, and take the other words off the box. Each step says what it did."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from expert.errors import InputError

_LOOK_ALIKES = str.maketrans("АВСЕНКМОРТХУΑΒΕΗΚΜΝΟΡΤΧ", "ABCEHKMOPTXYABEHKMNOPTX")  # noqa: RUF001
_CUTTING_MATERIALS = {
    "hss": "HSS(?:-?(?:E|CO))?|HIGH[ -]SPEED STEEL",
    "cbn": "P?CBN|BORAZON",
    "pcd": "PCD|PKD|DIAMOND|DIAMANT",
    "cermet": "CERMET",
    "ceramic": "CERAMIC|KERAMIK",
    "carbide": "(?:TUNGSTEN )?CARBIDE|HARTMETALL",
}
_MAKERS = (
    "SANDVIK(?: COROMANT)?|COROMANT|KENNAMETAL|SECO|ISCAR|WALTER|MITSUBISHI|SUMITOMO|KYOCERA|TUNGALOY|KORLOY|TAEGUTEC|"
    "WIDIA|ZCC(?:-?CT)?|CERATIZIT|PRAMET|INGERSOLL|NTK|MOLDINO"
)
_OTHER_WORDS = (
    r"(?<![\w-])(?:\d{1,3} ?(?:PCS?|PIECES|STK)|\d (?:TIPS?|EDGES|CORNERS)|YG-1"
    r"|FOR \w+|BOX|NEW|STEEL|LATHE|TOOLS?)(?![\w-])"
)
_ANY_BOX_WORD = re.compile("|".join([*_CUTTING_MATERIALS.values(), _MAKERS, _OTHER_WORDS]))
_HAND = re.compile(r"[ ,(]+(?:(LEFT|LINKS)|RIGHT|RECHTS)(?:[ -]?HAND(?:ED)?)?\b\)?")
_RADIUS = re.compile(r"[ ,(]+(?:RE?[ =]?)?([0-3][.,]\d)(?: ?MM)?(?![\w.])\)?")


class BoxWords(NamedTuple):
    """The text that is left for the code, and what the words beside it said."""

    text: str
    cutting_material: str | None
    maker: str | None
    notes: tuple[str, ...]


def read_box_words(text: str) -> BoxWords:
    """Take the cutting material and the maker out of a text in capitals.

    >>> read_box_words("ISCAR CCMW 32.51 (CBN)")[:3]
    ('CCMW 32.51', 'cbn', 'Iscar')
    """
    if text.isascii() and not _ANY_BOX_WORD.search(text):
        return BoxWords(" ".join(text.split()), None, None, ())
    notes = []
    if not text.isascii() and (latin := text.translate(_LOOK_ALIKES)) != text:
        text = latin
        notes.append("Cyrillic or Greek letters are read as the Latin ones that they look like.")
    materials = []
    for material, words in _CUTTING_MATERIALS.items():
        text, count = re.subn(rf"[(-]?(?<![A-Z])(?:{words})(?![A-Z0-9])(?! COATED)\)?", " ", text)
        materials += [material] * bool(count)
    # A CBN or diamond tip sits on a carbide body.
    materials = [material for material in materials if material != "carbide"] or materials
    if len(materials) > 1:
        raise InputError(f"it names two cutting materials, {materials[0]} and {materials[1]}")
    maker = re.search(rf"\b(?:{_MAKERS})\b", text)
    if maker:
        text = text.replace(maker[0], " ")
    notes += (unused_note(word) for word in re.findall(_OTHER_WORDS, text))
    text = " ".join(re.sub(_OTHER_WORDS, " ", text).split())
    return BoxWords(text, materials[0] if materials else None, maker[0].title() if maker else None, tuple(notes))


def take_hand(text: str) -> tuple[str, str | None]:
    """Take a hand that is written in words out of what follows the size.

    >>> take_hand("-S LEFT HAND")
    ('-S', 'L')
    """
    found = _HAND.search(text)
    return (text.replace(found[0], " ", 1).rstrip(), "L" if found[1] else "R") if found else (text, None)


def take_radius(text: str) -> tuple[str, float | None]:
    """Take a nose radius in mm out of what follows the size.

    >>> take_radius("-PM R0.8 4325")
    ('-PM 4325', 0.8)
    """
    found = _RADIUS.search(text)
    return (text.replace(found[0], "", 1), float(found[1].replace(",", "."))) if found else (text, None)


def unused_note(words: str) -> str:
    """Say that these words changed nothing."""
    return f"{words!r} is not part of the code, and is not used."


def repaired_sizes(letters: str, text: str) -> Iterator[tuple[str, str]]:
    """Yield other readings of the text after the four letters, each with a note.

    >>> [size for size, _ in repaired_sizes("CCMT", "9T3O4-PM")]
    ['9T304-PM', '09T304-PM']
    """
    found = re.match(r"[\dOIL]{1,2}[ .-]?[\dOT][\dOIL][ .-]?[\dOI][\dO]", text)
    note = ""
    if found and (digits := found[0].translate(str.maketrans("OIL", "011"))) != found[0]:
        text, note = digits + text[found.end() :], f"{found[0]} is read as {digits}, with digits for the letters."
        yield text, note
    if short := re.match(r"[4-9][ .-]?[0T]\d[ .-]?\d\d(?!\d)", text):
        yield "0" + text, f"{note} {short[0]} is read as 0{short[0]}.".strip()
    if loose := re.match(r"(\d\d?)[ -](T ?\d|\d\d?)[ -]?(0\d|[12]\d|(?<=[ -])(?:0[.,])?\d)(?![\d.])", text) or re.match(
        r"(\d\d)(T\d|0\d) 0[.,](\d)(?!\d)", text
    ):
        full = "".join(re.sub(r" |0[.,]", "", part).zfill(2) for part in loose.groups())
        # 3-2-1 is an inch size.
        if int(loose[1]) > 5:
            yield full + text[loose.end() :], f"{loose[0]} is read as {full}."
    if (spaced := re.match(r"([2-6])-?(\d\.5|(?<=-)\d)[-.]([0-4])(?![\d.])", text)) is not None:
        yield "".join(spaced.groups()) + text[spaced.end() :], f"{spaced[0]} is read as {''.join(spaced.groups())}."
    elif (pair := re.match(r"([234])-([0-3])(?![\d.])", text)) and letters[1] != "N":
        # Iscar leaves out the thickness where it is the usual one, and writes 0 for a nose of 0.2 mm.
        thickness = pair[1] if letters[0] == "V" else {"2": "1.5", "3": "2.5", "4": "3"}[pair[1]]
        full = pair[1] + thickness + (pair[2] if pair[2] != "0" else "0.5")
        yield full + text[pair.end() :], f"{pair[0]} is read as size and nose radius, with the usual thickness: {full}."
