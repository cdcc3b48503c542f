"""The comments that open a program: what it is for, what it assumes, and what to check."""

from collections.abc import Iterator

from expert import __version__
from expert.jobs.resolved import ResolvedJob
from expert.machining.wording import UnitFormatter
from expert.operations.turning.toolpath import Clearances, Toolpath, edge_lead_mm, ends_at_shoulder
from expert.reports import plan_text
from expert.reports.gcode.dialects import Dialect, comment, coordinate
from expert.results.advice import Advice, Plan, Step


def tool_number(plan: Plan, step: Step) -> int:
    """Steps with the same insert share a tool."""
    return 1 if (step.insert, step.holder) == (plan.steps[0].insert, plan.steps[0].holder) else 2


def z_retract_blocked(job: ResolvedJob) -> bool:
    """Whether a tailstock or a steady may stand between the cut and the far end of the bed."""
    return job.support == "tailstock" or (job.support == "steady" and job.feature == "external")


def header(advice: Advice, plan: Plan, path: Toolpath, dialect: Dialect, clearances: Clearances) -> list[str]:
    """The opening comments."""
    job = advice.job
    *name, part, machine = plan_text.job_lines(job)
    tools = {tool_number(plan, step): step for step in plan.steps}
    shoulder_stock = (
        f"{UnitFormatter(job.units)(path.shoulder_stock_mm, 'length')} stays on the shoulder until the last pass."
    )
    said = [
        *(("job", text) for text in name),
        ("this program must be proved before use.", ""),
        ("run it in graphics, then single block with slow rapids.", ""),
        ("part", part),
        ("lathe", machine),
        (f"plan {plan.rank}", f"of insert-expert {__version__}, for {dialect.title}"),
        *((f"tool {number}", _tool(job, step)) for number, step in tools.items()),
        *(("assumes", text) for text in _assumptions(job, dialect)),
        *(("check", text) for text in checks(job, plan, clearances)),
        *(("note", text) for text in (*job.assumptions, *[shoulder_stock] * bool(path.shoulder_stock_mm))),
        *(("warning", text) for text in plan.warnings),
    ]
    return [line for label, text in said for line in comment(label, text)]


def checks(job: ResolvedJob, plan: Plan, clearances: Clearances) -> Iterator[str]:
    """What could be in the tool's way, and is not known from the job."""
    words = UnitFormatter(job.units)
    length = words(job.length, "length")
    if job.feature == "external" and job.support != "steady":
        wanted_mm = job.length + edge_lead_mm(plan) + clearances.jaw_gap_mm
        if "stickout" in job.given and (job.stickout or 0) < wanted_mm:
            yield f"At a stickout of {words(job.stickout or 0, 'length')} the tool may hit the jaws."
        if (job.stickout or 0) < wanted_mm:
            yield f"The work must stand at least {words(wanted_mm, 'length')} out of the jaws."
    if job.support == "tailstock":
        yield f"The holder must clear the centre and quill at a diameter of {words(job.final_diameter, 'length')}."
    if job.support == "steady":
        yield "The tool and slide must clear the steady over the whole travel. Its place is not known."
    if job.feature == "boring":
        yield f"The {words(job.start_diameter, 'length')} hole must be deeper than {length}, with room for chips."
        if (job.bar_overhang or 0) < (wanted_mm := job.length + clearances.jaw_gap_mm):
            yield f"The bar's holder may hit the work. Set the bar at least {words(wanted_mm, 'length')} out."
    if job.feature == "facing" and not job.final_diameter:
        yield "The edge must be on centre height, as it runs past the centre by its nose radius."
    elif job.feature == "facing" and not job.shoulder:
        yield f"With no shoulder, there must be a hole inside a diameter of {words(job.final_diameter, 'length')}."
    elif not ends_at_shoulder(job):
        yield f"With no shoulder, the stock must end within {length} of the face. No pass runs farther."


def _tool(job: ResolvedJob, step: Step) -> str:
    words, insert = UnitFormatter(job.units), step.insert
    name = insert.owned_as if insert.stand_in else words.insert(insert.code, insert.grade)
    return f"{name}, nose {words.nose(insert.re_mm)}, in {plan_text.holding(step)}"


def _assumptions(job: ResolvedJob, dialect: Dialect) -> Iterator[str]:
    words = UnitFormatter(job.units)
    yield f"{'Inches' if job.units == 'inch' else 'Millimetres'}, diameter mode, feed per revolution."
    if job.feature == "facing":
        raw_face = coordinate("Z", job.length, job.units)
        yield f"G54 zero: X0 on the axis, Z0 on the finished face, so the stock starts at {raw_face}"
    else:
        yield "G54 zero: X0 on the axis, Z0 on the end face, which is already faced."
    bound = "at least" if job.feature == "boring" else "at most"
    yield f"A start diameter of {bound} {words(job.start_diameter, 'length')}."
    yield "Tools touched off in X and Z, with no nose compensation."
    yield "M03 turns the work onto the top of the insert, and the chuck and work are safe at the top rpm below."
    yield "The tool starts clear of the work, beyond its end face."
    if z_retract_blocked(job):
        yield f"Every tool in the turret clears the {job.support} when it indexes. It withdraws in X only."
    elif not dialect.has_home:
        yield "The turret can index where it starts, and where each step leaves it."
    if job.manual:
        yield f"A control is fitted. The profile {job.machine} is of a lathe worked by hand."
