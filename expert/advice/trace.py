"""The working behind the advice, as the JSON data of a trace. docs/audits.md describes each part."""

import math
from dataclasses import asdict
from functools import lru_cache
from typing import Any

import numpy as np

from expert.advice.plans import ExplainedPlan
from expert.catalog.tool_table import ToolTable
from expert.jobs.job import JOB_KEYS
from expert.jobs.resolved import ResolvedJob
from expert.machining.arrays import Ints, Mask
from expert.machining.codes import parse_code
from expert.machining.wording import significant
from expert.operations.objectives import TERMS
from expert.operations.turning.adjustments import Adjustment
from expert.operations.turning.cuts import LEAST_LIMITS
from expert.operations.turning.passes import grid
from expert.operations.turning.problem import TurningProblem
from expert.operations.turning.steps import ExplainedStep
from expert.operations.turning.tools import Screening
from expert.rules.inference import Inference
from expert.search.best_candidates import BestCandidates
from expert.search.run import SearchResult
from expert.search.space import SearchSpace

Record = dict[str, Any]
_INSERTS_AT_ONCE = 300


def job_trace(job: ResolvedJob) -> Record:
    resolved = job.to_dict()
    defaults = {key: resolved[key] for key in JOB_KEYS if key not in job.given and resolved[key] is not None}
    return {"given": job.given, "resolved": resolved, "defaults": defaults, "assumptions": list(job.assumptions)}


def screening_trace(screening: Screening) -> Record:
    left, screens = np.ones(len(screening.everything), bool), []
    for screen in screening.screens:
        removed = int(np.count_nonzero(left & ~screen.passed))
        left = left & screen.passed
        counts = {"removed": removed, "left": int(left.sum()), "rules_out": _bits(~screen.passed)}
        screens.append({"key": screen.key, "fault": screen.fault, **counts})
    return {"offered": len(left), "screens": screens, "inserts": _insert_names(screening.everything)}


def rules_trace(name: str, inference: Inference, step: TurningProblem | None) -> Record:
    """`step` is None where the job was refused before the catalog was narrowed."""
    record = {"step": name, "facts": dict(inference.facts), "fired": [firing.to_dict() for firing in inference.firings]}
    if step is None:
        return record | {"narrowing": [], "clashes": list(inference.clashes), "gave_way": [], "left": 0}
    removals = zip(step.narrowing.removals, step.narrowing.filters, strict=True)
    return record | {
        "narrowing": [
            {"rule": firing.rule_id, "removed": removed, "left": left, "rules_out": _bits(~passed)}
            for (firing, removed, left), (_, passed) in removals
        ],
        "clashes": step.narrowing.clashes,
        "gave_way": [what for what, gave in asdict(step.relaxation).items() if gave],
        "left": len(step.narrowing.kept),
    }


def search_trace(space: SearchSpace, outcome: SearchResult) -> Record:
    objective, evolution = space.context.objective, outcome.evolution
    return {
        "objective": {**vars(objective), "weights": dict(objective.weights)},
        "candidates_tried": sum(archive.tried for archive in space.archives),
        "best_by_generation": evolution.best_by_generation if evolution else [],
        "snaps": evolution.snaps if evolution else [],
        "best_score": significant(outcome.plans[0].score, 6),
        "step_shares": [significant(share) for share in space.shares],
        "second_tool_burden": significant(space.second_tool),
    }


def blocked_trace(space: SearchSpace | None) -> Record:
    """For each step, what stops each insert that has no plan. It takes a sweep, so only a trace file asks for it."""
    return {
        archive.problem.name: blocking_limits(archive, np.flatnonzero(~archive.scores.any(axis=0)))
        for archive in (space.archives if space else [])
    }


