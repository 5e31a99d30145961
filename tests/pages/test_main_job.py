import pytest

import analysis
from tests.helpers import TEXTBOOK, long_table
from tests.pages.driver import Dashboard


@pytest.fixture
def machine():
    return Dashboard().upload(TEXTBOOK / "machine.csv")


def test_the_level_survives_page_switches_and_changes_every_interval(machine):
    assert "60.9 64.5" in machine.open("estimate").text
    assert "60.3 65.2" in machine.set("Confidence level", 99.0).text
    assert "−4.71 to −3.69" in machine.open("compare").text


def test_direction_is_kept_for_each_measure_and_shown_in_the_verdict():
    dashboard = Dashboard().upload(TEXTBOOK / "port-crn.csv").open("best").set("Measure", "tanker_wait")
    assert "highest in 3 berths and lowest in 4 berths. Is higher better?" in dashboard.text
    assert "Choose 4 berths." in dashboard.click("No, lower is better").text
    assert "tanker_wait (larger is better) leaves only 3 berths" in dashboard.set("Better is", "max").text
    dashboard.set("Indifference zone", 2.0).set("Measure", "berth_group_size")
    assert dashboard.study.indifference == 0
    assert (dashboard.set("Measure", "tanker_wait").study.best, dashboard.study.indifference) == ("max", 2)


def test_columns_switch_between_scenarios_and_measures(machine):
    assert "2 scenarios × 20 runs × 1 measure, paired by “Replicate”" in machine.text
    machine.widgets("The columns of numbers")[0].set_value("measures")
    assert "1 scenario × 20 runs × 2 measures" in machine.click("Apply the roles").text


def test_a_bad_file_leaves_the_data_loaded(machine, write):
    machine.upload(write(b"", "nothing.csv"))
    assert "nothing.csv is empty" in machine.text
    assert machine.study.data.scenarios == ["Current Machine", "New Machine"]


def test_an_ambiguous_number_is_settled_by_a_control(write):
    dashboard = Dashboard().upload(write("run;cost\n1;1,234\n2;1,238\n"))
    assert "decimal comma or a thousands separator" in dashboard.text
    assert dashboard.set("Decimal mark", ".").study.data.per_run("cost").tolist() == [1234, 1238]


def test_pasting():
    dashboard = Dashboard()
    dashboard.app.text_area[0].set_value("run\twait\n1\t2,5\n2\t3,5")
    assert dashboard.click("Read the table").study.data.per_run("wait").tolist() == [2.5, 3.5]


def test_more_runs_are_added_to_what_is_loaded(write):
    dashboard = (
        Dashboard().upload(write(long_table({"a": [1, 2], "b": [3, 5]}))).click("Add to what is loaded")
    )
    dashboard.upload(write("scenario,replication,output\na,3,4\nb,3,9\n", "more.csv"))
    assert dashboard.study.samples()["b"].tolist() == [3, 5, 9]


def test_a_role_can_be_corrected(write):
    dashboard = Dashboard().upload(write("run,lanes,wait\n1,2,5.5\n2,2,6.5\n3,3,1.5\n4,3,2.5\n"))
    dashboard.widgets("Role of column 2")[0].set_value("scenario")
    assert dashboard.click("Apply the roles").study.data.scenarios == ["lanes=2", "lanes=3"]


def test_the_cut_and_its_margin_reach_the_other_pages():
    dashboard = Dashboard("port").open("warm_up").set("Warm-up", 100.0)
    traces = analysis.example("port").series["tanker wait (h)"].traces
    expected = [x.values[x.times >= 130].mean() for run, x in traces.items() if run.scenario == "3 berths"]
    assert dashboard.study.samples()["3 berths"].tolist() == pytest.approx(expected)
    for page in ("estimate", "compare", "best"):
        assert "warm-up removed up to 130 days" in dashboard.open(page).text


def test_unsuitable_data_is_told_what_is_needed(machine):
    assert "one row for each observation" in machine.open("warm_up").text


def test_unmatched_runs_are_reported(write):
    dashboard = Dashboard().upload(write(long_table({"a": [1, 2, 4, 3], "b": [3, 5, 9]}))).open("compare")
    assert "Welch" in dashboard.set("Scenarios share random numbers", False).text
    assert "replication 4 (not in b)" in dashboard.click("Scenarios share random numbers").text


def test_best_names_the_survivors_and_the_runs_to_make():
    dashboard = Dashboard().upload(TEXTBOOK / "four-designs.csv").open("best")
    assert "leaves One and Two in the running" in dashboard.click("Yes, higher is better").text
    assert "45 runs of each: 35 more" in dashboard.set("Indifference zone", 2.0).text
