import numpy as np

from tests.pages.driver import Dashboard


def test_a_defined_measure_works_on_other_pages():
    dashboard = Dashboard("line").open("estimate").unfold("measures")
    dashboard.set("One number a run", "share above").set("Threshold", 30.0).click("Add the measure")
    assert "best on share of lead time (min) above 30 (smaller is better)" in dashboard.open("best").text


def test_a_series_can_be_switched_and_given_a_horizon(write):
    dashboard = Dashboard().upload(write("run,time,x\n1,0,2.5\n1,3,6.5\n1,4,0\n")).unfold("measures")
    assert dashboard.study.data.per_run("x") == [3]
    assert dashboard.set("It is", "state").study.data.per_run("x") == [3.5]
    assert dashboard.set("Horizon", 7.0).study.data.per_run("x") == [2]


def test_the_suggestion_is_accepted_in_one_click():
    dashboard = Dashboard("port").open("warm_up")
    # The backlog of 25 drains at 3 − 2.4 a day, so in about 42 days.
    assert 30 < dashboard.click("Use the suggestion").study.shaping.warm_up < 110
    assert "would change little" in dashboard.set("View", "Does the cut matter?").text
    assert "The cut matters" in dashboard.set("Warm-up", 0.0).text


def test_too_few_runs_for_percentiles_is_said():
    assert "that takes 72" in Dashboard("line").open("estimate").set("View", "Risk").text


def test_single_runs_are_compared_by_batch_means_and_say_so(write):
    noise = np.random.default_rng(0).normal(size=(2, 2000)).round(3)
    rows = "".join(f"{'ab'[s]},{t},{x + s}\n" for (s, t), x in np.ndenumerate(noise))
    dashboard = Dashboard().upload(write("scenario,time,wait\n" + rows))
    assert "In the long run" in dashboard.open("estimate").text
    for page in ("compare", "best"):
        assert "batch means" in dashboard.open(page).text
    assert "a is the best" in dashboard.text
