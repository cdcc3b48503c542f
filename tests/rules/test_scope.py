"""The scope of rule files, tried with a made-up second operation that has its own facts, columns and limits."""

from dataclasses import replace

import pytest

from expert.catalog.tool_table import ToolTable
from expert.errors import InputError
from expert.files.shop import Shop, open_shop
from expert.operations.rulebooks import ADVICE, advice_rules, trouble_rules
from expert.rules import rulebook
from expert.rules.apply_effects import apply_effects
from expert.rules.checking import check_rules
from expert.rules.reading import read_rules
from expert.rules.rulebook import Rulebook, load_rules
from expert.rules.scope import COMMON_COLUMNS, Vocabulary
from expert.rules.vocabulary import FACTS, Term

NEW_KEYS = ("tolerance", "wall", "grip", "rpm", "width", "side", "thread", "makers", "shank", "cutting_material")
KNURLING = Vocabulary(
    ("knurling",),
    facts={"teeth": Term("Teeth around the work", "number")},
    columns={"wheel_mm": Term("Diameter of the wheel", "length")},
    limits={"infeed": Term("Infeed", "length", ("at_most",))},
)
TWO_OPERATIONS = replace(ADVICE, vocabularies=(*ADVICE.vocabularies, KNURLING))
WHEELS = ToolTable(
    {name: [""] * 2 for name in COMMON_COLUMNS}
    | {"cutting_material": ["carbide"] * 2, "coating": ["pvd"] * 2, "toughness": [1.0, 3.0], "wheel_mm": [15.0, 20.0]}
)
CAP = "{id: CAP, when: {iso_group: P}, then: {limit: {fn: {at_most: 0.2}}}, because: So., source: us}"


def rule_file(*rules, features=None):
    return f"format: 1\n{f'features: {features}' if features else ''}\nrules: [{', '.join(rules)}]\n"


def rule(rule_id, when, then, because="So."):
    return f"{{id: {rule_id}, when: {when}, then: {then}, because: '{because}', source: us}}"


def fired(book, facts, feature):
    return {firing.rule_id: firing for firing in book.infer(facts | {"feature": feature}).firings}


@pytest.mark.parametrize(
    ("features", "applies", "named"),
    [
        (None, ["external", "boring"], ["CAP"]),
        ("all", ["external", "boring", "knurling"], []),
        ("[Boring, knurling]", ["boring", "knurling"], []),
        ("external", ["external"], []),
    ],
)
def test_a_rule_fires_only_for_the_features_of_its_file(shop_with, facts_of, features, applies, named):
    book = load_rules(shop_with(rule_file(CAP, features=features)), TWO_OPERATIONS)
    assert [one for one in ("external", "boring", "knurling") if "CAP" in fired(book, facts_of(), one)] == applies
    knurled = {"feature": "knurling"}
    assert [firing.rule_id for firing in book.unscoped_rules_that_hold(facts_of() | knurled)] == named
    assert book.unscoped_rules_that_hold(facts_of(material="304") | knurled) == []
    assert book.unscoped_rules_that_hold(facts_of()) == []


@pytest.mark.parametrize("features", ["[borng]", "[]", "{external: true}", "~"])
def test_bad_features_are_a_fault_at_their_line(shop_with, features):
    with pytest.raises(InputError) as caught:
        advice_rules(shop_with(rule_file(CAP, features=features)))
    assert (caught.value.key, caught.value.place[-11:]) == ("features", "ours.yaml:2")


def test_check_notes_unscoped_files_of_both_kinds_and_sets_only_rules_of_one_scope_against_each_other(tmp_path):
    files = {
        "rules/old.yaml": rule_file(CAP),
        "trouble/old.yaml": rule_file(rule("FIX", "{symptom: chatter}", "{remedy: {do: Stop.}}")),
        "rules/a.yaml": rule_file(rule("A", "{}", "{conclude: {side_used: left}}"), features="facing"),
        "rules/b.yaml": rule_file(
            rule("B", "{}", "{conclude: {side_used: right}}"),
            rule("C", "{feature: facing}", "{warn: x}"),
            features="boring",
        ),
    }
    for name, text in files.items():
        (tmp_path / "knowledge" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "knowledge" / name).write_text(text)
    shop = open_shop(tmp_path)
    report = check_rules(shop, ADVICE)
    noted = [note.place for note in report.notes if note.key == "features"]
    assert noted == [f"{shop.folder / 'knowledge' / folder / 'old.yaml'}:3" for folder in ("rules", "trouble")]
    (fault,) = report.faults
    assert fault.cause == "C can never fire: its feature is not among the `features` of its file"
    assert "knurling" not in trouble_rules(shop).find("FIX").features


