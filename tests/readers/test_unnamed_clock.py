"""Files with no header, one for each run, whose first column only rises."""

import analysis

SEEN = [[0, 1, 1, 2, 3, 4], [0, 1, 2, 2, 2, 3, 3, 4], [0, 0, 1, 2, 3, 3, 4]]


def logs(write, runs, clock=lambda step: step):
    texts = ("".join(f"{clock(step)},{x}\n" for step, x in enumerate(run)) for run in runs)
    return [write(text, f"walk_run{place}.txt") for place, text in enumerate(texts)]


def test_a_counter_is_the_clock_and_says_when_each_run_ended(write):
    paths = logs(write, SEEN)
    data = analysis.read(paths)
    assert data.per_run("last column A").tolist() == [5, 7, 6]
    clock, kind = data.questions
    assert clock.measures == ("last column A",)
    assert list(analysis.read(paths, **clock.answers[1].options).measures) == ["column B"]
    assert analysis.read(paths, **kind.answers[1].options).per_run("column B").tolist() == [4, 4, 4]


def test_runs_of_one_length_get_no_question(write):
    data = analysis.read(logs(write, [[3, 1, 5, 2, 4], [6, 2, 1, 7, 4]]))
    assert data.per_run("column B").tolist() == [3, 4]
    assert not data.questions


def test_uneven_times_may_be_a_measure(write):
    paths = logs(write, [[3, 1, 5, 2, 4], [6, 2, 1, 7, 4]], lambda step: step**2 + 0.5)
    data = analysis.read(paths)
    assert list(data.measures) == ["column B"]
    assert "column A" in analysis.read(paths, **data.questions[0].answers[1].options).measures
