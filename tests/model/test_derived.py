"""Measures that analysts build, against values worked out by hand or by pandas."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

import analysis
from analysis import Duration, Formula, InputError, Measure, Percentile, Ratio
from tests.helpers import values_of

LOG = """run,patient,class,event,time
1,1,urgent,arrive,0
1,1,urgent,seen,2
1,2,routine,arrive,3
1,3,routine,arrive,61
1,2,routine,seen,70
2,1,routine,arrive,5
2,2,urgent,arrive,60
2,2,urgent,seen,64
2,1,routine,seen,65
"""
WAIT = Duration("wait", "arrive", "seen")
STAFF = "staff,run,served,staff hours\n2,1,10,4\n2,2,20,4\n3,1,30,6\n3,2,0,0\n"


def per_run(data, *entries):
    return analysis.shape(data, derived=entries).per_run(entries[-1].name).tolist()


def test_a_duration_counts_those_who_never_got_there(read):
    data = analysis.shape(read(LOG), derived=[WAIT])
    assert data.events == ["arrive", "seen"]
    assert data.per_run("wait").tolist() == [(2 + 67) / 2, (60 + 4) / 2]
    assert data.per_run(WAIT.share_name) == approx([1 / 3, 0])


def test_a_log_in_any_order_gives_the_same_durations(read):
    header, *rows = LOG.splitlines()
    by_event = "\n".join([header, *sorted(rows, key=lambda row: row.split(",")[3])])
    assert per_run(read(by_event), WAIT) == [34.5, 32]


def test_an_entity_that_comes_back_has_a_duration_for_each_visit(read):
    events = [("arrive", 0), ("seen", 1), ("arrive", 10), ("seen", 15), ("arrive", 20)]
    data = read("run,patient,event,time\n" + "".join(f"{r},a,{x},{t}\n" for r in (1, 2) for x, t in events))
    assert per_run(data, WAIT, Measure("visits", "wait", "count")) == [2, 2]
    assert per_run(data, WAIT) == [3, 3]


def test_a_group_and_a_period(read):
    assert per_run(read(LOG), WAIT, Measure("urgent", "wait", where={"class": "urgent"})) == [2, 4]
    assert per_run(read(LOG), WAIT, Measure("first hour", "wait", during=(0, 60))) == [34.5, 60]


def test_a_level_is_averaged_over_the_span_given(read):
    data = read("run,time,busy\n1,0,0\n1,40,1\n1,50,0\n2,0,0\n2,10,1\n2,15,0\n")
    assert analysis.shape(data, horizon=100).per_run("busy") == approx([0.1, 0.05])
    assert analysis.shape(data, start=45, horizon=55).per_run("busy") == approx([0.5, 0])
    assert per_run(data, Measure("early", "busy", during=(0, 12))) == approx([0, 2 / 12])


def test_a_level_is_unknown_before_its_first_record_unless_it_starts_empty(read):
    data = read("run,time,busy\n1,40,1\n1,50,0\n1,90,0\n2,10,1\n2,15,0\n2,20,0\n")
    assert any("unknown until its first record" in note for note in data.notes)
    assert analysis.shape(data, horizon=100).per_run("busy") == approx([10 / 60, 5 / 90])
    assert analysis.shape(data, horizon=100, starts_empty=True).per_run("busy") == approx([0.1, 0.05])


def test_a_ratio_has_the_ratio_of_totals_and_the_delta_methods_error():
    random = np.random.default_rng(1)
    x = random.poisson(40, 25).astype(float)
    y = x * random.gamma(4, 1, 25)
    data = analysis.read(pd.DataFrame({"run": range(25), "total wait": y, "number served": x}))
    values = np.array(per_run(data, Ratio("each", "total wait", "number served")))
    ratio, spread = y.sum() / x.sum(), np.cov(y, x)
    variance = (spread[0, 0] - 2 * ratio * spread[0, 1] + ratio**2 * spread[1, 1]) / x.mean() ** 2
    assert (values.mean(), values.var(ddof=1)) == approx((ratio, variance))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("12 * served - 80 * `staff hours`", [-200, -80, -120, 0]),
        ("served / staff", [5, 10, 10, 0]),
        ("-2^2 + 2^3^2 - 6/3/2", [507] * 4),
        ("max(served - 15, 0) + (served >= 20)", [0, 6, 16, 0]),
        ("served / `staff hours`", [2.5, 5, 5, np.nan]),
    ],
)
def test_a_formula_is_worked_out_run_by_run(read, text, expected):
    data = read(STAFF, roles={"staff": "scenario", "staff hours": "measure"})
    assert per_run(data, Formula("f", text)) == approx(expected, nan_ok=True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("12 * servd", "Did you mean “served”"),
        ("staff hours", "backticks"),
        ("__import__('os')", "cannot be read"),
        ("served.real", "cannot be read"),
        ("open(1)", "no function"),
        ("1+" * 600 + "1", "limit"),
        ("(" * 40 + "1" + ")" * 40, "nested"),
        ("9^9^9^9", "beyond"),
        ("", "ends"),
    ],
)
def test_a_bad_formula_is_refused_at_once(read, text, message):
    with pytest.raises(InputError, match=message):
        per_run(read(STAFF), Formula("f", text))


@given(st.text("served0123456789+-*/^()`,. <=e", max_size=12))
def test_any_formula_gives_a_value_a_run_or_a_refusal(text):
    data = analysis.read(pd.DataFrame({"run": [1, 2], "served": [3.0, 4.5]}))
    try:
        assert len(per_run(data, Formula("f", text))) == 2
    except InputError as refusal:
        assert str(refusal).endswith((".", "?"))


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        (Duration("d", "arive", "seen"), "Did you mean “arrive”"),
        (Duration("d", "seen", "arrive"), "Nobody reaches"),
        (Measure("m", "wait", where={"class": "urgnt"}), "Did you mean “urgent”"),
        (Measure("m", "wait", during=(5, 5)), "later end"),
        (Percentile("p", "wait", 95), "fraction"),
        (Ratio("wait", "wait", "wait"), "already a measure"),
    ],
)
def test_a_wrong_definition_gets_its_remedy(read, entry, message):
    with pytest.raises(InputError, match=message):
        per_run(read(LOG), WAIT, entry)


def days(random, runs):
    """Each day has its own scale, 1 or 3, so that its customers depend on one another."""
    waits = random.choice([1, 3], (runs, 1)) * random.exponential(1, (runs, 60))
    return pd.DataFrame({"run": np.repeat(np.arange(runs), 60), "wait": waits.ravel()})


def test_a_pooled_percentile_is_that_of_all_records_and_not_the_mean_of_the_runs():
    table = days(np.random.default_rng(2), 30)
    data = analysis.read(table)
    (interval,) = analysis.pooled_quantile(data, "wait", quantile=0.95).values()
    assert interval.estimate == approx(table["wait"].quantile(0.95))
    assert np.mean(per_run(data, Percentile("p", "wait", 0.95))) == approx(interval.estimate)
    assert np.mean(per_run(data, Measure("q", "wait", "quantile", 0.95))) < 0.9 * interval.estimate


def test_a_pooled_percentile_covers_the_true_one():
    random, truth = np.random.default_rng(3), 4.94
    assert (np.exp(-truth) + np.exp(-truth / 3)) / 2 == approx(0.1, abs=2e-4)
    found = [
        analysis.pooled_quantile(analysis.read(days(random, 30)), "wait", quantile=0.9) for _ in range(150)
    ]
    assert 0.89 < np.mean([x["data"].low <= truth <= x["data"].high for x in found]) < 0.995


def test_a_profile_is_a_t_interval_on_each_runs_slots():
    random = np.random.default_rng(4)
    times = np.sort(random.uniform(0, 72, (5, 200)))
    table = pd.DataFrame(
        {"run": np.repeat(range(5), 200), "time": times.ravel(), "wait": random.random(1000)}
    )
    slots = table.groupby([table["time"] % 24 // 6, "run"])["wait"].mean().unstack()
    found = analysis.profile(analysis.read(table), "wait", width=6, period=24, confidence=0.9)
    low, high = stats.t.interval(0.9, 4, slots.mean(axis=1), slots.sem(axis=1))
    assert found["start"].tolist() == [0, 6, 12, 18]
    assert (found["low"].tolist(), found["high"].tolist()) == (approx(low), approx(high))


def test_a_profile_splits_a_level_at_the_edges_of_its_slots(read):
    data = read("run,time,wip\n1,0,0\n1,5,4\n1,20,4\n2,0,2\n2,15,0\n2,20,0\n")
    assert analysis.profile(data, "wip", width=10)["estimate"].tolist() == [2, 2.5]


@pytest.mark.parametrize("column", ["served", "outcome"])
def test_those_marked_as_not_served_are_no_waits_of_zero(read, column):
    yes, no = {"served": (1, 0), "outcome": ("served", "reneged")}[column]
    rows = [(1, 1, 4, yes), (1, 2, 0, no), (1, 3, 2, yes), (2, 1, 5, yes), (2, 2, 0, no), (2, 3, 0, no)]
    text = f"run,customer,wait,{column}\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)
    data = read(text)
    assert data.per_run("wait").tolist() == [3, 5]
    assert data.per_run("share not served") == approx([1 / 3, 2 / 3])
    assert read(text, **data.questions[0].answers[1].options).per_run("wait") == approx([2, 5 / 3])


def test_one_run_that_stops_short_of_all_the_others_is_asked_about(read):
    rows = [
        f"{run},{step},{step * run % 7}\n" for run in range(1, 7) for step in range(8 if run == 6 else 20)
    ]
    data = read("run,step,sheep\n" + "".join(rows))
    assert "6 of “results” ends well before" in data.questions[0].text
    without = read("run,step,sheep\n" + "".join(rows), **data.questions[0].answers[1].options)
    assert (len(data.runs), len(without.runs)) == (6, 5)


def test_a_series_that_merely_never_falls_is_asked_about(read):
    text = "run,step,deaths\n" + "".join(f"{run},{t},{run * t * t}\n" for run in (1, 2) for t in range(5))
    (question,) = read(text).questions
    assert values_of(read(text, **question.answers[1].options)) == {"results": [16, 32]}
    assert values_of(read(text)) == {"results": [6, 12]}
