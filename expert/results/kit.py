"""The inserts to stock for a batch of jobs. Costs are for each job's whole quantity."""

from dataclasses import dataclass
from typing import Any

from expert.results.advice import plain

FORMAT = 1


@dataclass(frozen=True)
class KitInsert:
    """`jobs` names the jobs that use it, and `uses` says for what, the most common first."""

    code: str
    grade: str | None
    maker: str | None
    jobs: tuple[str, ...]
    uses: tuple[str, ...]
    current_grade: str | None = None
    """The grade that its maker now sells for the same work, if that is another."""


@dataclass(frozen=True)
class Purchase:
    """What one more insert saves on the jobs that the inserts owned can do, and the jobs that they cannot."""

    code: str
    grade: str | None
    maker: str | None
    saves: float
    new_jobs: tuple[str, ...]
    current_grade: str | None = None


@dataclass(frozen=True)
class KitSize:
    """An estimate for a kit of one size: the share by which it costs more than a free choice, on the jobs it can do."""

    tools: int
    extra_cost: float
    unplanned: int


@dataclass(frozen=True, kw_only=True)
class Kit:
    """Both costs leave out the `unplanned` jobs. `problems` says why each of those has no plan."""

    inserts: tuple[KitInsert, ...]
    cost: float
    cost_unrestricted: float
    jobs: int
    unplanned: tuple[str, ...]
    problems: tuple[str, ...]
    buy_next: Purchase | None
    curve: tuple[KitSize, ...]
    units: str

    def to_dict(self) -> dict[str, Any]:
        return {"format": FORMAT, "kind": "kit", **plain(self)}
