"""Batches as a user runs them: time and memory against size, two workers against one, and every trace replayed."""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from benchmarks.jobs import ordinary_jobs
from expert.files.writing import write_csv

FEATURES = ("external", "facing", "boring", "profiling")
GROWTH = 10


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_mb: float
    output: str


def run(folder: Path, *arguments: str) -> Run:
    """One command from a cold start. Memory is that of the process and its workers together, sampled each second."""
    start, peak, output = time.perf_counter(), 0, folder / "output.txt"
    with output.open("wb") as file:
        process = subprocess.Popen([sys.executable, "-m", "expert", *arguments], stdout=file)
        while process.poll() is None:
            with suppress(psutil.Error):
                parent = psutil.Process(process.pid)
                peak = max(peak, sum(one.memory_info().rss for one in (parent, *parent.children(recursive=True))))
            with suppress(subprocess.TimeoutExpired):
                process.wait(1)
    if process.returncode not in (0, 1):
        sys.exit(f"expert {arguments[0]} ended with status {process.returncode}")
    return Run(time.perf_counter() - start, peak / 1e6, output.read_text())


def batch(folder: Path, count: int, workers: int, *flags: str) -> Run:
    """Run the table of `count` jobs, and print what it took."""
    table, out = folder / f"jobs-{count}.csv", folder / f"results-{count}-{workers}.jsonl"
    done = run(folder, "batch", str(table), "--out", str(out), "--workers", str(workers), "--overwrite", *flags)
    print(f"{count:,} jobs, {workers} worker(s){', traced' * bool(flags)}: {done.seconds:.1f} s, {done.peak_mb:.0f} MB")
    return done


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1000, help=f"the small batch; the large is {GROWTH} times that")
    count = parser.parse_args().jobs
    jobs = ordinary_jobs(count, 0, FEATURES)
    headers = list(dict.fromkeys(key for job in jobs for key in job))
    with tempfile.TemporaryDirectory() as name:
        folder, rows = Path(name), [[job.get(key) for key in headers] for job in jobs]
        # The large batch repeats the small one, so that they differ in nothing but size.
        for times in (1, GROWTH):
            write_csv(folder / f"jobs-{count * times}.csv", headers, rows * times)
        one, two = batch(folder, count, 1), batch(folder, count, 2)
        same = len({(folder / f"results-{count}-{workers}.jsonl").read_bytes() for workers in (1, 2)}) == 1
        large = batch(folder, count * GROWTH, 2)
        batch(folder, count, 2, "--traces", str(folder / "traces"))
        replays = json.loads(run(folder, "replay", str(folder / "traces"), "--json").output)
    print(f"Time a job, large over small: {large.seconds / GROWTH / two.seconds:.2f}")
    print(f"Peak memory, large over small: {large.peak_mb / two.peak_mb:.2f}")
    print(f"Two workers against one: {one.seconds / two.seconds:.2f} times as fast")
    print(f"Results of one worker and of two: {'the same bytes' if same else 'DIFFERENT'}")
    print(f"Traces that replay: {sum(replay['verdict'] == 'same' for replay in replays):,} of {count:,}")


if __name__ == "__main__":
    main()
