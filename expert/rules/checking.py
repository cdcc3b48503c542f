"""Check a shop's rules, and find every fault in one pass."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations_with_replacement

from expert.errors import InputError
from expert.files.shop import Shop
from expert.rules.chaining import precedence
from expert.rules.contradictions import contradictions
from expert.rules.examples import example_fault
from expert.rules.reading import read_rules
from expert.rules.rule import Rule, RuleSetKind
from expert.rules.rulebook import Rulebook
from expert.rules.satisfiability import Possibilities, impossible_name
from expert.rules.scope import DEFAULT_FEATURES
from expert.rules.troubleshooting_rules import trouble_kind
from expert.rules.unmatched import unmatched_lines

_UNSCOPED = (
    f"this file states no features, so its rules apply only to {', '.join(DEFAULT_FEATURES)}. "
    "Add `features: all`, or a list of features"
)


@dataclass
class Report:
    """The result of a check. `faults` fail it; with only `notes`, the rules still work."""

    rules: int = 0
    examples: int = 0
    faults: list[InputError] = field(default_factory=list)
    notes: list[InputError] = field(default_factory=list)


def check_rules(shop: Shop, advice: RuleSetKind) -> Report:
    """Check the rules for advice and for troubleshooting, with the shop's laid over the built-in ones."""
    report = Report()
    try:
        _check(shop, advice, report)
        _check(shop, trouble_kind(advice, shop), report)
    except InputError as fault:
        report.faults.append(fault)
    return report


def _check(shop: Shop, kind: RuleSetKind, report: Report) -> None:
    reading = read_rules(shop, kind)
    report.faults += reading.faults
    report.rules += len(reading.rules)
    report.notes += (InputError(_UNSCOPED, "features", file.place) for file in reading.unscoped_files)
    try:
        rulebook = Rulebook(reading, "")
    except InputError as fault:
        report.faults.append(fault)
        return
    possible = Possibilities(rulebook.rules, kind)
    originals = read_rules(Shop(), kind).rules if reading.replaced else {}
    for rule in rulebook.rules:
        # A shop may change what a built-in rule depends on, and cannot correct that rule's examples.
        findings = report.faults if rule.own or shop.folder is None else report.notes
        if reason := _why_it_never_fires(rule, rulebook, possible, kind):
            findings.append(InputError(f"{rule.id} can never fire: {reason}", "when", rule.place))
        elif {example.fires for example in rule.examples} != {True, False}:
            cause = f"{rule.id} needs two examples: one that fires, and one that does not"
            report.notes.append(InputError(cause, "examples", rule.place))
        for finding, fails in _own_unmatched(rule, originals.get(rule.id), shop) if rule.own else ():
            (report.faults if fails else report.notes).append(finding)
        report.examples += len(rule.examples)
        findings += filter(None, (example_fault(rule, example, rulebook, kind, shop) for example in rule.examples))
    for finding, fails in _clashes(rulebook, possible, reading.replaced):
        (report.faults if fails else report.notes).append(finding)


def _own_unmatched(rule: Rule, original: Rule | None, shop: Shop) -> list[tuple[InputError, bool]]:
    """Leave out what a shop's copy has from the built-in rule, whose writer meant it."""
    findings = list(unmatched_lines(rule, shop))
    inherited = {found.cause for found, _ in unmatched_lines(original, shop)} if findings and original else set()
    return [(found, fails) for found, fails in findings if found.cause not in inherited]


def _why_it_never_fires(rule: Rule, rulebook: Rulebook, possible: Possibilities, kind: RuleSetKind) -> str | None:
    for line in rule.when:
        if line.known and line.name not in kind.words.facts and line.name not in kind.facts:
            if not any(line.name in other.conclude and other.features & rule.features for other in rulebook.rules):
                return f"no rule in force concludes {line.name}"
            if not possible.sources(line):
                return f"no rule concludes a value of {line.name} that meets its condition"
    if possible.can_fire(rule):
        return None
    if any(line.name == "feature" and not any(map(line, rule.features)) for line in rule.when):
        return "its feature is not among the `features` of its file"
    if name := impossible_name(rule.when):
        return f"no {name} meets all its conditions"
    return "no job meets all its conditions together with those of the rules that it depends on"


def _clashes(rulebook: Rulebook, possible: Possibilities, replaced: set[str]) -> Iterator[tuple[InputError, bool]]:
    """Each contradiction, and whether it fails the check."""
    binding = (
        rule for rule in rulebook.rules if rule.conclude or rule.require or rule.exclude or rule.insist or rule.limit
    )
    for first, second in combinations_with_replacement(sorted(binding, key=precedence), 2):
        found = next(contradictions(first, second), None)
        if found is None or not possible.can_fire_together(first, second):
            continue
        always = possible.implies(first, second) or possible.implies(second, first)
        # Built-in rules rely on a minimum or an `insist` being overruled, and so may a shop's copies of them.
        inherited = first.id in replaced and second.id in replaced
        if found.soft and not always and (inherited or not first.own):
            continue
        subject = "itself" if first is second else f"{second.id} ({second.place})"
        extent = "" if always else " on some jobs"
        fault = InputError(f"{first.id} contradicts {subject}{extent}: {found.text}", found.effect, first.place)
        yield fault, always or first.own == second.own
