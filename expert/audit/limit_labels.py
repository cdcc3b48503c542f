"""The limits of a trace by the names that a machinist gives them."""

from expert.machining.wording import UnitFormatter
from expert.results.trace import Bound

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
    "speed": ("cutting speed", "speed", "the grade or job"),
    "max_rpm": ("spindle speed", "rpm", "the lathe"),
    "rule_rpm_max": ("spindle speed", "rpm", "a rule"),
    "ra_max": ("promised Ra", "roughness", "the job"),
    "tool_life": ("tool life", "time", "the job"),
}


def limit_words(limit: Bound, words: UnitFormatter) -> tuple[str, str, str, str]:
    """What is limited, its value, what is allowed, and what sets that."""
    what, kind, setter = _LIMITS.get(limit.limit, (limit.limit.replace("_", " "), None, "the search"))
    value, bound = (words(amount, kind) if kind else f"{amount:g}" for amount in (limit.value, limit.bound))
    return what, value, f"{limit.side.replace('_', ' ')} {bound}", f"rule {limit.rule}" if limit.rule else setter
