import subprocess
import sys

import numpy as np

from analysis.exports.script import script_text
from tests.helpers import ROOT
from tests.pages.driver import Dashboard


def test_a_defined_measure_works_on_other_pages():
    dashboard = Dashboard("line").open("estimate").unfold("measures")
    dashboard.set("One number a run", "share above").set("Threshold", 30.0).click("Add the measure")
    assert "MCB on share of lead time (min) above 30 (smaller is better)" in dashboard.open("best").text
    assert "Which has the lowest lead time?" in dashboard.text
    assert "Which has the lowest share of lead time" in dashboard.click("Ask instead").text


def test_each_kind_of_measure_is_previewed_added_and_in_the_script():
    dashboard = Dashboard("emergency").unfold("measures")
    dashboard.set("From the event", "seen").set("To the event", "depart")
    assert "Each entity's time from “seen” to “depart”" in dashboard.text
    dashboard.click("Add the measure").set("Build", "A column, group or period").set("Group by", "priority")
    dashboard.click("Add the 2 measures").set("Build", "Ratio of totals").set("The total of", "count of seen")
    dashboard.set("Divided by", "count of arrive").click("Add the measure").set("Build", "Pooled percentile")
    dashboard.click("Add the measure").set("Build", "Formula").set("Formula", "2 * wiat")
    assert "Did you mean “wait”?" in dashboard.text
    dashboard.set("Formula", "2 * wait").click("Add the measure").set("Build", "Profile over time")
    dashboard.set("Profile of", "queue length").set("Period", 1440.0).set("Put it in the report", True)
    script = script_text(dashboard.study)
    assert [type(x).__name__ for x in dashboard.study.shaping.derived[4:]] == [
        "Duration", "Measure", "Measure", "Ratio", "Percentile", "Formula",
    ]  # fmt: skip
    assert "'period': 1440.0" in script
    printed = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, check=True).stdout
    assert b"Profile: 4 doctors,960," in printed


def test_a_warm_up_that_the_file_states_is_offered():
    dashboard = Dashboard().upload(ROOT / "tests/data/runs/jaamsim-log-initialization.log").open("warm_up")
    assert dashboard.click("Use the file's own").study.data.cut == 10


def test_an_outdated_study_offers_to_read_its_files_again():
    dashboard = Dashboard().upload(ROOT / "tests/data/studies/version-1-crane.halfwidth")
    assert "since been corrected" in dashboard.open("brief").text
    assert "since been corrected" not in dashboard.click("Read its files again").text


def test_a_series_can_be_switched_and_given_a_horizon(write):
    dashboard = Dashboard().upload(write("run,time,x\n1,0,2.5\n1,3,6.5\n1,4,0\n")).unfold("series")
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
    dashboard = Dashboard().upload(write("scenario,time,wait\n" + rows)).set("Better is", "min")
    assert "In the long run" in dashboard.open("estimate").text
    for page in ("compare", "best"):
        assert "batch means" in dashboard.open(page).text
    assert "leaves only a" in dashboard.text
