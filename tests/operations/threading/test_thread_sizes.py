"""Designations, and the sizes that they give, against the standards' tables."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks import thread_tables
from expert.errors import InputError
from expert.machining.threads.tap_drills import tap_drill
from expert.machining.threads.thread import thread_of

INCH = 25.4


@pytest.mark.parametrize(
    ("text", "designation", "side"),
    [
        ("m12", "M12x1.75-6g", "external"),
        ("M20 \u00d7 1,5 - 6H", "M20x1.5-6H", "internal"),
        ("M16x2 left hand", "M16x2-6g LH", "external"),
        ('1/2"-13 UNC-2B', "1/2-13 UNC-2B", "internal"),
        ("10-32", "#10-32 UNF-2A", "external"),
        ("1-8", "1-8 UNC-2A", "external"),
        ("1 5/16-12 internal", "1 5/16-12 UN-2B", "internal"),
        ("1/2 BSP", "G1/2 A", "external"),
        ("1/4 FNPT", "1/4-18 NPT", "internal"),
        ("Tr 40 x 14 (P7)", "Tr40x14(P7)-7e", "external"),
        ("1/2 ACME", "1/2-10 ACME-2G", "external"),
    ],
)
def test_a_designation_is_read_as_people_write_it(text, designation, side):
    thread = thread_of(text)
    assert (thread.designation, thread.side) == (designation, side)
    assert thread_of(designation, side) == thread


@pytest.mark.parametrize(
    ("text", "side", "cause"),
    [
        ("M12-6H", "external", "is an internal thread"),
        ("M13", None, "needs its pitch"),
        ("1/2-20 UNC", None, "has 13 threads per inch"),
        ("5/16 NPT", None, "has no size 5/16"),
        ("M6x3", None, "almost no core"),
        ("M12-2A", None, "expected a class"),
        ("2 BA", None, "not known"),
        ("banana", None, "expected a thread such as"),
    ],
)
def test_a_wrong_designation_is_refused_with_its_cause(text, side, cause):
    with pytest.raises(InputError, match=cause):
        thread_of(text, side)


@settings(max_examples=150)
@given(st.text("MTrGRx0123456789/-. #LHPABgN()", max_size=14))
def test_any_text_gives_a_thread_with_ordered_sizes_or_an_input_error(text):
    try:
        thread = thread_of(text)
    except InputError:
        return
    inner, outer = sorted((thread.crest_diameter_mm, thread.root_diameter_mm))
    assert 0 < inner < thread.pitch_diameter_mm < outer


@pytest.mark.parametrize(
    ("text", "unit", "crest", "pitch"),
    [
        ("M10-6g", 1, (9.732, 9.968), (8.862, 8.994)),
        ("M10-6H", 1, (8.376, 8.676), (9.026, 9.206)),
        ("M24-6g", 1, (23.577, 23.952), (21.803, 22.003)),
        ("1/2-13-2A", INCH, (0.4876, 0.4985), (0.4435, 0.4485)),
        ("1/4-20-2B", INCH, (0.196, 0.207), (0.2175, 0.2224)),
        ("1/2-10 ACME-2G", INCH, (0.495, 0.5), (0.4306, 0.4443)),
        ("Tr20x4-7e", 1, (19.7, 20), (17.64, 17.905)),
        ("G1/2", 1, (20.671, 20.955), (19.651, 19.793)),
    ],
)
def test_common_limits_are_the_handbooks(text, unit, crest, pitch):
    thread, last_digit = thread_of(text), 0.00011 if unit == INCH else 0.0006
    found = [size / unit for size in (*thread.crest_diameter_limits_mm, *thread.pitch_diameter_limits_mm)]
    assert found == pytest.approx([*crest, *pitch], abs=last_digit)


def test_the_size_over_wires_is_the_handbook_formula():
    """M = E + 3 W - 0.86603 P, to which the slant of the wires adds about 0.003 mm."""
    thread = thread_of("1/2-13")
    assert thread.wire_diameter_mm == pytest.approx(0.04441 * INCH, abs=0.001)
    assert thread.over_wires_limits_mm[1] == pytest.approx((0.4485 + 3 * 0.04441 - 0.86603 / 13) * INCH, abs=0.004)


def test_tap_drills_are_those_of_the_wall_chart():
    chart = {"M6": "5 mm", "M12": "10.3 mm", "M16": "14 mm", "3/8-16": "5/16 in", "5/16-18": "letter F"}
    assert {name: tap_drill(thread_of(name, "internal"))[0] for name in chart} == chart


@pytest.mark.parametrize(("standard", "last_digit_mm"), [("metric", 0.001), ("unified", 0.00254)])
def test_limits_agree_with_the_transcribed_standards(shared, standard, last_digit_mm):
    errors = [one.error for one in thread_tables.limits(shared / "data/threads", standard)]
    assert len(errors) > 600
    assert sum(error <= last_digit_mm + 1e-6 for error in errors) > 0.98 * len(errors)
    assert max(errors) < 0.03


def test_pipe_threads_agree_with_the_transcribed_standards(shared):
    assert max(one.error for one in thread_tables.pipe_sizes(shared / "data/threads")) < 0.0026
