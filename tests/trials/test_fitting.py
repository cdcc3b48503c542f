import numpy as np
import pytest
from scipy.optimize import approx_fprime

from expert import InputError
from expert.trials.factors import coded_rows, factor_index
from expert.trials.measurements import Measurements, read_measurements
from expert.trials.models.fitting import METHODS, fit
from expert.trials.models.folds import split
from expert.trials.models.gaussian_process import _Likelihood
from expert.trials.models.interval_regression import fit_band
from expert.trials.models.model import Model
from expert.trials.models.power_law import power_law
from expert.trials.models.sample import Sample


def simulated(rows, seed, noise=0.05):
    random = np.random.default_rng(seed)
    settings = {"vc": random.uniform(100, 300, rows), "fn": random.uniform(0.1, 0.4, rows)}
    settings["breaker"] = random.choice(["PF", "PM"], rows)
    force = 3000 * settings["vc"] ** -0.1 * settings["fn"] ** 0.75 * np.where(settings["breaker"] == "PM", 1.3, 1)
    return Measurements.of(settings, "force", force * np.exp(random.normal(0, noise, rows)))


def sample_of(cuts):
    factors = cuts.factors(log=False)
    return Sample.of(coded_rows(factors, cuts.settings), factor_index(factors), cuts.values)


def test_the_power_law_recovers_its_constants():
    law = power_law(fit(simulated(20, 0, noise=0), "power-law").model)
    assert law.constant == pytest.approx(3000)
    assert law.exponents == pytest.approx({"vc": -0.1, "fn": 0.75})
    assert law.multipliers["breaker"] == pytest.approx({"PF": 1, "PM": 1.3})
    assert law.taylor_n is None


@pytest.mark.parametrize("offset", [-20, 100])
def test_the_quadratic_recovers_a_quadratic(offset):
    x, y = np.random.default_rng(0).uniform(1, 5, (2, 15))
    model = fit(Measurements.of({"x": x, "y": y}, "z", offset + 2 * x**2 - 3 * x * y + y), "quadratic").model
    assert model.predict({"x": 2, "y": 3}) == pytest.approx(offset - 7)


@pytest.mark.parametrize("method", METHODS)
def test_each_method_predicts_new_cuts_and_survives_storage(method):
    model, new = fit(simulated(50, 1), method, folds=4).model, simulated(400, 2)
    value, low, high = model.interval(new.settings)
    assert not model.unfit
    assert np.mean(np.abs(value / new.values - 1)) < 0.1
    assert 0.8 < np.mean((low <= new.values) & (new.values <= high)) < 0.995
    assert np.array_equal(Model.from_dict(model.to_dict()).interval(new.settings), (value, low, high))


def test_intervals_hold_nine_in_ten_new_cuts():
    new, shares = simulated(500, 99), []
    for seed in range(30):
        _, low, high = fit(simulated(30, seed), "power-law").model.interval(new.settings)
        shares.append(np.mean((low <= new.values) & (new.values <= high)))
    assert 0.87 < np.mean(shares) < 0.94


def test_noise_is_rarely_taken_for_a_model():
    unfit = []
    for seed in range(30):
        noise = np.random.default_rng(seed + 100).lognormal(0, 0.5, 25)
        unfit.append(fit(Measurements.of(simulated(25, seed).settings, "ra", noise), "power,rsm", 5).model.unfit)
    assert sum(unfit) >= 28


def test_a_constant_response_is_unfit():
    assert fit(Measurements.of({"x": [1, 2, 3, 4, 5]}, "y", [2] * 5), folds=2).model.unfit


def test_replicates_and_groups_stay_together():
    x, tool = np.repeat(np.arange(30), 3), np.repeat(np.arange(15), 6)
    folds = split(Measurements.of({"x": x}, "y", x, tool), 8, 0)
    assert folds.count == 8
    assert all(len(set(folds.folds[tool == one])) == 1 for one in tool)
    folds = split(Measurements.of({"x": x}, "y", x, groups=np.arange(90)), None, 0)
    assert all(len(set(folds.folds[x == one])) == 1 for one in x)


def test_groups_that_share_every_setting_are_held_out_whole_and_it_is_said():
    x, tool = np.tile(np.arange(5), 4), np.repeat(np.arange(4), 5)
    folds = split(Measurements.of({"x": x}, "y", x, tool), None, 0)
    assert len(set(zip(tool, folds.folds, strict=True))) == folds.count == 4
    assert "share their settings" in folds.notes[0]


def test_a_lead_within_chance_does_not_unseat_the_gaussian_process():
    """Simulated lives that follow a power law, so neither method is truly better; then ones with no scatter."""
    vc, fn = np.array([(vc, fn) for vc in (100, 140, 200, 280) for fn in (0.1, 0.15, 0.2, 0.3)]).T
    lives = 4e3 * vc**-1.2 * fn**-0.4
    scatter = np.exp(np.random.default_rng(1).normal(0, 0.1, len(vc)))
    noisy, exact = (
        fit(Measurements.of({"vc": vc, "fn": fn}, "life", values), "gp,power-law", folds=4)
        for values in (lives * scatter, lives)
    )
    assert noisy.model.method == "gaussian-process"
    assert noisy.candidates[1].error < noisy.candidates[0].error
    assert exact.model.method == "power-law"


