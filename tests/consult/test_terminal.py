"""The real program, through a pseudo-terminal and through real pipes."""

import io
import os
import re
import subprocess
import sys

import pytest

pexpect = pytest.importorskip("pexpect")
needs_pty = pytest.mark.skipif(not hasattr(pexpect, "spawn"), reason="this system has no pseudo-terminals")

COMMAND = [sys.executable, "-m", "expert", "consult"]
COLOUR = re.compile(r"\x1b\[(?:\d+;)*(?:3[0-8]|9[0-7])(?:;\d+)*m")
CONTROL = re.compile(r"\x1b\[[\d;?]*[A-Za-z]")


@pytest.fixture
def environment(root):
    kept = {name: value for name, value in os.environ.items() if name not in ("COLUMNS", "NO_COLOR", "FORCE_COLOR")}
    return kept | {"TERM": "xterm", "PYTHONPATH": str(root)}


class Screen:
    def __init__(self, folder, environment):
        options = {"env": environment, "cwd": folder, "dimensions": (24, 80), "timeout": 60, "encoding": "latin-1"}
        self.child = pexpect.spawn(COMMAND[0], COMMAND[1:], **options)
        self.child.logfile_read = self.log = io.StringIO()

    def type(self, awaited, keys):
        self.child.expect(awaited)
        self.child.send(keys)

    def answer(self, answers):
        for awaited, text in zip(
            ("Material", "What is", "Diameter", "Finished", "Length", "Finish:", r"Machine \["), answers, strict=False
        ):
            self.type(awaited, f"{text}\r")

    def end(self):
        self.child.expect(pexpect.EOF)
        self.child.close()
        assert "Traceback" not in self.log.getvalue()
        return self.child.exitstatus, self.log.getvalue()


@needs_pty
def test_a_conversation_with_completion_and_editing(tmp_path, environment):
    screen = Screen(tmp_path, environment)
    screen.type("Material", "inconel 7\t")
    screen.type("Inconel 718", "\x15mild s\t")
    screen.type("teel", "\r")
    screen.type("What is", "fa\t")
    screen.type("cing", "\r")
    screen.type("Outer diameter", "8x\x7f0\r")
    screen.type("Inner diameter", "90\r")
    screen.type("Expected a size below", "back\r")
    screen.type(r"\[80 mm\]", "\r")
    screen.type("Inner diameter", "\r")
    screen.type("Stock to take", "2\r")
    screen.type("Finish:", "?\r")
    screen.type("limits the feed", "\r")
    screen.type(r"Machine \[", "\r")
    screen.type("(?s)Next: .*>", "comp\t")
    screen.type("are", "\r")
    screen.type("(?s)Against plan 1.*>", "save face\r")
    screen.type("(?s)Saved.*>", "\x04")
    status, output = screen.end()
    assert status == 0 and "facing, 80 to 0 mm" in output and COLOUR.search(output)
    assert "material: mild steel" in (tmp_path / "face.yaml").read_text()


@needs_pty
def test_no_colour_and_80_columns_on_an_ascii_console(tmp_path, environment, shaft):
    screen = Screen(tmp_path, environment | {"NO_COLOR": "1", "PYTHONIOENCODING": "ascii", "LC_ALL": "C"})
    screen.answer(shaft)
    screen.type("(?s)Next: .*>", "length x\r")
    screen.type("(?s)xpected.*>", "name B\xfcchse\r")
    screen.type("(?s)What changed.*>", "compare\r")
    screen.type("(?s)Against plan 1.*>", "\x03")
    status, output = screen.end()
    assert status == 130 and output.isascii() and not COLOUR.search(output)
    results = CONTROL.sub("", output[output.index("Plan 1") :])
    assert max(len(line) for line in results.splitlines() if not line.startswith(">")) <= 80 and "???" not in results


@needs_pty
@pytest.mark.parametrize(("term", "key", "expected"), [("xterm", "\x03", 130), ("dumb", "\x04", 0)])
def test_leaving_in_the_middle(tmp_path, environment, term, key, expected):
    screen = Screen(tmp_path, environment | {"TERM": term})
    screen.answer(["4140"])
    screen.type("What is", key)
    status, output = screen.end()
    assert status == expected and (term != "dumb" or "\x1b" not in output)


def test_answers_from_a_windows_file_on_a_console_that_is_not_utf8(tmp_path, environment):
    answers = b"\xef\xbb\xbf4140\r\n\r\n50\r\n\x81\xff\r\n40\r\n60\r\n1.6\r\n\r\ncompare"
    environment |= {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(COMMAND, input=answers, capture_output=True, cwd=tmp_path, env=environment, timeout=120)
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"50 to 40 mm, 60 mm long" in done.stdout and b"Against plan 1" in done.stdout
