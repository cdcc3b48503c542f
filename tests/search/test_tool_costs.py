import numpy as np
import pytest

import expert
from expert.advice.recommend import Options, run_pipeline
from expert.advice.tool_costs import tool_costs
from expert.files.shop import Shop
from expert.operations.knowledge import load_knowledge


def test_the_estimate_is_never_better_than_enumeration_and_near_it_for_the_best_tool():
    job = expert.Job(material="1045", operation="roughing", start_diameter=60, final_diameter=50, length=50)
    exact = run_pipeline(job, Shop(), Options(search="exhaustive"))
    (stage,) = exact.space.stages
    (costs_min,) = tool_costs(exact.advice.job, load_knowledge(Shop()), exact.screening)
    scores = stage.problem.weight / costs_min[stage.problem.rows]
    assert (scores <= stage.scores[0] + 1e-9).all()
    assert ((scores > 0) == (stage.scores[0] > 0)).all()
    assert scores.max() == pytest.approx(stage.scores.max(), rel=0.05)
    assert np.isinf(np.delete(costs_min, stage.problem.rows)).all()
