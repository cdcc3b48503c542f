"""The page of a job, and the files that follow from it. Each function runs in a worker."""

from typing import Any

from starlette.responses import Response

from expert.advice.recommend import Options, PipelineResult, run_pipeline
from expert.errors import InputError, quoted
from expert.files.shop import Shop, open_shop
from expert.machining.wording import UnitFormatter
from expert.operations.clearances import Clearances, load_clearances
from expert.operations.jobs.job import parse_job
from expert.operations.registry import operation_for
from expert.reports.gcode.dialects import DIALECTS, find_dialect
from expert.reports.gcode.program import check_programmable, program_text
from expert.reports.outputs import DEFAULT_DIALECT
from expert.reports.sheet.charts import speed_chart, window_chart
from expert.reports.sheet.page import sheet_html
from expert.results.advice import Advice, Plan
from expert.results.trace import trace_text
from expert.web.fields import Query
from expert.web.follow_ups import follow_ups
from expert.web.job_form import JobForm
from expert.web.observation import PREFIX, Outcome, observation_fields, record
from expert.web.readout import dials, pass_table
from expert.web.replies import BAD_INPUT, download, page, program_download, sheet_reply


def job_page(shop: Shop, query: Query, outcome: Outcome | None = None) -> Response:
    """The form, and as much of an answer as it allows."""
    form, answer, outcome = JobForm(shop, query), None, outcome or Outcome()
    if not form.errors:
        try:
            result = run_pipeline(parse_job(form.values), shop, Options())
            answer = _answer(form, result) | {"observed": [*observation_fields(form, result.advice, outcome)]}
        except InputError as error:
            form.reject(error)
    status = BAD_INPUT if form.errors or outcome.error else 200
    return page("job.html", status, form=form, outcome=outcome, answered=answer is not None, **(answer or {}))


def observed_page(shop: Shop, posted: Query) -> Response:
    """Record a cut, and show the job as it is advised now."""
    query = {name: value for name, value in posted.items() if not name.startswith(PREFIX)}
    outcome = record(JobForm(shop, query), _advice(shop, query), posted)
    return job_page(open_shop(shop.folder), query, outcome)


def job_sheet(shop: Shop, query: Query) -> Response:
    advice = _advice(shop, query)
    return sheet_reply(sheet_html(advice, _plan(advice, query), _clearances(advice, shop)))


def job_program(shop: Shop, query: Query) -> Response:
    advice, dialect = _advice(shop, query), find_dialect(query.get("dialect") or DEFAULT_DIALECT)
    program = program_text(advice, _plan(advice, query), dialect, _clearances(advice, shop))
    return program_download(program, _name(advice), dialect.name)


def job_trace(shop: Shop, query: Query) -> Response:
    advice = _advice(shop, query)
    return download(trace_text(advice), _name(advice), ".json")


def warm_up(shop: Shop) -> None:
    """Load the knowledge and the templates."""
    job_page(shop, {"material": "4140", "start_diameter": "50", "final_diameter": "40", "length": "50"})


def _answer(form: JobForm, result: PipelineResult) -> dict[str, Any]:
    advice, shop, job = result.advice, form.shop, result.advice.job
    shown = {"advice": advice, "job": job, "plan": None} | follow_ups(form, result)
    if not advice.plans:
        return shown
    # A link may name a plan that the job, once edited, no longer has.
    plan = next((plan for plan in advice.plans if str(plan.rank) == form.asked.get("plan")), advice.plans[0])
    operation, charts = operation_for(job.feature), zip(plan.steps, advice.charts[plan.rank - 1], strict=True)
    columns = operation.drawing.pass_columns(job, plan)
    return shown | {
        "plan": plan,
        "say": UnitFormatter(job.units),
        "drawing": operation.drawing,
        "dials": dials(plan.steps, columns, job.units),
        "passes": pass_table(plan.steps, columns),
        "checks": operation.toolpath.setup_checks(job, plan, _clearances(advice, shop)),
        "charts": [
            (step, window_chart(job, step, of.window), speed_chart(job, of.speeds)) for step, of in charts if of
        ],
        "dialects": DIALECTS,
        "no_program": _why_no_program(advice, plan),
        "with_equivalents": [
            *{step.insert.equivalents: step.insert for step in plan.steps if step.insert.equivalents}.values()
        ],
    }


def _why_no_program(advice: Advice, plan: Plan) -> str:
    try:
        check_programmable(advice.job)
    except InputError as error:
        return error.cause
    return "no program is written for a set-up that is not safe" if plan.stops else ""


def _advice(shop: Shop, query: Query) -> Advice:
    form = JobForm(shop, query)
    if form.errors:
        raise form.first_error()
    return run_pipeline(parse_job(form.values), shop, Options()).advice


def _plan(advice: Advice, query: Query) -> Plan:
    if not advice.plans:
        raise InputError(f"this job has no plan. {advice.problems[0].text}", advice.problems[0].key)
    plans = {str(plan.rank): plan for plan in advice.plans}
    if (rank := query.get("plan") or "1") not in plans:
        raise InputError(f"expected a plan from 1 to {len(plans)}, got {quoted(rank)}", "plan")
    return plans[rank]


def _clearances(advice: Advice, shop: Shop) -> Clearances:
    return load_clearances(shop).rounded_for(advice.job.units)


def _name(advice: Advice) -> str:
    return advice.job.name or f"{advice.job.material.name} {advice.job.feature}"
