"""The time to choose a kit for many jobs, and what it costs over a free choice."""

import argparse
import time

from benchmarks.advice import FEATURES
from benchmarks.jobs import ordinary_jobs
from expert.batch.kit import choose_kit
from expert.files.shop import Shop
from expert.operations.jobs.batch_reading import ListedJob
from expert.operations.jobs.entries import read_entries


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=200)
    parser.add_argument("--tools", type=int, default=10)
    options = parser.parse_args()
    jobs = enumerate(ordinary_jobs(options.jobs, 0, FEATURES), 1)
    listed = [ListedJob(f"job {number}", entries=read_entries(job)) for number, job in jobs]
    started = time.process_time()
    kit = choose_kit(listed, options.tools, Shop(), with_curve=True)
    print(f"{kit.jobs} jobs in {time.process_time() - started:.1f} s, with the estimates for {len(kit.curve)} sizes")
    extra = kit.cost / kit.cost_unrestricted - 1
    print(f"{len(kit.inserts)} inserts: {len(kit.unplanned)} jobs have no plan, and the rest cost {extra:.1%} more")


if __name__ == "__main__":
    main()
