import pickle
from dataclasses import asdict, replace

import pytest

import expert
from expert.files.shop import Shop, open_shop
from expert.operations.registry import OPERATIONS
from expert.operations.rulebooks import advice_rules

SHAFT = {"material": "42CrMo4", "start_diameter": 50, "final_diameter": 40, "length": 100, "ra_max": 1.6}


def test_reasons_are_written_once_and_only_when_read(monkeypatch):
    written = []
    monkeypatch.setattr("expert.advice.plans.reasons_for", lambda *_, **__: written.append(1) or ())
    plan = expert.recommend(SHAFT).plans[0]
    assert not written
    assert plan.reasons == plan.reasons == ()
    assert written == [1]


def test_a_plan_whose_text_was_never_read_is_like_any_other():
    read = expert.recommend(SHAFT).plans[1]
    assert isinstance(read.reasons, tuple) and read.reasons and read.differs

    def unread():
        return expert.recommend(SHAFT).plans[1]

    assert unread() == pickle.loads(pickle.dumps(unread())) == replace(unread()) == read
    assert (hash(unread()), repr(unread()), asdict(unread())) == (hash(read), repr(read), asdict(read))
    with pytest.raises(AttributeError):
        read.reasons = ()


@pytest.mark.parametrize("operation", OPERATIONS, ids=lambda operation: operation.name)
def test_the_rules_loaded_for_one_operation_are_all_that_it_uses(operation):
    def outline(rulebook):
        rules = (rule for rule in rulebook.rules if rule.features.intersection(operation.features))
        return {rule.id: (rule.place, rule.features, rule.when, rule.effects(), rule.because) for rule in rules}

    everything, few = advice_rules(Shop()), advice_rules(Shop(), operation.name)
    assert outline(few) == outline(everything)
    assert len(few.rules) < len(everything.rules)
    assert few.digest == everything.digest


def test_a_broken_shop_rule_of_another_operation_is_still_an_error(tmp_path):
    (folder := tmp_path / "knowledge/rules/drilling").mkdir(parents=True)
    (folder / "own.yaml").write_text("format: 1\nfeatures: drilling\nrules:\n  - {id: OWN-1, when: {nonsense: 1}}\n")
    with pytest.raises(expert.InputError, match=r"own\.yaml"):
        advice_rules(open_shop(tmp_path), "turning")
