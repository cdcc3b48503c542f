"""Run the loop on a stream of windows, giving one line of the log for each decision."""

import io
import queue
import threading
from collections.abc import Callable, Iterator
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, TextIO

import numpy as np

from expert.adaptive.control.control_file import Control
from expert.adaptive.control.loop import Loop, MachineState
from expert.adaptive.control.modes import warm_up
from expert.adaptive.control.windows import SignalWindow, file_windows, parse_window
from expert.adaptive.signals.bands import MIN_SAMPLES, band_rms
from expert.adaptive.signals.faults import Fault
from expert.adaptive.wear.model import WearModel
from expert.errors import InputError
from expert.files import limits
from expert.files.decoding import as_text, open_binary

LINE_CHARACTERS = 20 * limits.MEGABYTE
_JSON_SUFFIXES = (".jsonl", ".ndjson", ".json")
_LINES_WAITING = 16


def run(
    control: Control,
    source: Path | TextIO,
    wear_model: Path | None = None,
    read_machine: Callable[[], MachineState] | None = None,
    seed: int = 0,
) -> Iterator[dict[str, Any]]:
    """Yield a log entry for each window of a file or live stream, and one for each time-out of a live stream."""
    cut, model_path = control.cut, wear_model or control.wear_model
    if cut.planned is None:
        cause = "give the job's vc and fn as the program has them: overrides are relative to them"
        raise InputError(cause, "fn", control.path)
    model = WearModel.load(model_path) if model_path else None
    loop, timeout_s = Loop(cut, cut.planned, model, seed), 60 * cut.settings.stale_after
    warm_up()
    if model and model.sensor:
        band_rms(np.zeros(MIN_SAMPLES))
    if cut.mode == "desirability":
        # One window a pass is all that this mode expects.
        timeout_s += 60 * (float(cut.step_min(*cut.low)) + cut.settings.setup_time + cut.settings.idle_time)
    windows = _from_file(source, model) if isinstance(source, Path) else _live(source, model, timeout_s)
    for window in windows:
        actual = read_machine() if read_machine else None
        decision = loop.decide(window, actual) if window else loop.decide_on_timeout(timeout_s, actual)
        stamp, time_s = datetime.now(UTC).isoformat(timespec="milliseconds"), round(60 * loop.cutting_min, 3)
        entry = {"format": 1, "timestamp": stamp, "edge": loop.edge, "time_s": time_s, **decision.to_dict()}
        yield entry | ({"machine": {key: at for key, at in vars(actual).items() if key != "fault"}} if actual else {})


def _from_file(path: Path, model: WearModel | None) -> Iterator[SignalWindow]:
    if path.suffix.lower() not in _JSON_SUFFIXES:
        yield from file_windows(path, model)
        return
    with open_binary(path, limits.STREAMED_TABLE_BYTES) as stream, as_text(stream, str(path)) as text:
        yield from _parsed_lines(text, str(path), model)


def _live(stream: TextIO, model: WearModel | None, timeout_s: float) -> Iterator[SignalWindow | None]:
    """Yield windows as they come, and None on a time-out. A thread is the only portable way to wait on a pipe."""
    waiting: queue.Queue[SignalWindow | Exception] = queue.Queue(_LINES_WAITING)

    def read() -> None:
        try:
            for window in _parsed_lines(_own_reader(stream), "standard input", model):
                waiting.put(window)
            waiting.put(EOFError())
        except Exception as error:
            waiting.put(error)

    threading.Thread(target=read, daemon=True).start()
    while True:
        try:
            arrived = waiting.get(timeout=timeout_s)
        except queue.Empty:
            yield None
            continue
        if isinstance(arrived, EOFError):
            return
        if isinstance(arrived, Exception):
            raise arrived
        yield arrived


def _own_reader(stream: TextIO) -> TextIO:
    """Open a separate reader: Python aborts at exit if a thread still holds the lock of sys.stdin."""
    try:
        return open(stream.fileno(), encoding="utf-8", errors="replace", closefd=False)
    except io.UnsupportedOperation:
        return stream


def _parsed_lines(stream: TextIO, name: str, model: WearModel | None) -> Iterator[SignalWindow]:
    for number, line in enumerate(iter(lambda: stream.readline(LINE_CHARACTERS), ""), 1):
        if len(line) == LINE_CHARACTERS and not line.endswith("\n"):
            cause = f"the line is above {LINE_CHARACTERS:,} characters"
            yield SignalWindow(fault=Fault("missing", f"{name}:{number}: {cause}"))
            while (rest := stream.readline(LINE_CHARACTERS)) and not rest.endswith("\n"):
                pass
        elif line := line.lstrip("\ufeff").strip():
            yield parse_window(line, f"{name}:{number}", model)
