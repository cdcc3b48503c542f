"""The choice of makers and cutting materials in parting, grooving, threading and drilling."""

import pytest

import expert

JOBS = {
    "parting": {"start_diameter": 25},
    "grooving": {"start_diameter": 40, "final_diameter": 34, "width": 3},
    "threading": {"thread": "M20x1.5", "length": 25},
    "drilling": {"final_diameter": 20, "length": 40},
}


def tools(feature, **keys):
    advice = expert.recommend({"material": "1045", "feature": feature, **JOBS[feature], **keys})
    return [plan.steps[-1].insert for plan in advice.plans]


@pytest.mark.parametrize("feature", JOBS)
def test_sandvik_is_the_default_where_it_has_a_tool(feature):
    assert {tool.maker for tool in tools(feature)} - {None} <= {"Sandvik Coromant"}


@pytest.mark.parametrize(
    ("feature", "maker"), [("parting", "Iscar"), ("grooving", "Seco"), ("threading", "Iscar"), ("drilling", "Seco")]
)
def test_a_named_maker_gives_the_first_tool_and_no_other_maker_is_offered(feature, maker):
    found = tools(feature, makers=maker.lower())
    assert found[0].maker == maker
    assert {tool.maker for tool in found} <= {maker, None}


@pytest.mark.parametrize("feature", JOBS)
def test_hss_is_honoured_and_runs_as_hss(feature):
    advice = expert.recommend({"material": "1045", "feature": feature, "inserts": "HSS", **JOBS[feature]})
    steps = [step for plan in advice.plans for step in plan.steps]
    assert {step.insert.cutting_material for step in steps} == {"hss"}
    assert all(cut.vc_m_min < 40 for step in steps for cut in step.passes)


@pytest.mark.parametrize("feature", ["parting", "grooving", "threading"])
def test_a_grade_has_other_makers_equivalents(feature):
    assert {"Iscar", "Kennametal"} <= {near.maker for near in tools(feature)[0].equivalents}


def test_an_owned_insert_is_not_given_the_grade_that_lends_its_speed():
    (tool,) = tools("parting", inserts="GTN-3")
    assert (tool.grade, tool.equivalents) == (None, ())
