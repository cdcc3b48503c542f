"""The facts, tool columns and limits that threading adds for its rules."""

from expert.operations.threading import job
from expert.rules.scope import Vocabulary
from expert.rules.vocabulary import FLAG, NUMBER, Term

FACTS = job.FACTS | {"step": Term("", choices=("threading",))}
COLUMNS = {
    "cutting_material": Term("", choices=("hss",)),
    "profile": Term("A full profile forms the crest too, and cuts one pitch only", choices=("full", "partial")),
    "size": Term("Edge length of a threading insert, as in its code; 0 for a solid tool", NUMBER),
    "hand": Term("Hand of the tool", choices=("right", "left")),
    "described": Term("No ordering code is known, so `code` describes the tool", FLAG),
    "flank_angle_deg": Term("Included angle of the flanks", "angle"),
    "pitch_min_mm": Term("Finest pitch that it cuts", "length"),
    "pitch_max_mm": Term("Coarsest pitch that it cuts", "length"),
    "re_mm": Term("Nose radius", "length"),
    "entering_angle_deg": Term("Entering angle in that holder", "angle"),
}
LIMITS = {"ap": Term("Radial infeed of a pass", "length", ("at_most",))}

VOCABULARY = Vocabulary(tuple(job.JOB_CLASSES), FACTS, COLUMNS, LIMITS)
