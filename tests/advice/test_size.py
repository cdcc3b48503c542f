"""Tolerances, thin walls and short grips."""

import re

import pytest

import expert

SHAFT = {"material": "4140", "start_diameter": 45, "final_diameter": "40 h7", "length": 60}
SLENDER = SHAFT | {"material": "1045", "start_diameter": 24, "final_diameter": "20 h6", "length": 100}
BORE = {"material": "1045", "feature": "boring", "start_diameter": 18, "final_diameter": "20 H5", "length": 30}


def plan(job, **changes):
    return expert.recommend(job | changes, top=1).plans[0]


def verdict(job, **changes):
    (text,) = (reason.text for reason in plan(job, **changes).reasons if "the errors use" in reason.text)
    return text


def warnings(job, **changes):
    return " ".join(plan(job, **changes).warnings)


def most_force_n(job, **changes):
    return max(cut.force_n for step in plan(job, **changes).steps for cut in step.passes)


def test_40_h7_holds_and_the_last_pass_aims_at_its_middle():
    advice = expert.recommend(SHAFT).to_dict()
    assert advice["job"]["diameter_limits"] == [39.975, 40]  # ISO 286-2
    assert {one["steps"][-1]["passes"][-1]["diameter_mm"] for one in advice["plans"]} == {39.9875}
    assert "should hold" in verdict(SHAFT)


@pytest.mark.parametrize("job", [SHAFT, SLENDER, BORE, SHAFT | {"machine": "bench-lathe"}])
def test_the_errors_add_up_to_the_total_that_is_quoted(job):
    _, total, *terms = map(float, re.findall(r"([\d.]+) mm", verdict(job).partition("Of its")[2]))
    assert sum(terms) == pytest.approx(total, abs=0.0025)


def test_a_closer_tolerance_never_gets_a_heavier_last_pass():
    sizes = ("20", "20 h11", "20 h9", "20 h6")
    last_passes = [plan(SLENDER, final_diameter=size, ra_max=1.6).steps[-1].passes[-1] for size in sizes]
    assert last_passes[-1].force_n < 0.8 * last_passes[0].force_n
    assert max(cut.force_n for cut in last_passes) <= 1.05 * last_passes[0].force_n


def test_a_size_that_bending_spoils_is_cured_by_the_support_that_is_advised():
    job = SLENDER | {"final_diameter": "20 ±0.007", "length": 115}
    assert "may not hold" in verdict(job)
    assert "spring pass" in warnings(job)
    assert "should hold" in verdict(job, support="tailstock")


def test_no_spring_pass_is_advised_in_a_metal_that_hardens():
    assert "Take a spring pass" not in warnings(SLENDER, material="316")


@pytest.mark.parametrize(
    ("job", "process"),
    [
        (SHAFT | {"final_diameter": "40 h4"}, "grind"),
        (BORE, "ream"),
        (BORE | {"start_diameter": 78, "final_diameter": "80 H5"}, "hone"),
    ],
)
def test_too_close_a_tolerance_is_sent_to_another_process(job, process):
    assert re.search(f"may not hold.*{process}", warnings(job))


def test_only_a_close_tolerance_asks_for_a_trial_cut():
    assert re.search("[Mm]easure", warnings(SHAFT))
    assert not re.search("[Mm]easure", warnings(SHAFT, final_diameter="40 ±0.2"))


def test_an_rz_is_held_by_the_feed_marks():
    step = plan(SHAFT, final_diameter=40, rz_max=6.3, inserts="CNMG 12 04 08-PM").steps[-1]
    assert 1000 * step.passes[-1].fn_mm_rev ** 2 / (8 * 0.8) <= 6.3


@pytest.mark.parametrize("change", [{}, {"feature": "boring", "start_diameter": 55}])
def test_a_thin_wall_limits_the_force_and_warns_of_the_jaws(change):
    tube = SHAFT | {"start_diameter": 65, "final_diameter": 60, "length": 40} | change
    assert most_force_n(tube, wall=1.5) < 0.6 * most_force_n(tube)
    assert "jaws" in warnings(tube, wall=1.5)


def test_a_shorter_grip_gets_less_force():
    disc = SHAFT | {"start_diameter": 100, "final_diameter": 90, "length": 40}
    assert most_force_n(disc, grip=5) < most_force_n(disc, grip=10) < most_force_n(disc)


@pytest.mark.parametrize("length", [4, 10, 30])
def test_a_wire_is_never_sent_to_the_tailstock(length):
    said = warnings({"material": "brass", "start_diameter": 1.5, "final_diameter": 1, "length": length})
    assert "collet" in said
    assert not re.search("tailstock|support the work", said)


def test_a_cup_with_a_thin_wall_is_faced_to_its_centre():
    cup = {"material": "PTFE", "feature": "facing", "start_diameter": 90, "final_diameter": 0, "length": 6}
    assert most_force_n(cup, wall=1, grip=15) <= most_force_n(cup)
