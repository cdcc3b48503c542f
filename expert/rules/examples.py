"""Run a rule's examples as tests."""

from expert.errors import InputError
from expert.files.shop import Shop
from expert.rules.inference import Inference
from expert.rules.rule import Example, Rule, RuleSetKind
from expert.rules.rulebook import Rulebook


def example_fault(rule: Rule, example: Example, rulebook: Rulebook, kind: RuleSetKind, shop: Shop) -> InputError | None:
    """Run one example. Return a fault if its job is invalid, or if the rule does not do what it says."""
    try:
        job_facts = kind.example_facts(example.job, shop)
    except InputError as fault:
        return InputError(f"in an example of {rule.id}: {fault.cause}", fault.key, example.place)
    steps = [rulebook.infer(facts | dict(example.facts)) for facts in job_facts]
    fired = [step for step in steps if any(firing.rule is rule for firing in step.firings)]
    if bool(fired) == example.fires:
        return None
    if fired:
        cause = f"{rule.id} should not fire here, but it does in {fired[0].facts['step']}"
    else:
        cause = f"{rule.id} should fire here, but {min((_unmet(rule, step) for step in steps), key=len)}"
    return InputError(cause, "examples", example.place)


def _unmet(rule: Rule, step: Inference) -> str:
    unmet = [] if step.facts["feature"] in rule.features else ["feature"]
    unmet += [condition.name for condition in rule.when if not condition(step.facts.get(condition.name))]
    unmet += [name for name in rule.references if step.facts.get(name) is None]
    return " and ".join(f"{name} is {_shown(step.facts.get(name))}" for name in dict.fromkeys(unmet))


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return "unknown" if value is None else f"{value:g}" if isinstance(value, float) else str(value)
