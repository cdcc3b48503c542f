"""Why a job has no plan, and the least change that would give it one."""

from itertools import compress

import numpy as np

from expert.jobs.resolved import ResolvedJob
from expert.machining.wording import UnitFormatter, listed
from expert.operations.turning.limit_fixes import DEPTH_LIMITS, FEED_LIMITS, BrokenLimit
from expert.operations.turning.tools import Screening
from expert.results.advice import Problem
from expert.rules.inference import Inference
from expert.search.best_candidates import BestCandidates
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


def nothing_fits(job: ResolvedJob, screening: Screening, left_out: tuple[str, ...]) -> Problem:
    """No insert passed the screens: the one that removed the last of them."""
    offers, words = screening.everything, UnitFormatter(job.units)
    which = "insert that you named" if job.inserts else "insert in the catalog"
    left = np.ones(len(offers), bool)
    for screen in screening.screens if len(offers) else []:
        if not (left & screen.passed).any():
            cures = {
                "start_diameter": _bore_cure(job, float(offers["least_bore_mm"][left].min()), words),
                "bar_diameter": f"Use a bar of {words(offers['least_bar_mm'][left].min(), 'length')} or more.",
                "shoulder": "If there is none, set shoulder: no.",
            }
            if screen.key == "material":
                cure = (
                    "Name other inserts." if job.inserts else "Import a grade that has, with `expert catalog import`."
                )
                return Problem("material", f"No {which} has a grade with speed data for {job.material.name}. {cure}")
            cure = cures.get(screen.key, "Name other inserts." if job.inserts else "Import a catalog that has one.")
            return Problem(screen.key, f"Every {which} {screen.fault}. {cure}")
        left &= screen.passed
    hard = (
        f" at {job.material.hardness_hrc:g} HRC" if job.material.iso_group == "H" and job.material.hardness_hrc else ""
    )
    return Problem("inserts", " ".join((f"No {which} can cut {job.material.name}{hard}.", *left_out)))


def _bore_cure(job: ResolvedJob, least_mm: float, words: UnitFormatter) -> str:
    smaller = "name a smaller insert of any maker in inserts"
    if least_mm < job.final_diameter:
        return f"Drill the hole to {words(least_mm, 'length')} first, or {smaller}."
    return f"They need a bore of {words(least_mm, 'length')}: drill and ream, use a solid carbide tool, or {smaller}."


def obstacles(space: SearchSpace) -> list[Problem]:
    """For each step that has no plan, the rules that left no insert or the limits that block."""
    blocked = [archive for archive in space.archives if not archive.scores.any()]
    problems = [problem for archive in blocked for problem in step_obstacles(archive)]
    by_key = {problem.key: problem for problem in reversed(problems)}
    together = "Roughing and finishing each have a plan, but for no common allowance. Plan them as two jobs."
    return list(reversed(by_key.values())) or [Problem("operation", together)]


def step_obstacles(archive: BestCandidates) -> list[Problem]:
    """The limits broken by the candidate that breaks the fewest, and those by the least."""
    step = archive.problem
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
    cuts = archive.cuts(archive.lightest_cuts())
    usage = {name: limit.usage(name) for name, limit in cuts.limits.items()}
    # Limits on one quantity have one cure, which is set by the tightest of them.
    groups = [DEPTH_LIMITS, FEED_LIMITS, *((name,) for name in usage if name not in DEPTH_LIMITS + FEED_LIMITS)]
    broken = np.array([np.maximum.reduce([usage[name] for name in group]) > 1 + 1e-7 for group in groups])
    nearest = int(np.lexsort((cuts.violation, broken.sum(axis=0)))[0])
    tightest = (max(group, key=lambda name: usage[name][nearest]) for group in compress(groups, broken[:, nearest]))
    return list(
        {problem.key: problem for problem in (BrokenLimit(name, cuts, nearest).problem() for name in tightest)}.values()
    )
