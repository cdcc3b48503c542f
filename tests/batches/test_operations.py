import csv
from pathlib import Path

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
