"""The tables of a catalog: their files and columns."""

from collections.abc import Mapping
from dataclasses import dataclass

from expert.machining.iso_groups import ISO_GROUPS

DUTIES = ("finishing", "medium", "roughing")
STABILITIES = ("excellent", "good", "poor")
CUTTING_MATERIALS = ("carbide", "cermet", "ceramic", "cbn", "pcd")
COATINGS = ("cvd", "pvd", "none")
INSERT_FAMILIES = ("positive", "negative")
SUPERHARD = ("ceramic", "cbn", "pcd")
HSS = "HSS"
"""The grade of any tool of high-speed steel."""
DIMENSIONS = ("ic_mm", "le_mm", "thickness_mm", "re_mm")
WINDOW = ("ap_rec_mm", "ap_min_mm", "ap_max_mm", "fn_rec_mm_rev", "fn_min_mm_rev", "fn_max_mm_rev")
SPEED_LINE = (
    *("grade", "maker", "family", "iso_group", "material_code", "cmc"),
    *("hardness_hb", "hardness_hrc", "tensile_mpa"),
)
"""Rows that share these are one grade's speeds in one material."""


@dataclass(frozen=True)
class Column:
    """`kind` is text, number or grade. A `listed` cell holds several values with spaces between."""

    kind: str = "text"
    required: bool = False
    choices: tuple[str, ...] = ()
    listed: bool = False


@dataclass(frozen=True, eq=False)
class TableSchema:
    """One table. It is every file that matches `pattern`; a later file's row replaces one with the same `key`."""

    stem: str
    key: tuple[str, ...]
    columns: Mapping[str, Column]
    of_grades: bool = False
    """A row that names no maker belongs to the maker of its grade."""

    @property
    def pattern(self) -> str:
        return f"{self.stem}*.csv"


_TEXT, _NUMBER, _NEEDED_NUMBER = Column(), Column("number"), Column("number", required=True)
_GRADE, _GRADES = Column("grade", required=True), Column("grade", listed=True)
_GROUP = Column(required=True, choices=ISO_GROUPS)
_FLAG = Column(choices=("yes", "no"))

TABLES = {
    "inserts": TableSchema(
        "catalogs/inserts",
        ("code", "grades", "derived_grades", "iso_group", "maker"),
        {
            "maker": _TEXT,
            "code": Column(required=True),
            "grades": _GRADES,
            "derived_grades": _GRADES,
            "iso_group": Column(choices=ISO_GROUPS),
            "duty": Column(choices=DUTIES),
            **dict.fromkeys(DIMENSIONS, _NUMBER),
            "wiper": _FLAG,
            "edges": _NUMBER,
            **dict.fromkeys(WINDOW, _NUMBER),
            "derived": Column(choices=("window", "dimensions"), listed=True),
            "source": _TEXT,
        },
    ),
    "windows": TableSchema(
        "catalogs/windows",
        ("chipbreaker", "grade", "iso_group", "family", "re_mm", "maker"),
        {
            "maker": _TEXT,
            "chipbreaker": _TEXT,
            "grade": Column("grade"),
            "iso_group": _GROUP,
            "family": Column(choices=INSERT_FAMILIES),
            "duty": Column(required=True, choices=DUTIES),
            "re_mm": _NUMBER,
            **dict.fromkeys(WINDOW, _NEEDED_NUMBER),
            "source": _TEXT,
        },
    ),
    "speeds": TableSchema(
        "catalogs/speeds",
        (*SPEED_LINE, "fn_mm_rev"),
        {
            "maker": _TEXT,
            "grade": _GRADE,
            "iso_group": _GROUP,
            "family": Column(choices=INSERT_FAMILIES),
            "material_code": _TEXT,
            "cmc": _TEXT,
            "material": _TEXT,
            **dict.fromkeys(("hardness_hb", "hardness_hrc", "tensile_mpa"), _NUMBER),
            **dict.fromkeys(("fn_mm_rev", "vc_m_min"), _NEEDED_NUMBER),
            **dict.fromkeys(("vc_min_m_min", "vc_max_m_min", "life_min"), _NUMBER),
            "source": _TEXT,
            "note": _TEXT,
        },
        of_grades=True,
    ),
    "feeds": TableSchema(
        "catalogs/feeds",
        ("code", "grade", "iso_group", "ap_mm"),
        {
            "maker": _TEXT,
            "code": Column(required=True),
            "grade": _GRADE,
            "iso_group": _GROUP,
            **dict.fromkeys(("ap_mm", "fn_mm_rev"), _NEEDED_NUMBER),
            "source": _TEXT,
            "note": _TEXT,
        },
    ),
    "owned": TableSchema(
        "catalogs/owned",
        ("code", "grade", "maker", "cutting_material"),
        {
            "code": Column(required=True),
            "grade": Column("grade"),
            "maker": _TEXT,
            "cutting_material": Column(choices=(*CUTTING_MATERIALS, "hss")),
            "quantity": _NUMBER,
            "note": _TEXT,
        },
    ),
    "grades": TableSchema(
        "knowledge/grades",
        ("grade", "iso_group", "maker"),
        {
            "maker": _TEXT,
            "grade": _GRADE,
            "iso_group": _GROUP,
            "cutting_material": Column(required=True, choices=CUTTING_MATERIALS),
            "coating": Column(required=True, choices=COATINGS),
            "stability": Column(required=True, choices=STABILITIES),
            **dict.fromkeys(("grade_low", "grade_high", "suitability", "iso_class"), _NUMBER),
            "speeds_of": Column("grade"),
            "current": _FLAG,
            "offered": _FLAG,
            "found_in": Column(choices=("maker", "chart", "dealer")),
            "basis": Column(choices=("published", "derived")),
            "source": _TEXT,
            "note": _TEXT,
        },
        of_grades=True,
    ),
    "chipbreakers": TableSchema(
        "knowledge/chipbreakers",
        ("maker", "chipbreaker"),
        {
            "maker": _TEXT,
            "chipbreaker": Column(required=True),
            "family": Column(choices=INSERT_FAMILIES),
            "duty": Column(required=True, choices=DUTIES),
            "iso_groups": Column(choices=ISO_GROUPS, listed=True),
            "wiper": _FLAG,
            "sharp": _FLAG,
            "grades": _GRADES,
            "source": _TEXT,
        },
    ),
}

