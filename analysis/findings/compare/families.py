"""Every scenario against the baseline, or all pairs, as one family of intervals."""

from dataclasses import replace

import numpy as np

from ...answers.families import Comparisons, own_baselines
from ...figures.base import Figure
from ...figures.heat_map import heat_map
from ...figures.intervals import MOST_ROWS, Row
from ...messages import abridged, count, level, listing
from ...model.names import spoken
from ...stats.families import Adjustment, Family
from ...stats.inputs import Best, sign_of
from ...stats.intervals import exactly
from ...stats.two_sample import Verdict, verdict_of
from ...study.study import Study
from .. import digits, wording
from ..cautions import comparison_tone, data_cautions, guard_cautions, pooling_cautions
from ..section import Section, Table
from .two_scenarios import METHODS, difference_plot, verdict_words

_NAMES: dict[Adjustment, str] = {
    "bonferroni": "Bonferroni",
    "sidak": "Šidák",
    "dunnett": "Dunnett",
    "tukey": "Tukey-Kramer",
    "none": "No adjustment",
}
_HINTS = {"bonferroni": " (recommended)", "dunnett": " (equal variances)", "tukey": " (equal variances)"}
ADJUSTMENTS = {adjustment: name + _HINTS.get(adjustment, "") for adjustment, name in _NAMES.items()}
_METHODS = {
    "bonferroni": "Bonferroni's rule shares the chance of an error among them, whatever their dependence.",
    "sidak": "Šidák's rule is exact if they are independent, and otherwise errs on the wide side.",
    "dunnett": "Dunnett's rule assumes that all scenarios, or paired differences, vary alike.",
    "tukey": "Tukey and Kramer's rule assumes that all scenarios, or paired differences, vary alike.",
    "none": "Each holds on its own; the more there are, the likelier it is that one is wrong.",
}
MOST_IN_MATRIX = 40  # as many as have room for their numbers


def family_section(study: Study, answer: Comparisons) -> Section:
    family, all_pairs, adjustment = answer.family, answer.all_pairs, answer.adjustment
    differ, base = int(family.real.sum()), "" if all_pairs else baseline_words(study, family)
    study = study.among_alternatives() if not all_pairs and own_baselines(study) else study
    if all_pairs:
        pairs, rest = count(len(family), "pair"), differ < len(family)
        finding = f"{differ:,} of {pairs} are shown to differ on {wording.subject(study)}."
        detail = (
            "For the rest there is no evidence of a difference, which does not make them equal."
            if rest
            else ""
        )
    else:
        finding, detail = _against_baseline(study, family, base)
    order = family.places
    if len(family) > MOST_ROWS:
        sizes = (
            np.abs(family.estimates) if all_pairs else family.estimates * sign_of(study.ranked_by or "max")
        )
        order = np.argsort(-sizes, kind="stable")
    forest = not all_pairs or len(family) <= MOST_ROWS
    overall, each = level(family.confidence), level(family.individual_confidence)
    cautions = [*count_cautions(*answer.real), *data_cautions(study, compared=True), *family.notes]
    cautions += pooling_cautions(study) if adjustment in ("dunnett", "tukey") else []
    caption = (
        f"Thin bars hold all together at {overall}, being {each} each. Thick bars are {overall} for one "
        "comparison alone."
    )
    if adjustment == "none":
        caption = f"Each bar is {overall} on its own."
        joint = level(answer.joint_level)
        cautions.append(f"These intervals are not adjusted: together they are sure to hold only at {joint}.")
    if not forest:
        key = "Highest first. Blue: the row is above the column. Orange: it is below."
        if study.ranked_by:
            key = "Best first. Blue: the row beats the column. Orange: it loses."
        caption = f"{key} Grey: not shown to differ. Each pair is judged at {each}."
        if len(family.names) > MOST_IN_MATRIX:
            caption += f" The chart shows {MOST_IN_MATRIX} of {len(family.names):,}, evenly spaced in rank."
    scope = "each on its own" if adjustment == "none" else "for all comparisons together"
    paired_t = study.paired and adjustment not in ("dunnett", "tukey") and not study.is_binary()
    pairing = "paired-t by replication" if paired_t else wording.pairing(study)
    return Section(
        title="All pairs" if all_pairs else "Against the baseline",
        finding=finding,
        tone=comparison_tone(study, shown=differ > 0),
        detail=detail,
        basis=wording.basis(study, _NAMES[adjustment], scope, pairing),
        figures=(
            *([family_plot(study, family, order[:MOST_ROWS], base)] if forest else []),
            *([_matrix(study, family, answer.ranking)] if all_pairs else []),
        ),
        caption=caption + wording.shown_of(MOST_ROWS, len(family), wording.first_ones(study))
        if forest
        else caption,
        tables=(family_table(study, family, order),),
        cautions=tuple(cautions),
        method=f"{METHODS[family.method]} intervals. {_METHODS[adjustment]}",
    )


