from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from expert.catalog.loading import load_catalog
from expert.errors import InputError
from expert.files.shop import Shop
from expert.materials.lookup import find_material
from expert.materials.tables import load_materials
from expert.networks.acceptance import rising_share
from expert.networks.loading import load_networks
from expert.networks.speed import SpeedData, SpeedNetwork

GROUPS = load_materials(Shop()).groups


def material(name, hardness=None):
    return find_material(name, hardness, Shop())


def speed(networks, grade, name, hardness, fn):
    return networks.speed.predict([grade], material(name, hardness), [fn], None)[0, 0]


def grades_for(work):
    return sorted(load_catalog(Shop()).usable_grades(work.iso_group))


@pytest.mark.parametrize(
    ("grade", "name", "hardness", "fn", "printed"),
    [
        ("4325", "P2.1.Z.AN", 180, 0.4, 305),
        ("2025", "M1.0.Z.AQ", 180, 0.4, 175),
        ("3210", "K2.2.C.UT", 220, 0.4, 290),
        ("H10", "N3.1.U.UT", 100, 0.3, 300),
        ("1105", "S2.0.Z.AG", 350, 0.3, 50),
        ("1115", "S4.2.Z.AN", "950 MPa", 0.3, 65),
        ("7015", "H1.3.Z.HA", "60 HRC", 0.15, 190),
    ],
)
def test_speeds_are_those_of_the_makers_table(networks, grade, name, hardness, fn, printed):
    assert speed(networks, grade, name, hardness, fn) == pytest.approx(printed, rel=0.05)


def test_95_per_cent_of_published_points_are_met_within_5_per_cent(networks):
    errors = [
        speed(networks, row.grade.name, row.point.code, row.point.hardness, fn) / printed - 1
        for row in networks.speed.rows
        if row.point.code in GROUPS
        for fn, printed in zip(row.feeds, row.speeds, strict=True)
    ]
    assert len(errors) > 900
    assert np.mean(np.abs(errors) <= 0.05) >= 0.95


def test_between_published_feeds_it_meets_the_makers_first_choice(networks):
    # First choice 2019 for CNMG 12 04 08-PM in 4325; no speed of that list is trained on for this grade.
    assert speed(networks, "4325", "P2.1.Z.AN", 180, 0.3) == pytest.approx(345, rel=0.04)


@pytest.mark.parametrize(("hardness", "factor"), [(120, 1.44), (160, 1.11), (240, 0.78)])
def test_hardness_follows_the_published_factors(networks, hardness, factor):
    ratio = speed(networks, "2025", "M1.0.Z.AQ", hardness, 0.3) / speed(networks, "2025", "M1.0.Z.AQ", 180, 0.3)
    assert ratio == pytest.approx(factor, rel=0.03)


def test_every_group_code_has_a_series_and_a_usable_speed(networks):
    for code in GROUPS:
        work = material(code)
        speeds = networks.speed.predict(grades_for(work), work, [0.15])
        assert code in networks.speed.interpolation.series_by_code
        assert 8 < np.nanmin(speeds) <= np.nanmax(speeds) <= 3000, code


@given(
    st.sampled_from(sorted(GROUPS)),
    st.lists(st.floats(5, 2000), min_size=2, max_size=4).map(sorted),
    st.lists(st.floats(0.001, 10), min_size=2, max_size=6).map(sorted),
)
def test_speed_never_rises_with_hardness_or_feed(networks, code, hardnesses_hv, feeds):
    work = material(code)
    speeds = [networks.speed.predict(grades_for(work), replace(work, hardness_hv=hv), feeds) for hv in hardnesses_hv]
    for axis in (0, 2):
        assert not (np.diff(np.log(speeds), axis=axis) > 1e-9).any()


def test_no_alloy_speeds_up_as_hardness_moves_it_to_another_group(networks):
    tables = load_materials(Shop())
    kinds = {tuple(row["code"] for row in alloy.rows): alloy for alloy in tables.alloys}
    for alloy in (alloy for alloy in kinds.values() if len(alloy.rows) > 1):
        assert material(alloy.name, alloy.rows[0]["hardness"]).alloy == alloy.name
        slowest = {}
        for hardness_hv in np.geomspace(60, 720, 28).round():
            try:
                work = material(alloy.name, f"{hardness_hv:g} HV")
            except InputError:
                continue
            grades = grades_for(work)[::2]
            for grade, now in zip(grades, networks.speed.predict(grades, work, [0.2])[:, 0], strict=True):
                assert not now > slowest.get(grade, np.inf) * (1 + 1e-9), (alloy.name, work.code, hardness_hv, grade)
                slowest[grade] = now


def test_random_weights_cannot_make_a_speed_rise(networks):
    rng, trained = np.random.default_rng(0), networks.speed
    noise = [[(rng.normal(0, 0.5, w.shape), b) for w, b in layers] for layers in trained.ensemble.members]
    rows = [row for row in trained.rows if row.point.iso_group in "KH"]
    noisy, data = replace(trained.ensemble, members=noise), SpeedData.of(rows, trained.interpolation)
    assert rising_share(SpeedNetwork(noisy, trained.general, trained.trained, data)) == 0


