"""Import experta on a current Python, without side effects on the process."""

import collections
import collections.abc
import logging
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def _as_experta_expects() -> Iterator[None]:
    # experta 1.9.4 pins frozendict 1.2, which needs collections.Mapping, gone since Python 3.10.
    missing = "Mapping" not in vars(collections)
    vars(collections).setdefault("Mapping", collections.abc.Mapping)
    # It also calls logging.basicConfig, which would pre-empt the calling program's own; a handler makes that a no-op.
    placeholder = logging.NullHandler()
    logging.root.addHandler(placeholder)
    try:
        yield
    finally:
        logging.root.removeHandler(placeholder)
        if missing:
            del vars(collections)["Mapping"]


with _as_experta_expects():
    from experta import NOT, Fact, InitialFact, KnowledgeEngine, P, Rule
    from experta.abstract import Strategy
    from experta.matchers import ReteMatcher
    from experta.matchers.rete.nodes import ConflictSetNode

# A program that logs at INFO would otherwise get a line for every test of every rule.
logging.getLogger("experta").setLevel(logging.WARNING)

__all__ = ["NOT", "ConflictSetNode", "Fact", "InitialFact", "KnowledgeEngine", "P", "ReteMatcher", "Rule", "Strategy"]
