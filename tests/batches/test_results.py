import csv
import json
import math
from pathlib import Path

import openpyxl
import pytest

import expert

MIXED = [
    "shaft,4140,roughing,50,44,80,,5000",
    "typo,4140,roughing,50,44,long,,1",
    "mirror,4140,finishing,50,49,80,0.05,1",
    "=cmd|'/c calc'!A1,1045,complete,30,26,40,,1",
    "../../Ø ünder\x07,1045,roughing,30,26,40,,1",
]


def lines(name):
    return [json.loads(line) for line in Path(name).read_text().splitlines()]


def csv_rows(name):
    with Path(name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_a_failure_costs_only_its_row(cli, table):
    outcome = cli("batch", table(MIXED), "--out", "r.jsonl")
    results = lines("r.jsonl")
    assert outcome.status == 1 and "5 jobs: 3 ok, 1 infeasible, 1 invalid" in outcome.out
    assert [one["status"] for one in results] == ["ok", "invalid", "infeasible", "ok", "ok"]
    assert [(one["number"], one["place"]) for one in results] == [(n, f"jobs.csv:{n + 1}") for n in range(1, 6)]
    assert results[1]["name"] == "typo" and results[1]["problems"][0]["text"].startswith("jobs.csv:3: length")


def test_a_fault_of_the_program_costs_only_its_row(cli, table, monkeypatch):
    monkeypatch.setattr("expert.batch.job.run_pipeline", lambda *_: 1 / 0)
    assert cli("batch", table(2), "--out", "r.jsonl").status == 1
    assert [one["problems"][0]["key"] for one in lines("r.jsonl")] == ["internal"] * 2


def test_an_answer_is_that_of_recommend_wherever_it_stands(cli, table, monkeypatch):
    # With another thread running, workers are spawned as on Windows and macOS.
    monkeypatch.setattr("threading.active_count", lambda: 2)
    rows = [f"p,{material},roughing,50,44,80,,1" for material in ("4140", "316", "6061", "cast iron", "1018")]
    assert cli("batch", table(rows), "--out", "a.jsonl", "--seed", 3, "--workers", 1).status == 0
    assert cli("batch", table(rows[::-1]), "--out", "b.jsonl", "--seed", 3, "--workers", 2).status == 0
    forwards, backwards = ([one["plans"] for one in lines(name)] for name in ("a.jsonl", "b.jsonl"))
    job = {"material": "1018", "operation": "roughing", "start_diameter": 50, "final_diameter": 44, "length": 80}
    assert forwards == backwards[::-1] and forwards[-1] == expert.recommend(job, seed=3).to_dict()["plans"]


def test_the_inserts_to_buy_cover_every_quantity(cli, table):
    summary = json.loads(cli("batch", table([MIXED[0]] * 2), "--out", "r.jsonl", "--json").out)
    (step,), (need,) = lines("r.jsonl")[0]["plans"][0]["steps"], summary["inserts"]
    # The life is given to three digits, and edges are rounded up.
    worn = 10_000 * step["cut_time_min"] / step["tool_life_min"]
    assert 0.99 * worn <= need["edges"] <= 1.01 * worn + 1
    assert (need["code"], need["jobs"]) == (step["insert"]["code"], 2)
    assert need["inserts"] == math.ceil(need["edges"] / step["insert"]["edges"])


def test_names_stay_text_and_traces_stay_in_their_folder(cli, table, tmp_path):
    cli("batch", table(MIXED), "--out", "r.csv", "--traces", "a/traces")
    rows = csv_rows("r.csv")
    assert rows[3]["name"] == "'=cmd|'/c calc'!A1" and rows[3]["finish_operation"] == "finishing"
    assert rows[2]["problems"].startswith("jobs.csv:4: ra_max")
    named = [tmp_path / "a/traces" / row["trace"] for row in rows if row["status"] != "invalid"]
    assert sorted(tmp_path.rglob("*.json")) == named
    assert cli("replay", "a/traces").status == 0


def test_a_workbook_has_numbers_and_no_formula(cli, table):
    cli("batch", table(MIXED), "--out", "r.xlsx")
    book = openpyxl.load_workbook("r.xlsx")
    headers, first, *rest = book["Jobs"].values
    first = dict(zip(headers, first, strict=True))
    assert len(rest) == 4 and first["ap_mm"] * first["passes"] == pytest.approx(3, abs=0.1)
    assert all(cell.data_type != "f" for sheet in book for row in sheet.rows for cell in row)
    assert first["insert"] in [row[0] for row in book["Inserts"].values] and not Path("r.xlsx.partial").exists()


def test_inch_jobs_get_inch_columns(cli, root):
    for name, flags in (("inch.csv", ()), ("metric.csv", ("--units", "metric"))):
        assert cli("batch", root / "examples/batch.yaml", "--out", name, *flags).status == 0
    inch, metric = csv_rows("inch.csv")[0], csv_rows("metric.csv")[0]
    assert float(inch["fn_in_rev"]) * 25.4 == pytest.approx(float(metric["fn_mm_rev"]), rel=1e-3)


def test_nothing_is_overwritten_unasked(cli, table):
    Path("r.csv").write_text("mine")
    for flags, cause in (((), "results here already"), (("--resume",), "cannot resume")):
        outcome = cli("batch", table(1), "--out", "r.csv", *flags)
        assert outcome.status == 2 and cause in outcome.err
    assert Path("r.csv").read_text() == "mine" and not Path(".r.csv.ledger").exists()
    assert cli("batch", "jobs.csv", "--out", "r.csv", "--overwrite", "--traces", "t").status == 0
    assert "another batch's traces" in cli("batch", "jobs.csv", "--out", "s.csv", "--traces", "t").err
    assert "one of the inputs" in cli("batch", "jobs.csv", "--out", "jobs.csv", "--overwrite").err
    assert cli("batch", ".", "--out", "r.csv", "--overwrite").status == 0 and len(csv_rows("r.csv")) == 1


def test_a_bad_file_is_a_row_among_others_and_bad_input_alone(cli, table):
    Path("bad.yaml").write_text("a: [")
    outcome = cli("batch", "bad.yaml", "--out", "r.jsonl")
    assert outcome.status == 2 and "bad.yaml:1" in outcome.err and not Path("r.jsonl").exists()
    assert cli("batch", "bad.yaml", table(1), "--out", "r.jsonl").status == 1
    assert [one["status"] for one in lines("r.jsonl")] == ["invalid", "ok"]
    outcome = cli("batch", "jobs.csv", "--out", "r.txt")
    assert outcome.status == 2 and "ends in .jsonl, .csv or .xlsx" in outcome.err


def test_results_keep_every_field_of_format_1(cli, root):
    samples = root / "tests/formats/batch-1"
    for name, read in (("results.csv", csv_rows), ("results.jsonl", lines)):
        cli("batch", samples / "jobs.csv", "--out", name, "--top", 1)
        for old, new in zip(read(samples / name), read(name), strict=True):
            assert old.keys() <= new.keys() and old["status"] == new["status"]
