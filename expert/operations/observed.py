"""A shop's observations as they bear on a job. Imported only where the shop has some."""

from functools import lru_cache

import numpy as np

from expert.catalog.tool_table import ToolTable
from expert.errors import InputError
from expert.files.remarks import remark
from expert.files.shop import Shop
from expert.jobs.cutting_constants import load_cutting_constants
from expert.jobs.resolved import ResolvedJob
from expert.machining.arrays import Columns
from expert.materials.lookup import Material
from expert.operations.registry import operation_for
from expert.trials.observations.evidence import Evidence, Learnt, on_like_work
from expert.trials.observations.likeness import no_stiffer
from expert.trials.observations.records import Observation, SetUp, Work
from expert.trials.observations.settings import FILE, RESPONSES, load_learning_settings
from expert.trials.observations.store import load_observations

_MOST_RENEWED_UNTOLD = 50


def work_of(material: Material) -> Work:
    kept = ("name", "alloy", "family", "iso_group", "hardness_hv")
    return Work(**{name: getattr(material, name) for name in kept})


def set_up_of(job: ResolvedJob) -> SetUp:
    return SetUp(
        feature=job.feature,
        internal=job.internal,
        machine=job.machine,
        support=job.support,
        diameter_mm=max(job.start_diameter, job.final_diameter),
        free_length_mm=(job.bar_overhang if job.internal else job.stickout) or job.length or 0,
        bar_diameter_mm=job.bar_diameter,
        wall_mm=job.wall,
    )


def tool_columns(tools: ToolTable) -> Columns:
    """What tells tools apart in any operation."""
    columns = {name: tools[name].astype(str) for name in ("code", "grade", "cutting_material")}
    return columns | {"re_mm": np.nan_to_num(tools["re_mm"]) if "re_mm" in tools.columns else np.zeros(len(tools))}


def learnt_for(job: ResolvedJob, tools: ToolTable, shop: Shop) -> dict[str, Learnt]:
    """For each response that was measured in a like material, what it says of these tools."""
    return learnt_of_tools(work_of(job.material), operation_for(job.feature).name, tools, shop)


def symptoms_for(job: ResolvedJob, shop: Shop) -> list[Observation]:
    """The cuts that went wrong in a like material on this set-up."""
    set_up, same_size = set_up_of(job), load_learning_settings(shop).chatter["same_size"]
    cuts = like_cuts(work_of(job.material), operation_for(job.feature).name, shop)
    return [one for one in cuts if one.symptom and no_stiffer(set_up, one.set_up, same_size)]


def up_to_date(observation: Observation, shop: Shop) -> Observation:
    """The observation with today's textbook forecasts. It keeps its own if its job or its tool is no longer known."""
    # These import the planning that imports this module.
    from expert.operations.knowledge import load_knowledge
    from expert.operations.textbook import textbook_again

    knowledge = load_knowledge(shop)
    if observation.textbook.basis == knowledge.textbook_basis:
        return observation
    try:
        return observation.model_copy(update={"textbook": textbook_again(observation, knowledge)})
    except InputError:
        return observation


@lru_cache(maxsize=64)
def like_cuts(work: Work, operation: str, shop: Shop) -> list[Observation]:
    cuts = [one for one in load_observations(shop) if one.operation == operation]
    return on_like_work(cuts, work, load_learning_settings(shop))


@lru_cache(maxsize=32)
def evidence_for(work: Work, operation: str, shop: Shop) -> list[Evidence]:
    settings, cuts = load_learning_settings(shop), like_cuts(work, operation, shop)
    by_response = {response: [one for one in cuts if one.teaches(response)] for response in RESPONSES}
    renewed: dict[str, Observation] = {}

    def current(one: Observation) -> Observation:
        return renewed.get(one.id) or renewed.setdefault(one.id, up_to_date(one, shop))

    found = [Evidence(some, work, response, settings, current) for response, some in by_response.items() if some]
    if sum(renewed.get(one.id, one) is not one for one in cuts) > _MOST_RENEWED_UNTOLD:
        remark(FILE, "the rules or data have changed; `expert observe --refresh` makes advice quick again")
    return found


@lru_cache(maxsize=64)
def learnt_of_tools(work: Work, operation: str, tools: ToolTable, shop: Shop) -> dict[str, Learnt]:
    if not (evidence := evidence_for(work, operation, shop)) or not len(tools):
        return {}
    columns, taylor = tool_columns(tools), load_cutting_constants(shop).life.exponents
    exponents = np.array([1 / taylor[name] for name in columns["cutting_material"].tolist()])
    found = {}
    for one in evidence:
        grades = columns["grade"].astype(object)
        for code, grade in one.assumed_grades.items():
            grades[columns["code"] == code] = grade
        found[one.response] = one.for_tools({**columns, "grade": grades.astype(str)}, exponents)
    return found
