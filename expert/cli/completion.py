"""Shell completion of the values of flags and arguments. Knowledge is loaded only when Tab is pressed."""

import os
import re
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple

from expert.errors import InputError
from expert.files.shop import Shop, open_shop

COMPLETING = "_EXPERT_COMPLETE"


class _Item(NamedTuple):
    """All that typer reads of a completion. Its own class has no public name."""

    value: str
    type: str = "plain"
    help: str | None = None


def words_being_completed() -> list[str]:
    """When a shell asks for completions: the words that follow the program's name."""
    line = os.environ.get("COMP_WORDS") or os.environ.get("_TYPER_COMPLETE_ARGS", "")
    return line.split()[1:] if os.environ.get(COMPLETING) else []


def choices_of(parameter: Any) -> list[str]:
    """The values of a parameter whose type lists them."""
    described = getattr(parameter, "type_descriptor", None) or parameter.type
    return [str(getattr(choice, "value", choice)) for choice in getattr(described, "choices", None) or ()]


def offer_values(command: Any) -> None:
    """Let Tab complete each parameter that names something known, or whose metavar or help lists its values."""
    for parameter in command.params:
        source = _BY_COMMAND.get((command.name, parameter.name)) or _BY_NAME.get(parameter.name)
        listed = re.fullmatch(r"[a-z-]+(\|[a-z-]+)+", parameter.metavar or "") or re.fullmatch(
            r"[\w-]+(, [\w-]+)* or [\w-]+\.", parameter.help or ""
        )
        if source:
            parameter.shell_complete = partial(_known, source, parameter.name)
        elif listed:
            parameter.shell_complete = partial(_starting, re.split(r"\||, | or ", listed[0].rstrip(".")))


def _known(source: Callable[[Shop], Iterable[str]], name: str, context: Any, typed: str) -> list[_Item]:
    if isinstance(words := context.params.get(name), list | tuple) and words:
        return []  # Of several words only the first is the name; a file may follow.
    try:
        names = source(open_shop(context.params.get("shop")))
    except InputError:
        return []  # The command itself will say what is wrong with the shop.
    # A shell would split a name at a space and fail on a bracket, and names are read without regard to spacing.
    joined = (one.replace(" ", "-") for one in names)
    return _starting((word for word in joined if re.fullmatch(r"[\w.,+/-]+", word)), context, typed)


def _starting(names: Iterable[str], _context: Any, typed: str) -> list[_Item]:
    return [_Item(name) for name in dict.fromkeys(names) if name.lower().startswith(typed.lower())]


def _materials(shop: Shop) -> Iterable[str]:
    from expert.materials.lookup import material_names

    return material_names(shop)


def _machines(shop: Shop) -> Iterable[str]:
    from expert.jobs.machines import load_machines

    return load_machines(shop)


def _objectives(shop: Shop) -> Iterable[str]:
    from expert.operations.objectives import objective_names

    return objective_names(shop)


def _inserts(shop: Shop) -> Iterable[str]:
    from expert.catalog.loading import load_catalog

    return sorted(str(code).replace(" ", "") for code in load_catalog(shop).tables["inserts"]["code"])


def _rules(shop: Shop) -> Iterable[str]:
    from expert.operations.rulebooks import advice_rules

    return sorted(rule.id for rule in advice_rules(shop).rules)


def _symptoms(shop: Shop) -> Iterable[str]:
    from expert.rules.troubleshooting_rules import load_symptoms

    return load_symptoms(shop)


_BY_NAME = {"material": _materials, "machine": _machines, "objective": _objectives, "rule_id": _rules} | dict.fromkeys(
    ("insert", "inserts", "why_not", "code"), _inserts
)
_BY_COMMAND = {("material", "name"): _materials, ("troubleshoot", "words"): _symptoms}
