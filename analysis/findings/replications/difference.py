"""How many runs a difference needs."""

from ...answers.replications import DifferenceCount
from ...messages import count
from ...study.study import Study
from .. import digits, wording
from ..cautions import data_cautions
from ..section import Section, table_of_rows
from .runs_needed import METHOD, growth_caption, growth_plot


def difference_count_section(study: Study, answer: DifferenceCount) -> Section:
    label = " − ".join(answer.pair)
    needed = answer.needed
    target = answer.needed.half_width
    view = study.views.precision
    goal, more = "±" + wording.gap(study, digits.number(target)), needed.exact - needed.runs
    row = {
        "Difference": label,
        "Runs": needed.runs,
        "Target": target,
        "Needed, exact": needed.exact,
        "Conservative": needed.conservative,
        "More to run": more,
    }
    return Section(
        title="Runs needed for a difference",
        finding=f"To know {label} to within {goal}, make {count(needed.exact, 'run')} of each: {more:,} more."
        if more
        else f"There are enough runs: {label} is known to within {goal}.",
        tone="open" if more else "clear",
        detail=f"The target is {digits.number(view.percent)}% of the baseline's mean." * view.relative,
        basis=wording.basis(study, wording.pairing(study)),
        figures=(growth_plot(study, label, answer.growth),) if answer.growth else (),
        caption=growth_caption(label, answer.growth) if answer.growth else "",
        tables=(table_of_rows("Runs needed for a difference", [row]),),
        cautions=(*data_cautions(study), *answer.notes),
        method="On the paired differences or, for independent runs, on the sum of the two variances. "
        f"{METHOD}",
    )
