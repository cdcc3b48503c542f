import json
import pickle

import jsonschema
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from expert.errors import InputError
from expert.files.shop import Shop
from expert.operations.jobs.job import Job, parse_job
from expert.operations.jobs.keys import JOB_KEYS
from expert.operations.jobs.reading import read_job
from expert.operations.jobs.resolving import resolve
from expert.operations.jobs.schema import job_schema

SHAFT = {"material": "4140", "start_diameter": 50, "final_diameter": 45, "length": 100}
BORE = SHAFT | {"feature": "boring", "start_diameter": 40}


def test_the_model_and_the_vocabulary_have_the_same_keys_and_defaults():
    assert list(Job.model_fields) == list(JOB_KEYS)
    resolved = resolve(Job(**SHAFT), Shop())
    for key in ("feature", "operation", "stability", "cut", "skin", "coolant", "support", "ramp_angle", "machine"):
        assert getattr(resolved, key) == JOB_KEYS[key].parse(JOB_KEYS[key].default)


@pytest.mark.parametrize(
    ("header", "value", "key", "expected"),
    [
        ("Stick Out (in)", "5", "stickout", 127),
        ("stickout (in)", "120 mm", "stickout", 120),
        ("RA-MAX [\u00b5in]", "Ra 125", "ra_max", 3.175),
        ("Hardness (HRC)", "28-32", "hardness", "28-32 HRC"),
        ("Hardness (HRC)", "200 HB", "hardness", "200 HB"),
        ("Efficiency (%)", 80, "efficiency", 0.8),
        ("cut", "Heavily Interrupted", "cut", "heavily-interrupted"),
        ("coolant", "no", "coolant", False),
        ("coolant", "FALSCH", "coolant", False),
        ("coolant", "", "coolant", True),
        ("edge_cost", "\u20ac 4,50", "edge_cost", 4.5),
        ("quantity", np.int64(3), "quantity", 3),
        ("spindle_speeds", "400,70 1250 rpm", "spindle_speeds", (70, 400, 1250)),
        ("spindle_speeds", "62,5; 125", "spindle_speeds", (62.5, 125)),
        ("inserts", "CNMG 120408, 4325, dnmg150608; shop", "inserts", ("CNMG 120408, 4325", "dnmg150608", "shop")),
        ("objective", "Tool Life", "objective", "tool-life"),
        ("objective", "time=2, tool-life: 0,5", "objective", {"time": 2, "tool_life": 0.5}),
        ("name", "a\x1b[2J\nb", "name", "a [2J b"),
    ],
)
def test_values_as_people_write_them(header, value, key, expected):
    job = parse_job(SHAFT | {header: value})
    assert getattr(job, key) == expected
    assert parse_job(json.loads(json.dumps(job.given))) == job == pickle.loads(pickle.dumps(job))


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"lenght": 3}, "lenght: a job has no such key. Did you mean length"),
        ({"feed": 0.2}, "Did you mean fn"),
        ({"Length": 3}, "length: given twice"),
        ({"power (mm)": 3}, "unit 'mm' does not fit"),
        ({"material": None}, "material: is missing"),
        ({"start_diameter": None}, "start_diameter: is missing"),
        ({"length": -1}, "length: expected 0.005 mm to 30000 mm, got -1 mm"),
        ({"length": float("nan")}, "length: expected a number"),
        ({"length": [1]}, "length: expected a number"),
        ({"final_diameter": 55}, "set feature: boring"),
        ({"final_diameter": 50}, "nothing is left to cut"),
        ({"final_diameter": 0}, "only feature: facing"),
        ({"feature": "boring"}, "above start_diameter"),
        (BORE | {"bar_diameter": 40}, "cannot enter"),
        (BORE | {"bar_overhang": 90}, "bar_overhang: expected at least"),
        ({"stickout": 90}, "stickout: expected at least"),
        ({"stability": "goood"}, "Did you mean good"),
        ({"skin": "maybe"}, "yes or no"),
        ({"efficiency": 80}, "expected 0.05 to 1"),
        ({"power": 750}, "power: expected"),
        ({"max_rpm": "2.500"}, "max_rpm: expected"),
        ({"quantity": "1.000"}, "whole number"),
        ({"spindle_speeds": "500, 1,250"}, "no thousands separator"),
        ({"objective": {"time": 0}}, "above 0"),
        ({"objective": {"tme": 1}}, "Did you mean time"),
        ({"format": 2}, "newer"),
        ({"name": "x" * 1001}, "limit"),
        ({"inserts": ["x"] * 1001}, "limit"),
    ],
)
def test_bad_values_name_key_and_cause(changes, said):
    with pytest.raises(InputError, match=said):
        Job(**SHAFT | changes)


def test_a_job_is_frozen_and_its_values_have_the_declared_types():
    job = Job(**SHAFT, quantity="3", spindle_speeds="70 140", objective="time=1")
    assert json.loads(job.model_dump_json(warnings="error"))["spindle_speeds"] == [70, 140]
    with pytest.raises(ValueError, match="frozen"):
        job.length = 1


