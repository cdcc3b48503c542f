"""`expert rules list`, `show`, `check`, and the files that are generated from the rules."""

import json
import re
import shutil

import jsonschema
import pytest
import yaml

from expert.files.shop import Shop
from expert.operations.rulebooks import ADVICE, advice_rules
from expert.reports.rules.reference import vocabulary_table
from expert.rules import checking
from expert.rules.checking import check_rules
from expert.rules.examples import example_fault
from expert.rules.schema import rule_schema

BAD_EXAMPLES = """\
format: 1
rules:
  - id: X
    when: {stock: {above: 5}}
    then: {warn: Deep.}
    because: Deep.
    source: us
    examples:
      - {job: {material: "1045", start_diameter: 50, final_diameter: 44, length: 60}, fires: true}
      - {job: {material: cheese, start_diameter: 50, final_diameter: 44, length: 60}, fires: false}
"""
WARN = {"warn": "x"}


@pytest.fixture(autouse=True)
def only_the_shops_examples(monkeypatch):
    """The built-in examples take seconds, and test_knowledge.py runs each of them."""
    monkeypatch.setattr(checking, "example_fault", lambda rule, *rest: example_fault(rule, *rest) if rule.own else None)


def test_the_built_in_rules_pass_the_check_without_a_note(cli):
    outcome = cli("rules", "check")
    assert outcome.status == 0
    assert outcome.out.endswith("checked: no faults.\n")


def test_check_finds_every_kind_of_fault_at_once(shop_with):
    shop = shop_with(
        ("TYPO", {"stok": 1}, WARN),
        ("NO-VALUE", {"flexible_work": False}, WARN),
        ("NO-STEP", {"step": "roughing", "operation": "finishing"}, WARN),
        ("NO-CHAIN", {"long_bar": True, "feature": "external"}, WARN),
        ("SELF", {"quantity": 3}, {"require": {"shape": "C"}, "exclude": {"shape": ["C", "D"]}}),
        ("BIG", {"quantity": {"above": 10}}, {"require": {"re_mm": {"at_least": 0.8}}}),
        ("SMALL", {"quantity": {"above": 20}}, {"require": {"re_mm": {"at_most": 0.4}}}),
        ("APART", {"quantity": {"below": 2}}, {"require": {"re_mm": {"at_most": 0.4}}}),
        ("DEEP", {"rigidity": "low", "iso_group": "P"}, {"limit": {"ap": {"at_least": 2}}}),
        ("WET", {"coolant": False, "quantity": 5}, {"conclude": {"dry": False}}),
    )
    faults = "\n".join(map(str, check_rules(shop, ADVICE).faults))
    for said in (
        "Did you mean stock",
        "NO-VALUE can never fire",
        "NO-STEP can never fire",
        "NO-CHAIN can never fire",
        "SELF contradicts itself",
        "BIG contradicts SMALL",
        "DEEP contradicts LATHE-001",
        "WET contradicts FLUID-001",
    ):
        assert said in faults
    assert "BIG contradicts APART" not in faults
    assert "APART contradicts BIG" not in faults


def test_check_names_a_cycle(cli, shop_with):
    shop = shop_with(
        ("A", {"hen": True}, {"conclude": {"egg": True}}), ("B", {"egg": True}, {"conclude": {"hen": True}})
    )
    outcome = cli("rules", "check", "--shop", shop.folder)
    assert outcome.status == 1
    assert "A -> egg -> B -> hen -> A" in outcome.out


def test_check_says_why_an_example_fails(cli, shop_with):
    outcome = cli("rules", "check", "--json", "--shop", shop_with(BAD_EXAMPLES).folder)
    unmet, bad_job = json.loads(outcome.out)["faults"]
    assert outcome.status == 1
    assert (unmet["place"][-11:], unmet["text"]) == ("ours.yaml:9", "X should fire here, but stock is 3")
    assert (bad_job["place"][-12:], bad_job["key"]) == ("ours.yaml:10", "material")


