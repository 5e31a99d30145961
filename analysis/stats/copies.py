"""Whether runs are copies of one another, as they are when a seed is used again.

Independent runs repeat too, so the question is how unlikely the repeats are by chance. Evidence is minus the
logarithm of a chance. It comes from the order of the repeats, and from the room that the values had to
differ.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import contains
from statistics import mode
from typing import NamedTuple

import numpy as np
from scipy import special

from .inputs import Floats
from .resolution import MOST_DETAIL, has_digits, resolution, step_between, typical
from .traces import evenly_spaced

_FALSE_ALARM = 1e-3  # shared among the scenarios
_UNEQUAL = 0.01
# A function of a small count has many digits too, so only two columns' digits count, and at this rate.
_EVIDENCE_OF_A_DIGIT, _COLUMNS_WITH_DIGITS = 1.6, 2
_MEASURED = 2  # the detail from which a value looks measured, not set
_ENDS_OF_A_SHARE = (0, 1, 100)
_COPYING_RATES = (0.5, 0.9, 1 - 1e-9)
_CROWDED = 0.45  # the share of steps that are taken, from which any number of ties may be chance

Column = list[float]


class Copies(NamedTuple):
    repeats: int  # the runs that repeat an earlier one
    inflation: float  # the true variance of the mean, over what independent runs would give


def copies_among(scenarios: Sequence[Floats]) -> list[Copies | None]:
    """For each scenario's runs × measures array, of two runs or more in the order in which they were made."""
    if not scenarios:
        return []
    ordered = [np.sort(runs, axis=0) for runs in scenarios]
    distinct = np.array([1 + (x[1:] != x[:-1]).sum(axis=0) for x in ordered])
    repeating = [fewest < len(x) for fewest, x in zip(distinct.min(axis=1).tolist(), ordered, strict=True)]
    if not any(repeating):
        return [None] * len(scenarios)
    needed = math.log(len(scenarios) / _FALSE_ALARM)
    found: list[Copies | None] = []
    for runs, sizes, repeats, one_run in zip(
        scenarios, distinct, repeating, _are_one_run(ordered, needed), strict=True
    ):
        if one_run:
            found.append(Copies(len(runs) - 1, len(runs)))
        else:
            found.append(_copies(runs, sizes.tolist(), needed) if repeats else None)
    return found


def _are_one_run(ordered: Sequence[Floats], needed: float) -> list[bool]:
    """Whether all runs of each scenario are the same run. Each column of `ordered` is sorted.

    A constant has no spread to be judged by, and may be a cost or a floor. So only its detail speaks for a
    fixed seed, and must outweigh the columns that do vary.
    """
    lows, highs = np.array([x[0] for x in ordered]), np.array([x[-1] for x in ordered])
    constant = lows == highs
    fixed = constant.all(axis=0)
    if fixed.all():
        return [not np.isin(lows, _ENDS_OF_A_SHARE).all()] * len(ordered)
    # What all scenarios share is no result of theirs.
    own = fixed & ((lows != lows[0]).any(axis=0) | (len(lows) == 1))
    in_all = sum(typical(x).detail for x in lows.T[own].tolist() if not _may_be_prices(x))
    # A column that is alike in all scenarios may be a run time, and weighs less than a result.
    if in_all and in_all > np.where(_tell_apart(ordered, ~fixed), MOST_DETAIL, _MEASURED).sum():
        return [True] * len(ordered)
    detail, evidence = np.zeros(len(ordered)), np.zeros(len(ordered))
    for column in np.flatnonzero(~fixed & constant.any(axis=0)):
        low, high, flat = lows[:, column], highs[:, column], constant[:, column]
        # Where another scenario stops at the same value, it is a floor or a ceiling.
        reached = Counter([*low.tolist(), *high[~flat].tolist()])
        step, in_steps = step_between(sorted(reached))
        spread = float(np.median((high - low)[~flat]))
        for place in np.flatnonzero(flat).tolist():
            if reached[low[place]] == 1:
                written = resolution(float(low[place]))
                room = math.log(spread / max(written.step, step if in_steps else 0) + 1)
                each = min(room, _EVIDENCE_OF_A_DIGIT * written.detail)
                detail[place] += written.detail
                evidence[place] = max(evidence[place], (len(ordered[place]) - 1) * each)
    outweighs = (detail >= _MEASURED) & (detail > MOST_DETAIL * (~constant).sum(axis=1))
    return list(outweighs & (evidence > needed))


