import copy
import json
from contextlib import suppress

import numpy as np
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from expert.adaptive.control.control_file import read_control
from expert.adaptive.control.settings import load_scatter
from expert.adaptive.process.model import Process
from expert.adaptive.signals.readings import window_features
from expert.adaptive.simulator.simulated_lathe import Edge
from expert.adaptive.wear.model import WearModel
from expert.adaptive.wear.tracking import Tracker
from expert.errors import InputError
from expert.files.shop import Shop

ODD = st.sampled_from([None, -1, 0, 0.5, 1e99, True, "", "v", "add", [], [0], [[1.0]], {}])


@pytest.fixture(scope="module")
def formats(root):
    return root / "tests" / "formats"


def damaged(record, data):
    """The record with one value, at any depth, replaced."""
    record = parent = copy.deepcopy(record)
    while True:
        key = data.draw(st.sampled_from(list(parent) if isinstance(parent, dict) else range(len(parent))))
        if not (isinstance(parent[key], dict | list) and parent[key] and data.draw(st.integers(0, 4))):
            parent[key] = data.draw(ODD)
            return record
        parent = parent[key]


def test_a_stored_blend_of_all_three_estimators_still_answers(formats):
    tracker = Tracker(WearModel.load(formats / "wear-model-1-features.json"))
    wear_um = [tracker.add(np.array([0.0, force]), np.empty(0), 0).value for force in (100, 250)]
    assert wear_um[-1] == pytest.approx(150, abs=15)


def test_a_stored_model_of_shares_reads_the_same_wear_at_any_gain(formats, cut):
    model, edge = WearModel.load(formats / "wear-model-1-shares.json"), Edge(cut, load_scatter(Shop()), (0,))
    edge.wear_mm = 0.2
    windows = [edge.vibration(cut.planned, faults=False) for _ in range(40)]
    levels = window_features(windows, model.sensor).values.mean(axis=0)
    quiet, loud = (model.raw_wear(np.r_[levels + gain, levels], np.array(cut.planned), 0) for gain in (0, 1))
    assert quiet == pytest.approx(loud)
    assert quiet == pytest.approx(np.polyval(model.response.curve[::-1], 0.2), abs=0.015)


@pytest.mark.parametrize("law", ["formula", "power-law"])
def test_a_stored_process_still_gives_the_printed_table_s_fifth_row(formats, law):
    process = Process.load(formats / f"process-model-1-{law}.json")
    assert process.growth.law.form == law
    assert process.growth.ahead_mm(40, 0.035, 0.25, 0.232) == pytest.approx(0.271, abs=0.025)
    assert process.ra_um(40, 0.035, 0.271)[0] == pytest.approx(0.4, abs=0.04)


def test_a_stored_control_file_still_opens(formats):
    control = read_control(formats / "control-1.yaml", Shop())
    cut = control.cut
    assert (cut.mode, cut.ra_margin, cut.ra_target_um, cut.settings.interval) == ("desirability", 0.2, 0.25, 0.25)
    assert control.wear_model == formats / "wear-model-1-signals.json"


def use_wear_model(record, path):
    estimate = Tracker(WearModel.from_dict(record)).add(np.array([0.0, 150]), np.empty(0), 0)
    assert 0 <= estimate.low <= estimate.value <= estimate.high
    json.dumps(estimate.to_dict(), allow_nan=False)


def use_process(record, path):
    process = Process.from_dict(record)
    assert 0.1 <= process.growth.ahead_mm(60, 0.04, 0.2, 0.1) < np.inf
    assert np.isfinite(process.ra_um(60, 0.04, 0.1)).all()


def use_control_file(record, path):
    path.write_text(yaml.safe_dump(record))
    cut = read_control(path, Shop()).cut
    assert 0 < cut.low.fn_mm_rev <= cut.high.fn_mm_rev


USES = {"wear": use_wear_model, "process": use_process, "control": use_control_file}


@pytest.fixture(scope="module")
def records(formats):
    control = yaml.safe_load((formats / "control-1.yaml").read_text())
    return {
        "wear": json.loads((formats / "wear-model-1-features.json").read_text()),
        "process": json.loads((formats / "process-model-1-formula.json").read_text()),
        "control": control | {"process": str(formats / control["process"])},
    }


@pytest.mark.parametrize(
    ("kind", "keys", "value", "message"),
    [
        ("wear", ["limit"], 0, "limit: expected greater than"),
        ("wear", ["unfit"], "no", "unfit: expected a valid boolean"),
        ("wear", ["columns", "unit"], "kg", "columns.unit: expected 'mm', 'um' or 'in'"),
        ("wear", ["low"], [0], "a number for each feature"),
        ("wear", ["members", 0, "scale", 0], 0, "members.0: .* do not fit each other"),
        ("wear", ["members", 0, "columns", 0], 99, "an input that the model does not have"),
        ("wear", ["members", 2, "regressor", "below", 0], 0, "members.2: .* do not fit each other"),
        ("process", ["growth", "law", "tokens"], ["add", "v"], "expected a whole formula"),
        ("process", ["growth", "law", "tokens"], ["x"], "'x' is not allowed"),
        ("process", ["growth", "scale", 0], 0, "four numbers above 0"),
        ("process", ["growth", "low", 0], 500, "a range ends below its start"),
        ("process", ["roughness", "factors", 0, "name"], "rpm", "must take the numbers vc_m_min"),
        ("process", ["roughness", "surface", "first"], [0], r"the shape of \w+, .* does not fit"),
        ("control", ["mode"], "fast", "mode: .*feed"),
        ("control", ["job"], [], "job: expected the job's keys"),
        ("control", ["process"], None, "process: is missing"),
        ("control", ["interval"], 10, "interval: expected a time with its unit"),
    ],
)
def test_each_kind_of_damage_is_refused_for_its_own_cause(records, tmp_path, kind, keys, value, message):
    record = parent = copy.deepcopy(records[kind])
    USES[kind](record, tmp_path / "control.yaml")
    for key in keys[:-1]:
        parent = parent[key]
    parent[keys[-1]] = value
    with pytest.raises(InputError, match=message):
        USES[kind](record, tmp_path / "control.yaml")


@pytest.mark.parametrize("kind", USES)
def test_random_damage_gives_an_answer_or_an_input_error(records, tmp_path, kind):
    accepted = []

    @settings(max_examples=30)
    @given(st.data())
    def check(data):
        accepted.append(False)
        with suppress(InputError):
            USES[kind](damaged(records[kind], data), tmp_path / "control.yaml")
            accepted[-1] = True

    USES[kind](records[kind], tmp_path / "control.yaml")
    check()
    assert not all(accepted)
