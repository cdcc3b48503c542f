import json

import pytest

import expert
from expert.results.checksum import with_checksum

PIN = {
    "material": "1045",
    "outside": [{"length": 16, "thread": "M12"}, {"length": 3, "diameter": 9}, {"length": 10, "diameter": 24}],
    "inside": [{"length": 8, "diameter": 4}],
}


@pytest.fixture(scope="module")
def pin_text():
    return json.dumps(expert.plan_part(PIN).trace())


@pytest.fixture
def pin(pin_text):
    return json.loads(pin_text)


def test_a_part_replays_and_its_cuts_hold(cli, pin, saved):
    (replay,) = json.loads(cli("replay", saved(pin), "--json").out)
    assert (replay["verdict"], replay["plan_holds"], replay["breaks"]) == ("same", True, [])


def test_a_new_limit_names_the_cut_that_breaks_it(cli, pin, saved, shop_with):
    shop = shop_with({"limit": {"rpm": {"at_most": 900}}})
    (replay,) = json.loads(cli("replay", saved(pin), "--shop", shop, "--json").out)
    assert (replay["verdict"], replay["plan_holds"]) == ("differs", False)
    assert {(one["step"][:3], one["cause"]) for one in replay["breaks"]} == {("cut", "OURS-001")}


def test_a_field_removed_from_a_part_is_a_difference(cli, pin, saved):
    del pin["advice"]["setups"][0]["jaws_z_mm"]
    assert "set-up 1, jaws_z_mm: was missing" in cli("replay", saved(with_checksum(pin))).out


def test_explain_lists_the_cuts_and_explains_one(cli, pin, saved):
    trace = saved(pin)
    assert f"Cut {len(pin['jobs'])}: parting with" in cli("explain", trace).out
    assert "How the rules narrowed them for drilling" in cli("explain", trace, "--cut", 1).out
    assert "expected a cut of the part" in cli("explain", trace, "--cut", 99).err


def test_the_stored_sample_opens(cli, root):
    sample = root / "tests/formats/part-trace-1.json"
    (replay,) = json.loads(cli("replay", sample, "--json").out)
    assert (replay["edited"], replay["error"], replay["plan_holds"]) == (False, None, True)
    assert "Cut 3: parting with" in cli("explain", sample).out
