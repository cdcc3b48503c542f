"""The reports for an operation whose tool has no grade, nose radius, holder, Ra, tool life or charts."""

import re
from dataclasses import replace
from types import SimpleNamespace

import pytest
from rich.console import Console

import expert
from expert.files.shop import Shop
from expert.operations import registry, sketch
from expert.operations.clearances import load_clearances
from expert.operations.tool_blocks import tool_blocks
from expert.reports.gcode.dialects import DIALECTS
from expert.reports.gcode.program import program_text
from expert.reports.sheet.page import sheet_html
from expert.reports.terminal import render_advice
from expert.results.advice import Equivalent, Tool
from expert.results.drawings import Column, DataTable, Drawing, JobSize
from expert.results.moves import Feed, PassMoves, Rapid, Toolpath

DRILL = Tool(
    **dict.fromkeys(("grade", "maker")),
    code="twist drill 10 mm",
    cutting_material="hss",
    basis="published",
    derived="",
    source="a handbook",
    edges=1,
    fn_min_mm_rev=0.05,
    fn_max_mm_rev=0.3,
)
PICTURE = Drawing("A drill", 120, 120, [*sketch.chuck(20)])


def drill_path(job, plan, clearances):
    passes = [PassMoves(1, "full depth", 800, (Feed(0.1, z_mm=-30), Rapid("Z", 2)))]
    return Toolpath(tool_blocks(job, plan, passes, (Rapid("Z", 2), Rapid("X", 0))), 150, 100)


OPERATION = SimpleNamespace(
    toolpath=SimpleNamespace(
        check_programmable=lambda job: None, setup_checks=lambda *_: ["Spot the hole."], toolpath=drill_path
    ),
    drawing=SimpleNamespace(
        job_size=lambda job: JobSize("10 mm hole", "10 mm", ["30 mm deep"]),
        tool_size=lambda *_: "point 118 degrees",
        tool_notes=lambda *_: [],
        dial_settings=lambda *_: ("to", ["30 mm deep"]),
        pass_columns=lambda *_: [Column("To Z", "length", [-30]), Column("Peck", "length", [None])],
        extra_tables=lambda *_: [
            DataTable("Readings", [Column("Stop", "", ["<b>"]), Column("Quill", "length", [31.5])])
        ],
        work_drawing=lambda *_: PICTURE,
        tool_drawings=lambda *_: [PICTURE],
    ),
)


@pytest.fixture
def advice(shaft, monkeypatch):
    turned = expert.recommend(shaft, top=1)
    lacking = dict.fromkeys(("holder", "entering_angle_deg", "ra_um", "ra_range_um", "tool_life_min", "toolholder"))
    step = replace(turned.plans[0].steps[-1], operation="drilling", insert=DRILL, constant_rpm=True, **lacking)
    plans = [replace(turned.plans[0], rank=rank, steps=(step,), reasons=(), differs="Slower.") for rank in (1, 2)]
    monkeypatch.setitem(registry._BY_FEATURE, "example", OPERATION)
    return SimpleNamespace(job=replace(turned.job, feature="example"), plans=plans, notes=(), charts=[[None]] * 2)


def test_the_terminal_uses_the_operations_words_and_tables(advice):
    console = Console(width=80, record=True)
    console.print(render_advice(advice))
    text = " ".join(console.export_text().split())
    assert "example, 10 mm hole" in text and "Drilling to 30 mm deep (" in text and "None" not in text
    assert re.search(r"Readings .* <b> 31\.5", text)


def test_the_sheet_leaves_out_what_the_tool_lacks(advice):
    body = sheet_html(advice, advice.plans[0], load_clearances(Shop())).partition("<body>")[2]
    for shown in ("<p>HSS</p>", "<p>point 118 degrees</p>", "-30</td><td>-</td>", "&lt;b&gt;</td><td>31.5", "Spot the"):
        assert shown in body
    assert not re.search(r'None|Grade|Ra, with|An edge lasts|class="chart"', body)


def test_makers_equivalents_limits_ranges_and_notes_are_shown(shaft):
    advice = expert.recommend(shaft | {"final_diameter": "40 h7"}, top=1)
    others = tuple(Equivalent(f"Maker {name}", f"{name}25", None, "a comparison table") for name in "ABCDE")
    rough, step = advice.plans[0].steps
    tool = replace(step.insert, maker="Acme", grade="X1", equivalents=others)
    step = replace(step, insert=tool, tool_life_range_min=(11, 97), ra_range_um=(0.61, 1.9))
    plan = replace(advice.plans[0], steps=(rough, step), notes=("From a handbook.",))
    advice = replace(advice, plans=(plan,))
    console = Console(width=80, record=True)
    console.print(render_advice(advice))
    text, page = " ".join(console.export_text().split()), sheet_html(advice, plan, load_clearances(Shop()))
    assert "Acme X1, or try Maker A A25, Maker B B25 or Maker C C25 (and 2 more" in text and "0.61- 11-" in text
    assert all(shown in page for shown in ("Maker E", "a comparison table", "(11-97)", "0.61-1.9"))
    for said in (text, page):
        assert all(shown in said for shown in ("h7 limits 39.975-40 mm", "From a handbook.", "chatter"))


def test_the_program_follows_the_operations_toolpath(advice):
    text = program_text(advice, advice.plans[0], DIALECTS["fanuc"], load_clearances(Shop()))
    assert "(TOOL 1 TWIST DRILL 10 MM, POINT 118 DEGREES)" in text and "(CHECK SPOT THE HOLE.)" in text
    assert "G97 S800 M03\nG00 Z2.\nG00 X0." in text and "G01 Z-30. F0.1\nG00 Z2.\nM09" in text
