import json
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from expert.errors import InputError
from expert.files.shop import Shop
from expert.materials.lookup import find_material
from expert.networks.evaluation import NetworkEvaluation
from expert.networks.loading import load_networks
from expert.networks.weights import WEIGHTS_FILE, TrainingData, read_weights, write_weights


@pytest.fixture(scope="module")
def data():
    return TrainingData.of(Shop())


@pytest.fixture(scope="module")
def sample(root):
    return (root / "tests/formats/networks-1.json").read_text(encoding="utf-8")


def test_the_built_in_weights_are_not_stale(networks):
    assert not networks.out_of_date, "run: expert networks train --out catalogs/networks.json"


def test_new_wording_and_order_do_not_make_them_stale(root, shop_with):
    header, *rows = (root / "catalogs/speeds.csv").read_text(encoding="utf-8").splitlines()
    reworded = "\n".join([header, *reversed(rows)]).replace("Turning tools", "Catalog")
    assert not load_networks(shop_with({"catalogs/speeds.csv": reworded})).stale


def test_a_new_feed_makes_them_stale(shop_with):
    feeds = "format,code,grade,iso_group,ap_mm,fn_mm_rev,source\n1,CNMG 12 04 08-PM,4325,P,2,0.22,our trials\n"
    assert load_networks(shop_with({"catalogs/feeds-ours.csv": feeds})).stale


def test_weights_are_written_as_they_were_read(networks, tmp_path):
    write_weights(tmp_path / "again.json", networks.weights)
    assert json.loads((tmp_path / "again.json").read_bytes()) == json.loads(networks.path.read_bytes())


def test_the_first_format_still_opens_and_a_shops_weights_win(networks, shop_with, sample):
    shop = shop_with({WEIGHTS_FILE: sample})
    theirs = load_networks(shop)
    assert theirs.digest != networks.digest
    assert theirs.speed.ensemble.hidden == (2,)
    assert np.isfinite(theirs.speed.predict(["4325"], find_material("4140", None, shop), [0.3])).all()


JUNK = st.sampled_from([None, -1, 0, 1e300, 10**400, "", "x", [], [[]], [1, 2], [None], {}, {"a": 1}, True])


@given(st.data(), JUNK)
def test_damaged_weights_give_a_result_or_an_input_error(data, sample, tmp_path_factory, draws, junk):
    record = holder = json.loads(sample)
    while True:
        key = draws.draw(st.sampled_from(sorted(holder) if isinstance(holder, dict) else range(len(holder))))
        if not (isinstance(holder[key], dict | list) and holder[key]) or draws.draw(st.integers(0, 3)) == 0:
            break
        holder = holder[key]
    holder[key] = junk
    path = tmp_path_factory.getbasetemp() / "damaged.json"
    path.write_text(sample, encoding="utf-8")
    assert read_weights(path, data).speed.members
    path.write_text(json.dumps(record), encoding="utf-8")
    with suppress(InputError):
        weights = read_weights(path, data)
        assert not np.isnan(weights.feed.predict_or_keep(data.feeds, data.feeds["fn_mm_rev"])).any()
        json.dumps(NetworkEvaluation(weights, []).to_dict(), allow_nan=False)


def test_damaged_weights_name_the_file_and_the_fix(shop_with):
    with pytest.raises(InputError, match=r"networks.json: the weights are damaged .* `expert networks train`"):
        load_networks(shop_with({WEIGHTS_FILE: '{"format": 1, "kind": "networks"}'}))


def test_weights_of_the_first_format_borrow_the_built_in_general_network(networks, shop_with, sample):
    theirs, steel = load_networks(shop_with({WEIGHTS_FILE: sample})), find_material("4140", None, Shop())
    assert theirs.speed.predict(["KCP25B"], steel, [0.3]) == networks.speed.predict(["KCP25B"], steel, [0.3])


def test_the_second_format_opens(data, root):
    weights = read_weights(root / "tests/formats/networks-2.json", data)
    assert (weights.speed.hidden, weights.general.hidden) == ((2,), (2,))
    assert weights.grade_accuracy.mean_error(weights.grade_accuracy.held_out) > 0
