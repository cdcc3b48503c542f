import json

import pytest

from expert.catalog.checking import check_catalog

INSERTS = "format,code,grades,ic_mm,re_mm,ap_rec_mm,ap_min_mm,ap_max_mm,source\n1,CNMG432-PM,4325,,,,,,x\n"
SPEEDS = (
    "format,grade,iso_group,material_code,hardness_hb,fn_mm_rev,vc_m_min,source\n1,4325,P,P2.2.Z.AN,240,0.2,300,x\n"
)


@pytest.mark.parametrize(
    ("table", "row", "key", "text"),
    [
        ("inserts", "1,CNMG433-PM,4325,9.525,,,,,x", "ic_mm", "which means 12.7"),
        ("inserts", "1,CNMG433-PM,4325,,0.047,,,,x", "re_mm", "in inches"),
        ("inserts", "1,CNMG433-PM,4325,,,6,1,5,x", "ap_rec_mm", "least <= recommended <= most"),
        ("inserts", "1,CNMG433-PM,4325,,,3,1,14,x", "ap_max_mm", "deeper than the edge"),
        ("inserts", "1,CNMG 12 04 08-PM,4335 GC4325,,,,,,x", "code", "repeats line 2"),
        ("inserts", "1,CNMG433-PM,4352,,,,,,x", "grades", "4352 is in no table of grades"),
        ("inserts", "1,CNMG433-PM,7015,,,,,,x", "grades", "7015 is cbn"),
        ("inserts", "1,CNMG433-PM,4325,,,,,,", "source", "is empty"),
        ("inserts", "1,CNMG433-ZZ,,,,,,,x", "grades", "never offered"),
        ("inserts", "1,CNMG43X,4325,,,,,,x", "re_mm", "does not give it"),
        ("speeds", "1,4325,P,P2.2.Z.AN,240,0.3,310,x", "vc_m_min", "speed must fall"),
        ("speeds", "1,4325,P,P2.2.Z.AN,240,0.2,290,x", "grade", "repeats line 2"),
        ("speeds", "1,4325,K,K2.2.C.UT,240,0.2,290,x", "grade", "no row for ISO K"),
        ("speeds", "1,4325,P,P2.9,240,0.2,290,x", "material_code", "not a group code"),
        ("speeds", "1,4325,Q,P2.2.Z.AN,240,0.2,290,x", "iso_group", "expected one of"),
    ],
)
def test_each_fault_is_found_on_its_line(shop_of, table, row, key, text):
    shop = shop_of({f"catalogs/{table}-own.csv": {"inserts": INSERTS, "speeds": SPEEDS}[table] + row})
    (finding,) = check_catalog(shop).findings
    assert (finding.place.endswith("own.csv:3"), finding.key) == (True, key)
    assert text in finding.text


def test_a_fault_fails_the_command(cli, shop_of):
    outcome = cli(
        "catalog", "check", "--shop", shop_of({"catalogs/inserts-own.csv": INSERTS + "1,XX,4325,,,,,,\n"}).folder
    )
    assert (outcome.status, outcome.out.splitlines()[-1][:8]) == (1, "2 faults")


def test_filters_narrow_the_list(cli):
    filters = ("--group", "m", "--family", "negative", "--duty", "roughing", "--nose-radius", "0.8", "--shape", "c")
    assert [row["code"] for row in json.loads(cli("catalog", "list", *filters, "--json").out)] == [
        "CNMG 12 04 08-MR",
        "CNMG 12 04 08-SMR",
    ]
    (row,) = json.loads(cli("catalog", "list", "cnmg432", "--chipbreaker", "pm", "--basis", "published", "--json").out)
    assert (row["grades"], row["derived_grades"]) == (["4325"], [])
    refused = cli("catalog", "list", "--group", "X")
    assert refused.status == 2
    assert "expected one of P, M, K, N, S, H" in refused.err


@pytest.mark.parametrize("arguments", [("--maker", "mitsu", "--units", "inch"), ("--grades",), ("--owned",), ("zzz",)])
def test_lists_fit_the_console(cli, arguments):
    outcome = cli("catalog", "list", *arguments)
    assert (outcome.status, max(map(len, outcome.out.splitlines())) <= 80) == (0, True)
