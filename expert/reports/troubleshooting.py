"""Symptoms and their remedies, for the terminal."""

from collections.abc import Iterable

from rich.console import Group, RenderableType

from expert.files.safe_text import printable
from expert.machining.wording import UnitFormatter, listed, minutes
from expert.reports.tables import labelled_grid
from expert.rules.troubleshooting_rules import Symptom
from expert.troubleshooting.diagnosis import Diagnosis, PlannedRemedy
from expert.troubleshooting.setting import Setting

_PARTS = {"insert": "insert", "ap": "depth", "fn": "feed", "vc": "speed"}


def render_symptoms(symptoms: Iterable[Symptom]) -> RenderableType:
    """Each symptom, and how to recognise it."""
    grid = labelled_grid([(symptom.name, symptom.looks_like) for symptom in symptoms], gap=1)
    return Group(grid, "", "Name one, as in: expert troubleshoot chatter job.yaml")


def render_diagnosis(diagnosis: Diagnosis) -> RenderableType:
    """The present cut, then the remedies in order, each with what it changes."""
    remedies = enumerate(diagnosis.remedies, 1)
    rows = [(f"{rank}.", "\n".join(remedy_lines(remedy, diagnosis))) for rank, remedy in remedies]
    head = map(printable, opening_lines(diagnosis))
    return Group(*head, "", labelled_grid(rows, gap=1), "", closing_line(diagnosis))


def opening_lines(diagnosis: Diagnosis) -> list[str]:
    """The symptom, the present cut, and what was assumed. Some lines are empty."""
    words, now = UnitFormatter(diagnosis.units), diagnosis.now
    head = [f"{diagnosis.symptom.name.replace('-', ' ').capitalize()}: {diagnosis.symptom.looks_like}"]
    if now:
        figures = ", ".join(f"{name} {value}" for name, value in _figures(now, words).items())
        head += ["", f"Now, in {diagnosis.step}: {figures}."]
    if diagnosis.assumed:
        parts = listed(_PARTS[part] for part in diagnosis.assumed)
        head.append(f"The job does not give the {parts} in use, so plan 1 is assumed.")
    if diagnosis.problems:
        head += [
            "",
            "This job has no plan, so the remedies have no numbers.",
            *(one.text for one in diagnosis.problems),
        ]
    return head


def closing_line(diagnosis: Diagnosis) -> str:
    """How to go on."""
    foot = "Change one thing at a time, from the top." if diagnosis.remedies else "No rule gives a remedy for this."
    return foot if diagnosis.now or diagnosis.problems else f"{foot} Give the job to get the changed numbers."


def remedy_lines(remedy: PlannedRemedy, diagnosis: Diagnosis) -> list[str]:
    """What to do and why; then the changed numbers, or why it is not possible."""
    words, now = UnitFormatter(diagnosis.units), diagnosis.now
    lines = [f"{remedy.do} {remedy.because} ({remedy.rule})"]
    if remedy.blocked:
        lines.append(f"Not possible here. {remedy.blocked}")
    if remedy.after and now:
        before, after = _figures(now, words), _figures(remedy.after, words)
        if words(remedy.after.vc_m_min, "speed") == words(now.vc_m_min, "speed"):
            del after["speed"]
        changed = [
            f"{name} {value}" + (f" (was {before[name]})" if name in before else "")
            for name, value in after.items()
            if value != before.get(name)
        ]
        if remedy.after.holder != now.holder:
            changed.insert(1, f"holder {remedy.after.holder} at {remedy.after.entering_angle_deg:g} degrees")
        over = " The job's Ra may no longer be met." if remedy.after.over_ra_max and not now.over_ra_max else ""
        lines.append(f"Try: {', '.join(changed)}.{over}")
    return lines


def _figures(setting: Setting, words: UnitFormatter) -> dict[str, str]:
    figures = {
        "insert": words.insert(setting.insert, setting.grade or ""),
        "depth": words(setting.ap_mm, "length"),
        "passes": str(setting.passes),
        "feed": words(setting.fn_mm_rev, "feed"),
        "speed": f"{words(setting.vc_m_min, 'speed')} at {words(setting.rpm, 'rpm')}",
        "Ra": words.about(setting.ra_um, "roughness") if setting.ra_um else "",
        "life": minutes(setting.tool_life_min) if setting.tool_life_min else "",
    }
    return {name: text for name, text in figures.items() if text}
