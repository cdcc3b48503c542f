"""From a symptom to ranked remedies, and with a job to the changed numbers."""

from dataclasses import dataclass, replace
from typing import Any

from expert.advice.recommend import Options, run_pipeline
from expert.errors import InputError, quoted
from expert.files.shop import Shop
from expert.operations.jobs.job import Job
from expert.operations.knowledge import load_knowledge
from expert.operations.registry import operation_for
from expert.operations.rulebooks import trouble_rules
from expert.results.advice import Problem, Step, plain
from expert.rules.facts import step_facts
from expert.rules.inference import Firing
from expert.rules.troubleshooting_rules import Remedy, Symptom, find_symptom
from expert.rules.values import DIGITS
from expert.troubleshooting.remedy_planning import RemedyPlanner
from expert.troubleshooting.setting import Setting

FORMAT = 1
_SEEN_IN_FINISHING = ("poor-finish", "taper", "wrong-size", "burr", "waviness", "out-of-round")
_HELD = {"ap": "ap", "fn": "fn", "vc": "vc", "rpm": "vc"}


@dataclass(frozen=True)
class PlannedRemedy:
    """One remedy. `after` is the cut with that change alone; `blocked` says why this job leaves no room for it."""

    rule: str
    do: str
    because: str
    source: str
    after: Setting | None = None
    blocked: str | None = None


@dataclass(frozen=True)
class Diagnosis:
    """`now` is the cut that the remedies start from, and `assumed` names its parts that the job did not state."""

    symptom: Symptom
    remedies: tuple[PlannedRemedy, ...]
    units: str = "metric"
    step: str | None = None
    now: Setting | None = None
    assumed: tuple[str, ...] = ()
    problems: tuple[Problem, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """JSON data, always metric."""
        parts = {name: plain(getattr(self, name)) for name in ("step", "now", "assumed", "problems", "remedies")}
        return {"format": FORMAT, "symptom": self.symptom.name, "looks_like": self.symptom.looks_like, **parts}


def troubleshoot(words: str, job: Job | None, shop: Shop, step: str | None = None) -> Diagnosis:
    """The remedies for a symptom, the likeliest first. The job's `inserts`, `ap`, `fn` and speed say what runs now."""
    symptom = find_symptom(words, shop)
    if job is None:
        if step:
            raise InputError("a step belongs to a job: give the job too", "step")
        return Diagnosis(symptom, _untried({"symptom": symptom.name}, shop))
    result = run_pipeline(job, shop, Options(top=1))
    resolved = result.advice.job
    if not result.plans:
        facts = step_facts(resolved, resolved.steps(shop)[0], shop)
        remedies = _untried(facts | {"symptom": symptom.name}, shop)
        return Diagnosis(symptom, remedies, resolved.units, problems=result.advice.problems)
    solved = result.plans[0].steps
    steps = [one.step for one in solved]
    held = [_HELD[key] for key in _HELD if getattr(resolved, key)]
    index = _step_index([one.operation for one in steps], step, symptom.name in _SEEN_IN_FINISHING and not held)
    alone = operation_for(resolved.feature).problem.step_alone(resolved, steps, index)
    planner = RemedyPlanner(alone, solved[index], load_knowledge(shop))
    facts = step_facts(resolved, steps[index].operation, shop) | {"symptom": symptom.name}
    facts |= _setting_facts(planner.now, steps[index])
    cures = [_tried(firing, remedy, planner) for firing, remedy in _remedies(facts, shop)]
    stated = [
        *(held if index == 0 else ()),
        *(["insert"] if resolved.inserts else ()),
        *getattr(resolved, "unused", ()),
    ]
    assumed = tuple(part for part in ("insert", "ap", "fn", "vc") if part not in stated)
    ranked = tuple(sorted(cures, key=lambda cure: cure.blocked is not None))
    return Diagnosis(symptom, ranked, resolved.units, steps[index].operation, planner.now, assumed)


def _step_index(names: list[str], asked: str | None, last: bool) -> int:
    if asked is None:
        return len(names) - 1 if last else 0
    if asked not in names:
        raise InputError(f"expected {' or '.join(names)} for this job, found {quoted(asked)}", "step")
    return names.index(asked)


def _setting_facts(now: Setting, step: Step) -> dict[str, Any]:
    facts = {
        **{f"now_{name}": value for name, value in now.values.items()},
        "now_rpm": now.rpm,
        "now_re": now.re_mm,
        "now_ap_per_re": now.ap_mm / now.re_mm if now.re_mm else None,
        "now_fn_per_re": now.fn_mm_rev / now.re_mm if now.re_mm else None,
        "now_cutting_material": step.insert.cutting_material,
        "now_wiper": getattr(step.insert, "wiper", None),
        "now_nose_angle": getattr(step.insert, "nose_angle_deg", None),
        "now_entering_angle": step.entering_angle_deg,
    }
    return {name: round(value, DIGITS) if isinstance(value, float) else value for name, value in facts.items()}


def _remedies(facts: dict[str, Any], shop: Shop) -> list[tuple[Firing, Remedy]]:
    firings = trouble_rules(shop).infer(facts).firings
    found = [(firing, remedy) for firing in firings if isinstance(remedy := firing.rule.further.get("remedy"), Remedy)]
    return sorted(found, key=lambda pair: (-pair[1].priority, pair[0].rule_id))


def _untried(facts: dict[str, Any], shop: Shop) -> tuple[PlannedRemedy, ...]:
    return tuple(_cure(firing, remedy) for firing, remedy in _remedies(facts, shop))


def _cure(firing: Firing, remedy: Remedy) -> PlannedRemedy:
    return PlannedRemedy(firing.rule_id, remedy.do.fill(firing.known), firing.text, firing.source)


def _tried(firing: Firing, remedy: Remedy, planner: RemedyPlanner) -> PlannedRemedy:
    cure, outcome = _cure(firing, remedy), planner.outcome(remedy)
    return replace(cure, blocked=outcome) if isinstance(outcome, str) else replace(cure, after=outcome)
