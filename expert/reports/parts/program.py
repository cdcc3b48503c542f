"""A lathe program for each set-up of a part."""

from collections.abc import Iterator
from dataclasses import replace

from expert import __version__
from expert.errors import InputError
from expert.reports import plan_text
from expert.reports.gcode.dialects import Dialect, find_dialect
from expert.reports.gcode.program import assumptions
from expert.reports.gcode.writer import write_gcode
from expert.reports.parts import text
from expert.results.moves import Program
from expert.results.part import PartAdvice, PartSetup

_TOUCH_OFF = "A grooving tool is touched off at its corner nearer the chuck, a drill or threading tool at its tip."


def part_programs(advice: PartAdvice, dialect: str = "fanuc") -> list[str]:
    """One program for each set-up, in ASCII. Every plan has passed the simulated cut."""
    control = find_dialect(dialect)
    if not advice.setups:
        raise InputError(f"no program is written. {advice.problems[0].text}", advice.problems[0].key)
    programs = []
    for number, setup in enumerate(advice.setups, 1):
        # Each program needs a number of its own in the control's memory.
        opening = tuple(f"{line[:-1]}{number - 1}" if line.startswith("O") else line for line in control.opening)
        program = Program(advice.job.units, tuple(_header(advice, setup, number, control)), setup.toolpath)
        programs.append(write_gcode(program, replace(control, opening=opening)))
    return programs


def _header(advice: PartAdvice, setup: PartSetup, number: int, dialect: Dialect) -> Iterator[tuple[str, str]]:
    job, stations = advice.job, {operation.station for operation in setup.operations}
    yield "part", f"{text.title(advice)}, {text.size_line(advice)}"
    yield "this program must be proved before use.", ""
    yield "run it in graphics, then single block with slow rapids.", ""
    yield f"set-up {number}", f"of {len(advice.setups)}, by insert-expert {__version__}, for {dialect.title}"
    yield "stock", f"{text.material_line(advice)}, {text.stock_line(advice)}"
    yield "lathe", plan_text.job_lines(job)[-1]
    yield from (("hold", line) for line in setup.instructions)
    for tool in (tool for tool in advice.tools if tool.station in stations):
        details = (text.tool_size(tool, job.units), tool.insert.maker, text.tool_holding(tool, job.units))
        yield f"tool {tool.station}", plan_text.joined(plan_text.tool_name(tool.insert, job.units), *details)
    yield from (
        ("assumes", line)
        for line in (*assumptions(replace(job, support=setup.support), setup.toolpath, dialect), _TOUCH_OFF)
    )
    yield "check", "The cut was simulated with each tool's edge. Its holder must clear the work and the jaws too."
    yield from (("warning", line) for line in dict.fromkeys(line for one in setup.operations for line in one.warnings))
