"""A plan as a lathe program: its operation's toolpath, under a header of what it assumes and what to check."""

from collections.abc import Iterator

from expert import __version__
from expert.errors import InputError
from expert.jobs.resolved import ResolvedJob
from expert.operations.clearances import Clearances
from expert.operations.registry import operation_for
from expert.operations.tool_blocks import tool_number
from expert.reports import plan_text
from expert.reports.gcode.dialects import Dialect, coordinate
from expert.reports.gcode.writer import write_gcode
from expert.results.advice import Advice, Plan, Step
from expert.results.moves import Program, Toolpath


def check_programmable(job: ResolvedJob) -> None:
    """Refuse a job for which no safe program can be written."""
    operation_for(job.feature).toolpath.check_programmable(job)


def program_text(advice: Advice, plan: Plan, dialect: Dialect, clearances: Clearances) -> str:
    """The whole program, in ASCII."""
    job, operation = advice.job, operation_for(advice.job.feature).toolpath
    if plan.stops:
        raise InputError(f"no program is written. {plan.stops[0].text}", plan.stops[0].key)
    operation.check_programmable(job)
    path = operation.toolpath(job, plan, clearances)
    *name, part, machine = plan_text.job_lines(job)
    tools = {tool_number(plan, step): step for step in plan.steps}
    header = (
        *(("job", text) for text in name),
        ("this program must be proved before use.", ""),
        ("run it in graphics, then single block with slow rapids.", ""),
        ("part", part),
        ("lathe", machine),
        (f"plan {plan.rank}", f"of insert-expert {__version__}, for {dialect.title}"),
        *((f"tool {number}", _tool_line(job, step)) for number, step in tools.items()),
        *(("assumes", text) for text in assumptions(job, path, dialect)),
        *(("check", text) for text in operation.setup_checks(job, plan, clearances)),
        *(("note", text) for text in (*job.assumptions, *path.notes)),
        *(("warning", text) for text in plan.warnings),
    )
    return write_gcode(Program(job.units, header, path), dialect)


def _tool_line(job: ResolvedJob, step: Step) -> str:
    name, size = plan_text.tool_name(step.insert, job.units), operation_for(job.feature).drawing.tool_size(job, step)
    maker = None if step.insert.stand_in else step.insert.maker
    return plan_text.joined(name, maker, size, step.holder and f"in {plan_text.holding(step)}")


def assumptions(job: ResolvedJob, path: Toolpath, dialect: Dialect) -> Iterator[str]:
    yield f"{'Inches' if job.units == 'inch' else 'Millimetres'}, diameter mode, feed per revolution."
    if path.stock_face_z_mm:
        raw_face = coordinate("Z", path.stock_face_z_mm, job.units)
        yield f"G54 zero: X0 on the axis, Z0 on the finished face, so the stock starts at {raw_face}"
    else:
        yield "G54 zero: X0 on the axis, Z0 on the end face, which is already faced."
    yield from path.assumptions
    yield "Tools touched off in X and Z, with no nose compensation."
    codes = " or ".join(sorted({"M04" if block.spindle.reverse else "M03" for block in path.blocks}))
    yield f"{codes} turns the work onto the top of the insert, and the chuck and work are safe at the top rpm below."
    yield "The tool starts clear of the work, beyond its end face."
    if path.park_z_mm is None:
        yield f"Every tool in the turret clears the {job.support} when it indexes. It withdraws in X only."
    elif not dialect.has_home:
        yield "The turret can index where it starts, and where each step leaves it."
    if job.manual:
        yield f"A control is fitted. The profile {job.machine} is for a manual lathe."
