"""The facts about a job that the rules of every operation may use."""

from collections.abc import Callable
from dataclasses import dataclass

from expert.jobs.keys import COMMON_KEYS
from expert.jobs.values import Flag, JobKey, Quantity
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
