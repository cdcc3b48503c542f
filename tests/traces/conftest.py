import json

import pytest

from expert.advice.recommend import Options, run_pipeline
from expert.files.shop import Shop
from expert.operations.jobs.job import parse_job
from expert.results.trace import trace_text

SHAFT = {"name": "Shaft", "material": "4140", "start_diameter": 50, "final_diameter": 40, "length": 100}


@pytest.fixture(scope="session")
def shaft_text():
    return trace_text(run_pipeline(parse_job(SHAFT), Shop(), Options()).advice)


@pytest.fixture
def shaft(shaft_text):
    """The record of a trace, free to change."""
    return json.loads(shaft_text)


@pytest.fixture
def saved(tmp_path):
    def save(record, name="trace.json"):
        (tmp_path / name).write_text(json.dumps(record))
        return tmp_path / name

    return save


@pytest.fixture
def traced(cli, tmp_path):
    """The trace of the shaft with some keys changed, written by the command. None removes a key."""

    def run(*flags, **keys):
        job = {key: value for key, value in (SHAFT | keys).items() if value is not None}
        (tmp_path / "job.yaml").write_text(json.dumps(job))
        outcome = cli("recommend", tmp_path / "job.yaml", "--trace", tmp_path / "made.json", *flags)
        assert outcome.status in (0, 1), outcome.err
        return tmp_path / "made.json"

    return run


@pytest.fixture
def shop_with(tmp_path):
    """A shop with one rule that holds for every job in ISO P."""

    def make(then):
        rule = {"id": "OURS-001", "when": {"iso_group": "P"}, "then": then, "because": "We say so.", "source": "us"}
        (tmp_path / "shop/knowledge/rules").mkdir(parents=True, exist_ok=True)
        (tmp_path / "shop/knowledge/rules/ours.yaml").write_text(json.dumps({"format": 1, "rules": [rule]}))
        return tmp_path / "shop"

    return make
