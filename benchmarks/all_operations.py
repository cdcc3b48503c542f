"""Varied jobs of every operation, many of them awkward, through an independent checker. Faults are counted by kind."""

import argparse
import random
import re
import runpy
from collections import Counter
from collections.abc import Callable
from functools import cache
from typing import Any

import expert
from benchmarks.advice import CHECKER
from benchmarks.jobs import MATERIALS, OBJECTIVES, STABILITIES, Job, varied_jobs
from expert.advice.workers import in_order, worker_count
from expert.files.shop import Shop
from expert.jobs.machines import load_machines

_THREADS: tuple[str, ...] = (
    "M3",
    "M6",
    "M8x1",
    "M12",
    "M20x1.5-6g",
    "M24 LH",
    "M42x2",
    "M64",
    "1/4-20 UNC",
    "1/2-13 UNC-2B",
)
_THREADS += ("1-8 UNC", "1 5/16-12", "G1/2", "G1", "1/4 NPT", "1 NPT", "Tr20x4", "Tr40x14(P7)", "1/2-10 ACME")
_MORE_MATERIALS = ("acrylic", "POM", "nylon", "PTFE", "4140 44 HRC", "4340 47 HRC", "A390", "aluminium bronze")
_ANY_OPERATION: dict[str, tuple[Any, ...]] = {
    "material": _MORE_MATERIALS,
    "makers": ("all", "all", "Walter", "Seco"),
    "cutting_material": ("hss", "hss", "carbide", "cermet", "ceramic", "cbn", "pcd"),
    "shank": ("8 mm", "12 mm", "20 mm", "32 mm"),
    "rpm": (90, 280, 1200),
    "grip": ("5 mm", "15 mm", "40 mm"),
}
_NOT_TURNING: dict[str, tuple[Any, ...]] = {
    "coolant": (False,),
    "power": ("0.4 kW", "2 kW"),
    "max_rpm": (600, 6000),
    "tool_life": (8, 60),
    "vc": ("20 m/min", "90 m/min"),
    "units": ("inch",),
    "stickout": ("40 mm", "200 mm"),
    "support": ("tailstock", "steady"),
}
_TURNING: dict[str, tuple[Any, ...]] = {"wall": ("1 mm", "3 mm"), "rz_max": ("6.3 um", "16 um")}


def jobs_of_all_operations(count: int, seed: int = 0) -> list[Job]:
    """Half are turning jobs, and the rest parting, grooving, threading and drilling in equal shares."""
    draw, machines = random.Random(seed), sorted(load_machines(Shop()))
    jobs = []
    for turning in varied_jobs(count, seed):
        if draw.random() < 0.5:
            job, extras = (
                turning,
                _TURNING | ({} if turning["feature"] == "facing" else {"tolerance": ("h7", "±0.1 mm")}),
            )
        else:
            job = {"material": draw.choice(MATERIALS[draw.choice("PPMKNNSH")]), "machine": draw.choice(machines)}
            job |= {"stability": draw.choice(STABILITIES), "objective": draw.choice(OBJECTIVES), **_sizes(draw)}
            extras = _NOT_TURNING
        chosen = (extras | _ANY_OPERATION).items()
        jobs.append(job | {key: draw.choice(values) for key, values in chosen if draw.random() < 0.07})
    return jobs


def _sizes(draw: random.Random) -> Job:
    feature, diameter = draw.choice(("parting", "grooving", "threading", "drilling")), 4 * 40 ** draw.random()
    if feature == "threading":
        side = {"side": "internal"} if draw.random() < 0.3 else {}
        return {"feature": feature, "thread": draw.choice(_THREADS), "length": f"{draw.randrange(6, 80)} mm", **side}
    if feature == "parting":
        sizes = {"start_diameter": diameter, "final_diameter": diameter * draw.choice((0, 0, 0.5, 0.9))}
    elif feature == "grooving":
        final = diameter + 2 * min(draw.uniform(0.3, 10), diameter / 4) * draw.choice((-1, -1, 1))
        sizes = {"start_diameter": diameter, "final_diameter": final, "width": draw.uniform(0.8, 20)}
    else:
        hole = diameter / 3
        sizes = {"start_diameter": hole * draw.choice((0, 0, 0, 0.4)), "final_diameter": hole}
        sizes["length"] = hole * draw.uniform(0.5, 10)
    return {"feature": feature} | {key: f"{size:.1f} mm" for key, size in sizes.items()}


@cache
def _checker() -> Callable[[dict[str, Any]], list[str]]:
    faults: Callable[[dict[str, Any]], list[str]] = runpy.run_path(str(CHECKER))["faults"]
    return faults


def _outcome(job: Job) -> tuple[str, list[str]]:
    try:
        advice = expert.recommend(job)
        return advice.status, _checker()(advice.to_dict())
    except expert.InputError:
        return "refused as bad input", []
    except Exception as error:
        return "crashed", [repr(error)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=50_000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--workers", type=int)
    options = parser.parse_args()
    if not CHECKER.is_file():
        parser.error(f"there is no checker at {CHECKER}")
    jobs, statuses, kinds = jobs_of_all_operations(options.jobs, options.seed), Counter[str](), Counter[str]()
    outcomes = in_order(_outcome, jobs, worker_count(options.workers, len(jobs)))
    for job, (status, faults) in zip(jobs, outcomes, strict=True):
        statuses[status] += 1
        for kind, fault in {re.sub(r"[\d.]+", "N", f"{job['feature']}: {text}"): text for text in faults}.items():
            kinds[kind] += 1
            if kinds[kind] == 1:
                print(f"{fault}: {job}", flush=True)
    print(f"{len(jobs)} jobs: {dict(statuses)}; {kinds.total()} faults")
    for kind, count in kinds.most_common():
        print(f"  {count} {kind}")


if __name__ == "__main__":
    main()
