"""Numbers as people write them: decimal commas, grouped thousands and fractions."""

import math
import re
import unicodedata

from expert.errors import InputError

_PLAIN = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_FRACTION = re.compile(r"([-+]?)(?:([0-9]+)(?: +| *- *))?([0-9]+) */ *([0-9]+)")
_GROUPED = re.compile(r"([-+]?[1-9][0-9]{0,2}([ ',.])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]+))?")
_ONE_GROUP = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_ONE_GROUP_IN_CELL = re.compile(rf"([\u00d8\u00f8\u2300]? ?)({_ONE_GROUP.pattern})( ?[^\s\d.,]{{0,8}})")
_DECIMAL = re.compile(r"[-+]?[0-9]*([.,])[0-9]+(?:[eE][-+]?[0-9]+)?")
_MONTH = "jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz]"
_DATE = re.compile(
    r"(?:\d{4}-\d\d?-\d\d?|\d\d?([./-])\d\d?\1(?:\d{4}|\d\d)|\d{4}/\d\d?/\d\d?)(?:[ T]\d\d?:\d\d.*)?"
    rf"|\d\d?\.?[ -]?(?:{_MONTH})[a-z]{{0,6}}\.?(?:[ -]\d{{2,4}})?|(?:{_MONTH})\.?[ -]+(?:\d\d|\d{{4}})",
    re.IGNORECASE,
)
_VULGAR_FRACTION = re.compile("[\u00bc-\u00be\u2150-\u215e]")
_LOOKALIKES = str.maketrans(
    "\u2212\u2013\u2044\u2019\u2032\u201c\u201d\u2033\u00ba", '--/\'\'"""\u00b0', "\u200b\ufeff"
)
LONGEST_NUMBER = 100


def plain_form(text: str) -> str:
    """Replace typographic signs and spaces by those of a keyboard.

    >>> plain_form(" 1¼″ ")
    '1 1/4"'
    """
    if not text.isascii():
        spaced = _VULGAR_FRACTION.sub(r" \g<0>", text.translate(_LOOKALIKES))
        # A raised digit straight after a number is a power or a footnote, never one more digit.
        marked = re.sub("(?<=[0-9])(?=[\u00b2\u00b3\u00b9\u2070-\u2079])", "^", spaced)
        text = unicodedata.normalize("NFKC", marked).translate(_LOOKALIKES)
    return " ".join(text.split())


def decimal_mark(text: str) -> str | None:
    """Return a number's decimal mark, or None if it has none or it could be a thousands separator.

    >>> decimal_mark("0,250"), decimal_mark("1,250"), decimal_mark("1.5")
    (',', None, '.')
    """
    if _ONE_GROUP.fullmatch(text):
        return None
    if decimal := _DECIMAL.fullmatch(text):
        return decimal[1]
    grouped = _GROUPED.fullmatch(text)
    return text[grouped.start(3) - 1] if grouped and grouped[3] else None


def settle_mark(text: str, mark: str | None) -> str:
    """Rewrite a cell from a table with decimal commas, so that its comma cannot be read as a thousands separator.

    >>> settle_mark("1,125 in", ","), settle_mark("1,125", None)
    ('1,1250 in', '1,125')
    """
    found = _ONE_GROUP_IN_CELL.fullmatch(text) if mark == "," else None
    if found is None:
        return text
    parse_number(found[2], mark)
    return f"{found[1]}{found[2]}0{found[4]}"


def looks_like_date(text: str) -> bool:
    """Whether text is a date, which is what a spreadsheet makes of `1.4301` or `1/4`."""
    return len(text) < 40 and _DATE.fullmatch(text) is not None


def parse_number(text: str, mark: str | None = None) -> float:
    """Read a finite number. `mark` is the decimal mark of the numbers around it, if known.

    >>> parse_number("50,5"), parse_number("1 1/4"), parse_number("1,250.5"), parse_number("1,250", mark=",")
    (50.5, 1.25, 1250.5, 1.25)
    """
    number = _read(plain_form(text), mark) if len(text) <= LONGEST_NUMBER else None
    if number is None or not math.isfinite(number):
        raise not_a_number(text, "a number")
    return number


def not_a_number(text: str, expected: str) -> InputError:
    """Build the error for text that is not what was `expected`. Say so if a spreadsheet changed it."""
    shown = repr(text if len(text) <= 40 else text[:37] + "...")
    if looks_like_date(text):
        return InputError(f"{shown} is a date, not {expected}; format the cell as text and type the value again")
    if text.startswith("="):
        return InputError(f"the formula {shown} has no stored value; open the file in a spreadsheet and save it")
    return InputError(f"expected {expected}, got {shown}")


def _read(text: str, mark: str | None) -> float | None:
    one_group = _ONE_GROUP.fullmatch(text)
    if one_group and one_group[1] != (mark or "."):
        whole, decimal = re.sub("[.,]", "", text), f"{float(text.replace(',', '.')):g}".replace(".", mark or ".")
        raise InputError(f"{text!r} could mean {whole} or {decimal}; write the one that is meant")
    if _PLAIN.fullmatch(text) or _DECIMAL.fullmatch(text):
        return float(text.replace(",", "."))
    if grouped := _GROUPED.fullmatch(text):
        return float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
    if (fraction := _FRACTION.fullmatch(text)) and int(fraction[4]):
        size = int(fraction[2] or 0) + int(fraction[3]) / int(fraction[4])
        return -size if fraction[1] == "-" else size
    return None
