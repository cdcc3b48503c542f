"""Effects on a catalog of four inserts, small enough to work out by hand."""

import pytest

from expert.catalog.tool_table import ToolTable
from expert.rules.apply_effects import apply_effects

OFFERS = ToolTable(
    {
        "re_mm": [0.2, 0.4, 0.8, 1.2],
        "shape": ["V", "D", "C", "C"],
        "toughness": [1.0, 2.0, 2.0, 3.0],
        "grade": ["4305", "4325", "4325", "4335"],
    }
)


@pytest.fixture
def narrowed(book_of):
    def run(*effects, waive=False):
        book = book_of(*((f"R{number}", {}, then) for number, then in enumerate(effects)))
        return apply_effects(book.infer({"feature": "external", "stock": 0.2}), OFFERS, waive)

    return run


def test_removals_are_counted_rule_by_rule(narrowed):
    result = narrowed({"require": {"re_mm": {"at_least": 0.4}}}, {"exclude": {"shape": "C", "grade": "GC4335"}})
    assert result.kept.tolist() == [1, 2]
    assert [(firing.rule_id, removed, left) for firing, removed, left in result.removals] == [
        ("R0", 1, 3),
        ("R1", 1, 2),
    ]
    assert [firing.rule_id for firing in result.removed_by(3)] == ["R1"]


def test_a_bound_may_be_a_multiple_of_a_fact(narrowed):
    assert narrowed({"require": {"re_mm": {"at_most": {"fact": "stock", "times": 2}}}}).kept.tolist() == [0, 1]


def test_an_insist_gives_way_to_the_nearest_with_a_warning(narrowed):
    result = narrowed({"exclude": {"shape": "C"}}, {"insist": {"toughness": {"at_least": 3}}, "otherwise": "Brittle."})
    assert result.kept.tolist() == [1]
    assert result.warnings(1) == [("R1", "Brittle.")]
    assert [(clash["winners"], clash["loser"]) for clash in result.clashes] == [(["R0"], "R1")]


def test_the_heavier_insist_is_met_first(narrowed):
    result = narrowed({"insist": {"shape": "V"}, "weight": 0.2}, {"insist": {"toughness": 3}, "weight": 0.9})
    assert result.kept.tolist() == [3]


def test_preferences_and_waived_insists_only_rank(narrowed):
    result = narrowed({"prefer": {"shape": "C"}, "weight": 0.25}, {"insist": {"toughness": 3}, "weight": 1}, waive=True)
    assert result.preference.tolist() == pytest.approx([0.4, 0.4, 0.5, 1])
    assert [firing.rule_id for firing in result.reasons(3)] == ["R1", "R0"]


def test_the_tightest_limit_holds_and_factors_multiply(narrowed):
    result = narrowed(
        {"limit": {"ap": {"at_most": 2}}, "scale": {"vc": 0.8}},
        {"only_for": {"shape": "V"}, "limit": {"ap": {"at_most": 1}}, "scale": {"vc": 0.5}},
        {"limit": {"ap": {"at_least": 1.5}}},
    )
    assert result.bound("ap", "at_most").tolist() == [1, 2, 2, 2]
    assert result.scale("vc").tolist() == [0.4, 0.8, 0.8, 0.8]
    assert [result.bound_rule("ap", "at_most", row).rule_id for row in (0, 1)] == ["R1", "R0"]
    assert [(clash["winners"], clash["loser"]) for clash in result.clashes] == [(["R1"], "R2")]


def test_an_empty_catalog_names_only_the_rules_that_did_it(narrowed):
    result = narrowed({"exclude": {"shape": "V"}}, {"require": {"shape": "C"}}, {"require": {"re_mm": {"below": 0.8}}})
    assert [firing.rule_id for firing in result.emptied_by] == ["R1", "R2"]