def blocking_limits(archive: BestCandidates, positions: Ints) -> list[Record]:
    """For each of these inserts, the limit that is worst broken by its cut that comes nearest to keeping them all."""
    step, records = archive.problem, []
    allowances, passes, _, _ = archive.counts
    for start in range(0, len(positions), _INSERTS_AT_ONCE):
        genes = grid(positions[start : start + _INSERTS_AT_ONCE], range(allowances), sorted({0, passes - 1}), [0], [0])
        cuts = archive.cuts(genes)
        order = np.lexsort((cuts.violation, genes.position))
        nearest = order[np.unique(genes.position[order], return_index=True)[1]]
        names = list(cuts.limits)
        worst = np.argmax([np.nan_to_num(limit.usage(name)) for name, limit in cuts.limits.items()], axis=0)
        for index in nearest[cuts.violation[nearest] > 0].tolist():
            name, position = names[worst[index]], int(genes.position[index])
            limit = cuts.limits[name]
            bound = limit.bound[index] if isinstance(limit.bound, np.ndarray) else limit.bound
            records.append(
                {"insert": int(step.rows[position]), **_bound(step, position, name, limit.value[index], bound)}
            )
    return records


def plan_trace(explained: ExplainedPlan) -> Record:
    return {"rank": explained.plan.rank, "steps": [_step_trace(step) for step in explained.steps]}


def _step_trace(explained: ExplainedStep) -> Record:
    solved = explained.solved
    cuts, scorer = solved.cuts, solved.scorer
    tied = [entry for entry, rows in solved.problem.calibrated if rows[solved.position]]
    return {
        "step": solved.problem.name,
        "networks": explained.networks,
        "corrections": {
            "fn": [_correction(one) for one in explained.feed],
            "vc": [_correction(one) for one in explained.speed],
        },
        "limits": _limits(explained),
        "terms": [
            {
                "term": term,
                "weight": significant(scorer.weights.get(term, 0)),
                "ratio": significant(scorer.ratio(term, cuts)[0]),
            }
            for term in TERMS
        ],
        "factors": {name: significant(factor[0]) for name, factor in scorer.factors(cuts).items()},
        "score": significant(scorer.score(cuts)[0], 6),
        "calibrations": [
            {
                "name": entry.name,
                "response": entry.response,
                "unfit": entry.unfit,
                "tested_range": entry.tested_range,
                "passes_used_on": int(np.sum(cuts.calibrations_used.get(entry.name, 0))),
            }
            for entry in tied
        ],
    }


def _correction(correction: Adjustment) -> Record:
    return {
        "from": significant(correction.before),
        "to": significant(correction.after),
        "cause": correction.cause,
        "text": correction.text,
    }


def _limits(explained: ExplainedStep) -> list[Record]:
    solved, records = explained.solved, []
    found = {name: (limit.value[0], float(np.ravel(limit.bound)[0])) for name, limit in solved.cuts.limits.items()}
    found["max_rpm"] = (solved.cuts.top_rpm[0], solved.problem.context.job.max_rpm)
    for name, (value, bound) in found.items():
        if 0 < bound < math.inf:
            margin = value / bound - 1 if name in LEAST_LIMITS else 1 - value / bound
            record = _bound(solved.problem, solved.position, name, value, bound)
            records.append(record | {"margin": round(float(margin), 4) + 0.0})
    return records


def _bound(step: TurningProblem, position: int, name: str, value: float, bound: float) -> Record:
    firing = step.limiting_rule(name, position) if name.startswith("rule_") else None
    return {
        "limit": name,
        "side": "at_least" if name in LEAST_LIMITS else "at_most",
        "value": significant(value),
        "bound": significant(bound),
        "rule": firing.rule_id if firing else None,
    }


def _bits(mask: Mask) -> str:
    """One bit an insert, in hexadecimal, so that a large catalog does not swamp the trace."""
    return np.packbits(mask).tobytes().hex()


@lru_cache(maxsize=32)
def _insert_names(offers: ToolTable) -> list[str]:
    """An owned insert goes by its own grade, not by the one that lends it speeds."""
    grades = offers["grade"].tolist()
    if "owned_as" in offers.columns:
        typed = offers["owned_as"].tolist()
        grades = [parse_code(text).grade or grade for text, grade in zip(typed, grades, strict=True)]
    return [f"{code}, {grade}" for code, grade in zip(offers["code"].tolist(), grades, strict=True)]