def test_a_held_out_row_does_not_reach_its_own_prediction():
    cuts = simulated(20, 3)
    spoilt = Measurements.of(cuts.settings, "force", cuts.values * np.r_[5, np.ones(19)])
    before, after = (fit(data, "rbf", folds=3).candidates[0].held_out for data in (cuts, spoilt))
    assert before[0] == after[0]
    assert not np.allclose(before, after)


@pytest.mark.parametrize(
    ("x", "y", "method", "message"),
    [
        ([1, 1, 2, 3], [1, 2, 3, 4], "auto", "at least 4 different settings"),
        ([1, 2, 3, 4], [0, 2, 3, 4], "power-law", "above 0"),
        ([1, 2, 3, 4], [1, 2, 3, 4], "quadratik", "Did you mean quadratic"),
    ],
)
def test_what_cannot_be_fitted_is_refused(x, y, method, message):
    with pytest.raises(InputError, match=message):
        fit(Measurements.of({"x": x}, "y", y), method)


def test_the_gradient_of_the_likelihood_matches_finite_differences():
    sample = sample_of(simulated(15, 0))
    likelihood = _Likelihood(sample, sample.means.mean(), sample.means.std())
    at = likelihood.prior + np.random.default_rng(0).normal(0, 0.3, len(likelihood.prior))
    assert likelihood.cost(at)[1] == pytest.approx(approx_fprime(at, lambda x: likelihood.cost(x)[0], 1e-6), abs=1e-3)


def test_the_band_of_a_factorial_runs_through_its_replicates(root):
    cuts = read_measurements(root / "examples/trials/d2.csv", ["vc", "fn", "minutes"], "Ra")
    middles, half_widths = fit_band(sample_of(cuts)).at(coded_rows(cuts.factors(log=False), cuts.settings))
    assert np.abs(cuts.values - middles) == pytest.approx(half_widths, abs=1e-7)


def test_the_power_law_of_d2_is_the_papers(root):
    # Equations 13 and 14 of Basak and co-authors, fitted on the means of the replicates.
    for response, printed in (("wear", (1.5668, -0.1226, 0.7307)), ("Ra", (0.2275, 0.5922, 0.5377))):
        cuts = read_measurements(root / "examples/trials/d2.csv", ["vc", "fn", "minutes"], response)
        assert list(power_law(fit(cuts, "power-law").model).exponents.values()) == pytest.approx(printed, abs=0.01)


def test_the_radial_basis_network_is_as_close_to_the_d2_cuts_as_the_papers(studies):
    for response, printed_pct in (("wear", 9.3), ("ra", 4.21)):
        cuts = read_measurements(studies / "d2.csv", ["vc", "fn", "minutes"], response)
        model = Model.load(studies / f"d2-{response}.json")
        ratios = model.predict(cuts.settings)[::2] / cuts.values.reshape(-1, 2).mean(axis=1)
        assert 100 * np.sqrt(np.mean((ratios - 1) ** 2)) < printed_pct
        assert len(model.surface.centres) <= 32
        assert model.held_out.rms_pct > 2 * model.in_sample.rms_pct


def test_no_model_beats_the_mean_on_inconel(cli, shared, tmp_path):
    table, model = shared / "data/measured/inconel625_roughness.csv", tmp_path / "ra.json"
    outcome = cli("trials", "fit", table, "--inputs", "speed_rpm,feed_mm_rev,doc_mm", "--output", "Ra", "--out", model)
    assert "No model clearly beats the mean" in outcome.out
    assert Model.load(model).unfit
    assert "unfit" in cli("trials", "predict", model, table).err


@pytest.mark.parametrize(
    ("name", "inputs", "output", "group", "rows"),
    [
        ("aisi12l14_roughness.csv", "Vc,f,d,VB,P", "Ra", None, 2448),
        ("aisi4140_force_roughness.csv", "insert,vc_m_min,fn_mm_rev,ap_mm", "ra_um", None, 318),
        ("d2_46hrc_wear_steps.csv", "step_s,wear_before_mm", "wear_after_mm", None, 12),
        ("d2_60hrc_wear_roughness.csv", "vc_m_min,fn_mm_rev,ap_mm,time_min", "flank_wear_mm", None, 54),
        ("h13_force_roughness.csv", "ap,vc,f", "Fx", "Run_ID", 324),
        ("h13_force_roughness.csv", "ap,vc,f", "F", "Run_ID", 324),
        ("steel_tool_life.txt", "Feed,Speed", "Life", None, 20),
        ("ti6al4v_forces.csv", "vc,f", "Fc", None, None),
    ],
)
def test_published_tables_are_read_as_they_are(shared, name, inputs, output, group, rows):
    model = fit(read_measurements(shared / "data/measured" / name, inputs.split(","), output, group), "rsm").model
    assert not model.unfit
    assert model.rows == rows if rows else model.rows > 250
