import json
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from expert.errors import InputError
from expert.files.shop import Shop
from expert.networks.predict_table import predict_table

HEADER = "insert,grade,material,hardness,ap,fn\n"


@pytest.fixture
def predict(cli, tmp_path):
    def run(text, *flags):
        (tmp_path / "cuts.csv").write_text(text, encoding="utf-8")
        return cli("networks", "predict", tmp_path / "cuts.csv", *flags)

    return run


def test_each_row_gets_the_answers_that_it_asks_for(predict):
    rows = "cnmg432-pm,,,,3,\n,GC4325,P2.1.Z.AN,180,,0.4\nCNMG 12 04 08-PM,4325,P2.1.Z.AN,180,,\n,,4140,,,\n"
    feed, speed, both, neither = json.loads(predict(HEADER + rows, "--json").out)
    assert (feed["fn_mm_rev"], feed["vc_m_min"]) == (pytest.approx(0.3, rel=0.05), None)
    assert (speed["fn_mm_rev"], speed["vc_m_min"]) == (None, pytest.approx(305, rel=0.05))
    assert both["vc_at_fn_mm_rev"] == both["fn_mm_rev"]
    assert both["vc_m_min"] == pytest.approx(345, rel=0.05)
    assert "Nothing is asked" in neither["flags"][0]


def test_units_in_headers_and_cells_are_honoured(predict):
    in_headers = predict("Grade;Material;Hardness (HRC);fn (in/rev)\n4325;4140;30;0,01\n", "--json")
    in_cells = predict(HEADER + ",4325.0,4140.0,30 HRC,,0.254 mm/rev\n", "--json")
    assert in_headers.out == in_cells.out != ""


def test_the_table_fits_80_columns_and_shows_flags(predict):
    outcome = predict(HEADER + "DCGW 11 T3 08S01020F,7015,D2,60 HRC,,2\n")
    assert max(map(len, outcome.out.splitlines())) <= 80
    assert "Line 2: A feed of 2 mm/rev is outside the trained range" in outcome.out


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (HEADER + "CNMG 12 04 08-ZZ,,,,,\n", "cuts.csv:2: insert: chipbreaker ZZ is unknown"),
        (HEADER + ",4352,4140,,,0.2\n", "cuts.csv:2: grade: '4352' is not in the catalog"),
        (HEADER + ",4325,cheese,,,0.2\n", "cuts.csv:2: material"),
        (HEADER + ",4325,4140,soft,,0.2\n", "cuts.csv:2: hardness"),
        (HEADER + ",4325,4140,,,-0.2\n", "cuts.csv:2: fn: expected above 0"),
        ("grade,material,hardnes,fn\n4325,4140,300,0.2\n", "Did you mean hardness?"),
        ("grade,material,feed\n4325,4140,0.2\n", "Did you mean fn?"),
        ("grade,fn\n4325,0.2\n", "expected a column insert, or grade and material"),
    ],
)
def test_bad_input_is_named(predict, text, words):
    outcome = predict(text)
    assert outcome.status == 2
    assert words in outcome.err


def test_other_columns_are_left_alone(predict):
    outcome = predict("id,part,grade,material,fn,vc,comment,insert_life\n1,a,4325,4140,0.3,200,none,9\n", "--json")
    assert len(json.loads(outcome.out)) == 1


CELLS = st.sampled_from(
    [
        "",
        "CNMG 432-PM",
        "RNMG 12 04 00",
        "CNMA 12 04 08",
        "CNMG 1204",
        "4325",
        "650",
        "316",
        "S4",
        "0",
        "0.2",
        "300",
        "1e999",
    ]
)


@given(st.lists(CELLS | st.text("CNMG 1204.-", max_size=8), min_size=6, max_size=6))
def test_any_row_gives_an_answer_or_an_input_error(tmp_path_factory, cells):
    path = tmp_path_factory.getbasetemp() / "fuzzed.csv"
    path.write_text("grade,material,fn\n4325,4140,0.2\n", encoding="utf-8")
    assert predict_table(path, Shop())[0].vc_m_min > 0
    path.write_text(HEADER + ",".join(cells) + "\n", encoding="utf-8")
    with suppress(InputError):
        for answer in predict_table(path, Shop()):
            assert all(value is None or value > 0 for value in (answer.fn_mm_rev, answer.vc_m_min))


def test_the_report_shows_the_targets_met_and_a_linear_fit_beaten(cli, tmp_path):
    outcome = cli("networks", "report", "--json", "--plot", tmp_path / "errors.svg")
    figures = json.loads(outcome.out)
    assert outcome.status == 0
    for name, target in (("speed", 0.05), ("feed", 0.07)):
        assert figures[name]["fitted_error"] < figures[name]["held_out_error"] <= target < figures[name]["linear_error"]
        assert list(figures[name]["by_iso_group"]) == list("PMKNSH")
    assert "Speed: error density" in (tmp_path / "errors.svg").read_text(encoding="utf-8")


def test_a_stale_shop_is_told_so(cli, predict, shop_with, acme):
    folder = shop_with(acme).folder
    report = cli("networks", "report", "--shop", folder)
    assert report.status == 1
    assert "stale" in report.out
    assert max(map(len, report.out.splitlines())) <= 80
    assert "stale" in predict(HEADER + ",AC25,4140,,,0.2\n", "--shop", folder).err
