import pytest

from expert.machining.threads.thread import thread_of


@pytest.mark.parametrize(
    ("typed", "major_mm"), [("2.000-40", 50.8), ("6.-65", 152.4), ("2-56", 2.1844), ("2-12", 50.8)]
)
def test_a_thread_s_designation_means_the_same_thread_again(typed, major_mm):
    assert thread_of(thread_of(typed).designation).major_diameter_mm == pytest.approx(major_mm)
