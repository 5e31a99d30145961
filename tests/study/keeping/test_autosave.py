import errno
import os
import shutil
import stat
import time
from threading import Event

import pytest

from analysis.study.keeping import folder as disk
from analysis.study.keeping.bounds import DAY, Bounds
from analysis.study.keeping.folder import Folder
from analysis.study.keeping.work import Draft, Work
from analysis.study.keeping.workspaces import Workspaces, new_key
from tests.studies import worked_study
from tests.study.keeping.drafts import choosing, loading, number_of

KEY = new_key()


def workspace_of(workspaces, key=KEY):
    workspaces.use(workspace := workspaces.workspace(key))
    return workspace


def saved(workspaces, *edits, key=KEY):
    workspace = workspace_of(workspaces, key)
    for edit in edits:
        workspace.update(edit)
    workspaces.write_changes()
    return workspace


def after_restart(path, key=KEY):
    return workspace_of(Workspaces(Folder(path)), key).work


@pytest.fixture
def path(tmp_path):
    return tmp_path / "saves"


@pytest.fixture
def workspaces(path):
    return Workspaces(Folder(path))


@pytest.fixture
def held_up(workspaces, monkeypatch):
    """The workspaces's thread stops in the middle of a save, until the function given is called."""
    begun, go_on, real = Event(), Event(), disk.study_bytes
    monkeypatch.setattr(disk, "study_bytes", lambda x: (begun.set(), go_on.wait(60)) and real(x))
    workspaces.start()
    workspace_of(workspaces).update(loading(1))
    assert begun.wait(60)
    return lambda: (go_on.set(), workspaces.stop())


def test_a_restart_keeps_the_study_and_every_step_back(workspaces, path):
    study = worked_study()
    saved(
        workspaces,
        loading(1),
        lambda work: work.replaced(Draft(study), "replacing the data").marked_seen(True),
        lambda work: work.revised(study.reshape(derived=())),
        lambda work: loading(3)(work).undo(),
    )
    work = after_restart(path)
    back = work.undo()
    assert (work.draft.seen, work.draft.unsaved, work.study.shaping.derived) == (True, True, ())
    assert (back.study.shaping, back.study.settings) == (study.shaping, study.settings)
    assert back.study.data.per_run("late").tolist() == study.data.per_run("late").tolist()
    assert (number_of(back.undo()), number_of(work.redo())) == (1, 3)
    assert after_restart(path, new_key()).study is None


def test_a_reset_can_be_undone_after_a_restart(workspaces, path):
    saved(workspaces, lambda work: Work(Draft(worked_study())).reset())
    assert after_restart(path).undo().study.shaping == worked_study().shaping


def test_a_setting_rewrites_no_data_even_after_a_restart(workspaces, path, monkeypatch):
    saved(workspaces, loading(1))
    monkeypatch.setattr(disk, "study_bytes", None)
    saved(workspaces, choosing(confidence=0.8))
    saved(Workspaces(Folder(path)), choosing(title="Later"))
    settings = after_restart(path).study.settings
    assert (settings.confidence, settings.title) == (0.8, "Later")


def test_a_change_does_not_wait_for_a_save_and_is_written_before_stopping(workspaces, path, held_up):
    workspace_of(workspaces).update(choosing(confidence=0.8))
    assert not list(path.iterdir())
    held_up()
    assert after_restart(path).study.confidence == 0.8


def test_a_study_forgotten_during_its_save_stays_gone(workspaces, path, held_up):
    workspaces.forget(workspace_of(workspaces))
    held_up()
    assert not list(path.iterdir())


def test_a_save_cut_off_at_any_step_leaves_the_old_study_or_the_new(workspaces, path, tmp_path, monkeypatch):
    saved(workspaces, loading(1))
    moments = []

    def after_copying(real):
        def step(*arguments):
            moments.append(shutil.copytree(path, tmp_path / f"moment {len(moments)}"))
            return real(*arguments)

        return step

    with monkeypatch.context() as patch:
        for name in ("fsync", "replace"):
            patch.setattr(os, name, after_copying(getattr(os, name)))
        saved(workspaces, loading(2))
    numbers = [number_of(after_restart(moment)) for moment in [*moments, path]]
    assert numbers == sorted(numbers) and set(numbers) == {1, 2} and len(numbers) > 4
    assert list(moments[0].rglob("*.part"))
    saved(Workspaces(Folder(moments[0])))
    assert not list(moments[0].rglob("*.part"))


@pytest.mark.skipif(os.name != "posix", reason="file modes")
def test_the_files_are_private_and_do_not_reveal_the_key(workspaces, path):
    saved(workspaces, loading(1))
    everything = [path, *path.rglob("*")]
    assert {(x.is_dir(), stat.S_IMODE(x.stat().st_mode)) for x in everything} == {
        (True, 0o700),
        (False, 0o600),
    }
    assert not any(KEY[:16] in x.name or (x.is_file() and KEY.encode() in x.read_bytes()) for x in everything)


def test_the_folder_is_bounded_and_other_files_are_left(path):
    workspaces, keys = Workspaces(Folder(path, Bounds(2, 10**9, 30))), [new_key() for _ in range(3)]
    (path / "kept-by-hand").mkdir()
    for number, key in enumerate(keys):
        for file in path.rglob("*.*"):
            os.utime(file, (file.stat().st_mtime - DAY,) * 2)
        saved(workspaces, loading(number), key=key)
    assert [number_of(after_restart(path, key)) for key in keys] == [None, 1, 2]
    workspaces.folder.sweep(time.time() + 31 * DAY)
    assert [x.name for x in path.iterdir()] == ["kept-by-hand"]


def test_data_beyond_undo_leaves_the_disk(workspaces, path):
    for number in range(15):
        workspace = saved(workspaces, loading(number))
    assert len(list(path.rglob("*.halfwidth"))) == len(workspace.work.studies) < 15


def test_what_has_left_memory_comes_back_from_disk(path):
    now = [time.time()]
    workspaces = Workspaces(Folder(path), clock=lambda: now[0])
    workspace = saved(workspaces, loading(1))
    now[0] += 8 * DAY
    workspaces.sweep()
    assert (number_of(workspace.work), number_of(workspace_of(workspaces).work)) == (None, 1)


def test_a_study_that_is_only_looked_at_stays_on_disk(path):
    now = [time.time() - 31 * DAY]
    workspaces = Workspaces(Folder(path), clock=lambda: now[0])
    saved(workspaces, loading(1))
    workspaces.folder.sweep(time.time() + 31 * DAY)
    now[0] = time.time()
    saved(workspaces)
    assert number_of(after_restart(path)) == 1


def test_a_full_disk_is_told_and_the_next_change_tries_again(workspaces, path, monkeypatch):
    def full(handle):
        raise OSError(errno.ENOSPC, "No space left on device")

    saved(workspaces, loading(1))
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        workspace = saved(workspaces, loading(2))
    assert (workspace.save_fault, number_of(workspace.work)) == ("No space left on device", 2)
    assert number_of(after_restart(path)) == 1
    assert (saved(workspaces, choosing(title="x")).save_fault, number_of(after_restart(path))) == ("", 2)
