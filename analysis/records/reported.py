"""The analyses that follow the decision in a report, in order."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from ..messages import InputError
from ..study.study import Study
from . import best, compare, estimate, factors, replications, warm_up
from .record import Record

REPORTED: list[Record[Any]] = [
    best.SELECTION,
    compare.AGAINST_BASELINE,
    compare.TWO_SCENARIOS,
    compare.SEVERAL_MEASURES,
    best.TRADE_OFF,
    best.PLAN,
    estimate.AVERAGES,
    estimate.PROFILE,
    estimate.LONG_RUN,
    replications.RUNS_NEEDED,
    factors.RESPONSE,
    factors.METAMODEL,
    warm_up.WELCH_PLOT,
    compare.RANDOM_NUMBERS,
    estimate.ASSUMPTIONS,
]


def analyses_of(study: Study) -> Iterator[tuple[Record[Any], Any]]:
    """Each that applies to the study, with its answer."""
    for record in REPORTED:
        with suppress(InputError):  # it does not apply to this data
            if record.wanted(study):
                yield record, record.answer_of(study)
