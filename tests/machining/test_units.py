import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from expert.errors import InputError
from expert.machining.numerals import parse_number
from expert.machining.units import KINDS, from_metric, parse_quantity, show, to_metric


@pytest.mark.parametrize(
    ("kind", "metric", "spellings"),
    [
        ("length", 31.75, ['1 1/4"', "1-1/4 in", "1\u00bc\u2033", "1.25in", "1,25 inch", "31,75", "1250 thou"]),
        ("length", 50, ["\u00d850", "\u2300 50 mm", "50 dia", "5 cm", "5e1", "050", "50.", "\u00a050\u202fmm"]),
        ("length", 1250.5, ["1,250.5", "1.250,5 mm", "1 250,5", "1'250.5"]),
        ("feed", 0.254, ["0.010 ipr", ".01 in/rev", "0,254 mm/U", "0.254 mm per rev"]),
        ("speed", 152.4, ["500 SFM", "500 ft/min", "2.54 m/s"]),
        ("power", 1.11855, ["1.5 hp", "1118.55 W"]),
        ("torque", 135.582, ["100 ft-lb", "100 lbf ft", "135.582 N\u00b7m"]),
        ("force", 444.822, ["100 lbf"]),
        ("roughness", 1.6, ["N7", "Ra 1.6 \u00b5m", "Ra1,6", "1.6 Ra", "Ra \u2264 1.6", "1.6 microns"]),
        ("roughness", 0.8128, ["32 uin", "32 \u00b5in Ra"]),
        ("pressure", 689.476, ["100 ksi", "689.476 N/mm\u00b2"]),
        ("time", 90, ["1.5 h", "5400 s"]),
        ("angle", 30, ["30\u00b0", "30\u00ba", "30 deg"]),
        ("rpm", 2000, ["2000 1/min", "2 000 rpm", "2000 min\u207b\u00b9"]),
    ],
)
def test_spellings(kind, metric, spellings):
    assert [parse_quantity(text, kind) for text in spellings] == pytest.approx([metric] * len(spellings), rel=1e-5)


def test_bare_numbers_follow_the_units_and_text_keeps_its_own():
    assert [parse_quantity(value, "length", "inch") for value in (3, "3", "3/4", "3 mm")] == [76.2, 76.2, 19.05, 3]


@pytest.mark.parametrize(
    ("value", "kind", "message"),
    [
        ("1,250", "length", "could mean 1250 or 1.25"),
        ("1,250 mm", "length", "could mean"),
        ("50 kW", "length", "expected a number in mm"),
        ("R25", "length", "expected"),
        ("50 mil", "length", "expected"),
        ("50-55", "length", "expected"),
        ("10\u00b2", "length", "expected"),
        ("1/0", "length", "expected"),
        ("4-Jan", "length", "is a date"),
        ("1/4/2024", "length", "is a date"),
        ("=A1*2", "length", "formula"),
        ("200 mm/min", "feed", "mm/rev"),
        ("1:30", "time", "expected"),
        ("Rz 6.3", "roughness", "not Ra"),
        ("1e999", "length", "expected"),
        (True, "length", "expected"),
        (math.nan, "length", "expected"),
        pytest.param(10**5000, "length", "huge", id="huge"),
    ],
)
def test_what_is_unclear_is_refused(value, kind, message):
    with pytest.raises(InputError, match=message):
        parse_quantity(value, kind)


def test_show_keeps_two_digits_of_a_small_value():
    assert show(0.0004, "length") == "0.0004 mm"
    assert [show(100, "speed"), show(0.2, "feed", "inch"), show(1.6, "roughness", "inch")] == [
        "100 m/min",
        "0.0079 in/rev",
        "63 uin",
    ]


@given(st.floats(1e-3, 1e5), st.sampled_from(list(KINDS)), st.sampled_from(["metric", "inch"]))
def test_what_is_shown_reads_back(value, kind, units):
    assert to_metric(from_metric(value, kind, units), kind, units) == pytest.approx(value)
    assert parse_quantity(show(value, kind, units), kind) == pytest.approx(value, rel=0.051)


@given(
    st.text("0123456789.,/ -+e'\"\u00bc\u00b2\u00d8\u0663minRaN", max_size=12) | st.text(), st.sampled_from(list(KINDS))
)
def test_any_text_gives_a_finite_number_or_an_input_error(text, kind):
    for parse in (parse_number, lambda text: parse_quantity(text, kind)):
        assert parse("2.5") == 2.5
        try:
            assert math.isfinite(parse(text))
        except InputError as error:
            assert error.cause
