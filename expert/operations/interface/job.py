"""What an operation says about its jobs."""

from abc import abstractmethod
from collections.abc import Collection, Mapping
from typing import Any, ClassVar, Protocol

from expert.files.shop import Shop
from expert.jobs.machines import Machine
from expert.jobs.resolved import ResolvedJob
from expert.jobs.values import Ask
from expert.rules.vocabulary import Term, key_term

Values = Mapping[str, Any]
"""A job's keys and their values, in metric. A key that was left out is absent."""


class FeatureJob(ResolvedJob):
    """The resolved job of one feature. An operation adds keys as fields of a frozen dataclass below this one."""

    description: ClassVar[str]
    """Ends the sentence that starts with the feature's name: "enlarges a hole"."""
    aliases: ClassVar[tuple[str, ...]] = ()
    """Other names of the feature, accepted wherever a job is read."""
    shop_words: ClassVar[tuple[str, ...]] = ()
    """Looser words for it, accepted only as an answer in the interview."""

    required: ClassVar[tuple[str, ...]]
    """The keys that every job must give, besides `material`."""
    schema: ClassVar[Mapping[str, Any]] = {}
    """JSON Schema for any key that `check` requires of only some jobs."""
    unused: ClassVar[tuple[str, ...]] = ()
    """Keys that are ignored with a note, as those of other operations are."""

    sizes: ClassVar[tuple[str, ...]]
    """The keys that the interview opens with."""
    gives_sizes: ClassVar[Mapping[str, tuple[str, ...]]] = {}
    """Keys that give some of those sizes, which are then not asked for."""
    asks_finish: ClassVar[bool] = True
    follow_ups: ClassVar[tuple[str, ...]] = ()
    """The operation's keys that the interview asks for when a rule depends on them."""
    questions: ClassVar[Mapping[str, Ask]] = {}
    """Wording that replaces a key's own."""

    @classmethod
    @abstractmethod
    def check(cls, values: Values, units: str) -> None:
        """Raise `InputError` for sizes that contradict each other. Every required key is present."""

    @classmethod
    def sizes_needed(cls, keys: Collection[str]) -> tuple[str, ...]:
        """The `sizes` that none of these keys gives."""
        given = {size for key, sizes in cls.gives_sizes.items() if key in keys for size in sizes}
        return tuple(size for size in cls.sizes if size not in given)

    @classmethod
    def check_so_far(cls, values: Values, units: str) -> None:
        """Check the answers of an unfinished interview, as far as they go."""
        if values.keys() >= set(cls.sizes):
            cls.check(values, units)

    @classmethod
    @abstractmethod
    def defaults(cls, values: Values, machine: Machine, shop: Shop) -> dict[str, Any]:
        """Values for keys that a job may leave out; a stated value wins. `values["material"]` is a `Material`."""

    @classmethod
    @abstractmethod
    def sample_size(cls, key: str, values: Values, units: str) -> str:
        """The answer that the interview offers for one of `sizes`, with its unit."""

    def default_notes(self) -> list[str]:
        """A sentence for each default that the user should check."""
        return []


def own_facts(job_class: type[FeatureJob]) -> dict[str, Term]:
    """The rule facts that a class adds: one for each of its own keys, and its computed ones."""
    return {key: key_term(spec) for key, spec in job_class.own_keys().items()} | dict(job_class.computed_facts)


class JobModule(Protocol):
    """An operation's `job.py`. It must be quick to import (no NumPy), since `--help` lists every key."""

    JOB_CLASSES: Mapping[str, type[FeatureJob]]
    """The class of each feature that the registry lists."""
    FACTS: Mapping[str, Term]
    """The operation's own rule facts, from `own_facts`."""
