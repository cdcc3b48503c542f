import json
import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from expert.catalog.checking import check_catalog
from expert.catalog.importing import saving
from expert.catalog.importing.cells import read_figures
from expert.catalog.importing.plan import ImportOptions, plan_import
from expert.catalog.loading import load_catalog
from expert.catalog.owned import matching_rows, owned_offers
from expert.catalog.schema import WINDOW
from expert.catalog.tables import rows_of
from expert.errors import InputError
from expert.files.shop import Shop, open_shop

HEAD = "Ordering code,Grade,ISO group,Material,HB,IC,Depth of cut,Feed,Cutting speed\n"
ROW = "CNMG120408-GM,XP25,P,1045,190,12.7,2 (0.5-4),0.3 (0.15-0.45),220 (280-180)\n"


@pytest.fixture
def run(cli, tmp_path):
    def run(text, *options, name="acme.csv"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return cli("catalog", "import", tmp_path / name, "--shop", tmp_path / "shop", *options)

    return run


@pytest.fixture
def planned(tmp_path):
    def plan(text, name="acme.csv", **options):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return plan_import(tmp_path / name, Shop(), ImportOptions(**options))

    return plan


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def window(plan):
    assert plan.rejected == []
    return [rows_of(plan.tables["inserts"])[0][name] for name in WINDOW]


@pytest.mark.parametrize(
    ("cell", "kind", "figures"),
    [
        ("0.64 (0.4-2.4)", "length", (0.64, 0.4, 2.4)),
        ("0,64 (0,4 \u2013 2,4) mm", "length", (0.64, 0.4, 2.4)),
        ("0.15mm/r (0.08-0.23)", "feed", (0.15, 0.08, 0.23)),
        ("265m/min (320-230)", "speed", (265, 320, 230)),
        ("100-150-200", "speed", (150, 100, 200)),
        (".004 to .010 ipr", "feed", (None, 0.1016, 0.254)),
        ('1/32"', "length", (0.7937, None, None)),
    ],
)
def test_cells_as_makers_print_them(cell, kind, figures):
    assert tuple(read_figures(cell, kind)) == pytest.approx(figures, abs=1e-3)


@pytest.mark.parametrize("cell", ["-1", "2024-01-03", "1-Mar", "2 kW", "1mm-2in", "=A1", "1-2-3-4"])
def test_cells_that_are_no_length(cell):
    assert read_figures("1-2", "length") == (None, 1, 2)
    with pytest.raises(InputError, match=re.escape(repr(cell))):
        read_figures(cell, "length")


def test_a_new_grade_and_chipbreaker_are_offered(run, tmp_path):
    assert run(HEAD + ROW, "--maker", "Acme").status == 0
    shop = open_shop(tmp_path / "shop")
    catalog = load_catalog(shop)
    row = catalog.offers("P").take(matching_rows("CNMG432-GM XP25", catalog.offers("P"))).row(0)
    assert [row[name] for name in WINDOW] == [2, 0.5, 4, 0.3, 0.15, 0.45]
    assert (row["maker"], row["basis"], row["breaker_suits"], row["le_mm"]) == ("Acme", "published", True, 12.1)
    speeds = pd.DataFrame(catalog.tables["speeds"]).query("grade == 'XP25'")[
        ["material_code", "hardness_hb", "fn_mm_rev", "vc_m_min"]
    ]
    assert speeds.to_numpy().tolist() == [
        ["P1.2.Z.AN", 190, fn, vc] for fn, vc in ((0.15, 280), (0.3, 220), (0.45, 180))
    ]
    assert check_catalog(shop).findings == ()


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Insert,GRADE,IC,RE,ap,fn\nCNMG432-PM,4325,.5,1/32,.1 (.02-.2),.01 (.005-.02)", {}),
        ("Insert,Grade,DOC (in),Feed (ipr)\nCNMG432-PM,4325,.1 (.02-.2),.01 (.005-.02)", {}),
        ("Insert,ap,fn\nCNMG432-PM 4325,.02-.1-.2,.005-.01-.02", {"units": "inch"}),
        (
            "Insert;Grade;ap;Min depth;APMX;fn_rec_mm_rev;fn min;Max feed\n"
            "CNMG432-PM;4325;2,54;0,508;5,08;0,254;0,127;0,508",
            {},
        ),
        (
            "Platte,Tiefe,Vorschub\nCNMG432-PM,2.54 (0.508-5.08),0.254 (0.127-0.508)",
            {"mapped": {"code": "Platte", "ap": "Tiefe", "fn": "Vorschub"}, "constants": {"grade": "4325"}},
        ),
    ],
)
def test_headers_and_units_give_one_window(planned, text, options):
    assert window(planned(text, **options)) == pytest.approx([2.54, 0.508, 5.08, 0.254, 0.127, 0.508])


