import json
import math

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from expert.audit.why_not import why_not_in_trace
from expert.errors import InputError
from expert.files.shop import Shop
from expert.reports.audit.explanation import render_explanation
from expert.results.trace import unpacked
from expert.results.trace_files import read_trace


def flowing(text):
    return " ".join(text.split())


def test_the_calculation_adds_up(shaft):
    count = len(shaft["catalog"]["inserts"])
    out = sum(unpacked(screen["rules_out"], count) for screen in shaft["catalog"]["screens"])
    screened = int((out == 0).sum())
    assert screened == shaft["catalog"]["screens"][-1]["left"]
    for rules in shaft["rules"]:
        assert screened - sum(one["removed"] for one in rules["narrowing"]) == rules["left"]
        assert (sum(unpacked(one["rules_out"], screened) for one in rules["narrowing"]) == 0).sum() == rules["left"]
    for working, plan in zip(shaft["plans"], shaft["advice"]["plans"], strict=True):
        for worked, step in zip(working["steps"], plan["steps"], strict=True):
            for name, key in (("fn", "fn_mm_rev"), ("vc", "vc_m_min")):
                value = step["predicted"][key]
                for correction in worked["corrections"][name]:
                    assert correction["from"] == pytest.approx(value, rel=0.01)
                    value = correction["to"]
                assert value == pytest.approx(max(cut[key] for cut in step["passes"]), rel=0.01)
            if shaft["search"]["objective"]["combine"] == "product":
                score = math.prod(term["ratio"] ** term["weight"] for term in worked["terms"])
            else:
                score = sum(term["weight"] * term["ratio"] for term in worked["terms"])
            score *= math.prod(worked["factors"].values())
            assert score == pytest.approx(worked["score"], rel=0.002)
            assert min(limit["margin"] for limit in worked["limits"]) >= 0


def test_the_story_holds_every_rule_and_needs_no_knowledge(cli, shaft, saved, monkeypatch):
    monkeypatch.setenv("EXPERT_SHOP", str(saved({}, "no-folder")))
    outcome = cli("explain", saved(shaft))
    story = flowing(outcome.out)
    assert outcome.status == 0 and max(map(len, outcome.out.splitlines())) <= 80
    for fired in (fired for rules in shaft["rules"] for fired in rules["fired"]):
        assert fired["rule"] in story and fired["text"] in story and fired["source"] in story
    assert all(step["insert"]["code"] in story for step in shaft["advice"]["plans"][0]["steps"])
    assert shaft["job"]["assumptions"][0] in story
    assert not any(sign in story for sign in ("{", "None", "_mm", "edited"))


def test_another_plan_can_be_followed(cli, shaft, saved):
    assert "Plan 2, roughing: limits" in cli("explain", saved(shaft), "--plan", 2).out
    outcome = cli("explain", saved(shaft), "--plan", 9)
    assert outcome.status == 2 and "which has 3; got 9" in outcome.err


def test_an_inch_job_is_told_in_inches(cli, traced):
    story = cli("explain", traced(units="inch", start_diameter=2, final_diameter=1.75, length=3)).out
    assert "SFM" in story and "m/min" not in story


def test_a_job_with_no_plan_has_a_story_too(cli, traced):
    path = traced(ra_max=0.05)
    problem = json.loads(path.read_text())["advice"]["problems"][0]["text"]
    assert problem in flowing(cli("explain", path).out)


def test_an_edit_is_told_and_control_codes_are_not_passed_on(cli, shaft, saved):
    shaft["advice"]["job"]["name"] = "\x1b[2J[bold]x"
    story = cli("explain", saved(shaft)).out
    assert "was edited" in story and "[bold]x" in story and "\x1b" not in story


def test_a_trace_replaces_an_old_one_but_never_the_job(cli, traced, tmp_path):
    first = traced().read_text()
    assert traced(length=90).read_text() != first == traced().read_text()
    job = tmp_path / "job.yaml"
    outcome = cli("recommend", job, "--trace", job)
    assert outcome.status == 2 and "the job's own file" in outcome.err and "checksum" not in job.read_text()


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("", "not valid JSON"),
        ("[]", "names no kind"),
        ('{"kind": "trace", "format": 2}', "newer"),
        ('{"kind": "trace", "format": 1}', "version: is missing"),
    ],
)
@pytest.mark.parametrize("command", ["explain", "replay"])
def test_what_is_no_trace_is_bad_input(cli, tmp_path, command, text, told):
    (tmp_path / "t.json").write_text(text)
    outcome = cli(command, tmp_path / "t.json")
    assert outcome.status == 2 and told in outcome.err and "t.json" in outcome.err


def test_format_1_still_opens(cli, root):
    sample = root / "tests/formats/trace-1.json"
    assert not read_trace(sample).edited
    assert "CCMT09T304" in cli("explain", sample).out
    assert cli("replay", sample).status in (0, 1)


def test_a_step_of_another_operation_is_explained(cli, shaft, saved):
    drill = {"code": "twist drill 10.2 mm", "grade": None, "owned_as": None, "point_angle_deg": 118}
    hole = {"ap_mm": 5.1, "fn_mm_rev": 0.2, "vc_m_min": 25, "rpm": 780, "peck_mm": None}
    step = {"operation": "drilling", "insert": drill, "holder": "", "tool_life_min": None, "ra_um": None}
    shaft["advice"]["plans"][0]["steps"] = [step | {"passes": [hole], "ra_range_um": None}]
    shaft["plans"][0]["steps"][0] |= {"networks": {}, "corrections": {}}
    story = flowing(cli("explain", saved(shaft)).out)
    assert "Drilling: twist drill 10.2 mm, one pass of 5.1 mm at 0.2 mm/rev and 25 m/min (780 rpm). Why" in story


@pytest.mark.parametrize(
    ("change", "error"),
    [
        ({"holder": []}, "advice.plans.0.steps.0.holder: expected a valid string"),
        ({"insert": 3}, "advice.plans.0.steps.0.insert: expected keys and values"),
        ({"passes": [{}]}, "advice.plans.0.steps.0.passes.0.ap_mm: is missing"),
    ],
)
def test_a_damaged_value_is_named(cli, shaft, saved, change, error):
    assert cli("explain", saved(shaft)).status == 0
    shaft["advice"]["plans"][0]["steps"][0] |= change
    outcome = cli("explain", saved(shaft))
    assert outcome.status == 2 and error in outcome.err


ODD_VALUES = [None, True, -1, 0, 1e308, 10**400, 2**40, "", "x, y", "\ud800", [], [[]], {}, {"a": [1]}]


@settings(max_examples=120, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(path=st.lists(st.integers(0, 999), min_size=1, max_size=8), value=st.sampled_from(ODD_VALUES))
def test_a_damaged_trace_is_explained_or_refused(root, saved, path, value):
    record = node = json.loads((root / "tests/formats/trace-1.json").read_text())
    for choice in path:
        if isinstance(node, dict | list) and node:
            parent, key = node, list(node)[choice % len(node)] if isinstance(node, dict) else choice % len(node)
            node = parent[key]
    parent[key] = value
    try:
        file = read_trace(saved(record))
        assert render_explanation(file)
        assert why_not_in_trace(file, "CCMT09T304", Shop()).findings
    except InputError as error:
        assert "trace.json" in str(error)
