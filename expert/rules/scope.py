"""The scope of a rule file: the features that it applies to, and the words that its rules may use."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace

from expert.catalog.schema import STABILITIES
from expert.files.yaml_reader import YamlMap
from expert.machining.codes import normal_grade
from expert.rules.conditions import Condition
from expert.rules.values import as_value
from expert.rules.vocabulary import FACTS, NUMBER, Term, folded

# Files without `features` were written for these, and a limit on their feed must never limit a thread's pitch.
DEFAULT_FEATURES = ("external", "facing", "boring", "profiling")


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """The words that an operation adds for the rules of its features.

    The choices of a limit are the sides on which it may be set. `implied` gives the conditions that hold for every
    job that meets a condition, so that `rules check` can find a rule that never fires.
    """

    features: tuple[str, ...]
    facts: Mapping[str, Term] = field(default_factory=dict)
    columns: Mapping[str, Term] = field(default_factory=dict)
    limits: Mapping[str, Term] = field(default_factory=dict)
    scales: Mapping[str, Term] = field(default_factory=dict)
    implied: Callable[[Condition], Iterable[Condition]] = lambda _: ()


def _folded_grade(text: str) -> str:
    return folded(normal_grade(text))


COMMON_COLUMNS = {
    "code": Term("The ordering code, in its ISO spelling"),
    "grade": Term("The grade, with or without the maker's prefix", fold=_folded_grade),
    "maker": Term("Who makes it"),
    "cutting_material": Term("What the edge is made of", choices=("carbide", "cermet", "ceramic", "cbn", "pcd", "hss")),
    "coating": Term("How the grade is coated", choices=("cvd", "pvd", "none")),
    "basis": Term("Whether every figure of the row is the maker's own", choices=("published", "derived")),
    "derived": Term("Which of window, dimensions and grade are derived; empty if none"),
    "source": Term("Where the row comes from"),
    "stability": Term("The least stable set-up that the grade is suitable for in this ISO group", choices=STABILITIES),
    "toughness": Term("The same as a number: 1 hard, 2 medium, 3 tough", NUMBER),
    "grade_low": Term("Hard end of the grade's ISO 513 range", NUMBER),
    "grade_high": Term("Tough end of the grade's ISO 513 range", NUMBER),
    "suitability": Term("The share of that range below 25, from 0 to 1", NUMBER),
}
COMMON_LIMITS = {"vc": Term("Cutting speed", "speed", ("at_most",)), "rpm": Term("Spindle speed", "rpm", ("at_most",))}
COMMON_SCALES = {"vc": Term("The speed at which the edge lasts 15 minutes", NUMBER)}


def combine(vocabularies: Iterable[Vocabulary]) -> Vocabulary:
    """Join the common words and those of these operations. A word that several declare takes the choices of all."""
    parts = list(vocabularies)
    features = tuple(feature for part in parts for feature in part.features)
    facts = _merged(FACTS, *(part.facts for part in parts))
    return Vocabulary(
        features,
        facts | {"feature": replace(facts["feature"], choices=features)},
        _merged(COMMON_COLUMNS, *(part.columns for part in parts)),
        _merged(COMMON_LIMITS, *(part.limits for part in parts)),
        _merged(COMMON_SCALES, *(part.scales for part in parts)),
    )


def read_features(document: YamlMap, known: tuple[str, ...]) -> frozenset[str]:
    """Read a rule file's `features`: a list, one feature, or `all`."""
    stated = document.get("features", list(DEFAULT_FEATURES))
    term, place = Term("", choices=(*known, "all")), document.place("features")
    listed = stated if isinstance(stated, list) and stated else [stated]
    features = frozenset(str(as_value(feature, term, "features", place)) for feature in listed)
    return frozenset(known) if "all" in features else features


def _merged(*tables: Mapping[str, Term]) -> dict[str, Term]:
    merged: dict[str, Term] = {}
    for table in tables:
        for name, term in table.items():
            first = merged.get(name, term)
            merged[name] = replace(first, choices=tuple(dict.fromkeys((*first.choices, *term.choices))))
    return merged
