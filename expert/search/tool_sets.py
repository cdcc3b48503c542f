"""Choose a set of tools that covers a table of costs, with a row for each task and a column for each tool."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, islice

import numpy as np

from expert.machining.arrays import Floats, Ints
from expert.search.generations import run_generations

_POPULATION, _GENERATIONS, _TOURNAMENT = 60, 40, 3
_SETS_AT_ONCE = 2000


@dataclass(frozen=True)
class ToolSet:
    """The chosen columns, and the one that does each task: -1 where none of them can."""

    tools: tuple[int, ...]
    assigned: tuple[int, ...]
    cost: float
    """Of the tasks that are done, the tool changes and the tools held."""
    history: tuple[float, ...] = ()
    """The least cost in each generation."""


@dataclass(frozen=True, eq=False)
class CoverProblem:
    """`costs` is infinite where a tool cannot do a task. A set that leaves fewer tasks undone always wins."""

    costs: Floats
    most_tools: int
    holding_cost: float = 0
    """For each tool in the set."""
    change_costs: Floats | None = None
    """For each task, the cost of doing it with another tool than the task before."""

    @cached_property
    def useful(self) -> Ints:
        """The columns left when each tool is dropped that another one matches or beats in every task."""
        kept: list[int] = []
        for tool in np.argsort(self._finite.sum(axis=0), kind="stable").tolist():
            if not (self._finite[:, kept] <= self._finite[:, [tool]]).all(axis=0).any():
                kept.append(tool)
        return np.array(kept, dtype=np.intp)

    @property
    def size(self) -> int:
        """The most tools that a set can use."""
        return min(self.most_tools, len(self.costs), len(self.useful))

    def totals(self, sets: Ints) -> Floats:
        """The cost of each row of tools. A tool may stand in a row more than once."""
        held = 1 + np.count_nonzero(np.diff(np.sort(sets, axis=1), axis=1), axis=1)
        done = (
            self._finite[:, sets].min(axis=2).sum(axis=0)
            if self.change_costs is None
            else self._so_far(sets)[-1].min(1)
        )
        return np.asarray(done + held * self.holding_cost)

    def tool_set(self, tools: Ints) -> ToolSet:
        """Give each task to one of these tools, at the least cost."""
        tools = np.unique(tools)
        so_far, slots = self._so_far(tools[np.newaxis])[:, 0], list[int]()
        for row in reversed(range(len(self.costs))):
            change = (np.arange(len(tools)) != slots[-1]) * self._changes[row + 1] if slots else 0
            slots.append(int((so_far[row] + change).argmin()))
        return self.assigned(tools[slots[::-1]])

    def assigned(self, tools: Ints) -> ToolSet:
        """The set in which each task has the tool given for it."""
        each = self.costs[np.arange(len(tools)), tools]
        done = np.isfinite(each)
        used = np.unique(tools[done])
        cost = each[done].sum() + self._changes[1:][np.diff(tools) != 0].sum() + len(used) * self.holding_cost
        return ToolSet(tuple(used.tolist()), tuple(np.where(done, tools, -1).tolist()), float(cost))

    def _so_far(self, sets: Ints) -> Floats:
        """By task, set and tool: the least cost of all tasks up to this one, if that tool does it."""
        so_far = self._finite[:, sets]
        for row in range(1, len(so_far)):
            so_far[row] += np.minimum(so_far[row - 1], so_far[row - 1].min(axis=1, keepdims=True) + self._changes[row])
        return so_far

    @cached_property
    def _changes(self) -> Floats:
        return np.zeros(len(self.costs)) if self.change_costs is None else self.change_costs

    @cached_property
    def _finite(self) -> Floats:
        possible = np.isfinite(self.costs)
        worst = np.where(possible, self.costs, 0).max(axis=1, initial=0).sum()
        return np.where(possible, self.costs, 1 + worst + self._changes.sum() + len(self.costs) * self.holding_cost)


def choose_tools(problem: CoverProblem, seed: int = 0) -> ToolSet:
    """The best set that a genetic search finds. A chromosome is a list of tools, and a repeat leaves a place free."""
    if not problem.size:
        return ToolSet((), (-1,) * len(problem.costs), 0)
    random, useful, size = np.random.default_rng(seed), problem.useful, problem.size
    ranked = useful[np.argsort(problem.costs[:, useful], axis=1, kind="stable")]
    able = np.maximum(np.isfinite(problem.costs[:, useful]).sum(axis=1), 1)

    def drawn(*shape: int) -> Ints:
        """Tools for tasks picked at random, the better ones more often."""
        tasks = random.integers(len(ranked), size=shape)
        return np.asarray(ranked[tasks, (random.random(shape) ** 2 * able[tasks]).astype(np.intp)])

    def select(population: Floats, fitness: Floats) -> Floats:
        rivals = random.integers(len(population), size=(len(population), _TOURNAMENT))
        winners = rivals[np.arange(len(rivals)), fitness[rivals].argmax(axis=1)]
        return np.asarray(population[[int(fitness.argmax()), *winners]])

    def cross(parents: Floats, count: int) -> Floats:
        first, second = parents[random.integers(len(parents), size=(2, count))]
        return np.asarray(np.where(random.random(first.shape) < 0.5, first, second))

    def mutate(children: Floats) -> Floats:
        rows = np.arange(len(children))
        slots, others = random.integers(size, size=(2, len(children)))
        lost = children[rows, slots]
        new = np.where(random.random(len(rows)) < 0.25, children[rows, others], drawn(len(rows)))
        # Half of the time every copy of the tool goes, or a repeated tool could never leave the set.
        children = np.where((children == lost[:, None]) & (random.random((len(rows), 1)) < 0.5), new[:, None], children)
        children[rows, slots] = new
        return np.asarray(children)

    best, history = run_generations(
        drawn(_POPULATION, size).astype(float),
        _GENERATIONS,
        fitness=lambda population: -problem.totals(population.astype(np.intp)),
        select=select,
        cross=cross,
        mutate=mutate,
    )
    found = problem.tool_set(_refined(problem, best.astype(np.intp)))
    return replace(found, history=tuple(-fitness for fitness in history))


def each_alone(problem: CoverProblem) -> ToolSet:
    """Each task with its own best tool, however many that makes."""
    return problem.assigned(problem.costs.argmin(axis=1))


def greedy_tools(problem: CoverProblem) -> ToolSet:
    """Add the tool that saves the most, until none saves anything or the set is full."""
    chosen, least = np.zeros(0, np.intp), math.inf
    while len(chosen) < problem.size:
        sets = np.column_stack([np.tile(chosen, (len(problem.useful), 1)), problem.useful])
        if (totals := problem.totals(sets)).min() >= least:
            break
        chosen, least = sets[totals.argmin()], totals.min()
    return problem.tool_set(chosen)


def enumerated_tools(problem: CoverProblem, most_sets: int = 1_000_000) -> ToolSet | None:
    """The best of all sets, or None if there are more than `most_sets`."""
    sizes, best = range(1, problem.size + 1), list[tuple[float, list[int]]]()
    if sum(math.comb(len(problem.useful), size) for size in sizes) > most_sets:
        return None
    for size in sizes:
        every = combinations(problem.useful.tolist(), size)
        while len(sets := np.array([*islice(every, _SETS_AT_ONCE)])):
            totals = problem.totals(sets)
            best.append((totals.min(), sets[totals.argmin()].tolist()))
    return problem.tool_set(np.array(min(best)[1]))


def _refined(problem: CoverProblem, tools: Ints) -> Ints:
    """Swap, add or drop one tool at a time, while that lowers the cost."""
    least, useful = problem.totals(tools[np.newaxis])[0], problem.useful
    while True:
        held = np.unique(tools)
        base = np.append(held, held[:1])[: problem.size]
        changed = (base == tool for tool in held)
        places = [*changed, *([np.arange(len(base)) == len(held)] if len(base) > len(held) else [])]
        options = [np.where(place, useful[:, np.newaxis], base) for place in places]
        sets, totals = np.concatenate(options), np.concatenate([problem.totals(one) for one in options])
        if totals.min() >= least * (1 - 1e-12):
            return tools
        tools, least = sets[totals.argmin()], totals.min()
