"""Find the cut that an observation is of: as the job holds it, as a trace records it, or as it is advised now."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from expert.advice.infeasible import nothing_fits
from expert.advice.recommend import Options, plan_job
from expert.errors import InputError, quoted
from expert.jobs.resolved import ResolvedJob
from expert.machining.wording import listed
from expert.observing.entries import Findings
from expert.operations.jobs.keys import features_using
from expert.operations.knowledge import Knowledge
from expert.operations.registry import operation_for
from expert.operations.textbook import Held
from expert.results.advice import Plan, Step

if TYPE_CHECKING:
    from expert.results.trace_files import TraceFile

_HOLD = "Say which cut was made, with inserts, ap, fn and vc or rpm."


@dataclass(frozen=True)
class MadeCut:
    """One step, and what was found in it. `grade` is None where the user named only the code."""

    step: str
    code: str
    grade: str | None
    held: Held
    measured: dict[str, float]
    symptom: str | None
    assumed: tuple[str, ...] = ()
    """What was taken from today's advice."""


def made_cuts(
    job: ResolvedJob, findings: Findings, knowledge: Knowledge, trace: "TraceFile | None", changed: Sequence[str]
) -> list[MadeCut]:
    """`changed` names the keys in which the job differs from the trace's."""
    names = job.steps(knowledge.shop)
    screening = operation_for(job.feature).tools.screen(job, knowledge)
    if not len(tools := screening.offers):
        problem = nothing_fits(job, screening)
        raise InputError(problem.text, problem.key)
    stated = {key: getattr(job, key) for key in Held._fields if getattr(job, key) and (not trace or key in changed)}
    needed = [key for key in ("ap", "fn", "vc") if job.feature in features_using(key)]
    unknown = [key for key in needed if key not in stated and not (key == "vc" and "rpm" in stated)]
    codes, grades = set(tools["code"].tolist()), set(tools["grade"].tolist())
    named = len(codes) == 1 and bool(job.inserts) and (not trace or "inserts" in changed)
    found = _by_step(findings, names, feed_stated="fn" in stated)
    held_step = findings.step or names[0]
    steps: Mapping[str, Step] = {}
    if unknown or not named or set(found) != {held_step}:
        plans = trace.trace.advice.plans if trace else _advised(job, findings, knowledge, screening)
        steps = _steps_of(plans, findings.plan or 1, names)
    cuts = []
    for name, (measured, symptom) in found.items():
        values: dict[str, Any] = dict.fromkeys(Held._fields)
        own, assumed = stated if name == held_step else {}, unknown if name == held_step else needed
        if step := steps.get(name):
            passes = step.passes[-1:] if list(measured) == ["ra"] else step.passes
            cut = max(passes, key=lambda one: (one.ap_mm * one.fn_mm_rev, one.vc_m_min))
            values |= {"ap": cut.ap_mm, "fn": cut.fn_mm_rev, "vc": None if "rpm" in own else cut.vc_m_min}
        if step and not (named and (trace or (name == held_step and not unknown))):
            code, grade = step.insert.code, step.insert.grade or ""
        else:
            code, grade = next(iter(codes)), next(iter(grades)) if len(grades) == 1 else None
        taken = () if trace else (*["tool"] * (not named), *assumed)
        cuts.append(MadeCut(name, code, grade, Held(**values | own), measured, symptom, taken))
    return cuts


def _by_step(
    findings: Findings, names: Sequence[str], feed_stated: bool
) -> dict[str, tuple[dict[str, float], str | None]]:
    """With no step named, Ra is that of the last step, unless the job holds the first one's feed."""
    if findings.step and findings.step not in names:
        raise InputError(f"expected {listed(names, 'or')} for this job, found {quoted(findings.step)}", "step")
    measured, first = dict(findings.measured), findings.step or names[0]
    if findings.step or feed_stated or len(names) == 1 or "ra" not in measured:
        return {first: (measured, findings.symptom)}
    finish = {"ra": measured.pop("ra")}
    if not measured:
        return {names[-1]: (finish, findings.symptom)}
    return {first: (measured, findings.symptom), names[-1]: (finish, None)}


def _advised(job: ResolvedJob, findings: Findings, knowledge: Knowledge, screening: Any) -> Sequence[Plan]:
    advice = plan_job(job, knowledge, Options(top=max(findings.plan or 1, Options.top)), screening).advice
    if not advice.plans:
        raise InputError(f"the job has no plan to take the cut from. {advice.problems[0].text} {_HOLD}")
    return advice.plans


def _steps_of(plans: Sequence[Plan], rank: int, names: Sequence[str]) -> dict[str, Step]:
    """The job's own steps come after any that prepare for them."""
    if rank > len(plans):
        raise InputError(f"the advice has no plan {rank}. {_HOLD}", "plan")
    steps = plans[rank - 1].steps[-len(names) :]
    if len(steps) < len(names):
        raise InputError(f"the plan has other steps than the job has now. {_HOLD}", "step")
    return dict(zip(names, steps, strict=True))
