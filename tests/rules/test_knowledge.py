"""The built-in rules: their examples, and what must hold of them together."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from expert.catalog.loading import load_catalog
from expert.files.shop import Shop
from expert.operations.rulebooks import ADVICE, advice_rules, all_rules
from expert.operations.turning.holders import with_holders
from expert.rules.apply_effects import apply_effects
from expert.rules.examples import example_fault

SHOP = Shop()
BOOK = advice_rules(SHOP)
BOOKS = {rule: book for book in all_rules(SHOP) for rule in book.rules}
ANY_SET_UP = st.fixed_dictionaries(
    {
        "material": st.sampled_from(
            ["1018", "4140", "304", "grey iron", "6061", "Ti-6Al-4V", "S2.0.Z.AG", "H1.3.Z.HA"]
        ),
        "stability": st.sampled_from(["excellent", "good", "poor"]),
        "cut": st.sampled_from(["continuous", "interrupted", "heavily-interrupted"]),
        "skin": st.booleans(),
        "coolant": st.booleans(),
        "machine": st.sampled_from(["bench-lathe", "manual-lathe", "cnc-lathe"]),
        "feature": st.sampled_from(["external", "boring", "profiling"]),
        "length": st.sampled_from([20, 90, 150]),
    }
)


def narrowed(facts):
    offers = with_holders(load_catalog(SHOP).offers(facts["iso_group"]), facts["feature"], facts["shoulder"], SHOP)
    return offers, apply_effects(BOOK.infer(facts), offers)


def test_there_are_at_least_80_rules():
    assert len(BOOK.rules) >= 80


@pytest.mark.parametrize("rule", BOOKS, ids=lambda rule: rule.id)
def test_examples_lie_on_both_sides_and_hold(rule):
    assert {example.fires for example in rule.examples} == {True, False}
    faults = [example_fault(rule, example, BOOKS[rule], ADVICE, SHOP) for example in rule.examples]
    assert [str(fault) for fault in faults if fault] == []


@given(ANY_SET_UP, st.sampled_from(["roughing", "finishing"]), st.sampled_from(["metric", "inch"]))
def test_any_set_up_leaves_an_insert_a_sane_speed_and_whole_sentences(facts_of, job, step, units):
    facts = facts_of(step, **job, final_diameter=56 if job["feature"] == "boring" else 44) | {"units": units}
    _, result = narrowed(facts)
    assert result.scale("vc").min() >= 0.3
    for firing in BOOK.infer(facts).firings:
        said = f"{firing.text} {firing.warning}"
        assert "unknown" not in said
        said = said.replace(f"bar of {facts['bar_diameter'] or 0:g} mm", "")  # a metric bar keeps its name
        assert units == "metric" or not any(unit in said for unit in (" mm", "m/min", " kW"))


def test_the_worst_of_everything_at_once_leaves_a_third_of_the_speed(facts_of):
    worst = {"stability": "poor", "cut": "heavily-interrupted", "skin": True, "coolant": False, "material": "Ti-6Al-4V"}
    _, result = narrowed(facts_of(**worst, feature="boring", final_diameter=56))
    assert result.scale("vc").min() >= 1 / 3


@pytest.mark.parametrize("material", ["1045", "304", "grey iron", "S2.0.Z.AG"])
@pytest.mark.parametrize(("stability", "least"), [("good", 2), ("poor", 3)])
def test_no_grade_is_more_brittle_than_the_set_up_allows(facts_of, material, stability, least):
    offers, result = narrowed(facts_of(material=material, stability=stability))
    assert offers["toughness"][result.kept].min() == least
