"""The facts, tool columns and limits that turning adds for its rules."""

from collections.abc import Iterator

from expert.catalog.schema import INSERT_FAMILIES
from expert.machining.iso_groups import ISO_GROUPS
from expert.operations.turning import job
from expert.rules.conditions import Condition
from expert.rules.scope import Vocabulary
from expert.rules.vocabulary import FACTS, FLAG, NUMBER, STEPS, Term

COLUMNS = {
    "shape": Term("The ISO 1832 shape letter", choices=tuple("ABCDEHKLMOPRSTVW")),
    "nose_angle_deg": Term("Angle of the point", "angle"),
    "clearance_deg": Term("Clearance angle", "angle"),
    "family": Term("Negative inserts have no clearance of their own", choices=INSERT_FAMILIES),
    "ic_mm": Term("Inscribed circle", "length"),
    "le_mm": Term("Length of the cutting edge", "length"),
    "thickness_mm": Term("Thickness", "length"),
    "re_mm": Term("Nose radius", "length"),
    "wiper": Term("The nose has a wiper flat", FLAG),
    "sharp": Term("The edge is ground or polished sharp", FLAG),
    "edges": Term("Usable corners", NUMBER),
    "chipbreaker": Term("The chipbreaker's code; empty if it has none"),
    "duty": Term("The work that the chipbreaker is made for", choices=STEPS),
    "breaker_group": Term("The ISO group that the chipbreaker is mainly made for", choices=(*ISO_GROUPS, "any")),
    "breaker_suits": Term("The chipbreaker is meant for this job's ISO group", FLAG),
    "ap_rec_mm": Term("Recommended depth of cut", "length"),
    "ap_min_mm": Term("Minimum depth of cut", "length"),
    "ap_max_mm": Term("Maximum depth of cut", "length"),
    "fn_rec_mm_rev": Term("Recommended feed", "feed"),
    "fn_min_mm_rev": Term("Minimum feed", "feed"),
    "fn_max_mm_rev": Term("Maximum feed", "feed"),
    "holder": Term("The ISO 5608 holder style for this feature; empty if none suits"),
    "entering_angle_deg": Term("Entering angle in that holder", "angle"),
    "ramp_max_deg": Term("Steepest inward ramp that it clears in that holder", "angle"),
    "least_bar_mm": Term("Smallest boring bar that takes it", "length"),
    "least_shank_mm": Term("Smallest square shank that takes it", "length"),
    "sold_in_grade": Term("A source lists this code in this grade", FLAG),
    "least_bore_mm": Term("Smallest bore that this bar enters", "length"),
}
LIMITS = {
    "ap": Term("Depth of cut", "length", ("at_most", "at_least")),
    "fn": Term("Feed", "feed", ("at_most", "at_least")),
    "ap_per_re": Term("Depth of cut over nose radius", NUMBER, ("at_least",)),
    "fn_per_re": Term("Feed over nose radius", NUMBER, ("at_most",)),
    "edge_share": Term("Engaged edge over the edge's length", NUMBER, ("at_most",)),
}
SCALES = {"fn": Term("The feed that the network predicts", NUMBER)}


def _implied(condition: Condition) -> Iterator[Condition]:
    """Only boring has a bar, and a job's `operation` decides which steps it has."""
    if condition.name in ("bar_diameter", "bar_overhang", "overhang_ratio") and condition.known:
        yield Condition("feature", allowed=("boring",), term=FACTS["feature"])
    if condition.name == "step":
        steps = [step for step in STEPS if condition(step)]
        complete = ["complete"] if {"roughing", "finishing"} & set(steps) else []
        yield Condition("operation", allowed=(*steps, *complete), term=FACTS["operation"])
    if condition.name == "operation":
        steps = [step for step in STEPS if condition(step)]
        steps += ["roughing", "finishing"] if condition("complete") else []
        yield Condition("step", allowed=tuple(steps), term=FACTS["step"])


VOCABULARY = Vocabulary(tuple(job.JOB_CLASSES), job.FACTS, COLUMNS, LIMITS, SCALES, _implied)
