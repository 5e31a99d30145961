import re

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import analysis
from analysis.findings.brief.brief import brief_of
from analysis.readers.files.sources import Source
from analysis.study.opening import study_of
from tests.helpers import limits, long_table

NOISE = stats.zscore(np.random.default_rng(0).normal(size=(3, 12)), axis=1, ddof=1).round(6)


def brief(means, zone=0, table=None):
    table = table or long_table(
        {name: mean + row for name, mean, row in zip("ABC", means, NOISE, strict=False)}
    )
    study = study_of([Source("runs.csv", table.encode())])
    return brief_of(study.choose(best={"output": "max"}, indifference={"output": zone}, paired=False))


@pytest.mark.parametrize(
    ("means", "zone", "headline", "step"),
    [
        ((10, 20, 12), 1, "Choose B.", "Go ahead with B"),
        ((20, 10, 12), 0, "Keep A.", "Stay with A"),
        ((10, 20, 19.9), 2, "Choose B.", "No more runs"),
        ((10, 20, 19.9), 0.5, "Too close to call between B and C.", "more replications of B and C"),
        ((10, 10.1, 10), 3, "No difference that matters: keep A.", "Stay with A"),
        ((10, 10, 10), 0, "Too close to call between", "Agree on the smallest difference"),
        ((10,), 0, "On average, output is 10.00.", "more replications"),
    ],
)
def test_outcomes_in_plain_words(means, zone, headline, step):
    found = brief(means, zone)
    assert found.headline.startswith(headline)
    assert step in found.facts["Next step"]
    words = " ".join([found.headline, found.detail, *found.facts.values()])
    assert not re.search(r"the same|[α-ω]|Welch|Bonferroni|MCB|t-test|significan|interval", words)


@pytest.mark.parametrize(
    ("table", "reason"),
    [
        (long_table({"A": [1.234567] * 4, "B": [2.345678] * 4}), "seed was fixed"),
        (long_table({"A": [1], "B": [2]}), "at least two runs"),
        ("run,output\n1,2.1\n2,3.4\n1,8.2\n2,9.9\n", "factor is probably missing"),
    ],
)
def test_bad_data_gets_no_recommendation(table, reason):
    found = brief((), table=table)
    assert found.headline.startswith("The data has a problem")
    assert reason in found.facts["What is wrong"]


def test_the_strip_shows_where_the_verdict_stops_holding():
    # t = 1.1 / √(2/12) = 2.69 on 22 degrees, which is two-sided at 98.7%.
    assert [(level, holds) for level, _, holds in brief((10, 11.1)).strip][3:5] == [
        ("95%", True),
        ("99%", False),
    ]


def test_the_gain_allows_for_every_scenario_that_could_have_won():
    samples = {"A": 10 + NOISE[0], "B": 20 + NOISE[1], "C": 12 + NOISE[2]}
    decision = analysis.decide(samples, baseline="A", paired=True, others={"cost": samples})
    expected = stats.ttest_rel(samples["B"], samples["A"]).confidence_interval(1 - 0.05 / 2 / 3 / 2)
    by_mcb = stats.ttest_rel(samples["B"], samples["A"], alternative="less").confidence_interval(
        1 - 0.05 / 2 / 2
    )
    assert limits(decision.others["cost"]) == approx(expected)
    assert limits(decision.difference) == approx((expected.low, by_mcb.high))


def test_a_chance_tie_does_not_stop_a_recommendation():
    table = long_table({"A": [*(10 + NOISE[0]), 10 + NOISE[0, 0]], "B": 20 + NOISE[1]})
    assert brief((), table=table).headline == "Choose B."
