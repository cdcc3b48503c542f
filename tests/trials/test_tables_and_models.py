import json
from contextlib import nullcontext, suppress

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from expert import InputError
from expert.trials.measurements import Measurements, read_measurements
from expert.trials.models.fitting import fit
from expert.trials.models.model import Model

FORMS = ("polynomial", "network", "radial-basis", "gaussian-process")
ROWS = [(vc, fn) for vc in (100, 200, 300) for fn in (0.1, 0.2, 0.4)]
TABLE = "Speed;Feed;Force;Force\nvc;f;Fc;Ff\nm/min;mm/rev;N;N\n" + "".join(
    f"{vc};{fn};{2000 * fn};{vc * fn}\n".replace(".", ",") for vc, fn in ROWS
)


@pytest.fixture
def table(tmp_path):
    (tmp_path / "cuts.csv").write_text(TABLE)
    return tmp_path / "cuts.csv"


@pytest.fixture
def predict(cli, table):
    model, points = table.with_name("model.json"), table.with_name("points.csv")
    assert cli("trials", "fit", table, "--inputs=speed,f", "--output=Ff", "--method=power", "--out", model).status == 0

    def run(text, *flags):
        points.write_text(text)
        return cli("trials", "predict", model, points, *flags)

    return run


@pytest.mark.parametrize(
    "text", ["vc,f\n150,0.2\n", "Feed,Speed\n0.2,150\n", "vc (m/s),f (um/rev)\n2.5,200\n", "a,b\nvc,f\n150,0.2\n"]
)
def test_a_column_answers_to_its_header_or_symbol_in_any_unit(predict, text):
    (row,) = json.loads(predict(text, "--json").out)
    assert row["low"] <= row["value"] == pytest.approx(30)
    assert row["value"] <= row["high"]
    assert row["outside"] == []


def test_points_outside_the_tested_range_are_flagged(predict):
    outcome = predict("vc,f\n300,0.4\n301,0.2\n", "--json")
    assert [row["outside"] for row in json.loads(outcome.out)] == [[], ["speed"]]
    assert "100 to 300" in outcome.err
    assert predict("vc,f\n301,0.2\n").out.split()[-1] == "speed"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("vc,f\n150,0.2\n150,\n", "points.csv:3: f: is empty"),
        ("vc (rpm),f\n150,0.2\n", "is in rpm, but the model was fitted in m/min"),
        ("vc,ap\n150,0.2\n", "no such column"),
        ("vc,f\n", "no rows"),
    ],
)
def test_a_bad_table_of_points_is_refused(predict, text, message):
    outcome = predict(text)
    assert outcome.status == 2
    assert message in outcome.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--inputs=vc,f", "--output=Force"], "more than one column"),
        (["--inputs=vc,Speed", "--output=Fc"], "named twice"),
        (["--inputs=vc,Fc", "--output=Fc"], "named twice"),
        (["--inputs=vc,f", "--output=Fc", "--where=vc=150"], "holds: 100, 200, 300"),
        (["--inputs=vc,f", "--output=Fc", "--plot=fit.docx"], ".png"),
        (["--inputs=", "--output=Fc"], "expected 1 to 30"),
    ],
)
def test_a_bad_fit_is_refused(cli, table, arguments, message):
    outcome = cli("trials", "fit", table, *arguments)
    assert outcome.status == 2
    assert message in outcome.err


def test_the_model_never_replaces_the_table(cli, table):
    assert cli("trials", "fit", table, "--inputs=vc,f", "--output=Fc", "--out", table).status == 2
    assert table.read_text() == TABLE


def test_a_typing_error_among_numbers_is_reported_and_not_taken_for_a_category(table):
    table.write_text(TABLE.replace("300;0,2", "3OO;0,2"))
    with pytest.raises(InputError, match=r"cuts.csv:11: vc: expected a number, got '3OO'"):
        read_measurements(table, ["vc", "f"], "Fc")


def test_categories_keep_one_spelling_and_may_be_numbers(table):
    table.write_text("grade,coolant,y\n4325,None,1\n4315,flood,2\n4325,Flood,3\n4315,none,4\n")
    cuts = read_measurements(table, ["grade", "coolant"], "y", categories=["grade"])
    assert [factor.levels for factor in cuts.factors(log=True)] == [("4315", "4325"), ("None", "flood")]


def test_a_fit_is_drawn_and_reported_as_json(cli, table):
    picture = table.with_name("fit.svg")
    outcome = cli("trials", "fit", table, "--inputs=vc,f", "--output=Fc", "--method=power", "--plot", picture, "--json")
    assert json.loads(outcome.out)["power_law"]["exponents"] == pytest.approx({"vc": 0, "f": 1}, abs=1e-6)
    assert "measured Fc (N)" in picture.read_text()


@pytest.mark.parametrize("form", FORMS)
def test_a_model_of_format_1_still_predicts(root, form):
    # The samples were fitted on force = 2000 fn^0.75 ap.
    model = Model.load(root / f"tests/formats/trials-model-1-{form}.json")
    assert model.predict({"fn": 0.2, "ap": 2}) == pytest.approx(2000 * 0.2**0.75 * 2, rel=0.05)


JSON_VALUES = st.recursive(
    st.none() | st.booleans() | st.floats(allow_nan=False) | st.integers() | st.text(max_size=3), st.lists, max_leaves=4
)


@pytest.mark.parametrize("form", FORMS)
def test_a_damaged_model_gives_numbers_or_an_input_error(root, form):
    text = (root / f"tests/formats/trials-model-1-{form}.json").read_text()

    def use(record):
        model = Model.from_dict(record)
        assert np.isfinite(model.interval({factor.name: 1.0 for factor in model.factors})).all()

    @settings(max_examples=20)
    @given(st.data())
    def check(data):
        with suppress(InputError):
            use(damaged(json.loads(text), data))

    use(json.loads(text))
    check()


def damaged(record, data):
    """The record with one value, at any depth, replaced."""
    node = [record, record["surface"], record["surface"], record["factors"][0]][data.draw(st.integers(0, 3))]
    while True:
        key = data.draw(st.sampled_from(list(node) if isinstance(node, dict) else range(len(node))))
        if not (isinstance(node[key], dict | list) and node[key] and data.draw(st.booleans())):
            break
        node = node[key]
    node[key] = data.draw(JSON_VALUES)
    return record


GOOD_ROWS = [(1, 1, 1), (2, 1, 2), (1, 2, 3), (2, 2, 4), (3, 1, 3), (3, 2, 5)]


@settings(max_examples=6)
@example(GOOD_ROWS)
@given(st.lists(st.tuples(*[st.sampled_from([0, 1, 2, -3, 1e-15, 0.5, 1e15])] * 3), min_size=4, max_size=9))
def test_any_numbers_give_a_model_or_an_input_error(rows):
    x, y, z = np.array(rows, dtype=float).T
    with nullcontext() if rows == GOOD_ROWS else suppress(InputError):
        model = fit(Measurements.of({"x": x, "y": y}, "z", z), "power,rsm,gp,rbf", folds=2).model
        assert np.isfinite(model.interval({"x": x, "y": y})).all()
