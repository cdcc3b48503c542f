"""A real Dask scheduler and worker processes, all on loopback."""

import json
import socket
import subprocess
import sys
import threading
from pathlib import Path

import pytest

distributed = pytest.importorskip("distributed")
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
RULE = """format: 1
rules:
  - {id: OURS-001, when: {iso_group: P}, then: {warn: Check the jaws first.}, because: We say so., source: us}
"""
MIXED = """defaults: {material: "1045"}
jobs: [{feature: threading, thread: M20, length: 20}, {outside: [{length: 15, diameter: 20}]}]
"""


@pytest.fixture
def cluster(tmp_path, wait_until):
    """The scheduler's address, and its two workers. They run in a folder that holds no shop."""
    (tmp_path / "elsewhere").mkdir()
    processes = []

    def start(program, *arguments):
        command = [sys.executable, "-m", f"distributed.cli.{program}", *arguments, *LOOPBACK]
        processes.append(subprocess.Popen(command, cwd=tmp_path / "elsewhere", stderr=subprocess.DEVNULL))

    try:
        file = tmp_path / "scheduler.json"
        start("dask_scheduler", "--port", "0", "--scheduler-file", str(file))
        wait_until(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        address = json.loads(file.read_text())["address"]
        for threads in ("1", "2"):
            start("dask_worker", address, "--no-nanny", "--nthreads", threads, "--local-directory", ".")
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
            yield address, client, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_gives_the_local_results_though_a_worker_dies(cli, table, cluster, wait_until):
    address, client, workers = cluster
    Path("shop/knowledge/rules").mkdir(parents=True)
    Path("shop/knowledge/rules/ours.yaml").write_text(RULE)
    common = ["batch", table(40), "--shop", "shop", "--top", 1]
    rows_at_kill = []

    def kill_part_way():
        wait_until(lambda: Path("far.csv").exists() and Path("far.csv").read_bytes().count(b"\n") > 2)
        workers[1].kill()
        rows_at_kill.append(Path("far.csv").read_bytes().count(b"\n"))

    killer = threading.Thread(target=kill_part_way, daemon=True)
    killer.start()
    outcome = cli(*common, "--out", "far.csv", "--traces", "far", "--scheduler", address)
    assert outcome.status == 0, outcome.err
    killer.join()
    assert rows_at_kill[0] < 40
    cli(*common, "--out", "near.csv", "--traces", "near", "--workers", 1)
    assert Path("far.csv").read_bytes() == Path("near.csv").read_bytes()
    assert Path("far.csv").read_bytes().count(b"Check the jaws first.") == 40
    assert all(path.read_bytes() == Path("near", path.name).read_bytes() for path in Path("far").iterdir())

    Path("mixed.yaml").write_text(MIXED)
    assert cli("batch", "mixed.yaml", "--out", "far.jsonl", "--scheduler", address).status == 0
    cli("batch", "mixed.yaml", "--out", "near.jsonl", "--workers", 1)
    assert Path("far.jsonl").read_bytes() == Path("near.jsonl").read_bytes()

    client.run(lambda: setattr(__import__("expert"), "__version__", "0.0.1"))
    outcome = cli(*common, "--out", "far.csv", "--overwrite", "--scheduler", address)
    assert outcome.status == 2 and "has insert-expert 0.0.1" in outcome.err
    assert Path("far.csv").read_bytes() == Path("near.csv").read_bytes()


def test_a_scheduler_that_is_not_there_is_bad_input(cli, table, monkeypatch):
    monkeypatch.setattr("expert.batch.cluster.CONNECT_SECONDS", 0.2)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        outcome = cli("batch", table(1), "--out", "r.csv", "--scheduler", address)
    assert outcome.status == 2 and "cannot reach" in outcome.err and not Path("r.csv").exists()
