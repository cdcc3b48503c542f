import json
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import psutil
import pytest

from expert.batch import job as batch_job
from expert.batch.checkpoint import open_ledger


def rows_in(name):
    return Path(name).read_bytes().count(b"\n") if Path(name).exists() else 0


def ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.fixture
def stopped(cli, table, monkeypatch):
    """Run a batch of four jobs, with Ctrl-C at the third."""

    def run(out):
        def consult(job, *rest):
            if job.name == "part 2":
                raise KeyboardInterrupt
            return real(job, *rest)

        real = batch_job.run_pipeline
        with monkeypatch.context() as patch:
            patch.setattr(batch_job, "run_pipeline", consult)
            outcome = cli("batch", table(4), "--out", out)
        assert outcome.status == 130 and "--resume" in outcome.err

    return run


def test_a_batch_outlives_a_worker_and_resumes_after_a_kill(cli, table, wait_until):
    cli("batch", table(1), "--out", "warm.csv")  # so that the second batch below starts while the first still runs
    arguments = ["batch", table(64), "--out", "r.jsonl", "--traces", "traces", "--top", "1"]
    with subprocess.Popen([sys.executable, "-m", "expert", *arguments, "--workers", "2"]) as batch:
        try:
            wait_until(lambda: rows_in("r.jsonl"))
            children = psutil.Process(batch.pid).children(recursive=True)
            next(child for child in children if "resource_tracker" not in " ".join(child.cmdline())).kill()
            assert "another batch is writing" in cli(*arguments, "--resume").err
            wait_until(lambda: rows_in("r.jsonl") >= 21)
            children += psutil.Process(batch.pid).children(recursive=True)
        finally:
            batch.kill()
    wait_until(lambda: all(map(ended, children)))
    kept = Path("r.jsonl").read_bytes()
    assert rows_in("r.jsonl") < 64
    outcome = cli(*arguments, "--resume", "--workers", 1)
    assert outcome.status == 0 and "64 jobs: 64 ok" in outcome.out and Path("r.jsonl").read_bytes().startswith(kept)
    results = [json.loads(line) for line in Path("r.jsonl").read_text().splitlines()]
    assert [one["name"] for one in results] == [f"part {n}" for n in range(64)]
    assert sorted(path.name for path in Path("traces").iterdir()) == [one["trace"] for one in results]


@pytest.mark.parametrize("out", ["r.csv", "r.jsonl"])
def test_files_cut_anywhere_resume_to_the_same_bytes(cli, table, out):
    summary = cli("batch", table(3), "--out", out).out
    results, ledger = Path(out), Path(f".{out}.ledger")
    whole, entries = results.read_bytes(), ledger.read_bytes()
    but_last = whole[: whole.rindex(b"\n", 0, -1) + 1]
    cuts = [(whole, entries), (whole[:-9], entries), (but_last, entries), (whole, entries[:-9]), (whole[:5], entries)]
    for rows, recorded in [*cuts, (whole[:-50] + bytes(50), entries)]:
        results.write_bytes(rows), ledger.write_bytes(recorded)
        assert cli("batch", "jobs.csv", "--out", out, "--resume").out == summary
        assert (results.read_bytes(), ledger.read_bytes()) == (whole, entries)


def test_a_workbook_resumes_and_then_has_nothing_left_to_do(cli, stopped):
    stopped("r.xlsx")
    assert "results here already" in cli("batch", "jobs.csv", "--out", "r.xlsx").err
    first = cli("batch", "jobs.csv", "--out", "r.xlsx", "--resume")
    made = Path("r.xlsx").read_bytes()
    assert [row[0] for row in openpyxl.load_workbook("r.xlsx")["Jobs"].values][1:] == [1, 2, 3, 4]
    assert cli("batch", "jobs.csv", "--out", "r.xlsx", "--resume") == first and Path("r.xlsx").read_bytes() == made


def test_any_change_is_refused(cli, stopped, table):
    def refusal(*flags):
        before = Path("r.csv").read_bytes()
        outcome = cli("batch", "jobs.csv", "--out", "r.csv", "--resume", *flags)
        assert outcome.status == 2 and Path("r.csv").read_bytes() == before
        return outcome.err

    stopped("r.csv")
    Path("shop/knowledge/rules").mkdir(parents=True)
    Path("shop/knowledge/rules/ours.yaml").write_text("format: 1\nrules: []\n")
    assert "the rules changed" in refusal("--shop", "shop")
    assert "the options changed" in refusal("--seed", 1)
    assert "the traces folder changed" in refusal("--traces", "t")
    Path("r.csv").write_bytes(Path("r.csv").read_bytes().replace(b"part 1", b"part one"))
    assert "were edited" in refusal()
    table(5)
    assert "the inputs changed" in refusal()
    Path(".r.csv.ledger").write_text("{}\n")
    assert "ledger is damaged" in refusal()


def test_a_ledger_of_format_1_still_opens(root):
    shutil.copy(root / "tests/formats/batch-1/results.csv.ledger", ".r.csv.ledger")
    with open_ledger(Path("r.csv"), Path("r.csv")) as ledger:
        assert ledger.recorded().counts == {"ok": 1, "infeasible": 1, "invalid": 1}
