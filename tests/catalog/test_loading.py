import numpy as np
import pandas as pd
import pytest

from expert.catalog.checking import check_catalog
from expert.catalog.loading import load_catalog
from expert.catalog.owned import matching_rows
from expert.catalog.properties import POSITIVE
from expert.catalog.schema import SUPERHARD, WINDOW
from expert.catalog.tables import take
from expert.errors import InputError
from expert.files.shop import Shop, open_shop
from expert.machining.codes import normal_grade
from expert.machining.iso_groups import ISO_GROUPS
from expert.operations.turning.vocabulary import COLUMNS
from expert.rules.scope import COMMON_COLUMNS

HEAD = "format,code,grades,ap_rec_mm,ap_min_mm,ap_max_mm,fn_rec_mm_rev,fn_min_mm_rev,fn_max_mm_rev,source\n"


def offer(catalog, text, group):
    offers = catalog.offers(group)
    (row,) = np.flatnonzero(matching_rows(text, offers))
    return offers.row(row)


def test_the_built_in_catalog_has_no_faults():
    assert check_catalog(Shop()).findings == ()


def test_over_200_codes_are_offered(catalog):
    assert len({code for group in ISO_GROUPS for code in catalog.offers(group)["code"]}) >= 200


@pytest.mark.parametrize("group", ISO_GROUPS)
def test_each_group_has_every_column_both_families_and_only_usable_grades(catalog, group):
    offers = catalog.offers(group)
    of_holders = {"holder", "entering_angle_deg", "ramp_max_deg", "least_bar_mm", "least_bore_mm", "least_shank_mm"}
    assert set(offers.columns) >= {*COMMON_COLUMNS, *COLUMNS} - of_holders
    assert set(offers["family"]) == {"positive", "negative"}
    assert set(offers["shape"][offers["breaker_suits"]]) >= set("CDTV")
    assert {key.removesuffix(POSITIVE) for key in offers["grade_key"]} <= catalog.usable_grades(group)
    assert not offers["chipbreaker"][np.isin(offers["cutting_material"], SUPERHARD)].astype(bool).any()
    assert len(set(zip(offers["code"], offers["grade_key"], strict=True))) == len(offers)


@pytest.mark.parametrize(
    "text",
    [
        "TCMT 11 02 04-UR 4325",
        "CCMT 12 04 12-PR 4325",
        "VBMT 11 03 12-PF 4325",
        "CCMT 06 02 08-PM 4335",
        "VBMT 16 04 04-UR 4325",
    ],
)
def test_the_five_inserts_of_the_thesis_are_offered_in_their_grades(catalog, text):
    assert "grade" not in offer(catalog, text, "P")["derived"]


def test_a_published_row_is_as_the_thesis_prints_it(catalog):
    row = offer(catalog, "CCMT 06 02 08-PM 4335", "P")
    assert [row[name] for name in WINDOW] == [0.64, 0.4, 2.4, 0.15, 0.08, 0.23]
    assert (row["basis"], row["stability"], row["grade_low"], row["grade_high"]) == ("published", "poor", 20, 50)
    assert row["suitability"] == pytest.approx(0.166, abs=0.001)


def test_a_code_in_a_grade_of_its_chipbreaker_is_marked(catalog):
    row = offer(catalog, "CNMG 12 04 08-PM 4335", "P")
    assert (row["basis"], row["derived"]) == ("derived", "grade")


def test_a_window_for_one_group_replaces_the_general_one(catalog):
    assert [offer(catalog, "DCGT 11 T3 02-UM 1115", group)["ap_max_mm"] for group in "MS"] == [1.5, 1.05]


def test_stored_derived_windows_are_what_the_method_gives(catalog):
    stored = catalog.insert_columns
    # Chipbreaker 23 and other makers' codes are held under a maker's own limit, which their source cell names.
    derived = np.char.startswith(stored["derived"], "window") & (stored["chipbreaker"] != "23")
    stored = take(stored, derived & (stored["maker"] == "Sandvik Coromant"))
    again = catalog.with_windows(stored | {name: np.full(len(stored["code"]), np.nan) for name in WINDOW})
    assert len(stored["code"]) > 100
    for name in WINDOW:
        assert again[name].tolist() == stored[name].tolist()


