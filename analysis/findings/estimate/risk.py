"""What a single run may give, beside the error in knowing it."""

from ...figures.risk import risk_plot
from ...messages import InputError
from ...stats.distribution import shared_histograms
from ...stats.quantiles import quantile_interval, runs_for_quantile
from ...study.study import Study
from .. import digits, wording
from ..cautions import data_cautions
from ..section import Section, table_of_rows
from .averages import bins_of, estimates, run_values


def tail_of(study: Study) -> int:
    """The percent of runs left on each side."""
    return min(max(study.control("tail", 5), 1), 25)


def risk_section(study: Study) -> Section:
    name, tail = wording.scenario(study), tail_of(study)
    values, mean = run_values(study)[name], estimates(study)[name].interval
    if mean is None:
        raise InputError(f"{name} has one run, which shows nothing of how runs vary. Make more replications.")
    low, high = (
        quantile_interval(values, quantile=q / 100, confidence=study.confidence) for q in (tail, 100 - tail)
    )
    marks = {f"percentile {tail}": low, "average": mean, f"percentile {100 - tail}": high}
    needed = runs_for_quantile(tail / 100, study.confidence)
    edges, percents = shared_histograms({name: values}, bins_of(study))
    rows = [
        {"Of single runs": label, "Estimate": x.estimate, "Low": x.low, "High": x.high}
        for label, x in marks.items()
    ]
    likely = wording.amount(study, digits.span(low.estimate, high.estimate))
    short = (
        f"{len(values)} runs are too few to say how precise those two limits are: that takes {needed}. The "
        "true range may be much wider."
    )
    return Section(
        title="Risk and error",
        finding=f"{100 - 2 * tail}% of the runs of {name} gave {study.label()} from {likely}.",
        tone="open" if len(values) < needed else "plain",
        detail=short
        if len(values) < needed
        else "More runs narrow the bars, but not that range: it belongs to the system.",
        basis=wording.basis(study, "each interval on its own"),
        figures=(
            risk_plot(edges, percents[name], wording.colours(study)[name], wording.axis_title(study), marks),
        ),
        caption="The histogram is the risk in one run. The bars are the error in our estimates.",
        tables=(
            table_of_rows(
                "Risk and error", rows, precision=[mean.half_width] * 3, rounded=("Estimate", "Low", "High")
            ),
        ),
        cautions=data_cautions(study),
        method="The MORE plot (Nelson 2008). Each percentile's interval lies between two of the sorted "
        "runs, chosen from the binomial distribution, and assumes only that runs are independent.",
    )
