"""An operation that is only listed in the registry gets its keys, checks, questions, facts and schema."""

import json
import subprocess
import sys

# The keys are collected at import, so the registry is changed in a new process.
PROGRAM = """
import json
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Annotated

import expert
from expert.files.shop import Shop
from expert.jobs.values import Ask, Quantity
from expert.operations import registry
from expert.operations.interface.job import FeatureJob, own_facts
from expert.rules.vocabulary import NUMBER, Term


@dataclass(frozen=True)
class KnurlingJob(FeatureJob):
    tooth_pitch: Annotated[float, Quantity("Pitch of the knurl", "required", "length", 0.2, 3), Ask("Pitch", "Why.")]

    description, aliases, asks_finish = "rolls a pattern", ("knurl",), False
    required = sizes = ("start_diameter", "tooth_pitch")
    computed_facts = {"pitch_share": Term("Pitch over diameter", NUMBER)}
    pitch_share = property(lambda job: job.tooth_pitch / job.start_diameter)

    check = classmethod(lambda cls, values, units: None)
    defaults = classmethod(lambda cls, values, *_: {"final_diameter": values["start_diameter"], "length": 10})
    sample_size = classmethod(lambda cls, key, values, units: "1 mm")
    steps = lambda job, shop: ("knurling",)


added = {"knurling": SimpleNamespace(job=SimpleNamespace(JOB_CLASSES={"knurling": KnurlingJob}))}
built_in = registry.operation_for
registry.operation_for = lambda feature: added.get(feature) or built_in(feature)
registry.FEATURES += ("knurling",)

from expert.interview.state import Interview
from expert.operations.jobs.resolving import resolve
from expert.operations.jobs.schema import job_schema
from expert.rules.facts import step_facts

keys = {"material": "1045", "feature": "Knurl", "start_diameter": 20}
try:
    expert.Job(**keys)
except expert.InputError as error:
    missing = error.key
job = resolve(expert.Job(**keys, tooth_pitch="0.1 cm", ramp_angle=10), Shop())
turned = resolve(expert.Job(material="P", start_diameter=20, final_diameter=18, length=9, tooth_pitch=1), Shop())
interview = Interview.starting_from(keys, Shop())
print(json.dumps({
    "missing": missing,
    "job": [job.feature, job.tooth_pitch, job.to_dict()["tooth_pitch"]],
    "ignored": [job.assumptions[-1], turned.assumptions[-1]],
    "facts": {name: step_facts(job, "knurling")[name] for name in own_facts(KnurlingJob)},
    "interview": [*interview.opening, interview.next_question().text],
    "schema": job_schema()["allOf"][-1]["then"]["required"],
}))
"""


def test_a_new_operation_needs_only_its_job_class(root):
    run = subprocess.run([sys.executable, "-c", PROGRAM], cwd=root, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stderr
    assert json.loads(run.stdout) == {
        "missing": "tooth_pitch",
        "job": ["knurling", 1, 1],
        "ignored": [
            "ramp_angle is ignored: it applies only to external, facing, boring and profiling.",
            "tooth_pitch is ignored: it applies only to knurling.",
        ],
        "facts": {"tooth_pitch": 1, "pitch_share": 0.05},
        "interview": ["material", "feature", "start_diameter", "tooth_pitch", "machine", "Pitch"],
        "schema": ["start_diameter", "tooth_pitch"],
    }
