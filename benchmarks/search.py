"""How near the genetic search comes to the exhaustive one, with its generations and without."""

import argparse
from typing import Any
from unittest.mock import patch

import expert
from benchmarks.jobs import ordinary_jobs, varied_jobs

NEAR = 0.005


def first_score(job: dict[str, Any], search: str) -> float:
    plans = expert.recommend(job, search=search).plans
    return plans[0].score if plans else 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--makers", help="for example: all")
    options = parser.parse_args()
    for title, draw in (("Ordinary", ordinary_jobs), ("Varied", varied_jobs)):
        jobs = [job | {"makers": options.makers} for job in draw(options.jobs, options.seed)]
        solved = [(job, best) for job in jobs if (best := first_score(job, "exhaustive"))]
        gaps = {"genetic search": [1 - first_score(job, "ga") / best for job, best in solved]}
        with patch("expert.search.genetic.GENERATIONS", 0):
            gaps["no generations"] = [1 - first_score(job, "ga") / best for job, best in solved]
        for name, short in gaps.items():
            near = sum(gap <= NEAR for gap in short) / len(short)
            print(
                f"{title}, {name}: {near:.1%} of {len(short)} jobs within {NEAR:.1%}; at worst {max(short):.1%} short"
            )


if __name__ == "__main__":
    main()
