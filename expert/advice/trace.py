"""Record the calculation behind the advice, in the schema of results/trace.py."""

import json
import math
from collections.abc import Iterable
from dataclasses import astuple
from functools import lru_cache
from itertools import compress
from typing import Any

import numpy as np

from expert import __version__
from expert.advice.plans import ExplainedPlan
from expert.catalog.tool_table import ToolTable
from expert.jobs.resolved import ResolvedJob
from expert.machining.arrays import Ints
from expert.machining.codes import parse_code
from expert.machining.wording import ansi_spelling, significant
from expert.operations.context import PlanningContext
from expert.operations.cuts import Limit
from expert.operations.explanation.adjustments import Adjustment, feed_adjustments, speed_adjustments
from expert.operations.explanation.observations import cuts_used
from expert.operations.explanation.step import ExplainedStep
from expert.operations.jobs.keys import JOB_KEYS
from expert.operations.objectives import TERMS
from expert.operations.screening import Screening
from expert.operations.stage import Stage
from expert.results import trace as schema
from expert.rules.inference import Inference
from expert.search.problem import TOOL, grid
from expert.search.run import SearchResult
from expert.search.space import SearchSpace

Record = dict[str, Any]
_INSERTS_AT_ONCE = 300


def trace_json(
    context: PlanningContext,
    screening: Screening,
    space: SearchSpace[Stage] | None,
    found: SearchResult[Stage] | None,
    plans: list[ExplainedPlan],
    options: Record,
    hashes: dict[str, str],
) -> str:
    """Write the trace, apart from the advice itself."""
    steps = {step.name: step for step in space.problems} if space else {}
    calculation = schema.Calculation(
        version=__version__,
        options=schema.SearchOptions(**options),
        hashes=hashes,
        job=_job(context.job),
        catalog=_catalog(screening),
        rules=[_rules(name, inference, steps.get(name)) for name, inference in context.inferences.items()],
        search=_search(found) if found else None,
        plans=[schema.PlanTrace(rank=one.plan.rank, steps=list(map(_step, one.steps))) for one in plans],
    )
    return json.dumps(calculation.to_dict(), allow_nan=False)


def _job(job: ResolvedJob) -> schema.JobPart:
    resolved = job.to_dict()
    defaults = {key: resolved[key] for key in JOB_KEYS if key not in job.given and resolved.get(key) is not None}
    return schema.JobPart(given=job.given, resolved=resolved, defaults=defaults, assumptions=list(job.assumptions))


def _catalog(screening: Screening) -> schema.CatalogPart:
    left, screens = np.ones(len(screening.everything), bool), []
    for screen in screening.screens:
        removed, left, out = int(np.sum(left & ~screen.passed)), left & screen.passed, schema.packed(~screen.passed)
        count = int(left.sum())
        screens.append(schema.Screen(key=screen.key, fault=screen.fault, removed=removed, left=count, rules_out=out))
    return schema.CatalogPart(offered=len(left), screens=screens, inserts=_insert_names(screening.everything))


def _rules(name: str, inference: Inference, step: Stage | None) -> schema.RulesPart:
    """`step` is None where the job was refused before the catalog was narrowed."""
    removals = zip(step.narrowing.removals, step.narrowing.filters, strict=True) if step is not None else ()
    return schema.RulesPart(
        step=name,
        facts=dict(inference.facts),
        fired=[schema.Fired(**firing.to_dict()) for firing in inference.firings],
        narrowing=[
            schema.Removal(rule=firing.rule_id, removed=removed, left=left, rules_out=schema.packed(~passed))
            for (firing, removed, left), (_, passed) in removals
        ],
        clashes=[schema.Clash(**clash) for clash in (inference if step is None else step.narrowing).clashes],
        gave_way=[] if step is None else list(compress(schema.RELAXATIONS, astuple(step.relaxation))),
        left=0 if step is None else len(step.narrowing.kept),
    )


def _search(found: SearchResult[Stage]) -> schema.SearchPart:
    space, evolution = found.space, found.evolution
    return schema.SearchPart(
        objective=schema.ObjectivePart(**vars(space.problems[0].context.objective)),
        candidates_tried=sum(stage.tried for stage in space.stages),
        best_by_generation=evolution.best_by_generation if evolution else [],
        snaps=[schema.Snap(**snap) for snap in evolution.snaps] if evolution else [],
        best_score=significant(found.choices[0].score, 6),
        step_shares=[significant(share) for share in space.shares],
        second_tool_burden=significant(space.second_tool),
    )


