import json
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

import expert
from expert.catalog.importing.plan import ImportOptions, plan_import
from expert.catalog.tables import rows_of
from expert.files.shop import Shop

JOB = {"material": "1045", "operation": "finishing", "start_diameter": 40, "final_diameter": 39, "length": 30}
HEAD = "Ordering code,Grade,ISO group,Cutting material,Depth of cut,Feed,Cutting speed\n"


@pytest.fixture
def advice_after(cli, inputs, tmp_path):
    def advise(name, *options, **keys):
        assert cli("catalog", "import", inputs / name, "--shop", tmp_path, *options).status == 0
        return expert.recommend(JOB | ({"inserts": "shop"} if "--owned" in options else {}) | keys, shop=tmp_path)

    return advise


def planned(path, text=None, **options):
    if text:
        path.write_text(text, encoding="utf-8")
    return plan_import(path, Shop(), ImportOptions(**options))


def codes_of(advice):
    return {step.insert.code for plan in advice.plans for step in plan.steps}


def test_a_drawer_of_hss_is_planned_as_hss(advice_after):
    [step] = advice_after("drawer-hss.csv", "--owned").plans[0].steps
    assert step.insert.cutting_material == "hss"
    assert step.passes[0].vc_m_min < 50


def test_a_drawer_of_diamond_does_not_cut_steel(advice_after):
    assert not advice_after("drawer-pcd.csv", "--owned").plans


def test_a_left_hand_insert_is_not_put_in_a_right_hand_holder(advice_after):
    assert codes_of(advice_after("drawer-hands.csv", "--owned")) == {"TNMG 16 04 04R-S"}


def test_an_insert_with_none_in_stock_is_not_owned(advice_after):
    assert codes_of(advice_after("drawer-qty0.csv", "--owned")) == {"CCMT 09 T3 04-PM"}


def test_a_drawer_s_columns_are_known_by_their_cells(tmp_path):
    text = "Part no,Description,Grade,Hand,Stock,Bin\nA1,TNMG160404,CBN,left,2,x\nA2,TNMG160404L CBN,,,3 pcs,y\n"
    plan = planned(tmp_path / "drawer.csv", text, owned=True)
    [row] = rows_of(plan.tables["owned"])
    assert [row[name] for name in ("code", "grade", "cutting_material", "quantity")] == ["TNMG 16 04 04L", "", "cbn", 5]
    assert plan.unused_columns == ["Part no", "Bin"]


@given(
    st.sampled_from(["Maker", "Qty", "Material", "Hand", "Grade", "Coating", "RE", "Vendor", "ISO", "Shelf", "Feed"]),
    st.sampled_from(["HSS", "3", "L", "Seco", "P"]),
)
def test_an_added_column_of_a_drawer_is_used_or_reported(tmp_path_factory, header, cell):
    path = tmp_path_factory.getbasetemp() / "drawer.csv"
    plain = planned(path, "Insert\nCCMT09T304\nDCMT070204\n", owned=True)
    plan = planned(path, f"Insert,{header}\nCCMT09T304,{cell}\nDCMT070204,{cell}\n", owned=True)
    assert plan.rejected or plan.unused_columns == [header] or repr(plan.tables) != repr(plain.tables)


def test_every_sheet_of_a_drawer_is_read(inputs):
    plan = planned(inputs / "two-sheets-drawer.xlsx", owned=True)
    assert len(plan.tables["owned"]["code"]) == plan.rows_read > 1


def test_sheets_may_differ_in_their_columns_and_the_others_are_named(tmp_path, caplog):
    book = Workbook()
    sheets = {
        "Inserts": ["Insert,Grade,RE", "CNMG120408-GM,XP25,0.8", "CNMG120404-GM,XP25,1.2"],
        "Speeds": ["Grade,Material,Feed,Speed", "XP25,C45,0.3,220"],
        "Terms": ["Item,Price", "Delivery,10"],
    }
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row.split(","))
    book.save(tmp_path / "acme.xlsx")
    plan = planned(tmp_path / "acme.xlsx")
    assert [len(plan.tables[name]["line"]) for name in ("inserts", "speeds")] == [1, 1]
    assert [finding.place.rpartition("acme.xlsx")[2] for finding in plan.rejected] == ["[Inserts]:3"]
    assert "not read: 'Terms'" in caplog.text


