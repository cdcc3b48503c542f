"""Cold and warm speed, and growth with the knowledge and with a part, as ratios within one run."""

import csv
import json
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import yaml

import expert
from benchmarks.jobs import ordinary_jobs
from expert.files.shop import BUILT_IN, Shop
from expert.files.writing import write_csv
from expert.observing.recording import observe_table
from expert.operations.jobs.reading import read_job

SHAFT = Path(__file__).resolve().parent.parent / "examples" / "shaft.yaml"
IMPORTS = "import numpy, pandas, pygad, typer, rich.table, yaml, pydantic.main"
GROWTH = 10
USUAL_OBSERVATIONS, USUAL_SEGMENTS = 200, 8
STEELS = ("1018", "1045", "4140", "12L14")
OTHER_OPERATIONS = (
    {"feature": "parting", "start_diameter": 40},
    {"feature": "threading", "thread": "M20x1.5", "length": 30},
    {"feature": "drilling", "final_diameter": 16, "length": 50},
)
# Run in a process of its own, on Linux. Prints the seconds to load, the seconds a job, and the peak megabytes.
_MEASURE = """
import json, sys, time
import expert
jobs, shop = json.loads(sys.argv[1]), sys.argv[2] or None
recommend, start = getattr(expert, sys.argv[3]), time.process_time()
assert recommend(jobs[0], shop=shop).status == "ok"
loaded = time.process_time()
for job in jobs:
    recommend(job, shop=shop)
peak_kb = int(next(line for line in open("/proc/self/status") if line.startswith("VmHWM")).split()[1])
print(loaded - start, (time.process_time() - loaded) / len(jobs), peak_kb / 1000)
"""


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def python(*arguments: str) -> str:
    return subprocess.run([sys.executable, *arguments], check=True, stdout=subprocess.PIPE, text=True).stdout


def as_json(job: Any) -> object:
    return expert.recommend(job).to_dict()


def cold_and_warm() -> None:
    # The libraries were compiled when installed, as a wheel of this package would be.
    python("-m", "compileall", "-q", str(Path(expert.__file__).parent))
    commands = (("-c", IMPORTS), ("-m", "expert", "recommend", str(SHAFT)))
    rounds = [[seconds(partial(python, *command)) for command in commands] for _ in range(21)]
    import_s, cold_s = (statistics.median(times) for times in zip(*rounds, strict=True))
    print(f"import {import_s:.2f} s; cold start {cold_s:.2f} s, {cold_s / import_s:.2f} times")
    for title, jobs in (("the shaft", [read_job(SHAFT)] * 40), ("ordinary jobs", ordinary_jobs(200))):
        warm_s = statistics.mean([seconds(partial(expert.recommend, job)) for job in jobs][5:])
        print(f"warm, {title}: {1000 * warm_s:.0f} ms, 1/{import_s / warm_s:.1f} of the import")
        read_s = statistics.mean([seconds(partial(as_json, job)) for job in jobs][5:])
        print(f"  with all its text read: {1000 * read_s:.0f} ms, 1/{import_s / read_s:.1f}")
    for sizes in OTHER_OPERATIONS:
        jobs = [sizes | {"material": material} for material in ("1045", "4140", "316", "6061", "GG25")] * 8
        warm_s = statistics.mean([seconds(partial(expert.recommend, job)) for job in jobs][5:])
        print(f"warm, {sizes['feature']}: {1000 * warm_s:.0f} ms, 1/{import_s / warm_s:.1f} of the import")


def more_rules(shop: Path) -> None:
    """Copies of every rule under new ids. They leave out scaling, which would compound."""
    (shop / "knowledge/rules").mkdir(parents=True)
    for path in (BUILT_IN / "knowledge/rules").glob("*/*.yaml"):
        file = yaml.safe_load(path.read_text(encoding="utf-8"))
        rules = file["rules"]
        for copy in range(1, GROWTH):
            copies = [rule | {"id": f"{'X' * copy}{rule['id']}", "then": _unscaled(rule["then"])} for rule in rules]
            (shop / f"knowledge/rules/{path.parent.name}-{path.stem}-{copy}.yaml").write_text(
                yaml.safe_dump({"format": 1, "features": file["features"], "rules": copies})
            )


