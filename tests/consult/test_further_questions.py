"""Further questions come from the rules, and only from them."""

import pytest

from expert.files.shop import open_shop
from expert.interview.state import Interview

STUB = {"material": "4140", "start_diameter": 50, "final_diameter": 40, "length": 60}
SLENDER = STUB | {"start_diameter": 20, "final_diameter": 16, "length": 200}
BORE = STUB | {"feature": "boring", "start_diameter": 30, "final_diameter": 34}


def asked(job, folder=None, **answers):
    interview, questions = Interview.starting_from(job, open_shop(folder), whole=True), {}
    while question := interview.next_question():
        questions[question.key] = [firing.rule_id for firing in question.firings]
        interview = interview.answered(question.key, answers.get(question.key, ""))
    return questions


@pytest.mark.parametrize(
    ("job", "keys"),
    [
        (STUB, []),
        (STUB | {"coolant": "yes"}, []),
        (STUB | {"feature": "facing", "final_diameter": 0, "length": 2}, []),
        (SLENDER, ["support", "stickout"]),
        (SLENDER | {"support": "tailstock", "stickout": 210}, []),
        (BORE | {"length": 20}, []),
        (BORE | {"length": 130}, ["bar_diameter", "bar_overhang", "coolant"]),
        (STUB | {"feature": "profiling"}, ["ramp_angle"]),
        (STUB | {"material": "Ti-6Al-4V"}, ["coolant"]),
    ],
)
def test_what_is_asked(job, keys):
    questions = asked(job)
    assert list(questions) == keys
    assert all(questions.values()), "every further question names a rule"


def test_the_question_goes_when_its_rule_is_switched_off(tmp_path):
    titanium = STUB | {"material": "Ti-6Al-4V"}
    entries = "".join(f"  - {{id: {rule}, enabled: false}}\n" for rule in asked(titanium)["coolant"])
    (tmp_path / "knowledge/rules").mkdir(parents=True)
    (tmp_path / "knowledge/rules/off.yaml").write_text(f"format: 1\nrules:\n{entries}", encoding="utf-8")
    assert asked(titanium, tmp_path) == {}


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("skin", "skin"),
        ("run", "quantity"),
        ("hard", "hardness"),
        ("rush", "objective"),
        ("long", "stickout"),
        ("thin", "stickout"),
        ("chained", "coolant"),
    ],
)
def test_a_shops_rule_raises_its_own_question(own_shop, name, key):
    assert asked(STUB | {"name": name}, own_shop) == {key: [f"{name.upper()}-901"]}


def test_a_shops_rules_raise_nothing_in_a_job_that_they_do_not_concern(own_shop):
    assert asked(STUB, own_shop) == {}


def test_a_rule_on_two_answers_asks_the_second_only_while_it_can_still_fire(own_shop):
    assert list(asked(STUB | {"name": "both"}, own_shop)) == ["skin"]
    assert list(asked(STUB | {"name": "both"}, own_shop, skin="yes")) == ["skin", "stability"]


def test_a_thread_cut_by_hand_is_asked_about_its_shoulder_and_hss_about_fluid():
    thread = {"material": "4140", "feature": "threading", "thread": "M16", "length": 30}
    assert "shoulder" in asked(thread | {"machine": "manual-lathe"}).keys() - asked(thread).keys()
    assert "coolant" in asked(STUB | {"inserts": "HSS"}).keys() - asked(STUB).keys()


def test_a_conclusion_that_nothing_reads_raises_no_question(own_shop):
    assert asked(STUB | {"name": "idle"}, own_shop) == {}
