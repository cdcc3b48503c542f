import json
import math
from contextlib import nullcontext, suppress

import numpy as np
import pytest
import yaml
from hypothesis import example, given, settings
from hypothesis import strategies as st

from expert import InputError
from expert.trials.optimisation import solvers
from expert.trials.optimisation.formula import parse_formula
from expert.trials.optimisation.optimizing import SOLVERS, optimize
from expert.trials.optimisation.optimum import describe
from expert.trials.optimisation.study import read_study

BOWL = {"responses": {"z": {"polynomial": "x^2 + y^2"}}, "bounds": {"x": [-2, 2], "y": [-2, 2]}, "minimize": "z"}


@pytest.fixture
def write(tmp_path):
    def written(study, **changes):
        keys = {key: value for key, value in {"format": 1, **study, **changes}.items() if value is not None}
        (tmp_path / "study.yaml").write_text(yaml.safe_dump(keys, sort_keys=False))
        return tmp_path / "study.yaml"

    return written


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_solver_finds_an_optimum_on_a_slanting_limit(write, solver):
    responses = {**BOWL["responses"], "sum": {"polynomial": "x + y"}}
    optimum = optimize(read_study(write(BOWL, responses=responses, constraints={"sum": {"at_least": 2}})), solver)
    assert optimum.points[0].responses["z"] == pytest.approx(2, rel=2e-3)
    assert optimum.points[0].responses["sum"] >= 2
    assert optimum.checks[0].agrees


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_solver_matches_a_dense_grid_among_many_valleys(solver):
    def ripples(points):
        return ((points - 1) ** 2 - 2 * np.cos(5 * (points - 1))).sum(axis=1), np.zeros(len(points))

    problem = solvers.BoxProblem(np.full(2, -4.0), np.full(2, 4.0), ripples)
    found = SOLVERS[solver](problem, 0, solvers.Budget(24, 30, initial_samples=1000))
    assert found.objective <= solvers.dense_grid(problem).objective
    assert found.point == pytest.approx([1, 1], abs=0.01)


@pytest.mark.parametrize(("goal", "minutes"), [("time", 2), ("cost", 2 + 6)])
def test_the_best_tool_life_is_taylors(write, goal, minutes):
    # For vc T^n = C the best life is (1 / n - 1) times the minutes that an edge costs.
    part = {"diameter": "2 in", "length": 100, "tool_change_min": 2, "machine_rate": 60, "edge_cost": 6}
    study = {"responses": {"tool_life": {"polynomial": "400^4 / vc^4"}}, "bounds": {"vc": [50, 400]}}
    study["responses"]["feed"] = {"polynomial": "fn"}
    best = optimize(read_study(write(study, fixed={"fn": 0.2}, part=part, minimize=goal)), "genetic-mesh").points[0]
    cut_min = math.pi * 50.8 * 100 / (1000 * 0.2 * best.settings["vc"])
    assert best.responses["tool_life"] == pytest.approx(3 * minutes, rel=1e-3)
    assert best.responses[goal] == pytest.approx(cut_min * 4 / 3, rel=1e-3)


def test_the_life_ends_at_whichever_limit_comes_first(write):
    curves = {"wear": {"polynomial": "0.0002*vc*t"}, "ra": {"polynomial": "0.4 + 0.05*t"}}
    life = {"clock": "t", "limits": {"wear": 0.3, "ra": 1.0}}
    study = read_study(
        write({"responses": curves}, bounds={"vc": [50, 300], "t": [1, 20]}, tool_life=life, minimize="ra")
    )
    assert [describe(study, {"vc": vc}).responses["tool_life"] for vc in (100, 200)] == pytest.approx([12, 7.5])


def test_a_safe_limit_holds_for_the_end_of_the_interval(write, law, tmp_path):
    law("force", lambda vc, fn, ap: 2000 * fn * ap, noise=0.1).save(tmp_path / "force.json")
    study = {"responses": {"force": "force.json"}, "fixed": {"vc": 200, "fn": 0.2}}
    study["responses"]["depth"] = {"polynomial": "ap"}
    bold, safe = (
        optimize(read_study(write(study, constraints={"force": {"at_most": 800, "safe": safe}}, maximize="depth")))
        for safe in (False, True)
    )
    assert bold.points[0].responses["force"] == pytest.approx(800, rel=1e-3)
    assert safe.points[0].intervals["force"][1] == pytest.approx(800, rel=1e-3)
    assert safe.points[0].settings["ap"] < 0.92 * bold.points[0].settings["ap"]


