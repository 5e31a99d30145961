import io
import pickle
import random
import re
import sys

import ciw
import numpy as np
import pytest
from pytest import approx
from scipy import stats

import analysis
from analysis import InputError, replicate
from tests.helpers import ROOT
from tests.model.replicating.models import SCENARIOS, queue, whole


def test_seeds_are_the_children_of_a_seed_sequence_in_every_scenario():
    expected = [int(child.generate_state(1)[0]) for child in np.random.SeedSequence(7).spawn(5)]
    seeds = replicate(queue, SCENARIOS, runs=5, seed=7).samples("seed")
    assert [x.to_dict() for x in seeds.values()] == [dict(enumerate(expected, 1))] * 2


def test_seeds_suit_every_generator():
    def model(seed):
        ciw.seed(seed)
        draws = (np.random.RandomState(seed), np.random.default_rng(seed), random.Random(seed), random)
        return {"plain": type(seed) is int, **{place: x.random() for place, x in enumerate(draws)}}

    data = replicate(model, {"a": {}}, runs=200)
    assert data.per_run("plain").all()
    assert all(stats.kstest(data.per_run(str(place)), "uniform").pvalue > 0.001 for place in range(4))


@pytest.mark.parametrize(
    "rounds", [[2, 4], [{"many": 6}, {"few": 6, "many": 0}], [{"few": 1, "many": 5}, 0, {"few": 4}, 1]]
)
def test_rounds_change_nothing(rounds):
    data = replicate(queue, SCENARIOS, runs=rounds[0], seed=3)
    for runs in rounds[1:]:
        data = replicate(queue, SCENARIOS, runs=runs, onto=pickle.loads(pickle.dumps(data)))
    assert whole(data) == whole(replicate(queue, SCENARIOS, runs=6, seed=3))


def test_a_scenario_can_join_later_and_the_earlier_experiment_stays():
    first = replicate(queue, {"few": SCENARIOS["few"]}, runs=4)
    both = replicate(queue, {"many": SCENARIOS["many"]}, runs=4, onto=first)
    assert (whole(both), first.scenarios) == (whole(replicate(queue, SCENARIOS, runs=4)), ["few"])


def test_runs_go_on_from_a_file_and_keep_derived_measures():
    saved = analysis.read(replicate(queue, SCENARIOS, runs=3).to_frame().drop(columns="seed"))
    shaped = analysis.shape(saved, derived=[analysis.Formula("twice", "2 * wait")])
    expected = replicate(queue, SCENARIOS, runs=5).per_run("wait")
    assert replicate(queue, SCENARIOS, runs=2, onto=shaped).per_run("twice") == approx(2 * expected)


def test_settings_are_factors():
    grid = {f"{n} at {x}": {"workers": n, "load": x} for n in (1, 2, 4) for x in (2, 5)}
    data, target = replicate(queue, grid, runs=30), analysis.Target("wait", at_most=2.2)
    choice = analysis.choose(data, targets=[target], costs="workers", conditions=["load"])
    assert choice.picks == ["2 at 2", "4 at 5"]  # the mean is load / workers + 0.5


def test_unequal_runs_are_paired():
    data = replicate(queue, SCENARIOS, runs={"few": 8, "many": 20})
    data = analysis.shape(data, excluded=[("many", 2)])
    question = {"goal": "wait", "best": "min", "baseline": "few"}
    gain, paired, apart = (
        analysis.choose(data, **question, paired=x).gains["many"] for x in (None, True, False)
    )
    assert gain == paired and gain.half_width < apart.half_width / 4


def test_a_run_may_have_no_value():
    data = replicate(lambda seed: {"seed": seed, "odd": seed if seed % 2 else np.nan}, {"a": {}}, runs=9)
    assert list(data.samples("odd")["a"]) == [x for x in data.per_run("seed") if x % 2] and not data.failures


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"scenarios": {"a": {"worker": 1, "load": 1}}}, "Did you mean “workers”"),
        ({"scenarios": {"a": {"workers": 1}}}, "load"),
        ({"scenarios": {"a": {"workers": 1, "load": 1, "seed": 1}}}, "sets the seed"),
        ({"scenarios": {"workers": [1, 2]}}, "4 nurses"),
        ({"scenarios": {"few": {"workers": 2, "load": 2.5}}}, "had workers=1"),
        ({"model": lambda workers, load: {}}, "seed"),
        ({"runs": {"fwe": 2}}, "Did you mean “few”"),
        ({"runs": -1}, "zero or more"),
        ({"runs": 0, "onto": None}, "no runs"),
        ({"seed": 2}, "made with seed=1"),
        ({"onto": analysis.example("port")}, "series"),
    ],
)
def test_a_wrong_call_is_refused(changes, words):
    usual = {"model": queue, "scenarios": SCENARIOS, "runs": 2}
    with pytest.raises(InputError, match=words):
        replicate(**usual | {"onto": replicate(**usual, seed=1)} | changes)


@pytest.mark.parametrize("place", ["terminal", "notebook", "log"])
def test_progress_is_shown(place, monkeypatch):
    stream, clock = io.StringIO(), [0]
    stream.isatty = lambda: place == "terminal"
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr("analysis.model.replicating.progress.monotonic", lambda: clock[0])
    if place == "notebook":
        monkeypatch.setitem(sys.modules, "ipykernel", sys)

    def model(seed):
        clock[0] += 10
        return {"x": seed}

    replicate(model, {"a": {}}, runs=4)
    lines = [x.strip() for x in stream.getvalue().strip().splitlines()]
    assert lines[-2:] == ["3 of 4 runs, about 10 s left", "4 of 4 runs, in 40 s"]
    assert (len(lines), "\r" in stream.getvalue()) == ((2, False) if place == "log" else (5, True))


def test_the_code_in_the_manual_finds_the_answer(write, capsys, monkeypatch):
    manual = (ROOT / "docs" / "replicating.md").read_text(encoding="utf-8")
    model, loop, cores, going_on = re.findall(r"```python\n(.+?)```", manual, re.DOTALL)
    package = type(sys)("halfwidth")
    package.analysis, script = analysis, type(sys)("__main__")
    monkeypatch.setitem(sys.modules, "halfwidth", package)
    names = vars(script)
    exec(model + loop, names)
    assert f"`{capsys.readouterr().out.strip()}`" in manual
    assert (names["choice"].pick, names["data"].last_round > 1) == ("5 nurses", True)
    # Other seeds, without Halfwidth, agree on which side of the target each lies.
    means = [np.mean([names["clinic"](seed, n)["wait"] for seed in range(150)]) for n in (4, 5)]
    assert means[0] > 3 > means[1]

    monkeypatch.syspath_prepend(write(model, "walk_in.py").parent)
    before = len(names["data"].runs)
    exec("from walk_in import clinic\n" + cores + going_on, names)
    assert len(names["data"].runs) == before + 60
    again = analysis.read(write(names["data"].to_frame().to_csv(index=False)))
    assert again.per_run("wait") == approx(names["data"].per_run("wait"))
