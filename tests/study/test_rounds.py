"""An example that grows by its own model."""

import io
import os
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from analysis import InputError
from analysis.answers.decision import choice_of
from analysis.examples import EXAMPLES
from analysis.examples.growing import counts_of
from analysis.exports.script import script_text
from analysis.readers.files.sources import Source
from analysis.study.file import saved_study_in, study_bytes
from analysis.study.opening import example_study
from analysis.study.rounds import can_make, own_example, with_runs_made
from tests.helpers import ROOT


def reopened(study):
    return saved_study_in([Source("saved.halfwidth", study_bytes(study))])


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_grown_example_keeps_its_runs_reopens_and_is_recomputed(name, write):
    first = example_study(name)
    scenario = first.data.scenarios[1]
    study = with_runs_made(first, {scenario: 3})
    again = reopened(study)
    assert (again.settings, again.shaping, own_example(again)) == (study.settings, first.shaping, name)
    assert (again.settings.look, again.paired) == (2, first.paired)
    assert again.data.rounds == {(scenario, EXAMPLES[name].runs[scenario] + x): 2 for x in (1, 2, 3)}
    before, after = (x.experiment.to_frame().set_index(["scenario", "replication"]) for x in (first, again))
    assert after.loc[before.index].equals(before)
    new, last = after.drop(before.index), EXAMPLES[name].runs[scenario]
    assert list(new.index) == [(scenario, last + x) for x in (1, 2, 3)]
    assert new.notna().all(axis=None) and not after.loc[scenario].duplicated().any()

    command, environment = [sys.executable, write(script_text(again), "check.py")], {"PYTHONPATH": str(ROOT)}
    printed = subprocess.run(command, env=os.environ | environment, capture_output=True, check=True).stdout
    numbers = pd.read_csv(io.BytesIO(printed)).set_index(["table", "row"]).sort_index()
    for measure, ranges in choice_of(study, study.settings.aim).ranges.items():
        found = numbers.loc[f"Brief: {measure}"].loc[list(ranges), ["low", "high"]].to_numpy()
        assert found == approx(np.array([(x.low, x.high) for x in ranges.values()]))


def test_runs_go_to_the_scenario_under_its_new_name():
    swapped = {"Two all day": "Three all day", "Three all day": "Two all day"}
    study = example_study("kitchen").reshape(names=swapped, excluded=(("Two all day", 20),))
    grown = with_runs_made(study, {"Three all day": 2})
    assert grown.data.replications["Three all day"][-3:] == [19, 21, 22]
    assert counts_of(grown.data)["Two all day"] == 20


def test_a_changed_series_or_name_is_no_example():
    study = example_study("port")
    name, series = next(iter(study.experiment.series.items()))
    run, trace = list(series.traces.items())[-1]
    altered = replace(series, traces={**series.traces, run: replace(trace, values=trace.values[::-1])})
    data = replace(study.experiment, series={**study.experiment.series, name: altered})
    claims = [replace(study, experiment=data), replace(study, example="line"), replace(study, example="none")]
    assert [own_example(reopened(x)) for x in (study, *claims)] == ["port", None, None, None]
    with pytest.raises(InputError, match="cannot be made here"):
        with_runs_made(claims[0], {"4 berths": 1})


def test_growth_is_bounded():
    assert [can_make(example_study("port"), {"4 berths": x}) for x in (0, 1470, 1471)] == [False, True, False]
