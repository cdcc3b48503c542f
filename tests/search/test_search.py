import numpy as np
import pytest

import expert
from benchmarks.jobs import ordinary_jobs
from expert.advice.recommend import Options, run_pipeline
from expert.files.shop import Shop
from expert.search.chromosome import Chromosomes
from expert.search.snapping import Snapper

SHAFT = {"material": "42CrMo4", "start_diameter": 50, "final_diameter": 40, "length": 100, "ra_max": 1.6}


def space_of(**changes):
    return run_pipeline(expert.Job(**SHAFT | changes), Shop(), Options()).space


@pytest.fixture(scope="module")
def solved():
    """Jobs whose best settings lie anywhere, each with its best score by enumeration."""
    jobs = [job for job in ordinary_jobs(60, seed=21) if job["objective"] in ("finish", "power", "balanced")][:10]
    return [(job, expert.recommend(job, search="exhaustive").plans[0].score) for job in jobs]


def shortfalls(solved):
    return [1 - expert.recommend(job).plans[0].score / best for job, best in solved]


def test_the_genetic_search_comes_within_half_a_percent_of_the_exhaustive_one(solved):
    assert all(0 <= shortfall <= 0.005 for shortfall in shortfalls(solved))


def test_without_its_generations_the_search_falls_short(solved, monkeypatch):
    monkeypatch.setattr("expert.search.genetic.GENERATIONS", 0)
    assert max(shortfalls(solved)) > 0.01


def test_the_search_tries_a_small_share_of_the_candidates():
    tried = [
        expert.recommend(SHAFT, search=name).trace()["search"]["candidates_tried"] for name in ("ga", "exhaustive")
    ]
    assert tried[0] < tried[1] / 10


def test_a_tree_snaps_within_its_slack_and_without_it_as_the_matrix_product_does(monkeypatch):
    snapper = Snapper(space_of().problems[0])
    searched = np.random.default_rng(0).normal(size=(20, snapper.points.shape[1]))
    distances = snapper.snap(searched)[1]
    monkeypatch.setattr("expert.search.snapping._TREE_ABOVE", 0)
    assert (snapper.snap(searched)[1] <= 2.5 * distances).all()
    monkeypatch.setattr("expert.search.snapping._TREE_SLACK", 0)
    assert np.allclose(snapper.snap(searched)[1], distances)


def test_a_real_insert_snaps_to_its_own_genes():
    snapper = Snapper(space_of().problems[0])
    positions, distances = snapper.snap(snapper.points)
    assert np.allclose(snapper.points[positions], snapper.points)
    assert np.allclose(distances, 0)


def test_the_snap_is_to_the_nearest_on_scaled_features():
    snapper = Snapper(space_of().problems[0])
    searched = np.random.default_rng(0).normal(size=(20, snapper.points.shape[1]))
    by_hand = np.linalg.norm(searched[:, None] - snapper.points, axis=2).min(axis=1)
    assert np.allclose(snapper.snap(searched)[1], by_hand)
    assert np.allclose(snapper.points.std(axis=0), 1)


def test_feasible_plans_are_positive_and_those_beyond_the_threshold_are_not():
    chromosomes = Chromosomes(space_of(snap_threshold=0.5))
    real = chromosomes.first_population(200, np.random.default_rng(0))
    far = real.copy()
    far[:, chromosomes.tool_genes[0].start] += 50
    assert (chromosomes.fitness(real) > 0).any()
    assert (chromosomes.fitness(far) < 0).all()


def test_snap_distance_is_no_part_of_the_score():
    plans = [expert.recommend(SHAFT | {"objective": {"cost": 1, "snap": snap}}, search="exhaustive") for snap in (0, 9)]
    assert plans[0].plans == plans[1].plans


def test_evolution_never_loses_its_best():
    progress = expert.recommend(SHAFT | {"objective": "power"}).trace()["search"]["best_by_generation"]
    assert progress == sorted(progress)
    assert progress[-1] > progress[0]


def test_a_summed_objective_is_the_thesis_equation(tmp_path):
    (tmp_path / "knowledge").mkdir()
    (tmp_path / "knowledge" / "objectives.yaml").write_text(
        "format: 1\nobjectives:\n  thesis: {combine: sum, weights: {power: 0.5, time: 10, rpm: 1}}\n"
    )
    job = SHAFT | {"operation": "roughing", "ra_max": None, "tool_life": 15, "efficiency": 1, "objective": "thesis"}
    advice = expert.recommend(job, shop=tmp_path)
    plan, working = advice.plans[0], advice.trace()["plans"][0]["steps"][0]
    passes = plan.steps[0].passes
    by_hand = 0.5 * 15 / max(cut.power_kw for cut in passes) + 10 * 15 / plan.cut_time_min + 4000 / passes[-1].rpm
    assert plan.score == pytest.approx(by_hand / 11.5 * np.prod(list(working["factors"].values())), rel=0.002)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("objectives", "objectives:\n  mine: {weights: {speed: 1}}", "unknown term"),
        ("objectives", "objectives:\n  mine: {weights: {snap: 1}}", "above 0"),
        ("objectives", "objectives:\n  mine: {weights: {cost: 1}, most_feed: 2}", "1.25"),
        ("objectives", "objectives:\n  mine: {weights: {cost: 1}, combine: mean}", "sum, product"),
        ("cutting", "finish: {margin: 0.5}", "at least 1"),
        ("cutting", "finish: {margn: 2}", "margin"),
        ("cutting", "life: {base_min: soon}", "soon"),
    ],
)
def test_a_bad_knowledge_file_names_its_place_and_cause(tmp_path, name, text, cause):
    (tmp_path / "knowledge").mkdir()
    (tmp_path / "knowledge" / f"{name}.yaml").write_text(f"format: 1\n{text}\n")
    with pytest.raises(expert.InputError, match=f"(?s){name}.yaml.*{cause}"):
        expert.recommend(SHAFT, shop=tmp_path)


def test_a_search_under_a_bound_on_force_finds_the_plan_at_the_bound():
    job = ordinary_jobs(150)[149]
    assert job["stability"] == "excellent"
    assert shortfalls([(job, expert.recommend(job, search="exhaustive").plans[0].score)])[0] <= 0.005
