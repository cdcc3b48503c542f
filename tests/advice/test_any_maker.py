"""Turning with any maker's tools: the choice of makers, equivalents, levels and holders."""

import pytest

import expert
from benchmarks.makers import job_of, recommended_points
from expert.catalog.loading import load_catalog
from expert.errors import InputError
from expert.files.shop import Shop
from expert.materials.lookup import find_material
from expert.networks.loading import load_networks
from expert.networks.speed import SpeedNetwork

SHAFT = {"material": "4140", "start_diameter": 50, "final_diameter": 44, "length": 60}
BORE = {"material": "1045", "feature": "boring", "length": 30}


def best(job=SHAFT, **keys):
    return expert.recommend(job | keys, top=1).plans[0]


def test_the_default_is_sandvik_with_its_current_grade_as_the_first_equivalent():
    insert = best().steps[0].insert
    first, *others = insert.equivalents
    assert (insert.maker, insert.grade) == ("Sandvik Coromant", "4325")
    assert (first.maker, first.grade, first.chipbreaker) == ("Sandvik Coromant", "4425", insert.chipbreaker)
    assert {("Kennametal", "KCP25B"), ("Seco", "TP2501")} <= {(other.maker, other.grade) for other in others}
    assert len({other.maker for other in others}) == len(others) >= 10


def test_an_equivalent_names_only_a_chipbreaker_that_has_a_source():
    known = load_catalog(Shop()).lookups.chipbreakers
    named = {other.maker: other.chipbreaker for other in best().steps[0].insert.equivalents}
    assert named["Kennametal"] is named["Walter"] is None
    assert all((maker.casefold(), name) in known for maker, name in named.items() if name)


def test_the_current_grade_runs_as_fast_as_the_one_before_it():
    new, old = (best(inserts=[f"CNMG120408-PM {grade}"]) for grade in ("4425", "4325"))
    assert new.steps[0].insert.grade == "4425"
    assert new.steps[0].passes == old.steps[0].passes


@pytest.mark.parametrize(("grade", "maker"), [("KCP25B", "Kennametal"), ("VP15TF", "Mitsubishi"), ("IC907", "Iscar")])
def test_a_grade_from_the_cross_reference_is_planned_with_caution_and_says_so(grade, maker):
    plan = best(inserts=[f"CNMG120408 {grade}"])
    step = plan.steps[0]
    assert (step.insert.grade, step.insert.maker.split()[0]) == (grade, maker)
    assert 60 < step.predicted.vc_m_min < best(inserts=["CNMG120408-PM 4325"]).steps[0].predicted.vc_m_min
    assert any("cautious" in note for note in plan.notes)


def test_a_maker_with_no_known_code_gets_an_iso_body_and_a_described_chipbreaker():
    plan = best(makers="walter")
    assert {(step.insert.maker, step.insert.chipbreaker, step.insert.basis) for step in plan.steps} == {
        ("Walter", "", "derived")
    }
    assert any("ask Walter for a chipbreaker for" in note for note in plan.notes)


def test_a_misspelt_maker_is_refused_with_the_nearest_name():
    with pytest.raises(InputError, match="Did you mean Walter"):
        best(makers="Walther")


def test_a_makers_level_changes_the_ranking_but_not_its_plan(monkeypatch):
    job = SHAFT | {"material": "GG25", "operation": "medium", "makers": ["Seco", "Walter"], "power": 40}
    levels = {"Seco": 1.0, "Walter": 1.0}

    def level(network, grade, material):
        return levels[network.data.grades[grade.split(" ")[0], material.iso_group].maker]

    monkeypatch.setattr(SpeedNetwork, "level", level)
    # Speeds are cached by material, so each run has its own hardness.
    for hardness, optimist, winner in ((221, "Seco", "Walter"), (222, "Walter", "Seco")):
        levels = {winner: 0.5, optimist: 3.0}
        step = best(job, hardness=hardness).steps[0]
        alone = best(job, hardness=hardness, inserts=[f"{step.insert.code} {step.insert.grade}"]).steps[0]
        assert step.insert.maker == winner
        assert step.passes[0].vc_m_min == pytest.approx(alone.passes[0].vc_m_min, rel=0.15)


def test_seco_publishes_above_sandvik_and_walter_below_it_in_steel():
    network, steel = load_networks(Shop()).speed, find_material("4140", None, Shop())
    assert network.level("TP2501", steel) > network.level("4325", steel) == 1 > network.level("WPP20G", steel)


@pytest.mark.parametrize("shank", [8, 10, 12, 16, 20, 25, 32])
def test_the_holder_is_a_listed_one_that_the_lathe_holds(shank):
    for step in best(start_diameter=30, final_diameter=26, length=40, shank=shank).steps:
        holder = step.toolholder
        assert 0.6 * shank <= holder.shank_mm <= shank
        assert (holder.hand, holder.code[1:5]) == ("right", step.holder[1:])
        assert f"{holder.shank_mm:02g}" in holder.code
        assert " for " not in holder.code


@pytest.mark.parametrize("bore", [6, 8, 12, 22, 34])
def test_the_bar_enters_the_bore(bore):
    for step in best(BORE, start_diameter=bore, final_diameter=bore + 1, length=1.5 * bore).steps:
        assert step.toolholder.shank_mm < step.toolholder.least_bore_mm <= bore


def test_no_recommended_point_of_kyocera_or_sumitomo_is_refused(shared):
    points = recommended_points(shared / "data/makers/kyocera_sumitomo_conditions.csv")
    for point in {(point["grade"], point["material"]): point for point in points}.values():
        step = best(job_of(point), vc=float(point["vc_rec"])).steps[0]
        assert (step.insert.grade, step.passes[0].fn_mm_rev) == (point["grade"], float(point["fn_rec"]))


@pytest.mark.parametrize(
    ("insert", "material"),
    [("DCGT070204-UM 5015", "GG25"), ("CNMG120408 WPP20G", "GGG40"), ("CNGA120408 WWS20", "Inconel 718")],
)
def test_a_published_pairing_is_planned_in_its_own_grade(insert, material):
    step = best(material=material, final_diameter=49, operation="finishing", inserts=[insert]).steps[0]
    assert step.insert.grade == insert.split()[1]


def test_a_grade_as_short_as_a_chipbreaker_is_a_grade():
    assert best(material="6061", inserts=["CCGT09T304 KX"]).steps[0].insert.maker == "Seco"


def test_a_small_bore_gets_the_stoutest_solid_tool_that_enters_it():
    assert best(BORE, start_diameter=8, final_diameter=9, length=20).steps[0].toolholder.least_bore_mm == 8
