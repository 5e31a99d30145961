"""`read(onto=)`. The batches' means are those of the two files' rows, put together by hand."""

import pickle

import numpy as np
import pytest
from pytest import approx

import analysis
from analysis import InputError, read
from tests.helpers import ROOT, long_table, values_of

BATCHES = ROOT / "tests" / "data" / "batches"
NOISE = np.random.default_rng(0).normal(10, 2, (8, 30)).round(3)


def file(text, name="results.csv"):
    return name, text.encode()


def table(name="results.csv", first=1, **columns):
    size = max(len(x) for x in columns.values() if np.ndim(x))
    rows = zip(range(first, first + size), *(np.broadcast_to(x, size) for x in columns.values()), strict=True)
    return file(f"run,{','.join(columns)}\n" + "".join(",".join(map(str, x)) + "\n" for x in rows), name)


@pytest.mark.parametrize(("second", "questions"), [("grown", 0), ("numbered-again", 1), ("new-names", 1)])
def test_a_second_batch_makes_twenty_paired_runs(second, questions):
    data = read(BATCHES / second, onto=read(BATCHES / "first"))
    assert data.replications == {"fast": [*range(1, 21)], "slow": [*range(1, 21)]}
    assert [x.mean() for x in data.samples("wait").values()] == approx([4.92245, 7.9861])
    assert data.rounds == {(name, x): 2 for name in ("fast", "slow") for x in range(11, 21)}
    assert len(data.questions) == questions
    for again in ("first", "grown", second):
        same = read(BATCHES / again, onto=data)
        assert (same.runs, same.last_round) == (data.runs, 2)


@pytest.mark.parametrize("second", ["numbered-again", "new-names"])
def test_each_answer_gives_what_it_says_and_settles_the_question(second):
    first = read(BATCHES / "first")
    answers = read(BATCHES / second, onto=first).questions[0].answers
    assert {"2 scenarios × 20 runs", "4 scenarios × 10 runs"} <= {x.gives for x in answers}
    for answer in answers:
        data = read(BATCHES / second, onto=first, **answer.options)
        assert (data.size, data.questions, data.scenarios[:2]) == (answer.gives, (), ["fast", "slow"])


def test_runs_of_some_scenarios_keep_their_labels():
    data = read(BATCHES / "unequal-2.csv", onto=read(BATCHES / "unequal-1.csv"), same_round=True)
    assert (data.size, data.rounds, data.questions) == ("5 scenarios × 10 to 100 runs", {}, ())
    assert data.labels_match


def test_renumbered_runs_pair_with_each_other_and_with_no_earlier_run():
    first = read(file(long_table({"a": NOISE[0, :9], "b": NOISE[1, :4]})))
    data = read(file(long_table({"a": NOISE[2, :3], "b": NOISE[3, :3], "c": NOISE[4, :3]})), onto=first)
    assert data.replications == {"a": [*range(1, 13)], "b": [1, 2, 3, 4, 10, 11, 12], "c": [10, 11, 12]}


def test_files_added_one_by_one_pair_too():
    data = read(BATCHES / "first")
    for name in ("fast", "slow"):
        data = read(BATCHES / "numbered-again" / f"{name}.csv", onto=data)
    assert data.replications["fast"] == data.replications["slow"] == [*range(1, 21)]


def test_two_files_for_one_scenario():
    more = [table("fast_b.csv", wait=NOISE[0, :5]), table("fast_c.csv", wait=NOISE[1, :5])]
    data = read(more, onto=read(BATCHES / "first"), names={"fast_b": "fast", "fast_c": "fast"})
    assert values_of(data, "wait")["fast"][10:] == [*NOISE[0, :5], *NOISE[1, :5]]
    assert any("have no “cost”" in note for note in data.warnings)


@pytest.mark.parametrize(
    ("earlier", "added", "first", "scenarios"),
    [
        (["results_1"], "results_2", 1, ["results_1"]),
        (["fast", "slow"], "medium", 1, ["fast", "slow", "medium"]),
        (["fast", "slow"], "Fast more", 1, ["fast", "slow"]),
        (["current"], "new", 1, ["current", "new"]),
        (["current"], "friday", 11, ["current"]),
        (["servers_2"], "servers_3", 1, ["servers_2", "servers_3"]),
        (["servers_2", "servers_3"], "servers_4", 11, ["servers_2", "servers_3", "servers_4"]),
    ],
)
def test_what_a_files_name_says(earlier, added, first, scenarios):
    onto = read([table(f"{name}.csv", wait=x[:10]) for name, x in zip(earlier, NOISE, strict=False)])
    data = read(table(f"{added}.csv", first, wait=NOISE[5, :10]), onto=onto)
    assert (data.scenarios, len(data.runs)) == (scenarios, len(onto.runs) + 10)
    assert data.questions or added in data.scenarios


