"""Depth, feed and insert follow the work."""

import itertools

import pytest

import expert


def plan(material, start, final, length, **keys):
    job = {"material": material, "start_diameter": start, "final_diameter": final, "length": length}
    return expert.recommend(job | keys, top=1).plans[0]


def test_only_the_passes_that_bend_are_eased():
    passes = plan("1045", 50, 10, 50).steps[0].passes
    assert passes[0].fn_mm_rev >= 0.22
    assert passes[0].ap_mm >= 2.5
    assert passes[-1].force_n < passes[0].force_n / 2
    assert all(later.force_n <= 1.05 * cut.force_n for cut, later in itertools.pairwise(passes))


@pytest.mark.parametrize("machine", ["cnc-lathe", "manual-lathe", "mini-lathe"])
@pytest.mark.parametrize("final", [99, 97.2, 96, 88])
def test_the_first_pass_gets_under_the_skin_or_says_that_it_does_not(machine, final):
    cast = plan("GG25", 100, final, 40, skin=True, machine=machine)
    assert cast.steps[0].passes[0].ap_mm >= 1 or "skin" in " ".join(cast.warnings)


@pytest.mark.parametrize("machine", ["mini-lathe", "bench-lathe", "cnc-lathe"])
def test_a_finishing_pass_is_much_lighter_than_roughing(machine):
    rough, finish = plan("304", 20, 16, 30, machine=machine, coolant=False).steps
    assert finish.passes[-1].force_n < 0.6 * rough.passes[0].force_n


@pytest.mark.parametrize("material", ["1045", "316", "GG25"])
@pytest.mark.parametrize("machine", ["heavy-manual-lathe", "cnc-lathe"])
def test_shock_on_large_work_takes_a_large_insert_in_every_step(material, machine):
    steps = plan(material, 120, 100, 80, cut="heavily-interrupted", skin=True, machine=machine).steps
    assert all(step.insert.ic_mm >= 12.7 for step in steps)


def test_aluminium_bronze_is_not_roughed_deep_with_an_edge_for_aluminium():
    rough = plan("aluminium bronze", 80, 70, 90).steps[0]
    assert rough.insert.chipbreaker != "AL" or rough.passes[0].ap_mm <= 1.5


def test_a_poor_set_up_in_a_bore_gets_no_more_force():
    good, poor = (plan("316", 30, 36, 90, feature="boring", stability=one) for one in ("good", "poor"))
    for steady, unsteady in zip(good.steps, poor.steps, strict=True):
        assert max(cut.force_n for cut in unsteady.passes) <= max(cut.force_n for cut in steady.passes)


def test_an_inch_job_on_a_small_lathe_takes_as_long_as_the_metric_one():
    job = ("cast iron", "40 mm", "35 mm", "40 mm")
    metric, inch = (plan(*job, machine="bench-lathe", coolant=False, units=one) for one in ("metric", "inch"))
    assert inch.cut_time_min == pytest.approx(metric.cut_time_min, rel=0.1)


def test_the_reason_for_the_insert_names_its_rival_and_a_figure():
    best = plan("4140", 50, 40, 100)
    reason = best.reasons[0].text
    assert best.steps[0].insert.code in reason
    assert "%" in reason
    assert "predicted" not in " ".join(reason.text for reason in best.reasons)


def test_remarks_on_the_data_are_not_warnings():
    said = " ".join(plan("1045", 120, 100, 80, cut="heavily-interrupted").warnings)
    assert not any(word in said for word in ("derived", "published", "estimated", "training"))
