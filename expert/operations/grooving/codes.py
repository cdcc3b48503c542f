"""Read the codes of parting and grooving tools, and plain descriptions such as `HSS parting blade 2 mm`.

The makers' keys are model-labelled from their codes. Those of CoroCut 2 and DGN agree with each catalog row.
"""

import re
from collections.abc import Callable
from typing import Any

from expert.errors import InputError
from expert.machining.codes import normal_grade
from expert.machining.units import MM_PER_INCH, parse_quantity
from expert.results.tool_code import ToolCode

_HANDS = {"N": "neutral", "R": "right", "L": "left"}
_SANDVIK = "Sandvik Coromant"
_GRADE = r"(?:[ ,/-]+(?P<grade>[A-Z]{0,4} ?\d[A-Z0-9]{0,6}))?"
_SIZES = r"[ -]?(?P<width>\d{4})[ -]?(?P<angle>\d\d)(?P<corner>\d\d)[ -]?(?P<breaker>[A-Z]{2})" + _GRADE.replace(
    "+", "*"
)
# A GTN insert is a little wider than its number, so that it clears its blade.
_SELF_GRIP_WIDTHS_MM = {2: 2.2, 3: 3.1, 4: 4.1, 5: 5.1, 6: 6.4}
_WIDTH = r"(?P<width>(?:\d{1,2}/\d{1,2}|\d{0,2}[.,]?\d{1,4}) ?(?:MM|IN|INCH|\"))"
_TOOL_WORDS = {"PARTING", "CUTOFF", "CUT-OFF", "GROOVING", "BLADE"}
_OTHER_WORDS = {"HSS", "CARBIDE", "INTERNAL", "TOOL", "INSERT", "WIDE", "FULL-RADIUS"}
_WIDTHS_MM = (0.2, 20)


def read_code(text: str) -> ToolCode | None:
    """What a code says, or None if it is not that of a parting or grooving tool.

    >>> read_code("mgmn200-g pc9030").values["width_mm"], read_code("N123G2-0300-0002-CM 4325").values["re_mm"]
    (2.0, 0.2)
    """
    text = " ".join(text.upper().replace("\u2013", "-").split())
    for pattern, reader in _READERS:
        if (found := re.fullmatch(pattern, text)) and (code := reader(found)):
            return code if _WIDTHS_MM[0] <= code.values["width_mm"] <= _WIDTHS_MM[1] else None
    return None


def _corocut(found: re.Match[str]) -> ToolCode:
    parts = found.groupdict()
    hand, seat, edges = found["hand"], found["seat"], int(parts.get("edges") or 1)
    stem, system = {
        "C": (f"C2I-{seat}{edges}{hand}", "CoroCut 2"),
        "Q": (f"QD-{hand}{seat}", "CoroCut QD"),
    }.get(found[0][0], (f"{hand}123{seat}{edges}", "CoroCut 1-2"))
    code = f"{stem}-{found['width']}-{found['angle']}{found['corner']}-{found['breaker']}"
    use = "parting" if found["breaker"][0] == "C" else "grooving"
    sizes = {"re_mm": int(found["corner"]) / 10, "front_angle_deg": float(found["angle"])}
    return _code(found, code, use, _SANDVIK, f"{system}, seat size {seat}", int(found["width"]) / 100, edges, **sizes)


def _mgmn(found: re.Match[str]) -> ToolCode:
    code = f"{found['letters']}{found['hand']}{found['width']}" + f"-{found['breaker']}" * bool(found["breaker"])
    system = "MGT style, for MGEH and MGIV holders; many makers sell it"
    return _code(
        found, code, "grooving" if found["hand"] == "N" else "parting", None, system, int(found["width"]) / 100, 2
    )


def _self_grip(found: re.Match[str]) -> ToolCode:
    width_mm = _SELF_GRIP_WIDTHS_MM.get(float(found["width"]), float(found["width"]))  # type: ignore[call-overload]
    system = "self-gripping, for a parting blade; many makers sell it, and widths differ a little"
    return _code(found, f"GT{found['hand']}-{found['width']}", "parting", None, system, width_mm, 1)


def _do_grip(found: re.Match[str]) -> ToolCode:
    code = f"DG{found['hand']} {found['width']}{found['corner']}{found['breaker']}"
    code += f"-{found['angle']}D" if found["angle"] else ""
    sizes = {"re_mm": int(found["corner"]) / 10, "front_angle_deg": float(found["angle"] or 0)}
    return _code(found, code, "parting", "Iscar", "Do-Grip", int(found["width"]) / 10, 2, **sizes)


