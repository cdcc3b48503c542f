"""Answers that were sound in their arithmetic, and that a turner would still have rejected."""

import re

import pytest

import expert
from expert.machining.codes import parse_code
from expert.reports.plan_text import job_lines


def advise(material, start, final, length, **keys):
    job = {"material": material, "start_diameter": start, "final_diameter": final, "length": length}
    return expert.recommend(job | keys)


def warnings(advice):
    return " ".join(advice.plans[0].warnings)


def reasons(advice):
    return " ".join(reason.text for reason in advice.plans[0].reasons)


def test_a_rod_said_to_hang_from_the_chuck_is_refused_and_the_cure_works():
    (problem,) = advise("1045", 10, 9, 400, support="chuck").problems
    assert problem.key == "support" and "steady" in problem.text
    assert advise("1045", 10, 9, 400, support="steady").plans
    assert "Do not run this plan" in warnings(advise("1045", 10, 9, 400))


@pytest.mark.parametrize(
    ("job", "keys", "words"),
    [
        (("1045", 300, 296, 30), {"machine": "bench-lathe"}, "may not fit"),
        (("1045", 50, 0, 2), {"feature": "facing", "support": "tailstock"}, "hit the tailstock"),
        (("1045", 50, 49.98, 50), {}, "rub instead of cutting"),
        (("1045", 50, 10, 100), {}, "a short length at a time"),
        (("BeCu aged", 20, 16, 30), {}, "toxic"),
        (("1045", 50, 49, 30), {"tool_life": 2, "max_rpm": 6000}, "raise tool_life"),
        (("4140", 30, 34, 30), {"feature": "boring", "bar_diameter": 29}, "no room"),
        (("1045", 20, 18, 300), {"vc": 250, "operation": "medium"}, "Do not run at"),
        (("1018", 3, 2, 8), {}, "too thin for a centre"),
    ],
)
def test_a_hazard_is_warned_of(job, keys, words):
    assert words in warnings(advise(*job, **keys))


@pytest.mark.parametrize(
    ("job", "keys", "words"),
    [
        (("mild steel", 25, 20, 50), {}, "cannot reach"),
        (("brass", 5, 4, 10), {"machine": "bench-lathe"}, "built-up"),
        (("1018", 3, 2, 8), {}, "tailstock"),
        (("Ti-6Al-4V", 50, 46, 50), {"vc": 250, "operation": "medium"}, "changed part-way"),
    ],
)
def test_a_needless_warning_is_left_out(job, keys, words):
    assert words not in warnings(advise(*job, **keys))


def test_a_hand_fed_saddle_can_be_stopped_at_the_shoulder():
    for step in advise("mild steel", 25, 20, 50, machine="manual-lathe").plans[0].steps:
        assert max(cut.fn_mm_rev * cut.rpm for cut in step.passes) <= 400


def test_a_light_lathe_gets_positive_inserts_even_for_a_skim():
    advice = advise("titanium", 20, 19.8, 40, machine="bench-lathe")
    assert all(step.insert.clearance_deg for plan in advice.plans for step in plan.steps)


def test_a_narrow_point_is_not_given_a_heavy_chip():
    step = (
        advise("4140", 80, 68, 60, operation="roughing", objective="time", inserts="DNMG150412-PR 4325")
        .plans[0]
        .steps[0]
    )
    assert all(cut.ap_mm <= 4 and cut.fn_mm_rev <= 0.4 for cut in step.passes)


def test_an_overhung_bar_is_not_taken_down_in_one_bite():
    assert max(cut.ap_mm for cut in advise("4140", 50, 38, 100).plans[0].steps[0].passes) <= 5


def test_hardened_work_is_told_first_why_it_takes_cbn():
    assert "CBN" in advise("D2", 50, 49.5, 60, hardness="60 HRC").plans[0].reasons[0].text


def test_the_power_that_a_reason_quotes_is_the_one_that_binds():
    advice = advise("4140", 50, 40, 100, power=11)
    share, at_cut_kw = map(float, re.findall(r"within (\d+)% of the ([\d.]+) kW", reasons(advice))[0])
    assert advice.plans[0].steps[0].passes[0].power_kw == pytest.approx(share / 100 * at_cut_kw, rel=0.05)


def test_a_hole_is_never_to_be_drilled_larger_than_the_drawing():
    small = {"feature": "boring"}
    assert "Drill the hole to" not in advise("1045", 4, 5, 12, **small).problems[0].text
    assert "Drill the hole to 6 mm" in advise("1045", 4, 8, 12, **small).problems[0].text
    assert advise("1045", 6, 8, 12, inserts="CCGT030102L-F", **small).plans


def test_a_small_trigon_is_not_read_as_a_large_one():
    assert [parse_code(code).ic_mm for code in ("WBGT060102L", "WBMT080204", "WNMG060408")] == [3.97, 4.76, 9.525]
    assert advise("304", 7, 8, 12, feature="boring", inserts="WBGT060102L").plans


def test_an_inch_job_is_spoken_to_in_inches():
    advice = advise("1018", 0.12, 0.08, 0.3, units="inch")
    said = " ".join((warnings(advice), reasons(advice), *advice.notes))
    assert "trained range" in said and " mm" not in said
    assert "0.1181" not in reasons(advise("4140", 2, 1.5, 3, units="inch", machine="manual-lathe"))
    assert "25 mm thick" in " ".join(advise("4140", 1.3, 1.4, 1, units="inch", feature="boring").notes)


@pytest.mark.parametrize(("typed", "shown"), [("1045", "1045 as C45 ("), ("42crmo4", "42CrMo4 ("), ("304", "304 (")])
def test_the_heading_keeps_the_name_that_was_typed(typed, shown):
    assert job_lines(advise(typed, 50, 48, 30).job)[0].startswith(shown)


def test_much_stock_is_not_finished_or_faced_in_deep_bites():
    finished = advise("4140", 50, 40, 60, operation="finishing").plans[0].steps[0]
    faced = advise("4140", 50, 0, 20, feature="facing").plans[0].steps[0]
    assert max(cut.ap_mm for cut in finished.passes) <= 2
    assert max(cut.ap_mm for cut in faced.passes) <= 4


def test_a_steel_grade_is_left_out_of_titanium_for_its_coating():
    assert "CVD-coated" in advise("titanium", 50, 48, 30, inserts="CNMG120408 T9215").problems[0].text
