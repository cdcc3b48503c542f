"""Ranked, explained choices of turning insert, grade and cutting data. Only the names in `__all__` are public."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from expert.errors import InputError

if TYPE_CHECKING:
    from expert.advice.recommend import recommend
    from expert.operations.jobs.job import Job
    from expert.parts.planning import plan_part
    from expert.results.advice import Advice
    from expert.results.part import PartAdvice

__version__ = "0.2.0"
__all__ = ["Advice", "InputError", "Job", "PartAdvice", "plan_part", "recommend"]

_HOMES = {
    "Advice": "expert.results.advice",
    "Job": "expert.operations.jobs.job",
    "PartAdvice": "expert.results.part",
    "plan_part": "expert.parts.planning",
    "recommend": "expert.advice.recommend",
}


def __getattr__(name: str) -> Any:
    # Imported on first use, so that a command that gives no advice starts quickly.
    if name not in _HOMES:
        raise AttributeError(f"module 'expert' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
