"""The drawings, table columns and phrases of turning, for the reports."""

from expert.jobs.resolved import ResolvedJob
from expert.machining.wording import UnitFormatter
from expert.operations.tool_blocks import all_passes
from expert.operations.turning.insert_drawing import insert_drawing, magnification
from expert.operations.turning.toolpath import ends_at_shoulder
from expert.operations.turning.work_drawing import BoringView, ExternalView, FacingView, ProfilingView
from expert.results.advice import Plan, Step
from expert.results.drawings import Column, DataTable, Drawing, JobSize

_VIEWS = {"external": ExternalView, "facing": FacingView, "boring": BoringView, "profiling": ProfilingView}


def job_size(job: ResolvedJob) -> JobSize:
    words = UnitFormatter(job.units)
    diameters = f"{words.number(job.start_diameter, 'length')} to {words(job.nominal_diameter, 'length')}"
    length = f"{words(job.length, 'length')} {_VIEWS[job.feature].length_words}"
    return JobSize(f"{diameters}, {length}", f"\u00d8{diameters}", [length, *["to a shoulder"] * ends_at_shoulder(job)])


def tool_size(job: ResolvedJob, step: Step) -> str:
    return f"nose {UnitFormatter(job.units).nose(step.insert.re_mm)}"


def tool_notes(job: ResolvedJob, step: Step) -> list[str]:
    if not step.bar:
        return []
    diameter, overhang = (UnitFormatter(job.units)(mm or 0, "length") for mm in (job.bar_diameter, job.bar_overhang))
    return [f"{step.bar.capitalize()} bar, {diameter}, {overhang} out"]


def dial_settings(job: ResolvedJob, step: Step) -> tuple[str, list[str]]:
    view, words = _VIEWS[job.feature], UnitFormatter(job.units)
    return view.dial_word, [words(view.dial_mm(cut), "length") for cut in step.passes]


def pass_columns(job: ResolvedJob, plan: Plan) -> list[Column]:
    depths = Column("Depth", "length", [cut.ap_mm for _, cut in all_passes(plan)])
    return [_VIEWS[job.feature](job, plan).size_column(), depths]


def extra_tables(job: ResolvedJob, plan: Plan) -> list[DataTable]:
    return []


def work_drawing(job: ResolvedJob, plan: Plan) -> Drawing:
    return _VIEWS[job.feature](job, plan).drawing()


def tool_drawings(job: ResolvedJob, plan: Plan) -> list[Drawing]:
    times = magnification(plan.steps)
    return [insert_drawing(step, times, job.units) for step in plan.steps]
