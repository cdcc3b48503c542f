"""Record how a cut went, for the plan that the page showed."""

import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from expert.errors import InputError
from expert.files.writing import write_text
from expert.machining.units import unit_name
from expert.observing.entries import MEASURES
from expert.observing.recording import observe
from expert.operations.jobs.keys import JOB_KEYS
from expert.reports.observations import observation_line
from expert.results.advice import Advice
from expert.results.trace import trace_text
from expert.trials.observations.store import remove_observations
from expert.web.fields import Field, Query
from expert.web.follow_ups import step_options, symptom_options
from expert.web.job_form import JobForm
from expert.web.replies import error_text

PREFIX = "cut-"
"""Starts the name of each field, since some of their keys are also the job's."""
_MEASURED = {"life": "The edge lasted", "ra": "Ra measured", "force": "Force measured"}
_RAN_AT = {"rpm": "Spindle", "fn": "Feed", "ap": "Depth"}
_KEYS = (*(f"measured_{name}" for name in MEASURES), "symptom", "step", "note", *_RAN_AT)


@dataclass(frozen=True)
class Outcome:
    """What came of the form: a `heading` over `lines`, with the `ids` to undo; or the `error` in what was `typed`."""

    heading: str = ""
    lines: tuple[str, ...] = ()
    ids: tuple[str, ...] = ()
    typed: Query = field(default_factory=dict)
    error: InputError | None = None

    @property
    def other_error(self) -> str:
        """An error that belongs to no one field."""
        if not self.error or self.error.key in self.typed:
            return ""
        return (
            error_text(self.error) if self.typed.keys() - {"step", "note", *_RAN_AT} else "give a figure or a symptom"
        )


def record(form: JobForm, advice: Advice, posted: Query) -> Outcome:
    """Store the observation, or with `undo` remove the ones just stored."""
    typed = {key: posted[PREFIX + key] for key in _KEYS if posted.get(PREFIX + key, "").strip()}
    try:
        if ids := posted.get(f"{PREFIX}undo", "").split():
            removed = remove_observations(ids, form.shop)
            return Outcome("Removed", tuple(observation_line(one, form.units) for one in removed))
        # With the trace, a changed feed or speed keeps the tool that was shown. A new search could pick another.
        with tempfile.TemporaryDirectory() as folder:
            write_text(trace := Path(folder, "trace.json"), trace_text(advice))
            recorded = observe(typed | {"plan": form.asked.get("plan")}, form.shop, trace)
    except InputError as error:
        return Outcome(typed=typed, error=error)
    lines = (observation_line(one, form.units) for one in recorded.observations)
    return Outcome(
        "Recorded", (*lines, *recorded.notes, *recorded.advice), tuple(one.id for one in recorded.observations)
    )


def observation_fields(form: JobForm, advice: Advice, outcome: Outcome) -> Iterator[Field]:
    def ask(
        key: str, label: str, kind: str | None = None, options: Query | None = None, placeholder: str = ""
    ) -> Field:
        error = error_text(outcome.error) if outcome.error and outcome.error.key == key else ""
        unit = unit_name(kind, form.units) if kind else ""
        value = outcome.typed.get(key, "")
        return Field(PREFIX + key, label, value, error, unit=unit, placeholder=placeholder, options=options or {})

    yield from (ask(f"measured_{name}", label, MEASURES[name].kind) for name, label in _MEASURED.items())
    yield ask("symptom", "Any trouble", options=symptom_options(form.shop, "none"))
    if len(steps := step_options(advice)) > 1:
        yield ask("step", "In which step?", options={"": "first; last for Ra"} | steps)
    for key, label in _RAN_AT.items():
        if key in form.offered:
            yield ask(key, label, JOB_KEYS[key].kind, placeholder="as planned")
    yield ask("note", "Note")
