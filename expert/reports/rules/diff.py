"""What changes in the advice between two sets of knowledge."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import zip_longest
from typing import Any

from expert.audit.knowledge_diff import Cause, JobChange, Outline
from expert.files.safe_text import printable
from expert.machining.wording import UnitFormatter

_WIDTH = 80


def diff_text(changes: Sequence[JobChange], rules: Sequence[Cause]) -> str:
    """Each job that changes, its causes, and what differs: `-` before and `+` after."""
    changed = [change for change in changes if change.changed]
    lines = [line for change in changed for line in (*_job_lines(change), "")]
    lines.append(f"Jobs that change: {len(changed)} of {len(changes)}.")
    blamed = {cause.name for change in changed for cause in change.causes}
    if idle := [f"{rule.name} ({rule.how})" for rule in rules if rule.name not in blamed]:
        lines.append(f"Rules that differ but change none of them: {', '.join(idle)}.")
    return "\n".join(map(_wrapped, lines))


def diff_data(changes: Sequence[JobChange], rules: Sequence[Cause]) -> dict[str, Any]:
    """Give the changes as JSON data, always metric, including the jobs that do not change."""
    jobs = [
        {"job": one.job, "changed": one.changed, "causes": list(map(asdict, one.causes))}
        | {"before": one.before, "after": one.after}
        for one in changes
    ]
    return {"format": 1, "rules": [{"name": rule.name, "how": rule.how} for rule in rules], "jobs": jobs}


def _job_lines(change: JobChange) -> Iterator[str]:
    words = UnitFormatter(change.units)
    yield change.job
    for cause in change.causes:
        yield f"  {cause.name} ({cause.how}){': ' if cause.because else ''}{cause.because}"
    yield from _differing(change.before["problems"], change.after["problems"], "No plan: ")
    yield from _differing(_warnings(change.before), _warnings(change.after), "Warning: ")
    for rank, (old, new) in enumerate(zip_longest(change.before["plans"], change.after["plans"]), 1):
        if lines := _differing(_plan_lines(old, words), _plan_lines(new, words)):
            yield f"  Plan {rank}"
            yield from lines


def _differing(before: list[str], after: list[str], lead: str = "") -> list[str]:
    gone = [f"  - {lead}{line}" for line in before if line not in after]
    return gone + [f"  + {lead}{line}" for line in after if line not in before]


def _warnings(outline: Outline) -> list[str]:
    return list(dict.fromkeys(warning for plan in outline["plans"] for warning in plan["warnings"]))


def _plan_lines(plan: Outline | None, words: UnitFormatter) -> list[str]:
    if plan is None:
        return []
    steps = [_step_line(step, words) for step in plan["steps"]]
    return [*steps, f"{plan['cut_time_min']:.2f} min in cut, {plan['cost']:.2f} a part"]


def _step_line(step: Outline, words: UnitFormatter) -> str:
    parts = [
        f"{step['operation']}: {words.insert(step['insert'], step['grade'])}",
        f"{step['passes']} x {words(step['ap_mm'], 'length')}",
        words(step["fn_mm_rev"], "feed"),
        f"{words(step['vc_m_min'], 'speed')} up to {words(step['rpm_limit'], 'rpm')}",
        "" if step["coolant"] else "dry",
        f"{step['bar']} bar" if step["bar"] else "",
    ]
    return ", ".join(filter(None, parts))


def _wrapped(line: str) -> str:
    return textwrap.fill(printable(line), _WIDTH, subsequent_indent="    ", break_on_hyphens=False)
