"""Whether the cut matters, and whether to make more runs or longer ones."""

import numpy as np

from ...figures.curves import Curve, Style, curve_plot
from ...messages import InputError
from ...model.ensembles import extent_of
from ...model.long_runs import is_an_average, values_between
from ...stats.intervals import Summary, mean_interval, summarise
from ...study.study import Study
from .. import digits, wording
from ..section import Section, Table
from .moving_average import cut_shapes

_CUTS = 21
_LENGTHS = (0.25, 0.5, 0.75, 1.0)
_ENOUGH_RUNS, _ENOUGH_WARM_UPS = 10, 10


def _summaries(study: Study, name: str, windows: list[tuple[float | None, float | None]]) -> list[Summary]:
    def work() -> list[Summary]:
        samples = [values_between(study.data, study.measure, name, *window) for window in windows]
        if min(map(len, samples)) < 2:
            raise InputError(
                f"This needs at least two runs of {name} with records all along their length. For a single "
                "run, see “One long run” on the Estimate page."
            )
        return [summarise(values) for values in samples]

    return study.data.remember(("windows", study.measure, name, *windows), work)


def cut_effect_section(study: Study) -> Section:
    data, name = study.data, wording.scenario(study)
    extent = extent_of(data, study.measure)
    chosen = data.cut or extent.start
    cuts = np.unique([*np.linspace(extent.start, (extent.start + extent.end) / 2, _CUTS), chosen])
    intervals = [
        mean_interval(x, confidence=study.confidence)
        for x in _summaries(study, name, [(cut, data.horizon) for cut in cuts])
    ]
    means, lows, highs = np.array([(x.estimate, x.low, x.high) for x in intervals]).T
    here = intervals[int(np.searchsorted(cuts, chosen))]
    drift = float(np.abs(means[cuts >= chosen] - here.estimate).max())
    size = wording.gap(study, digits.number(drift, here.half_width))
    matters = drift > here.half_width
    if chosen >= cuts[-1]:
        finding, matters = "The cut removes half of each run or more, so a later one cannot be tried.", True
    elif matters:
        finding = (
            f"The cut matters: a later one moves {study.label()} in {name} by up to {size}, more than its "
            "margin of error."
        )
    else:
        finding = (
            f"A later cut would change little: {study.label()} in {name} moves by {size} at most, within "
            "its margin of error."
        )
    curve = Curve(name, cuts, means, wording.colours(study)[name], limits=(lows, highs))
    return Section(
        title="Does the cut matter?",
        finding=finding,
        tone="open" if matters else "clear",
        basis=wording.basis(study),
        figures=(
            curve_plot(
                [curve], f"cut, in {data.time_label}", wording.axis_title(study), shapes=cut_shapes(study)
            ),
        ),
        caption="The estimate and its interval for each possible cut. Cut where the line has gone flat; if "
        "it never does, there is no steady state.",
        tables=(
            Table(
                "Estimate by cut",
                {"Cut": cuts, "Mean": means, "Low": lows, "High": highs},
                (highs - lows) / 2,
                ("Mean", "Low", "High"),
            ),
        ),
        method="Replication-deletion at each cut: drop what precedes it in every run, reduce each run to one "
        "number, and take the t interval. A state keeps the level that it had at the cut.",
    )


def run_length_section(study: Study) -> Section:
    data, name = study.data, wording.scenario(study)
    extent = extent_of(data, study.measure)
    if not is_an_average(data, study.measure):
        raise InputError(
            "This measure changes its meaning with the length of a run. Choose an average or a share."
        )
    start = data.cut or extent.start
    ends = [start + share * (extent.end - start) for share in _LENGTHS]
    summaries = _summaries(study, name, [(data.cut, end) for end in ends[:-1]] + [(data.cut, data.horizon)])
    runs, colour = summaries[-1].n, wording.colours(study)[name]
    styles: dict[int, Style] = {runs: "joined", 2 * runs: "dash", 4 * runs: "dot"}
    widths = {
        n: [
            mean_interval(Summary(mean=0, sd=x.sd, n=n), confidence=study.confidence).half_width
            for x in summaries
        ]
        for n in styles
    }
    curves = [Curve(f"{n} runs", ends, widths[n], colour, style) for n, style in styles.items()]
    finding, reason = _advice(summaries, (start - extent.start) / (extent.end - extent.start))
    now, doubled = (wording.gap(study, digits.number(widths[n][-1], widths[n][-1])) for n in (runs, 2 * runs))
    return Section(
        title="More runs, or longer ones?",
        finding=f"To narrow the interval of {name}, {finding}.",
        detail=f"{reason} The margin of error is now ±{now}; {2 * runs} runs would make it about ±{doubled}.",
        basis=wording.basis(study),
        figures=(
            curve_plot(
                curves, f"end of the run, in {data.time_label}", "half-width", yaxis={"rangemode": "tozero"}
            ),
        ),
        caption="The solid line is measured, by ending the runs early. The others are projected from it.",
        tables=(
            Table(
                "Half-width by runs and length",
                {"End of run": ends} | {f"{n} runs": x for n, x in widths.items()},
            ),
        ),
        method="Replication-deletion. Longer runs pay for the warm-up only once and dilute what is left of "
        "it; more runs steady the estimate of the variance. The advice is a rule of thumb: at least "
        f"{_ENOUGH_RUNS} runs, each at least {_ENOUGH_WARM_UPS} times the warm-up.",
    )


def _advice(summaries: list[Summary], wasted: float) -> tuple[str, str]:
    quarter, whole = summaries[0], summaries[-1]
    if whole.n < _ENOUGH_RUNS:
        return (
            "make more runs",
            f"With only {whole.n}, much of the width comes from not knowing how runs vary.",
        )
    # Four times the length should halve the spread.
    if whole.sd >= 0.85 * quarter.sd:
        return "make more runs", "In these runs, length hardly lessens the spread between them."
    if wasted > 1 / _ENOUGH_WARM_UPS:
        return "make the runs longer", f"Each new run spends {digits.percent(wasted)} of its time warming up."
    return (
        "make more runs or longer ones: either works about equally well",
        "More runs can be added to those in hand.",
    )
