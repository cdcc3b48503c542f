"""A whole part in a kit."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from math import inf

from expert.batch.kit_work import InsertName, Planned, name_of
from expert.files.shop import Shop
from expert.operations.jobs.entries import Entry
from expert.parts.planning import PlannedPart, run_part
from expert.parts.reading import Part


class PartWork:
    """Each of its operations, apart from drilling, is a step that needs an insert."""

    def __init__(self, name: str, part: Part, shop: Shop, seed: int) -> None:
        self.name, self._part, self._shop, self._seed = name, part, shop, seed
        self._free = self._run(())
        advice, owned = self._free.advice, part.entries.get("inserts")
        self.job, self.free = advice.job, _planned(self._free)
        self._as_owned = self._run(owned.value) if owned else self._free
        self.owned: tuple[str, ...] = self._as_owned.advice.job.inserts
        self.problem = advice.problems[0].text if advice.problems else None

    def estimates(self) -> list[dict[InsertName, float]]:
        return list(self._costs(self._free).values())

    def owned_estimates(self) -> list[float]:
        planned = self._as_owned
        costs, operations = self._costs(planned), planned.choice.tasks if planned.choice else ()
        advices = planned.choice.advices if planned.choice else ()
        owned = {
            task.name
            for task, row in zip(operations, advices, strict=True)
            if all(step.insert.owned_as for advice in row for step in advice.plans[0].steps)
        }
        return [min(costs[name].values()) if name in owned & set(costs) else inf for name in self._costs(self._free)]

    def with_kit(self, kit: Collection[InsertName]) -> Planned | None:
        if not self.free or all(name_of(step) in kit for step in self.free.steps):
            return self.free
        # A part takes a tool from the catalog where none of its kind is named, and that is not a plan with the kit.
        planned = _planned(self._run(sorted(name.typed for name in kit)))
        return planned if planned and all(name_of(step) in kit for step in planned.steps) else None

    def with_owned(self, *bought: str) -> Planned | None:
        planned = _planned(self._run([*self.owned, *bought]) if bought else self._as_owned)
        return planned if planned and all(step.insert.owned_as for step in planned.steps) else None

    def _run(self, inserts: Sequence[str]) -> PlannedPart:
        entries = {key: entry for key, entry in self._part.entries.items() if key != "inserts"}
        entries |= {"inserts": Entry(inserts)} if inserts else {}
        return run_part(replace(self._part, entries=entries), self._shop, self._seed)

    def _costs(self, planned: PlannedPart) -> dict[str, dict[InsertName, float]]:
        """By the name of the operation. The search's minutes are priced at the machine's rate."""
        if not (choice := planned.choice):
            return {}
        per_min, costs = self.job.quantity * (self.job.machine_rate or 60) / 60, {}
        for task, advices in zip(choice.tasks, choice.advices, strict=True):
            if any(step.insert.cutting_material != "hss" for one in advices for step in one.plans[0].steps):
                by_cost = sorted(task.costs_min.items(), key=lambda pair: -pair[1])
                costs[task.name] = {InsertName(t.code, t.grade, t.maker): per_min * cost for t, cost in by_cost}
        return costs


def _planned(planned: PlannedPart) -> Planned | None:
    advice = planned.advice
    if advice.cost is None:
        return None
    drills = {tool.station for tool in advice.tools if tool.kind == "drill"}
    operations = (one for setup in advice.setups for one in setup.operations if one.station not in drills)
    steps = (step for one in operations for step in one.steps if step.insert.cutting_material != "hss")
    return Planned(advice.cost * advice.job.quantity, tuple(steps))
