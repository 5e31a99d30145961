"""Tables whose runs or scenarios could be otherwise, and the answers that lead to each reading."""

import numpy as np
import pandas as pd
import pytest

import analysis
from tests.helpers import values_of

NOISE = np.random.default_rng(5).uniform(1, 9, size=(8, 40)).round(3)
ARRIVALS = NOISE.cumsum(axis=1).round(3)


def csv(*parts):
    return pd.concat(map(pd.DataFrame, parts)).to_csv(index=False)


def answered(paths, meaning):
    (asked,) = (x for x in analysis.read(paths).questions if not x.measures)
    return analysis.read(paths, **next(x for x in asked.answers if meaning in x.label).options)


def visits(times, waits, **more):
    return {"customer": range(1, 41), "arrival time": times, "wait": waits, **more}


@pytest.mark.parametrize(
    "times",
    [ARRIVALS[:2], [ARRIVALS[0]] * 5, [ARRIVALS[0] + NOISE[:n].sum(axis=0) / 20 for n in range(5)]],
    ids=["few stretches", "the same arrivals", "each customer moves on"],
)
def test_stretches_of_a_clock_may_be_the_stations_of_one_run(write, times):
    path = write(csv(*map(visits, times, NOISE)))
    assert len(analysis.read(path).runs) == len(answered(path, "starts again").runs) == len(times)
    assert answered(path, "The whole table").per_run("wait") == pytest.approx([NOISE[: len(times)].mean()])


def test_stretches_that_a_label_tells_apart_may_each_have_their_measures(write):
    desks = ([f"{name} a", f"{name} b"] * 20 for name in ("in", "pay", "pack", "out"))
    path = write(csv(*(visits(ARRIVALS[n], NOISE[n], desk=x) for n, x in enumerate(desks))))
    data = answered(path, "measures for each “desk”")
    assert data.per_run("pay a wait") == pytest.approx([NOISE[1, ::2].mean()])


@pytest.mark.parametrize("times", [ARRIVALS, [range(40)] * 8])
def test_many_stretches_with_nothing_in_common_are_runs(read, times):
    data = read(csv(*map(visits, times, NOISE)))
    assert (len(data.runs), data.questions) == (8, ())


def test_a_clock_may_start_again_within_a_numbered_run(write):
    path = write(csv(*(visits(ARRIVALS[n], NOISE[n], run=n // 2 + 1) for n in range(8))))
    data = answered(path, "Parts of that run")
    assert data.per_run("wait") == pytest.approx(NOISE.reshape(4, -1).mean(axis=1))


def test_a_run_column_that_holds_the_number_of_rows_labels_no_run(write):
    paths = [write(csv({"wait": NOISE[n], "replica": 40}), f"{x}.csv") for n, x in enumerate(("old", "new"))]
    assert values_of(analysis.read(paths)) == {"old": NOISE[0].tolist(), "new": NOISE[1].tolist()}


def test_the_untimed_rows_of_a_lone_run_may_be_runs(write):
    path = write(csv(*({"run": 1, "servers": n + 1, "wait": NOISE[n]} for n in range(2))))
    assert analysis.read(path).per_run("wait") == pytest.approx(NOISE[:2].mean(axis=1))
    assert list(values_of(answered(path, "Each row")).values()) == NOISE[:2].tolist()


def test_a_run_whose_number_is_that_of_its_rows_is_read_as_the_others_are(write):
    paths = [write(csv({"run": 38 + n, "wait": NOISE[n]}), f"run{38 + n}.csv") for n in range(4)]
    assert analysis.read(paths).per_run("wait") == pytest.approx(NOISE[:4].mean(axis=1))


def test_a_result_with_few_values_is_no_setting_beside_a_constant_run(read):
    data = read(csv({"run": 1, "served": NOISE[0].round()}))
    assert data.per_run("served") == pytest.approx([NOISE[0].round().mean()])


def weekly(name):
    rows = [(run, week, place) for run in range(1, 5) for week in range(40) for place in ("Ayr", "Ely")]
    sick = NOISE.reshape(4, -1).ravel()
    return pd.DataFrame(rows, columns=["run", "week", name]).assign(sick=sick).to_csv(index=False)


def test_words_that_split_each_moment_of_a_run_may_be_its_parts(write):
    path, runs = write(weekly("town")), NOISE.reshape(4, -1)
    assert answered(path, "1 scenario × 4 runs × 1 measure").per_run("sick") == pytest.approx(
        runs.mean(axis=1)
    )
    assert answered(path, "names the measure").per_run("Ely sick") == pytest.approx(
        runs[:, 1::2].mean(axis=1)
    )


def test_an_unused_column_explains_repeated_times(read):
    log = {
        "run": np.repeat([1, 2], 80),
        "week": np.tile(np.repeat(range(40), 2), 2),
        "town": ["Ayr", "Ely"] * 80,
    }
    data = read(csv(log | {"closed": (np.arange(160) % 80 == 7).astype(int)}), roles={"town": "ignore"})
    assert (len(data.scenarios), data.measures) == (1, ["closed"])


def test_words_under_the_name_of_a_setting_are_scenarios(read):
    data = read(weekly("method"))
    assert len(data.scenarios) == 2
    assert all(x.measures for x in data.questions)


def test_an_identifier_explains_repeated_times(read):
    hits = (np.arange(160) % 53 == 7).astype(int)
    cars = {"time": np.tile(range(40), 4), "run": 1, "CarID": np.repeat(range(4), 40), "hits": hits}
    data = read(csv(cars), kinds={"hits": "observations"})
    assert data.per_run("hits") == pytest.approx([hits.mean()])


def test_files_with_one_header_get_the_same_roles(write):
    lost = {"a": [0] * 20 + [1] * 20, "b": NOISE[3].round() % 2, "c": NOISE[4].round() % 2}
    tables = ({"run": range(1, 41), "wait": x, "lost": y} for x, y in zip(NOISE, lost.values(), strict=False))
    paths = [write(csv(table), f"{name}.csv") for name, table in zip(lost, tables, strict=True)]
    assert values_of(analysis.read(paths), "lost") == {name: list(x) for name, x in lost.items()}
    assert "lost" not in answered(paths, "is the scenario").measures


def test_a_setting_of_one_file_is_one_in_a_file_that_holds_it_still(write):
    def runs(*desks):
        return csv(*({"desks": n, "run": range(1, 41), "wait": NOISE[n]} for n in desks))

    data = analysis.read([write(runs(1, 2), "first.csv"), write(runs(3), "more.csv")])
    assert data.measures == ["wait"]
    assert list(values_of(data).values()) == NOISE[1:4].tolist()


def test_the_difference_of_two_measures_is_a_measure(read):
    table = csv({"run": range(1, 41), "sales": NOISE[0], "cost": NOISE[1], "diff": NOISE[0] - NOISE[1]})
    assert read(table).per_run("diff") == pytest.approx(NOISE[0] - NOISE[1])
    assert len(read(table, columns_are="scenarios").scenarios) == 2
