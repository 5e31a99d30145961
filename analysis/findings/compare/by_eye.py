"""Two scenarios' runs as they fell, and what common random numbers did."""

import math

from ...figures.curves import Curve, curve_plot
from ...figures.histogram import histogram
from ...messages import InputError
from ...stats.distribution import shared_histograms
from ...stats.pairing import pairing_effect, wins
from ...stats.two_sample import matched_pairs
from ...study.study import Study
from .. import digits, wording
from ..estimate.averages import bins_of
from ..section import Section, Tone, table_of_rows
from .two_scenarios import pair_of, pair_samples


def by_eye_section(study: Study) -> Section:
    (name, base), (a, b) = pair_of(study), pair_samples(study)
    above, below, ties = wins(a, b, paired=study.paired)
    won, lost = (above, below) if study.best == "max" else (below, above)
    contests = "replications" if study.paired else "pairings of their runs"
    edges, percents = shared_histograms({name: a.to_numpy(), base: b.to_numpy()}, bins_of(study))
    rows = [
        {"Scenario": label, "Minimum": x.min(), "Mean": x.mean(), "Maximum": x.max(), "Won": times}
        for label, x, times in ((name, a, won), (base, b, lost))
    ]
    overlap = a.min() <= b.max() and b.min() <= a.max()
    return Section(
        title="By eye",
        finding=f"{name} beat {base} in {won:,} of {won + lost + ties:,} {contests} on "
        f"{wording.subject(study)}.",
        detail=f"It lost {lost:,} and tied {ties:,}. The ranges of their runs "
        f"{'overlap' if overlap else 'do not overlap'}.",
        basis=" · ".join([wording.pairing(study), *wording.data_basis(study)]),
        figures=(
            histogram(
                edges, percents, wording.colours(study), (wording.axis_title(study), "percent of runs")
            ),
        ),
        tables=(table_of_rows("Ranges and wins", rows),),
        cautions=(
            "Overlapping histograms, ranges or intervals are no test: scenarios can overlap and still "
            "clearly differ. The interval for their difference decides.",
        ),
        method="A description of these runs, with no confidence attached.",
    )


def random_numbers_section(study: Study) -> Section:
    if not study.paired:
        raise InputError(
            "This looks at runs in pairs. If the scenarios used the same seeds for the same replication "
            "labels, turn on “Scenarios share random numbers” in the sidebar."
        )
    (name, base), (a, b) = pair_of(study), pair_samples(study)
    effect, (x, y, notes) = pairing_effect(a, b), matched_pairs(a, b)
    saved, runs = digits.percent(abs(effect.variance_saved)), effect.equivalent_runs
    tone: Tone = "open"
    if effect.correlation is None:
        finding, detail = (
            "One of the scenarios does not vary, so common random numbers can do nothing here.",
            "",
        )
    elif effect.helped:
        finding, tone = (
            f"Common random numbers helped: they removed {saved} of the variance of the difference.",
            "clear",
        )
        detail = (
            f"These {effect.runs} runs of each are worth about {runs:,.0f} independent ones."
            if runs < 1e9
            else "The difference is the same in every run."
        )
    else:
        finding = (
            "Common random numbers did not help, and may have backfired: the variance of the difference is "
            f"{saved} higher."
        )
        detail = (
            "The paired interval is still valid. Check that each source of randomness has a stream of its "
            "own."
        )
    if effect.correlation is not None and abs(effect.correlation) < 2 / math.sqrt(effect.runs):
        tone, detail = (
            "open",
            f"{detail} With {effect.runs} runs, a correlation of {effect.correlation:.2f} could be chance.",
        )
    row = {
        "Correlation": effect.correlation,
        "Variance, paired": effect.paired_variance,
        "If independent": effect.independent_variance,
        "Variance saved": effect.variance_saved,
        "Runs saved, of each": round(runs - effect.runs) if runs < 1e9 else None,
    }
    points = Curve("replications", y, x, wording.colours(study)[name], "points")
    return Section(
        title="Common random numbers",
        finding=finding,
        tone=tone,
        detail=detail,
        basis=" · ".join([study.label(), *wording.data_basis(study)]),
        figures=(curve_plot([points], f"{base}: {wording.axis_title(study)}", name),),
        caption="Each dot is one replication. The closer they lie to a rising line, the more pairing helps.",
        tables=(table_of_rows("Common random numbers", [row], percents=("Variance saved",)),),
        cautions=tuple(
            note.replace("the first sample", name).replace("the second sample", base) for note in notes
        ),
        method="The variance of the paired differences against the sum of the two variances, which is what "
        "independent runs would give.",
    )