def test_quality_loss_and_a_two_sided_desirability_aim_at_the_target(write):
    loss = {"of": "ra", "target": 0.8, "scatter": 0.1, "tolerance": 0.2, "rework_cost": 40}
    study = {"responses": {"ra": {"polynomial": "20*fn^2"}, "loss": {"quality_loss": loss}}, "bounds": {"fn": [0, 1]}}
    for goal in ({"minimize": "loss"}, {"desirability": {"ra": {"worst": [0.799, 0.801], "best": 0.8}}}):
        best = optimize(read_study(write(study, **goal)), "genetic-mesh").points[0]
        assert best.settings["fn"] == pytest.approx(0.2, rel=1e-3)
        assert best.responses["loss"] == pytest.approx(10, rel=1e-3)


def test_the_front_of_two_parabolas_lies_between_their_vertices(cli, write, tmp_path):
    responses = {"a": {"polynomial": "x^2"}, "b": {"polynomial": "4*x - x^2"}}
    study = write({"responses": responses, "bounds": {"x": [-5, 5]}, "pareto": {"a": "minimize", "b": "maximize"}})
    found = json.loads(cli("trials", "optimize", study, "--json", "--plot", tmp_path / "front.png").out)
    along = [point["settings"]["x"] for point in found["points"]]
    assert (along[0], along[-1]) == pytest.approx((0, 2), abs=0.01)
    assert along == sorted(along)
    assert found["checks"][0]["agrees"]
    assert (tmp_path / "front.png").read_bytes().startswith(b"\x89PNG")


@given(st.integers(2, 3), st.integers(0, 12), st.integers(0, 1000))
def test_the_undominated_rows_are_those_that_none_beats(columns, rows, seed):
    values = np.random.default_rng(seed).integers(0, 4, (rows, columns)).astype(float)
    unbeaten = {tuple(row) for row in values if not ((values <= row).all(axis=1) & (values < row).any(axis=1)).any()}
    assert [tuple(row) for row in values[solvers.non_dominated(values)]] == sorted(unbeaten)


def test_the_best_category_is_chosen(cli, write, studies, tmp_path):
    fit = ["trials", "fit", studies / "aisi4140.csv", "--inputs=breaker,fn,ap", "--output=force", "--method=power"]
    multipliers = json.loads(cli(*fit, "--json", "--out", tmp_path / "force.json").out)["power_law"]["multipliers"]
    best = optimize(read_study(write({"responses": {"force": "force.json"}, "minimize": "force"}))).points[0]
    lightest = min(multipliers["breaker"], key=multipliers["breaker"].get)
    assert best.settings == {"breaker": lightest, "fn": 0.127, "ap": 0.254}


def test_limits_that_cannot_be_met_exit_with_1(cli, write):
    outcome = cli("trials", "optimize", write(BOWL, constraints={"z": {"at_least": 9}}))
    assert outcome.status == 1
    assert "z is beyond its limit" in outcome.out


def test_an_unfit_model_is_refused(write, law, tmp_path):
    law("ra", lambda vc, fn, ap: vc**0, noise=0.3).save(tmp_path / "ra.json")
    with pytest.raises(InputError, match=r"study.yaml:3: ra: ra.json is marked unfit"):
        read_study(write({"responses": {"ra": "ra.json"}, "minimize": "ra"}))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"minimise": "z"}, "Did you mean minimize"),
        ({"minimize": None}, "found none"),
        ({"maximize": "z"}, "minimize and maximize"),
        ({"minimize": "cost"}, "needs a part"),
        ({"bounds": {"x": [0, 1]}}, "y needs bounds"),
        ({"bounds": {"x": [1, 0], "y": [0, 1]}}, r"expected \[low, high\]"),
        ({"fixed": {"w": 1}}, "'w' is not a factor"),
        ({"constraints": {"z": {"at_most": 1, "safe": True}}}, "not a fitted model"),
        ({"responses": {"z": {"polynomial": "__import__('os')"}}}, "cannot read the formula"),
        ({"responses": {"z": "absent.json"}}, "no such file"),
        ({"format": 2}, "newer"),
    ],
)
def test_a_bad_study_is_refused(write, changes, message):
    with pytest.raises(InputError, match=message) as caught:
        read_study(write(BOWL, **changes))
    assert caught.value.place


