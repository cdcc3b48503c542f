import json
import re
from html import unescape

import pytest

import expert
from expert.files.shop import Shop, open_shop
from expert.operations.jobs.keys import JOB_KEYS, features_using
from expert.operations.registry import FEATURES
from expert.trials.observations.store import load_observations


def flags(job):
    return [word for key, value in job.items() for word in (f"--{key}", value)]


def dials(reply):
    return re.findall(r"<dd><b[^>]*>([^<]*)</b>", reply.text)


@pytest.mark.parametrize("units", ["metric", "inch"])
@pytest.mark.parametrize("feature", FEATURES)
def test_every_feature_has_a_field_for_each_key_and_an_example_with_a_plan(client, feature, units):
    empty = client.get("/", params={"feature": feature, "units": units})
    names = re.findall(r'<(?:input|select)[^>]* name="(\w+)"', empty.text)
    assert set(names) - {"typed_in"} == {key for key in JOB_KEYS if feature in features_using(key)}
    assert empty.status_code == 200 and "aria-invalid" not in empty.text
    assert set(re.findall(r"mark mark-(\w+)", empty.text)) <= set(names)
    example = client.get(unescape(re.search(r'href="([^"]+)">see an example', empty.text)[1]))
    assert example.status_code == 200 and float(dials(example)[0]) > 0


def test_the_large_numbers_are_the_first_pass_of_each_step(client, shaft):
    steps = expert.recommend(shaft).plans[1].steps
    cuts = [step.passes[0] for step in steps]
    expected = [number for cut in cuts for number in (round(cut.rpm), cut.fn_mm_rev, cut.ap_mm, cut.diameter_mm)]
    assert [*map(float, dials(client.get("/", params=shaft | {"plan": 2})))] == pytest.approx(expected, abs=5e-4)


def test_each_error_stands_beside_its_field_and_keeps_what_was_typed(client, shaft, text_of):
    reply = client.get("/", params=shaft | {"length": "1oo", "stability": "wobbly", "material": "unobtainium"})
    assert reply.status_code == 422 and not dials(reply)
    assert "1oo" in text_of(reply, "length-error") and 'value="1oo"' in reply.text
    assert "wobbly" in text_of(reply, "stability-error") and '"wobbly" selected' in reply.text
    assert text_of(reply, "material-error") and not text_of(reply, "start_diameter-error")
    assert 'id="more" open' in reply.text


def test_the_lathe_shown_at_first_is_the_shops_usual_one(client_of, tmp_path):
    (tmp_path / "knowledge").mkdir()
    (tmp_path / "knowledge/defaults.yaml").write_text("format: 1\nmachine: bench-lathe\n")
    assert '<option value="" selected>bench-lathe' in client_of(tmp_path).get("/").text


def test_a_misspelt_key_in_the_address_is_not_ignored(client, shaft, text_of):
    assert "Did you mean stickout?" in text_of(client.get("/", params=shaft | {"stickot": "300"}))


def test_a_change_of_units_changes_no_size(client, shaft):
    typed = shaft | {"final_diameter": "40 h7", "power": "3", "max_rpm": "2000", "typed_in": "metric", "units": "inch"}
    address = unescape(re.search(r'data-address="([^"]+)"', client.get("/", params=typed).text)[1])
    job = client.get(address.replace("/", "/trace", 1)).json()["advice"]["job"]
    assert (job["units"], job["start_diameter"], job["length"], job["power"]) == ("inch", 50, 100, 3)
    assert job["diameter_limits"] == [39.975, 40]


def test_a_job_with_no_plan_says_why_and_gives_no_files(client, shaft, text_of):
    job = shaft | {"ra_max": "0.02"}
    cause = expert.recommend(job).problems[0].text
    assert cause in text_of(client.get("/", params=job))
    assert [client.get(path, params=job).status_code for path in ("/sheet", "/program")] == [422, 422]


def test_an_unsafe_set_up_is_shown_first_and_gets_no_program(client, text_of):
    job = {"material": "1045", "start_diameter": "12", "final_diameter": "10", "length": "50", "stickout": "50"}
    assert expert.recommend(job).plans[0].stops
    words = text_of(client.get("/", params=job))
    assert words.index("Do not run") < words.index("What to set") and "Download the program" not in words
    assert client.get("/program", params=job).status_code == 422


def test_the_files_are_those_of_the_command(client, shaft, cli, tmp_path):
    paths = {route: tmp_path / route for route in ("sheet", "program", "trace")}
    outputs = ["--html", paths["sheet"], "--gcode", paths["program"], "--trace", paths["trace"]]
    assert cli("recommend", *flags(shaft), *outputs, "--dialect", "haas", "--plan", 2).status == 0
    for route, path in paths.items():
        assert client.get(f"/{route}", params=shaft | {"dialect": "haas", "plan": 2}).content == path.read_bytes()


def test_why_not_and_remedies_are_those_of_the_commands(client, shaft, cli, text_of):
    words = text_of(client.get("/", params=shaft | {"why_not": "DNMG150608", "symptom": "chatter"}))
    findings = json.loads(cli("recommend", *flags(shaft), "--why-not", "DNMG150608", "--json").out)["why_not"]
    remedies = json.loads(cli("troubleshoot", "chatter", *flags(shaft), "--json").out)["remedies"]
    sentences = [one["text"] for one in findings["findings"]] + [one["do"] for one in remedies]
    assert len(sentences) > 3 and [text for text in sentences if text not in words] == []
    assert text_of(client.get("/", params=shaft | {"why_not": "QQ"}), "why_not-error")


def test_an_observation_is_of_the_plan_shown_and_can_be_undone(client_of, shaft, tmp_path, text_of):
    client, shown = client_of(tmp_path), expert.recommend(shaft).plans[2].steps[0]
    cut = {"plan": "3", "cut-measured_life": "6", "cut-step": "roughing", "cut-fn": "0.2"}
    assert "six" in text_of(client.post("/observe", data=shaft | cut | {"cut-measured_life": "six"}))
    assert "Recorded" in text_of(client.post("/observe", data=shaft | cut))
    [stored] = load_observations(open_shop(tmp_path))
    assert (stored.tool.code, stored.setting.fn_mm_rev, stored.measured) == (shown.insert.code, 0.2, {"life": 6})
    assert "Removed" in text_of(client.post("/observe", data=shaft | {"cut-undo": stored.id}))
    assert load_observations(open_shop(tmp_path)) == ()


def test_with_no_shop_nothing_is_recorded(client, shaft, text_of):
    reply = client.post("/observe", data=shaft | {"cut-measured_life": "6"})
    assert reply.status_code == 422 and "--shop DIR" in text_of(reply) and load_observations(Shop()) == ()


@pytest.mark.parametrize(
    ("typed", "first"), [("414", "4140"), ("316l", "316L"), ("en 24", "EN24"), ("inconle 718", "Inconel 718")]
)
def test_materials_are_suggested(client, typed, first):
    assert client.get("/api/v1/materials", params={"name": typed}).json()[0]["name"] == first
