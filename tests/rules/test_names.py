"""A shop's rule may name a material, machine or insert in any way that a job may."""

import pytest

import expert
from expert.files.shop import open_shop
from expert.operations.rulebooks import ADVICE, advice_rules, trouble_rules
from expert.rules.checking import check_rules
from expert.rules.reading import read_rules

JOB = {"operation": "roughing", "start_diameter": 50, "final_diameter": 44, "length": 40}


def shop_with(folder, when="{}", then="{warn: Ours fired.}"):
    path = folder / "knowledge/rules/ours.yaml"
    path.parent.mkdir(parents=True)
    rule = f"  - id: OWN-1\n    when: {when}\n    then: {then}\n    because: We say so.\n    source: us\n"
    path.write_text(f"format: 1\nrules:\n{rule}")
    return folder


@pytest.mark.parametrize(
    ("when", "keys", "fires"),
    [
        ("{material: 4140}", {"material": "4140"}, True),
        ("{material: 4140}", {"material": "1.7225 annealed"}, True),
        ("{material: 4140}", {"material": "1045"}, False),
        ("{material: 4140 annealed}", {"material": "4140"}, False),
        ("{material: [1.4301, 316]}", {"material": "304"}, True),
        ("{material: {not: 1045}}", {"material": "C45"}, False),
        ("{alloy: EN19}", {"material": "4140"}, True),
        ("{machine: Manual Lathe, objective: tool_life}", {"machine": "manual-lathe", "objective": "tool-life"}, True),
    ],
)
def test_a_name_means_what_it_means_in_a_job(tmp_path, when, keys, fires):
    advice = expert.recommend({**JOB, "material": "1045", **keys}, top=1, shop=shop_with(tmp_path, when))
    assert ("Ours fired." in str(advice.plans[0].warnings)) == fires


def test_an_insert_may_be_named_in_ansi(tmp_path):
    shop = shop_with(tmp_path, then="{require: {code: CNMG432-PM}}")
    assert expert.recommend({**JOB, "material": "1045"}, shop=shop).plans[0].steps[0].insert.code == "CNMG 12 04 08-PM"


@pytest.mark.parametrize(
    ("when", "words"),
    [
        ("{material: unobtainium}", "material: 'unobtainium' is not a known material"),
        ("{machine: cnc-late}", "Did you mean cnc-lathe"),
        ("{objective: tool_lif}", "Did you mean tool-life"),
        ("{material_code: P2}", "write {starts_with: P2}"),
        ("{stock: {above: 1,5}}", "decimal point"),
    ],
)
def test_a_name_that_no_job_could_have_is_a_fault(tmp_path, when, words):
    [fault] = read_rules(open_shop(shop_with(tmp_path, when)), ADVICE).faults
    assert fault.place.endswith("ours.yaml:4")
    assert words in str(fault)


def test_a_grade_that_is_not_in_the_catalog_gets_a_note(tmp_path):
    report = check_rules(open_shop(shop_with(tmp_path, then="{exclude: {grade: [GC4325, 4352]}}")), ADVICE)
    [note] = [note.cause for note in report.notes if "in the catalog" in note.cause]
    assert note.startswith("no insert in the catalog has the grade '4352'. Did you mean 43")
    assert not report.faults


@pytest.mark.parametrize(
    ("old", "new", "keys", "chained"),
    [
        ("hard_going", "severe_conditions", {"stability": "poor"}, "GRADE-001"),
        ("easy_going", "stable_conditions", {"stability": "excellent"}, "GRADE-005"),
        ("modest_speeds", "reduced_speed", {"machine": "manual-lathe"}, "LATHE-005"),
    ],
)
def test_the_old_name_of_a_fact_can_still_be_tested_shown_and_concluded(tmp_path, facts_of, old, new, keys, chained):
    reads = advice_rules(open_shop(shop_with(tmp_path / "a", f"{{{old}: true}}", f"{{warn: 'It is {{{old}}}.'}}")))
    inference = reads.infer(facts_of(**keys))
    assert [firing.warning for firing in inference.firings if firing.rule.own] == ["It is yes."]
    assert inference.facts[old] is inference.facts[new] is True
    assert not any(firing.rule.own or firing.rule_id == chained for firing in reads.infer(facts_of()).firings)
    concludes = advice_rules(open_shop(shop_with(tmp_path / "b", then=f"{{conclude: {{{old}: true}}}}")))
    assert chained in [firing.rule_id for firing in concludes.infer(facts_of()).firings]


def test_a_remedy_may_still_ask_for_a_keener_edge(tmp_path):
    shop_with(tmp_path, "{symptom: chatter}", "{remedy: {do: Change it., insert: keener-edge}}")
    (tmp_path / "knowledge/rules").rename(tmp_path / "knowledge/trouble")
    assert trouble_rules(open_shop(tmp_path)).find("OWN-1").further["remedy"].insert == "sharper-edge"
