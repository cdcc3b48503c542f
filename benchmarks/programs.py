"""Lathe programs for seeded jobs, run through LinuxCNC's interpreter onto simulated stock."""

import statistics
from collections.abc import Iterator
from itertools import islice

import expert
from benchmarks.interpreter import interpret, motions
from benchmarks.jobs import varied_jobs
from benchmarks.stock import Stock
from expert.files.shop import Shop
from expert.operations.clearances import load_clearances
from expert.reports.gcode.dialects import DIALECTS
from expert.reports.gcode.program import check_programmable, program_text
from expert.results.advice import Advice


def programmable(count: int, seed: int = 0) -> list[Advice]:
    """Advice on the first `count` varied jobs that have a plan and can have a program."""

    def found() -> Iterator[Advice]:
        for job in varied_jobs(4 * count, seed):
            try:
                advice = expert.recommend(job, top=1) if job["feature"] != "profiling" else None
                if advice and advice.plans:
                    check_programmable(advice.job)
                    yield advice
            except expert.InputError:
                continue

    return list(islice(found(), count))


def program(advice: Advice, dialect: str) -> str:
    """The first plan's program."""
    clearances = load_clearances(Shop()).rounded_for(advice.job.units)
    return program_text(advice, advice.plans[0], DIALECTS[dialect], clearances)


def main(count: int = 100) -> None:
    advised = programmable(count)
    cut = [Stock(advice.job).run(motions(interpret(program(advice, "linuxcnc")))) for advice in advised]
    planned = [advice.plans[0].cut_time_min for advice in advised]
    misses = [abs(stock.cut_min / minutes - 1) for stock, minutes in zip(cut, planned, strict=True)]
    extra = [stock.feed_min / minutes - 1 for stock, minutes in zip(cut, planned, strict=True)]
    features = [advice.job.feature for advice in advised]
    print(f"{len(cut)} programs accepted:", ", ".join(f"{features.count(one)} {one}" for one in sorted(set(features))))
    print(f"  {sum(advice.job.units == 'inch' for advice in advised)} in inches, ", end="")
    print(f"{sum(advice.job.constant_rpm for advice in advised)} at constant rpm")
    print(f"faults, such as a rapid into stock: {sum(len(stock.faults) for stock in cut)}")
    print(f"worst error of size: {max(stock.size_error_mm for stock in cut):.4f} mm")
    print(f"time in cut against the plan: median {statistics.median(misses):.2%}, worst {max(misses):.2%}")
    print(f"run-in and feed out add: median {statistics.median(extra):.0%}, worst {max(extra):.0%}")


if __name__ == "__main__":
    main()
