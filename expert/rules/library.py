"""Both rulebooks of a shop, for advice and for trouble, as plain data to list, show and print."""

from typing import Any

from expert.files.shop import Shop
from expert.rules.chaining import chained_from, chained_to
from expert.rules.rule import Rule, written
from expert.rules.rulebook import Rulebook, load_rules
from expert.rules.troubleshooting_rules import trouble_dialect
from expert.rules.vocabulary import folded

Entry = dict[str, Any]


def list_rules(shop: Shop, words: str = "", own: bool = False) -> list[Entry]:
    """The rules in force by id; only those that hold all the words, and with `own` only the shop's."""
    pairs = [(rule, book) for book in _rulebooks(shop) for rule in book.rules if rule.own or not own]
    entries = [_entry(rule, book) for rule, book in sorted(pairs, key=lambda pair: pair[0].id)]
    return [entry for entry in entries if all(word in _searched(entry) for word in words.casefold().split())]


def switched_off(shop: Shop) -> dict[str, str]:
    """Where each rule that is not in force was switched off."""
    return {rule_id: place for book in _rulebooks(shop) for rule_id, place in book.switched_off.items()}


def describe_rule(rule_id: str, shop: Shop) -> Entry:
    """One rule, by its id in any case."""
    advice, trouble = _rulebooks(shop)
    troubles = map(folded, [*(rule.id for rule in trouble.rules), *trouble.switched_off])
    book = trouble if folded(rule_id) in troubles else advice
    return _entry(book.find(rule_id), book)


def _rulebooks(shop: Shop) -> tuple[Rulebook, Rulebook]:
    return load_rules(shop), load_rules(shop, trouble_dialect(shop))


def _entry(rule: Rule, book: Rulebook) -> Entry:
    return {
        "id": rule.id,
        "origin": "replaces built-in" if rule.id in book.replaced else "shop" if rule.own else "built-in",
        "place": rule.place,
        "when": written(rule.when),
        "then": rule.effects(),
        "because": rule.because.text,
        "source": rule.source,
        "examples": [{"job": dict(each.job), **each.facts, "fires": each.fires} for each in rule.examples],
        "chains_from": [other.id for other in chained_from(rule, book.concluding)],
        "chains_to": [other.id for other in chained_to(rule, book.rules)] if rule.conclude else [],
    }


def _searched(entry: Entry) -> str:
    return " ".join(str(entry[key]) for key in ("id", "when", "then", "because", "source")).casefold()
