"""What the benchmarks of grooving, threading and drilling share: ordinary jobs, the checker and the interpreter."""

import argparse
import random
import runpy
import statistics
import time
from collections.abc import Callable, Iterable, Mapping
from itertools import islice

import expert
from benchmarks.advice import CHECKER, survey
from benchmarks.interpreter import interpret
from benchmarks.jobs import MATERIALS, OBJECTIVES, STABILITIES, Job
from benchmarks.programs import program
from expert.files.shop import Shop
from expert.jobs.machines import load_machines
from expert.results.advice import Advice

Sizes = Callable[[random.Random], Job]
"""Draws the feature and the sizes of one job."""
Cut = Callable[[Advice, list[tuple[str, str]]], tuple[list[str], float]]
"""Cuts simulated stock with the interpreter's calls. Gives the faults, and the error of size in mm."""


def ordinary_jobs(sizes: Sizes, count: int, seed: int = 0) -> list[Job]:
    """Jobs outside ISO H, on any machine profile but the two smallest, with every stability and objective."""
    draw, machines = random.Random(seed), load_machines(Shop())
    names = sorted(machines, key=lambda name: (machines[name].power, name))[2:]
    groups = [group for group in MATERIALS if group != "H"]
    return [
        {
            "material": draw.choice(MATERIALS[draw.choice(groups)]),
            "machine": draw.choice(names),
            "stability": draw.choice(STABILITIES),
            "objective": draw.choice(OBJECTIVES),
            **sizes(draw),
        }
        for _ in range(count)
    ]


def check_programs(title: str, jobs: Iterable[Job], count: int, cut: Cut) -> None:
    """Run the first `count` programs through rs274, every fourth in inches, and print what they cut."""
    advised = (expert.recommend(_in_inches(job) if index % 4 == 3 else job, top=1) for index, job in enumerate(jobs))
    runnable = list(islice((advice for advice in advised if advice.plans and not advice.plans[0].stops), count))
    results = [cut(advice, interpret(program(advice, "linuxcnc"))) for advice in runnable]
    for advice, (faults, _) in zip(runnable, results, strict=True):
        for fault in faults:
            print(f"  {fault}: {advice.job.given}")
    faults_found, worst_mm = sum(len(faults) for faults, _ in results), max(error for _, error in results)
    print(f"{title}: {len(results)} programs accepted, {faults_found} faults, worst error of size {worst_mm:.4f} mm")


def main(features: Mapping[str, Sizes], cut: Cut) -> None:
    """Survey each feature's ordinary jobs, time them, and cut their programs."""
    parser = argparse.ArgumentParser()
    parser.add_argument("--jobs", type=int, default=2000)
    parser.add_argument("--programs", type=int, default=50)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    if options.jobs and not CHECKER.is_file():
        parser.error(f"there is no checker at {CHECKER}; --jobs 0 checks the programs alone")
    for title, sizes in features.items():
        if options.jobs:
            jobs = ordinary_jobs(sizes, options.jobs, options.seed)
            survey(title, jobs, runpy.run_path(str(CHECKER))["faults"])
            print(f"  median CPU time of a warm job: {statistics.median(map(_cpu_ms, jobs[:100])):.0f} ms")
        if options.programs:
            check_programs(title, ordinary_jobs(sizes, 4 * options.programs, options.seed + 1), options.programs, cut)


def _cpu_ms(job: Job) -> float:
    started = time.process_time()
    expert.recommend(job)
    return 1000 * (time.process_time() - started)


def _in_inches(job: Job) -> Job:
    lengths = ("start_diameter", "final_diameter", "length", "width", "stickout")
    return job | {key: f"{job[key]} mm" for key in lengths if isinstance(job.get(key), int | float)} | {"units": "inch"}
