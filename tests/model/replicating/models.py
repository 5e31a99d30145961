"""Models that a worker can import."""

import os
import random

SCENARIOS = {"few": {"workers": 1, "load": 2.5}, "many": {"workers": 3, "load": 2.5}}


def queue(seed, workers, load):
    draw = random.Random(seed)
    return {"wait": load / workers + draw.random() + draw.gauss(0, workers) / 100, "seed": seed}


def failing(seed, workers, load, *, at):
    if (seed, workers) == (at, 3):
        raise ZeroDivisionError("nobody came")
    return queue(seed, workers, load)


def dying(seed, workers, load, *, at):
    if (seed, workers) == (at, 3):
        os._exit(1)
    return queue(seed, workers, load)


def whole(data):
    """All that two experiments must share to be the same."""
    return data.to_frame().to_csv(), data.factors, data.seed, data.failures, data.unfinished