ISO_BODIES = TableSchema(
    "catalogs/iso_bodies",
    ("code", "cutting_materials", "iso_groups"),
    {
        "code": Column(required=True),
        "cutting_materials": Column(required=True, choices=CUTTING_MATERIALS, listed=True),
        "iso_groups": Column(required=True, choices=ISO_GROUPS, listed=True),
        "duty": Column(required=True, choices=DUTIES),
        **dict.fromkeys(("le_mm", "edges", *WINDOW), _NUMBER),
        "source": _TEXT,
    },
)
_SIDE = Column(required=True, choices=("external", "internal"))
SOLID_TOOLS = TableSchema(
    "catalogs/solid_tools",
    ("code", "maker"),
    {
        "maker": _TEXT,
        "code": Column(required=True),
        "side": _SIDE,
        "cutting_material": Column(required=True, choices=("carbide", "hss")),
        "duty": Column(required=True, choices=DUTIES),
        "shape": Column(required=True, choices=tuple("CDSTV")),
        **dict.fromkeys(("clearance_deg", "entering_angle_deg", "ic_mm", "le_mm", "re_mm", "shank_mm"), _NEEDED_NUMBER),
        **dict.fromkeys(("ramp_max_deg", "least_bore_mm", "reach_mm"), _NUMBER),
        **dict.fromkeys(WINDOW, _NEEDED_NUMBER),
        "source": _TEXT,
    },
)
HOLDERS = TableSchema(
    "catalogs/holders",
    ("code", "maker"),
    {
        "maker": _TEXT,
        "code": Column(required=True),
        "side": _SIDE,
        **dict.fromkeys(("style", "insert", "size"), Column(required=True)),
        "thickness": _TEXT,
        "shank_mm": _NEEDED_NUMBER,
        "shank_material": Column(choices=("steel", "carbide", "damped")),
        **dict.fromkeys(("least_bore_mm", "length_mm"), _NUMBER),
        "source": _TEXT,
    },
)
TOOL_TABLES = {"iso_bodies": ISO_BODIES, "solid_tools": SOLID_TOOLS, "holders": HOLDERS}
"""Read only by the jobs that need them."""
