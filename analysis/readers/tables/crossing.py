"""Columns that are crossed with the run column, one row a cell: settings, or the steps of each run."""

import re

import numpy as np

from ..cells import words
from ..cells.columns import Column, distinct, joint_codes
from .patterns import group_means
from .plan import Plan

_HOW_MANY = re.compile(r"(n|nr|no|num|number) .+|.*[^su]s")
_NEARLY_ALL = 0.95  # of a result's variance


def may_be_set(column: Column) -> bool:
    """Steps and customers are crossed with the runs too, but are named as such."""
    singular = words.words(column.name).removesuffix("s")
    stepwise = any(words.is_(x, singular) for x in (words.TIME, words.PERIOD, words.MAY_BE_STEP))
    return not (stepwise or column.is_(words.TIME) or column.is_(words.IDENTIFIER))


def is_wall_clock(time: Column, beside: list[Column]) -> bool:
    """A model's calendar starts again with each run. The moments at which runs were made never recur."""
    if time.parsed.content != "timestamp" or time.is_(words.ARRIVAL):
        return False
    plain = all(x.numeric and may_be_set(x) for x in beside if len(x.labels.names) > 12 or x.numeric)
    unique = distinct(time.labels.codes) > 0.9 * len(time.cells)
    return plain and unique and any(x.numeric for x in beside)


def is_swept(column: Column, plan: Plan, runs: np.ndarray) -> bool:
    """Whether 1, 2, 3, … under each run are the levels of a setting. It takes two signs of three."""
    size = len(plan.table)
    once = distinct(joint_codes([runs, column.labels.codes], size)) == size
    if not (once and column.numeric and column.named and may_be_set(column)):
        return False
    order = np.argsort(runs, kind="stable")
    # Steps come in order, while runs made in parallel are written as they finish.
    shuffled = (np.diff(column.values[order])[np.diff(runs[order]) == 0] < 0).any()
    quantity = column.is_(_HOW_MANY)
    return int(shuffled) + int(quantity) + int(_fixes_results(column, plan)) >= 2


def _fixes_results(column: Column, plan: Plan) -> bool:
    """Whole runs at one level agree far more closely than single customers or moments do."""
    settings = [x.labels.codes for x in plan.having("scenario", "measure name")]
    cells = np.unique(joint_codes([*settings, column.labels.codes], len(plan.table)), return_inverse=True)[1]
    if 2 * distinct(cells) > len(cells):
        return False
    fixed = []
    for result in (x for x in plan.having("measure")[:20] if x.numeric):
        known = np.isfinite(result.values)
        values, own = result.values[known], cells[known]
        if len(values) and np.ptp(values):
            values = (values - values[0]) / np.ptp(values)
            means = group_means(values, own)
            # Medians, so that one odd run does not hide it.
            noise, spread = (np.median((values - x) ** 2) for x in (means, values.mean()))
            fixed.append(noise < (1 - _NEARLY_ALL) * spread)
    return 2 * sum(fixed) > len(fixed)
