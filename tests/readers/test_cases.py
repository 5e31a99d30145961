"""Small invented files, each after a fault in reading, against values from independent code."""

import json

import pytest

import analysis
from analysis import InputError
from analysis.readers.doubts import OnlySummaries
from tests.helpers import ROOT
from tests.readers.outcomes import answers_needed, attempt, fits

FOLDER = ROOT / "tests" / "data" / "reading"
CASES = json.loads((FOLDER / "cases.json").read_text())


def each(*outcomes):
    chosen = [case for case in CASES if case["outcome"] in outcomes]
    return pytest.mark.parametrize("case", chosen, ids=lambda case: case["files"][0])


def paths_of(case):
    return [FOLDER / name for name in case["files"]]


@each("automatic")
def test_a_known_layout_is_read_without_a_question(case):
    data = analysis.read(paths_of(case))
    assert fits(data, case)
    assert (data.questions, data.faults) == ((), ())


@each("ask")
def test_at_most_three_answers_lead_to_the_right_reading(case):
    assert answers_needed(paths_of(case), case) is not None


@each("ask", "doubt")
def test_the_first_answer_is_what_was_assumed_and_closes_the_question(case):
    data = attempt(paths_of(case), {})
    assert data.questions or fits(data, case)
    for asked in data.questions:
        assert len({answer.label for answer in asked.answers}) == len(asked.answers) <= 8
        if not isinstance(data, InputError):
            accepted = analysis.read(paths_of(case), **asked.answers[0].options)
            assert asked.text not in [other.text for other in accepted.questions]
            assert accepted.runs == data.runs
            assert all(accepted.per_run(x).tobytes() == data.per_run(x).tobytes() for x in data.measures)


@each("ask", "doubt")
def test_each_answer_gives_what_it_says(case):
    for asked in attempt(paths_of(case), {}).questions:
        for answer in asked.answers:
            result = attempt(paths_of(case), answer.options)
            refused = isinstance(result, InputError)
            size = ("no runs", "one more question") if refused else result.size
            assert asked.of_kinds or answer.gives.startswith(size)


@each("doubt")
def test_what_cannot_be_known_is_asked(case):
    assert attempt(paths_of(case), {}).questions


@each("refuse")
def test_refusals_give_the_cause(case):
    refusal = attempt(paths_of(case), {})
    if "summaries" in case["files"][0]:
        assert isinstance(refusal, OnlySummaries)
        assert {len(own) for own in refusal.summaries.values()} == {case["scenarios"]}
    else:
        assert "share lost" in str(refusal)
        assert "calculated" in str(refusal)
