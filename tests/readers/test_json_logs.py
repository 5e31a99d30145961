import json

import pytest

from tests.helpers import values_of
from tests.readers.test_json import WAITS, around


def log(run, above=lambda s, c: [], below=lambda s: []):
    return [
        record
        for c, (s, waits) in enumerate(WAITS.items(), 2)
        for record in (*above(s, c), *(y for r, x in enumerate(waits, 1) for y in run(s, r, x)), *below(s))
    ]


def named(s, r, x):
    return [{"type": "run", "scenario": s, "run": r, "wait": x}]


LOGS = {
    "header and summaries": [
        {"type": "header", "version": 2, "seed": 7},
        *log(named, below=lambda s: [{"type": "summary", "scenario": s, "wait": 99, "ci": [1, 2]}]),
    ],
    "summaries with a count where the run would be": log(
        named, below=lambda s: [{"type": "summary", "scenario": s, "run": 3, "wait": 99}]
    ),
    "no run numbers": log(
        lambda s, r, x: [{"kind": "result", "scenario": s, "wait": x}],
        below=lambda s: [{"kind": "aggregate", "scenario": s, "wait": 99}],
    ),
    "settings above their runs": log(
        lambda s, r, x: [{"event": "result", "rep": r, "wait": x}],
        above=lambda s, c: [{"event": "config", "params": {"desks": c, "rate": 0.5}}],
    ),
    "all settings first": [
        {"type": "config", "scenario": "A", "horizon": 480},
        {"type": "config", "scenario": "B", "horizon": 480},
        *log(named),
    ],
    "start and end": log(
        lambda s, r, x: [
            {"event": "run_start", "run": r, "scenario": s},
            {"event": "progress", "run": r, "percent": 50},
            {"event": "run_end", "run": r, "wait": x},
        ]
    ),
    "events and a summary of each run": log(
        lambda s, r, x: [
            *({"type": "arrival", "scenario": s, "run": r, "t": t} for t in (1, 2)),
            {"type": "summary", "scenario": s, "run": r, "wait": x},
        ]
    ),
    "lists in the runs": log(
        lambda s, r, x: [{"type": "run", "scenario": s, "run": r, "wait": around(x)}],
        below=lambda s: [{"type": "summary", "scenario": s, "wait": WAITS[s]}],
    ),
    "no types": log(
        lambda s, r, x: [{"wait": x}],
        above=lambda s, c: [{"config": {"scenario": s, "rate": 0.5}}],
        below=lambda s: [{"wait": 99, "n_runs": 3}],
    ),
    "a flag": log(
        lambda s, r, x: [{"scenario": s, "wait": x}],
        below=lambda s: [{"scenario": s, "wait": 99, "summary": True}],
    ),
}


@pytest.mark.parametrize("name", LOGS)
def test_the_runs_come_out_of_a_mixed_log(name, read):
    experiment = read("\n".join(map(json.dumps, LOGS[name])))
    assert list(values_of(experiment, "wait").values()) == list(WAITS.values())
    assert experiment.measures == ["wait"]
    assert any("not read as runs" in note for note in experiment.remarks)


def test_types_that_are_scenarios_are_kept(read):
    names = {"A": "low", "B": "average"}
    records = log(lambda s, r, x: [{"type": names[s], "run": r, "wait": x}])
    assert list(values_of(read(json.dumps(records)), "wait").values()) == list(WAITS.values())


def test_a_run_with_another_field_is_kept(read):
    records = [{"wait": 1.5}, {"wait": 4.5, "lost": 1}, {"wait": 2.5}]
    assert values_of(read(json.dumps(records)), "wait") == {"results": [1.5, 4.5, 2.5]}
