import csv
import json
from pathlib import Path

import ezdxf

import expert

JOBS = """
defaults: {material: "1045", machine: manual-lathe}
jobs:
  - {feature: parting, start_diameter: 25}
  - {feature: grooving, start_diameter: 40, final_diameter: 34, width: 4}
  - {feature: threading, thread: M20, length: 20}
  - {feature: drilling, final_diameter: 30, length: 60}
  - {start_diameter: 20, final_diameter: 19, length: 10, stickout: 500}
"""


def test_every_operation_fills_the_same_columns(cli):
    Path("jobs.yaml").write_text(JOBS)
    cli("batch", "jobs.yaml", "--out", "out.csv", "--workers=1", "--top=1")
    *planned, whipping = csv.DictReader(Path("out.csv").read_text(encoding="utf-8-sig").splitlines())
    assert all(row["feature"] == row["operation"] and row["format"] == "1" for row in planned)
    hole = planned[-1]
    assert "30" in hole["insert"]
    assert hole["tools"].startswith("centre drill")
    assert hole["insert"] in hole["tools"]
    assert whipping["warnings"].startswith("Do not run this plan")


PARTS = """
defaults: {material: "1045", operation: roughing, quantity: 500}
jobs:
  - {name: Pin, outside: [{length: 20, diameter: 16}, {length: 10, diameter: 24}]}
  - {name: Spacer, drawing: spacer.dxf, material: brass}
  - {name: Lost, drawing: lost.dxf}
  - {start_diameter: 20, final_diameter: 16, length: 10}
"""


def test_parts_stand_among_jobs_and_go_to_the_workers(cli):
    Path("in").mkdir()
    Path("in/parts.yaml").write_text(PARTS)
    drawing = ezdxf.new(units=4)
    drawing.modelspace().add_lwpolyline([(0, 0), (0, 10), (-15, 10), (-15, 0)], close=True)
    drawing.saveas("in/spacer.dxf")
    outcome = cli("batch", "in", "--out", "out.jsonl", "--workers=2", "--traces=traces", "--json")
    pin, spacer, lost, job = map(json.loads, Path("out.jsonl").read_text().splitlines())
    assert [result["status"] for result in (pin, spacer, lost, job)] == ["ok", "ok", "invalid", "ok"]
    outside = [{"length": 20, "diameter": 16}, {"length": 10, "diameter": 24}]
    alone = expert.plan_part({"material": "1045", "quantity": 500, "outside": outside}).to_dict()
    assert pin["setups"] == json.loads(json.dumps(alone["setups"]))
    assert "A part does not use the default operation." in pin["notes"]
    assert spacer["material"]["iso_group"] == "N"
    assert "lost.dxf" in lost["problems"][0]["text"]
    assert {tool["insert"]["code"] for tool in pin["tools"]} <= {
        row["code"] for row in json.loads(outcome.out)["inserts"]
    }
    assert json.loads(Path("traces", pin["trace"]).read_text())["kind"] == "part trace"
    Path("in/spacer.dxf").write_text("changed")
    assert "inputs changed" in cli("batch", "in", "--out", "out.jsonl", "--traces=traces", "--resume").err


def test_a_part_has_one_row(cli):
    Path("pin.yaml").write_text("{material: brass, units: inch, outside: [{length: 0.5, diameter: 0.5}]}")
    assert cli("batch", "pin.yaml", "--out", "out.csv").status == 0
    [row] = csv.DictReader(Path("out.csv").read_text(encoding="utf-8-sig").splitlines())
    assert row["feature"] == "part"
    assert "in/rev" in row["tools"]
    assert 0 < float(row["cut_time_min"]) < float(row["cycle_time_min"])
