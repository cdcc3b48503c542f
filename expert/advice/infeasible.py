"""Why a job has no plan, and the least change that would give it one."""

from itertools import compress

import numpy as np

from expert.jobs.resolved import ResolvedJob
from expert.machining.wording import listed
from expert.operations.explanation.limit_fixes import DEPTH_LIMITS, FEED_LIMITS
from expert.operations.registry import operation_for
from expert.operations.screening import Screening
from expert.operations.stage import Stage
from expert.results.advice import Problem
from expert.rules.inference import Inference
from expert.search.best_candidates import safest_candidates
from expert.search.space import SearchSpace


def refusals(inferences: dict[str, Inference]) -> list[Problem]:
    """The rules that say the job cannot be done."""
    firings = (firing for inference in inferences.values() for firing in inference.firings)
    return list(
        dict.fromkeys(
            Problem(firing.refusal[0], f"{firing.refusal[1]} ({firing.rule_id})")
            for firing in firings
            if firing.refusal
        )
    )


def nothing_fits(job: ResolvedJob, screening: Screening) -> Problem:
    """No insert passed the screens: the one that removed the last of them."""
    offers = screening.everything
    tool = "insert" if operation_for(job.feature).uses_inserts else "tool"
    which = f"{tool} that you named" if job.inserts else f"{tool} in the catalog"
    left = np.ones(len(offers), bool)
    for screen in screening.screens if len(offers) else []:
        if not (left & screen.passed).any():
            if screen.key == "material":
                cure = (
                    f"Name other {tool}s." if job.inserts else "Import a grade that has, with `expert catalog import`."
                )
                return Problem("material", f"No {which} has a grade with speed data for {job.material.name}. {cure}")
            usual = f"Name other {tool}s." if job.inserts else "Import a catalog that has one."
            cure = screen.cure(offers.take(left)) if screen.cure else usual
            return Problem(screen.key, f"Every {which} {screen.fault}. {cure}")
        left &= screen.passed
    hard = (
        f" at {job.material.hardness_hrc:g} HRC" if job.material.iso_group == "H" and job.material.hardness_hrc else ""
    )
    return Problem(
        "inserts", " ".join((f"No {which} can cut {job.material.name}{hard} in this job.", *screening.notes))
    )


def obstacles(space: SearchSpace[Stage]) -> list[Problem]:
    """For each step that has no plan, the rules that left no insert or the limits that block."""
    blocked = [stage.problem for stage in space.stages if not stage.scores.any()]
    problems = [problem for step in blocked for problem in _step_obstacles(step)]
    by_key = {problem.key: problem for problem in reversed(problems)}
    together = "Roughing and finishing each have a plan, but for no common allowance. Plan them as two jobs."
    return list(reversed(by_key.values())) or [Problem("operation", together)]


def _step_obstacles(step: Stage) -> list[Problem]:
    """The limits broken by the candidate that breaks the fewest, and those by the least."""
    if not len(step):
        rules = step.narrowing.emptied_by
        key = (
            "inserts"
            if step.context.job.inserts
            else next((fact for firing in rules for fact in firing.facts if fact in step.context.job.given), "material")
        )
        causes = " ".join(f"{firing.rule_id}: {firing.text}" for firing in rules)
        ids = listed([firing.rule_id for firing in rules] or ["the rules"])
        return [
            Problem(
                key,
                f"No insert is left for {step.name} after {ids}. {causes} Change the job, or add such an insert.",
            )
        ]
    cuts = step.evaluate(safest_candidates(step))
    usage = {name: limit.usage for name, limit in cuts.limits.items()}
    # Limits on one quantity have one cure, which is set by the tightest of them.
    groups = [DEPTH_LIMITS, FEED_LIMITS, *((name,) for name in usage if name not in DEPTH_LIMITS + FEED_LIMITS)]
    groups = [held for group in groups if (held := tuple(name for name in group if name in usage))]
    broken = np.array([np.maximum.reduce([usage[name] for name in group]) > 1 + 1e-7 for group in groups])
    nearest = int(np.lexsort((cuts.violation, broken.sum(axis=0)))[0])
    tightest = (max(group, key=lambda name: usage[name][nearest]) for group in compress(groups, broken[:, nearest]))
    fix = operation_for(step.context.job.feature).explain.BROKEN_LIMIT
    return list({one.key: one for one in (fix(name, cuts, nearest).problem() for name in tightest)}.values())
