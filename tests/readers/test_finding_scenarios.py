"""Tables in which scenarios could be pooled, or split, by mistake."""

import pytest
from pytest import approx

import analysis
from analysis import InputError
from tests.helpers import values_of


def table(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)]) + "\n"


@pytest.fixture
def load(write):
    return lambda header, rows, **options: analysis.read(write(table(header, rows), "out.csv"), **options)


def sizes(experiment):
    return {name: len(values) for name, values in values_of(experiment, "wait").items()}


def test_runs_numbered_across_scenarios_and_written_as_they_finish(load):
    rows = [(run, 1 + run // 4, run + 0.5) for run in (5, 0, 3, 6, 1, 4, 7, 2)]
    assert values_of(load("run,servers,wait", rows)) == {
        "servers=1": [0.5, 1.5, 2.5, 3.5],
        "servers=2": [4.5, 5.5, 6.5, 7.5],
    }


def test_a_design_that_lost_a_run(load):
    rows = [(run, 1 + run // 8, run + 0.5) for run in range(16) if run != 2]
    assert sizes(load("run,servers,wait", rows)) == {"servers=1": 7, "servers=2": 8}


def test_a_factor_beside_a_named_scenario(load):
    rows = [("AB"[run // 8], 1 + run // 4 % 2, run + 0.5) for run in range(16)]
    assert values_of(load("policy,servers,wait", rows))["B, servers=1"] == [8.5, 9.5, 10.5, 11.5]


def test_an_outcome_of_true_or_false_is_a_measure(load):
    rows = [(run, run in (1, 4, 6), run + 0.5) for run in range(10)]
    assert values_of(load("run,stockout,wait", rows), "stockout") == {"out": [0, 1, 0, 0, 1, 0, 1, 0, 0, 0]}


def test_an_outcome_in_words_does_not_split_a_design(load):
    rows = [(run, 1 + run // 5, "late" if run in (1, 3, 7) else "ok", run + 0.5) for run in range(10)]
    assert sizes(load("run,servers,outcome,wait", rows)) == {"servers=1": 5, "servers=2": 5}


def test_a_possible_setting_is_asked_about(load):
    rows = [(servers, row + 0.5) for row, servers in enumerate((4, 2, 2, 8, 4, 8, 8, 2, 4))]
    (asked,) = load("servers,wait", rows).questions
    answered = [load("servers,wait", rows, **answer.options) for answer in asked.answers]
    assert [(len(x.scenarios), x.questions) for x in answered] == [(1, ()), (3, ())]


def test_the_number_of_runs_is_not_the_replication(load):
    assert values_of(load("n_rep,run,wait", [(3, 1, 2.5), (3, 2, 4.5), (3, 3, 1.5)]), "wait") == {
        "out": [2.5, 4.5, 1.5]
    }


def test_experiments_that_count_the_runs_of_each_setting(load):
    rows = [(1 + row // 4, row % 4, row + 0.5) for row in range(8)]
    assert sizes(load("servers,experiment,wait", rows)) == {"servers=1": 4, "servers=2": 4}


def test_a_result_called_time_that_falls_with_a_factor(load):
    rows = [(servers, run, 12 / servers + run / 4) for servers in (1, 2, 3) for run in (1, 2, 3)]
    assert values_of(load("servers,run,time", rows))["servers=2"] == [6.25, 6.5, 6.75]


def test_a_setting_read_as_the_clock_is_warned_of(load):
    rows = [(period, run, period + run / 4) for period in (7, 14, 28) for run in (1, 2, 3)]
    assert "read as the clock" in load("period,run,wait", rows).warnings[0]


def test_a_log_in_order_of_departure(load):
    arrivals = {1: (1, 3, 2, 4, 6, 5), 2: (2, 1, 3, 4, 5, 6), 3: (1, 2, 3, 4, 5, 6)}
    rows = [
        (servers, run, arrival + run / 8 + servers / 64, servers * 10 + arrival)
        for servers in (1, 2)
        for run in (1, 2, 3)
        for arrival in arrivals[(run + servers) % 3 + 1]
    ]
    assert values_of(load("servers,run,arrival_time,wait", rows)) == {
        "servers=1": [13.5] * 3,
        "servers=2": [23.5] * 3,
    }


def test_a_log_whose_runs_are_numbered_across_scenarios(load):
    rows = [(1 + run // 4, run, run + wait) for run in range(8) for wait in (0.25, 0.5, 0.75)]
    assert values_of(load("servers,run,wait", rows))["servers=2"] == [4.5, 5.5, 6.5, 7.5]


def test_customers_are_not_replications(write):
    files = [
        write(table("customer,wait", [(x, run + x) for x in range(20)]), f"run{run}.csv") for run in (1, 2)
    ]
    assert list(values_of(analysis.read(files)).values()) == [[10.5, 11.5]]


def test_a_setting_that_is_constant_in_each_file(write):
    files = [
        write(table("run,servers,wait", [(3 * n + x, n, 10 * n + x) for x in range(3)]), f"part{n}.csv")
        for n in (1, 2)
    ]
    assert values_of(analysis.read(files), "wait") == {"servers=1": [10, 11, 12], "servers=2": [20, 21, 22]}
    assert len(analysis.read(files, files_are="runs").scenarios) == 1


def test_mesa_with_a_fresh_seed_for_each_run(load):
    rows = [(run, run % 2, 50, 10 + run // 2 * 10, 700 + run, run + 0.5) for run in range(4)]
    assert values_of(load("RunId,iteration,Step,N,seed,wait", rows)) == {
        "N=10": [0.5, 1.5],
        "N=20": [2.5, 3.5],
    }


def test_netlogo_with_a_swept_seed(load):
    rows = [(run + 1, 50 + run // 2, run % 2, 9, run + 0.5) for run in range(4)]
    assert values_of(load("[run number],density,random-seed,[step],burned", rows)) == {
        "density=50": [0.5, 1.5],
        "density=51": [2.5, 3.5],
    }


def test_tables_side_by_side(load):
    rows = [("run", "wait", "", "run", "wait"), (1, 1.5, "", 1, 3.5), (2, 2.5, "", 2, 4.5), (3, 2, "", 3, 4)]
    assert values_of(load("Current,,,Proposed,", rows)) == {
        "Current wait": [1.5, 2.5, 2],
        "Proposed wait": [3.5, 4.5, 4],
    }


def test_the_values_of_a_pivoted_factor_are_not_a_run(load):
    rows = [("servers", 1, 2, 1, 2), ("run", "", "", "", ""), (0, 5.5, 2.5, 10, 20), (1, 6.5, 3.5, 11, 21)]
    assert values_of(load(",wait,wait,cost,cost", rows), "wait servers=2") == {"out": [2.5, 3.5]}


def test_a_description_of_columns_is_refused(load):
    names = ("count", "mean", "std", "min", "25%", "50%", "75%", "max")
    with pytest.raises(InputError, match="holds summaries"):
        load(",wait", zip(names, (9, 3.5, 1.2, 1, 2.5, 3.4, 4.5, 6), strict=True))


def test_losses_in_brackets(load):
    rows = [(1, '"$1,200.50"'), (2, "($300.00)"), (3, "$ (4.25)")]
    assert values_of(load("run,profit", rows))["out"] == approx([1200.5, -300, -4.25])


def test_a_point_that_may_separate_thousands_is_warned_of(write):
    path = write("Lauf;Kosten\n1;1.200\n2;950\n", "out.csv")
    assert "separates thousands" in analysis.read(path).warnings[0]
    assert values_of(analysis.read(path, decimal=",")) == {"out": [1200, 950]}
