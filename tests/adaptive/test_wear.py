import json
from dataclasses import replace

import numpy as np
import pytest
from sklearn.ensemble import ExtraTreesRegressor

from benchmarks.adaptive_data import subset
from expert.adaptive.wear import fitting, training
from expert.adaptive.wear.dataset import TableOptions, read_wear_data
from expert.adaptive.wear.fitting import fit_wear
from expert.adaptive.wear.model import WearModel
from expert.adaptive.wear.tracking import estimate


@pytest.fixture(scope="module")
def table(tmp_path_factory, write_table, feature_rows):
    return write_table(tmp_path_factory.mktemp("wear") / "features.csv", feature_rows)


@pytest.fixture(scope="module")
def data(table):
    return read_wear_data(table, TableOptions("vb_um", "tool", interval_s=10, inputs=("hum", "force")))


@pytest.fixture(scope="module")
def fit(data):
    return fit_wear(data, 0.3, "network,ridge")


@pytest.fixture
def estimates(cli, fit, tmp_path, write_table):
    def run(rows):
        fit.model.save(tmp_path / "model.json")
        outcome = cli("wear", "estimate", tmp_path / "model.json", write_table(tmp_path / "new.csv", rows), "--json")
        return json.loads(outcome.out)

    return run


def test_the_fit_finds_the_feature_that_follows_wear(fit):
    assert fit.model.features[fit.model.selected[0]] == "force"
    assert fit.model.held_out.rmse < 3 < 20 < fit.baselines["time alone"].rmse
    assert not fit.model.unfit
    assert (fit.model.columns.unit, fit.model.limit) == ("um", 300)


def test_a_new_tool_gets_wear_life_used_and_time_left(estimates):
    # 14 um in each 10 s, which is also the usual rate: at 140 um, 160 um are left, or 1.9 minutes.
    last = estimates([{"hum": 0, "force": 100 + 14 * row} for row in range(11)])[-1]
    assert last["low"] < 140 < last["high"] < 150
    assert last["life_used"] == pytest.approx(140 / 300, abs=0.01)
    assert (last["time_left"], last["time_unit"]) == (pytest.approx(160 / 84, rel=0.03), "min")


def test_an_estimate_sees_neither_the_future_nor_the_labels_nor_other_tools(estimates, feature_rows):
    whole = estimates(feature_rows)
    assert estimates([row | {"vb_um": 0} for row in feature_rows[20:27]]) == whole[20:27]
    by_time = sorted(range(100), key=lambda row: feature_rows[row]["time_s"])
    assert estimates([feature_rows[row] for row in by_time]) == [whole[row] for row in by_time]


def test_wear_never_falls_but_a_spike_is_flagged_and_forgotten(estimates):
    rows = estimates([{"hum": 0, "force": force} for force in (100, 200, 150, 9000, "", 210)])
    assert [row["fault"] and row["fault"]["kind"] for row in rows] == [
        None,
        None,
        None,
        "out_of_range",
        "missing",
        None,
    ]
    assert rows[2]["value"] == rows[1]["value"]
    assert rows[5]["value"] == pytest.approx(110, abs=5)


def test_no_fold_selects_scales_or_trains_on_its_own_tool(data, monkeypatch):
    seen = []

    def spy(kind, inputs, wear, tools, settings, seed):
        seen.append((set(tools.tolist()), len(inputs)))
        return training.train(kind, inputs, wear, tools, settings, seed)

    monkeypatch.setattr(fitting, "train", spy)
    fit_wear(data, 0.3, "ridge")
    assert seen == [*((set(range(5)) - {tool}, 80) for tool in range(5)), (set(range(5)), 100)]


def test_the_score_is_what_a_user_would_get_on_each_tool(data):
    tools, residuals = data.readings.tool_numbers, []
    for held in (tools == tool for tool in range(5)):
        model = fit_wear(subset(data, ~held), 0.3, "ridge-from-new").model
        residuals += list([one.value for one in estimate(model, subset(data, held).readings)] - data.wear[held])
    assert fit_wear(data, 0.3, "ridge-from-new").model.held_out.mae == pytest.approx(np.abs(residuals).mean())


def test_the_response_tells_an_edge_s_error_from_a_window_s(data):
    random, features = np.random.default_rng(0), data.readings.features
    offsets_um = np.repeat([-0.2, 0.2, 0, 0.2, -0.2], 20) * data.wear  # each tool has its own gain
    for noise_um, larger in ((offsets_um, "edge_error_mm"), (random.normal(0, 18, 100), "window_error_mm")):
        readings = replace(
            data.readings, features=replace(features, values=np.c_[data.wear, data.wear] + noise_um[:, None])
        )
        response = fit_wear(replace(data, readings=readings), 0.3, "ridge").model.response
        errors = {name: getattr(response, name) for name in ("edge_error_mm", "window_error_mm")}
        assert max(errors, key=errors.get) == larger


def test_many_features_of_pure_noise_give_an_unfit_model(data):
    noise = np.random.default_rng(1).normal(size=(100, 300))
    features = replace(data.readings.features, names=tuple(map(str, range(300))), values=noise)
    shuffled = data.wear.copy()
    shuffled.reshape(5, 20)[:, 1:-1] = np.random.default_rng(2).permuted(shuffled.reshape(5, 20)[:, 1:-1], axis=1)
    assert fit_wear(
        replace(data, readings=replace(data.readings, features=features), wear=shuffled), 0.3, "ridge"
    ).model.unfit


