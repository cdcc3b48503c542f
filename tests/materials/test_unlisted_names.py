import csv

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.alloy_names import count
from expert.errors import InputError
from expert.files.shop import Shop
from expert.materials import names
from expert.materials.lookup import find_material
from expert.materials.tables import load_materials
from expert.materials.unlisted import load_all_names

TABLES = load_materials(Shop())


def find(name):
    return find_material(name, None, Shop())


@pytest.mark.parametrize(
    ("name", "code", "said"),
    [
        ("AMS 5754", "S2", "Hastelloy X"),
        ("EN353", "P2.1", ""),
        ("BS 1452 260", "K2", ""),
        ("EN 6082", "N1", ""),
        ("SS 2172", "P1", ""),
        ("F.1110", "P1.1", ""),
        ("C1020", "P1.1", "For C10100 (copper, ISO N)"),
        ("JIS C1020", "N3.1", ""),
        ("SS 2304", "M3", "martensitic"),
        ("660 bronze", "N3", ""),
        ("S2 tool steel", "P2.3", ""),
        ("QT500-7", "K3", ""),
        ("O2 drill rod", "P2.3", "'drill rod' does not change"),
        ("SCM415", "P2.1", ""),
        ("45#", "P1.2", ""),
        ("40\u0425", "P2.2", "165 HB"),
        ("40X", "P2.2", "other alphabet"),
        ("12Kh18N10T", "M1.3", "other alphabet"),
        ("\u042018", "P3.1", ""),
        ("HSS blank", "H1.4", "hardened right through"),
        ("soft iron", "P1.1", ""),
        ("TP316L", "M1", ""),
        ("Böhler K110", "P3", "'Böhler' does not change"),
        ("1045 chrome plated", "P1.2", "plating is very hard"),
        ("Messing", "N3.3", ""),
        ("1.2379 gehärtet", "H1.3", ""),
        ("V4A Rundmaterial", "M1", ""),
        ("drive shaft", "P2.2", "unknown steel. It may be case-hardened"),
        ("hydraulic rod", "P1.2", "hard chrome"),
        ("grade 8 bolt", "P2.5", "39 HRC"),
        ("oilite", "N3.3", "porous"),
        ("A390", "N1.4", ""),
        ("aluminium bronze", "N3.4", ""),
        ("black Delrin", "O.POM", "'black' does not change"),
        ("30CrMnSiA annealed", "P2.2", "rules of GB/T 221"),
        ("X3CrNi19-12", "M1.0", "19% Cr, 12% Ni"),
        ("Z6CNU17-04", "P5.0.Z.PH", "AFNOR"),
        ("\u0425\u041d77\u0422\u042e\u0420", "S2", "77% Ni"),
        ("CuZn38Pb2", "N3.3", "2% Pb"),
        ("SNCM630", "P2.5", "In JIS"),
        ("Q345B", "P1.1", "structural"),
    ],
)
def test_a_name_gets_its_own_group_and_says_how(name, code, said):
    material = find(name)
    assert material.code.startswith(code)
    assert said in " ".join(material.assumptions)
    assert find(material.name).code == material.code


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("babbitt", "no cutting data"),
        ("AMS 5052", "not a known"),
        ("EN360", "has its own numbers"),
        ("BS 1452 360", "does not fit"),
        ("C-22", "write 1020; .*write Hastelloy C-22"),
        ("S2", "write S2.0.Z.AG; .*write S2 tool steel"),
        ("660", "bronze.*superalloy"),
        ("5383", r"Did you mean AMS 5383 \(nickel alloy, ISO S\)"),
        ("4104", r"4140 \(low-alloy steel, ISO P\).*410 \(.*ISO M\)"),
    ],
)
def test_a_doubtful_name_is_refused_with_the_groups_it_could_mean(name, said):
    with pytest.raises(InputError, match=said):
        find(name)


def test_a_usual_name_does_not_load_the_cross_reference(monkeypatch):
    loads = []
    monkeypatch.setattr(names, "load_all_names", lambda shop: loads.append(shop) or load_all_names(shop))
    for name in ("4140", "6061-T6 bar", "mild steel", "D2 60 HRC", "40X"):
        names.read_name(name, Shop())
    assert len(loads) == 1


@given(
    st.sampled_from(["4140", "304", "6061", "C360", "GG25", "PEEK", "1018 annealed"]),
    st.sampled_from([key for key, word in TABLES.words.items() if word["kind"] not in ("standard", "family", "link")]),
)
def test_a_further_word_is_used_or_reported(name, word):
    plain = find(name)
    try:
        material = find(f"{name} {word}")
    except InputError as error:
        assert word in str(error) or TABLES.words[word]["condition"] in str(error)
    else:
        said_again = TABLES.words[word]["condition"] == "annealed"
        assert said_again or (material.name, material.assumptions) != (plain.name, plain.assumptions)


def test_nine_published_names_in_ten_are_right_and_none_is_wrong(shared):
    with (shared / "data/materials/alloy_cross_reference.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    counts = count([row for row in rows if not row["flag"]][::5], rows, rows, bare=False)
    assert counts["right"] >= 0.9 * (counts["right"] + counts["refused"] + counts["makers differ"])
    assert not counts["wrong"]
