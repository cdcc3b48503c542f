"""Cold and warm speed, and growth with the knowledge, as ratios within one run."""

import csv
import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import yaml

import expert
from benchmarks.jobs import ordinary_jobs
from expert.files.shop import BUILT_IN
from expert.operations.jobs.reading import read_job

SHAFT = Path(__file__).resolve().parent.parent / "examples" / "shaft.yaml"
IMPORTS = "import numpy, pandas, pygad, typer, rich.table, yaml, pydantic.main"
GROWTH = 10
# Run in a process of its own, on Linux. Prints the seconds to load, the seconds a job, and the peak megabytes.
_MEASURE = """
import json, sys, time
import expert
jobs, shop = json.loads(sys.argv[1]), sys.argv[2] or None
recommend, start = expert.recommend, time.process_time()
recommend(jobs[0], shop=shop)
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
    return subprocess.run([sys.executable, *arguments], check=True, capture_output=True, text=True).stdout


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


def more_rules(shop: Path) -> None:
    """Copies of every rule under new ids. They leave out scaling, which would compound."""
    (shop / "knowledge/rules").mkdir(parents=True)
    for path in (BUILT_IN / "knowledge/rules").glob("*/*.yaml"):
        rules = yaml.safe_load(path.read_text(encoding="utf-8"))["rules"]
        for copy in range(1, GROWTH):
            copies = [rule | {"id": f"{'X' * copy}{rule['id']}", "then": _unscaled(rule["then"])} for rule in rules]
            (shop / f"knowledge/rules/{path.parent.name}-{path.stem}-{copy}.yaml").write_text(
                yaml.safe_dump({"format": 1, "rules": copies})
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


def growth() -> None:
    jobs = json.dumps(ordinary_jobs(60))
    usual = [float(figure) for figure in python("-c", _MEASURE, jobs, "").split()]
    print(f"built-in knowledge: load {usual[0]:.2f} s, peak memory {usual[2]:.0f} MB")
    for title, enlarge in (("rules", more_rules), ("catalog", more_inserts)):
        with tempfile.TemporaryDirectory() as shop:
            enlarge(Path(shop))
            large = [float(figure) for figure in python("-c", _MEASURE, jobs, shop).split()]
        load, job, memory = (big / small for big, small in zip(large, usual, strict=True))
        print(f"{GROWTH} times the {title}: load x{load:.1f}, a job x{job:.1f}, memory x{memory:.1f}")


def main() -> None:
    cold_and_warm()
    growth()


if __name__ == "__main__":
    main()
