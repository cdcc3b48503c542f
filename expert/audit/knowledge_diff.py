"""Find which plans change between two sets of knowledge, and which rule changed each."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from expert.advice.recommend import Options, plan_job, run_pipeline
from expert.errors import InputError
from expert.files.shop import Shop
from expert.operations.jobs.job import Job
from expert.operations.jobs.resolving import resolve
from expert.operations.knowledge import Knowledge, load_knowledge
from expert.results.advice import Advice, Plan, Step
from expert.rules.facts import step_facts
from expert.rules.reading import Reading
from expert.rules.rule import Rule
from expert.rules.rulebook import Rulebook
from expert.rules.vocabulary import folded

Outline = dict[str, Any]


@dataclass(frozen=True)
class Cause:
    """A rule and how it differs: added, removed or changed. Or, as `other knowledge`, the parts that differ."""

    name: str
    how: str
    because: str = ""


@dataclass(frozen=True)
class JobChange:
    """One job's advice before and after, reduced to what is set at the lathe."""

    job: str
    units: str
    before: Outline
    after: Outline
    causes: tuple[Cause, ...] = ()

    @property
    def changed(self) -> bool:
        return self.before != self.after


class KnowledgeDiff:
    """Compares the advice of two shops. The built-in knowledge is a shop without a folder."""

    def __init__(self, before: Shop, after: Shop, options: Options) -> None:
        self._before, self._after, self._options = load_knowledge(before), load_knowledge(after), options
        self._old, self._new = (_by_id(side.rules) for side in (self._before, self._after))
        ids = sorted(self._old | self._new)
        self._differing = [key for key in ids if _behaviour(self._old.get(key)) != _behaviour(self._new.get(key))]
        self._mixed = lru_cache(maxsize=64)(self._mix)
        old, new = self._before.hashes, self._after.hashes
        self.other_parts = [part for part in old if part != "rules" and old[part] != new[part]]

    @property
    def rules(self) -> list[Cause]:
        """Every rule whose conditions or effects differ."""
        return [self._cause(key) for key in self._differing]

    def compare(self, label: str, job: Job) -> JobChange:
        """A job that only one side can read, such as one on a shop's own machine, is `invalid` on the other."""
        before, after = self._outline(job, self._before), self._outline(job, self._after)
        if before["status"] == after["status"] == "invalid":
            # The job itself is invalid. Planning it again raises its error.
            run_pipeline(job, self._after.shop, self._options)
        causes = self._causes(job, before, after) if before != after else ()
        return JobChange(label, job.units, before, after, causes)

    def _causes(self, job: Job, before: Outline, after: Outline) -> tuple[Cause, ...]:
        """Test each changed rule: plan the job with only that change undone, then with only that change applied."""
        other = Cause(", ".join(self.other_parts) or "the shop's files", "other knowledge")
        if "invalid" in (before["status"], after["status"]):
            return (other,)
        fired = {**_fired(job, self._before), **_fired(job, self._after)}
        suspects = [key for key in self._differing if key in fired]
        with_old_rules = self._outline(job, self._after, ()) if self.other_parts else before
        causes = [] if with_old_rules == before else [other]
        if with_old_rules == after:
            return tuple(causes)
        if len(suspects) > 1:
            proven = [
                key
                for key in suspects
                if self._outline(job, self._after, tuple(one for one in self._differing if one != key)) != after
                or self._outline(job, self._after, (key,)) != with_old_rules
            ]
            suspects = proven or suspects
        return (*(replace(self._cause(key), because=fired[key]) for key in suspects), *causes)

    def _mix(self, new_ids: tuple[str, ...]) -> Rulebook:
        kept = [rule for key, rule in self._old.items() if key not in new_ids]
        rules = [*kept, *(self._new[key] for key in new_ids if key in self._new)]
        return Rulebook(Reading({rule.id: rule for rule in rules}), "")

    def _outline(self, job: Job, knowledge: Knowledge, only: tuple[str, ...] | None = None) -> Outline:
        """Plan the job. With `only`, use the old rules with just these changes, which may form a cycle."""
        try:
            knowledge = knowledge if only is None else replace(knowledge, rules=self._mixed(only))
            return outline(plan_job(resolve(job, knowledge.shop), knowledge, self._options).advice)
        except InputError as error:
            return {"status": "invalid", "plans": [], "problems": [str(error)]}

    def _cause(self, key: str) -> Cause:
        how = "added" if key not in self._old else "removed" if key not in self._new else "changed"
        return Cause((self._new.get(key) or self._old[key]).id, how)


def outline(advice: Advice) -> Outline:
    """Keep the inserts, cutting data, warnings and problems of the advice, without scores or reasons."""
    problems = [problem.text for problem in advice.problems]
    return {"status": advice.status, "plans": [_plan_outline(plan) for plan in advice.plans], "problems": problems}


def _plan_outline(plan: Plan) -> Outline:
    steps = [_step_outline(step) for step in plan.steps]
    return {"steps": steps, "cut_time_min": plan.cut_time_min, "cost": plan.cost, "warnings": list(plan.warnings)}


def _step_outline(step: Step) -> Outline:
    return {
        "operation": step.operation,
        "insert": step.insert.code,
        "grade": step.insert.grade,
        "passes": len(step.passes),
        "ap_mm": max(cut.ap_mm for cut in step.passes),
        "fn_mm_rev": step.passes[0].fn_mm_rev,
        "vc_m_min": max(cut.vc_m_min for cut in step.passes),
        "rpm_limit": step.rpm_limit,
        "coolant": step.coolant,
        "bar": step.bar,
    }


def _by_id(rulebook: Rulebook) -> dict[str, Rule]:
    return {folded(rule.id): rule for rule in sorted(rulebook.rules, key=lambda rule: rule.own)}


def _behaviour(rule: Rule | None) -> object:
    return rule and (frozenset(rule.when), rule.effects(), rule.weight, rule.own, rule.features)


def _fired(job: Job, knowledge: Knowledge) -> dict[str, str]:
    """The reason of each rule that fires in some step."""
    resolved = resolve(job, knowledge.shop)
    steps = (step_facts(resolved, step, knowledge.shop) for step in resolved.steps(knowledge.shop))
    return {folded(firing.rule_id): firing.text for facts in steps for firing in knowledge.rules.infer(facts).firings}
