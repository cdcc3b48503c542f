"""The questions of the interview: their order, wording and possible answers."""

from dataclasses import dataclass

from expert.catalog.loading import load_catalog
from expert.files.shop import Shop
from expert.jobs.machines import load_machines
from expert.jobs.values import Ask
from expert.materials.lookup import material_names
from expert.operations.jobs.keys import DEFAULT_FEATURE, JOB_CLASSES, JOB_KEYS
from expert.operations.objectives import objective_names
from expert.rules.inference import Firing

FINISH = "finish"
"""One question for two keys: `ra_max` and `operation`."""
_FINISH_QUESTION = Ask(
    "Finish: Ra or roughing",
    "The finish limits the feed and decides the nose radius. Give the largest Ra allowed (1.6 um, 63 uin, N7) "
    "to rough and then finish. For one step alone, type roughing, medium or finishing, with an Ra if you have one.",
)


@dataclass(frozen=True)
class Question:
    """`default` is what an empty answer means. `firings` are the rules that raised a further question."""

    key: str
    text: str
    why: str
    default: str
    unit: str = ""
    choices: tuple[str, ...] = ()
    firings: tuple[Firing, ...] = ()


def opening_keys(feature: str) -> tuple[str, ...]:
    """List the questions that every job of this feature is asked, in order."""
    job_class = JOB_CLASSES[feature]
    return ("material", "feature", *job_class.sizes, *([FINISH] if job_class.asks_finish else []), "machine")


OPENING = opening_keys(DEFAULT_FEATURE)


def wording(key: str, feature: str) -> Ask:
    """Word the question for a key, and say why it is asked."""
    if key == FINISH:
        return _FINISH_QUESTION
    spec = JOB_KEYS[key]
    if_left_out = f" If it is not given: {spec.default}." if spec.default else ""
    ask = JOB_CLASSES[feature].questions.get(key) or spec.ask or Ask(spec.meaning, f"{spec.meaning}.{if_left_out}")
    if key != "feature":
        return ask
    *others, last = (f"{name} {job_class.description}" for name, job_class in JOB_CLASSES.items())
    features = f"{', '.join(others)}, and {last}"
    return Ask(ask.text, f"{ask.why} {features[0].upper()}{features[1:]}.")


def choices_of(key: str, shop: Shop) -> tuple[str, ...]:
    """List the possible answers, for a key that has only a few."""
    if key == "machine":
        return tuple(load_machines(shop))
    if key == "objective":
        return tuple(objective_names(shop))
    return () if key == FINISH else JOB_KEYS[key].choices


def suggestions(key: str, shop: Shop) -> list[str]:
    """List the words that Tab can complete an answer to."""
    if key == "material":
        return material_names(shop)
    if key == "inserts":
        return sorted(set(map(str, load_catalog(shop).tables["inserts"]["code"])))
    return list(choices_of("operation" if key == FINISH else key, shop))
