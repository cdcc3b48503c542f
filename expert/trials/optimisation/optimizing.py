"""Search a study for its best settings, and check the search against a dense grid."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np

from expert.errors import InputError, did_you_mean
from expert.machining.arrays import Floats, Ints, Mask
from expert.trials.models.model import Model
from expert.trials.optimisation import solvers
from expert.trials.optimisation.optimum import GridCheck, Optimum, Point, compared_points, describe
from expert.trials.optimisation.responses import Responses
from expert.trials.optimisation.solvers import BoxProblem, Budget, Solution
from expert.trials.optimisation.study import Study, Value

SOLVERS = {"swarm": solvers.particle_swarm, "genetic-mesh": solvers.genetic_mesh}
MAX_COMBINATIONS = 60
GRID_POINTS = 10_000
_BUDGET = Budget(population=24, generations=30, initial_samples=1000)
_FRONT_BUDGET = Budget(population=40, generations=50)
_FRONT_POINTS = 20
# A solver agrees with the grid unless the grid beats it by more than this, in per cent.
_AGREEMENT_PCT = 0.1
_FRONT_AGREEMENT_PCT = 1.0


class _Search:
    """The search over the free numbers, at one choice of the free categories."""

    def __init__(self, study: Study, levels: dict[str, Value]) -> None:
        self.study, self.levels = study, levels
        self.numbers = [factor for factor in study.free if not factor.levels]
        # The solvers need at least one variable, so a dummy is added if no number is free.
        ends = np.array([(factor.low, factor.high) for factor in self.numbers] or [(0.0, 0.0)])
        self.problem = BoxProblem(ends[:, 0], ends[:, 1], self._evaluate)
        self.grid = solvers.grid_points(len(ends), GRID_POINTS if self.numbers else 2)

    def point(self, values: Floats, label: str = "") -> Point:
        numbers = {factor.name: float(value) for factor, value in zip(self.numbers, values, strict=False)}
        return describe(self.study, {**self.levels, **numbers}, label)

    def _evaluate(self, points: Floats) -> tuple[Floats, Floats]:
        numbers = {factor.name: column for factor, column in zip(self.numbers, points.T, strict=False)}
        responses = Responses(self.study, {**self.levels, **numbers}, (len(points),))
        with np.errstate(all="ignore"):
            return responses.objective(), responses.violation()


def optimize(study: Study, solver: str | None = None, seed: int = 0) -> Optimum:
    """The best settings for a study's goal. If no setting meets its limits, the nearest, as `infeasible`."""
    file, solver = study.file, solver or study.file.solver
    if solver not in SOLVERS:
        raise InputError(f"expected {' or '.join(SOLVERS)}, got {solver!r}.{did_you_mean(solver, SOLVERS)}", "solver")
    compared = compared_points(study)
    swept = next((name for name in file.sweep if name not in study.overridden), None)
    if file.pareto:
        points, checks = _front(study, seed)
    else:
        cases = [(text, study.with_value(swept, text)) for text in file.sweep[swept]] if swept else [("", study)]
        results = [_best(case, label, solver, seed) for label, case in cases]
        points, checks = [point for point, _ in results], [check for _, check in results]
    return Optimum(
        name=file.name,
        goal=_goal(study),
        solver="nsga-ii" if file.pareto else solver,
        status="ok" if any(_is_usable(study, point) for point in points) else "infeasible",
        points=points,
        checks=checks,
        compared=compared,
        units=_units(study),
        objectives=list(file.pareto or ()),
        swept=swept,
    )


def _searches(study: Study) -> Iterator[_Search]:
    categories = {factor.name: factor.levels for factor in study.free if factor.levels}
    if (count := math.prod(map(len, categories.values()))) > MAX_COMBINATIONS:
        raise InputError(f"the categories combine in {count} ways, above the limit of {MAX_COMBINATIONS}", "fixed")
    for levels in product(*categories.values()):
        yield _Search(study, dict(zip(categories, levels, strict=True)))


def _best(study: Study, label: str, solver: str, seed: int) -> tuple[Point, GridCheck]:
    searches = list(_searches(study))
    found = [(SOLVERS[solver](search.problem, seed, _BUDGET), search) for search in searches]
    gridded = [(solvers.dense_grid(search.problem, len(search.grid)), search) for search in searches]
    (best, search), (grid_best, grid_search) = (min(pairs, key=lambda pair: pair[0].rank) for pairs in (found, gridded))
    check = _check(best, grid_best, sum(len(search.grid) for search in searches))
    if grid_best.rank < best.rank:
        best, search = solvers.mesh_search(grid_search.problem, grid_best, seed), grid_search
    return search.point(best.point, label), check


