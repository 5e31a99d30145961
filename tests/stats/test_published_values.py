"""Worked examples from the books credited in tests/data/textbook."""

import pytest
from pytest import approx

import analysis
from analysis import Summary
from tests.helpers import limits, textbook


@pytest.mark.parametrize(
    ("name", "measure", "scenario", "confidence", "expected", "tolerance"),
    [
        ("buffer", "average_in_buffer", "buffer", 0.99, (4.0226, 4.5274), 1e-4),
        ("buffer", "maximum_in_buffer", "buffer", 0.99, (27.4678, 34.4322), 1e-4),
        ("machine", None, "Current Machine", 0.99, (60.277, 65.163), 1e-3),
        ("machine", None, "Current Machine", 0.95, (60.9, 64.5), 0.05),
        ("kitchen", None, "Case 1", 0.90, (0.4357, 0.5393), 1e-4),
        ("kitchen", None, "Case 2", 0.90, (0.1127, 0.2063), 1e-4),
        ("four-designs", None, "One", 0.95, (37.37228, 62.69972), 1e-5),
    ],
)
def test_intervals(name, measure, scenario, confidence, expected, tolerance):
    interval = analysis.mean_interval(textbook(name, measure)[scenario], confidence=confidence)
    assert limits(interval) == approx(expected, abs=tolerance)


def test_relative_precision():
    found = [
        analysis.mean_interval(x, confidence=0.9).relative_precision for x in textbook("kitchen").values()
    ]
    assert found == approx([0.106, 0.293], abs=1e-3)


@pytest.mark.parametrize(
    ("name", "measure", "a", "b", "method", "confidence", "expected"),
    [
        ("machine", None, "Current Machine", "New Machine", "paired", 0.99, (3.6886, 4.7114)),
        ("port-crn", "tanker_wait", "4 berths", "3 berths", "paired", 0.9, (-4.8643, -4.1068)),
        ("port-crn", "berth_group_size", "4 berths", "3 berths", "paired", 0.9, (0.0110, 0.0171)),
        ("port-independent", "tanker_wait", "4 berths", "3 berths", "paired", 0.9, (-5.0170, -3.7745)),
        ("port-independent", "berth_group_size", "4 berths", "3 berths", "paired", 0.9, (-0.0031, 0.0395)),
        ("checkpoint", None, "Design 1", "Design 2", "pooled", 0.95, (0.1042, 1.2102)),
        ("checkpoint", None, "Design 1", "Design 2", "welch", 0.95, (0.0740, 1.2404)),
        ("two-designs", None, "Design 1", "Design 2", "paired", 0.95, (1.8298, 2.6082)),
    ],
)
def test_differences(name, measure, a, b, method, confidence, expected):
    samples = textbook(name, measure)
    result = analysis.compare(samples[a], samples[b], method=method, confidence=confidence)
    assert limits(result) == approx(expected, abs=1e-4)


def test_welch_degrees_are_not_rounded():
    assert analysis.compare(*textbook("checkpoint").values(), method="welch").degrees == approx(
        15.498, abs=1e-3
    )
    a, b = Summary(mean=0, sd=118.9**0.5, n=10), Summary(mean=5.4, sd=244.3**0.5, n=10)
    assert analysis.compare(a, b, method="welch").degrees == approx(16.08, abs=0.005)


def test_intervals_from_summaries():
    assert analysis.mean_interval(Summary(mean=0.4, sd=1.7**0.5, n=10)).half_width == approx(0.933, abs=1e-3)
    pallets = analysis.mean_interval(Summary(mean=64.7723, sd=57.8792, n=30))
    assert limits(pallets) == approx((43.160, 86.385), abs=1e-3)


def test_unadjusted_pair():
    family = analysis.compare_many(textbook("four-designs"), paired=True, adjust="none")
    assert limits(family.intervals["One", "Three"]) == approx((1.86717, 9.50483), abs=1e-5)


def test_screening():
    samples = textbook("four-designs")
    assert analysis.screen(samples, best="min", paired=True).survivors == ("Three",)
    largest = analysis.screen(samples, best="max", paired=True)
    assert largest.survivors == ("One", "Two")
    assert largest.eliminated_by.keys() == {"Three", "Four"}


@pytest.mark.parametrize(
    ("best", "expected"),
    [
        ("max", [-0.8831, 2.4831, -2.4831, 0.7314, -9.9225, 0, -3.1174, 0]),
        ("min", [0, 9.9225, 0, 7.6187, -6.9186, 0, 0, 6.9186]),
    ],
)
def test_robust_mcb(best, expected):
    result = analysis.mcb(textbook("four-designs"), best=best, paired=True)
    assert [x for interval in result.intervals.values() for x in limits(interval)] == approx(
        expected, abs=1e-4
    )


def test_two_stage_size():
    size = analysis.two_stage_size(textbook("four-designs"), indifference=2)
    assert size.total == 45
    assert size.largest_variance == approx(28.49805, abs=1e-5)
    assert set(size.additional.values()) == {35}
