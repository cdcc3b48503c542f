"""The jobs of a batch on a Dask cluster. The workers need this version installed, and no files."""

import hashlib
import logging
import tempfile
import threading
import time
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

import expert
from expert.advice.workers import CHUNKS_AHEAD_PER_WORKER, chunks_of
from expert.batch.job import BatchSettings, JobResult, answer_job
from expert.errors import InputError, import_extra
from expert.files.shop import Shop, open_shop
from expert.jobs.batch_reading import ListedJob

CONNECT_SECONDS = 10
NO_WORKER_SECONDS = 60
_LOOK_SECONDS = 2

# A Dask worker may run tasks on several threads, and the rule engine serves one job at a time.
_ONE_AT_A_TIME = threading.Lock()
_unpacked: dict[str, tuple[Shop, "tempfile.TemporaryDirectory[str]"]] = {}


@dataclass(frozen=True)
class _Parcel:
    """The shop's files, by their paths inside its folder."""

    digest: str
    files: dict[str, bytes]


@dataclass(frozen=True)
class _Task:
    version: str
    order: BatchSettings
    jobs: list[ListedJob]


@contextmanager
def connected(address: str) -> Iterator[Any]:
    """A client of the scheduler, once it has workers and all of them run this version."""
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
            raise InputError(f"lost touch with the cluster ({error})", "scheduler") from None
        yield client


def on_cluster(
    client: Any, order: BatchSettings, shop: Shop, jobs: Iterable[ListedJob]
) -> Generator[JobResult, None, None]:
    """The answers in order. Dask gives the jobs of a worker that dies to another."""
    distributed, chunks = import_extra("distributed", "cluster"), chunks_of(jobs)
    futures: deque[Any] = deque()
    try:
        # Made by a task and not scattered, so that the scheduler can make it again when its holder dies.
        parcel = client.submit(_as_it_is, _packed(shop), pure=False)
        while True:
            room = max(len(client.nthreads()), 1) * CHUNKS_AHEAD_PER_WORKER - len(futures)
            for chunk in islice(chunks, max(room, 0)):
                futures.append(client.submit(_work, parcel, _Task(expert.__version__, order, chunk), pure=False))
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
            return list(future.result(timeout=_LOOK_SECONDS))
        except TimeoutError:
            if client.nthreads():
                last_worker = time.monotonic()
            elif time.monotonic() - last_worker > NO_WORKER_SECONDS:
                raise OSError(f"it has had no worker for {NO_WORKER_SECONDS} s") from None


def _check_versions(client: Any) -> None:
    # A local function travels whole, so it runs even on a worker that does not have this package.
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


def _packed(shop: Shop) -> _Parcel:
    paths = [Path(path) for path, _, _ in shop.stamp]
    files = {path.relative_to(shop.folder or "").as_posix(): path.read_bytes() for path in paths}
    listing = repr([(name, hashlib.sha256(content).hexdigest()) for name, content in files.items()])
    return _Parcel(hashlib.sha256(listing.encode()).hexdigest(), files)


def _as_it_is(parcel: _Parcel) -> _Parcel:
    return parcel


def _work(parcel: _Parcel, task: _Task) -> list[JobResult]:
    """On a worker, which may have joined after the versions were checked."""
    _require_version("a worker", expert.__version__, task.version)
    with _ONE_AT_A_TIME:
        shop = _shop_of(parcel)
        return [answer_job(task.order, shop, listed) for listed in task.jobs]


def _shop_of(parcel: _Parcel) -> Shop:
    """Only the latest shop is kept on disk. A worker's own EXPERT_SHOP plays no part."""
    if not parcel.files:
        return Shop()
    if parcel.digest not in _unpacked:
        while _unpacked:
            _unpacked.popitem()[1][1].cleanup()
        folder = tempfile.TemporaryDirectory(prefix="expert-shop-")
        for name, content in parcel.files.items():
            path = Path(folder.name, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        _unpacked[parcel.digest] = open_shop(folder.name), folder
    return _unpacked[parcel.digest][0]