def blocked_trace(space: SearchSpace[Stage] | None) -> Record:
    """For each step, find what stops each tool that has no plan."""
    return {
        stage.problem.name: blocking_limits(stage.problem, np.flatnonzero(~stage.scores.any(axis=0)))
        for stage in (space.stages if space else [])
    }


def blocking_limits(step: Stage, positions: Ints) -> list[Record]:
    """For each tool, take the cut that is nearest to keeping all limits, and record the limit that it breaks most."""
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
            bound = _bound(step, position, name, limit, index)
            records.append(schema.Blocked(insert=int(step.rows[position]), **vars(bound)).to_dict())
    return records


def _step(explained: ExplainedStep) -> schema.StepTrace:
    cuts, scorer = explained.cuts, explained.problem.scorer
    weights = {term: significant(scorer.weights.get(term, 0)) for term in TERMS}
    ratios = {term: significant(scorer.ratio(term, cuts)[0]) for term in TERMS}
    return schema.StepTrace(
        step=explained.problem.name,
        networks={name: schema.Prediction(**answer) for name, answer in explained.networks.items()},
        corrections={"fn": _corrections(feed_adjustments(explained)), "vc": _corrections(speed_adjustments(explained))},
        limits=_limits(explained),
        terms=[schema.Term(term=term, weight=weights[term], ratio=ratios[term]) for term in TERMS],
        factors={name: significant(factor[0]) for name, factor in scorer.factors(cuts).items()},
        score=significant(scorer.score(cuts)[0], 6),
        calibrations=[
            schema.CalibrationPart(
                name=entry.name,
                response=entry.response,
                unfit=entry.unfit,
                tested_range=entry.tested_range,
                passes_used_on=int(np.sum(cuts.calibrations_used.get(entry.name, 0))),
            )
            for entry, rows in explained.problem.calibrated
            if rows[explained.position]
        ],
        observations=[_learnt(explained, response) for response in explained.problem.learning.learnt],
        symptoms=[one.id for one in explained.problem.learning.symptoms],
    )


def _learnt(explained: ExplainedStep, response: str) -> schema.LearntPart:
    used, (textbook, learnt) = cuts_used(explained, response), explained.cuts.textbook_and_learnt(response)
    return schema.LearntPart(
        response=response,
        textbook=significant(textbook),
        learnt=significant(learnt),
        likeness={one.id: significant(likeness, 2) for one, likeness, _ in used},
        trust={one.id: significant(trust, 2) for one, _, trust in used},
    )


def _corrections(adjustments: Iterable[Adjustment]) -> list[schema.Correction]:
    return [
        schema.Correction(before=significant(one.before), to=significant(one.after), cause=one.cause, text=one.text)
        for one in adjustments
    ]


def _limits(explained: ExplainedStep) -> list[schema.Margin]:
    cuts, records = explained.cuts, []
    for name, limit in (cuts.limits | {"max_rpm": Limit(cuts.top_rpm, explained.context.job.max_rpm)}).items():
        if 0 < (bound := float(np.ravel(limit.bound)[0])) < math.inf:
            margin = limit.value[0] / bound - 1 if limit.at_least else 1 - limit.value[0] / bound
            record = _bound(explained.problem, explained.position, name, limit, 0)
            records.append(schema.Margin(**vars(record), margin=round(float(margin), 4) + 0.0))
    return records


def _bound(step: Stage, position: int, name: str, limit: Limit, index: int) -> schema.Bound:
    firing = step.limiting_rule(name, position)
    return schema.Bound(
        limit=name,
        side="at_least" if limit.at_least else "at_most",
        value=significant(limit.value[index]),
        bound=significant(np.broadcast_to(limit.bound, limit.value.shape)[index]),
        rule=firing.rule_id if firing else None,
    )


@lru_cache(maxsize=32)
def _insert_names(offers: ToolTable) -> list[str]:
    """Name each insert. An owned insert keeps its own grade, not the one whose speeds it uses."""
    grades = offers["grade"].tolist()
    if "owned_as" in offers.columns:
        typed = offers["owned_as"].tolist()
        grades = [
            (ansi_spelling(text) and parse_code(text).grade) or grade for text, grade in zip(typed, grades, strict=True)
        ]
    return [f"{code}, {grade}".removesuffix(", ") for code, grade in zip(offers["code"].tolist(), grades, strict=True)]
