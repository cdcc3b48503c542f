"""2,000 requests from eight clients on loopback: failures, times beside one warm job, and the server's memory.

python -m benchmarks.page_load [REQUESTS]
"""

import json
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

import httpx
import numpy as np
import psutil

import expert
from benchmarks.all_operations import jobs_of_all_operations
from benchmarks.serving import serving
from expert.files.shop import Shop
from expert.operations.jobs.resolving import resolve
from expert.web.part_form import EXAMPLE

CLIENTS, QUARTERS, SAMPLE, WARM_UP = 8, 4, 100, 1000
Job = dict[str, Any]


class Answered(NamedTuple):
    seconds: float
    status: int
    advice: object


def main(requests: int = 2000) -> None:
    """Every job is different. Half go to the API, and half to the page."""
    jobs = _sound_jobs(requests, seed=19)
    sample = jobs[: min(SAMPLE, requests // 2) * 2 : 2]
    with serving() as served, httpx.Client(base_url=served.address, timeout=120, trust_env=False) as client:
        ask = partial(_ask, client)
        with ThreadPoolExecutor(CLIENTS) as clients:
            list(clients.map(ask, enumerate(_sound_jobs(WARM_UP, seed=20))))
            print(
                f"Memory of the server and its workers, after {WARM_UP:,} jobs to fill their caches: "
                f"{_memory_mb(served.pid):.0f} MB"
            )
            answers: list[Answered] = []
            for quarter in np.array_split(np.arange(requests), QUARTERS):
                answers += clients.map(ask, ((int(number), jobs[number]) for number in quarter))
                print(f"  after {len(answers):,} requests: {_memory_mb(served.pid):.0f} MB", flush=True)
        failed = Counter(one.status for one in answers if one.status != 200)
        print(f"Failures: {failed.total()} of {len(answers):,}", dict(failed) or "")
        own = [json.loads(json.dumps(expert.recommend(job).to_dict())) for job in sample]
        same = sum(ours == theirs.advice for ours, theirs in zip(own, answers[::2], strict=False))
        print(f"The API's advice equals Python's on {same} of {len(own)} jobs")
        warm = [_timed(partial(expert.recommend, job)) for job in sample]
        report = partial(_report, warm_s=float(np.median(warm)))
        report("One warm job in Python", warm)
        report("API, one client", [ask((0, job)).seconds for job in sample])
        report("API, one client, while parts are planned", _beside_parts(client, sample))
        report("API, eight clients", [one.seconds for one in answers[::2]])
        report("Page, eight clients", [one.seconds for one in answers[1::2]])
        report("All, eight clients", [one.seconds for one in answers])
    print(f"{psutil.cpu_count()} cores, load average {psutil.getloadavg()[0]:.1f}")


def _sound_jobs(count: int, seed: int) -> list[Job]:
    """The sample has a few jobs that contradict themselves, and refusing those would be no failure."""
    jobs = []
    for job in jobs_of_all_operations(2 * count, seed):
        with suppress(expert.InputError):
            resolve(expert.Job(**job), Shop())
            jobs.append(job)
    return jobs[:count]


def _ask(client: httpx.Client, numbered: tuple[int, Job]) -> Answered:
    (number, job), start = numbered, time.perf_counter()
    try:
        if number % 2:
            typed = {
                key: ", ".join(map(str, value)) if isinstance(value, list) else value for key, value in job.items()
            }
            reply = client.get("/", params=typed)
        else:
            reply = client.post("/api/v1/recommend", json=job)
    except httpx.HTTPError:
        return Answered(time.perf_counter() - start, 0, None)
    kept = number < 2 * SAMPLE and not number % 2
    return Answered(time.perf_counter() - start, reply.status_code, reply.json() if kept else None)


def _beside_parts(client: httpx.Client, jobs: list[Job]) -> list[float]:
    """The times of jobs while another client asks for one new part after another."""
    done = threading.Event()

    def plan_parts() -> None:
        while not done.is_set():
            client.post("/part", data=EXAMPLE | {"name": str(time.time()), "show": "plan"}).raise_for_status()

    with ThreadPoolExecutor(1) as other:
        planning = other.submit(plan_parts)
        seconds = [_ask(client, (0, job)).seconds for job in jobs]
        done.set()
        planning.result()
    return seconds


def _timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def _memory_mb(pid: int) -> float:
    server = psutil.Process(pid)
    return float(sum(process.memory_info().rss for process in (server, *server.children(recursive=True))) / 1e6)


def _report(what: str, seconds: list[float], warm_s: float) -> None:
    median, high = np.percentile(seconds, [50, 95])
    times = f"{median / warm_s:.1f} and {high / warm_s:.1f} warm jobs"
    print(f"{what}: median {median * 1000:.0f} ms, 95th percentile {high * 1000:.0f} ms ({times})")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
