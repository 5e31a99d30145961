"""One scenario against another."""

import numpy as np

from ...answers.two_scenarios import Difference
from ...figures.base import NEUTRAL, Figure, named_ticks, rule
from ...figures.curves import Curve, curve_plot
from ...figures.intervals import Row, interval_plot
from ...messages import level
from ...stats.rare import chance_unseen
from ...stats.two_sample import WELCH_ADVISED_RUNS, Comparison, Method, Verdict
from ...stats.variances import VarianceTest
from ...study.study import Study
from .. import digits, wording
from ..best.advice import advice_words
from ..cautions import UNALIKE, comparison_tone, data_cautions, guard_cautions
from ..section import Section, Table, Tone, interval_table, table_of_rows

METHODS: dict[Method, str] = {"paired": "Paired-t", "welch": "Welch", "pooled": "Pooled t"}
_HOW = {
    "paired": "The t interval on the differences between runs with the same label. It is valid with "
    "or without common random numbers, and narrower when they work.",
    "welch": "Welch's interval, for independent runs whose variances may differ.",
    "pooled": "The pooled t interval, for independent runs with equal variances.",
}


_CALLED = {
    Verdict.MATTERS: "a real difference",
    Verdict.NEGLIGIBLE: "no practical difference",
    Verdict.PERHAPS_SMALL: "real, but perhaps too small to matter",
    Verdict.UNDECIDED: "not yet shown",
}


def verdict_words(study: Study, difference: float, verdict: Verdict) -> str:
    side = wording.side_of(study, difference)
    words = {Verdict.MATTERS: side, Verdict.PERHAPS_SMALL: f"{side}, perhaps too little to matter"}
    return words.get(verdict, verdict.value)


def _finding(study: Study, name: str, base: str, result: Comparison) -> tuple[str, Tone]:
    side, subject = verdict_words(study, result.estimate, Verdict.MATTERS), wording.subject(study)
    size = wording.gap(study, digits.number(abs(result.estimate), result.half_width))
    claim = f"{name} is {side} than {base} on {subject}, by {size}"
    match result.verdict:
        case Verdict.MATTERS:
            return f"{claim}{', which is enough to matter' if study.indifference else ''}.", "clear"
        case Verdict.PERHAPS_SMALL:
            return f"{claim}: real, but perhaps too small to matter.", "open"
        case Verdict.NEGLIGIBLE:
            within = f"they are within {wording.zone(study)} of each other"
            return f"No practical difference between {name} and {base} on {subject}: {within}.", "clear"
    side = "better" if study.ranked_by else "higher"
    return f"Not enough evidence to say whether {name} or {base} is {side} on {subject}.", "open"