def test_a_workbook_with_a_title(tmp_path):
    from openpyxl import Workbook

    book = Workbook()
    for row in (
        ["Price list"],
        [],
        ["Designation", "Grade", "Nose radius (RE)", "WEP", "AN"],
        ["WNMG080408-PM", 4325, 0.8, True, 0],
    ):
        book.active.append(row)
    book.save(tmp_path / "list.xlsx")
    (row,) = rows_of(plan_import(tmp_path / "list.xlsx", Shop(), ImportOptions()).tables["inserts"])
    assert (row["ic_mm"], row["wiper"], row["derived"], row["maker"]) == (12.7, "yes", "window", "Sandvik Coromant")


@pytest.mark.parametrize(
    ("row", "key", "text"),
    [
        ("CNMG130408,XP25,P,,,,,,", "Ordering code", "not 13"),
        ("CNMG120412,XP25,P,,,9.5,,,", "IC", "which means 12.7"),
        ("CNMG120412,XP25,P,,,,5 (1-4),,", "Depth of cut", "least <= recommended <= most"),
        ("CNMG120412,XP25,P,,,,,.012 (.006-.02),", "Feed", "in inches"),
        ("CNMG120412,XP25,P,,,,,,200", "Cutting speed", "needs its feed"),
        ("CNMG120412,XP25,,cheese,,,,0.2,200", "Material", "not a known material"),
        ("CNMG120412,XP25,P,,soft,,,0.2,200", "HB", "cannot read"),
        ("CNMG120412,XP99,,,,,,,", "Grade", "XP99 is unknown"),
        ("CNMG120412,,P,,,,,,", "Grade", "names no grade"),
        ("CNMG120412-PM,7015,H,,,,,,", "Grade", "7015 is cbn"),
        ("CNMG120412,XP25,Z,,,,,,", "ISO group", "expected some of"),
        ("CNMG120412 XP35,XP25,P,,,,,,", "Ordering code", "ends in grade XP35"),
        ("CNMG120412,XP25,P,1045,190,12,7,2,0.3,200", "", "10 cells under 9 headers"),
        ("CNMG432-GM,XP25,P,,,,,,", "Ordering code", "repeats line 2"),
        (",XP25,P,1045,190,,,0.6,190", "Cutting speed", "speed must fall"),
    ],
)
def test_a_rejected_row_has_its_line_column_and_reason(planned, row, key, text):
    plan = planned(HEAD + ROW + row)
    (finding,) = plan.rejected
    assert (finding.place[-10:], finding.key) == ("acme.csv:3", key)
    assert text in finding.text
    assert [len(plan.tables[name]["line"]) for name in ("inserts", "speeds", "grades")] == [1, 3, 1]


def test_a_row_may_rely_on_a_grade_that_another_row_brings(planned):
    plan = planned(HEAD + "WNMG080408-GM,XP25,,,,,,,\n" + ROW)
    assert (plan.rejected, len(plan.tables["inserts"]["line"])) == ([], 2)


def test_a_scale_in_its_own_column_and_columns_that_only_look_like_fields(planned):
    text = "Family,Application,Grade,Material,Hardness,Hardness unit,Feed,Speed\nT-Max,shafts,7025,D2,60,HRC,0.1,150"
    assert planned(text).rejected[0].key == "Application"
    (row,) = rows_of(planned(text, ignored=("application",)).tables["speeds"])
    assert (row["iso_group"], row["hardness_hrc"]) == ("H", 60)


def test_a_dry_run_reports_and_writes_nothing(run, tmp_path):
    outcome = run(HEAD + ROW + "junk,XP25\n", "--dry-run", "--json")
    report = json.loads(outcome.out)
    assert (outcome.status, report["tables"]["inserts"], len(report["rejected"])) == (1, 1, 1)
    assert not (tmp_path / "shop").exists()


def test_an_import_is_replaced_only_on_request_and_then_wholly(run, tmp_path):
    run(HEAD + ROW)
    before = files_in(tmp_path / "shop")
    assert "--overwrite" in run(HEAD + ROW).err
    assert (run(HEAD + ROW, "--overwrite").status, files_in(tmp_path / "shop")) == (0, before)
    run("code,grade\nCNMG432-PM,4325\n", "--overwrite")
    assert [path.name for path in files_in(tmp_path / "shop")] == ["inserts-acme.csv"]


def test_a_full_disk_leaves_the_shop_as_it_was(run, tmp_path, monkeypatch):
    run(HEAD + ROW)
    before, write_csv = files_in(tmp_path / "shop"), saving.write_csv

    def fail_at_grades(path, headers, rows):
        if "grades-" in path.name:
            raise OSError(28, "No space left on device")
        write_csv(path, headers, rows)

    monkeypatch.setattr(saving, "write_csv", fail_at_grades)
    outcome = run(HEAD + ROW.replace("XP25", "XP35"), "--overwrite")
    assert outcome.status == 2
    assert "No space left on device" in outcome.err
    assert files_in(tmp_path / "shop") == before


def test_nothing_is_written_into_the_package(cli, root, tmp_path):
    (tmp_path / "a.csv").write_text(HEAD + ROW)
    assert "--shop" in cli("catalog", "import", tmp_path / "a.csv").err
    assert "built-in" in cli("catalog", "import", tmp_path / "a.csv", "--shop", root).err


