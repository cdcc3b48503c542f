import json

import pytest

import expert
from expert.advice.recommend import Options, run_pipeline
from expert.audit.why_not import why_not
from expert.files.shop import Shop
from expert.operations.jobs.job import parse_job
from expert.results.checksum import with_checksum

ROUGHING = {"material": "1045", "operation": "roughing", "start_diameter": 60, "final_diameter": 54, "length": 60}


@pytest.fixture
def ask(cli):
    def run(trace, code, *flags):
        outcome = cli("explain", trace, "--why-not", code, "--json", *flags)
        assert outcome.status == 0, outcome.err
        return [(finding["verdict"], finding["text"]) for finding in json.loads(outcome.out)["findings"]]

    return run


def name_of(step):
    return f"{step['insert']['code']} {step['insert']['grade']}"


def test_the_chosen_insert_is_said_to_be(ask, shaft, saved):
    assert ask(saved(shaft), name_of(shaft["advice"]["plans"][0]["steps"][0]))[0][0] == "chosen"


def test_a_square_insert_cannot_reach_a_shoulder(ask, shaft, saved):
    ((verdict, text),) = ask(saved(shaft), "SNMG432")
    assert verdict == "screen" and "shoulder" in text


def test_the_rule_is_named_even_after_it_is_gone(ask, traced, shop_with):
    shop = shop_with({"exclude": {"shape": "C"}})
    trace = traced("--shop", shop)
    for flags in (("--shop", shop), ()):
        for verdict, text in ask(trace, "CNMG120408", *flags):
            assert verdict == "rule" and "We say so. (OURS-001)" in text


def test_the_limit_is_named_with_or_without_the_knowledge(ask, traced, shop_with):
    # A 0.4 mm nose at 0.25 mm/rev leaves 1000 * 0.25**2 / (32 * 0.4) = 4.9 um.
    trace = traced(operation="finishing", start_diameter=41.6, ra_max=4, fn=0.25, inserts=["CNMG120404", "CNMG120408"])
    live, recorded = ask(trace, "CNMG120404"), ask(trace, "CNMG120404", "--shop", shop_with({"warn": "Mind it."}))
    assert live == recorded and live[0][0] == "limit" and "at most 4 um" in live[0][1]


def test_a_runner_up_is_as_much_worse_as_its_score_says():
    result = run_pipeline(parse_job(ROUGHING), Shop(), Options(search="exhaustive"))
    first, *_, last = result.advice.to_dict()["plans"]
    (finding,) = why_not(result, name_of(last["steps"][0]), Shop()).findings
    assert finding.verdict == "worse" and "It is in plan 3." in finding.text
    assert f"scores {1 - last['score'] / first['score']:.1%} lower" in finding.text


def test_an_insert_that_the_search_never_met_gets_its_plan(monkeypatch):
    last = expert.recommend(ROUGHING, top=8, search="exhaustive").to_dict()["plans"][-1]["steps"][0]
    for name, value in (("POPULATION", (2, 2)), ("GENERATIONS", 0)):
        monkeypatch.setattr(f"expert.search.genetic.{name}", value)
    result = run_pipeline(parse_job(ROUGHING), Shop(), Options(top=1))
    assert (result.space.stages[0].times_tried > 0).sum() < 20
    (finding,) = why_not(result, name_of(last), Shop()).findings
    assert finding.verdict in ("worse", "as-good") and name_of(last) in finding.text


@pytest.mark.parametrize(("change", "told"), [({"hashes": {}}, "changed since"), ({"version": "0"}, "version changed")])
def test_nothing_is_run_again_on_other_knowledge(ask, traced, saved, change, told):
    record = json.loads(traced(**ROUGHING).read_text())
    ((verdict, text),) = ask(saved(with_checksum(record | change)), name_of(record["advice"]["plans"][1]["steps"][0]))
    assert verdict == "unknown" and told in text


def test_an_insert_outside_the_catalog_is_tried_through_a_stand_in(ask, shaft, saved):
    ((verdict, text),) = ask(saved(shaft), "WNMG080408-M3 TP2501")
    assert verdict == "absent" and "Against plan 1" in text


def test_an_owned_insert_goes_by_its_own_grade(ask, traced):
    code = "WNMG080408-M3 TP2501"
    assert ask(traced(**ROUGHING, inserts=[code]), code)[0][0] == "chosen"


def test_recommend_answers_too_and_refuses_what_is_no_code(cli, root):
    job = root / "examples/shaft.yaml"
    assert "Why not SNMG 12 04 08" in cli("recommend", job, "--why-not", "snmg120408").out
    assert json.loads(cli("recommend", job, "--why-not", "SNMG432", "--json").out)["why_not"]["findings"]
    outcome = cli("recommend", job, "--why-not", "banana")
    assert (outcome.status, outcome.out) == (2, "") and "why-not" in outcome.err
