"""Relations between the plans of like jobs, over every feature. benchmarks/properties.py tries many more pairs."""

import pytest

import expert
from benchmarks import properties
from benchmarks.jobs import ordinary_jobs
from expert.advice import recommend


@pytest.mark.parametrize(
    "relation",
    [
        "poor gets no more force than good",
        "a thinner wall gets no more force",
        "harder never runs faster",
        "more power is never slower",
        "inches agree with mm",
    ],
)
def test_like_jobs_keep_the_relation(relation):
    pairs, faults = properties.broken(relation, 12, seed=0)
    assert pairs >= 10
    assert faults == []


def test_interrupted_work_never_gets_the_smallest_insert():
    for job in ordinary_jobs(12, seed=0, features=("external", "facing", "profiling")):
        plan = properties.first_plan(job | {"cut": "heavily-interrupted", "power": 15})
        assert min(step.insert.ic_mm for step in plan.steps) >= 9.5, job


STAINLESS = {"material": "304", "operation": "roughing", "objective": "finish", "machine": "small-cnc-lathe"}
BAR = STAINLESS | {"start_diameter": 111, "final_diameter": 104.66, "length": 124}
BORE = {"material": "304", "operation": "medium", "objective": "finish", "feature": "boring", "length": 23}
BORE |= {"start_diameter": 44.9, "final_diameter": 51.24}
SLENDER = {"material": "1045", "operation": "medium", "objective": "finish", "machine": "manual-lathe"}
SLENDER |= {"start_diameter": 40.9, "final_diameter": 27.5, "length": 61, "stickout": 225}
CUT_OFF = {"material": "Inconel 718", "feature": "parting", "start_diameter": 19.1, "length": 9, "objective": "cost"}


@pytest.mark.parametrize(
    ("job", "better", "worse"),
    [
        (BORE, {"stability": "excellent"}, {"stability": "good"}),
        (BAR, {"stickout": 144}, {"stickout": 477}),
        (BAR | {"stickout": 568}, {"support": "tailstock"}, {"support": "chuck"}),
        (SLENDER, {"support": "tailstock"}, {"support": "chuck"}),
        (BAR, {"wall": 21}, {"wall": 5.2}),
        (CUT_OFF | {"machine": "small-cnc-lathe"}, {"stickout": 29}, {"stickout": 86}),
    ],
)
def test_another_tool_or_fewer_passes_do_not_bring_a_worse_set_up_more_force(job, better, worse):
    assert properties.more_force(job | better, job | worse) <= 1.001


def test_a_thread_in_harder_steel_runs_no_faster_for_another_steels_row():
    job = {"material": "1045", "feature": "threading", "thread": "M16", "length": 20, "objective": "tool-life"}
    for soft, hard in ((170, 210), (210, 235), (235, 260), (260, 300)):
        assert properties.more_speed(job | {"hardness": soft}, job | {"hardness": hard}) <= 1.001


def test_a_job_on_the_usual_set_up_is_searched_once(monkeypatch):
    searches, search = [], recommend.search
    monkeypatch.setattr(recommend, "search", lambda *given: searches.append(1) or search(*given))
    expert.recommend({"material": "1045", "start_diameter": 50, "final_diameter": 44, "length": 60})
    assert len(searches) == 1
