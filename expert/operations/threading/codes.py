"""Read the code of a laydown threading insert: `16ER AG60`, `11IR 1.5ISO`, `16 ERM 14 W`, `266RG-16MM01A150M`."""

import re
from typing import Any

from expert.machining.numerals import plain_form
from expert.machining.threads.tables import FORMS
from expert.results.tool_code import ToolCode

_LAYDOWN = re.compile(
    r"(?P<mmt>MMT ?)?(?P<size>0?[68]|11|16|22|27)[ -]?(?P<side>[EIN])(?P<hand>[RL])[MB]?[ -]?"
    r"(?:(?P<range>AG|[AGNQ])[ -]?(?P<angle>55|60)|(?P<from>\d\d)(?P<to>\d\d)(?P<wide>55|60)"
    r"|(?P<pitch>\d{1,3}(?:\.\d{1,2})?) ?(?P<form>ISO|UN|BSPT|BSW|BSP|W|NPT|TR|ACME))?"
    r"(?:-[A-Z]{1,2})?(?: +(?P<grade>[A-Z]*\d[A-Z\d]{1,9}|[A-Z]{3}))?"
)
_COROTHREAD = re.compile(
    r"266(?P<hand>[RL])(?P<side>[GL])-?(?P<size>16|22|27)(?P<form>MM|UN|WH|NT|PT|TR|AC|VM|VW)01[ACF]"
    r"(?P<pitch>\d{3})[ME](?: +(?P<grade>(?:GC ?)?\d{4}))?"
)
_FORM_LETTERS = {
    "metric": ("ISO", "MM"),
    "unified": ("UN",),
    "whitworth": ("W", "BSW", "BSP", "WH"),
    "bspt": ("BSPT", "PT"),
    "npt": ("NPT", "NT"),
    "trapezoidal": ("TR",),
    "acme": ("ACME", "AC"),
}
# The pitches of A, G and AG are Kyocera's (catalog 2021-2022, p. 619), widened to the inch pitches that they are sold
# for. N, Q and the nose radii, outside and inside, are model-labelled: they differ a little from maker to maker.
PARTIAL_RANGES = {
    "AG": (0.5, 3.175, 0.08, 0.05),
    "A": (0.5, 1.5875, 0.06, 0.05),
    "G": (1.75, 3.175, 0.22, 0.12),
    "N": (3.5, 5.08, 0.44, 0.24),
    "Q": (5.5, 6.35, 0.64, 0.35),
}
_INSCRIBED_MM = {6: 3.97, 8: 4.76, 11: 6.35, 16: 9.525, 22: 12.7, 27: 15.875}
_GREATEST_PITCH_MM = 8.5


def read_code(text: str) -> ToolCode | None:
    """What a threading insert's code says. None for any other text.

    >>> read_code("16er ag60 ic908").values["pitch_max_mm"], read_code("11IR 150ISO").values["side"]
    (3.175, 'internal')
    """
    typed = re.sub(r"(?<=\d),(?=\d)", ".", plain_form(text).upper())
    if not (found := _LAYDOWN.fullmatch(typed) or _COROTHREAD.fullmatch(typed)):
        return None
    parts, size = found.groupdict(), int(found["size"])
    side, hand = "external" if found["side"] in "EG" else "internal", "right" if found["hand"] == "R" else "left"
    profile = _profile(parts, side)
    if profile and not 0.2 <= profile["pitch_min_mm"] <= profile["pitch_max_mm"] <= _GREATEST_PITCH_MM:
        return None
    words = [
        ("Size", f"{size}: a triangle with three tips, inscribed circle {_INSCRIBED_MM[size]:g} mm"),
        ("Side", f"{side} threads"),
        ("Hand", hand),
        *_profile_words(profile),
    ]
    maker = "Sandvik Coromant" if typed.startswith("266") else "Mitsubishi Materials" if parts["mmt"] else None
    code = typed[: found.start("grade")].strip() if found["grade"] else typed
    values = {"size": size, "side": side, "hand": hand, **profile}
    return ToolCode("threading insert", code, found["grade"], maker, values, tuple(words))


def partial_profile(letters: str, flank_angle_deg: float, side: str) -> dict[str, Any]:
    """The pitches and nose of a partial profile, by the letters in its code."""
    least, most, *noses = PARTIAL_RANGES[letters]
    return _values("", flank_angle_deg, least, most) | {"re_mm": noses[side == "internal"]}


def _profile(parts: dict[str, Any], side: str) -> dict[str, Any]:
    if parts.get("range"):
        return partial_profile(parts["range"], int(parts["angle"]), side)
    if parts.get("wide"):
        angle, ends = int(parts["wide"]), (int(parts["from"]), int(parts["to"]))
        least, most = (end / 10 if angle == 60 else 25.4 / max(end, 1) for end in ends)
        return _values("", angle, least, most) | {"re_mm": round(least * (0.06 if side == "internal" else 0.125), 2)}
    if not parts["form"]:
        return {}
    if parts["form"] in ("VM", "VW"):
        letters = {"001": "AG", "002": "G"}.get(parts["pitch"], "AG") if parts["size"] == "16" else "N"
        return partial_profile(letters, 60 if parts["form"] == "VM" else 55, side)
    form = next(name for name, letters in _FORM_LETTERS.items() if parts["form"] in letters)
    # Three digits with no point are hundredths of a millimetre, or tenths of a thread per inch.
    number, packed = float(parts["pitch"]), parts["pitch"].isdigit() and len(parts["pitch"]) == 3
    pitch = 25.4 / max(number / 10**packed, 1) if FORMS[form].inch else number / 100**packed
    return _values(form, FORMS[form].flank_angle_deg, pitch, pitch)


def _values(form: str, flank_angle_deg: float, least_mm: float, most_mm: float) -> dict[str, Any]:
    pitches = {"pitch_min_mm": round(least_mm, 4), "pitch_max_mm": round(most_mm, 4)}
    return {"profile": "full" if form else "partial", "form": form, "flank_angle_deg": flank_angle_deg, **pitches}


def _profile_words(profile: dict[str, Any]) -> list[tuple[str, str]]:
    if not profile:
        return [("Profile", "not stated; the full code goes on, as in A60 or 1.5ISO")]
    least, most, angle = profile["pitch_min_mm"], profile["pitch_max_mm"], f"{profile['flank_angle_deg']} degrees"
    if not profile["form"]:
        pitches = f"{least:.3g}-{most:.3g} mm, or {25.4 / most:.0f} to {25.4 / least:.0f} threads per inch"
        return [("Profile", f"partial, {angle}: it leaves the crest as turned"), ("Pitches", pitches)]
    form = FORMS[profile["form"]]
    pitch = f"{25.4 / least:.3g} threads per inch" if form.inch else f"{least:g} mm"
    return [("Profile", f"full, {form.name}, {angle}"), ("Pitch", f"{pitch} only")]