def test_annealed_4140_lies_between_its_neighbours_and_is_marked_derived(networks):
    calculate = networks.speed.explain("4325", material("P2.2.Z.AN", 240), 0.4)
    assert 180 < calculate["output"] < 265
    assert calculate["basis"] == "derived"
    assert "No speed is published for P2.2.Z.AN" in calculate["notes"][0]
    on_its_row = networks.speed.explain("4325", material("P2.1.Z.AN", 180), 0.4)
    assert (on_its_row["basis"], on_its_row["flags"], on_its_row["notes"]) == ("published", [], [])


def test_a_fallback_row_is_scaled_and_flagged(networks):
    calculate = networks.speed.explain("4325", material("P3.2.C.AQ", 325), 0.4)
    assert calculate["output"] == pytest.approx(95 / 2, rel=0.05)
    assert "50% of that for P3.0.Z.HT" in calculate["flags"][0]


@pytest.mark.parametrize(
    ("name", "hardness", "fn", "words"),
    [
        ("P1.2.Z.AN", 400, 0.3, "harder than"),
        ("P2.1.Z.AN", 100, 0.3, "softer than"),
        ("P2.1.Z.AN", 180, 1.5, "1.5 mm/rev"),
    ],
)
def test_inputs_outside_the_trained_range_are_flagged(networks, name, hardness, fn, words):
    (flag,) = networks.speed.explain("4325", material(name, hardness), fn)["flags"]
    assert words in flag
    assert "trained range" in flag


@pytest.mark.parametrize(("grade", "name"), [("650", "Ti-6Al-4V"), ("7525", "K3.1"), ("4325", "316"), ("none", "316")])
def test_a_grade_has_no_speed_where_it_has_no_business(networks, grade, name):
    assert np.isnan(speed(networks, grade, name, None, 0.2))
    calculate = networks.speed.explain(grade, material(name), 0.2)
    assert calculate["output"] is None
    assert calculate["flags"]


def test_titanium_is_read_at_the_feed_of_equal_chip_thickness(networks):
    titanium, steel = material("Ti-6Al-4V"), material("4140")
    # sin 90 / sin 52.5 = 1.26
    square = networks.speed.predict(["1115"], titanium, [0.2], 90)
    assert square == pytest.approx(networks.speed.predict(["1115"], titanium, [0.252], None), rel=1e-3)
    assert networks.speed.predict(["4325"], steel, [0.2], 90) == networks.speed.predict(["4325"], steel, [0.2], None)


def test_a_shops_grade_is_usable_before_retraining(networks, shop_with, acme):
    with_acme = load_networks(shop_with(acme))
    assert with_acme.stale
    assert speed(with_acme, "AC25", "P2.2.Z.AN", 240, 0.2) == pytest.approx(200)
    assert with_acme.speed.explain("AC25", material("P2.2.Z.AN", 240), 0.2)["basis"] == "published"
    assert speed(with_acme, "AC25", "P3.0.Z.HT", 325, 0.2) < speed(with_acme, "AC25", "4140", 300, 0.2) < 170
    assert 220 < speed(with_acme, "AC25", "1018", None, 0.2) < 340
    assert speed(with_acme, "4325", "P2.2.Z.AN", 240, 0.2) == speed(networks, "4325", "P2.2.Z.AN", 240, 0.2)


def test_a_shops_own_figure_for_a_built_in_row_is_used_at_once(shop_with):
    header = "format,grade,iso_group,material_code,cmc,hardness_hb,fn_mm_rev,vc_m_min,source\n"
    shop = shop_with({"catalogs/speeds-ours.csv": header + "1,4325,P,P2.1.Z.AN,02.1,180,0.4,280,our trials\n"})
    assert speed(load_networks(shop), "4325", "P2.1.Z.AN", 180, 0.4) == pytest.approx(280)


def test_a_shop_can_change_a_series(shop_with):
    series = "format,ladder,codes,borrows,factor\n1,manganese steel,P3.2.C.AQ,P3.0.Z.HT,0.25\n"
    changed = load_networks(shop_with({"knowledge/speed_ladders.csv": series}))
    assert speed(changed, "4325", "P3.2.C.AQ", 325, 0.4) == pytest.approx(95 / 4, rel=0.05)
    assert not changed.stale


@pytest.mark.parametrize(
    ("row", "key"),
    [("x,P9.9,,", "codes"), ("x,,,", "codes"), ("x,P3.2.C.AQ,steel,", "borrows"), ("x,P3.2.C.AQ,,50", "factor")],
)
def test_a_bad_series_names_its_line(shop_with, row, key):
    with pytest.raises(InputError, match=rf"speed_ladders.csv:2: {key}"):
        load_networks(shop_with({"knowledge/speed_ladders.csv": f"format,ladder,codes,borrows,factor\n1,{row}\n"}))
