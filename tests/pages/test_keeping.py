"""A second `Dashboard` with the same cookie is a refresh, or another tab."""

import sys

import pytest
import streamlit as st

from analysis.study.file import study_bytes
from analysis.study.keeping.folder import Folder
from analysis.study.keeping.workspaces import Workspaces, new_key
from pages.server import cookie, running
from pages.server.launch import Launch
from pages.ui import uploaded_files
from tests.helpers import TEXTBOOK
from tests.pages.driver import Dashboard
from tests.pages.test_rounds import add, batch
from tests.studies import worked_study

MACHINE = TEXTBOOK / "machine.csv"


@pytest.fixture(autouse=True)
def cookies(monkeypatch):
    jar = {cookie.NAME: new_key()}
    monkeypatch.setattr(type(st.context), "cookies", jar)
    monkeypatch.setattr(running, "workspaces", Workspaces())
    return jar


@pytest.fixture
def start(monkeypatch):
    return lambda *files: monkeypatch.setattr(running, "launch", Launch(files))


def test_a_refresh_does_not_hide_that_a_result_was_seen(write):
    Dashboard().upload(batch(write, 0)).open("best")
    assert add(Dashboard(), batch(write, 1)).study.settings.look == 2
    undone = Dashboard().click("Undo adding data")
    assert (len(undone.study.data.runs), undone.study.settings.look) == (20, 1)


def test_an_example_in_the_address_overwrites_nothing():
    Dashboard("port").set("Confidence level", 80.0)
    assert Dashboard("port").study.confidence == 0.8
    assert Dashboard("kitchen").click("Undo opening the example").study.confidence == 0.8
    Dashboard().upload(MACHINE)
    old_tab = Dashboard("kitchen")
    assert (old_tab.study.example, "your own study has been kept open" in old_tab.text) == (None, True)
    assert old_tab.click("Open the example").study.example == "kitchen"


def test_an_unknown_example_is_told_and_loses_nothing():
    Dashboard().upload(MACHINE)
    dashboard = Dashboard("harbour")
    assert "harbour" in dashboard.text and "machine.csv" in dashboard.text


def test_two_tabs_add_to_each_others_work():
    first, second = Dashboard().upload(MACHINE), Dashboard()
    first.set("Confidence level", 80.0)
    study = second.set("Indifference zone", 2.0).study
    assert (study.confidence, study.indifference) == (0.8, 2)
    first.click("Tanker port")
    assert second.set("Indifference zone", 7.0).study.indifference != 7
    assert "changed in another tab" in second.text


def test_hiding_and_excluding_are_undone_in_turn():
    dashboard = Dashboard().upload(MACHINE).unfold("editing")
    dashboard.set("Runs of this scenario", [3]).set("Hidden scenarios", ["New Machine"])
    labels = "Undo hiding a scenario", "Undo excluding a run"
    assert [len(dashboard.click(label).study.data.runs) for label in labels] == [39, 40]
    assert not dashboard.widgets("Undo")


def test_a_reset_is_undone():
    dashboard = Dashboard().upload(MACHINE).unfold("editing").set("Name to show", "Today")
    before = dashboard.set("Runs of this scenario", [3]).study.shaping
    assert len(dashboard.click("Reset all of these").study.data.runs) == 40
    assert dashboard.click("Undo the reset").study.shaping == before


def test_forgetting_asks_first():
    dashboard = Dashboard().upload(MACHINE)
    assert dashboard.click("Forget this study").click("Keep it").study
    assert not dashboard.widgets("Forget it")
    assert dashboard.click("Forget this study").click("Forget it").study is None


def test_saying_what_a_run_is_keeps_the_warm_up():
    dashboard = Dashboard("port").open("warm_up").set("Warm-up", 100.25)
    for run_is in ("bounded", "long run"):
        study = dashboard.set("A run is", run_is).study
        assert (study.run_is, study.shaping.warm_up) == (run_is, 100.25)
        assert dashboard.widgets("Warm-up")[0].value == 100.25 and "uses the data after" in dashboard.text


def test_an_answer_takes_the_limit_that_arrives_with_the_click():
    dashboard = Dashboard().upload(MACHINE).open("brief").set("Question", "best")
    dashboard.set("Lower or higher", "min").set("Target 1", dashboard.study.measure)
    assert dashboard.click("Answer it").study.settings.aim is None
    dashboard.widgets("Limit of target 1")[0].set_value(100.25)
    assert dashboard.click("Answer it").study.settings.aim.targets[0].at_most == 100.25


def test_what_a_damaged_autosave_lost_is_told_until_dismissed(monkeypatch, tmp_path):
    monkeypatch.setattr(running, "workspaces", Workspaces(Folder(tmp_path)))
    Dashboard().upload(MACHINE)
    running.workspaces.write_changes()
    for state in tmp_path.rglob("*.json"):
        state.write_text("{")
    monkeypatch.setattr(running, "workspaces", Workspaces(Folder(tmp_path)))
    assert "machine.csv" in Dashboard().text
    refreshed = Dashboard()
    assert "newest intact data was recovered" in refreshed.text
    assert "recovered" not in refreshed.click("Dismiss").text


def test_named_files_open_once_for_each_start(start):
    start(MACHINE)
    Dashboard().set("Confidence level", 80.0)
    assert Dashboard().study.confidence == 0.8
    start(MACHINE)
    later = Dashboard("port")  # as from a tab left open
    assert (later.study.example, later.study.confidence) == (None, 0.95)
    assert later.click("Undo replacing the data").study.confidence == 0.8
    later.click("Forget this study").click("Forget it")
    assert Dashboard().study is None


def test_a_named_folder_or_saved_study_opens(start, write, tmp_path):
    batch(write, 0), batch(write, 1)
    start(tmp_path)
    assert len(Dashboard().study.data.runs) == 40
    start(write(study_bytes(worked_study()), "lanes.halfwidth"))
    assert Dashboard().study.settings.title == "Lanes"


def test_a_named_file_that_cannot_be_read_is_shown_after_a_refresh_too(start, write):
    start(write("name,colour\nAda,red\nBo,green\n", "words.csv"))
    for dashboard in (Dashboard(), Dashboard()):
        assert dashboard.study is None
        assert "words.csv" in dashboard.text and "green" in dashboard.text


def test_the_caption_says_what_is_true(cookies, monkeypatch, tmp_path):
    def caption():
        return Dashboard("port").app.sidebar.caption[-1].value

    assert "until the server stops" in caption()
    monkeypatch.setattr(running, "workspaces", Workspaces(Folder(tmp_path)))
    assert "Autosaved" in caption()
    cookies.clear()
    assert "a refresh loses the study" in caption()


def test_uploads_are_released_by_this_streamlit(monkeypatch):
    outcomes, real = [], uploaded_files.release
    monkeypatch.setattr(uploaded_files, "release", lambda ids: outcomes.append(real(ids)))
    Dashboard().upload(MACHINE)
    assert outcomes == [True]


def test_uploads_work_if_streamlits_internals_move(monkeypatch, caplog):
    monkeypatch.setattr(uploaded_files, "import_module", lambda name: sys)
    assert len(Dashboard().upload(MACHINE).study.data.runs) == 40
    assert "Uploads stay in memory" in caplog.text
