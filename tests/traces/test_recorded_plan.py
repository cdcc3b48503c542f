"""Whether a recorded plan keeps today's rules and limits."""

import json

import pytest

import expert
from benchmarks.all_operations import jobs_of_all_operations
from expert.audit.replay import replay
from expert.files.shop import Shop
from expert.results.checksum import with_checksum


@pytest.fixture
def replayed(cli):
    return lambda *words: json.loads(cli("replay", *words, "--json").out)[0]


def test_a_plan_of_the_first_release_holds_though_the_advice_differs(cli, replayed, root):
    found = replayed(root / "tests/formats/trace-1.json")
    assert (found["verdict"], found["plan_holds"], found["breaks"]) == ("differs", True, [])
    assert "still keeps today's rules" in cli("replay", root / "tests/formats/trace-1.json").out


@pytest.mark.parametrize(
    ("then", "said"),
    [
        ({"limit": {"vc": {"at_most": 90}}}, "allows at most 90 m/min"),
        ({"limit": {"fn": {"at_most": 0.05}}}, "allows at most 0.05 mm/rev"),
        ({"limit": {"ap": {"at_most": 0.1}}}, "allows at most 0.1 mm"),
        ({"limit": {"rpm": {"at_most": 500}}}, "allows at most 500 rpm"),
        ({"require": {"shape": "R"}}, "now removes"),
    ],
)
def test_a_new_rule_that_the_plan_breaks_is_named(replayed, root, shop_with, then, said):
    found = replayed(root / "tests/formats/trace-1.json", "--shop", shop_with(then))
    assert found["plan_holds"] is False
    assert any(one["cause"] == "OURS-001" and said in one["text"] for one in found["breaks"])


def test_a_new_preference_changes_the_advice_and_breaks_nothing(replayed, shaft, saved, shop_with):
    found = replayed(saved(shaft), "--shop", shop_with({"scale": {"vc": 0.8}}))
    assert (found["verdict"], found["plan_holds"]) == ("differs", True)


@pytest.mark.parametrize(
    ("key", "value", "cause"), [("power", 1.5, "power"), ("max_rpm", 600, "max_rpm"), ("kc", 9000, "power")]
)
def test_the_load_is_worked_out_again(replayed, shaft, saved, key, value, cause):
    shaft["job"]["given"][key] = value
    assert cause in [one["cause"] for one in replayed(saved(with_checksum(shaft)))["breaks"]]


def test_a_tool_that_has_left_the_catalog_is_a_break(replayed, shaft, saved):
    shaft["advice"]["plans"][0]["steps"][0]["insert"]["grade"] = "9999"
    assert [one["cause"] for one in replayed(saved(shaft))["breaks"]] == ["catalog"]


def test_with_no_plan_there_is_nothing_to_hold(replayed, traced):
    assert replayed(traced(ra_max=0.05))["plan_holds"] is None


def test_a_fresh_plan_of_any_operation_breaks_only_its_own_stops(saved):
    features = set()
    for job in jobs_of_all_operations(24, seed=3):
        if not {"rpm", "vc"} <= set(job) and (advice := expert.recommend(job, top=1)).plans:
            found = replay(saved(advice.trace()), Shop())
            assert found.verdict == "same"
            assert [one.text for one in found.breaks] == [stop.text for stop in advice.plans[0].stops]
            assert found.plan_holds is (not advice.plans[0].stops)
            features.add(job["feature"])
    assert features >= {"external", "parting", "grooving", "threading", "drilling"}


def test_another_makers_tool_holds_in_a_job_that_names_no_maker(replayed, traced, saved):
    record = json.loads(traced(makers="Walter").read_text())
    del record["job"]["given"]["makers"]
    found = replayed(saved(with_checksum(record)))
    assert (found["verdict"], found["plan_holds"]) == ("differs", True)
