"""Relations between the plans of like jobs, over every feature. benchmarks/properties.py tries many more pairs."""

import pytest

from benchmarks import properties
from benchmarks.jobs import ordinary_jobs


@pytest.mark.parametrize(
    "relation",
    [
        "poor gets no more force than good",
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
