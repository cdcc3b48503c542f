import itertools
from dataclasses import replace

import pytest
import yaml

from expert.files.shop import open_shop
from expert.operations.jobs.job import parse_job
from expert.operations.jobs.resolving import resolve
from expert.operations.rulebooks import ADVICE
from expert.rules.facts import step_facts
from expert.rules.rulebook import load_rules

SHAFT = {"material": "1045", "start_diameter": 50, "final_diameter": 44, "length": 60}
ALONE = replace(ADVICE, folder="knowledge/rules/ours")


@pytest.fixture(scope="session")
def shop_with(tmp_path_factory):
    """A shop whose one rule file holds this text, or these (id, when, then) rules."""
    root, numbers = tmp_path_factory.mktemp("shops"), itertools.count()

    def make(*rules):
        if not isinstance(rules[0], str):
            entries = [
                {"id": i, "when": when, "then": then, "because": "So.", "source": "us"} for i, when, then in rules
            ]
            rules = [yaml.safe_dump({"format": 1, "rules": entries}, sort_keys=False)]
        folder = root / str(next(numbers))
        (folder / "knowledge/rules/ours").mkdir(parents=True)
        (folder / "knowledge/rules/ours/ours.yaml").write_text(rules[0], encoding="utf-8")
        return open_shop(folder)

    return make


@pytest.fixture(scope="session")
def book_of(shop_with):
    """A rulebook of these rules alone, without the built-in ones."""
    return lambda *rules: load_rules(shop_with(*rules), ALONE)


@pytest.fixture(scope="session")
def facts_of():
    """The facts of one step of a plain shaft, with these job keys changed."""
    shop = open_shop()
    return lambda step="roughing", **keys: step_facts(resolve(parse_job(SHAFT | keys), shop), step, shop)
