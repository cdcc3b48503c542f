"""Labels for the names in a trace: limits, the terms and factors of a score, and what a step may relax."""

from expert.machining.wording import UnitFormatter
from expert.results.trace import Bound

TERMS = {
    "time": "short time",
    "cost": "low cost",
    "tool_life": "long tool life",
    "finish": "fine finish",
    "power": "low power",
    "rpm": "low spindle speed",
    "grade_fit": "a specialised grade",
}
FACTORS = {
    "rule_fit": "preferences of the rules that it misses",
    "tie_break": "the insert's size, and any figures not published",
    "edge_lasts_a_pass": "an edge that does not last a pass",
    "crawling": "a cut far slower than usual",
    "bending": "bending of the work or bar",
    "size": "bending and wear against the tolerance",
    "skin": "a first pass that is not well under the skin",
    "steadier": "more force than a steadier set-up would get",
    "too_light": "a lighter cut than a less steady set-up would get",
    "allowance": "stock left for finishing",
    "unfinished_hole": "a hole that must still be reamed or bored",
    "below_window": "cutting below the insert's window",
    "default_ra": "a surface rougher than usual",
}
GAVE_WAY = {
    "light": "the rules' minimum depth and feed",
    "torn": "the default finish",
    "below_window": "the inserts' minimum depth and feed",
    "waive": "what the rules insist on",
}
# What is limited, its kind of unit, and what sets the limit.
_LIMITS = {
    "ap_max": ("depth of cut", "length", "the insert"),
    "ap_min": ("depth of cut", "length", "the insert"),
    "edge": ("depth of cut", "length", "the edge's length"),
    "rule_ap_max": ("depth of cut", "length", "a rule"),
    "rule_ap_min": ("depth of cut", "length", "a rule"),
    "fn_max": ("feed", "feed", "the insert"),
    "fn_min": ("feed", "feed", "the insert"),
    "rule_fn_max": ("feed", "feed", "a rule"),
    "rule_fn_min": ("feed", "feed", "a rule"),
    "power": ("power at the cut", "power", "the lathe"),
    "max_torque": ("torque", "torque", "the lathe"),
    "grip": ("cutting force", "force", "the jaws"),
    "max_thrust": ("thrust", "force", "the lathe"),
    "tailstock_torque": ("torque", "torque", "the tailstock's taper"),
    "pilot": ("load on a pilot drill, as a share of its limit", None, "the lathe"),
    "speed": ("cutting speed", "speed", "the grade or job"),
    "rule_vc_max": ("cutting speed", "speed", "a rule"),
    "max_rpm": ("spindle speed", "rpm", "the lathe"),
    "rule_rpm_max": ("spindle speed", "rpm", "a rule"),
    "ra_max": ("promised Ra", "roughness", "the job"),
    "tool_life": ("tool life", "time", "the job"),
}


def in_words(name: str, words: dict[str, str]) -> str:
    """Look up a label. A name without one is shown with spaces for underscores."""
    return words.get(name, name.replace("_", " "))


def limit_words(limit: Bound, words: UnitFormatter) -> tuple[str, str, str, str]:
    """Return what is limited, its value, what is allowed, and what sets that."""
    what, kind, setter = _LIMITS.get(limit.limit, (limit.limit.replace("_", " "), None, "the search"))
    value, bound = (words(amount, kind) if kind else f"{amount:g}" for amount in (limit.value, limit.bound))
    return what, value, f"{limit.side.replace('_', ' ')} {bound}", f"rule {limit.rule}" if limit.rule else setter
