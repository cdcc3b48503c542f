"""The facts, tool columns and limits that drilling adds for its rules."""

from expert.operations.drilling import job
from expert.operations.drilling.settings import DRILL_TYPES
from expert.rules.scope import Vocabulary
from expert.rules.vocabulary import FACTS, NUMBER, Term

COLUMNS = {
    "cutting_material": Term("What the edge is made of", choices=("hss",)),
    "drill_type": Term("An HSS twist drill, solid carbide, indexable or a centre drill", choices=DRILL_TYPES),
    "series": Term("The maker's name for the range of drills; empty if any maker's will do"),
    "diameter_mm": Term("Diameter of the drill", "length"),
    "max_depth_mm": Term("The deepest cut that the tool reaches", "length"),
    "point_angle_deg": Term("Included angle of the drill's point", "angle"),
    "through_coolant": Term("The drill needs fluid fed through it", choices=("yes", "no")),
    "fn_rec_mm_rev": Term("Recommended feed", "feed"),
    "fn_min_mm_rev": Term("Minimum feed", "feed"),
    "fn_max_mm_rev": Term("Maximum feed", "feed"),
}
LIMITS = {
    # Rules for all features limit the depth of a pass, which a drill does not choose.
    "ap": Term("Depth of cut", "length", ("at_most", "at_least")),
    "fn": Term("Feed", "feed", ("at_most", "at_least")),
    "peck_diameters": Term("Depth of one peck over the drill's diameter", NUMBER, ("at_most",)),
}
SCALES = {"fn": Term("The feed that the maker recommends", NUMBER)}
_STEP = {"step": Term(FACTS["step"].meaning, choices=(job.STEP,))}

VOCABULARY = Vocabulary(tuple(job.JOB_CLASSES), {**job.FACTS, **_STEP}, COLUMNS, LIMITS, SCALES)
