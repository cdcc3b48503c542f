import math
from datetime import date

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from openpyxl import Workbook

from expert.errors import InputError
from expert.files.tables import read_table, stream_table
from expert.operations.jobs.job import Job, parse_job
from expert.operations.jobs.keys import JOB_KEYS

CLEAN = (
    "name,material,start_diameter,final_diameter,length,ra_max\nf\u00fcr,1.4301,50.5,45,100,1.6\nb,4140,30,28.125,60,\n"
)
JOBS = [
    Job(name="f\u00fcr", material="1.4301", start_diameter=50.5, final_diameter=45, length=100, ra_max=1.6),
    Job(name="b", material="4140", start_diameter=30, final_diameter=28.125, length=60),
]
CONTINENTAL = (
    "Auftrag 12, Woche 3;;;;;\n;;;;;\n"
    " Name ;MATERIAL;Start Diameter (mm);final-diameter [mm];Length;Ra max (\u00b5m)\n"
    "f\u00fcr;1.4301;\u00d850,5;45;100 mm;Ra 1,6 \u00b5m\n;;;;;\nb;4140;30;28,125;60;-\n\n"
)
LAYOUTS = {
    "clean": CLEAN,
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "declared": "sep=;\n" + CLEAN.replace(",", ";"),
    "trailing": CLEAN.replace("\n", ",,\n"),
    "comments": "# made by hand\n" + CLEAN + "# the end\n",
    "unit row": CLEAN.replace("ra_max\n", "ra_max\n,,cm,mm,mm,\u00b5m\n")
    .replace("50.5", "5.05")
    .replace(",30,", ",3,"),
    "no units": CLEAN.replace("ra_max\n", "ra_max\n,,-,-,-,-\n"),
    "fenced": f"```csv\n{CLEAN}```\n",
    "continental": CONTINENTAL,
}


def saved(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "table.csv"
    path.write_bytes(text.encode(encoding))
    return path


def workbook(tmp_path, *sheets, merge=None):
    book = Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    if merge:
        sheet.merge_cells(merge)
    book.save(tmp_path / "table.xlsx")
    return tmp_path / "table.xlsx"


def jobs_in(path):
    jobs = []
    for record in stream_table(path, JOB_KEYS)[1]:
        if record.fault:
            raise record.fault
        jobs.append(parse_job(record.cells, record.place))
    return jobs


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_and_encoding_gives_the_clean_result(tmp_path, layout):
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "cp850"):
        path = saved(tmp_path, LAYOUTS[layout], encoding)
        table = read_table(path)
        assert jobs_in(path) == JOBS, encoding
        assert table.numbers("start_diameter", "length").tolist() == [50.5, 30]
        assert table.numbers("final_diameter").tolist() == [45, 28.125]
        assert table.numbers("ra_max").tolist() == pytest.approx([1.6, math.nan], nan_ok=True)


def test_a_cyrillic_code_page(tmp_path):
    name = "\u0432\u0430\u043b \u043f\u0440\u0438\u0432\u043e\u0434\u043d\u043e\u0439"
    assert jobs_in(saved(tmp_path, CLEAN.replace("f\u00fcr", name), "cp1251"))[0].name == name


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (CLEAN.replace("100", '"1,250"'), ":2: length: '1,250' could mean"),
        (CONTINENTAL.replace("100 mm", "1.250"), ":4: Length: '1.250' could mean"),
        (CLEAN.replace("50.5", "50,5"), ":2: the row has 7 cells"),
        (CLEAN.replace("28.125", "28,5"), ":3: the row has 7 cells"),
        (CLEAN.replace("ra_max", "length"), ":1: length: two columns"),
        (CLEAN.replace("b,", '"b,'), ":3: cannot read the row"),
        (CLEAN.replace("f\u00fcr,1.4301,50.5,45,100,1.6", "a,brass,big,small,long,"), ":2: start_diameter: expected"),
        ("\n\n", "empty"),
    ],
)
def test_what_is_unclear_is_refused_with_its_line(tmp_path, text, said):
    with pytest.raises(InputError, match=said):
        jobs_in(saved(tmp_path, text))


def test_a_stray_byte_in_utf8_is_not_taken_for_a_code_page(tmp_path):
    (tmp_path / "table.csv").write_bytes(CLEAN.encode().replace(b"b,", b"b\xff,"))
    with pytest.raises(InputError, match=":3: the line is not UTF-8"):
        read_table(tmp_path / "table.csv")


