import pytest

import expert
from expert.machining.codes import parse_code

JOB = {"material": "1045", "start_diameter": 40, "final_diameter": 38, "length": 30}


def test_the_advice_says_how_a_code_was_read():
    advice = expert.recommend(JOB | {"inserts": "dcmt 11t3o4"})
    assert advice.plans[0].steps[0].insert.code == "DCMT 11 T3 04"
    assert any("11T3O4 is read as 11T304" in note for note in advice.notes)


def test_a_grade_that_is_run_into_the_size_is_a_grade():
    insert = expert.recommend(JOB | {"inserts": "CCMT09T304VP15TF"}).plans[0].steps[0].insert
    assert (insert.grade, insert.chipbreaker) == ("VP15TF", "")


@pytest.mark.parametrize(
    ("code", "keys", "material"),
    [("CCMW 32.51 HSS", {}, "hss"), ("CNMG120408 CBN", {"hardness": "55 HRC", "final_diameter": 39.6}, "cbn")],
)
def test_a_cutting_material_beside_the_code_is_planned_as_such(code, keys, material):
    advice = expert.recommend(JOB | {"inserts": code, "operation": "finishing"} | keys)
    assert advice.plans[0].steps[0].insert.cutting_material == material


def test_a_milling_insert_is_refused_by_both_commands(cli):
    flags = [f"--{key}={value}" for key, value in JOB.items()]
    for outcome in (cli("insert", "SEHT1204AFSN"), cli("recommend", *flags, "--inserts=SEHT1204AFSN")):
        assert outcome.status == 2
        assert "milling insert" in outcome.err


@pytest.mark.parametrize(
    ("typed", "cause"),
    [("CCMT09T304 R0.8", "nose radius"), ("TNMG160404R-S left", "two hands"), ("CCMT 32.5\0 1", "not plain")],
)
def test_a_word_that_contradicts_the_code_is_refused(typed, cause):
    with pytest.raises(expert.InputError, match=cause):
        parse_code(typed)
