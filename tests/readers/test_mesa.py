import pytest

from tests.helpers import values_of


def batch(names, rows):
    lines = [f"{run},{iteration},9,{cells}\n" for run, (iteration, cells) in enumerate(rows)]
    return f"RunId,iteration,Step,{names}\n" + "".join(lines)


@pytest.mark.parametrize(("first", "second"), [("", "5"), ("5", "")])
def test_an_empty_parameter_is_none(first, second, read):
    rows = [(0, f"{first},1"), (0, f"{second},2"), (1, f"{first},3"), (1, f"{second},4")]
    experiment = read(batch("cap,wait", rows))
    assert values_of(experiment) == {f"cap={first or None}": [1, 3], f"cap={second or None}": [2, 4]}
    assert not experiment.warnings


@pytest.mark.parametrize("name", ["seed", "rng"])
@pytest.mark.parametrize("seeds", [(71, 72), ("", "")])
def test_the_seed_that_mesa_adds_ends_the_parameters(name, seeds, read):
    rows = [(turn, f"{n},{seed},0,{n + turn}") for turn, seed in enumerate(seeds) for n in (2, 4)]
    experiment = read(batch(f"n,{name},lost,wait", rows))
    assert experiment.measures == ["lost", "wait"]
    assert values_of(experiment, "wait") == {"n=2": [2, 3], "n=4": [4, 5]}


def test_a_parameter_may_follow_a_listed_seed(read):
    rows = [(0, "71,2,1,0"), (0, "71,4,2,0"), (1, "72,2,3,0"), (1, "72,4,4,0")]
    assert values_of(read(batch("seed,n,wait,lost", rows))) == {"n=2": [1, 3], "n=4": [2, 4]}


@pytest.mark.parametrize(
    ("names", "cells", "expected"),
    [
        ("n,seed", ["2,", "2,", "4,", "4,"], {"n=2": [1, 2], "n=4": [3, 5]}),
        ("seed,n", [",2", ",4", ",2", ",4"], {"n=2": [1, 3], "n=4": [2, 5]}),
        ("n,seed", ["2,"] * 4, {"results": [1, 2, 3, 5]}),
        ("seed,n", [",2", ",4", ",6", ",8"], {"n=2": [1], "n=4": [2], "n=6": [3], "n=8": [5]}),
    ],
)
def test_overwritten_seeds_leave_replications(names, cells, expected, read):
    rows = [(0, f"{start},0,{wait},7") for wait, start in zip([1, 2, 3, 5], cells, strict=True)]
    experiment = read(batch(f"{names},lost,wait,served", rows))
    assert experiment.measures == ["lost", "wait", "served"]
    assert values_of(experiment, "wait") == expected


def test_runs_that_share_a_seed_are_warned_of(read):
    rows = [(turn, f"{seed},{seed / 2}") for turn in (0, 1) for seed in (3, 5)]
    assert "share a seed" in read(batch("seed,wait", rows)).warnings[-1]


def test_joined_batches_rule_out_a_recommendation(read):
    experiment = read("RunId,iteration,Step,n,wait\n0,0,9,2,1\n1,1,9,2,2\n0,0,9,4,3\n1,1,9,4,5\n")
    assert "several batches" in experiment.faults[0]