def test_switching_off_a_conclusion_fails_only_the_shops_own_rules(shop_with):
    ours = "  - {id: X, when: {superalloy: true}, then: {warn: x}, because: x, source: x}\n"
    report = check_rules(shop_with("format: 1\nrules:\n  - {id: STICK-002, enabled: false}\n" + ours), ADVICE)
    assert [fault.cause for fault in report.faults] == ["X can never fire: no rule in force concludes superalloy"]
    assert any(note.cause.startswith("ALLOY-001 can never fire") for note in report.notes)


def test_show_gives_the_whole_rule_in_80_columns(cli):
    out = cli("rules", "show", "setup-011").out
    for part in ("flexible_work is true", "at least 90", "ZCC-CT", "does not fire", "SETUP-002", "NOSE-007"):
        assert part in out
    assert max(map(len, out.splitlines())) <= 80


def test_show_suggests_the_nearest_id(cli):
    outcome = cli("rules", "show", "SETUP-04")
    assert outcome.status == 2
    assert "Did you mean SETUP-0" in outcome.err


def test_list_marks_what_a_shop_changed(cli, shop_with):
    shop = shop_with(("GRADE-004", {}, {"warn": "[bold]x"}), ("OURS", {}, WARN))
    listed = json.loads(cli("rules", "list", "--own", "--json", "--shop", shop.folder).out)
    assert [(entry["id"], entry["origin"]) for entry in listed] == [
        ("GRADE-004", "replaces built-in"),
        ("OURS", "shop"),
    ]
    assert "[bold]x" in cli("rules", "show", "GRADE-004", "--shop", shop.folder).out
    found = cli("rules", "list", "titanium", "FIRE").out
    assert "TI-001" in found
    assert "BORE" not in found


def test_the_shipped_schema_is_current(cli, root):
    current = cli("rules", "schema").out == (root / "knowledge/schemas/rules.json").read_text(encoding="utf-8")
    assert current, "run: expert rules schema > knowledge/schemas/rules.json"


def test_the_reference_has_each_rule_once_with_its_source_and_links_that_lead_somewhere(cli):
    page = cli("rules", "reference").out
    sections = re.findall(r"^### (\S+)\n(.*?)(?=^#|\Z)", page, re.MULTILINE | re.DOTALL)
    ids = [name for name, _ in sections]
    assert sorted(ids) == sorted(rule["id"] for rule in json.loads(cli("rules", "list", "--json").out))
    assert [name for name, text in sections if "- When: " not in text or "- Source: " not in text] == []
    assert set() < set(re.findall(r"\]\((.+?)\)", page)) <= {f"#{name.lower()}" for name in ids}


def test_the_manual_lists_every_fact_and_column(root):
    page = (root / "docs/rules.md").read_text(encoding="utf-8")
    assert vocabulary_table(ADVICE.words.facts, "Fact") in page
    assert vocabulary_table(ADVICE.words.columns, "Column") in page
    assert {
        name for rule in advice_rules(Shop()).rules for name in rule.conclude if f"| `{name}` |" not in page
    } == set()


def test_the_schema_takes_every_rule_file_and_refuses_a_typo(root):
    jsonschema.Draft7Validator.check_schema(rule_schema(ADVICE.words))
    validator = jsonschema.Draft7Validator(rule_schema(ADVICE.words))
    sample = root / "tests/formats/rules-1.yaml"
    for path in [*root.glob("knowledge/rules/*/*.yaml"), *root.glob("knowledge/trouble/*.yaml"), sample]:
        validator.validate(yaml.safe_load(path.read_text(encoding="utf-8")))
    for right, wrong in [("support: chuck", "support: chuk"), ("above: 4", "abov: 4"), ("scale:", "scales:")]:
        assert not validator.is_valid(yaml.safe_load(sample.read_text(encoding="utf-8").replace(right, wrong)))


def test_a_shop_that_starts_from_a_copy_of_the_built_in_rules_passes_the_check(cli, root, tmp_path):
    shutil.copytree(root / "knowledge/rules", tmp_path / "knowledge/rules")
    outcome = cli("rules", "check", "--shop", tmp_path)
    assert outcome.status == 0, outcome.out
