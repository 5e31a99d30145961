"""How many runs a difference needs."""

import numpy as np

from ...figures.base import Figure
from ...messages import InputError, count
from ...stats.intervals import Summary, summarise
from ...stats.planning import precision_curve, replications_needed
from ...stats.two_sample import matched_pairs
from ...study.study import Study
from .. import digits, wording
from ..cautions import data_cautions
from ..compare.two_scenarios import pair_of, pair_samples
from ..section import Section, table_of_rows
from .precision import precision_plots, stopping_rules
from .runs_needed import METHOD, absolute_target, is_relative, percent_target


def difference_count_section(study: Study) -> Section:
    (name, base), (a, b) = pair_of(study), pair_samples(study)
    if study.batched():
        raise InputError(
            "A run count needs at least two runs of each scenario, to see how they vary. Make ten to start "
            "with."
        )
    label, caption = f"{name} − {base}", ""
    notes: tuple[str, ...] = ()
    figures: tuple[Figure, ...] = ()
    target = (
        percent_target(study) / 100 * abs(b.mean())
        if is_relative(study)
        else absolute_target(study, study.measure)
    )
    if study.paired:
        x, y, notes = matched_pairs(a, b)
        summary, curve = summarise(x - y), precision_curve(x - y, confidence=study.confidence)
        figures, caption = (
            precision_plots(study, label, curve, target, False),
            f"{label}, as the runs came in. {stopping_rules(curve, target, False)}",
        )
    else:
        summary = Summary(
            mean=a.mean() - b.mean(), sd=float(np.hypot(a.std(), b.std())), n=min(len(a), len(b))
        )
    needed = replications_needed(summary, half_width=target, confidence=study.confidence)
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
        detail=f"The target is {digits.number(percent_target(study))}% of the baseline's mean."
        if is_relative(study)
        else "",
        basis=wording.basis(study, wording.pairing(study)),
        figures=figures,
        caption=caption,
        tables=(table_of_rows("Runs needed for a difference", [row]),),
        cautions=(*data_cautions(study), *notes),
        method="On the paired differences or, for independent runs, on the sum of the two variances. "
        f"{METHOD}",
    )
