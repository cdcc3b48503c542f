import json
from dataclasses import replace

import numpy as np
import pytest

from expert.files.shop import Shop, open_shop
from expert.networks import architecture, datasets, training
from expert.networks.architecture import ErrorDensity, LayerScore, density_score, search_layers
from expert.networks.datasets import FOLDS, NEVER_HELD_OUT, FeedTrainingSet, SpeedTrainingSet, assign_folds
from expert.networks.fitting import Hyperparameters, fit_ensemble
from expert.networks.loading import load_networks
from expert.networks.weights import WEIGHTS_FILE, TrainingData

QUICK = Hyperparameters(hidden=(4,), weight_decay=0.02, iterations=5, members=1)


@pytest.fixture(scope="module")
def data():
    return TrainingData.of(Shop())


@pytest.fixture
def hurried(monkeypatch):
    """Training that takes a second or two, and fits badly."""
    monkeypatch.setattr(training, "SPEED_PARAMETERS", QUICK)
    monkeypatch.setattr(training, "FEED_PARAMETERS", QUICK)
    monkeypatch.setattr(training, "GENERAL_PARAMETERS", QUICK)
    monkeypatch.setattr(training, "FOLDS", 1)
    monkeypatch.setattr(architecture, "GENERATIONS", 1)


def test_a_fitted_ensemble_learns_a_curve_and_repeats_with_its_seed():
    x = np.linspace(-1, 1, 40)
    parameters = Hyperparameters((6,), 1e-4, 200, 2)
    first, again, other = (fit_ensemble({"x": x}, x**2, parameters, seed) for seed in (3, 3, 4))
    assert first.predict({"x": x}) == pytest.approx(x**2, abs=0.02)
    assert first.to_record() == again.to_record() != other.to_record()


def test_folds_hold_whole_rows_and_whole_codes(data):
    speeds, feeds = SpeedTrainingSet.of(data.speeds, data.interpolation, 0), FeedTrainingSet.of(data.feeds, 0)
    rows = np.char.add(speeds.inputs["grade"], speeds.inputs["material"])
    for dataset, names in ((speeds, rows), (feeds, feeds.rows["code"])):
        assert len(set(zip(names, dataset.fold, strict=True))) == len(set(names))
        assert set(dataset.fold) == {NEVER_HELD_OUT, *range(FOLDS)}
        assert np.mean(dataset.fold == NEVER_HELD_OUT) < 0.1


def test_a_held_out_row_has_no_say_in_its_own_answer(data):
    dataset = SpeedTrainingSet.of(data.speeds, data.interpolation, 0)
    in_test = dataset.fold == 0
    rows = [
        replace(row, speeds=(999.0,) * len(row.feeds)) if at in dataset.unit[in_test] else row
        for at, row in enumerate(dataset.rows)
    ]
    answers = [
        one.answers(fit_ensemble(*one.part(~in_test), QUICK, 0), ~in_test, in_test)
        for one in (dataset, SpeedTrainingSet.of(rows, data.interpolation, 0))
    ]
    assert answers[0].tolist() == answers[1].tolist()


def test_a_fold_trained_afresh_gives_the_recorded_error(data, networks):
    dataset = FeedTrainingSet.of(data.feeds, networks.weights.seed)
    in_test = dataset.fold == 0
    ensemble = fit_ensemble(*dataset.part(~in_test), training.FEED_PARAMETERS, networks.weights.seed)
    # Another processor takes the optimiser down a slightly different path.
    ratios = dataset.answers(ensemble, ~in_test, in_test) / networks.weights.feed_accuracy.held_out[in_test]
    assert np.abs(ratios - 1).mean() < 0.03


def test_a_thin_table_is_learnt_from_but_is_no_test():
    folds = assign_folds(["steel"] * 33, ["large"] * 30 + ["thin"] * 3, np.random.default_rng(0))
    assert np.bincount(folds[:30]).tolist() == [3] * FOLDS
    assert folds[30:].tolist() == [NEVER_HELD_OUT] * 3


def test_a_large_catalog_is_sampled_across_its_geometries(data, monkeypatch):
    whole = FeedTrainingSet.of(data.feeds, 0)
    monkeypatch.setattr(datasets, "MOST_FEED_CODES", 50)
    sampled = FeedTrainingSet.of(data.feeds, 0)
    assert len(set(sampled.rows["code"])) == 50
    assert set(sampled.inputs["geometry"]) == set(whole.inputs["geometry"])


def test_the_density_score_recomputes_the_thesis():
    # Table 3-2, cutting velocity: 151.68 with k = 1e5.
    trained = ErrorDensity(57.71, 7.59, 3.84, 102.82, -52.76, -3.60e-2, 7.59)
    tested = ErrorDensity(66.66, 8.16, 3.91, 95.51, -75.10, -3.61e-2, 8.16)
    assert 1e5 * density_score(trained, tested) == pytest.approx(151.68, rel=0.005)


@pytest.mark.parametrize("score", LayerScore)
def test_the_search_never_sees_the_rows_of_the_final_error(data, score, monkeypatch):
    monkeypatch.setattr(architecture, "GENERATIONS", 1)
    dataset = FeedTrainingSet.of(data.feeds, 0)
    altered = replace(dataset, target=np.where(architecture.unsearched(dataset), np.nan, dataset.target))
    found = [search_layers(one, QUICK, score, 0, lambda _: True, lambda: None) for one in (dataset, altered)]
    assert found[0] == found[1]
    assert found[0][0] in architecture.FIRST_LAYERS


def test_weights_that_fail_a_check_leave_the_old_ones(cli, hurried, shop_with):
    shop = shop_with({WEIGHTS_FILE: "the old weights"})
    outcome = cli("networks", "train", "--shop", shop.folder)
    assert outcome.status == 1
    assert "FAILED" in outcome.out
    assert "rejected" in outcome.err
    assert (shop.folder / WEIGHTS_FILE).read_text() == "the old weights"


def test_weights_that_pass_are_kept_in_the_shop_and_end_its_staleness(cli, hurried, shop_with, acme):
    lax = "format: 1\ngate: {speed_held_out_error: 9, speed_fitted_tolerance: 99, feed_held_out_error: 9, "
    lax += "grade_held_out_error: 9, grade_too_fast_share: 1}\n"
    shop = shop_with({**acme, "knowledge/networks.yaml": lax})
    assert load_networks(shop).stale
    outcome = cli("networks", "train", "--search", "--json", "--shop", shop.folder)
    figures, retrained = json.loads(outcome.out), load_networks(open_shop(shop.folder))
    assert outcome.status == 0
    assert not retrained.stale
    assert "AC25 P" in retrained.speed.ensemble.encoder.categories["grade"]
    assert figures["speed"]["hidden_layers"] == list(retrained.speed.ensemble.hidden)
    assert figures["speed"]["unsearched_error"] > 0


def test_training_refuses_at_once_what_it_could_not_keep(cli, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    for arguments, words in (
        ((), "--shop"),
        (("--out", tmp_path), "is a folder"),
        (("--out", tmp_path / "notes.txt"), "--overwrite"),
        (("--shop", tmp_path, "--score", "density"), "--search"),
    ):
        outcome = cli("networks", "train", *arguments)
        assert outcome.status == 2
        assert words in outcome.err