def test_the_desirabilities_of_abellan(studies):
    optimum = optimize(read_study(studies / "d3-desirability.yaml"))
    assert [point.desirability for point in optimum.compared] == pytest.approx([0.472, 0.495], abs=1e-3)
    assert optimum.points[0].desirability == pytest.approx(0.566, abs=1e-3)
    assert optimum.points[0].settings == pytest.approx({"vc": 147, "fz": 0.12}, rel=3e-3)


@pytest.mark.parametrize(("fixed", "printed_um"), [({}, 0.8357), ({"ap": "0.75"}, 0.8404)])
def test_the_least_ra_is_near_kulkarnis(studies, fixed, printed_um):
    optimum = optimize(read_study(studies / "aisi4140-least-ra.yaml", fixed))
    low, high = optimum.points[0].intervals["ra"]
    assert low < printed_um < high
    assert optimum.checks[0].agrees


def test_the_best_settings_for_d2_move_as_in_the_paper(studies):
    def best(limit, minutes):
        return optimize(read_study(studies / f"d2-ra-{limit}.yaml", {"tool_change_min": minutes})).points[0]

    assert best(0.8, "0.5").settings == pytest.approx({"vc": 220, "fn": 0.15})
    assert best(0.8, "15").settings == pytest.approx({"vc": 220, "fn": 0.12}, rel=0.08)
    assert best(1.4, "5").settings == pytest.approx({"vc": 220, "fn": 0.15})
    slow = best(1.4, "30")
    assert slow.settings == pytest.approx({"vc": 167, "fn": 0.15}, rel=0.04)
    assert slow.outside == ["minutes"]
    assert max(slow.responses["wear"] / 0.4, slow.responses["ra"] / 1.4) == pytest.approx(1, abs=1e-3)


def test_a_study_of_format_1_still_runs(root):
    best = optimize(read_study(root / "tests/formats/trials-study-1.yaml")).points[0]
    assert best.settings["ap"] == pytest.approx(1000 / (2000 * 0.2**0.75), rel=1e-3)


@pytest.mark.parametrize(
    ("text", "value"), [("-x^2", -4), ("2e1x - -3", 43), ("x**-1 * y", 1.5), ("6/x/y", 1), ("x\u00b2 \u2212 y", 1)]
)
def test_formulas_follow_the_rules_of_arithmetic(text, value):
    assert parse_formula(text).at({"x": 2, "y": 3}) == pytest.approx(value)


@settings(max_examples=100)
@example("2*x^2")
@given(st.text("xy019e.+-*/^ ()", max_size=12))
def test_any_text_is_a_formula_or_an_input_error(text):
    with nullcontext() if text == "2*x^2" else suppress(InputError):
        assert all(math.isfinite(coefficient) for coefficient, _ in parse_formula(text).terms)


WORDS = st.sampled_from(["x", "y", "z", "time", "tool_life", "x^-1", "0", "-1", "1e300", "", None, True])
KEYS = st.sampled_from(["x", "y", "z", "polynomial", "at_most", "clock", "limits", "worst", "best", "model"])
VALUES = st.recursive(WORDS, lambda inner: st.lists(inner, max_size=2) | st.dictionaries(KEYS, inner, max_size=2))


@settings(max_examples=40)
@example(key="minimize", value="z")
@given(st.sampled_from([*BOWL, "fixed", "constraints", "tool_life", "part", "sweep", "compare", "pareto"]), VALUES)
def test_any_study_is_read_or_refused(tmp_path_factory, key, value):
    path = tmp_path_factory.getbasetemp() / "fuzzed-study.yaml"
    path.write_text(yaml.safe_dump({"format": 1, **BOWL, key: value}))
    with nullcontext() if (key, value) == ("minimize", "z") else suppress(InputError):
        study = read_study(path)
        assert describe(study, {factor.name: 1.0 for factor in study.free}).responses
