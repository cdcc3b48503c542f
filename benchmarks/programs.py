"""Lathe programs for seeded jobs, run through LinuxCNC's interpreter onto simulated stock.

    python -m benchmarks.programs [CHECKER]

CHECKER is an outside program that also judges each one. It is given the job as a part's JSON, and the program.
"""

import json
import re
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import shapely

import expert
from benchmarks.interpreter import interpret, motions, share_interpreter
from benchmarks.jobs import varied_jobs
from benchmarks.stock import Stock, axial_entering_deg, half_sections, stations
from expert.files.shop import Shop
from expert.operations.clearances import load_clearances
from expert.reports.gcode.dialects import DIALECTS
from expert.reports.gcode.program import check_programmable, program_text
from expert.results.advice import Advice, plain


def programmable(count: int, seed: int = 0) -> list[Advice]:
    """Advice on the first `count` varied jobs that have a plan and can have a program."""

    def found() -> Iterator[Advice]:
        for job in varied_jobs(4 * count, seed):
            try:
                advice = expert.recommend(job, top=1) if job["feature"] != "profiling" else None
                if advice and advice.plans and not advice.plans[0].stops:
                    check_programmable(advice.job)
                    yield advice
            except expert.InputError:
                continue

    return list(islice(found(), count))


def program(advice: Advice, dialect: str) -> str:
    """The first plan's program."""
    clearances = load_clearances(Shop()).rounded_for(advice.job.units)
    return program_text(advice, advice.plans[0], DIALECTS[dialect], clearances)


def as_part(advice: Advice) -> dict[str, Any]:
    """The job's stock, finished outline and tools, in the form of a part's advice."""
    job, plan = advice.job, advice.plans[0]
    # A shoulder lower than the nose radius is all fillet, which must be drawn for the checker to allow it.
    nose_mm = plan.steps[-1].insert.re_mm
    stock, part = half_sections(job, nose_mm * (job.stock < nose_mm))
    back_mm, bore_mm, front_mm, outside_mm = stock.bounds
    side = "internal" if job.internal else "external"
    return {
        "stock": {"diameter_mm": 2 * outside_mm, "bore_mm": 2 * bore_mm, "front_z_mm": front_mm, "back_z_mm": back_mm},
        "outline": (shapely.get_coordinates(part) * [1, 2]).tolist(),
        "tools": [
            {"station": station, "kind": "turning", "side": side, "insert": plain(step.insert)}
            | {"entering_angle_deg": axial_entering_deg(job, step)}
            for station, step in stations(plan).items()
        ],
        "setups": [{"flipped": False, "jaws_z_mm": front_mm - _stickout_mm(advice)}],
    }


def _stickout_mm(advice: Advice) -> float:
    """As the program's header asks, or far enough where it asks for nothing."""
    header = " ".join(re.findall(r"\((?:\.\.\. )?(.*)\)", program(advice, "linuxcnc")))
    asked = re.search(r"AT LEAST ([\d.]+) (MM|IN) OUT OF THE JAWS", header)
    return float(asked[1]) * (25.4 if asked[2] == "IN" else 1) if asked else advice.job.length + 30


def outside_faults(advice: Advice, checker: str) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        part, ngc = Path(folder, "part.json"), Path(folder, "part.ngc")
        part.write_text(json.dumps(as_part(advice)), encoding="utf-8")
        ngc.write_text(program(advice, "linuxcnc"), encoding="ascii")
        done = subprocess.run([sys.executable, checker, part, ngc], capture_output=True, text=True, timeout=600)
    return [f"{done.stdout}{done.stderr} in {advice.job.given}"] * bool(done.returncode)


def main(checker: str | None = None) -> None:
    advised = programmable(200)
    cut = [
        Stock(advice.job, advice.plans[0]).run(motions(interpret(program(advice, "linuxcnc")))) for advice in advised
    ]
    planned = [advice.plans[0].cut_time_min for advice in advised]
    misses = [abs(stock.cut_min / minutes - 1) for stock, minutes in zip(cut, planned, strict=True)]
    extra = [stock.feed_min / minutes - 1 for stock, minutes in zip(cut, planned, strict=True)]
    features = [advice.job.feature for advice in advised]
    print(f"{len(cut)} programs accepted:", ", ".join(f"{features.count(one)} {one}" for one in sorted(set(features))))
    print(f"  {sum(advice.job.units == 'inch' for advice in advised)} in inches, ", end="")
    print(f"{sum(advice.job.constant_rpm for advice in advised)} at constant rpm")
    print(f"  {sum(not advice.job.shoulder and advice.job.feature != 'facing' for advice in advised)} with no shoulder")
    faults = [f"{fault} in {stock.job.given}" for stock in cut for fault in stock.faults]
    print(*faults, f"faults, such as a rapid into stock or a lip left uncut: {len(faults)}", sep="\n")
    if checker:
        share_interpreter()
        faults = [fault for advice in advised for fault in outside_faults(advice, checker)]
        print(*faults, f"programs that the outside checker rejects: {len(faults)}", sep="\n")
    print(f"time in cut against the plan: median {statistics.median(misses):.2%}, worst {max(misses):.2%}")
    print(f"run-in and feed out add: median {statistics.median(extra):.0%}, worst {max(extra):.0%}")


if __name__ == "__main__":
    main(*sys.argv[1:2])
