"""How many runs a difference needs."""

from ...answers.replications import DifferenceCount
from ...messages import count
from ...study.study import Study
from .. import digits, wording
from ..cautions import data_cautions
from ..section import Section, table_of_rows
from .runs_needed import METHOD, growth_caption, growth_plot, other_count


def difference_count_section(study: Study, answer: DifferenceCount) -> Section:
    label = " − ".join(answer.pair)
    needed, target, view = answer.textbook, answer.textbook.half_width, study.views.precision
    detail = other_count(study, needed.runs, needed.exact, needed.conservative, answer.guarded)
    if view.relative:
        detail += f" The target is {digits.number(view.percent)}% of the baseline's mean."
    goal, more = "±" + wording.gap(study, digits.number(target)), answer.needed - needed.runs
    row = {
        "Difference": label,
        "Runs": needed.runs,
        "Target": target,
        "Allowing for skew": answer.guarded,
        "Needed, exact": needed.exact,
        "Conservative": needed.conservative,
        "More to run": more,
    }
    return Section(
        title="Runs needed for a difference",
        finding=f"To know {label} to within {goal}, make {count(answer.needed, 'run')} of each: {more:,} "
        "more."
        if more
        else f"There are enough runs: {label} is known to within {goal}.",
        tone="open" if more else "clear",
        detail=detail.strip(),
        basis=wording.basis(study, wording.pairing(study)),
        figures=(growth_plot(study, label, answer.growth),) if answer.growth else (),
        caption=growth_caption(label, answer.growth) if answer.growth else "",
        tables=(table_of_rows("Runs needed for a difference", [row]),),
        cautions=(*data_cautions(study), *answer.notes),
        method="On the paired differences or, for independent runs, on the sum of the two variances. "
        f"{METHOD}",
    )