def test_a_row_of_totals_is_not_read_as_data(tmp_path):
    with pytest.raises(InputError, match=":4: the last row"):
        read_table(saved(tmp_path, "tool,life\na,10\nb,12\nTotal,22\n"))


def test_a_columns_unit_is_converted_or_kept_but_never_dropped(tmp_path):
    table = read_table(saved(tmp_path, "ap (in),ap_mm,depth,force\n0.1,0.1 in,1 mm,5 N\n2 mm,2,2 m,6\n"))
    assert table.numbers("ap (in)", "length").tolist() == [2.54, 2]
    assert table.numbers("force").tolist() == [5, 6]
    for name, line in (("ap (in)", 3), ("ap_mm", 2), ("depth", 3)):
        with pytest.raises(InputError, match=f":{line}: "):
            table.numbers(name)
    with pytest.raises(InputError, match="unit 'in' does not fit"):
        table.numbers("ap (in)", "speed")
    with pytest.raises(InputError, match="Did you mean force"):
        table.numbers("forse")


def test_a_workbook_gives_the_clean_result_from_the_sheet_with_the_jobs(tmp_path):
    rows = [["Week 3"], [], CLEAN.split("\n")[0].split(","), ["f\u00fcr", 1.4301, 50.5, 45, 100, 1.6]]
    path = workbook(tmp_path, [["notes", "by"]], [*rows, ["b", 4140, 0.1 * 3 * 100, 28.125, "60 mm"]])
    assert jobs_in(path) == JOBS
    assert read_table(path, JOB_KEYS).lines == [4, 5]


def test_a_merged_cell_holds_for_each_of_its_rows(tmp_path):
    path = workbook(tmp_path, [["length", "units"], [1, "inch"], [2], [3]], merge="B2:B3")
    assert read_table(path).texts("units") == ["inch", "inch", ""]


@pytest.mark.parametrize(("cell", "said"), [("=1+1", "has no stored value"), (date(2024, 1, 4), "is a date")])
def test_a_workbook_cell_that_is_no_number(tmp_path, cell, said):
    with pytest.raises(InputError, match=f"xlsx:2: ap: .*{said}"):
        read_table(workbook(tmp_path, [["fn", "ap"], [1, cell]])).numbers("ap")


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"\xd0\xcf\x11\xe0\0\0", "save it as xlsx"),
        (b"PK\x03\x04oops", "damaged"),
        (b"\x89PNG\0\1\2\3\4", "not a text"),
    ],
)
def test_files_of_other_kinds(tmp_path, content, said):
    (tmp_path / "table").write_bytes(content)
    with pytest.raises(InputError, match=said):
        read_table(tmp_path / "table")


def test_a_labview_export(tmp_path):
    text = (
        "LabVIEW Measurement\t\n***End_of_Header***\t\nSamples\t2\t2\n***End_of_Header***\nX_Value\tFx\tFy\n0\t5,5\t1\n"
    )
    assert read_table(saved(tmp_path, text)).numbers("Fx").tolist() == [5.5]


def test_any_bytes_give_a_table_or_an_input_error(tmp_path):
    book = workbook(tmp_path, [["a", "b"], [1, 2]]).read_bytes()
    spoiled = st.integers(0, len(book)).map(lambda at: book[:at] + b"\xff" + book[at + 1 :])

    @example(book)
    @example(b"a,b\n1,2\n")
    @given(st.binary() | st.text('a1,;.\t\n\r" #(m)').map(str.encode) | spoiled)
    def check(content):
        (tmp_path / "any.csv").write_bytes(content)
        try:
            table = read_table(tmp_path / "any.csv")
            assert all(len(row) == len(table.headers) for row in table.rows)
            for name in table.names:
                assert len(table.numbers(name)) == len(table.rows)
        except InputError as error:
            assert content not in (book, b"a,b\n1,2\n")
            assert "any.csv" in error.place

    check()


def test_outside_tables_keep_every_row(shared):
    counts = {
        "formats/codes_as_typed.csv": 72,
        "formats/other_makers_codes.csv": 277,
        "measured/steel_tool_life.txt": 20,
    }
    assert {name: len(read_table(shared / "data" / name).rows) for name in counts} == counts
    assert read_table(shared / "data/signals/turning_force_10khz.lvm").numbers("Fx")[0] == 5.716786
