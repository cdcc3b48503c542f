from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def inputs():
    """Small made-up files, each of a kind that is easy to misread."""
    return Path(__file__).parent / "inputs"
