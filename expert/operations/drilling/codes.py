"""Read a drill as people name it (`10.2 mm HSS drill`, `letter F drill`), and the inserts of CoroDrill 880."""

import re

from expert.errors import InputError
from expert.files.shop import Shop
from expert.machining.units import parse_quantity
from expert.operations.drilling.settings import load_settings
from expert.operations.drilling.sizes import inch_names, size_name
from expert.results.tool_code import ToolCode

_INSERT_880 = re.compile(
    r"880-?(?P<size>0\d) ?(?P<thickness>0\d|T\d) ?(?P<corner>W?\d\d)(?P<tolerance>H?)-(?P<seat>[CP])-"
    r"(?P<geometry>[A-Z]{2})(?: ?(?:GC)?(?P<grade>[0-9HN]\d{2}[0-9A]))?"
)
# Longer phrases come first. Each is taken out of the text once it is found, and what remains must be the size.
_WORDS = {
    "extra-long": r"extra[- ]?long(?: series)?",
    "long": r"long(?: series)?|taper[- ]length",
    "through-coolant": r"through[- ]coolant|coolant[- ]through",
    "indexable": r"indexable(?: insert)?|insert|\bu(?=[- ]?drill)",
    "carbide": r"(?:solid )?carbide",
    "cobalt": r"cobalt|hss[- ]?(?:co|e)\b|m35|m42",
    "centre": r"cent(?:re|er)",
    "hss": r"hss|twist|jobber",
    "drill": r"-?drill(?: bit)?",
}
_MEANINGS = {
    "twist drill": "high-speed steel",
    "cobalt twist drill": "high-speed steel with cobalt, for stainless and hard alloys",
    "solid carbide drill": "solid carbide, with fluid from outside",
    "through-coolant carbide drill": "solid carbide, with holes for fluid",
    "indexable drill": "a steel body with a central and a peripheral insert",
    "centre drill": "starts a hole on the axis",
}
_SIZES_MM = (0.1, 200)


def read_code(text: str) -> ToolCode | None:
    """Explain a drill's description or an insert's code. None for any other text.

    >>> read_code('3/4" long HSS drill').code, read_code("carbide drill #7").values["diameter_mm"]
    ('long twist drill 3/4 in', 5.1054)
    """
    text = " ".join(text.split())
    if found := _INSERT_880.fullmatch(text.upper()):
        return _insert_code(found)
    return _description(text.casefold()) if "drill" in text.casefold() else None


def _insert_code(found: re.Match[str]) -> ToolCode:
    code = "880-{size} {thickness} {corner}{tolerance}-{seat}-{geometry}".format_map(found.groupdict())
    seat, corner_mm = {"C": "central", "P": "peripheral"}[found["seat"]], int(found["corner"][-2:]) / 10
    parts = (
        ("Drill", "CoroDrill 880"),
        ("Size", f"{found['size']}, which sets the range of drills that take it"),
        ("Corner", f"{corner_mm:g} mm radius{', with a wiper' * found['corner'].startswith('W')}"),
        ("Seat", seat),
        ("Geometry", found["geometry"]),
    )
    values = {"insert_size": int(found["size"]), "seat": seat, "re_mm": corner_mm, "geometry": found["geometry"]}
    return ToolCode("drilling insert", code, found["grade"], "Sandvik Coromant", values, parts)


def _description(text: str) -> ToolCode | None:
    words = set()
    for word, pattern in _WORDS.items():
        text, count = re.subn(pattern, " ", text)
        words |= {word} if count else set()
    size = " ".join(text.strip(" ,\u00f8\u2300").split())
    diameter_mm = _diameter_mm(size) if size else None
    if size and not diameter_mm:
        return None
    kind = _kind(words)
    name = " ".join([*(word for word in ("extra-long", "long") if word in words), kind])
    parts = [("Type", f"{name}: {_MEANINGS[kind]}")]
    if diameter_mm:
        parts.append(("Diameter", f"{diameter_mm:g} mm"))
    code = f"{name} {size_name(diameter_mm, load_settings(Shop()))}" if diameter_mm else name
    return ToolCode("drill", code, values={"type": name, "diameter_mm": diameter_mm}, parts=tuple(parts))


def _kind(words: set[str]) -> str:
    kinds = {
        "centre": "centre drill",
        "indexable": "indexable drill",
        "through-coolant": "through-coolant carbide drill",
        "carbide": "solid carbide drill",
        "cobalt": "cobalt twist drill",
    }
    return next((kind for word, kind in kinds.items() if word in words), "twist drill")


def _diameter_mm(size: str) -> float | None:
    """A bare fraction is in inches, and any other bare number in mm."""
    name = re.sub(r"^(?:no\.?|number|#) ?", "#", re.sub(r"^(?:size )?(?=[a-z]$)", "letter ", size))
    by_name = {text.casefold(): size_mm for size_mm, text in inch_names(load_settings(Shop())).items()}
    if name in by_name or name == "letter e":
        return by_name.get(name) or by_name["1/4 in"]
    try:
        diameter_mm = round(parse_quantity(size, "length", "inch" if "/" in size else "metric"), 6)
    except InputError:
        return None
    return diameter_mm if _SIZES_MM[0] <= diameter_mm <= _SIZES_MM[1] else None