def _may_be_prices(values: Column) -> bool:
    """Large amounts in whole cents have digits enough, and yet were set."""
    return max(map(abs, values)) >= 100 and all(abs(round(x, 2) - x) <= 1e-12 * abs(x) for x in values)


def _tell_apart(scenarios: Sequence[Floats], columns: np.ndarray) -> np.ndarray:
    """Whether the scenarios' means differ in each of these columns, by the F test. One alone may."""
    if len(scenarios) == 1:
        return np.ones(columns.sum(), bool)
    sizes = np.array([len(x) for x in scenarios])
    values = np.concatenate(scenarios)[:, columns]
    values = (values - values.mean(axis=0)) / np.ptp(values, axis=0)
    means = np.repeat(np.add.reduceat(values, np.cumsum(sizes) - sizes) / sizes[:, None], sizes, axis=0)
    unexplained = ((values - means) ** 2).sum(axis=0) / (values**2).sum(axis=0)
    chance = special.betainc((len(values) - len(sizes)) / 2, (len(sizes) - 1) / 2, np.minimum(unexplained, 1))
    return np.asarray(chance < _UNEQUAL)


def _copies(runs: Floats, distinct: list[int], needed: float) -> Copies | None:
    varying = sorted((x for x, values in enumerate(distinct) if values > 1), key=distinct.__getitem__)
    if not varying or distinct[varying[(len(varying) - 1) // 2]] == len(runs):
        return None
    for columns, labels in _agreements(runs[:, varying].T.tolist()):
        outcomes = [list(dict(zip(labels, column, strict=True)).values()) for column in columns]
        whole = len(columns) == len(varying)
        # A setting or a label repeats in order too, but has few digits.
        if not whole and not any(map(has_digits, outcomes)):
            continue
        # Any number of runs may share a limit, so those after the first are no repeats.
        limits = _limits(outcomes, list(Counter(labels).values()))
        firsts = {labels.index(x) for x in limits}
        labels = [x for place, x in enumerate(labels) if x not in limits or place in firsts]
        if len(labels) == len(outcomes[0]):
            continue
        strict = whole and len(labels) == len(runs)
        if _evidence_of_order(outcomes, labels) + _evidence_of_values(outcomes, labels, strict) > needed:
            uses = Counter(labels).values()
            return Copies(len(labels) - len(uses), 1 + sum(x * (x - 1) for x in uses) / len(runs))
    return None


def _agreements(columns: list[Column]) -> Iterator[tuple[list[Column], list[int]]]:
    """Columns in which some runs agree, and each run's outcome in them, numbered by first appearance.

    First all, then without the last, which vary most, as a run time does. At least half remain.
    """
    labels, by_outcomes = [0] * len(columns[0]), {}
    for used, column in enumerate(columns, 1):
        seen: dict[tuple[int, float], int] = {}
        labels = [seen.setdefault(x, len(seen)) for x in zip(labels, column, strict=True)]
        if len(seen) == len(labels):
            break
        if 2 * used >= len(columns):
            by_outcomes[len(seen)] = columns[:used], labels
    return reversed(by_outcomes.values())


def _limits(outcomes: list[Column], uses: list[int]) -> set[int]:
    """The repeated outcomes that are a floor or a ceiling, as when nothing fails."""
    limits = [(min(x), max(x), 0) for x in outcomes]
    rows = list(zip(*outcomes, strict=True))
    extreme = [all(map(contains, limits, row)) for row in rows]
    # Where the outcomes away from the ends repeat as well, or there are none, the ends need no other cause.
    if min(uses) > 1 or any(x > 1 and not end for x, end in zip(uses, extreme, strict=True)):
        extreme = [not any(row) for row in rows]
    return {label for label, end in enumerate(extreme) if end and uses[label] > 1}


def _evidence_of_order(outcomes: list[Column], labels: list[int]) -> float:
    """That repeats come in blocks or in a cycle. It holds whatever the distribution of the outcomes.

    It is the likelihood ratio of “a run tends to copy the one `lag` before it” to a shuffle of the same runs.
    """
    if labels == sorted(labels) and any(sorted(x) in (x, x[::-1]) for x in outcomes):
        return 0.0  # a sorted table has lost its order
    last: dict[int, int] = {}
    lags = []
    for place, label in enumerate(labels):
        if label in last:
            lags.append(place - last[label])
        last[label] = place
    lag, size = mode(lags), len(labels)
    left, chances, misses = Counter(labels[lag:]), [], 0
    for place, (earlier, label) in enumerate(zip(labels, labels[lag:], strict=False), lag):
        if label == earlier:
            chances.append(left[earlier] / (size - place))
        elif left[earlier]:
            misses += 1
        left[label] -= 1
    best = max(
        misses * math.log(1 - rate) + sum(math.log(1 - rate + rate / x) for x in chances)
        for rate in _COPYING_RATES
    )
    evidence = best - math.log(len(_COPYING_RATES) * (1 if lag == 1 else size))
    if evidence < 0 or (lag > 1 and all(evenly_spaced(np.unique(x)) for x in outcomes)):
        return 0.0  # even steps that go round are a label, such as the day of the week
    return evidence


def _evidence_of_values(outcomes: list[Column], labels: list[int], strict: bool) -> float:
    """That the values had room to differ. Columns may follow from one another, so only the best counts.

    `strict` says that the repeats are in every column, and that no runs gather at a limit.
    """
    uses = list(Counter(labels).values())
    if labels != sorted(labels) and _some_are_likelier(uses):
        return 0.0
    room, details = 0.0, dict[object, float]()
    for place, column in enumerate(outcomes):
        values = sorted(set(column))
        step, in_steps = step_between(values)
        room = max(room, _evidence_of_room(column, uses, values, step) - math.log(len(outcomes)))
        # Digits say nothing in a column that also ties where the runs differ.
        if not in_steps and len(values) >= 0.9 * len(column):
            # Columns that rise and fall together count once. Two values always do.
            order = sorted(range(len(column)), key=column.__getitem__)
            ranking = tuple(min(order, order[::-1])) if len(order) > 2 else place
            repeated = [x for x, used in zip(column, uses, strict=True) if used > 1]
            if detail := typical(repeated).detail:
                details[ranking] = max(detail, details.get(ranking, 0))
    # A model may have a few exact outcomes among its continuous ones, but hardly in two unrelated measures.
    if uses.count(1) > len(labels) / 3 and not (strict and len(details) > 1):
        return 0.0
    return room + _EVIDENCE_OF_A_DIGIT * sum(sorted(details.values())[-_COLUMNS_WITH_DIGITS:])


def _some_are_likelier(uses: list[int]) -> bool:
    """A limited set of outcomes has some that are far commoner than others. A pool of seeds has not."""
    mean = sum(uses) / len(uses)
    spread = sum((x - mean) ** 2 for x in uses) / mean
    return sum(x > 1 for x in uses) > 1 and special.chdtrc(len(uses) - 1, spread) < _UNEQUAL


def _evidence_of_room(column: Column, uses: list[int], values: Column, step: float) -> float:
    """Ties should be no commoner than near misses: where runs tie by chance, the next value is taken too."""
    gaps = [math.inf, *(b - a for a, b in pairwise(values)), math.inf]
    nearest = dict(zip(values, map(min, pairwise(gaps)), strict=True))
    known, repeats, expected = 0, 0, 0.0
    for value, used in zip(column, uses, strict=True):
        taken = max(max(step, resolution(value).step) / nearest[value], 1e-12)
        if taken < _CROWDED:
            known, repeats = known + 1, repeats + used - 1
            # Of runs that fall on the steps as a Poisson process, this many more land on one that is taken.
            expected += -math.log1p(-taken) / taken - 1
    if not repeats:
        return 0.0
    # The rate is itself judged from few values, hence the negative binomial tail.
    return -math.log(max(special.betainc(repeats, known, expected / (expected + known)), 1e-300))
