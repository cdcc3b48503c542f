"""The facts, tool columns and limits that parting and grooving add for their rules."""

from expert.operations.grooving import job
from expert.rules.scope import Vocabulary
from expert.rules.vocabulary import FLAG, NUMBER, Term

COLUMNS = {
    "cutting_material": Term("What the edge is made of", choices=("hss",)),
    "use": Term("What the tool is mainly made for", choices=("parting", "grooving")),
    "hand": Term("A handed parting insert has a slanted front edge", choices=("neutral", "right", "left")),
    "chipbreaker": Term("The chipbreaker's code; empty if it has none"),
    "width_mm": Term("Width of the cutting edge", "length"),
    "re_mm": Term("Nose radius", "length"),
    "max_depth_mm": Term("Greatest depth that the tool reaches", "length"),
    "depth_ratio": Term("The job's radial depth over the tool's width", NUMBER),
    "described": Term("It is a plain tool of this width, and no maker's product", FLAG),
    "edges": Term("Usable corners", NUMBER),
    "fn_rec_mm_rev": Term("Recommended feed", "feed"),
    "fn_min_mm_rev": Term("Minimum feed", "feed"),
    "fn_max_mm_rev": Term("Maximum feed", "feed"),
}
LIMITS = {"fn": Term("Feed", "feed", ("at_most", "at_least"))}
SCALES = {"fn": Term("The tool's recommended feed", NUMBER)}

VOCABULARY = Vocabulary(tuple(job.JOB_CLASSES), job.FACTS, COLUMNS, LIMITS, SCALES)
