import re

import numpy as np
import pytest
from scipy import stats

from analysis import Target
from analysis.examples import EXAMPLES
from analysis.findings.brief.brief import brief_of
from analysis.readers.files.sources import Source
from analysis.study.opening import example_study, study_of
from analysis.study.study import Aim
from tests.helpers import long_table

NOISE = stats.zscore(np.random.default_rng(0).normal(size=(3, 12)), axis=1, ddof=1).round(6)
BEST, HELPS = Aim("best", "output"), Aim("helps", "output")
JARGON = r"the same\b(?! choice)|[α-ω]|Welch|Bonferroni|MCB|t-test|significan|interval"


def brief(means, zone=0, aim=BEST, table=None, **choices):
    table = table or long_table({name: x + row for name, x, row in zip("ABC", means, NOISE, strict=False)})
    study = study_of([Source("runs.csv", table.encode())])
    settings = {"best": {"output": "max"}, "indifference": {"output": zone}, "paired": False, "aim": aim}
    return brief_of(study.with_settings(**settings | choices))


def words_of(found):
    return " ".join([found.title, found.headline, found.detail, found.step, found.basis])


@pytest.mark.parametrize(
    ("aim", "means", "zone", "headline", "step"),
    [
        (BEST, (10, 20, 12), 1, "Choose B.", "No more runs"),
        (BEST, (20, 10, 12), 0, "Keep A.", "No more runs"),
        (BEST, (10, 20, 19.9), 2, "Choose B.", "No more runs"),
        (BEST, (10, 20, 19.9), 0.5, "Too close to call between B and C.", "more replications of B and C"),
        (BEST, (10, 10.1, 10), 3, "No difference that matters: choose B, or keep A.", "No more runs"),
        (BEST, (10, 10, 10), 0, "Too close to call between", "agree on the smallest difference"),
        (HELPS, (10, 20), 5, "Yes: change to B.", "No more runs"),
        (HELPS, (10, 12), 5, "No: keep A.", "No more runs"),
        (HELPS, (10, 15.5), 5, "It is not yet known whether B helps enough.", "more replications of A and B"),
        # By the formula in docs/methods.md, the guarded half-width is 0.514 at 18 runs and 0.498 at 19.
        (None, (10,), 0, "On average, output is 10.00.", "make 19 runs: 7 more"),
    ],
)
def test_outcomes_in_plain_words(aim, means, zone, headline, step):
    found = brief(means, zone, aim)
    assert found.headline.startswith(headline)
    assert step in found.step
    assert not re.search(JARGON, words_of(found))


@pytest.mark.parametrize(
    ("limit", "headline", "grounds"),
    [
        (15, "Use B.", "With A it is 10.0, which misses it."),
        (5, "Use A.", "Nothing here costs less."),
        (10.1, "Use B.", "too close to tell"),
        (40, "None of these meets the target.", "With C, output is 30.0"),
        (29.9, "It is not yet known which meets the target.", "may or may not meet"),
    ],
)
def test_the_cheapest_that_meets_a_target(limit, headline, grounds):
    aim = Aim("cheapest", targets=(Target("output", at_least=limit),))
    found = brief((10, 20, 30), aim=aim, costs={"A": 1, "B": 2, "C": 3})
    assert (found.headline, grounds in found.detail) == (headline, True)
    assert [value for value, _ in found.picture.limits] == [limit]
    assert [point.cost for point in found.picture.points] == [1, 2, 3]


@pytest.mark.parametrize(
    ("means", "headline"),
    [
        ((10, 20, 12), "In these runs, output goes from 10.0 with A to 20.0 with B."),
        ((10, 10, 10), "In these runs, output averages about 10.00 in every scenario."),
    ],
)
def test_unasked_it_describes_and_recommends_nothing(means, headline):
    found = brief(means, aim=None, best={})
    assert (found.headline, found.detail) == (headline, "What are you trying to decide?")
    assert "sure" not in words_of(found)


@pytest.mark.parametrize(
    ("table", "reason"),
    [
        (long_table({"A": [1.234567] * 4, "B": [2.345678] * 4}), "seed was fixed"),
        (long_table({"A": [1], "B": [2]}), "at least two runs"),
        ("run,output\n1,2.1\n2,3.4\n1,8.2\n2,9.9\n", "factor is probably missing"),
        (long_table({"A": [0] * 20, "B": [0] * 20}), "None of the 20 runs"),
    ],
)
def test_bad_data_gets_no_recommendation(table, reason):
    found = brief((), table=table)
    assert found.headline.endswith("is no recommendation yet.")
    assert reason in words_of(found)


def test_today_is_kept_if_no_change_gains_what_matters():
    assert brief((10, 10.1, 10), 3, baseline="A").headline == "No difference that matters: keep A."


def test_a_chance_tie_does_not_stop_a_recommendation():
    table = long_table({"A": [*(10 + NOISE[0]), 10 + NOISE[0, 0]], "B": 20 + NOISE[1]})
    assert brief((), table=table).headline == "Choose B."


def test_a_later_round_is_judged_more_strictly_and_says_so():
    assert brief((10, 11.2)).headline == "Choose B."
    later = brief((10, 11.2), look=4)
    assert later.headline.startswith("Too close to call")
    assert "round 4 of runs" in later.basis


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_comes_with_its_question(name):
    found = brief_of(example_study(name))
    assert "trying to decide" not in found.detail
    assert found.picture.points
    assert not re.search(JARGON + "|=", words_of(found))


def test_a_condition_is_never_recommended():
    found = brief_of(example_study("clinic"))
    assert re.fullmatch(r"Use \d nurses at .* arrivals per hour(; \d nurses at [\d, or]+)+\.", found.headline)


def test_the_start_up_is_a_doubt_for_the_long_run_and_no_matter_for_a_bounded_period():
    port = example_study("port").reshape(warm_up=0)
    unasked, long, bounded = (brief_of(port.with_settings(run_is=x)) for x in (None, "long run", "bounded"))
    assert unasked.cautions[0].startswith("If the runs stand for the long run")
    assert long.headline == "There is no recommendation yet."
    assert long.step.startswith("Remove the warm-up, up to")
    assert not re.search("warm-up|long run", " ".join([words_of(bounded), *bounded.cautions]))
