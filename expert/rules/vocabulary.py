"""The words that a rule may use: facts about the job, columns of the catalog, and quantities to limit or scale."""

from collections.abc import Callable
from dataclasses import dataclass

from expert.catalog.schema import INSERT_FAMILIES, STABILITIES
from expert.jobs.keys import COMMON_KEYS
from expert.jobs.values import Flag, JobKey, Quantity
from expert.machining.codes import normal_grade
from expert.machining.iso_groups import ISO_GROUPS
from expert.materials.lookup import FAMILIES

UNIT_KINDS = ("length", "feed", "speed", "power", "torque", "force", "roughness", "pressure", "time", "angle", "rpm")
NUMBER, FLAG, TEXT = "number", "flag", "text"
STEPS = ("roughing", "medium", "finishing")

Value = bool | float | str


def folded(text: str) -> str:
    """Text as rules compare it: whatever its case or spacing.

    >>> folded("CNMG 12 04 08-PM")
    'cnmg120408-pm'
    """
    return "".join(text.split()).casefold()


def _folded_grade(text: str) -> str:
    return folded(normal_grade(text))


@dataclass(frozen=True)
class Term:
    """A fact or column. `kind` is a kind of unit, or number, flag or text; text with `choices` takes no others."""

    meaning: str
    kind: str = TEXT
    choices: tuple[str, ...] = ()
    fold: Callable[[str], str] = folded

    @property
    def numeric(self) -> bool:
        return self.kind not in (FLAG, TEXT)


def key_term(key: JobKey) -> Term:
    """Describe a job key as a fact."""
    if isinstance(key, Flag):
        return Term(key.meaning, FLAG)
    return Term(key.meaning, (key.kind or NUMBER) if isinstance(key, Quantity) else TEXT, key.choices)


# Every job key is a fact. These are computed, and each group is listed after a key, or replaces it if named alike.
_COMPUTED_FACTS = {
    "material": {
        "material": Term("The material's name, as `expert material` prints it"),
        "alloy": Term("That name without any condition or hardness"),
        "iso_group": Term("The material's ISO 513 group", choices=ISO_GROUPS),
        "material_code": Term("The material's group code, such as P2.1.Z.AN"),
        "material_family": Term("The kind of alloy", choices=tuple(FAMILIES)),
    },
    "hardness": {
        "hardness": Term("The same as `hardness_hb`", NUMBER),
        "hardness_hb": Term("Brinell hardness; unknown above its scale", NUMBER),
        "hardness_hrc": Term("Rockwell C hardness; unknown below its scale", NUMBER),
        "hardness_hv": Term("Vickers hardness; always known", NUMBER),
        "tensile_mpa": Term("Tensile strength", "pressure"),
    },
    "final_diameter": {"largest_diameter": Term("The larger of those two", "length")},
    "length": {"stock": Term("All the stock of the job: radial, or off the face", "length")},
    "support": {
        "support_given": Term("The job states `support`, and does not leave it to the default", FLAG),
        "slenderness": Term("`stickout` over `final_diameter`; facing: over the outer diameter", NUMBER),
        "start_slenderness": Term("`stickout` over `start_diameter`", NUMBER),
        "whip_rpm": Term("Spindle speed at which the work, as a solid bar of that diameter, would whip", "rpm"),
        "bore_depth_ratio": Term("`length` over `final_diameter` of a bore", NUMBER),
    },
    "bar_overhang": {
        "overhang_ratio": Term("`bar_overhang` over `bar_diameter`", NUMBER),
        "bar_share": Term("`bar_diameter` over `start_diameter`", NUMBER),
    },
    "machine": {
        "swing": Term("The largest diameter that the lathe turns, if its profile says", "length"),
        "swing_share": Term("`largest_diameter` over `swing`", NUMBER),
        "rigidity": Term("How stiff the machine is", choices=("low", "medium", "high")),
        "manual": Term("The lathe is worked by hand", FLAG),
        "constant_rpm": Term("The lathe cannot hold a constant surface speed", FLAG),
    },
    "max_rpm": {
        "min_rpm": Term("Lowest speed of the spindle", "rpm"),
        "top_speed": Term("Cutting speed at `max_rpm` on `largest_diameter`", "speed"),
    },
    "spindle_speeds": {"spindle_speeds": Term("The spindle's steps as one text; unknown on a stepless drive")},
    "objective": {"objective": Term("The objective's name, or `weights` where the job gives its own")},
    "inserts": {"inserts": Term("The codes to choose among as one text; unknown if the job names none")},
}

