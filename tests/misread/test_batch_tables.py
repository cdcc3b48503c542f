import csv
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook, load_workbook

import expert
from expert.operations.jobs.batch_reading import read_jobs
from expert.operations.jobs.job import Job
from expert.operations.jobs.keys import JOB_KEYS

HEAD, ROW = "material,start_diameter,final_diameter,length", "1045,40,38,30"
INCHES = {"material": "4140", "start_diameter": "2 in", "final_diameter": "1.9 in", "length": "3 in"}


@pytest.fixture
def batch(cli, tmp_path):
    def run(source, status=0):
        outcome = cli("batch", source, "--out", tmp_path / "out.csv", "--workers=1", "--top=1", "--overwrite")
        assert outcome.status == status, outcome
        return list(csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines()))

    return run


def test_a_bare_ra_beside_inch_sizes_is_in_microinches_and_says_so(batch, inputs):
    [row] = batch(inputs / "batch-inch-ra.csv")
    assert float(row["finish_ra_um"] or row["ra_um"]) <= 32 * 0.0254
    assert "ra_max 32 is read in uin" in row["notes"]


@pytest.mark.parametrize(
    ("keys", "ra_um"),
    [
        ({"ra_max": 125}, 3.175),
        ({"ra_max": 3.2}, 3.2),
        ({"ra_max": "25 um"}, 25),
        ({"ra_max": 25, "units": "metric"}, 25),
    ],
)
def test_only_a_bare_ra_too_large_for_micrometres_is_in_microinches(keys, ra_um):
    assert Job(**INCHES, **keys).ra_max == ra_um


@pytest.mark.parametrize("keys", [{"ap": 0.5}, {"length": 3}, {"tolerance": "+0/-0.05"}, {"vc": 200}])
def test_other_bare_numbers_beside_inch_sizes_are_reported(keys):
    [(key, value)] = keys.items()
    assert any(note.startswith(f"{key} {value} is read in m") for note in expert.recommend(INCHES | keys).notes)


def test_every_sheet_of_jobs_is_read(batch, inputs):
    assert ["[" in row["place"] for row in batch(inputs / "two-sheets-jobs.xlsx")] == [False, True, True]


def test_other_sheets_are_named(tmp_path, caplog):
    book = Workbook()
    for title, rows in {"Prices": ["part,price", "A,1"], "May": [HEAD, ROW], "Old": [HEAD, ROW]}.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row.split(","))
    book["Old"].sheet_state = "hidden"
    book.save(tmp_path / "jobs.xlsx")
    assert len(list(read_jobs([tmp_path / "jobs.xlsx"]))) == 1
    assert "read: 'May'; not read: 'Prices', 'Old' (hidden)" in caplog.text


def test_a_shop_s_own_columns_are_carried_into_the_results(batch, inputs):
    [row] = batch(inputs / "batch-shop-columns.csv")
    assert (row["Part No"], row["quantity"], row["status"]) == ("A1", "1200", "ok")


def test_full_width_brackets_hold_a_unit(batch, inputs):
    assert batch(inputs / "batch-fullwidth.csv")[0]["status"] == "ok"


@pytest.mark.parametrize("header", ["lenght", "Ra", "start dia", "max ra", "Hardnes", "Feed", "length 2", "Coolent"])
def test_a_near_miss_of_a_key_is_still_an_error(tmp_path, header):
    (tmp_path / "jobs.csv").write_text(f"{HEAD},{header}\n{ROW},1\n")
    [listed] = read_jobs([tmp_path / "jobs.csv"])
    assert listed.fault.key == header


@given(st.sampled_from(sorted(JOB_KEYS)) | st.from_regex(r"[A-Za-z][A-Za-z_ ]{0,12}[a-z]", fullmatch=True))
def test_an_added_column_is_used_or_carried_or_refused(tmp_path_factory, header):
    path = tmp_path_factory.mktemp("jobs") / "jobs.csv"
    path.write_text(f"{HEAD},{header}\n{ROW},7\n")
    [listed] = read_jobs([path])
    assert listed.fault or len(listed.entries) == 5 or list(listed.own_columns.values()) == ["7"]


@pytest.mark.parametrize("name", ["-5 bush", "=1+1", "+0.2 sleeve"])
def test_a_name_is_unchanged_text_in_a_workbook(cli, tmp_path, name):
    (tmp_path / "job.yaml").write_text(json.dumps({"name": name, "material": "no such thing"}))
    cli("batch", tmp_path / "job.yaml", "--out", tmp_path / "out.xlsx")
    cell = load_workbook(tmp_path / "out.xlsx")["Jobs"]["B2"]
    assert (cell.value, cell.data_type) == (name, "s")
