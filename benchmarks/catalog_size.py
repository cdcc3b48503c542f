"""A synthetic catalog of 100,000 rows: the time to import it, and the time a job takes with it and without."""

import itertools
import random
import statistics
import string
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import expert
from expert.catalog.importing.plan import ImportOptions, plan_import
from expert.catalog.importing.saving import save_import
from expert.files.shop import Shop
from expert.files.writing import write_csv
from expert.machining.codes import parse_code

ROWS = 100_000
SIZES = (
    *("CNMG 12 04", "CNMG 16 06", "DNMG 15 06", "SNMG 12 04", "TNMG 16 04", "VNMG 16 04", "WNMG 08 04"),
    *("CCMT 06 02", "CCMT 09 T3", "DCMT 11 T3", "TCMT 16 T3", "VBMT 16 04"),
)
GRADES = ("4305", "4315", "4325", "4335", "4235")
DUTIES = {"finishing": (0.15, 0.4), "medium": (0.35, 0.55), "roughing": (0.45, 0.6)}
JOBS = [
    {
        "material": material,
        "operation": operation,
        "start_diameter": diameter,
        "final_diameter": diameter - stock,
        "length": diameter,
    }
    for material, diameter in itertools.product(("1018", "1045", "4140"), (30, 60, 110))
    for operation, stock in (("finishing", 0.8), ("roughing", 8), ("complete", 6))
]


def write_table(path: Path) -> None:
    """Made-up chipbreakers on real sizes and grades. All are for steel, so every row competes in every job."""
    draw = random.Random(0)
    chipbreakers = enumerate(
        f"Z{first}{second}" for first, second in itertools.product(string.ascii_uppercase, repeat=2)
    )
    names = itertools.product(chipbreakers, SIZES, ("04", "08", "12"), GRADES)
    rows = []
    for (number, name), size, corner, grade in itertools.islice(names, ROWS):
        code = parse_code(f"{size} {corner}-{name}")
        duty = list(DUTIES)[number % 3]
        nose_mm = code.re_mm or 0
        ap_mm = DUTIES[duty][0] * min(code.le_mm, 12) * draw.uniform(0.8, 1)
        fn_mm_rev = DUTIES[duty][1] * nose_mm * draw.uniform(0.8, 1)
        ranges = [
            f"{most / 2:.2f} ({most * least:.2f}-{most:.2f})" for most, least in ((ap_mm, 0.15), (fn_mm_rev, 0.3))
        ]
        rows.append([code.iso, grade, "P", duty, code.ic_mm, nose_mm, *ranges])
    write_csv(path, ["Ordering code", "Grade", "ISO group", "CTPT", "IC", "RE", "Depth of cut", "Feed"], rows)


def with_speeds(work: Callable[[], object]) -> float:
    """Seconds of this process's CPU, which other work on the machine disturbs least."""
    start = time.process_time()
    work()
    return time.process_time() - start


def job_ms(shop: Path | None) -> float:
    """The mean over the jobs, once everything is loaded."""
    for job in JOBS[:3]:
        expert.recommend(job, shop=shop)
    return 1000 * statistics.mean(with_speeds(lambda job=job: expert.recommend(job, shop=shop)) for job in JOBS)  # type: ignore[misc]


def against_enumeration(shop: Path) -> None:
    for job in JOBS[9:12]:
        scores, seconds = [], []
        for search in ("ga", "exhaustive"):
            start = time.process_time()
            scores.append(expert.recommend(job, search=search, shop=shop).plans[0].score)
            seconds.append(time.process_time() - start)
        faster, short = seconds[1] / seconds[0], 1 - scores[0] / scores[1]
        print(f"{job['operation']}: {faster:.0f} times as fast as enumeration, and {short:.2%} short of its score")


def import_table(table: Path, shop: Shop) -> None:
    plan = plan_import(table, shop, ImportOptions())
    assert len(plan.tables["inserts"]["code"]) == ROWS, plan.rejected[:3]
    save_import(plan, shop, overwrite=False)


def main() -> None:
    with tempfile.TemporaryDirectory() as temporary:
        table, folder = Path(temporary, "synthetic.csv"), Path(temporary, "shop")
        write_table(table)
        import_s = with_speeds(lambda: import_table(table, Shop(folder)))
        print(f"import of {ROWS:,} synthetic rows: {import_s:.1f} s", flush=True)
        usual_ms = job_ms(None)
        print(f"first job, which loads them: {with_speeds(lambda: expert.recommend(JOBS[0], shop=folder)):.1f} s")
        large_ms = job_ms(folder)
        against_enumeration(folder)
    print(f"a job: {large_ms:.0f} ms against {usual_ms:.0f} ms, {large_ms / usual_ms:.1f} times")


if __name__ == "__main__":
    main()
