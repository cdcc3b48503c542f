import copy
import json
from contextlib import suppress

import numpy as np
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from expert.adaptive.control.control_file import read_control
from expert.adaptive.process.model import Process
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


@given(st.data())
def test_a_damaged_wear_model_answers_or_is_refused(formats, data):
    with suppress(InputError):
        model = WearModel.from_dict(damaged(json.loads((formats / "wear-model-1-features.json").read_text()), data))
        json.dumps(Tracker(model).add(np.array([0.0, 150]), np.empty(0), 0).to_dict(), allow_nan=False)


@given(st.data())
def test_a_damaged_process_answers_or_is_refused(formats, data):
    with suppress(InputError):
        process = Process.from_dict(damaged(json.loads((formats / "process-model-1-formula.json").read_text()), data))
        assert 0.1 <= process.growth.ahead_mm(60, 0.04, 0.2, 0.1) < np.inf
        assert np.isfinite(process.ra_um(60, 0.04, 0.1)).all()


@given(st.data())
def test_a_damaged_control_file_is_read_or_refused(formats, tmp_path_factory, data):
    document = yaml.safe_load((formats / "control-1.yaml").read_text())
    document["process"] = str(formats / document["process"])
    path = tmp_path_factory.getbasetemp() / "damaged.yaml"
    path.write_text(yaml.safe_dump(damaged(document, data)))
    with suppress(InputError):
        cut = read_control(path, Shop()).cut
        assert 0 < cut.low.fn_mm_rev <= cut.high.fn_mm_rev
