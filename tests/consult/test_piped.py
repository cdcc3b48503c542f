"""Whole conversations, with the answers piped in."""

import json
import re
from pathlib import Path

import pytest

import expert
from expert.operations.jobs.reading import read_job

JOB = {"material": "4140", "start_diameter": 50, "final_diameter": 40, "length": 60, "ra_max": 1.6}


def test_seven_answers_give_the_plan_that_recommend_gives(talk, shaft):
    outcome = talk(shaft)
    best = expert.recommend(JOB).plans[0]
    assert (outcome.status, outcome.err, outcome.out.count("]: ")) == (0, "", 7)
    assert all(step.insert.code in outcome.said for step in best.steps)
    assert f"{best.cost:.2f} per part" in outcome.said
    assert "cut: continuous" in outcome.said


def test_enter_alone_reaches_a_plan(talk):
    assert "Plan 1:" in talk([""] * 7).said


def test_a_question_mark_explains_and_asks_again(talk, shaft):
    said = talk([line for answer in shaft for line in ("?", answer)]).said
    assert said.count("]: ") == 14
    assert "sets the grade" in said and "limits the feed" in said and "50 to 40 mm, 60 mm long" in said


def test_a_bad_answer_is_asked_again_with_nothing_lost(talk):
    lines = ["stainles 3o4x", "4140", "milling", "1", "abc", "50", "60", "40", "-5", "9" * 9000, "60", "shiny", "1.6"]
    outcome = talk([*lines, "heavy", "cnc"])
    assert "below start_diameter (50 mm), got 60 mm" in outcome.said
    assert "could be heavy-manual-lathe or heavy-cnc-lathe" in outcome.said
    assert outcome.out.count("Material [") == 2
    assert "external, 50 to 40 mm, 60 mm long, Ra 1.6 um" in outcome.said


def test_going_back_offers_the_answers_already_typed(talk):
    said = talk(["back", "4140", "", "52", "41", "63", "back", "back", "back", "back", "back", "304", *[""] * 6]).said
    assert "This is the first question" in said and "Material [4140]: 304" in said
    assert re.search(r"304 \(M.*external, 52 to 41 mm, 63 mm long", said)


def test_the_feature_can_be_put_right_where_the_error_says_so(talk):
    assert "boring, 50 to 60 mm" in talk(["4140", "", "50", "60", "feature: boring", "60", "20", "", ""]).said


def test_slender_work_is_asked_about_and_the_answer_counts(talk):
    said = talk(["4140", "", "25", "20", "180", "", "", "?", "tailstock", "", "support chuck"]).said
    before, after = said.split("> support chuck")
    assert "SETUP-006" in before
    assert "Support its end" not in before.split("Plan 1:")[1]
    assert "Support its end" in after


def test_a_shops_rule_raises_a_question_and_its_answer_moves_the_advice(talk, shaft, own_shop):
    said = talk([*shaft, "?", "500"], "--shop", own_shop, "--name", "run").said
    assert "Number of parts [1]" in said and "RUN-901 We learnt it the hard way." in said
    assert {int(speed) for speed in re.findall(r"constant (\d+) m/min", said)} == {90}


def test_a_change_shows_both_figures_and_can_be_undone(talk, shaft):
    old, new = (expert.recommend(JOB | {"ra_max": ra}).plans[0].steps[-1].passes[0].fn_mm_rev for ra in (1.6, 0.8))
    said = talk([*shaft, "change", "finish", "0.8", "back"], "--stability", "good").said
    _, changed, undone = said.split("What changed")
    assert f"Feed {old:g} mm/rev {new:g} mm/rev" in changed
    assert f"Feed {new:g} mm/rev {old:g} mm/rev" in undone


def test_a_change_that_moves_nothing_says_so(talk, shaft):
    said = talk([*shaft, "name Pin", "length", "back", "clear name", "clear length"]).said
    assert said.count("Nothing: the inserts and cutting data are the same") == 2
    assert "Nothing was changed" in said and "needs its length" in said


def test_why_why_not_and_compare(talk, shaft):
    plans = expert.recommend(JOB).plans
    outcome = talk([*shaft, "why 2", "why setup-001", "why not", "VBMT 160404", "compare", "working", "show", "?"])
    _, why, rule, why_not, compared, working, shown, _, _ = outcome.said.split(" >")
    assert all(reason.text in why for reason in plans[1].reasons)
    assert "slenderness is above 3" in rule
    assert "Why not VBMT 16 04 04" in why_not
    assert f"Insert {' '.join(plan.steps[0].insert.code for plan in plans)}" in compared
    assert f"Cost {' '.join(f'{plan.cost:.2f}' for plan in plans)}" in compared
    assert "feed network predicts" in working and "Runners-up" in shown
    assert max(map(len, outcome.out.splitlines())) <= 80


