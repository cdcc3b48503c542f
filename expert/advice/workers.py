"""One task over many items on this machine's cores, with the answers in order and few of them held at once."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from itertools import islice
from typing import TypeVar

from threadpoolctl import threadpool_limits

from expert.errors import InputError

Item = TypeVar("Item")
Answer = TypeVar("Answer")

CHUNK = 4
CHUNKS_AHEAD_PER_WORKER = 4
# A worker can take as long to start as this many jobs take to run.
_LEAST_ITEMS_PER_WORKER = 16
_MOST_ON_WINDOWS = 61
_MOST_RESTARTS = 3


def worker_count(asked: int | None, items: int) -> int:
    """As many as asked for, or else as many cores as this process may use and the work can keep busy."""
    if asked is None and items >= 2 * _LEAST_ITEMS_PER_WORKER:
        from joblib import cpu_count

        asked = min(cpu_count(), items // _LEAST_ITEMS_PER_WORKER)
    return max(1, min(asked or 1, -(-items // CHUNK), _MOST_ON_WINDOWS if os.name == "nt" else items))


def chunks_of(items: Iterable[Item]) -> Iterator[list[Item]]:
    rest = iter(items)
    return iter(lambda: list(islice(rest, CHUNK)), [])


def in_order(task: Callable[[Item], Answer], items: Iterable[Item], workers: int) -> Generator[Answer, None, None]:
    """The task's answer to each item. If a worker is killed, its items are done again by a new one."""
    if workers == 1:
        with threadpool_limits(1):
            yield from map(task, items)
        return
    chunks, restarts, pool = chunks_of(items), 0, _start(workers)
    waiting: deque[list[Item]] = deque()
    futures: deque[Future[list[Answer]]] = deque()
    try:
        while True:
            waiting.extend(islice(chunks, workers * CHUNKS_AHEAD_PER_WORKER - len(waiting)))
            if not waiting:
                return
            try:
                futures.extend([pool.submit(_each, task, chunk) for chunk in islice(waiting, len(futures), None)])
                answers = futures.popleft().result()
            except BrokenExecutor:
                if (restarts := restarts + 1) > _MOST_RESTARTS:
                    raise InputError(
                        "the worker processes keep dying; if memory is short, use fewer", "workers"
                    ) from None
                pool.shutdown()
                pool = _start(workers)
                futures.clear()
                continue
            waiting.popleft()
            restarts = 0
            yield from answers
    finally:
        pool.shutdown(cancel_futures=True)


def _start(workers: int) -> ProcessPoolExecutor:
    # A forked worker begins with the knowledge loaded. That is safe only on Linux, and with no other thread.
    forks = sys.platform == "linux" and threading.active_count() == 1
    return ProcessPoolExecutor(workers, multiprocessing.get_context("fork" if forks else "spawn"), prepare_worker)


def prepare_worker() -> None:
    """Make a worker process leave Ctrl+C to its parent, end with it, and use one thread."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    import numpy  # noqa: F401  (its threads can be limited only once it is loaded)

    threadpool_limits(1)


def _end_with_parent() -> None:
    """A parent that is killed cannot stop its workers."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _each(task: Callable[[Item], Answer], chunk: list[Item]) -> list[Answer]:
    return [task(item) for item in chunk]
