"""`expert recommend` with --html and --gcode."""

import json
from pathlib import Path

import pytest

SHAFT = "material: 42CrMo4\nstart_diameter: 50\nfinal_diameter: 40\nlength: 100\n"
ALL = ("--html", "a.html", "--gcode", "a.nc", "--trace", "a.json")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("job.yaml").write_text(SHAFT)


def files():
    return {path.name: path.read_bytes() for path in Path().iterdir() if path.is_file()}


def test_the_files_are_written_beside_an_unchanged_answer_and_are_repeatable(cli):
    outcome = cli("recommend", "job.yaml", "--json", *ALL)
    assert (outcome.status, outcome.out) == (0, cli("recommend", "job.yaml", "--json").out)
    assert "a.html" in outcome.err and "fanuc program" in outcome.err
    assert cli("replay", "a.json").status == 0
    written = files()
    cli("recommend", "job.yaml", *ALL)
    assert files() == written and written["a.nc"].isascii()


def test_a_runner_up_can_be_picked(cli):
    plans = json.loads(cli("recommend", "job.yaml", "--json", "--plan", 2, "--dialect", "HAAS", *ALL).out)["plans"]
    first_page = Path("a.html").read_text(encoding="utf-8").partition('class="page details"')[0]
    assert "plan 2 of 3" in first_page and "(PLAN 2 " in Path("a.nc").read_text()
    for step in plans[1]["steps"]:
        assert step["insert"]["code"] in first_page and step["insert"]["code"] in Path("a.nc").read_text()


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (("--feature", "profiling"), "no contour"),
        (("--dialect", "hass"), "Did you mean haas?"),
        (("--plan", 4), "from 1 to 3"),
        (("--plan", 0), "from 1 to 3"),
        (("--html", "job.yaml"), "the job's own file"),
        (("--html", "./a.nc"), "also the file for --html"),
        (("--html", "."), "folder"),
        (("--html", "job.yaml/a.html"), "cannot write"),
    ],
)
def test_one_refusal_writes_nothing(cli, flags, said):
    Path("a.nc").write_text("proved")
    before = files()
    outcome = cli("recommend", "job.yaml", *ALL, *flags)
    assert (outcome.status, outcome.out, files()) == (2, "", before)
    assert said in outcome.err


@pytest.mark.parametrize("flags", [("--dialect", "haas"), ("--plan", 2), ("--html", "a.html", "--dialect", "haas")])
def test_a_flag_that_would_do_nothing_is_refused(cli, flags):
    outcome = cli("recommend", "job.yaml", *flags)
    assert outcome.status == 2 and "--gcode FILE" in outcome.err


def test_with_no_plan_an_older_program_is_pointed_out(cli):
    Path("a.nc").write_text("proved")
    outcome = cli("recommend", "job.yaml", "--ra-max", 0.03, *ALL)
    assert outcome.status == 1 and "a.nc is an older file" in outcome.err
    assert set(files()) == {"job.yaml", "a.nc", "a.json"} and files()["a.nc"] == b"proved"


@pytest.mark.parametrize(("value", "status"), [("5", 0), ("0", 2), ("-1", 2), ("1000000", 2), ("far", 2)])
def test_a_shop_sets_its_own_clearances(cli, value, status):
    Path("shop/knowledge").mkdir(parents=True)
    Path("shop/knowledge/program.yaml").write_text(f"format: 1\napproach_mm: {value}\n")
    outcome = cli("recommend", "job.yaml", "--shop", "shop", "--gcode", "a.nc")
    assert outcome.status == status
    assert "approach_mm" in outcome.err if status else "G00 Z5." in Path("a.nc").read_text()


def test_a_stored_file_of_clearances_opens(cli, root):
    Path("shop/knowledge").mkdir(parents=True)
    Path("shop/knowledge/program.yaml").write_bytes((root / "tests/formats/program-1.yaml").read_bytes())
    assert cli("recommend", "job.yaml", "--shop", "shop", "--gcode", "a.ngc", "--dialect", "linuxcnc").status == 0
    assert "G00 X90.\nG00 Z43." in Path("a.ngc").read_text()
