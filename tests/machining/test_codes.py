import csv

import pytest
from hypothesis import given
from hypothesis import strategies as st

from expert.errors import InputError
from expert.machining import codes_tables as tables
from expert.machining.codes import parse_code


def rows_of(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize(
    ("iso", "ansi", "ic_mm", "thickness_mm", "re_mm", "le_mm"),
    [
        ("CNMG 12 04 08-PM", "CNMG 432-PM", 12.7, 4.76, 0.8, 12.1),
        ("CCMT 09 T3 04", "CCMT 32.51", 9.525, 3.97, 0.4, 9.3),
        ("DCMT 07 02 02", "DCMT 21.50.5", 6.35, 2.38, 0.2, 7.6),
        ("TCMT 16 T3 08", "TCMT 32.52", 9.525, 3.97, 0.8, 15.7),
        ("TNMG 22 04 12", "TNMG 433", 12.7, 4.76, 1.2, 20.8),
        ("WNMG 08 04 08", "WNMG 432", 12.7, 4.76, 0.8, 7.9),
        ("VBMT 16 04 04", "VBMT 331", 9.525, 4.76, 0.4, 16.2),
        ("SNMG 19 06 16", "SNMG 644", 19.05, 6.35, 1.6, 17.5),
        ("RNMG 12 04 00", "RNMG 43", 12.7, 4.76, 6.35, 12.7),
        ("RCMT 12 04 M0", "RCMT 12 04 M0", 12, 4.76, 6, 12),
    ],
)
def test_both_spellings_give_the_same_insert(iso, ansi, ic_mm, thickness_mm, re_mm, le_mm):
    code = parse_code(iso)
    assert code == parse_code(ansi)
    assert (code.iso, code.ansi) == (iso, ansi)
    assert (code.ic_mm, code.thickness_mm, code.re_mm, code.le_mm) == (ic_mm, thickness_mm, re_mm, le_mm)


@pytest.mark.parametrize(
    ("typed", "iso", "grade"),
    [
        ("cnmg120408pm", "CNMG 12 04 08-PM", None),
        ("CNMG-432 PM GC 4325", "CNMG 12 04 08-PM", "4325"),
        ("CNMG120408-PM4325", "CNMG 12 04 08-PM", "4325"),
        ("CNMG120408\u2013PM\u00a04325", "CNMG 12 04 08-PM", "4325"),
        ("CNMG120408-PR1535", "CNMG 12 04 08", "PR1535"),
        ("CNMG 432-23", "CNMG 12 04 08-23", None),
        ("CNMG120408NGU AC8015P", "CNMG 12 04 08N-GU", "AC8015P"),
        ("WNMG080408-wpp20s", "WNMG 08 04 08", "WPP20S"),
        ("Sandvik DNMG 431-MF 1125 inserts", "DNMG 15 04 04-MF", "1125"),
        ("CCMT3251", "CCMT 09 T3 04", None),
        ("CCMT 21505", "CCMT 06 02 02", None),
        ("CCMT 32,52", "CCMT 09 T3 08", None),
        ("CCGT 3(2.5)0-UM", "CCGT 09 T3 02-UM", None),
        ("CCGT 32.50", "CCGT 09 T3 01", None),
        ("CCMT09T308-MD (SP6125)", "CCMT 09 T3 08-MD", "SP6125"),
        ("CCMT09T30411", "CCMT 09 T3 04-11", None),
        ("CCGX 09T304 H10", "CCGX 09 T3 04", "H10"),
        ("DCGT11T302FR-J10", "DCGT 11 T3 02FR-J10", None),
        ("CNGA120408T01020 CC650", "CNGA 12 04 08T01020", "650"),
        ("NP-CCGW32.51-GA2", "NP-CCGW 09 T3 04GA2", None),
        ("TPG 322", "TPGN 16 03 08", None),
        ("RCMT0803", "RCMT 08 03 M0", None),
        ("CNMG1204", "CNMG 12 04", None),
        ("CCMT09T304VP15TF", "CCMT 09 T3 04", "VP15TF"),
        ("CNMG120408-MAUE6020", "CNMG 12 04 08-MA", "UE6020"),
        ("CNMG120408TFIC907", "CNMG 12 04 08-TF", "IC907"),
        ("CNMG 543", "CNMG 16 06 12", None),
        ("TPG 633", "TPGN 33 04 12", None),
        ("CNMG 120408 (4325)", "CNMG 12 04 08", "4325"),
    ],
)
def test_codes_as_people_type_them(typed, iso, grade):
    code = parse_code(typed)
    assert (code.iso, code.grade) == (iso, grade)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("", "four letters"),
        ("DCLNR 2525M 12", "tool holder, for inserts that begin CN"),
        ("S16Q-SDUCR07", "tool holder, for inserts that begin DC"),
        ("APKT1604PDER", "milling"),
        ("CZMG120408", "clearance"),
        ("CNMG130408", "not 13"),
        ("CNMG120480", "80 is not a nose radius"),
        ("CNMG12040", "three pairs"),
        ("\u0416NMG120408", "not plain A-Z"),
        ("SEHT1204AFSN", "milling"),
        ("TPKN 2204 PDR", "milling"),
        ("SEKN42AFTN", "milling"),
        ("CNMG 120408 (431)", "two sizes"),
        ("CNGA120408 CBN PCD", "two cutting materials"),
        ("CNMG432 DNMG432", "more than one code"),
        ("CCMT060240", "does not fit"),
        ("C" * 500, "too long"),
    ],
)
def test_a_refusal_names_its_cause(typed, cause):
    with pytest.raises(InputError, match=cause):
        parse_code(typed)


