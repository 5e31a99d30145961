"""Every scenario against the baseline, or all pairs, as one family of intervals."""

import numpy as np

from ..figures.intervals import MOST_ROWS, Row
from ..phrases import count, level, listing
from ..stats.families import Family, compare_many
from ..stats.two_sample import Verdict, verdict_of
from ..study import Study
from . import digits, wording
from .cautions import data_cautions
from .section import Section, Table
from .two_scenarios import difference_plot, is_better, pair_of, verdict_words


def family_of(study: Study, *, all_pairs: bool) -> Family:
    return compare_many(
        study.pairs(),
        baseline=None if all_pairs else pair_of(study)[1],
        paired=study.paired,
        confidence=study.confidence,
        indifference=study.indifference,
    )


def family_section(study: Study, *, all_pairs: bool = False) -> Section:
    family = family_of(study, all_pairs=all_pairs)
    lows, highs = family.lows, family.highs
    differ = int(((lows > 0) | (highs < 0)).sum())
    if all_pairs:
        finding = (
            f"{differ:,} of {count(len(family), 'pair')} are shown to differ on {wording.subject(study)}."
        )
        detail = "For the rest there is no evidence of a difference, which does not make them equal." * (
            differ < len(family)
        )
    else:
        finding, detail = _against_baseline(study, family)
    order = np.arange(len(family))
    if len(family) > MOST_ROWS:
        sizes = (
            np.abs(family.estimates) if all_pairs else family.estimates * (1 if study.best == "max" else -1)
        )
        order = np.argsort(-sizes, kind="stable")
    rows = _rows(study, family, order[:MOST_ROWS])
    overall, each = level(family.confidence), level(family.individual_confidence)
    return Section(
        title="All pairs" if all_pairs else "Against the baseline",
        finding=finding,
        tone="clear" if differ else "open",
        detail=detail,
        basis=wording.basis(
            study, f"for all {count(len(family), 'comparison')} together", wording.pairing(study)
        ),
        figures=(difference_plot(study, rows),),
        caption=f"Thin bars hold all together at {overall}, being {each} each. Thick bars are {overall} for "
        "one comparison "
        f"alone.{wording.shown_of(len(rows), len(family), 'the largest' if all_pairs else 'the best')}",
        tables=(family_table(study, family, order),),
        cautions=(*data_cautions(study, compared=True), *family.notes),
        method=f"{'Paired t' if study.paired else 'Welch'} intervals. Bonferroni's rule shares the chance of "
        "an error among them, so that they hold together whatever their dependence.",
    )


def _against_baseline(study: Study, family: Family) -> tuple[str, str]:
    groups: dict[str, list[str]] = {}
    for row, low, high in zip(family.first, family.lows.tolist(), family.highs.tolist(), strict=True):
        verdict = verdict_of(low, high, study.indifference)
        real = verdict in (Verdict.MATTERS, Verdict.PERHAPS_SMALL)
        groups.setdefault(
            ("better" if is_better(study, low) else "worse") if real else verdict.value, []
        ).append(family.names[row])
    base = family.names[family.second[0]]
    if better := groups.pop("better", None):
        finding = (
            f"{listing(better, most=4)} {'are' if better[1:] else 'is'} better than {base} on "
            f"{wording.subject(study)}."
        )
    else:
        finding = f"No scenario is shown to be better than {base} on {wording.subject(study)}."
    return finding, " ".join(
        f"{verdict.capitalize()}: {listing(names)}." for verdict, names in groups.items()
    )


def _rows(study: Study, family: Family, places: np.ndarray) -> list[Row]:
    colours, rows = wording.colours(study), []
    for place, alone in zip(places, family.unadjusted_half_widths(places), strict=True):
        name, other = family.names[family.first[place]], family.names[family.second[place]]
        centre, arm = float(family.estimates[place]), float(family.half_widths[place])
        inner = (centre - alone, centre + alone)
        rows.append(
            Row(
                f"{name} − {other}",
                centre,
                centre - arm,
                centre + arm,
                colours[name],
                digits.number(centre, arm),
                inner=inner,
            )
        )
    return rows


def family_table(study: Study, family: Family, order: np.ndarray) -> Table:
    names = np.array(family.names, dtype=object)
    lows, highs, zone = family.lows[order], family.highs[order], family.indifference
    # The verdict depends only on where each limit lies, so half a million pairs need few of them.
    keys = sum(
        3**i * (np.sign(x) + 1)
        for i, x in enumerate((lows, highs, lows - zone, lows + zone, highs - zone, highs + zone))
    )
    _, first, codes = np.unique(keys, return_index=True, return_inverse=True)
    verdicts = [verdict_words(study, lows[row], verdict_of(lows[row], highs[row], zone)) for row in first]
    columns = {
        "Scenario": names[family.first[order]],
        "Against": names[family.second[order]],
        "Difference": family.estimates[order],
        "Low": lows,
        "High": highs,
        "Verdict": np.array(verdicts, dtype=object)[codes],
    }
    return Table("Comparisons", columns, family.half_widths[order], ("Difference", "Low", "High"))
