"""Start-up bias that is still in a measure."""

from dataclasses import dataclass

from ..model.ensembles import extent_of
from ..model.long_runs import is_an_average, values_between
from ..study.study import Study
from .estimate import summaries
from .warm_up import settling_of

_BIAS_THAT_MATTERS = 0.5  # standard errors


@dataclass(frozen=True)
class StartUp:
    measure: str
    warm_up: float | None  # None if it never settles


def distorts(study: Study, start_up: StartUp | None) -> bool:
    """Whether it has to be removed before anything is claimed."""
    return bool(start_up and start_up.warm_up and study.run_is == "long run")


def start_up_of(study: Study, measures: list[str]) -> StartUp | None:
    """The longest warm-up whose removal would move an estimate, unless runs are bounded periods."""
    data = study.data
    parts = [x for name in measures for x in data.parts_of(name) if data.has_series(x)]
    parts = [x for x in parts if not data.keeps_warm_up(x) and not data.definition(x).during]
    if study.run_is == "bounded" or (study.batched(measures[0]) and not data.scenarios[1:]):
        return None
    found = [
        _start_up(study, x)
        for x in parts
        if is_an_average(data, x) or data.definition(x).operator == "quantile" or data.running(x)
    ]
    return max(filter(None, found), key=lambda x: x.warm_up or 0, default=None)


def _start_up(study: Study, measure: str) -> StartUp | None:
    def look() -> StartUp | None:
        data, settling = study.data, settling_of(study, measure)
        warm_up = max(settling.warm_ups.values(), default=0)
        known = summaries(study, measure)
        for name in data.samples(measure) if warm_up > (data.cut or 0) else ():
            later = values_between(data, measure, name, warm_up, data.horizon)
            if data.running(measure):  # a count, at the same rate over today's span
                extent = extent_of(data, measure)
                later = later * (extent.end - (data.cut or extent.start)) / (extent.end - warm_up)
            if name not in known or (
                len(later)
                and abs(later.mean() - known[name].mean)
                > _BIAS_THAT_MATTERS * known[name].variance_of_mean ** 0.5
            ):
                return StartUp(measure, warm_up)
        return StartUp(measure, None) if settling.unsettled else None

    return study.data.remember(("start-up", measure), look)
