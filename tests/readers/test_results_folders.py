"""Whole folders of results, with summaries beside the runs."""

import json

import numpy as np
import pytest

import analysis

NOISE = np.random.default_rng(6).uniform(0, 1, 60).round(4)


def folder(root, files):
    for name, content in files.items():
        (root / name).parent.mkdir(exist_ok=True)
        (root / name).write_text(content)
    return analysis.read(root)


def report(shift, first):
    runs = [
        {"served": 900 + 3 * n, "wait": {"mean": shift + x, "std": 1 + x / 2, "count": 900 + 3 * n}}
        for n, x in enumerate(NOISE[first : first + 10])
    ]
    return json.dumps({"scenario": "usual", "raw": runs})


@pytest.mark.parametrize(("shift", "scenarios"), [(5, 2), (0, 1)])
def test_files_that_name_one_scenario_are_told_apart_by_their_results(tmp_path, shift, scenarios):
    data = folder(tmp_path, {"near/out.json": report(0, 0), "far/out.json": report(shift, 10)})
    assert (len(data.scenarios), len(data.runs)) == (scenarios, 20)
    assert data.questions or not shift


def test_summaries_under_the_name_of_the_runs_are_left_out(tmp_path):
    runs = "policy,run,wait\n" + "".join(f"{'ab'[n // 5]},{n % 5},{NOISE[n]}\n" for n in range(10))
    summary = "policy,runs,mean,sd\na,5,0.4,0.1\nb,5,0.6,0.2\n"
    data = folder(tmp_path, {"raw/out.csv": runs, "summary/out.csv": summary})
    assert (len(data.scenarios), len(data.runs), data.questions) == (2, 10, ())


def test_versions_of_a_model_may_each_have_columns_of_their_own(tmp_path):
    def output(own, first):
        rows = (",".join(map(str, [n, *NOISE[first + 5 * n :][:5]])) for n in range(5))
        return "\n".join([f"run,wait,cost,queue,{own}", *rows]) + "\n"

    data = folder(tmp_path, {"one/out.csv": output("idle,lost", 0), "two/out.csv": output("busy,stock", 30)})
    assert (len(data.scenarios), len(data.runs)) == (2, 10)