def two_scenario_section(study: Study, answer: Difference) -> Section:
    (name, base), result, method = answer.pair, answer.result, answer.result.method
    change, binary = None if study.is_binary() else answer.percent, study.is_binary()
    how = ("Bonett and Price" if method == "paired" else "Newcombe") if binary else METHODS[method]
    plain, guarded = answer.verdicts
    by_method = guard_cautions(plain != guarded, f"calls this {_CALLED[plain]}", f"it is {_CALLED[guarded]}")
    finding, tone = _finding(study, name, base, result)
    detail = (
        f"We are {level(study.confidence)} sure that {name} minus {base} is in the range "
        f"{wording.gap(study, digits.limits(result))}. "
    )
    if not result.half_width:
        chance = digits.percent(chance_unseen(answer.runs, 1 - study.confidence))
        detail = f"The difference was {digits.estimate(result)} in every run. "
        detail += f"Up to {chance} of runs could still differ."
        if not result.estimate:
            finding, tone = f"No run told {name} and {base} apart on {study.label()}.", "open"
    elif study.is_binary():
        detail += "Each run gave 0 or 1, so that is a difference of two chances."
    elif change:
        detail += f"That is a change of {digits.estimate(change)}% ({digits.limits(change)}%)."
    else:
        detail += "No percentage is given, since the baseline's average may be zero."
    if answer.decision and any(answer.decision.choice.more_runs.values()):
        detail += advice_words(study, answer.decision)
    elif tone == "open" and study.batched():
        detail += " Longer runs would narrow it."
    row = Row(f"{name} − {base}", result, wording.colours(study)[name], digits.estimate(result))
    more = {
        "Change": [change and change.estimate / 100],
        "Degrees of freedom": [result.degrees],
        "Evidence of a difference": [result.evidence],
        "Verdict": [verdict_words(study, result.estimate, result.verdict)],
    }
    table = interval_table(
        "Difference", ("Comparison", "Difference"), {row.label: result}, more, percents=("Change",)
    )
    return Section(
        title="Two scenarios",
        finding=finding,
        tone=comparison_tone(study, shown=tone == "clear"),
        detail=detail,
        basis=wording.basis(study, how),
        figures=(difference_plot(study, [row]), *([] if answer.variances else [_runs_plot(study, answer)])),
        tables=(table, _variances_table(answer.variances) if answer.variances else _runs_table(answer)),
        cautions=(*by_method, *data_cautions(study, compared=True), *_cautions(study, answer)),
        method=f"{how}'s interval for a difference of two shares."
        if binary
        else f"{_HOW[method]} The percentage has Fieller's interval, which allows for the baseline being "
        "uncertain too. An interval that includes zero does not show that the scenarios are equal.",
    )


def difference_title(study: Study, baseline: str = "") -> str:
    side = {"max": "; further right is better", "min": "; further left is better", None: ""}[study.ranked_by]
    return f"difference{f' from {baseline}' if baseline else ''} in {wording.axis_title(study)}{side}"


def difference_plot(study: Study, rows: list[Row], baseline: str = "") -> Figure:
    zone = -study.indifference, study.indifference
    return interval_plot(rows, difference_title(study, baseline), zero="", zone=zone)


def _cautions(study: Study, answer: Difference) -> list[str]:
    result, runs, notes = answer.result, answer.runs, list(answer.unmatched)
    if result.method == "welch" and runs < WELCH_ADVISED_RUNS:
        notes.append(
            f"With only {runs} runs this interval is approximate. Make at least {WELCH_ADVISED_RUNS} of each."
        )
    if result.method != "paired" and study.paired:
        notes.append(
            "This method assumes independent runs, but the scenarios share random numbers. Use the paired-t."
        )
    if result.method == "pooled" and answer.unalike:
        notes.append(f"The two scenarios {UNALIKE} Use Welch.")
    return notes


def _variances_table(test: VarianceTest) -> Table:
    row = {
        "F, the ratio of the variances": test.ratio,
        "Equal variances would give": f"{digits.number(test.low)} to {digits.number(test.high)}",
        "Variances": "differ" if test.differ else "not shown to differ",
    }
    return table_of_rows("F-test", [row])


def _runs_table(answer: Difference) -> Table:
    (name, base), runs = answer.pair, answer.side_by_side
    a, b = runs["a"].to_numpy(), runs["b"].to_numpy()
    columns = {f"Of {name}": a, f"Of {base}": b, f"{name} − {base}": a - b}
    labels = {"Replication": list(map(str, runs.index))}
    return Table("Run by run", labels | columns, np.full(len(a), answer.result.half_width), tuple(columns))


def _runs_plot(study: Study, answer: Difference) -> Figure:
    (name, base), runs, colours = answer.pair, answer.side_by_side, wording.colours(study)
    places = np.arange(len(runs))
    curves = [Curve(x, places, runs[side], colours[x], "joined") for x, side in ((name, "a"), (base, "b"))]
    curves.append(Curve("difference", places, runs["a"] - runs["b"], NEUTRAL, "points"))
    few = len(runs) <= 40
    ticks = named_ticks(list(map(str, runs.index))) if few else {}
    title = "replication" if few else "replications in order"
    return curve_plot(
        curves, title, wording.axis_title(study), xaxis=ticks, height=300, shapes=[rule(0, across=True)]
    )
