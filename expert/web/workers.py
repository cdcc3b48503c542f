"""Worker processes that answer requests. A process, unlike a thread, can be stopped when it runs too long."""

import multiprocessing
import os
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from pathlib import Path
from queue import LifoQueue
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

from starlette.concurrency import run_in_threadpool

from expert.advice.workers import prepare_worker
from expert.errors import InputError
from expert.files.shop import Shop, open_shop

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")
WarmUp = Callable[[Shop], object]


class BusyError(Exception):
    """Too many requests are waiting already."""


class Pool:
    """A few workers with one queue. Jobs and parts each have a pool, so that a slow part holds up no job."""

    def __init__(
        self, folder: Path | None, warm_up: WarmUp, size: int, seconds: float, at_once: int, niceness: int = 0
    ) -> None:
        self._seconds, self._room = seconds, at_once
        self._workers = [_Worker(folder, warm_up, niceness) for _ in range(size)]
        # The worker that was used last is used next: it is warm, and the others start only under load.
        self._idle: LifoQueue[_Worker] = LifoQueue()
        for worker in self._workers:
            self._idle.put(worker)

    def start(self) -> None:
        """Start one worker ahead of the first request."""
        self._workers[-1].start()

    def stop(self) -> None:
        for worker in self._workers:
            worker.stop()

    async def run(
        self,
        task: Callable[Concatenate[Shop, Arguments], Answer],
        *arguments: Arguments.args,
        **keywords: Arguments.kwargs,
    ) -> Answer:
        """Run a task on the shop as it is now. An `InputError` of the task is raised here."""
        if not self._room:
            raise BusyError
        self._room -= 1
        try:
            return cast(Answer, await run_in_threadpool(self._ask, (task, arguments, keywords)))
        finally:
            self._room += 1

    def _ask(self, call: object) -> object:
        worker = self._idle.get()
        try:
            return worker.ask(call, self._seconds)
        finally:
            self._idle.put(worker)


class _Worker:
    def __init__(self, *set_up: object) -> None:
        self._set_up = set_up
        self._running: tuple[BaseProcess, Connection] | None = None
        self._warm = False

    def start(self) -> Connection:
        if self._running and not self._running[0].is_alive():
            self.stop()
        if not self._running:
            context = multiprocessing.get_context("spawn")
            ours, theirs = context.Pipe()
            process = context.Process(target=_work, args=(theirs, *self._set_up), daemon=True)
            process.start()
            theirs.close()
            self._running, self._warm = (process, ours), False
        return self._running[1]

    def stop(self) -> None:
        running, self._running = self._running, None
        if running:
            running[0].kill()
            running[0].join()

    def ask(self, call: object, seconds: float) -> object:
        pipe = self.start()
        try:
            # Loading the knowledge does not count against the request's time.
            self._warm = self._warm or pipe.recv()
            pipe.send(call)
            if not pipe.poll(seconds):
                self.stop()
                raise InputError(f"this takes more than the limit of {seconds:g} s; the command has no limit", "time")
            answer = pipe.recv()
        except (EOFError, OSError):
            self.stop()
            raise RuntimeError("a worker process ended before it answered") from None
        if isinstance(answer, Exception):
            raise answer
        return answer


def _work(pipe: Connection, folder: Path | None, warm_up: WarmUp, niceness: int) -> None:
    prepare_worker()
    if hasattr(os, "nice"):
        os.nice(niceness)
    # A fault in the shop's files is reported to the request that meets it.
    with suppress(InputError):
        warm_up(open_shop(folder))
    with suppress(EOFError, OSError):
        pipe.send(True)
        while True:
            pipe.send(_answer(folder, *pipe.recv()))


def _answer(folder: Path | None, task: Callable[..., object], arguments: Any, keywords: Any) -> object:
    try:
        return task(open_shop(folder), *arguments, **keywords)
    except InputError as error:
        return error
    except Exception:
        return RuntimeError(f"in a worker process:\n{traceback.format_exc()}")
