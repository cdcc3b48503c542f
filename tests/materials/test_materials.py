import csv
import json
import re
from collections import Counter

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from expert.errors import InputError
from expert.files.shop import Shop, open_shop
from expert.materials.lookup import find_material
from expert.materials.tables import load_materials, name_key

TABLES = load_materials(Shop())


def find(name, hardness=None):
    return find_material(name, hardness, Shop())


def test_there_are_over_250_designated_alloys_in_all_six_groups():
    designated = [alloy for alloy in TABLES.alloys if re.search(r"\d", alloy.name)]
    groups = Counter(find(alloy.name).iso_group for alloy in designated)
    assert len(designated) >= 250
    assert set(groups) == set("PMKNSH")


def test_every_name_finds_its_alloy_or_says_what_else_it_means():
    for alloy in TABLES.alloys:
        assert find(alloy.name).alloy == alloy.name
        for name in (name for name in alloy.other_names if name.casefold() not in TABLES.ambiguous):
            found = find(name)
            assert found.alloy == alloy.name or any(
                f"write {alloy.name}" in message for message in found.assumptions
            ), name


def test_every_listed_condition_is_reached_by_name_and_by_hardness():
    for alloy in TABLES.alloys:
        for row in alloy.rows:
            assert find(alloy.name, row["hardness"]).code == row["code"], row.place
            if row["condition"]:
                named = find(f"{alloy.name} {row['condition']}")
                assert (named.code, find(named.name).code) == (row["code"], row["code"]), row.place


def test_every_group_code_is_a_material_with_the_published_cutting_force():
    for code, group in TABLES.groups.items():
        assert (find(code.lower()).code, find(code).iso_group) == (code, group["iso_group"])
    assert [find(code).kc1 for code in ("P1.1.Z.AN", "M1.0.Z.AQ", "K2.2.C.UT", "H1.3.Z.HA")] == [1500, 2000, 1100, 4330]
    assert [find(letter).iso_group for letter in "PMKNSH"] == list("PMKNSH")


@pytest.mark.parametrize(
    "names",
    [
        (4140, "AISI 4140 steel", "42CrMo4+QT", "42 crmo 4", 1.7225, "1,7225", "G41400", "708M40", "EN19", "scm440"),
        ("304", "SUS 304", "W.Nr. 1.4301", "X5CrNi18-10", "S30400", "304 ss", "A2 stainless", "1.4301 (304)"),
        ("1.4310", 1.431, "301"),
        ("EN24T", "817M40", "4340", "en 24"),
        ("6061-T651", "6061T6", "Al 6061", "EN AW-6061"),
        ("Ti-6Al-4V", "Ti64", "titanium grade 5", "TiAl6V4"),
        ("GG 25", "EN-GJL-250", "0.6025", "FC250"),
    ],
)
def test_names_in_different_standards_meet(names):
    assert len({find(name).alloy for name in names}) == 1


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("mild steel", "P1.1"),
        ("silver steel", "P2.3"),
        ("unknown steel", "P2.2"),
        ("cast iron", "K2"),
        ("ductile iron", "K3"),
        ("malleable iron", "K1"),
        ("white cast iron", "H2"),
        ("brass", "N3.3"),
        ("aluminum bronze", "N3.4"),
        ("stainless", "M1.0"),
        ("titanium", "S4"),
        ("1050", "P1.2"),
        ("1050 aluminium", "N1.1"),
        ("A2", "P3.0"),
        ("M2", "P3.1"),
        ("4140 annealed", "P2.2"),
        ("8620 carburized", "H1.3"),
    ],
)
def test_everyday_words(name, code):
    assert find(name).code.startswith(code)


def test_hardness_selects_the_condition_and_can_change_the_group():
    hard = find("D2", "62 HRC")
    assert (find("D2").iso_group, hard.iso_group, hard.hardness_hb, hard.hardness_hrc) == ("P", "H", None, 62)
    assert find("D2 62HRC").code == hard.code
    assert (find("4140", 195).condition, find("4140", "30 HRC").code) == ("annealed", "P2.5.Z.HT")
    assert find("Inconel 718", "46 HRC").iso_group == "S"
    assert find("440C").iso_group == "M"


@pytest.mark.parametrize("hardness", [285, "285 HB", "300 HV", "29.8 HRC", "965 MPa", "140 ksi", "HRc 28-29,8"])
def test_scales_agree_with_iso_18265(hardness):
    assert find("4140", hardness).hardness_hv == pytest.approx(300, abs=1)


@pytest.mark.parametrize("name", ["1018", "1144", "4140", "D2", "420", "ductile iron", "Ti-6Al-4V"])
def test_a_harder_piece_never_cuts_with_less_force(name):
    forces = [find(name, f"{hv} HV").kc1 for hv in range(170, 500, 10)]
    assert forces == sorted(forces)


