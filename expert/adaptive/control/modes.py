"""The search for the next setting, in each of the controller's modes."""

import numpy as np

from expert.adaptive.control.cut import Cut, Mode, SpeedFeed
from expert.machining.arrays import Floats
from expert.trials.optimisation.desirability import desirability, overall_desirability, squared_deviation
from expert.trials.optimisation.solvers import BoxProblem, Budget, Solution, genetic_mesh, grid_points, particle_swarm

# One or two smooth variables need little, and a decision must be quick.
_BUDGET = Budget(population=12, generations=4, mesh_polls=6)
_PROBE_POINTS_A_SIDE = (1, 81, 21)  # by how many variables are free
_SCALE_POINTS = 25


def warm_up() -> None:
    """Load the searches, so that the first decision is as quick as the others."""
    problem = BoxProblem(np.zeros(2), np.ones(2), lambda points: (points[:, 0], np.zeros(len(points))))
    for search in (particle_swarm, genetic_mesh):
        search(problem, 0, _BUDGET)


def best_setting(mode: Mode, cut: Cut, wear_mm: float, low: SpeedFeed, high: SpeedFeed, seed: int = 0) -> Solution:
    """Find the highest feed by particle swarm, or the best desirability by genetic and then mesh search.

    A coarse grid comes first. It stands if nothing is feasible, or the top feed is, or the search finds no better.
    Sources: Pourmostaghimi and Zadshakoyan 2020; Abellan and co-authors 2008.
    """
    problem = (feed_problem if mode == "feed" else desirability_problem)(cut, wear_mm, low, high)
    count = _PROBE_POINTS_A_SIDE[np.count_nonzero(problem.high > problem.low)]
    axes = (np.unique(np.linspace(*ends, count)) for ends in zip(problem.low, problem.high, strict=True))
    points = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 2)
    objective, violation = problem.evaluate(points)
    best = np.lexsort((objective, violation))[0]
    probed = Solution(points[best], float(objective[best]), float(violation[best]))
    if not probed.feasible or (mode == "feed" and probed.point[1] == high.fn_mm_rev):
        return probed
    search = particle_swarm if mode == "feed" else genetic_mesh
    return min(search(problem, seed, _BUDGET), probed, key=lambda found: found.rank)


def feed_problem(cut: Cut, wear_mm: float, low: SpeedFeed, high: SpeedFeed) -> BoxProblem:
    def evaluate(points: Floats) -> tuple[Floats, Floats]:
        vc, fn = points.T
        next_mm, _, high_um = cut.ahead(vc, fn, wear_mm)
        return -fn, cut.violation(vc, fn, next_mm, high_um)

    return BoxProblem(np.array(low), np.array(high), evaluate)


def desirability_problem(cut: Cut, wear_mm: float, low: SpeedFeed, high: SpeedFeed) -> BoxProblem:
    """Scale removal rate and tool life by their extremes over the allowed settings (Abellan and co-authors 2008)."""
    settings, worst_um = cut.settings, max(cut.ra_target_um, cut.ra_max_um - cut.ra_target_um)
    importances = (settings.removal_importance, settings.finish_importance, settings.life_importance)

    def life_min(vc: Floats, fn: Floats) -> Floats:
        return settings.wear_limit / cut.process.growth.rate_mm_min(vc, fn, cut.step_min(vc, fn), wear_mm)

    window = (np.array(cut.low) + grid_points(2, _SCALE_POINTS) * np.subtract(cut.high, cut.low)).T
    removals, lives = cut.removal_cm3_min(*window), life_min(*window)

    def evaluate(points: Floats) -> tuple[Floats, Floats]:
        vc, fn = points.T
        next_mm, ra_um, high_um = cut.ahead(vc, fn, wear_mm)
        parts = [
            _more_is_better(cut.removal_cm3_min(vc, fn), removals),
            desirability(squared_deviation(ra_um, cut.ra_target_um), worst=worst_um**2, best=0),
            _more_is_better(life_min(vc, fn), lives),
        ]
        return -overall_desirability(parts, importances), cut.violation(vc, fn, next_mm, high_um)

    return BoxProblem(np.array(low), np.array(high), evaluate)


def _more_is_better(values: Floats, possible: Floats) -> Floats:
    """Desirability of a response to maximise. It is 1 if no setting changes the response."""
    if np.ptp(possible) <= 1e-9 * possible.max():
        return np.ones(len(values))
    return desirability(values, worst=possible.min(), best=possible.max())
