"""What observations do to the advice."""

import pytest

import expert
from expert.files.shop import open_shop
from expert.observing.recording import observe, refresh_observations

BAR = {"material": "4140", "operation": "medium", "start_diameter": 60, "final_diameter": 56, "length": 80}
JOB = BAR | {"inserts": "CNMG 12 04 08-PM 4325"}
CUT = JOB | {"ap": 2, "fn": 0.25, "vc": 200}
OTHERS = [
    {"material": "1045", "feature": "parting", "start_diameter": 30},
    {"material": "1045", "feature": "threading", "thread": "M20", "length": 25},
    {"material": "1045", "feature": "drilling", "final_diameter": 10, "length": 25},
]


def plan(job, shop=None):
    return expert.recommend(job, top=1, shop=shop).plans[0]


def step(job, shop=None):
    return plan(job, shop).steps[-1]


def told(job, shop):
    return " ".join(reason.text for reason in plan(job, shop).reasons if reason.rule == "observations")


def shop_with(folder, *entries):
    for entry in entries:
        observe(entry, open_shop(folder))
    return folder


@pytest.fixture(scope="module")
def worse(tmp_path_factory):
    """One cut with a third of the life, twice the Ra and one and a half times the force."""
    usual = step(CUT)
    found = {"measured_life": usual.tool_life_min / 3, "measured_ra": 2 * usual.ra_um}
    return shop_with(tmp_path_factory.mktemp("worse"), CUT | found | {"measured_force": 1.5 * usual.passes[0].force_n})


def test_the_first_observation_moves_each_forecast_most_of_the_way(worse):
    before, after = step(CUT), step(CUT, worse)
    assert 1 / 3 < after.tool_life_min / before.tool_life_min < 0.45
    assert 1.6 < after.ra_um / before.ra_um < 2
    assert 1.25 < after.passes[0].force_n / before.passes[0].force_n < 1.5
    assert after.promised_ra_um > 1.6 * before.promised_ra_um
    for name in ("tool_life_range_min", "ra_range_um"):
        (low, high), (was_low, was_high) = getattr(after, name), getattr(before, name)
        assert high / low < was_high / was_low
    assert f"is {after.tool_life_min:g} min, not the textbook's {before.tool_life_min:g} min" in told(CUT, worse)


def test_like_materials_and_tools_move_less_and_unlike_ones_not_at_all(worse):
    def moved(**changes):
        job = CUT | {"vc": 230} | changes
        return step(job, worse).tool_life_min / step(job).tool_life_min

    assert moved() < moved(inserts="CNMG 12 04 08-PM 4335") < 1
    assert moved() < moved(material="4340") < moved(material="1045", vc=300) < 1
    assert moved(material="304", inserts="CNMG 12 04 08-MM") == 1
    assert moved(inserts=None, cutting_material="cermet", ap=0.5, final_diameter=59, fn=0.15) == 1
    assert plan(OTHERS[0] | {"material": "4140"}, worse) == plan(OTHERS[0] | {"material": "4140"})


def test_a_stated_life_is_met_by_a_lower_speed(worse):
    job = JOB | {"tool_life": 20, "fn": 0.25}
    before, after = step(job), step(job, worse)
    assert after.set_vc_m_min < 0.85 * before.set_vc_m_min
    assert 20 <= after.tool_life_min < 24
    assert "for the life that the shop observed" in " ".join(reason.text for reason in plan(job, worse).reasons)


def test_the_next_cut_worth_trying_can_be_planned(worse):
    words = told(JOB, worse).partition("Next cut worth trying: ")[2].replace(",", "").split()
    assert plan(JOB | {"vc": words[0], "fn": words[2], "ap": words[5].rstrip(".")}, worse)


