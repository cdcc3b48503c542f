import json

import numpy as np
import pytest

from expert.catalog.loading import load_catalog
from expert.files.shop import Shop
from expert.networks.feed import feed_rows


def describe(code, iso_group="P"):
    return load_catalog(Shop()).describe(code, "", iso_group)


@pytest.mark.parametrize(
    ("code", "iso_group", "printed"),
    [
        ("CNMG 12 04 08-PM", "P", 0.3),
        ("CNMG 12 04 08-MM", "M", 0.25),
        ("CNMG 12 04 08-KM", "K", 0.35),
        ("DCGX 11 T3 04-AL", "N", 0.2),
        ("CNMG 12 04 04-SF", "S", 0.12),
        ("CCMT 09 T3 04-PF", "P", 0.11),
    ],
)
def test_feeds_are_the_makers_recommended_ones(networks, code, iso_group, printed):
    assert networks.feed.predict(describe(code, iso_group), iso_group)[0] == pytest.approx(printed, rel=0.05)


def test_it_answers_for_a_code_that_it_never_saw(networks):
    assert "SNMG 19 06 12-PM" not in feed_rows(load_catalog(Shop()))["code"]
    # Every published -PM with a 1.2 mm nose takes 0.35.
    assert networks.feed.predict(describe("SNMG 19 06 12-PM"), "P")[0] == pytest.approx(0.35, rel=0.07)


@pytest.mark.parametrize("iso_group", "PMKNSH")
def test_every_offer_gets_a_feed_near_its_window(networks, iso_group):
    offers = load_catalog(Shop()).offers(iso_group)
    feeds = networks.feed.predict(offers, iso_group)
    assert (feeds > 0.5 * offers["fn_min_mm_rev"]).all()
    assert (feeds < 1.25 * offers["fn_max_mm_rev"]).all()
    calculate = networks.feed.explain(offers, 0, iso_group)
    assert json.loads(json.dumps(calculate, allow_nan=False))["output"] == pytest.approx(feeds[0], abs=1e-4)
    assert len(networks.feed.predict(offers.take([]), iso_group)) == 0


def test_a_depth_far_outside_the_trained_range_is_flagged_and_does_no_harm(networks):
    calculate = networks.feed.explain(describe("CNMG 12 04 08-PF"), 0, "P", ap_mm=50)
    assert "depth of cut of 50 mm is outside the trained range" in calculate["flags"][0]
    assert 0.1 <= calculate["output"] <= 0.4


def test_another_makers_chipbreaker_keeps_its_catalog_feed(networks):
    offer = describe("CNMG 12 04 08-PM").with_columns(maker=["Acme"], fn_rec_mm_rev=np.array([0.42]))
    calculate = networks.feed.explain(offer, 0, "P")
    assert calculate["output"] == 0.42
    assert "the feed is the catalog's" in calculate["notes"][0]


def test_a_smaller_insert_than_any_learnt_does_not_inherit_their_feed(networks):
    # The only published -UR is a VBMT 16 at 0.25 mm/rev.
    small = describe("TCMT 11 02 04-UR")
    assert networks.feed.predict(small, "P")[0] <= small["fn_rec_mm_rev"][0] < 0.2
