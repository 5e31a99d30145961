"""A queue is not averaged by rows for its name, and the turned away are no zeros in a service time."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import analysis


def level_log(name, jumps=(1,), unit=1.0, whole_clock=False):
    random, frames = np.random.default_rng(1), []
    for run in (1, 2, 3):
        levels = np.abs(np.cumsum(random.choice(jumps, 120) * random.choice([-1, 1], 120)))
        # Long queues pass quickly, so the mean of the rows is far too high.
        gaps = random.exponential(30 / (1 + levels))
        times = np.append(0, np.cumsum(np.ceil(gaps) if whole_clock else gaps.round(3))[:-1])
        frames.append(pd.DataFrame({"replication": run, "time": times, name: levels * unit}))
    over_time = [np.average(x[name][:-1], weights=np.diff(x["time"])) for x in frames]
    return pd.concat(frames, ignore_index=True), over_time


LEVELS = [
    *("waiting", "customers waiting", "num_waiting", "patients_in_wait", "waitlist", "awaiting repair"),
    *(
        "TrucksWaiting",
        "delayed flights",
        "waiting room",
        "en espera",
        "arrivals waiting",
        "wait queue length",
    ),
]


@pytest.mark.parametrize("name", LEVELS)
def test_whole_numbers_that_move_by_one_on_a_fine_clock_are_a_level(name):
    frame, over_time = level_log(name)
    data = analysis.read(frame)
    assert data.per_run(name) == approx(over_time)
    assert not data.questions


@pytest.mark.parametrize(
    "how", [{"jumps": (1, 2, 5)}, {"whole_clock": True}, {"jumps": (1, 3), "unit": 0.37}]
)
@pytest.mark.parametrize("name", [*LEVELS, "tonnes waiting", "days of stock"])
def test_a_less_plain_level_is_averaged_over_time_or_asked_about(name, how):
    frame, over_time = level_log(name, **how)
    data = analysis.read(frame)
    readings = [
        data,
        *(analysis.read(frame, **x.options) for q in data.questions_on(name) for x in q.answers),
    ]
    assert any(x.per_run(name) == approx(over_time) for x in readings)


@pytest.mark.parametrize(
    ("name", "decimals"),
    [("wait", 2), ("waiting time", 2), ("waiting time", 0), ("wait (min)", 0), ("delay", 3)],
)
def test_waits_at_uneven_times_are_not_asked_about(name, decimals):
    frame, _ = level_log(name)
    frame[name] = np.random.default_rng(2).exponential(9, len(frame)).round(decimals)
    data = analysis.read(frame)
    assert data.per_run(data.measures[0]) == approx(frame.groupby("replication")[name].mean().to_numpy())
    assert not data.questions


def customers(decimals=2):
    """The customers as a model would write them, with zeros for those who were turned away."""
    random, size = np.random.default_rng(3), 240
    lost = random.random(size) < 0.2
    wait = (random.exponential(4, size) * (random.random(size) < 0.6)).round(decimals) * ~lost
    service = random.uniform(3, 9, size).round(decimals) * ~lost
    columns = {
        "replication": np.repeat([1, 2, 3], 80),
        "customer": np.tile(np.arange(1, 81), 3),
        "arrival": random.exponential(5, (3, 80)).cumsum(axis=1).ravel().round(2),
        "wait": wait,
        "service_time": service,
        "time_in_system": (wait + service).round(decimals),
    }
    return pd.DataFrame(columns), lost


def changed(**columns):
    return lambda frame, lost: frame.assign(**{name: make(frame, lost) for name, make in columns.items()})


def flag(name, yes, no):
    return changed(**{name: lambda _, lost: np.where(lost, yes, no)})


FLAGS = {
    "none": changed(),
    "balked": flag("balked", 1, 0),
    "admitted": flag("admitted", "no", "yes"),
    "outcome": flag("outcome", "turned away", "served"),
    "unknown words": flag("outcome", "no room", "ok"),
    "blank wait": changed(wait=lambda frame, lost: frame["wait"].mask(lost)),
    "minus one": changed(service_time=lambda frame, lost: frame["service_time"].mask(lost, -1)),
    "gave up": changed(
        wait=lambda frame, lost: frame["wait"].mask(lost, 7.5),
        time_in_system=lambda frame, lost: frame["time_in_system"].mask(lost, 7.5),
    ),
}
LAYOUTS = {
    "full": lambda x: x,
    "no clock": lambda x: x.drop(columns="arrival"),
    "no customer": lambda x: x.drop(columns="customer").rename(columns={"arrival": "time"}),
    "short names": lambda x: x.rename(columns={"service_time": "service", "time_in_system": "sojourn"}),
    "service only": lambda x: x.drop(columns=["wait", "time_in_system"]),
    "spanish": lambda x: x.rename(
        columns={
            "wait": "espera",
            "service_time": "tiempo de servicio",
            "time_in_system": "tiempo en sistema",
        }
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("told", FLAGS)
def test_those_turned_away_are_left_out_of_every_duration(told, layout):
    frame, lost = customers()
    frame = LAYOUTS[layout](FLAGS[told](frame, lost))
    data = analysis.read(frame, columns_are="measures")
    others = {"replication", "customer", "arrival", "time", "balked", "admitted", "outcome"}
    for name in set(frame) - others:
        assert data.per_run(name) == approx(frame[~lost].groupby("replication")[name].mean().to_numpy())
        everyone = analysis.read(frame, **data.questions_on(name)[-1].answers[1].options)
        assert everyone.per_run(name) == approx(frame.groupby("replication")[name].mean().to_numpy())
    assert data.per_run("share not served") == approx(lost.reshape(3, 80).mean(axis=1))


def test_zeros_among_whole_minutes_and_equal_clock_readings():
    frame, lost = customers(decimals=0)
    expected = approx(frame[~lost].groupby("replication")["service_time"].mean().to_numpy())
    assert analysis.read(frame).per_run("service_time") == expected
    clocks = frame.assign(
        start=frame["arrival"] + frame["wait"], end=frame["arrival"] + frame["time_in_system"]
    )
    clocks = clocks[["replication", "customer", "arrival", "start", "end"]]
    assert analysis.read(clocks).per_run("time from start to end") == expected


@pytest.mark.parametrize("finished", [True, False])
def test_arrivals_that_simmer_rejected_had_no_activity(finished):
    frame, lost = customers()
    arrivals = pd.DataFrame(
        {
            "name": "customer" + frame["customer"].astype(str),
            "start_time": frame["arrival"],
            "end_time": frame["arrival"] + frame["time_in_system"],
            "activity_time": frame["service_time"],
            **({"finished": ~lost} if finished else {"resource": "counter"}),
            "replication": frame["replication"],
        }
    )
    data = analysis.read(arrivals)
    (activity,) = [x for x in data.measures if x.endswith("activity_time")]
    assert data.per_run(activity) == approx(
        frame[~lost].groupby("replication")["service_time"].mean().to_numpy()
    )


@pytest.mark.parametrize("decimals", [0, 1, 2])
def test_zeros_that_belong_there_still_count(decimals):
    frame, lost = customers()
    random = np.random.default_rng(4)
    frame["service_time"] = random.exponential(2, len(frame)).round(decimals)
    frame["time_in_system"] = frame["wait"] + frame["service_time"]
    frame["rework_time"] = random.exponential(9, len(frame)) * lost
    data = analysis.read(frame)
    assert not data.questions
    for name in ("wait", "service_time", "rework_time"):
        assert data.per_run(name) == approx(frame.groupby("replication")[name].mean().to_numpy())


def test_a_total_that_starts_at_zero_lost_nobody():
    frame, _ = level_log("queue")
    steps = np.random.default_rng(5).uniform(3, 9, (3, 120)).round(2)
    frame["total service time"] = (steps.cumsum(axis=1) - steps[:, :1]).ravel()
    assert "share not served" not in analysis.read(frame).measures


def test_those_still_waiting_at_the_end_join_those_turned_away():
    frame, lost = customers()
    waiting = (frame["customer"] > 76).to_numpy()
    frame.loc[waiting, ["wait", "service_time", "time_in_system"]] = np.nan
    shares = (lost | waiting).reshape(3, 80).mean(axis=1)
    assert analysis.read(frame).per_run("share not served") == approx(shares)
