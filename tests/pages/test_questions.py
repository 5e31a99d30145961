import pytest

from analysis.readers.files.sources import Source
from analysis.study.file import saved_study_in, study_bytes
from tests.helpers import ROOT
from tests.pages.driver import Dashboard

CASES = ROOT / "tests" / "data" / "reading"
RUN_FILES = sorted((CASES / "run-files-numbered").iterdir())


@pytest.fixture
def in_doubt():
    return Dashboard().upload(*RUN_FILES)


def test_pages_work_under_the_assumption_and_the_brief_waits(in_doubt):
    text = in_doubt.open("estimate").text
    assert "Assumed: each file is one run" in text
    assert "On average, wait is" in text
    assert "no recommendation yet" in in_doubt.open("brief").text
    assert "no recommendation yet" not in in_doubt.click("Accept").text
    assert "Assumed" not in in_doubt.open("estimate").text


def test_another_answer_is_one_click(in_doubt):
    assert "4 scenarios × 8 runs × 1 measure," in in_doubt.click("Choose").text


def test_questions_and_answers_are_saved(in_doubt):
    def reopened():
        return saved_study_in([Source("x.halfwidth", study_bytes(in_doubt.study))])

    assert reopened().data.questions == in_doubt.study.data.questions != ()
    in_doubt.click("Yes, as read")
    assert (reopened().data.questions, reopened().options.run_in_name) == ((), -1)


def test_an_answer_holds_for_more_runs(in_doubt, write):
    in_doubt.click("Yes, as read").click("Add to what is loaded")
    data = in_doubt.upload(write("customer,wait\n1,2\n2,5\n3,2\n", "output_5.csv")).study.data
    assert (data.size, data.questions, data.per_run("wait")[-1]) == ("1 scenario × 5 runs", (), 3)


def test_a_question_about_one_measure_holds_up_only_that_one(write):
    rows = "".join(f"{n};{n + 11}.{n}50;{n * 7 % 5}\n" for n in range(1, 7))
    dashboard = Dashboard().upload(write("run;cost;served\n0;950;3\n" + rows)).open("brief")
    assert "no recommendation yet" in dashboard.set("Measure", "cost").text
    assert "no recommendation yet" not in dashboard.set("Measure", "served").text


def test_roles_are_applied_together(write):
    dashboard = Dashboard().upload(write("run,k,wait\n1,1,5.5\n1,2,6.5\n2,1,1.5\n2,2,2.5\n"))
    dashboard.widgets("Role of column 2")[0].set_value("replication")
    dashboard.widgets("Role of column 1")[0].set_value("scenario")
    assert dashboard.click("Apply the roles").study.samples()["run=2"].tolist() == [1.5, 2.5]


def test_a_refused_file_shows_its_grid():
    dashboard = Dashboard().upload(CASES / "excel-formulas-saved-empty.xlsx")
    dashboard.widgets("Role of column 5")[0].set_value("ignore")
    assert dashboard.click("Apply the roles").study.data.measures == ["served", "lost"]


def test_summaries_lead_to_their_comparison_filled_in():
    # 8.72 against 11.02, with standard deviations of 1.12 and 1.13 in 30 runs each.
    assert "−2.88 to −1.72" in Dashboard().upload(CASES / "summaries-spanish.csv").text


def test_columns_can_be_made_the_steps_of_each_run(write):
    dashboard = Dashboard().upload(write("run,Jan,Feb,Mar\n1,1.5,5.5,2\n2,7.5,2.5,5\n"))
    dashboard.widgets("The columns of numbers")[0].set_value("observations")
    assert dashboard.click("Apply the roles").study.data.per_run("value").tolist() == [3, 5]