def test_fusion_sizes_may_be_edge_lengths(inputs, tmp_path):
    tools = json.loads((inputs / "fusion-edge-lengths.json").read_text())["data"]
    unnamed = [tool | {"description": "", "product-id": ""} for tool in tools]
    for path, text in (
        (inputs / "fusion-edge-lengths.json", None),
        (tmp_path / "t.json", json.dumps({"data": unnamed})),
    ):
        codes = planned(path, text).tables["owned"]["code"].tolist()
        assert {code.replace(" ", "")[:10] for code in codes} == {tool["description"] for tool in tools}


def test_a_fusion_archive_is_read_or_refused(inputs, tmp_path):
    assert planned(inputs / "lathe.tools").tables["owned"]["code"].tolist() == ["CCMT 09 T3 04"]
    with pytest.raises(expert.InputError, match="damaged"):
        planned(tmp_path / "cut.tools", "PK")
    with zipfile.ZipFile(tmp_path / "empty.tools", "w") as archive:
        archive.writestr("notes.txt", "")
    with pytest.raises(expert.InputError, match="one JSON file"):
        planned(tmp_path / "empty.tools")


def test_another_maker_s_grade_of_the_same_name_leaves_sandvik_s_alone(advice_after, tmp_path):
    def speed(advice):
        return advice.plans[0].steps[0].predicted.vc_m_min

    keys = {"operation": "medium", "final_diameter": 36, "inserts": "CNMG120408-PM 4325"}
    after = advice_after("import-grade-clash.csv", "--maker=Acme", **keys)
    assert speed(after) == speed(expert.recommend(JOB | keys))
    acme = expert.recommend(JOB | keys | {"inserts": "CNMG120408-GM 4325"}, shop=tmp_path)
    assert acme.plans[0].steps[0].insert.maker == "Acme"
    assert speed(acme) == pytest.approx(90, rel=0.25)


def test_an_extra_zero_is_rejected(inputs):
    plan = planned(inputs / "import-extra-zero.csv")
    assert not plan.tables
    assert "for carbide in ISO P, got 2200" in plan.rejected[0].text


@pytest.mark.parametrize(
    ("cells", "taken"),
    [
        ("N,carbide,2,0.3,2200", True),
        ("S,carbide,2,0.3,450", False),
        ("S,ceramic,2,0.3,400", True),
        ("H,CBN,0.2,0.1,1500", False),
        ("K,CBN,0.2,0.1,1500", True),
        ("P,PCD,0.2,0.1,200", False),
        ("P,carbide,2,2.5,200", False),
    ],
)
def test_what_is_plausible_goes_by_group_and_cutting_material(tmp_path, cells, taken):
    assert bool(planned(tmp_path / "acme.csv", f"{HEAD}CNMA120408,X1,{cells}\n").tables) == taken


def test_an_iso_column_of_groups_is_not_the_code(inputs):
    plan = planned(inputs / "import-iso-column.csv")
    assert (plan.columns["code"], plan.columns["iso_group"], plan.rejected) == ("Insert", "ISO", [])


@pytest.mark.parametrize(
    "text",
    [
        "Wendeplatte,Art\nCCGW09T304,PKD\n",
        "Insert,Material\nCCGW09T304,PCD\nCCMT09T304,?\nCCMT09T308,?\n",
        "Insert,Grade\nCCGW09T304,diamond\n",
        "Insert\nCCGW09T304 PCD\n",
    ],
)
def test_a_cutting_material_is_found_wherever_it_is_written(tmp_path, text):
    row = rows_of(planned(tmp_path / "drawer.csv", text, owned=True).tables["owned"])[0]
    assert (row["code"], row["grade"], row["cutting_material"]) == ("CCGW 09 T3 04", "", "pcd")


def test_an_option_that_does_not_apply_is_reported(inputs):
    options = {"constants": {"maker": "Acme", "coating": "PVD"}}
    for name in ("lathe.tools", "drawer-hands.csv"):
        plan = planned(inputs / name, owned=True, **options)
        assert set(plan.tables["owned"]["maker"].tolist()) == {"Acme"}
        assert any(remark.startswith("Not used") and remark.endswith(": coating.") for remark in plan.remarks)