def test_a_derived_window_by_hand(catalog):
    # DNMG 15 04 12-PR has 1-6 mm and 0.25-0.7 mm/rev. A nose of 0.8 for 1.2 gives (2/3)^0.6 and (2/3)^0.55.
    row = catalog.describe("DNMG 15 04 08-PR").row(0)
    assert (row["ap_min_mm"], row["ap_max_mm"], row["fn_min_mm_rev"]) == (0.78, 6, 0.2)
    assert (row["fn_max_mm_rev"], row["basis"]) == (0.625 * 0.8, "derived")


def test_an_unknown_chipbreaker_cannot_be_described(catalog):
    with pytest.raises(InputError, match="chipbreaker ZZ is unknown"):
        catalog.describe("CNMG 12 04 08-ZZ")


def test_no_derived_window_reaches_the_feed_table(catalog):
    of_windows = set(pd.DataFrame(catalog.feed_columns).query("note == 'the recommended point of its window'")["code"])
    derived = set(pd.DataFrame(catalog.insert_columns).query("derived.str.contains('window')")["code"])
    assert len(of_windows) > 100
    assert not of_windows & derived


def test_every_first_choice_is_in_the_catalog_and_inside_its_window(catalog, outside):
    for pick in outside("makers/sandvik_first_choice.csv"):
        listed = (
            pd.DataFrame(catalog.insert_columns).query("code == @pick['ordering_code']")["grades"].str.split().sum()
        )
        assert pick["grade"] in listed
        if not pick["flag"]:
            row = offer(catalog, f"{pick['ordering_code']} {pick['grade']}", pick["iso_group"])
            assert row["breaker_suits"], pick
            assert row["ap_min_mm"] <= float(pick["ap_mm"]) <= row["ap_max_mm"], pick
            assert row["fn_min_mm_rev"] <= float(pick["fn_mm_rev"]) <= row["fn_max_mm_rev"], pick


def test_every_grade_of_the_speed_table_has_its_class(catalog, outside):
    for row in outside("makers/sandvik_speeds.csv"):
        assert normal_grade(row["grade"]) in catalog.usable_grades(row["iso_table"])


def test_a_shops_row_replaces_ours_and_may_leave_cells_empty(catalog, shop_of):
    rows = "1,cnmg432-pm,GC4325,2,1,3,0.25,0.2,0.3,trials\n1,WNMG 08 04 08-MM,2025,,,2,,,,trials\n"
    own = load_catalog(shop_of({"catalogs/inserts-own.csv": HEAD + rows}))
    assert offer(own, "CNMG 12 04 08-PM 4325", "P")["ap_max_mm"] == 3
    filled = offer(own, "WNMG 08 04 08-MM 2025", "M")
    assert (filled["ap_max_mm"], filled["fn_max_mm_rev"], filled["derived"]) == (2, 0.45, "window")
    assert own.digest != catalog.digest


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("1,CNMG432-PM,4325,2,4,3,0.25,0.2,0.3,x", "own.csv:2: ap_min_mm: 4 is above"),
        ("1,CNMG999,4325,2,1,3,0.25,0.2,0.3,x", "own.csv:2: code: cannot read"),
        ("1,CNMG432-PM,4325,2,1,deep,0.25,0.2,0.3,x", "own.csv:2: ap_max_mm: expected a number"),
        ("1,CNMG1204,4325,2,1,3,0.25,0.2,0.3,x", "own.csv:2: re_mm"),
        ("2,CNMG432-PM,4325,2,1,3,0.25,0.2,0.3,x", "own.csv:2: format: 2 is newer"),
    ],
)
def test_a_broken_row_stops_advice_and_is_placed(shop_of, row, message):
    with pytest.raises(InputError, match=message):
        load_catalog(shop_of({"catalogs/inserts-own.csv": f"{HEAD}{row}\n"})).offers("P")


def test_the_tables_of_format_1_still_open(root):
    shop = open_shop(root / "tests/formats/catalog-1")
    assert check_catalog(shop).findings == ()
    assert offer(load_catalog(shop), "CNMG 12 04 08-GM XP25", "P")["ap_max_mm"] == 4
    assert all(load_catalog(shop).tables[name]["file"][-1].endswith("sample.csv") for name in load_catalog(shop).tables)
