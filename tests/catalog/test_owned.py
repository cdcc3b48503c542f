import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from expert.catalog.owned import left_out, matching_rows, owned_offers
from expert.errors import InputError
from expert.files.shop import Shop
from expert.machining.codes import parse_code
from expert.machining.iso_groups import ISO_GROUPS


def owned(text, group="P"):
    offers = owned_offers([text], group, Shop())
    assert len(offers) == 1
    return offers.row(0)


def test_a_catalogued_insert_is_itself():
    row = owned("cnmg 432 pm gc4325")
    assert (row["code"], row["owned_as"], row["stand_in"], row["note"]) == (
        "CNMG 12 04 08-PM",
        "cnmg 432 pm gc4325",
        False,
        "",
    )


def test_without_a_grade_it_comes_in_each():
    assert owned_offers(["CNMG432-PM", "CNMG120408-PM"], "P", Shop())["grade"].tolist() == ["4315", "4325", "4335"]


def test_another_makers_insert_gets_less_than_its_equivalent_allows():
    row = owned("CNMG120408-QQ ZZ2501")
    assert (row["code"], row["stand_in"], row["basis"], row["stability"]) == (
        "CNMG 12 04 08-QQ",
        True,
        "derived",
        "good",
    )
    assert (row["ap_max_mm"], row["fn_max_mm_rev"]) == pytest.approx((0.7 * 5.5, 0.8 * 0.5))
    assert "CNMG 12 04 08-PM" in row["note"]
    assert f"speeds of {row['grade']}" in row["note"]


def test_our_letters_in_another_makers_grade_earn_no_credit():
    assert owned("CNMG120408-WF 4325")["wiper"]
    assert not owned("CNMG120408-WF T9215")["wiper"]


@pytest.mark.parametrize(
    ("text", "group", "material"),
    [("CNGA120408", "H", "cbn"), ("CNGA120408 A66N", "H", "ceramic"), ("CCMT09T304-PF 1625", "P", "cermet")],
)
def test_the_cutting_material_follows_from_code_and_grade(text, group, material):
    assert owned(text, group)["cutting_material"] == material


@pytest.mark.parametrize(
    ("text", "group", "reason"),
    [
        ("CNMG432-PM 4325", "M", "grade 4325 has no speeds for ISO M"),
        ("CCMT09T304", "H", "carbide, which has no speeds for ISO H"),
        ("DCMW11T302 KPD001", "P", "PCD"),
        ("CCGT09T304-AK H01", "P", "uncoated carbide"),
    ],
)
def test_an_insert_that_has_no_business_in_a_group_is_left_out(text, group, reason):
    assert len(owned_offers([text], group, Shop())) == 0
    assert reason in left_out([text], group, Shop())[0]


@given(
    st.sampled_from(["CCMT0602", "CCGT09T3", "DCMT0702", "VBMT1103", "TCMT06T1", "WNMG0604", "VNMG1604", "CNMG1906"]),
    st.sampled_from(["01", "02", "04", "08", "12"]),
    st.sampled_from(["", "-ZZ", "-F9", "-AK", "-KR", "-SMR"]),
    st.sampled_from("PMKNS"),
)
def test_a_stand_in_keeps_within_its_own_edge_and_nose(stem, corner, chipbreaker, group):
    code, row = parse_code(stem + corner), owned(f"{stem}{corner}{chipbreaker} X999", group)
    assert (row["ic_mm"], row["re_mm"]) == (code.ic_mm, code.re_mm)
    assert 0 < row["ap_min_mm"] < row["ap_max_mm"] <= 0.7 * code.le_mm
    assert 0 < row["fn_min_mm_rev"] < row["fn_max_mm_rev"] <= 0.625 * code.re_mm


def test_every_code_as_typed_is_explained_and_serves_some_group(outside, catalog):
    typed = [row["text"] for row in outside("formats/codes_as_typed.csv") if row["kind"] == "insert"]
    typed += [row["code"] for row in outside("formats/other_makers_codes.csv")][::5]
    for text in (text for text in typed if not text.startswith(("RKAL", "TEKN"))):
        assert any(len(owned_offers([text], group, Shop())) for group in ISO_GROUPS), text


@pytest.mark.parametrize(
    ("codes", "cause"), [(["shop"], "lists no inserts"), (["CNMG1204"], "nose radius"), (["x"], "cannot read")]
)
def test_a_bad_list_names_the_key(codes, cause):
    with pytest.raises(InputError, match=f"inserts: .*{cause}"):
        owned_offers(codes, "P", Shop())


def test_shop_means_the_shops_list(shop_of):
    shop = shop_of({"catalogs/owned.csv": "format,code,grade\n1,CNMG432-PM,4325\n1,CCMT 21.51,\n"})
    assert owned_offers(["Shop"], "P", shop)["code"].tolist() == ["CNMG 12 04 08-PM", "CCMT 06 02 04"]


def test_a_part_of_a_code_matches_every_row_that_agrees(catalog):
    offers = catalog.offers("P")
    assert set(offers["chipbreaker"][matching_rows("CNMG432", offers)]) >= {"PF", "PM", "PR", "WF", "M3"}
    assert matching_rows("CNMG432-PR 4335", offers).sum() == 1
    assert not matching_rows("CNMG432-ZZ", offers).any()


def test_insert_json_is_the_insert_of_the_advice(cli):
    insert = json.loads(cli("insert", "CNMG", "432-PM", "4325", "--json").out)
    expected = {"code": "CNMG 12 04 08-PM", "grade": "4325", "cutting_material": "carbide", "basis": "published"}
    expected |= {"shape": "C", "clearance_deg": 0, "ic_mm": 12.7, "le_mm": 12.1, "re_mm": 0.8, "wiper": False}
    expected |= {"ap_min_mm": 0.5, "ap_max_mm": 5.5, "fn_min_mm_rev": 0.15, "fn_max_mm_rev": 0.5}
    assert {key: insert[key] for key in expected} == expected


def test_another_makers_insert_has_no_window_but_has_neighbours(cli):
    insert = json.loads(cli("insert", "CCMT09T304-PF T9215", "--json").out)
    assert (insert["in_catalog"], insert["ap_max_mm"], insert["nearest"][0]["code"]) == (
        False,
        None,
        "CCMT 09 T3 04-PF",
    )


@pytest.mark.parametrize("text", ["CCMT09T304", "RCMT10T3", "TEKN32TR", "NP-VBGW160404GA2 BC8120", "CCET 03X1003L-FY"])
def test_insert_fits_the_console_and_gives_both_spellings(cli, text):
    outcome = cli("insert", text, "--units", "inch")
    assert parse_code(text).iso in outcome.out
    assert parse_code(text).ansi in outcome.out
    assert max(map(len, outcome.out.splitlines())) <= 80


def test_a_holder_is_refused_as_one(cli):
    outcome = cli("insert", "SCLCR1212M09")
    assert (outcome.status, "tool holder" in outcome.err) == (2, True)
