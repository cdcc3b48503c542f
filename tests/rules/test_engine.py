"""Forward chaining: against a plain reference, in any order, and within its limits."""

import logging
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from expert.errors import InputError

EXTERNAL = {"feature": "external"}
TESTS = st.sampled_from(["red", "blue", {"not": "red"}, {"known": False}, {"known": True}])


@st.composite
def layered_rules(draw):
    """Rules on the facts f0 to f3, where each fact depends only on earlier ones. Each fact can be red or blue."""
    rules = []
    for level in range(4):
        for number, value in enumerate(["red", "blue", *draw(st.lists(st.sampled_from(["red", "blue"]), max_size=2))]):
            when = {f"f{earlier}": draw(TESTS) for earlier in range(level) if draw(st.booleans())}
            when |= draw(st.sampled_from([{}, {"skin": True}, {"skin": False}]))
            rules.append((f"R{level}-{number}", when, {"conclude": {f"f{level}": value}}))
    return rules


def by_hand(rules):
    def holds(test, value):
        if isinstance(test, dict):
            return (value is not None) == test["known"] if "known" in test else value not in (None, test["not"])
        return value == test

    facts, fired = EXTERNAL | {"skin": False}, set()
    for level in range(4):
        name = f"f{level}"
        firing = [r for r in rules if name in r[2]["conclude"] and all(holds(t, facts.get(n)) for n, t in r[1].items())]
        fired |= {rule[0] for rule in firing}
        if firing:
            facts[name] = min(firing, key=lambda rule: (-len(rule[1]), rule[0]))[2]["conclude"][name]
    return fired, facts


@given(layered_rules(), st.randoms(use_true_random=False))
def test_chaining_matches_a_plain_reference_in_any_file_order(book_of, rules, random):
    fired, facts = by_hand(rules)
    book = book_of(*rules)
    book.infer(EXTERNAL | {"skin": True})
    first, second = (
        book.infer(EXTERNAL | {"skin": False}),
        book_of(*random.sample(rules, len(rules))).infer(EXTERNAL | {"skin": False}),
    )
    assert {firing.rule_id for firing in first.firings} == fired
    assert first.facts == facts
    assert [firing.to_dict() for firing in first.firings] == [firing.to_dict() for firing in second.firings]


def test_a_lost_conclusion_is_recorded(book_of):
    book = book_of(("A", {}, {"conclude": {"bar": "steel"}}), ("B", {"skin": True}, {"conclude": {"bar": "damped"}}))
    (clash,) = book.infer(EXTERNAL | {"skin": True}).clashes
    assert (clash["winners"], clash["loser"]) == (["B"], "A")


def chain(length):
    return [(f"R{n}", {f"f{n - 1}": True} if n else {}, {"conclude": {f"f{n}": True}}) for n in range(length)]


def test_a_chain_runs_to_its_limit_and_no_further(book_of):
    assert len(book_of(*reversed(chain(50))).infer(EXTERNAL).firings) == 50
    with pytest.raises(InputError, match="more than 50"):
        book_of(*chain(51))


def test_a_rule_has_at_most_30_conditions(book_of):
    names = dict.fromkeys((f"f{n}" for n in range(31)), True)
    with pytest.raises(InputError, match="the limit is 30"):
        book_of(("A", {}, {"conclude": names}), ("B", dict(names), {"warn": "x"}))


def test_a_condition_on_an_unknown_fact_does_not_hold(book_of, facts_of):
    book = book_of(("A", {"overhang_ratio": {"not": 3}}, {"warn": "x"}), ("B", {"vc": {"below": 9}}, {"warn": "x"}))
    assert book.infer(facts_of()).firings == ()


def test_a_reason_speaks_in_the_jobs_units(book_of, facts_of):
    book = book_of(("A", {"stock": {"at_least": "0.125 in"}}, {"warn": "{stock:length} over {25.4:length}"}))
    (firing,) = book.infer(facts_of(units="inch", start_diameter=2, final_diameter=1.75, length=2)).firings
    assert firing.warning == "0.125 in over 1 in"
    assert firing.facts == {"stock": 3.175}


def test_whip_speed_matches_the_textbook_cantilever(facts_of):
    # 3.516 / (2 pi) * sqrt(EI / (rho A)) / L^2 = 45.2 Hz for steel 10 mm thick and 400 long.
    assert facts_of(start_diameter=11, final_diameter=10, length=400)["whip_rpm"] == pytest.approx(45.2 * 60, rel=0.01)


def test_only_the_step_that_meets_the_stock_is_first(facts_of):
    assert [facts_of(step)["first_step"] for step in ("roughing", "finishing")] == [True, False]
    assert facts_of("finishing", final_diameter=49.5)["first_step"]


def test_running_logs_nothing(book_of, caplog):
    with caplog.at_level(logging.INFO):
        book_of(*chain(2)).infer(EXTERNAL)
    assert caplog.records == []


def test_importing_experta_leaves_the_process_as_it_was():
    code = "import expert.rules.experta_import, collections, logging\n"
    code += "print(hasattr(collections, 'Mapping'), logging.root.handlers)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False []\n"
