"""`expert observe`, and the file that it keeps."""

import json
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import expert
from expert.files.shop import open_shop
from expert.trials.observations.store import add_observations, load_observations

CUT = ["--material=4140", "--inserts=CNMG 432-PM 4325", "--ap=2", "--fn=0.25", "--vc=200"]
HEAD = "material,inserts,ap,fn,vc"
ROW = "4140,CNMG 432-PM 4325,2,0.25,200"


@pytest.fixture
def observe(cli, tmp_path):
    return lambda *arguments: cli("observe", *arguments, "--shop", tmp_path)


def test_nothing_is_recorded_among_the_built_in_files(monkeypatch, tmp_path):
    monkeypatch.setattr("expert.trials.observations.store.BUILT_IN", tmp_path.resolve())
    with pytest.raises(expert.InputError, match="built-in knowledge"):
        add_observations([], open_shop(tmp_path))
    assert not list(tmp_path.rglob("observations*"))


@pytest.fixture
def stored(root, tmp_path):
    """A shop with the sample of format 1."""
    (tmp_path / "knowledge").mkdir()
    return shutil.copy(root / "tests/formats/observations-1.jsonl", tmp_path / "knowledge/observations.jsonl")


def recorded(outcome):
    assert outcome.status == 0, outcome.err
    return json.loads(outcome.out)["observations"]


def test_record_list_and_remove(observe):
    (one,) = recorded(observe(*CUT, "--measured-life", "540 s", "--note", "[red]bar 7", "--json"))
    assert one["measured"] == {"life": 9}
    assert one["setting"] == {"vc_m_min": pytest.approx(200, rel=0.002), "fn_mm_rev": 0.25, "ap_mm": 2}
    assert "[red]bar" in observe("--list").out
    assert observe("--remove", one["id"], "--remove", "nothing").status == 2
    assert recorded(observe("--remove", one["id"], "--json")) == [one]
    assert recorded(observe("--list", "--json")) == []


def test_a_trace_gives_the_plan_that_was_run_and_a_replay_names_the_change(cli, observe, root, tmp_path):
    trace = tmp_path / "shaft.json"
    cli("recommend", root / "examples/shaft.yaml", "--trace", trace)
    steps = json.loads(trace.read_text())["advice"]["plans"][1]["steps"]
    both = recorded(observe(trace, "--plan=2", "--measured-life=9", "--measured-ra=1.5", "--json"))
    assert [(one["step"], *one["measured"]) for one in both] == [("roughing", "life"), ("finishing", "ra")]
    for one, step in zip(both, steps, strict=True):
        assert (one["tool"]["code"], one["tool"]["grade"]) == (step["insert"]["code"], step["insert"]["grade"])
        assert one["setting"]["fn_mm_rev"] == step["passes"][0]["fn_mm_rev"]
    assert both[1]["textbook"]["values"]["ra"] == pytest.approx(steps[1]["ra_um"], rel=0.01)
    (slower,) = recorded(observe(trace, "--step=finishing", "--vc=150", "--symptom=ringing", "--json"))
    assert (slower["symptom"], round(slower["setting"]["vc_m_min"])) == ("chatter", 150)
    assert "observations" in cli("replay", trace, "--shop", tmp_path).out


def test_a_table_reads_units_and_can_be_read_again_as_it_grows(observe, tmp_path):
    table = tmp_path / "log.csv"
    table.write_text(f"{HEAD},Measured Ra (uin),measured life,Operator\n{ROW},125,-,Jo\n{ROW},125,-,Jo\n")
    assert [one["measured"] for one in recorded(observe("--table", table, "--json"))] == [{"ra": 3.175}] * 2
    table.write_text(f"{table.read_text()}{ROW},,14,Al\n")
    assert [one["measured"] for one in recorded(observe("--table", table, "--json"))] == [{"life": 14}]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"{HEAD},measured_life\n{ROW},9\n{ROW},-3\n", "log.csv:3: measured_life"),
        (f"{HEAD},measured_life\n{ROW},9\n{ROW},\n", "log.csv:3: nothing was observed"),
        (f"{HEAD},mesured_life\n{ROW},9\n", "Did you mean measured_life?"),
        (f"{HEAD},symptom\n{ROW},chatter\n", "give the sizes"),
        (f"{HEAD},measured_life,step\n{ROW},9,polishing\n", "step: expected"),
    ],
)
def test_a_bad_table_records_nothing(observe, tmp_path, text, said):
    (tmp_path / "log.csv").write_text(text)
    outcome = observe("--table", tmp_path / "log.csv")
    assert (outcome.status, said in outcome.err) == (2, True), outcome.err
    assert not (tmp_path / "knowledge").exists()


def test_the_speed_that_was_run_replaces_the_jobs(observe, tmp_path):
    job = tmp_path / "job.yaml"
    job.write_text("material: 1045\nstart_diameter: 52\nfinal_diameter: 50\nlength: 60\noperation: medium\nvc: 300\n")
    (one,) = recorded(observe(job, "--rpm=1000", "--measured-force=600", "--json"))
    assert one["setting"]["vc_m_min"] == pytest.approx(157.08, abs=0.01)


def test_a_shop_is_needed(cli):
    assert "--shop" in cli("observe", *CUT, "--measured-life=9").err


def test_format_1_opens_and_keeps_its_effect(stored, tmp_path):
    job = {"material": "4140", "operation": "medium", "start_diameter": 60, "final_diameter": 56, "length": 200}
    job |= {"inserts": "CNMG 12 04 08-PM 4325", "ap": 2, "fn": 0.25, "vc": 200}
    plan = expert.recommend(job, shop=tmp_path).plans[0]
    assert 9 < plan.steps[0].tool_life_min < 13
    assert any("chatter" in text and "200 m/min" in text for text in plan.warnings)


@pytest.mark.parametrize(("line", "said"), [('{"format": 1, "id', "not valid JSON"), ('{"format": 2}', "newer")])
def test_a_damaged_line_is_named_and_the_file_left_alone(observe, stored, line, said):
    stored.write_text(text := stored.read_text() + line)
    error = observe(*CUT, "--measured-life=9").err
    assert "observations.jsonl:3" in error
    assert said in error
    assert stored.read_text() == text


def test_writers_at_once_and_a_killed_one_lose_nothing(stored, root, tmp_path):
    shop = open_shop(tmp_path)
    first = load_observations(shop)[0]
    holder = (
        "import sys, time; from expert.files.shop import open_shop; from expert.trials.observations import store;"
        "store.change_observations(lambda _: (print(flush=True), time.sleep(60)), open_shop(sys.argv[1]))"
    )
    with subprocess.Popen([sys.executable, "-c", holder, tmp_path], stdout=subprocess.PIPE, cwd=root) as killed:
        killed.stdout.readline()
        with ThreadPoolExecutor(8) as pool:
            writes = [pool.submit(add_observations, [first.model_copy(update={"id": str(n)})], shop) for n in range(24)]
            killed.kill()
    assert all(len(write.result()) == 1 for write in writes)
    assert len({one.id for one in load_observations(open_shop(tmp_path))}) == 26


def test_a_shop_without_observations_loads_none_of_their_code(root):
    script = "import expert.cli.main as m, sys; m.main(['recommend', 'examples/shaft.yaml']); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, cwd=root, check=True).stdout
    assert "expert.operations.learning" in loaded
    assert not any(f"observations.{name}" in loaded for name in ("store", "records", "evidence"))
