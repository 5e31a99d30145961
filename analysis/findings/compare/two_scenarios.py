"""One scenario against another."""

import numpy as np
import pandas as pd

from ...figures.base import NEUTRAL, Figure, named_ticks, rule
from ...figures.curves import Curve, curve_plot
from ...figures.intervals import Row, interval_plot
from ...messages import count, level
from ...stats.planning import runs_to_decide
from ...stats.two_sample import WELCH_ADVISED_RUNS, Comparison, Method, Verdict, compare, percent_change
from ...stats.variances import f_test
from ...study.study import Study
from .. import digits, wording
from ..cautions import data_cautions
from ..section import Section, Table, Tone, table_of_rows

METHODS: dict[Method, str] = {"paired": "Paired t", "welch": "Welch", "pooled": "Pooled t"}
_HOW = {
    "paired": "The t interval on the differences between runs with the same label. It is valid with "
    "or without common random numbers, and narrower when they work.",
    "welch": "Welch's interval, for independent runs whose variances may differ.",
    "pooled": "The pooled t interval, for independent runs with equal variances.",
}


def pair_of(study: Study) -> tuple[str, str]:
    """The scenario in question, and the baseline."""
    names = list(study.comparable())
    base = study.baseline if study.baseline in names else names[0]
    return wording.chosen(study, "compared", [name for name in names if name != base]), base


def method_key(study: Study) -> str:
    return f"method with {wording.pairing(study)}"


def method_of(study: Study) -> Method:
    usual: Method = "paired" if study.paired else "welch"
    return wording.chosen(study, method_key(study), list(METHODS), usual)


def pair_samples(study: Study) -> tuple[pd.Series, pd.Series]:
    name, base = pair_of(study)
    return study.comparable()[name], study.comparable()[base]


def is_better(study: Study, difference: float, measure: str | None = None) -> bool:
    return (difference > 0) == (study.best_of(measure or study.measure) == "max")


def verdict_words(study: Study, difference: float, verdict: Verdict, measure: str | None = None) -> str:
    side = "better" if is_better(study, difference, measure) else "worse"
    return {Verdict.MATTERS: side, Verdict.PERHAPS_SMALL: f"{side}, perhaps too little to matter"}.get(
        verdict, verdict.value
    )


def comparison_finding(study: Study, name: str, base: str, result: Comparison) -> tuple[str, Tone]:
    side = "better" if is_better(study, result.estimate) else "worse"
    size = wording.gap(study, digits.number(abs(result.estimate), result.half_width))
    claim = f"{name} is {side} than {base} on {wording.subject(study)}, by {size}"
    match result.verdict:
        case Verdict.MATTERS:
            return f"{claim}{', which is enough to matter' if study.indifference else ''}.", "clear"
        case Verdict.PERHAPS_SMALL:
            return f"{claim}: real, but perhaps too small to matter.", "open"
        case Verdict.NEGLIGIBLE:
            within = f"they are within {wording.zone(study)} of each other"
            return (
                f"No practical difference between {name} and {base} on {wording.subject(study)}: {within}.",
                "clear",
            )
    return (
        f"Not enough evidence to say whether {name} or {base} is better on {wording.subject(study)}.",
        "open",
    )


def two_scenario_section(study: Study) -> Section:
    (name, base), (a, b), method = pair_of(study), pair_samples(study), method_of(study)
    result = compare(a, b, method=method, confidence=study.confidence, indifference=study.indifference)
    change = percent_change(a, b, method=method, confidence=study.confidence)
    finding, tone = comparison_finding(study, name, base, result)
    detail = (
        f"We are {level(study.confidence)} sure that {name} minus {base} is in the range "
        f"{wording.gap(study, digits.limits(result))}. "
    )
    if change:
        detail += f"That is a change of {digits.estimate(change)}% ({digits.limits(change)}%)."
    else:
        detail += "No percentage is given, since the baseline's average may be zero."
    if result.verdict in (Verdict.UNDECIDED, Verdict.PERHAPS_SMALL):
        detail += _runs_to_decide(study)
    row = Row(
        f"{name} − {base}",
        result.estimate,
        result.low,
        result.high,
        wording.colours(study)[name],
        digits.estimate(result),
    )
    figures, tables = (
        [difference_plot(study, [row])],
        [_result_table(study, result, change.estimate if change else None)],
    )
    if method == "paired":
        figures.append(_runs_plot(study))
        tables.append(_runs_table(study, result))
    else:
        tables.append(_variances_table(study))
    return Section(
        title="Two scenarios",
        finding=finding,
        tone=tone,
        detail=detail,
        basis=wording.basis(study, METHODS[method]),
        figures=tuple(figures),
        tables=tuple(tables),
        cautions=(*data_cautions(study, compared=True), *_cautions(study, result)),
        method=f"{_HOW[method]} The percentage has Fieller's interval, which allows for the baseline being "
        "uncertain too. An interval that includes zero does not show that the scenarios are equal.",
    )


