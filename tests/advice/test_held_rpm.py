"""A job that holds the spindle speed."""

import math

import pytest

import expert

BAR = {"material": "1045", "operation": "medium", "start_diameter": 40, "final_diameter": 34, "length": 40}


@pytest.mark.parametrize("machine", ["cnc-lathe", "bench-lathe", "manual-lathe"])
def test_every_pass_runs_at_the_held_rpm(machine):
    step = expert.recommend(BAR | {"machine": machine, "rpm": 560}).plans[0].steps[0]
    assert step.constant_rpm
    assert {cut.rpm for cut in step.passes} == {560}
    assert step.passes[-1].vc_m_min == pytest.approx(math.pi * 34 * 560 / 1000, abs=0.1)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"rpm": 5000}, "at most the lathe's 4000 rpm"),
        ({"rpm": 500, "vc": 100}, "give only one"),
        ({"rpm": 500, "spindle_speeds": [300, 600]}, r"one of spindle_speeds \(300, 600\)"),
    ],
)
def test_an_rpm_that_cannot_be_held_is_refused(keys, cause):
    with pytest.raises(expert.InputError, match=cause):
        expert.recommend(BAR | keys)
