"""Wrong flags, lost streams and full disks: one line, a telling exit status, and no file spoilt."""

import os
import subprocess
import sys

import pytest

posix_only = pytest.mark.skipif(os.name == "nt", reason="the mishap is staged with POSIX calls")
EXPERT = [sys.executable, "-m", "expert"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("rules chek", "Did you mean 'check'"),
        ("rules list --onw", "See `expert rules list --help`"),
        ("batch jobs.csv", "--out"),
        ("explain a.json --plan x", "--plan"),
        ("catalog list --nose-radius big", "nose-radius: expected"),
        ("--verison", "--version"),
    ],
)
def test_a_wrong_flag_is_told_like_any_bad_input(cli, line, words):
    outcome = cli(*line.split())
    assert (outcome.status, outcome.out) == (2, "")
    [message] = outcome.err.splitlines()
    assert message.startswith("error: ")
    assert words in message


@posix_only
@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_a_closed_pipe_is_not_taken_for_a_failed_check(flags):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*EXPERT, "rules", "list", *flags], stdout=writing, stderr=subprocess.PIPE, check=False)
    os.close(writing)
    assert done.returncode == 141
    assert done.stderr == b""


@posix_only
def test_a_command_runs_with_no_standard_output():
    done = subprocess.run(
        [*EXPERT, "rules", "schema"], preexec_fn=lambda: os.close(1), capture_output=True, check=False
    )
    assert (done.returncode, done.stderr) == (0, b"")


def with_room_for(most_bytes, *arguments):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, most_bytes))

    command = [*EXPERT, *map(str, arguments)]
    return subprocess.run(command, preexec_fn=limit, capture_output=True, text=True, check=False)


@posix_only
def test_a_workbook_on_a_full_disk_gives_one_line_and_can_be_resumed(cli, root, tmp_path):
    arguments = ["batch", root / "examples/batch.csv", "--out", tmp_path / "r.xlsx", "--workers", 1]
    done = with_room_for(6000, *arguments)
    assert (done.returncode, done.stderr) == (
        2,
        f"error: {tmp_path / 'r.xlsx'}: cannot write the file: File too large\n",
    )
    assert not (tmp_path / "r.xlsx").exists()
    assert cli(*arguments, "--resume").status == 0


@posix_only
def test_an_import_on_a_full_disk_names_the_real_file_and_leaves_none(tmp_path):
    (tmp_path / "acme.csv").write_text("code,grade\nCNMG120416-PM,4325\n")
    done = with_room_for(50, "catalog", "import", tmp_path / "acme.csv", "--shop", tmp_path / "shop")
    assert f"{tmp_path / 'shop/catalogs/inserts-acme.csv'}: cannot write" in done.stderr
    assert not [path for path in (tmp_path / "shop").rglob("*") if path.is_file()]


def test_training_is_not_begun_if_its_weights_cannot_be_written(cli, tmp_path):
    (tmp_path / "catalogs").write_text("a file in the folder's place")
    outcome = cli("networks", "train", "--shop", tmp_path)
    assert outcome.status == 2
    assert outcome.err.startswith(f"error: {tmp_path / 'catalogs/networks.json'}: cannot write")
