"""The regression on simulated readings, against hand calculations and invariants."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from expert.trials.observations.regression import Regression, prior_only, terms
from expert.trials.observations.settings import Prior

PRIOR = Prior(level=0.8, speed=1.5, feed=0.3, depth=0.3, noise=0.2)
ONE = np.zeros(1, int)


def at(*speeds):
    return terms(np.array(speeds, float), np.ones(len(speeds)), np.ones(len(speeds)))


def learnt(speeds, ratios, likeness=1.0, most_slope=np.inf):
    count = len(ratios)
    regression = Regression(at(*speeds), np.log(ratios), np.ones((count, count)), PRIOR, 2.5)
    return regression.posterior(np.full((1, count), likeness), most_slope)


def factor(posterior, speed=1):
    return float(np.exp(posterior.shift(ONE, at(speed))[0]))


def test_one_reading_is_shrunk_by_its_share_of_the_variance():
    assert factor(learnt([1], [0.5])) == pytest.approx(0.5 ** (0.64 / 0.68))
    assert factor(learnt([1], [0.5], likeness=0.5)) == pytest.approx(0.5 ** (0.32 / 0.68))
    assert factor(learnt([1], [0.5], likeness=0)) == 1


def test_three_readings_give_the_slope_where_a_ratio_could_not():
    speeds = np.array([0.6, 1, 1.5])
    assert factor(learnt(speeds, speeds**2.5), 0.75) == pytest.approx(0.75**2.5, rel=0.05)


def test_a_slope_is_held_at_its_bound_and_the_level_follows():
    speeds = np.array([1.3, 1.5, 1.7] * 3)
    posterior = learnt(speeds, (speeds / 1.5) ** 6 * 3, most_slope=3.5)
    assert posterior.weights[0, 1] == pytest.approx(3.5)
    assert factor(posterior, 1.5) == pytest.approx(3, rel=0.1)


@given(st.floats(8, 1e4), st.booleans())
def test_a_wild_reading_moves_three_that_agree_by_little(times, up):
    wild = 0.5 * (times if up else 1 / times)
    assert factor(learnt([1] * 4, [0.5, 0.52, 0.48, wild])) == pytest.approx(0.5, rel=0.2)


@given(st.floats(-7, 7).filter(lambda log: abs(log) > 0.01))
def test_a_lone_reading_draws_the_forecast_towards_it_but_only_so_far(log):
    assert 0 < np.log(factor(learnt([1], [np.exp(log)]))) / log < 1
    assert abs(np.log(factor(learnt([1], [np.exp(log)])))) <= 2.5 * PRIOR.level


def test_ranges_narrow_near_the_readings_and_hold_nine_in_ten():
    random, held = np.random.default_rng(0), []
    for _ in range(400):
        speeds = np.exp(random.uniform(-0.5, 0.3, 4))
        logs = at(*speeds) @ random.normal(0, PRIOR[:-1]) + random.normal(0, PRIOR.noise, 4)
        posterior, new = learnt(speeds[:3], np.exp(logs[:3])), at(speeds[3])
        held.append(abs(logs[3] - posterior.shift(ONE, new)[0]) <= posterior.half_width(ONE, new)[0])
    assert 0.87 <= np.mean(held) <= 0.97
    near, far = (learnt([1], [1]).half_width(ONE, at(speed))[0] for speed in (1, 2))
    assert near < prior_only(PRIOR).half_width(ONE, at(1))[0] / 2 < far
