import gc
import weakref

import pytest

from analysis.study.keeping.bounds import DAY, Bounds, size_of
from analysis.study.keeping.workspaces import Workspaces, new_key
from tests.study.keeping.drafts import choosing, draft, loading, number_of


def found(workspaces, keys):
    gc.collect()
    return [number_of(workspaces.workspace(key).work) for key in keys]


def test_only_its_own_key_finds_a_study():
    workspaces, key = Workspaces(), new_key()
    workspaces.workspace(key).update(loading(1))
    assert found(workspaces, [key, new_key()]) == [1, None]


@pytest.mark.parametrize("key", [None, "", "a", "../" * 21 + "a", "A" * 64, "a" * 64 + "\n"])
def test_nothing_is_kept_under_a_malformed_key(key):
    workspaces = Workspaces()
    workspaces.workspace(key).update(loading(1))
    assert found(workspaces, [key]) == [None]


@pytest.mark.parametrize("bounds", [Bounds(2, 10**9, 1), Bounds(9, int(2.5 * size_of([draft().study])), 1)])
def test_the_longest_unused_goes_first(bounds):
    workspaces, keys = Workspaces(None, bounds, iter(range(999)).__next__), [new_key() for _ in range(3)]
    for number in (0, 1):
        workspaces.workspace(keys[number]).update(loading(number))
    workspaces.use(workspaces.workspace(keys[0]))
    for _ in range(5):
        workspaces.use(workspaces.workspace(new_key()))  # those who bring nothing take no place
    workspaces.workspace(keys[2]).update(loading(2))
    assert found(workspaces, keys) == [0, None, 2]


def test_an_open_tab_is_not_crowded_out():
    workspaces, keys = Workspaces(None, Bounds(1, 1, 1), iter(range(999)).__next__), [new_key(), new_key()]
    in_a_tab = workspaces.workspace(keys[0])
    in_a_tab.update(loading(0))
    workspaces.workspace(keys[1]).update(loading(1))
    assert found(workspaces, keys) == [0, 1]


def test_an_unused_study_goes_even_if_a_session_lingers():
    now = [0]
    workspaces = Workspaces(clock=lambda: now[0])
    workspace = workspaces.workspace(new_key())
    workspace.update(loading(1))
    for days, left in ((6.9, 1), (7.1, None)):
        now[0] = days * DAY
        workspaces.sweep()
        assert number_of(workspace.work) == left


def test_new_data_disarms_the_controls_of_other_tabs():
    workspace = Workspaces().workspace(new_key())
    here, there = workspace.new_tab(), workspace.new_tab()
    workspace.update(loading(1), here)
    there.actions["slider"] = print
    workspace.update(choosing(confidence=0.9), here)
    assert (there.overtaken, list(there.actions)) == (False, ["slider"])
    workspace.update(loading(2), here)
    assert (here.overtaken, there.overtaken, there.actions) == (False, True, {})


def test_forgetting_frees_the_study_and_its_history():
    workspaces = Workspaces()
    workspace = workspaces.workspace(new_key())
    other_tab = workspace.new_tab()
    for edit in (loading(1), loading(2), loading(3), lambda work: work.undo()):
        workspace.update(edit)
    other_tab.actions["slider"] = workspace.work.study.with_settings
    data = [weakref.ref(study.experiment) for study in workspace.work.studies]
    workspaces.forget(workspace)
    gc.collect()
    assert [x() for x in data] == [None] * 3
