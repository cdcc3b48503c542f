"""Run the jobs of a batch on a Dask cluster. The workers need this version installed, and no files."""

import logging
import tempfile
import threading
import time
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from functools import lru_cache, partial
from itertools import islice
from pathlib import Path
from typing import Any

import expert
from expert.advice.workers import CHUNKS_AHEAD_PER_WORKER, chunks_of
from expert.batch.job import BatchSettings, JobResult, answer_job
from expert.errors import InputError, import_extra
from expert.files.shop import Shop, open_shop
from expert.files.writing import write_bytes
from expert.operations.jobs.batch_reading import ListedJob

CONNECT_SECONDS = 10
NO_WORKER_SECONDS = 60
_POLL_SECONDS = 2

# A Dask worker may run tasks on several threads, and the rule engine serves one job at a time.
_ONE_AT_A_TIME = threading.Lock()
# Each file's path inside the shop folder, and its content.
_ShopFiles = tuple[tuple[str, bytes], ...]


@contextmanager
def connected(address: str) -> Iterator[Any]:
    """Connect to the scheduler, wait for a worker, and check that all workers run this version."""
    distributed = import_extra("distributed", "cluster")
    # Dask logs a traceback for every failure that it also raises.
    for name in ("distributed", "distributed.client"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError, TypeError) as error:
        cause = f"cannot reach a Dask scheduler at {address[:100]!r} ({error}); expected one such as tcp://host:8786"
        raise InputError(cause, "scheduler") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=NO_WORKER_SECONDS)
            _check_versions(client)
        except TimeoutError:
            raise InputError(f"no worker joined it in {NO_WORKER_SECONDS} s", "scheduler") from None
        except OSError as error:
            raise InputError(f"lost the connection to the cluster ({error})", "scheduler") from None
        yield client


def on_cluster(
    client: Any, settings: BatchSettings, shop: Shop, jobs: Iterable[ListedJob]
) -> Generator[JobResult, None, None]:
    """Yield the results in order. Dask gives the jobs of a worker that dies to another."""
    distributed, chunks = import_extra("distributed", "cluster"), chunks_of(jobs)
    futures: deque[Any] = deque()
    paths = [Path(path) for path, _, _ in shop.stamp]
    files = [(path.relative_to(shop.folder or "").as_posix(), path.read_bytes()) for path in paths]
    try:
        # Made by a task and not scattered, so that the scheduler can make it again when its holder dies.
        packed = client.submit(partial(tuple, files), pure=False)
        while True:
            room = max(len(client.nthreads()), 1) * CHUNKS_AHEAD_PER_WORKER - len(futures)
            for chunk in islice(chunks, max(room, 0)):
                futures.append(client.submit(partial(_work, expert.__version__, settings, chunk), packed, pure=False))
            if not futures:
                return
            yield from _result(client, futures.popleft())
    except (OSError, CancelledError, distributed.KilledWorker, distributed.client.ClosedClientError) as error:
        reason = str(error).partition("\n")[0].rpartition("reason: ")[2][:200].rstrip(".")
        cause = f"the cluster failed ({reason}); the results so far are kept, so finish with --resume"
        raise InputError(cause, "scheduler") from None


def _result(client: Any, future: Any) -> list[JobResult]:
    last_worker = time.monotonic()
    while True:
        try:
            return list(future.result(timeout=_POLL_SECONDS))
        except TimeoutError:
            if client.nthreads():
                last_worker = time.monotonic()
            elif time.monotonic() - last_worker > NO_WORKER_SECONDS:
                raise OSError(f"it has had no worker for {NO_WORKER_SECONDS} s") from None


def _check_versions(client: Any) -> None:
    # A local function is pickled with its code, so it runs even on a worker that does not have this package.
    def installed() -> str:
        try:
            return str(__import__("expert").__version__)
        except (ImportError, AttributeError):
            return "none"

    for worker, version in sorted(client.run(installed, on_error="ignore").items()):
        _require_version(f"worker {worker}", version, expert.__version__)


def _require_version(who: str, found: str, wanted: str) -> None:
    if found != wanted:
        has = "does not have insert-expert" if found == "none" else f"has insert-expert {found}"
        raise InputError(f"{who} {has}; install version {wanted} on every worker", "scheduler")


def _work(version: str, settings: BatchSettings, jobs: list[ListedJob], files: _ShopFiles) -> list[JobResult]:
    """Run on a worker. It checks the version again, because it may have joined late."""
    _require_version("a worker", expert.__version__, version)
    with _ONE_AT_A_TIME:
        # A worker's own EXPERT_SHOP is ignored.
        shop = open_shop(_unpacked(files).name) if files else Shop()
        return [answer_job(settings, shop, listed) for listed in jobs]


@lru_cache(maxsize=1)
def _unpacked(files: _ShopFiles) -> tempfile.TemporaryDirectory[str]:
    """Write the shop to a temporary folder, which is deleted when another shop takes its place in the cache."""
    folder = tempfile.TemporaryDirectory(prefix="expert-shop-")
    for name, content in files:
        write_bytes(Path(folder.name, name), content)
    return folder
