"""What must hold for every feature in the registry."""

import ast
import json

import pytest

import expert
from expert.files.shop import Shop
from expert.operations.clearances import load_clearances
from expert.operations.registry import FEATURES, operation_for
from expert.results.moves import Feed, Rapid, ThreadMove


def sample_job(feature):
    """The job that the interview offers for the feature."""
    job_class, job = operation_for(feature).job.JOB_CLASSES[feature], {"material": "1045", "feature": feature}
    values = {}
    for key in job_class.sizes:
        job[key] = job_class.sample_size(key, values, "metric")
        values[key] = float(job[key].removesuffix(" mm")) if job[key].endswith(" mm") else job[key]
    return job


@pytest.fixture(params=FEATURES)
def job(request):
    return sample_job(request.param)


@pytest.mark.parametrize("machine", ["cnc-lathe", "manual-lathe"])
def test_every_pass_keeps_the_limits_of_the_machine(job, machine):
    advice = expert.recommend(job | {"machine": machine})
    lathe, passes = advice.job, [cut for plan in advice.plans for step in plan.steps for cut in step.passes]
    assert passes
    for cut in passes:
        assert cut.rpm <= lathe.max_rpm
        assert cut.power_kw <= lathe.power * lathe.efficiency * 1.001
        assert cut.torque_nm <= lathe.max_torque * 1.001
        assert not lathe.spindle_speeds or cut.rpm in lathe.spindle_speeds


def test_the_trace_replays_and_the_sheet_renders(job, cli, tmp_path):
    (job_file := tmp_path / "job.yaml").write_text(json.dumps(job))
    trace, sheet = tmp_path / "trace.json", tmp_path / "sheet.html"
    assert cli("recommend", job_file, "--trace", trace, "--html", sheet).status == 0
    assert "<svg" in sheet.read_text(encoding="utf-8")
    assert cli("replay", trace).status == 0
    assert cli("explain", trace).status == 0


def test_the_program_cuts_at_the_last_planned_size(job):
    advice, toolpath = expert.recommend(job), operation_for(job["feature"]).toolpath
    if job["feature"] == "profiling":
        with pytest.raises(expert.InputError, match="no contour"):
            toolpath.check_programmable(advice.job)
        return
    plan = advice.plans[0]
    blocks = toolpath.toolpath(advice.job, plan, load_clearances(Shop())).blocks
    x_mm, cut_at_mm = None, []
    for move in (move for block in blocks for move in (*block.approach, *(m for p in block.passes for m in p.moves))):
        if isinstance(move, Rapid) and move.axis == "X":
            x_mm = move.to_mm
        elif isinstance(move, Feed | ThreadMove):
            cut_at_mm.append(x_mm := x_mm if move.x_mm is None else move.x_mm)
    if job["feature"] in ("facing", "parting", "drilling"):
        assert min(cut_at_mm) <= 0
    else:
        farthest_mm = max(cut_at_mm) if advice.job.internal else min(cut_at_mm)
        assert farthest_mm == pytest.approx(plan.steps[-1].passes[-1].diameter_mm, abs=0.001)


def test_an_unknown_feature_raises():
    with pytest.raises(KeyError):
        operation_for("knurling")


def test_nothing_outside_the_operations_compares_a_feature_with_a_name(root):
    def names_a_feature(node):
        return any(isinstance(part, ast.Constant) and part.value in FEATURES for part in ast.walk(node))

    sources = [path for path in (root / "expert").rglob("*.py") if "operations" not in path.parts]
    comparisons = [
        (path.name, ast.unparse(node))
        for path in sources
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Compare) and "feature" in ast.unparse(node.left) and names_a_feature(node)
    ]
    assert comparisons == []
