"""The last release's autosave folder, and damaged ones."""

import os
import shutil
from dataclasses import replace

import pytest

from analysis import Target
from analysis.study.keeping.folder import Folder
from analysis.study.keeping.workspaces import Workspaces
from analysis.study.study import Aim
from tests.helpers import ROOT
from tests.studies import logged_study, worked_study
from tests.study.keeping.drafts import choosing, loading, number_of
from tests.study.keeping.test_autosave import saved

KEY = "0" * 64
DAMAGE = [
    ("are damaged", lambda file: file.write_bytes(file.read_bytes()[:100])),
    ("are damaged", lambda file: file.write_bytes(b"\xff\0" * 50)),
    ("are missing", lambda file: file.unlink()),
    ("newer Halfwidth", lambda file: file.write_text('{"version": 2, "drafts": []}')),
]


def started(path, *edits):
    return saved(Workspaces(Folder(path)), *edits, key=KEY)


def contents(path):
    return {file.read_bytes() for file in path.rglob("*.*")}


def excluding(work):
    return work.revised(work.study.reshape(excluded=(("runs", 3),)))


@pytest.fixture
def released(tmp_path):
    return shutil.copytree(ROOT / "tests/data/studies/autosave-1", tmp_path / "saves")


@pytest.fixture
def files(tmp_path):
    """Of studies 1, 2 and 3, each with a run excluded, and the last with a title."""
    found = {}
    for number in (1, 2, 3):
        started(tmp_path, loading(number))
        started(tmp_path, excluding)
        (found[number],) = set(tmp_path.rglob("*.halfwidth")) - set(found.values())
        os.utime(found[number], (found[number].stat().st_mtime - 100 + number,) * 2)
    started(tmp_path, choosing(title="Latest"))
    return found | {name: found[1].with_name(f"{name}.json") for name in ("state", "spare-state")}


def test_the_last_releases_folder_opens_whole_and_again_after_a_save(released):
    worked, logged = worked_study(), logged_study()
    aim = Aim("best", "wait", (Target("late", at_most=0.5),))
    for workspace in (started(released), started(released)):
        work = workspace.work
        assert (workspace.recovery, work.draft.seen) == ("", True)
        assert work.study.settings == replace(worked.settings, look=2, aim=aim)
        assert work.study.shaping == replace(worked.shaping, excluded=(("lanes=4", 4), ("lanes=2", 1)))
        for back, study in ((work.undo().study, worked), (work.undo().undo().study, logged)):
            assert back.shaping == study.shaping
            assert back.data.per_run("wait").tolist() == study.data.per_run("wait").tolist()
        assert work.undo().undo().study.settings == logged.settings


def test_the_stump_of_a_state_names_the_latest_data_whatever_the_times(released):
    (state,) = released.rglob("state.json")
    state.write_bytes(state.read_bytes()[:100])
    os.utime(state.with_name("7d2f2a20ae960b5f.halfwidth"), (1, 1))
    assert started(released).work.study.settings.title == "Lanes"


@pytest.mark.parametrize(("said", "damage"), DAMAGE)
def test_one_bad_state_costs_nothing(tmp_path, files, said, damage):
    damage(files["state"])
    workspace = started(tmp_path)
    assert (workspace.work.study.settings.title, len(workspace.work.steps)) == ("Latest", 5)
    assert said in workspace.recovery and "spare copy" in workspace.recovery
    assert started(tmp_path).recovery == ""


@pytest.mark.parametrize(("said", "damage"), DAMAGE)
def test_with_no_state_the_newest_data_opens_and_no_save_deletes_the_rest(tmp_path, files, said, damage):
    for name in ("state", "spare-state"):
        damage(files[name])
    left = contents(tmp_path) - {files[3].read_bytes()}
    workspace = started(tmp_path)
    assert (number_of(workspace.work), workspace.work.draft.unsaved) == (3, True)
    assert said in workspace.recovery and "Later settings" in workspace.recovery
    for number in range(4, 17):
        started(tmp_path, loading(number))
    assert left <= contents(tmp_path) and not files[3].exists()


def test_data_that_undo_brought_back_is_the_newest(tmp_path, files):
    started(tmp_path, lambda work: work.undo().undo())
    os.utime(files[3], (files[3].stat().st_mtime - 10,) * 2)  # the clock's ticks may be coarse
    files["state"].unlink(), files["spare-state"].unlink()
    assert number_of(started(tmp_path).work) == 2


@pytest.mark.parametrize("damage", [damage for _, damage in DAMAGE])
def test_bad_data_in_a_step_costs_only_its_own_steps(tmp_path, files, damage):
    damage(files[2])
    before = contents(tmp_path)
    workspace = started(tmp_path)
    work = workspace.work
    assert (work.study.settings.title, number_of(work.undo().undo()), len(work.steps)) == ("Latest", 1, 3)
    assert "Undo and Redo skip it" in workspace.recovery
    assert before <= contents(tmp_path)


def test_bad_latest_data_gives_the_study_before_it(tmp_path, files):
    files[3].write_bytes(b"PK")
    workspace = started(tmp_path)
    assert (number_of(workspace.work), len(workspace.work.study.data.runs)) == (2, 2)
    assert len(workspace.work.undo().study.data.runs) == 3
    assert "latest data could not be read" in workspace.recovery and files[3].exists()


def test_when_nothing_is_intact_new_work_deletes_nothing_but_forgetting_does(tmp_path, files):
    for number in (1, 2, 3):
        files[number].write_bytes(b"PK%d" % number)
    before, workspaces = contents(tmp_path), Workspaces(Folder(tmp_path))
    workspace = saved(workspaces, key=KEY)
    assert workspace.work.study is None and "Load the data again" in workspace.recovery
    saved(workspaces, loading(4), key=KEY)
    assert before <= contents(tmp_path) and number_of(started(tmp_path).work) == 4
    workspaces.forget(workspace)
    assert not list(tmp_path.iterdir())
