"""What a single run may give, beside the error in knowing it."""

from ...answers.estimate import Risk
from ...figures.risk import risk_plot
from ...study.study import Study
from .. import digits, wording
from ..cautions import data_cautions
from ..fairness import stand_in_cautions
from ..section import Section, interval_table


def risk_section(study: Study, answer: Risk) -> Section:
    name, tail, (edges, percents) = answer.scenario, answer.tail, answer.histogram
    lower, upper = f"percentile {tail}", f"percentile {100 - tail}"
    marks = {lower: answer.low, "average": answer.mean, upper: answer.high}
    likely = wording.amount(study, digits.span(answer.low.estimate, answer.high.estimate))
    short, precision = answer.runs < answer.runs_needed, [answer.mean.half_width] * 3
    plot = risk_plot(edges, percents[name], wording.colours(study)[name], wording.axis_title(study), marks)
    return Section(
        title="Risk and error",
        finding=f"{100 - 2 * tail}% of the runs of {name} gave {study.label()} from {likely}.",
        tone="open" if short else "plain",
        detail=f"{answer.runs} runs are too few to say how precise those two limits are: that takes "
        f"{answer.runs_needed}. The true range may be much wider."
        if short
        else "More runs narrow the bars, but not that range: it belongs to the system.",
        basis=wording.basis(study, "each interval on its own"),
        figures=(plot,),
        caption="The histogram is the risk in one run. The bars are the error in our estimates.",
        tables=(
            interval_table("Risk and error", ("Of single runs", "Estimate"), marks, precision=precision),
        ),
        cautions=(*stand_in_cautions(study), *data_cautions(study)),
        method="The MORE plot (Nelson 2008). Each percentile's interval lies between two of the sorted "
        "runs, chosen from the binomial distribution, and assumes only that runs are independent.",
    )
