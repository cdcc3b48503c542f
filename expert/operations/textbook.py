"""What the textbook forecasts for a cut that was made, whether or not the rules would have advised it."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from expert.errors import InputError
from expert.jobs.resolved import ResolvedJob
from expert.machining.wording import significant
from expert.operations.context import PlanningContext
from expert.operations.cuts import Cuts
from expert.operations.jobs.job import parse_job
from expert.operations.jobs.keys import features_using
from expert.operations.jobs.resolving import resolve
from expert.operations.knowledge import Knowledge
from expert.operations.objectives import find_objective
from expert.operations.registry import operation_for
from expert.operations.stage import Relaxation
from expert.rules.apply_effects import apply_effects
from expert.rules.facts import step_facts
from expert.trials.observations.records import Observation, Setting, Textbook

_ANY_SPINDLE = {"spindle_speeds": (), "constant_rpm": False, "min_rpm": 1, "max_rpm": 1e6}


class Held(NamedTuple):
    """The cutting data, as far as it is known. With a speed in m/min the spindle is taken to have reached it."""

    ap: float | None
    fn: float | None
    vc: float | None
    rpm: float | None = None


def cut_as_made(
    job: ResolvedJob,
    step: str,
    code: str,
    grade: str | None,
    held: Held,
    knowledge: Knowledge,
    any_grade: bool = False,
    learns: bool = False,
) -> Cuts:
    """The step with this tool and these values, and unless it `learns`, nothing learnt.

    `any_grade` lets the rules' favourite stand in.
    """
    shop, operation = knowledge.shop, operation_for(job.feature)
    tools = operation.tools.screen(job, knowledge).offers
    rows = np.flatnonzero((tools["code"] == code) & (tools["grade"] == grade))
    if any_grade and not len(rows):
        rows = np.flatnonzero(tools["code"] == code)
    if not len(rows):
        raise InputError(f"{code} {grade or ''}".strip() + " is not among the tools that fit this job", "inserts")
    inference = knowledge.rules.infer(step_facts(job, step, shop))
    allowed = apply_effects(inference, tools)
    merit = np.zeros(len(tools))
    merit[allowed.kept] = allowed.preference
    # Of the rules, only their factors on the speed are part of a forecast.
    scaling = (one for one in inference.firings if "vc" in one.rule.scale)
    firings = tuple(replace(one, rule=replace(one.rule, require=(), exclude=(), insist=())) for one in scaling)
    values = {key: value for key, value in held._asdict().items() if job.feature in features_using(key)}
    as_made = replace(job, kc=None, tool_life=None, **values, **_ANY_SPINDLE)  # type: ignore[arg-type]
    objective = find_objective(job.objective, shop)
    context = PlanningContext(as_made, tools, {step: inference}, knowledge.networks, knowledge.constants, objective, ())
    narrowing = apply_effects(replace(inference, firings=firings), tools)
    row = rows[[np.argmax(merit[rows])]]
    stage = operation.problem.PROBLEM(
        replace(context, learns=learns, levelled=False), step, narrowing, Relaxation(), row
    )
    return stage.evaluate(np.zeros((5, 1), np.intp))


def textbook_of(cuts: Cuts, knowledge: Knowledge) -> tuple[Setting, Textbook]:
    """The heaviest pass of a cut as made, and the forecasts for it."""
    at = int(np.argmax(cuts.pass_force_n))
    values = {"life": cuts.pass_open_life_min[at], "force": cuts.pass_force_n[at]}
    if cuts.problem.leaves_finish:
        values["ra"] = cuts.ra_um[0]
    vc, fn, ap = (significant(one[at], 6) for one in (cuts.pass_vc, cuts.pass_fn, cuts.pass_ap_mm))
    speed, feed, depth = (significant(ratio, 6) for ratio in np.exp(cuts.pass_terms[at, 1:]))
    return Setting(vc_m_min=vc, fn_mm_rev=fn, ap_mm=ap), Textbook(
        basis=knowledge.textbook_basis,
        values={response: significant(value, 6) for response, value in values.items()},
        ratios=(speed, feed, depth),
    )


def textbook_again(observation: Observation, knowledge: Knowledge) -> Textbook:
    """The forecasts for a stored cut by today's knowledge."""
    job, tool, setting = resolve(parse_job(observation.job), knowledge.shop), observation.tool, observation.setting
    if observation.step not in job.steps(knowledge.shop):
        raise InputError(f"the job has no step {observation.step}", "step")
    held = Held(setting.ap_mm, setting.fn_mm_rev, setting.vc_m_min)
    return textbook_of(cut_as_made(job, observation.step, tool.code, tool.grade, held, knowledge), knowledge)[1]
