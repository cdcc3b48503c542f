"""How well the advice agrees with what the makers publish.

Measures the share of first plans that are known to be sold, which makers win when all compete, and our speed against
Kyocera's and Sumitomo's recommended points. Those are read from ../shared.
"""

import argparse
import csv
from collections import Counter, defaultdict
from pathlib import Path
from statistics import median
from typing import Any

import expert
from benchmarks.jobs import ordinary_jobs
from expert.catalog.loading import load_catalog
from expert.files.shop import Shop
from expert.networks.loading import load_networks

TABLE = Path(__file__).resolve().parents[2] / "shared/data/makers/kyocera_sumitomo_conditions.csv"
# The table names kinds of material, so each gets a usual alloy.
MATERIALS = {
    "grey cast iron": "GG25",
    "nodular cast iron": "GGG50",
    "copper alloy, aluminium (Si<=10%)": "6061",
    "titanium alloy": "Ti-6Al-4V",
    "stainless steel": "304",
    "mild steel (SS400)": "SS400",
    "carbon/alloy steel (S45C, SCM435)": "1045",
    "hard steel/alloy steel": "42CrMo4",
}


def job_of(point: dict[str, str]) -> dict[str, Any]:
    """One pass at a recommended depth and feed, in the maker's grade. The speed is left free."""
    small, ap_mm = point["insert_style"].startswith("positive"), float(point["ap_rec"])
    body = ("CCGW 09 T3" if point["chipbreaker"] == "none" else "CCGT 09 T3") if small else "CNMG 12 04"
    breaker = "" if point["chipbreaker"] in ("none", "Standard") else f"-{point['chipbreaker'].partition(';')[0]}"
    nose = round(10 * float(point["re_mm"] or 0.8))
    diameter_mm = 14 if small else 80
    return {
        "material": MATERIALS[point["material"]],
        **({"hardness": "260 HB"} if point["hb"] == "<=300" else {}),
        "operation": "finishing" if ap_mm <= 1 else "medium",
        "start_diameter": diameter_mm,
        "final_diameter": diameter_mm - 2 * ap_mm,
        "length": diameter_mm,
        "cut": point["cut"] or "continuous",
        "power": 30,
        "inserts": [f"{body} {nose:02}{breaker} {point['grade']}"],
        "ap": ap_mm,
        "fn": float(point["fn_rec"]),
    }


def recommended_points(table: Path) -> list[dict[str, str]]:
    with table.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _published(count: int) -> None:
    jobs, sold, holders = Counter[str](), Counter[str](), Counter[bool]()
    for job in ordinary_jobs(count, 1):
        advice = expert.recommend(job, top=1)
        for plan in advice.plans:
            group = advice.job.material.iso_group
            jobs[group] += 1
            sold[group] += all("grade" not in step.insert.derived for step in plan.steps)
            holders.update(" for " not in step.toolholder.code for step in plan.steps if step.toolholder)
    by_group = ", ".join(f"{group} {sold[group] / jobs[group]:.0%}" for group in sorted(jobs))
    print(f"First plans with every code published in its grade: {sold.total()} of {jobs.total()} ({by_group})")
    print(f"Steps with a listed holder: {holders[True]} of {holders.total()}")


def _winners(count: int) -> None:
    plans = (expert.recommend(job | {"makers": "all"}, top=1).plans for job in ordinary_jobs(count, 2))
    makers = Counter(found[0].steps[0].insert.maker for found in plans if found)
    print("First tool with makers: all:", ", ".join(f"{maker} {wins}" for maker, wins in makers.most_common()))


def _speeds() -> None:
    speeds = load_catalog(Shop()).tables["speeds"]
    tabled = set(zip(speeds["grade"].tolist(), speeds["iso_group"].tolist(), strict=True))
    ratios, grades = defaultdict(list), defaultdict(set)
    for point in recommended_points(TABLE):
        if not (plans := expert.recommend(job_of(point), top=1).plans):
            print(f"No plan for {point['grade']} in {point['material']}, {point['operation']}")
            continue
        key = point["iso_group"], (point["grade"], point["iso_group"]) in tabled
        ratios[key].append(plans[0].steps[0].passes[0].vc_m_min / float(point["vc_rec"]))
        grades[key].add(point["grade"])
    for key, found in sorted(ratios.items()):
        basis = "their speeds are in our tables" if key[1] else "estimated by the general network"
        names = " ".join(sorted(grades[key]))
        print(f"ISO {key[0]}: our speed is {median(found):.2f} of {len(found)} recommended ones ({names}; {basis})")


def _speeds_unseen() -> None:
    """The general network's answers for the same grades while they were held out. Rows for small work are left out."""
    networks = load_networks(Shop())
    rows, accuracy = [row for row in networks.data.speeds if not row.grade.positive], networks.weights.grade_accuracy
    ratios = defaultdict(list)
    for unit, ratio in zip(accuracy.unit, accuracy.held_out / accuracy.published, strict=True) if accuracy else ():
        if rows[unit].grade.maker in ("Kyocera", "Sumitomo") and ratio > 0:
            ratios[rows[unit].grade.iso_group].append(ratio)
    print("With each grade held out:", ", ".join(f"{group} {median(found):.2f}" for group, found in ratios.items()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=300)
    count = parser.parse_args().jobs
    _published(count)
    _winners(count // 3)
    if TABLE.is_file():
        _speeds()
        _speeds_unseen()
    else:
        print("skipped: the makers' table in ../shared is not here")


if __name__ == "__main__":
    main()