def _unscaled(effects: dict[str, object]) -> dict[str, object]:
    return effects | {"scale": {"vc": 1}} if "scale" in effects else effects


def more_inserts(shop: Path) -> None:
    """Synthetic copies of every insert that has a chipbreaker, under made-up chipbreaker names."""
    for name, column in (("catalogs/inserts", "code"), ("knowledge/chipbreakers", "chipbreaker")):
        with (BUILT_IN / f"{name}.csv").open(encoding="utf-8", newline="") as file:
            rows = [row for row in csv.DictReader(file) if column != "code" or "-" in row["code"][3:]]
        (shop / name).parent.mkdir(parents=True)
        with (shop / f"{name}-copies.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(
                row | {column: row[column] + "Z" + chr(64 + copy)} for copy in range(1, GROWTH) for row in rows
            )


def observations(count: int, shop: Path) -> None:
    """Simulated lives and finishes, all in steel."""
    draw, rows = random.Random(0), []
    for _ in range(count):
        insert = draw.choice(("CNMG 12 04 08-PM 4325", "DNMG 15 06 08-PM 4315", "CCMT 09 T3 08-PM 4325"))
        cut = [draw.randrange(150, 260, 10), draw.choice((0.2, 0.25, 0.3)), draw.randrange(8, 30), draw.uniform(2, 4)]
        rows.append([draw.choice(STEELS), insert, *cut])
    shop.mkdir()
    write_csv(shop / "cuts.csv", ["material", "inserts", "vc", "fn", "measured_life", "measured_ra"], rows)
    sizes = {"operation": "medium", "start_diameter": 60, "final_diameter": 56, "length": 80, "ap": 2}
    observe_table(shop / "cuts.csv", Shop(shop), sizes)


def stepped_part(segments: int) -> dict[str, Any]:
    """A shaft of rising steps, each with a chamfer. Every fourth segment is a groove."""
    steps = [{"length": 2.5, "diameter": 60 + index / 2, "chamfer": 0.2} for index in range(segments)]
    steps[2::4] = [{"length": 2, "diameter": step["diameter"] - 3} for step in steps[2::4]]
    return {"material": "1045", "outside": steps}


def measured(jobs: list[dict[str, Any]], shop: Path | str = "", function: str = "recommend") -> list[float]:
    return [float(figure) for figure in python("-c", _MEASURE, json.dumps(jobs), str(shop), function).split()]


def show_growth(title: str, usual: list[float], large: list[float]) -> None:
    load, job, memory = (big / small for big, small in zip(large, usual, strict=True))
    was = f"{usual[0]:.2f} s, {1000 * usual[1]:.0f} ms and {usual[2]:.0f} MB"
    print(
        f"{GROWTH} times the {title}: first answer x{load:.1f}, a later one x{job:.1f}, memory x{memory:.1f} of {was}"
    )


def growth() -> None:
    jobs = ordinary_jobs(60)
    usual = measured(jobs)
    with tempfile.TemporaryDirectory() as folder:
        for title, enlarge in (("rules", more_rules), ("catalog", more_inserts)):
            enlarge(Path(folder, title))
            show_growth(title, usual, measured(jobs, Path(folder, title)))
        few, many = Path(folder, "few"), Path(folder, "many")
        observations(USUAL_OBSERVATIONS, few)
        observations(USUAL_OBSERVATIONS * GROWTH, many)
        steel = [job for job in ordinary_jobs(500) if job["material"] in STEELS]
        show_growth(f"{USUAL_OBSERVATIONS} observations", measured(steel, few), measured(steel, many))
    parts = (measured([stepped_part(USUAL_SEGMENTS * times)], function="plan_part") for times in (1, GROWTH))
    show_growth(f"{USUAL_SEGMENTS} segments of a part", *parts)


def main() -> None:
    cold_and_warm()
    growth()


if __name__ == "__main__":
    main()