@pytest.mark.parametrize("entry", ["{id: TI-001, enabled: false}", rule("TI-001", "{skin: true}", "{warn: x}")])
def test_a_shop_changes_a_common_rule_only_for_the_features_of_its_file(shop_with, facts_of, entry):
    book, facts = load_rules(shop_with(rule_file(entry)), TWO_OPERATIONS), facts_of(material="Ti-6Al-4V")
    assert "TI-001" not in fired(book, facts, "external")
    assert "catch fire" in fired(book, facts, "knurling")["TI-001"].warning


def test_rules_of_separate_scopes_may_conclude_one_name_with_different_kinds_of_value(tmp_path, facts_of):
    (tmp_path / "knowledge/rules").mkdir(parents=True)
    for feature, value in (("boring", "fine"), ("knurling", "true")):
        text = rule_file(rule(feature, "{}", f"{{conclude: {{pattern: {value}}}}}"), features=feature)
        (tmp_path / f"knowledge/rules/{feature}.yaml").write_text(text)
    book = load_rules(open_shop(tmp_path), TWO_OPERATIONS)
    assert [book.infer(facts_of() | {"feature": one}).facts["pattern"] for one in ("boring", "knurling")] == [
        "fine",
        True,
    ]


def test_an_operation_adds_its_own_facts_columns_and_limits(shop_with, facts_of):
    ours = rule("K", "{teeth: {above: 30}}", "{require: {wheel_mm: 20}, limit: {infeed: {at_most: 0.1}}}")
    book = load_rules(shop_with(rule_file(ours, features="knurling")), TWO_OPERATIONS)
    result = apply_effects(book.infer(facts_of() | {"feature": "knurling", "teeth": 40.0}), WHEELS)
    assert (result.kept.tolist(), result.bound("infeed", "at_most").tolist()) == ([1], [0.1])
    with pytest.raises(InputError, match="unknown fact 'teeth'"):
        load_rules(shop_with(rule_file(ours)), TWO_OPERATIONS)


def test_common_rules_work_on_tools_without_the_columns_of_turning(shop_with, facts_of):
    ours = rule("NOSE", "{}", "{require: {re_mm: 0.4}}"), rule("C", "{}", "{only_for: {shape: C}, scale: {vc: 0.1}}")
    book = load_rules(shop_with(rule_file(*ours, features="all")), TWO_OPERATIONS)
    facts = facts_of(machine="manual-lathe", cut="interrupted", length=250) | {"feature": "knurling"}
    result = apply_effects(book.infer(facts), WHEELS)
    assert result.kept.tolist() == [1]  # the tough grade, for the interrupted cut
    assert (result.bound("vc", "at_most").tolist(), result.scale("vc").tolist()) == ([170], [0.8])


def test_common_rules_read_only_common_facts():
    common = [one for one in load_rules(Shop(), TWO_OPERATIONS).rules if "knurling" in one.features]
    concluded = {name for one in common for name in one.conclude}
    assert {name for one in common for name in one.reads} - concluded <= set(FACTS)


def test_only_the_rules_in_scope_are_built_into_an_engine_and_only_once(monkeypatch, facts_of):
    built, engine = [], rulebook.Engine
    monkeypatch.setattr(rulebook, "Engine", lambda rules: built.append({one.id for one in rules}) or engine(rules))
    book = Rulebook(read_rules(Shop(), TWO_OPERATIONS), "")
    for feature in ("knurling", "external", "boring"):
        fired(book, facts_of(), feature)
    assert [("TI-001" in ids, "NOSE-001" in ids) for ids in built] == [(True, False), (True, True)]


@pytest.mark.parametrize("name", NEW_KEYS)
def test_a_concluded_fact_keeps_its_meaning_when_a_job_key_takes_its_name(shop_with, facts_of, name):
    later = replace(
        ADVICE,
        vocabularies=[replace(one, facts={**one.facts, name: Term("New", "length")}) for one in ADVICE.vocabularies],
    )
    stored = rule_file(
        rule("SETS", "{skin: true}", f"{{conclude: {{{name}: 0.5}}}}"),
        rule("USES", f"{{{name}: {{below: 9}}}}", f"{{limit: {{ap: {{at_most: {{fact: {name}}}}}}}}}", f"{{{name}}}"),
    )
    book = load_rules(shop_with(stored), later)
    assert "USES" not in fired(book, facts_of() | {name: 3.0}, "external")
    firing = fired(book, facts_of(skin=True) | {name: 3.0}, "external")["USES"]
    assert (firing.text, firing.facts, firing.known[name]) == ("0.5", {f"shop.{name}": 0.5}, 3.0)