def test_assumptions_are_stated():
    assert "annealed" in " ".join(find("D2").assumptions)
    assert "unknown kind" in " ".join(find("unknown steel").assumptions)
    assert "1050A" in " ".join(find("1050").assumptions)
    assert find("4140", 275).assumptions == ()


@pytest.mark.parametrize(
    ("name", "hardness", "message"),
    [
        ("4104", None, "Did you mean 4140"),
        ("42CrNo4", None, "Did you mean 42CrMo4"),
        ("01", None, "Did you mean O1"),
        ("Inconnel 718", None, "Inconel 718"),
        ("Bakelite", None, "plastic"),
        ("nylon steel", None, "contradicts"),
        ("oak", None, "wood"),
        ("304 brass", None, "contradicts"),
        ("ductile grey iron", None, "contradicts"),
        ("1018 4140", None, "not a known"),
        ("01.01.4301", None, "is a date"),
        ("17-Apr", None, "is a date"),
        ("4140", 28, "Did you mean 28 HRC"),
        ("6061", "50 HRC", "not possible"),
        ("D2 annealed", "60 HRC", "cannot be"),
        ("D2 58 HRC", "62 HRC", "give one"),
        ("4140", "hard", "cannot read"),
    ],
)
def test_refusals_name_their_cause(name, hardness, message):
    with pytest.raises(InputError, match=message):
        find(name, hardness)


WORDS = st.sampled_from(
    ["4140", "D2", "6061", "iron", "steel", "T6", "hardened", "62", "HRC", "-", "0", "H900", "P", "+"]
)


@example("4140", None)
@given(
    st.text(max_size=20) | st.lists(WORDS, max_size=5).map(" ".join),
    st.none() | st.floats() | st.tuples(st.integers(0, 2500), st.sampled_from(["HRC", "HRB", "HV", "MPa"])),
)
def test_any_name_and_hardness_give_a_material_or_an_input_error(name, hardness):
    try:
        material = find(name, "{} {}".format(*hardness) if isinstance(hardness, tuple) else hardness)
    except InputError as error:
        assert error.key in ("material", "hardness")
        assert (name, hardness) != ("4140", None)
    else:
        assert material.kc1 >= (50 if material.iso_group == "O" else 300)


def test_a_shop_adds_and_replaces_alloys(tmp_path):
    folder = tmp_path / "knowledge/materials"
    folder.mkdir(parents=True)
    table = "Name;Code;Hardness;Other names\nBlue bar;P2.5.Z.HT;32 HRC;B7\n42CrMo4;P2.2.Z.AN;205;\n"
    (folder / "alloys.csv").write_text(table, encoding="utf-16")
    shop = open_shop(tmp_path)
    assert find_material("b7", None, shop).hardness_hrc == 32
    assert find_material("4140", None, shop).hardness_hb == 205
    (folder / "alloys.csv").write_text("name,code\nBlue bar,P9\n")
    with pytest.raises(InputError, match=r"alloys.csv:2: code: found 'P9'"):
        find_material("4140", None, open_shop(tmp_path))


def test_published_cross_references_fall_in_one_group(shared):
    with (shared / "data/materials/names.csv").open() as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        cells = [row[column] for column in ("us_name", "uns", "w_nr", "din_en_name", "bs", "jis")]
        names = [name for cell in cells for name in cell.split(";") if name not in ("", "Grade 300")]
        assert len({find(name).code for name in names}) == 1, names
    published = {name_key(name) for row in rows for cell in row.values() for name in cell.split(";")}
    assert all(
        name_key(name) in published for alloy in TABLES.alloys for name in alloy.rows[0].items("published_names")
    )


def test_the_command(cli):
    shown = cli("material", "en", "24", "T")
    assert shown.status == 0
    assert all(word in shown.out for word in ("34CrNiMo6", "ISO P", "275 HB", "4340", "annealed"))
    assert max(map(len, shown.out.splitlines())) <= 80
    printed = json.loads(cli("material", "D2", "--hardness", "62 HRC", "--json").out)
    assert {"name", "iso_group", "code", "hardness_hb", "hardness_hrc", "kc1", "mc"} <= set(printed)
    assert (printed["iso_group"], printed["hardness_hb"]) == ("H", None)
    assert "Ti-6Al-4V" in cli("material", "--list", "s4").out
    assert {each["iso_group"] for each in json.loads(cli("material", "--list", "M", "--json").out)} == {"M"}
    refused = cli("material", "[red]\x1b[2Jrubber")
    assert (refused.status, refused.out, "\x1b" in refused.err) == (2, "", False)
