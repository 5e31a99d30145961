"""Runs that fail, and Ctrl-C."""

import os
import signal
import subprocess
import sys
from concurrent.futures import Executor, Future
from functools import partial

import numpy as np
import pytest

import analysis
from analysis import InputError, finished_runs, replicate
from analysis.model.replicating.planning import seed_of
from tests.helpers import ROOT
from tests.model.replicating.models import SCENARIOS, failing, queue, whole

SEED, QUESTION = seed_of(0, 2), {"goal": "wait", "best": "min"}


def instead(outcome):
    """The model, but for run 2 of “many”."""

    def model(seed, workers, load):
        if (seed, workers) != (SEED, 3):
            return queue(seed, workers, load)
        if isinstance(outcome, BaseException):
            raise outcome
        return outcome

    return model


@pytest.mark.parametrize(
    ("outcome", "reason"),
    [
        (KeyError("bed"), "KeyError: 'bed'"),
        (SystemExit(), "SystemExit"),
        (None, "returned None, not a mapping"),
        (3.2, "returned 3.2, not a mapping"),
        ({}, "not a mapping"),
        ({"wait": "3"}, "“wait” is '3'"),
        ({"wait": np.ones(2)}, "not one finite number"),
        ({"wait": np.inf}, "not one finite number"),
    ],
)
def test_a_failed_run_is_reported_and_withholds_the_pick(outcome, reason):
    with pytest.warns(UserWarning, match=f"run 2 of “many” with seed {SEED}") as caught:
        data = replicate(instead(outcome), SCENARIOS, runs=10)
    (failure,), choice = data.failures, analysis.choose(data, **QUESTION)
    assert caught[0].filename == __file__
    assert (failure.scenario, failure.seed, len(data.runs)) == ("many", SEED, 19) and reason in failure.reason
    assert choice.pick is None
    assert all(str(SEED) in text for text in (choice.doubts[0], data.notes[0], data._repr_html_()))
    mended = replicate(queue, SCENARIOS, runs=0, onto=data)
    assert whole(mended) == whole(replicate(queue, SCENARIOS, runs=10))
    assert analysis.choose(mended, **QUESTION).pick == "many"


@pytest.mark.filterwarnings("ignore:1 run failed")
def test_the_doubt_stays_until_the_run_is_made_or_excluded():
    model = partial(failing, at=SEED)
    data = replicate(model, SCENARIOS, runs=5, onto=replicate(model, SCENARIOS, runs=5))
    assert "of “more”" in analysis.choose(analysis.shape(data, names={"many": "more"}), **QUESTION).doubts[0]
    without = analysis.shape(data, excluded=[x.run for x in data.failures])
    assert (analysis.choose(without, **QUESTION).pick, without.unfinished) == ("many", {})


def test_a_model_that_never_works_is_an_error_with_its_traceback():
    with pytest.raises(InputError, match=r"(?s)run 1 of “a” with seed.*Traceback.*ZeroDivisionError"):
        replicate(lambda seed: {"x": 1 / 0}, {"a": {}}, runs=3)
    with pytest.raises(InputError, match="3 runs failed"):
        finished_runs()


def test_ctrl_c_goes_through_and_the_runs_survive():
    with pytest.raises(KeyboardInterrupt) as stop:
        replicate(instead(KeyboardInterrupt()), SCENARIOS, runs=5, onto=replicate(queue, SCENARIOS, runs=1))
    data = finished_runs()
    assert "finished_runs()" in stop.value.__notes__[0]
    assert (data.replications, data.unfinished) == ({"few": [1, 2], "many": [1]}, {"few": 4, "many": 5})
    data = replicate(queue, SCENARIOS, runs=data.unfinished, onto=data)
    assert whole(data) == whole(replicate(queue, SCENARIOS, runs=6))


def test_ctrl_c_cancels_the_rest_and_leaves_no_gap_unnoticed():
    futures = []

    class Uneven(Executor):
        """The third run is slow, and Ctrl-C reaches the worker with the seventh."""

        def submit(self, call):
            futures.append(future := Future())
            if len(futures) == 7:
                future.set_exception(KeyboardInterrupt())
            elif len(futures) in (1, 2, 4, 5, 6, 8):
                future.set_result(call())
            return future

    with pytest.raises(KeyboardInterrupt):
        replicate(queue, SCENARIOS, runs=6, executor=Uneven())
    data = finished_runs()
    assert all(future.done() for future in futures)
    assert data.replications == {"few": [1, 3], "many": [1, 2, 3, 4]}
    assert [x.run for x in data.failures] == [("few", 2)]
    data = replicate(queue, SCENARIOS, runs=data.unfinished, onto=data)
    assert whole(data) == whole(replicate(queue, SCENARIOS, runs=6))


LOOP = """
import signal, sys, time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import analysis

def model(seed):
    if seed == {seed}:
        # In mid-run: Python's own pool can hang at exit if Ctrl-C meets a worker that is sending its result.
        print("under way", flush=True)
    time.sleep(0.01)
    return {{"seed": seed}}

if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts with it ignored
    data, executor = None, {executor}
    try:
        while True:
            runs = 20_000 if data else 3
            data = analysis.replicate(model, {{"a": {{}}}}, runs=runs, executor=executor, onto=data)
    finally:
        data = analysis.finished_runs()
        print(len(data.runs), data.unfinished["a"])
"""


@pytest.mark.skipif(os.name != "posix", reason="It sends a signal to a process group.")
@pytest.mark.parametrize("executor", ["None", "ThreadPoolExecutor(2)", "ProcessPoolExecutor(2)"])
def test_a_real_ctrl_c_stops_a_loop(executor, write):
    script = write(LOOP.format(seed=seed_of(0, 200), executor=executor), "loop.py")
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    with subprocess.Popen(
        [sys.executable, script], env=environment, start_new_session=True, **pipes
    ) as child:
        try:
            assert child.stdout.readline() == "under way\n"
            os.killpg(child.pid, signal.SIGINT)
            printed, errors = child.communicate(timeout=120)
        finally:
            child.kill()
    made, left = map(int, printed.split())
    assert (child.returncode, made + left) == (-signal.SIGINT, 20_003) and 190 < made < left
    assert "finished_runs()" in errors
