"""What a typed answer does to the job."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from expert.errors import InputError
from expert.files.shop import Shop
from expert.interview.answers import read_change
from expert.interview.questions import FINISH, OPENING, opening_keys
from expert.interview.state import Interview
from expert.operations.jobs.keys import JOB_KEYS
from expert.operations.jobs.resolving import resolve
from expert.reports.interview import prompt_line

KEYS = [FINISH, *JOB_KEYS]


def after(*texts):
    interview = Interview(Shop())
    for key, text in zip(OPENING, texts, strict=False):
        interview = interview.answered(key, text)
    return interview


SHAFT = after("4140", "", "50", "40", "60", "", "")


@pytest.mark.parametrize("feature", JOB_KEYS["feature"].choices)
@pytest.mark.parametrize("start", ["", "3", "1/4 in", "800"])
def test_the_defaults_always_make_a_job(feature, start):
    interview = after("", feature)
    for key in opening_keys(feature)[2:]:
        interview = interview.answered(key, start if key == "start_diameter" else "")
    assert interview.job.feature == feature


@pytest.mark.parametrize("tool", ["16ER AG60", "HSS", "16ER AG60, CNMG 120408"])
def test_tools_of_any_operation_may_be_named_before_or_after_the_sizes(tool):
    early = after("4140", "threading").answered("inserts", tool)
    late = early.answered("thread", "M16").answered("side", "").answered("length", "30")
    assert late.job.inserts
    for key in ("inserts", "makers"):
        with pytest.raises(InputError, match="banana"):
            late.answered(key, "banana")


def test_a_standard_groove_takes_the_place_of_its_sizes():
    shaft = after("4140", "grooving", "25")
    sized = shaft.answered("final_diameter", "20").answered("width", "3")
    for interview in (shaft, sized):
        standard = interview.answered("groove", "DIN 471")
        assert standard.next_question().key == "machine"
        assert standard.standing("width") == "1.3 mm"
        assert standard.cleared("groove").next_question().key == "final_diameter"


def test_a_default_finish_stays_unstated_so_that_it_may_give_way():
    assert SHAFT.job.ra_max is None


def test_the_first_size_sets_the_units_of_bare_numbers():
    job = after("4140", "", '1 1/4"', "1", "30 mm", "63", "").job
    assert (job.start_diameter, job.final_diameter, job.length) == pytest.approx((31.75, 25.4, 30))
    assert (job.ra_max, job.units) == (pytest.approx(1.6, abs=0.01), "inch")


def test_other_units_never_resize_the_part():
    job = SHAFT.answered("units", "inch").job
    assert (job.start_diameter, job.final_diameter, job.length, job.units) == (50, 40, 60, "inch")
    assert SHAFT.answered("start_diameter", "2 in").units == "metric"


@pytest.mark.parametrize(
    ("text", "operation", "ra_max"),
    [
        ("N7", "complete", 1.6),
        ("Ra 0,8", "complete", 0.8),
        ("rough", "roughing", None),
        ("finishing only", "finishing", None),
        ("finish 1.6 um", "finishing", 1.6),
    ],
)
def test_the_finish(text, operation, ra_max):
    job = SHAFT.answered(FINISH, text).job
    assert (job.operation, job.ra_max) == (operation, ra_max)


def test_an_ra_that_looks_like_the_other_scale_is_queried():
    assert "63 uin" in SHAFT.answered(FINISH, "63").remarks[0]
    assert "1.6 um" in SHAFT.answered("units", "inch").answered(FINISH, "1.6").remarks[0]
    assert SHAFT.answered(FINISH, "3.2").remarks == ()


@pytest.mark.parametrize(
    ("text", "machine", "power_kw", "max_rpm"),
    [
        ("2", "bench-lathe", 0.75, 2000),
        ("Manual", "manual-lathe", 4, 2000),
        ("bench 1 1/2 hp, 1800 rpm", "bench-lathe", 1.1186, 1800),
        ("2 550W", "bench-lathe", 0.55, 2000),
        ("7,5 kW", "cnc-lathe", 7.5, 4000),
    ],
)
def test_the_machine(text, machine, power_kw, max_rpm):
    job = resolve(SHAFT.answered("machine", text).job, Shop())
    assert (job.machine, job.power, job.max_rpm) == (machine, pytest.approx(power_kw, rel=1e-3), max_rpm)


def test_what_belonged_to_the_old_answer_goes_with_it():
    assert SHAFT.answered("machine", "manual 3 hp").answered("machine", "mini").job.power is None
    assert SHAFT.answered("hardness", "50 HRC").answered("material", "6061").job.hardness is None
    facing = SHAFT.answered("feature", "face")
    assert (facing.next_question().text, facing.next_question().default) == ("Outer diameter", "50 mm")
    assert "length" not in facing.answers


def test_an_answer_that_no_longer_fits_is_asked_for_again():
    assert SHAFT.answered("start_diameter", "30").next_question().key == "final_diameter"
    assert SHAFT.answered("stickout", "70").answered("length", "80").next_question().key == "stickout"


def test_a_finishing_job_keeps_its_assumed_start():
    job = {"material": "4140", "operation": "finishing", "final_diameter": 40, "length": 60}
    interview = Interview.starting_from(job, Shop(), whole=True)
    assert interview.standing("start_diameter") == "41 mm"
    assert interview.answered(FINISH, "0.8").job.operation == "finishing"
    assert interview.answered(FINISH, "roughing").next_question().key == "start_diameter"


@pytest.mark.parametrize(
    ("line", "change"),
    [
        ("length to 80", ("length", "80")),
        ("Final Diameter: 1 1/4 in", ("final_diameter", "1 1/4 in")),
        ("machine rate=90", ("machine_rate", "90")),
        ("machine bench lathe", ("machine", "bench lathe")),
        ("objective time=2, cost=1", ("objective", "time=2, cost=1")),
        ("heavily interrupted", ("cut", "heavily-interrupted")),
        ("feed 0.2", ("fn", "0.2")),
    ],
)
def test_a_change_in_one_line(line, change):
    assert read_change(line, Shop()) == change


@pytest.mark.parametrize("key", KEYS)
def test_every_key_can_be_asked_and_left_as_it_is(key):
    question = SHAFT.question(key)
    assert question.text and question.why and question.default
    assert len(prompt_line(question)) <= 70, "no room is left to type"
    assert SHAFT.answered(key, "").job == SHAFT.job


WORDS = st.sampled_from(["0", "1", "-", "none", "1e9", "2 in", "rough", "hp", "nan", "=", "\u00b2", "yes", "60 HRC"])


@given(st.sampled_from(KEYS), st.text(max_size=12) | st.lists(WORDS, max_size=3).map(" ".join))
def test_any_answer_is_refused_or_leads_on(key, text):
    try:
        interview = SHAFT.answered(key, text)
    except InputError:
        return
    if interview.reopened or not interview.settled.issuperset(OPENING):
        assert interview.next_question().default
    else:
        assert resolve(interview.job, Shop()).stock > 0