def _mdt(found: re.Match[str]) -> ToolCode:
    code = f"{found['letters']}{found['size']}{found['corner']}-{found['width']}-{found['breaker']}"
    return _code(found, code, "grooving", "Seco", "MDT", int(found["width"]) / 100, 2, re_mm=int(found["corner"]) / 10)


def _described(found: re.Match[str]) -> ToolCode | None:
    words = set(f"{found['before']} {found['after']}".split())
    if not words <= _TOOL_WORDS | _OTHER_WORDS or not (words & _TOOL_WORDS or words in ({"HSS"}, {"CARBIDE"})):
        return None
    try:
        width_mm = round(parse_quantity(found["width"].lower(), "length", "metric"), 4)
    except InputError:
        return None
    use, material = "grooving" if "GROOVING" in words else "parting", "hss" if "HSS" in words else "carbide"
    values = {"width_mm": width_mm, "cutting_material": material, "use": use, "described": True}
    parts = (("Width", f"{width_mm:g} mm"), ("Edge", "high-speed steel" if material == "hss" else material))
    values |= {"re_mm": width_mm / 2} if (round_end := "FULL-RADIUS" in words) else {}
    return ToolCode(f"{use} tool", describe(use, material, width_mm, round_end=round_end), values=values, parts=parts)


def describe(use: str, material: str, width_mm: float, internal: bool = False, round_end: bool = False) -> str:
    """The name of a tool that has no ordering code. A width that is round only in inches is given in inches.

    >>> describe("parting", "hss", 2.38125), describe("grooving", "carbide", 1.5, internal=True)
    ('HSS parting blade 0.0938 in', 'internal grooving tool 1.5 mm')
    """
    metric = abs(round(width_mm, 2) - width_mm) < 1e-6
    width = f"{width_mm:g} mm" if metric else f"{width_mm / MM_PER_INCH:.3g} in"
    kind = "parting blade" if use == "parting" else "grooving tool"
    return f"{'HSS ' * (material == 'hss')}{'internal ' * internal}{'full-radius ' * round_end}{kind} {width}"


def _code(
    found: re.Match[str],
    code: str,
    use: str,
    maker: str | None,
    system: str,
    width_mm: float,
    edges: int,
    **sizes: float,
) -> ToolCode:
    hand, breaker = _HANDS[found.groupdict().get("hand") or "N"], found.groupdict().get("breaker") or ""
    values: dict[str, Any] = {"width_mm": width_mm, **sizes, "edges": edges, "hand": hand, "chipbreaker": breaker}
    slant = f", front edge at {angle:g} degrees" if (angle := sizes.get("front_angle_deg")) else ""
    parts = (
        ("System", system),
        ("Width", f"{width_mm:g} mm"),
        ("Corner radius", f"{sizes['re_mm']:g} mm" if "re_mm" in sizes else "not in the code"),
        ("Edges", "one, so the blade sets the depth" if edges == 1 else "two, so the second edge limits the depth"),
        ("Hand", hand + slant),
        *([("Chipbreaker", breaker)] if breaker else []),
    )
    return ToolCode(
        f"{use} insert", code, normal_grade(found["grade"] or "") or None, maker, values | {"use": use}, parts
    )


_READERS: tuple[tuple[str, Callable[[re.Match[str]], ToolCode | None]], ...] = (
    (r"C2I[ -]?(?P<seat>[A-Z])(?P<edges>[12])(?P<hand>[NRL])" + _SIZES, _corocut),
    (r"(?P<hand>[NRL])123 ?(?P<seat>[A-Z])(?P<edges>[12])" + _SIZES, _corocut),
    (r"QD[ -]?(?P<hand>[NRL])(?P<seat>[A-Z])" + _SIZES, _corocut),
    (r"(?P<letters>MG[MG])(?P<hand>[NRL])[ -]?(?P<width>\d{3})(?:[ -]?(?P<breaker>[A-Z]{1,2}))?" + _GRADE, _mgmn),
    (r"GT(?P<hand>[NRL])[ -]?(?P<width>\d(?:\.\d)?)(?:[ -]?(?P<breaker>[A-Z]))?" + _GRADE, _self_grip),
    (
        r"DG(?P<hand>[NRL])[ -]?(?P<width>\d\d)(?P<corner>\d\d)(?P<breaker>[A-Z]{1,2})(?:-(?P<angle>\d\d?)D)?" + _GRADE,
        _do_grip,
    ),
    (r"(?P<letters>LC[GM]F) ?(?P<size>\d{4})(?P<corner>\d\d)-(?P<width>\d{4})-(?P<breaker>[A-Z]{2})" + _GRADE, _mdt),
    (rf"(?P<before>(?:[A-Z-]+ ){{0,4}}){_WIDTH}(?P<after>(?: [A-Z-]+){{0,4}})", _described),
)
