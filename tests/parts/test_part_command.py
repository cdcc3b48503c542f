"""expert part, and the files that it writes."""

import json
import re

import pytest

BLANK = """name: "<b>Spacer) M30</b>"
material: 6061
outside: [{length: 15, diameter: 30, chamfer: 1}, {length: 20, diameter: 38, end_chamfer: 1}]
"""


@pytest.fixture
def part(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "spacer.yaml").write_text(BLANK)
    return tmp_path


@pytest.mark.parametrize(("dialect", "tool_call"), [("fanuc", "T0101"), ("haas", "T0101"), ("linuxcnc", "T1 M06")])
def test_a_sawn_blank_gets_two_programs(cli, part, dialect, tool_call):
    flags = ("--stock-diameter", "40", "--stock-length", "37", "--gcode", "out.nc", "--dialect", dialect, "--json")
    outcome = cli("part", "spacer.yaml", *flags)
    stock = json.loads(outcome.out)["stock"]
    assert (outcome.status, stock["front_z_mm"] - stock["back_z_mm"]) == (0, 37)
    for name in ("out.nc", "out-2.nc"):
        code = re.sub(r"\(.*?\)", "", (part / name).read_text())
        assert tool_call in code
        assert code.count("M30") == 1
        assert not re.search("G4[12]", code)


def test_a_manual_lathe_gets_a_list_of_steps(cli, part):
    outcome = cli("part", "spacer.yaml", "--machine", "manual-lathe", "--html", "sheet.html")
    sheet = (part / "sheet.html").read_text(encoding="utf-8")
    assert outcome.status == 0
    assert "Grip the 40 mm bar" in outcome.out
    assert '<ol class="steps"' in sheet
    assert 'class="band t1"' in sheet
    assert "<b>Spacer" not in sheet


def test_with_no_plan_there_is_no_program(cli, part):
    outcome = cli("part", "spacer.yaml", "--stickout", "20", "--gcode", "out.nc", "--html", "sheet.html")
    assert (outcome.status, (part / "out.nc").exists()) == (1, False)
    assert "would reach the jaws" in (part / "sheet.html").read_text(encoding="utf-8")


def test_the_second_program_does_not_replace_another_output(cli, part):
    outcome = cli("part", "spacer.yaml", "--stock-length", "37", "--gcode", "out.nc", "--html", "out-2.nc")
    assert (outcome.status, [path.name for path in part.iterdir()]) == (2, ["spacer.yaml"])
