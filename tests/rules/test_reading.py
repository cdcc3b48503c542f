"""Rule files as people mistype them: each gives rules, or an error with its line."""

import contextlib
import copy
from pathlib import Path

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from expert.catalog.loading import load_catalog
from expert.errors import InputError
from expert.files.shop import Shop
from expert.operations.rulebooks import advice_rules
from expert.operations.turning.holders import with_holders
from expert.reports.rules.words import effect_lines
from expert.rules.apply_effects import apply_effects

SAMPLE = (Path(__file__).parent.parent / "formats/rules-1.yaml").read_text(encoding="utf-8")


def test_format_1_loads_over_the_built_in_rules(shop_with, facts_of):
    book = advice_rules(shop_with(SAMPLE))
    facts = facts_of("finishing", start_diameter=20, final_diameter=18, length=100)
    fired = [firing.rule_id for firing in book.infer(facts).firings]
    assert fired.index("OURS-001") < fired.index("OURS-002")
    assert "SHAPE-004" in fired
    assert "SHAPE-003" not in fired


@pytest.mark.parametrize(
    ("right", "wrong", "said"),
    [
        ("slenderness: {above", "slendernes: {above", "Did you mean slenderness"),
        ("{above: 4,", "{abov: 4,", "Did you mean above"),
        ("support: chuck", "support: chuk", "Did you mean chuck"),
        ("support: chuck", "support: {above: 3}", "cannot be used here"),
        ("at_most: 20}", "at_most: 2}", "can never fire"),
        ("at_least: 1 in", "at_least: 1 kW", "kW"),
        ("{slenderness:.1f}", "{slender:.1f}", "bad placeholder"),
        ("{slenderness:.1f}", "{material.__class__}", "bad placeholder"),
        ("{slenderness:.1f}", "{slenderness:999999999f}", "bad placeholder"),
        ("{slenderness:.1f}", "{stock:speed}", "it is a length"),
        ("require: {re_mm", "require: {re_m", "Did you mean re_mm"),
        ("scale: {vc: 0.85}", "scale: {vc: 85}", "at most 3"),
        ("scale: {vc: 0.85}", "scale: {vc: .nan}", "expected a number"),
        ("limit: {ap: {at_most: 1.0}", "limit: {ap: 1.0", "at_most"),
        ("conclude: {springy: true}", "conclude: {springy: true, skin: true}", "no rule may conclude"),
        ("when: {springy: true}", "when: {sprungy: true}", "Did you mean springy"),
        ("id: OURS-002", "id: ours-001", "duplicate id"),
        ("cut: {not: interrupted}", "support: steady", "given twice"),
        ("id: SHAPE-003", "id: SHAPE-0003", "Did you mean SHAPE-003"),
        ("source: our insurer", "source: [our insurer", "not valid YAML"),
    ],
)
def test_a_fault_stops_the_rules_and_names_its_line(shop_with, right, wrong, said):
    line = SAMPLE[: SAMPLE.index(right)].count("\n") + 1
    with pytest.raises(InputError, match=said) as caught:
        advice_rules(shop_with(SAMPLE.replace(right, wrong, 1)))
    assert caught.value.place.endswith(f"ours.yaml:{line}")


WORDS = st.sampled_from(
    [
        "above",
        "at_most",
        "at_least",
        "not",
        "in",
        "known",
        "fact",
        "times",
        "stock",
        "shape",
        "ap",
        "vc",
        "springy",
        "",
        "{",
    ]
)
VALUES = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers(-2, 5) | st.text(max_size=4) | WORDS,
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(WORDS | st.none(), inner, max_size=2),
    max_leaves=4,
)


def slots(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        if key != "job":
            yield from slots(value[key])


def use(book, facts):
    inference = book.infer(facts)
    result = apply_effects(inference, with_holders(load_catalog(Shop()).offers("P"), "external", True, Shop()))
    assert all(firing.to_dict()["text"] for firing in inference.firings)
    assert all(isinstance(line, str) for rule in book.rules for line in effect_lines(rule.effects()))
    assert len(result.bound("ap", "at_most")) == len(result.scale("vc")) == len(result.kept)


@pytest.fixture(scope="module")
def facts(facts_of):
    return facts_of("finishing", start_diameter=20, final_diameter=18, length=100)


USABLE = yaml.safe_load(SAMPLE.replace("  - {id: SHAPE-003, enabled: false}\n", ""))


def test_the_rules_that_are_fuzzed_start_out_usable(book_of, facts):
    use(book_of(yaml.safe_dump(USABLE)), facts)


@settings(max_examples=200)
@given(st.data(), VALUES, st.none() | WORDS)
def test_any_value_anywhere_gives_working_rules_or_an_input_error(book_of, facts, data, value, new_key):
    document = copy.deepcopy(USABLE)
    places = list(slots(document))
    parent, key = places[data.draw(st.integers(0, len(places) - 1))]
    parent[new_key if new_key and isinstance(parent, dict) else key] = value
    with contextlib.suppress(InputError):
        use(book_of(yaml.safe_dump(document, sort_keys=False)), facts)


@settings(max_examples=100)
@given(st.integers(0, len(SAMPLE)), st.integers(0, 12), st.text("{}[]:,&*!-\"'\n\t 0.e", max_size=3))
def test_any_slip_of_the_keyboard_gives_working_rules_or_an_input_error(book_of, facts, start, dropped, typed):
    text = SAMPLE.replace("  - {id: SHAPE-003, enabled: false}\n", "")
    with contextlib.suppress(InputError):
        use(book_of(text[:start] + typed + text[start + dropped :]), facts)
