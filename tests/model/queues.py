"""M/M/c and M/M/c/K queues in SimPy and Ciw, recorded as their users do, and the theory of them."""

import random
from dataclasses import dataclass, field
from math import factorial
from typing import NamedTuple

import ciw
import pandas as pd
import simpy


class Theory(NamedTuple):
    wait: float  # of those who get in
    queue: float
    utilisation: float
    loss: float


class Queue(NamedTuple):
    """The mean service time is 1, so `rate` is also the offered load."""

    rate: float
    servers: int
    room: int | None = None  # K, the most in the system

    @property
    def theory(self) -> Theory:
        a, c = self.rate, self.servers
        if self.room is None:
            delayed = a**c / factorial(c) * c / (c - a)
            erlang_c = delayed / (sum(a**n / factorial(n) for n in range(c)) + delayed)
            return Theory(erlang_c / (c - a), a * erlang_c / (c - a), a / c, 0)
        weights = [a**n / factorial(min(n, c)) / c ** max(n - c, 0) for n in range(self.room + 1)]
        loss = weights[-1] / sum(weights)
        queue = sum(max(n - c, 0) * weight for n, weight in enumerate(weights)) / sum(weights)
        return Theory(queue / (a * (1 - loss)), queue, a * (1 - loss) / c, loss)


@dataclass
class Records:
    events: list[dict] = field(default_factory=list)  # in vidigi's layout
    customers: list[dict] = field(default_factory=list)  # written as each leaves
    levels: list[dict] = field(default_factory=list)  # written at each change


def simpy_run(queue: Queue, length: float, seed: int) -> Records:
    env, draws, records = simpy.Environment(), random.Random(seed), Records()
    desks = simpy.Store(env)
    desks.items = list(range(1, queue.servers + 1))
    level = {"queue_length": 0, "busy": 0}

    def log(entity, family, event, **more):
        records.events.append(
            {"entity_id": entity, "event_type": family, "event": event, "time": env.now, **more}
        )

    def change(waiting, busy):
        level["queue_length"] += waiting
        level["busy"] += busy
        records.levels.append({"time": env.now, **level})

    def customer(number):
        row = {"customer_id": number, "arrival_time": env.now, "wait": None, "service_time": None}
        log(number, "arrival_departure", "arrival")
        if sum(level.values()) != queue.room:
            log(number, "queue", "wait_begins")
            change(1, 0)
            desk = yield desks.get()
            log(number, "resource_use", "service_begins", resource_id=desk)
            change(-1, 1)
            row |= {"wait": env.now - row["arrival_time"], "service_time": draws.expovariate(1)}
            yield env.timeout(row["service_time"])
            log(number, "resource_use_end", "service_ends", resource_id=desk)
            change(0, -1)
            desks.put(desk)
        else:
            log(number, "queue", "balk")
        log(number, "arrival_departure", "depart")
        records.customers.append(row)

    def source():
        for number in range(1, 10**9):
            yield env.timeout(draws.expovariate(queue.rate))
            env.process(customer(number))

    change(0, 0)
    env.process(source())
    env.run(until=length)
    return records


def simpy_tables(queue: Queue, *, runs: int, length: float, seed: int = 0) -> dict[str, pd.DataFrame]:
    made = [vars(simpy_run(queue, length, seed + run)) for run in range(runs)]
    return {
        name: pd.concat(
            [pd.DataFrame(x[name]).assign(run_number=run) for run, x in enumerate(made, 1)], ignore_index=True
        )
        for name in made[0]
    }


def ciw_records(queue: Queue, *, runs: int, length: float, seed: int = 0) -> pd.DataFrame:
    frames = []
    for trial in range(runs):
        ciw.seed(seed + trial)
        network = ciw.create_network(
            arrival_distributions=[ciw.dists.Exponential(queue.rate)],
            service_distributions=[ciw.dists.Exponential(1)],
            number_of_servers=[queue.servers],
            queue_capacities=[float("inf") if queue.room is None else queue.room - queue.servers],
        )
        simulation = ciw.Simulation(network)
        simulation.simulate_until_max_time(length)
        frames.append(pd.DataFrame(simulation.get_all_records()).assign(trial=trial))
    return pd.concat(frames)
