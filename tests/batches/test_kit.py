import json

import pytest

import expert

SHAFT = {"material": "4140", "start_diameter": 50, "final_diameter": 40, "length": 80}
JOBS = [
    SHAFT | {"name": "shaft", "quantity": 200},
    SHAFT | {"name": "pin", "material": "1018", "start_diameter": 20, "final_diameter": 16, "length": 30},
    SHAFT | {"name": "spacer", "material": "6061", "quantity": 50},
    {"name": "hole", "material": "1045", "feature": "drilling", "final_diameter": 10, "length": 20},
]


@pytest.fixture
def kit(cli, tmp_path):
    def run(*flags, jobs=JOBS):
        (tmp_path / "jobs.yaml").write_text(json.dumps(jobs))
        outcome = cli("kit", tmp_path / "jobs.yaml", *flags)
        return json.loads(outcome.out) if "--json" in flags else outcome

    return run


def test_a_large_kit_costs_what_the_jobs_cost_one_by_one(kit):
    found = kit("--tools", 20, "--json")
    alone = sum(expert.recommend(job).plans[0].cost * job.get("quantity", 1) for job in JOBS)
    assert found["cost"] == pytest.approx(alone, rel=0.05)
    assert found["cost_unrestricted"] <= min(found["cost"], alone + 0.01)
    assert found["unplanned"] == []


def test_two_inserts_do_steel_and_aluminium_and_a_drill_takes_no_place(kit):
    found = kit("--tools", 2, "--json")
    assert [one["jobs"] for one in found["inserts"]] == [["shaft", "pin"], ["spacer"]]
    assert found["unplanned"] == [] and found["cost"] >= found["cost_unrestricted"]


def test_the_job_with_the_quantity_gets_the_insert_that_suits_it(kit):
    rough = SHAFT | {"name": "rough", "operation": "roughing", "start_diameter": 70}
    fine = SHAFT | {"name": "fine", "operation": "finishing", "start_diameter": 40.8, "ra_max": 0.8}
    first, second = (
        kit("--tools", 1, "--json", jobs=[rough | {"quantity": many}, fine | {"quantity": 10_001 - many}])["inserts"]
        for many in (10_000, 1)
    )
    assert first[0]["code"] != second[0]["code"]


def test_a_job_that_the_kit_cannot_do_is_named_and_left_out_of_both_costs(kit):
    hard = SHAFT | {"name": "hard", "material": "D2 60 HRC", "final_diameter": 49.6}
    found = kit("--tools", 1, "--json", jobs=[*JOBS[:2], hard])
    assert found["unplanned"] == ["hard"]
    assert found["cost_unrestricted"] == kit("--tools", 1, "--json", jobs=JOBS[:2])["cost_unrestricted"]


def test_the_next_insert_to_buy_saves_what_it_says(kit):
    owned = "CCMT 06 02 04-PF 4325"
    buy = kit("--inserts", owned, "--json", jobs=JOBS[:1])["buy_next"]
    before, after = (
        expert.recommend(JOBS[0] | {"inserts": inserts}).plans[0].cost * 200
        for inserts in ([owned], [owned, f"{buy['code']} {buy['grade']}"])
    )
    assert 0 < buy["saves"] == pytest.approx(before - after, abs=0.01)


def test_the_report_and_the_plot(kit, tmp_path):
    outcome = kit("--tools", 3, "--plot", tmp_path / "kit.svg", jobs=JOBS[:3])
    assert outcome.status == 0 and "for 3 of 3 jobs" in outcome.out and "free choice" in outcome.out
    assert "<svg" in (tmp_path / "kit.svg").read_text()


def test_a_bad_job_is_named(kit):
    outcome = kit(jobs=[SHAFT, SHAFT | {"material": "unobtainium"}])
    assert outcome.status == 2 and "jobs.yaml" in outcome.err and "unobtainium" in outcome.err


def test_too_many_jobs_are_refused(kit):
    assert "at most 2,000 jobs" in kit(jobs=[SHAFT] * 2001).err


def test_a_kit_for_drilling_alone_is_empty(kit):
    assert kit("--json", jobs=JOBS[3:])["inserts"] == []


def test_a_part_needs_an_insert_for_each_kind_of_cut(kit):
    pin = {
        "name": "pin",
        "material": "1045",
        "outside": [{"length": 16, "thread": "M12"}, {"length": 9, "diameter": 24}],
    }
    found = kit("--tools", 3, "--json", jobs=[JOBS[0], pin])
    assert found["unplanned"] == [] and len(found["inserts"]) == 3
    assert {"threading in ISO P", "parting in ISO P"} <= {use for one in found["inserts"] for use in one["uses"]}
    assert "pin" in kit("--tools", 2, "--json", jobs=[JOBS[0], pin])["unplanned"]
