"""The working behind the advice, as the JSON data of a trace. docs/audits.md describes each part."""

import json
import math
from dataclasses import astuple
from functools import lru_cache
from itertools import compress
from typing import Any

import numpy as np

from expert import __version__
from expert.advice.plans import ExplainedPlan
from expert.catalog.tool_table import ToolTable
from expert.jobs.resolved import ResolvedJob
from expert.machining.arrays import Ints, Mask
from expert.machining.codes import parse_code
from expert.machining.wording import significant
from expert.operations.context import PlanningContext
from expert.operations.cuts import Limit
from expert.operations.explanation.adjustments import Adjustment, feed_adjustments, speed_adjustments
from expert.operations.explanation.step import ExplainedStep
from expert.operations.jobs.keys import JOB_KEYS
from expert.operations.objectives import TERMS
from expert.operations.screening import Screening
from expert.operations.stage import Stage
from expert.rules.inference import Inference
from expert.search.problem import TOOL, grid
from expert.search.run import SearchResult
from expert.search.space import SearchSpace

Record = dict[str, Any]
_INSERTS_AT_ONCE = 300
# The fields of `Relaxation`, as traces name them.
_RELAXATIONS = ("light", "torn", "below_window", "waive")


def trace_json(
    context: PlanningContext,
    screening: Screening,
    space: SearchSpace[Stage] | None,
    found: SearchResult[Stage] | None,
    plans: list[ExplainedPlan],
    options: Record,
    hashes: dict[str, str],
) -> str:
    """The trace, apart from the advice itself."""
    steps = {step.name: step for step in space.problems} if space else {}
    record = {
        "version": __version__,
        "options": options,
        "hashes": hashes,
        "job": job_trace(context.job),
        "catalog": screening_trace(screening),
        "rules": [rules_trace(name, inference, steps.get(name)) for name, inference in context.inferences.items()],
        "search": search_trace(found) if found else None,
        "plans": [{"rank": one.plan.rank, "steps": [_step_trace(step) for step in one.steps]} for one in plans],
    }
    return json.dumps(record, allow_nan=False)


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


def rules_trace(name: str, inference: Inference, step: Stage | None) -> Record:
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
        "gave_way": list(compress(_RELAXATIONS, astuple(step.relaxation))),
        "left": len(step.narrowing.kept),
    }


def search_trace(found: SearchResult[Stage]) -> Record:
    space, evolution, objective = found.space, found.evolution, found.space.problems[0].context.objective
    return {
        "objective": {**vars(objective), "weights": dict(objective.weights)},
        "candidates_tried": sum(stage.tried for stage in space.stages),
        "best_by_generation": evolution.best_by_generation if evolution else [],
        "snaps": evolution.snaps if evolution else [],
        "best_score": significant(found.choices[0].score, 6),
        "step_shares": [significant(share) for share in space.shares],
        "second_tool_burden": significant(space.second_tool),
    }


def blocked_trace(space: SearchSpace[Stage] | None) -> Record:
    """For each step, what stops each tool that has no plan."""
    return {
        stage.problem.name: blocking_limits(stage.problem, np.flatnonzero(~stage.scores.any(axis=0)))
        for stage in (space.stages if space else [])
    }


def blocking_limits(step: Stage, positions: Ints) -> list[Record]:
    """For each of these tools, the limit that is worst broken by its cut that comes nearest to keeping them all."""
    records, levels = [], (step.safest_levels()[0], [0], [0])
    for start in range(0, len(positions), _INSERTS_AT_ONCE):
        candidates = grid(positions[start : start + _INSERTS_AT_ONCE], range(step.allowance_count), *levels)
        cuts, tools = step.evaluate(candidates), candidates[TOOL]
        order = np.lexsort((cuts.violation, tools))
        nearest = order[np.unique(tools[order], return_index=True)[1]]
        limits = list(cuts.limits.items())
        worst = np.argmax([np.nan_to_num(limit.usage) for _, limit in limits], axis=0)
        for index in nearest[cuts.violation[nearest] > 0].tolist():
            position, (name, limit) = int(tools[index]), limits[worst[index]]
            records.append({"insert": int(step.rows[position]), **_bound(step, position, name, limit, index)})
    return records


def _step_trace(explained: ExplainedStep) -> Record:
    cuts, scorer = explained.cuts, explained.problem.scorer
    tied = [entry for entry, rows in explained.problem.calibrated if rows[explained.position]]
    return {
        "step": explained.problem.name,
        "networks": explained.networks,
        "corrections": {
            "fn": [_correction(one) for one in feed_adjustments(explained)],
            "vc": [_correction(one) for one in speed_adjustments(explained)],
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
    cuts, records = explained.cuts, []
    for name, limit in (cuts.limits | {"max_rpm": Limit(cuts.top_rpm, explained.context.job.max_rpm)}).items():
        if 0 < (bound := float(np.ravel(limit.bound)[0])) < math.inf:
            margin = limit.value[0] / bound - 1 if limit.at_least else 1 - limit.value[0] / bound
            record = _bound(explained.problem, explained.position, name, limit, 0)
            records.append(record | {"margin": round(float(margin), 4) + 0.0})
    return records


def _bound(step: Stage, position: int, name: str, limit: Limit, index: int) -> Record:
    firing = step.limiting_rule(name, position)
    return {
        "limit": name,
        "side": "at_least" if limit.at_least else "at_most",
        "value": significant(limit.value[index]),
        "bound": significant(np.broadcast_to(limit.bound, limit.value.shape)[index]),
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
