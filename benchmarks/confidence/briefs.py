"""Whether all that one brief claims is true: each range, label, set of candidates and pick."""

from collections.abc import Iterator, Mapping
from itertools import cycle, product
from typing import Any

import numpy as np

import analysis
from analysis.model.choosing.choice import Choice

from .models import OPTIONS, pool_of, seed_of
from .studies import HAIR, NAMES, Cell, Outcome, covers, draw, experiment_of, is_cautioned

QUESTIONS = ("helps", "best", "cheapest")
Truth = Mapping[str, Mapping[str, float]]  # by measure, then scenario


def _agrees(label: str, meets: bool) -> bool:
    return label == "unsure" or (label == "meets") == meets


def is_right(choice: Choice, truth: Truth, asked: Mapping[str, Any]) -> bool:
    """The goal is “y”, to be made small, and the first scenario of each condition is the baseline."""
    if choice.by_condition:
        return all(is_right(part, truth, asked) for part in choice.by_condition.values())
    names, y = list(choice.status), truth["y"]
    within = {
        x.measure: {name: truth[x.measure][name] <= x.at_most for name in names}
        for x in asked.get("targets", ())
    }
    meets = {name: all(own[name] for own in within.values()) for name in names}
    gains = {name: y[names[0]] - y[name] for name in names}
    if choice.kind == "helps":
        meets = {name: name == names[0] or gains[name] > asked["indifference"] for name in names}
    good = [name for name in names if meets[name]]
    answer = min(good, key=(choice.costs or y).__getitem__, default=None)
    # A pick that is dearer than need be, or one of several that help, claims only to do the job.
    only = choice.kind == "best" or (choice.kind == "helps" and choice.pick == names[0])
    return (
        all(
            covers(x, truth[measure][name])
            for measure, own in choice.ranges.items()
            for name, x in own.items()
        )
        and all(covers(x, gains[name]) for name, x in choice.gains.items())
        and all(
            _agrees(x, within[measure][name])
            for measure, own in choice.labels.items()
            for name, x in own.items()
        )
        and all(_agrees(x, meets[name]) for name, x in choice.status.items())
        and answer in (None, *choice.candidates)
        and choice.pick in (None, *([answer] if only else good))
    )


def questions(truth: Truth, hair: float) -> dict[str, dict[str, Any]]:
    """In each, a scenario that would otherwise be chosen misses by a hair."""
    y, z = truth["y"], truth["z"]
    return {
        "helps": {"goal": "y", "best": "min", "baseline": "a", "indifference": y["a"] - y["b"] + hair},
        "best": {"goal": "y", "best": "min", "targets": [analysis.Target("z", at_most=z["c"] - hair)]},
        "cheapest": {"costs": "option", "targets": [analysis.Target("y", at_most=y["b"] - hair)]},
    }


def briefs(cell: Cell) -> Iterator[Outcome]:
    """The questions take turns, with and without a condition."""
    y, random = np.vstack([pool_of(cell.model), pool_of(cell.model, True)]), seed_of("briefs", cell)
    pools = {"y": y, "z": y[[2, 1, 0, 5, 4, 3]]}  # the better on the goal, the worse on the target
    truth = {name: dict(zip(NAMES, pool.mean(axis=1), strict=False)) for name, pool in pools.items()}
    factors = [{"option": str(x), "demand": demand} for demand in ("usual", "busy") for x in range(OPTIONS)]
    asked = questions(truth, HAIR * y[0].std())
    for question, conditions in cycle(product(QUESTIONS, ((), ("demand",)))):
        size, measures = OPTIONS * (1 + len(conditions)), "yz" if question == "best" else "y"
        data = experiment_of(
            {x: draw(pools[x][:size], random, cell.runs, cell.paired) for x in measures}, factors[:size]
        )
        choice = analysis.choose(data, conditions=conditions, paired=cell.paired, **asked[question])
        right = is_right(choice, truth, asked[question])
        cautioned = bool(choice.doubts) or is_cautioned(data, measures)
        yield {
            "brief": right,
            "brief, or cautioned": right or cautioned,
            "cautioned": cautioned,
            question + (", by condition" if conditions else ""): right,
        }
