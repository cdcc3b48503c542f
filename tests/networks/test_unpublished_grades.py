"""Speeds across makers: a grade is a maker and a name, and one with no speeds gets a cautious estimate."""

from dataclasses import replace

import numpy as np
import pytest

from expert.catalog.loading import load_catalog
from expert.files.shop import Shop
from expert.materials.lookup import find_material
from expert.networks.datasets import GradeTrainingSet
from expert.networks.fitting import Hyperparameters, fit_ensemble
from expert.networks.loading import load_networks
from expert.networks.speed import SpeedNetwork

GRADES = "format,maker,grade,iso_group,cutting_material,coating,stability,source\n"
SPEEDS = "format,maker,grade,iso_group,material_code,hardness_hb,fn_mm_rev,vc_m_min,source\n"
STEEL = find_material("P2.1.Z.AN", 175, Shop())


def speed(networks, grade, material=STEEL, fn=0.4):
    return networks.speed.predict([grade], material, [fn], None)[0, 0]


def test_a_makers_own_figure_is_not_levelled(networks):
    # Walter, Technical Compendium Turning 2025: group P7 at 0.4 mm/rev.
    assert speed(networks, "WPP20G") == pytest.approx(240)


def test_two_makers_may_share_a_grades_name(networks, shop_with):
    shop = shop_with(
        {
            "knowledge/grades-acme.csv": GRADES + "1,Acme,4325,P,carbide,pvd,good,invented\n",
            "catalogs/speeds-acme.csv": SPEEDS + "1,Acme,4325,P,P2.1.Z.AN,175,0.4,90,invented\n",
        }
    )
    theirs = load_networks(shop)
    assert speed(theirs, load_catalog(shop).lookups.key("acme", "4325")) == pytest.approx(90)
    assert speed(theirs, "4325") == speed(networks, "4325")


def test_every_grade_of_the_cross_reference_has_a_speed_in_each_of_its_groups(networks, shared):
    usual = {"P": "1045", "M": "304", "K": "GG25", "N": "6061", "S": "Inconel 718", "H": "D2 50 HRC"}
    table = (shared / "data/brands/grade_cross_reference.csv").read_text(encoding="utf-8").splitlines()
    grades = load_catalog(Shop()).lookups.grades
    assert len(grades) >= len(table) - 1
    for group, name in usual.items():
        keys = [key for key, rows in grades.items() if rows.get(group, {}).get("cutting_material") == "carbide"]
        work = find_material(name, None, Shop())
        assert not [key for key in keys if not networks.speed.explain(key, work, 0.2)["output"]], group


def test_a_tougher_class_of_unpublished_grade_is_slower(networks):
    assert speed(networks, "KCP10B") > speed(networks, "KCP25B") > speed(networks, "KCP40B")
    assert speed(networks, "KCP25B") < speed(networks, "4325")


def test_a_group_that_no_source_lists_is_answered_with_a_warning(networks):
    answer = networks.speed.explain("KCP25B", find_material("304", None, Shop()), 0.2)
    assert answer["basis"] == "derived"
    assert 80 < answer["output"] < speed(networks, "2025", find_material("304", None, Shop()), 0.2)
    assert ["cautious" in answer["flags"][0], "may not suit" in answer["flags"][-1]] == [True, True]


def test_the_general_network_makes_the_speed_of_an_unpublished_grade(networks):
    trained = networks.speed
    members = [[(0 * weights, 0 * biases) for weights, biases in layers] for layers in trained.general.members]
    blank = SpeedNetwork(trained.ensemble, replace(trained.general, members=members), trained.trained, trained.data)
    assert len(set(blank.predict(["KCP10B", "KCP40B"], STEEL, [0.3])[:, 0])) == 1


def test_the_built_in_errors_on_whole_grades_held_out(networks):
    accuracy = networks.weights.grade_accuracy
    assert accuracy.mean_error(accuracy.held_out) < 0.2 < accuracy.mean_error(accuracy.held_out_linear)
    assert accuracy.too_fast_share() <= 0.1


def test_a_held_out_grade_has_no_say_in_its_own_answer(networks):
    dataset = GradeTrainingSet.of(networks.data.speeds, networks.data.interpolation, 0)
    in_test = dataset.fold == 0
    held = {dataset.rows[at].grade.name for at in dataset.unit[in_test]}
    rows = [replace(row, speeds=(999.0,) * len(row.feeds)) if row.grade.name in held else row for row in dataset.rows]
    first, second = (
        one.answers(fit_ensemble(*one.part(~in_test), Hyperparameters((2,), 1, 3, 1), 0), ~in_test, in_test)
        for one in (dataset, GradeTrainingSet.of(rows, dataset.interpolation, 0))
    )
    assert np.array_equal(first, second, equal_nan=True)
