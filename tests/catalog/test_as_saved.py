"""Tables as a tooling engineer types them, in a shop folder and for import."""

import json

import pytest

from expert.catalog.importing.cells import read_figures
from expert.catalog.schema import TABLES
from expert.catalog.tables import read_file
from expert.errors import InputError

SPEEDS = "grade,material,hardness,fn,{header}\nXP25,1045,190,0.3,900\n"


def inserts(tmp_path, header, cell):
    path = tmp_path / "inserts-own.csv"
    path.write_text(f"format,code,{header}\n1,CNMG 12 04 08-PM,{cell}\n", encoding="utf-8")
    return read_file(TABLES["inserts"], path)


@pytest.mark.parametrize(
    ("header", "meant"),
    [("ap_max", "ap_max_mm"), ("Fn max (in/rev)", "fn_max_mm_rev"), ("ap_mx_mm", "ap_max_mm"), ("grade", "grades")],
)
def test_a_misnamed_column_is_not_passed_over(tmp_path, header, meant):
    with pytest.raises(InputError, match=rf"inserts-own\.csv:1: .*unknown column\. Did you mean {meant}\?"):
        inserts(tmp_path, header, "2")


@pytest.mark.parametrize("header", ["Remarks", "price", "drawer", "notes"])
def test_a_shop_may_add_its_own_columns(tmp_path, header):
    assert inserts(tmp_path, header, "2")["code"].tolist() == ["CNMG 12 04 08-PM"]


@pytest.mark.parametrize(("header", "cell"), [("ap_max_mm", "0.1 in"), ("ap_max_mm (in)", "0.1")])
def test_a_stated_unit_is_converted(tmp_path, header, cell):
    assert inserts(tmp_path, header, cell)["ap_max_mm"][0] == pytest.approx(2.54)


def test_an_accent_is_one_letter_however_it_is_stored(tmp_path):
    assert inserts(tmp_path, "maker", "Mu\u0308ller")["maker"][0] == "M\u00fcller"


def test_a_space_between_thousands_is_read():
    assert tuple(read_figures("1\u00a0200 (900-1 500)", "speed")) == (1200, 900, 1500)


def test_an_import_makes_every_folder_that_it_needs(cli, tmp_path):
    (tmp_path / "acme.csv").write_text("code,grade\nCNMG120416-PM,4325\n")
    assert cli("catalog", "import", tmp_path / "acme.csv", "--shop", tmp_path / "site/cell/shop").status == 0
    assert (tmp_path / "site/cell/shop/catalogs/inserts-acme.csv").is_file()


@pytest.mark.parametrize(("header", "doubted"), [("speed", True), ("speed (SFM)", False)])
def test_a_speed_above_all_others_is_doubted(cli, tmp_path, header, doubted):
    (tmp_path / "acme.csv").write_text(SPEEDS.format(header=header))
    assert ("Check the unit: 900 m/min" in cli("catalog", "import", tmp_path / "acme.csv", "--dry-run").out) == doubted


def test_feeds_in_inches_name_the_flag_that_reads_them(cli, tmp_path):
    (tmp_path / "acme.csv").write_text("grade,material,feed,speed\nXP25,1045,0.012,800\n")
    assert "add --units inch" in cli("catalog", "import", tmp_path / "acme.csv", "--dry-run").out
    assert cli("catalog", "import", tmp_path / "acme.csv", "--dry-run", "--units", "inch").status == 0


@pytest.mark.parametrize("radius", ["0,8", "1/32 in"])
def test_a_nose_radius_is_a_quantity_like_any_other(cli, radius):
    rows = json.loads(cli("catalog", "list", "CNMG", "--nose-radius", radius, "--json").out)
    assert {row["code"].split()[3][:2] for row in rows} == {"08"}