@given(st.text() | st.from_regex(r"[CRTVKW][NCP][MG][GT][ -]?[0-9T.() ,MV]{1,9}[A-Z0-9 -]{0,12}", fullmatch=True))
def test_any_text_gives_a_code_or_an_input_error(text):
    assert parse_code("CNMG 432").ic_mm == 12.7
    try:
        code = parse_code(text)
    except InputError as error:
        assert "insert code" in str(error)
    else:
        assert code.ic_mm > 0
        assert parse_code(code.iso).numbers == code.numbers


@given(
    st.sampled_from("CDSTV"),
    st.sampled_from(["2", "2.5", "3", "4", "5", "6", "8"]),
    st.sampled_from(["1.5", "2", "2.5"]),
    st.sampled_from(list(tables.ANSI_CORNERS)[:6]),
)
def test_each_spelling_reads_back(shape, size, thickness, corner):
    code = parse_code(f"{shape}CMT {size}({thickness}){corner}-PM")
    assert code.ic_mm == pytest.approx(float(size) * 25.4 / 8, abs=0.01)
    assert code.thickness_mm == pytest.approx(float(thickness) * 25.4 / 16, abs=0.01)
    assert parse_code(code.iso) == code == parse_code(code.ansi)


def test_typed_inserts_are_read_and_holders_recognised(shared):
    refused = []
    for row in rows_of(shared / "data/formats/codes_as_typed.csv"):
        try:
            parse_code(row["text"])
        except InputError as error:
            assert ("tool holder" in str(error)) == (row["kind"] == "holder")
            refused += [row["text"]] * (row["kind"] == "insert")
        else:
            assert row["kind"] == "insert"
    assert [text[:4] for text in refused] == ["RKAL"]


def test_other_makers_dimensions(shared):
    for row in rows_of(shared / "data/formats/other_makers_codes.csv"):
        # The source gives 12.7 mm for these; a V insert of size 16 measures 9.525.
        ic_mm = 9.525 if row["code"].startswith("VBMT16") else float(row["ic_mm"])
        for text in filter(None, (row["code"], row["ansi_code"])):
            code = parse_code(text)
            assert code.ic_mm == pytest.approx(ic_mm, abs=0.01), text
            assert (code.thickness_mm, code.re_mm, code.grade) == (float(row["s_mm"]), float(row["re_mm"]), None), text


def test_edge_lengths_match_the_makers(shared):
    for row in rows_of(shared / "data/makers/sandvik_dimensions.csv"):
        assert parse_code(row["ordering_code"]).le_mm == pytest.approx(float(row["le_mm"]), abs=0.31)


