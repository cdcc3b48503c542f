"""The totals of a batch: the status of its jobs, and the inserts that their first plans wear out."""

import math
from collections import Counter
from dataclasses import dataclass, field
from typing import Any, Literal

from expert.batch.job import Result
from expert.results.trace import Count, Number
from expert.trials.plain_data import PlainData

STATUSES = ("ok", "infeasible", "invalid")
MOST_FAILURES_KEPT = 10


class Wear(PlainData):
    """The edges of one insert that one job uses up, for its whole quantity."""

    code: str
    grade: str
    owned: bool
    edges: Number
    edges_per_insert: Count
    maker: str = ""
    current_grade: str = ""


class JobTotals(PlainData):
    """The parts of one result that the summary needs."""

    status: Literal["ok", "infeasible", "invalid"]
    wear: list[Wear]
    failure: str | None

    @classmethod
    def of(cls, result: Result) -> "JobTotals":
        job, plan = job_and_plan(result)
        wear = [_wear(step, job["quantity"]) for step in plan["steps"]]
        name = f" ({result['name']})" if result["name"] else ""
        failure = f"Job {result['number']}{name}: {problem_text(result)}" if result["problems"] else None
        return cls(status=result["status"], wear=wear, failure=failure)


@dataclass
class InsertDemand:
    """One insert over the whole batch. An edge that one job leaves part worn is taken to serve the next."""

    code: str
    grade: str
    owned: bool
    maker: str
    edges_per_insert: int
    jobs: int = 0
    worn_edges: float = 0.0
    current_grade: str = ""
    """The grade that its maker now sells for the same work, if that is another."""

    @property
    def edges(self) -> int:
        return max(1, math.ceil(round(self.worn_edges, 6)))

    @property
    def inserts(self) -> int:
        return -(-self.edges // max(self.edges_per_insert, 1))


@dataclass
class Summary:
    """Running totals. Their size grows with the catalog, not with the number of jobs."""

    counts: Counter[str] = field(default_factory=Counter)
    first_failures: list[str] = field(default_factory=list)
    _needs: dict[tuple[str, str, bool, str], InsertDemand] = field(default_factory=dict)

    def add(self, tally: JobTotals) -> None:
        self.counts[tally.status] += 1
        if tally.failure and len(self.first_failures) < MOST_FAILURES_KEPT:
            self.first_failures.append(tally.failure)
        used = set()
        for wear in tally.wear:
            key = wear.code, wear.grade, wear.owned, wear.maker
            need = self._needs.setdefault(key, InsertDemand(*key, wear.edges_per_insert))
            need.current_grade = wear.current_grade
            need.worn_edges += wear.edges
            need.jobs += key not in used
            used.add(key)

    @property
    def jobs(self) -> int:
        return self.counts.total()

    @property
    def failed(self) -> int:
        return self.jobs - self.counts["ok"]

    @property
    def needs(self) -> list[InsertDemand]:
        """List inserts to buy before owned ones, and the most used first."""
        return sorted(self._needs.values(), key=lambda need: (need.owned, -need.worn_edges, need.code, need.grade))

    def to_dict(self) -> dict[str, Any]:
        names = ("code", "grade", "owned", "jobs", "edges", "edges_per_insert", "inserts", "maker", "current_grade")
        return {
            "format": 1,
            "jobs": self.jobs,
            **{status: self.counts[status] for status in STATUSES},
            "first_failures": self.first_failures,
            "inserts": [{name: getattr(need, name) for name in names} for need in self.needs],
        }


def job_and_plan(result: Result) -> tuple[dict[str, Any], dict[str, Any]]:
    """A result's job and first plan, which may have no steps. A whole part is given in the same terms."""
    if result.get("kind") != "part":
        return result["job"], next(iter(result["plans"]), {"steps": [], "warnings": []})
    operations = [operation for setup in result["setups"] for operation in setup["operations"]]
    steps = [step for operation in operations for step in operation["steps"]]
    plan = {
        "steps": steps,
        "warnings": list(dict.fromkeys(warning for operation in operations for warning in operation["warnings"])),
        "cut_time_min": round(sum(step["cut_time_min"] for step in steps), 4) or None,
        "cost": result["cost"],
    }
    return {"feature": "part", "material": result["material"]["name"], "quantity": result["quantity"]}, plan


def problem_text(result: Result) -> str:
    """Say why a job has no plan, with its file and line. An invalid job's text already has them."""
    if result["status"] == "invalid":
        return " ".join(problem["text"] for problem in result["problems"])
    causes = " ".join(f"{problem['key']}: {problem['text']}" for problem in result["problems"])
    return f"{result['place']}: {causes}" if causes else ""


def _wear(step: dict[str, Any], quantity: int) -> Wear:
    insert, owned = step["insert"], step["insert"]["owned_as"]
    # The grade of an owned insert may only be the one that lends it speeds.
    code, grade, maker = (owned, "", "") if owned else (insert["code"], insert["grade"] or "", insert["maker"] or "")
    edges = (step["edges_per_part"] or 0) * quantity
    each = insert.get("edges") or 1
    newer = [one["grade"] for one in insert.get("equivalents", ()) if one["basis"] == "current grade" and not owned]
    names = {"code": code, "grade": grade, "maker": maker, "current_grade": "".join(newer[:1])}
    return Wear(**names, owned=bool(owned), edges=edges, edges_per_insert=each)
