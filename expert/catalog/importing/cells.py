"""Cells as suppliers write them: ranges, units and everyday words."""

import re
from typing import NamedTuple

from expert.errors import InputError, quoted
from expert.machining.codes import parse_code
from expert.machining.iso_groups import ISO_GROUPS
from expert.machining.numerals import looks_like_date, not_a_number, parse_number, plain_form
from expert.machining.units import to_metric, unit_size

_NUMBER = r"(?:\d+ )?\d+/\d+|\d \d{3}(?![\d/])(?:[.,]\d+)?|\d+(?:[.,]\d*)*(?:e-?\d+)?|[.,]\d+"
_PIECE = re.compile(rf"({_NUMBER}) ?((?!to\b)[a-z\"][a-z\"/]*(?:\.(?!\d))?)?")
_JOINT = re.compile(r"-|~|to|\.\.\.?")
_GROUPS = re.compile(r"(?i)(?:(?:iso[ -]?)?[PMKNSHO](?:\d\d(?:-\d\d)?)?[ ,;/-]{0,3}){1,7}")
_LONGEST = 80
_WORDS = {
    "duty": {
        "medium": "medium|semi|general|^m$",
        "roughing": "rough|heavy|^r$",
        "finishing": "finish|light|fine|precision|high.speed|^[fl]$",
    },
    "cut": {"interrupted": "interrupt", "continuous": "continuous"},
    "stability": {"poor": "poor|difficult|unstable", "excellent": "excellent|^stable", "good": "good|average|general"},
    "family": {"positive": "^pos", "negative": "^neg"},
    "cutting_material": {
        "hss": "^hss|high.?speed ?steel",
        "cbn": "cbn|^b[nlhc]$",
        "pcd": "pcd|pkd|diam[oa]n[dt](?!.coat)|^d[pm]$",
        "cermet": "cermet|^ht$",
        "ceramic": "ceramic|keramik|sialon|^c[amnrc]$",
        "carbide": "carbide|hartmetall|^v?hm$|^h[cwf]$",
    },
    "hand": {"L": "^(l|lh)$|left|links", "R": "^(r|rh)$|right|rechts", "N": "^n$|neutral"},
    "coating": {"cvd": "cvd", "none": "uncoated|^none$|^no$", "pvd": "pvd|ti|al|coated|^yes$"},
    "wiper": {"yes": "^(yes|y|true|1|x|wiper)$", "no": "^(no|n|false|0)$"},
}
WORDED = tuple(_WORDS)


class CellValues(NamedTuple):
    """A recommended value and the ends of its range in the order written, metric; None where the cell has none."""

    recommended: float | None
    first: float | None = None
    last: float | None = None


def read_figures(cell: str, kind: str, unit: str = "", units: str = "metric", mark: str | None = None) -> CellValues:
    """Read one value, a range, or both. A unit in the cell wins over the column's `unit`, and that over `units`.

    >>> [tuple(read_figures(cell, "length")) for cell in ("0.64mm (0.4-2.4)", "0,5 - 1 - 1,5", "1~2")]
    [(0.64, 0.4, 2.4), (1.0, 0.5, 1.5), (None, 1.0, 2.0)]
    """
    text = plain_form(cell[: _LONGEST + 1]).lower()
    pieces = list(_PIECE.finditer(text))
    shape = _JOINT.sub("-", _PIECE.sub("n", text)).replace(" ", "").replace("[", "(").replace("]", ")")
    trailing = re.fullmatch(r"(n\(n-n\))(.+)", shape)
    named = [piece[2] for piece in pieces if piece[2]] + ([trailing[2]] if trailing else [])
    sizes = {unit_size(name, kind) for name in named or [unit] if name} or {to_metric(1.0, kind, units)}
    order = {"n": (0,), "n(n-n)": (0, 1, 2), "n-n(n)": (2, 0, 1), "n-n-n": (1, 0, 2), "n-n": (None, 0, 1)}
    positions = order.get(trailing[1] if trailing else shape)
    size = sizes.pop()
    if (
        positions is None
        or sizes
        or not size
        or len(cell) > _LONGEST
        or (looks_like_date(cell) and shape != "n-n-n")
        or re.fullmatch(r"\d{4}-\d\d-\d\d.*", text)
    ):
        raise not_a_number(cell, f"a {kind}, or one with its range, as in 0.64 (0.4-2.4)")
    numbers = [round(parse_number(piece[1], mark) * size, 4) for piece in pieces]
    return CellValues(*(None if position is None else numbers[position] for position in positions))


def read_word(cell: str, field: str) -> str:
    """Translate a supplier's word into the catalog's.

    >>> read_word("Medium-Roughing", "duty"), read_word("HC", "cutting_material")
    ('medium', 'carbide')
    """
    for word, pattern in _WORDS[field].items():
        if re.search(pattern, plain_form(cell).casefold()):
            return word
    raise InputError(f"expected one of {', '.join(_WORDS[field])}, got {quoted(cell)}")


def read_groups(cell: str) -> tuple[str, ...]:
    """The ISO 513 letters in a cell.

    >>> read_groups("ISO-P"), read_groups("P25, m20"), read_groups("PMK")
    (('P',), ('P', 'M'), ('P', 'M', 'K'))
    """
    letters = re.sub(r"ISO|\.[A-Z]\.[A-Z]{2}|[^A-Z]", "", cell.upper())
    if not letters or set(letters) - set(ISO_GROUPS):
        raise InputError(f"expected some of {', '.join(ISO_GROUPS)}, got {quoted(cell)}")
    return tuple(dict.fromkeys(letters))


def read_stock(cell: str) -> float:
    """The number in stock.

    >>> read_stock("10 pcs"), read_stock("none")
    (10.0, 0.0)
    """
    if re.fullmatch(r"(?i)none|nil|no|out( of stock)?|empty|keine|leer", cell):
        return 0.0
    count = parse_number(re.sub(r"(?i) ?(x|pcs?|pieces|ea|stk|stück|box(es)?)\.?$", "", cell))
    if count < 0:
        raise InputError(f"expected a count of 0 or more, got {quoted(cell)}")
    return count


def holds(field: str, cells: list[str]) -> bool:
    """Whether most of a column's filled cells are insert codes, ISO groups or cutting materials."""

    def fits(cell: str) -> bool:
        if field == "iso_group":
            return _GROUPS.fullmatch(cell) is not None
        try:
            # Two letters, such as CA, could as well be a material's.
            return bool(parse_code(cell) if field == "code" else len(cell) > 2 and read_word(cell, field))
        except InputError:
            return False

    filled = [cell for cell in cells if cell]
    return 2 * sum(map(fits, filled)) > len(filled)
