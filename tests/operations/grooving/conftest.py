import pytest

import expert


@pytest.fixture(scope="session")
def part():
    """Advice on parting off a 30 mm steel bar, with some keys changed."""
    return lambda shop=None, **keys: expert.recommend(
        {"material": "1045", "feature": "parting", "start_diameter": 30, **keys}, top=1, shop=shop
    )


@pytest.fixture(scope="session")
def groove():
    """Advice on a groove in 40 mm steel, with some keys changed."""
    return lambda **keys: expert.recommend(
        {"material": "1045", "feature": "grooving", "start_diameter": 40, **keys}, top=1
    )
