import json
from math import inf, nan

import pytest

import analysis
from analysis import InputError
from analysis.readers.files.sources import Source
from analysis.readers.formats import grid_of_file
from analysis.readers.read_options import ReadOptions
from tests.helpers import values_of
from tests.readers.layouts import FRAME, TABLE_VALUES

WAITS = {"A": [1.5, 2.5, 4.5], "B": [3.5, 5.5, 6.25]}
RUNS = [(name, run, wait) for name, waits in WAITS.items() for run, wait in enumerate(waits, 1)]


def by_scenario(shape):
    return {name: shape(waits) for name, waits in WAITS.items()}


def records(waits):
    return [{"wait": wait, "cost": 100 * wait} for wait in waits]


def around(wait):
    return [wait + step / 8 for step in (3, -1, 5, -6, 2, -3, 1, -5, 6, -2, 7, -7)]


SHAPES = {
    "nested records": [{"config": {"scenario": s, "seed": r}, "results": {"wait": x}} for s, r, x in RUNS],
    "scenario, records": by_scenario(records),
    "scenario, measure, list": by_scenario(lambda x: {"wait": x, "cost": [7, 9, 8]}),
    "scenario, run, results": by_scenario(lambda x: {f"run_{n}": y for n, y in enumerate(records(x))}),
    "scenario, seed, results": by_scenario(lambda x: dict(zip((7, 42, 99), records(x), strict=True))),
    "scenario, run, observations": by_scenario(
        lambda x: {f"rep{n}": {"wait": around(y)} for n, y in enumerate(x)}
    ),
    "scenario, records of observations": by_scenario(lambda x: [{"wait": around(y)} for y in x]),
    "scenario, summary and runs": by_scenario(lambda x: {"mean": 9, "runs": records(x)}),
    "scenario, summary and list": by_scenario(lambda x: {"wait": x, "mean": 9, "ci": [1, 2]}),
    "scenario, measure, summary and list": by_scenario(
        lambda x: {"wait": {"mean": 9, "values": x}, "cost": {"mean": 1, "values": [7, 9, 8]}}
    ),
    "measure, scenario, list": {"wait": WAITS, "cost": by_scenario(lambda x: [7, 9, 8])},
    "columns": dict(zip(("scenario", "run", "wait"), zip(*RUNS, strict=True), strict=True)),
    "rows under a header": [["scenario", "run", "wait"], *RUNS],
    "records of runs": [{"scenario": s, "mean": 9, "runs": records(x)} for s, x in WAITS.items()],
    "records of values": [{"name": s, "wait": x} for s, x in WAITS.items()],
    "records of observations": [{"scenario": s, "run": r, "wait": around(x)} for s, r, x in RUNS],
    "unnumbered runs": [{"scenario": s, "wait": around(x)} for s, _, x in RUNS],
    "records of customers": [
        {"scenario": s, "run": r, "customers": [{"id": n, "wait": y} for n, y in enumerate(around(x))]}
        for s, r, x in RUNS
    ],
    "records by key": {f"job-{s}{r}": {"scenario": s, "seed": r, "wait": x} for s, r, x in RUNS},
    "wrapper": {"seed": 4, "config": {"sizes": [1, 2]}, "tags": ["x"], "results": by_scenario(records)},
    "scenarios beside metadata": {"meta": {"version": 2}, **by_scenario(records)},
}


@pytest.mark.parametrize("shape", SHAPES)
def test_shapes(shape, read):
    experiment = read(json.dumps(SHAPES[shape]))
    assert values_of(experiment, "wait") == WAITS
    assert set(experiment.measures) <= {"wait", "cost"}


@pytest.mark.parametrize(
    "content",
    [
        WAITS,
        {"seeds": [11, 12, 13], **WAITS},
        {"model": "bank", "results": WAITS},
        by_scenario(lambda x: dict(enumerate(x, 1))),
        by_scenario(lambda x: [around(y) for y in x]),
    ],
)
def test_values_with_no_name(content, read):
    assert values_of(read(json.dumps(content)), "value") == WAITS


