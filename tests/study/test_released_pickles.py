"""Experiments as release 6e2a251 pickled them. The file is kept as it was written, for good."""

import pickle

import pytest
from pytest import approx

import analysis
from tests.helpers import ROOT, values_of


@pytest.fixture(scope="module")
def pickled():
    return pickle.loads((ROOT / "tests" / "data" / "studies" / "experiments-1.pickle").read_bytes())


def test_series_keep_their_cut_horizon_and_measures(pickled):
    # The wait is (t + r²) / n, and from the cut at 6 to the horizon at 8 the mean time is 7.
    assert values_of(pickled["worked"], "wait")["Today"] == approx([8, 11, 16, 23])
    assert values_of(pickled["worked"], "late")["lanes=2"] == approx([0, 2 / 3, 1, 1])


def test_a_log_keeps_every_kind_of_derived_measure(pickled):
    data = pickled["logged"]
    assert values_of(data, "early b") == {"desks=1": [1, 2, 3], "desks=2": [0.5, 1, 1.5]}
    assert values_of(data, "cost") == {"desks=1": [16, 22, 28], "desks=2": [25, 30, 35]}
    assert [data.samples(x)["desks=1"].mean() for x in ("each", "median")] == approx([4, 3])


def test_an_open_question_is_still_asked(pickled):
    assert pickled["asked"].questions[0].answers[1].options == {"columns_are": "measures"}


def test_replicated_runs_go_on_from_their_failure_and_seed(pickled):
    (failure,) = pickled["replicated"].failures
    data = analysis.replicate(
        lambda seed, n: {"wait": seed}, {"one": {"n": 1}}, runs=0, onto=pickled["replicated"]
    )
    assert (values_of(data)["one"], data.failures, data.last_round) == ([1, failure.seed, 5], (), 1)
