from pathlib import Path

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from expert.errors import InputError
from expert.operations.jobs.batch_reading import read_jobs

JOB = "material: 4140, start_diameter: 50, final_diameter: 40"


def read(text, name="jobs.yaml"):
    Path(name).write_text(text, encoding="utf-8")
    return outcomes(name)


def outcomes(*paths):
    """Each job's length, or its error."""
    found = []
    for listed in read_jobs(paths):
        try:
            found.append(listed.parse().length)
        except InputError as error:
            found.append(str(error))
    return found


@pytest.mark.parametrize(
    "text",
    [
        f"- {{{JOB}, length: 1}}\n- {{{JOB}, length: 2}}",
        f"---\n{{{JOB}, length: 1}}\n---\n{{{JOB}, length: 2}}\n---\n",
        f"format: 1\nDefaults: {{{JOB}, Length: 1}}\njobs:\n- {{name: a}}\n- {{length (mm): 2}}",
    ],
)
def test_each_form_of_yaml(text):
    assert read(text) == [1, 2]


def test_defaults_keep_their_own_units_and_a_blank_undoes_one():
    Path("a.yaml").write_text(
        f"defaults: {{{JOB}, units: inch, length: 2, ra_max: 32}}\njobs: [{{units: metric, ra_max: }}]"
    )
    (job,) = (listed.parse() for listed in read_jobs(["a.yaml"]))
    assert (job.length, job.units, job.ra_max) == (50.8, "metric", None)


def test_a_bad_item_or_document_costs_only_itself():
    good = f"{{{JOB}, length: 1}}"
    first, word, key, last = read(f"- {good}\n- shaft\n- {{{JOB}, lenght: 2}}\n- {good}")
    assert first == last == 1 and "item 2" in word and key.startswith("jobs.yaml:3: lenght")
    first, twice, value, last = read(f"{good}\n---\na: 1\na: 2\n---\n{{{JOB}, length: x}}\n---\n{good}")
    assert first == last == 1 and twice.startswith("jobs.yaml:4: a") and value.startswith("jobs.yaml:6: length")


@pytest.mark.parametrize(
    ("name", "text", "told"),
    [
        ("a.yaml", "", "holds no job"),
        ("a.yaml", "jobs: 3", "a.yaml:1: jobs"),
        ("a.yaml", "jobs: [{}]\nmachine: x", "a.yaml:2: machine"),
        ("a.csv", "material,length,lenght\n1,2,3\n4,5,6", "a.csv:1: lenght"),
    ],
)
def test_a_bad_file_is_told_once(name, text, told):
    (error,) = read(text, name)
    assert told in error


def test_a_folder_gives_its_job_files_by_name():
    Path("parts/sub").mkdir(parents=True)
    book = openpyxl.Workbook()
    book.active.append(["Material", "Start diameter", "Final diameter", "Length (in)"])
    book.active.append([4140, 50, 40, 1])
    book.save("parts/a.XLSX")
    Path("parts/sub/c.csv").write_text("material;start_diameter;final_diameter;length\n4140;50;40;2,5\n")
    Path("parts/b.yml").write_text(f"{{{JOB}, length: 2}}")
    for stray in ("~$a.xlsx", ".b.yaml", "notes.txt"):
        Path("parts", stray).write_text("x")
    assert outcomes("parts", "parts/b.yml") == [25.4, 2, 2.5]
    with pytest.raises(InputError, match="no such file"):
        outcomes("parts", "gone.csv")


PIECES = [
    "jobs:",
    "defaults:",
    "format:",
    "units: inch",
    "- ",
    "\n",
    "\n---\n",
    "  ",
    "{",
    "}",
    "[",
    "]",
    "1",
    JOB,
    ",",
]


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.sampled_from(PIECES), max_size=14), st.sampled_from(["f.yaml", "f.csv"]))
def test_any_text_gives_errors_that_name_the_file(pieces, name):
    errors = read("".join(pieces), name)
    assert errors and all(error.startswith(name) for error in errors)


def test_a_key_given_twice_costs_only_its_own_job(tmp_path):
    job = "material: 1045, start_diameter: 50, final_diameter: 40, length: 60"
    twice = [f"{job}, length: 70", job, f"{job}, objective: {{time: 1, time: 2}}"]
    (tmp_path / "jobs.yaml").write_text("jobs:\n" + "".join(f"  - {{{one}}}\n" for one in twice))
    first, second, third = read_jobs([tmp_path / "jobs.yaml"])
    assert str(first.fault).endswith("jobs.yaml:2: length: given twice, first on line 2; keep one")
    assert second.parse().length == 60
    assert third.fault.key == "time"


@pytest.mark.parametrize("head", ["defaults: {length: 6, length: 7}\n", "jobs: []\n"])
def test_a_key_given_twice_above_the_jobs_stops_them_all(tmp_path, head):
    (tmp_path / "jobs.yaml").write_text(head + "jobs:\n  - {material: 1045}\n")
    [only] = read_jobs([tmp_path / "jobs.yaml"])
    assert only.whole_file
    assert "given twice" in only.fault.cause


def test_a_batch_pasted_from_a_web_page_is_read(tmp_path):
    text = "```yaml\n- material:\u00a01045\n  start_diameter: 50\n  final_diameter: 40\n  length: 60\n```\n"
    (tmp_path / "jobs.yaml").write_text(text, encoding="utf-8")
    [only] = read_jobs([tmp_path / "jobs.yaml"])
    assert only.parse().material == "1045"


def test_the_limit_on_aliases_holds_for_the_whole_file(tmp_path):
    levels = "".join(f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 5))
    (tmp_path / "jobs.yaml").write_text("---\n".join(["a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + levels] * 400))
    [only] = read_jobs([tmp_path / "jobs.yaml"])
    assert only.whole_file
    assert "above the limit" in only.fault.cause