@pytest.mark.parametrize("orient", ["records", "columns", "index", "split", "table"])
@pytest.mark.parametrize("index", [None, ["scenario", "replication"]])
def test_frames_of_pandas(orient, index, read):
    frame = FRAME.set_index(index) if index and orient != "records" else FRAME
    experiment = read(frame.to_json(orient=orient))
    assert experiment.measures == ["wait"]
    assert values_of(experiment) == TABLE_VALUES


def test_rows_with_no_names_are_read_with_a_warning(read):
    experiment = read(FRAME.to_json(orient="values"))
    assert values_of(experiment, "column 3") == TABLE_VALUES
    assert any("unnamed columns" in note for note in experiment.warnings)


def test_a_bare_list_with_what_python_writes_for_no_number(read):
    experiment = read(json.dumps([1.5, nan, 2.5, inf, None, 4]))
    assert values_of(experiment, "value") == {"results": [1.5, 2.5, 4]}
    assert any("Infinity" in note for note in experiment.warnings)


def test_lists_of_measures_are_columns(read):
    experiment = read('{"wait": [1.5, 2.5, 4], "cost": [3, 2, 5]}')
    assert values_of(experiment, "cost") == {"results": [3, 2, 5]}


def test_the_analyst_can_say_that_lists_are_measures(read):
    assert read(json.dumps(WAITS), columns_are="measures").measures == ["A", "B"]


def test_records_that_differ_in_a_setting_are_not_pooled(read):
    content = [{"servers": n, "runs": records(x)} for n, x in enumerate(WAITS.values(), 2)]
    assert values_of(read(json.dumps(content)), "wait") == {"servers=2": WAITS["A"], "servers=3": WAITS["B"]}


def test_a_file_a_run(write):
    paths = [
        write(json.dumps({"scenario": s, "run": r, "served": 4 * x, "wait": around(x)}), f"{s}{r}.json")
        for s, r, x in RUNS
    ]
    experiment = analysis.read(paths)
    assert values_of(experiment, "wait") == WAITS
    assert values_of(experiment, "served") == {"A": [6, 10, 18], "B": [14, 22, 25]}


def test_the_ends_of_an_interval_are_not_runs(read):
    experiment = read(json.dumps(by_scenario(lambda x: {"wait": x[0], "wait_ci95": [1, 2]})))
    assert experiment.measures == ["wait"]
    assert values_of(experiment) == {"A": [1.5], "B": [3.5]}


@pytest.mark.parametrize("names", [("base_config", "new_config"), ("low", "average"), ("c=1", "c=2")])
def test_scenarios_named_like_settings_or_summaries_are_kept(names, read):
    content = {name: records(x) for name, x in zip(names, WAITS.values(), strict=True)}
    assert values_of(read(json.dumps(content)), "wait") == dict(zip(names, WAITS.values(), strict=True))


def test_settings_are_not_a_run(write):
    with pytest.raises(InputError, match="settings, not results"):
        analysis.read(write('{"servers": 2, "rate": 0.5}', "config.json"))


def test_the_grid_is_shown_and_says_what_was_left_out():
    source = Source("r.json", b'{"model": "bank", "results": {"push": [2, 3], "pull": [4]}}')
    grid = grid_of_file(source, ReadOptions())
    assert grid.rows() == [["scenario", "value"], ["push", "2"], ["push", "3"], ["pull", "4"]]
    assert any("left out “model”" in note for note in grid.remarks)


def test_flat_records_with_every_kind_of_value():
    content = rb'[{"a": 1.10, "b": true, "c": "\ud83d", "d": ""}, {"b": null, "a": 2, "c": "x", "e": 3}]'
    grid = grid_of_file(Source("r.json", content), ReadOptions())
    assert grid.rows() == [list("abcde"), ["1.10", "true", "?", "", ""], ["2", "", "x", "", "3"]]
    assert grid.columns[3].null_count == 2


def test_a_repeated_key_is_warned_of(read):
    assert any("twice" in note for note in read('{"A": [1, 2], "A": [3, 5]}').warnings)


def test_brackets_in_text_are_not_nesting(read):
    assert read(json.dumps([{"note": "[" * 99, "wait": x} for x in WAITS["A"]])).measures == ["wait"]