def by_lanes(lanes, noise, first=1, demand=5):
    rows = [f"{n},{demand},{first + r},{x + n}\n" for n in lanes for r, x in enumerate(noise[:5])]
    return file("lanes,demand,run,wait\n" + "".join(rows))


def test_a_setting_with_one_value_in_the_batch_still_names_its_scenario():
    onto = read(by_lanes([2, 3], NOISE[0]))
    data = read(by_lanes([4], NOISE[0]), onto=read(by_lanes([3], NOISE[1], 6), onto=onto))
    assert {name: len(x) for name, x in data.replications.items()} == {
        "lanes=2": 5,
        "lanes=3": 10,
        "lanes=4": 5,
    }
    assert (data.numeric_factors["lanes"]["lanes=4"], data.measures, data.questions) == (4, onto.measures, ())


@pytest.mark.parametrize("roles", [{}, {"lanes": "scenario", "demand": "scenario"}])
def test_runs_under_another_setting_are_not_pooled(roles):
    onto = pickle.loads(pickle.dumps(analysis.shape(read(by_lanes([2, 3], NOISE[0]), roles=roles))))
    data = read(by_lanes([2, 3], NOISE[1], 6, demand=6), onto=onto, roles=roles)
    assert (data.size, data.scenarios[:2]) == ("4 scenarios × 5 runs", ["lanes=2", "lanes=3"])
    assert list(data.numeric_factors["demand"].values()) == [5, 5, 6, 6]
    assert data.questions[0].answers[1].gives == "2 scenarios × 10 runs"


def test_the_same_seeds_with_other_results_are_not_more_runs():
    trucks = NOISE[0, :10].round(1)
    onto = read(table(trucks=trucks, wait=NOISE[1, :10]))
    data = read(table(trucks=trucks, wait=NOISE[2, :10]), onto=onto)
    assert values_of(data, "wait") == values_of(onto, "wait")
    assert data.questions and "with other values" in data.warnings[-1]


def test_runs_that_are_equal_by_chance_are_kept():
    late = np.random.default_rng(1).random((2, 30)) < 0.15
    data = read(table(late=late[1] * 1), onto=read(table(late=late[0] * 1)))
    assert data.per_run("late").tolist() == late.ravel().tolist()


def test_new_measures_of_the_same_runs_are_no_round():
    onto = read([table(f"wait_{name}.csv", wait=x) for name, x in zip("ab", NOISE, strict=False)])
    data = read([table("cost_b.csv", cost=NOISE[3]), table("cost_a.csv", cost=NOISE[2])], onto=onto)
    assert (data.runs, data.rounds, data.questions) == (onto.runs, {}, ())
    assert list(values_of(data, "cost").values()) == NOISE[2:4].tolist()


def test_states_keep_their_meaning():
    def log(runs, first, second):
        steps = [(r, time, x) for r in runs for time, x in ((0, first), (r, second), (10, first))]
        return file("run,time,machine state,queue\n" + "".join(f"{r},{t},{x},{t % 3}\n" for r, t, x in steps))

    data = read(log([3, 4], "idle", "down"), onto=read(log([1, 2], "busy", "idle")))
    assert data.per_run("machine state: share of time idle") == approx([0.9, 0.8, 0.3, 0.4])
    assert data.per_run("machine state: share of time down") == approx([0, 0, 0.7, 0.6])


def test_files_of_two_scenarios_stay_apart_though_their_labels_run_on():
    more = [table("fast.csv", 11, wait=NOISE[0, :5]), table("slow.csv", 16, wait=NOISE[1, :5])]
    data = read(more, onto=read(BATCHES / "first"))
    assert (data.size, data.questions) == ("2 scenarios × 15 runs", ())


def test_runs_in_which_all_were_served_count_in_the_share_not_served():
    def log(runs, last):
        return file(
            "run,customer,wait\n" + "".join(f"{r},1,{r}.5\n{r},2,2.5\n{r},3,1\n{r},4,{last}\n" for r in runs)
        )

    data = read(log([3, 4], 7), onto=read(log([1, 2], "")))
    assert data.per_run(data.series["wait"].unserved).tolist() == [0.25, 0.25, 0, 0]


def test_another_unit_rules_out_a_recommendation():
    def timed(unit, first):
        return file(
            "run,wait\n" + "".join(f"{first + r},{x} {unit}\n" for r, x in enumerate(NOISE[first, :5]))
        )

    assert "was not converted" in read(timed("kg", 6), onto=read(timed("lb", 1))).faults[0]


def test_bad_calls_get_a_remedy():
    first = read(BATCHES / "first")
    with pytest.raises(InputError, match="onto=data"):
        read(BATCHES / "first", same_round=True)
    with pytest.raises(InputError, match="Did you mean “fast_2”"):
        read(BATCHES / "new-names", onto=first, names={"fast2": "fast"})
    with pytest.raises(InputError, match="another form"):
        read(file("run,time,wait\n1,0,2\n1,1,3\n2,0,4\n2,1,6\n"), onto=first, rows_are="observations")
