"""Adding runs after a result was seen, and the one number of runs that every page advises."""

import re

import numpy as np

from tests.helpers import ROOT, long_table
from tests.pages.driver import Dashboard

NOISE = np.random.default_rng(0).normal(size=(2, 10)).round(3)


def batch(write, number, names="ab"):
    rows = [
        f"{name},{10 * number + run},{x + number}\n"
        for name, row in zip(names, NOISE, strict=True)
        for run, x in enumerate(row)
    ]
    return write("scenario,replication,output\n" + "".join(rows), f"batch {number}.csv")


def add(dashboard, path):
    dashboard.open("data").set("Add to what is loaded", True)
    return dashboard.upload(path)


def test_runs_added_after_a_look_start_a_round(write):
    dashboard = add(Dashboard().upload(batch(write, 0)), batch(write, 1))
    assert (len(dashboard.study.data.runs), dashboard.study.settings.look) == (40, 1)
    assert add(dashboard.open("best"), batch(write, 2)).study.settings.look == 2
    assert add(dashboard.open("best"), batch(write, 3, "cd")).study.settings.look == 3
    assert [dashboard.study.data.rounds.get(x, 1) for x in (("a", 19), ("a", 20), ("c", 30))] == [1, 2, 3]
    assert dashboard.open("best").set("Round of runs", 1).study.settings.look == 1
    assert dashboard.study.data.last_round == 1


def test_three_pages_advise_the_same_runs():
    dashboard = Dashboard("kitchen")
    pages = [dashboard.open(page).text for page in ("brief", "replications", "best")]
    assert len({re.search(r"(\d+) more replications of", text)[1] for text in pages}) == 1


def test_a_direction_alone_asks_one_question_on_every_page(write):
    dashboard = Dashboard().upload(batch(write, 0)).set("Better is", "max")
    pages = [dashboard.open(page).text for page in ("brief", "best", "replications")]
    assert all("Which has the highest output?" in text for text in pages)
    assert len({re.search(r"(\d+) more replications of", text)[1] for text in pages}) == 1


def test_a_page_says_when_the_guard_would_change_its_verdict(write):
    waits = [0.4, 0.9, 0.2, 3.1, 0.7, 1.2, 0.3, 0.5, 1.9, 0.6]
    # The textbook interval of their mean ends at 1.62, and the guarded one at 2.25.
    steady = 2 + NOISE[0] / 100
    dashboard = Dashboard().upload(write(long_table({"a": waits, "b": steady}))).open("compare")
    assert "it is not yet shown" in dashboard.text
    assert "not enough evidence" in dashboard.set("Allow for skew", True).text.lower()


def test_a_new_measure_is_no_round_and_does_not_hide_the_look(write):
    costs = batch(write, 0).read_text().replace("output", "cost")
    dashboard = add(Dashboard().upload(batch(write, 0)).open("best"), write(costs, "costs.csv"))
    assert "Added the measure “cost” to 20 runs." in dashboard.text and dashboard.study.settings.look == 1
    assert add(dashboard, batch(write, 1)).study.data.last_round == 2
    dashboard.click("Undo adding data")
    assert (dashboard.study.data.last_round, dashboard.study.settings.look) == (1, 1)


def test_a_guess_about_added_runs_can_be_corrected():
    folder = ROOT / "tests" / "data" / "batches"
    dashboard = Dashboard().upload(*sorted((folder / "first").iterdir())).open("best")
    add(dashboard, folder / "new-names" / "fast_2.csv")
    assert "Added 10 runs to fast, which now has 20. Took “fast_2” as fast." in dashboard.text
    dashboard.app.button("answer 2 to question 1").click()
    assert dashboard.run().study.data.scenarios == ["fast", "slow", "fast_2"]
    data = dashboard.unfold("added runs").set("Its runs are", "slow").study.data
    assert (data.scenarios, data.rounds["slow", 20], data.questions) == (["fast", "slow"], 2, ())
