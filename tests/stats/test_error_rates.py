"""A quick part of benchmarks/error_rates.py."""

import pytest

from benchmarks.error_rates import floor, measure
from benchmarks.selection_trials import Setup


@pytest.mark.parametrize(
    "setup",
    [Setup(False, False, False, 5, 2), Setup(True, False, False, 10, 5), Setup(False, True, False, 10, 5)],
)
def test_within_its_assumptions_each_method_keeps_its_level(setup):
    assert [
        row["method"] for row in measure(setup, 300) if row["assumed"] and row["right"] < floor(300)
    ] == []


def test_the_measurement_can_find_a_shortfall():
    hsu = next(row for row in measure(Setup(False, True, False, 10, 10), 300) if row["method"] == "MCB, Hsu")
    assert hsu["right"] < floor(300) < hsu["warned"]
