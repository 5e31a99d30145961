"""Two scenarios' runs as they fell, and what common random numbers did."""

import math

from ...answers.two_scenarios import ByEye, RandomNumbers
from ...figures.curves import Curve, curve_plot
from ...figures.histogram import histogram
from ...study.study import Study
from .. import digits, wording
from ..fairness import stand_in_cautions, unlike_ground
from ..section import Section, table_of_rows


def by_eye_section(study: Study, answer: ByEye) -> Section:
    (name, base), (won, lost, ties) = answer.ranges, answer.contests
    contests = "replications" if study.paired else "pairings of their runs"
    beat, lost_to, column = (
        ("beat", "lost", "Won") if study.ranked_by else ("was above", "was below in", "Higher")
    )
    rows = [
        {"Scenario": label, "Minimum": low, "Mean": mean, "Maximum": high, column: times}
        for (label, (low, mean, high)), times in zip(answer.ranges.items(), (won, lost), strict=True)
    ]
    titles = wording.axis_title(study), "percent of runs"
    return Section(
        title="By eye",
        finding=f"{name} {beat} {base} in {won:,} of {won + lost + ties:,} {contests} on "
        f"{wording.subject(study)}.",
        detail=f"It {lost_to} {lost:,} and tied {ties:,}. The ranges of their runs "
        f"{'overlap' if answer.overlap else 'do not overlap'}.",
        basis=wording.plain_basis(study, wording.pairing(study)),
        figures=(histogram(*answer.histogram, wording.colours(study), titles),),
        tables=(table_of_rows("Ranges and wins", rows),),
        cautions=(
            *unlike_ground(study, study.measure),
            *stand_in_cautions(study),
            "Overlapping histograms, ranges or intervals are no test: scenarios can overlap and still "
            "clearly differ. The interval for their difference decides.",
        ),
        method="A description of these runs, with no confidence attached.",
    )


def random_numbers_section(study: Study, answer: RandomNumbers) -> Section:
    (name, base), effect, (x, y) = answer.pair, answer.effect, answer.matched
    saved, runs = digits.percent(abs(effect.variance_saved)), effect.equivalent_runs
    by_chance = effect.correlation is not None and abs(effect.correlation) < 2 / math.sqrt(effect.runs)
    if effect.correlation is None:
        finding = "One of the scenarios does not vary, so common random numbers can do nothing here."
        detail = ""
    elif effect.helped:
        finding = f"Common random numbers helped: they removed {saved} of the variance of the difference."
        worth = f"These {effect.runs} runs of each are worth about {runs:,.0f} independent ones."
        detail = worth if runs < 1e9 else "The difference is the same in every run."
    else:
        finding = (
            "Common random numbers did not help, and may have backfired: the variance of the difference is "
            f"{saved} higher."
        )
        detail = (
            "The paired interval is still valid. Check that each source of randomness has a stream of its "
            "own."
        )
    if by_chance:
        detail += f" With {effect.runs} runs, a correlation of {effect.correlation:.2f} could be chance."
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
        tone="clear" if effect.correlation is not None and effect.helped and not by_chance else "open",
        detail=detail,
        basis=wording.plain_basis(study, study.label()),
        figures=(curve_plot([points], f"{base}: {wording.axis_title(study)}", name),),
        caption="Each dot is one replication. The closer they lie to a rising line, the more pairing helps.",
        tables=(table_of_rows("Common random numbers", [row], percents=("Variance saved",)),),
        cautions=answer.unmatched,
        method="The variance of the paired differences against the sum of the two variances, which is what "
        "independent runs would give.",
    )
