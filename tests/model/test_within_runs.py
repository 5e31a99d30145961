"""From a run to a number, against values worked by hand and queueing theory."""

import numpy as np
import pytest
from pytest import approx

import analysis
from analysis import Measure
from analysis.answers.warm_up import warm_up_advice
from analysis.model.ensembles import ensembles
from analysis.stats.traces import Trace, cell_means, reduce, stretch
from benchmarks.processes import queue_length

# 0 for 2, then 4 for 1, then 1 for 5, then 3 for 2.
LEVEL = Trace(np.array([0.0, 4, 1, 3, 3]), np.array([0.0, 2, 3, 8, 10]))


@pytest.mark.parametrize(
    ("operator", "level", "as_state", "as_observations"),
    [
        ("mean", 0, 1.5, 2.2),
        ("minimum", 0, 0, 0),
        ("maximum", 0, 4, 4),
        ("count", 0, 5, 5),
        ("sum", 0, 15, 11),
        ("last", 0, 3, 3),
        ("quantile", 0.5, 1, 3),
        ("share above", 1, 0.3, 0.6),
    ],
)
def test_operators(operator, level, as_state, as_observations):
    assert reduce(stretch(LEVEL, "state"), operator, level) == approx(as_state)
    assert reduce(stretch(LEVEL, "observations"), operator, level) == approx(as_observations)


@pytest.mark.parametrize(
    ("cut", "horizon", "mean"), [(2.5, None, 13 / 7.5), (None, 20, 45 / 20), (2.5, 4, 2), (3, 8, 1)]
)
def test_a_state_holds_across_the_cut_and_up_to_the_horizon(cut, horizon, mean):
    assert reduce(stretch(LEVEL, "state", cut, horizon)) == approx(mean)


def test_a_state_is_split_at_cell_edges():
    assert cell_means(stretch(LEVEL, "state"), np.array([0, 2.5, 5, 10])) == approx([0.8, 1.6, 1.8])


def test_time_averages_of_a_queue_match_theory():
    part = stretch(queue_length(np.random.default_rng(0), 400_000, load=0.5), "state")
    assert reduce(part) == approx(1, abs=0.03)
    assert reduce(part, "share above", 0) == approx(0.5, abs=0.01)
    assert reduce(part, "share above", 2) == approx(0.125, abs=0.01)


def test_a_measure_from_the_difference_of_two_columns(read):
    table = "run,start,end,size\n1,0,3,1\n1,2,9,1\n1,4,10,2\n2,1,2,1\n2,3,9,3\n2,5,6,1\n"
    late = Measure("late", "end", "share above", 5, minus=("start",))
    assert analysis.shape(read(table), derived=(late,)).per_run("late") == approx([2 / 3, 1 / 3])


def test_runs_of_unequal_length_and_empty_cells(read):
    ensemble = ensembles(read("run,time,wait\n1,0,1\n1,1,2\n1,4.5,6\n2,0,3\n2,1.5,4\n"), "wait", 1)["results"]
    assert ensemble.means == approx([2, 3, np.nan, np.nan, 6], nan_ok=True)
    assert ensemble.runs.tolist() == [2, 2, 0, 0, 1]


@pytest.mark.parametrize(("clock", "scale", "offset"), [(24, 1, 0), (1, 1e-4, 0), (1 / 7, 60, 1e8)])
def test_the_suggested_cut_does_not_move_with_the_units_or_an_offset(clock, scale, offset):
    port = analysis.example("port")
    name, series = next(iter(port.series.items()))
    traces = {run: Trace(x.values * scale + offset, x.times * clock) for run, x in series.traces.items()}
    changed = analysis.Experiment(port.runs, series={name: type(series)(series.kind, traces)})
    before, after = ([x.warm_up for x in warm_up_advice(data, name).values()] for data in (port, changed))
    assert min(before) > 0
    assert after == approx([clock * cut for cut in before])
