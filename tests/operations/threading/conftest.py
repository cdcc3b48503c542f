import pytest

import expert


@pytest.fixture(scope="session")
def cut():
    """Advice on an M20 thread in steel, with some keys changed."""
    return lambda thread="M20", shop=None, **keys: expert.recommend(
        {"material": "1045", "feature": "threading", "thread": thread, "length": 25, **keys}, top=1, shop=shop
    )