def _runs_to_decide(study: Study) -> str:
    if study.batched():
        return " Longer runs would narrow it."
    name, base = pair_of(study)
    total = runs_to_decide(
        study.pairs(), name, [base], zone=study.indifference / 2, tail=(1 - study.confidence) / 2
    )
    more = (total or 0) - min(map(len, pair_samples(study)))
    return f" About {count(more, 'more run')} of each may tell." if more > 0 else ""


def difference_plot(study: Study, rows: list[Row]) -> Figure:
    side = "right" if study.best == "max" else "left"
    title = f"difference in {wording.axis_title(study)}; further {side} is better"
    return interval_plot(rows, title, zero="", zone=(-study.indifference, study.indifference))


def _cautions(study: Study, result: Comparison) -> list[str]:
    (name, base), runs = pair_of(study), min(map(len, pair_samples(study)))
    notes = [
        note.replace("the first sample", name).replace("the second sample", base) for note in result.notes
    ]
    if result.method == "welch" and runs < WELCH_ADVISED_RUNS:
        notes.append(
            f"With only {runs} runs this interval is approximate. Make at least {WELCH_ADVISED_RUNS} of each."
        )
    if result.method != "paired" and study.paired:
        notes.append(
            "This method assumes independent runs, but the scenarios share random numbers. Use Paired t."
        )
    if result.method == "pooled" and f_test(*pair_samples(study)).differ:
        notes.append(
            "The two scenarios vary by different amounts, but this method assumes that they vary alike. "
            "Use Welch."
        )
    return notes


def _variances_table(study: Study) -> Table:
    test = f_test(*pair_samples(study), confidence=study.confidence)
    row = {
        "F, the ratio of the variances": test.ratio,
        "Equal variances would give": f"{digits.number(test.low)} to {digits.number(test.high)}",
        "Variances": "differ" if test.differ else "not shown to differ",
    }
    return table_of_rows("F-test", [row])


def _result_table(study: Study, result: Comparison, change: float | None) -> Table:
    name, base = pair_of(study)
    row = {
        "Comparison": f"{name} − {base}",
        "Difference": result.estimate,
        "Low": result.low,
        "High": result.high,
        "Change": None if change is None else change / 100,
        "Degrees of freedom": result.degrees,
        "Evidence of a difference": result.evidence,
        "Verdict": verdict_words(study, result.estimate, result.verdict),
    }
    rounded = ("Difference", "Low", "High")
    return table_of_rows(
        "Difference", [row], precision=[result.half_width], rounded=rounded, percents=("Change",)
    )


def _side_by_side(study: Study) -> pd.DataFrame:
    key = ("side by side", study.measure, pair_of(study))
    return study.data.remember(
        key, lambda: pd.concat(pair_samples(study), axis=1, keys=["a", "b"], sort=False)
    )


def _runs_table(study: Study, result: Comparison) -> Table:
    (name, base), runs = pair_of(study), _side_by_side(study)
    a, b = runs["a"].to_numpy(), runs["b"].to_numpy()
    columns = {f"A: {name}": a, f"B: {base}": b, "A − B": a - b}
    labels = {"Replication": list(map(str, runs.index))}
    return Table("Run by run", labels | columns, np.full(len(a), result.half_width), tuple(columns))


def _runs_plot(study: Study) -> Figure:
    (name, base), runs, colours = pair_of(study), _side_by_side(study), wording.colours(study)
    places = np.arange(len(runs))
    curves = [Curve(x, places, runs[side], colours[x], "joined") for x, side in ((name, "a"), (base, "b"))]
    curves.append(Curve("difference", places, runs["a"] - runs["b"], NEUTRAL, "points"))
    few = len(runs) <= 40
    ticks = named_ticks(list(map(str, runs.index))) if few else {}
    title = "replication" if few else "replications in order"
    return curve_plot(
        curves, title, wording.axis_title(study), xaxis=ticks, height=300, shapes=[rule(0, across=True)]
    )
