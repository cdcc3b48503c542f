"""LinuxCNC's own interpreter, rs274, and the motions that it makes of a program."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from benchmarks.stock import Motion
from expert.machining.units import MM_PER_INCH

_UNPACKED = Path(__file__).parent.parent / ".tools"
_CALL = re.compile(r"^ *\d+ N[\d. ]+(\w+)\((.*)\)$", re.MULTILINE)


def find_interpreter() -> str | None:
    """On PATH, or where .ci/install-tools unpacks it."""
    return shutil.which("rs274") or shutil.which("rs274", path=_UNPACKED)


def share_interpreter() -> None:
    """Tell the outside checker where the interpreter is, since it may not be on PATH."""
    if found := find_interpreter():
        os.environ.setdefault("RS274", found)


def interpret(program: str) -> list[tuple[str, str]]:
    """The calls that the program makes on the machine, each with its arguments. ValueError if it is rejected."""
    if (interpreter := find_interpreter()) is None:
        raise SystemExit("LinuxCNC's rs274 is not here; .ci/install-tools unpacks it")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "tools.tbl").write_text("".join(f"T{n} P{n}\n" for n in range(1, 13)), encoding="ascii")
        Path(folder, "part.ngc").write_text(program, encoding="ascii")
        done = subprocess.run(
            [interpreter, "-g", "-t", "tools.tbl", "part.ngc"],
            cwd=folder,
            env=os.environ | {"HOME": folder},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=60,
        )
    calls = _CALL.findall(done.stdout)
    if done.returncode or ("PROGRAM_END", "") not in calls:
        raise ValueError(f"rs274 rejects the program: {done.stderr}")
    return calls


def motions(calls: list[tuple[str, str]]) -> list[Motion]:
    """The moves among the calls, each with the state of the lathe as it is made."""
    found, state, unit_mm = [], Motion(), 1.0
    for name, arguments in calls:
        numbers = [float(number) for number in re.findall(r"-?\d+\.?\d*", arguments)]
        match name:
            case "USE_LENGTH_UNITS":
                unit_mm = MM_PER_INCH if "INCH" in arguments else 1
            case "SET_FEED_MODE":
                state = state._replace(per_revolution=numbers[1] == 1)
            case "SET_FEED_RATE":
                state = state._replace(feed_mm=numbers[0] * unit_mm)
            case "SET_SPINDLE_MODE":
                state = state._replace(cap_rpm=numbers[1] or None)
            case "SET_SPINDLE_SPEED":
                metres = 12 * MM_PER_INCH / 1000 if state.cap_rpm and unit_mm != 1 else 1
                state = state._replace(speed=numbers[1] * metres)
            case "START_SPINDLE_CLOCKWISE" | "START_SPINDLE_COUNTERCLOCKWISE" | "STOP_SPINDLE_TURNING":
                state = state._replace(forward=name == "START_SPINDLE_CLOCKWISE")
            case "FLOOD_ON" | "FLOOD_OFF":
                state = state._replace(coolant=name == "FLOOD_ON")
            case "CHANGE_TOOL":
                state = state._replace(tool=int(numbers[0]))
            case "STRAIGHT_TRAVERSE" | "STRAIGHT_FEED":
                to = (numbers[0] * unit_mm, numbers[2] * unit_mm)
                state = state._replace(start=state.end, end=to, feeds=name == "STRAIGHT_FEED")
                found.append(state)
    return found