def test_an_inch_job_equals_its_metric_twin():
    inch = Job(**SHAFT | {"units": "inch", "start_diameter": 2, "final_diameter": "1 3/4", "length": 3, "fn": 0.01})
    assert (inch.start_diameter, inch.final_diameter, inch.length, inch.fn) == (50.8, 44.45, 76.2, 0.254)
    changed = inch.model_copy(update={"length": 1, "fn": None})
    assert (changed.length, changed.fn, changed.given["length"]) == (25.4, None, 1)


def job_file(tmp_path, more="", name="job.yaml"):
    path = tmp_path / name
    path.write_text(f"material: 1.4310\nstart_diameter: 2\nfinal_diameter: 1.5\nlength: 3\n{more}", encoding="utf-8")
    return path


def test_yaml_traps(tmp_path):
    job = read_job(job_file(tmp_path, "name: 0402\ncoolant: no\nmax_rpm: 1e3\nstickout: 010\n"))
    assert (job.material, job.name, job.coolant, job.max_rpm, job.stickout) == ("1.4310", "0402", False, 1000, 10)


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("tool_life: 1:30", "job.yaml:5: tool_life: expected a number in min"),
        ("stickout: 1,250", "job.yaml:5: stickout: '1,250' could mean"),
        ("length: 4", "job.yaml:5: length: given twice"),
        ("machine: bench-late", "job.yaml:5: machine: .* Did you mean bench-lathe"),
        ("hardness: 62 HRC", "job.yaml:5: hardness: .* not possible"),
    ],
)
def test_errors_name_the_line(tmp_path, line, said):
    with pytest.raises(InputError, match=said):
        resolve(read_job(job_file(tmp_path, line)), Shop())


def test_flags_override_and_remove(tmp_path):
    job = read_job(job_file(tmp_path, "ap: 0.1"), {"--length": "7", "ap": "", "fn": None})
    assert (job.length, job.ap, job.start_diameter) == (7, None, 2)


def test_a_units_flag_does_not_resize_a_file_that_states_its_units(tmp_path):
    stated = read_job(job_file(tmp_path, "units: inch"), {"units": "metric", "length": "70"})
    assert (stated.start_diameter, stated.length, stated.units) == (50.8, 70, "metric")
    assert parse_job(stated.given) == stated
    assert read_job(job_file(tmp_path), {"units": "inch"}).start_diameter == 50.8


def test_a_job_may_be_json_or_a_table_of_one_row(tmp_path):
    (tmp_path / "a.json").write_text(json.dumps(SHAFT, indent="\t"))
    (tmp_path / "b.json").write_text(json.dumps(SHAFT | {"name": "\U0001f527"}))
    assert read_job(tmp_path / "b.json").name == "\U0001f527"
    (tmp_path / "a.csv").write_text(
        "Material;Start Diameter (mm);Final diameter;Length\n4140;\u00d850;45,0;10 cm\n", "cp1252"
    )
    assert read_job(tmp_path / "a.json") == read_job(tmp_path / "a.csv") == Job(**SHAFT)


@pytest.mark.parametrize("text", ["", "- material: 4140", "material:4140", "a: 1\n---\nb: 2"])
def test_a_file_that_is_not_one_job(tmp_path, text):
    (tmp_path / "job.yaml").write_text(text)
    with pytest.raises(InputError, match=r"job.yaml: expected"):
        read_job(tmp_path / "job.yaml")


SCALARS = st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8) | st.floats(0, 200)
WORDS = st.sampled_from([choice for spec in JOB_KEYS.values() for choice in spec.choices])
VALUES = WORDS | SCALARS | st.lists(SCALARS, max_size=3) | st.dictionaries(SCALARS, SCALARS, max_size=2)


@given(st.sampled_from([SHAFT, BORE]), st.dictionaries(st.sampled_from(list(JOB_KEYS)) | SCALARS, VALUES, max_size=2))
def test_any_mapping_gives_a_job_or_an_input_error(base, changes):
    try:
        job = parse_job(base | changes)
        resolved = resolve(job, Shop())
    except InputError as error:
        assert error.key
    else:
        assert resolved.stock > 0
        json.dumps(resolved.to_dict(), allow_nan=False)
        assert parse_job(json.loads(json.dumps(job.given, allow_nan=False))) == job


def test_the_shipped_schema_is_current(root):
    shipped = json.loads((root / "knowledge/schemas/job.json").read_text())
    assert shipped == job_schema(), "run: python -m expert.operations.jobs.schema > knowledge/schemas/job.json"


def test_the_schema_takes_jobs_and_refuses_slips():
    jsonschema.Draft202012Validator.check_schema(job_schema())
    valid = jsonschema.Draft202012Validator(job_schema()).is_valid
    no_start = {key: value for key, value in SHAFT.items() if key != "start_diameter"}
    assert valid(SHAFT | {"ra_max": "N7", "coolant": "no", "objective": {"time": 1}, "spindle_speeds": [70, 140]})
    assert valid(no_start | {"operation": "finishing"})
    assert not any(map(valid, (no_start, SHAFT | {"lenght": 1}, SHAFT | {"cut": "broken"}, SHAFT | {"ap": -1})))
