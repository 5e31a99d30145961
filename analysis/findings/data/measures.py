"""The analyst's own measures: what each means, and what it would give."""

from ...answers.estimate import estimates
from ...messages import listing
from ...model.definitions import Derived, Duration, Formula, Measure, Percentile, Ratio
from ...study.study import Study
from .. import digits
from ..section import Table, table_of_rows

_MOST_PREVIEWED = 12


def meaning(entry: Derived) -> str:
    match entry:
        case Duration():
            return f"Each entity's time from “{entry.start}” to “{entry.end}”, for those that get there."
        case Ratio():
            return (
                f"The total of “{entry.numerator}” over all runs, divided by that of “{entry.denominator}”."
            )
        case Percentile():
            return (
                f"The level that {digits.percent(entry.quantile)} of all records of “{entry.of}” stay "
                "within, with the runs pooled. It is not the mean of each run's own percentile."
            )
        case Formula():
            return f"{entry.expression}, worked out for each run."
    assert isinstance(entry, Measure)
    return f"In each run, the {usual_name(entry)}."


def usual_name(measure: Measure) -> str:
    of = " − ".join((measure.source, *measure.minus)) + (f" is {measure.state}" if measure.state else "")
    special = {
        "quantile": f"{measure.level:g} quantile of {of}",
        "share above": f"share of {of} above {measure.level:g}",
        "end": f"last time of {of}",
    }
    parts = [*map(str, measure.where.values())]
    parts += ["from {:g} to {:g}".format(*measure.during)] if measure.during else []
    what = special.get(measure.operator, f"{measure.operator} of {of}")
    return f"{what} ({', '.join(parts)})" if parts else what


def preview(study: Study, measures: list[str]) -> Table:
    """Each scenario's estimate and range, in a column for each measure."""
    found = {measure: estimates(study, measure) for measure in measures[:_MOST_PREVIEWED]}
    rows = [
        {"Scenario": name}
        | {
            f"{measure} ": digits.estimate(x.bounds)
            + (f" ({digits.limits(x.interval)})" if x.interval else "")
            for measure, own in found.items()
            if (x := own.get(name))
        }
        for name in study.data.scenarios
    ]
    return table_of_rows("Preview", rows)


def runs_lacking(study: Study, measure: str) -> str:
    known = study.samples(measure)
    lacking = {name: len(x) - len(known.get(name, ())) for name, x in study.data.replications.items()}
    places = listing(f"{runs} of {name}" for name, runs in lacking.items() if runs)
    return f"Some runs get no value, having no such record or a division by zero: {places}." if places else ""
