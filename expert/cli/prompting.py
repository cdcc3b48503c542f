"""Read a line: with editing and completion at a terminal, plainly from a pipe or a dumb console."""

import codecs
import io
import os
import sys
from collections.abc import Callable, Iterable
from typing import Any

from rich.console import RenderableType

from expert.cli.console import terminal
from expert.files import limits
from expert.files.headers import fold
from expert.files.safe_text import printable

_MARKS = {codecs.BOM_UTF8: "utf-8-sig", codecs.BOM_UTF16_LE: "utf-16"}

Suggest = Callable[[str], tuple[str, Iterable[str]]]
"""Takes the line so far; returns the part of it that is being completed, and the candidates."""


def matching(typed: str, candidates: Iterable[str]) -> list[str]:
    """The candidates that start as typed, whatever the case or spacing; if none do, those that contain it.

    >>> matching("cnmg12", ["CNMG 12 04 08", "DNMG 15 06 08"]), matching("lathe", ["cnc-lathe"])
    (['CNMG 12 04 08'], ['cnc-lathe'])
    """
    wanted, names = fold(typed), list(candidates)
    return [name for name in names if fold(name).startswith(wanted)] or [name for name in names if wanted in fold(name)]


class Prompter:
    """The input and output of a conversation. `ask` raises EOFError at the end of input."""

    def __init__(self) -> None:
        self.at_keyboard = sys.stdin is not None and sys.stdin.isatty()
        # With the results sent to a file, the person still has to see the questions.
        self._console = terminal(stderr=self.at_keyboard and not sys.stdout.isatty())
        editing = self.at_keyboard and sys.stdout.isatty() and os.environ.get("TERM") not in ("dumb", "unknown")
        self._editor = _Editor() if editing else None
        self._started = False

    def say(self, *parts: RenderableType) -> None:
        """Print a part of the conversation."""
        for part in parts:
            self._console.print(part)

    def say_unwrapped(self, text: str) -> None:
        """Print a line that must stay whole to be copied."""
        self._console.print(printable(text), soft_wrap=True)

    def ask(self, prompt: str, suggest: Suggest | None = None) -> str:
        """One line, with no control codes and no space around it."""
        line = self._editor.read(prompt, suggest) if self._editor else self._read_plainly(prompt)
        return printable(line).strip()

    def _read_plainly(self, prompt: str) -> str:
        stream, line = self._console.file, ""
        print(prompt, end="", file=stream, flush=True)
        try:
            self._start_reading()
            line = rest = sys.stdin.readline(limits.VALUE_CHARACTERS + 1) if sys.stdin else ""
            while len(rest) > limits.VALUE_CHARACTERS and not rest.endswith("\n"):
                rest = sys.stdin.readline(limits.VALUE_CHARACTERS + 1)
        finally:
            # A pipe does not echo, and without the answers the output would not read as a conversation.
            if not (self.at_keyboard and line):
                print(printable(line).strip()[:200], file=stream)
        if not line:
            raise EOFError
        return line

    def _start_reading(self) -> None:
        """A file of answers from Windows may open with a mark that names its encoding."""
        if not self._started and isinstance(sys.stdin, io.TextIOWrapper):
            piped = sys.stdin.buffer
            start = piped.peek(3) if isinstance(piped, io.BufferedReader) and not self.at_keyboard else b""
            marked = next((name for mark, name in _MARKS.items() if start.startswith(mark)), None)
            sys.stdin.reconfigure(encoding=marked, errors="replace")
        self._started = True


class _Editor:
    """prompt_toolkit, which edits and completes on Windows too, where Python has no readline."""

    def __init__(self) -> None:
        from prompt_toolkit import PromptSession
        from prompt_toolkit.completion import Completer, Completion
        from prompt_toolkit.output import ColorDepth, create_output
        from prompt_toolkit.shortcuts import CompleteStyle

        editor = self

        class Suggestions(Completer):
            def get_completions(self, document: Any, complete_event: Any) -> list[Completion]:
                typed, candidates = editor._suggest(document.text_before_cursor) if editor._suggest else ("", ())
                return [Completion(name, -len(typed)) for name in matching(typed, candidates)]

        output = create_output()
        # Asking where the cursor is stalls on a serial console, and nothing here needs to know.
        output.enable_cpr = False  # type: ignore[attr-defined]
        self._suggest: Suggest | None = None
        self._session: PromptSession[str] = PromptSession(
            completer=Suggestions(),
            complete_style=CompleteStyle.READLINE_LIKE,
            color_depth=ColorDepth.MONOCHROME,
            output=output,
        )

    def read(self, prompt: str, suggest: Suggest | None) -> str:
        self._suggest = suggest
        return self._session.prompt(prompt)
