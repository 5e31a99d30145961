"""A percentile of all the records of a scenario, pooled over its runs."""

from ..stats.intervals import Interval
from .experiment import Experiment


def pooled_quantile(
    data: Experiment, measure: str, *, quantile: float, confidence: float = 0.95
) -> dict[str, Interval]:
    """An interval for each scenario that has records. It is not the mean of the runs' own percentiles."""
    return {name: pool.interval(confidence) for name, (_, pool) in data.pools(measure, quantile).items()}