def _check(found: Solution, grid: Solution, points: int) -> GridCheck:
    if not (found.feasible and grid.feasible):
        return GridCheck(points, None, found.feasible or not grid.feasible)
    lead_pct = 100 * (grid.objective - found.objective) / (max(abs(grid.objective), abs(found.objective)) or 1)
    return GridCheck(points, lead_pct, lead_pct >= -_AGREEMENT_PCT)


def _front(study: Study, seed: int) -> tuple[list[Point], list[GridCheck]]:
    """The front of NSGA-II's points and the grid's together, thinned to an even spread."""
    entries: list[tuple[_Search, Floats]] = []
    values, evolved, grid_size = [], [], 0
    nearest: list[tuple[float, Floats, _Search]] = []
    for search in _searches(study):
        problem, grid_size = search.problem, grid_size + len(search.grid)
        found = solvers.pareto_front(problem, len(study.file.pareto or ()), seed, _FRONT_BUDGET)
        span = np.where(problem.high > problem.low, problem.high - problem.low, 1)
        unit = np.vstack([(found - problem.low) / span, search.grid])
        objectives, violations = problem.score(unit)
        points = np.vstack([found, problem.point(search.grid)])
        nearest.append((float(violations.min()), points[violations.argmin()], search))
        entries += [(search, point) for point in points[violations == 0]]
        values.append(objectives[violations == 0])
        evolved.append((np.arange(len(unit)) < len(found))[violations == 0])
    if not entries:
        _, point, search = min(nearest, key=lambda entry: entry[0])
        return [search.point(point)], [GridCheck(grid_size, None, True)]
    scores, by_solver = np.vstack(values), np.concatenate(evolved)
    rows = np.array(solvers.non_dominated(scores))
    kept = rows[_evenly_spaced(scores[rows], _FRONT_POINTS)]
    return [entries[row][0].point(entries[row][1]) for row in kept], [_front_check(scores, by_solver, rows, grid_size)]


def _front_check(scores: Floats, by_solver: Mask, front: Ints, points: int) -> GridCheck:
    """The most by which a point of the grid beats a point of the solver's in every response."""
    if not by_solver.any():
        return GridCheck(points, None, False)
    ours = scores[by_solver][solvers.non_dominated(scores[by_solver])]
    sizes = np.maximum(np.abs(scores[front]).max(axis=0), 1e-300)
    beaten_pct = 100 * float(((ours[:, None] - scores[front]) / sizes).min(axis=2).max())
    return GridCheck(points, -max(beaten_pct, 0.0), beaten_pct <= _FRONT_AGREEMENT_PCT)


def _evenly_spaced(scores: Floats, most: int) -> list[int]:
    """Pick the best row for each response, then repeatedly the row farthest from those picked."""
    scaled = scores / np.where(np.ptp(scores, axis=0) > 0, np.ptp(scores, axis=0), 1)
    taken = set(scores.argmin(axis=0).tolist())
    while len(taken) < min(most, len(scores)):
        distances = np.linalg.norm(scaled[:, None] - scaled[sorted(taken)], axis=2).min(axis=1)
        if distances.max() < 1 / most / 2:
            break
        taken.add(int(distances.argmax()))
    return sorted(taken)


def _is_usable(study: Study, point: Point) -> bool:
    file = study.file
    wanted = file.pareto or file.desirability or [str(file.minimize or file.maximize)]
    return not point.broken and all(point.responses[name] is not None for name in wanted) and point.desirability != 0


def _goal(study: Study) -> str:
    file = study.file
    if file.pareto:
        return f"Pareto front of {' and '.join(file.pareto)}"
    if file.desirability:
        return "Highest desirability"
    return f"Least {file.minimize}" if file.minimize else f"Most {file.maximize}"


def _units(study: Study) -> dict[str, str]:
    models = {name: source for name, source in study.sources.items() if isinstance(source, Model)}
    units = {factor.name: factor.unit for factor in study.factors}
    units |= {name: model.response.unit for name, model in models.items()}
    units |= {name: "min" for name in ("tool_life", "time") if name in study.responses and name not in study.sources}
    return {name: unit for name, unit in units.items() if unit and unit not in name}
