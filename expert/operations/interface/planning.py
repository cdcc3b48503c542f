"""What an operation gives the planning of a job."""

from collections.abc import Sequence
from typing import Protocol

from expert.jobs.resolved import ResolvedJob
from expert.machining.wording import UnitFormatter
from expert.operations.explanation.limit_fixes import BrokenLimit
from expert.operations.explanation.step import ExplainedStep
from expert.operations.knowledge import Knowledge
from expert.operations.screening import Screening
from expert.operations.stage import Stage
from expert.results.advice import Step


class ToolsModule(Protocol):
    """An operation's `tools.py`."""

    def screen(self, job: ResolvedJob, knowledge: Knowledge) -> Screening:
        """The catalog's or the user's tools, and which of them cannot fit."""


class ProblemModule(Protocol):
    """An operation's `problem.py`: its variables, limits and physics."""

    PROBLEM: type[Stage]

    def step_alone(self, job: ResolvedJob, steps: Sequence[Step], index: int) -> ResolvedJob:
        """One step of a plan as a job of its own."""


class ExplainModule(Protocol):
    """An operation's `explain.py`: reasons, warnings, and the fix for each broken limit."""

    STEP: type[ExplainedStep]
    BROKEN_LIMIT: type[BrokenLimit]

    def tool_changes(self, step: Step, best: Step, words: UnitFormatter) -> list[str]:
        """How a step's tool differs from that of the best plan, apart from its grade."""
