import csv
import io
from collections import Counter
from contextlib import nullcontext, suppress

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from expert import InputError
from expert.trials.design.run_sheets import parse_span, run_sheet

SPANS = [parse_span("vc=100:200"), parse_span("fn=0.1:0.3")]


def settings(sheet):
    return [tuple(row[2:]) for row in sheet.rows]


def test_a_factorial_has_every_combination_as_often_as_asked():
    sheet = run_sheet([*SPANS, parse_span("breaker=PM,PF")], replicates=2)
    expected = {(vc, fn, name): 2 for vc in (100, 150, 200) for fn in (0.1, 0.2, 0.3) for name in ("PM", "PF")}
    assert Counter(settings(sheet)) == expected
    assert [row[0] for row in sheet.rows] == list(range(1, 37))
    assert len({tuple(row[1:]) for row in sheet.rows}) == 18


def test_a_composite_has_corners_faces_and_centre():
    sheet = run_sheet([parse_span(f"{name}=-1:1") for name in "abc"], "ccd", centre_points=3)
    assert Counter(sum(map(abs, setting)) for setting in settings(sheet)) == {3: 8, 1: 6, 0: 3}


@pytest.mark.parametrize(("runs", "seed"), [(2, 0), (3, 1), (7, 2), (16, 3), (33, 4), (40, 5)])
def test_a_latin_hypercube_has_one_run_in_each_slice_of_each_range(runs, seed):
    sheet = run_sheet(SPANS, "latin", runs=runs, seed=seed)
    for span, values in zip(SPANS, zip(*settings(sheet), strict=True), strict=True):
        slices = [min(int((value - span.low) / (span.high - span.low) * runs), runs - 1) for value in values]
        assert sorted(slices) == list(range(runs))


def test_the_order_is_random_and_follows_the_seed():
    first, again, other = (settings(run_sheet(SPANS, seed=seed)) for seed in (1, 1, 2))
    assert first == again != other
    assert first != sorted(first)


@example("0:9")
@given(st.text("vc=:,.-019e xPM/", max_size=14))
def test_any_factor_gives_a_sheet_or_an_input_error(text):
    with nullcontext() if text == "0:9" else suppress(InputError):
        assert run_sheet([parse_span(f"a={text}")]).rows


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--factor", "vc=200:100"], "low end"),
        (["--factor", "vc=100-200"], "100:200"),
        (["--factor", "vc=1:2", "--factor", "VC=1:3"], "two columns"),
        (["--factor", "vc=1:2", "--kind", "latim"], "Did you mean latin"),
        (["--factor", "vc=1:2", "--kind", "composite"], "two factors"),
        (["--factor", "vc=1:2", "--runs", "5"], "latin"),
        (["--levels", "100", *(f"--factor={name}=1:2" for name in "abcdef")], "limit of 10,000"),
        ([], "vc=100:200"),
    ],
)
def test_a_bad_design_is_refused(cli, arguments, message):
    outcome = cli("trials", "design", *arguments)
    assert outcome.status == 2
    assert message in outcome.err


def test_a_filled_sheet_is_not_overwritten_and_can_be_fitted(cli, tmp_path):
    sheet = tmp_path / "cuts.csv"
    design = ["trials", "design", "--factor", "vc (m/min)=100:200", "--factor", "fn=0.1:0.3", "--responses", "life"]
    rows = list(csv.reader(io.StringIO(cli(*design).out)))
    for row in rows[1:-1]:
        row[-1] = str((300 / float(row[2])) ** 4 / float(row[3]))
    sheet.write_text("\n".join(map(",".join, rows)))
    assert cli(*design, "--out", sheet).status == 2
    message = cli("trials", "fit", sheet, "--inputs", "vc,fn", "--output", "life", "--method", "taylor").out
    assert "Taylor's n is 0.250" in message
    assert "Rows left out for an empty cell: 1 (line 10)" in message
