"""Rules as plain data to list, show and print."""

from collections.abc import Sequence
from typing import Any

from expert.rules.chaining import chained_from, chained_to
from expert.rules.rule import Rule, written
from expert.rules.rulebook import Rulebook
from expert.rules.vocabulary import folded

Entry = dict[str, Any]


def list_rules(books: Sequence[Rulebook], words: str = "", own: bool = False) -> list[Entry]:
    """List the rules in force by id: those that contain all the words, and with `own` only the shop's."""
    pairs = [(rule, book) for book in books for rule in book.rules if rule.own or not own]
    entries = [_entry(rule, book) for rule, book in sorted(pairs, key=lambda pair: pair[0].id)]
    return [entry for entry in entries if all(word in _searched(entry) for word in words.casefold().split())]


def switched_off(books: Sequence[Rulebook]) -> dict[str, str]:
    """Where each rule that is not in force was switched off."""
    return {rule_id: place for book in books for rule_id, place in book.switched_off.items()}


def describe_rule(rule_id: str, books: Sequence[Rulebook]) -> Entry:
    """Describe the rule with this id, in upper or lower case."""
    for book in books:
        if folded(rule_id) in map(folded, [*(rule.id for rule in book.rules), *book.switched_off]):
            return _entry(book.find(rule_id), book)
    return _entry(books[0].find(rule_id), books[0])


def _entry(rule: Rule, book: Rulebook) -> Entry:
    return {
        "id": rule.id,
        "origin": "built-in" if not rule.own else "replaces built-in" if rule.id in book.replaced else "shop",
        "place": rule.place,
        "features": sorted(rule.features),
        "when": written(rule.when),
        "then": rule.effects(),
        "because": rule.because.text,
        "source": rule.source,
        "examples": [{"job": dict(each.job), **each.facts, "fires": each.fires} for each in rule.examples],
        "chains_from": [other.id for other in chained_from(rule, book.rules)],
        "chains_to": [other.id for other in chained_to(rule, book.rules)] if rule.conclude else [],
    }


def _searched(entry: Entry) -> str:
    return " ".join(str(entry[key]) for key in ("id", "when", "then", "because", "source")).casefold()
