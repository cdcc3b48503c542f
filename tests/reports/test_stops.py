"""A set-up that would crash or whip is said first, and gets no program."""

import json

import pytest

import expert

BAR = {"material": "1045", "start_diameter": 50, "final_diameter": 40, "length": 60}
BORE = BAR | {"feature": "boring", "start_diameter": 21, "final_diameter": 24, "length": 30}
FACE = BAR | {"feature": "facing", "start_diameter": 30, "final_diameter": 0, "length": 1}
THIN = BAR | {"start_diameter": 20, "final_diameter": 19, "length": 10}

# The job, the key that is blamed, and a change that cures it.
UNSAFE = [
    (THIN | {"stickout": 500}, "support", {"stickout": 50}),
    (THIN | {"stickout": 120}, "support", {"support": "tailstock"}),
    (THIN | {"stickout": 400, "support": "tailstock"}, "support", {"support": "steady"}),
    (FACE | {"stickout": 200}, "support", {"support": "steady"}),
    (FACE | {"support": "tailstock"}, "support", {"support": "chuck"}),
    (BORE | {"stickout": 500}, "support", {"support": "steady"}),
    (BORE | {"support": "tailstock"}, "support", {"support": "chuck"}),
    (BORE | {"bar_diameter": 20}, "bar_diameter", {"bar_diameter": 16}),
    (BORE | {"bar_overhang": 32}, "bar_overhang", {"bar_overhang": 33}),
    (BAR | {"stickout": 62.9}, "stickout", {"stickout": 63}),
    (BAR | {"stickout": 63, "shoulder": False}, "stickout", {"shoulder": True}),
    (
        BAR | {"start_diameter": 190, "final_diameter": 188, "machine": "mini-lathe"},
        "machine",
        {"machine": "cnc-lathe"},
    ),
    (THIN | {"stickout": 60, "grip": 5}, "grip", {"grip": 20}),
    (FACE | {"start_diameter": 200, "vc": 200}, "vc", {"max_rpm": 2500}),
    (THIN | {"stickout": 110, "rpm": 3000}, "rpm", {"rpm": 2000}),
    (THIN | {"stickout": 110, "vc": 200}, "vc", {"vc": 100}),
]


@pytest.mark.parametrize(("job", "key", "cure"), UNSAFE)
def test_an_unsafe_set_up_is_stopped_until_it_is_cured(job, key, cure):
    plan = expert.recommend(job, top=1).plans[0]
    assert {stop.key for stop in plan.stops} == {key}
    assert plan.warnings[0] == plan.stops[0].text
    assert expert.recommend(job | cure, top=1).plans[0].stops == ()


def test_the_terminal_the_sheet_and_the_program_agree(cli, tmp_path):
    job, sheet, program = (tmp_path / name for name in ("job.yaml", "a.html", "a.nc"))
    job.write_text(json.dumps(BAR | {"stickout": 60}))
    outcome = cli("recommend", job, "--html", sheet, "--gcode", program)
    cure = "Set stickout to at least 63 mm."
    assert outcome.status == 1 and not program.exists() and cure in outcome.err
    said, page = " ".join(outcome.out.split()), sheet.read_text(encoding="utf-8")
    assert said.count(cure) == 1 and said.index(cure) < said.index("Insert")
    assert page.index(cure) < page.index("<svg")
    assert cli("recommend", job).status == 0
    assert cli("recommend", job, "--stickout", 63, "--gcode", program).status == 0 and program.exists()


def test_a_shop_writes_a_stop_as_a_rule(tmp_path):
    (folder := tmp_path / "knowledge/rules").mkdir(parents=True)
    rule = {"id": "STOP-101", "when": {"length": {"above": 50}}, "then": {"warn": "Use the long bed."}}
    rule |= {"because": "The guard is short.", "source": "our shop"}
    (folder / "ours.yaml").write_text(json.dumps({"format": 1, "rules": [rule]}))
    assert [stop.text for stop in expert.recommend(BAR, top=1, shop=tmp_path).plans[0].stops] == ["Use the long bed."]
    assert not expert.recommend(BAR | {"length": 50}, top=1, shop=tmp_path).plans[0].stops
