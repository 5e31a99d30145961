"""The numbers of a report, without its words."""

from typing import Any

import msgspec
import numpy as np
import pandas as pd

from ..messages import InputError
from ..model.experiment import Experiment
from ..model.shaping import Shaping
from ..records.decision import DECISION
from ..records.reported import analyses_of
from ..stats.intervals import Interval
from ..study.study import Settings, Study


def report_numbers(data: Experiment, **settings: Any) -> pd.DataFrame:
    """Every analysis that a report of this data holds. `settings` are the `choices` of a study file."""
    try:
        choices = msgspec.convert(settings, Settings)
    except msgspec.ValidationError as fault:
        raise InputError(f"The settings are not those of a study: {fault}.") from None
    study = Study(data, Shaping(warm_up=data.cut or 0, margin=0, horizon=data.horizon), choices)
    rows = []
    for record, answer in ((DECISION, DECISION.answer_of(study)), *analyses_of(study)):
        assert record.numbers_of is not None
        for table, numbers in record.numbers_of(study, answer).items():
            for row, x in numbers.items():
                limits = (x.estimate, x.low, x.high) if isinstance(x, Interval) else x
                rows += [] if x is None else [(table, row, *np.broadcast_to(np.array(limits, float), 3))]
    return pd.DataFrame(rows, columns=["table", "row", "estimate", "low", "high"])
