"""One insert code, explained on a terminal."""

from collections.abc import Iterator, Mapping
from typing import Any

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from expert.files.safe_text import printable
from expert.machining.codes import parse_code
from expert.machining.units import show, show_number, unit_name
from expert.reports.tables import labelled_grid

DERIVED_MARK = "*"


def insert_report(insert: Mapping[str, Any], units: str) -> list[RenderableType]:
    """Both spellings, each part of the code, what the catalog holds of it, and its nearest entries."""
    grade = f" {insert['grade']}" if insert["grade"] else ""
    other = "no inch spelling" if insert["ansi_code"] == insert["code"] else f"ANSI {insert['ansi_code']}{grade}"
    facts = labelled_grid(label_style="")
    for label, text in (*_spelled(insert, units), *_named(insert), *_catalogued(insert, units)):
        facts.add_row(label, printable(text))
    nearest = Table(
        "Nearest in the catalog", "Distance", "ISO", "Grades", box=None, pad_edge=False, header_style="bold"
    )
    for row in insert["nearest"]:
        code = parse_code(row["code"]).ansi if units == "inch" else row["code"]
        nearest.add_row(code, f"{row['distance']:.1f}", "".join(row["iso_groups"]), printable(grades_text(row)))
    key = f"A distance of 1 is about one step of size or nose. {DERIVED_MARK} is derived, not published."
    return [Text(f"ISO {insert['code']}{grade}  =  {other}", style="bold"), "", facts, "", nearest, key]


def grades_text(row: Mapping[str, Any]) -> str:
    """Published grades, then the derived ones, marked."""
    return " ".join([*row["grades"], *(grade + DERIVED_MARK for grade in row["derived_grades"])])


def span(least: float, most: float, kind: str, units: str) -> str:
    return f"{show_number(least, kind, units)}-{show_number(most, kind, units)}"


def _spelled(insert: Mapping[str, Any], units: str) -> Iterator[tuple[str, str]]:
    point = f", {insert['nose_angle_deg']:g} degree point" if insert["nose_angle_deg"] else ""
    yield "Shape", f"{insert['shape']}: {insert['shape_name']}{point}"
    yield "Clearance", f"{insert['clearance_deg']:g} degrees, so {insert['family']}"
    yield "Tolerance", f"{insert['tolerance']}: {'ground' if insert['ground'] else 'as pressed'}"
    yield "Form", f"{insert['form']}: {insert['form_name']}"
    sizes = {"Inscribed circle": "ic_mm", "Cutting edge": "le_mm", "Thickness": "thickness_mm", "Nose radius": "re_mm"}
    for label, name in sizes.items():
        yield label, "not in the code" if insert[name] is None else show(insert[name], "length", units)
    yield from (("Read as", note) for note in insert["notes"])
    if insert["named_maker"]:
        yield "Maker", insert["named_maker"]
    if insert["cutting_material"] and not insert["stability"]:
        yield "Made of", insert["cutting_material"]
    if insert["edge"]:
        yield "Edge and hand", insert["edge"]


def _named(insert: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    if insert["chipbreaker"]:
        groups = f" in ISO {', '.join(insert['chipbreaker_groups'])}" if insert["chipbreaker_groups"] else ""
        known = f"{insert['chipbreaker_maker']}'s for {insert['duty']} cuts{groups}{', wiper' * bool(insert['wiper'])}"
        yield "Chipbreaker", f"{insert['chipbreaker']}: {known if insert['chipbreaker_maker'] else 'not known'}"
    if insert["grade"]:
        classes = ", ".join(f"{stability} in ISO {group}" for group, stability in insert["stability"].items())
        known = f"{insert['maker']}'s {insert['cutting_material']}; set-up stability needed: {classes}"
        yield "Grade", f"{insert['grade']}: {known if classes else 'not known'}"
    if insert["equivalents"]:
        yield "Similar grades", ", ".join(f"{near['maker']} {near['grade']}" for near in insert["equivalents"])


def _catalogued(insert: Mapping[str, Any], units: str) -> Iterator[tuple[str, str]]:
    if insert["basis"] is None:
        yield "Catalog", "not in it; `inserts:` can still plan with it, using a similar insert"
        return
    mark = DERIVED_MARK * ("window" in insert["derived"])
    for label, stem, unit, kind in (("Depth of cut", "ap", "mm", "length"), ("Feed", "fn", "mm_rev", "feed")):
        recommended, least, most = (insert[f"{stem}_{part}_{unit}"] for part in ("rec", "min", "max"))
        window = f"{span(least, most, kind, units)} {unit_name(kind, units)}{mark}"
        yield label, f"{window}, recommended {show_number(recommended, kind, units)}"
    yield "Offered in", f"{grades_text(insert)}, for ISO {', '.join(insert['iso_groups'])}"
    yield "Source", f"{insert['maker']}: {insert['source']}"
