"""The tables in catalogs/grooving/: tools, speeds, and the sizes of standard grooves."""

from collections.abc import Iterator

from expert.catalog.row_checks import Fault
from expert.catalog.schema import Column
from expert.catalog.tables import Row
from expert.operations.grooving.codes import read_code
from expert.operations.tool_catalog import ToolCatalog

USES, HANDS = ("parting", "grooving"), ("neutral", "right", "left")
_TEXT, _NUMBER, _NEEDED = Column(), Column("number"), Column("number", required=True)
_COLUMNS = {
    "use": Column(required=True, choices=USES),
    "chipbreaker": _TEXT,
    "hand": Column(choices=HANDS),
    **dict.fromkeys(("width_mm", "re_mm", "max_depth_mm", "fn_min_mm_rev", "fn_rec_mm_rev", "fn_max_mm_rev"), _NEEDED),
    "front_angle_deg": _NUMBER,
    "least_bore_mm": _NUMBER,
}
_STANDARDS = {
    "circlips": (
        ("standard", "size_mm"),
        {
            "standard": Column(required=True, choices=("DIN 471", "DIN 472")),
            **dict.fromkeys(("size_mm", "width_mm", "least_mm", "most_mm", "corner_max_mm", "margin_mm"), _NEEDED),
            **dict.fromkeys(("source", "note"), _TEXT),
        },
    ),
    "oring_glands": (
        ("use", "section_mm"),
        {
            "use": Column(required=True, choices=("static", "dynamic")),
            **dict.fromkeys(("section_mm", "width_mm", "depth_min_mm", "depth_max_mm", "corner_max_mm"), _NEEDED),
            "source": _TEXT,
        },
    ),
    "thread_reliefs": (
        ("form", "pitch_mm"),
        {
            "form": Column(required=True, choices=tuple("ABCD")),
            **dict.fromkeys(("pitch_mm", "width_mm", "depth_on_diameter_mm", "radius_mm"), _NEEDED),
            **dict.fromkeys(("coarse_for", "source"), _TEXT),
        },
    ),
}
_MOST_FEED_PER_WIDTH = 0.25


def _faults(row: Row) -> Iterator[Fault]:
    width_mm, code = row["width_mm"], read_code(row["code"])
    if code and abs(code.values["width_mm"] - width_mm) > 0.3:
        yield "width_mm", f"{width_mm:g} does not fit the code, which says {code.values['width_mm']:g}"
    if row["re_mm"] > width_mm / 2:
        yield "re_mm", f"{row['re_mm']:g} is more than half of width_mm, {width_mm:g}"
    if not row["fn_min_mm_rev"] <= row["fn_rec_mm_rev"] <= row["fn_max_mm_rev"]:
        yield "fn_rec_mm_rev", f"{row['fn_rec_mm_rev']:g} is outside its range; expected least <= recommended <= most"
    if row["fn_max_mm_rev"] > _MOST_FEED_PER_WIDTH * width_mm:
        yield "fn_max_mm_rev", f"{row['fn_max_mm_rev']:g} mm/rev is more than a quarter of the width, {width_mm:g} mm"


CATALOG = ToolCatalog("grooving", _COLUMNS, read_code, _faults, _STANDARDS)
