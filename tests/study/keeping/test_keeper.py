import gc
import weakref

import pytest

from analysis.study.keeping.bounds import DAY, Bounds, size_of
from analysis.study.keeping.keeper import Keeper, new_key
from tests.study.keeping.drafts import choosing, draft, loading, number_of


def found(keeper, keys):
    gc.collect()
    return [number_of(keeper.desk(key).work) for key in keys]


def test_only_its_own_key_finds_a_study():
    keeper, key = Keeper(), new_key()
    keeper.desk(key).update(loading(1))
    assert found(keeper, [key, new_key()]) == [1, None]


@pytest.mark.parametrize("key", [None, "", "a", "../" * 21 + "a", "A" * 64, "a" * 64 + "\n"])
def test_nothing_is_kept_under_a_malformed_key(key):
    keeper = Keeper()
    keeper.desk(key).update(loading(1))
    assert found(keeper, [key]) == [None]


@pytest.mark.parametrize("bounds", [Bounds(2, 10**9, 1), Bounds(9, int(2.5 * size_of([draft().study])), 1)])
def test_the_longest_unused_goes_first(bounds):
    keeper, keys = Keeper(None, bounds, iter(range(999)).__next__), [new_key() for _ in range(3)]
    for number in (0, 1):
        keeper.desk(keys[number]).update(loading(number))
    keeper.use(keeper.desk(keys[0]))
    for _ in range(5):
        keeper.use(keeper.desk(new_key()))  # those who bring nothing take no place
    keeper.desk(keys[2]).update(loading(2))
    assert found(keeper, keys) == [0, None, 2]


def test_an_open_tab_is_not_crowded_out():
    keeper, keys = Keeper(None, Bounds(1, 1, 1), iter(range(999)).__next__), [new_key(), new_key()]
    in_a_tab = keeper.desk(keys[0])
    in_a_tab.update(loading(0))
    keeper.desk(keys[1]).update(loading(1))
    assert found(keeper, keys) == [0, 1]


def test_an_unused_study_goes_even_if_a_session_lingers():
    now = [0]
    keeper = Keeper(clock=lambda: now[0])
    desk = keeper.desk(new_key())
    desk.update(loading(1))
    for days, left in ((6.9, 1), (7.1, None)):
        now[0] = days * DAY
        keeper.sweep()
        assert number_of(desk.work) == left


def test_new_data_disarms_the_controls_of_other_tabs():
    desk = Keeper().desk(new_key())
    here, there = desk.new_tab(), desk.new_tab()
    desk.update(loading(1), here)
    there.actions["slider"] = print
    desk.update(choosing(confidence=0.9), here)
    assert (there.overtaken, list(there.actions)) == (False, ["slider"])
    desk.update(loading(2), here)
    assert (here.overtaken, there.overtaken, there.actions) == (False, True, {})


def test_forgetting_frees_the_study_and_its_history():
    keeper = Keeper()
    desk = keeper.desk(new_key())
    other_tab = desk.new_tab()
    for edit in (loading(1), loading(2), loading(3), lambda work: work.undo()):
        desk.update(edit)
    other_tab.actions["slider"] = desk.work.study.choose
    data = [weakref.ref(study.experiment) for study in desk.work.studies]
    keeper.forget(desk)
    gc.collect()
    assert [x() for x in data] == [None] * 3
