import itertools

import pytest

from analysis import InputError
from analysis.readers.files.sources import Source
from analysis.readers.read_options import ReadOptions
from analysis.readers.simulators import jaamsim_dat
from tests.helpers import values_of

RUNS = {"1": [1.0, 2.0, 4.5], "2": [5.0, 6.5, 11.0]}


def dat(labels, replications, intervals, outputs=1, unit=""):
    def line(scenario, replication, cells, half_width=""):
        start = [scenario, *[replication] * replications] * labels
        return "\t".join(start + [x for cell in cells for x in [cell, *[half_width] * intervals]]) + "\n"

    blocks = []
    for scenario, values in RUNS.items():
        rows = [line(scenario, str(n), [f"{x}{unit}"] * outputs) for n, x in enumerate(values, 1)]
        mean = sum(values) / 3 * (60 if unit else 1)
        blocks.append("".join(rows * replications) + line(scenario, "", [str(mean)] * outputs, "0.7"))
    header = line("Scenario", "Replication", ["[Q].Wait", "[Q].Stay"][:outputs])
    return header + ("\n" * replications).join(blocks)


def doubts_of(content, **options):
    return jaamsim_dat.read(Source("a.dat", content.encode()), ReadOptions(**options)).doubts


@pytest.mark.parametrize(
    "settings", [*itertools.product([0, 1], [1], [0, 1], [1, 2], ["", "[min]"])], ids=str
)
def test_replications_come_out_whatever_else_is_printed(settings, read):
    assert values_of(read(dat(*settings)), "[Q].Wait") == RUNS
    assert not doubts_of(dat(*settings))


@pytest.mark.parametrize("outputs", [1, 2])
@pytest.mark.parametrize(("labels", "intervals"), [(1, 1), (1, 0), (0, 1)])
def test_means_alone_are_refused(labels, intervals, outputs, read):
    with pytest.raises(InputError, match="summaries"):
        read(dat(labels, 0, intervals, outputs))


@pytest.mark.parametrize("outputs", [1, 2])
def test_bare_rows_are_in_doubt_until_the_analyst_says(outputs, read):
    content = dat(0, 0, 0, outputs)
    (doubt,) = doubts_of(content)
    assert [interpretation.changes for interpretation in doubt.interpretations] == [
        {"rows_are": "runs"},
        {"rows_are": "summaries"},
    ]
    assert not doubts_of(content, rows_are="runs")
    with pytest.raises(InputError, match="summaries"):
        read(content, rows_are="summaries")


@pytest.mark.parametrize(
    "content",
    [
        "this.RunNumber\t[Q].Wait\n1.0\t4.0\n2.0\t7.0\n",
        "[Q].Wait\n4.0[s]\n7.0[s]\n",
        "[Q].Wait\ns\n4.0\n7.0\n",
    ],
)
def test_rows_that_only_runs_could_be_are_not_in_doubt(content, read):
    assert values_of(read(content)) == {"results": [4, 7]}
    assert not doubts_of(content)


def test_one_scenario_loses_its_row_of_means(read):
    assert values_of(read("[Q].Wait\n1.0\n2.0\n1.5\n")) == {"results": [1, 2]}


def test_a_whole_number_may_be_the_mean_by_chance(read):
    assert "If it is a run" in read("[Q].Lost\n1.0\n3.0\n2.0\n").warnings[0]
    assert values_of(read("[Q].Lost\n1.0\n3.0\n2.0\n", rows_are="runs")) == {"results": [1, 3, 2]}


def test_a_parameter_that_varies_within_a_scenario_is_not_a_result(read):
    experiment = read("[S].Seed\t[Q].Wait\n7.0\t1.0\n8.0\t2.0\n*\t1.5\n\n7.0\t3.0\n8.0\t5.0\n*\t4.0\n")
    assert experiment.measures == ["[Q].Wait"]
    assert values_of(experiment) == {"1": [1, 2], "2": [3, 5]}


def test_a_scenario_cut_short_keeps_its_runs_with_a_warning(read):
    experiment = read(dat(0, 1, 0).removesuffix("7.5\n"))
    assert values_of(experiment) == RUNS
    assert "does not end in a row of its means" in experiment.warnings[0]


def test_means_beside_a_failed_run_are_refused(read):
    with pytest.raises(InputError, match="summaries"):
        read("Scenario\t[Q].Wait\n1\t2.5\n2\tError in replication 3 - no room\n2\t4.5\n")
