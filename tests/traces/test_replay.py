import json
from functools import reduce
from operator import getitem

import pytest

from expert.results.checksum import with_checksum


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"units": "inch", "start_diameter": "1 7/8", "final_diameter": 1.7, "length": "60 mm", "ra_max": 63},
        {"operation": "finishing", "start_diameter": None, "hardness": "30 HRC", "objective": {"time": 2, "cost": 1}},
        {"feature": "boring", "start_diameter": 30, "length": 30, "machine": "manual-lathe", "inserts": ["CCMT09T304"]},
        {"material": "1.4310", "fn": 0.3, "operation": "medium"},
        {"ra_max": 0.05},
    ],
)
def test_a_fresh_trace_replays(cli, traced, keys):
    outcome = cli("replay", traced("--seed", 7, "--top", 2, **keys))
    assert (outcome.status, outcome.out.strip()) == (0, "1 trace replayed: 1 the same.")


def test_layout_is_no_edit(cli, shaft_text, tmp_path):
    text = json.dumps(json.loads(shaft_text), sort_keys=True, indent=4).replace("50.0,", "50,").replace("\n", "\r\n")
    (tmp_path / "t.json").write_bytes(text.encode("utf-16"))
    assert cli("replay", tmp_path / "t.json").status == 0


def test_an_edited_figure_is_shown_beside_the_true_one(cli, shaft, saved):
    cut = shaft["advice"]["plans"][0]["steps"][0]["passes"][0]
    true_rpm, cut["rpm"] = cut["rpm"], 9999
    outcome = cli("replay", saved(shaft))
    assert outcome.status == 1 and "was edited" in outcome.out
    assert f"plan 1, step 1, pass 1, rpm: was 9999, now {true_rpm}" in outcome.out


def test_an_edited_calculation_fails_though_the_advice_holds(cli, shaft, saved):
    shaft["rules"][0]["fired"].pop()
    outcome = cli("replay", saved(shaft), "--json")
    assert outcome.status == 1 and json.loads(outcome.out)[0]["verdict"] == "edited"


def test_a_new_checksum_does_not_hide_changed_advice(cli, shaft, saved):
    shaft["advice"]["plans"][0]["cost"] += 1
    outcome = cli("replay", saved(with_checksum(shaft)))
    assert outcome.status == 1 and "checksum recomputed" in " ".join(outcome.out.split())


def test_changed_rules_are_named(cli, shaft, saved, shop_with):
    outcome = cli("replay", saved(shaft), "--shop", shop_with({"limit": {"fn": {"at_most": 0.11}}}), "--json")
    (replay,) = json.loads(outcome.out)
    assert (outcome.status, replay["changed"], replay["edited"]) == (1, ["rules"], False)
    assert any(one["where"].endswith("fn_mm_rev") and one["now"] <= 0.11 for one in replay["differences"])


def test_a_field_that_the_traces_version_lacked_is_no_difference(cli, shaft, saved):
    del shaft["advice"]["plans"][0]["steps"][0]["ra_range_um"]
    outcome = cli("replay", saved(with_checksum(shaft | {"version": "0.1.0"})))
    assert outcome.status == 0 and "version changed" in outcome.out


@pytest.mark.parametrize(
    ("version", "path"),
    [
        (None, ("advice", "plans", 0, "steps", 0, "ra_range_um")),
        (None, ("advice", "job", "tolerance")),
        (None, ("rules", 0, "facts", "iso_group")),
        (None, ("hashes", "rules")),
        ("0.1.0", ("advice", "plans", 0, "steps", 0, "deflection_mm")),
        ("0.0.1", ("advice", "plans", 0, "steps", 0, "passes", 0, "power_kw")),
    ],
)
def test_a_new_checksum_does_not_hide_a_removed_field(cli, shaft, saved, version, path):
    del reduce(getitem, path[:-1], shaft)[path[-1]]
    outcome = cli("replay", saved(with_checksum(shaft | {"version": version or shaft["version"]})), "--json")
    (replay,) = json.loads(outcome.out)
    assert (outcome.status, replay["verdict"]) == (1, "differs")
    assert [one["where"].split(", ")[-1] for one in replay["differences"]] == [path[-1]]


def test_a_job_that_is_now_refused_differs(cli, shaft, saved):
    shaft["job"]["given"]["machine"] = "sold-lathe"
    outcome = cli("replay", saved(with_checksum(shaft)))
    assert outcome.status == 1 and "no longer accepted" in outcome.out


def test_one_bad_file_does_not_stop_a_folder(cli, shaft, saved, tmp_path):
    saved({}, "a.json"), saved(shaft, "b.json")
    outcome = cli("replay", tmp_path)
    assert outcome.status == 2 and "a.json" in outcome.err and "1 the same, 1 unreadable" in outcome.out