def test_no_slip_at_the_prompt_ends_the_conversation(talk, shaft):
    slips = ["lenght 3", "compare 9", "why not xx", "why NO-1", "inserts xx", "objective x", "back", "save a.csv", ":"]
    slips += ["save machine ../x", "", "save a\0b/", "final diameter 90", "\x1b[2J[red]", "hardness 9000", "why 0"]
    outcome = talk([*shaft, *slips, "save ok"])
    assert outcome.status == 0 and "\x1b" not in outcome.out and "Did you mean length?" in outcome.said
    assert [path.name for path in Path().iterdir()] == ["ok.yaml"]
    assert read_job("ok.yaml") == expert.Job(**JOB, machine="cnc-lathe")


def test_a_job_with_no_plan_can_be_cured(talk):
    lines = ["4140", "", "50", "40", "60", "0.02", ""]
    stuck = talk([*lines, "why", "compare"], "--stability", "good")
    assert stuck.status == 1 and "Why there is no plan" in stuck.said
    cured = talk([*lines, "finish 1.6"], "--stability", "good")
    assert cured.status == 0 and "now there is one" in cured.said


def test_recommend_repeats_the_saved_job(talk, cli):
    lines = ["1.4310", "face", "3 in", "1", "0.08", "63", "manual 3 hp", "dry", "name 010: no", "save my part"]
    outcome = talk(lines, "--seed", 5)
    assert 'expert recommend "my part.yaml" --seed 5' in outcome.said
    shown = talk([*lines[:-1], "show"], "--seed", 5).out.split("> show\n")[1]
    assert shown.startswith(cli("recommend", "my part.yaml", "--seed", 5).out)
    assert read_job("my part.yaml").name == "010: no"


def test_saving_replaces_a_file_only_when_told_to(talk, shaft):
    Path("job.yaml").write_text("mine")
    talk([*shaft, "save", "", ""])
    assert Path("job.yaml").read_text() == "mine"
    talk([*shaft, "save", "", "y"])
    assert read_job("job.yaml").length == 60


def test_the_sheet_is_of_the_job_as_it_stands(talk, shaft):
    talk([*shaft, "name Idler pin", "save sheet pin"])
    assert "Idler pin" in Path("pin.html").read_text(encoding="utf-8")


def test_a_saved_machine_comes_back_by_name(talk, cli, shaft):
    said = talk([*shaft[:-1], "bench 1.1 kW 1800 rpm", "save job", "", "save machine Old Myford", ""]).said
    assert "expert consult --shop shop --machine old-myford" in said
    job = json.loads(
        cli(
            "recommend",
            "job.yaml",
            "--shop",
            "shop",
            "--machine",
            "old-myford",
            "--power",
            "",
            "--max-rpm",
            "",
            "--json",
        ).out
    )["job"]
    assert (job["power"], job["max_rpm"], job["rigidity"]) == (1.1, 1800, "low")
    said = talk([*shaft[:-1], "old", "power 2", "save machine big", "machine big"], "--shop", "shop").said
    assert "old-myford: 1.1 kW" in said and "big: 2 kW, 1800 rpm" in said


def test_flags_and_a_file_are_not_asked_for_again(talk, root):
    outcome = talk(["", "2", "1.8", "2", ""], "--material", "304", "--machine", "manual-lathe", "--units", "inch")
    assert outcome.out.count("]: ") == 5 and "2 to 1.8 in" in outcome.said
    outcome = talk(["length 90"], root / "examples/shaft.yaml")
    assert "]: " not in outcome.out and "90 mm long" in outcome.said


@pytest.mark.parametrize("flags", [("--material", "cheese"), ("--length", "x"), ("none.yaml",), ("--shop", "none")])
def test_bad_input_is_refused_before_the_first_question(talk, shaft, flags):
    outcome = talk(shaft, *flags)
    assert (outcome.status, outcome.out) == (2, "") and outcome.err.startswith("error: ")


def test_answers_that_run_out(talk, shaft):
    early, late = talk(shaft[:3]), talk(shaft[:5])
    assert early.status == 2 and "the answers ended" in early.err and "Plan" not in early.out
    assert late.status == 0 and "the default is taken" in late.said and "Plan 1:" in late.said
    assert talk(["4140", "quit"]).status == 0
