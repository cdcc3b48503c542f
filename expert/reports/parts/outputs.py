"""The files that go with the advice for a part: all are written, or none."""

import os
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

from expert.files.writing import atomic_path
from expert.reports.gcode.dialects import find_dialect
from expert.reports.outputs import DEFAULT_DIALECT, Outputs, check_request
from expert.reports.parts.program import part_programs
from expert.results.checksum import file_text
from expert.results.part import PartAdvice


def second_program(path: Path) -> Path:
    """Where the program of the second set-up goes.

    >>> second_program(Path("pin.nc")).name
    'pin-2.nc'
    """
    return path.with_name(f"{path.stem}-2{path.suffix}")


def write_part_outputs(outputs: Outputs, advice: PartAdvice, part_file: Path) -> list[str]:
    """Write the files, replacing any of the same name. Return a sentence about each sheet or program."""
    check_request(outputs, part_file)
    dialect, texts, messages = find_dialect(outputs.dialect or DEFAULT_DIALECT).name, {}, []
    if outputs.trace:
        texts[outputs.trace] = file_text(advice.trace())
    if outputs.html:
        from expert.reports.parts.sheet import part_sheet_html

        texts[outputs.html] = part_sheet_html(advice)
        messages.append(f"Wrote the set-up sheet to {outputs.html}")
    if outputs.gcode:
        paths, programs = (
            (outputs.gcode, second_program(outputs.gcode)),
            part_programs(advice, dialect) if advice.setups else [],
        )
        if len(programs) > 1:
            check_request(replace(outputs, gcode=paths[1]), part_file)
        for number, (path, program) in enumerate(zip(paths, programs, strict=False), 1):
            texts[path] = program
            messages.append(f"Wrote the {dialect} program for set-up {number} to {path}")
        messages += ["There is no plan, so no program is written."] * (not programs)
        older = filter(os.path.isfile, paths[len(programs) :])
        messages += [f"{path} is an older file, left as it was." for path in older]
    with ExitStack() as files:
        for path, text in texts.items():
            files.enter_context(atomic_path(path)).write_bytes(text.encode("utf-8", errors="replace"))
    return messages