def test_the_stored_forest_answers_as_scikit_learn_does():
    inputs = np.random.default_rng(0).normal(size=(60, 3))
    forest = training.KINDS["extra-trees"][1](inputs[:40], inputs[:40, 0] ** 2, None, 0)
    theirs = ExtraTreesRegressor(100, max_features=1 / 3, max_leaf_nodes=256, random_state=0)
    assert forest.accepts(3)
    assert forest.at(inputs) == pytest.approx(theirs.fit(inputs[:40], inputs[:40, 0] ** 2).predict(inputs), abs=1e-6)


@pytest.mark.parametrize("form", ["archive", "unbroken", "files"])
def test_raw_windows_from_fit_to_estimate(cli, tmp_path, write_table, hum, form):
    rows = [{"edge": tool, "wear_mm": 0.05 * row, "file": f"{tool}{row}.npz"} for tool in "abc" for row in range(7)]
    windows = np.array([hum(row["wear_mm"], seed) for seed, row in enumerate(rows)])
    windows[3], rows[4]["wear_mm"] = windows[3].clip(-1, 1), ""
    for row, window in zip(rows, windows, strict=True):
        np.savez(tmp_path / row["file"], signals=window, rate_hz=8000)
    np.savez(tmp_path / "archive.npz", signals=windows, rate_hz=8000)
    np.savez(tmp_path / "unbroken.npz", signals=windows.ravel(), rate_hz=8000)
    signals, model = "file" if form == "files" else tmp_path / f"{form}.npz", tmp_path / "model.json"
    options = ["--wear", "wear_mm", "--tool", "edge", "--signals", signals, "--method", "network", "--out", model]
    report = json.loads(cli("wear", "fit", write_table(tmp_path / "cuts.csv", rows), *options, "--json").out)
    assert "channel_1 1250-1500 Hz" in report["selected"][:2]  # its neighbour gets a little of the tone
    assert report["rows"] == 19
    assert "cuts.csv:5: channel_1 is clipped" in report["notes"][0]
    np.savez(tmp_path / "new.npz", signals=np.concatenate([hum(0, 50), hum(0.2, 51)]), rate_hz=8000)
    values = [row["value"] for row in json.loads(cli("wear", "estimate", model, tmp_path / "new.npz", "--json").out)]
    assert values == pytest.approx([0, 0.2], abs=0.04)
    again = cli("wear", "estimate", model, tmp_path / "cuts.csv", *([] if form == "files" else ["--signals", signals]))
    assert "Row 4 is unreliable" in again.out


def test_the_report_fits_the_console_and_says_what_was_assumed(cli, tmp_path, write_table, feature_rows):
    rows = [row | {"Vb": row["vb_um"], "operator": "Kim"} for row in feature_rows]
    options = ["--wear", "Vb", "--tool", "tool", "--method", "ridge", "--limit", "250", "--out", tmp_path / "m.json"]
    out = cli("wear", "fit", write_table(tmp_path / "t.csv", rows), *options).out
    assert max(map(len, out.splitlines())) <= 80
    assert all(message in out for message in ("named like wear itself: vb_um", "not numbers: operator", "taken as um"))
    assert WearModel.load(tmp_path / "m.json").limit == pytest.approx(250)


@pytest.mark.parametrize(
    ("change", "options", "message"),
    [
        (lambda rows: rows[:40], [], "at least 3"),
        (lambda rows: rows[::-1], [], "wear that grows"),
        (lambda rows: rows[::-1], ["--time", "time_s"], "t.csv:3: time_s: expected a time no earlier"),
        (lambda rows: [rows[0] | {"vb_um": -4}, *rows], [], "t.csv:2: vb_um: expected wear of 0 or more, got -4"),
        (lambda rows: [*rows, rows[0] | {"tool": ""}], [], "t.csv:102: tool: is empty"),
        (lambda rows: [*rows, rows[0] | {"force": "oops"}], [], "t.csv:102: force"),
        (lambda rows: [row | {"hum": 1} for row in rows], ["--inputs", "hum"], "no feature varies"),
        (list, ["--inputs", "vb_um"], "named twice"),
        (list, ["--method", "rige"], "Did you mean ridge?"),
        (list, ["--method", "ridge-shares"], "needs raw signals"),
        (list, ["--limit", "30 mm"], "limit: expected"),
        (list, ["--unit", "kg"], "unit: expected"),
        (list, ["--channels", "Fx"], "--signals"),
    ],
)
def test_bad_input_is_named(cli, tmp_path, write_table, feature_rows, change, options, message):
    table = write_table(tmp_path / "t.csv", change(feature_rows))
    outcome = cli("wear", "fit", table, "--wear", "vb_um", "--tool", "tool", *options)
    assert (outcome.status, message in outcome.err) == (2, True), outcome.err


def test_a_model_does_not_replace_the_measurements(cli, table):
    assert "--overwrite" in cli("wear", "fit", table, "--wear", "vb_um", "--tool", "tool", "--out", table).err
