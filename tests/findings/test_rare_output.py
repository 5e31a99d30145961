"""Output that is always zero, near zero, or made in antithetic pairs."""

import re

import pytest
from pytest import approx

import analysis
from analysis.exports.report import report_html
from analysis.findings.brief.brief import brief_of
from analysis.readers.files.sources import Source, load
from analysis.study.file import saved_study_in, study_bytes
from analysis.study.opening import study_of
from analysis.study.study import Aim
from tests.helpers import ROOT, long_table, values_of

FOLDER = ROOT / "tests" / "data" / "confidence"


def study(name, **choices):
    return study_of([load(FOLDER / name)]).with_settings(**choices)


@pytest.mark.parametrize("aim", [None, Aim("best", "spill_litres")])
def test_an_amount_that_was_always_zero_has_no_leader_and_no_range(aim):
    spills = study("all-zero.csv", measure="spill_litres", aim=aim)
    brief = brief_of(spills)
    # 1 − (0.05 / 2)^(1/12) for the two tanks together.
    assert "Up to 26% of runs could still have some" in f"{brief.headline} {brief.detail}"
    assert not spills.is_binary()
    assert not re.search(r"\b0 to 0|leads so far", report_html(spills).rpartition("<main")[2])


def test_a_mean_near_zero_asks_for_a_margin_in_its_units():
    assert "margin" in brief_of(study("mean-near-zero.csv", measure="lateness")).step
    assert "within ±5%" in brief_of(study("mean-near-zero.csv", measure="small_share")).step
    lateness = next(iter(analysis.read(FOLDER / "mean-near-zero.csv").samples("lateness").values()))
    assert analysis.replications_needed(lateness, half_width=1).exact == 44


def test_a_file_that_says_its_runs_are_antithetic_counts_each_pair_once():
    data = analysis.read(FOLDER / "ksl-antithetic.db")
    pairs = data.samples("DockWait")["One crane"]
    assert (len(pairs), pairs.mean(), pairs.std()) == approx((5, 8.9715, 0.1024249725))
    assert any("antithetic" in note for note in data.notes)


def test_the_analyst_can_say_so_and_the_study_keeps_it():
    made = study_of([Source("runs.csv", long_table({"a": [1, 4, 2, 5, 3, 8]}).encode())]).reshape(
        antithetic=True
    )
    reopened = saved_study_in([Source("saved", study_bytes(made))])
    assert values_of(made.data) == values_of(reopened.data) == {"a": [2.5, 3.5, 5.5]}
