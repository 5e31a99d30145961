"""However a SimPy user lays out the same runs, the waits are those that the model itself worked out."""

from functools import cache

import numpy as np
import pandas as pd
import pytest

import analysis
from analysis import Duration, Measure

from .queues import Queue, simpy_tables

RUN, WAIT = "run_number", Duration("wait", "arrival", "service_begins")
END = 100  # all who came by then have left when the run stops


@cache
def output(table):
    frames = [
        simpy_tables(Queue(2.5, c, 7), runs=5, length=130, seed=10 * c)[table].assign(n_servers=c)
        for c in (2, 3)
    ]
    names = {"entity_id": "id", "customer_id": "id", "arrival_time": "time"}
    return pd.concat(frames, ignore_index=True).rename(columns=names)


def save(rows, path):
    names = {"id": "customer_id", "time": "arrival_time" if "resource_id" not in rows else "time"}
    rows.rename(columns=names).to_csv(path, index=False)


def read(table, change, folder, **options):
    save(change(output(table)), folder / "output.csv")
    return analysis.read(folder / "output.csv", **options)


def assert_right(data, wait="wait", among="time >= 0"):
    data = analysis.shape(data, horizon=END, derived=[WAIT] if data.events else [])
    runs = output("customers").query(f"time <= {END} and {among}").groupby(["n_servers", RUN])["wait"]
    assert data.size == "2 scenarios × 5 runs"
    assert data.per_run(wait) == pytest.approx(runs.mean().tolist())
    return data, (1 - runs.count() / runs.size()).tolist()


def by(*columns):
    return lambda x: x.sort_values(list(columns), kind="stable")


def either(x, odd, even):
    return np.where(x.id % 2, odd, even)


BOTH = {
    "as written": lambda x: x,
    "text ids": lambda x: x.assign(id="Customer " + x.id.astype(str)),
    "sorted by entity": by("n_servers", RUN, "id"),
    "runs numbered across scenarios": lambda x: x.assign(run_number=x[RUN] + 5 * x.n_servers),
    "ids that never repeat": lambda x: x.assign(id=x.id + 1000 * x[RUN] + 10_000 * x.n_servers),
    "entities called ships": lambda x: x.rename(columns={"id": "ship"}),
    "entities called ship_id": lambda x: x.rename(columns={"id": "ship_id"}),
    "a numbered priority and server": lambda x: x.assign(priority=x.id % 3, server=x.id % 2 + 1),
    "a named resource": lambda x: x.assign(resource=either(x, "Ann", "Bob")),
    "each class numbers its own": lambda x: x.assign(patient_type=either(x, "a", "b"), id=x.id // 2),
}
LOGS = {
    "sorted by event": by("n_servers", RUN, "event"),
    "events called status": lambda x: x.drop(columns="event_type").rename(columns={"event": "status"}),
}
LAYOUTS = [("customers", x) for x in BOTH] + [("events", x) for x in BOTH | LOGS]


@pytest.mark.parametrize(("table", "layout"), LAYOUTS)
def test_layouts_that_need_no_question(table, layout, tmp_path):
    data = read(table, (BOTH | LOGS)[layout], tmp_path)
    assert (data.questions, data.warnings) == ((), ())
    assert not {"n_servers", "ship", "priority", "server"} & {*data.measures}
    data, lost = assert_right(data)
    assert data.per_run(WAIT.share_name if data.events else "share not served") == pytest.approx(lost)


@pytest.mark.parametrize("table", ["events", "customers"])
@pytest.mark.parametrize("order", [by("time"), by(RUN, "id")])
def test_scenarios_shuffled_together_are_parted_and_asked_about(table, order, tmp_path):
    data = read(table, order, tmp_path)
    assert_right(data)
    (question,) = data.questions
    parted, pooled = (read(table, order, tmp_path, **x.options) for x in question.answers)
    assert_right(parted)
    assert pooled.size == "1 scenario × 5 runs"
    assert not parted.questions and not pooled.questions


@pytest.mark.parametrize("table", ["events", "customers"])
def test_a_file_for_each_run(table, tmp_path):
    for (servers, run), rows in output(table).groupby(["n_servers", RUN]):
        save(rows.drop(columns=["n_servers", RUN]), tmp_path / f"servers{servers}_rep{run}.csv")
    data = analysis.read(tmp_path)
    assert not data.questions
    assert_right(data)


def test_timestamps_give_seconds(tmp_path):
    def stamped(x):
        return x.assign(time=pd.Timestamp("2024-01-01 08:00") + pd.to_timedelta(x.time, unit="min"))

    plain, timed = (analysis.shape(read("events", x, tmp_path), derived=[WAIT]) for x in (by(), stamped))
    assert timed.per_run("wait") == pytest.approx(60 * plain.per_run("wait"), rel=1e-5)


def test_customers_with_only_their_moments(tmp_path):
    def moments(x):
        x = x.assign(start_time=x.time + x.wait, departure_time=x.time + x.wait + x.service_time)
        return x.drop(columns=["wait", "service_time"])

    data, lost = assert_right(read("customers", moments, tmp_path), "time from arrival_time to start_time")
    assert data.per_run("share not served") == pytest.approx(lost)


def test_the_lost_have_no_resource_and_the_rest_can_be_picked_by_it(tmp_path):
    def served_by(x):
        return x.assign(resource=np.where(x.wait.isna(), None, either(x, "Ann", "Bob")))

    data = read("customers", served_by, tmp_path)
    assert_right(data)
    picked = analysis.shape(data, derived=[Measure("at Ann", "wait", where={"resource": "Ann"})])
    assert_right(picked, "at Ann", among="id % 2 == 1")


def test_a_shift_in_a_long_log_is_no_scenario():
    entity = np.repeat(np.arange(30_000), 2)
    log = pd.DataFrame({"entity": entity, "event": ["arrive", "leave"] * 30_000, "time": np.arange(60_000)})
    log["shift"] = np.where(entity // 1000 % 2, "night", "day")
    data = analysis.read(pd.concat(log.assign(run=run) for run in range(4)))
    assert data.size == "1 scenario × 4 runs"


def test_machines_that_return_to_a_status_are_no_event_log():
    rows = [
        (run, step % 2, step**1.1, ("idle", "busy")[step // 2 % 2]) for run in (1, 2) for step in range(40)
    ]
    assert not analysis.read(pd.DataFrame(rows, columns=["run", "id", "time", "status"])).events