def test_good_news_lifts_no_limit(tmp_path):
    usual = step(CUT)
    good = {"measured_life": 4 * usual.tool_life_min, "measured_force": usual.passes[0].force_n / 2, "measured_ra": 1}
    shop_with(tmp_path, CUT | good, CUT | good)
    too_heavy = CUT | {"power": 0.8 * usual.passes[0].power_kw / 0.8, "efficiency": 0.8}
    assert step(CUT, tmp_path).passes[0].force_n < 0.6 * usual.passes[0].force_n
    assert [problem.key for problem in expert.recommend(too_heavy, shop=tmp_path).problems] == ["power"]
    assert step(CUT, tmp_path).promised_ra_um >= 1000 * 0.25**2 / (32 * 0.8) - 0.01
    quick = JOB | {"objective": "time", "fn": 0.25, "power": 40}
    fast = step(quick, tmp_path).set_vc_m_min
    assert fast > step(quick).set_vc_m_min
    assert step(CUT | {"vc": fast, "power": 40}).tool_life_min >= 5


def test_with_no_grade_named_every_grade_gets_the_observed_life(tmp_path):
    shop_with(tmp_path, CUT | {"inserts": "CNMG 12 04 08-PM", "measured_life": 12})
    plans = expert.recommend(CUT | {"inserts": "CNMG 12 04 08-PM"}, shop=tmp_path).plans
    lives = {one.steps[0].insert.grade: one.steps[0].tool_life_min for one in plans}
    assert len(lives) > 1
    assert all(11 < life < 16 for life in lives.values())


def test_a_new_rule_does_not_count_an_observation_twice(tmp_path):
    shop_with(tmp_path, *[CUT | {"measured_life": 10}] * 2)
    (tmp_path / "knowledge/rules").mkdir()
    rule = "{id: OURS-001, when: {iso_group: P}, then: {scale: {vc: 0.8}}, because: Our bar is scaly., source: us}"
    (tmp_path / "knowledge/rules/ours.yaml").write_text(f"format: 1\nrules: [{rule}]\n")
    assert step(CUT, tmp_path).tool_life_min == pytest.approx(10, rel=0.1)
    assert refresh_observations(open_shop(tmp_path)) == 2
    assert refresh_observations(open_shop(tmp_path)) == 0


@pytest.mark.parametrize("job", [BAR | {"length": 200}, *OTHERS], ids=lambda job: job.get("feature", "external"))
def test_every_operation_learns_and_keeps_clear_of_chatter(job, tmp_path):
    before = step(job)
    heaviest = max(before.passes, key=lambda cut: cut.ap_mm)
    found = {"symptom": "chatter", "measured_life": before.tool_life_min / 2, "measured_force": 1.3 * heaviest.force_n}
    shop_with(tmp_path, job | found)
    for one in expert.recommend(job, shop=tmp_path).plans:
        for cut in one.steps[-1].passes:
            assert cut.vc_m_min <= 0.81 * heaviest.vc_m_min or cut.ap_mm <= 0.75 * heaviest.ap_mm
    assert all(words in told(job, tmp_path) for words in ("had chatter", "Observed tool life", "cutting force"))
    traced = expert.recommend(job, shop=tmp_path).trace()
    assert {part["response"] for part in traced["plans"][0]["steps"][0]["observations"]} == {"life", "force"}
    assert "observations" in traced["hashes"]


def test_chatter_holds_for_that_set_up_and_a_held_setting_is_warned_of(tmp_path):
    long = {"length": 200}
    shop_with(tmp_path, CUT | long | {"symptom": "chatter", "measured_ra": 12}, CUT | {"symptom": "chipping"})
    assert any("Expect chatter" in text for text in plan(CUT | long, tmp_path).warnings)
    assert step(CUT | long, tmp_path).ra_um == step(CUT | long).ra_um
    assert any("saw chipping" in text for text in plan(CUT, tmp_path).warnings)
    for stiffer in ({"length": 80}, long | {"support": "tailstock"}, long | {"machine": "manual-lathe"}):
        assert plan(JOB | stiffer, tmp_path).steps == plan(JOB | stiffer).steps


def test_ranges_are_wider_away_from_the_catalog_speed():
    def width(vc):
        low, high = step(CUT | {"vc": vc, "power": 40}).tool_life_range_min
        return high / low

    assert width(400) > 1.5 * width(240) > 10
