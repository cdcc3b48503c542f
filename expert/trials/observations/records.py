"""One observed cut as it is stored. All values are metric."""

from typing import Annotated, Any

from pydantic import Field

from expert.trials.observations.settings import CHATTER
from expert.trials.plain_data import PlainData

FORMAT = 1
Positive = Annotated[float, Field(gt=1e-30, lt=1e30)]


class Work(PlainData):
    name: str
    alloy: str
    family: str
    iso_group: str
    hardness_hv: Positive


class UsedTool(PlainData):
    """With `grade_assumed`, the grade was not named, and the cut speaks for every grade of the code."""

    code: str
    grade: str
    cutting_material: str
    re_mm: float
    grade_assumed: bool = False


class SetUp(PlainData):
    """What decides whether a cut chatters. `free_length_mm` is that of the work, or inside a hole that of the bar."""

    feature: str
    internal: bool
    machine: str
    support: str
    diameter_mm: Positive
    free_length_mm: float
    bar_diameter_mm: Positive | None = None
    wall_mm: Positive | None = None


class Setting(PlainData):
    vc_m_min: Positive
    fn_mm_rev: Positive
    ap_mm: Positive


class Textbook(PlainData):
    """The forecasts for the cut with nothing learnt, and its speed, feed and depth as ratios to the catalog's.

    They are stored so that advice need not plan each cut again. `basis` names the knowledge that gave them.
    """

    basis: str
    values: dict[str, Positive]
    ratios: tuple[Positive, Positive, Positive]


class Observation(PlainData):
    """`job` holds the keys as they were given. `measured` is in minutes, um and N."""

    format: int = FORMAT
    id: str
    recorded: str
    job: dict[str, Any]
    operation: str
    step: str
    work: Work
    tool: UsedTool
    set_up: SetUp
    setting: Setting
    measured: dict[str, Positive]
    symptom: str | None = None
    note: str | None = None
    textbook: Textbook

    def teaches(self, response: str) -> bool:
        """Whether this cut counts in a forecast. The finish of a cut that chattered does not."""
        known = response in self.measured and response in self.textbook.values
        return known and not (response == "ra" and self.symptom == CHATTER)
