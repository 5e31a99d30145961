"""Tables whose rows sum up runs that are not there."""

import re
from contextlib import suppress
from itertools import takewhile

import numpy as np

from ...messages import InputError
from ...stats.intervals import Summary
from ..cells import words
from ..cells.columns import Column, distinct, joint_codes
from ..cells.table import Table
from ..doubts import Doubt, Interpretation, OnlySummaries
from ..read_options import ReadOptions
from .added_rows import is_worked_out
from .plan import Plan

_QUARTILES = {"25%", "50%", "75%"}
_MOST_ROWS = 5000


def refuse_summaries(name: str, export: str = "one row for each replication") -> OnlySummaries:
    return OnlySummaries(
        f"{name} holds summaries (averages), not the replications behind them, so no interval or comparison "
        f"can be worked out from it. Export {export} instead."
    )


def refuse_if_summaries(table: Table, replication: Column | None, options: ReadOptions) -> None:
    counted = replication is not None and len(replication.labels.names) == 1 < len(table)
    unsaid = not (options.rows_are or options.columns_are or options.roles) and (counted or not replication)
    if options.rows_are != "summaries" and not (unsaid and _holds_only_summaries(table, replication)):
        return
    refusal = refuse_summaries(table.name)
    if summaries := _summaries(table, replication if counted else None):
        refusal = OnlySummaries(
            f"{table.name} holds summaries of runs: a mean, a standard deviation and a count. Scenarios can "
            "be compared from those, two at a time. For all else, export one row for each replication."
        )
        refusal.summaries = summaries
    if options.rows_are is None:
        interpretations = [
            Interpretation("Summaries of several runs", {"rows_are": "summaries"}),
            Interpretation("One run each", {"rows_are": "runs"}),
        ]
        refusal.doubt = Doubt("What are the rows of this table?", interpretations)
    raise refusal


def may_sum_up(plan: Plan) -> bool:
    """Means beside their spreads, where no setting has several rows."""
    measures = plan.having("measure")[:200]
    paired = all(any(x.mentions(kind) for x in measures) for kind in (words.MEAN_WORD, words.SPREAD_WORD))
    settings = [x.labels.codes for x in plan.having("scenario")]
    replicated = len(plan.table) >= 2 * distinct(joint_codes(settings, len(plan.table))) > 2
    return plan.rows_are == "runs" and paired and not replicated


def _holds_only_summaries(table: Table, constant_label: Column | None) -> bool:
    columns = table.columns
    if {"count", "mean", "std", "min", "max"} == set(columns[0].sample) - _QUARTILES:
        return True  # pandas' describe()
    if len(table) > _MOST_ROWS:
        return False
    count = _count(table, constant_label)
    means = [x for x in columns if x.numeric and x.mentions(words.MEAN_WORD)]
    spread = any(x.mentions(words.SPREAD_WORD) for x in columns)
    if count and means and (count.is_(words.RUN_COUNT) or (spread and _labels(table, count))):
        # A count of runs also stands beside each run of a study, but then settings repeat.
        return bool(_labels(table, count)) or (spread and len(table) == 1)
    centres = [column for column in columns if column.is_(words.CENTRE)]
    plain = [x for x in columns if x.numeric and not x.is_(words.DERIVED) and not x.whole]
    spread = any(column.is_(words.SPREAD) or "cum" in column.name.casefold() for column in columns)
    return constant_label is None and bool(centres) and spread and not is_worked_out(centres[0], plain)


def _count(table: Table, constant_label: Column | None) -> Column | None:
    whole = [x for x in table.columns if x.numeric and x.whole and (x.values >= 2).all()]
    named = [x for x in whole if x.is_(words.RUN_COUNT) or x is constant_label]
    return next(iter(named + [x for x in whole if x.is_(words.COUNT) and _was_chosen(x)]), None)


def _was_chosen(count: Column) -> bool:
    """Scenarios get much the same number of runs, while each run has its own number of customers."""
    sizes = len(np.unique(count.values))
    return bool(np.ptp(count.values) <= count.values.min() / 4) and sizes <= max(4, len(count.values) / 2)


def _labels(table: Table, count: Column) -> list[Column]:
    """The columns before the first statistic, if they tell all rows apart."""
    statistics = (words.MEAN_WORD, words.SPREAD_WORD)
    leading = takewhile(lambda x: not any(x.mentions(word) for word in statistics), table.columns)
    labels = [x for x in leading if x is not count and x.named and not x.is_(words.ROW_NUMBER)]
    labels = [
        x for x in labels if len(x.labels.names) > 1 and (not x.numeric or max(map(len, x.sample)) <= 7)
    ]
    return (
        labels
        if labels and distinct(joint_codes([x.labels.codes for x in labels], len(table))) == len(table)
        else []
    )


def _summaries(table: Table, constant_label: Column | None) -> dict[str, dict[str, Summary]]:
    count = _count(table, constant_label) if len(table) <= _MOST_ROWS else None
    if count is None:
        return {}

    def by_stem(word: re.Pattern[str]) -> dict[str, Column]:
        found = [x for x in table.columns if x.numeric and x.mentions(word)]
        return {" ".join(word.sub("", words.words(x.name), count=1).split()): x for x in found}

    means, spreads, labels = by_stem(words.MEAN_WORD), by_stem(words.SD_WORD), _labels(table, count)
    # In avg_wait_mean and avg_wait_std, the first word belongs to the name.
    means |= {
        words.words(x.name).rpartition(" ")[0]: x
        for x in means.values()
        if words.MEAN_WORD.fullmatch(words.words(x.name).rpartition(" ")[2])
    }
    namers = [x for x in labels if x.is_(words.MEASURE_NAME)]
    found: dict[str, dict[str, Summary]] = {}
    for stem, row in ((stem, row) for stem in means if stem in spreads for row in range(len(table))):
        parts = [
            x.cell(row) if not x.numeric else f"{x.name}={x.cell(row)}" for x in labels if x not in namers
        ]
        measure = " ".join([*(x.cell(row) for x in namers), stem]).strip() or means[stem].name
        with suppress(InputError):  # a cell is missing
            summary = Summary(
                mean=float(means[stem].values[row]),
                sd=float(spreads[stem].values[row]),
                n=int(count.values[row]),
            )
            found.setdefault(measure, {})[", ".join(parts) or f"line {table.lines[row]}"] = summary
    return found
