import pytest

import analysis
from analysis import InputError
from tests.helpers import long_table, values_of
from tests.readers.layouts import TABLE, TABLE_VALUES


@pytest.fixture
def read_all(write):
    return lambda files, **options: analysis.read(
        [write(text, name) for name, text in files.items()], **options
    )


def test_a_file_a_scenario(read_all):
    files = {"fast.csv": "run,wait\n1,2\n2,3\n", "slow.csv": "Run,Wait\n1,5\n2,7\n"}
    assert values_of(read_all(files)) == {"fast": [2, 3], "slow": [5, 7]}
    assert values_of(read_all(files, files_are="runs")) == {"All runs": [2, 3, 5, 7]}


def test_a_folder_a_scenario(read_all):
    files = {"fast/out.csv": "run,wait\n1,2\n2,3\n", "slow/out.csv": "run,wait\n1,5\n2,7\n"}
    assert read_all(files).scenarios == ["fast", "slow"]


def test_a_file_a_run(read_all):
    files = {
        f"{name}_rep{run}.csv": f"time,wait\n0,{size}\n1,{run}\n2,0\n"
        for name, size in (("a", 2), ("b", 8))
        for run in (4, 1)
    }
    experiment = read_all(files)
    assert values_of(experiment) == {"a": [1, 2], "b": [3, 4]}
    assert experiment.replications["b"] == [1, 4]


def test_a_file_a_measure(read_all):
    experiment = read_all({"a.csv": TABLE, "b.csv": TABLE.replace("wait", "cost")})
    assert values_of(experiment, "cost") == values_of(experiment, "wait") == TABLE_VALUES


def test_more_runs_with_the_same_labels_stay_paired(read_all):
    experiment = read_all({"first.csv": TABLE, "second.csv": long_table({"A": [7, 8], "B": [9, 10]}, "wait")})
    assert experiment.replications == {"A": [1, 2, 3, 4, 5], "B": [1, 2, 3, 4, 5]}
    assert "new seeds" in experiment.warnings[0]


def test_a_file_given_twice_counts_once(read_all):
    assert values_of(read_all({"a.csv": TABLE, "a (1).csv": TABLE})) == TABLE_VALUES


def test_repeated_keys_are_kept_apart_and_warned_of(read):
    experiment = read("run,wait\n1,2.1\n2,3.4\n3,2.7\n1,8.2\n2,9.9\n3,8.5\n")
    assert list(values_of(experiment).values()) == [[2.1, 3.4, 2.7], [8.2, 9.9, 8.5]]
    assert "factor is probably missing" in experiment.warnings[0]


def test_a_clock_that_starts_again_within_a_replication_is_a_repeated_key(read):
    rows = "".join(f"{run},{time},{size + run}\n" for size in (0, 10) for run in (1, 2) for time in range(4))
    experiment = read("run,time,wait\n" + rows)
    assert list(values_of(experiment).values()) == [[1, 2], [11, 12]]
    assert "factor is probably missing" in experiment.warnings[0]


def test_a_fixed_seed_and_a_far_run_are_warned_of_and_kept(read):
    experiment = read(long_table({"A": [1.2345678] * 4, "B": [5.1, 5.3, 4.9, 5.0, 5.2, 51]}))
    assert "identical (all runs of “A”)" in experiment.notes[0]
    assert "run 6 of “B”" in experiment.notes[1]
    assert len(experiment.runs) == 10
    assert len(analysis.shape(experiment, excluded=(("B", 6),)).notes) == 1


def test_counts_that_merely_tie_are_not_warned_of(read):
    assert read(long_table({"A": [0, 0, 0, 0], "B": [2, 3, 2, 3]})).notes == []


def test_rename_hide_and_reorder(read):
    experiment = read(long_table({"a": [1, 2], "b": [3, 4], "c": [5, 6]}))
    shaped = analysis.shape(experiment, names={"c": "Best"}, order=("c",), hidden=("a",))
    assert list(values_of(shaped).items()) == [("Best", [5, 6]), ("b", [3, 4])]
    with pytest.raises(InputError, match="name of its own"):
        analysis.shape(experiment, names={"c": "a"})


def test_a_setting_in_files_of_one_row_is_not_pooled(read_all):
    files = {f"run_{run}.csv": f"servers,wait\n{2 + run // 3},{run}.5\n" for run in range(6)}
    assert values_of(read_all(files), "wait") == {"servers=2": [0.5, 1.5, 2.5], "servers=3": [3.5, 4.5, 5.5]}


def test_a_number_in_a_name_that_may_be_a_setting_is_warned_of(read_all):
    log = "time,wait\n0,1\n1,{}\n2,0\n"
    assert (
        "If each is a scenario" in read_all({f"servers_{n}.csv": log.format(n) for n in (1, 2)}).warnings[0]
    )
    assert not read_all({f"run_{n}.csv": log.format(n) for n in (1, 2)}).warnings


def test_rows_that_may_sum_up_runs_are_warned_of(read):
    table = "servers,wait_mean,wait_std\n1,9.5,2.1\n2,4.5,1.2\n3,1.5,0.4\n"
    assert "sums up several runs" in read(table).warnings[0]
    assert not read(table.replace("servers", "run")).warnings
