"""What an operation gives the reports. Each function needs only the advice, and returns data from `results/`."""

from collections.abc import Mapping, Sequence
from typing import Protocol

from expert.jobs.resolved import ResolvedJob
from expert.operations.clearances import Clearances
from expert.operations.diagrams import Diagram
from expert.results.advice import Plan, Step
from expert.results.drawings import Column, DataTable, Drawing, JobSize
from expert.results.moves import Toolpath


class ToolpathModule(Protocol):
    """An operation's `toolpath.py`: moves, and the checks that forbid a program."""

    def check_programmable(self, job: ResolvedJob) -> None:
        """Raise `InputError` if no safe program can be written for the job."""

    def setup_checks(self, job: ResolvedJob, plan: Plan, clearances: Clearances) -> Sequence[str]:
        """What the operator must check before cutting. The sheet and the program both list these."""

    def toolpath(self, job: ResolvedJob, plan: Plan, clearances: Clearances) -> Toolpath:
        """The moves of a plan. `operations/tool_blocks.py` groups passes into blocks and sets the spindle."""


class DrawingModule(Protocol):
    """An operation's `drawing.py`: its drawings, tables and phrases. `operations/sketch.py` has the common parts."""

    def job_size(self, job: ResolvedJob) -> JobSize:
        """The job's sizes in words."""

    def tool_size(self, job: ResolvedJob, step: Step) -> str:
        """The size that matters most in the tool, such as `nose 0.8 mm`. It may be empty."""

    def tool_notes(self, job: ResolvedJob, step: Step) -> Sequence[str]:
        """Further lines for the tool's box on the sheet."""

    def dial_settings(self, job: ResolvedJob, step: Step) -> tuple[str, Sequence[str]]:
        """What to dial for each pass, after the word that joins it to the step's name: `to`, then `42 mm`, `40 mm`."""

    def pass_columns(self, job: ResolvedJob, plan: Plan) -> Sequence[Column]:
        """The first columns of the pass table, with a value for each pass of the plan. The size to dial comes first."""

    def extra_tables(self, job: ResolvedJob, plan: Plan) -> Sequence[DataTable]:
        """Further tables for the terminal and the sheet."""

    def work_drawing(self, job: ResolvedJob, plan: Plan) -> Drawing:
        """The work in the lathe, with its cuts."""

    def tool_drawings(self, job: ResolvedJob, plan: Plan) -> Sequence[Drawing]:
        """The tool of each step, in a square that is printed 30 mm wide. The caption gives its scale on paper."""


class DiagramModule(Protocol):
    """An operation's `diagram.py`: the picture of each feature on the page, which shows which size is which."""

    DIAGRAMS: Mapping[str, Diagram]
