from dataclasses import replace

import pytest

from analysis import Measure
from analysis.readers.files.sources import Source
from analysis.study.keeping import work as limits
from analysis.study.keeping.bounds import UNDO_STEPS, size_of
from analysis.study.keeping.work import Draft, Work
from analysis.study.opening import study_of
from tests.studies import worked_study
from tests.study.keeping.drafts import choosing, draft, loading, number_of


def reshaped(work, **changes):
    return work.revised(work.study.reshape(**changes))


def after_loading(numbers):
    work = Work()
    for number in numbers:
        work = loading(number)(work)
    return work


def test_replaced_data_comes_back_with_its_settings_and_whether_it_was_seen():
    work = loading(2)(choosing(confidence=0.8)(after_loading([1])).marked_seen(True))
    assert (work.draft.seen, work.study.confidence) == (False, 0.95)
    back = work.undo()
    assert (number_of(back), back.draft.seen, back.study.confidence, back.steps) == (1, True, 0.8, ())


def test_slips_on_undo_lose_nothing():
    work = choosing(title="An hour's work")(after_loading([1, 2, 3])).undo().undo()
    assert number_of(work) == 1
    assert work.redo().redo().study.settings.title == "An hour's work"


@pytest.mark.parametrize(
    ("removal", "what"),
    [
        ({"hidden": ("lanes=8", "lanes=2")}, "hiding a scenario"),
        ({"excluded": (("lanes=4", 4), ("lanes=1", 1), ("lanes=1", 2))}, "excluding runs"),
        ({"derived": ()}, "removing a measure"),
    ],
)
def test_undoing_a_removal_leaves_what_was_set_since(removal, what):
    study = worked_study()
    work = choosing(confidence=0.7)(reshaped(reshaped(Work(Draft(study)), **removal), warm_up=2))
    assert [step.what for step in work.steps] == [what]
    back = work.undo().study
    assert (back.shaping, back.confidence) == (replace(study.shaping, warm_up=2), 0.7)


def test_undoing_a_reset_brings_back_all_that_it_cleared_and_the_steps_before_it():
    before = reshaped(Work(Draft(worked_study())), hidden=("lanes=8", "lanes=4"))
    work = reshaped(before.reset(), warm_up=2)
    assert work.study.data.scenarios == ["lanes=1", "lanes=2", "lanes=4", "lanes=8"]
    back = work.undo()
    assert back.study.shaping == replace(before.study.shaping, warm_up=2)
    assert (back.study.settings, back.steps) == (before.study.settings, before.steps)


def test_undoing_a_reset_leaves_a_name_given_since():
    work = reshaped(Work(Draft(worked_study())).reset(), names={"lanes=2": "Today"})
    assert work.undo().study.data.scenarios == ["Today", "lanes=1", "lanes=4"]


def test_a_removed_measure_returns_to_its_place():
    built = tuple(Measure(name, "wait", "maximum") for name in "abc")
    work = reshaped(Work(Draft(worked_study().reshape(derived=built))), derived=built[::2])
    assert work.undo().study.shaping.derived == built


def test_what_was_put_back_by_hand_is_no_longer_offered():
    work = reshaped(Work(Draft(worked_study())), hidden=("lanes=8", "lanes=2"))
    assert reshaped(work, hidden=()).steps == ()


def test_a_removal_waits_under_other_data():
    work = reshaped(after_loading([1]), excluded=(("runs", 3),))
    work = reshaped(loading(2)(work), margin=0)
    assert work.undo().undo().study.shaping.excluded == ()


def test_another_reading_is_a_step_only_if_it_loses_something():
    study = study_of([Source("runs.csv", b"run,wait,cost\n1,2,3\n2,4,7\n")])
    work = Work(Draft(study))
    assert work.revised(study_of(study.sources)).steps == ()
    fewer = study_of(study.sources, replace(study.options, roles={"cost": "ignore"}))
    assert work.revised(fewer).undo().study.data.measures == ["wait", "cost"]


def test_steps_are_bounded_in_number_and_size(monkeypatch):
    assert len(after_loading(range(30)).steps) == UNDO_STEPS
    for size, steps in ((3.5 * size_of([draft().study]), 3), (1, 1)):
        monkeypatch.setattr(limits, "UNDO_BYTES", size)
        work = after_loading(range(30))
        assert (len(work.steps), number_of(work.undo())) == (steps, 28)
