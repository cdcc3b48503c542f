import json

import numpy as np
import pytest
from gplearn.genetic import SymbolicRegressor
from hypothesis import given
from hypothesis import strategies as st

from expert.adaptive.process import formula
from expert.adaptive.process.fitting import GpSettings, _token, compare_laws
from expert.adaptive.process.formula import VARIABLES, SymbolicFormula
from expert.adaptive.process.model import Process
from expert.adaptive.process.steps import WearSteps, read_steps
from expert.errors import InputError

TOKENS = st.recursive(
    st.one_of(st.sampled_from(VARIABLES), st.floats(-1e30, 1e30)).map(lambda token: (token,)),
    lambda inner: st.tuples(st.sampled_from(formula.OPERATORS), inner, inner).map(lambda t: (t[0], *t[1], *t[2])),
    max_leaves=8,
)


@given(TOKENS, st.floats(1, 500), st.floats(0.001, 1), st.floats(0, 100), st.floats(0, 2))
def test_no_formula_predicts_less_wear_than_now(cut, tokens, vc, fn, step_min, wear_mm):
    growth = cut.process.growth.model_copy(update={"law": SymbolicFormula(tokens=tokens)})
    assert wear_mm <= growth.ahead_mm(vc, fn, step_min, wear_mm) < np.inf


def test_the_shipped_formula_by_hand(cut):
    # 0.138 + 10 s * 0.1774 mm/min * (80 / 60) / (0.138 / 0.138)
    assert cut.process.growth.law.text == "v / w"
    assert cut.process.growth.ahead_mm(80, 0.04, 10 / 60, 0.138) == pytest.approx(0.1774, abs=1e-4)


def test_a_long_step_is_the_same_as_its_parts_whatever_is_beside_it(cut):
    ahead = cut.process.growth.ahead_mm
    twice = ahead(60, 0.04, 0.25, ahead(60, 0.04, 0.25, 0.1))
    assert ahead(60, 0.04, np.array([0.5, 2.0]), 0.1)[0] == pytest.approx(twice)


def test_a_stored_formula_answers_as_gplearn_does():
    inputs = np.random.default_rng(0).uniform(0.5, 2, (30, 4))
    search = SymbolicRegressor(population_size=40, generations=1, const_range=None, random_state=0)
    for program in search.fit(inputs, inputs[:, 0])._programs[-1]:
        if program.length_ <= formula.MAX_TOKENS:
            assert SymbolicFormula(tokens=tuple(map(_token, program.program))).at(inputs) == pytest.approx(
                program.execute(inputs)
            )


def test_both_laws_learn_a_known_rate_on_runs_left_out():
    v, f = np.random.default_rng(0).permuted(np.tile(np.geomspace(0.5, 2, 41), (2, 1)), axis=1)
    ones = np.ones(41)
    steps = WearSteps(100 * v, 0.1 * f, ones, 0.1 * ones, 0.1 + 0.01 * v * f, ones, np.arange(41) % 4)
    laws = compare_laws(steps, gp=GpSettings(60, 3))
    assert laws["power law"].growth.law.exponents == pytest.approx((1, 1, 0, 0), abs=0.01)
    assert laws["power law"].held_out_rmse_mm < laws["formula"].held_out_rmse_mm
    assert laws["formula"].held_out_rmse_mm < laws["steady rate"].held_out_rmse_mm / 2


def test_curves_become_steps(example):
    steps = read_steps(example.parent / "d2-60hrc-curves.csv")
    assert (len(steps.runs), len(set(steps.runs))) == (27, 9)
    assert steps.before_mm[:3] == pytest.approx([0, 0.055, 0.08])
    assert (steps.step_min[1], steps.ra_um[0]) == pytest.approx((5, 0.425))


def test_units_come_from_the_headers(tmp_path):
    rows = "".join(f"{100 * n},0.004,30,50,80,32\n" for n in range(1, 5))
    (tmp_path / "t.csv").write_text("Speed (sfm),Feed (ipr),Step (s),wear_before_um,wear_after_um,Ra (uin)\n" + rows)
    first = [values[0] for values in vars(read_steps(tmp_path / "t.csv")).values()]
    assert first == pytest.approx([30.48, 0.1016, 0.5, 0.05, 0.08, 0.8128, 0])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [("step_s", "step", "its unit"), ("0.269", "269", "t.csv:3: wear_before_mm"), ("vc_m_min", "x", "named vc_m_min")],
)
def test_bad_steps_are_named(example, tmp_path, old, new, message):
    (tmp_path / "t.csv").write_text((example.parent / "d2-46hrc-steps.csv").read_text().replace(old, new))
    with pytest.raises(InputError, match=message):
        read_steps(tmp_path / "t.csv")


def test_the_command_keeps_the_better_law(cli, example, tmp_path):
    table, options = example.parent / "d2-46hrc-steps.csv", ["--population", 20, "--generations", 1, "--json"]
    laws = json.loads(cli("adapt", "fit", table, "--out", tmp_path / "p.json", *options).out)["wear_ahead"]
    better = min(laws["formula"], laws["power law"], key=lambda law: law["held_out_rmse_mm"])
    assert better["kept"]
    assert Process.load(tmp_path / "p.json").growth.text == better["text"]


def test_the_shipped_ra_model_holds_the_printed_table_and_credits_no_sharper_edge(cut, example):
    steps = read_steps(example.parent / "d2-46hrc-steps.csv")
    ra_um, high_um = cut.process.ra_um(steps.vc_m_min, steps.fn_mm_rev, steps.after_mm)
    assert ra_um == pytest.approx(steps.ra_um, abs=0.04)
    assert (high_um > steps.ra_um).all()
    assert cut.process.ra_um(60, 0.04, 0.0) == cut.process.ra_um(60, 0.04, 0.099)
