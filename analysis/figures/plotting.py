"""The chart of a result, for a notebook or a script."""

from collections.abc import Mapping
from itertools import islice
from typing import TYPE_CHECKING

from ..messages import InputError, level, nearest
from ..model.calls.options import described
from ..model.choosing.choice import Choice
from ..model.experiment import Experiment
from ..stats.display import number
from ..stats.families import Family
from ..stats.intervals import Interval, exactly, in_words, mean_interval
from ..stats.selection import BestComparison
from ..stats.two_sample import Comparison
from .base import NEUTRAL, Figure, band, colour, rule
from .intervals import MOST_ROWS, Row, interval_plot

if TYPE_CHECKING:
    import plotly.graph_objects as go


def plot(result: object, *, measure: str | None = None) -> "go.Figure":
    """An experiment, an interval or a dict of them, or what `compare_many`, `mcb` or `choose` returned.

    `measure` is that of an experiment or a choice to draw, by default its first.
    """
    import plotly.graph_objects as go

    return go.Figure(_figure(result, measure)).update_layout(template="plotly_white")


def _figure(result: object, measure: str | None) -> Figure:
    match result:
        case Experiment():
            return _of_experiment(result, result.measures[0] if measure is None else measure)
        case Choice():
            return _of_choice(result, next(iter(result.ranges)) if measure is None else measure)
        case Interval() | Family() | BestComparison() if measure is not None:
            raise InputError("That result is of one measure already. Call plot(result).")
        case Comparison():
            title = f"a − b, with its {level(result.confidence)} interval"
            return _differences([_row("", result, colour(0))], title, result.indifference)
        case Interval():
            return interval_plot([_row("", result, colour(0))], f"{level(result.confidence)} interval")
        case Family():
            shown = islice(result.labelled(), MOST_ROWS)
            rows = [_row(label, x, colour(0) if x.low > 0 or x.high < 0 else NEUTRAL) for label, x in shown]
            title = f"Differences, each at {level(result.individual_confidence)}{_some(len(result))}"
            return _differences(rows, title, result.indifference)
        case BestComparison():
            rows = [
                _row(name, result.intervals[name], colour(0) if name in result.candidates else NEUTRAL)
                for name in result.ranking[:MOST_ROWS]
            ]
            title = f"Mean less that of the best of the others{_some(len(result.ranking))}"
            return interval_plot(rows, title, zero="")
        case Mapping() if result and all(isinstance(x, Interval) for x in result.values()):
            shown_items = enumerate(islice(result.items(), MOST_ROWS))
            rows = [_row(name, x, colour(place)) for place, (name, x) in shown_items]
            return interval_plot(rows, f"{measure or 'Estimate'}{_some(len(result))}")
    raise InputError(
        f"There is no chart of {described(result)}. Give plot an experiment, an interval or a dict of them, "
        'or what compare_many, mcb or choose returned. For samples, call plot(data, measure="…").'
    )


def _of_experiment(data: Experiment, measure: str) -> Figure:
    samples = data.samples(measure)
    if not samples:
        raise InputError(f"No run has a value for “{measure}”. Choose another measure.")
    rows = []
    for place, (name, values) in enumerate(islice(samples.items(), MOST_ROWS)):
        interval = mean_interval(values) if len(values) > 1 else exactly(values.iloc[0])
        rows.append(Row(name, interval, colour(place), _caption(interval), values.to_numpy()))
    return interval_plot(rows, f"{measure}: runs, and each mean's own 95% interval{_some(len(samples))}")


def _of_choice(choice: Choice, measure: str) -> Figure:
    if measure not in choice.ranges:
        raise InputError(f"The choice does not rest on “{measure}”. {nearest(measure, choice.ranges)}")
    ranges, picks = choice.ranges[measure], choice.picks
    kept = list(dict.fromkeys(x for x in (*picks, *choice.candidates, *ranges) if x in ranges))[:MOST_ROWS]
    rows = [
        _row(("★ " if name in picks else "") + name, x, colour(0) if name in choice.candidates else NEUTRAL)
        for name, x in ranges.items()
        if name in kept
    ]
    drawn = interval_plot(rows, f"{measure}; grey is ruled out{_some(len(ranges))}")
    limits = [x for target in choice.targets for x in target.limits if x.measure == measure]
    drawn["layout"]["shapes"] += [rule(x.value, "target") for x in limits]
    return drawn


def _differences(rows: list[Row], title: str, indifference: float) -> Figure:
    """The band is named in the title, since it often lies at the edge, where a label would be cut off."""
    drawn = interval_plot(rows, title + ("; shaded is too small to matter" if indifference else ""), zero="")
    drawn["layout"]["shapes"] += [band(-indifference, indifference)] if indifference else []
    return drawn


def _row(label: object, interval: Interval, shade: str) -> Row:
    return Row(str(label), interval, shade, _caption(interval))


def _caption(interval: Interval) -> str:
    return in_words(interval) if interval.half_width else number(interval.estimate)


def _some(total: int) -> str:
    return f" ({MOST_ROWS} of {total:,})" if total > MOST_ROWS else ""