def baseline_words(study: Study, family: Family) -> str:
    base = family.names[family.second[0]]
    if not own_baselines(study):
        return base
    return f"{spoken(study.data, base, study.conditions)} at the same {listing(study.conditions)}"


def count_cautions(plain: int, guarded: int) -> tuple[str, ...]:
    shown = f"{guarded:,}" if guarded else "none"
    return guard_cautions(
        plain != guarded, f"calls {count(plain, 'difference')} real", f"{shown} can be shown"
    )


def _matrix(study: Study, family: Family, ranking: np.ndarray) -> Figure:
    """Who beats whom. Among very many, the best alone would seldom be shown to differ."""
    sign, k = sign_of(study.ranked_by or "max"), len(family.names)
    ranks = np.linspace(1, k, min(k, MOST_IN_MATRIX)).round().astype(int)
    order = ranking[ranks - 1]
    cells = np.full((k, k), np.nan)
    cells[family.first, family.second] = sign * np.sign(family.estimates) * family.real
    cells[family.second, family.first] = -cells[family.first, family.second]
    shown = cells[np.ix_(order, order)]
    words = {1: "beats", -1: "loses to"} if study.ranked_by else {1: "above", -1: "below"}
    words[0] = "not shown"
    rows = [f"{rank}. {family.names[i]}" for rank, i in zip(ranks, order, strict=True)]
    captions = [[words.get(cell, "") for cell in row] for row in shown.tolist()]
    titles = "against the scenario with this number", ""
    return heat_map(shown, list(map(str, ranks)), rows, titles, captions, verdicts=True)


def _against_baseline(study: Study, family: Family, base: str) -> tuple[str, str]:
    mostly: Best = "min" if np.sign(family.estimates[family.real]).sum() < 0 else "max"
    sign = sign_of(study.ranked_by or mostly)
    ahead = family.real & (sign * family.estimates > 0)
    groups: dict[str, list[str]] = {}
    leading: list[str] = []
    for row, low, high, leads in zip(
        family.first, family.lows.tolist(), family.highs.tolist(), ahead, strict=True
    ):
        verdict = verdict_of(low, high, study.indifference)
        words = verdict_words(study, low, Verdict.MATTERS if verdict == Verdict.PERHAPS_SMALL else verdict)
        own = leading if leads and verdict != Verdict.NEGLIGIBLE else groups.setdefault(words, [])
        own.append(family.names[row])
    some = f"{listing(leading, most=4)} {'are' if leading[1:] else 'is'}"
    claim = some if leading else "No scenario is shown to be"
    detail = " ".join(f"{verdict.capitalize()}: {listing(names)}." for verdict, names in groups.items())
    return f"{claim} {wording.side_of(study, sign)} than {base} on {wording.subject(study)}.", detail


def family_plot(study: Study, family: Family, places: np.ndarray, base: str, *, alone: bool = True) -> Figure:
    """`base` is empty for all pairs. With `alone`, each row also shows its interval by itself."""
    colours, rows = wording.colours(study), []
    for place, below, above in zip(places, *family.unadjusted_arms(places), strict=True):
        name, other = family.names[family.first[place]], family.names[family.second[place]]
        centre, arm = float(family.estimates[place]), float(family.below[place] + family.above[place]) / 2
        inner = (centre - below, centre + above) if alone else None
        interval = replace(
            exactly(centre), low=centre - family.below[place], high=centre + family.above[place]
        )
        label = name if base else f"{name} − {other}"
        rows.append(Row(label, interval, colours[name], digits.number(centre, arm), inner=inner))
    return difference_plot(study, rows, abridged([base, *family.names], 40)[0])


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
