"""Seeded searches for the least value of a vectorised objective, within bounds and under constraints.

Any feasible point beats any infeasible one. The swarm, the genetic search and the Pareto front are pymoo's.
"""

from collections.abc import Callable
from dataclasses import dataclass
from types import ModuleType
from typing import Any

import numpy as np

from expert.errors import import_extra
from expert.machining.arrays import Floats

# pymoo's operators never land on a bound, where machining optima often lie: they search a wider box, clipped.
_OVERSHOOT = 0.05
_SAMPLE_OVERSHOOT = 0.15
_WORST = 1e30
_FIRST_MESH = 0.1
_FINEST_MESH = 1e-7
_POLL_DIRECTIONS = 24
_SWARM = {"w": 0.6, "c1": 1.5, "c2": 1.5, "adaptive": False, "max_velocity_rate": 0.4}


@dataclass(frozen=True)
class BoxProblem:
    """Bounds, and a function from points [point, variable] to (objective, violation).

    The objective is minimised; for a Pareto front it is [point, objective]. The violation is 0 where every
    constraint holds and grows with the excess. A point with a value that is not finite is infeasible.
    """

    low: Floats
    high: Floats
    evaluate: Callable[[Floats], tuple[Floats, Floats]]

    def point(self, unit: Floats) -> Floats:
        """The real point for one given in the unit box."""
        return np.clip(self.low + unit * (self.high - self.low), self.low, self.high)

    def score(self, unit: Floats) -> tuple[Floats, Floats]:
        """Finite objectives and violations of points in the unit box."""
        objective, violation = self.evaluate(self.point(unit))
        finite = np.isfinite(objective).reshape(len(unit), -1).all(axis=1) & np.isfinite(violation)
        return np.where(np.isfinite(objective), objective, _WORST), np.where(finite, np.maximum(violation, 0), _WORST)


@dataclass(frozen=True)
class Budget:
    """The effort of a search. The objective is called once a generation and once a poll of the mesh."""

    population: int = 30
    generations: int = 60
    mesh_polls: int = 80
    initial_samples: int = 0
    """Points tried in one call before the search; the best of them make half its first population."""


DEFAULT_BUDGET = Budget()


@dataclass(frozen=True)
class Solution:
    """The best point found; the least infeasible one if none is feasible."""

    point: Floats
    objective: float
    violation: float

    @property
    def feasible(self) -> bool:
        return self.violation == 0

    @property
    def rank(self) -> tuple[float, float]:
        """A key by which the better solution is the smaller."""
        return self.violation, self.objective


def particle_swarm(problem: BoxProblem, seed: int = 0, budget: Budget = DEFAULT_BUDGET) -> Solution:
    """A particle swarm, with little inertia so that it settles within a small budget."""
    first = _first_population(problem, budget, seed)
    swarm = _pymoo("algorithms.soo.nonconvex.pso").PSO(budget.population, sampling=first, **_SWARM)
    return _best_of(problem, _evolve(swarm, problem, 1, seed, budget))


def genetic_mesh(problem: BoxProblem, seed: int = 0, budget: Budget = DEFAULT_BUDGET) -> Solution:
    """A genetic search for the right region, then a mesh search for the best point in it."""
    first = _first_population(problem, budget, seed)
    genetic = _pymoo("algorithms.soo.nonconvex.ga").GA(budget.population, sampling=first, eliminate_duplicates=False)
    return mesh_search(problem, _best_of(problem, _evolve(genetic, problem, 1, seed, budget)), seed, budget)


def mesh_search(problem: BoxProblem, start: Solution, seed: int = 0, budget: Budget = DEFAULT_BUDGET) -> Solution:
    """Poll around the best point; double the mesh after a gain and halve it otherwise.

    Each poll tries the axes and fresh directions, as in mesh adaptive direct search. pymoo's pattern search
    polls the axes alone, and stops short on a constraint that runs across them.
    """
    random = np.random.default_rng(seed)
    span = np.where(problem.high > problem.low, problem.high - problem.low, 1.0)
    axes = np.eye(len(span))
    best, mesh = start, _FIRST_MESH
    for _ in range(budget.mesh_polls):
        fresh = random.normal(size=(_POLL_DIRECTIONS * len(span), len(span)))
        directions = np.vstack([axes, fresh / np.linalg.norm(fresh, axis=1, keepdims=True)])
        polled = _best_of(problem, (best.point - problem.low) / span + mesh * np.vstack([directions, -directions]))
        best, mesh = (polled, min(2 * mesh, _FIRST_MESH)) if polled.rank < best.rank else (best, mesh / 2)
        if mesh < _FINEST_MESH:
            break
    return best