@pytest.mark.parametrize(
    ("typed", "iso", "grade", "said"),
    [
        ("TPMT731", "TPMT 09 02 04", None, "32nds"),
        ("TCMT 521", "TCMT 06 01 04", None, "32nds"),
        ("CNMG 120408 (432)", "CNMG 12 04 08", None, "same size"),
        ("CNMG432-PM / CNMG120408", "CNMG 12 04 08-PM", None, "same size"),
        ("CCMT 09T304 32.51 IC907", "CCMT 09 T3 04", "IC907", "same size"),
        ("dcmt 11t3o4", "DCMT 11 T3 04", None, "11T304"),
        ("CNMG12O4O8", "CNMG 12 04 08", None, "120408"),
        ("CCMT O6O2O4", "CCMT 06 02 04", None, "060204"),
        ("CCMT 9T304", "CCMT 09 T3 04", None, "09T304"),
        ("DCMT70204", "DCMT 07 02 04", None, "070204"),
        ("CCMT 3-1-SM IC907", "CCMT 09 T3 04-SM", "IC907", "usual thickness"),
        ("CNMG 12 4 8", "CNMG 12 04 08", None, "120408"),
        ("DCMT 11 T 304", "DCMT 11 T3 04", None, "11T304"),
        ("CCMT 21.5.1", "CCMT 06 02 04", None, "21.51"),
        ("CCMT09T304 R0.4 C5", "CCMT 09 T3 04", "C5", "nose radius again"),
        ("CCMT09T304 gold TiN x10", "CCMT 09 T3 04", None, "'GOLD TIN X10' is not part"),
        ("CNGA120408 BNC200 2 tips", "CNGA 12 04 08", "BNC200", "'2 TIPS' is not part"),
        ("TNMG160404-S left hand, used", "TNMG 16 04 04L-S", None, "'USED' is not part"),
        ("CNMG 4-3-2", "CNMG 12 04 08", None, "432"),
        ("\u0421N\u041cG120408-\u0420\u041c", "CNMG 12 04 08-PM", None, "Cyrillic"),
        ("10pcs CNMG120408 for aluminium", "CNMG 12 04 08", None, "'FOR ALUMINIUM' is not part"),
    ],
)
def test_a_mistyped_code_is_read_and_says_how(typed, iso, grade, said):
    code = parse_code(typed)
    assert (code.iso, code.grade) == (iso, grade)
    assert said in " ".join(code.notes)
    assert not parse_code(iso).notes


@pytest.mark.parametrize(
    ("typed", "material"),
    [("CCMW 32.51 HSS", "hss"), ("CNMG120408 CBN", "cbn"), ("PCD DCMT11T304", "pcd"), ("TNMG160404-cermet", "cermet")],
)
def test_a_word_beside_the_code_gives_the_cutting_material(typed, material):
    code = parse_code(typed)
    assert (code.cutting_material, code.chipbreaker, code.grade) == (material, None, None)


@given(
    st.sampled_from(["CNMG 120408", "CCMT 32.51-PM", "DNMG150604-MF 4325"]),
    st.from_regex(r"[A-Z][A-Z0-9]{1,9}", fullmatch=True).filter(lambda word: word != "GRADE")
    | st.sampled_from(["CBN", "Seco", "wiper", "polished", "left", "10 pcs"]),
    st.booleans(),
)
def test_a_further_word_is_used_or_reported(plain, word, before):
    try:
        code = parse_code(f"{word} {plain}" if before else f"{plain} {word}")
    except InputError as error:
        assert word in str(error)
    else:
        assert code != parse_code(plain) or code.maker or word.upper() in " ".join(code.notes)


@pytest.mark.parametrize("typed", ["2NU-CNGA120408S021", "CCMT09T304H13A", "CCMT060204K10"])
def test_a_short_grade_that_is_run_in_is_no_chipbreaker(typed):
    code = parse_code(typed)
    assert code.chipbreaker is None
    assert typed.endswith(code.grade)


@pytest.mark.parametrize("typed", ["TPMT73-15", "CNMG 104 20", "CNMG 104 08x4 PM325"])
def test_a_stray_number_in_place_of_the_radius_is_refused(typed):
    with pytest.raises(InputError, match="where the nose radius should"):
        parse_code(typed)
