from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from multiprocessing import get_context

import pytest

from analysis import InputError, replicate
from analysis.model.replicating.planning import seed_of
from tests.model.replicating.models import SCENARIOS, dying, failing, queue, whole

PROCESSES = partial(ProcessPoolExecutor, mp_context=get_context("spawn"))


@contextmanager
def dask_client():
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "dashboard_address": None}
    # Without a dashboard the scheduler still serves its health, by default on every interface.
    scheduler = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, scheduler_kwargs=scheduler, **local
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        yield client


@contextmanager
def dask_executor():
    with dask_client() as client:
        with pytest.raises(InputError, match=r"client.get_executor\(\)"):
            replicate(queue, SCENARIOS, runs=2, executor=client)
        yield client.get_executor(pure=False)


@pytest.mark.parametrize("start", [partial(ThreadPoolExecutor, 3), partial(PROCESSES, 2), dask_executor])
def test_every_executor_gives_the_same_runs_and_failures(start):
    flawed = partial(failing, at=seed_of(0, 3))
    with start() as executor:
        with pytest.warns(UserWarning, match="run 3 of “many”.*ZeroDivisionError: nobody came"):
            first = replicate(flawed, SCENARIOS, runs=5, executor=executor)
        data = replicate(queue, SCENARIOS, runs={"few": 7, "many": 8}, executor=executor, onto=first)
    assert len(first.runs) == 9 and "in failing" in first.failures[0].traceback
    assert whole(data) == whole(replicate(queue, SCENARIOS, runs=12))


def test_a_dead_worker_loses_no_finished_run():
    with PROCESSES(1) as pool:
        with pytest.warns(UserWarning, match=f"run 3 of “many” with seed {seed_of(0, 3)} .BrokenProcessPool"):
            data = replicate(partial(dying, at=seed_of(0, 3)), SCENARIOS, runs=4, executor=pool)
        with pytest.warns(UserWarning, match="3 runs failed"):
            data = replicate(queue, SCENARIOS, runs=0, executor=pool, onto=data)
    assert data.replications == {"few": [1, 2, 3], "many": [1, 2]}
    assert whole(replicate(queue, SCENARIOS, runs=0, onto=data)) == whole(replicate(queue, SCENARIOS, runs=4))


def test_cancelled_runs_are_failures():
    class Closing(ThreadPoolExecutor):
        def submit(self, call):
            future = Future()
            future.cancel()
            return future

    with pytest.raises(InputError, match=r"No run gave results.*cancelled"):
        replicate(queue, SCENARIOS, runs=2, executor=Closing())