def grid_points(variables: int, points: int) -> Floats:
    """An even grid of about this many points over the unit box, corners included."""
    axis = np.linspace(0, 1, max(2, int(points ** (1 / variables) + 1e-9)))
    return np.stack(np.meshgrid(*[axis] * variables, indexing="ij"), axis=-1).reshape(-1, variables)


def dense_grid(problem: BoxProblem, points: int = 20_000) -> Solution:
    """The best point of an even grid: the reference against which the searches are checked."""
    return _best_of(problem, grid_points(len(problem.low), points))


def pareto_front(problem: BoxProblem, objectives: int, seed: int = 0, budget: Budget = DEFAULT_BUDGET) -> Floats:
    """Feasible points that no other beats in every objective, by NSGA-II, in order of the first objective."""
    first = _latin_hypercube(problem, budget.population, seed)
    genetic = _pymoo("algorithms.moo.nsga2").NSGA2(budget.population, sampling=first)
    unit = np.unique(np.clip(_evolve(genetic, problem, objectives, seed, budget), 0, 1), axis=0)
    values, violation = problem.score(unit)
    unit, values = unit[violation == 0], values[violation == 0]
    return problem.point(unit[non_dominated(values)])


def non_dominated(values: Floats) -> list[int]:
    """The rows that no other row beats in every column, without repeats, in order of the first column.

    >>> non_dominated(np.array([[3.0, 1], [1, 3], [3, 3], [1, 3]]))
    [1, 0]
    """
    left = np.lexsort(values.T[::-1])
    if values.shape[1] == 2:
        second = values[left, 1]
        return [int(row) for row in left[second < np.minimum.accumulate(np.r_[np.inf, second[:-1]])]]
    kept, columns = [], values[left].T
    while len(left):
        kept.append(int(left[0]))
        unbeaten = (columns < columns[:, :1]).any(axis=0)
        left, columns = left[unbeaten], columns[:, unbeaten]
    return kept


def _best_of(problem: BoxProblem, unit: Floats) -> Solution:
    objective, violation = problem.score(unit)
    best = np.lexsort((objective, violation))[0]
    return Solution(problem.point(unit[best]), float(objective[best]), float(violation[best]))


def _first_population(problem: BoxProblem, budget: Budget, seed: int) -> Floats:
    population = _latin_hypercube(problem, budget.population, seed)
    if budget.initial_samples:
        # Drawing beyond the bounds and clipping puts samples on the faces and edges of the box too.
        samples = _latin_hypercube(problem, budget.initial_samples, seed)
        samples = np.unique(np.clip(samples * (1 + 2 * _SAMPLE_OVERSHOOT) - _SAMPLE_OVERSHOOT, 0, 1), axis=0)
        best = samples[np.lexsort(problem.score(samples))[: budget.population // 2]]
        population[: len(best)] = best
    return population


def _latin_hypercube(problem: BoxProblem, population: int, seed: int) -> Floats:
    """Draw points so that each variable covers its range evenly, ends included."""
    levels = np.tile(np.linspace(0, 1, population)[:, None], len(problem.low))
    return np.random.default_rng(seed).permuted(levels, axis=0)


def _pymoo(module: str) -> ModuleType:
    # Without its compiled parts pymoo prints a notice on standard output, where our results go.
    import_extra("pymoo.config", "trials").Config.warnings["not_compiled"] = False
    return import_extra(f"pymoo.{module}", "trials")


def _evolve(algorithm: Any, problem: BoxProblem, objectives: int, seed: int, budget: Budget) -> Floats:
    """Run a pymoo algorithm, and return its last population in the unit box."""
    box = _pymoo("core.problem").Problem(
        n_var=len(problem.low), n_obj=objectives, n_ieq_constr=1, xl=-_OVERSHOOT, xu=1 + _OVERSHOOT
    )
    algorithm.setup(box, termination=("n_gen", budget.generations), seed=seed)
    while algorithm.has_next():
        offspring = algorithm.ask()
        if offspring is None:
            break
        objective, violation = problem.score(offspring.get("X"))
        offspring.set("F", objective.reshape(len(offspring), -1), "G", violation[:, None])
        algorithm.tell(infills=offspring)
    return np.asarray(algorithm.pop.get("X"), dtype=float)
