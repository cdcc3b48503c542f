"""Codes, owned tools, a shop's tables, and the other commands on a parting job."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from expert.catalog.tables import rows_of
from expert.files.shop import Shop
from expert.materials.lookup import find_material
from expert.networks.loading import load_networks
from expert.networks.table_speeds import hss_speed, table_speed
from expert.operations.grooving.catalog import CATALOG
from expert.operations.grooving.codes import read_code

BAR = ("--material", "1045", "--feature", "parting", "--start-diameter", 30)
TOOLS = (
    "format,maker,code,grade,speeds,use,width_mm,re_mm,max_depth_mm,fn_min_mm_rev,fn_rec_mm_rev,fn_max_mm_rev,source\n"
)


@pytest.mark.parametrize(
    ("text", "code", "grade", "width_mm"),
    [
        ("mgmn 200-g pc9030", "MGMN200-G", "PC9030", 2),
        ("GTN3", "GTN-3", None, 3.1),
        ("n123g2-0300-0002-cm 4325", "N123G2-0300-0002-CM", "4325", 3),
        ("C2I-E2N-0185-0001-GF1225", "C2I-E2N-0185-0001-GF", "1225", 1.85),
        ("QD-NG-0300-0002-CM", "QD-NG-0300-0002-CM", None, 3),
        ("DGR 2202C-6D IC908", "DGR 2202C-6D", "IC908", 2.2),
        ("3/32 in HSS blade", "HSS parting blade 0.0938 in", None, 2.3813),
    ],
)
def test_codes_are_read_as_typed(text, code, grade, width_mm):
    read = read_code(text)
    assert (read.code, read.grade, read.values["width_mm"]) == (code, grade, pytest.approx(width_mm, abs=1e-4))


def test_each_catalog_code_says_what_its_maker_publishes():
    rows = [row for row in rows_of(CATALOG.table("tools", Shop())) if row["maker"] != "Kyocera"]
    assert len(rows) > 50
    for row in rows:
        read = read_code(row["code"])
        assert (read.code, read.maker, read.values["hand"]) == (row["code"], row["maker"], row["hand"])
        assert read.values["width_mm"] == row["width_mm"]
        assert read.values["re_mm"] == pytest.approx(row["re_mm"], abs=0.051)


@given(st.text("MGNTC2I-0123 /.,BLADEHSin", max_size=24))
def test_any_text_is_read_or_left_alone(text):
    assert (read := read_code(text)) is None or 0.2 <= read.values["width_mm"] <= 20


def test_the_insert_command_explains_a_grooving_code(cli):
    assert json.loads(cli("insert", "MGMN200", "--json").out)["width_mm"] == 2
    assert "0.122 in" in cli("insert", "GTN-3", "--units", "inch").out


def test_owned_tools_are_used_and_turning_inserts_are_named_as_left_out(part):
    advice = part(inserts="CNMG 432, GTN-3, MGMN150")
    tool = advice.plans[0].steps[0].insert
    assert (tool.owned_as, tool.stand_in) == ("GTN-3", True)
    assert "CNMG 432 is left out: it is a turning insert." in advice.notes
    assert "too short to reach 15 mm" in part(inserts="MGMN150").problems[0].text


def test_a_shops_tool_is_offered_checked_and_hashed(part, cli, tmp_path):
    (folder := tmp_path / "catalogs" / "grooving").mkdir(parents=True)
    (table := folder / "tools.csv").write_text(TOOLS + "1,Acme,CUT-3,A1,1135,parting,3,0.2,20,0.05,0.1,0.2,its box\n")
    advice = part(shop=tmp_path, inserts="cut-3")
    assert advice.plans[0].steps[0].insert.maker == "Acme"
    assert advice.trace()["hashes"] != part().trace()["hashes"]
    assert cli("catalog", "check", "--shop", tmp_path).status == 0
    table.write_text(TOOLS + "1,Acme,CUT-3,A1,1135,parting,3,0.2,20,0.05,0.1,2,the box\n")
    assert "tools.csv:2: fn_max_mm_rev" in cli("catalog", "check", "--shop", tmp_path).out
    assert "tools.csv:2: fn_max_mm_rev" in cli("recommend", *BAR, "--shop", tmp_path).err


def test_a_published_speed_is_kept_and_falls_with_hardness():
    networks, lines = load_networks(Shop()), CATALOG.speed_lines(Shop())["1125", "P"]

    def speed(hardness_hb):
        return table_speed("1125", lines, find_material("P2.5.Z.HT", hardness_hb, Shop()), networks)

    assert speed(275).at([0.05, 0.5]) == pytest.approx([205, 95], rel=0.01)
    assert speed(275).explain(0.05)["basis"] == "published"
    speeds = [float(speed(hardness_hb).at(0.05)) for hardness_hb in range(230, 400, 10)]
    assert speeds == sorted(speeds, reverse=True)
    assert hss_speed(find_material("1045", 200, Shop()), networks).at(0.18) == pytest.approx(39.6, rel=0.01)
    assert hss_speed(find_material("D2", "60 HRC", Shop()), networks) is None


def test_why_not_and_troubleshoot_know_parting(cli, tmp_path):
    assert cli("recommend", *BAR, "--trace", trace := tmp_path / "trace.json").status == 0
    assert "scores" in cli("explain", trace, "--why-not", "C2I-G2N-0300-0002-GF").out
    assert "is only described" in cli("explain", trace, "--why-not", "parting blade 3 mm").out
    diagnosis = json.loads(cli("troubleshoot", "breakage", *BAR, "--json").out)
    lighter = next(remedy for remedy in diagnosis["remedies"] if remedy["do"] == "Lower the feed.")
    assert lighter["after"]["fn_mm_rev"] < diagnosis["now"]["fn_mm_rev"]
