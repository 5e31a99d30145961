"""A row for each run, with its steps along the columns."""

import numpy as np
import pytest

import analysis
from analysis import InputError
from analysis.cli import main
from tests.helpers import values_of

VALUES = np.random.default_rng(3).uniform(1, 9, size=(4, 24)).round(2)
MEANS = pytest.approx(VALUES.mean(axis=1))


def table(name="day {}", values=VALUES, labels=("run", 1, 2, 3, 4), header=",", first=1):
    names = [name.format(step) for step in range(first, first + len(values[0]))] if name else None
    rows = [[label, *row] if labels else row for label, row in zip(labels[1:] or values, values, strict=True)]
    top = [header.join([*labels[:1], *names])] if names else []
    return "\n".join(top + [",".join(map(str, row)) for row in rows]) + "\n"


def as_steps(read, content):
    answers = [x for asked in read(content).questions for x in asked.answers]
    return read(content, **next(x for x in answers if x.label.startswith("Steps")).options)


@pytest.mark.parametrize(
    ("name", "measure"),
    [
        ("day {}", "value"),
        ("t{}", "value"),
        ("obs_{}", "value"),
        ("wait_week{}", "wait"),
        ("waitDay{}", "wait"),
    ],
)
def test_numbered_periods_are_a_series_for_each_run(read, name, measure):
    data = read(table(name))
    assert list(data.measures) == [measure]
    assert data.per_run(measure) == MEANS
    assert not data.questions


def test_the_headers_give_the_times(read):
    (trace, *_) = read(table("t{}", first=0)).series["value"].traces.values()
    assert trace.times.tolist() == list(range(24))


@pytest.mark.parametrize(
    "content",
    [
        table("w{}"),
        table(""),
        table("", labels=()),
        table("x{}", labels=()),
        table("day {}", labels=()),
        table("2024-01-{:02}"),
        table("w{}", labels=("scenario,run", "a,1", "a,2", "b,1", "b,2")),
    ],
    ids=[
        "unknown word",
        "no header",
        "bare matrix",
        "numbered matrix",
        "no run column",
        "dates",
        "beside scenarios",
    ],
)
def test_an_answer_leads_to_steps(read, content):
    data = as_steps(read, content)
    assert data.per_run(data.measures[0]) == MEANS
    assert len(data.measures) == 1
    assert not data.questions


def test_a_frame_of_counts_keeps_its_numbered_header(read):
    counts = VALUES.round().astype(int)
    data = as_steps(read, table("{}", counts, ("", 0, 1, 2, 3), first=0))
    assert data.per_run("value") == pytest.approx(counts.mean(axis=1))


def test_runs_numbered_afresh_are_still_series(read):
    assert read(table(labels=("run", 1, 2, 1, 2))).per_run("value") == MEANS


def test_a_few_periods_are_asked_about(read):
    (asked,) = read(table(values=VALUES[:, :6])).questions
    assert asked.answers[0].options["columns_are"] == "observations"


def test_days_along_the_only_row_of_a_scenario_are_still_its_runs(read):
    assert len(read(table(values=VALUES + 20, labels=("scenario", *"abcd"))).runs) == VALUES.size


def test_several_measures_keep_their_settings_and_other_results(read):
    names = ",".join(f"wait_t{x},queue_t{x}" for x in range(5))
    rows = [f"{k},{r},{9.5 * r + k},0,0,1,2,2,0,1,2,{k + r},1" for k in (2, 3) for r in (1, 2, 3)]
    data = read("\n".join([f"servers,run,cost,{names}", *rows]) + "\n")
    assert set(data.measures) == {"wait", "queue", "cost"}
    assert list(values_of(data, "wait").values()) == [[1.4, 1.6, 1.8], [1.6, 1.8, 2]]


def test_a_run_that_stops_early_ends_at_its_last_cell(read):
    data = read("run,t0,t1,t2,t3,t4\n1,4,2,3,1,5\n2,4,1,7,,\n3,2,6,1,3,\n")
    assert data.per_run("value").tolist() == [3, 4, 3]
    assert any("3 empty cells" in note for note in data.notes)
    assert data.per_run("last t").tolist() == [4, 2, 3]


def test_named_periods_are_taken_in_order_without_their_total(read):
    data = read("run,Jan,Feb,Mar,Total\n1,1,5,3,9\n2,7,2,6,15\n", columns_are="observations")
    assert (data.per_run("value").tolist(), data.per_run("Total").tolist()) == ([3, 5], [9, 15])


def test_rows_and_columns_cannot_both_be_observations(read):
    with pytest.raises(InputError, match="each row is a whole run"):
        read(table(), columns_are="observations", rows_are="observations")


def test_the_flag_says_so_too(write, capsys):
    assert not main(["summary", str(write(table("w{}"))), "--columns-are", "observations", "--strict"])
    assert "w,results,4," in capsys.readouterr().out


def test_files_of_steps_are_scenarios(write):
    data = analysis.read([write(table(), "slow.csv"), write(table(values=VALUES * 2), "fast.csv")])
    assert values_of(data)["slow"] == MEANS


@pytest.mark.parametrize("above", ["", "Results, final\n"])
@pytest.mark.parametrize(("header", "body"), [";,", ",;", ",\t", ", ", "\t,"])
def test_a_header_may_have_another_separator(read, above, header, body):
    rows = "1,2.5,30\n2,3.5,50\n3,1.5,40\n".replace(",", body)
    data = read(above + header.join(["run", "wait", "cost"]) + "\n" + rows)
    assert data.per_run("cost").tolist() == [30, 50, 40]
