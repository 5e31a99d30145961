"""Small invented files, each after a fault in a run's number, against values from independent code."""

import json

import numpy as np
import pytest
from pytest import approx

import analysis
from analysis import Duration, Measure, Ratio
from analysis.findings.brief.brief import brief_of
from analysis.findings.cautions import data_cautions
from analysis.study.study import Aim, Study
from tests.helpers import ROOT, SAMPLES, needs_real_files, values_of
from tests.readers.outcomes import answers_needed, fits

FOLDER = ROOT / "tests" / "data" / "runs"
CASES = json.loads((FOLDER / "cases.json").read_text(encoding="utf-8"))


def each(keep):
    return pytest.mark.parametrize("case", list(filter(keep, CASES)), ids=lambda case: case["files"][0])


def read_case(case):
    data = analysis.read([FOLDER / name for name in case["files"]])
    return analysis.shape(data, warm_up=data.stated_warm_up or 0, margin=0)


@each(lambda case: case["outcome"] != "ask")
def test_each_run_has_its_number_without_a_question(case):
    data = read_case(case)
    assert fits(data, case)
    assert (data.questions, data.faults) == ((), ())


@each(lambda case: case["outcome"] == "ask")
def test_one_answer_at_most_gives_each_run_its_number(case):
    assert answers_needed([FOLDER / name for name in case["files"]], case, most=1) is not None


@pytest.mark.parametrize("name", ["ciw-interrupted-service.csv", "level-unclear-name.csv"])
def test_what_cannot_be_known_is_asked_and_holds_up_only_its_measures(name):
    data = analysis.read(FOLDER / name)
    (question,) = data.questions
    assert data.questions_on(question.measures[0]) == [question]
    assert not analysis.read(FOLDER / name, **question.answers[0].options).questions


@each(lambda case: "not_recommended" in case)
def test_a_win_on_unlike_ground_is_not_recommended(case):
    aim = case["not_recommended"]
    study = Study(read_case(case)).with_settings(measure=aim["goal"], best={aim["goal"]: aim["best"]})
    assert analysis.choose(study.data, goal=aim["goal"], best=aim["best"]).pick is None
    brief = brief_of(study.with_settings(aim=Aim("best", aim["goal"])))
    assert brief.tone == "open"
    said = " ".join([brief.headline, brief.detail, brief.step])
    assert "never served" in said or "end at different times" in said
    assert any("never served" in x or "end at different times" in x for x in data_cautions(study))


def test_blanks_are_counted_by_scenario():
    data = analysis.read(FOLDER / "blank-waits.csv")
    shares = {name: np.mean(x) for name, x in values_of(data, "share not served").items()}
    assert shares == approx({"Early closing": 23 / 40, "Late closing": 1 / 40})


def test_ciw_waits_are_given_by_class():
    data = analysis.read(FOLDER / "ciw-two-classes.csv")
    means = [
        np.mean(x)
        for name in ("Urgent", "Routine")
        for x in values_of(data, f"waiting_time ({name})").values()
    ]
    assert means == approx([7.25, 1.80, 5.65, 11.20], abs=0.006)


def test_an_event_log_gives_the_time_between_any_two_events():
    data = analysis.read(FOLDER / "event-log.csv")
    data = analysis.shape(data, derived=[Duration("wait", "arrival", "wash_begins")])
    for measure, means in (("wait", [8.878, 1.944]), ("time from arrival to depart", [19.978, 13.044])):
        assert [np.mean(x) for x in values_of(data, measure).values()] == approx(means, abs=5e-4)


def test_a_ratio_of_totals_is_offered_beside_the_mean_of_ratios():
    data = analysis.read(FOLDER / "ratio-of-totals.csv")
    assert "7.593 for Own fleet" in " ".join(
        data_cautions(Study(data).with_settings(measure="cost_per_tonne"))
    )
    data = analysis.shape(data, derived=[Ratio("pooled", "cost", "tonnes")])
    assert [np.mean(x) for x in values_of(data, "pooled").values()] == approx([7.59, 10.07], abs=0.005)


def test_a_run_without_records_is_a_run():
    made = [Measure(x, "repair_time", x) for x in ("count", "sum")]
    data = analysis.shape(analysis.read(FOLDER / "run-without-records.csv"), derived=made)
    assert [data.samples(x)["Weekly service"].mean() for x in ("count", "sum")] == approx(
        [2.5, 96.1], abs=0.05
    )
    assert data.labels_match
    assert "3 of “Weekly service” has no rows" in data.warnings[0]


def test_a_run_stopped_by_an_error_is_left_out_unless_wanted():
    path = FOLDER / "arena-stopped-by-error.out"
    assert "runtime error at time 131.4, and is left out" in analysis.read(path).warnings[0]
    assert analysis.read(path, short_runs="keep").per_run("System.NumberOut").mean() == 173.25


def test_the_step_at_which_each_run_ended_is_a_measure():
    ends = values_of(analysis.read(FOLDER / "runs-stop-early.csv"), "last step")
    assert (set(ends["Firebreak"]), set(ends["Let it burn"])) == ({3, 4, 5}, {11, 12, 13})


@needs_real_files
def test_a_real_simmer_resource_is_empty_at_time_zero():
    data = analysis.read(SAMPLES / "simmer" / "nurse-resources.csv")
    assert [data.per_run(x).mean() for x in ("server", "queue")] == approx([1.97672389846, 0.01362125107])
