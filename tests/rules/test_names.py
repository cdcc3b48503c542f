"""A shop's rule may name a material, machine or insert in any way that a job may."""

import pytest

import expert
from expert.files.shop import Shop, open_shop
from expert.materials.general_names import is_general
from expert.materials.lookup import find_material
from expert.materials.tables import load_materials
from expert.operations.rulebooks import ADVICE, advice_rules, trouble_rules
from expert.rules.checking import check_rules
from expert.rules.reading import read_rules
from expert.rules.unmatched import unmatched_lines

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
        ("{material: titanium}", {"material": "Ti-6Al-4V"}, True),
        ("{material: titanium}", {"material": "Inconel 718"}, False),
        ("{material: [Magnesium, 4140]}", {"material": "AZ31B"}, True),
        ("{material: {not: stainless}}", {"material": "X3CrNi19-12"}, False),
        ("{alloy: tool steel}", {"material": "D2 annealed"}, True),
        ("{material: Inconel}", {"material": "Monel 400"}, False),
        ("{material_family: aluminium}", {"material": "A390"}, True),
        ("{hardness_hrc: {below: 30}}", {"material": "1018"}, True),
        ("{hardness_hrc: {above: 30}}", {"material": "1018"}, False),
        ("{material: 316}", {"material": "316L"}, True),
        ("{material: [chromoly, tungsten]}", {"material": "416"}, False),
        ("{material: 316L}", {"material": "316"}, False),
        ("{material: spring steels}", {"material": "51CrV4"}, True),
        ("{material: Hardox}", {"material": "Hardox 400"}, True),
        ("{makers: Mitsubishi}", {"material": "1045", "makers": "seco, MMC"}, True),
        ("{makers: {not: Seco}}", {"material": "1045", "makers": "seco, MMC"}, False),
        ("{inserts: CNMG120408}", {"material": "1045", "inserts": "WNMG080408, CNMG 432-PM"}, True),
        ("{name: shaft}", {"material": "1045", "name": "Drive shaft 2"}, True),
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


@pytest.mark.parametrize(
    ("exclude", "gone"), [("{code: CNMG 120408}", "CNMG 12 04 08"), ("{code: CNMG 43}", "CNMG 12 04")]
)
def test_a_code_without_a_chipbreaker_covers_them_all(tmp_path, exclude, gone):
    job = {**JOB, "material": "1045", "inserts": ["CNMG 120408-PM", "CNMG 120408-PR", "WNMG 080408-PM"]}
    shop = shop_with(tmp_path, then=f"{{exclude: {exclude}}}")
    for folder, offered in ((None, True), (shop, False)):
        codes = [plan.steps[0].insert.code for plan in expert.recommend(job, shop=folder).plans]
        assert codes
        assert any(code.startswith(gone) for code in codes) == offered


@pytest.mark.parametrize(
    ("when", "then", "cure"),
    [
        ("{}", "{exclude: {grade: [GC4325, 4352]}}", "has the grade '4352'. Did you mean "),
        ("{}", "{exclude: {re_mm: 1/32 in}}", "The nearest is 0.8"),
        ("{}", "{exclude: {code: {starts_with: CNMG43}}}", "ISO spelling"),
        ("{}", "{exclude: {code: CNMG432-PM 4325}}", "`grade` a line of its own"),
        ("{material: {starts_with: 41}}", "{warn: x}", "misses 4140"),
        ("{material: hardened steel}", "{warn: x}", "iso_group: H"),
        ("{material: P}", "{warn: x}", "test iso_group"),
        ("{material: titanium, iso_group: N}", "{warn: x}", "its material is ISO S"),
        ("{material: stainless, material_family: titanium}", "{warn: x}", "Drop `material_family`"),
        ("{operation: finishing}", "{warn: x}", "step: finishing"),
        ("{operation: {in: [finishing], not: complete}}", "{warn: x}", None),
        ("{cut: interrupted}", "{warn: x}", "{not: continuous}"),
        ("{hardness_hrc: {above: 300}}", "{warn: x}", "Check the unit"),
        ("{power: {above: 5000}}", "{warn: x}", "Check the unit"),
        ("{}", "{exclude: {re_mm: {above: 80}}}", "Check the unit"),
        ("{}", "{exclude: {holder: DCLNR2525M12}}", "such as DCLNR"),
        ("{}", "{exclude: {grade: Sandvik 4325}}", "`maker` a line of its own"),
        ("{hardness: {above: 45}}", "{warn: x}", "hardness_hrc"),
        ("{material: titanium}", "{exclude: {code: CNMG432, maker: Sandvik, re_mm: 0.8, grade: GC4325}}", None),
    ],
)
def test_a_line_that_matches_less_than_it_seems_to_fails_the_check(tmp_path, when, then, cure):
    shop = open_shop(shop_with(tmp_path, when, then))
    causes = [fault.cause for fault, fails in unmatched_lines(advice_rules(shop).find("OWN-1"), shop) if fails]
    assert [cure in cause for cause in causes] == ([True] if cure else [])


def test_the_check_reports_such_a_line(tmp_path):
    [fault] = check_rules(open_shop(shop_with(tmp_path, then="{prefer: {maker: Sandvick}}")), ADVICE).faults
    assert "Did you mean Sandvik" in fault.cause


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


def test_every_word_for_a_kind_of_material_is_general_in_a_rule():
    tables = load_materials(Shop())
    words = {word for row in tables.words.values() if row["kind"] == "family" for word in row.items("words")}
    for word in words - {"unknown steel"}:
        name = word if is_general(word, Shop()) else find_material(word, None, Shop()).name
        assert is_general(name, Shop()), word
