"""Everything that can be wrong with a shop's rules, found in one pass."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations_with_replacement

from expert.errors import InputError
from expert.files.shop import Shop
from expert.rules.chaining import precedence
from expert.rules.contradictions import contradictions
from expert.rules.examples import example_fault
from expert.rules.names import absent_names
from expert.rules.reading import read_rules
from expert.rules.rule import ADVICE, Rule, RuleSetKind
from expert.rules.rulebook import Rulebook
from expert.rules.satisfiability import Possibilities, impossible_name
from expert.rules.troubleshooting_rules import trouble_dialect
from expert.rules.vocabulary import FACTS


@dataclass
class Report:
    """`faults` fail the check. `notes` are worth a look, but leave the rules in working order."""

    rules: int = 0
    examples: int = 0
    faults: list[InputError] = field(default_factory=list)
    notes: list[InputError] = field(default_factory=list)


def check_rules(shop: Shop) -> Report:
    """Check the rules for advice and those for trouble, the shop's laid over the built-in ones."""
    report = Report()
    try:
        _check(shop, ADVICE, report)
        _check(shop, trouble_dialect(shop), report)
    except InputError as fault:
        report.faults.append(fault)
    return report


def _check(shop: Shop, dialect: RuleSetKind, report: Report) -> None:
    reading = read_rules(shop, dialect)
    report.faults += reading.faults
    report.rules += len(reading.rules)
    try:
        rulebook = Rulebook(reading, "")
    except InputError as fault:
        report.faults.append(fault)
        return
    possible = Possibilities(rulebook.rules)
    for rule in rulebook.rules:
        # A shop may well change what a built-in rule chains on, and cannot mend that rule's examples.
        findings = report.faults if rule.own or shop.folder is None else report.notes
        if reason := _why_never(rule, rulebook, possible, dialect):
            findings.append(InputError(f"{rule.id} can never fire: {reason}", "when", rule.place))
        elif {example.fires for example in rule.examples} != {True, False}:
            cause = f"{rule.id} lacks an example on each side: one that fires, and one that does not"
            report.notes.append(InputError(cause, "examples", rule.place))
        report.notes += absent_names(rule, shop) if rule.own else ()
        report.examples += len(rule.examples)
        findings += filter(None, (example_fault(rule, example, rulebook, shop) for example in rule.examples))
    for finding, fails in _clashes(rulebook, possible, reading.replaced):
        (report.faults if fails else report.notes).append(finding)


def _why_never(rule: Rule, rulebook: Rulebook, possible: Possibilities, dialect: RuleSetKind) -> str | None:
    for line in rule.when:
        if line.known and line.name not in FACTS and line.name not in dialect.facts:
            if not any(line.name in other.conclude for other in rulebook.rules):
                return f"no rule in force concludes {line.name}"
            if not possible.sources(line):
                return f"no rule concludes a value of {line.name} that meets its condition"
    if possible.can_fire(rule):
        return None
    if name := impossible_name(rule.when):
        return f"no {name} meets all its conditions"
    return "no job meets all its conditions together with those of any rules that it chains on"


def _clashes(rulebook: Rulebook, possible: Possibilities, replaced: set[str]) -> Iterator[tuple[InputError, bool]]:
    """Each contradiction, and whether it fails the check."""
    binding = (
        rule for rule in rulebook.rules if rule.conclude or rule.require or rule.exclude or rule.insist or rule.limit
    )
    for first, second in combinations_with_replacement(sorted(binding, key=precedence), 2):
        found = next(contradictions(first, second), None)
        if found is None or not possible.can_fire_together(first, second):
            continue
        always = possible.brings(first, second) or possible.brings(second, first)
        # Built-in rules lean on soft bounds giving way, and so may a shop's copies of them.
        inherited = first.id in replaced and second.id in replaced
        if found.soft and not always and (inherited or not first.own):
            continue
        subject = "itself" if first is second else f"{second.id} ({second.place})"
        extent = "" if always else " on some jobs"
        fault = InputError(f"{first.id} contradicts {subject}{extent}: {found.text}", found.effect, first.place)
        yield fault, always or first.own == second.own
