"""Queues run in SimPy and Ciw, saved as their users save them, meet the Erlang formulas."""

from functools import cache

import pytest

import analysis
from analysis import Duration, Formula, Measure, Ratio

from .queues import Queue, ciw_records, simpy_tables

RUNS, LENGTH, WARM_UP, HORIZON = 30, 1100, 50, 1050
SPAN = HORIZON - WARM_UP
# The standard error is up to 4% of a wait or a queue, 2% of a loss and 0.7% of a utilisation.
TOLERANCE = {"wait": 0.06, "queue": 0.06, "utilisation": 0.015, "loss": 0.04}

queues = pytest.mark.parametrize("queue", [Queue(1, 2), Queue(2, 2, 5)], ids=["M/M/2", "M/M/2/5"])


@cache
def simpy_output(queue):
    return simpy_tables(queue, runs=RUNS, length=LENGTH)


def saved_and_shaped(frame, folder, derived):
    frame.to_csv(folder / "output.csv", index=False)
    data = analysis.read(folder / "output.csv")
    assert (data.size, data.questions, data.warnings) == (f"1 scenario × {RUNS} runs", (), ())
    # The runs go on past the horizon, so that all who came before it have left.
    return analysis.shape(data, warm_up=WARM_UP, margin=0, horizon=HORIZON, derived=derived)


def assert_meets_theory(data, queue, /, **measures):
    for quantity, measure in measures.items():
        truth = getattr(queue.theory, quantity)
        if not truth and measure not in data.measures:
            continue  # a share that is zero throughout is no measure
        interval = analysis.mean_interval(data.samples(measure)["output"], confidence=0.99)
        assert interval.low <= truth <= interval.high, measure
        assert interval.estimate == pytest.approx(truth, rel=TOLERANCE[quantity]), measure


def from_totals(wait, service, queue):
    """The queue by Little's law, and the utilisation from the work done."""
    return [
        Measure("total wait", wait, "sum"),
        Measure("served", wait, "count"),
        Measure("work", service, "sum"),
        Ratio("wait per customer", "total wait", "served"),
        Formula("queue", f"`total wait` / {SPAN}"),
        Formula("utilisation", f"work / ({queue.servers} * {SPAN})"),
    ]


def test_the_formulas_give_known_values():
    # M/M/2 waits ρ² / (1 − ρ²); Erlang B at 2 erlangs on 2 lines is 2/5; M/M/1/3 at ρ = 1 is uniform.
    assert Queue(1, 2).theory == pytest.approx((1 / 3, 1 / 3, 1 / 2, 0))
    assert Queue(2, 2, 2).theory == pytest.approx((0, 0, 3 / 5, 2 / 5))
    assert Queue(1, 1, 3).theory == pytest.approx((1, 3 / 4, 3 / 4, 1 / 4))


@queues
def test_simpy_event_log(queue, tmp_path):
    wait = Duration("wait", "arrival", "service_begins")
    service = Duration("service", "service_begins", "service_ends")
    derived = [wait, service, *from_totals("wait", "service", queue)]
    data = saved_and_shaped(simpy_output(queue)["events"], tmp_path, derived)
    assert_meets_theory(data, queue, wait="wait", loss=wait.share_name)
    assert_meets_theory(data, queue, wait="wait per customer", queue="queue", utilisation="utilisation")


@queues
def test_simpy_row_for_each_customer(queue, tmp_path):
    derived = from_totals("wait", "service_time", queue)
    data = saved_and_shaped(simpy_output(queue)["customers"], tmp_path, derived)
    assert_meets_theory(data, queue, wait="wait", loss="share not served")
    assert_meets_theory(data, queue, wait="wait per customer", queue="queue", utilisation="utilisation")


@queues
def test_simpy_levels_at_each_change(queue, tmp_path):
    derived = [
        Formula("utilisation", f"busy / {queue.servers}"),
        Ratio("wait", "queue_length", "busy"),  # Little's law twice, as the mean service time is 1
    ]
    if queue.room:
        # Poisson arrivals see time averages, so the loss is the share of time that the queue is full.
        derived.append(Measure("full", "queue_length", "share above", queue.room - queue.servers - 1))
    data = saved_and_shaped(simpy_output(queue)["levels"], tmp_path, derived)
    assert_meets_theory(
        data, queue, wait="wait", queue="queue_length", utilisation="utilisation", loss="full"
    )


@queues
def test_ciw_records(queue, tmp_path):
    derived = from_totals("waiting_time", "service_time", queue)
    data = saved_and_shaped(ciw_records(queue, runs=RUNS, length=LENGTH), tmp_path, derived)
    assert_meets_theory(data, queue, wait="waiting_time", loss="share not served")
    assert_meets_theory(data, queue, wait="wait per customer", queue="queue", utilisation="utilisation")


@queues
def test_the_log_gives_the_waits_that_the_model_itself_worked_out(queue):
    output, wait = simpy_output(queue), Duration("wait", "arrival", "service_begins")
    data = analysis.shape(analysis.read(output["events"]), start=WARM_UP, horizon=HORIZON, derived=[wait])
    counted = output["customers"].query("@WARM_UP <= arrival_time <= @HORIZON")
    assert data.per_run("wait") == pytest.approx(
        counted.groupby("run_number")["wait"].mean().tolist(), rel=1e-9
    )
