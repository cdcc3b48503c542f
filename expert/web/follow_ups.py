"""The questions that follow from an answer: why not another insert, and what to do when it goes wrong."""

from dataclasses import replace
from typing import Any

from expert.advice.recommend import PipelineResult
from expert.audit.why_not import why_not
from expert.errors import InputError
from expert.files.shop import Shop
from expert.operations.jobs.job import parse_job
from expert.reports import troubleshooting
from expert.results.advice import Advice
from expert.rules.troubleshooting_rules import load_symptoms
from expert.troubleshooting.diagnosis import troubleshoot
from expert.web.fields import Field
from expert.web.job_form import JobForm
from expert.web.replies import error_text


def follow_ups(form: JobForm, result: PipelineResult) -> dict[str, Any]:
    """The field of each question, and the answer to each that was asked."""
    asked, steps = form.asked, step_options(result.advice)
    asks = {
        "why_not": Field("why_not", "Code of the insert", asked.get("why_not", ""), placeholder="DNMG 15 06 08"),
        "symptom": Field("symptom", "What do you see?", asked.get("symptom", ""), options=symptom_options(form.shop)),
    }
    rival, diagnosis, step = None, None, asked["step"] if asked.get("step") in steps else None
    try:
        rival = why_not(result, asked["why_not"], form.shop) if "why_not" in asked else None
    except InputError as error:
        asks["why_not"] = replace(asks["why_not"], error=error_text(error))
    try:
        if "symptom" in asked and result.plans:
            diagnosis = troubleshoot(asked["symptom"], parse_job(form.values), form.shop, step)
    except InputError as error:
        asks["symptom"] = replace(asks["symptom"], error=error_text(error))
    which = (
        Field("step", "In which step?", step or "", options={"": "the likelier"} | steps) if len(steps) > 1 else None
    )
    return {"asks": asks | {"step": which}, "rival": rival, "diagnosis": diagnosis, "remedies": troubleshooting}


def symptom_options(shop: Shop, unstated: str = "pick one") -> dict[str, str]:
    return {"": unstated} | {name: name.replace("-", " ") for name in load_symptoms(shop)}


def step_options(advice: Advice) -> dict[str, str]:
    return {step.operation: step.operation for plan in advice.plans[:1] for step in plan.main_steps}
