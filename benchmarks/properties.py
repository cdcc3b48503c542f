"""How often pairs of like jobs break a relation that a machinist expects between their plans."""

import argparse
import random
from collections.abc import Callable, Iterator

import expert
from benchmarks import drilling, grooving, operation_checks
from benchmarks.jobs import Job, ordinary_jobs
from expert.results.advice import Plan

FEATURES = ("external", "facing", "boring", "profiling")
MACHINES = ("cnc-lathe", "manual-lathe", "bench-lathe", "small-cnc-lathe")
HARDNESSES = {"4140": (200, 260, 320, 380), "1045": (170, 210, 260), "D2": (220, 300, 380), "GG25": (180, 240)}
THREADS = ("M10", "M16", "M24x2", "M36", "1/2-13 UNC", "1-8 UNC", "G1/2")
Pair = tuple[Job, Job]


def threading(draw: random.Random) -> Job:
    return {"feature": "threading", "thread": draw.choice(THREADS), "length": draw.randrange(10, 30)}


OTHER_SIZES = (grooving.parting, grooving.grooving, threading, drilling.drilling)


def jobs(count: int, seed: int) -> Iterator[Job]:
    """Ordinary jobs on several kinds of lathe: turning and the other operations by turns."""
    for number, job in enumerate(ordinary_jobs(count, seed, FEATURES)):
        machine = MACHINES[number // 2 % len(MACHINES)]
        own = {key: value for key, value in job.items() if machine == "cnc-lathe" or key not in ("power", "max_rpm")}
        if number % 2:
            (other,) = operation_checks.ordinary_jobs(OTHER_SIZES[number // 2 % len(OTHER_SIZES)], 1, seed + number)
            yield other | {"stability": "good"}
        else:
            yield own | {"machine": machine, "stability": "good"}


def first_plan(job: Job) -> Plan | None:
    """None if the job has no plan, or a key that its feature does not take."""
    try:
        return next(iter(expert.recommend(job, top=1).plans), None)
    except expert.InputError:
        return None


def force_n(plan: Plan) -> float:
    return float(max(cut.force_n for step in plan.steps for cut in step.passes))


def more_force(steady: Job, worse: Job) -> float | None:
    """Force with the worse set-up over that with the better."""
    one, other = first_plan(steady), first_plan(worse)
    return force_n(other) / force_n(one) if one and other else None


def more_time(one_job: Job, other_job: Job) -> float | None:
    one, other = first_plan(one_job), first_plan(other_job)
    return other.cut_time_min / one.cut_time_min if one and other else None


def time_apart(metric: Job, inch: Job) -> float | None:
    ratio = more_time(metric, inch)
    return ratio and max(ratio, 1 / ratio)


def more_speed(soft: Job, hard: Job) -> float | None:
    """Speed in the harder condition over that in the softer, with the softer one's tool, depth and feed.

    The cut is held because a lathe short of power may take a harder metal in lighter, faster passes.
    """
    if not (free := first_plan(soft)):
        return None
    step = free.main_steps[0]
    held: Job = {"inserts": [f"{step.insert.code} {step.insert.grade or ''}".strip()]}
    if soft["feature"] in FEATURES:
        held |= {"ap": step.passes[0].ap_mm, "fn": step.passes[0].fn_mm_rev}
    one, other = first_plan(soft | held), first_plan(hard | held)
    return other.main_steps[0].passes[0].vc_m_min / one.main_steps[0].passes[0].vc_m_min if one and other else None


def in_inches(job: Job) -> Pair:
    units = dict.fromkeys(("start_diameter", "final_diameter", "length", "width"), "mm")
    units |= {"power": "kW", "ra_max": "um"}
    return job, job | {key: f"{job[key]} {unit}" for key, unit in units.items() if key in job} | {"units": "inch"}


def harder(job: Job) -> Pair:
    draw = random.Random(str(job))
    material = draw.choice(list(HARDNESSES))
    at = draw.randrange(len(HARDNESSES[material]) - 1)
    soft, hard = (job | {"material": material, "hardness": hb} for hb in HARDNESSES[material][at : at + 2])
    return soft, hard


def further_out(job: Job) -> Pair:
    """The work, or the boring bar, stands out about three diameters further."""
    diameter_mm = job.get("start_diameter") or job.get("final_diameter", 20)
    key = "bar_overhang" if job["feature"] == "boring" else "stickout"
    near_mm = job["length"] + 20
    return job | {key: near_mm}, job | {key: round(near_mm + 3 * diameter_mm)}


def unsupported(job: Job) -> Pair:
    """Work about five diameters out of the chuck, with a tailstock or steady rest and without."""
    diameter_mm = job.get("start_diameter") or job.get("final_diameter", 20)
    long = job | {"stickout": round(job["length"] + 4 * diameter_mm)}
    at_the_end = job["feature"] in ("facing", "boring", "parting", "drilling")
    return long | {"support": "steady" if at_the_end else "tailstock"}, long | {"support": "chuck"}


def thinner(job: Job) -> Pair:
    diameter_mm = job.get("final_diameter") or job.get("start_diameter", 20)
    return job | {"wall": round(diameter_mm / 5, 1)}, job | {"wall": round(diameter_mm / 20, 1)}


def held_shorter(job: Job) -> Pair:
    return job | {"grip": 25}, job | {"grip": 6}


def stronger(job: Job) -> Pair:
    weak: Job = job | {"objective": "time", "power": job.get("power", 2)}
    return weak, weak | {"power": 1.5 * weak["power"]}


# For each relation: the pair that a job gives, the ratio between their plans, and the most that it may be.
RELATIONS: dict[str, tuple[Callable[[Job], Pair], Callable[[Job, Job], float | None], float]] = {
    "poor gets no more force than good": (lambda job: (job, job | {"stability": "poor"}), more_force, 1.001),
    "good gets no more force than excellent": (lambda job: (job | {"stability": "excellent"}, job), more_force, 1.001),
    "a longer overhang gets no more force": (further_out, more_force, 1.001),
    "no support gets no more force": (unsupported, more_force, 1.001),
    "a thinner wall gets no more force": (thinner, more_force, 1.001),
    "a shorter grip gets no more force": (held_shorter, more_force, 1.001),
    "harder never runs faster": (harder, more_speed, 1.001),
    "more power is never slower": (stronger, more_time, 1.001),
    "inches agree with mm": (in_inches, time_apart, 1.1),
}


def broken(name: str, count: int, seed: int) -> tuple[int, list[tuple[float, Job]]]:
    """How many pairs both have a plan, and those that break the relation."""
    pair_of, ratio_of, most = RELATIONS[name]
    ratios = [(ratio, pair[1]) for pair in map(pair_of, jobs(count, seed)) if (ratio := ratio_of(*pair))]
    return len(ratios), [(ratio, job) for ratio, job in ratios if ratio > most]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    for name in RELATIONS:
        count, faults = broken(name, options.jobs, options.seed)
        print(f"{name}: broken in {len(faults)} of {count} pairs")
        for ratio, job in sorted(faults, key=lambda fault: -fault[0])[:5]:
            print(f"  {ratio:.2f} times: {job}")


if __name__ == "__main__":
    main()
