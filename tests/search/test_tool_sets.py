"""The search for a set of tools, on tables whose answers are known."""

from itertools import product

import numpy as np
import pytest

from expert.search.tool_sets import CoverProblem, choose_tools, each_alone, enumerated_tools, greedy_tools

NEVER = np.inf


def test_two_specialists_beat_the_all_rounder_that_a_greedy_choice_starts_with():
    problem = CoverProblem(np.array([[1, 9, 4], [9, 1, 4.0]]), most_tools=2)
    assert (choose_tools(problem).tools, choose_tools(problem).cost) == ((0, 1), 2)
    assert greedy_tools(problem).cost == 5


def test_a_costly_change_keeps_one_tool_in_the_cut():
    costs = np.array([[1, 1.2], [1.5, 1.2]])
    assert choose_tools(CoverProblem(costs, 2, change_costs=np.array([0, 0.1]))).assigned == (0, 1)
    assert choose_tools(CoverProblem(costs, 2, change_costs=np.array([0, 0.5]))).assigned == (1, 1)
    assert each_alone(CoverProblem(costs, 2, 1, np.array([0, 0.5]))).cost == pytest.approx(1 + 1.2 + 0.5 + 2)


def test_a_full_set_leaves_the_fewest_tasks_undone():
    costs = np.array([[0.1, NEVER], [NEVER, 50], [NEVER, 50], [NEVER, NEVER]])
    found = choose_tools(CoverProblem(costs, 1))
    assert (found.assigned, found.cost) == ((-1, 1, 1, -1), 100)


@pytest.mark.parametrize("seed", range(8))
def test_the_search_and_the_enumeration_match_a_trial_of_every_assignment(seed):
    random = np.random.default_rng(seed)
    costs = np.where(random.random((4, 7)) < 0.3, NEVER, random.random((4, 7)))
    costs[:, 0] = 2
    problem = CoverProblem(costs, 3, 0.1, random.random(4) / 4)
    every = (problem.assigned(np.array(tools)) for tools in product(range(7), repeat=4))
    least = min(one.cost for one in every if len(one.tools) <= 3 and -1 not in one.assigned)
    assert choose_tools(problem, seed).cost == pytest.approx(least)
    assert enumerated_tools(problem).cost == pytest.approx(least)
