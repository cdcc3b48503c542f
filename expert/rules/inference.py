"""The result of running the rules on one step of a job: the facts, and each firing with its cause."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from expert.rules.rule import Rule


@dataclass(frozen=True, eq=False)
class Firing:
    """A rule that fired. `known` holds all the step's facts; its sentences are filled in when first asked for."""

    rule: Rule
    known: Mapping[str, Any]

    @property
    def rule_id(self) -> str:
        return self.rule.id

    @property
    def source(self) -> str:
        return self.rule.source

    @property
    def facts(self) -> dict[str, Any]:
        """The facts that caused it."""
        return {name: self.known.get(name) for name in self.rule.reads}

    @cached_property
    def text(self) -> str:
        """Its reason, with this job's figures in this job's units."""
        return self.rule.because.fill(self.known)

    @cached_property
    def warning(self) -> str | None:
        return self.rule.warn.fill(self.known) if self.rule.warn else None

    @property
    def refusal(self) -> tuple[str, str] | None:
        """The job key at fault and why the job cannot be done."""
        return (self.rule.refuse[0], self.rule.refuse[1].fill(self.known)) if self.rule.refuse else None

    def to_dict(self) -> dict[str, Any]:
        effects = self.rule.effects()
        if self.warning:
            effects["warn"] = self.warning
        if self.rule.otherwise:
            effects["otherwise"] = self.rule.otherwise.fill(self.known)
        if refusal := self.refusal:
            effects["refuse"] = {"key": refusal[0], "text": refusal[1]}
        return {"rule": self.rule_id, "text": self.text, "source": self.source, "facts": self.facts, "effects": effects}


@dataclass(frozen=True, eq=False)
class Inference:
    """The facts with all conclusions, the firings in order, and the conclusions that were overruled."""

    facts: Mapping[str, Any]
    firings: tuple[Firing, ...]
    clashes: tuple[dict[str, Any], ...] = ()


def clash(kind: str, winners: list[str], loser: str, text: str) -> dict[str, Any]:
    """Record a clash: the rules that won, the one that lost, and the result."""
    return {"kind": kind, "winners": winners, "loser": loser, "text": text}
