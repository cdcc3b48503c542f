"""The rulebooks for advice and for troubleshooting, with the words of every operation."""

from dataclasses import replace
from typing import Any

from expert.files.shop import Shop
from expert.files.yaml_reader import YamlMap
from expert.operations.jobs.job import parse_job
from expert.operations.jobs.resolving import resolve
from expert.operations.registry import OPERATIONS
from expert.rules.facts import STEPS_FILE, step_facts
from expert.rules.rule import RuleSetKind
from expert.rules.rulebook import Rulebook, load_rules
from expert.rules.troubleshooting_rules import trouble_kind


def _example_facts(keys: YamlMap, shop: Shop) -> list[dict[str, Any]]:
    job = resolve(parse_job(keys), shop)
    return [step_facts(job, step, shop) for step in job.steps(shop)]


ADVICE = RuleSetKind("knowledge/rules", tuple(operation.vocabulary for operation in OPERATIONS), _example_facts)
_NAMES = frozenset(operation.name for operation in OPERATIONS)
_ADVICE_FOR = {name: replace(ADVICE, unread_folders=_NAMES - {name}, with_examples=False) for name in _NAMES}


def advice_rules(shop: Shop, operation: str | None = None) -> Rulebook:
    """Load the rules that choose tools and cutting data: all, or at least those of one operation."""
    shop = shop.for_reading(*ADVICE.patterns, STEPS_FILE)
    # A shop's rule may replace any built-in one, or chain on it.
    if operation is None or shop.folder:
        return load_rules(shop, ADVICE)
    return load_rules(shop, _ADVICE_FOR[operation])


def trouble_rules(shop: Shop) -> Rulebook:
    """Load the rules that give remedies."""
    return load_rules(shop, trouble_kind(ADVICE, shop))


def all_rules(shop: Shop) -> tuple[Rulebook, Rulebook]:
    """Load both rulebooks."""
    return advice_rules(shop), trouble_rules(shop)