CELLS = st.sampled_from([*ROW.strip().split(","), "", "0", "1e9", "H", "7015", "RCMT10T3", "CNMG1204", "0-0", "=1"])


def test_the_row_that_is_fuzzed_starts_out_sound(tmp_path):
    (tmp_path / "good.csv").write_text(HEAD + ROW)
    assert "inserts" in plan_import(tmp_path / "good.csv", Shop(), ImportOptions()).tables


@settings(max_examples=30)
@given(st.lists(st.lists(CELLS | st.text("0.5-( )/aP", max_size=6), min_size=9, max_size=9), max_size=3), st.data())
def test_whatever_is_imported_has_a_sound_window(tmp_path_factory, rows, data):
    folder = tmp_path_factory.mktemp("fuzz")
    kept = [
        [
            data.draw(st.sampled_from([good, good, good, cell]))
            for good, cell in zip(ROW.strip().split(","), row, strict=True)
        ]
        for row in rows
    ]
    (folder / "a.csv").write_text(HEAD + "\n".join(map(",".join, kept)))
    try:
        plan = plan_import(folder / "a.csv", Shop(), ImportOptions())
    except InputError as error:
        assert error.place
        return
    for row in rows_of(plan.tables.get("inserts", {})):
        assert 0 <= row["ap_min_mm"] <= row["ap_rec_mm"] <= row["ap_max_mm"] <= row["le_mm"]
        assert 0 <= row["fn_min_mm_rev"] <= row["fn_rec_mm_rev"] <= row["fn_max_mm_rev"]


def test_a_fusion_tool_is_read_by_its_name_or_as_drawn(planned):
    drawn = {"SC": "D", "RA": 7, "TC": "M", "SCTY": "T", "INSD": 9.525, "S": 3.97, "RE": 0.4}
    tools = [
        {"type": "turning general", "unit": "millimeters", "geometry": drawn, "description": "finisher"},
        {"type": "turning boring", "geometry": drawn, "product-id": "DCMT11T308-PM 4325"},
        {"type": "turning general", "geometry": drawn | {"INSD": 11}},
        {"type": "drill"},
        7,
    ]
    plan = planned(json.dumps({"data": tools}), name="tools.json")
    assert plan.tables["owned"]["code"].tolist() == ["DCMT 11 T3 04", "DCMT 11 T3 08-PM"]
    assert [finding.key for finding in plan.rejected] == ["INSD"]


ANY_JSON = st.sampled_from([None, True, 0, 7, 0.4, 2.38, 6.35, 10**400, "C", "R", "K", "T", "", [], {}])


@given(st.fixed_dictionaries(dict.fromkeys(("SC", "RA", "TC", "SCTY", "INSD", "S", "RE"), ANY_JSON)), ANY_JSON)
def test_any_fusion_tool_is_read_or_rejected(tmp_path_factory, geometry, text):
    path = tmp_path_factory.getbasetemp() / "tools.json"
    tool = {"type": "turning general", "geometry": geometry, "description": text, "product-id": text, "unit": text}
    path.write_text(json.dumps({"data": [tool]}))
    plan = plan_import(path, Shop(), ImportOptions())
    assert len(plan.tables) + len(plan.rejected) == 1


def test_a_real_fusion_library_becomes_the_shops_list(cli, shared, tmp_path):
    assert cli("catalog", "import", shared / "data/formats/fusion_lathe_tools.json", "--shop", tmp_path).status == 0
    codes = owned_offers(["shop"], "N", open_shop(tmp_path))["code"].tolist()
    assert codes == ["CCGT 06 02 04", "DCGT 07 02 04", "VCGT 11 03 04", "WCKT 04 03 08"]


def test_kyoceras_and_sumitomos_own_figures_serve_their_inserts(run, cli, shared, tmp_path):
    table = shared / "data/makers/kyocera_sumitomo_conditions.csv"
    report = json.loads(cli("catalog", "import", table, "--shop", tmp_path / "shop", "--json").out)
    # The catalog holds some of these grades, and a speed that rises against its own is left out.
    assert all("speed must fall" in finding["text"] for finding in report["rejected"])
    row = owned_offers(["CNMG120408N-GU AC8025P"], "P", open_shop(tmp_path / "shop")).row(0)
    assert (row["grade"], row["maker"], row["stability"], row["duty"]) == ("AC8025P", "Sumitomo", "good", "medium")
    assert [row[name] for name in WINDOW] == [2.5, 1, 4, 0.35, 0.2, 0.5]

    assert run("code,maker\nCNMG120408-MQ,Kyocera\n").status == 0
    shop = open_shop(tmp_path / "shop")
    offers = load_catalog(shop).offers("M")
    offers = offers.take(np.flatnonzero(offers["maker"] == "Kyocera"))
    assert (offers["grade"].tolist(), offers["ap_max_mm"].tolist()) == (["CA6515", "CA6525"], [1.5, 1.5])
    assert check_catalog(shop).findings == ()
