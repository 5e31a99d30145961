import numpy as np
import pytest

from analysis.answers import families as many_scenarios
from analysis.findings.best import plans
from analysis.findings.best import selection as best
from tests.helpers import TEXTBOOK, long_table, textbook
from tests.pages.driver import Dashboard


@pytest.fixture
def designs():
    return (
        Dashboard()
        .upload(TEXTBOOK / "four-designs.csv")
        .set("Better is", "max")
        .set("Indifference zone", 2.0)
    )


def test_a_plan_continues_with_its_first_stage_remembered(designs, write):
    designs.open("best").set("Method", "two-stage")
    assert "no confidence" in designs.text
    assert (
        "Run 35 more replications of One and Two"
        in designs.set("View", "Plan more runs").set("Procedure", plans.TWO_STAGE).text
    )
    # The new runs vary far more, which would raise the count if the first stage were forgotten.
    noise = np.random.default_rng(0).normal(50, 40, (35, 4)).round(2)
    more = (
        ",".join(textbook("four-designs")) + "\n" + "".join(",".join(map(str, row)) + "\n" for row in noise)
    )
    designs.open("data").click("Add to what is loaded").upload(write(more, "more.csv")).open("best")
    assert "asks for no more runs" in designs.text and "first stage of 10 runs" in designs.text
    assert "no confidence" not in designs.set("View", "Which is best").text


@pytest.mark.parametrize("example", ["line", "kitchen"])
def test_every_alternative_answers(example):
    dashboard = Dashboard(example).open("best")
    for method in best.METHODS:
        assert "for all scenarios together" in dashboard.set("Method", method).text
    for procedure in plans.PROCEDURES:
        assert "More to run" in dashboard.set("View", "Plan more runs").set("Procedure", procedure).text
    for view in ("Against the baseline", "All pairs"):
        for adjustment in many_scenarios.adjustments(dashboard.study, all_pairs=view == "All pairs"):
            assert "Verdict" in dashboard.open("compare").set("View", view).set("Adjustment", adjustment).text


def test_typed_figures_work_without_data():
    dashboard = Dashboard().open("replications").click("Work from typed-in")
    dashboard.set("Mean of A", 0.4).set("Standard deviation of A", 1.7**0.5)
    assert "−0.53 to 1.33" in dashboard.text and "29 runs (conservatively 35)" in dashboard.text


def test_the_governing_measure_is_named():
    dashboard = Dashboard().upload(TEXTBOOK / "buffer.csv").open("replications")
    assert "maximum_in_buffer in buffer governs" in dashboard.text


def test_the_cheapest_scenario_that_is_good_enough(write):
    noise = np.random.default_rng(1).normal(0, 0.1, (3, 10)).round(3)
    dashboard = Dashboard().upload(
        write(long_table({"top": 10 + noise[0], "near": 9.5 + noise[1], "poor": 5 + noise[2]}))
    )
    dashboard.set("Better is", "max").open("best").set("View", "Trade-off")
    for place, cost in enumerate((9.0, 4.0, 1.0), 1):
        dashboard.set(f"Cost of scenario {place}", cost)
    assert "Only top is shown to be the best" in dashboard.text
    assert "near is the cheapest" in dashboard.set("Indifference zone", 1.0).text


def test_a_what_if_outside_the_data_is_warned_of():
    dashboard = Dashboard("clinic").open("factors").set("View", "Metamodel and what-if")
    assert "outside the data" not in dashboard.text
    assert "outside the data" in dashboard.set("Factor 1", 9.0).text


def test_assumptions_are_checked_beside_the_result(write):
    noise = np.random.default_rng(2).normal(size=(2, 12)).round(3)
    dashboard = Dashboard().upload(write(long_table({"a": noise[0], "b": 20 * noise[1]})))
    dashboard.set("Scenarios share random numbers", False).open("compare")
    assert "vary by different amounts" not in dashboard.text
    assert "vary by different amounts" in dashboard.set("Method", "pooled").text
    assert (
        "vary by different amounts"
        in dashboard.set("Better is", "max").open("best").set("Method", "hsu").text
    )


def test_output_of_zero_or_one_gets_a_binomial_interval(write):
    text = Dashboard().upload(write(long_table({"a": [0] * 9 + [1]}))).open("estimate").text
    assert "0.003 to 0.45" in text and "binomial" in text


def test_more_runs_of_only_the_contenders_stay_paired(designs, write):
    designs.click("Add to what is loaded").upload(write("Run,One,Two\n11,50,49\n12,60,58\n", "more.csv"))
    assert "runs paired by replication" in designs.open("best").text
