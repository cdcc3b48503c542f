import pytest

from expert.catalog.tool_table import ToolTable
from expert.errors import InputError
from expert.files.shop import Shop, open_shop
from expert.machining.codes import parse_code
from expert.operations.turning.holders import Seat, load_holders, with_holders


def holding(text, feature, shoulder=False, ramp_deg=0, shop=None):
    code = parse_code(text)
    seat = Seat(code.shape, code.clearance_deg, code.letters[3], code.ic_mm)
    return load_holders(shop or Shop()).holding(seat, feature, shoulder, ramp_deg)


def shop_with(tmp_path, text):
    (tmp_path / "knowledge").mkdir()
    (tmp_path / "knowledge" / "holders.yaml").write_text(f"format: 1\n{text}\n")
    return open_shop(tmp_path)


@pytest.mark.parametrize(
    ("code", "feature", "holder", "entering_deg"),
    [
        ("CNMG120408", "external", "DCLNR", 95),
        ("CCMT09T304", "boring", "SCLCR", 95),
        ("DCMT11T304", "external", "SDJCR", 93),
        ("DCMT11T304", "boring", "SDUCR", 93),
        ("VBMT160404", "profiling", "SVJBR", 93),
        ("WNMG080408", "facing", "DWLNR", 95),
        ("TNMG160408", "facing", "DTFNR", 91),
        ("SNMG120408", "external", "DSSNR", 45),
        ("RNGN120700", "external", "CRDNN", 45),
    ],
)
def test_holders_are_those_on_sale(code, feature, holder, entering_deg):
    assert holding(code, feature)[:2] == (holder, entering_deg)


@pytest.mark.parametrize("code", ["SNMG120408", "RCMT1204M0"])
def test_square_and_round_inserts_cannot_cut_a_shoulder(code):
    assert holding(code, "external", shoulder=True).holder == ""


@pytest.mark.parametrize(
    ("code", "asked_deg", "holder", "clears_deg"),
    [
        ("DNMG150608", 30, "DDJNR", 30),
        ("DNMG150608", 45, "DDNNN", 60.5),
        ("VNMG160408", 45, "DVJNR", 50),
        ("VNMG160408", 60, "DVVNN", 70.5),
        ("CNMG120408", 30, "DCLNR", 3),
    ],
)
def test_a_steep_ramp_brings_in_a_neutral_holder(code, asked_deg, holder, clears_deg):
    found = holding(code, "profiling", ramp_deg=asked_deg)
    assert (found.holder, found.ramp_max_deg) == (holder, clears_deg)


def test_a_negative_insert_needs_a_larger_bore_than_a_positive_one():
    bores = [holding(code, "boring").least_bore_mm for code in ("CCMT060204", "CCMT09T304", "CNMG090304", "CNMG250924")]
    assert bores[:2] == [10, 20]
    assert bores == sorted(set(bores))


def test_offers_gain_the_holder_columns():
    offers = ToolTable(
        {
            "code": ["CNMG 12 04 08-PM", "TPGN 16 03 08", "CNMG 12 04 08-PF"],
            "shape": ["C", "T", "C"],
            "clearance_deg": [0.0, 11.0, 0.0],
            "ic_mm": [12.7, 9.525, 12.7],
        }
    )
    assert with_holders(offers, "external", True, Shop())["holder"].tolist() == ["DCLNR", "CTGPR", "DCLNR"]
    assert len(with_holders(offers.take([]), "boring", True, Shop())["least_bore_mm"]) == 0


def test_a_shop_changes_one_style_and_keeps_the_others(tmp_path):
    shop = shop_with(tmp_path, "styles: {external: {S: [B]}}")
    assert holding("SNMG120408", "external", shop=shop)[:2] == ("DSBNR", 75)
    assert holding("CNMG120408", "external", shop=shop).holder == "DCLNR"
    assert holding("SNMG120408", "external").holder == "DSSNR"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("stiles: {}", "Did you mean styles"),
        ("styles: {external: {S: [Z]}}", "style Z is not under entering_angles_deg"),
        ("ramp_clearance_deg: wide", "holders.yaml:2"),
        ("entering_angles_deg: {L: 200}", "below 180"),
        ("bores: {positive: {C: [[6.35, 8]]}}", "expected something like"),
    ],
)
def test_a_mistake_in_a_shop_file_is_named(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        load_holders(shop_with(tmp_path, text))