FACTS = {
    "step": Term("The step being planned. A `complete` job has roughing, then finishing", choices=STEPS),
    "first_step": Term("This step meets the raw stock: no roughing comes before it", FLAG),
} | {
    name: term
    for key, spec in COMMON_KEYS.items()
    for name, term in ({key: key_term(spec)} | _COMPUTED_FACTS.get(key, {})).items()
}
"""The facts that all operations share."""
FACTS["feature"] = Term("What is cut", choices=("external", "facing", "boring", "profiling"))
FACTS["ramp_angle"] = Term("Steepest inward ramp of a profile", "angle")

COLUMNS = {
    "code": Term("The ordering code, in its ISO spelling"),
    "grade": Term("The grade, with or without the maker's prefix", fold=_folded_grade),
    "maker": Term("Who makes it"),
    "cutting_material": Term("What the edge is made of", choices=("carbide", "cermet", "ceramic", "cbn", "pcd")),
    "coating": Term("How the grade is coated", choices=("cvd", "pvd", "none")),
    "basis": Term("Whether every figure of the row is the maker's own", choices=("published", "derived")),
    "derived": Term("Which of window, dimensions and grade are derived; empty if none"),
    "source": Term("Where the row comes from"),
    "shape": Term("The ISO 1832 shape letter", choices=tuple("ABCDEHKLMOPRSTVW")),
    "nose_angle_deg": Term("Angle of the point", "angle"),
    "clearance_deg": Term("Clearance angle", "angle"),
    "family": Term("Negative inserts have no clearance of their own", choices=INSERT_FAMILIES),
    "ic_mm": Term("Inscribed circle", "length"),
    "le_mm": Term("Length of the cutting edge", "length"),
    "thickness_mm": Term("Thickness", "length"),
    "re_mm": Term("Nose radius", "length"),
    "wiper": Term("The nose has a wiper flat", FLAG),
    "sharp": Term("The edge is ground or polished keen", FLAG),
    "edges": Term("Usable corners", NUMBER),
    "chipbreaker": Term("The chipbreaker's code; empty if it has none"),
    "duty": Term("The work that the chipbreaker is made for", choices=STEPS),
    "breaker_group": Term("The ISO group that the chipbreaker is chiefly made for", choices=(*ISO_GROUPS, "any")),
    "breaker_suits": Term("The chipbreaker is meant for this job's ISO group", FLAG),
    "ap_rec_mm": Term("Recommended depth of cut", "length"),
    "ap_min_mm": Term("Least depth of cut", "length"),
    "ap_max_mm": Term("Most depth of cut", "length"),
    "fn_rec_mm_rev": Term("Recommended feed", "feed"),
    "fn_min_mm_rev": Term("Least feed", "feed"),
    "fn_max_mm_rev": Term("Most feed", "feed"),
    "stability": Term("The worst set-up that the grade stands in this group", choices=STABILITIES),
    "toughness": Term("The same as a number: 1 hard, 2 middling, 3 tough", NUMBER),
    "grade_low": Term("Hard end of the grade's ISO 513 range", NUMBER),
    "grade_high": Term("Tough end of the grade's ISO 513 range", NUMBER),
    "suitability": Term("The share of that range below 25, from 0 to 1", NUMBER),
    "holder": Term("The ISO 5608 holder style for this feature; empty if none suits"),
    "entering_angle_deg": Term("Entering angle in that holder", "angle"),
    "ramp_max_deg": Term("Steepest inward ramp that it clears in that holder", "angle"),
    "least_bar_mm": Term("Smallest boring bar that takes it", "length"),
    "least_bore_mm": Term("Smallest bore that this bar enters", "length"),
}

# The choices of a limit are the sides on which it may be set.
LIMITS = {
    "ap": Term("Depth of cut", "length", ("at_most", "at_least")),
    "fn": Term("Feed", "feed", ("at_most", "at_least")),
    "vc": Term("Cutting speed", "speed", ("at_most",)),
    "rpm": Term("Spindle speed", "rpm", ("at_most",)),
    "ap_per_re": Term("Depth of cut over nose radius", NUMBER, ("at_least",)),
    "fn_per_re": Term("Feed over nose radius", NUMBER, ("at_most",)),
    "edge_share": Term("Engaged edge over the edge's length", NUMBER, ("at_most",)),
}

SCALES = {
    "fn": Term("The feed that the network predicts", NUMBER),
    "vc": Term("The speed at which the edge lasts 15 minutes", NUMBER),
}
