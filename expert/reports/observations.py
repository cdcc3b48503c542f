"""A shop's observations, for the terminal."""

from collections.abc import Sequence

from rich.console import RenderableType

from expert.machining.wording import UnitFormatter, listed, number_of
from expert.observing.recording import Recorded
from expert.reports.tables import labelled_grid, section
from expert.trials.observations.records import Observation

_MEASURES = {"life": ("life", "time"), "ra": ("Ra", "roughness"), "force": ("force", "force")}
_MOST_SHOWN = 10


def observation_line(one: Observation, units: str = "metric") -> str:
    """The cut and what was found, in a sentence."""
    words, setting = UnitFormatter(units), one.setting
    found = [
        f"{name} {words(one.measured[key], kind)}" for key, (name, kind) in _MEASURES.items() if key in one.measured
    ]
    found += [one.symptom] if one.symptom else []
    tool = words.insert(
        one.tool.code, "" if one.tool.grade_assumed or one.tool.grade in one.tool.code else one.tool.grade
    )
    cut = f"{words(setting.vc_m_min, 'speed')}, {words(setting.fn_mm_rev, 'feed')}, ap {words(setting.ap_mm, 'length')}"
    line = f"{one.work.name}, {one.step} with {tool} at {cut}: {listed(found or ['nothing'])}."
    return f"{line} {one.note}" if one.note else line


def render_observations(observations: Sequence[Observation], units: str = "metric") -> RenderableType:
    """Each observation beside its id."""
    return labelled_grid((one.id, f"{one.recorded[:10]}  {observation_line(one, units)}") for one in observations)


def render_recorded(recorded: Recorded) -> list[RenderableType]:
    count = len(recorded.observations)
    listing = [render_observations(recorded.observations, recorded.units)] if 0 < count <= _MOST_SHOWN else []
    return [
        f"Recorded {number_of(count, 'observation')}.",
        *listing,
        *section("Notes", recorded.notes),
        *section("In the advice for this job now", recorded.advice),
    ]
